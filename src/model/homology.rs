//! Homology, in the basis of loops that the tree-cotree decomposition leaves over.

use alloc::vec::Vec;

use super::Cut;
use crate::base::{budget::Budget, error::Stop, lists::Lists};
use crate::map::Map;

impl Cut {
    /// The number of loops in the basis: one for each pair of twin sides.
    pub fn homology_rank(&self) -> usize {
        self.rim.len() / 2
    }

    /// Each loop takes one side, and closes in the spanning tree.
    pub fn homology_basis(&self, budget: &Budget, map: &Map) -> Result<Lists<u32>, Stop> {
        let (mut loops, mut descent) = (Lists::default(), Vec::new());
        for half_edge in self.basis_edges(budget)? {
            self.close_in_tree(budget, map, &[half_edge], &mut descent, &mut loops)?;
        }
        Ok(loops)
    }

    /// The coefficient of a valid closed walk on each loop of the basis.
    pub fn homology_class(&self, budget: &Budget, walk: &[u32]) -> Result<Vec<i64>, Stop> {
        // Each step adds one to a stretch of sides: note its two ends, and sum up afterwards.
        let mut flow = budget.filled(self.rim.len() + 1, 0_i64)?;
        for &half_edge in walk {
            let [from, to] = self.stretch(half_edge);
            flow[from as usize] += 1;
            flow[to as usize] -= 1;
            budget.tick(1)?;
        }
        for side in 1..flow.len() {
            flow[side] += flow[side - 1];
        }
        let along = |half_edge: u32| flow[self.corner(half_edge) as usize];
        let mut class = budget.with_capacity(self.homology_rank())?;
        class.extend(self.basis_edges(budget)?.iter().map(|&even| along(even) - along(even ^ 1)));
        Ok(class)
    }

    /// For each loop of the basis, its one half-edge outside the spanning tree.
    fn basis_edges(&self, budget: &Budget) -> Result<Vec<u32>, Stop> {
        let mut edges = budget.with_capacity(self.homology_rank())?;
        edges.extend(self.rim.iter().filter(|half_edge| half_edge.is_multiple_of(2)));
        budget.sort_by(&mut edges, u32::cmp)?;
        Ok(edges)
    }
}
