//! Arithmetic in place on numbers that are not negative.

use alloc::vec::Vec;
use core::{cmp::Ordering, ops::Deref};

use super::product::add_product;
use crate::base::{budget::Budget, error::Stop};

/// A number that keeps its memory from one value to the next. Operands are slices of limbs.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Natural(Vec<u64>);

impl Deref for Natural {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        &self.0
    }
}

/// Orders two numbers.
#[inline]
pub(crate) fn compare(left: &[u64], right: &[u64]) -> Ordering {
    left.len().cmp(&right.len()).then_with(|| left.iter().rev().cmp(right.iter().rev()))
}

/// The number of binary digits.
pub(crate) fn bits(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |top| 64 * limbs.len() as u64 - u64::from(top.leading_zeros()))
}

impl Natural {
    pub fn new(budget: &Budget, limbs: &[u64]) -> Result<Self, Stop> {
        Ok(Self(budget.copied(limbs)?))
    }

    /// As [`Budget::free`].
    pub fn free(self, budget: &Budget) {
        budget.free(self.0)
    }

    pub(super) fn into_limbs(self) -> Vec<u64> {
        self.0
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    pub fn set_zero(&mut self) {
        self.0.clear();
    }

    #[inline]
    pub fn set(&mut self, budget: &Budget, value: &[u64]) -> Result<(), Stop> {
        self.0.clear();
        // Many values are zero, and a copy of nothing is still a call.
        if value.is_empty() { Ok(()) } else { budget.extend(&mut self.0, value) }
    }

    #[inline]
    pub fn add(&mut self, budget: &Budget, other: &[u64]) -> Result<(), Stop> {
        let (low, high) = other.split_at(other.len().min(self.len()));
        if !high.is_empty() {
            budget.extend(&mut self.0, high)?;
        }
        if ripple(&mut self.0, low, u64::overflowing_add) {
            budget.push(&mut self.0, 1)?;
        }
        Ok(())
    }

    /// Takes away a number that is no greater.
    #[inline]
    pub fn subtract(&mut self, other: &[u64]) {
        let borrowed = ripple(&mut self.0, other, u64::overflowing_sub);
        debug_assert!(!borrowed);
        self.trim();
    }

    /// Becomes the distance between itself and `other`. Returns how it compared with `other`.
    #[inline]
    pub fn distance_to(&mut self, budget: &Budget, other: &[u64]) -> Result<Ordering, Stop> {
        let order = compare(self, other);
        if order.is_lt() {
            while self.len() < other.len() {
                budget.push(&mut self.0, 0)?;
            }
            combine(
                &mut self.0,
                other,
                |own, greater| greater.overflowing_sub(own),
                u64::overflowing_sub,
            );
            self.trim();
        } else {
            self.subtract(other);
        }
        Ok(order)
    }

    /// Divides by two, and returns whether that left a remainder.
    pub fn halve(&mut self) -> bool {
        let mut carry = 0;
        for limb in self.0.iter_mut().rev() {
            (*limb, carry) = (*limb >> 1 | carry << 63, *limb & 1);
        }
        self.trim();
        carry == 1
    }

    /// Adds the product of two numbers.
    pub fn add_product(&mut self, budget: &Budget, a: &[u64], b: &[u64]) -> Result<(), Stop> {
        if a.is_empty() || b.is_empty() {
            return Ok(());
        }
        let missing = (a.len() + b.len()).saturating_sub(self.len()) + 1;
        budget.reserve(&mut self.0, missing)?;
        self.0.resize(self.len() + missing, 0);
        add_product(budget, &mut self.0, a, b)?;
        self.trim();
        Ok(())
    }

    /// Multiplies by a limb that is not zero, and then adds another.
    pub(super) fn scale(&mut self, budget: &Budget, factor: u64, term: u64) -> Result<(), Stop> {
        let mut carry = term;
        for limb in &mut self.0 {
            (*limb, carry) = split(wide(factor) * wide(*limb) + wide(carry));
        }
        if carry > 0 { budget.push(&mut self.0, carry) } else { Ok(()) }
    }

    /// Divides by a limb that is not zero, and returns the remainder.
    pub(super) fn shrink(&mut self, divisor: u64) -> u64 {
        let mut rest = 0;
        for limb in self.0.iter_mut().rev() {
            let quotient = ((wide(rest) << 64 | wide(*limb)) / wide(divisor)) as u64;
            (*limb, rest) = (quotient, limb.wrapping_sub(quotient.wrapping_mul(divisor)));
        }
        self.trim();
        rest
    }

    /// Becomes the remainder on division by a number that is not zero, and sets `quotient`.
    ///
    /// This is long division (Knuth's Algorithm D). Each limb of the quotient is guessed from the 64
    /// leading bits of the divisor, which gives at most two too many.
    pub fn divide(
        &mut self,
        budget: &Budget,
        divisor: &[u64],
        quotient: &mut Self,
    ) -> Result<(), Stop> {
        let (len, shift) = (divisor.len(), divisor[divisor.len() - 1].leading_zeros());
        let shifted = |limbs: &[u64], place: usize| {
            let below = place.checked_sub(1).map_or(0, |place| limbs[place]);
            split((wide(limbs[place]) << 64 | wide(below)) << shift).1
        };
        budget.push(&mut self.0, 0)?;
        budget.fill(&mut quotient.0, self.len().saturating_sub(len), 0)?;
        for (place, digit) in quotient.0.iter_mut().enumerate().rev() {
            let window = &mut self.0[place..=place + len];
            let leading = wide(shifted(window, len)) << 64 | wide(shifted(window, len - 1));
            *digit = (leading / wide(shifted(divisor, len - 1))).min(wide(u64::MAX)) as u64;
            let mut owed = 0;
            for (limb, &other) in window.iter_mut().zip(divisor) {
                let (low, high) = split(wide(*digit) * wide(other) + wide(owed));
                let (left, borrowed) = limb.overflowing_sub(low);
                (*limb, owed) = (left, high + u64::from(borrowed));
            }
            let mut negative = ripple(&mut window[len..], &[owed], u64::overflowing_sub);
            while negative {
                *digit -= 1;
                negative = !ripple(window, divisor, u64::overflowing_add);
            }
            budget.tick(len)?;
        }
        quotient.trim();
        self.trim();
        Ok(())
    }

    #[inline]
    fn trim(&mut self) {
        while self.0.pop_if(|top| *top == 0).is_some() {}
    }
}

pub(super) fn wide(limb: u64) -> u128 {
    u128::from(limb)
}

/// The low limb and the high one.
pub(super) fn split(value: u128) -> (u64, u64) {
    (value as u64, (value >> 64) as u64)
}

/// Sets each limb to `op` of it and the other's, and then to `carry_op` of that and the carry.
/// Returns the last carry.
#[inline(always)]
fn combine(
    limbs: &mut [u64],
    other: &[u64],
    op: impl Fn(u64, u64) -> (u64, bool),
    carry_op: impl Fn(u64, u64) -> (u64, bool),
) -> bool {
    let mut carry = false;
    let mut step = |(limb, &other): (&mut u64, &u64)| {
        let (partial, first) = op(*limb, other);
        let (whole, second) = carry_op(partial, u64::from(carry));
        (*limb, carry) = (whole, first | second);
    };
    // Within a block of fixed length, the carry can stay in the processor's flag.
    let ((blocks, rest), (other_blocks, other_rest)) =
        (limbs.as_chunks_mut::<8>(), other.as_chunks::<8>());
    for (block, other) in blocks.iter_mut().zip(other_blocks) {
        block.iter_mut().zip(other).for_each(&mut step);
    }
    rest.iter_mut().zip(other_rest).for_each(step);
    carry
}

/// Adds or subtracts a number of no more limbs. Returns the carry that falls off the top.
#[inline(always)]
pub(super) fn ripple(
    limbs: &mut [u64],
    other: &[u64],
    op: impl Fn(u64, u64) -> (u64, bool),
) -> bool {
    let (low, high) = limbs.split_at_mut(other.len());
    let mut carry = combine(low, other, &op, &op);
    for limb in high {
        if !carry {
            break;
        }
        (*limb, carry) = op(*limb, 1);
    }
    carry
}
