//! Cases in the plane.

use std::{fs, path::Path};

use serde_json::{Value, json};

use crate::{Folder, named_folder, typed};

type Point = [f64; 2];

/// The crossings of the polylines in a JSON drawing, by an exact test of each pair of segments.
fn recount(drawing: &Value) -> usize {
    let mut segments = Vec::new();
    for (key, closed) in [("curves", true), ("arcs", false)] {
        for line in typed::<Vec<Vec<Point>>>(&drawing[key]) {
            let ends = line.iter().skip(1).chain(line.first().filter(|_| closed));
            segments.extend(line.iter().zip(ends).map(|(&from, &to)| [from, to]));
        }
    }
    let parts = |line: [Point; 2], ends: [Point; 2]| {
        let [a, b, c, d] =
            [line[0], line[1], ends[0], ends[1]].map(|[x, y]| robust::Coord { x, y });
        robust::orient2d(a, b, c) * robust::orient2d(a, b, d) < 0.0
    };
    let pairs = segments
        .iter()
        .enumerate()
        .flat_map(|(at, &a)| segments[..at].iter().map(move |&b| (a, b)));
    pairs.filter(|&(a, b)| parts(a, b) && parts(b, a)).count()
}

fn check(cases: &Path) {
    let (folder, text) = (Folder::new(), fs::read_to_string(cases.join("plane.jsonl")).unwrap());
    let parsed =
        |text: &str| -> Vec<Value> { text.lines().map(|line| line.parse().unwrap()).collect() };
    folder.write("cases.jsonl", &text);
    folder.text("untangle cases.jsonl --output drawn.jsonl");
    let (cases, drawn) = (parsed(&text), parsed(&folder.read("drawn.jsonl")));
    let [given, again] =
        ["cases", "drawn"].map(|name| parsed(&folder.text(&format!("matrix {name}.jsonl --json"))));
    assert!(!cases.is_empty() && [&drawn, &given, &again].iter().all(|it| it.len() == cases.len()));
    for (at, case) in cases.iter().enumerate() {
        let expect = &case["expect"];
        assert_eq!(
            [&given[at]["matrix"], &again[at]["matrix"]],
            [&expect["matrix"]; 2],
            "case {at}"
        );
        assert_eq!(
            [&drawn[at]["crossings"], &json!(recount(&drawn[at]))],
            [&expect["crossings"]; 2]
        );
    }
}

#[test]
fn known_cases() {
    check(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/cases"));
}

#[test]
#[ignore = "needs the cases, in the folder that MULTICURVE_CASES names"]
fn all_cases() {
    check(&named_folder("MULTICURVE_CASES"));
}

#[test]
fn the_first_command_of_the_readme_writes_its_picture() {
    let folder = Folder::new();
    folder.text("untangle wires.json --output wires.svg");
    let shown = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/img/wires.svg");
    assert!(
        folder.read("wires.svg") == fs::read_to_string(shown).unwrap(),
        "docs/img/wires.svg is stale"
    );
}

#[test]
fn other_questions() {
    let folder = Folder::new();
    let write = |more: &str| {
        let plane =
            r#"{"points": [[0, 0], [2, 0], [4, 0]], "polygons": [[[0, 5], [4, 5], [2, 7]]]}"#;
        folder.write("case.json", format!(r#"{{"plane": {plane}, {more}}}"#));
    };
    write(
        r#""curves": [[[-1, -1], [3, -1], [3, 1], [-1, 1]], [[1, -2], [5, -2], [5, 2], [1, 2]]]"#,
    );
    assert_eq!(folder.text("count case.json"), "2\n");
    assert_eq!(folder.text("between case.json"), "crossings 2, algebraic 0\n");
    assert_eq!(folder.text("homotopic case.json"), "false\n");
    assert_eq!(folder.text("fills case.json"), "false\n");
    assert_eq!(folder.json("info case.json")["polygons"], 1);
    let class = &folder.json("classify case.json")["curves"][0];
    assert_eq!((&class["simple"], &class["primitive_root"]), (&json!(true), &Value::Null));
    let crossings = folder.text("crossings case.json --json");
    for crossing in crossings.lines().map(|line| line.parse::<Value>().unwrap()) {
        let [x, y]: Point = typed(&crossing["point"]);
        assert!((x - 2.0).hypot(y) < 1.0);
    }
    assert_eq!(crossings.lines().count(), 2);
    assert!(folder.text("untangle case.json --gap 0").contains("# curve 1, length 4\n"));

    write(r#""curves": [[[1, 1], [1, -1]], [[1, 1], [1.5, 0], [1, -1]]]"#);
    assert_eq!(folder.text("homotopic case.json --paths"), "true\n");
    let paths = &folder.json("classify case.json --paths")["paths"];
    assert!(paths[0] == paths[1] && paths[0]["canonical_key"].is_array());
    write(r#""arcs": [[[1, 5], [3, 2], [2, 0]], [[3, 5], [0, 0]]]"#);
    assert_eq!(
        [folder.text("count case.json"), folder.text("count case.json --ends fixed")],
        ["0\n", "1\n"]
    );

    folder.fails("face-width case.json", 2, "no meaning in the plane");
    folder.fails("untangle case.json --fast", 2, "no meaning in the plane");
    folder.fails("untangle case.json --output x.obj", 2, "the plane is written as");
    assert_eq!(folder.text("count case.json '5 -1, 5 1, -1 1, -1 -1'"), "2\n");
    write(r#""arcs": [[[0, 0], [4, 0]]]"#);
    folder.fails("count case.json", 1, "arc 0, after point 0, runs through obstacle point 1");
    write(r#""curves": [[[0, 0, 0]]]"#);
    folder.fails("count case.json", 1, "column");
    folder.write("case.json", r#"{"plane": {"point": []}, "curves": []}"#);
    folder.fails("count case.json", 1, "unknown field `point`");
}
