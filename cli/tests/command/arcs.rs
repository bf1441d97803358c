//! Arcs on words and on half-edges, and the files that hold them.

use std::{fs, path::Path};

use serde_json::{Value, json};

use crate::{
    Folder,
    common::{arcs, map::Map},
    named_folder, typed,
};

const DISC: &str = "--rotation abcdef --arc a::d --arc b::e --arc c::f";
const TORUS: &str = "--rotation 'abAB | holes: all'";

fn check_batch(cases: &Path) {
    let (folder, text) = (Folder::new(), fs::read_to_string(cases.join("arcs.jsonl")).unwrap());
    let parsed = |text: &str| -> Vec<Value> {
        text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    };
    let cases = parsed(&text);
    folder.write("cases.jsonl", text);
    let check = |line: &str, key: &str| {
        let answers = parsed(&folder.text(&format!("{line} --json")));
        assert_eq!(answers.len(), cases.len());
        for (case, answer) in cases.iter().zip(answers) {
            assert_eq!(answer[key], case["expect"][key], "{line}: {case}");
        }
    };
    check("count cases.jsonl", "crossings");
    check("matrix cases.jsonl", "matrix");
    for method in ["", "--fast"] {
        folder.text(&format!("untangle cases.jsonl {method} --output drawn.jsonl"));
        check("recount drawn.jsonl", "crossings");
        check("matrix drawn.jsonl", "matrix");
        for (case, drawing) in cases.iter().zip(parsed(&folder.read("drawn.jsonl"))) {
            let map = map_of(&drawing);
            assert_eq!(recounted(&drawing), case["expect"]["crossings"], "{case}");
            let [given, drawn]: [Vec<Vec<u32>>; 2] = [case, &drawing].map(|of| typed(&of["arcs"]));
            assert_eq!(given.len(), drawn.len());
            for (given, drawn) in given.iter().zip(&drawn) {
                let slides = |_| case["ends"] != "fixed";
                assert!(arcs::homotopic_arcs(&map, given, drawn, slides), "{case}");
            }
        }
    }
}

fn map_of(drawing: &Value) -> Map {
    Map { next: typed(&drawing["surface"]["next"]), holes: typed(&drawing["surface"]["holes"]) }
}

/// The crossings of a JSON drawing with arcs, by trying every pair of passes.
pub fn recounted(drawing: &Value) -> usize {
    let [curves, arcs, lanes, arc_lanes]: [Vec<Vec<u32>>; 4] =
        ["curves", "arcs", "lanes", "arc_lanes"].map(|key| typed(&drawing[key]));
    arcs::crossings(&map_of(drawing), &curves, &arcs, &[lanes, arc_lanes].concat().concat()).len()
}

