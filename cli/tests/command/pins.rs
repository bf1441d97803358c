//! Arcs on meshes, and their polylines.

use std::{collections::BTreeSet, fs};

use glam::DVec3;
use serde_json::{Value, json};

use crate::{
    Folder,
    arcs::recounted,
    common::Random,
    lines, named_folder,
    polylines::{Written, faces, plate},
    typed,
};

/// A square of 3 by 3 vertices, numbered row by row.
const SQUARE: &str = "OFF 9 4 0\n0 0 0\n1 0 0\n2 0 0\n0 1 0\n1 1 0\n2 1 0\n0 2 0\n1 2 0\n2 2 0\n\
                      4 0 1 4 3\n4 1 2 5 4\n4 3 4 7 6\n4 4 5 8 7\n";

#[test]
fn ends_on_a_border_stay_unless_they_may_slide() {
    let folder = Folder::new();
    folder.write("square.off", SQUARE);
    for arcs in [
        "--arc '1 4 7' --arc '3 4 5'",
        "--as waypoints --arc '1 7' --arc '3 5'",
        "--as faces --arc '1 0 2 7' --arc '3 0 1 5'",
        "--as edges --arc '1 3-4 7' --arc '3 1-4 5'",
    ] {
        assert_eq!(folder.text(&format!("count square.off {arcs}")), "1\n", "{arcs}");
        assert_eq!(folder.text(&format!("count square.off {arcs} --ends slide")), "0\n", "{arcs}");
    }
}

#[test]
fn a_pin_is_an_obstacle_and_is_saved_with_its_drawing() {
    let folder = Folder::new();
    folder.write("square.off", SQUARE);
    assert_eq!(folder.text("count square.off '0 1 2 5 8 7 6 3' --arc '1 2'"), "0\n");
    let drawing = folder.json("untangle square.off '0 1 2 5 8 7 6 3' --arc '4 5' -o out.json");
    assert_eq!((&drawing["crossings"], &drawing["ends"]), (&json!(1), &json!("fixed")));
    assert_eq!(drawing["surface"]["pins"].as_array().unwrap().len(), 1);
    assert_eq!(folder.text("recount out.json"), "1\n");

    // A turn round the pin comes undone, though the other end is fixed.
    let line = "untangle square.off --arc '4 5' --arc '4 7 6 3 0 1 2 5' --best-lanes -o out.json";
    assert_eq!(folder.json(line)["vertex_paths"], json!([[4, 5], [4, 7, 6, 3, 0, 1, 2, 5]]));
    assert_eq!(folder.text("homotopic out.json"), "true\n");
}

#[test]
fn a_short_arc_comes_back_in_the_numbers_of_its_mesh() {
    let folder = Folder::new();
    folder.write("square.off", SQUARE);
    for method in ["", "--shortest"] {
        let drawing = folder.json(&format!("untangle square.off --arc '4 7 6 3 0 1' {method}"));
        assert_eq!(drawing["vertex_paths"], json!([[4, 1]]));
    }
}

#[test]
fn the_page_shows_arcs_before_and_after() {
    let folder = Folder::new();
    folder.text("untangle torus.off '3 4 5 4 5' --arc '0 3 4 3 6' --output page.html");
    let page = folder.read("page.html");
    let scene =
        page.lines().find_map(|line| line.strip_prefix("const scene = ")?.strip_suffix(';'));
    let scene: Value = serde_json::from_str(scene.unwrap()).unwrap();
    for panel in scene["panels"].as_array().unwrap() {
        let arc = panel["arcs"][0].as_array().unwrap();
        assert_eq!([&arc[0], &arc[arc.len() - 1]], [0, 6].map(|end| &scene["points"][end]));
        assert_eq!(typed::<Vec<[f32; 3]>>(&panel["marks"]).len(), 1);
    }
}

/// Checks the drawings of `input` against its matrix, and returns their crossings.
fn check_drawings(folder: &Folder, input: &str, matrix: &[Vec<u64>], is_flat: bool) -> u64 {
    let crossings: u64 = matrix.iter().enumerate().flat_map(|(row, all)| &all[row..]).sum();
    for method in ["", "--fast"] {
        let drawing = folder.json(&format!("untangle {input} {method} --output out.obj"));
        assert_eq!(
            (&drawing["crossings"], recounted(&drawing)),
            (&json!(crossings), crossings as usize)
        );
        let obj = folder.read("out.obj");
        let written = Written::parse_with_arcs(&obj, drawing["curves"].as_array().unwrap().len());
        assert_eq!(written.matrix(matrix.len()), matrix, "{input} {method}");
        if is_flat {
            written.assert_on_faces();
        }
        let points = obj.lines().filter_map(|line| line.strip_prefix("v "));
        let point = |text: &str| text.split(' ').map(|x| x.parse().unwrap()).collect::<Vec<_>>();
        let points: Vec<_> = points.map(|text| DVec3::from_slice(&point(text))).collect();
        let paths = drawing.get("vertex_paths").unwrap_or(&drawing["face_paths"]);
        let paths: Vec<Vec<usize>> = typed(paths);
        assert_eq!(written.ends.len(), paths.iter().filter(|path| !path.is_empty()).count());
        let first = usize::from(input.contains(".obj"));
        for &(arc, ends) in &written.ends {
            let path = &paths[arc];
            assert_eq!(ends, [path[0], path[path.len() - 1]].map(|end| points[end - first]));
        }
    }
    crossings
}

