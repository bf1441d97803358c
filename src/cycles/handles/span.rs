//! The sums of the cycles that have been chosen, and masks that test for them.
//!
//! A class in homology is the set of cocycles on which it is odd, and its signature is the exclusive
//! or of their masks. The chosen classes are kept in echelon form: each row has a **pivot**, a cocycle
//! that no later row has. The other cocycles have random masks, and each pivot gets the mask that gives
//! its row the signature 0.
//!
//! So every sum of chosen cycles has the signature 0. That of any other class is a random number of 64
//! bits, whatever the genus, and the chance that it is 0 too is 2⁻⁶⁴.

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Stop, lists::Lists};

/// A number that looks random, and is the same on every run (SplitMix64).
pub(crate) fn scrambled(index: usize) -> u64 {
    let bits = (index as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

pub(super) struct Span {
    masks: Vec<u64>,
    /// The cocycles of each row, with its pivot last.
    rows: Lists<u32>,
    /// Scratch: the class that is being reduced.
    is_odd: Vec<bool>,
}

impl Span {
    /// The span of no cycles, among so many cocycles.
    pub fn new(budget: &Budget, cocycles: usize) -> Result<Self, Stop> {
        let mut masks = budget.with_capacity(cocycles)?;
        masks.extend((0..cocycles).map(scrambled));
        Ok(Self { masks, rows: Lists::default(), is_odd: budget.filled(cocycles, false)? })
    }

    pub fn masks(&self) -> impl Iterator<Item = (usize, u64)> {
        self.masks.iter().copied().enumerate()
    }

    /// Adds a cycle that is odd on the cocycles `odd`. Those of holes, which are numbered after
    /// those of the handles, are ignored.
    pub fn add(&mut self, budget: &Budget, odd: &[usize]) -> Result<(), Stop> {
        let Self { masks, rows, is_odd } = self;
        odd.iter().filter(|&&cocycle| cocycle < masks.len()).for_each(|&it| is_odd[it] = true);
        for row in rows.iter() {
            if row.last().is_some_and(|&pivot| is_odd[pivot as usize]) {
                row.iter().for_each(|&cocycle| is_odd[cocycle as usize] ^= true);
            }
        }
        for (cocycle, is_odd) in (0..).zip(is_odd) {
            if core::mem::take(is_odd) {
                budget.push(&mut rows.items, cocycle)?;
            }
        }
        rows.close(budget)?;
        for (&pivot, others) in rows.iter().rev().filter_map(<[u32]>::split_last) {
            masks[pivot as usize] = others.iter().fold(0, |sum, &it| sum ^ masks[it as usize]);
        }
        budget.tick(masks.len() + rows.items.len())
    }
}
