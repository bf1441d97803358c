//! The cheapest walk through a graph of portals: from end to end, or back to where it started.
//!
//! A closed walk must end at its own starting point. One sweep from all starts at once cannot
//! enforce that, but it gives a lower bound for each. Give each start x any cost p(x), and let q(x)
//! be the cheapest path to the end x from any start. Then q(x) − p(x) is at most the cost of the
//! closed walk through x, and equals it if that path did start at x. With q as the next costs, the
//! bounds are exact as soon as all the paths merge somewhere, as they do along most curves. Where
//! they do not, the starts that are left are split in two, and each half is swept by itself.

use alloc::vec::Vec;
use core::ops::Range;

use super::boundary::Boundary;
use super::effort::Halt;
use super::portals::{Portal, Portals};
use super::sweep::{Cost, Passage, Sweep};
use crate::base::error::Stop;

/// A point of the first portals that the cheapest closed walk may pass.
#[derive(Clone, Copy)]
struct Start {
    point: usize,
    cost: Cost,
    /// No closed walk through it is cheaper.
    least: Cost,
}

/// Scratch memory for finding cheapest walks.
#[derive(Default)]
pub(super) struct Cheapest {
    /// Where the walk that was found last passes the portals. A closed one has its first portal
    /// twice.
    pub passages: Vec<Passage>,
    sweep: Sweep,
    starts: Vec<Start>,
    costs: Vec<Cost>,
    /// Parts of `starts` that are still to be swept from.
    pending: Vec<Range<usize>>,
}

impl Cheapest {
    /// Finds the cheapest path from the first portal to the last, and returns its length. There
    /// must be one that is no longer than `bound`.
    pub fn open(
        &mut self,
        boundary: &mut Boundary<'_>,
        graph: &Portals,
        bound: u64,
    ) -> Result<u64, Halt> {
        let first = &graph.portals[0];
        let costs = |point| Cost { length: 0, penalty: first.penalty(point) };
        let labels = self.sweep.run(boundary, graph, costs, bound)?.iter().enumerate();
        let best = labels.map(|(point, label)| (label.cost, point)).min();
        let (cost, last) = best.filter(|best| best.0.is_reached()).ok_or_else(too_long)?;
        self.sweep.trace(boundary.context.budget, last, &mut self.passages)?;
        self.sweep.complete(boundary, graph, cost.length, &mut self.passages)?;
        Ok(cost.length)
    }

    /// Finds the cheapest path that ends at the point at which it started, and returns its length.
    /// There must be one that is no longer than `bound`.
    pub fn closed(
        &mut self,
        boundary: &mut Boundary<'_>,
        graph: &Portals,
        bound: u64,
    ) -> Result<u64, Halt> {
        let (budget, count) =
            (boundary.context.budget, graph.portals[..graph.starts].iter().map(Portal::len).sum());
        let least = Cost { length: 0, penalty: i128::MIN };
        budget.reset(&mut self.starts, count)?;
        self.starts.extend((0..count).map(|point| Start { point, cost: Cost::ZERO, least }));
        budget.fill(&mut self.pending, 1, 0..count)?;
        let (mut best, mut fresh) = (Cost::UNREACHED, true);
        while let Some(part) = self.pending.pop() {
            let part = self.keep(part, best);
            let starts = &mut self.starts[part.clone()];
            let Some(cheapest) = starts.iter().map(|start| start.cost.length).min() else {
                continue;
            };
            budget.fill(&mut self.costs, count, Cost::UNREACHED)?;
            let mut greatest = 0;
            for start in starts.iter_mut() {
                start.cost.length -= cheapest;
                self.costs[start.point] = start.cost;
                greatest = greatest.max(start.cost.length);
            }

            let bound = bound.min(best.length).saturating_add(greatest);
            let (labels, mut found) =
                (self.sweep.run(boundary, graph, |point| self.costs[point], bound)?, None);
            for start in starts {
                let label = labels[start.point];
                if !label.cost.is_reached() {
                    start.least = Cost::UNREACHED;
                } else if let Some(length) = label.cost.length.checked_sub(start.cost.length) {
                    let lap = Cost { length, penalty: label.cost.penalty - start.cost.penalty };
                    start.least = start.least.max(lap);
                    if label.origin as usize == start.point && lap < best {
                        (best, found) = (lap, Some(start.point));
                    }
                }
                start.cost = label.cost;
            }
            if let Some(point) = found {
                self.sweep.trace(budget, point, &mut self.passages)?;
            }

            // A sweep that fails to rule out half of the starts of a part is followed by a split.
            // The first sweep is excused, since it began with all costs at zero and its bounds are
            // weak.
            let left = self.keep(part.clone(), best);
            let stuck = !core::mem::take(&mut fresh) && 2 * left.len() > part.len();
            let middle = left.start + if stuck { left.len() / 2 } else { 0 };
            budget.push(&mut self.pending, left.start..middle)?;
            budget.push(&mut self.pending, middle..left.end)?;
        }
        let length = Some(best).filter(|best| best.is_reached()).ok_or_else(too_long)?.length;
        self.sweep.complete(boundary, graph, length, &mut self.passages)?;
        Ok(length)
    }

    /// Moves the starts of a part that might beat `best` to its front, and returns where they are.
    fn keep(&mut self, part: Range<usize>, best: Cost) -> Range<usize> {
        let mut end = part.start;
        for index in part.clone() {
            if self.starts[index].least < best {
                self.starts[end] = self.starts[index];
                end += 1;
            }
        }
        part.start..end
    }
}

/// The error for a graph that has no walk within the bound. It should never occur: the bound is the
/// length of a walk of the class, and the portals admit a shortest one.
fn too_long() -> Stop {
    debug_assert!(false, "no label through the graph is as short as the walk given");
    Stop::TooManySteps
}
