//! The classes of closed curves of one length, counted or listed. docs/census.md has the outline.
//!
//! A **search** goes through the closed walks without spurs, each once up to rotation and reversal,
//! and counts their linked pairs as it goes. Where every face is a hole, those walks are the classes
//! and that count is their self-crossings. Elsewhere a class may have several shortest walks, or
//! only shorter ones. But one of its shortest walks is tight, so the search meets that one with the
//! right count, and a **sieve** has only to keep out the others.
//!
//! | File | Job |
//! |---|---|
//! | `graph`, `symmetry` | What the search knows of the map |
//! | `mask`, `rivals`, `search` | The search |
//! | `shares` | Deals it out among threads, and sieves where there are holes |
//! | `closed` | The sieve without holes |
//! | `classes`, this file | Put these together, to list and to count |

mod classes;
mod closed;
mod graph;
mod mask;
mod rivals;
mod search;
mod shares;
mod symmetry;

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Stop};
use crate::map::Map;
use crate::model::Model;
pub(crate) use classes::Classes;
use graph::Graph;
use shares::{Job, Shares};

/// The classes that are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Wanted {
    pub length: usize,
    pub max_crossings: u64,
    pub directed: bool,
    pub powers: bool,
}

/// Those of them that have one exponent. They are sought as their roots: on an orientable surface,
/// k rounds of a shortest walk are a shortest walk.
#[derive(Clone, Copy)]
struct Stage {
    exponent: usize,
    /// The length of the roots, and the most crossings that they may have.
    length: usize,
    max_crossings: u32,
    directed: bool,
}

impl Wanted {
    /// The stages, from the one with this exponent on.
    fn stages(self, exponent: usize) -> impl Iterator<Item = Stage> {
        let greatest = if self.powers { self.length } else { self.length.min(1) };
        (exponent..=greatest).filter(move |k| self.length.is_multiple_of(*k)).map_while(move |k| {
            let most = self.max_crossings.checked_sub(k as u64 - 1)? / (k * k) as u64;
            let max_crossings = u32::try_from(most).unwrap_or(u32::MAX);
            Some(Stage {
                exponent: k,
                length: self.length / k,
                max_crossings,
                directed: self.directed,
            })
        })
    }
}

impl Stage {
    /// The self-crossings of the power of a root that has so many (Lemma 3.1).
    fn crossings(self, of_root: u32) -> u32 {
        let k = self.exponent as u32;
        k * k * of_root + k - 1
    }
}

/// Numbers of classes, by their self-crossings. No search lasts long enough to fill 128 bits.
#[derive(Default)]
struct Counts(Vec<u128>);

impl Counts {
    #[inline(always)]
    fn add(&mut self, budget: &Budget, crossings: u32, classes: u128) -> Result<(), Stop> {
        let missing = (crossings as usize + 1).saturating_sub(self.0.len());
        if missing > 0 {
            budget.reserve(&mut self.0, missing)?;
            self.0.resize(crossings as usize + 1, 0);
        }
        self.0[crossings as usize] += classes;
        Ok(())
    }
}

/// How many classes have each number of self-crossings, up to the greatest that occurs.
pub(crate) fn count(
    budget: &Budget,
    map: &Map,
    model: &Model,
    wanted: Wanted,
) -> Result<Vec<u128>, Stop> {
    let mut graph = Graph::new(budget, map, model)?;
    symmetry::rank_by_orbits(budget, &mut graph)?;
    let mut shares = Shares::new(budget, &graph, wanted.length)?;
    let (mut counts, directions) = (Counts::default(), 1 + u128::from(wanted.directed));
    for stage in wanted.stages(1) {
        shares.start(budget, &graph, stage, Job::Count)?;
        while !shares.are_done() {
            shares.work(budget, &graph)?;
        }
        for (crossings, classes) in shares.counts().filter(|&(_, classes)| classes > 0) {
            counts.add(budget, stage.crossings(crossings), classes * directions)?;
        }
        closed::each_root(budget, &graph, &mut shares, stage, |_, crossings| {
            counts.add(budget, stage.crossings(crossings), directions)
        })?;
    }
    Ok(counts.0)
}
