//! Our count and drawing, beside CGAL's test of whether a curve can be made simple.

use std::io::{BufWriter, Write};
use std::process::{Command, Stdio};

use fastrand::Rng;
use multicurve::{CurveList, Surface};

use crate::abi::Session;
use crate::inputs::{Mesh, fibonacci, polygon, random_walks, recount};
use crate::timing::{in_rounds, show, sort, table, typical};

/// What bench/cgal.cpp reports.
struct Peer {
    set_up: f64,
    tests: f64,
    simple: usize,
}

fn run_cgal(surface: &Surface, walks: &[Vec<u32>]) -> Peer {
    let program = std::env::current_exe().unwrap().with_file_name("../bench/cgal");
    let mut child =
        Command::new(program).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = BufWriter::new(child.stdin.take().unwrap());
    for list in [surface.next()].into_iter().chain(walks.iter().map(Vec::as_slice)) {
        writeln!(input, "{}", list.len()).unwrap();
        list.iter().for_each(|entry| writeln!(input, "{entry}").unwrap());
    }
    drop(input);
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    let fields: Vec<f64> = output.split_whitespace().map(|word| word.parse().unwrap()).collect();
    Peer { set_up: fields[0], tests: fields[1], simple: fields[2] as usize }
}

/// Prints one row, with one call for each walk.
fn compare(name: &str, surface: &Surface, walks: &[Vec<u32>]) {
    let calls: Vec<_> = walks.iter().map(|walk| CurveList::from_walks([walk]).unwrap()).collect();
    let expected: Vec<_> = calls.iter().map(|curves| recount(surface, curves)).collect();
    let mut session = Session::new(surface);
    let [count, draw, theirs, their_simple] = in_rounds(|| {
        let [count, draw] = [Session::count, Session::draw].map(|query| {
            let (seconds, found) =
                typical(|| Vec::from_iter(calls.iter().map(|curves| query(&mut session, curves))));
            assert!(found == expected, "{name}: a wrong answer");
            seconds
        });
        let peer = run_cgal(surface, walks);
        [count, draw, peer.tests, peer.simple as f64]
    });
    let simple = expected.iter().filter(|&&crossings| crossings == 0).count();
    let each = |seconds: f64| show(seconds / calls.len() as f64);
    let ours = |seconds: f64| format!("{} | {:.0}×", each(seconds), theirs / seconds);
    println!(
        "| {name} | {} | {} | {} | {simple}, {their_simple} |",
        each(theirs),
        ours(count),
        ours(draw)
    );
}

pub fn run() {
    let random = &mut Rng::with_seed(7);
    let (octagon, elephant) = (polygon(2, 0), Mesh::load("refined_elephant.off").surface);
    table(&["Workload", "CGAL", "Count", "Faster", "Drawing", "Faster", "Simple: ours, CGAL's"]);
    compare("Random walk, 10⁶ steps", &octagon, &random_walks(&octagon, random, 1, 1_000_000));
    compare("Fibonacci word, 1,346,269 steps", &octagon, &[fibonacci(1_000_000)]);
    compare(
        "Each of 20,000 words of 16 letters",
        &octagon,
        &random_walks(&octagon, random, 20_000, 16),
    );
    let walks = random_walks(&elephant, random, 1, 100_000);
    compare("Random walk, 10⁵ steps, `refined_elephant.off`", &elephant, &walks);
    let [ours, theirs, sorting] = in_rounds(|| {
        [typical(|| Session::new(&elephant)).0, run_cgal(&elephant, &[]).set_up, sort(1_000_000)]
    });
    println!(
        "| Preparing `refined_elephant.off` | {} | {} | {:.0}× | | | |",
        show(theirs),
        show(ours),
        theirs / ours
    );
    println!("\nSorting 10⁶ keys took {}.", show(sorting));
}
