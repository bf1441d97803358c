//! Shortest cycles, widths and cuts.

use std::fs;

use serde_json::{Value, json};

use crate::{Folder, lines, named_folder, typed};

/// The points of an OBJ or OFF file whose lines of three numbers, after the head, are all points.
fn points(text: &str, skip: usize) -> Vec<[f64; 3]> {
    let lines = text.lines().filter(|line| !line.starts_with(['#', 'f'])).skip(skip);
    let numbers = |line: &str| Vec::from_iter(line.split(' ').filter_map(|it| it.parse().ok()));
    lines.filter_map(|line| numbers(line).try_into().ok()).collect()
}

fn distance(points: &[[f64; 3]], [from, to]: [usize; 2]) -> f64 {
    points[from].iter().zip(points[to]).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
}

#[test]
fn a_shortest_cycle_has_the_length_that_is_printed_and_opens_a_handle() {
    let folder = Folder::new();
    let points = points(&folder.read("double-torus.off"), 2);
    let found = folder.json("shortest-cycle double-torus.off");
    let [cycle]: [Vec<usize>; 1] = typed(&found["vertex_loops"]);
    let edges = (0..cycle.len()).map(|step| [cycle[step], cycle[(step + 1) % cycle.len()]]);
    let length: f64 = edges.map(|edge| distance(&points, edge)).sum();
    assert!((length / found["length"].as_f64().unwrap() - 1.0).abs() < 1e-12);

    let lengths: Vec<f64> =
        typed(&folder.json("shortest-homology-basis double-torus.off")["lengths"]);
    assert!(lengths.len() == 4 && (lengths[0] / length - 1.0).abs() < 1e-6);
    folder.write("cycle.txt", folder.text("shortest-cycle double-torus.off"));
    folder.text("cut double-torus.off --curves cycle.txt --output open.obj");
    assert_eq!(folder.components("open.obj"), [[1, 2]]);
}

#[test]
fn flags_choose_the_kind_the_base_and_the_measure() {
    let folder = Folder::new();
    let length = |flags: &str| folder.json(&format!("shortest-cycle {flags}"))["length"].clone();
    assert_eq!(length("torus.off --by steps"), 3);
    assert_eq!(length("--polygon abcdBADCe"), 1);
    assert_eq!(length("--polygon abcdBADCe --non-separating"), 2);
    assert_eq!(length("--polygon abABcC --base 1"), 3);
    let across = folder.json("shortest-cycle torus.off --as faces --base 7 --by steps");
    assert_eq!((&across["length"], &across["face_loops"][0][0]), (&json!(3), &json!(7)));
    folder.fails("shortest-cycle torus.off --base 99", 1, "no vertex 99");
    folder.fails("shortest-cycle --genus 2 --by length", 2, "needs a mesh");
}

#[test]
fn a_sphere_has_none() {
    let folder = Folder::new();
    for command in ["shortest-cycle", "shortest-homology-basis", "edge-width", "face-width"] {
        assert_eq!(folder.text(&format!("{command} tetrahedron.stl")), "none\n");
    }
    let cycle = folder.json("shortest-cycle tetrahedron.stl");
    assert_eq!(cycle, json!({"length": null, "vertex_loops": []}));
    assert!(folder.json("face-width tetrahedron.stl")["face_width"].is_null());
    folder.text("cut tetrahedron.stl --output disc.obj");
    assert_eq!(folder.components("disc.obj"), [[0, 1]]);
}

#[test]
fn seams_open_a_disc_whose_vertices_lie_where_the_old_ones_do() {
    let folder = Folder::new();
    let old_points = points(&folder.read("double-torus.off"), 2);
    let cut = folder.json("cut double-torus.off --through 5,400 --output disc.obj");
    assert_eq!(folder.components("disc.obj"), [[0, 1]]);
    let old: Vec<usize> = typed(&cut["old_vertices"]);
    assert_eq!(
        points(&folder.read("disc.obj"), 0),
        Vec::from_iter(old.iter().map(|&old| old_points[old]))
    );
    let edges: Vec<[usize; 2]> = typed(&cut["edges"]);
    assert!([5, 400].iter().all(|vertex| edges.as_flattened().contains(vertex)));
    let length: f64 = edges.iter().map(|&edge| distance(&old_points, edge)).sum();
    assert!((length / cut["length"].as_f64().unwrap() - 1.0).abs() < 1e-12);

    // The text is a list of arcs, and a cut along those is the same.
    folder.write("seams.txt", folder.text("cut double-torus.off --through 5,400"));
    let mut again = folder.json("cut double-torus.off --arcs seams.txt --output again.obj");
    again["vertex_paths"] = cut["vertex_paths"].clone();
    assert_eq!(again, cut);
    assert_eq!(folder.read("again.obj"), folder.read("disc.obj"));

    for mesh in ["torus.obj", "torus.obj --as faces"] {
        folder.text(&format!("cut {mesh} --output disc.obj"));
        assert_eq!(folder.components("disc.obj"), [[0, 1]]);
    }
}

