//! Points in, geodesics out.

use serde_json::json;

use crate::{Folder, polylines::Written, typed};

/// A plate of 8 by 6, with a square hole from (2, 2) to (4, 4).
pub const PLATE: &str = "v 0 0 0\nv 8 0 0\nv 8 6 0\nv 0 6 0\nv 2 2 0\nv 4 2 0\nv 4 4 0\nv 2 4 0\n\
                     f 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n";

/// A loop round the hole, one that shrinks, and a wire from the border to the hole.
const ROUTES: &str = "x,y,z\n1,1,0.01\n# near enough\n6,1,0\n6,5,0\n1,5,0\n\n7 1 0  7.5 3 0  7 5 0\n\
                      arcs:\n8 3 0\n6 4 0\n4 3 0\n";

fn plate() -> Folder {
    let folder = Folder::new();
    folder.write("plate.obj", PLATE);
    folder.write("routes.txt", ROUTES);
    folder
}

#[test]
fn every_output_reads_back_as_points() {
    let (folder, matrix) = (plate(), json!([[0, 0, 1], [0, 0, 0], [1, 0, 0]]));
    let of = |file: &str| format!("plate.obj --as points --curves {file} --arcs {file}");
    assert_eq!(folder.json(&format!("matrix {}", of("routes.txt")))["matrix"], matrix);
    for file in ["out.txt", "out.json", "out.obj"] {
        folder.run(&format!("untangle {} --output {file}", of("routes.txt")));
        assert_eq!(folder.json(&format!("matrix {}", of(file)))["matrix"], matrix, "{file}");
    }
    assert_eq!(folder.json("matrix out.obj")["matrix"], matrix);
    let written = Written::parse_with_arcs(&folder.read("out.obj"), 2);
    written.assert_on_faces();
    assert_eq!(json!(written.matrix(3)), matrix);

    let drawn = folder.json(&format!("untangle {} --gap 0", of("routes.txt")));
    let [loops, paths]: [Vec<Vec<[f64; 3]>>; 2] =
        ["point_loops", "point_paths"].map(|key| typed(&drawn[key]));
    assert_eq!([paths[0][0], paths[0][paths[0].len() - 1]], [[8.0, 3.0, 0.0], [4.0, 3.0, 0.0]]);
    assert!(paths[0].iter().all(|point| (point[1] - 3.0).abs() < 1e-12));
    assert!(
        loops[0].iter().all(|[x, y, _]| (x - 3.0).abs().max((y - 3.0).abs()) == 1.0)
            && loops[1].is_empty()
    );
}

#[test]
fn points_come_as_arguments_json_and_segments() {
    let folder = plate();
    folder.write("one.json", "[[1, 1, 0], [6, 1, 0], [6, 5, 0], [1, 5, 0]]");
    folder
        .write("segments.obj", "v 1 1 0\nv 6 1 0\nv 6 5 0\nv 1 5 0\nl 1 2\nl 4 3\nl 4 1\nl 2 3\n");
    for curves in ["'1 1 0, 6 1 0, 6 5 0, 1 5 0'", "--curves one.json", "--curves segments.obj"] {
        assert_eq!(
            folder.text(&format!("count plate.obj --as points {curves} --arc '8 3 0 4 3 0'")),
            "1\n"
        );
    }
}

#[test]
fn bad_points_are_refused_with_their_place() {
    let folder = plate();
    for (text, words) in [
        (
            "1 1 0\n\n1 1 0\n1 2 3\n",
            "bad.txt: from line 3: curve 1, point 1 is 3.000 away from the surface",
        ),
        ("1 1 0\n1 2\n", "line 2: a point has 3 coordinates"),
        ("1 1 nan\n", "finite"),
        ("1 1 0 0 0 1\n6 1 0 0 0 1\n6 5 0 0 0 1\n", "keep only x, y and z"),
        ("[[[1, 1]]]", "a list of points [x, y, z]"),
        ("v 1 1 0\nv 6 1 0\nv 6 5 0\nl 1 2 3\n", "--arcs"),
        ("v 1 1 0\nl 1 2 1\n", "line 2: there is no vertex 2"),
    ] {
        folder.write("bad.txt", text);
        folder.fails("count plate.obj --as points --curves bad.txt", 1, words);
    }
    assert_eq!(folder.text("count plate.obj --as points '1 1 3' --tolerance 3.5"), "0\n");
    folder.fails("untangle plate.obj '1 2 3 4' --gap 0.1", 2, "--as points");
    folder.fails("untangle plate.obj '1 2 3 4' --gap -1 -o out.obj", 2, "negative");
    folder.fails("count plate.obj '1 2 3 4' --tolerance 1", 2, "--as points");
}

