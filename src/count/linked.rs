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

use alloc::vec::Vec;
use core::ops::Range;

use super::{
    rises::{NARROW, Rises},
    tally::Tally,
};
use crate::base::{
    budget::{Budget, POLL_INTERVAL},
    error::Stop,
};
use crate::order::{Layout, Order, SlotNumber};

/// A sweep through the sheaves of an [`Order`]. It credits each linked pair twice.
pub(super) struct Sweep<'a> {
    budget: &'a Budget<'a>,
    /// The weight of the rays so far, by arrival.
    tally: &'a mut Tally,
    total: u32,
}

impl<'a> Sweep<'a> {
    pub fn new(budget: &'a Budget, order: &Order, tally: &'a mut Tally) -> Result<Self, Stop> {
        tally.reset(budget, order.rays.slot_count())?;
        Ok(Self { budget, tally, total: 0 })
    }

    /// Takes the next sheaf. Calls `credit` with its rays, and with signed weights that sum to the
    /// weight of the earlier rays that are linked to them. `LEVELS` is as for [`Tally::lend`].
    #[inline(always)]
    pub fn take<const LEVELS: usize, R: Copy>(
        &mut self,
        slot: SlotNumber,
        sheaf: &[R],
        arrival_of: impl Fn(R) -> SlotNumber,
        weight_of: impl Fn(R) -> Option<u32>,
        mut credit: impl FnMut(R, u32),
    ) -> Result<(), Stop> {
        // The weight on a ray's left is that below its arrival, less that up to `slot`, plus the
        // total if it wraps. Masks stand in for branches, which would be mispredicted.
        let wraps = |arrival: SlotNumber| u32::from(arrival < slot).wrapping_neg();
        let (mut tally, mut total) = (self.tally.lend::<LEVELS>(), self.total);
        let mut through_slot = tally.below(slot + 1);
        for rays in sheaf.chunks(POLL_INTERVAL) {
            for &ray in rays {
                let arrival = arrival_of(ray);
                let earlier = tally.below(arrival).wrapping_sub(through_slot);
                let wrapped = earlier.wrapping_mul(2).wrapping_add(total) & wraps(arrival);
                credit(ray, earlier.wrapping_sub(wrapped));
            }
            self.budget.tick(rays.len())?;
        }
        for rays in sheaf.chunks(POLL_INTERVAL) {
            for &ray in rays {
                let arrival = arrival_of(ray);
                let earlier = tally.below(arrival).wrapping_sub(through_slot);
                credit(ray, earlier.wrapping_add(total & wraps(arrival)));
                if let Some(weight) = weight_of(ray) {
                    tally.add(arrival, weight);
                    through_slot += weight & wraps(arrival);
                    total += weight;
                }
            }
            self.budget.tick(rays.len())?;
        }
        self.total = total;
        Ok(())
    }

    /// Takes a sheaf of sorted rays, and returns all their credits, each times its ray's width.
    #[inline(always)]
    fn sum<const LEVELS: usize>(
        &mut self,
        slot: SlotNumber,
        sheaf: &[u64],
        layout: Layout,
        width: impl Fn(u64) -> u32,
    ) -> Result<i64, Stop> {
        self.budget.vectorised(
            #[inline(always)]
            || {
                let (mut sum, arrival) = (0, move |ray| layout.arrival(ray));
                let credit = |ray, linked| sum += times(width(ray), linked);
                self.take::<LEVELS, _>(slot, sheaf, arrival, |ray| Some(width(ray)), credit)?;
                Ok(sum)
            },
        )
    }
}

#[inline(always)]
fn times(width: u32, linked: u32) -> i64 {
    i64::from(width) * i64::from(linked as i32)
}

/// A tally for each thread, with what the others have credited.
#[derive(Default)]
pub(super) struct Tallies {
    pub first: Tally,
    others: Vec<(Tally, i64)>,
}

