//! The crossing number, the matrix and the best lanes of spur-free walks in a ribbon.
//!
//! There are at most 2³⁰ rays, so every weight fits an `i32` and every sum an `i64`.

use alloc::vec::Vec;

use super::{
    linked::sweep,
    tally::{Row, Tally},
};
use crate::base::{budget::Budget, cyclic::exponent, error::Stop, words::Words};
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
fn spiral_crossings(walk: &[u32]) -> u64 {
    exponent(walk).saturating_sub(1) as u64
}

impl Counter {
    /// The fewest crossings that any lanes give these walks.
    pub fn count(
        &mut self,
        budget: &Budget,
        ribbon: &impl Ribbon,
        walks: &Words<u32>,
    ) -> Result<u64, Stop> {
        self.order.sort(budget, ribbon, walks, Need::Arrivals)?;
        let linked = linked_pairs(budget, &self.order, &mut self.tally, |_| 1)?;
        Ok(linked + walks.iter().map(spiral_crossings).sum::<u64>())
    }

    /// Sets `lanes` to lanes with the fewest crossings (Theorem 1.3), and returns that number.
    pub fn arrange(
        &mut self,
        budget: &Budget,
        ribbon: &impl Ribbon,
        walks: &Words<u32>,
        lanes: &mut Vec<u32>,
    ) -> Result<u64, Stop> {
        if !self.bundles.gather(budget, ribbon, walks)? {
            self.order.sort(budget, ribbon, walks, Need::Ranks)?;
            let is_even = |step: usize| ribbon.is_even(walks.letters[step]);
            self.lanes.lay(budget, &self.order, is_even, |_| 1, lanes)?;
            return linked_pairs(budget, &self.order, &mut self.tally, |_| 1);
        }
        let roots = &self.bundles.roots;
        self.order.sort(budget, ribbon, roots, Need::Ranks)?;
        let is_even = |step: usize| ribbon.is_even(roots.letters[step]);
        let width = |step: usize| self.bundles.widths[step];
        self.lanes.lay(budget, &self.order, is_even, width, &mut self.root_lanes)?;
        self.bundles.spread(budget, ribbon, walks, &self.root_lanes, lanes)?;
        let linked = linked_pairs(budget, &self.order, &mut self.tally, width)?;
        Ok(linked + walks.iter().map(spiral_crossings).sum::<u64>())
    }

    /// The intersection matrix, row by row, from one order. Each sweep fills one [`Row`] of columns.
    pub fn matrix(
        &mut self,
        budget: &Budget,
        ribbon: &impl Ribbon,
        walks: &Words<u32>,
    ) -> Result<Vec<u64>, Stop> {
        let (count, width) = (walks.len(), Row::default().len());
        let mut matrix = budget.filled(count * count, 0_u64)?;
        self.order.sort(budget, ribbon, walks, Need::Positions)?;
        let curves = &mut self.root_lanes;
        budget.reset(curves, walks.letters.len())?;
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
            sweep(budget, &self.order, &mut self.rows, weight_of, |ray, linked: Row| {
                let cells = &mut matrix[curve_of(ray) * count..][columns.clone()];
                for (cell, linked) in cells.iter_mut().zip(linked) {
                    *cell = cell.wrapping_add_signed(i64::from(linked as i32));
                }
            })?;
        }
        for (row, walk) in walks.iter().enumerate() {
            for column in 0..row {
                let linked = (matrix[row * count + column] + matrix[column * count + row]) / 2;
                (matrix[row * count + column], matrix[column * count + row]) = (linked, linked);
            }
            matrix[row * count + row] = matrix[row * count + row] / 2 + spiral_crossings(walk);
            budget.tick(row)?;
        }
        Ok(matrix)
    }
}

/// The number of linked pairs, where each step stands for `width` strands.
fn linked_pairs(
    budget: &Budget,
    order: &Order,
    tally: &mut Tally<u32>,
    width: impl Fn(usize) -> u32,
) -> Result<u64, Stop> {
    let width = |ray: u64| width(order.rays.step(order.rays.layout.position(ray)));
    let mut twice = 0;
    sweep(
        budget,
        order,
        tally,
        |ray| Some(width(ray)),
        |ray, linked| {
            twice += i64::from(width(ray)) * i64::from(linked as i32);
        },
    )?;
    Ok(twice as u64 / 2)
}
