//! JSON Lines batches.

use std::{fmt::Write, fs::File};

use crate::{Folder, assert_fails};

/// Cases on the torus whose answers are 0, 1, 2, and so on up to 40, over and over.
fn batch(lines: usize) -> (String, String) {
    let (mut cases, mut answers) = (String::new(), String::new());
    for crossings in (0..lines).map(|line| line % 41) {
        let curve = vec![0; crossings + 1];
        writeln!(cases, r#"{{"surface": {{"next": [2, 3, 1, 0]}}, "curves": [{curve:?}]}}"#)
            .unwrap();
        writeln!(answers, "{crossings}").unwrap();
    }
    (cases, answers)
}

#[test]
fn answers_keep_their_order_on_any_number_of_threads() {
    let (folder, (cases, answers)) = (Folder::new(), batch(3000));
    folder.write("many.jsonl", cases);
    for threads in ["", "--threads 1", "--threads 5"] {
        assert_eq!(folder.text(&format!("count many.jsonl {threads}")), answers);
    }
    let input = File::open(folder.path("many.jsonl")).unwrap();
    let piped = folder.command("count -").stdin(input).output().unwrap();
    assert_eq!((piped.stdout, piped.stderr), (answers.into(), vec![]));
}

#[test]
fn the_first_bad_line_is_named_and_ends_the_batch() {
    let (folder, (cases, answers)) = (Folder::new(), batch(1000));
    for (bad, cause) in [
        (r#"{"surface": {"next": [2, 3, 1, 0]}, "curves": [[0, 9]]}"#, "curve 0, step 1"),
        (r#"{"surface": {"next": [2, 3, 1, 0]}}"#, r#"the case has no "curves""#),
        (r#"{"surface": {"next": [2, -3]}}"#, "invalid type: integer `-3`"),
        (r#"{"surface": NaN}"#, r#"expected value at column 13, found "NaN}""#),
        (r#"{"surface": {"#, "EOF while parsing an object at column 13"),
    ] {
        folder.write("bad.jsonl", format!("{cases}\n{bad}\n{cases}nonsense"));
        let output = folder.run("count bad.jsonl");
        assert_fails(&output, 1, &format!("bad.jsonl: line 1002: {cause}"));
        assert_eq!(output.stdout, answers.as_bytes());
    }
}

#[test]
fn with_keep_going_each_bad_line_has_a_record_in_its_place() {
    let (folder, (cases, answers)) = (Folder::new(), batch(700));
    let bad = r#"{"surface": {"next": [0, 0]}}"#;
    let cause = "next is not a permutation: next[0] and next[1] are both 0";
    folder.write("bad.json", format!("[oops\n{cases}{bad}\n{cases}"));
    for threads in [1, 3] {
        let output = folder.run(&format!("count bad.json --keep-going --threads {threads}"));
        assert_fails(&output, 1, "bad.json: refused lines 1, 702");
        let printed = String::from_utf8(output.stdout).unwrap();
        let (first, rest) = printed.split_once('\n').unwrap();
        assert!(first.starts_with("error: line 1: "), "{first}");
        assert_eq!(rest, format!("{answers}error: line 702: {cause}\n{answers}"));
    }
    assert_fails(&folder.run("untangle bad.json --keep-going --output all.jsonl"), 1, "702");
    let written = std::fs::read_to_string(folder.path("all.jsonl")).unwrap();
    assert_eq!(written.lines().count(), 1402);
    assert_eq!(written.lines().nth(701), Some(&*format!(r#"{{"error":"{cause}","line":702}}"#)));

    let streamed = folder.run("crossings bad.json --keep-going --json");
    assert_fails(&streamed, 1, "refused lines 1, 702");
    let streamed = String::from_utf8(streamed.stdout).unwrap();
    assert!(streamed.contains(cause) && streamed.contains(r#""line":1402"#));
    folder.write("good.jsonl", cases);
    assert_eq!(folder.text("count good.jsonl --keep-going"), answers);
}

#[test]
fn crossings_name_the_line_of_their_case() {
    let printed = Folder::new().text("crossings batch.jsonl --json");
    let line = |text| serde_json::from_str::<serde_json::Value>(text).unwrap()["line"].clone();
    assert_eq!(printed.lines().map(line).collect::<Vec<_>>(), [1, 3, 3]);
}

#[test]
fn an_empty_file_or_an_array_is_no_batch() {
    let folder = Folder::new();
    for (text, cause) in [("\n", "no cases"), ("[{}, {}]", "one case a line")] {
        folder.write("cases.jsonl", text);
        folder.fails("count cases.jsonl", 1, cause);
    }
}

#[test]
fn each_curve_or_pair_gets_its_entry_of_the_matrix() {
    let (folder, case) = (Folder::new(), r#""surface": {"next": [2, 3, 1, 0], "holes": [0]}"#);
    let curves = r#""curves": [[0, 0, 2, 2], [0, 3], [2, 2, 2]]"#;
    let arcs = r#""arcs": [[0, 2, 2, 1], [1, 0, 0, 2, 3], [2, 0, 3, 3, 0]], "ends": "fixed""#;
    folder.write("case.json", format!("{{{case}, {curves}, {arcs}}}"));
    let matrix = folder.text("matrix case.json");
    let rows: Vec<Vec<_>> = matrix.lines().map(|row| row.split_whitespace().collect()).collect();
    for (command, cells) in [
        ("count --each", (0..6).map(|index| [index; 2]).collect()),
        ("between --each", (1..6).map(|index| [0, index]).collect()),
        ("between --pairs", vec![[0, 1], [2, 3], [4, 5]]),
    ] {
        let expected: Vec<_> = cells.into_iter().map(|[row, column]| rows[row][column]).collect();
        assert_eq!(folder.text(&format!("{command} case.json")), expected.join("\n") + "\n");
    }
    folder.fails("between --pairs --polygon abAB a b a", 1, "two by two, but there are 3");
    folder.write("bad.json", format!(r#"{{{case}, "curves": [[0], [2], [0], [9]]}}"#));
    for command in ["count --each", "between --each", "between --pairs"] {
        folder.fails(&format!("{command} bad.json"), 1, "bad.json: curve 3, step 0");
    }
}
