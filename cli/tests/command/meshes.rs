//! Meshes that go out keep their shape, and what their format can hold of their attributes.

use std::fs;

use glam::{DVec2, DVec3};

use crate::{Folder, common::Random, polylines, typed};

/// What an OBJ file says of one corner of a face.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Corner {
    pub point: DVec3,
    pub colour: Option<DVec3>,
    pub texture: Option<DVec2>,
    pub normal: Option<DVec3>,
}

/// The corners of each face of an OBJ file.
pub fn faces(obj: &str) -> Vec<Vec<Corner>> {
    let records = |name: &'static str| obj.lines().filter_map(move |line| line.strip_prefix(name));
    let numbers = |line: &str| Vec::from_iter(line.split(' ').map(|it| it.parse::<f64>().unwrap()));
    let [v, vt, vn] = ["v ", "vt ", "vn "].map(|name| Vec::from_iter(records(name).map(numbers)));
    let corner = |field: &str| {
        let index = |part| Some(field.split('/').nth(part)?.parse::<usize>().ok()? - 1);
        let vertex = &v[index(0).unwrap()];
        Corner {
            point: DVec3::from_slice(vertex),
            colour: vertex.get(3..6).map(DVec3::from_slice),
            texture: index(1).map(|at| DVec2::from_slice(&vt[at])),
            normal: index(2).map(|at| DVec3::from_slice(&vn[at])),
        }
    };
    records("f ").map(|face| face.split(' ').map(corner).collect()).collect()
}

/// The faces of a disc in any format. A disc needs no seams, so `cut` only converts it.
pub fn converted(folder: &Folder, input: &str) -> Vec<Vec<Corner>> {
    assert_eq!(folder.text(&format!("cut {input} --output back.obj")), "0\n");
    faces(&folder.read("back.obj"))
}

#[track_caller]
pub fn assert_near(found: &Corner, expected: &Corner) {
    let flat =
        |it: &Corner| [Some(it.point), it.colour, it.texture.map(|uv| uv.extend(0.0)), it.normal];
    let is_near = |pair| match pair {
        (Some(a), Some(b)) => DVec3::distance(a, b) < 1e-6,
        (a, b) => a == b,
    };
    assert!(flat(found).into_iter().zip(flat(expected)).all(is_near), "{found:?} for {expected:?}");
}

/// A roof of four triangles, with one value of each attribute at each vertex.
const ROOF: &str = "mtllib old roof.mtl\n\
    v 0 0 0 1 0 0\nv 4 0 0 0 1 0\nv 4 4 0 0 0 1\nv 0 4 0 0.2 0.4 0.6\nv 2 2 1.5 1 1 1\n\
    vt 0 0.125\nvt 1 0\nvt 1 1\nvt 0 0.875\nvt 0.5 0.25\n\
    vn 0.6 0 0.8\nvn 0 0.6 0.8\nvn 0 0 1\n\
    usemtl tile\nf 1/1/1 2/2/2 5/5/3\nf 2/2/2 3/3/1 5/5/3\n\
    usemtl glass\nf 3/3/1 4/4/2 5/5/3\nf 4/4/2 1/1/1 5/5/3\n";

#[test]
fn every_format_keeps_the_attributes_that_it_has() {
    let folder = Folder::new();
    folder.write("roof.obj", ROOF);
    for format in ["obj", "ply", "off", "glb", "stl"] {
        let notices = folder.notices(&format!("cut roof.obj --output out.{format}"));
        assert_eq!(notices.contains("materials"), format != "obj", "{notices}");
        assert_eq!(notices.contains("texture coordinates, normals"), format == "stl", "{notices}");
        let found = converted(&folder, &format!("out.{format}")).concat();
        assert_eq!(found.len(), 12);
        for (found, mut expected) in found.iter().zip(faces(ROOF).concat()) {
            if format == "stl" {
                (expected.colour, expected.texture, expected.normal) = (None, None, None);
            }
            assert_near(found, &expected);
        }
    }
    let obj = folder.read("out.obj");
    let order = obj.lines().filter(|line| line.starts_with(['m', 'u', 'f']));
    let order: Vec<_> = order.map(|line| if line.starts_with('f') { "f" } else { line }).collect();
    assert_eq!(order, ["mtllib old roof.mtl", "usemtl tile", "f", "f", "usemtl glass", "f", "f"]);
}

#[test]
fn the_two_sides_of_a_texture_seam_keep_their_own_values() {
    let folder = Folder::new();
    let roof = ROOF.replace("f 4/4/2 1/1/1 5/5/3", "vt 2 2\nvt 3 2\nf 4/4/2 1/-2/1 5/-1/3");
    folder.write("roof.obj", &roof);
    let expected = faces(&roof.replace("-2", "6").replace("-1", "7")).concat();
    for (format, notice) in [("obj", ""), ("ply", ""), ("glb", "2 in all")] {
        assert!(folder.notices(&format!("cut roof.obj --output out.{format}")).contains(notice));
        let found = converted(&folder, &format!("out.{format} --weld")).concat();
        assert_eq!(found.len(), expected.len());
        found.iter().zip(&expected).for_each(|(found, expected)| assert_near(found, expected));
    }
    let notices = folder.notices("cut roof.obj --output out.off");
    assert!(notices.contains("several texture coordinates keep only one"), "{notices}");
}