#[test]
fn sample_cases() {
    check_batch(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/cases"));
}

#[test]
#[ignore = "needs MULTICURVE_CASES"]
fn all_cases() {
    check_batch(&named_folder("MULTICURVE_CASES"));
}

#[test]
fn ends_slide_unless_they_are_fixed() {
    let folder = Folder::new();
    assert_eq!(folder.text(&format!("count {DISC}")), "0\n");
    assert_eq!(folder.json(&format!("untangle {DISC}"))["trivial"], json!([0, 1, 2]));
    let notices = folder.run(&format!("untangle {DISC} --output slid.txt")).stderr;
    assert_eq!(notices, b"notice: arcs 0, 1, 2 vanished as trivial\n");
    for method in ["", "--shortest", "--fast", "--best-lanes"] {
        let line = format!("untangle {DISC} --ends fixed {method} --output disc.json");
        assert_eq!(folder.text(&line), "3\n");
        assert_eq!(folder.text("count disc.json"), "3\n");
        assert_eq!(folder.text("count disc.json --ends slide"), "0\n");
        assert_eq!(folder.text("crossings disc.json").lines().count(), 3);
    }
}

#[test]
fn every_question_takes_arcs() {
    let folder = Folder::new();
    let ask = |command: &str, rest: &str| folder.json(&format!("{command} {TORUS} {rest}"));
    // The curve (1, 0), and the saddle connections (2, 1) and (1, 2).
    let all = "a --arc A:a:a --arc A:b:a";
    assert_eq!(ask("matrix", all)["matrix"], json!([[0, 1, 2], [1, 0, 2], [2, 2, 0]]));
    assert_eq!(ask("between", all)["crossings"], 3);
    assert_eq!(ask("between --first 2", all)["crossings"], 4);
    assert_eq!(ask("between", "--arc A:a:a --arc A:b:a")["crossings"], 2);
    assert_eq!(ask("fills", all)["fills"], true);
    assert_eq!(ask("fills", "--arc A:a:a")["fills"], false);
    assert_eq!(ask("homotopic", "--arc A:a:a --arc A:abB:a")["homotopic"], true);
    assert_eq!(ask("homotopic", "--arc A:a:a --arc A:b:a")["homotopic"], false);

    let arcs = "ab --arc A:a:a --arc a:A:A --arc a::a";
    let (classes, undirected) = (ask("classify", arcs), ask("classify --undirected", arcs));
    assert_eq!(classes["curves"][0]["exponent"], 1);
    let trivial = json!({"trivial": true, "simple": true, "crossings": 0, "canonical_key": []});
    assert_eq!((&classes["arcs"][0]["trivial"], &classes["arcs"][2]), (&json!(false), &trivial));
    assert_ne!(classes["arcs"][0], classes["arcs"][1]);
    assert_eq!(undirected["arcs"][0], undirected["arcs"][1]);
}

#[test]
fn paths_have_keys() {
    let keys = &Folder::new().json("classify torus.off --paths '0 1 4' '0 3 4' '0 2 1 4'")["paths"];
    assert_eq!(keys[0]["canonical_key"], keys[1]["canonical_key"]);
    assert_ne!(keys[0]["canonical_key"], keys[2]["canonical_key"]);
}

#[test]
fn only_a_file_with_arcs_has_version_2() {
    let folder = Folder::new();
    folder.write("none.txt", "[]");
    for (line, version) in [
        (DISC, 2),
        ("torus.off --arc '0 1'", 2),
        ("torus.off '0 1 2' --arcs none.txt --ends slide", 1),
        ("torus.off --as faces --punctures all '0 1 2'", 1),
    ] {
        let drawing = folder.json(&format!("untangle {line}"));
        assert_eq!(drawing["format_version"], version, "{line}");
        assert_eq!(drawing.get("arcs").is_some(), version == 2, "{line}");
    }
    assert_eq!(
        folder.text("recount drawing-v2-pins.json"),
        folder.text("count drawing-v2-pins.json")
    );
    assert_eq!(folder.text("count drawing-v2-pins.json"), "1\n");
}

#[test]
fn printed_arcs_are_read_back() {
    let folder = Folder::new();
    for (surface, walks) in [
        (TORUS, "a --arc A:a:a --arc A:b:a --arc ()"),
        ("torus.off", "'3 4 5' --arc '0 3 6'"),
        ("torus.off --as faces", "'3 4 5' --arc '0 0 3 6'"),
        ("torus.off --as edges", "'3-6 4-7 5-8' --arc '0 3-4 6' --arc '0 (1, 4) 5'"),
        ("torus.off --as edges", "--arc '0 1' --arc '0 3'"),
    ] {
        let line = format!("untangle {surface} --best-lanes");
        let expected = folder.text(&format!("{line} {walks}"));
        for name in ["out.txt", "out.json"] {
            folder.text(&format!("{line} {walks} --output {name}"));
            assert_eq!(folder.text(&format!("{line} --curves {name} --arcs {name}")), expected);
            let notices = folder.run(&format!("count {surface} --curves {name}")).stderr;
            assert!(String::from_utf8_lossy(&notices).contains(&format!("add --arcs {name}")));
        }
    }
}

#[test]
fn the_command_line_replaces_only_what_it_gives() {
    let folder = Folder::new();
    folder.text(&format!("untangle {TORUS} a --arc A:b:a --output case.json"));
    assert_eq!(folder.text("count case.json"), "2\n");
    assert_eq!(folder.text("count case.json 2"), "1\n");
    assert_eq!(folder.text("count case.json --arc '1 0 0'"), "1\n");
    folder.fails("recount case.json --arc '1 0 0'", 1, "no drawing");
}

#[test]
fn bad_arcs_are_named() {
    let folder = Folder::new();
    for (surface, list, cause) in [
        (TORUS, "A:a:a\n\nA:a", "list: line 3: arc 1"),
        ("--rotation abAB", "A:a:a", "hole"),
        ("torus.off", "0 1\n0 4", "list: line 2: arc 1"),
        ("torus.off", "0 1\n# far\n3 99", "list: line 3: arc 1 ends at vertex 99"),
        ("torus.obj", "0 3", "this mesh counts from 1"),
        ("torus.off --as faces", "0 0 99", "list: line 1: arc 0 ends at vertex 99"),
        ("torus.off", "0 1 2\n1 4", "list: line 1: arc 0"),
        ("torus.off '0 1 2'", "1 4", "vertex 1"),
        ("torus.off", "0\n1\n2", "column"),
        ("torus.off", "{\"curves\": [[0, 1]]}", "no \"arcs\""),
    ] {
        folder.write("list", list);
        folder.fails(&format!("count {surface} --arcs list"), 1, cause);
    }
    for (keys, cause) in [
        (r#""arcs": [[0, 0]], "ends": "loose""#, r#""ends" is "slide" or "fixed""#),
        (r#""arcs": [[0, 0]], "pins": [0]"#, r#""pins" stands beside"#),
        (r#""arcs": [[0, 0]], "arc_lanes": [[0]]"#, "arc 0 has 2 entries but 1 lanes"),
        (r#""arcs": [[0, 0]], "curves": [], "lanes": []"#, "0 lists of arc_lanes for 1 arcs"),
        (r#""arcs": [[0]]"#, "arc 0"),
    ] {
        folder
            .write("c.json", format!(r#"{{"surface": {{"next": [0, 1], "holes": [0]}}, {keys}}}"#));
        folder.fails("count c.json", 1, cause);
    }
    folder.fails("count torus.off '0 1 4'", 1, "--arcs");
    folder.fails(&format!("count {TORUS} A:a:a"), 1, "--arcs");
    folder.fails(&format!("homotopic {TORUS} a --arc A:a:a"), 1, "two curves or two arcs");
    folder.fails("info torus.off --arc '0 1'", 2, "no meaning");
    folder.fails("count torus.off --curves - --arcs -", 2, "standard input");
}
