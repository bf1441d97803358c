//! The hunt for cliffs: every query on each of some awkward shapes, at one size and at ten times
//! that. It lists the queries whose time grows by more than [`clock::CLIFF`].
//!
//! `FAMILY` chooses shapes and `QUERY` queries, each by a part of the name. With `QUERY`, it lists
//! all that are chosen. `FACES` sets the smaller size.

mod clock;
mod meshes;
mod planes;
pub mod shapes;

use crate::families::is_chosen;
use crate::timing::table;
use clock::Clock;

pub fn run() {
    let size = std::env::var("FACES").map_or(1500, |faces| faces.parse().unwrap());
    table(&["Shape", "Query", "Time", "At ten times the size", "Growth"]);
    let mut compared = 0;
    for (name, shape) in shapes::SHAPES.into_iter().filter(|it| is_chosen(it.0)) {
        let (mut clock, small, large) = (Clock::new(name), shape(size), shape(10 * size));
        meshes::ask(&mut clock, &small);
        clock.enlarge(large.triangles.len() as f64 / small.triangles.len() as f64);
        meshes::ask(&mut clock, &large);
        compared += clock.compared;
    }
    for (name, scene) in planes::SCENES.into_iter().filter(|it| is_chosen(it.0)) {
        let mut clock = Clock::new(name);
        planes::ask(&mut clock, &scene(size));
        clock.enlarge(10.0);
        planes::ask(&mut clock, &scene(10 * size));
        compared += clock.compared;
    }
    println!("\n{compared} pairs of calls were compared.");
}
