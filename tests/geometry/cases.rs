//! Loops and paths on real meshes, whose crossings were counted by other methods.

use std::{collections::HashMap, env, fs};

use serde_json::{Value, from_value};

use crate::checks::check_untangled;
use crate::shapes::{Shape, vertices};

#[test]
#[ignore = "needs the cases and the meshes, in the folders that MULTICURVE_CASES and MULTICURVE_MESHES name"]
fn all() {
    let read = |folder: &str, name: &str| {
        fs::read_to_string(format!("{}/{name}", env::var(folder).unwrap())).unwrap()
    };
    let mut meshes = HashMap::new();
    for file in ["meshes.jsonl", "pins.jsonl"] {
        let text = read("MULTICURVE_CASES", file);
        assert!(!text.is_empty());
        for (line, case) in (1..).zip(text.lines()) {
            println!("{file}, line {line}");
            let case: Value = serde_json::from_str(case).unwrap();
            let name = case["mesh"].as_str().unwrap();
            let mesh = meshes
                .entry(name.to_owned())
                .or_insert_with(|| Shape::from_off(&read("MULTICURVE_MESHES", name)).mesh());
            let [loops, paths]: [Vec<Vec<u32>>; 2] = ["vertex_loops", "vertex_paths"]
                .map(|key| from_value(case[key].clone()).unwrap_or_default());
            let matrix: Vec<Vec<u64>> = from_value(case["expect"]["matrix"].clone()).unwrap();
            assert_eq!(
                check_untangled(mesh, &vertices(&loops), &vertices(&paths)),
                matrix.concat()
            );
        }
    }
}
