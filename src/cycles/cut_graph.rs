//! A cut graph in the dual map, and the coordinates on homology that it gives.
//!
//! Each leftover edge of the [`Cotree`] closes a loop in the dual map: from the root face along the
//! cotree, across the leftover edge, and back. Each hole but the root has a path from the root
//! face. The edges that one such loop or path crosses are a **cocycle**, and the cocycles are a
//! basis of cohomology modulo 2. A cycle is **odd** on a cocycle if it uses an odd number of its
//! edges, and otherwise **even**. These parities give the class of the cycle in homology. Together
//! the loops and paths cut the surface into a disc, so every cycle that is not contractible uses an
//! edge that they cross.
//!
//! To list the cocycles of each edge would take O(g) space for an edge. But a cocycle is one or two
//! paths down the cotree. If we number these paths in the order of the cotree's leaves, those that
//! cross an edge have a range of numbers:
//!
//! ```text
//!               ┌── 0..1 ── path 0
//!   root ─ 0..3 ┤          ┌── 1..2 ── path 1
//!               └── 1..3 ──┤
//!                          └── 2..3 ── path 2
//! ```
//!
//! A leftover edge counts as crossed by the first path of its cocycle.
//!
//! A search gives each cocycle that it wants to test a mask of bits. The **signature** of an edge
//! is the exclusive or of the masks of its cocycles, which is the difference of two prefix sums. A
//! cycle is even on all of those cocycles if the signatures of its edges cancel.

use alloc::vec::Vec;
use core::mem;

use super::cotree::Cotree;
use crate::base::{budget::Budget, error::Stop, lists::Lists};
use crate::map::{Map, twin};

/// The most steps that a path of roots takes from one crossed edge to the next. It ends at a larger face.
const LONGEST_GAP: usize = 8;

#[derive(Default)]
pub(super) struct CutGraph {
    /// For each edge, the range of paths that cross it. Each component numbers its own.
    crossed_by: Vec<[u32; 2]>,
    /// For each component, the paths of each cocycle: those of handles first. A hole has a second path
    /// that crosses nothing.
    cocycles: Lists<[u32; 2]>,
    /// The half-edges that the cut graph crosses from their left, on its way to the root. Those that
    /// the same paths cross make one list, in that order.
    crossed: Lists<u32>,
    /// For each component, the range of paths of each of its lists in `crossed`.
    ranges: Lists<[u32; 2]>,
    /// For each path of one component, the exclusive or of the masks of the paths before it.
    sums: Vec<u64>,
}

impl CutGraph {
    pub fn new(budget: &Budget, map: &Map, cotree: &Cotree) -> Result<Self, Stop> {
        let crossed_by = budget.filled(map.next.len() / 2, [0, 0])?;
        let mut cut_graph = Self { crossed_by, ..Self::default() };
        let (mut paths, mut edges) = (budget.filled(cotree.sides.items.len(), 0)?, Vec::new());
        for (sides, leftovers) in cotree.sides.iter().zip(cotree.leftovers.iter()) {
            cut_graph.add_cocycles(budget, map, cotree, [sides, leftovers], &mut paths)?;
            // The leaves come first, since the shortest cycles are often there.
            edges.clear();
            for side in leftovers.iter().map(|&it| twin(it)).chain(sides[1..].iter().rev().copied())
            {
                let [from, to] = cut_graph.crossed_by[side as usize / 2];
                if from < to {
                    let rank = edges.len() as u32;
                    budget.push(&mut edges, ([to - from, from], rank, side))?;
                }
            }
            budget.sort(&mut edges)?;
            for chain in edges.chunk_by(|a, b| a.0 == b.0) {
                let [count, from] = chain[0].0;
                budget.push(&mut cut_graph.ranges.items, [from, from + count])?;
                chain
                    .iter()
                    .try_for_each(|edge| budget.push(&mut cut_graph.crossed.items, edge.2))?;
                cut_graph.crossed.close(budget)?;
            }
            cut_graph.ranges.close(budget)?;
        }
        Ok(cut_graph)
    }

    /// Numbers the paths of one component. `paths` starts as 0 for each of its faces.
    fn add_cocycles(
        &mut self,
        budget: &Budget,
        map: &Map,
        cotree: &Cotree,
        [sides, leftovers]: [&[u32]; 2],
        paths: &mut [u32],
    ) -> Result<(), Stop> {
        // First `paths` counts, for each face, the paths that end in it or in a face below it.
        let holes = || sides[1..].iter().filter(|&&side| map.in_hole.contains(side));
        let ends = leftovers.iter().flat_map(|&side| [side, twin(side)]).chain(holes().copied());
        ends.for_each(|side| paths[cotree.face(side)] += 1);
        for &side in sides[1..].iter().rev() {
            paths[cotree.face(twin(side))] += paths[cotree.face(side)];
        }
        // Then each face gets a range of that many numbers from its parent, and `paths` holds the
        // first number of the range that is still free.
        let all = mem::take(&mut paths[cotree.face(sides[0])]);
        let take = |paths: &mut [u32], side: u32, count: u32| {
            let first = paths[cotree.face(side)];
            paths[cotree.face(side)] += count;
            [first, first + count]
        };
        for &side in &sides[1..] {
            let range = take(paths, twin(side), paths[cotree.face(side)]);
            (self.crossed_by[side as usize / 2], paths[cotree.face(side)]) = (range, range[0]);
            budget.tick(1)?;
        }
        for &side in leftovers {
            let [first, second] = [side, twin(side)].map(|side| take(paths, side, 1));
            self.crossed_by[side as usize / 2] = first;
            budget.push(&mut self.cocycles.items, [first[0], second[0]])?;
        }
        // In this order, the cocycles that one search tests together lie in one part of the surface.
        let start = self.cocycles.open_start();
        budget.sort(&mut self.cocycles.items[start..])?;
        for &side in holes() {
            budget.push(&mut self.cocycles.items, [take(paths, side, 1)[0], all])?;
        }
        self.cocycles.close(budget)
    }

