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
//! # The formula
//!
//! Take a ray r that leaves a vertex by slot s, and whose walk arrived there by slot a. Call the
//! slots strictly between s and a, counter-clockwise, the **left** of r. Sweep through the sheaves in
//! the order of their slots, each from right to left, and among the rays before r count those that
//! arrived on its left: A of them in earlier sheaves, and B in its own.
//!
//! - A ray among the B arrives on the left of r and ends on its right, so they are linked, and this
//!   vertex is an end of their shared path. A path has two ends, so the sum of all B is twice the
//!   number of linked pairs that share one.
//! - Two passes that share no edge are linked if their slots interleave: s′ < s < a′ < a. Each pass
//!   has two rays, but only with those that leave by s′ and by s is the later one's s less than its a.
//!   So the sum of A over the rays with s < a is the number of such pairs.
//!
//! Twice the number of linked pairs is therefore the sum of B + 2A over the rays with s < a, and of B
//! over the others, whose left **wraps** past the last slot of the vertex.
//!
//! A tally of arrivals gives A before the sheaf is added to it, and A + B while it is. So each ray is
//! credited ±A in a first pass, minus if it wraps, and A + B in a second. Rays at earlier vertices
//! would spoil a count that wraps, but they are in both passes, and cancel.

use super::tally::{Tally, Weight};
use crate::base::{budget::Budget, error::Stop};
use crate::order::{Order, SlotNumber};

/// A sweep through the sheaves of an [`Order`]. It credits each linked pair twice.
pub(super) struct Sweep<'a, W> {
    /// The weight of the rays so far, by arrival.
    tally: &'a mut Tally<W>,
    total: W,
}

impl<'a, W: Weight> Sweep<'a, W> {
    pub fn new(budget: &Budget, order: &Order, tally: &'a mut Tally<W>) -> Result<Self, Stop> {
        tally.reset(budget, order.rays.slot_count())?;
        Ok(Self { tally, total: W::default() })
    }

    /// Takes the next sheaf. Calls `credit` with its rays, and with signed weights that sum to the
    /// weight of the earlier rays that are linked to them.
    #[inline]
    pub fn take<R: Copy>(
        &mut self,
        slot: SlotNumber,
        sheaf: &[R],
        arrival_of: impl Fn(R) -> SlotNumber,
        weight_of: impl Fn(R) -> Option<W>,
        mut credit: impl FnMut(R, W),
    ) {
        // The weight on a ray's left is that below its arrival, less that up to `slot`, plus the
        // total if it wraps. Masks stand in for branches, which would be mispredicted.
        let wraps = |arrival: SlotNumber| u32::from(arrival < slot).wrapping_neg();
        let (tally, mut total) = (&mut *self.tally, self.total);
        let mut through_slot = tally.below(slot + 1);
        for &ray in sheaf {
            let arrival = arrival_of(ray);
            let earlier = tally.below(arrival).minus(through_slot);
            credit(ray, earlier.minus(earlier.plus(earlier).plus(total).masked(wraps(arrival))));
        }
        for &ray in sheaf {
            let arrival = arrival_of(ray);
            credit(
                ray,
                tally.below(arrival).minus(through_slot).plus(total.masked(wraps(arrival))),
            );
            if let Some(weight) = weight_of(ray) {
                tally.add(arrival, weight);
                through_slot = through_slot.plus(weight.masked(wraps(arrival)));
                total = total.plus(weight);
            }
        }
        self.total = total;
    }
}

/// The number of linked pairs. If `widths` are given, each step stands for that many strands.
pub(super) fn linked_pairs(
    budget: &Budget,
    order: &Order,
    tally: &mut Tally<u32>,
    widths: Option<&[u32]>,
) -> Result<u64, Stop> {
    let (rays, layout) = (&order.rays, order.rays.layout);
    let (mut sweep, mut twice) = (Sweep::new(budget, order, tally)?, 0);
    let times = |width: u32, linked: u32| i64::from(width) * i64::from(linked as i32);
    let arrival = |ray: u64| layout.arrival(ray);
    for (slot, sheaf) in order.inner_sheaves() {
        if let Some(widths) = widths {
            let width = |ray: u64| widths[rays.step(layout.position(ray))];
            let credit = |ray, linked| twice += times(width(ray), linked);
            sweep.take(slot, sheaf, arrival, |ray| Some(width(ray)), credit);
        } else if 1 << rays.turn_bits <= NARROW && sheaf.len() >= NARROW {
            // At a vertex of low degree, the sum of B is found without the tally. The rays of one
            // arrival can then enter the sweep as a single heavy ray, and they do so from the
            // leftmost arrival back, so that the sweep finds no B of its own.
            let mut arrivals = [0; NARROW];
            let (within, below) = count_rises(sheaf, |ray| {
                let code = arrival(ray).wrapping_sub(slot) as usize % NARROW;
                arrivals[code] = arrival(ray);
                code
            });
            let heavy: heapless::Vec<(SlotNumber, u32), NARROW> = (0..NARROW)
                .rev()
                .map(|code| {
                    (
                        arrivals[code],
                        below.get(code + 1).map_or(sheaf.len() as u32, |&b| b) - below[code],
                    )
                })
                .filter(|&(_, width)| width > 0)
                .collect();
            twice += within as i64;
            sweep.take(
                slot,
                &heavy,
                |ray| ray.0,
                |ray| Some(ray.1),
                |ray, linked| twice += times(ray.1, linked),
            );
        } else {
            sweep.take(slot, sheaf, arrival, |_| Some(1), |_, linked| twice += times(1, linked));
        }
        budget.tick(sheaf.len())?;
    }
    debug_assert!(twice >= 0 && twice % 2 == 0, "each linked pair is credited twice");
    Ok(twice as u64 / 2)
}

/// Up to this degree, a tally for one sheaf fits in vector registers.
const NARROW: usize = 32;

/// Counts the pairs of rays whose codes, less than [`NARROW`], rise from the earlier to the later.
/// Also returns, for each code, how many rays have lesser ones.
#[inline]
fn count_rises(sheaf: &[u64], mut code_of: impl FnMut(u64) -> usize) -> (u64, [u32; NARROW]) {
    // Zeros and then ones. The slice that starts at the right place is 1 exactly at the codes above a
    // given one, so one vector addition counts a ray for all of them. The bytes of `recent` are
    // moved into `below` before they can overflow.
    const STEP: [[u8; NARROW]; 2] = [[0; NARROW], [1; NARROW]];
    let (mut rises, mut below) = (0, [0_u32; NARROW]);
    for chunk in sheaf.chunks(usize::from(u8::MAX)) {
        let mut recent = [0_u8; NARROW];
        for &ray in chunk {
            let code = code_of(ray);
            rises += u64::from(below[code] + u32::from(recent[code]));
            let above = &STEP.as_flattened()[NARROW - 1 - code..];
            recent = core::array::from_fn(|other| recent[other] + above[other]);
        }
        below = core::array::from_fn(|code| below[code] + u32::from(recent[code]));
    }
    (rises, below)
}
