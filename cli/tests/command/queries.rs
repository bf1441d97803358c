//! Each command, on values that can be checked by hand.

use serde_json::json;

use crate::{Folder, typed};

#[test]
fn counts_on_every_kind_of_input() {
    let folder = Folder::new();
    for (line, crossings) in [
        ("--example", 18),
        ("--polygon abABcdCD aabb acbd aBd", 18),
        ("--polygon abABcdCD --curves words.txt", 18),
        ("--polygon 'abcdABCD | holes: all' aBd", 1),
        ("--rotation 'abcdABCD | holes: all' aBd", 0),
        ("--rotation 'abcdABCD | holes: all' abbCbbC", 4),
        ("--polygon 'abcdABCD | holes: all' --as edges --punctures all abbCbbC", 4),
        ("--genus 1 a1^3 b1^2", 9),
        ("--genus 1 --holes 1 'a1^2 b1^2'", 1),
        ("case.json", 3),
        ("case.json '0 0' 2", 3),
        ("torus.off '0 1 2' '0 3 6 9 0'", 1),
        ("torus.off --homology-basis", 1),
        ("torus.off --as faces '0 1 2' '0 3 6 9'", 1),
        ("torus.off --as edges '0-3 1-4 2-5' '(0,1) (3,4) (6,7) (9,10)'", 1),
        ("torus.off --as faces '0 1 4 3 0 1 4 3'", 0),
        ("torus.off --as faces --punctures 4 '0 1 4 3 0 1 4 3'", 1),
    ] {
        assert_eq!(folder.text(&format!("count {line}")), format!("{crossings}\n"), "{line}");
        assert_eq!(folder.json(&format!("count {line}")), json!({"crossings": crossings}));
        for method in ["--fast", "--short", "--shortest"] {
            folder.text(&format!("untangle {line} {method} --output out.json"));
            assert_eq!(folder.json("recount out.json")["crossings"], crossings, "{line}");
            assert_eq!(folder.text("crossings out.json").lines().count(), crossings);
        }
    }
}

#[test]
fn a_sparse_matrix_leaves_out_the_zeros() {
    let (folder, line) = (Folder::new(), "matrix --sparse --genus 2 'a1 a1' a2 b1");
    assert_eq!(folder.text(line), "0 0 1\n0 2 2\n2 0 2\n");
    let rows = json!({"offsets": [0, 2, 2, 3], "columns": [0, 2, 0], "values": [1, 2, 2]});
    assert_eq!(folder.json(line)["sparse_matrix"], rows);

    folder.write("normal.json", folder.text("coordinates --genus 2 --holes 1 a1 a2 b1 --json"));
    assert_eq!(folder.text("matrix --sparse normal.json"), "0 2 1\n2 0 1\n");
    let rows = json!({"offsets": [0, 1, 1, 2], "columns": [2, 0], "values": [1, 1]});
    assert_eq!(folder.json("matrix --sparse normal.json")["sparse_matrix"], rows);
}

#[test]
fn counts_beyond_32_bits_are_exact() {
    let (folder, curves) = (Folder::new(), "--polygon abAB 'a^100001 b' 'b^100003 A'");
    let count = 100_001_u64 * 100_003 + 1;
    assert_eq!(folder.text(&format!("count {curves}")), format!("{count}\n"));
    assert_eq!(folder.json(&format!("matrix {curves}"))["matrix"], json!([[0, count], [count, 0]]));
    assert_eq!(folder.json(&format!("between {curves}"))["algebraic_intersection_number"], count);
    assert_eq!(folder.json(&format!("untangle {curves} --fast -o out.json"))["crossings"], count);
    assert_eq!(folder.json("recount out.json")["crossings"], count);
}

