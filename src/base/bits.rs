//! A set of numbers, a bit for each, that also gives each member's place among the members.

use alloc::vec::Vec;
use core::num::NonZero;

use super::{budget::Budget, error::Stop};

/// An empty set takes no memory.
#[derive(Debug, Default)]
pub(crate) struct Bits {
    /// For every 32 numbers, their bits and how many members come before them.
    blocks: Vec<[u32; 2]>,
    len: usize,
}

impl Bits {
    /// Room for the numbers below `bound`.
    pub fn new(budget: &Budget, bound: usize) -> Result<Self, Stop> {
        Ok(Self { blocks: budget.filled(bound.div_ceil(32), [0; 2])?, len: 0 })
    }

    pub fn insert(&mut self, number: u32) {
        self.blocks[number as usize / 32][0] |= 1 << (number % 32);
    }

    /// Counts the members, after the last [`Self::insert`].
    pub fn count(&mut self) {
        self.len = 0;
        for [bits, before] in &mut self.blocks {
            *before = self.len as u32;
            self.len += bits.count_ones() as usize;
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn contains(&self, number: u32) -> bool {
        self.blocks
            .get(number as usize / 32)
            .is_some_and(|[bits, _]| bits >> (number % 32) & 1 == 1)
    }

    /// How many members are less than this one.
    #[inline]
    pub fn place(&self, member: u32) -> usize {
        debug_assert!(self.contains(member));
        let [bits, before] = self.blocks[member as usize / 32];
        (before + (bits & !(u32::MAX << (member % 32))).count_ones()) as usize
    }

    /// The members, in rising order.
    pub fn members(&self) -> impl Iterator<Item = u32> {
        self.blocks().zip(0_u32..).flat_map(|(mut bits, block)| {
            core::iter::from_fn(move || {
                let lowest = NonZero::new(bits)?.trailing_zeros();
                bits &= bits - 1;
                Some(32 * block + lowest)
            })
        })
    }

    /// The bits, 32 at a time.
    pub fn blocks(&self) -> impl Iterator<Item = u32> {
        self.blocks.iter().map(|block| block[0])
    }
}
