//! The crossing number, the matrix and the best lanes of spur-free walks in a ribbon.
//!
//! There are at most 2³⁰ rays, so every weight fits an `i32` and every sum an `i64`.

use alloc::vec::Vec;

use super::{
    few::linked_pairs_of_few,
    linked::{Sweep, linked_pairs},
    tally::{Row, Tally},
};
use crate::base::{budget::Budget, cyclic::exponent, error::Stop, lists::Lists};
use crate::map::Ribbon;
use crate::order::{Bundles, Lanes, Need, Order};

/// Scratch memory for ordering and counting.
#[derive(Default)]
pub(crate) struct Counter {
    order: Order,
    tally: Tally<u32>,
    rows: Tally<Row>,
    bundles: Bundles,
    lanes: Lanes,
    root_lanes: Vec<u32>,
}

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
        if let Some(linked) = linked_pairs_of_few(ribbon, walks) {
            return Ok(linked);
        }
        self.order.sort(budget, ribbon, walks, Need::Arrivals)?;
        let linked = linked_pairs(budget, &self.order, &mut self.tally, None)?;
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
        if !self.bundles.gather(budget, ribbon, walks)? {
            self.order.sort(budget, ribbon, walks, Need::Ranks)?;
            let is_even = |step: usize| ribbon.is_even(walks.items[step]);
            self.lanes.lay(budget, &self.order, is_even, |_| 1, lanes)?;
            return linked_pairs(budget, &self.order, &mut self.tally, None);
        }
        let roots = &self.bundles.roots;
        self.order.sort(budget, ribbon, roots, Need::Ranks)?;
        let is_even = |step: usize| ribbon.is_even(roots.items[step]);
        let width = |step: usize| self.bundles.widths[step];
        self.lanes.lay(budget, &self.order, is_even, width, &mut self.root_lanes)?;
        self.bundles.spread(budget, ribbon, walks, &self.root_lanes, lanes)?;
        let linked =
            linked_pairs(budget, &self.order, &mut self.tally, Some(&self.bundles.widths))?;
        Ok(linked + walks.iter().map(spiral_crossings).sum::<u64>())
    }

    /// The intersection matrix, row by row, from one order. Each sweep fills one [`Row`] of columns.
    pub fn matrix<R: Ribbon>(
        &mut self,
        budget: &Budget,
        ribbon: &R,
        walks: &Lists<R::Step>,
    ) -> Result<Vec<u64>, Stop> {
        let (count, width) = (walks.len(), Row::default().len());
        let mut matrix = budget.filled(count * count, 0_u64)?;
        self.order.sort(budget, ribbon, walks, Need::Positions)?;
        let mut curves: Vec<u32> = budget.with_capacity(walks.items.len())?;
        (0..).zip(walks.iter()).for_each(|(curve, walk)| curves.extend(walk.iter().map(|_| curve)));
        let rays = &self.order.rays;
        let curve_of = |ray: u64| curves[rays.step(rays.layout.position(ray))] as usize;

        for first in (0..count).step_by(width) {
            let columns = first..count.min(first + width);
            let weight_of = |ray: u64| {
                let curve = curve_of(ray);
                columns
                    .contains(&curve)
                    .then(|| core::array::from_fn(|at| u32::from(first + at == curve)))
            };
            let mut credit = |ray: u64, linked: Row| {
                let cells = &mut matrix[curve_of(ray) * count..][columns.clone()];
                for (cell, linked) in cells.iter_mut().zip(linked) {
                    *cell = cell.wrapping_add_signed(i64::from(linked as i32));
                }
            };
            let mut sweep = Sweep::new(budget, &self.order, &mut self.rows)?;
            for (slot, sheaf) in self.order.inner_sheaves() {
                sweep.take(slot, sheaf, |ray| rays.layout.arrival(ray), weight_of, &mut credit);
                budget.tick(sheaf.len())?;
            }
        }
        for (row, walk) in walks.iter().enumerate() {
            for column in 0..row {
                let twice = matrix[row * count + column].wrapping_add(matrix[column * count + row]);
                debug_assert!(twice.is_multiple_of(2), "each linked pair is credited twice");
                let linked = twice / 2;
                (matrix[row * count + column], matrix[column * count + row]) = (linked, linked);
            }
            matrix[row * count + row] = matrix[row * count + row] / 2 + spiral_crossings(walk);
            budget.tick(row)?;
        }
        Ok(matrix)
    }
}
