//! A cut graph across the edges, and the coordinates on homology that it gives.
//!
//! A **stile** is the way in the cotree from the root face across a leftover edge and back, or from
//! the root face to another hole. The **fence** is the edges that the stiles cross. A cycle that
//! avoids it lies in a disc. The class of a cycle in homology, with coefficients modulo 2, is
//! whether it passes each stile an odd number of times.
//!
//! A stile has one or two **legs**, which lead from the root to its faces. They are numbered in the
//! order of the cotree's leaves, so the legs that cross an edge have a range of numbers:
//!
//! ```text
//!               ┌── 0..1 ── leg 0
//!   root ─ 0..3 ┤          ┌── 1..2 ── leg 1
//!               └── 1..3 ──┤
//!                          └── 2..3 ── leg 2
//! ```
//!
//! A leftover edge counts as crossed by the first leg of its stile.

use alloc::vec::Vec;
use core::mem;

use super::cotree::Cotree;
use crate::base::{budget::Budget, error::Stop, lists::Lists};
use crate::map::{Map, Vertex, twin};

pub(super) struct Fence {
    /// For each edge, the range of legs that cross it. Each component numbers its own.
    crossed_by: Vec<[u32; 2]>,
    /// For each component, the legs of each stile: those of handles first. A hole has a second leg
    /// that crosses nothing.
    stiles: Lists<[u32; 2]>,
    /// For each range of legs, one end of each edge that just these cross.
    posts: Lists<Vertex>,
    /// For each component, those ranges.
    ranges: Lists<[u32; 2]>,
    /// For each leg of one component, the exclusive or of the masks of the legs before it.
    sums: Vec<u64>,
}

impl Fence {
    pub fn new(budget: &Budget, map: &Map, cotree: &Cotree) -> Result<Self, Stop> {
        let mut fence = Self {
            crossed_by: budget.filled(map.next.len() / 2, [0, 0])?,
            stiles: Lists::default(),
            posts: Lists::default(),
            ranges: Lists::default(),
            sums: Vec::new(),
        };
        let (mut legs, mut edges) = (budget.filled(cotree.sides.items.len(), 0)?, Vec::new());
        for (sides, leftovers) in cotree.sides.iter().zip(cotree.leftovers.iter()) {
            fence.add_stiles(budget, map, cotree, [sides, leftovers], &mut legs)?;
            // The leaves come first, since the shortest cycles are often there.
            edges.clear();
            for &side in leftovers.iter().chain(sides[1..].iter().rev()) {
                let [from, to] = fence.crossed_by[side as usize / 2];
                if from < to {
                    let rank = edges.len() as u32;
                    budget.push(&mut edges, ([to - from, from], rank, map.tail(side)))?;
                }
            }
            budget.sort(&mut edges)?;
            for chain in edges.chunk_by(|a, b| a.0 == b.0) {
                let [count, from] = chain[0].0;
                budget.push(&mut fence.ranges.items, [from, from + count])?;
                chain.iter().try_for_each(|edge| budget.push(&mut fence.posts.items, edge.2))?;
                fence.posts.close(budget)?;
            }
            fence.ranges.close(budget)?;
        }
        Ok(fence)
    }

