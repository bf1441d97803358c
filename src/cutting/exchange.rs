//! Shortens the seams, one branch at a time.
//!
//! The outline of a disc runs along each of its branches twice. Glue one branch up again, and the
//! disc becomes an annulus. Any path from its near border to its far border opens it once more, so
//! a shorter such **crossing** can take the branch's place.
//!
//! ```text
//!        ┌──────── branch ───────▶┐
//!    far │ ‥‥‥‥‥ crossing ‥‥‥‥‥‥‥ │ near
//!        └──────── branch ───────▶┘
//! ```
//!
//! A path that is homotopic to the branch must cross the annulus, and if it is shorter it stays
//! close to the branch's ends. So once no branch has a shorter crossing that starts near them, each
//! is a shortest path of its class.

use alloc::vec::Vec;

use super::seams::{Role, Seams};
use crate::base::{
    NONE,
    dijkstra::{Dijkstra, Label},
    error::Stop,
};
use crate::map::{orbit, twin};

/// The outline of one disc. Corner i comes just before side i.
struct Outline {
    sides: Vec<u32>,
    /// For each half-edge that leaves a corner into the disc or along a side, `first` plus the
    /// number of that corner. It is less than `first` for all others, and 0 until it is first set.
    corners: Vec<u64>,
    first: u64,
}

impl Outline {
    /// Goes round the disc on the left of a seam.
    fn trace(&mut self, seams: &Seams<'_>, seam: u32) -> Result<(), Stop> {
        let (budget, next) = (seams.budget, &seams.map.next);
        self.first += self.sides.len() as u64;
        self.sides.clear();
        let is_whole = |half_edge: u32| seams.role(half_edge) == Role::Whole;
        let onward = |half_edge: u32| next[half_edge as usize ^ usize::from(is_whole(half_edge))];
        for half_edge in orbit(next[seam as usize], onward) {
            self.corners[half_edge as usize] = self.first + self.sides.len() as u64;
            if !is_whole(half_edge) {
                budget.push(&mut self.sides, half_edge)?;
            }
            budget.tick(1)?;
        }
        Ok(())
    }

    /// How many sides lie between the corner of `start` and that of a half-edge, if it has one.
    fn distance(&self, start: u32, half_edge: u32) -> Option<u64> {
        let (from, to) = (self.corners[start as usize], self.corners[half_edge as usize]);
        (to >= self.first).then(|| to + if to < from { self.sides.len() as u64 } else { 0 } - from)
    }
}

/// The last step of the best crossing so far, and its length.
struct Best {
    last: u32,
    length: u64,
}

impl Seams<'_> {
    pub fn exchange_branches(&mut self, search: &mut Dijkstra<u64>) -> Result<(), Stop> {
        let corners = self.budget.filled(self.map.next.len(), 0)?;
        let mut outline = Outline { sides: Vec::new(), corners, first: 1 };
        let (mut starts, mut branch, mut crossing) = (Vec::new(), Vec::new(), Vec::new());
        // No crossing is shorter than the lightest edge.
        let least = (0..self.map.next.len() as u32).step_by(2).map(|step| self.weight(step)).min();
        for seam in 0..self.map.next.len() as u32 {
            let mut changed = self.role(seam) == Role::Seam && outline.corners[seam as usize] == 0;
            if changed {
                outline.trace(self, seam)?;
            }
            // Every exchange shortens the seams, so this ends.
            while core::mem::take(&mut changed) {
                starts.clear();
                self.budget.extend(&mut starts, &outline.sides)?;
                for &start in &starts {
                    if !self.branch_from(start, &mut branch)? || Some(self.length(&branch)) == least
                    {
                        continue;
                    }
                    branch.iter().for_each(|&step| self.toggle(step));
                    let shorter = self.cross(search, &outline, &branch, &mut crossing)?;
                    if shorter { &crossing } else { &branch }
                        .iter()
                        .for_each(|&step| self.toggle(step));
                    if shorter {
                        outline.trace(self, crossing[0])?;
                        changed = true;
                    }
                }
            }
        }
        Ok(())
    }

    /// Looks for a crossing that is shorter than a branch which has been taken out of the seams.
    /// Its steps come last first.
    fn cross(
        &self,
        search: &mut Dijkstra<u64>,
        outline: &Outline,
        branch: &[u32],
        crossing: &mut Vec<u32>,
    ) -> Result<bool, Stop> {
        let Self { budget, map, .. } = *self;
        let (first, back) = (branch[0], twin(branch[branch.len() - 1]));
        let near = Some(branch.len() as u64)..=outline.distance(first, back);
        let is_near = |half_edge: u32| near.contains(&outline.distance(first, half_edge));
        let mut best = Best { last: NONE, length: self.length(branch) };

        // The steps off the near border, within the branch's length of its ends.
        crossing.clear();
        self.restart(search)?;
        for end in [first, back] {
            search.offer(budget, map.tail(end).0, Label::source(0))?;
        }
        while let Some((vertex, cost)) = search.settle().filter(|next| next.1 < best.length) {
            let leaving = map.leaving[vertex as usize];
            if self.touches(map.tail(leaving)) {
                let mut steps = map
                    .fan(leaving)
                    .filter(|&step| self.role(step) == Role::Whole && is_near(step));
                steps.try_for_each(|step| budget.push(crossing, step))?;
            }
            self.spread(search, vertex, cost)?;
        }

        self.restart(search)?;
        let take = |search: &mut Dijkstra<u64>, best: &mut Best, step: u32, cost: u64| {
            let (head, cost) = (map.head(step), cost + self.weight(step));
            if cost < best.length && !self.touches(head) {
                search.offer(budget, head.0, Label { cost, parent: map.tail(step).0, step })?;
            } else if cost < best.length && !is_near(twin(step)) {
                *best = Best { last: step, length: cost };
            }
            budget.tick(1)
        };
        crossing.drain(..).try_for_each(|step| take(search, &mut best, step, 0))?;
        while let Some((vertex, cost)) = search.settle().filter(|next| next.1 < best.length) {
            let mut steps = map.fan(map.leaving[vertex as usize]);
            steps.try_for_each(|step| take(search, &mut best, step, cost))?;
        }
        if best.last != NONE {
            // The vertex on the border has no label, so the way back ends there.
            budget.push(crossing, best.last)?;
            let mut way = search.way_back(map.tail(best.last).0);
            way.try_for_each(|label| budget.push(crossing, label.step))?;
        }
        Ok(best.last != NONE)
    }
}
