//! Short minimal drawings: their lengths, and their time beside breadth-first searches.

mod exhaustive;
pub mod graph;
mod setting;

use fastrand::Rng;
use multicurve::Drawing;

use crate::inputs::{list, polygon, random_walks};
use crate::timing::{median, once, show, table};
use graph::length;
use setting::Setting;

const MESHES: [&str; 8] = [
    "knot1.off",
    "eight.off",
    "double-torus-3-holes.off",
    "elephant.off",
    "elephant-with-holes.off",
    "couplingdown.off",
    "turbine.off",
    "cheese.off",
];
const SMALL_MESHES: [&str; 4] = ["3torus.off", "torus_quad.off", "mpi_triang.off", "eight.off"];

/// Sets of three loops on each mesh, and the vertices that each loop goes through.
const SETS: usize = 100;
const STOPS: usize = 5;

/// Whether curves go across edges, and whether edges have weights.
const KINDS: [(bool, bool); 4] = [(false, false), (false, true), (true, false), (true, true)];

pub fn run() {
    for (across, weighted) in KINDS {
        println!("{}:\n", setting::describe(across, weighted));
        table(&[
            "Mesh",
            "Genus, holes",
            "Fast, median",
            "Short, median",
            "Short, worst",
            "No longer",
            "Time, median",
            "Searches, median",
            "Searches, worst",
        ]);
        MESHES.iter().for_each(|name| on_mesh(name, &Setting::of_mesh(name, across, weighted)));
        println!();
    }
    table(&["Mesh", "Curves", "Median", "Worst", "Exactly shortest"]);
    for name in SMALL_MESHES {
        for (across, weighted) in KINDS {
            print!("| `{name}` | {} ", setting::describe(across, weighted));
            beside_the_shortest(&Setting::of_mesh(name, across, weighted));
        }
    }
    println!();
    long_curves();
}

/// Lengths as multiples of the input's, and times as multiples of one search.
fn on_mesh(name: &str, setting: &Setting) {
    let random = &mut Rng::with_seed(7);
    let sets: Vec<_> = (0..SETS).map(|_| setting.loops(random, STOPS)).collect();
    let [mut fast, mut short, mut times] = [const { Vec::new() }; 3];
    for curves in &sets {
        let trial = setting.trial(curves);
        let given = length(&setting.weights, curves.as_curves().steps()) as f64;
        fast.push(setting.length(&trial.fast) as f64 / given);
        short.push(setting.length(&trial.short) as f64 / given);
        times.push(trial.seconds);
    }
    // The sets take turns, so that the processor cannot learn the branches of one.
    let mut search = f64::INFINITY;
    for _ in 0..2 {
        for (curves, least) in sets.iter().zip(&mut times) {
            *least = least.min(setting.seconds(curves));
        }
        search = search.min(search_seconds(setting, random));
    }
    let component = setting.surface.components()[0];
    println!(
        "| `{name}` | {}, {} | {:.2} | {:.2} | {:.2} | {}% | {} | {:.0} | {:.0} |",
        component.genus,
        component.holes,
        median(&mut fast),
        median(&mut short),
        worst(&short),
        short.iter().filter(|&&ratio| ratio <= 1.0).count() * 100 / SETS,
        show(median(&mut times)),
        median(&mut times) / search,
        worst(&times) / search,
    );
}

/// The seconds of one breadth-first search: the best of three batches from random vertices.
fn search_seconds(setting: &Setting, random: &mut Rng) -> f64 {
    const BATCH: usize = 50;
    let (graph, mut distances, mut queue) = (&setting.graph, Vec::new(), Vec::new());
    let batches = (0..3).map(|_| {
        let sources = [(); BATCH].map(|()| random.u32(..graph.vertices() as u32));
        let (seconds, reached) =
            once(|| sources.map(|source| graph.search(source, &mut distances, &mut queue)));
        assert_eq!(reached, [graph.vertices(); BATCH]);
        seconds / BATCH as f64
    });
    batches.fold(f64::INFINITY, f64::min)
}

/// Lengths as multiples of the true shortest in the same classes.
fn beside_the_shortest(setting: &Setting) {
    let random = &mut Rng::with_seed(7);
    let drawings: Vec<Drawing> =
        (0..SETS).map(|_| setting.trial(&setting.loops(random, STOPS)).short).collect();
    let walks: Vec<&[u32]> = drawings.iter().flat_map(|drawing| drawing.curves().iter()).collect();
    let least = exhaustive::shortest(&setting.surface, &setting.graph, &setting.weights, &walks);
    let ratio = |(drawing, least): (&Drawing, &[u64])| match least.iter().sum::<u64>() {
        0 => 1.0,
        least => setting.length(drawing) as f64 / least as f64,
    };
    let mut ratios: Vec<f64> = drawings.iter().zip(least.chunks(3)).map(ratio).collect();
    let exact = ratios.iter().filter(|&&ratio| ratio == 1.0).count() * 100 / SETS;
    println!("| {:.3} | {:.3} | {exact}% |", median(&mut ratios), worst(&ratios));
}

fn long_curves() {
    table(&["Curves", "Steps given", "Fast", "Short", "Time, fast", "Time, short"]);
    let random = &mut Rng::with_seed(7);
    let row = |name: String, setting: &Setting, curves| {
        let trial = setting.trial(&curves);
        println!(
            "| {name} | {} | {} | {} | {} | {} |",
            curves.as_curves().steps().len(),
            setting.length(&trial.fast),
            setting.length(&trial.short),
            show(trial.fast_seconds),
            show(trial.seconds),
        );
    };
    let octagon = Setting::new(polygon(2, 0), None);
    for steps in [10_000, 100_000, 1_000_000] {
        let word = list(&random_walks(&octagon.surface, random, 1, steps));
        row("A random word on the octagon".into(), &octagon, word);
    }
    for name in ["knot1.off", "couplingdown.off", "cheese.off"] {
        let setting = Setting::of_mesh(name, false, false);
        for stops in [30, 300] {
            let name = format!("Three loops through {stops} vertices of `{name}`");
            row(name, &setting, setting.loops(random, stops));
        }
    }
}

fn worst(values: &[f64]) -> f64 {
    values.iter().copied().fold(0.0, f64::max)
}
