//! Whole numbers of a fixed width, as the mantissas of floating-point numbers wider than a double.

use core::array::from_fn;
use core::ops::{Add, Neg, Sub};

/// N limbs in two's complement, the least first. The caller sees to it that nothing overflows.
#[derive(Clone, Copy)]
pub(super) struct Wide<const N: usize>([u64; N]);

impl<const N: usize> Wide<N> {
    pub fn new(value: u64) -> Self {
        Self(from_fn(|limb| if limb == 0 { value } else { 0 }))
    }

    /// All ones if the number is negative, and else zero.
    #[inline]
    fn sign(&self) -> u64 {
        ((self.0[N - 1] as i64) >> 63) as u64
    }

    /// max(x, 0)
    #[inline]
    pub fn positive_part(&self) -> Self {
        Self(from_fn(|limb| self.0[limb] & !self.sign()))
    }

    /// min(x, 0)
    #[inline]
    pub fn negative_part(&self) -> Self {
        Self(from_fn(|limb| self.0[limb] & self.sign()))
    }

    /// The least k with −2^k ≤ x < 2^k.
    #[inline]
    pub fn bits(&self) -> i64 {
        let top = self.0.iter().rposition(|&limb| limb != self.sign());
        top.map_or(0, |top| 64 * top as i64 + 1 + i64::from((self.0[top] ^ self.sign()).ilog2()))
    }

    /// Multiplies by 2^`shift`. A result that is not whole becomes the odd one of its two neighbours,
    /// so no number is rounded to zero.
    #[inline]
    pub fn shift(&mut self, shift: i64) {
        if shift == 0 {
            return;
        }
        let (limbs, rest) = (shift.div_euclid(64), shift.rem_euclid(64));
        let limb = |at: i64| match usize::try_from(at.min(N as i64)) {
            Ok(at) => self.0.get(at).copied().unwrap_or(self.sign()),
            Err(_) => 0,
        };
        let lowest = self.0.iter().position(|&limb| limb != 0);
        let is_inexact = lowest
            .is_some_and(|at| 64 * at as i64 + i64::from(self.0[at].trailing_zeros()) + shift < 0);
        self.0 = from_fn(|at| {
            let [high, low] = [0, 1].map(|below| u128::from(limb(at as i64 - limbs - below)));
            ((high << 64 | low) << rest >> 64) as u64
        });
        self.0[0] |= u64::from(is_inexact);
    }

    /// The nearest double to x × 2^`exponent`, or one next to it.
    pub fn to_f64(mut self, exponent: i64) -> f64 {
        let dropped = (self.bits() - 62).max(0);
        self.shift(-dropped);
        libm::scalbn(self.0[0] as i64 as f64, (exponent + dropped).clamp(-2000, 2000) as i32)
    }
}

impl<const N: usize> Add for Wide<N> {
    type Output = Self;

    #[inline]
    fn add(mut self, other: Self) -> Self {
        let mut carry = false;
        for (limb, &other) in self.0.iter_mut().zip(&other.0) {
            (*limb, carry) = limb.carrying_add(other, carry);
        }
        self
    }
}

impl<const N: usize> Sub for Wide<N> {
    type Output = Self;

    #[inline]
    fn sub(mut self, other: Self) -> Self {
        let mut borrow = false;
        for (limb, &other) in self.0.iter_mut().zip(&other.0) {
            (*limb, borrow) = limb.borrowing_sub(other, borrow);
        }
        self
    }
}

impl<const N: usize> Neg for Wide<N> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::new(0) - self
    }
}
