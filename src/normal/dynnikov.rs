//! Dynnikov's coordinates on the disc with n punctures in a row.
//!
//! ```text
//!              rim                  The triangulation has an edge up from each puncture, then
//!       │       │   ╎   │           one across from each to the next, and then one down from
//!      up      up   ╎  up           each inner puncture. The first and the last need none.
//!       ●───────●───╎───●
//!         across│   ╎ divider          A divider runs from rim to rim between two punctures.
//!             down  ╎
//! ```
//!
//! Inner puncture i has a = (up − down) / 2 and b = (divider on its left − divider on its right) / 2.

use alloc::vec::Vec;

use super::{Multicurve, Triangles};
use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
};
use crate::big::{Integer, Natural, compare};

/// The edge that runs down from a puncture, counted from 0 among `n`. The one up has its number.
fn down(n: usize, puncture: usize) -> usize {
    if puncture == 0 || puncture == n - 1 { puncture } else { 2 * n - 2 + puncture }
}

/// The sum of the two diagonals of the quadrilateral between a puncture and the next: the edge
/// across, and the divider. It is the greater sum of two opposite sides.
fn diagonals(budget: &Budget, weights: &[Natural], n: usize, left: usize) -> Result<Natural, Stop> {
    let sum = |up: usize, other: usize| {
        let mut sum = Natural::new(budget, &weights[up])?;
        sum.add(budget, &weights[down(n, other)])?;
        budget.tick(1 + sum.len())?;
        Ok::<_, Stop>(sum)
    };
    Ok(core::cmp::max_by(sum(left, left + 1)?, sum(left + 1, left)?, |a, b| compare(a, b)))
}

fn half_difference(budget: &Budget, first: &[u64], second: &[u64]) -> Result<Integer, Stop> {
    let mut size = Natural::new(budget, first)?;
    let negative = size.distance_to(budget, second)?.is_lt();
    let odd = size.halve();
    debug_assert!(!odd);
    Ok(Integer::from_natural(negative, size))
}

impl<'a> Multicurve<'a> {
    /// All the a, then all the b, on the disc with `n` punctures.
    pub fn to_dynnikov(&self, budget: &Budget, n: usize) -> Result<Vec<Integer>, Stop> {
        let (weights, mut coordinates) = (&self.weights, budget.with_capacity(2 * n - 4)?);
        for inner in 1..n - 1 {
            coordinates.push(half_difference(budget, &weights[inner], &weights[down(n, inner)])?);
        }
        let divider = |left: usize| {
            let mut divider = diagonals(budget, weights, n, left)?;
            divider.subtract(&weights[n + left]);
            Ok::<_, Stop>(divider)
        };
        for inner in 1..n - 1 {
            coordinates.push(half_difference(budget, &divider(inner - 1)?, &divider(inner)?)?);
        }
        Ok(coordinates)
    }

    /// The multicurve with these coordinates that has no curve round one puncture or along the rim.
    pub fn from_dynnikov(
        budget: &Budget,
        triangles: &'a Triangles,
        n: usize,
        coordinates: &[Integer],
    ) -> Result<Self, Error> {
        let (given, needed) = (coordinates.len(), 2 * n - 4);
        if given != needed {
            refuse!(
                InvalidArgument,
                "a disc with {n} punctures has {needed} Dynnikov coordinates, but there are {given}"
            );
        }
        coordinates.iter().try_for_each(|number| Integer::check_size(number.limbs()))?;
        let (a, b) = coordinates.split_at(n - 2);
        let halves = half_dividers(budget, a, b)?;
        let mut weights = budget.filled(triangles.edges(), Natural::default())?;
        weights[0].set(budget, &halves[0])?;
        weights[n - 1].set(budget, &halves[n - 2])?;
        for (inner, a) in (1..).zip(a) {
            let wider = core::cmp::max_by(&halves[inner - 1], &halves[inner], |a, b| compare(a, b));
            let mut edges = [inner, down(n, inner)];
            edges.rotate_left(usize::from(a.is_negative()));
            edges.iter().try_for_each(|&edge| weights[edge].set(budget, wider))?;
            weights[edges[0]].add(budget, a.limbs())?;
            weights[edges[1]].subtract(a.limbs());
        }
        for (left, half) in halves.iter().enumerate() {
            weights[n + left] = diagonals(budget, &weights, n, left)?;
            (0..2).for_each(|_| weights[n + left].subtract(half));
        }
        let multicurve = Self { triangles, weights };
        super::multicurve::check_growth(multicurve.bits())?;
        Ok(multicurve)
    }
}

/// Half the weight of each divider: the least that leaves |a| for both dividers of each inner puncture.
fn half_dividers(budget: &Budget, a: &[Integer], b: &[Integer]) -> Result<Vec<Natural>, Stop> {
    // Going right, find the least that the punctures so far allow. That is exact at the last divider.
    let mut half = Natural::default();
    for (a, b) in a.iter().zip(b) {
        if !b.is_negative() && half.distance_to(budget, b.limbs())?.is_lt() {
            half.set_zero();
        }
        if compare(&half, a.limbs()).is_lt() {
            half.set(budget, a.limbs())?;
        }
        if b.is_negative() {
            half.add(budget, b.limbs())?;
        }
        budget.tick(1 + half.len())?;
    }
    let mut halves = budget.with_capacity(b.len() + 1)?;
    for b in b.iter().rev() {
        halves.push(Natural::new(budget, &half)?);
        if b.is_negative() {
            half.subtract(b.limbs())
        } else {
            half.add(budget, b.limbs())?
        }
        budget.tick(1 + half.len())?;
    }
    halves.push(half);
    halves.reverse();
    Ok(halves)
}
