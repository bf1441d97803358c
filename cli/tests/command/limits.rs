//! Hostile sizes under a cap of 1 GiB and 5 seconds of processor time, and closed pipes.

use std::{
    io::{BufRead, BufReader},
    process::Stdio,
};

use crate::{
    Folder, assert_fails,
    readers::{binary_ply, binary_stl},
};

const CAP: &str = "ulimit -v 1048576; ulimit -t 5;";

#[test]
fn what_is_too_large_is_refused() {
    let folder = Folder::new();
    let mut stl = binary_stl();
    stl[80..84].fill(0xff);
    folder.write("huge.stl", stl);
    folder.write("huge.ply", binary_ply("little", 4_000_000_000));
    folder.write("huge.off", folder.read("torus.off").replace("12 12", "12 4000000000"));
    folder.write("brackets.txt", "(".repeat(1_000_000));
    folder.write("brackets.json", r#"{"other": "#.to_owned() + &"[".repeat(1_000_000));
    for (line, cause) in [
        ("info huge.stl", "promises 4294967295 triangles"),
        ("info huge.ply", "promises 4000000000"),
        ("info huge.off", "4000000000 faces"),
        ("info brackets.json", "brackets.json"),
        ("info --genus 4000000000", "limit"),
        ("count --polygon abAB '((a^99999)^99999)^99999'", "limit"),
        ("count --polygon abAB --curves brackets.txt", "limit"),
        ("untangle --polygon abAB a^1000000 --memory-limit 8", "limit"),
        ("info /dev/zero", "out of memory"),
    ] {
        assert_fails(&folder.shell(&format!("{CAP} multicurve {line}")), 1, cause);
    }
}

#[test]
fn a_drawing_that_does_not_fit_is_refused() {
    let folder = Folder::new();
    let line = "multicurve untangle --polygon abABcdCD '(acbd)^5000000' --output out.json";
    assert_fails(&folder.shell(&format!("ulimit -v 200000; {line}")), 1, "out of memory");
    assert!(!folder.path("out.json").exists());
}

#[test]
fn a_batch_runs_even_if_its_threads_cannot_start() {
    let folder = Folder::new();
    for stack in ["", "export RUST_MIN_STACK=2000000000;"] {
        let output =
            folder.shell(&format!("{CAP} {stack} multicurve count batch.jsonl --threads 3"));
        assert_eq!((output.stdout, output.stderr), (b"1\n0\n2\n".into(), vec![]));
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let folder = Folder::new();
    folder.write("many.jsonl", folder.read("batch.jsonl").repeat(5000));
    for line in [
        "crossings --polygon abAB a^100000 b^100000",
        "untangle --polygon abAB a^100000 --json",
        "untangle many.jsonl --json",
    ] {
        let mut command = folder.command(line);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        assert!(!BufReader::new(child.stdout.take().unwrap()).fill_buf().unwrap().is_empty());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]), "{line}");
    }
    assert_fails(&folder.shell("multicurve count --example > /dev/full"), 1, "No space left");
}