#[test]
fn a_cut_that_cannot_be_made_is_refused() {
    let folder = Folder::new();
    folder.write("lone.txt", lines(&[vec![0, 1]]));
    folder.fails("cut torus.off --arcs lone.txt --output cut.obj", 1, "divides no vertex");
    folder.fails("cut torus.off '0 1 2' --through 4", 2, "--through is for seams");
    folder.fails("cut torus.off --output cut.fbx", 2, ".obj, .ply");
    folder.fails("cut --genus 2 --output cut.obj", 2, "only a mesh");
    assert!(!folder.path("cut.obj").exists());
}

#[test]
fn a_cut_tells_where_it_is_not_what_was_given() {
    let folder = Folder::new();
    folder.write("plate.obj", crate::points::PLATE);
    for (input, notice) in [
        ("plate.obj --as points '1 1 0, 6 1 0, 6 5 0, 1 5 0'", "moved to its edges"),
        ("torus.off '0 1 2' '6 7 8' '0 1 4 5 2'", "curves 0, 2: some edges are used more than"),
        ("torus.off '0 3 6 9 0 1 4 3'", "curve 0: some edges"),
        ("torus.off --arc '0 1 4 5' --arc '2 1 4 7'", "arcs 0, 1: some edges"),
        ("torus.obj", "own curves are left out"),
        ("case.json", "own curves are left out"),
        ("torus.off --as faces --output cut.obj", "the dual mesh"),
    ] {
        assert!(folder.notices(&format!("cut {input}")).contains(notice), "{input}");
    }
    assert_eq!(folder.notices("cut torus.off '0 1 2' '0 3 6 9' --output cut.obj"), "");
    assert!(!folder.notices("cut torus.obj --curves torus.obj").contains("left out"));
}

#[test]
fn cycles_and_seams_go_to_files_that_read_back() {
    let folder = Folder::new();
    for command in ["shortest-cycle", "shortest-homology-basis", "homology-basis"] {
        for surface in ["double-torus.off", "torus.obj --as faces", "--genus 2", "case.json"] {
            let printed = folder.text(&format!("{command} {surface}"));
            folder.write("printed", &printed);
            let matrix = |file| folder.text(&format!("matrix {surface} --curves {file}"));
            for file in ["out.txt", "out.json"] {
                assert_eq!(folder.text(&format!("{command} {surface} --output {file}")), printed);
                assert_eq!(matrix(file), matrix("printed"), "{command} {surface} {file}");
            }
            folder.text(&format!("{command} {surface} --output out.svg"));
            assert!(folder.read("out.svg").contains("<path"));
            if surface.contains(".o") {
                folder.text(&format!("{command} {surface} --output out.obj"));
                assert_eq!(folder.text("matrix out.obj"), matrix("printed"), "{command} {surface}");
            }
        }
    }
    let length = folder.json("cut double-torus.off")["length"].clone();
    for file in ["out.txt", "out.json"] {
        folder.text(&format!("cut double-torus.off --output {file}"));
        assert_eq!(folder.json(&format!("cut double-torus.off --arcs {file}"))["length"], length);
        for surface in ["--polygon abcABC", "--genus 1 --holes 2"] {
            let seams = folder.json(&format!("cut {surface} --output {file}"));
            let again = folder.json(&format!("cut {surface} --curves {file}"));
            assert_eq!(again["half_edges"], seams["half_edges"]);
        }
    }
    folder.text("cut double-torus.off --output seams.html");
    assert!(folder.read("seams.html").contains("const scene"));
    folder.fails("cut --genus 2 --output seams.svg", 2, "along the edges of a mesh");
    folder.text("shortest-cycle batch.jsonl --output out.jsonl");
    assert_eq!(folder.read("out.jsonl"), folder.text("shortest-cycle batch.jsonl --json"));
}

