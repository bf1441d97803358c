//! The order of strands that run side by side: the paper's Theorem 1.3, after Fulek and Tóth.
//!
//! From each step of a spur-free closed walk, two infinite **rays** start: one follows the walk,
//! the other runs back along it. Sorting all rays by their turns sorts them round each vertex by
//! where they end at infinity. That one order gives the crossing number, the matrix and the lanes.
//! The rays of an arc are finite, and [`exits`] orders those that end together.
//!
//! The paper splits bundles of strands until none can be split, which sorts the same rays. We do it
//! as a suffix sort: by [`radix`] when rays part soon, and by [`induced`] sorting when they do not.

mod buckets;
mod bundles;
mod exits;
mod induced;
mod keys;
mod lanes;
mod phrases;
mod radix;
mod rays;
mod sorter;
mod starts;
mod symbols;
mod ties;
mod turns;

use alloc::vec::Vec;

use crate::base::{budget::Budget, cyclic::passes, error::Stop, lists::Lists};
use crate::map::Ribbon;
pub(crate) use bundles::Bundles;
pub(crate) use lanes::Lanes;
pub(crate) use rays::{Layout, Need, Rays, SlotNumber, Slots, bits_for};
pub(crate) use starts::exclusive_sums;

/// The sorted rays of some walks, and the scratch memory for sorting them.
#[derive(Default)]
pub(crate) struct Order {
    pub rays: Rays,
    /// One entry a ray, to be read with [`Rays::layout`].
    pub sorted: Vec<u64>,
    arcs: Vec<(u64, u32)>,
    radix: radix::Radix,
    induced: induced::Induced,
}

impl Order {
    /// Sorts the rays of spur-free closed walks, in O(n log n) at worst.
    pub fn sort<R: Ribbon>(
        &mut self,
        budget: &Budget,
        ribbon: &R,
        walks: &Lists<R::Step>,
        need: Need,
    ) -> Result<(), Stop> {
        debug_assert!(walks.iter().flat_map(passes).all(|(before, after)| {
            after != ribbon.twin(before) || ribbon.slot(after).0 < ribbon.outside()
        }));
        self.rays.load(budget, ribbon, walks, Slots::Used)?;
        let has_arcs = ribbon.outside() > 0;
        if has_arcs && need == Need::Ranks {
            self.rays.find_exits(budget, &mut self.arcs)?;
        }
        if !self.radix.sort(budget, &self.rays, need, &mut self.sorted)? {
            if has_arcs && need != Need::Ranks {
                self.rays.find_exits(budget, &mut self.arcs)?;
            }
            self.induced.sort(budget, &mut self.rays, need, &mut self.sorted)?;
        }
        debug_assert_eq!(self.sorted.len(), self.rays.len());
        Ok(())
    }

    /// Each slot that rays leave by, with its **sheaf**: those rays, from right to left.
    pub fn sheaves(&self) -> impl Iterator<Item = (SlotNumber, &[u64])> {
        let sheaves =
            self.rays.starts.windows(2).map(|at| &self.sorted[at[0] as usize..at[1] as usize]);
        (0..).zip(sheaves).filter(|(_, rays)| !rays.is_empty())
    }

    /// The same, without the slots that are outside the surface.
    pub fn inner_sheaves(&self) -> impl Iterator<Item = (SlotNumber, &[u64])> {
        self.sheaves().skip_while(|&(slot, _)| slot < self.rays.outside)
    }
}

#[cfg(test)]
mod tests;