#[test]
fn a_cut_and_a_drawing_keep_the_value_at_each_corner() {
    let folder = Folder::new();
    let (mut obj, mut count) = (String::new(), 0);
    for line in folder.read("torus.obj").lines().filter(|line| line.starts_with(['v', 'f'])) {
        let mut record = line.to_owned();
        if let Some(face) = line.strip_prefix("f ") {
            record = "f".into();
            for vertex in face.split(' ') {
                count += 1;
                obj += &format!("vt {count} 0.5\n");
                record += &format!(" {vertex}/{count}");
            }
        }
        obj += &(record + "\n");
    }
    folder.write("uv.obj", &obj);
    for line in
        ["cut uv.obj", "cut uv.obj '1 2 3'", "untangle uv.obj '1 2 3'", "shortest-cycle uv.obj"]
    {
        assert_eq!(folder.notices(&format!("{line} --output out.obj")), "");
        assert_eq!(faces(&folder.read("out.obj")), faces(&obj), "{line}");
    }
}

#[test]
fn colours_are_read_on_each_scale_and_stay_with_their_faces() {
    let folder = Folder::new();
    let points = ["0 0 0", "1 0 0", "0 1 0", "1 1 0"];
    let with = |values: [&str; 4]| -> String {
        points.iter().zip(values).map(|(point, value)| format!("{point} {value}\n")).collect()
    };
    let ply = |kind: &str, values| {
        let colour = ["red", "green", "blue"].map(|it| format!("property {kind} {it}\n")).concat();
        format!(
            "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\n\
             property float z\n{colour}element face 2\nproperty list uchar int vertex_indices\n\
             {colour}end_header\n{}3 0 1 2 {}\n3 2 1 3 {}\n",
            with(values),
            values[1],
            values[2]
        )
    };
    let off = |values| {
        format!("COFF\n4 2 0\n{}3 0 1 2 {}\n3 2 1 3 {}\n", with(values), values[1], values[2])
    };
    let bytes = ["255 0 0", "0 51 0", "0 0 255", "51 51 51"];
    let shares = ["1 0 0", "0 0.2 0", "0 0 1", "0.2 0.2 0.2"];
    let expected = off(["255 0 0 255", "0 51 0 255", "0 0 255 255", "51 51 51 255"]);
    let words = ["65535 0 0", "0 13107 0", "0 0 65535", "13107 13107 13107"];
    for text in
        [off(bytes), off(shares), ply("uchar", bytes), ply("float", shares), ply("ushort", words)]
    {
        folder.write("in", &text);
        folder.text("cut in --output out.ply");
        folder.text("cut out.ply --output out.off");
        assert_eq!(folder.read("out.off"), expected, "{text}");
    }
    assert!(folder.notices("cut in --output out.obj").contains("colours of faces"));
}

#[test]
fn a_cut_stays_open_in_every_format_that_numbers_vertices() {
    let folder = Folder::new();
    for format in ["obj", "ply", "off", "glb"] {
        assert_eq!(folder.notices(&format!("cut torus.off --output disc.{format}")), "");
        assert_eq!(folder.components(&format!("disc.{format}")), [[0, 1]]);
    }
    assert!(folder.notices("cut torus.off --output disc.stl").contains("two sides of a cut"));
    assert_eq!(folder.components("disc.stl"), [[1, 0]]);
}

#[test]
fn a_far_polygon_keeps_its_area_and_its_detail_as_triangles() {
    let folder = Folder::new();
    let shape = [[0.0, 2.0], [0.0, 0.0], [2.0, 0.0], [2.0, 1.0], [1.0, 1.0], [1.0, 2.0]];
    for (origin, is_binary) in
        [(DVec3::ZERO, true), (DVec3::new(500_000.3, 5_400_000.7, 9.0), false)]
    {
        let points = shape.map(|[x, y]| origin + 0.1 * DVec3::new(x, y, 0.0));
        let records = points.map(|point| format!("v {} {} {}\n", point.x, point.y, point.z));
        folder.write("l.obj", records.concat() + "f 4 5 6 1 2 3\n");
        for format in ["stl", "glb"] {
            folder.text(&format!("cut l.obj --output out.{format}"));
            let triangles = converted(&folder, &format!("out.{format}"));
            let area = |it: &Vec<Corner>| {
                (it[1].point - it[0].point).cross(it[2].point - it[0].point).z / 2.0
            };
            assert!(triangles.len() == 4 && triangles.iter().all(|it| area(it) > -1e-8));
            assert!((triangles.iter().map(area).sum::<f64>() - 0.03).abs() < 1e-7);
            let is_known = |it: &Corner| points.iter().any(|point| point.distance(it.point) < 1e-7);
            assert!(triangles.concat().iter().all(is_known), "{format}");
        }
        assert_eq!(fs::read(folder.path("out.stl")).unwrap().len() == 84 + 4 * 50, is_binary);
    }
}

