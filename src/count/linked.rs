//! Counts linked pairs of strands from the order of rays, with no need for lanes.
//!
//! Two strands meet at a vertex, share a path of zero or more edges, and part. They are **linked**,
//! and must cross, if they part on the other hands than they met on. By Lemma 2.3, a best drawing
//! has one crossing for each linked pair.
//!
//! ```text
//!   a ╲           ╱ b               a ╲ ╱ b
//!      ·────▶────·                     ·          Two linked pairs: one that shares
//!   b ╱           ╲ a               b ╱ ╲ a       a path, and one that does not.
//! ```
//!
//! At each end of a shared path, two rays leave by one slot, and the order of their arrivals
//! disagrees with their own. A pair that shares no edge has four interleaved slots. One sweep round
//! the vertices, with a tally of the arrivals so far, counts both.

use super::tally::{Tally, Weight};
use crate::base::{
    budget::{Budget, POLL_INTERVAL},
    error::Stop,
};
use crate::order::Order;

/// Calls `credit` with rays, and signed weights of earlier rays that are linked to them. Over all
/// calls, each linked pair is credited twice.
#[inline]
pub(super) fn sweep<W: Weight>(
    budget: &Budget,
    order: &Order,
    tally: &mut Tally<W>,
    weight_of: impl Fn(u64) -> Option<W>,
    mut credit: impl FnMut(u64, W),
) -> Result<(), Stop> {
    let layout = order.rays.layout;
    tally.reset(budget, order.rays.slot_count())?;
    let mut total = W::default();
    for (slot, fan) in order.fans() {
        // A ray is linked to each earlier ray of its fan that arrived between `slot` and its own
        // arrival, counter-clockwise. The tally also holds the earlier fans. Their rays are linked
        // to it too if that interval does not wrap, and count twice; if it wraps they are not.
        let mut through_slot = tally.below(slot + 1);
        let between = |tally: &Tally<W>, arrival: u32, through_slot: W, total: W| {
            tally.below(arrival).minus(through_slot).plus(total.masked(mask(arrival < slot)))
        };
        for &ray in fan {
            let arrival = layout.arrival(ray);
            let earlier = between(tally, arrival, through_slot, total);
            credit(ray, earlier.minus(earlier.plus(earlier).masked(mask(arrival < slot))));
        }
        for chunk in fan.chunks(POLL_INTERVAL) {
            for &ray in chunk {
                let arrival = layout.arrival(ray);
                credit(ray, between(tally, arrival, through_slot, total));
                if let Some(weight) = weight_of(ray) {
                    tally.add(arrival, weight);
                    through_slot = through_slot.plus(weight.masked(mask(arrival < slot)));
                    total = total.plus(weight);
                }
            }
            budget.tick(chunk.len())?;
        }
    }
    Ok(())
}

#[inline]
fn mask(condition: bool) -> u32 {
    u32::from(condition).wrapping_neg()
}
