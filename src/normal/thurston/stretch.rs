//! The linear map of a pseudo-Anosov piece on the measures of its invariant train track.
//!
//! Its matrix has no negative entry. So for any positive weights, the dilatation lies between the
//! least and the greatest factor by which a branch grows (Collatz and Wielandt).

use alloc::vec::Vec;

use super::weights::{Weights, add_entry, bits_apart, copy, product, ratio, shifted, zeros};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::big::{Natural, bits, compare};

#[derive(Debug)]
pub(crate) struct Stretch {
    /// Those before `first` lead to the invariant track, and the rest through one period.
    pub(super) folds: Vec<[u32; 2]>,
    pub(super) first: usize,
    /// The half-branch at the end of the period for each at its start, or `NONE`.
    pub(super) relabelling: Vec<u32>,
    /// Positive weights that meet the switch conditions.
    pub(super) measure: Weights,
    /// The power of the map that this is.
    pub(super) period: usize,
}

impl Stretch {
    /// Each branch, with its image.
    fn relabelled(&self) -> impl Iterator<Item = (usize, usize)> {
        let images = self.relabelling.iter().step_by(2).enumerate();
        images.filter(|(_, image)| **image != NONE).map(|(it, &image)| (it, image as usize / 2))
    }

    pub(super) fn image(&self, budget: &Budget, measure: &[Natural]) -> Result<Weights, Stop> {
        let mut image = zeros(budget, measure.len())?;
        self.relabelled().try_for_each(|(from, to)| image[to].set(budget, &measure[from]))?;
        let mut folds = self.folds[self.first..].iter().rev();
        folds.try_for_each(|&fold| add_entry(budget, &mut image, fold))?;
        Ok(image)
    }

    /// The normal coordinates of the multicurve that has these weights on the track.
    pub(super) fn coordinates(
        &self,
        budget: &Budget,
        mut measure: Weights,
        edges: usize,
    ) -> Result<Weights, Stop> {
        let mut folds = self.folds[..self.first].iter().rev();
        folds.try_for_each(|&fold| add_entry(budget, &mut measure, fold))?;
        measure.truncate(edges);
        Ok(measure)
    }

    /// A measure whose branches all grow by factors between two bounds, which are in units of
    /// 2^−`precision` and at most 3 apart.
    fn settle(&self, budget: &Budget, precision: i64) -> Result<(Weights, [Natural; 2]), Stop> {
        let (mut measure, mut rounds) = (copy(budget, &self.measure)?, 1);
        loop {
            let image = self.image(budget, &measure)?;
            let mut bounds = None::<[Natural; 2]>;
            for (branch, _) in self.relabelled() {
                let factor = ratio(budget, &image[branch], &measure[branch], precision)?;
                match &mut bounds {
                    None => bounds = Some([Natural::new(budget, &factor)?, factor]),
                    Some([least, _]) if compare(&factor, least).is_lt() => *least = factor,
                    Some([_, most]) if compare(&factor, most).is_gt() => *most = factor,
                    Some(_) => {}
                }
            }
            let [least, mut most] = bounds.unwrap_or_default();
            most.add(budget, &[1])?;
            if bits_apart(budget, &least, &most)? <= 2 {
                return Ok((measure, [least, most]));
            }
            // Division costs more than a round, so the rounds between two looks grow.
            measure = (0..rounds / 4).try_fold(image, |it, _| self.image(budget, &it))?;
            rounds += 1 + rounds / 4;
        }
    }

    /// Bounds on the dilatation of the map itself, in units of 2^−`precision`, at most 2 apart.
    pub fn dilatation(&self, budget: &Budget, precision: u32) -> Result<[Natural; 2], Stop> {
        let finer = i64::from(precision) + 2;
        let (_, [least, most]) = self.settle(budget, finer)?;
        let root = |bound: &Natural| {
            let power = shifted(budget, bound, finer * (self.period as i64 - 1))?;
            shifted(budget, &root(budget, power, self.period)?, -2)
        };
        let mut bounds = [root(&least)?, root(&most)?];
        bounds[1].add(budget, &[1])?;
        Ok(bounds)
    }

    /// The coordinates of a multicurve that grows as the lamination does, to within 2^−`precision`.
    pub fn lamination(
        &self,
        budget: &Budget,
        precision: u32,
        edges: usize,
    ) -> Result<Weights, Stop> {
        self.coordinates(budget, self.settle(budget, i64::from(precision) + 2)?.0, edges)
    }
}

/// The root of a positive number, rounded down, by Newton's method from above.
fn root(budget: &Budget, number: Natural, degree: usize) -> Result<Natural, Stop> {
    if degree == 1 {
        return Ok(number);
    }
    let mut root = shifted(budget, &[1], bits(&number).div_ceil(degree as u64) as i64)?;
    loop {
        let one = Natural::new(budget, &[1])?;
        let power = (1..degree).try_fold(one, |power, _| product(budget, &power, &root))?;
        let mut sum = ratio(budget, &number, &power, 0)?;
        sum.add_product(budget, &root, &[degree as u64 - 1])?;
        let next = ratio(budget, &sum, &[degree as u64], 0)?;
        if compare(&next, &root).is_ge() {
            return Ok(root);
        }
        root = next;
    }
}
