//! Arithmetic on lists of weights: those of a multicurve's edges, or of a train track's branches.

use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::base::{budget::Budget, error::Stop};
use crate::big::{Natural, bits, compare};

pub(super) type Weights = Vec<Natural>;

pub(super) fn copy(budget: &Budget, weights: &[Natural]) -> Result<Weights, Stop> {
    let mut copy = budget.with_capacity(weights.len())?;
    for weight in weights {
        copy.push(Natural::new(budget, weight)?);
    }
    Ok(copy)
}

/// Drops weights, and credits their bytes.
pub(super) fn free(budget: &Budget, mut weights: Weights) {
    weights.drain(..).for_each(|weight| weight.free(budget));
    budget.free(weights);
}

pub(super) fn zeros(budget: &Budget, len: usize) -> Result<Weights, Stop> {
    budget.filled(len, Natural::default())
}

/// Adds `other`, entry by entry.
pub(super) fn add(budget: &Budget, weights: &mut [Natural], other: &[Natural]) -> Result<(), Stop> {
    weights.iter_mut().zip(other).try_for_each(|(weight, other)| weight.add(budget, other))
}

/// Adds the entry `from` to another one.
pub(super) fn add_entry(
    budget: &Budget,
    weights: &mut [Natural],
    [to, from]: [u32; 2],
) -> Result<(), Stop> {
    let mut sum = core::mem::take(&mut weights[to as usize]);
    sum.add(budget, &weights[from as usize])?;
    budget.tick(1 + sum.len())?;
    weights[to as usize] = sum;
    Ok(())
}

/// Orders two lists by their first weights that differ.
pub(super) fn order(first: &[Natural], second: &[Natural]) -> Ordering {
    let mut orders = first.iter().zip(second).map(|(a, b)| compare(a, b));
    orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}

/// The bits of the greatest weight.
pub(super) fn most_bits(weights: &[Natural]) -> i64 {
    weights.iter().map(|weight| bits(weight) as i64).max().unwrap_or(0)
}

/// `value` × 2^`shift`, rounded down.
pub(super) fn shifted(budget: &Budget, value: &[u64], shift: i64) -> Result<Natural, Stop> {
    let (limbs, rest) = (shift.div_euclid(64), shift.rem_euclid(64));
    let limb = |at: i64| usize::try_from(at).ok().and_then(|at| value.get(at)).map_or(0, |&it| it);
    let len = ((bits(value) as i64 + shift).max(0) as usize).div_ceil(64);
    let mut moved = budget.with_capacity(if value.is_empty() { 0 } else { len })?;
    for at in (0..len as i64).take_while(|_| !value.is_empty()) {
        let pair = u128::from(limb(at - limbs)) << 64 | u128::from(limb(at - limbs - 1));
        moved.push((pair << rest >> 64) as u64);
    }
    let result = Natural::new(budget, &moved);
    budget.free(moved);
    result
}

/// `numerator` × 2^`shift` / `denominator`, rounded down.
pub(super) fn ratio(
    budget: &Budget,
    numerator: &[u64],
    denominator: &[u64],
    shift: i64,
) -> Result<Natural, Stop> {
    let mut quotient = Natural::default();
    shifted(budget, numerator, shift)?.divide(budget, denominator, &mut quotient)?;
    Ok(quotient)
}

pub(super) fn product(budget: &Budget, a: &[u64], b: &[u64]) -> Result<Natural, Stop> {
    let mut product = Natural::default();
    product.add_product(budget, a, b)?;
    Ok(product)
}

/// The bits of the distance between two numbers.
pub(super) fn bits_apart(budget: &Budget, a: &[u64], b: &[u64]) -> Result<i64, Stop> {
    let mut distance = Natural::new(budget, a)?;
    distance.distance_to(budget, b)?;
    Ok(bits(&distance) as i64)
}

/// An odd number that looks random, and is the same in every run.
pub(crate) fn scattered(index: usize) -> u64 {
    let mixed = (index as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9).rotate_left(31) | 1
}
