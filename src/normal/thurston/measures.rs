//! The weights on a connected train track that meet its switch conditions exactly.

use alloc::vec::Vec;

use super::{
    track::Graph,
    weights::{Weights, shifted, zeros},
};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::big::{Integer, Natural, bits, compare};
use crate::map::twin;

/// A basis of the solutions of the switch conditions.
pub(super) struct Measures {
    /// Each vector, after the branch on which it is 2 and all the others are 0.
    basis: Vec<(u32, Vec<i64>)>,
}

impl Measures {
    /// The weights off a spanning tree are free, and those on it follow from the leaves inwards. If
    /// the track is not orientable, one more branch must balance the root.
    pub fn new(budget: &Budget, graph: &Graph) -> Result<Self, Stop> {
        // The half-branch by which each switch but the first hangs in the tree.
        let mut hanging = budget.with_capacity(graph.switches.len())?;
        let mut reached = budget.filled(graph.switches.len(), false)?;
        let mut in_tree = budget.filled(graph.at.len() / 2, false)?;
        let root = graph.live_switches().next().unwrap_or(NONE);
        reached[root as usize] = true;
        let (mut visit, mut visited) = (Some(root), 0);
        while let Some(switch) = visit {
            for far in graph.switches[switch as usize].map(twin) {
                if !core::mem::replace(&mut reached[graph.switch_of(far) as usize], true) {
                    in_tree[far as usize / 2] = true;
                    hanging.push(far);
                }
            }
            visit = hanging.get(visited).map(|&half| graph.switch_of(half));
            visited += 1;
        }

        let excess = |weights: &[i64], switch: u32| {
            let [large, a, b] = graph.switches[switch as usize].map(|it| weights[it as usize / 2]);
            large - a - b
        };
        let (mut basis, mut balance) = (Vec::new(), None::<(i64, Vec<i64>)>);
        for free in graph.branches().filter(|&branch| !in_tree[branch as usize]) {
            let mut weights = budget.filled(in_tree.len(), 0)?;
            weights[free as usize] = 2;
            for &half in hanging.iter().rev() {
                let excess = excess(&weights, graph.switch_of(half));
                weights[half as usize / 2] = if graph.is_large(half) { -excess } else { excess };
            }
            // It is 0, 4 or −4.
            match (excess(&weights, root), &balance) {
                (0, _) => {}
                (left, None) => {
                    balance = Some((left, weights));
                    continue;
                }
                (left, Some((unit, other))) => {
                    weights.iter_mut().zip(other).for_each(|(it, other)| *it -= left / unit * other)
                }
            }
            budget.push(&mut basis, (free, weights))?;
        }
        Ok(Self { basis })
    }

    pub fn dimension(&self) -> usize {
        self.basis.len()
    }

    /// Exact positive weights, nearly in proportion to `approximate`, of at least 64 bits each.
    pub fn near(
        &self,
        budget: &Budget,
        graph: &Graph,
        approximate: &[Natural],
    ) -> Result<Option<Weights>, Stop> {
        let least = graph.branches().map(|branch| bits(&approximate[branch as usize])).min();
        let shift = 66 - least.unwrap_or(0) as i64;
        let mut sums = [zeros(budget, approximate.len())?, zeros(budget, approximate.len())?];
        for (free, vector) in &self.basis {
            let factor = shifted(budget, &approximate[*free as usize], shift)?;
            for (branch, &entry) in vector.iter().enumerate().filter(|(_, entry)| **entry != 0) {
                let sum = &mut sums[usize::from(entry < 0)][branch];
                sum.add_product(budget, &factor, &[entry.unsigned_abs()])?;
            }
        }
        let [mut weights, negative] = sums;
        for branch in graph.branches().map(|branch| branch as usize) {
            if compare(&weights[branch], &negative[branch]).is_le() {
                return Ok(None);
            }
            weights[branch].subtract(&negative[branch]);
            if bits(&weights[branch]) < 64 {
                return Ok(None);
            }
        }
        Ok(Some(weights))
    }

    /// Adds a vector of the basis to weights that [`Self::near`] gave.
    pub fn step(&self, budget: &Budget, index: usize, weights: &mut Weights) -> Result<(), Stop> {
        for (weight, &entry) in weights.iter_mut().zip(&self.basis[index].1) {
            match Integer::from(entry) {
                size if entry < 0 => weight.subtract(size.limbs()),
                size => weight.add(budget, size.limbs())?,
            }
        }
        Ok(())
    }
}
