//! The order of the strands on each edge.
//!
//! Integers give the **best lanes**: an order with the fewest crossings, which knows nothing of where
//! the curves lie. Drawn in that order, geodesics might have to bend, so as to cross in one triangle
//! rather than another.
//!
//! But in the universal cover, two taut curves that part never meet again. So the order in which
//! they actually lie also has the fewest crossings, provided that ties, where strands lie on one
//! another, are broken by the best lanes. Rounding can separate strands that should be tied, so the
//! crossings of that order are counted before it is accepted. If all strands are taken to be tied,
//! the order is that of the best lanes.

use alloc::vec::Vec;

use super::{Strips, Triangles};
use crate::base::{budget::Budget, error::Error, quicksort::Quicksort};
use crate::count::{Chords, Counter};
use crate::map::Stubs;
use crate::order::Slots;

/// One crossing of an edge by a strip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Strand {
    pub edge: u32,
    /// Its lane among the best lanes.
    best: u32,
    /// Its place among the items of the strips.
    pub item: u32,
}

/// Strands in an order that has the fewest crossings.
#[derive(Default)]
pub(crate) struct StrandOrder {
    /// Edge after edge, and on each from the tail of its even half.
    pub strands: Vec<Strand>,
    pub crossings: u64,
    /// The chords of that order, if there are crossings.
    pub chords: Chords,
    lanes: Vec<u32>,
    stubs: Stubs,
}

impl StrandOrder {
    /// Lays some strips in their best lanes.
    pub fn lay(
        &mut self,
        budget: &Budget,
        triangles: &Triangles,
        strips: &Strips,
    ) -> Result<(), Error> {
        let sides = &strips.lists.items;
        budget.reset(&mut self.strands, sides.len())?;
        let strand = |item: usize| Strand { edge: sides[item] / 2, best: 0, item: item as u32 };
        for (items, _) in strips.each(triangles) {
            budget.in_stretches(items, |items| self.strands.extend(items.map(strand)))?;
        }
        budget.sort_by(&mut self.strands, |a, b| a.edge.cmp(&b.edge))?;
        // Closed curves that cross no edge twice pass through no triangle twice.
        self.crossings = 0;
        if self.strands.len() < sides.len() || self.edges().any(|edge| edge.len() > 1) {
            let stubbed =
                self.stubs.add_to_map(budget, triangles.dual(budget)?, strips.as_curves()?)?;
            self.crossings =
                Counter::default().arrange(budget, &stubbed, stubbed.walks, &mut self.lanes)?;
            for edge in self.strands.chunk_by_mut(|a, b| a.edge == b.edge) {
                edge.iter_mut().for_each(|strand| strand.best = self.lanes[strand.item as usize]);
                budget.sort_by(edge, Strand::cmp)?;
                budget.tick(1)?;
            }
        }
        Ok(budget.tick(self.strands.len())?)
    }

    /// Orders the strands that were laid by their `shares`, where those within `tie` of one another
    /// are tied. Returns whether that order has the fewest crossings.
    pub fn order(
        &mut self,
        budget: &Budget,
        (triangles, strips): (&Triangles, &Strips),
        shares: &[f64],
        tie: f64,
    ) -> Result<bool, Error> {
        if self.crossings == 0 {
            // Only copies, which lie on one another, could take another order.
            return Ok(true);
        }
        let share = |strand: &Strand| shares[strand.item as usize];
        for edge in self.strands.chunk_by_mut(|a, b| a.edge == b.edge) {
            edge.quicksort_by(|a, b| share(a).total_cmp(&share(b)));
            edge.chunk_by_mut(|a, b| share(b) - share(a) <= tie).for_each(<[_]>::quicksort);
            (0..).zip(&*edge).for_each(|(lane, strand)| self.lanes[strand.item as usize] = lane);
            budget.tick(edge.len())?;
        }
        let stubbed =
            self.stubs.add_to_map(budget, triangles.dual(budget)?, strips.as_curves()?)?;
        let bad = self.chords.load(budget, &stubbed, stubbed.walks, &self.lanes, Slots::Used)?;
        Ok(bad.is_none() && self.chords.count(budget)? == self.crossings)
    }

    /// The strands on an edge, in order.
    pub fn on(&self, edge: u32) -> &[Strand] {
        let rest = &self.strands[self.strands.partition_point(|strand| strand.edge < edge)..];
        &rest[..rest.partition_point(|strand| strand.edge == edge)]
    }

    /// The strands of each edge that has any, in order.
    pub fn edges(&self) -> impl Iterator<Item = &[Strand]> {
        self.strands.chunk_by(|a, b| a.edge == b.edge)
    }
}
