//! Short and shortest minimal drawings: their lengths, and their time beside Dijkstra's search.

mod exhaustive;
pub mod graph;
mod setting;

use fastrand::Rng;
use multicurve::{CurveList, MeshOptions, Surface, Workspace};

use crate::inputs::{list, polygon, random_walks};
use crate::memory::measure;
use crate::timing::{median, once, show, table};
use graph::length;
use setting::{Setting, Trial};

const MESHES: [&str; 9] = [
    "knot1.off",
    "eight.off",
    "double-torus-3-holes.off",
    "elephant.off",
    "elephant-with-holes.off",
    "couplingdown.off",
    "turbine.off",
    "cheese.off",
    "refined_elephant.off",
];
const SMALL_MESHES: [&str; 4] = ["3torus.off", "torus_quad.off", "mpi_triang.off", "eight.off"];

/// The sets of loops of each kind on each mesh, and the vertices that each loop goes through.
const SETS: usize = 15;
const STOPS: usize = 5;

/// Whether curves go across edges, and whether edges have weights.
const KINDS: [(bool, bool); 4] = [(false, false), (false, true), (true, false), (true, true)];

/// What a number of trials gave.
#[derive(Default)]
struct Figures {
    /// Lengths, as multiples of the shortest.
    fast: Vec<f64>,
    short: Vec<f64>,
    /// Times, as multiples of one search.
    short_searches: Vec<f64>,
    exact_searches: Vec<f64>,
}

impl Figures {
    fn add(&mut self, setting: &Setting, trial: &Trial, search: f64) {
        let least = setting.length(&trial.exact.1) as f64;
        if least > 0.0 {
            self.fast.push(setting.length(&trial.fast.1) as f64 / least);
            self.short.push(setting.length(&trial.short.1) as f64 / least);
        }
        self.short_searches.push(trial.short.0 / search);
        self.exact_searches.push(trial.exact.0 / search);
    }
}

/// Three loops at a time, of all four kinds.
pub fn run() {
    table(&[
        "Mesh",
        "Genus, holes",
        "One search",
        "Fast length, median",
        "Short length, worst",
        "Short, searches",
        "Shortest, searches",
        "Peak bytes a half-edge",
    ]);
    for name in MESHES {
        let (mut figures, mut peak, mut row) = (Figures::default(), 0.0, String::new());
        for (across, weighted) in KINDS {
            let (setting, random) =
                (Setting::of_mesh(name, across, weighted), &mut Rng::with_seed(7));
            let search = search_seconds(&setting, random);
            for _ in 0..SETS {
                let curves = setting.loops(random, 3, STOPS);
                figures.add(&setting, &setting.trial(&curves), search);
                let bytes =
                    measure(|| setting.shortest(&mut Default::default(), curves.as_curves())).1;
                peak = (bytes / setting.surface.next().len() as f64).max(peak);
            }
            if (across, weighted) == (false, true) {
                let component = setting.surface.components()[0];
                row = format!(
                    "`{name}` | {}, {} | {}",
                    component.genus,
                    component.holes,
                    show(search)
                );
            }
        }
        println!(
            "| {row} | {:.1} | {:.3} | {} | {} | {peak:.0} |",
            median(&mut figures.fast),
            worst(&figures.short),
            spread(&mut figures.short_searches),
            spread(&mut figures.exact_searches),
        );
    }
}

/// From one loop to a thousand, along edges, by steps and by distance.
pub fn run_sets() {
    const SIZES: [(usize, usize); 3] = [(1, 10), (30, 2), (1000, 1)];
    table(&[
        "Mesh",
        "Short length, median",
        "Worst",
        "Short, searches for 1 loop",
        "30 loops",
        "1,000 loops",
    ]);
    for name in MESHES {
        let mut all = SIZES.map(|_| Figures::default());
        for weighted in [false, true] {
            let (setting, random) =
                (Setting::of_mesh(name, false, weighted), &mut Rng::with_seed(7));
            let search = search_seconds(&setting, random);
            for ((loops, sets), figures) in SIZES.into_iter().zip(&mut all) {
                for _ in 0..sets {
                    figures.add(
                        &setting,
                        &setting.trial(&setting.loops(random, loops, STOPS)),
                        search,
                    );
                }
            }
        }
        let lengths = all.each_mut().map(|figures| median(&mut figures.short));
        let longest = all.each_ref().map(|figures| worst(&figures.short));
        let times = all.map(|mut figures| format!("{:.0}", median(&mut figures.short_searches)));
        println!(
            "| `{name}` | {:.3} | {:.3} | {} |",
            worst(&lengths),
            worst(&longest),
            times.join(" | ")
        );
    }
}

