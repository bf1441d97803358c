//! The search for the shortest fundamental loop of a wanted kind, from one root after another.
//!
//! Both ends of the edge that closes a loop are within half the loop's length of the root. So the
//! search from a root stops at half the best length so far. Once a root is finished, no shorter
//! cycle of that kind goes through it, so the later searches leave it out of the graph.
//!
//! Each vertex carries the signature and the winding number of its path from the root. Those of a
//! loop follow from the two ends of its edge, so it is tested without being walked.

use alloc::vec::Vec;

use super::{
    cut_graph::CutGraph,
    winding::{Discs, turn},
};
use crate::base::{
    NONE,
    budget::Budget,
    dijkstra::{Dijkstra, Label},
    error::Stop,
};
use crate::map::{Map, Vertex, twin};

/// What to keep of a fundamental loop.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    /// All of it, as a loop at the root.
    Loop,
    /// The cycle, without the tail that leads to it and back.
    Cycle,
}

/// What the tree's path from the root to a vertex adds up to.
#[derive(Clone, Copy, Default)]
struct Sums {
    signature: u64,
    winding: i64,
    /// The number of the search, one for each root, that last settled the vertex; or [`FINISHED`].
    round: u64,
}

const FINISHED: u64 = u64::MAX;

pub(super) struct LoopSearch<'a> {
    budget: &'a Budget<'a>,
    map: &'a Map,
    weights: Option<&'a [u32]>,
    tree: Dijkstra<u64>,
    sums: Vec<Sums>,
    /// Counts the roots searched from.
    round: u64,
    /// The best so far, or nothing.
    pub best: Vec<u32>,
    /// Its length, or `u64::MAX`.
    pub length: u64,
    /// The half-edges that it may still look at. At 0 it skips the roots that are left.
    pub effort: u64,
}

impl<'a> LoopSearch<'a> {
    pub fn new(
        budget: &'a Budget<'a>,
        map: &'a Map,
        weights: Option<&'a [u32]>,
    ) -> Result<Self, Stop> {
        let (tree, sums) =
            (Dijkstra::default(), budget.filled(map.leaving.len(), Sums::default())?);
        let (best, length, effort) = (Vec::new(), u64::MAX, u64::MAX);
        Ok(Self { budget, map, weights, tree, sums, round: 0, best, length, effort })
    }

    pub fn forget(&mut self) {
        self.best.clear();
        self.length = u64::MAX;
    }

    /// Improves on the best so far with the fundamental loops at these roots whose signatures do
    /// not cancel, or whose winding numbers are not those of `discs`.
    pub fn search(
        &mut self,
        roots: &[Vertex],
        cut_graph: &CutGraph,
        discs: Option<Discs<'_>>,
        shape: Shape,
    ) -> Result<(), Stop> {
        for root in scattered(roots) {
            if self.sums[root.index()].round != FINISHED && self.effort > 0 {
                self.search_from(root, cut_graph, discs, shape)?;
                self.sums[root.index()].round = FINISHED;
            }
        }
        roots.iter().for_each(|root| self.sums[root.index()].round = 0);
        Ok(())
    }

    fn search_from(
        &mut self,
        root: Vertex,
        cut_graph: &CutGraph,
        discs: Option<Discs<'_>>,
        shape: Shape,
    ) -> Result<(), Stop> {
        let Self { budget, map, .. } = *self;
        self.round += 1;
        self.tree.reset(budget, map.leaving.len())?;
        if self.weights.is_none() {
            self.tree.by_layers();
        }
        self.tree.offer(budget, root.0, Label::source(0))?;
        while let Some((vertex, cost)) = self.tree.settle().filter(|next| 2 * next.1 < self.length)
        {
            let Label { parent, step: arrival, .. } = self.tree.label(vertex);
            let here = match parent {
                NONE => Sums::default(),
                _ => self.sums_after(parent, arrival, cut_graph, discs),
            };
            self.sums[vertex as usize] = Sums { round: self.round, ..here };

            let mut degree = 0;
            for step in map.fan(map.leaving[vertex as usize]) {
                let (head, cost) = (map.head(step).0, cost + self.weight(step));
                let there = self.sums[head as usize];
                degree += 1;
                if there.round < self.round {
                    if 2 * cost < self.length {
                        self.tree.offer(budget, head, Label { cost, parent: vertex, step })?;
                    }
                } else if there.round == self.round && step != twin(arrival) {
                    let back = self.tree.label(head);
                    let sums = self.sums_after(vertex, step, cut_graph, discs);
                    // The turns and rotations of the tail cancel. Where it meets the cycle, two turns
                    // stand in for one, which makes a difference of 1.
                    let return_way = there.winding.wrapping_add(turn(map, back.step, twin(step)));
                    let wanted = sums.signature != there.signature
                        || discs
                            .is_some_and(|discs| !discs.has(sums.winding.wrapping_sub(return_way)));
                    if wanted && cost + back.cost < self.length {
                        self.keep(step, shape)?;
                    }
                }
            }
            self.effort = self.effort.saturating_sub(degree as u64);
            budget.tick(degree)?;
        }
        Ok(())
    }

    /// The sums on the way to a settled vertex and one step on.
    #[inline]
    fn sums_after(
        &self,
        vertex: u32,
        step: u32,
        cut_graph: &CutGraph,
        discs: Option<Discs<'_>>,
    ) -> Sums {
        let mut sums = self.sums[vertex as usize];
        sums.signature ^= cut_graph.signature(step);
        if let Some(discs) = discs {
            let more = discs.winding.step(self.map, self.tree.label(vertex).step, step);
            sums.winding = sums.winding.wrapping_add(more);
        }
        sums
    }

    /// Makes the fundamental loop that this step closes the best so far.
    fn keep(&mut self, step: u32, shape: Shape) -> Result<(), Stop> {
        let Self { budget, map, tree, best, .. } = self;
        best.clear();
        tree.way_back(map.tail(step).0).try_for_each(|label| budget.push(best, label.step))?;
        best.reverse();
        budget.push(best, step)?;
        tree.way_back(map.head(step).0)
            .try_for_each(|label| budget.push(best, twin(label.step)))?;
        budget.tick(best.len())?;
        if shape == Shape::Cycle {
            let ends = best.iter().zip(best.iter().rev());
            let tail = ends.take_while(|&(&out, &back)| out == twin(back)).count();
            best.truncate(best.len() - tail);
            best.drain(..tail);
        }
        self.length = self.length_of(&self.best);
        Ok(())
    }

    pub fn length_of(&self, walk: &[u32]) -> u64 {
        walk.iter().map(|&step| self.weight(step)).sum()
    }

    #[inline]
    fn weight(&self, step: u32) -> u64 {
        self.weights.map_or(1, |weights| weights[step as usize / 2].into())
    }
}

/// The roots in bit-reversed order of their indices. Neighbours in the list are near each other on
/// the surface, so this order samples every region early. A short cycle that is found early makes
/// all later searches small.
pub(super) fn scattered(roots: &[Vertex]) -> impl Iterator<Item = Vertex> {
    let count = roots.len().next_power_of_two().max(2);
    let indices = (0..count).map(move |index| index.reverse_bits() >> (count.leading_zeros() + 1));
    indices.filter_map(|index| roots.get(index).copied())
}
