//! Cracks, seams and faulty faces, as files have them.

use std::f64::consts::TAU;

use serde_json::Value;

use crate::{Folder, common::Random, lines, polylines::Written, typed};

const SIDE: usize = 12;

/// The genus and the holes of each component, and the notices.
fn info(folder: &Folder, arguments: &str) -> (Vec<[u32; 2]>, String) {
    let info = folder.json(&format!("info {arguments}"));
    (components(&info), typed::<Vec<String>>(&info["notices"]).join("\n"))
}

fn components(info: &Value) -> Vec<[u32; 2]> {
    let parts = info["components"].as_array().unwrap().iter();
    parts.map(|part| [typed(&part["genus"]), typed(&part["holes"])]).collect()
}

/// A torus whose last row and column of vertices repeat the first, but for the rounding of a sine.
fn seamed_torus() -> (Vec<[f64; 3]>, Vec<[usize; 3]>) {
    let point = |index: usize| {
        let [u, v] = [index % (SIDE + 1), index / (SIDE + 1)].map(|i| TAU * i as f64 / SIDE as f64);
        [(2.0 + v.cos()) * u.cos(), (2.0 + v.cos()) * u.sin(), v.sin()]
    };
    let corners = (0..SIDE * SIDE).map(|square| square + square / SIDE);
    let faces = corners.flat_map(|i| [[i, i + 1, i + SIDE + 2], [i, i + SIDE + 2, i + SIDE + 1]]);
    ((0..(SIDE + 1).pow(2)).map(point).collect(), faces.collect())
}

fn text_stl(triangles: &[[[f64; 3]; 3]], print: impl Fn(f64) -> String) -> String {
    let vertex = |point: [f64; 3]| format!("vertex {}\n", point.map(&print).join(" "));
    let facet = |triangle: &[[f64; 3]; 3]| {
        format!(
            "facet normal 0 0 0\nouter loop\n{}endloop\nendfacet\n",
            triangle.map(vertex).concat()
        )
    };
    format!("solid\n{}endsolid\n", triangles.iter().map(facet).collect::<String>())
}

/// The triangles of the torus, with each coordinate of each corner passed through `disturb`.
fn soup(mut disturb: impl FnMut(f64) -> f64) -> Vec<[[f64; 3]; 3]> {
    let (points, faces) = seamed_torus();
    faces.iter().map(|face| face.map(|vertex| points[vertex].map(&mut disturb))).collect()
}

#[test]
fn cracks_within_the_rounding_of_an_stl_file_are_closed() {
    let (folder, mut random) = (Folder::new(), Random(3));
    let mut shaken = |scale: f64, shift: f64, noise: f64| {
        soup(|x| scale * x + shift + noise * (random.below(3) as f64 - 1.0))
    };
    let mut binary = [vec![0; 80], (2 * SIDE as u32 * SIDE as u32).to_le_bytes().into()].concat();
    for triangle in shaken(10.0, 500.0, 4e-5) {
        let values = triangle.concat().into_iter().flat_map(|x| (x as f32).to_le_bytes());
        binary.extend([0; 12].into_iter().chain(values).chain([0; 2]));
    }
    for file in [
        binary,
        text_stl(&soup(|x| x), |x| format!("{x:.6e}")).into(),
        text_stl(&shaken(1.0, 0.0, 2e-6), |x| format!("{x:.5e}")).into(),
        text_stl(&shaken(0.01, 0.0, 2e-7), |x| format!("{x:.6}")).into(),
        text_stl(&shaken(1.0, 5e6, 1e-9), |x| x.to_string()).into(),
    ] {
        folder.write("part.stl", file);
        let (components, notices) = info(&folder, "part.stl");
        assert_eq!(components, [[1, 0]], "{notices}");
        assert!(notices.starts_with("closed cracks"), "{notices}");
    }
}

#[test]
fn gaps_that_a_file_shows_clearly_stay_open() {
    let folder = Folder::new();
    for (gap, shift) in [(1e-5, 0.0), (1e-3, 0.0), (0.01, 5e6)] {
        let left = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0]];
        let right = [[1.0 + gap, 1.0, 0.0], [1.0 + gap, 0.0, 0.0], [2.0, 0.0, 0.0]];
        folder.write("pair.stl", text_stl(&[left, right], |x| (x + shift).to_string()));
        assert_eq!(info(&folder, "pair.stl"), (vec![[0, 1]; 2], String::new()), "{gap}");
    }
    let last_digit = [
        [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0]],
        [[1.000001, 1.0, 0.0], [1.0, 0.0, 0.0], [2.0, 0.0, 0.0]],
    ];
    folder.write("pair.stl", text_stl(&last_digit, |x| format!("{x:.6e}")));
    assert_eq!(info(&folder, "pair.stl").0, [[0, 1]]);
    // Closed surfaces have no border to weld, however near they are.
    let closed = soup(|x| (x * 1e3).round() / 1e3);
    let beside = closed.iter().map(|triangle| triangle.map(|point| point.map(|x| x + 1e-9)));
    let both: Vec<_> = closed.iter().copied().chain(beside).collect();
    folder.write("both.stl", text_stl(&both, |x| x.to_string()));
    assert_eq!(info(&folder, "both.stl --weld"), (vec![[1, 0]; 2], String::new()));
}

