//! The segments in a written OBJ file lie on its faces, and cross as often as the command says.

use std::collections::BTreeSet;

use glam::DVec3;

use crate::{Folder, common::Random, lines, typed};

const TOUCHING: f64 = 1e-11;

pub struct Written {
    faces: Vec<Vec<DVec3>>,
    /// The curve and the two ends of each segment.
    segments: Vec<(usize, [DVec3; 2])>,
    /// The number, the first point and the last point of each arc.
    pub ends: Vec<(usize, [DVec3; 2])>,
}

impl Written {
    pub fn parse(obj: &str) -> Self {
        Self::parse_with_arcs(obj, usize::MAX)
    }

    /// Arcs are numbered after so many `closed` curves.
    pub fn parse_with_arcs(obj: &str, closed: usize) -> Self {
        let (mut points, mut curve) = (vec![DVec3::NAN], 0);
        let mut written = Self { faces: Vec::new(), segments: Vec::new(), ends: Vec::new() };
        for (record, rest) in obj.lines().filter_map(|line| line.split_once(' ')) {
            let numbers = rest.split(' ').map(|field| field.parse::<f64>().unwrap());
            let listed = || numbers.clone().map(|index| points[index as usize]).collect::<Vec<_>>();
            match record {
                "v" => points.push(DVec3::from_slice(&numbers.collect::<Vec<_>>())),
                "o" => {
                    let (noun, index) = rest.split_once('_').unwrap_or((rest, "0"));
                    curve =
                        index.parse::<usize>().unwrap() + if noun == "arc" { closed } else { 0 };
                }
                "f" => written.faces.push(listed()),
                "l" => {
                    let line = listed();
                    let ends = [line[0], line[line.len() - 1]];
                    if curve < closed {
                        assert_eq!(ends[0], ends[1]);
                    } else {
                        written.ends.push((curve - closed, ends));
                    }
                    written
                        .segments
                        .extend(line.windows(2).map(|ends| (curve, [ends[0], ends[1]])));
                }
                _ => {}
            }
        }
        written
    }

    /// How often each pair of curves crosses. Panics where segments touch without crossing.
    pub fn matrix(&self, curves: usize) -> Vec<Vec<u64>> {
        let mut matrix = vec![vec![0; curves]; curves];
        for (index, &(first, [a, b])) in self.segments.iter().enumerate() {
            for &(second, [c, d]) in &self.segments[..index] {
                let are_near = a.distance(c) <= a.distance(b) + c.distance(d);
                if !are_near || first == second && (a == d || b == c) {
                    continue;
                }
                let mut share_an_end = false;
                for (point, ends) in [(a, [c, d]), (b, [c, d]), (c, [a, b]), (d, [a, b])] {
                    if ends.contains(&point) && self.ends.iter().any(|arc| arc.1.contains(&point)) {
                        share_an_end = true;
                    } else {
                        assert!(distance(point, ends) > TOUCHING, "segments touch at {point}");
                    }
                }
                if share_an_end {
                    continue;
                }
                let normal = (b - a).cross(d - c);
                let share = (c - a).cross(d - c).dot(normal) / normal.length_squared();
                if (0.0..1.0).contains(&share) && distance(a.lerp(b, share), [c, d]) < TOUCHING {
                    matrix[first][second] += 1;
                    matrix[second][first] += u64::from(first != second);
                }
            }
        }
        matrix
    }

    /// The faces must be flat.
    pub fn assert_on_faces(&self) {
        for &(_, [a, b]) in &self.segments {
            let holds =
                |face: &Vec<DVec3>| [0.01, 0.5, 0.99].iter().all(|&t| covers(face, a.lerp(b, t)));
            assert!(self.faces.iter().any(holds), "{a} to {b} is in no face");
        }
    }
}

fn distance(point: DVec3, [a, b]: [DVec3; 2]) -> f64 {
    point.distance(a.lerp(b, ((point - a).dot(b - a) / a.distance_squared(b)).clamp(0.0, 1.0)))
}

