//! Prefix sums under updates, in a 16-ary tree.
//!
//! A query reads one number a level, and an update adds to one short vector a level. Unlike in a
//! Fenwick tree, neither has a branch that depends on the data.

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Stop};

const DIGIT_BITS: usize = 4;
const FAN_OUT: usize = 1 << DIGIT_BITS;

/// What a tally adds up: a count, or a row of counts. Sums wrap, so differences are exact.
pub(super) trait Weight: Copy + Default {
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    /// `self` if `mask` is all ones, and zero if it is zero.
    fn masked(self, mask: u32) -> Self;
}

impl Weight for u32 {
    #[inline]
    fn plus(self, other: Self) -> Self {
        self.wrapping_add(other)
    }

    #[inline]
    fn minus(self, other: Self) -> Self {
        self.wrapping_sub(other)
    }

    #[inline]
    fn masked(self, mask: u32) -> Self {
        self & mask
    }
}

/// A count for each of a few curves.
pub(super) type Row = [u32; 32];

impl Weight for Row {
    #[inline]
    fn plus(self, other: Self) -> Self {
        core::array::from_fn(|column| self[column].plus(other[column]))
    }

    #[inline]
    fn minus(self, other: Self) -> Self {
        core::array::from_fn(|column| self[column].minus(other[column]))
    }

    #[inline]
    fn masked(self, mask: u32) -> Self {
        self.map(|count| count & mask)
    }
}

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
pub(super) struct Tally<W> {
    /// Entry d of a node is the weight under its children before d.
    nodes: Vec<[W; FAN_OUT]>,
    /// The first node of each level, from the leaves up.
    levels: heapless::Vec<usize, { 32 / DIGIT_BITS }>,
}

impl<W: Weight> Tally<W> {
    pub fn reset(&mut self, budget: &Budget, len: usize) -> Result<(), Stop> {
        self.levels.clear();
        let (mut greatest, mut nodes) = (len, 0);
        while self.levels.push(nodes).is_ok() {
            greatest >>= DIGIT_BITS;
            nodes += greatest + 1;
            if greatest == 0 {
                break;
            }
        }
        budget.fill(&mut self.nodes, nodes, [W::default(); FAN_OUT])
    }

    #[inline]
    pub fn add(&mut self, key: u32, weight: W) {
        let mut key = key as usize;
        for &level in &self.levels {
            let (node, masks) = (&mut self.nodes[level + key / FAN_OUT], &ABOVE[key % FAN_OUT]);
            for (sum, &mask) in node.iter_mut().zip(masks) {
                *sum = sum.plus(weight.masked(mask));
            }
            key /= FAN_OUT;
        }
    }

    /// The weight at keys less than `key`.
    #[inline]
    pub fn below(&self, key: u32) -> W {
        let (mut key, mut sum) = (key as usize, W::default());
        for &level in &self.levels {
            sum = sum.plus(self.nodes[level + key / FAN_OUT][key % FAN_OUT]);
            key /= FAN_OUT;
        }
        sum
    }
}
