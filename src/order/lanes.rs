//! Lanes from the order of rays.
//!
//! The strands on an edge have two orders from left to right: by the rays ahead, and by the rays
//! behind. Two strands must cross exactly when these disagree. We sort them by the sum of their two
//! ranks.
//!
//! Follow two strands along the path that they share. A strand between them in the order ahead goes
//! on with them, and others may join it, so the gap between their ranks ahead never shrinks. In the
//! same way the gap behind never grows. The gap between the sums thus changes sign at most once, and
//! never if the two orders agree. Equal sums are ordered by a rule that does not depend on the
//! edge: strands in opposite directions keep to their left, and the others follow their own rays
//! ahead.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use super::Order;
use crate::base::{NONE, budget::Budget, error::Stop};

/// Scratch memory for laying lanes.
#[derive(Default)]
pub(crate) struct Lanes {
    /// For the strands of one edge, by the sum of their ranks, the lanes that are still free.
    free: Vec<[u32; 2]>,
    sums: Vec<u32>,
}

impl Lanes {
    /// Sets `lanes` to the first lane of each step, for distinct primitive walks whose rays have
    /// been sorted with [`Need::Ranks`](super::Need::Ranks). A step takes `width` lanes side by side.
    pub fn lay(
        &mut self,
        budget: &Budget,
        (order, linked_pairs): (&Order, u64),
        is_even: impl Fn(usize) -> bool,
        width: impl Fn(usize) -> u32,
        lanes: &mut Vec<u32>,
    ) -> Result<(), Stop> {
        let rays = &order.rays;
        let steps = rays.len() / 2;
        let position = |ray: u64| rays.layout.position(ray);
        let step = |ray: u64| rays.step(position(ray));
        budget.fill(lanes, steps, NONE)?;
        for (_, sheaf) in order.sheaves() {
            let ranks = 0..sheaf.len();
            let is_first = lanes[step(sheaf[0])] == NONE;
            let facing_even = is_even(step(sheaf[0])) == (position(sheaf[0]) < steps);
            if linked_pairs == 0 {
                // The two orders agree, so one sheaf gives the lanes.
                let mut lane = 0;
                budget.in_stretches(0..if is_first { sheaf.len() } else { 0 }, |places| {
                    for place in places {
                        let at =
                            step(sheaf[if facing_even { sheaf.len() - 1 - place } else { place }]);
                        (lanes[at], lane) = (lane, lane + width(at));
                    }
                })?;
                continue;
            }
            // An edge has two sheaves, one at each end. The first only notes each step's rank in
            // `lanes`. Looking along the second, that is the step's rank behind.
            if is_first {
                budget.in_stretches(ranks, |ranks| {
                    ranks.for_each(|rank| lanes[step(sheaf[rank])] = rank as u32);
                })?;
                continue;
            }
            budget.fill(&mut self.free, 2 * sheaf.len(), [0; 2])?;
            budget.reset(&mut self.sums, sheaf.len())?;
            budget.in_stretches(ranks.clone(), |ranks| {
                let sum = |rank: usize| (sheaf.len() - 1 - rank) as u32 + lanes[step(sheaf[rank])];
                self.sums.extend(ranks.clone().map(sum));
                for (&ray, &sum) in sheaf[ranks.clone()].iter().zip(&self.sums[ranks]) {
                    self.free[sum as usize][0] += width(step(ray));
                }
            })?;
            let mut total = 0;
            for free in &mut self.free {
                *free = [total, total + free[0]];
                total = free[1];
            }

            // A strand that runs our way takes the leftmost free lanes, and any other the rightmost.
            budget.in_stretches(ranks, |ranks| {
                for (&ray, &sum) in sheaf[ranks.clone()].iter().zip(&self.sums[ranks]) {
                    let (against, width) = (position(ray) >= steps, width(step(ray)));
                    let free = &mut self.free[sum as usize][usize::from(against)];
                    let lane = *free - select_unpredictable(against, width, 0);
                    *free = lane + select_unpredictable(against, 0, width);
                    lanes[step(ray)] = if facing_even { lane } else { total - width - lane };
                }
            })?;
            debug_assert!(self.free.iter().all(|free| free[0] == free[1]), "every lane is taken");
        }
        Ok(())
    }
}
