//! Our count and drawing, beside CGAL's test of whether a curve can be made simple.

use std::io::{BufWriter, Write};
use std::process::{Command, Stdio};

use fastrand::Rng;
use multicurve::{CurveList, Surface};

use crate::abi::Session;
use crate::inputs::{Mesh, fibonacci, polygon, random_walks, recount};
use crate::timing::{best, show, sort, table};

/// What bench/cgal.cpp reports.
struct Peer {
    set_up: f64,
    tests: f64,
    simple: usize,
}

/// The best of three runs.
fn time_cgal(surface: &Surface, walks: &[Vec<u32>]) -> Peer {
    let program = std::env::current_exe().unwrap().with_file_name("../bench/cgal");
    let runs = [(); 3].map(|()| {
        let mut child =
            Command::new(&program).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut input = BufWriter::new(child.stdin.take().unwrap());
        for list in [surface.next()].into_iter().chain(walks.iter().map(Vec::as_slice)) {
            writeln!(input, "{}", list.len()).unwrap();
            list.iter().for_each(|entry| writeln!(input, "{entry}").unwrap());
        }
        drop(input);
        let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
        output.split_whitespace().map(|word| word.parse().unwrap()).collect::<Vec<f64>>()
    });
    let least = |field: usize| runs.iter().map(|run| run[field]).fold(f64::INFINITY, f64::min);
    Peer { set_up: least(0), tests: least(1), simple: least(2) as usize }
}

/// Prints one row, with one call for each walk.
fn compare(name: &str, surface: &Surface, walks: &[Vec<u32>]) -> Peer {
    let calls: Vec<_> = walks.iter().map(|walk| CurveList::from_walks([walk]).unwrap()).collect();
    let expected: Vec<_> = calls.iter().map(|curves| recount(surface, curves)).collect();
    let mut session = Session::new(surface);
    let (count, counted) =
        best(|| calls.iter().map(|curves| session.count(curves)).collect::<Vec<_>>());
    let (draw, drawn) =
        best(|| calls.iter().map(|curves| session.draw(curves)).collect::<Vec<_>>());
    assert!(counted == expected && drawn == expected, "{name}: a wrong answer");

    let peer = time_cgal(surface, walks);
    let simple = expected.iter().filter(|&&crossings| crossings == 0).count();
    let each = |seconds: f64| show(seconds / calls.len() as f64);
    let (theirs, ratios) = (each(peer.tests), [count, draw].map(|ours| peer.tests / ours));
    println!(
        "| {name} | {theirs} | {} | {:.0}× | {} | {:.0}× | {simple}, {} |",
        each(count),
        ratios[0],
        each(draw),
        ratios[1],
        peer.simple
    );
    peer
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
    let theirs =
        compare("Random walk, 10⁵ steps, `refined_elephant.off`", &elephant, &walks).set_up;
    let ours = best(|| Session::new(&elephant)).0;
    println!(
        "| Preparing `refined_elephant.off` | {} | {} | {:.0}× | | | |",
        show(theirs),
        show(ours),
        theirs / ours
    );
    println!("\nSorting 10⁶ keys took {}.", show(sort(1_000_000)));
}