    /// The number of cocycles.
    pub fn rank(&self, component: usize) -> usize {
        self.cocycles.list(component).len()
    }

    /// Gives some cocycles of a component a mask each, and all others 0. This sets the signatures.
    pub fn select(
        &mut self,
        budget: &Budget,
        component: usize,
        masks: impl Iterator<Item = (usize, u64)>,
    ) -> Result<(), Stop> {
        self.clear(budget, component)?;
        for (cocycle, mask) in masks {
            self.cocycles.list(component)[cocycle]
                .iter()
                .for_each(|&path| self.sums[path as usize + 1] ^= mask);
        }
        self.sum_up(budget)
    }

    /// The signature of an edge of the component that was last selected.
    #[inline]
    pub fn signature(&self, step: u32) -> u64 {
        self.signature_of(self.crossed_by[step as usize / 2])
    }

    #[inline]
    fn signature_of(&self, [from, to]: [u32; 2]) -> u64 {
        self.sums[from as usize] ^ self.sums[to as usize]
    }

    /// A half-edge of each edge whose signature is not 0, or of `all` edges that the cut graph crosses.
    /// Each cycle that a search wants uses one of these edges, so their tails serve as its roots.
    pub fn crossed(&self, component: usize, all: bool) -> impl Iterator<Item = u32> {
        let is_wanted =
            move |&chain: &usize| all || self.signature_of(self.ranges.items[chain]) != 0;
        let chains = self.ranges.range(component).filter(is_wanted);
        chains.flat_map(|chain| self.crossed.list(chain)).copied()
    }

    /// Lists paths that run beside the cut graph, and pass one end of each edge of [`Self::crossed`]. A
    /// path has its steps, and then one more half-edge that leaves its last vertex. `is_passed` is
    /// scratch, and is false for each edge before and after.
    pub fn paths(
        &self,
        budget: &Budget,
        map: &Map,
        (component, all): (usize, bool),
        is_passed: &mut [bool],
        paths: &mut Lists<u32>,
    ) -> Result<(), Stop> {
        let is_crossed = |side: u32| {
            let range @ [from, to] = self.crossed_by[side as usize / 2];
            if all { from < to } else { self.signature_of(range) != 0 }
        };
        paths.clear();
        for first in self.crossed(component, all) {
            let (mut side, mut last, mut steps) = (first, None, paths.items.len());
            while !is_passed[side as usize / 2] && paths.items.len() <= steps + LONGEST_GAP {
                if is_crossed(side) {
                    (is_passed[side as usize / 2], last, steps) =
                        (true, Some(side), paths.items.len());
                    side = twin(side);
                } else {
                    budget.push(&mut paths.items, side)?;
                }
                side = map.next[side as usize];
                budget.tick(1)?;
            }
            if let Some(last) = last {
                paths.items.truncate(steps);
                paths.push(budget, &[last])?;
            }
        }
        self.crossed(component, all).for_each(|side| is_passed[side as usize / 2] = false);
        Ok(())
    }

    /// Lists the cocycles on which a closed walk is odd. It overwrites the signatures.
    pub fn odd_cocycles(
        &mut self,
        budget: &Budget,
        component: usize,
        walk: &[u32],
        cocycles: &mut Vec<usize>,
    ) -> Result<(), Stop> {
        self.clear(budget, component)?;
        // A step passes a range of paths: note its two ends, and sum up afterwards.
        let ends = walk.iter().flat_map(|&step| self.crossed_by[step as usize / 2]);
        ends.for_each(|path| self.sums[path as usize] ^= 1);
        self.sum_up(budget)?;
        budget.reset(cocycles, self.rank(component))?;
        let paths = self.cocycles.list(component);
        cocycles.extend((0..paths.len()).filter(|&cocycle| self.signature_of(paths[cocycle]) == 1));
        Ok(())
    }

    fn clear(&mut self, budget: &Budget, component: usize) -> Result<(), Stop> {
        let paths = 2 * self.rank(component);
        budget.fill(&mut self.sums, paths + 1, 0)
    }

    fn sum_up(&mut self, budget: &Budget) -> Result<(), Stop> {
        (1..self.sums.len()).for_each(|path| self.sums[path] ^= self.sums[path - 1]);
        budget.tick(self.sums.len())
    }
}
