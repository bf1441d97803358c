//! Twists, braids and normal coordinates, against known answers, slow routines and identities.

#[path = "../common/mod.rs"]
mod common;

mod braids;
mod cases;
mod classes;
mod closed;
mod coordinates;
mod long_words;
mod periodic;
mod refusals;
mod walks;
mod words;

use common::{Random, list, map::Map};
use multicurve::{Curves, Direction, Ends, Integer, Surface, Workspace};

/// So many seeds, or as many as the property tests are told to take.
fn seeds(quick: u64) -> std::ops::Range<u64> {
    0..std::env::var("PROPTEST_CASES").map_or(quick, |cases| cases.parse().unwrap())
}

fn integers<T: Into<Integer> + Copy>(numbers: &[T]) -> Vec<Integer> {
    numbers.iter().map(|&number| number.into()).collect()
}

fn small(numbers: &[Integer]) -> Vec<u64> {
    numbers.iter().map(|number| number.to_u64().unwrap()).collect()
}

fn map_of(surface: &Surface) -> Map {
    Map { next: surface.next().to_vec(), holes: surface.holes().to_vec() }
}

/// Keys that are equal exactly if all the curves and arcs are homotopic, one by one.
fn classes(surface: &Surface, curves: Curves<'_>) -> Vec<Vec<u32>> {
    let (workspace, way) = (&mut Workspace::new(), Direction::Directed);
    let mut keys: Vec<_> =
        curves.iter().map(|curve| surface.canonical_key(workspace, curve, way)).collect();
    let arcs = curves.arcs().iter();
    keys.extend(arcs.map(|arc| surface.canonical_arc_key(workspace, arc, curves.ends(), way)));
    keys.into_iter().map(Result::unwrap).collect()
}

/// Random curves and arcs, which may cross themselves.
struct Tangle {
    curves: multicurve::CurveList,
    arcs: multicurve::CurveList,
    ends: Ends,
}

impl Tangle {
    fn new(random: &mut Random, map: &Map, size: usize) -> Self {
        let (curves, arcs) =
            (list(&map.random_curves(random, size)), list(&map.random_arcs(random, size)));
        Self { curves, arcs, ends: random.pick(&[Ends::Slide, Ends::Fixed]) }
    }

    fn all(&self) -> Curves<'_> {
        self.curves.as_curves().with_arcs(self.arcs.as_curves(), self.ends)
    }
}

/// A simple curve, as a rule not contractible, in a form that may well cross itself.
fn simple_curve(random: &mut Random, map: &Map, surface: &Surface) -> Vec<u32> {
    let workspace = &mut Workspace::new();
    let mut tries = (0..40).map(|tried| {
        let start = random.below(map.next.len()) as u32;
        let curve = map.random_loop(random, start, 1 + (40 - tried) / 5);
        map.disguise(random, &curve)
    });
    let is_good = |curve: &Vec<u32>| {
        surface.classify(workspace, curve).is_ok_and(|class| class.simple && !class.contractible)
    };
    tries.find(is_good).unwrap_or_default()
}

/// A standard surface or a disc, with the names of all its twists.
fn named_surface(random: &mut Random, least_holes: u32) -> (Surface, Vec<String>) {
    let (genus, workspace) = (random.below(4) as u32, &mut Workspace::new());
    let holes = if genus == 0 { 3 } else { least_holes } + random.below(4) as u32;
    let (surface, holes) = match genus == 0 && random.below(2) == 0 {
        true => (Surface::disc(workspace, holes - 1), holes - 1),
        false => (Surface::standard(workspace, genus, holes), holes),
    };
    let (links, gaps) = (genus.saturating_sub(1), holes.saturating_sub(1));
    let sizes = [genus, genus, holes, links, gaps * genus.min(1), gaps];
    let families = "abcdes".chars().zip(sizes);
    let names = families.flat_map(|(family, size)| (1..=size).map(move |i| format!("{family}{i}")));
    (surface.unwrap(), names.collect())
}

fn random_word(random: &mut Random, names: &[String], letters: usize) -> String {
    let letter =
        |_| format!("{}^{} ", random.pick(names), random.pick(&[1, 1, -1, -1, 2, -2, 3, -3]));
    (0..letters).map(letter).collect()
}
