//! `shortest-routes`

use std::{fs, path::Path};

use serde_json::Value;

use crate::{Folder, named_folder, typed};

fn check(cases: &Path) {
    let (folder, text) = (Folder::new(), fs::read_to_string(cases.join("routes.jsonl")).unwrap());
    folder.write("cases.jsonl", &text);
    let answers = folder.text("shortest-routes cases.jsonl --json");
    assert_eq!(answers.lines().count(), text.lines().count());
    for (case, answer) in text.lines().zip(answers.lines()) {
        let [case, answer] = [case, answer].map(|line| line.parse::<Value>().unwrap());
        let [expected, found]: [Vec<f64>; 2] =
            [&case["expect"], &answer].map(|it| typed(&it["lengths"]));
        assert_eq!(expected.len(), found.len());
        assert!(expected.iter().zip(&found).all(|(a, b)| (a - b).abs() < 1e-4), "{found:?}");
        assert_eq!(answer["format_version"], if case["plane"]["merge"] == true { 3 } else { 2 });
    }
}

#[test]
fn sample() {
    check(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/cases"));
}

#[test]
#[ignore = "needs the cases, in the folder that MULTICURVE_CASES names"]
fn all() {
    check(&named_folder("MULTICURVE_CASES"));
}

#[test]
fn what_is_written_in_the_plane_reads_back_as_paths() {
    let (folder, line) =
        (Folder::new(), "routes office.geojson --merge --from 1,1 --to 11,1 --count 3");
    let line = format!("{line} --clearance 0.25");
    let found = folder.json(&line);
    assert_eq!(found["lengths"].as_array().unwrap().len(), 3);
    for (file, read) in [
        ("out.json", "out.json"),
        ("out.geojson", "out.geojson"),
        ("out.txt", "office.geojson --merge --curves out.txt"),
    ] {
        assert_eq!(folder.text(&format!("{line} --output {file}")).lines().count(), 4);
        assert_eq!(folder.notices(&format!("shortest-homotopic-paths {read}")), "");
        let taut: Vec<f64> =
            typed(&folder.json(&format!("shortest-homotopic-paths {read}"))["lengths"]);
        let wide: Vec<f64> = typed(&found["lengths"]);
        assert!(taut.len() == 3 && taut.iter().zip(&wide).all(|(a, b)| a < b && *b < a + 2.0));
    }
    folder.text(&format!("{line} --output out.svg"));
    assert_eq!(folder.read("out.svg").matches(r#"class="strand""#).count(), 3);
    assert_eq!(folder.text(&format!("{line} --max-length 1")), "# routes: 0\n");
}

#[test]
fn ends_on_a_mesh_are_vertices_or_points() {
    let folder = Folder::new();
    let found = folder.json("shortest-routes double-torus.off --from 0 --to 400 --count 3");
    let first: Vec<Vec<f64>> = typed(&found["arcs"][0]);
    let goal = first.last().unwrap().iter().map(f64::to_string).collect::<Vec<_>>().join(",");
    let line = format!("shortest-routes double-torus.off --from 0 --to {goal} --count 3");
    assert_eq!(folder.json(&line)["lengths"], found["lengths"]);
    for file in ["out.obj", "out.svg", "out.html", "out.geojson", "out.txt"] {
        assert!(folder.text(&format!("{line} --output {file}")).starts_with("# routes: 3\n"));
        assert!(folder.read(file).len() > 1000);
    }
}

#[test]
fn routes_on_a_mesh_keep_a_clearance() {
    let folder = Folder::new();
    let plate =
        "OFF\n5 4 0\n0 0 0\n9 0 0\n9 9 0\n0 9 0\n4.5 1.5 0\n3 0 1 4\n3 1 2 4\n3 2 3 4\n3 3 0 4\n";
    folder.write("plate.off", plate);
    let line = "routes plate.off --from 2,1,0 --to 7,1,0 --count 2 --pins 4 --clearance";
    let found = folder.json(&format!("{line} 1"));
    assert_eq!(found["lengths"].as_array().unwrap().len(), 1);
    assert!((0.98..1.0).contains(&found["least_clearance"]["distance"].as_f64().unwrap()));
    assert!(
        folder.text(&format!("{line} 0.5")).starts_with("# routes: 2\n# least clearance: 0.49")
    );
}

#[test]
fn faults_are_named() {
    let folder = Folder::new();
    folder.fails("routes office.geojson --merge --from 1,1", 2, "--to x,y");
    folder.fails("routes office.geojson --merge --from 1,1 --to 8,4", 1, "inside polygon 0");
    folder.fails("routes office.geojson --merge --from 1,1 --to 2,2 --count 99999", 1, "limit");
    folder.fails("routes torus.off --from 0 --to 1,1", 2, "x,y,z");
    folder.fails("routes torus.off --from 0 --to 1 --pins 5", 2, "--clearance");
    folder.fails("routes --genus 2 --from 0 --to 1", 2, "need a mesh file or a plane");
    folder.write("case.json", r#"{"plane": {}, "from": "here", "to": [1, 1], "arcs": []}"#);
    folder.fails("routes case.json", 1, "here");
    assert_eq!(folder.text("count case.json"), "0\n");
}
