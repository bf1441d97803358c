//! The pipeline, through the public API, against known answers and slow, obvious routines.

#[path = "../common/mod.rs"]
mod common;

mod arcs;
mod batches;
mod cases;
mod census;
mod drawings;
mod homotopy;
mod invariance;
mod large;
mod matrix;
mod pins;
mod refusals;

use common::{Random, map::Map};
use multicurve::{Surface, Workspace};

/// A random map with random curves on it.
struct Scene {
    random: Random,
    map: Map,
    surface: Surface,
    curves: Vec<Vec<u32>>,
    workspace: Workspace,
}

impl Scene {
    fn new(seed: u64, size: usize) -> Self {
        let mut random = Random(seed);
        let map = Map::random(&mut random);
        let curves = map.random_curves(&mut random, size);
        Self { random, surface: map.surface(), map, curves, workspace: Workspace::new() }
    }
}
