//! The classes of closed curves of one length, counted or listed.
//!
//! A depth-first search goes through the closed walks without spurs, each once up to rotation and
//! reversal. As it goes, it counts their **linked pairs**: pairs of strands that meet on one side
//! of each other and part on the other, and so must cross. Where every face is a hole, those walks
//! are the classes, and that count is their number of self-crossings.
//!
//! Elsewhere a class may have several walks of the wanted length, or a shorter one. But one of its
//! shortest walks has no more linked pairs than the class has self-crossings. So the search meets
//! that one with the right count, and it only remains to reject the others.
//!
//! | File | Job |
//! |---|---|
//! | `wanted` | The options, and the form of the results |
//! | `graph`, `symmetry` | What the search knows of the map |
//! | `mask`, `orderly`, `search` | The search |
//! | `shares` | Divides it among threads, and rejects duplicates where there are holes |
//! | `closed` | Rejects duplicates where there are none |
//! | `classes`, this file | Put these together, to list and to count |

mod classes;
mod closed;
mod graph;
mod mask;
mod orderly;
mod search;
mod shares;
mod symmetry;
mod wanted;

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Stop};
use crate::map::Map;
use crate::model::Model;
pub(crate) use classes::Classes;
use graph::Graph;
use shares::{Job, Shares};
use wanted::Counts;
pub(crate) use wanted::Wanted;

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
