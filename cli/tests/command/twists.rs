//! Twists, braids and cases in normal coordinates.

use std::{collections::HashMap, fs, path::Path};

use serde_json::{json, value::RawValue};

use crate::{Folder, named_folder};

/// The text under a path of keys, since most numbers here are too large for a `Value`.
fn under(text: &str, keys: &[&str]) -> String {
    let step = |text: String, key: &&str| {
        serde_json::from_str::<HashMap<String, &RawValue>>(&text).unwrap()[*key].get().into()
    };
    keys.iter().fold(text.into(), step)
}

fn check_cases(path: &Path, every: usize) {
    let (folder, text) = (Folder::new(), fs::read_to_string(path).unwrap());
    folder.write("all.jsonl", &text);
    let [matrices, components] =
        ["matrix", "components"].map(|it| folder.text(&format!("{it} all.jsonl --json")));
    assert_eq!([matrices.lines().count(), components.lines().count()], [text.lines().count(); 2]);
    for ((case, matrix), parts) in text.lines().zip(matrices.lines()).zip(components.lines()) {
        assert_eq!(under(matrix, &["matrix"]), under(case, &["expect", "matrix"]));
        let parts = serde_json::from_str::<Vec<Vec<&RawValue>>>(&under(parts, &["components"]))
            .map(|all| {
                let pair = |part: &&RawValue| {
                    ["normal_coordinates", "copies"].map(|key| under(part.get(), &[key])).join(",")
                };
                all.iter()
                    .map(|parts| parts.iter().map(pair).collect::<Vec<_>>().join("],["))
                    .collect::<Vec<_>>()
            });
        assert_eq!(
            format!("[[[{}]]]", parts.unwrap().join("]],[[")),
            under(case, &["expect", "components"])
        );
    }
    for case in text.lines().step_by(every) {
        folder.write("one.json", case);
        let [along, power, expected] = ["along", "power", "normal_coordinates"]
            .map(|key| under(case, &["expect", "twist", key]));
        let twisted =
            folder.text(&format!("twist one.json --along {along} --power {power} --json"));
        assert_eq!(under(&twisted, &["normal_coordinates"]), expected);
    }
}

#[test]
fn sample() {
    check_cases(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/cases/normal.jsonl"), 4);
}

#[test]
#[ignore = "needs the full set of cases, in the folder that MULTICURVE_CASES names"]
fn all() {
    check_cases(&named_folder("MULTICURVE_CASES").join("normal.jsonl"), 1);
}

const TORUS: &str = r#""surface": {"next": [2, 3, 4, 5, 0, 1]}"#;

#[test]
fn numbers_may_stand_in_quotes_and_sums_carry() {
    let (folder, large) = (Folder::new(), u64::MAX);
    let curves = format!(r#"[["{large}", 0, {large}], [0, 1.0, "1"], [1, 1, 2]]"#);
    folder.write("big.json", format!(r#"{{{TORUS}, "normal_coordinates": {curves}}}"#));
    assert_eq!(folder.text("count big.json"), format!("{}\n", 2 * u128::from(large) + 1));
    assert_eq!(
        folder.text("between big.json --first 2"),
        format!("crossings {}\n", u128::from(large) + 1)
    );
    assert_eq!(folder.text("between big.json '0 5 0 5'"), "crossings 4\n");
}

#[test]
fn twisted_walks_and_arcs_read_back() {
    let folder = Folder::new();
    let twisted = folder
        .text("twist --disc 1 c1 --arc c1::C1 --ends fixed --along 0 --power -5 --keep --json");
    folder.write("twisted.json", twisted);
    let matrix = json!([[0, 0, 1, 1], [0, 0, 1, 1], [1, 1, 0, 4], [1, 1, 4, 0]]);
    assert_eq!(folder.json("matrix twisted.json")["matrix"], matrix);

    folder.write(
        "loops.json",
        folder.text("twist torus.off --homology-basis --word T0^3 --along 1 --keep --json"),
    );
    assert_eq!(folder.json("matrix loops.json")["matrix"][0][2], 3);
}

#[test]
fn what_cannot_be_done_is_refused_with_the_reason() {
    let folder = Folder::new();
    for (coordinates, line, status, cause) in [
        ("[[1, 1, 1]]", "matrix", 1, "multicurve 0, triangle of edges 0, 1 and 2"),
        ("[[1, 1, 1]]", "coordinates", 1, "triangle of edges 0, 1 and 2"),
        ("[[1, 1e30, 1]]", "components", 1, "multicurve 0, edge 1"),
        ("[[1, 10000000000000000.0, 1]]", "components", 1, "no digit"),
        ("[1, 0, 1]", "count", 1, "a list of lists"),
        ("[[1, 0, 1]]", "twist --along 1", 1, "--along 1: there are 1 curves"),
        ("[[2, 0, 2]]", "twist --word t0 --along 0", 1, "multicurve 0 has 2"),
        ("[[1, 0, 1]]", "untangle", 1, "coordinates --to walks"),
        ("[[1, 0, 1]]", "count --homology-basis", 2, "only between"),
    ] {
        folder.write("bad.json", format!(r#"{{{TORUS}, "normal_coordinates": {coordinates}}}"#));
        folder.fails(&format!("{line} bad.json"), status, cause);
    }
    folder.write(
        "bad.json",
        r#"{"surface": {"next": [2, 3, 1, 0]}, "normal_coordinates": [[1, 0]]}"#,
    );
    folder.fails("count bad.json", 1, "closed surface");
    folder.fails("coordinates --genus 2 a1", 1, "the surface is closed");
    folder.fails(
        "twist --genus 2 a1 b1 --along 0 --power 99999999999999999999",
        1,
        "normal coordinates",
    );
    folder.fails("twist --genus 2 a1 b1 --along 0 --along 1", 2, "--along once");
}

#[test]
fn mapping_classes_of_closed_surfaces_are_compared_and_counted() {
    let folder = Folder::new();
    let line = "mapping-class --genus 2 --word (a1B1)^50 --crossings 0 1 --equal-to a1 a1 a1";
    assert_eq!(
        folder.text(line),
        "order: infinite\nequal: false\ncrossings: 354224848179261915075\n"
    );
    let answer = folder.json("mapping-class --genus 2 --word a1b1d1b2a2 --equal-to (a1b1d1b2a2)^7");
    assert_eq!(
        [&answer["type"], &answer["order"], &answer["equal"]],
        [&json!("periodic"), &json!(6), &json!(true)]
    );
    let answer = folder.json("mapping-class --genus 2 --word t0 --along 0 --crossings 1 1 d1 b1");
    assert_eq!([&answer["type"], &answer["crossings"]], [&json!(null), &json!(1)]);
    folder.fails(
        "mapping-class --genus 2 --word a1 --crossings 0 1 a1",
        1,
        "--crossings 1: there are 1",
    );
    folder.fails("mapping-class --genus 2 --word a1 --crossings 0 0 a1^2", 1, "not simple");
    let answer = folder
        .json("mapping-class --genus 0 --holes 5 --word s1s2s3s4 --conjugate-to (s1s2s3s4)^2");
    assert_eq!(answer["conjugate"], json!(false));
}
