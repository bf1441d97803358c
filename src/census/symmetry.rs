//! The symmetries of components whose faces are all holes.
//!
//! A count need only visit one walk of each orbit under the symmetries, and multiply by the size of
//! the orbit.
//!
//! A **flag** is a half-edge with a sense of turning. A symmetry of a component is determined by
//! where it takes one flag, the **base**. So each other flag is tried in turn as the image of the
//! base, and the mapping is extended along edges and round vertices until it is complete or
//! contradicts itself. The orbits of the symmetries that are found are merged in a union-find
//! structure.

use alloc::vec::Vec;

use super::graph::{Graph, Kind};
use crate::base::{NONE, budget::Budget, error::Stop, partition::Partition};
use crate::map::twin;

/// Trying every flag of a large, nearly regular map would take quadratic time. So all tries
/// together may visit `EFFORT` times the number of half-edges, plus `FREE_EFFORT`. Stopping early
/// yields a subgroup of the symmetries, which gives the same counts, only more slowly.
const EFFORT: usize = 64;
const FREE_EFFORT: usize = 1 << 20;

/// Sets the ranks of the links, and the order of each component's group.
pub(super) fn rank_by_orbits(budget: &Budget, graph: &mut Graph<'_>) -> Result<(), Stop> {
    if graph.components_with(Kind::AllHoles).next().is_none() {
        return Ok(());
    }
    // Flag h is half-edge h turning counter-clockwise, and flag count + h the same clockwise.
    let count = graph.links.len() as u32;
    let flag = |half_edge: u32, mirrored: bool| half_edge + u32::from(mirrored) * count;
    let mut orbits = Partition::new(budget, 2 * count as usize)?;
    let mut bases = budget.filled(graph.parts.len(), NONE)?;
    let mut attempt = Attempt {
        image: budget.filled(count as usize, NONE)?,
        reached: budget.with_capacity(count as usize)?,
    };
    let mut effort = (count as usize).saturating_mul(EFFORT).saturating_add(FREE_EFFORT);
    let component = |half_edge: u32| graph.model.cut.component_of(graph.map, half_edge);
    for target in (0..count).filter(|&half_edge| graph.part(half_edge).kind == Kind::AllHoles) {
        let base = bases[component(target)].min(target);
        bases[component(target)] = base;
        for mirrored in [false, true] {
            if effort == 0 || orbits.find(flag(target, mirrored)) == base {
                continue;
            }
            if attempt.extends(budget, graph, [base, target], mirrored)? {
                for &from in &attempt.reached {
                    let to = attempt.image[from as usize];
                    orbits.join(flag(from, false), flag(to, mirrored));
                    orbits.join(flag(from, true), flag(to, !mirrored));
                    budget.tick(4)?;
                }
            }
            effort = effort.saturating_sub(attempt.reached.len());
        }
        budget.tick(1)?;
    }

    for even in (0..count).step_by(2) {
        let ranks =
            [even, even + 1].map(|h| [false, true].map(|sense| orbits.find(flag(h, sense))));
        let least_rank = ranks.as_flattened().iter().fold(u32::MAX, |a, &b| a.min(b));
        for (link, ranks) in graph.links[even as usize..].iter_mut().zip(ranks) {
            (link.ranks, link.least_rank) = (ranks, least_rank);
        }
        // The group takes the base to as many flags as it has members. One of them is known.
        let index = graph.model.cut.component_of(graph.map, even);
        let images = ranks.as_flattened().iter().filter(|&&rank| rank == bases[index]).count();
        graph.parts[index].symmetries += images as u32 - u32::from(even == bases[index]);
        budget.tick(4)?;
    }
    Ok(())
}

/// A mapping of half-edges, as far as it was followed.
struct Attempt {
    image: Vec<u32>,
    reached: Vec<u32>,
}

impl Attempt {
    /// Whether some symmetry takes one half-edge to another of its component.
    fn extends(
        &mut self,
        budget: &Budget,
        graph: &Graph<'_>,
        [base, target]: [u32; 2],
        mirrored: bool,
    ) -> Result<bool, Stop> {
        self.reached.drain(..).for_each(|half_edge| self.image[half_edge as usize] = NONE);
        self.image[base as usize] = target;
        self.reached.push(base);
        let mut done = 0;
        while let Some(&from) = self.reached.get(done) {
            let to = self.image[from as usize];
            let turned =
                if mirrored { graph.map.next[twin(to) as usize] } else { graph.link(to).after };
            for (from, to) in [(twin(from), twin(to)), (graph.link(from).after, turned)] {
                if self.image[from as usize] == NONE {
                    self.image[from as usize] = to;
                    self.reached.push(from);
                } else if self.image[from as usize] != to {
                    return Ok(false);
                }
            }
            done += 1;
            budget.tick(2)?;
        }
        Ok(true)
    }
}
