//! Turns the sides that are glued to nothing into the rims of holes.

use alloc::vec::Vec;

use super::{Map, orbit};
use crate::base::{NONE, budget::Budget, error::Error};
use crate::map::twin;

impl Map {
    /// The map of some glued faces. `next` is `NONE` on the outside of each border, and on at most
    /// one half of an edge. Each border becomes a hole, beside the given `holes`.
    pub fn with_borders(
        budget: &Budget,
        mut next: Vec<u32>,
        mut holes: Vec<u32>,
    ) -> Result<Self, Error> {
        let mut outside = Vec::new();
        for half_edge in (0..next.len()).filter(|&half_edge| next[half_edge] == NONE) {
            budget.push(&mut outside, half_edge as u32)?;
            budget.tick(1)?;
        }
        // Each leaves a vertex at one end of a fan of faces. Its predecessor is at the other end.
        for &leaving in &outside {
            let mut arriving = twin(leaving) as usize;
            while next[arriving] != NONE {
                arriving = twin(next[arriving]) as usize;
                budget.tick(1)?;
            }
            next[arriving] = leaving;
        }
        let mut named = budget.filled(if outside.is_empty() { 0 } else { next.len() }, false)?;
        for &first in &outside {
            if !named[first as usize] {
                budget.push(&mut holes, first)?;
                for half_edge in orbit(first, |at| next[at as usize]) {
                    named[half_edge as usize] = true;
                    budget.tick(1)?;
                }
            }
        }
        Self::new(budget, next, holes)
    }
}
