//! Surfaces and walks to measure on.

use std::collections::VecDeque;
use std::path::Path;

use fastrand::Rng;
use multicurve::{CurveList, MeshOptions, Surface, Workspace};

/// A mesh from the folder that `MULTICURVE_MESHES` names, with its coordinates.
pub struct Mesh {
    pub surface: Surface,
    pub points: Vec<[f64; 3]>,
}

impl Mesh {
    /// Reads a plain OFF file.
    pub fn load(name: &str) -> Self {
        let folder = std::env::var("MULTICURVE_MESHES").expect("start the benchmarks by bench/run");
        let text = std::fs::read_to_string(Path::new(&folder).join(name)).unwrap();
        let lines = text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
        let numbers =
            |line: &str| line.split_whitespace().map(|word| word.parse().unwrap()).collect();
        let mut rows = lines.skip(1).map::<Vec<f64>, _>(numbers);
        let counts = rows.next().unwrap();
        let points =
            rows.by_ref().take(counts[0] as usize).map(|row| [row[0], row[1], row[2]]).collect();
        let (mut indices, mut offsets) = (Vec::new(), vec![0]);
        for row in rows.take(counts[1] as usize) {
            indices.extend(row[1..=row[0] as usize].iter().map(|&vertex| vertex as u32));
            offsets.push(indices.len());
        }
        let surface =
            Surface::from_faces(&mut Workspace::new(), &indices, &offsets, MeshOptions::new());
        Self { surface: surface.unwrap(), points }
    }
}

/// The standard polygon. Genus 2 without holes is `abABcdCD`, in which `a` is half-edge 0, `A` is
/// 1, `b` is 2, and so on.
pub fn polygon(genus: u32, holes: u32) -> Surface {
    Surface::standard(&mut Workspace::new(), genus, holes).unwrap()
}

pub fn list(walks: &[Vec<u32>]) -> CurveList {
    CurveList::from_walks(walks).unwrap()
}

/// Random walks from the tail of half-edge 0 that step straight back only at a dead end, each closed
/// by a shortest path.
pub fn random_walks(
    surface: &Surface,
    random: &mut Rng,
    count: usize,
    steps: usize,
) -> Vec<Vec<u32>> {
    let tail = |half_edge: u32| surface.origin(half_edge).unwrap() as usize;
    let half_edges = 0..surface.next().len() as u32;
    let mut leaving = vec![Vec::new(); half_edges.clone().map(tail).max().unwrap() + 1];
    half_edges.for_each(|half_edge| leaving[tail(half_edge)].push(half_edge));

    let (mut homeward, mut queue) = (vec![None; leaving.len()], VecDeque::from([tail(0)]));
    while let Some(vertex) = queue.pop_front() {
        for back in leaving[vertex].iter().map(|step| step ^ 1) {
            if tail(back) != tail(0) && homeward[tail(back)].is_none() {
                homeward[tail(back)] = Some(back);
                queue.push_back(tail(back));
            }
        }
    }
    let random_walk = |_| {
        let (mut walk, mut at) = (Vec::new(), tail(0));
        while walk.len() < steps {
            let step = leaving[at][random.usize(..leaving[at].len())];
            if walk.last() != Some(&(step ^ 1)) || leaving[at].len() == 1 {
                walk.push(step);
                at = tail(step ^ 1);
            }
        }
        walk.extend(std::iter::successors(homeward[at], |step| homeward[tail(step ^ 1)]));
        walk
    };
    (0..count).map(random_walk).collect()
}

/// The first Fibonacci word in `a` and `b` with at least this many letters. It is a simple curve.
pub fn fibonacci(steps: usize) -> Vec<u32> {
    let (mut shorter, mut word) = (vec![2], vec![0]);
    while word.len() < steps {
        (shorter, word) = (word.clone(), [word, shorter].concat());
    }
    word
}

/// The crossings of a minimal drawing, counted from its lanes: a check on the count, which uses
/// neither the user's map nor lanes.
pub fn recount(surface: &Surface, curves: &CurveList) -> u64 {
    let workspace = &mut Workspace::new();
    let drawing = surface.minimal_position(workspace, curves.as_curves()).unwrap();
    surface.drawing(workspace, drawing.curves(), drawing.lanes()).unwrap().crossings()
}