#[test]
fn caps_take_the_values_round_them() {
    let folder = Folder::new();
    let colour = |point: DVec3| point / 16.0 + 0.5;
    let mut obj = "usemtl clay\n".to_owned();
    for line in folder.read("torus.obj").lines().filter(|line| line.starts_with(['v', 'f'])) {
        obj += line;
        if let Some(point) = line.strip_prefix("v ") {
            let point: Vec<f64> = point.split(' ').map(|it| it.parse().unwrap()).collect();
            obj.extend(colour(DVec3::from_slice(&point)).to_array().map(|it| format!(" {it}")));
        }
        obj += "\n";
    }
    folder.write("torus.obj", &obj);
    let notices = folder.notices("remove-handles torus.obj --max-length 99 --output out.obj");
    assert!(!notices.contains("out.obj"), "{notices}");
    let out = folder.read("out.obj");
    assert!(folder.components("out.obj") == [[0, 0]] && faces(&out).len() > faces(&obj).len());
    assert!(out.find("usemtl clay") < out.find("\nf ") && out.matches("usemtl").count() == 1);
    // The vertices on one side of the cut have moved a little, and keep their colours.
    let old = faces(&obj).concat();
    for corner in faces(&out).concat() {
        let is_source =
            |it: &Corner| it.colour == corner.colour && it.point.distance(corner.point) < 0.1;
        assert!(old.iter().any(is_source), "{corner:?}");
    }
    folder.text("remove-handles torus.obj --max-length 99 --output out.glb");
    assert_eq!(folder.components("out.glb"), [[0, 0]]);

    // A wider border is capped round a new vertex.
    let cone = (0..8).map(|step| {
        let point = DVec2::from_angle(f64::from(step) * std::f64::consts::TAU / 8.0).extend(0.0);
        format!(
            "v {} {} 0 {step} 0 255\nf 1 {} {}\n",
            point.x,
            point.y,
            2 + step,
            2 + (step + 1) % 8
        )
    });
    folder.write("cone.obj", "v 0 0 1 255 0 0\n".to_owned() + &cone.collect::<String>());
    folder.text("remove-handles cone.obj --max-length 0 --cap 2 --output out.obj");
    let cap = faces(&folder.read("out.obj"))[8..].concat();
    let centre = cap.iter().find(|corner| corner.point.length() < 0.5).unwrap();
    assert!(centre.colour.unwrap().distance(DVec3::new(3.5 / 255.0, 0.0, 1.0)) < 1e-12);
}

/// Values that are linear in the position must stay so, in faces of any shape and at any distance.
#[test]
fn new_vertices_get_the_values_of_their_places() {
    let (folder, mut random) = (Folder::new(), Random(3));
    for round in 0..12 {
        let origin = f64::from(round % 2) * DVec3::new(500_000.3, 5_400_000.7, 9.0);
        let colour = |point: DVec3| (point - origin) / 8.0 + 0.125;
        // Each face has its own part of the texture, which its first coordinate tells.
        let texture = |face: usize, point: DVec3| colour(point).truncate() + DVec2::X * face as f64;
        let plate = polylines::plate(&mut random);
        let point = |vertex: u32| {
            origin + DVec3::new(((vertex - 1) % 7).into(), ((vertex - 1) / 7).into(), 0.0)
        };
        let spaced = |numbers: &[f64]| format!("{numbers:?}").replace(['[', ']', ','], "");
        let record = |it| {
            format!(
                "v {}\n",
                spaced(&[point(it).to_array(), colour(point(it)).to_array()].concat())
            )
        };
        let mut obj: String = (1..=49).map(record).collect();
        for (index, face) in polylines::faces(&plate).iter().enumerate() {
            obj.extend(
                face.iter()
                    .map(|&it| format!("vt {}\n", spaced(&texture(index, point(it)).to_array()))),
            );
            let corners =
                face.iter().zip(-(face.len() as i32)..).map(|(it, back)| format!(" {it}/{back}"));
            obj += &format!("f{}\n", corners.collect::<String>());
        }
        folder.write("plate.obj", obj);
        // The plate has no holes in this corner.
        let mut near = |x: f64, y: f64| {
            let [dx, dy] = [0; 2].map(|_| random.below(800) as f64 / 1000.0);
            spaced(&(origin + DVec3::new(x + dx, y + dy, 0.0)).to_array())
        };
        let ring = [near(2.1, 0.1), near(5.1, 0.1), near(5.1, 3.1), near(4.1, 1.1)].join(", ");
        let line = format!("split plate.obj --as points '{ring}' --snap 0 --output out.obj");
        assert!(!folder.notices(&line).contains("several"));
        let old_faces: Vec<usize> = typed(&folder.json(&line)["old_faces"]);
        let new = faces(&folder.read("out.obj"));
        assert!(new.len() > polylines::faces(&plate).len() + 4);
        for (face, old) in new.iter().zip(old_faces) {
            for corner in face {
                let (colour, texture) =
                    (Some(colour(corner.point)), Some(texture(old - 1, corner.point)));
                assert_near(corner, &Corner { colour, texture, ..*corner });
            }
        }
    }
}