#[test]
fn a_mesh_is_untangled_by_its_coordinates() {
    // Every ring round the hole has four steps. Those with numbers that 3 divides are outermost.
    let folder = Folder::new();
    let ring = |line: &str, key: &str| -> Vec<u32> {
        let drawing = folder.json(&format!("untangle torus.off '0 3 6 9' {line}"));
        typed::<Vec<u32>>(&drawing[key][0]).iter().map(|number| number % 3).collect()
    };
    assert!([[1; 4], [2; 4]].map(Vec::from).contains(&ring("", "vertex_loops")));
    assert_eq!(ring("--as faces", "face_loops"), [1; 4]);
    assert_eq!(ring("--as faces --shortest", "face_loops"), [1; 4]);
    assert_eq!(ring("--best-lanes", "vertex_loops"), [0; 4]);
}

#[test]
fn the_example_is_a_tangle_of_three_known_classes() {
    let folder = Folder::new();
    let keys = |input: &str| -> Vec<_> {
        let classes = folder.json(&format!("classify {input}"));
        (0..3).map(|curve| classes["curves"][curve]["canonical_key"].clone()).collect()
    };
    assert_eq!(keys("--example"), keys("--polygon abABcdCD aabb acbd aBd"));
    assert!(typed::<u64>(&folder.json("untangle --example --best-lanes")["crossings"]) > 18);
    folder.text("untangle --example --output picture.svg");
    let picture = folder.read("picture.svg");
    assert!(picture.contains("before: 24 crossings") && picture.contains("after: 18 crossings"));
}

#[test]
fn curves_are_short_unless_they_are_huge() {
    let folder = Folder::new();
    assert_eq!(folder.json("untangle --polygon abABcdCD cd ac")["words"], json!(["cd", "ac"]));
    let huge = "untangle --polygon abABcdCD '(cd)^2' '(aA)^500000'";
    assert!(String::from_utf8_lossy(&folder.run(huge).stderr).contains("only with --short"));
    assert_eq!(folder.text(huge), folder.text(&format!("{huge} --fast")));
    assert_eq!(folder.json(&format!("{huge} --short"))["words"], json!(["cdcd", "()"]));
}

#[test]
fn a_primitive_root_is_short() {
    let classes = Folder::new().json("classify --polygon abABcdCD cd '(cd)^3' 'cdcd abABcdCD'");
    for curve in 0..3 {
        let root = classes["curves"][curve]["primitive_root"].as_str().unwrap();
        assert!(["cd", "dc"].contains(&root), "{root}");
    }
}

#[test]
fn curves_that_vanish_are_named() {
    let (folder, line) = (Folder::new(), "untangle --polygon abAB abAB a bB");
    assert_eq!(folder.text(line).matches("()  # contractible").count(), 2);
    assert_eq!(folder.json(line)["contractible"], json!([0, 2]));
    let output = folder.run(&format!("{line} --output picture.svg"));
    assert_eq!(output.stdout, b"0\n");
    assert_eq!(output.stderr, b"notice: curves 0, 2 vanished as contractible\n");
}

#[test]
fn between_splits_the_curves() {
    let both = Folder::new().json("between --polygon abAB --first 2 aa A b");
    assert_eq!(both, json!({"crossings": 3, "algebraic_intersection_number": 1}));
}

#[test]
fn classify_tells_direction_on_request() {
    let folder = Folder::new();
    let classes = |flag| folder.json(&format!("classify --polygon abAB abab BABA {flag}"));
    let (directed, undirected) = (&classes("")["curves"], &classes("--undirected")["curves"]);
    assert_ne!(directed[0]["canonical_key"], directed[1]["canonical_key"]);
    assert_eq!(undirected[0]["canonical_key"], undirected[1]["canonical_key"]);
    assert_eq!((&directed[1]["exponent"], &directed[1]["simple"]), (&json!(2), &json!(false)));
    assert_eq!(directed[1]["homology_class"], json!([-2, -2]));
}

