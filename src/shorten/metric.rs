//! The lengths of edges, and noise that breaks ties in the same way everywhere.

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Stop};
use crate::map::Map;

/// The greatest weight of a ring edge. No walk within the limits overflows 63 bits with it.
const HEAVIEST: u64 = 1 << 34;

/// The weights of the edges.
#[derive(Clone, Copy)]
pub(crate) struct Metric<'a> {
    /// `None` if every edge weighs 1.
    weights: Option<&'a [u32]>,
    /// The edges from this one on are rings round pins, and have no weights of their own.
    first_heavy: usize,
    /// What each of those weighs: more than all others together, if it can. It is 0 if there are none.
    heavy: u64,
}

impl<'a> Metric<'a> {
    /// `weights` has an entry for each of the first `weighed` edges of the map.
    pub fn new(map: &Map, weights: Option<&'a [u32]>, weighed: usize) -> Self {
        let sum = |weights: &[u32]| weights.iter().map(|&weight| u64::from(weight)).sum();
        let total = weights.map_or(weighed as u64, sum);
        let heavy = if 2 * weighed < map.next.len() { HEAVIEST.min(total + 1) } else { 0 };
        Self { weights, first_heavy: weighed, heavy }
    }

    /// The weight that was given for the edge of a step, if any was.
    pub(super) fn own_weight(self, step: u32) -> Option<u32> {
        self.weights?.get(step as usize / 2).copied()
    }

    /// The metric of a map that has only the sorted `edges`, given their [`Self::own_weight`]s.
    pub(super) fn restricted<'b>(self, edges: &[u32], weights: &'b [u32]) -> Metric<'b> {
        let first_heavy = edges.partition_point(|&edge| (edge as usize) < self.first_heavy);
        Metric { weights: self.weights.and(Some(weights)), first_heavy, heavy: self.heavy }
    }

    /// Whether every edge weighs 1.
    pub fn is_uniform(self) -> bool {
        self.weights.is_none() && self.heavy == 0
    }

    #[inline]
    pub(super) fn weight(self, step: u32) -> u64 {
        match step as usize / 2 {
            edge if edge >= self.first_heavy => self.heavy,
            edge => self.weights.map_or(1, |weights| weights[edge].into()),
        }
    }

    /// A weight for every edge, which is right but for the rings; `None` if they are all 1.
    pub(super) fn all_weights(self, budget: &Budget, map: &Map) -> Result<Option<Vec<u32>>, Stop> {
        let Some(weights) = self.weights else { return Ok(None) };
        let mut all = budget.filled(map.next.len() / 2, u32::MAX)?;
        all[..weights.len()].copy_from_slice(weights);
        Ok(Some(all))
    }

    /// The sum of the weights of some steps.
    pub(super) fn length(self, steps: &[u32]) -> u64 {
        steps.iter().map(|&step| self.weight(step)).sum()
    }
}

/// A number that looks random, and depends on the edge of a step alone.
#[inline]
pub(super) fn noise(step: u32) -> u32 {
    let mixed = u64::from(step | 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((mixed ^ mixed >> 32).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) as u32
}
