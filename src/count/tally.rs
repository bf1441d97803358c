//! Prefix sums under updates, in a 16-ary tree.
//!
//! A query reads one number a level, and an update adds to one short vector a level. Unlike in a
//! Fenwick tree, neither has a branch that depends on the data. Sums wrap, so differences are exact.

use alloc::vec::Vec;
use core::array::from_fn;

use crate::base::{budget::Budget, error::Stop};
use crate::order::exclusive_sums;

const DIGIT_BITS: usize = 4;
const FAN_OUT: usize = 1 << DIGIT_BITS;

/// For each digit, a mask of the digits above it.
const ABOVE: [[u32; FAN_OUT]; FAN_OUT] = {
    let mut masks = [[0; FAN_OUT]; FAN_OUT];
    let mut cell = 0;
    while cell < FAN_OUT * FAN_OUT {
        let (digit, other) = (cell / FAN_OUT, cell % FAN_OUT);
        masks[digit][other] = if other > digit { u32::MAX } else { 0 };
        cell += 1;
    }
    masks
};

/// Weights at the keys `0..=len`.
#[derive(Default)]
pub(super) struct Tally {
    /// The nodes, end to end. Entry d of a node is the weight under its children before d.
    sums: Vec<u32>,
    /// Where each level starts, from the leaves up.
    levels: heapless::Vec<usize, { 32 / DIGIT_BITS }>,
}

impl Tally {
    pub fn reset(&mut self, budget: &Budget, len: usize) -> Result<(), Stop> {
        self.levels.clear();
        let (mut greatest, mut entries) = (len, 0);
        while self.levels.push(entries).is_ok() {
            greatest >>= DIGIT_BITS;
            entries += (greatest + 1) * FAN_OUT;
            if greatest == 0 {
                break;
            }
        }
        // Each node should fill one line of the cache.
        budget.fill(&mut self.sums, entries + FAN_OUT, 0)?;
        let skipped = self.sums.as_ptr().align_offset(size_of::<[u32; FAN_OUT]>()) % FAN_OUT;
        self.levels.iter_mut().for_each(|level| *level += skipped);
        Ok(())
    }

    /// Gives an empty tally the weights of some items, quicker than by adding each.
    pub fn load<T: Copy>(
        &mut self,
        budget: &Budget,
        items: &[T],
        key_and_weight: impl Fn(T) -> (u32, u32),
    ) -> Result<(), Stop> {
        let leaves = &mut self.sums[self.levels[0]..];
        budget.in_stretches(0..items.len(), |stretch| {
            for (key, weight) in items[stretch].iter().map(|&item| key_and_weight(item)) {
                leaves[key as usize] += weight;
            }
        })?;
        for ends in self.levels.windows(2) {
            let (children, parents) = self.sums[ends[0]..].split_at_mut(ends[1] - ends[0]);
            for (child, parent) in children.chunks(FAN_OUT).zip(parents) {
                *parent = child.iter().sum();
            }
        }
        self.sums[self.levels[0]..].chunks_mut(FAN_OUT).for_each(exclusive_sums);
        Ok(())
    }

    /// Lends the tally to a loop. If it has `LEVELS` levels, the loops over them are unrolled. With 0
    /// for that, it may have any number.
    #[inline(always)]
    pub fn lend<const LEVELS: usize>(&mut self) -> Lent<'_, LEVELS> {
        debug_assert!(LEVELS == 0 || LEVELS == self.levels());
        // If the compiler saw that each first mask is zero, it would add the others in uneven pieces.
        let above = if LEVELS == 0 { &ABOVE } else { core::hint::black_box(&ABOVE) };
        Lent {
            sums: &mut self.sums,
            fixed: from_fn(|at| self.levels[at]),
            levels: &self.levels,
            above,
        }
    }

    pub fn levels(&self) -> usize {
        self.levels.len()
    }

    #[inline(always)]
    pub fn add(&mut self, key: u32, weight: u32) {
        self.lend::<0>().add(key, weight)
    }

    /// The weight at keys less than `key`.
    #[inline(always)]
    pub fn below(&mut self, key: u32) -> u32 {
        self.lend::<0>().below(key)
    }
}

/// A tally whose shape can stay in registers.
pub(super) struct Lent<'a, const LEVELS: usize> {
    sums: &'a mut [u32],
    fixed: [usize; LEVELS],
    levels: &'a [usize],
    above: &'a [[u32; FAN_OUT]; FAN_OUT],
}

impl<const LEVELS: usize> Lent<'_, LEVELS> {
    #[inline(always)]
    pub fn add(&mut self, key: u32, weight: u32) {
        let mut key = key as usize;
        for &level in if LEVELS == 0 { self.levels } else { &self.fixed } {
            let (digit, masks) = (key % FAN_OUT, self.above[key % FAN_OUT]);
            let node = &mut self.sums[level + key - digit..][..FAN_OUT];
            let sums: [_; FAN_OUT] = from_fn(|at| node[at].wrapping_add(weight & masks[at]));
            node.copy_from_slice(&sums);
            key /= FAN_OUT;
        }
    }

    #[inline(always)]
    pub fn below(&self, key: u32) -> u32 {
        let (mut key, mut sum) = (key as usize, 0_u32);
        for &level in if LEVELS == 0 { self.levels } else { &self.fixed } {
            sum = sum.wrapping_add(self.sums[level + key]);
            key /= FAN_OUT;
        }
        sum
    }
}
