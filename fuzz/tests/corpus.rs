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

/// Reaches calls that are newer than the corpus. Small bytes make valid arguments more often.
#[test]
fn c_abi_on_seeded_bytes() {
    let mut state = 1_u64;
    let mut byte = |bound: u64| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        ((state >> 33) % bound) as u8
    };
    for round in 0..20_000 {
        // It starts with a standard surface of a small genus.
        let mut bytes = vec![0, 0, 2, byte(3), byte(3)];
        bytes.extend((0..200).map(|_| byte([8, 16, 256][round % 3])));
        multicurve_fuzz::c_abi::run(&bytes);
    }
}
