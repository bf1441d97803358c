//! Curve lists and cases as other programs write them: the right curves, or the real cause.

use multicurve_cli::read::{
    curves::{self, Entries},
    part::{self, Part},
    points, table, words,
};
use proptest::{collection::vec, prelude::*, sample::select};

use crate::{Folder, common::config};

/// What a run with `list` as its curves prints, and its notices.
pub fn with_list(folder: &Folder, line: &str, list: &str) -> (String, String) {
    folder.write("list", list);
    let output = folder.run(&format!("{line} --curves list"));
    let [printed, notices] =
        [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    assert!(output.status.success(), "{list}: {notices}");
    (printed, notices)
}

/// Each list gives the same drawing as the curves in `operands`, with nothing to remark on.
fn assert_read_as(surface: &str, operands: &str, lists: &[&str]) {
    let (folder, line) = (Folder::new(), format!("untangle {surface} --best-lanes"));
    let expected = (folder.text(&format!("{line} {operands}")), String::new());
    for list in lists {
        assert_eq!(with_list(&folder, &line, list), expected, "{list}");
    }
}

#[test]
fn lists_of_vertices_are_read_as_python_prints_them() {
    assert_read_as(
        "torus.off",
        "'2 5 8 11' '0 3 6 9'",
        &[
            "[[ 2  5  8 11]\n [ 0  3  6  9]]",
            "[[ 2.  5.\n   8. 11.]\n [ 0.  3.\n   6.  9.]]",
            "[ 2  5\n  8 11]\n[0 3 6 9]",
            "array([[ 2,  5,  8, 11],\n       [ 0,  3,  6,  9]], dtype=int32)",
            "[array([ 2,  5,  8, 11]), array([0, 3, 6, 9], dtype=uint32)]",
            "[list([2, 5, 8, 11]) list([0, 3, 6, 9])]",
            "[[np.int64(2), np.int64(5), np.int64(8), np.int64(11)], (0, 3, 6, 9)]",
            "[[2,5,8,11], [0,3,6,9]]",
            "[\n [\n  2,\n  5,\n  8,\n  11\n ],\n [0, 3, 6, 9]\n]",
            "[\"2 5 8 11\", \"0 3 6 9\"]",
            "[[\"2\", \"5\", \"8\", \"11\"], [\"0\", \"3\", \"6\", \"9\"]]",
            "# two rings\n{\"name\": \"rings\",\n \"curves\": [[2, 5, 8, 11], [0, 3, 6, 9]]}",
            "{\"vertex_loops\": [[2, 5, 8, 11], [0, 3, 6, 9]], \"curves\": [[0]]}",
        ],
    );
}

#[test]
fn a_list_of_edge_loops_is_not_one_loop() {
    let (first, second) = ("[[0, 3], [1, 4], [2, 5]]", "[[3, 6], [4, 7], [5, 8]]");
    let both = format!("[{first}, {second}]");
    assert_read_as(
        "torus.off --as edges",
        "'0-3 1-4 2-5' '3-6 4-7 5-8'",
        &[
            &both,
            &both.replace(", ", ",\n"),
            &both.replace(',', ""),
            &format!("{first}\n{second}"),
            "[[0, 3, 1, 4, 2, 5], [3, 6, 4, 7, 5, 8]]",
            "[(0, 3), (1, 4), (2, 5)]\n(3, 6) (4, 7) (5, 8)",
        ],
    );
    let folder = Folder::new();
    assert_eq!(folder.text(&format!("matrix torus.off --as edges '{both}'")), "0 0\n0 0\n");
}

#[test]
fn lists_of_words_are_read() {
    assert_read_as(
        "--polygon abABcdCD",
        "aabb aBd",
        &[
            "[\"aabb\", \"aBd\"]",
            "[\n  \"aabb\",\n  \"a b\\u207b\\u00b9 d\"\n]",
            "['aabb', \"ab'd\"]",
            "['aabb'\n 'aBd']",
            "[[\"a\", \"a\", \"b\", \"b\"], [\"a\", \"B\", \"d\"]]",
            "{\"curves\": [\"aabb\", \"aBd\"]}",
        ],
    );
    assert_read_as("--polygon '1 2 -1 -2'", "'1 -2' 2", &["[[1, -2], [2]]"]);
}

#[test]
fn our_own_json_is_read_back_in_its_notation() {
    let folder = Folder::new();
    for surface in
        ["--genus 2", "case.json", "torus.obj", "torus.off --as faces", "torus.off --as edges"]
    {
        let classes = folder.text(&format!("matrix {surface} --homology-basis"));
        for command in ["homology-basis", "untangle --homology-basis"] {
            let list = folder.text(&format!("{command} {surface} --json"));
            let read = with_list(&folder, &format!("matrix {surface}"), &list);
            assert_eq!(read, (classes.clone(), String::new()), "{list}");
        }
    }
    folder.fails("count torus.off --curves list", 1, "need a mesh and --as edges");
    folder.fails("count torus.off --curves case.json", 1, "half-edges of its own surface");
}

#[test]
fn marked_labels_of_a_table_are_skipped() {
    let folder = Folder::new();
    for (surface, operands, table) in [
        ("torus.off --as waypoints", "'0 3 6 9' '1 4 7 10'", ",0,1,2,3\n0,0,3,6,9\n1,1,4,7,10\n"),
        ("torus.off", "'0 1 2' '0 3 6 9'", "\t0\t1\t2\t3\n4\t0\t1\t2\t\n7\t0\t3\t6\t9.0\n"),
        ("torus.off", "'3 4 5'", "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",3,4,5\n"),
        ("torus.off", "'0 1 2' '0 3 6 9'", ",loop\n0,\"[0, 1, 2]\"\n1,\"[0, 3, 6, 9]\"\n"),
        ("torus.off", "'3 4 5'", ",0.0,1.0,2.0,\n0.0,3.0,4.0,5.0,\n"),
        ("--polygon abAB", "aab b", ",0\n0,aab\n1,b\n"),
    ] {
        let line = format!("untangle {surface} --best-lanes");
        let (printed, notices) = with_list(&folder, &line, table);
        assert_eq!(printed, folder.text(&format!("{line} {operands}")), "{table}");
        assert!(notices.contains("list: skipped the header on line 1"), "{notices}");
    }
}

#[test]
fn what_may_be_meant_otherwise_gets_a_notice() {
    let (folder, waypoints) = (Folder::new(), "count torus.off --as waypoints");
    for (line, list, notice) in [
        (waypoints, "0,1,2,3\n0,3,6,9\n", "header=False"),
        (waypoints, ",2,3,5\n0,3,6,9\n", "empty cell like a header"),
        (waypoints, "0,0,3,6,9\n1,1,4,7,10\n", "index=False"),
        (waypoints, "   0  1  2   3\n0  0  3  6   9\n1  1  4  7  10\n", "printed table"),
        (waypoints, "0 3 6 9\n0 7\n2 8", "curves 1, 2: two vertices"),
        (waypoints, "0 7", "--arcs"),
        ("count case.json", "0\n0\n2\n2\n2\n", "column"),
    ] {
        let (_, notices) = with_list(&folder, line, list);
        assert!(notices.contains(notice), "{list}: {notices}");
    }
    assert_eq!(with_list(&folder, "count case.json", "[0]\n[2]\n"), ("1\n".into(), "".into()));
    assert_eq!(with_list(&folder, "count torus.off", "0 1 2\n3 4 5"), ("0\n".into(), "".into()));
}

#[test]
fn a_refusal_names_the_real_cause() {
    let folder = Folder::new();
    for (surface, list, cause) in [
        ("torus.off", "[[0, 1, 2, -1],\n [0, 3, 6, 9]]", "found \"-1\"; if this pads"),
        ("torus.off", "[\n[0,\n1,\n2],\n[0, 3, 6, null]]", "line 5: expected a whole number"),
        ("torus.off", "[[0 1 2 ... 0 1 2]]", "savetxt"),
        ("torus.off", "[[0, 1, 2],\n [0, 3, 6, 9]", "line 1: a bracket is never closed"),
        ("torus.off", "[0, 1, 2)", "matches none"),
        ("torus.off", "[[0, 1, 2], 3]", "both numbers and lists"),
        ("torus.off", "[[[0, 3], [1, 4], [2, 5]]]", "add --as edges"),
        ("torus.off", "[[0], [1], [2]]", "column"),
        ("torus.off", "[[[[[0]]]]]", "too deep"),
        ("torus.off", "{\"curves\":\n[[0, 1, 2],\n[0, 4, 8]]}", "line 3: curve 1, step 0"),
        ("torus.off", "{\"loops\": [[0, 1, 2]]}", "no \"curves\""),
        ("torus.off", ",id,from,to\n0,5,1,2", "the header names several columns"),
        ("torus.off", ",0,1,2\n0,0,1,2\n1,0,4,8", "line 3: curve 1"),
        ("torus.off --as waypoints", "0 7\n1 8\n2 9", "--arcs"),
        ("--polygon abAB", "ab\n\nax", "line 3: curve 1"),
        ("--polygon abAB", "[\"ab\", 7]", "curve 1: expected a word"),
        ("--polygon abAB", "['ab', 'b]", "never closed"),
    ] {
        folder.write("list", list);
        folder.fails(&format!("count {surface} --curves list"), 1, cause);
    }
}

#[test]
fn keys_out_of_place_are_not_passed_over() {
    let folder = Folder::new();
    let case = |inside: &str, beside: &str| {
        let surface = format!(r#""surface": {{"next": [2, 3, 1, 0]{inside}}}"#);
        folder.write(
            "c.json",
            format!(r#"{{{surface}{beside}, "curves": [[0, 2, 1, 3, 0, 2, 1, 3]]}}"#),
        );
    };
    case("", r#", "holes": [0]"#);
    folder.fails("count c.json", 1, r#""holes" stands beside "surface""#);
    case(r#", "holes": [0]"#, r#", "holes": 1"#);
    assert_eq!(folder.text("count c.json"), "1\n");
    case(r#", "hole": [0]"#, "");
    let notices = String::from_utf8(folder.run("count c.json").stderr).unwrap();
    assert!(notices.contains(r#"ignored "hole""#), "{notices}");
}

const PIECES: [&str; 29] = [
    "x,y,z",
    "curve,vertex",
    ";",
    "1,5",
    "LINESTRING",
    "[",
    "[",
    "]",
    "]",
    "(",
    ")",
    "{",
    "}",
    ",",
    ",",
    " ",
    "\t",
    "\n",
    "\n",
    "0",
    "1",
    "2-3",
    "\"",
    "'",
    "array(",
    "dtype=",
    "arcs:",
    "\"arcs\":",
    "é#",
];

proptest! {
    #![proptest_config(config(2000))]

    #[test]
    fn no_text_makes_a_reader_of_lists_panic(pieces in vec(select(&PIECES[..]), 0..16)) {
        let text = pieces.concat();
        for wanted in [Part::Curves, Part::Arcs] {
            part::is_marked(&text, wanted);
            let Ok(text) = part::of(&text, wanted, None) else { continue };
            let _ = table::read(&text, table::Content::Words, &|_| {});
            let _ = table::read(&text, table::Content::Numbers, &|_| {});
            let _ = [2, 3].map(|dimension| points::lists(&text, wanted, dimension, &|_| {}));
            let _ = words::word_list(&text);
            for entries in [Entries::Numbers, Entries::Edges, Entries::EndsAndEdges] {
                let _ = curves::lists(&text, entries);
            }
        }
    }

    #[test]
    fn where_lines_break_in_brackets_changes_nothing(
        lists in vec(vec(0..2000_u32, 0..5), 1..4),
        gaps in vec(select(&[" ", "\n", " \n  "][..]), 20),
        comma in select(&["", ","][..]),
    ) {
        let printed = format!("{lists:?}").replace(',', comma);
        let text: String = printed.split(' ').zip(gaps).flat_map(<[_; 2]>::from).collect();
        let read = curves::lists(&text, Entries::Numbers).unwrap();
        prop_assert_eq!(read.into_iter().map(|(_, list)| list).collect::<Vec<_>>(), lists);
    }
}
