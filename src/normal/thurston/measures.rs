//! The weights on a connected train track that meet its switch conditions exactly.

use alloc::vec::Vec;

use super::{
    track::Graph,
    weights::{Weights, copy, shifted, zeros},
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

    /// A narrow cone round a `centre` that [`Self::near`] gave.
    ///
    /// With d vectors in the basis, edge j is the centre plus a step times: d of vector j, less the sum
    /// of all. So the mean of the edges is the centre. The step is too short to make a weight zero.
    pub fn cone(&self, budget: &Budget, centre: &[Natural]) -> Result<Cone, Stop> {
        let (count, mut sum) = (self.basis.len(), budget.filled(centre.len(), 0)?);
        let mut largest = 1;
        for (_, vector) in &self.basis {
            for (sum, &entry) in sum.iter_mut().zip(vector) {
                (*sum, largest) = (*sum + entry, entry.abs().max(largest));
            }
            budget.tick(vector.len())?;
        }
        let step = i64::MAX / (2 * count as i64 * largest);
        let (mut edges, mut floors) = (budget.with_capacity(count)?, budget.with_capacity(count)?);
        let mut total = Natural::default();
        for (free, vector) in &self.basis {
            let mut edge = copy(budget, centre)?;
            for ((weight, entry), sum) in edge.iter_mut().zip(vector).zip(&sum) {
                match Integer::from(step * (count as i64 * entry - sum)) {
                    change if change.is_negative() => weight.subtract(change.limbs()),
                    change => weight.add(budget, change.limbs())?,
                }
            }
            edges.push(edge);
            let mut floor = Natural::new(budget, &centre[*free as usize])?;
            total.add(budget, &floor)?;
            floor.subtract(&[2 * step as u64]);
            floors.push((*free as usize, floor));
            budget.tick(vector.len())?;
        }
        Ok(Cone { edges, floors, total })
    }
}

/// The sums of multiples of some positive measures, which are as many as the dimension.
///
/// A measure is known by its weights on the free branches. On those, all edges have the same `total`,
/// and each exceeds the `floors` on just one. So a measure is in the cone exactly if, once it is scaled
/// to that total, it is nowhere below the floors.
pub(super) struct Cone {
    pub edges: Vec<Weights>,
    floors: Vec<(usize, Natural)>,
    total: Natural,
}

impl Cone {
    pub fn contains(&self, budget: &Budget, measure: &[Natural]) -> Result<bool, Stop> {
        let mut total = Natural::default();
        self.floors.iter().try_for_each(|(free, _)| total.add(budget, &measure[*free]))?;
        let (mut weight, mut least, mut is_inside) = (Natural::default(), Natural::default(), true);
        for (free, floor) in &self.floors {
            weight.set_zero();
            weight.add_product(budget, &measure[*free], &self.total)?;
            least.set_zero();
            least.add_product(budget, floor, &total)?;
            is_inside &= compare(&weight, &least).is_ge();
        }
        [total, weight, least].into_iter().for_each(|number| number.free(budget));
        Ok(is_inside)
    }
}
