//! The dual map: a vertex in each face, and an edge across each edge.
//!
//! ```text
//!              ▲ dual h
//!              │
//!    tail ●────┼────▶● h      Dual half-edge h crosses h from its right to its left, so
//!              │              the tail of h is the face on its left.
//! ```
//!
//! A hole must stay a hole, though its face would become a vertex. A *border*, a hole none of whose
//! vertices touches a hole a second time, gets no vertex: the edges into it end loose, so the faces
//! round it merge into one hole, and no curve without spurs leaves the surface. That would tear the
//! surface apart at any other hole, which keeps its vertex, and gets a new loop round the puncture.

use alloc::vec::Vec;

use super::Map;
use crate::base::{budget::Budget, error::Error};
use crate::map::twin;

impl Map {
    /// The dual map of the same surface, less the vertices that are `punctured`, which become pins.
    pub fn dual(&self, budget: &Budget, punctured: &[bool]) -> Result<Self, Error> {
        let mut next = budget.filled(self.next.len(), 0)?;
        let mut hole_corners = budget.filled(self.leaving.len(), 0_u32)?;
        budget.in_stretches(0..self.next.len(), |stretch| {
            for half_edge in stretch {
                next[self.next[half_edge] as usize] = twin(half_edge as u32);
                let is_corner = self.in_hole.contains(half_edge as u32);
                hole_corners[self.origin[half_edge].index()] += u32::from(is_corner);
            }
        })?;
        let mut unvisited = budget.filled(self.next.len(), true)?;
        let mut is_pin = budget.filled(self.next.len(), false)?;
        for &pin in &self.pins {
            if !is_pin[pin as usize] {
                self.face(pin).for_each(|side| is_pin[side as usize] = true);
            }
        }
        let mut in_border = budget.filled(self.leaving.len(), false)?;
        let (mut holes, mut pins) = (Vec::new(), Vec::new());
        for &hole in &self.holes {
            if !unvisited[hole as usize] {
                continue;
            }
            self.face(hole).for_each(|side| unvisited[side as usize] = false);
            if self.face(hole).all(|side| hole_corners[self.tail(side).index()] == 1) {
                for side in self.face(hole) {
                    next[side as usize] = twin(side);
                    in_border[self.tail(side).index()] = true;
                }
                budget.push(&mut holes, hole)?;
            } else {
                let (outside, after) = (next.len() as u32, next[hole as usize]);
                next[hole as usize] = outside;
                budget.extend(&mut next, &[after, outside + 1])?;
                budget.push(&mut holes, outside + 1)?;
            }
            if is_pin[hole as usize] {
                budget.push(&mut pins, holes[holes.len() - 1])?;
            }
        }
        for (vertex, &leaving) in self.leaving.iter().enumerate() {
            if punctured[vertex] && !in_border[vertex] {
                budget.push(&mut holes, leaving)?;
                budget.push(&mut pins, leaving)?;
            }
        }
        Ok(Self { pins, ..Self::new(budget, next, holes)? })
    }
}