/// The mesh is large enough for the library to search a coarse map of it, which the drawing along
/// edges does not.
#[test]
fn geodesics_are_those_of_the_library() {
    use multicurve::{Mesh, MeshOptions, Route, TraceOptions, Workspace};

    const SIDE: u32 = 96;
    let point = |vertex: u32| {
        let [u, v] = [vertex / SIDE, vertex % SIDE]
            .map(|it| f64::from(it) * std::f64::consts::TAU / f64::from(SIDE));
        let radius = 1.0 + 0.2 * (5.0 * u).sin() * (3.0 * v).cos();
        [(3.0 + radius * v.cos()) * u.cos(), (3.0 + radius * v.cos()) * u.sin(), radius * v.sin()]
    };
    let at = |row: u32, column: u32| row % SIDE * SIDE + column % SIDE;
    let square =
        |vertex| [[0, 0], [1, 0], [1, 1], [0, 1]].map(|[i, j]| at(vertex / SIDE + i, vertex + j));
    let (points, faces): (Vec<_>, Vec<_>) =
        (0..SIDE * SIDE).map(|it| (point(it), square(it))).unzip();
    let (folder, workspace) = (Folder::new(), &mut Workspace::new());
    let records = points.iter().map(|[x, y, z]| format!("{x} {y} {z}\n"));
    let records = records.chain(faces.iter().map(|[a, b, c, d]| format!("4 {a} {b} {c} {d}\n")));
    folder.write("t.off", format!("OFF {0} {0} 0\n{1}", points.len(), records.collect::<String>()));
    let offsets: Vec<_> = (0..=faces.len()).map(|face| 4 * face).collect();
    let mesh =
        Mesh::new(workspace, &points, faces.as_flattened(), &offsets, MeshOptions::new()).unwrap();

    let rings: [Vec<_>; 2] =
        [(0..SIDE).map(|it| at(7, it)).collect(), (0..SIDE).map(|it| at(it, 20)).collect()];
    let centre = |face: usize| {
        [0, 1, 2]
            .map(|axis| faces[face].map(|it| points[it as usize][axis]).iter().sum::<f64>() / 4.0)
    };
    let (round, wire) =
        (Vec::from_iter(rings[0].iter().map(|&it| point(it))), [centre(130), centre(1500)]);
    folder.write("rings.txt", crate::lines(&rings));
    folder.write("points.json", json!({"curves": [round], "arcs": [wire]}).to_string());
    for (input, curves, arcs) in [
        (
            "--curves rings.txt",
            vec![Route::Vertices(&rings[0]), Route::Vertices(&rings[1])],
            vec![],
        ),
        (
            "--as points --curves points.json --arcs points.json",
            vec![Route::Points(&round)],
            vec![Route::Points(&wire)],
        ),
    ] {
        let traced = mesh.trace(workspace, &curves, &arcs, TraceOptions::new()).unwrap();
        let drawn = traced.untangle(workspace, None).unwrap();
        folder.text(&format!("untangle t.off {input} --output out.geojson"));
        let written: serde_json::Value = folder.read("out.geojson").parse().unwrap();
        for (index, line) in drawn.iter().enumerate() {
            let found: Vec<[f64; 3]> =
                typed(&written["features"][index]["geometry"]["coordinates"]);
            assert_eq!(&found[..found.len() - usize::from(line.closed)], line.points, "{input}");
        }
    }
}
