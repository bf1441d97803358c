//! Prefix sums under updates, in a 16-ary tree.
//!
//! A query reads one number a level, and an update adds to one short vector a level. Unlike in a
//! Fenwick tree, neither has a branch that depends on the data. Sums wrap, so differences are exact.

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Stop};
use crate::order::exclusive_sums;

const DIGIT_BITS: usize = 4;
const FAN_OUT: usize = 1 << DIGIT_BITS;

/// Entry d is the weight under the children before d.
#[derive(Clone, Copy, Default)]
struct Node([u32; FAN_OUT]);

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
    nodes: Vec<Node>,
    /// The first node of each level, from the leaves up.
    levels: heapless::Vec<usize, { 32 / DIGIT_BITS }>,
}

impl Tally {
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
        budget.fill(&mut self.nodes, nodes, Node::default())
    }

    /// Gives an empty tally the weights of some items, quicker than by adding each.
    pub fn load<T: Copy>(
        &mut self,
        budget: &Budget,
        items: &[T],
        key_and_weight: impl Fn(T) -> (u32, u32),
    ) -> Result<(), Stop> {
        budget.in_stretches(0..items.len(), |stretch| {
            for (key, weight) in items[stretch].iter().map(|&item| key_and_weight(item)) {
                self.nodes[key as usize / FAN_OUT].0[key as usize % FAN_OUT] += weight;
            }
        })?;
        for ends in self.levels.windows(2) {
            for child in 0..ends[1] - ends[0] {
                let total = self.nodes[ends[0] + child].0.iter().sum();
                self.nodes[ends[1] + child / FAN_OUT].0[child % FAN_OUT] = total;
            }
        }
        self.nodes.iter_mut().for_each(|node| exclusive_sums(&mut node.0));
        Ok(())
    }

    #[inline(always)]
    pub fn add(&mut self, key: u32, weight: u32) {
        let mut key = key as usize;
        for &level in &self.levels {
            let (node, masks) = (&mut self.nodes[level + key / FAN_OUT], &ABOVE[key % FAN_OUT]);
            node.0 = core::array::from_fn(|at| node.0[at].wrapping_add(weight & masks[at]));
            key /= FAN_OUT;
        }
    }

    /// The weight at keys less than `key`.
    #[inline(always)]
    pub fn below(&self, key: u32) -> u32 {
        let (mut key, mut sum) = (key as usize, 0_u32);
        for &level in &self.levels {
            sum = sum.wrapping_add(self.nodes[level + key / FAN_OUT].0[key % FAN_OUT]);
            key /= FAN_OUT;
        }
        sum
    }
}
