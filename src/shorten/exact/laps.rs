//! The cheapest walk through a plan: from anywhere to anywhere, or back to where it started.
//!
//! One sweep cannot tie each end to its own start, but it bounds them all. Give each start x any
//! price p(x), and let q(x) be the cheapest way to the end x from any start. Then q(x) − p(x) is at
//! most the price of the closed walk through x, and equals it if that way did start at x. With q as
//! the next prices, the bounds are exact as soon as all the ways merge somewhere, as they do along
//! most curves. Where they do not, the starts that are left are split in two.

use alloc::vec::Vec;
use core::ops::Range;

use super::effort::Halt;
use super::sweep::{Passage, Price, Scene, Sweep};
use crate::base::error::Stop;

/// A spot of the first doors that the cheapest closed walk may pass.
#[derive(Clone, Copy)]
struct Start {
    spot: usize,
    price: Price,
    /// No closed walk through it is cheaper.
    least: Price,
}

/// Scratch memory for finding cheapest walks.
#[derive(Default)]
pub(super) struct Laps {
    /// Where the walk that was found last passes the doors. A closed one has its first door twice.
    pub passages: Vec<Passage>,
    sweep: Sweep,
    starts: Vec<Start>,
    prices: Vec<Price>,
    /// Parts of `starts` that are still to be swept from.
    pending: Vec<Range<usize>>,
}

impl Laps {
    /// Finds the cheapest way from the first door to the last, and returns its length. There must be
    /// one that is no longer than `bound`.
    pub fn open(&mut self, scene: Scene<'_>, bound: u64) -> Result<u64, Halt> {
        let first = &scene.plan.doors[0];
        let prices = (0..first.len()).map(|spot| Price { length: 0, strain: first.strain(spot) });
        let ways = self.sweep.run(scene, prices, bound)?.iter().enumerate();
        let best = ways.map(|(spot, way)| (way.price, spot)).min();
        let (price, last) = best.filter(|best| best.0.is_reached()).ok_or_else(too_long)?;
        self.sweep.trace(scene.effort.budget, scene.plan, last, &mut self.passages)?;
        Ok(price.length)
    }

    /// The same for ways that end at the spot at which they started.
    pub fn closed(&mut self, scene: Scene<'_>, bound: u64) -> Result<u64, Halt> {
        let (budget, count) = (scene.effort.budget, scene.plan.spots(scene.plan.starts));
        let least = Price { length: 0, strain: i128::MIN };
        budget.reset(&mut self.starts, count)?;
        self.starts.extend((0..count).map(|spot| Start { spot, price: Price::ZERO, least }));
        budget.fill(&mut self.pending, 1, 0..count)?;
        let (mut best, mut fresh) = (Price::UNREACHED, true);
        while let Some(part) = self.pending.pop() {
            let part = self.keep(part, best);
            let starts = &mut self.starts[part.clone()];
            let Some(cheapest) = starts.iter().map(|start| start.price.length).min() else {
                continue;
            };
            budget.fill(&mut self.prices, count, Price::UNREACHED)?;
            let mut dearest = 0;
            for start in starts.iter_mut() {
                start.price.length -= cheapest;
                self.prices[start.spot] = start.price;
                dearest = dearest.max(start.price.length);
            }

            let bound = bound.min(best.length).saturating_add(dearest);
            let (ways, mut found) =
                (self.sweep.run(scene, self.prices.iter().copied(), bound)?, None);
            for start in starts {
                let way = ways[start.spot];
                if !way.price.is_reached() {
                    start.least = Price::UNREACHED;
                } else if let Some(length) = way.price.length.checked_sub(start.price.length) {
                    let lap = Price { length, strain: way.price.strain - start.price.strain };
                    start.least = start.least.max(lap);
                    if way.origin as usize == start.spot && lap < best {
                        (best, found) = (lap, Some(start.spot));
                    }
                }
                start.price = way.price;
            }
            if let Some(spot) = found {
                self.sweep.trace(budget, scene.plan, spot, &mut self.passages)?;
            }

            // The first sweep has no prices to go by. After it, a part shrinks or is split.
            let left = self.keep(part.clone(), best);
            let stuck = !core::mem::take(&mut fresh) && 2 * left.len() > part.len();
            let middle = left.start + if stuck { left.len() / 2 } else { 0 };
            budget.push(&mut self.pending, left.start..middle)?;
            budget.push(&mut self.pending, middle..left.end)?;
        }
        Ok(Some(best).filter(|best| best.is_reached()).ok_or_else(too_long)?.length)
    }

    /// Moves the starts of a part that might beat `best` to its front, and returns where they are.
    fn keep(&mut self, part: Range<usize>, best: Price) -> Range<usize> {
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

/// The bound is the length of a walk of the class, and the walls lose nothing, so a way is found.
fn too_long() -> Stop {
    debug_assert!(false, "no way through the plan is as short as the walk given");
    Stop::TooManySteps
}