#[test]
fn seams_are_reported_and_welded_on_request() {
    let (folder, (points, faces)) = (Folder::new(), seamed_torus());
    let v: String = points.iter().map(|[x, y, z]| format!("v {x:.6} {y:.6} {z:.6}\n")).collect();
    let f = faces.iter().map(|[a, b, c]| format!("f {} {} {}\n", a + 1, b + 1, c + 1));
    let l = (1..=SIDE).map(|vertex| format!("l {vertex} {}\n", vertex + 1));
    folder.write("seams.obj", v + &f.chain(l).collect::<String>());
    let (components, notices) = info(&folder, "seams.obj");
    assert_eq!(components, [[0, 1]]);
    assert!(notices.starts_with("25 border vertices coincide") && notices.ends_with("--weld"));
    let (components, notices) = info(&folder, "seams.obj --weld");
    assert_eq!(components, [[1, 0]]);
    assert_eq!(notices, "welded 25 vertices to others: 13, 26, 39, 52, 65, ...");

    // The last row and the last column have only numbers that were welded to others.
    let (row, column) = ((157..=169).collect(), (1..=13).map(|y| 13 * y).collect());
    folder.write("loops.txt", lines(&[row, column]));
    for notation in ["vertices", "waypoints"] {
        let line =
            format!("untangle seams.obj --weld --curves loops.txt --as {notation} --output o.obj");
        assert_eq!(folder.text(&line), "1\n");
        assert_eq!(Written::parse(&folder.read("o.obj")).matrix(2), [[0, 1], [1, 0]]);
    }
    assert_eq!(folder.json("classify seams.obj --weld")["curves"][0]["exponent"], 1);
}

#[test]
fn borders_that_touch_at_a_point_are_not_welded() {
    let folder = Folder::new();
    folder
        .write("tie.off", "OFF 6 2\n0 0 0\n1 0 0\n1 1 0\n0 0 0\n-1 0 0\n-1 -1 0\n3 0 1 2\n3 3 4 5");
    let (components, notices) = info(&folder, "tie.off --weld");
    assert_eq!(components, [[0, 1]; 2]);
    assert!(notices.ends_with("nothing to weld"), "{notices}");
}

#[test]
fn collapsed_and_duplicate_faces_are_dropped() {
    let folder = Folder::new();
    let faults = "f 1 1 4\nf 2 5\nf 4 5 2 1\nf 2 5 4 1\n";
    let torus = folder.read("torus.obj").replace("f 1 4 5 2\n", "f 1 4 4 5 2 1\n");
    folder.write("faulty.obj", torus + faults);
    let notices = "dropped 2 collapsed faces: 13, 14\ndropped the repeated corners of 1 face: 1\n\
                   dropped 2 duplicate faces: 15, 16";
    assert_eq!(info(&folder, "faulty.obj"), (vec![[1, 0]], notices.into()));
    assert_eq!(folder.text("untangle faulty.obj --output out.obj"), "3\n");
    folder.fails("count faulty.obj --as faces '1 2 15'", 1, "face 15 was dropped");
    folder.write("nothing.obj", "v 0 0 0\nf 1 1 1");
    folder.fails("info nothing.obj", 1, "every face is collapsed");
}

#[test]
fn curves_are_drawn_on_a_keyhole_polygon() {
    let folder = Folder::new();
    let points = "v 0 0 0\nv 9 0 0\nv 9 9 0\nv 0 9 0\nv 3 4 0\nv 3 6 0\nv 6 6 0\nv 6 4 0\n";
    folder.write("washer.obj", format!("{points}f 1 2 3 4 1 5 6 7 8 5"));
    let notice = "kept 1 keyhole face, in which a vertex comes twice: 1";
    assert_eq!(info(&folder, "washer.obj"), (vec![[0, 2]], notice.into()));
    let line = "untangle washer.obj '1 2 3 4 1 5 8 7 6 5 1 2 3 4' --best-lanes --output out.obj";
    let crossings: u64 = folder.text(line).trim().parse().unwrap();
    let written = Written::parse(&folder.read("out.obj"));
    written.assert_on_faces();
    assert!(crossings >= 2 && written.matrix(1) == [[crossings]]);
}

#[test]
fn solids_that_share_an_edge_are_parted_on_request() {
    let folder = Folder::new();
    let points = "0 0 0\n1 0 0\n0 1 0\n0 0 1\n0 -1 0\n0 0 -1\n";
    let solid = |c, d| format!("3 0 {c} 1\n3 0 1 {d}\n3 1 {c} {d}\n3 0 {d} {c}\n");
    folder.write("two.off", format!("OFF 6 8 0\n{points}{}{}", solid(2, 3), solid(4, 5)));
    folder.fails("info two.off", 1, "1 edge has three or more faces");
    folder.fails("info two.off", 1, "--repair");
    let (components, notices) = info(&folder, "two.off --repair");
    assert_eq!(components, [[0, 0]; 2]);
    assert!(notices.starts_with("parted the sheets at 1 edge with three or more faces: 0-1"));
    assert_eq!(folder.text("count two.off --repair '0 1 2' '1 0 5'"), "0\n");
    // The second solid is first the right way out, and then inside out.
    for second in [solid(5, 2), solid(2, 5)] {
        folder.write("wall.off", format!("OFF 6 8 0\n{points}{}{second}", solid(2, 3)));
        folder.fails("info wall.off", 1, "3 edges have three or more faces");
        assert_eq!(info(&folder, "wall.off --repair").0, [[0, 0]; 2]);
    }
}