/// Curves of many steps, with lengths in steps.
pub fn run_long() {
    table(&[
        "Curves",
        "Given",
        "Fast",
        "Short",
        "Shortest",
        "Time, fast",
        "Short",
        "Shortest",
        "Peak",
    ]);
    let random = &mut Rng::with_seed(7);
    let row = |name: String, setting: &Setting, curves: CurveList| {
        let Trial { fast, short, exact } = setting.trial(&curves);
        let peak = measure(|| setting.shortest(&mut Default::default(), curves.as_curves())).1;
        let all = [fast, short, exact];
        println!(
            "| {name} | {} | {} | {} | {:.0} MB |",
            curves.as_curves().steps().len(),
            all.each_ref().map(|(_, drawing)| setting.length(drawing).to_string()).join(" | "),
            all.map(|(seconds, _)| show(seconds)).join(" | "),
            (peak / 1e6).ceil(),
        );
    };
    let punctured = Surface::from_polygon(&mut Workspace::new(), "abABcdCD | holes: all").unwrap();
    for (name, surface, steps) in [
        ("genus 2", polygon(2, 0), 100_000),
        ("genus 100", polygon(100, 0), 10_000),
        ("genus 2, with a hole", polygon(2, 1), 500_000),
        ("genus 2, whose one face is a hole", punctured, 500_000),
    ] {
        let setting = Setting::new(surface, None);
        let word = list(&random_walks(&setting.surface, random, 1, steps));
        row(format!("A random word at {name}"), &setting, word);
    }
    let flat = Setting::new(flat_torus(200), None);
    row("Three loops through 30 vertices of a flat torus".into(), &flat, flat.loops(random, 3, 30));
    for name in ["knot1.off", "couplingdown.off", "cheese.off"] {
        let setting = Setting::of_mesh(name, false, false);
        row(
            format!("Three loops through 300 vertices of `{name}`"),
            &setting,
            setting.loops(random, 3, 300),
        );
    }
}

/// A grid of squares, on which nearly all lengths are tied.
fn flat_torus(side: u32) -> Surface {
    let at = |x: u32, y: u32| y % side * side + x % side;
    let square = |x, y| vec![at(x, y), at(x + 1, y), at(x + 1, y + 1), at(x, y + 1)];
    let faces =
        list(&Vec::from_iter((0..side * side).map(|face| square(face % side, face / side))));
    let (indices, options) = (faces.as_curves().steps(), MeshOptions::new());
    Surface::from_faces(&mut Default::default(), indices, faces.offsets(), options).unwrap()
}

/// Holds the exact lengths against a search of the universal cover from every vertex, and against
/// those on the same mesh with other numbers.
pub fn run_checks() {
    table(&["Mesh", "Loops as short as", "Loops"]);
    let checks = SMALL_MESHES.map(|name| (name, true)).into_iter();
    for (name, is_small) in checks.chain(MESHES.map(|name| (name, false))) {
        let mut loops = 0;
        for (across, weighted) in KINDS {
            let (setting, random) =
                (Setting::of_mesh(name, across, weighted), &mut Rng::with_seed(7));
            let curves = setting.loops(random, 30, STOPS);
            let drawing = setting.shortest(&mut Default::default(), curves.as_curves());
            let walks: Vec<&[u32]> = drawing.curves().iter().collect();
            let expected = if is_small {
                exhaustive::shortest(&setting.surface, &setting.graph, &setting.weights, &walks)
            } else {
                let fast =
                    setting.surface.minimal_position(&mut Default::default(), curves.as_curves());
                let (other, curves) = setting.renumbered(random, fast.unwrap().curves());
                let drawing = other.shortest(&mut Default::default(), curves.as_curves());
                drawing.curves().iter().map(|walk| length(&other.weights, walk)).collect()
            };
            assert!(walks.iter().map(|walk| length(&setting.weights, walk)).eq(expected), "{name}");
            loops += walks.len();
        }
        let rival = if is_small { "By exhaustive search" } else { "Renumbered, from other walks" };
        println!("| `{name}` | {rival} | {loops} |");
    }
}

/// The seconds of one search of the whole graph: the median of some from random vertices.
fn search_seconds(setting: &Setting, random: &mut Rng) -> f64 {
    let graph = &setting.graph;
    let mut times = [(); 21].map(|()| {
        let source = random.u32(..graph.vertices() as u32);
        once(|| graph.dijkstra(None, source, &setting.weights)).0
    });
    median(&mut times)
}

/// The median, and the greatest in brackets.
fn spread(values: &mut [f64]) -> String {
    format!("{:.0} ({:.0})", median(values), worst(values))
}

fn worst(values: &[f64]) -> f64 {
    values.iter().copied().fold(0.0, f64::max)
}
