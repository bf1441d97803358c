//! The files that must keep up with `src/ffi/`.

use std::{collections::HashSet, fs};

use multicurve_core::ffi::HEADER;

use crate::program::{read, root};

/// The text of every file in a folder and below it, whose name has that ending.
fn read_all(folder: &str, ending: &str) -> String {
    let (mut text, mut paths) = (String::new(), vec![root().join(folder)]);
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.to_string_lossy().ends_with(ending) {
            text += &fs::read_to_string(path).unwrap();
        }
    }
    text
}

fn names(text: &str) -> HashSet<&str> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_').collect()
}

/// The name of each function, and whether it runs in a workspace.
fn functions() -> Vec<(&'static str, bool)> {
    let lines = HEADER.lines().filter(|line| line.starts_with(char::is_alphabetic));
    let prototypes = lines.filter(|line| !line.starts_with("typedef"));
    let split = |(head, parameters): (&'static str, &str)| {
        let name = head.rsplit([' ', '*']).next().unwrap();
        (name, parameters.starts_with("mcv_workspace *") && !name.starts_with("mcv_workspace_"))
    };
    let all: Vec<_> = prototypes.filter_map(|line| line.split_once('(')).map(split).collect();
    assert!(all.contains(&("mcv_fills", true)) && all.contains(&("mcv_text_data", false)));
    all
}

#[test]
fn the_committed_header_is_the_generated_one() {
    assert!(read("include/multicurve.h") == HEADER, "it is stale; run python3 python/generate.py");
}

#[test]
fn every_call_is_in_the_table_of_calls_and_in_the_fuzz_target() {
    let (calls, fuzz) = (read_all("ffi-tests/c", ".h"), read_all("fuzz/src/c_abi", ".rs"));
    let fuzzed = names(&fuzz);
    for (name, _) in functions().into_iter().filter(|&(_, in_workspace)| in_workspace) {
        assert!(calls.contains(&format!("X({name},")), "ffi-tests/c/calls.h lacks {name}");
        assert!(fuzzed.contains(name), "fuzz/src/c_abi/ lacks {name}");
    }
}
