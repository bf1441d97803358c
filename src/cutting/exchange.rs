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
//! within half the branch's length of its ends. So once no branch has a shorter crossing that starts near them, each
//! is a shortest path of its class. It stays one when other branches change, so only the branches that an
//! exchange touches are tried again.

use alloc::vec::Vec;
use core::mem;

use super::{
    orbits::Orbits,
    seams::{Role, Seams},
};
use crate::base::{
    NONE,
    dijkstra::{Dijkstra, Label},
    error::Stop,
};
use crate::map::twin;

/// The last step of the best crossing so far, and its length.
struct Best {
    last: u32,
    length: u64,
}

impl Seams<'_> {
    pub fn exchange_branches(&mut self, search: &mut Dijkstra<u64>) -> Result<(), Stop> {
        let Self { budget, map, .. } = *self;
        let edges = || (0..map.next.len() as u32).step_by(2);
        // No crossing is shorter than the lightest edge.
        let least = edges().map(|step| self.weight(step)).min();
        // An outline runs along seams and rims, and turns round a vertex past each whole edge.
        let onward =
            |side: u32| map.next[side as usize ^ usize::from(self.role(side) == Role::Whole)];
        let mut outlines = Orbits::new(budget, map.next.len(), onward)?;
        let (mut queue, mut is_due) = (Vec::new(), budget.filled(map.next.len() / 2, false)?);
        let (mut branch, mut crossing, mut done) = (Vec::new(), Vec::new(), 0);
        for seam in edges().filter(|&step| self.role(step) == Role::Seam) {
            is_due[seam as usize / 2] = true;
            budget.push(&mut queue, seam)?;
        }
        // Every exchange shortens the seams, so this ends.
        while let Some(&seam) = queue.get(done) {
            done += 1;
            if !is_due[seam as usize / 2] {
                continue;
            }
            self.branch_through(seam, &mut branch)?;
            branch.iter().for_each(|&step| is_due[step as usize / 2] = false);
            if Some(self.length(&branch)) == least {
                continue;
            }
            self.toggle_path(&mut outlines, &branch)?;
            let is_shorter = self.cross(search, &mut outlines, &branch, &mut crossing)?;
            self.toggle_path(&mut outlines, if is_shorter { &crossing } else { &branch })?;
            if is_shorter {
                // The branches that are new, merged or divided all meet one of these ends.
                let last = |path: &[u32]| path[path.len() - 1];
                for end in [branch[0], twin(last(&branch)), twin(crossing[0]), last(&crossing)] {
                    for step in map.fan(end).filter(|&step| self.role(step) == Role::Seam) {
                        if !mem::replace(&mut is_due[step as usize / 2], true) {
                            budget.push(&mut queue, step)?;
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// Cuts along a path, or glues it up.
    fn toggle_path(&mut self, outlines: &mut Orbits, path: &[u32]) -> Result<(), Stop> {
        path.iter().try_for_each(|&step| {
            self.toggle(step);
            outlines.swap_successors(step, twin(step));
            self.budget.tick(1)
        })
    }

    /// Looks for a crossing that is shorter than a branch which has been taken out of the seams.
    /// Its steps come last first.
    fn cross(
        &self,
        search: &mut Dijkstra<u64>,
        outlines: &mut Orbits,
        branch: &[u32],
        crossing: &mut Vec<u32>,
    ) -> Result<bool, Stop> {
        let Self { budget, map, .. } = *self;
        let (first, back) = (branch[0], twin(branch[branch.len() - 1]));
        let mut is_near = |half_edge: u32| outlines.are_joined(back, half_edge);
        let mut best = Best { last: NONE, length: self.length(branch) };

        // The steps off the near border, within half the branch's length of its ends.
        crossing.clear();
        self.restart(search)?;
        for end in [first, back] {
            search.offer(budget, map.tail(end).0, Label::source(0))?;
        }
        // Just at that distance it may find a little more, which pays only if the search needs no heap.
        let reach = best.length + u64::from(self.weights.is_none());
        while let Some((vertex, cost)) = search.settle().filter(|next| 2 * next.1 < reach) {
            let leaving = map.leaving[vertex as usize];
            if self.touches(map.tail(leaving)) {
                // The steps between two seams leave the same corner of the outline.
                let mut corner = None;
                for step in map.fan(leaving) {
                    if self.role(step) != Role::Whole {
                        corner = None;
                    } else if self.weight(step) < best.length
                        && *corner.get_or_insert_with(|| is_near(step))
                    {
                        budget.push(crossing, step)?;
                    }
                }
            }
            self.spread(search, vertex, cost)?;
        }

        self.restart(search)?;
        let mut take = |search: &mut Dijkstra<u64>, best: &mut Best, step: u32, cost: u64| {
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
