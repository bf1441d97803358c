//! Cases whose answers curver 0.5.1 computed.

use std::path::Path;

use multicurve::{IdealTriangulation, Integer, Workspace};
use serde_json::{Value, from_str, from_value};

/// Puts every number in quotes, since most are too large for the reader of JSON.
fn quoted(line: &str) -> String {
    let in_number = |byte: &u8| byte.is_ascii_digit() || *byte == b'-';
    let pieces = line.as_bytes().chunk_by(|a, b| in_number(a) == in_number(b));
    let quote = |piece: &[u8]| if in_number(&piece[0]) { "\"" } else { "" };
    pieces
        .map(|piece| [quote(piece), str::from_utf8(piece).unwrap(), quote(piece)].concat())
        .collect()
}

fn number(value: &Value) -> Integer {
    value.as_str().unwrap().parse().unwrap()
}

fn each<T>(value: &Value, read: impl Fn(&Value) -> T) -> Vec<T> {
    from_value::<Vec<Value>>(value.clone()).unwrap().iter().map(read).collect()
}

fn check_file(path: &Path) {
    let (workspace, text) = (&mut Workspace::new(), std::fs::read_to_string(path).unwrap());
    assert!(!text.is_empty());
    for (line, case) in (1..).zip(text.lines()) {
        let case: Value = from_str(&quoted(case)).unwrap();
        let rows = |value: &Value| each(value, |row| each(row, number));
        let next = each(&case["surface"]["next"], |at| number(at).to_u64().unwrap() as u32);
        let triangulation = IdealTriangulation::from_half_edges(workspace, &next).unwrap();
        let (given, expect) = (rows(&case["normal_coordinates"]), &case["expect"]);

        let matrix = triangulation.intersection_matrix(workspace, &given);
        assert_eq!(matrix, Ok(rows(&expect["matrix"]).concat()), "line {line}");
        let twist = &expect["twist"];
        let along = &given[number(&twist["along"]).to_u64().unwrap() as usize];
        for (index, multicurve) in given.iter().enumerate() {
            let parts = triangulation.components(workspace, multicurve).unwrap().into_iter();
            let parts: Vec<_> = parts.map(|part| (part.normal_coordinates, part.copies)).collect();
            let pair = |part: &Value| (each(&part[0], number), number(&part[1]));
            assert_eq!(parts, each(&expect["components"][index], pair), "line {line}");
            let twisted =
                triangulation.twist(workspace, multicurve, along, &number(&twist["power"]));
            assert_eq!(
                twisted,
                Ok(each(&twist["normal_coordinates"][index], number)),
                "line {line}"
            );
        }
    }
}

#[test]
fn sample() {
    check_file(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases/normal.jsonl"));
}

#[test]
#[ignore = "needs the full set of cases, in the folder that MULTICURVE_CASES names"]
fn all() {
    check_file(&Path::new(&std::env::var("MULTICURVE_CASES").unwrap()).join("normal.jsonl"));
}