    /// Numbers the legs of one component. `legs` starts as 0 for each of its faces.
    fn add_stiles(
        &mut self,
        budget: &Budget,
        map: &Map,
        cotree: &Cotree,
        [sides, leftovers]: [&[u32]; 2],
        legs: &mut [u32],
    ) -> Result<(), Stop> {
        // First `legs` counts those that end in a face or beyond it.
        let holes = || sides[1..].iter().filter(|&&side| map.in_hole.contains(side));
        let ends = leftovers.iter().flat_map(|&side| [side, twin(side)]).chain(holes().copied());
        ends.for_each(|side| legs[cotree.face(side)] += 1);
        for &side in sides[1..].iter().rev() {
            legs[cotree.face(twin(side))] += legs[cotree.face(side)];
        }
        // Then it is the first number that the face has yet to give out.
        let all = mem::take(&mut legs[cotree.face(sides[0])]);
        let take = |legs: &mut [u32], side: u32, count: u32| {
            let first = legs[cotree.face(side)];
            legs[cotree.face(side)] += count;
            [first, first + count]
        };
        for &side in &sides[1..] {
            let range = take(legs, twin(side), legs[cotree.face(side)]);
            (self.crossed_by[side as usize / 2], legs[cotree.face(side)]) = (range, range[0]);
            budget.tick(1)?;
        }
        for &side in leftovers {
            let [first, second] = [side, twin(side)].map(|side| take(legs, side, 1));
            self.crossed_by[side as usize / 2] = first;
            budget.push(&mut self.stiles.items, [first[0], second[0]])?;
        }
        for &side in holes() {
            budget.push(&mut self.stiles.items, [take(legs, side, 1)[0], all])?;
        }
        self.stiles.close(budget)
    }

    /// The number of stiles.
    pub fn rank(&self, component: usize) -> usize {
        self.stiles.list(component).len()
    }

    /// Gives some stiles of a component a mask each, and all others 0.
    pub fn mark(
        &mut self,
        budget: &Budget,
        component: usize,
        masks: impl Iterator<Item = (usize, u64)>,
    ) -> Result<(), Stop> {
        self.clear(budget, component)?;
        for (stile, mask) in masks {
            self.stiles.list(component)[stile]
                .iter()
                .for_each(|&leg| self.sums[leg as usize + 1] ^= mask);
        }
        self.sum_up(budget)
    }

    /// The exclusive or of the masks of the stiles that cross an edge of the marked component.
    #[inline]
    pub fn marks(&self, step: u32) -> u64 {
        self.marks_of(self.crossed_by[step as usize / 2])
    }

    #[inline]
    fn marks_of(&self, [from, to]: [u32; 2]) -> u64 {
        self.sums[from as usize] ^ self.sums[to as usize]
    }

    /// Lists one end of each edge of the fence that has marks, or of `all` its edges.
    pub fn posts(
        &self,
        budget: &Budget,
        component: usize,
        all: bool,
        posts: &mut Vec<Vertex>,
    ) -> Result<(), Stop> {
        posts.clear();
        let chains = self.ranges.range(component);
        let mut wanted =
            chains.filter(|&chain| all || self.marks_of(self.ranges.items[chain]) != 0);
        wanted.try_for_each(|chain| budget.extend(posts, self.posts.list(chain)))
    }

    /// Lists the stiles that a closed walk passes an odd number of times. It spoils the marks.
    pub fn odd_stiles(
        &mut self,
        budget: &Budget,
        component: usize,
        walk: &[u32],
        stiles: &mut Vec<usize>,
    ) -> Result<(), Stop> {
        self.clear(budget, component)?;
        // A step passes a range of legs: note its two ends, and sum up afterwards.
        let ends = walk.iter().flat_map(|&step| self.crossed_by[step as usize / 2]);
        ends.for_each(|leg| self.sums[leg as usize] ^= 1);
        self.sum_up(budget)?;
        budget.reset(stiles, self.rank(component))?;
        let legs = self.stiles.list(component);
        stiles.extend((0..legs.len()).filter(|&stile| self.marks_of(legs[stile]) == 1));
        Ok(())
    }

    fn clear(&mut self, budget: &Budget, component: usize) -> Result<(), Stop> {
        let legs = 2 * self.rank(component);
        budget.fill(&mut self.sums, legs + 1, 0)
    }

    fn sum_up(&mut self, budget: &Budget) -> Result<(), Stop> {
        (1..self.sums.len()).for_each(|leg| self.sums[leg] ^= self.sums[leg - 1]);
        budget.tick(self.sums.len())
    }
}