impl Tallies {
    /// The number of linked pairs. Unless `widths` is empty, each step stands for that many strands.
    pub fn linked_pairs(
        &mut self,
        budget: &Budget,
        order: &Order,
        widths: &[u32],
    ) -> Result<u64, Stop> {
        let (starts, parts) = (&order.rays.starts, budget.parts_for(order.rays.len()));
        let (first, last) = (order.rays.outside as usize, order.rays.slot_count());
        let mut twice = 0;
        if parts == 1 {
            twice = sweep_slots(budget, order, first..last, widths, &mut self.first)?;
        } else {
            // Each thread takes the slots from the one that is nearest to the start of its share.
            let border = |part: usize| {
                let share = (order.rays.len() / parts * part) as u32;
                let middles = |slot: &usize| starts[*slot].midpoint(starts[slot + 1]) >= share;
                (first..last).find(middles).filter(|_| part < parts).unwrap_or(last)
            };
            budget.at_least(&mut self.others, parts - 1)?;
            let others = self.others[..parts - 1].iter_mut().map(|(tally, twice)| (tally, twice));
            let shares = [(&mut self.first, &mut twice)].into_iter().chain(others).enumerate();
            budget.side_by_side(shares, |budget, (part, (tally, twice))| {
                *twice = sweep_slots(budget, order, border(part)..border(part + 1), widths, tally)?;
                Ok(())
            })?;
            twice += self.others[..parts - 1].iter().map(|other| other.1).sum::<i64>();
        }
        debug_assert!(twice >= 0 && twice % 2 == 0, "each linked pair is credited twice");
        Ok(twice as u64 / 2)
    }
}

/// What a whole sweep credits to the rays that leave by some slots.
#[inline(never)]
fn sweep_slots(
    budget: &Budget,
    order: &Order,
    slots: Range<usize>,
    widths: &[u32],
    tally: &mut Tally,
) -> Result<i64, Stop> {
    let (rays, layout) = (&order.rays, order.rays.layout);
    let of_slots = |from: usize, to: u32| {
        &order.sorted[rays.starts[from] as usize..rays.starts[to as usize] as usize]
    };
    let width =
        |ray: u64| if widths.is_empty() { 1 } else { widths[rays.step(layout.position(ray))] };
    let (mut sweep, mut twice) = (Sweep::new(budget, order, tally)?, 0);
    let earlier = of_slots(rays.outside as usize, slots.start as u32);
    if !earlier.is_empty() {
        sweep.tally.load(budget, earlier, |ray| (layout.arrival(ray), width(ray)))?;
        sweep.total = sweep.tally.below(rays.slot_count() as u32);
    }
    for slot in slots.start as u32..slots.end as u32 {
        let sheaf = of_slots(slot as usize, slot + 1);
        if sheaf.len() >= NARROW && 1 << rays.turn_bits <= NARROW && widths.is_empty() {
            // At a vertex of low degree, the sum of B is found without the tally. The rays of one
            // arrival can then enter the sweep as a single heavy ray, and they do so from the
            // leftmost arrival back, so that the sweep finds no B of its own.
            let mut rises = Rises::default();
            budget.in_stretches(0..sheaf.len(), |stretch| {
                budget.vectorised(
                    #[inline(always)]
                    || rises.take(&sheaf[stretch], slot, layout),
                );
            })?;
            let heavy = rises.arrivals.into_iter().zip(rises.counts).rev();
            let heavy: heapless::Vec<_, NARROW> = heavy.filter(|&(_, width)| width > 0).collect();
            twice += rises.total as i64;
            let credit = |ray: (_, u32), linked| twice += times(ray.1, linked);
            sweep.take::<0, _>(slot, &heavy, |ray| ray.0, |ray| Some(ray.1), credit)?;
        } else if !sheaf.is_empty() {
            twice += match sweep.tally.levels() {
                _ if cfg!(least_code) || !widths.is_empty() => {
                    sweep.sum::<0>(slot, sheaf, layout, width)
                }
                2 => sweep.sum::<2>(slot, sheaf, layout, |_| 1),
                3 => sweep.sum::<3>(slot, sheaf, layout, |_| 1),
                4 => sweep.sum::<4>(slot, sheaf, layout, |_| 1),
                _ => sweep.sum::<0>(slot, sheaf, layout, width),
            }?;
        }
    }
    Ok(twice)
}
