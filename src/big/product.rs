//! Products: as at school for short numbers, and by Karatsuba's method for long ones.

use super::natural::{ripple, split, wide};
use crate::base::{budget::Budget, error::Stop};

/// From this many limbs in both factors on, three products of half the length beat four.
const LONG: usize = if cfg!(test) { 4 } else { 32 };

/// Adds a · b to `sum`, which has room for the result and at least as many limbs as both factors.
/// Here a number may have zeros at the top.
pub(super) fn add_product(
    budget: &Budget,
    sum: &mut [u64],
    a: &[u64],
    b: &[u64],
) -> Result<(), Stop> {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    if short.len() >= LONG {
        return add_long_product(budget, sum, short, long);
    }
    for (place, &factor) in short.iter().enumerate() {
        let (row, rest) = sum[place..].split_at_mut(long.len());
        let mut carry = 0;
        for (limb, &other) in row.iter_mut().zip(long) {
            (*limb, carry) = split(wide(factor) * wide(other) + wide(*limb) + wide(carry));
        }
        ripple(rest, &[carry], u64::overflowing_add);
    }
    budget.tick(short.len() * long.len())
}

/// Each call halves the longer factor, so at the limit on bits they nest about a dozen deep.
#[inline(never)]
fn add_long_product(
    budget: &Budget,
    sum: &mut [u64],
    short: &[u64],
    long: &[u64],
) -> Result<(), Stop> {
    let half = long.len().div_ceil(2);
    let (a0, a1) = long.split_at(half);
    if short.len() <= half {
        add_product(budget, sum, a0, short)?;
        return add_product(budget, &mut sum[half..], a1, short);
    }
    // The middle term a0 b1 + a1 b0 is (a0 + a1)(b0 + b1) − a0 b0 − a1 b1.
    let (b0, b1) = short.split_at(half);
    let mut scratch = budget.filled(4 * (half + 1), 0)?;
    let (middle, spare) = scratch.split_at_mut(2 * (half + 1));
    for (both, [low, high]) in spare.chunks_mut(half + 1).zip([[a0, a1], [b0, b1]]) {
        both[..half].copy_from_slice(low);
        ripple(both, high, u64::overflowing_add);
    }
    add_product(budget, middle, &spare[..=half], &spare[half + 1..])?;
    for (place, a, b) in [(0, a0, b0), (2 * half, a1, b1)] {
        let outer = &mut spare[..a.len() + b.len()];
        outer.fill(0);
        add_product(budget, outer, a, b)?;
        ripple(middle, outer, u64::overflowing_sub);
        ripple(&mut sum[place..], outer, u64::overflowing_add);
    }
    let len = middle.len().min(sum.len() - half);
    ripple(&mut sum[half..], &middle[..len], u64::overflowing_add);
    budget.free(scratch);
    Ok(())
}
