//! Homology, in the basis of loops that the tree-cotree decomposition leaves over.

use alloc::vec::Vec;

use super::Cut;
use crate::base::{budget::Budget, error::Stop, lists::Lists, partition::Partition};
use crate::map::{Map, twin};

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
        class.extend(self.basis_edges(budget)?.iter().map(|&even| along(even) - along(twin(even))));
        Ok(class)
    }

    /// Whether a valid closed walk that is not contractible is, modulo 2, the sum of some rims. A
    /// simple curve separates exactly then. It costs by the walk and by the sides of its component.
    pub fn bounds(&self, budget: &Budget, map: &Map, walk: &[u32]) -> Result<bool, Stop> {
        let component = self.component_of(map, walk[0]);
        let (sides, rims) = (self.sides(component), self.components[component].holes.max(1));
        // As for the class, but by parity. A tree edge has corner 0 at both ends.
        let mut odd = budget.filled(sides.len() + 1, false)?;
        for &half_edge in walk {
            for corner in self.stretch(half_edge) {
                odd[corner.saturating_sub(sides.start) as usize] ^= true;
            }
            budget.tick(1)?;
        }
        odd.iter_mut().fold(false, |before, odd| {
            *odd ^= before;
            *odd
        });
        // Item 2i says that rim i is in the sum, and 2i + 1 that it is not. The rims on the two hands
        // of an edge differ in that if the walk takes the edge an odd number of times.
        let (mut claims, first_rim) =
            (Partition::new(budget, 2 * rims as usize)?, self.rim_of(sides.start));
        let mut bounds = true;
        'rims: for rim in 0..rims {
            for side in self.rim_sides(first_rim + rim as usize) {
                let glued = self.twin_side(side);
                if glued < side {
                    let [here, there] =
                        [side, glued].map(|side| odd[(side - sides.start) as usize]);
                    let other =
                        2 * (self.rim_of(glued) - first_rim) as u32 + u32::from(here != there);
                    if claims.join(2 * rim, other) {
                        claims.join(2 * rim + 1, twin(other));
                        bounds = claims.find(2 * rim) != claims.find(2 * rim + 1);
                    }
                    if !bounds {
                        break 'rims;
                    }
                }
                budget.tick(1)?;
            }
        }
        // A batch comes here for each of its simple curves.
        budget.free(odd);
        claims.free(budget);
        Ok(bounds)
    }

    /// For each loop of the basis, its one half-edge outside the spanning tree.
    fn basis_edges(&self, budget: &Budget) -> Result<Vec<u32>, Stop> {
        let mut edges = budget.with_capacity(self.homology_rank())?;
        edges.extend(self.rim.iter().filter(|half_edge| half_edge.is_multiple_of(2)));
        budget.sort_by(&mut edges, u32::cmp)?;
        Ok(edges)
    }
}
