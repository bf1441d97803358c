//! Replays the committed corpus, without libFuzzer.

use std::{env, fs, panic, path::Path};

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

#[test]
fn arcs() {
    replay("arcs", multicurve_fuzz::arcs::run);
}

/// Runs a target on inputs that `make` builds from the number of the round and a source of bytes
/// below a bound. This reaches what is newer than the corpus.
fn seeded(run: fn(&[u8]), make: fn(usize, &mut dyn FnMut(usize) -> u8) -> Vec<u8>) {
    let mut state = 1_u64;
    let mut byte = |bound: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        ((state >> 33) % bound as u64) as u8
    };
    let rounds = env::var("MULTICURVE_FUZZ_ROUNDS").map_or(3000, |text| text.parse().unwrap());
    for round in 0..rounds {
        let bytes = make(round, &mut byte);
        assert!(panic::catch_unwind(|| run(&bytes)).is_ok(), "the input was {bytes:?}");
    }
}

#[test]
fn c_abi_on_seeded_bytes() {
    seeded(multicurve_fuzz::c_abi::run, |round, byte| {
        // It starts with a small standard surface. Small bytes make valid arguments more often.
        let mut bytes = vec![0, 0, 2, byte(3), byte(3)];
        bytes.extend((0..200).map(|_| byte([8, 16, 256][round % 3])));
        bytes
    });
}

#[test]
fn arcs_on_seeded_bytes() {
    seeded(multicurve_fuzz::arcs::run, |round, byte| {
        let mut bytes = vec![round as u8 % 3, byte(2), byte(256)];
        if bytes[0] < 2 {
            bytes.extend((0..200).map(|_| byte(256)));
            return bytes;
        }
        let surfaces = ["abAB | holes: all", "abAc", "abABc", "abc | ABC | holes: a"];
        bytes.extend(surfaces[usize::from(byte(4))].bytes());
        for _ in 0..byte(3) {
            bytes.extend([b'@', b"abAC"[usize::from(byte(4))], b':']);
            bytes.extend((0..byte(6)).map(|_| b"aabbAABBcC:()^2 "[usize::from(byte(16))]));
            bytes.extend([b':', b"abAC"[usize::from(byte(4))]]);
        }
        bytes
    });
}

#[test]
fn geometry() {
    replay("geometry", multicurve_fuzz::geometry::run);
}

#[test]
fn plane() {
    replay("plane", multicurve_fuzz::plane::run);
}

#[test]
fn plane_on_seeded_bytes() {
    seeded(multicurve_fuzz::plane::run, |round, byte| {
        // Most lists of random points are no polygons, so many rounds have none.
        let mut bytes: Vec<u8> = (0..300).map(|_| byte([240, 12, 256][round % 3])).collect();
        let polygons = 3 + 2 * usize::from(bytes[2] % 10);
        bytes[polygons] %= 1 + (round % 4) as u8;
        bytes
    });
}
