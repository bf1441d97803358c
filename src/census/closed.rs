//! The sieve for closed components: a table of the classes that the search has met.

use alloc::vec::Vec;

use super::{
    Stage,
    graph::{Graph, Sieve},
    shares::{Job, Shares},
};
use crate::base::{NONE, budget::Budget, error::Stop, lists::Lists};
use crate::cover::Table;

/// Classes without their directions, numbered as they first come.
#[derive(Default)]
struct Met {
    /// A class is under the hash of its key, and the number of earlier classes with that hash.
    table: Table,
    /// For each, its walk with the fewest linked pairs, and then its key.
    entries: Lists<u32>,
    /// The number of those pairs, or `NONE` once the class has turned out to be shorter.
    crossings: Vec<u32>,
}

impl Met {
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
    if graph.sieved(Sieve::Closed).next().is_none() {
        return Ok(());
    }
    let mut met = Met::default();
    met.table.reset(budget, 0)?;
    // The walks of the full length give the classes, and the shorter ones strike some out.
    for length in (1..=stage.length).rev() {
        shares.start(budget, graph, Stage { length, ..stage }, Job::Keys)?;
        while !shares.are_done() {
            shares.work(budget, graph)?;
            while shares.is_ready() {
                let (entry, crossings) = shares.pop();
                match (met.find(stage.length, &entry[length..]), length == stage.length) {
                    (Err((pair, cell)), true) => {
                        met.entries.push(budget, entry)?;
                        budget.push(&mut met.crossings, crossings)?;
                        met.table.add(budget, pair, cell)?;
                    }
                    (Ok(class), true) if crossings < met.crossings[class] => {
                        let place = met.entries.range(class);
                        met.entries.items[place].copy_from_slice(entry);
                        met.crossings[class] = crossings;
                    }
                    (Ok(class), false) => met.crossings[class] = NONE,
                    _ => {}
                }
                budget.tick(entry.len())?;
            }
        }
        if met.crossings.is_empty() {
            break;
        }
    }
    for (entry, &crossings) in met.entries.iter().zip(&met.crossings) {
        if crossings != NONE {
            visit(&entry[..stage.length], crossings)?;
        }
        budget.tick(stage.length)?;
    }
    Ok(())
}
