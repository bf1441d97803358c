//! Polylines among points, whose crossings were counted by other methods.

use std::{env, fs};

use multicurve::Ends;
use serde_json::{Value, from_value};

use super::Scene;

fn check(folder: &str) {
    let text = fs::read_to_string(format!("{folder}/plane.jsonl")).unwrap();
    assert!(!text.is_empty());
    for (line, case) in (1..).zip(text.lines()) {
        let case: Value = serde_json::from_str(case).unwrap();
        let [polygons, curves, arcs] = [&case["plane"]["polygons"], &case["curves"], &case["arcs"]]
            .map(|lines| from_value(lines.clone()).unwrap_or_default());
        let points = from_value(case["plane"]["points"].clone()).unwrap();
        let scene = Scene { points, polygons, curves, arcs };
        let matrix: Vec<Vec<u64>> = from_value(case["expect"]["matrix"].clone()).unwrap();
        assert_eq!(scene.check(Ends::Fixed), matrix.concat(), "line {line}");
        assert_eq!(scene.untangle(None).unwrap().crossings(), case["expect"]["crossings"]);
    }
}

#[test]
fn sample() {
    check(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases"));
}

#[test]
#[ignore = "needs the cases, in the folder that MULTICURVE_CASES names"]
fn all() {
    check(&env::var("MULTICURVE_CASES").unwrap());
}
