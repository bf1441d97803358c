//! Sets of places in a walk, a bit for each, so that the search treats all earlier steps at once.

use core::array::from_fn;
use core::ops::{BitAnd, BitOr, BitXor, Not};

/// A set of numbers below 64·N.
#[derive(Clone, Copy)]
pub(super) struct Mask<const N: usize>([u64; N]);

impl<const N: usize> Mask<N> {
    pub const EMPTY: Self = Self([0; N]);

    /// If `wanted`, removes `member` from the set when it is there, and adds it when it is not.
    #[inline(always)]
    pub fn toggle(&mut self, member: usize, wanted: bool) {
        self.0[member / 64 % N] ^= u64::from(wanted) << (member % 64);
    }

    #[inline(always)]
    pub fn len(self) -> u32 {
        let mut len = 0;
        for word in self.0 {
            len += word.count_ones();
        }
        len
    }

    /// Removes the least member, and returns it.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<usize> {
        let index = self.0.iter().position(|&word| word != 0)?;
        let bit = self.0[index].trailing_zeros() as usize;
        self.0[index] &= self.0[index] - 1;
        Some(64 * index + bit)
    }

    /// The set with one added to each member.
    #[inline(always)]
    pub fn up(self) -> Self {
        Self(from_fn(|at| self.0[at] << 1 | if at > 0 { self.0[at - 1] >> 63 } else { 0 }))
    }

    /// The set with one subtracted from each member. A member 0 is dropped.
    #[inline(always)]
    pub fn down(self) -> Self {
        Self(from_fn(|at| self.0[at] >> 1 | if at + 1 < N { self.0[at + 1] << 63 } else { 0 }))
    }
}

macro_rules! word_by_word {
    ($($name:ident $method:ident),*) => {$(
        impl<const N: usize> $name for Mask<N> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(from_fn(|at| self.0[at].$method(other.0[at])))
            }
        }
    )*};
}
word_by_word!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl<const N: usize> Not for Mask<N> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(from_fn(|at| !self.0[at]))
    }
}
