//! Cuts a map along cycles and paths.
//!
//! A cut doubles each of its edges, which puts a face of two sides between the edge and its copy. It
//! then divides each vertex, which merges those faces into a gap. The gap of a cycle is two faces, its
//! **caps**.
//!
//! ```text
//!      left                left                left
//!   ●───▶───●           ●───▶───●           ●───▶───●     the old vertices and edges
//!     right              ╲__▶__╱               gap
//!                         right             ○───▶───○     their copies
//!                                             right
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

/// The copy of a step of a path, where the copies start at the half-edge `first`. Each new edge runs as
/// the old one does.
#[inline]
pub(crate) fn copy_of(first: u32, path: &[u32], at: usize) -> u32 {
    first + 2 * at as u32 + path[at] % 2
}

/// A map that is being changed. New vertices and edges come after the old ones.
pub(crate) struct Surgery {
    pub next: Vec<u32>,
    tails: Vec<Vertex>,
    /// A half-edge that leaves each vertex.
    pub leaving: Vec<u32>,
    /// For each half-edge, the one that had its place in a face of the given map, or `NONE` in a gap.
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

    /// Cuts along a cycle that repeats no vertex. The right side gets a new edge and a new vertex for each
    /// step, in order. Returns the copy of the first step.
    pub fn cut(&mut self, budget: &Budget, cycle: &[u32]) -> Result<u32, Stop> {
        let first = self.double(budget, cycle)?;
        let mut before = copy_of(first, cycle, cycle.len() - 1);
        for (at, &step) in cycle.iter().enumerate() {
            self.divide(budget, before, twin(step))?;
            before = copy_of(first, cycle, at);
        }
        Ok(copy_of(first, cycle, 0))
    }

    /// Cuts along a path that repeats no vertex, from a corner of one face to a corner of another. With
    /// the gap they become one face. A corner is named by the side that leaves it.
    pub fn cut_between(
        &mut self,
        budget: &Budget,
        corners: [u32; 2],
        path: &[u32],
    ) -> Result<(), Stop> {
        let first = self.double(budget, path)?;
        let [mut before, last] = corners.map(|corner| {
            let at = path.iter().position(|&step| twin(step) == corner);
            self.previous(at.map_or(corner, |at| twin(copy_of(first, path, at))))
        });
        for (at, &step) in path.iter().enumerate() {
            self.divide(budget, before, twin(step))?;
            before = copy_of(first, path, at);
        }
        self.divide(budget, before, last)
    }

    /// The side that comes before this one in its face.
    fn previous(&self, side: u32) -> u32 {
        twin(orbit(side, |it| self.next[twin(it) as usize]).last().unwrap_or(side))
    }

    /// Doubles the edges of a path, and returns the first new half-edge. In the face on the right of a
    /// step, the twin of the copy takes the place of the step's own twin.
    fn double(&mut self, budget: &Budget, path: &[u32]) -> Result<u32, Stop> {
        let first = self.add_edges(budget, path.len())?;
        for (at, &step) in path.iter().enumerate() {
            let (copy, before) = (copy_of(first, path, at), self.previous(twin(step)));
            let [old, new] = [twin(step), twin(copy)].map(|side| side as usize);
            self.next[before as usize] = twin(copy);
            self.next[new] = mem::replace(&mut self.next[old], copy);
            self.next[copy as usize] = twin(step);
            (self.tails[copy as usize], self.tails[new]) = (self.tail(step), self.head(step));
            self.old_sides[new] = mem::replace(&mut self.old_sides[old], NONE);
        }
        Ok(first)
    }

    /// Divides the vertex at which two sides arrive, by swapping their successors. The first then
    /// arrives at a new vertex.
    fn divide(&mut self, budget: &Budget, first: u32, second: u32) -> Result<(), Stop> {
        let (old, new) = (self.head(second), Vertex(self.leaving.len() as u32));
        self.next.swap(first as usize, second as usize);
        self.leaving[old.index()] = twin(second);
        budget.push(&mut self.leaving, self.next[first as usize])?;
        let fan = orbit(twin(first), |side| self.next[twin(side) as usize]);
        budget.tick(fan.map(|side| self.tails[side as usize] = new).count())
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
