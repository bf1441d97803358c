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
        // A ray is linked to each earlier ray of its sheaf that arrived between `slot` and its own
        // arrival, counter-clockwise. The tally also holds the earlier sheaves. If that interval does
        // not wrap, their rays in it are linked too, and count twice; if it wraps, they are not.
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
            // Count within the sheaf first. The sweep then needs one heavy ray for each arrival, in
            // an order in which these are not linked.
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
    Ok(twice as u64 / 2)
}

/// Up to this degree, a tally for one sheaf fits in vector registers.
const NARROW: usize = 32;

/// Counts the pairs of rays whose codes, less than [`NARROW`], rise from the earlier to the later.
/// Also returns, for each code, how many rays have lesser ones.
#[inline]
fn count_rises(sheaf: &[u64], mut code_of: impl FnMut(u64) -> usize) -> (u64, [u32; NARROW]) {
    // A window of this is 1 at the codes above any one code.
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
