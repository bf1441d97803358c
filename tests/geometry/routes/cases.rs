//! Routes whose lengths were found on a visibility graph.

use std::{env, fs};

use serde_json::{Value, from_value};

use super::{Room, agree, count};

fn check(folder: &str) {
    let text = fs::read_to_string(format!("{folder}/routes.jsonl")).unwrap();
    assert!(!text.is_empty());
    for (line, case) in (1..).zip(text.lines()) {
        let case: Value = serde_json::from_str(case).unwrap();
        let plane = &case["plane"];
        let [polygons, walls] =
            ["polygons", "walls"].map(|key| from_value(plane[key].clone()).unwrap_or_default());
        let boundary = from_value(plane["boundary"].clone()).into_iter().collect();
        let room =
            Room { polygons, walls, boundary, merge: plane["merge"] == true, ..Room::default() };
        let ends = ["from", "to"].map(|key| from_value(case[key].clone()).unwrap());
        let found = room.lengths(ends, count(from_value(case["count"].clone()).unwrap()));
        let expected: Vec<f64> = from_value(case["expect"]["lengths"].clone()).unwrap();
        assert!(agree(&found, &expected, 1e-4), "line {line}: {found:?}, not {expected:?}");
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
