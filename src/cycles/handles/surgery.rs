//! Cuts a map along cycles, and caps the borders that this makes.
//!
//! ```text
//!      left                left
//!   ●───▶───●           ●───▶───●     the old vertices and edges
//!     right               a cap
//!                         a cap
//!                       ○───▶───○     their copies
//!                         right
//! ```

use alloc::vec::Vec;
use core::mem;

use crate::base::{NONE, budget::Budget, error::Stop, limits::MAX_HALF_EDGES};
use crate::map::{Map, Vertex, orbit, twin};

/// The value of a half-edge, where each edge has the value of its even half and the odd half has the
/// negative. Values are modulo 2⁶⁴. If there are none, it is 0.
#[inline]
pub(crate) fn along(values: &[u64], step: u32) -> u64 {
    let value = values.get(step as usize / 2).copied().unwrap_or(0);
    if step.is_multiple_of(2) { value } else { value.wrapping_neg() }
}

/// A map that is being changed. New vertices and edges come after the old ones.
pub(crate) struct Surgery {
    pub next: Vec<u32>,
    tails: Vec<Vertex>,
    /// A half-edge that leaves each vertex.
    pub leaving: Vec<u32>,
    /// For each half-edge, the one that had its place in a face of the given map, or `NONE` in a cap.
    pub old_sides: Vec<u32>,
}

impl Surgery {
    pub fn new(budget: &Budget, map: &Map) -> Result<Self, Stop> {
        let mut old_sides = budget.with_capacity(map.next.len())?;
        old_sides.extend(0..map.next.len() as u32);
        let (next, tails) = (budget.copied(&map.next)?, budget.copied(&map.origin)?);
        Ok(Self { next, tails, leaving: budget.copied(&map.leaving)?, old_sides })
    }

    #[inline]
    pub fn tail(&self, side: u32) -> Vertex {
        self.tails[side as usize]
    }

    #[inline]
    pub fn head(&self, side: u32) -> Vertex {
        self.tail(twin(side))
    }

    /// The half-edges that leave a vertex, clockwise.
    #[inline]
    pub fn fan(&self, vertex: Vertex) -> impl Iterator<Item = u32> {
        orbit(self.leaving[vertex.index()], |side| self.next[twin(side) as usize])
    }

    /// The half-edges of the face on the left of `first`, counter-clockwise from it.
    pub fn face(&self, first: u32) -> impl Iterator<Item = u32> {
        orbit(first, |side| self.next[side as usize])
    }

    /// Makes room for so many more edges, and returns the first new half-edge.
    fn add_edges(&mut self, budget: &Budget, edges: usize) -> Result<u32, Stop> {
        let (old, more) = (self.next.len(), 2 * edges);
        if more > MAX_HALF_EDGES - old {
            return Err(Stop::TooManySteps);
        }
        for side in [&mut self.next, &mut self.old_sides] {
            budget.reserve(side, more)?;
            side.resize(old + more, NONE);
        }
        budget.reserve(&mut self.tails, more)?;
        self.tails.resize(old + more, Vertex(NONE));
        budget.tick(more)?;
        Ok(old as u32)
    }

    /// Cuts along a cycle, and closes each side with one face. The right side gets a new edge and a new
    /// vertex for each step, in order, and the new edge runs as the old one does.
    pub fn cut(&mut self, budget: &Budget, cycle: &[u32]) -> Result<(), Stop> {
        let first = self.add_edges(budget, cycle.len())?;
        let with_copy = |at: usize| (cycle[at], first + 2 * at as u32 + cycle[at] % 2);
        for at in 0..cycle.len() {
            let (step, copy) = with_copy(at);
            let (step_before, copy_before) = with_copy((at + cycle.len() - 1) % cycle.len());
            let (old, new) = (self.tail(step), Vertex(self.leaving.len() as u32));
            self.leaving[old.index()] = step;
            budget.push(&mut self.leaving, copy)?;

            // Turn clockwise from the step to the one before it, which is over the right side.
            let mut arriving = twin(copy);
            let mut side = mem::replace(&mut self.next[twin(step) as usize], twin(step_before));
            while side != twin(step_before) {
                (self.next[arriving as usize], self.tails[side as usize]) = (side, new);
                arriving = twin(side);
                side = self.next[arriving as usize];
                budget.tick(1)?;
            }
            self.next[arriving as usize] = twin(copy_before);
            self.next[copy_before as usize] = copy;
            (self.tails[copy as usize], self.tails[twin(copy_before) as usize]) = (new, new);
            self.old_sides[twin(copy) as usize] =
                mem::replace(&mut self.old_sides[twin(step) as usize], NONE);
        }
        Ok(())
    }

    /// Divides the cap with these sides into triangles round a new vertex. A new edge runs to it from
    /// the tail of each side, in order.
    pub fn star(&mut self, budget: &Budget, sides: &[u32]) -> Result<(), Stop> {
        let first = self.add_edges(budget, sides.len())?;
        let centre = Vertex(self.leaving.len() as u32);
        budget.push(&mut self.leaving, twin(first))?;
        let inwards = |at: usize| first + 2 * (at % sides.len()) as u32;
        for (at, &side) in sides.iter().enumerate() {
            let (inwards, outwards) = (inwards(at + 1), twin(inwards(at)));
            for (from, to) in [(side, inwards), (inwards, outwards), (outwards, side)] {
                self.next[from as usize] = to;
            }
            (self.tails[inwards as usize], self.tails[outwards as usize]) =
                (self.head(side), centre);
        }
        Ok(())
    }
}
