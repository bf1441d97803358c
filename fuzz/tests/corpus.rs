//! Replays the committed corpus, without libFuzzer.

use std::{fs, path::Path};

fn replay(target: &str, run: fn(&[u8])) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(target);
    let paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!paths.is_empty());
    for path in paths {
        // On a failure, the last line names the input.
        println!("{}", path.display());
        run(&fs::read(path).unwrap());
    }
}

#[test]
fn words() {
    replay("words", multicurve_fuzz::words::run);
}

#[test]
fn files() {
    replay("files", multicurve_fuzz::files::run);
}

#[test]
fn c_abi() {
    replay("c_abi", multicurve_fuzz::c_abi::run);
}

#[test]
fn pipeline() {
    replay("pipeline", multicurve_fuzz::pipeline::run);
}
