//! `census`

use serde_json::{Value, json};

use crate::Folder;

const TORUS: &str = "census --rotation 'abAB | holes: all'";

#[test]
fn counts_follow_the_options() {
    let folder = Folder::new();
    let counts = |options: &str| folder.json(&format!("{TORUS} {options}"))["counts"].clone();
    assert_eq!(counts("--length 2 --powers"), json!([4, 4]));
    assert_eq!(counts("--length 2 --undirected"), json!([2]));
    assert_eq!(counts("--length 6 --max-crossings 1"), json!([8, 16]));
    assert_eq!(counts("--length 0"), json!([]));
    assert_eq!(counts("--length 12 --threads 1"), counts("--length 12 --threads 3"));
    assert_eq!(folder.json("census --rotation abAB --length 5")["counts"], json!([16]));
    folder.fails(TORUS, 2, "--length");
    folder.fails(&format!("{TORUS} --length 2 ab"), 2, "no curves");
    folder.fails(&format!("{TORUS} --length 5000"), 1, "beyond the limit");
    folder.fails("census --genus 2 --length 50 --memory-limit 2", 1, "memory");
}

#[test]
fn a_list_is_read_back_as_curves() {
    let folder = Folder::new();
    for surface in ["--genus 2", "--genus 0 --holes 3", "torus.off"] {
        let census = format!("census {surface} --length 4 --list");
        folder.write("list.txt", folder.text(&census));
        let lines = folder.text(&format!("{census} --json"));
        let classes: Vec<Value> = lines.lines().map(|line| line.parse().unwrap()).collect();
        assert!(!classes.is_empty(), "{surface}");
        let read = folder.json(&format!("classify {surface} --curves list.txt"));
        let crossings = |list: &[Value]| {
            Vec::from_iter(list.iter().map(|it| it["crossings"].as_u64().unwrap()))
        };
        assert_eq!(crossings(read["curves"].as_array().unwrap()), crossings(&classes));
    }
}

#[cfg(unix)]
#[test]
fn a_hopeless_list_ends_quietly_with_its_pipe() {
    let line = format!("(multicurve {TORUS} --length 90 --list; echo $? >&2) | head -n 3");
    let output = Folder::new().shell(&line);
    assert_eq!(
        (output.stdout.iter().filter(|&&byte| byte == b'\n').count(), &output.stderr[..]),
        (3, &b"0\n"[..])
    );
}
