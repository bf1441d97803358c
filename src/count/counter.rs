//! The crossing number and the best lanes of spur-free walks in a ribbon.
//!
//! There are at most 2³⁰ rays, so every weight fits an `i32` and every sum an `i64`.

use alloc::vec::Vec;

use super::{few::Few, linked::Tallies};
use crate::base::{budget::Budget, cyclic::exponent, error::Stop, lists::Lists};
use crate::map::Ribbon;
use crate::order::{Bundles, Lanes, Need, Order};

/// Scratch memory for ordering and counting.
#[derive(Default)]
pub(crate) struct Counter {
    pub order: Order,
    pub(super) tallies: Tallies,
    pub(super) few: Few,
    bundles: Bundles,
    lanes: Lanes,
    root_lanes: Vec<u32>,
}

/// Each step is one strand.
const NO_WIDTHS: &[u32] = &[];

/// The crossings of a power with itself that belong to no linked pair (Lemma 3.1).
fn spiral_crossings<S: PartialEq>(walk: &[S]) -> u64 {
    exponent(walk).saturating_sub(1) as u64
}

impl Counter {
    /// The fewest crossings that any lanes give these walks.
    pub fn count<R: Ribbon>(
        &mut self,
        budget: &Budget,
        ribbon: &R,
        walks: &Lists<R::Step>,
    ) -> Result<u64, Stop> {
        if let Some(linked) = self.few.linked_pairs(budget, ribbon, walks) {
            return Ok(linked);
        }
        self.order.sort(budget, ribbon, walks, Need::Arrivals)?;
        let linked = self.tallies.linked_pairs(budget, &self.order, NO_WIDTHS)?;
        Ok(linked + walks.iter().map(spiral_crossings).sum::<u64>())
    }

    /// Sets `lanes` to lanes with the fewest crossings (Theorem 1.3), and returns that number.
    pub fn arrange(
        &mut self,
        budget: &Budget,
        ribbon: &impl Ribbon<Step = u32>,
        walks: &Lists<u32>,
        lanes: &mut Vec<u32>,
    ) -> Result<u64, Stop> {
        if let Some(linked) = self.few.linked_pairs(budget, ribbon, walks) {
            budget.resize(lanes, walks.items.len())?;
            self.few.lay(budget, |step| ribbon.is_even(walks.items[step]), lanes);
            return Ok(linked);
        }
        if !self.bundles.gather(budget, ribbon, walks)? {
            self.order.sort(budget, ribbon, walks, Need::Ranks)?;
            let is_even = |step: usize| ribbon.is_even(walks.items[step]);
            let linked = self.tallies.linked_pairs(budget, &self.order, NO_WIDTHS)?;
            self.lanes.lay(budget, (&self.order, linked), is_even, |_| 1, lanes)?;
            return Ok(linked);
        }
        let roots = &self.bundles.roots;
        self.order.sort(budget, ribbon, roots, Need::Ranks)?;
        let is_even = |step: usize| ribbon.is_even(roots.items[step]);
        let width = |step: usize| self.bundles.widths[step];
        let linked = self.tallies.linked_pairs(budget, &self.order, &self.bundles.widths)?;
        self.lanes.lay(budget, (&self.order, linked), is_even, width, &mut self.root_lanes)?;
        self.bundles.spread(budget, ribbon, walks, &self.root_lanes, lanes)?;
        Ok(linked + walks.iter().map(spiral_crossings).sum::<u64>())
    }
}
