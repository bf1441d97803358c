//! Glues the sides of singular edges, and shuts the slits that end at them.
//!
//! A side without a mate is **open**. Round a vertex, the faces between two open sides are a **fan**.
//! If those two sides are of one edge, then a slit ends at the vertex, and they belong together.
//! Gluing them joins two fans at the other end of the edge, where the slit may go on.
//!
//! Side `s` has two **ends**: `2 s` at its tail and `2 s + 1` at its head.

use alloc::vec::Vec;

use super::{corners::Corners, mates::Mates};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::map::twin;

pub(super) struct Zipper<'a> {
    corners: &'a Corners<'a>,
    pub mates: &'a mut Mates,
    /// For each end of an open side of a singular edge, the end that bounds its fan on the other side.
    across: Vec<u32>,
    /// The edge of each pair of sides that it has glued.
    pub glued_edges: Vec<usize>,
}

impl<'a> Zipper<'a> {
    /// Shuts every slit. `sides` are the open sides of singular edges.
    pub fn new(
        budget: &Budget,
        corners: &'a Corners<'a>,
        mates: &'a mut Mates,
        sides: impl Iterator<Item = usize> + Clone,
    ) -> Result<Self, Stop> {
        let ends = sides.flat_map(|side| [2 * side, 2 * side + 1]);
        let mut across = budget.filled(2 * corners.ranks.len(), 0_u32)?;
        for end in ends.clone() {
            across[end] = other_end_of_fan(budget, corners, &mates.of_side, end)? as u32;
        }
        let mut this = Self { corners, mates, across, glued_edges: Vec::new() };
        ends.into_iter().try_for_each(|end| this.zip(budget, end))?;
        Ok(this)
    }

    pub fn is_open(&self, side: usize) -> bool {
        self.mates.of_side[side] == NONE
    }

    /// Glues two open sides of one edge, and shuts the slits that then end at its vertices.
    pub fn join(&mut self, budget: &Budget, a: usize, b: usize) -> Result<(), Stop> {
        let is_opposite = self.corners.ranks[a] != self.corners.ranks[b];
        let [a, b] = [2 * a, 2 * b + usize::from(is_opposite)];
        let onward = [self.join_fans(a, b), self.join_fans(twin(a), twin(b))];
        self.glue(budget, a / 2, b / 2)?;
        onward.into_iter().try_for_each(|end| self.zip(budget, end))
    }

    /// Shuts the slit that ends here, if one does.
    fn zip(&mut self, budget: &Budget, mut end: usize) -> Result<(), Stop> {
        while self.mates.singular_edge(end / 2).is_some() && self.is_open(end / 2) {
            let other = self.across[end] as usize;
            if self.mates.singular_edge(other / 2) != self.mates.singular_edge(end / 2) {
                break;
            }
            debug_assert!(other / 2 != end / 2 && self.is_open(other / 2));
            self.glue(budget, end / 2, other / 2)?;
            end = self.join_fans(twin(end), twin(other));
        }
        budget.tick(1)
    }

    fn glue(&mut self, budget: &Budget, a: usize, b: usize) -> Result<(), Stop> {
        self.mates.join(a, b);
        budget.extend(&mut self.glued_edges, self.mates.singular_edge(a).as_slice())?;
        budget.tick(1)
    }

    /// Makes one fan of those at two ends that are glued, and returns an end of it.
    fn join_fans(&mut self, a: usize, b: usize) -> usize {
        let [left, right] = [self.across[a], self.across[b]];
        (self.across[left as usize], self.across[right as usize]) = (right, left);
        left as usize
    }
}

/// Turns round the vertex at an end of an open side, as far as another open side.
fn other_end_of_fan(
    budget: &Budget,
    corners: &Corners<'_>,
    mates: &[u32],
    mut end: usize,
) -> Result<usize, Stop> {
    let vertex = corners.ranks[if end % 2 == 1 { corners.after(end / 2) } else { end / 2 }];
    loop {
        // The other side of the same corner.
        end =
            if end % 2 == 1 { 2 * corners.after(end / 2) } else { 2 * corners.before(end / 2) + 1 };
        let mate = mates[end / 2];
        if mate == NONE {
            return Ok(end);
        }
        end = 2 * mate as usize + usize::from(corners.ranks[mate as usize] != vertex);
        budget.tick(1)?;
    }
}
