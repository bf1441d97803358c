//! Families of curves, each hard for some part of the pipeline.

use fastrand::Rng;
use multicurve::{CurveList, Surface, Workspace};

use crate::inputs::{fibonacci, list, polygon, random_walks, recount};

/// Curves on a surface, and their intersection number where a formula gives it.
pub struct Case {
    pub surface: Surface,
    pub curves: CurveList,
    known: Option<u64>,
}

impl Case {
    pub fn steps(&self) -> usize {
        self.curves.as_curves().steps().len()
    }

    /// The right answer, found without the count that is being timed.
    pub fn expected(&self) -> u64 {
        self.known.unwrap_or_else(|| recount(&self.surface, &self.curves))
    }
}

/// A name, and a way to make a case of about so many steps.
pub type Family = (&'static str, fn(usize) -> Case);

pub const FAMILIES: &[Family] = &[
    ("random, genus 2", |steps| random(2, 0, 1, steps)),
    ("random, genus 30", |steps| random(30, 0, 1, steps)),
    ("random, genus 1,000", |steps| random(1000, 0, 1, steps)),
    ("random, torus", |steps| random(1, 0, 1, steps)),
    ("random, 1 hole", |steps| random(2, 1, 1, steps)),
    ("random, 100 holes", |steps| random(2, 100, 1, steps)),
    ("random, genus 2,000, 1 hole", |steps| random(2000, 1, 1, steps)),
    ("random, 2,000 holes", |steps| random(2, 2000, 1, steps)),
    ("curves of 10 steps", |steps| random(2, 0, steps / 10, 10)),
    ("two curves side by side", side_by_side),
    ("Fibonacci", |steps| octagon(fibonacci(steps), 0)),
    ("edge slides", slid),
    ("aⁿb", |steps| octagon([vec![0; steps - 1], vec![2]].concat(), 0)),
    ("high power", power),
    ("contractible", contractible),
    ("one strip, again and again", strip),
];

/// The families whose names contain the variable `FAMILY`; all if it is not set.
pub fn chosen() -> impl Iterator<Item = &'static Family> {
    FAMILIES.iter().filter(|family| is_chosen(family.0))
}

pub fn is_chosen(name: &str) -> bool {
    name.contains(&std::env::var("FAMILY").unwrap_or_default())
}

/// `abABcdCD`
const RELATOR: [u32; 8] = [0, 2, 1, 3, 4, 6, 5, 7];

fn octagon(word: Vec<u32>, crossings: u64) -> Case {
    Case { surface: polygon(2, 0), curves: list(&[word]), known: Some(crossings) }
}

fn random(genus: u32, holes: u32, count: usize, steps: usize) -> Case {
    let surface = polygon(genus, holes);
    let curves = list(&random_walks(&surface, &mut Rng::with_seed(7), count, steps));
    Case { surface, curves, known: None }
}

/// A random curve, and a copy of it with one more step.
fn side_by_side(steps: usize) -> Case {
    let surface = polygon(2, 0);
    let walk = random_walks(&surface, &mut Rng::with_seed(7), 1, steps / 2).remove(0);
    Case { surface, curves: list(&[[&walk[..], &[0]].concat(), walk]), known: None }
}

fn inverse(word: &[u32]) -> Vec<u32> {
    word.iter().rev().map(|step| step ^ 1).collect()
}

/// The boundary of the octagon, from any corner and in either direction.
fn relator(random: &mut Rng) -> Vec<u32> {
    let mut word = if random.bool() { RELATOR.to_vec() } else { inverse(&RELATOR) };
    word.rotate_left(random.usize(..8));
    word
}

/// A power of `aabb`, which crosses itself once.
fn power(steps: usize) -> Case {
    let rounds = steps as u64 / 4;
    octagon([0, 0, 2, 2].repeat(steps / 4), rounds * rounds + rounds - 1)
}

/// A random word, and then its inverse with a relator after every eighth letter.
fn contractible(steps: usize) -> Case {
    let random = &mut Rng::with_seed(7);
    let mut word = random_walks(&polygon(2, 0), random, 1, steps / 3).remove(0);
    for chunk in inverse(&word).chunks(8) {
        word.extend(chunk.iter().copied().chain(relator(random)));
    }
    octagon(word, 0)
}

/// A power of `a`, which runs along a strip of triangles, and then relators. Some of them go round
/// the end of the strip, so the reduced path swings across the whole of it and back.
fn strip(steps: usize) -> Case {
    let random = &mut Rng::with_seed(7);
    let relators = (0..steps / 16).flat_map(|_| relator(random));
    octagon(std::iter::repeat_n(0, steps / 2).chain(relators).collect(), steps as u64 / 2 - 1)
}

/// Three short curves with 18 crossings, made long by random edge slides. A slide replaces two
/// sides x y of the polygon by their diagonal, which takes the name x; the old x is then x y⁻¹.
fn slid(steps: usize) -> Case {
    let (random, mut face) = (&mut Rng::with_seed(7), RELATOR.to_vec());
    let mut curves = vec![vec![0, 0, 2, 2], vec![0, 4, 2, 6], vec![0, 3, 6]];
    while curves.iter().map(Vec::len).sum::<usize>() < steps {
        let at = random.usize(..8);
        let (x, y) = (face[at], face[(at + 1) % 8]);
        let slide = |word: &Vec<u32>| {
            let mut slid = Vec::new();
            for &letter in word {
                let image = [vec![x, y ^ 1], vec![y, x ^ 1], vec![letter]];
                for &step in &image[(letter ^ x).min(2) as usize] {
                    if slid.pop_if(|last| *last == step ^ 1).is_none() {
                        slid.push(step);
                    }
                }
            }
            slid
        };
        face.rotate_left(at);
        (face, curves) = (slide(&face), curves.iter().map(slide).collect());
    }
    let mut next = [0; 8];
    (0..8).for_each(|at| next[face[at] as usize] = face[(at + 1) % 8]);
    let surface = Surface::from_half_edges(&mut Workspace::new(), &next, &[]).unwrap();
    Case { surface, curves: list(&curves), known: Some(18) }
}
