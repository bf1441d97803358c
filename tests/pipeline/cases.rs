//! Cases whose answers were computed by other methods.

use std::path::Path;

use multicurve::Workspace;
use serde_json::{Value, from_value};

use crate::common::{group::homotopic, list, map::Map, slow, walks};

fn check(workspace: &mut Workspace, case: &Value, place: &str) {
    let [next, holes] =
        ["next", "holes"].map(|key| from_value(case["surface"][key].clone()).unwrap());
    let map = Map { next, holes };
    let given: Vec<Vec<u32>> = from_value(case["curves"].clone()).unwrap();
    let (surface, curves, expect) = (map.surface(), list(&given), &case["expect"]);
    let (curves, crossings) = (curves.as_curves(), expect["crossings"].as_u64().unwrap());

    assert_eq!(surface.components()[0].genus, expect["genus"], "{place}");
    assert_eq!(surface.intersection_number(workspace, curves), Ok(crossings), "{place}");
    let matrix: Vec<Vec<u64>> = from_value(expect["matrix"].clone()).unwrap();
    assert_eq!(surface.intersection_matrix(workspace, curves), Ok(matrix.concat()), "{place}");

    let drawing = surface.minimal_position(workspace, curves).unwrap();
    let drawn = walks(drawing.curves());
    assert_eq!(drawing.crossings(), crossings, "{place}");
    assert_eq!(slow::crossings(&map, &drawn, drawing.lanes()).len() as u64, crossings, "{place}");
    assert_eq!(drawn.len(), given.len(), "{place}");
    for (index, (given, drawn)) in given.iter().zip(&drawn).enumerate() {
        assert!(homotopic(&map, given, drawn), "{place}");
        let exponent = surface.classify(workspace, given).unwrap().exponent;
        assert_eq!(exponent, expect["exponents"][index], "{place}");
        assert_eq!(drawn.is_empty(), exponent == 0, "{place}");
    }
}

fn check_folder(folder: &Path) {
    let workspace = &mut Workspace::new();
    for name in ["closed", "holes", "flat", "strips", "parallel"] {
        let text = std::fs::read_to_string(folder.join(format!("{name}.jsonl"))).unwrap();
        assert!(!text.is_empty());
        for (line, case) in (1..).zip(text.lines()) {
            check(workspace, &serde_json::from_str(case).unwrap(), &format!("{name}, line {line}"));
        }
    }
}

#[test]
fn sample() {
    check_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases"));
}

#[test]
#[ignore = "needs the full set of cases, in the folder that MULTICURVE_CASES names"]
fn all() {
    check_folder(Path::new(&std::env::var("MULTICURVE_CASES").unwrap()));
}