/// Whether a point is in the plane of a polygon, which winds round it.
fn covers(face: &[DVec3], point: DVec3) -> bool {
    let sides = (0..face.len()).map(|i| (face[i] - point, face[(i + 1) % face.len()] - point));
    let normal = sides.clone().map(|(a, b)| a.cross(b)).sum::<DVec3>().normalize();
    let angles = sides.map(|(a, b)| a.cross(b).dot(normal).atan2(a.dot(b)));
    (point - face[0]).dot(normal).abs() < 1e-9 && angles.sum::<f64>() > 3.0
}

/// A flat grid with holes. Its squares are whole, cut in two, or merged into L shapes with straight
/// corners and a vertex of degree two, and some are wound backwards.
pub fn plate(random: &mut Random) -> String {
    const SIDE: usize = 7;
    let mut obj: String =
        (0..SIDE * SIDE).map(|i| format!("v {} {} 0\n", i % SIDE, i / SIDE)).collect();
    for (x, y) in (0..9).map(|block| (block % 3 * 2, block / 3 * 2)) {
        let faces: &[&[usize]] = match if x == y { 0 } else { 1 + random.below(3) } {
            0 => &[&[0, 1, 2, 5, 4, 7, 6, 3]],
            1 => &[&[2, 5, 4, 7, 6, 3, 0, 1], &[4, 5, 8, 7]],
            2 => &[&[0, 1, 4, 3], &[1, 2, 5, 4], &[3, 4, 7, 6], &[7, 8, 5, 4]],
            _ => &[&[0, 1, 4], &[0, 4, 3], &[1, 2, 5, 8, 4], &[3, 4, 8, 7, 6]],
        };
        for face in faces {
            let corner = |&i: &usize| ((y + i / 3) * SIDE + x + i % 3 + 1) as u32;
            obj += &format!("f {}", lines(&[face.iter().map(corner).collect()]));
        }
    }
    obj
}

/// The faces of an OBJ file.
pub fn faces(obj: &str) -> Vec<Vec<u32>> {
    let records = obj.lines().filter_map(|line| line.strip_prefix("f "));
    records.map(|face| face.split(' ').map(|vertex| vertex.parse().unwrap()).collect()).collect()
}

/// A random closed walk in a graph, which seldom turns back.
fn closed_walk(random: &mut Random, arcs: &[[u32; 2]]) -> Vec<u32> {
    loop {
        let mut walk = random.pick(arcs).to_vec();
        while walk.len() < 150 {
            let [back, at] = *walk.last_chunk().unwrap();
            let onward: Vec<_> = arcs.iter().filter(|arc| arc[0] == at && arc[1] != back).collect();
            walk.push(if onward.is_empty() { back } else { random.pick(&onward)[1] });
            if walk.len() > 40 && walk.last() == walk.first() {
                return walk;
            }
        }
    }
}

#[test]
fn written_segments_cross_as_reported() {
    let (folder, mut random, mut crossings) = (Folder::new(), Random(7), 0);
    for round in 0..16 {
        let obj = if round % 4 == 0 { folder.read("torus.obj") } else { plate(&mut random) };
        folder.write("mesh.obj", &obj);
        let faces = faces(&obj);
        let sides = |face: &Vec<u32>| -> BTreeSet<[u32; 2]> {
            let ends = (0..face.len()).map(|i| (face[i], face[(i + 1) % face.len()]));
            ends.flat_map(|(a, b)| [[a, b], [b, a]]).collect()
        };
        let along: Vec<_> = faces.iter().flat_map(sides).collect();
        let pairs = (0..faces.len()).flat_map(|a| (0..faces.len()).map(move |b| [a, b]));
        let across =
            pairs.filter(|&[a, b]| sides(&faces[a]).intersection(&sides(&faces[b])).count() == 2);
        let across: Vec<_> = across.map(|pair| pair.map(|face| face as u32 + 1)).collect();

        for (arcs, options) in
            [(&along, ""), (&across, "--as faces"), (&across, "--as faces --punctures all")]
        {
            let walks: Vec<_> = (0..3).map(|_| closed_walk(&mut random, arcs)).collect();
            folder.write("curves.txt", lines(&walks));
            let input = format!("mesh.obj --curves curves.txt {options}");
            let matrix: Vec<Vec<u64>> = typed(&folder.json(&format!("matrix {input}"))["matrix"]);
            for method in ["--fast", "--short", "--fast --along-edges", "--short --along-edges"] {
                let drawing = folder.json(&format!("untangle {input} {method} --output out.obj"));
                crossings += drawing["crossings"].as_u64().unwrap();
                let out = folder.read("out.obj");
                assert_eq!(self::faces(&out), faces);
                let written = Written::parse(&out);
                written.assert_on_faces();
                assert_eq!(written.matrix(3), matrix, "round {round}, {options} {method}");
            }
        }
    }
    assert!(crossings > 1000, "only {crossings} crossings were checked");
}