#[test]
#[ignore = "needs MULTICURVE_CASES and MULTICURVE_MESHES"]
fn real_meshes_have_the_known_shortest_cycles() {
    let cases =
        fs::read_to_string(named_folder("MULTICURVE_CASES").join("shortest.jsonl")).unwrap();
    let cases = cases.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let cases: Vec<_> = cases.filter(|case| case["vertex_loops"].is_null()).collect();
    assert!(!cases.is_empty());
    let folder = Folder::new();
    for case in cases {
        let mesh = named_folder("MULTICURVE_MESHES").join(case["mesh"].as_str().unwrap());
        let ask = |command: &str| folder.json(&format!("{command} '{}'", mesh.display()));
        let (expect, length) = (&case["expect"], ask("shortest-cycle")["length"].as_f64().unwrap());
        assert!((length / expect["shortest_cycle_length"].as_f64().unwrap() - 1.0).abs() < 1e-7);
        assert_eq!(ask("shortest-cycle --by steps")["length"], expect["edge_width"]);
        let width = &ask("face-width")["face_width"];
        assert!(expect["face_width"].is_null() || *width == expect["face_width"]);
    }
}

#[test]
fn paths_become_the_shortest_of_their_classes() {
    let folder = Folder::new();
    let ask = |input: &str| folder.json(&format!("shortest-homotopic-paths {input}"));
    let found = ask("torus.off --by steps '0 3 4 1' '0 1 2 0' '0 1 4 3 0'");
    let paths: Vec<Vec<u32>> = typed(&found["vertex_paths"]);
    assert_eq!(paths, [&[0, 1][..], &[0, 1, 2, 0], &[0]]);
    assert_eq!(typed::<Vec<u32>>(&found["lengths"]), [1, 3, 0]);
    assert_eq!(ask("--polygon 'abC | cAB' baB ab")["words"], serde_json::json!(["a", "c"]));
    assert_eq!(ask("torus.off --as faces '0 1 0 1'")["face_paths"], serde_json::json!([[0, 1]]));
}

#[test]
fn a_drawing_says_whether_it_is_shortest() {
    let folder = Folder::new();
    let is_shortest = |rest: &str| folder.json(&format!("untangle {rest}"))["shortest"].clone();
    assert_eq!(is_shortest("--polygon abAB aabb"), true);
    assert_eq!(is_shortest("--polygon abAB aabb --fast"), false);
    assert_eq!(folder.notices("untangle --polygon abAB aabb"), "");

    // At this genus, each letter crosses a hundred of the cuts that the exact search makes.
    let word =
        (0..30_000_u64).map(|at| format!("{}{} ", ["a", "b"][at as usize % 2], 1 + at * at % 97));
    folder.write("long.txt", word.collect::<String>());
    assert_eq!(is_shortest("--genus 100 --holes 1 --curves long.txt"), false);
    assert!(
        folder.notices("untangle --genus 100 --holes 1 --curves long.txt").contains("--shortest")
    );
}

#[test]
fn pants_and_symplectic_bases_are_lists_whose_pieces_can_be_asked_for() {
    let folder = Folder::new();
    for listing in ["vertices", "points", "faces"] {
        let pieces = |system: &str| {
            folder.write(
                "found.txt",
                folder.text(&format!("{system} double-torus.off --as {listing}")),
            );
            let found =
                folder.json(&format!("pieces double-torus.off --curves found.txt --as {listing}"));
            let shape = |piece: &Value| [&piece["genus"], &piece["borders"]].map(typed::<u32>);
            Vec::from_iter(found["pieces"].as_array().unwrap().iter().map(shape))
        };
        assert_eq!(pieces("pants-decomposition"), [[0, 3], [0, 3]]);
        assert_eq!(pieces("symplectic-basis"), [[0, 2]]);
    }
    assert_eq!(folder.json("shortest-cycle --polygon abcdBADCe --non-peripheral")["length"], 2);
    assert_eq!(folder.text("pieces --polygon abAB a abb"), "discs: 2\n");
}
