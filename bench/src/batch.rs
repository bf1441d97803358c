//! Batches: from Python, one curve against many, and the command on a JSON Lines file.

use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use fastrand::Rng;
use multicurve::Workspace;

use crate::inputs::{list, polygon, random_walks, recount};
use crate::timing::{in_rounds, show, table, typical};

pub fn run() {
    from_python();
    println!();
    against();
    println!();
    json_lines();
}

/// Words of 16 letters on genus 2. Each cell has the time for one of them in a batch, and alone.
fn from_python() {
    table(&["From Python, for each word", "2-D array", "List of lists", "List of strings"]);
    run_script("bench/batches.py");
}

/// Runs a script that prints rows of its own, with the library that is beside this program.
pub fn run_script(script: &str) {
    let beside = |name: &str| std::env::current_exe().unwrap().with_file_name(name);
    let python = std::env::var_os("MULTICURVE_PYTHON")
        .map_or(beside("../bench/venv/bin/python"), PathBuf::from);
    let library = beside(libloading::library_filename("multicurve").to_str().unwrap());
    let mut command = Command::new(python);
    command.arg(script).env("PYTHONPATH", "python").env("MULTICURVE_LIBRARY", library);
    assert!(command.status().expect("start the benchmarks by bench/run").success());
}

fn against() {
    let (surface, random, workspace) =
        (polygon(2, 0), &mut Rng::with_seed(7), &mut Workspace::new());
    let walks = random_walks(&surface, random, 100_000, 16);
    table(&["100,000 words of 16 letters against one of", "Batch", "Count of them all", "Ratio"]);
    for (name, steps) in [("16 steps", 16), ("10³", 1000), ("10⁶", 1_000_000)] {
        let one = random_walks(&surface, random, 1, steps);
        let (many, all, one) = (list(&walks), list(&[&walks[..], &one].concat()), list(&one));
        let (many, one) = (many.as_curves(), one.as_curves());
        let total = surface.intersection_number_between(workspace, many, one).unwrap();
        let [batch, count] = in_rounds(|| {
            let (seconds, each) =
                typical(|| surface.intersection_numbers_against(workspace, many, one));
            assert_eq!(each.unwrap().iter().sum::<u64>(), total);
            [seconds, typical(|| surface.intersection_number(workspace, all.as_curves())).0]
        });
        println!("| {name} | {} | {} | {:.2} |", show(batch), show(count), batch / count);
    }
}

fn json_lines() {
    let (surface, random) = (polygon(2, 0), &mut Rng::with_seed(7));
    let (mut cases, mut expected) = (String::new(), String::new());
    for _ in 0..5000 {
        let walks = random_walks(&surface, random, 3, 1000);
        cases += &format!(
            "{{\"surface\": {{\"next\": {:?}}}, \"curves\": {walks:?}}}\n",
            surface.next()
        );
        expected += &format!("{}\n", recount(&surface, &list(&walks)));
    }
    let command = std::env::current_exe().unwrap().with_file_name("multicurve");
    let file = command.with_file_name("../bench/batch.jsonl");
    std::fs::write(&file, cases).unwrap();

    let [one, two] = ["1", "2"].map(|threads| {
        let runs = (0..5).map(|_| {
            let start = Instant::now();
            let output =
                Command::new(&command).args(["count", "--threads", threads]).arg(&file).output();
            let seconds = start.elapsed().as_secs_f64();
            assert!(output.unwrap().stdout == expected.as_bytes(), "a wrong answer");
            seconds
        });
        runs.fold(f64::INFINITY, f64::min)
    });
    table(&["Batch, by the wall clock", "One thread", "Two", "Faster"]);
    println!("| 5,000 cases of 3,000 steps | {} | {} | {:.2}× |", show(one), show(two), one / two);
}
