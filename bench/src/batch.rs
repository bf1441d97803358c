//! The command on a JSON Lines batch, with one thread and with two.

use std::process::Command;
use std::time::Instant;

use fastrand::Rng;

use crate::inputs::{list, polygon, random_walks, recount};
use crate::timing::{show, table};

pub fn run() {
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
