//! The order of strands that run side by side: the paper's Theorem 1.3, after Fulek and Tóth.
//!
//! From each step of a spur-free closed walk, two infinite **rays** start: one follows the walk,
//! the other runs back along it. Sorting all rays by their turns sorts them round each vertex by
//! where they end at infinity. That one order gives the crossing number, the matrix and the lanes.
//!
//! The paper splits bundles of strands until none can be split, which sorts the same rays. We do it
//! as a suffix sort: by [`radix`] when rays part soon, and by [`induced`] sorting when they do not.

mod buckets;
mod bundles;
mod induced;
mod keys;
mod lanes;
mod phrases;
mod radix;
mod rays;
mod symbols;
mod turns;

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Stop, words::Words};
use crate::map::{Ribbon, Slot};
pub(crate) use bundles::{Bundles, push_canonical};
pub(crate) use lanes::Lanes;
pub(crate) use rays::{Need, Rays, Slots, bits_for};

/// The sorted rays of some walks, and the scratch memory for sorting them.
#[derive(Default)]
pub(crate) struct Order {
    pub rays: Rays,
    /// One entry a ray, to be read with [`Rays::layout`].
    sorted: Vec<u64>,
    radix: radix::Radix,
    induced: induced::Induced,
}

impl Order {
    /// Sorts the rays of spur-free closed walks, in O(n log n) at worst.
    pub fn sort(
        &mut self,
        budget: &Budget,
        ribbon: &impl Ribbon,
        walks: &Words<u32>,
        need: Need,
    ) -> Result<(), Stop> {
        self.rays.load(budget, ribbon, walks, Slots::Used)?;
        if !self.radix.sort(budget, &self.rays, need, &mut self.sorted)? {
            self.induced.sort(budget, &mut self.rays, need, &mut self.sorted)?;
        }
        Ok(())
    }

    /// Each slot that rays leave by, with those rays from right to left.
    pub fn fans(&self) -> impl Iterator<Item = (Slot, &[u64])> {
        let fans =
            self.rays.starts.windows(2).map(|at| &self.sorted[at[0] as usize..at[1] as usize]);
        (0..).zip(fans).filter(|(_, rays)| !rays.is_empty())
    }
}

#[cfg(test)]
mod tests;
