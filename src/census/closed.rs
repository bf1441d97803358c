//! The census of closed components, which keeps a table of the classes that the search has met.
//!
//! The key of a class is its tight walk in the model, in canonical form, so two walks have the same
//! key exactly if they are homotopic up to direction. The walks of the wanted length fill the
//! table. A class that also has a shorter walk does not belong to this length, so the search is
//! repeated for each shorter length, and strikes out the classes that it reaches.

use alloc::vec::Vec;

use super::{
    graph::{Graph, Kind},
    shares::{Job, Shares},
    wanted::Stage,
};
use crate::base::{NONE, budget::Budget, error::Stop, lists::Lists, table::Table};

/// Classes without their directions, numbered as they first come.
#[derive(Default)]
struct Seen {
    /// Finds the number of a class from a pair: the hash of its key, and the number of earlier
    /// classes with that hash.
    table: Table,
    /// For each class, its walk with the fewest linked pairs, followed by its key.
    entries: Lists<u32>,
    /// The number of those pairs, or `NONE` once the class has turned out to be shorter.
    crossings: Vec<u32>,
}

impl Seen {
    /// The number of a class, or else the pair and the cell of the table that it would take.
    fn find(&self, length: usize, key: &[u32]) -> Result<usize, ([u32; 2], usize)> {
        let mix = |hash: u64, &slot: &u32| {
            (hash.rotate_left(23) ^ u64::from(slot)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        let mut pair = [(key.iter().fold(1, mix) >> 32) as u32, 0];
        loop {
            let class = self.table.find(pair).map_err(|cell| (pair, cell))? as usize;
            if self.entries.list(class)[length..] == *key {
                return Ok(class);
            }
            pair[1] += 1;
        }
    }
}

/// Visits a shortest walk of each root of a stage on the closed components, in one direction, with
/// its self-crossings.
pub(super) fn each_root(
    budget: &Budget,
    graph: &Graph<'_>,
    shares: &mut Shares,
    stage: Stage,
    mut visit: impl FnMut(&[u32], u32) -> Result<(), Stop>,
) -> Result<(), Stop> {
    if graph.components_with(Kind::NoHoles).next().is_none() {
        return Ok(());
    }
    let mut seen = Seen::default();
    seen.table.reset(budget, 0)?;
    // The walks of the full length give the classes, and the shorter ones strike some out.
    for length in (1..=stage.length).rev() {
        shares.start(budget, graph, Stage { length, ..stage }, Job::Keys)?;
        while !shares.are_done() {
            shares.work(budget, graph)?;
            while shares.is_ready() {
                let (entry, crossings) = shares.pop();
                match (seen.find(stage.length, &entry[length..]), length == stage.length) {
                    (Err((pair, cell)), true) => {
                        seen.entries.push(budget, entry)?;
                        budget.push(&mut seen.crossings, crossings)?;
                        seen.table.add(budget, pair, cell)?;
                    }
                    (Ok(class), true) if crossings < seen.crossings[class] => {
                        let place = seen.entries.range(class);
                        seen.entries.items[place].copy_from_slice(entry);
                        seen.crossings[class] = crossings;
                    }
                    (Ok(class), false) => seen.crossings[class] = NONE,
                    _ => {}
                }
                budget.tick(entry.len())?;
            }
        }
        if seen.crossings.is_empty() {
            break;
        }
    }
    for (entry, &crossings) in seen.entries.iter().zip(&seen.crossings) {
        if crossings != NONE {
            visit(&entry[..stage.length], crossings)?;
        }
        budget.tick(stage.length)?;
    }
    Ok(())
}