#[test]
fn two_bent_faces_that_share_two_edges_do_not_overlap() {
    let folder = Folder::new();
    let points = "v 0 0 0\nv 2 0 0\nv 1 3 1\nv 1 3 -1\nv 1 -1 0\n";
    folder.write("fold.obj", format!("{points}f 1 5 2 3\nf 2 5 1 4\n"));
    let drawing = folder.json("untangle fold.obj '1 5 2 3 1 5 2 4' --best-lanes --output out.obj");
    let obj = folder.read("out.obj");
    assert!(!obj.contains("NaN") && !obj.contains("inf"));
    assert_eq!(Written::parse(&obj).matrix(1)[0][0], drawing["crossings"]);
}

/// Its first face is a cap, and face `3 + i` is the wall under side `i` of that.
fn prism(sides: u32, radius: impl Fn(u32) -> f64) -> String {
    let point = |index: u32| {
        let angle = std::f64::consts::TAU * f64::from(index % sides) / f64::from(sides);
        let (y, x) = angle.sin_cos();
        let radius = radius(index % sides);
        format!("v {:.6} {:.6} {}\n", radius * x, radius * y, 1 - index / sides)
    };
    let wall =
        |i: u32| vec![i + 1, sides + i + 1, sides + (i + 1) % sides + 1, (i + 1) % sides + 1];
    let caps = [(1..=sides).collect(), (sides + 1..=2 * sides).rev().collect()];
    let faces = caps.into_iter().chain((0..sides).map(wall));
    (0..2 * sides).map(point).chain(faces.map(|face| format!("f {}", lines(&[face])))).collect()
}

/// Loops that cross the cap of a prism from side `i` to side `j`, and come back over the other cap.
fn belts(ends: impl Iterator<Item = (u32, u32)>) -> String {
    lines(&ends.map(|(i, j)| vec![1, 3 + j, 2, 3 + i]).collect::<Vec<_>>())
}

#[test]
fn a_pass_through_a_large_face_has_few_bends() {
    let (folder, sides) = (Folder::new(), 4000);
    folder.write("prism.obj", prism(sides, |_| 1.0));
    folder.write("belts.txt", belts((1..sides / 2).map(|i| (i, sides - i))));
    let line = "untangle prism.obj --as faces --curves belts.txt --best-lanes --output out.obj";
    assert_eq!(folder.text(line), "0\n");
    let points = folder.read("out.obj").lines().filter(|line| line.starts_with("v ")).count();
    assert!(points < 60 * sides as usize, "{points} points");
}

#[test]
fn segments_in_large_faces_cross_as_reported() {
    let (folder, mut random, sides) = (Folder::new(), Random(11), 90);
    for dent in [0.0, 0.4] {
        folder.write("prism.obj", prism(sides, |i| 1.0 - dent * f64::from(i % 3 / 2)));
        let mut side = |_| random.below(sides as usize / 2) as u32;
        folder.write("belts.txt", belts((0..8).map(|i| (2 * side(i), 2 * side(i) + 1))));
        let input = "prism.obj --as faces --punctures all --curves belts.txt";
        let matrix: Vec<Vec<u64>> = typed(&folder.json(&format!("matrix {input}"))["matrix"]);
        assert!(matrix.concat().iter().sum::<u64>() > 10);
        folder.text(&format!("untangle {input} --output out.obj"));
        let written = Written::parse(&folder.read("out.obj"));
        written.assert_on_faces();
        assert_eq!(written.matrix(8), matrix);
    }
}