#[test]
fn paths_are_compared_with_their_ends() {
    let folder = Folder::new();
    for (line, homotopic) in [
        ("--rotation 'abAB | holes: all' ab ba", true),
        ("--rotation 'abAB | holes: all' ab ba --paths", false),
        ("--polygon abc a CB --paths", true),
        ("--polygon abc 'a # a side' C,B --paths", true),
        ("--polygon 'abc | holes: all' a CB --paths", false),
        ("torus.off '0 1 4' '0 3 4' --paths", true),
        ("torus.off '0 1' '0 2 1' --paths", false),
        ("torus.off '0 1' '0 3' --paths", false),
        ("torus.off '0 1 4 3 0' '0 1 0' --paths", true),
        ("torus.off --as faces '0 1 4' '0 3 4' --paths", true),
        ("torus.off --as faces --punctures all '0 1 4' '0 3 4' --paths", false),
        ("case.json '0 2' '2 0' --paths", true),
    ] {
        assert_eq!(folder.json(&format!("homotopic {line}"))["homotopic"], homotopic, "{line}");
    }
    folder.fails("homotopic --polygon abAB --paths a)^2(b aab", 1, "character 2");
}

#[test]
fn printed_curves_are_read_back() {
    let folder = Folder::new();
    for surface in
        ["--genus 2", "case.json", "torus.obj", "torus.off --as faces", "torus.off --as edges"]
    {
        folder.write("basis.txt", folder.text(&format!("homology-basis {surface}")));
        folder.text(&format!("untangle {surface} --curves basis.txt --output drawn.txt"));
        let classes = |curves| -> Vec<_> {
            let classes = folder.json(&format!("classify {surface} {curves}"));
            let classes = classes["curves"].as_array().unwrap().iter();
            classes.map(|class| class["canonical_key"].clone()).collect()
        };
        assert_eq!(classes("--curves basis.txt"), classes("--homology-basis"));
        assert_eq!(classes("--curves drawn.txt"), classes("--homology-basis"));
    }
}

#[test]
fn drawings_of_the_first_format_version_are_read() {
    let folder = Folder::new();
    for (sample, crossings) in [("drawing-v1-words.json", 18), ("drawing-v1-mesh.json", 3)] {
        assert_eq!(folder.json(&format!("recount {sample}"))["crossings"], crossings);
        assert_eq!(folder.json(&format!("count {sample}"))["crossings"], crossings);
    }
    let later = folder.read("drawing-v1-mesh.json").replace("version\":1", "version\":4");
    folder.write("later.json", later);
    folder.fails("recount later.json", 1, "format_version 4 needs a later release");
}

#[test]
fn recount_counts_the_lanes_as_they_are() {
    let folder = Folder::new();
    let with = |lanes: &str| {
        let case = r#""surface": {"next": [2, 3, 1, 0]}, "curves": [[0, 0, 2]], "crossings": 0"#;
        folder.write("own.json", format!(r#"{{{case}, "lanes": {lanes}}}"#));
    };
    with("[[0, 1, 0]]");
    assert_eq!(folder.text("recount own.json"), "2\n");
    assert_eq!(folder.text("crossings own.json").lines().count(), 2);
    assert_eq!(folder.text("crossings own.json --best-lanes"), "");
    with("[[0, 0, 0]]");
    folder.fails("recount own.json", 1, "lane");
    with("[[0, 1]]");
    folder.fails("recount own.json", 1, "curve 0 has 3 steps but 2 lanes");
    folder.fails("recount case.json", 1, "no \"lanes\"");
}

#[test]
fn wrong_usage_has_status_2() {
    let folder = Folder::new();
    for (line, cause) in [
        ("", "Usage"),
        ("count", "there is no surface"),
        ("count torus.off", "there are no curves"),
        ("count torus.off 0 1 2", "in quotes"),
        ("count --polygon abAB --genus 1 a", "cannot be used with"),
        ("count --polygon abAB --holes 1 a", "cannot be used with"),
        ("count --polygon abAB --as faces a", "need a mesh"),
        ("count torus.obj --punctures all", "--punctures needs"),
        ("count torus.off '0 1 2' --curves loops.txt", "one way"),
        ("info case.json --weld", "need a mesh"),
        ("info --genus 1 --repair", "cannot be used with"),
        ("info torus.off torus.obj", "one surface"),
        ("untangle --example --fast --short", "cannot be used with"),
        ("untangle --example --output x.png", "--output takes"),
        ("untangle --example --output x.obj", "only a mesh"),
        ("untangle batch.jsonl --output x.svg", "a batch"),
    ] {
        folder.fails(line, 2, cause);
    }
}
