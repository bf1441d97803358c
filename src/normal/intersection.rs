//! The crossings of two multicurves: the induction on one, with the gates of the other as labels.
//!
//! The induction need only go on while the walk along some band runs beside strands of the other
//! multicurve. Unless the two share long stretches, that takes a few rounds at any number of bits.

use alloc::vec::Vec;

use super::{
    Multicurve,
    gate::{Gate, pair},
    induction::{End, Labels, take_apart},
};
use crate::base::{budget::Budget, error::Stop};
use crate::big::Natural;

/// Scratch memory for counting.
#[derive(Default)]
pub(crate) struct Intersector {
    /// The gate of each band.
    gates: Vec<Gate>,
    wound: Gate,
    spare: [Natural; 2],
}

struct Gates<'a> {
    budget: &'a Budget<'a>,
    scratch: &'a mut Intersector,
    crossings: Natural,
}

impl Intersector {
    /// The fewest crossings between two multicurves on one triangulation.
    pub fn count(
        &mut self,
        budget: &Budget,
        first: &Multicurve<'_>,
        second: &Multicurve<'_>,
    ) -> Result<Natural, Stop> {
        // The rounds go by the bits of the one that is taken apart.
        let (short, long) =
            if first.bits() <= second.bits() { (first, second) } else { (second, first) };
        let bands = 2 * long.weights.len();
        self.gates.truncate(bands);
        let missing = bands - self.gates.len();
        budget.reserve(&mut self.gates, missing)?;
        for band in 0..bands as u32 {
            if self.gates.len() == band as usize {
                self.gates.push(Gate::default());
            }
            let gate = &mut self.gates[band as usize];
            long.turn(budget, [band, long.triangles.left(band)], gate, &mut self.spare[0])?;
            budget.tick(1 + long.weight(band).len())?;
        }
        let mut gates = Gates { budget, scratch: self, crossings: Natural::default() };
        take_apart(budget, short, &mut gates)?;
        Ok(gates.crossings)
    }
}

impl Labels for Gates<'_> {
    #[inline]
    fn extend(&mut self, end: End, entry: End) -> Result<(), Stop> {
        let [gate, next] = pair(&mut self.scratch.gates, [end.band(), entry.band()]);
        gate.extend(self.budget, end.which(), next, entry.which())
    }

    fn wind(
        &mut self,
        mut ends: impl Iterator<Item = End>,
        entry: End,
        rounds: &[u64],
    ) -> Result<(), Stop> {
        let Intersector { gates, wound, spare } = self.scratch;
        wound.set(self.budget, &gates[entry.band()])?;
        wound.repeat(self.budget, rounds, spare)?;
        ends.try_for_each(|end| {
            gates[end.band()].extend(self.budget, end.which(), wound, entry.which())
        })
    }

    fn close(&mut self, band: usize, copies: &[u64]) -> Result<(), Stop> {
        let each = &mut self.scratch.spare[0];
        self.scratch.gates[band].closed(self.budget, each)?;
        self.crossings.add_product(self.budget, copies, each)
    }

    /// A band that has just one best gap keeps it, whatever it goes on through.
    fn is_settled(&self, band: usize) -> bool {
        self.scratch.gates[band].has_one_best_gap()
    }

    /// Each strand pays for the way from one best gap to the other, and for each band that it enters.
    fn meet(&mut self, ends: [End; 2], strands: &[u64]) -> Result<(), Stop> {
        let Intersector { gates, spare: [each, _], .. } = self.scratch;
        Gate::joint(self.budget, ends.map(|end| (&gates[end.band()], end.which())), each)?;
        self.crossings.add_product(self.budget, strands, each)
    }
}