/// A random way through a graph, from `start` until it `may_end`.
fn random_walk(
    random: &mut Random,
    steps: &[[u32; 2]],
    start: u32,
    may_end: impl Fn(u32) -> bool,
) -> Option<Vec<u32>> {
    let (mut walk, length) = (vec![start], random.below(14));
    while walk.len() < 200 {
        let back = walk[walk.len().saturating_sub(2)];
        let onward: Vec<_> = steps.iter().filter(|step| step[0] == walk[walk.len() - 1]).collect();
        let ahead: Vec<_> = onward.iter().copied().filter(|step| step[1] != back).collect();
        let choices = [ahead, onward].into_iter().find(|choices| !choices.is_empty())?;
        walk.push(random.pick(&choices)[1]);
        if walk.len() > length && may_end(walk[walk.len() - 1]) {
            return Some(walk);
        }
    }
    None
}

#[test]
fn written_arcs_cross_as_reported() {
    let (folder, mut random, mut crossings) = (Folder::new(), Random(5), [0; 2]);
    let torus = folder.read("torus.obj").split("\nl ").next().unwrap().to_owned();
    // A plate of whole squares has inner vertices that are neighbours.
    let corner = |i: u32| format!("v {} {} 0\n", i % 6, i / 6);
    let cells = (0..29).filter(|i| i % 6 != 5).map(|i| vec![i + 1, i + 2, i + 8, i + 7]);
    let grid: String =
        (0..36).map(corner).chain(cells.map(|face| format!("f {}", lines(&[face])))).collect();
    for round in 0..24 {
        let obj = [torus.clone(), grid.clone(), plate(&mut random)][round % 3].clone();
        folder.write("mesh.obj", &obj);
        let faces = faces(&obj);
        let sides = |face: &Vec<u32>| -> BTreeSet<[u32; 2]> {
            let ends = (0..face.len()).map(|i| (face[i], face[(i + 1) % face.len()]));
            ends.flat_map(|(a, b)| [[a, b], [b, a]]).collect()
        };
        let ends: Vec<u32> = (0..4).map(|_| random.pick(&faces.concat())).collect();
        let is_end = |vertex: u32| ends.contains(&vertex);

        // Along edges, a walk must not pass over an end.
        let edges: Vec<_> = faces.iter().flat_map(sides).collect();
        let mut along = Vec::new();
        while along.len() < 5 {
            let start = random.pick(&ends);
            let Some(mut walk) = random_walk(&mut random, &edges, start, is_end) else { continue };
            walk.truncate(2 + walk[1..].iter().position(|&vertex| is_end(vertex)).unwrap());
            along.push(walk);
        }
        let pairs = (0..faces.len()).flat_map(|a| (0..faces.len()).map(move |b| [a, b]));
        let are_next =
            |&[a, b]: &[usize; 2]| sides(&faces[a]).intersection(&sides(&faces[b])).count() == 2;
        let steps: Vec<_> =
            pairs.filter(are_next).map(|pair| pair.map(|face| face as u32 + 1)).collect();
        let end_in =
            |face: u32| faces[face as usize - 1].iter().copied().find(|&vertex| is_end(vertex));
        let mut across = Vec::new();
        while across.len() < 5 {
            let start = 1 + random.below(faces.len()) as u32;
            let Some(first) = end_in(start) else { continue };
            let walk = random_walk(&mut random, &steps, start, |face| end_in(face).is_some());
            let walk = walk.unwrap_or(vec![start]);
            across.push([&[first], &walk[..], &[end_in(walk[walk.len() - 1]).unwrap()]].concat());
        }

        for (kind, (arcs, option)) in [(along, ""), (across, "--as faces")].into_iter().enumerate()
        {
            folder.write("arcs.txt", lines(&arcs));
            let ends = ["fixed", "slide"][round / 3 % 2];
            let input = format!("mesh.obj --arcs arcs.txt {option} --homology-basis --ends {ends}");
            let matrix: Vec<_> = typed(&folder.json(&format!("matrix {input}"))["matrix"]);
            crossings[kind] += check_drawings(&folder, &input, &matrix, true);
        }
    }
    assert!(crossings.iter().all(|&count| count > 150), "only {crossings:?} were checked");
}

#[test]
#[ignore = "needs MULTICURVE_CASES and MULTICURVE_MESHES"]
fn all_cases() {
    let (folder, meshes) = (Folder::new(), named_folder("MULTICURVE_MESHES"));
    let cases = fs::read_to_string(named_folder("MULTICURVE_CASES").join("pins.jsonl")).unwrap();
    assert!(!cases.is_empty());
    for case in cases.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        fs::copy(meshes.join(case["mesh"].as_str().unwrap()), folder.path("mesh.off")).unwrap();
        folder.write("curves.json", case["vertex_loops"].to_string());
        folder.write("arcs.txt", lines(&typed::<Vec<_>>(&case["vertex_paths"])));
        let input = "mesh.off --curves curves.json --arcs arcs.txt";
        for (command, key) in [("count", "crossings"), ("matrix", "matrix")] {
            assert_eq!(folder.json(&format!("{command} {input}"))[key], case["expect"][key]);
        }
        check_drawings(&folder, input, &typed::<Vec<_>>(&case["expect"]["matrix"]), false);
    }
}
