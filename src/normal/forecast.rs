//! Foresees that a word will take coordinates beyond the limit, without the hours of getting there.
//!
//! A letter costs by the bits of the weights, so a word that keeps adding bits takes quadratic time.
//! But a mapping class commutes with scaling the weights, so their leading digits tell how they
//! grow, and a run on those alone takes linear time.
//!
//! Rounding can mislead: under u u⁻¹ the true weights shrink back, while the error of rounding grows.
//! So there are two runs, and one keeps 128 bits more. Wherever the error has taken over, they
//! differ by about that many bits. A word is refused only if both pass the limit at the same size.

use super::{Multicurve, multicurve::check_growth};
use crate::base::{
    budget::Budget,
    error::{Error, Stop},
    limits::MAX_BITS,
};
use crate::big::Natural;
use crate::twist::Letter;

/// From so many bits on, a letter costs much more than it does in a forecast.
pub(super) const FORECAST_FROM: u64 = 1 << 15;

/// The limbs of 64 bits that the two runs keep.
const PRECISIONS: [usize; 2] = [2, 4];

/// By how many bits the two runs may differ and still agree.
const TOLERANCE: u64 = 2;

/// Refuses the `letters` if they would take the multicurve beyond [`MAX_BITS`]. `apply` applies one.
/// Returns the bits that it ends with, if the two runs agree all the way.
pub(super) fn foresee(
    budget: &Budget,
    multicurve: &Multicurve<'_>,
    mut letters: impl Iterator<Item = Letter> + Clone,
    mut apply: impl FnMut(&mut Multicurve<'_>, Letter) -> Result<(), Error>,
) -> Result<Option<u64>, Error> {
    let (mut coarse, mut fine) = (multicurve.copy(budget)?, multicurve.copy(budget)?);
    let (mut dropped, mut spare) = ([0; 2], Natural::default());
    let mut bits = Some(multicurve.bits());
    // Rounding visits every edge, so it waits for as many letters.
    let len = multicurve.weights.len().max(32);
    while letters.clone().next().is_some() {
        let batch = letters.clone().take(len);
        letters.nth(len - 1);
        let mut sizes = [0; 2];
        for (run, rounded) in [&mut coarse, &mut fine].into_iter().enumerate() {
            dropped[run] += rounded.round(budget, PRECISIONS[run], &mut spare)?;
            batch.clone().try_for_each(|letter| apply(rounded, letter))?;
            sizes[run] = dropped[run] + rounded.bits();
        }
        bits = Some(sizes[1]).filter(|&bits| bits.abs_diff(sizes[0]) <= TOLERANCE);
        if bits.is_none() {
            break;
        }
        if sizes[1] > MAX_BITS as u64 + TOLERANCE {
            check_growth(sizes[1])?;
        }
    }
    for weights in [coarse.weights, fine.weights] {
        budget.free(weights);
    }
    Ok(bits)
}

impl Multicurve<'_> {
    fn copy(&self, budget: &Budget) -> Result<Self, Stop> {
        let mut weights = budget.with_capacity(self.weights.len())?;
        for weight in &self.weights {
            weights.push(Natural::new(budget, weight)?);
        }
        Ok(Self { triangles: self.triangles, weights })
    }

    /// Scales the weights down until the greatest has about `keep` limbs, and returns by how many bits.
    ///
    /// They stay valid. If a ≤ b + c, then ⌊a⌋ + 1 ≤ (⌊b⌋ + 1) + (⌊c⌋ + 1), and doubling them all
    /// makes the sum round each triangle even.
    fn round(&mut self, budget: &Budget, keep: usize, spare: &mut Natural) -> Result<u64, Stop> {
        let limbs @ 1.. = (self.bits() as usize / 64).saturating_sub(keep) else { return Ok(0) };
        for weight in &mut self.weights {
            spare.set(budget, weight.get(limbs..).unwrap_or_default())?;
            spare.add(budget, &[1])?;
            weight.set(budget, spare)?;
            weight.add(budget, spare)?;
            budget.tick(1)?;
        }
        Ok(64 * limbs as u64 - 1)
    }
}
