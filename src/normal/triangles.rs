//! A connected triangulation whose vertices are all punctures.
//!
//! Walks are those of its dual. Step `h` crosses half-edge `h` into the triangle on its left, and
//! goes on by turning left or right. **Corner** `h` is the hole's corner on the left of that step,
//! where the step starts: the corner at the origin of `h`, in the triangle on the right of `h`.
//!
//! ```text
//!                     ●
//!        left(h) ↖  ╱   ╲  ↗ right(h)
//!                 ╱   ↑   ╲
//!               ●─────│────▶● h
//!        corner h     │
//! ```

use alloc::vec::Vec;

use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
};
use crate::map::{Map, orbit, twin};

/// The triangles, with the puncture at the origin of each half-edge.
#[derive(Debug)]
pub(crate) struct Triangles(pub Map);

impl Triangles {
    /// Checks that every face of a map is a triangle.
    pub fn new(map: Map) -> Result<Self, Error> {
        for first in 0..map.next.len() as u32 {
            if map.face(first).take(4).count() != 3 {
                let sides = map.face(first).count();
                refuse!(
                    InvalidArgument,
                    "normal coordinates need triangles, but the face on the left of half-edge \
                     {first} has {sides} sides"
                );
            }
        }
        Ok(Self(map))
    }

    pub fn edges(&self) -> usize {
        self.0.next.len() / 2
    }

    #[inline]
    pub fn next(&self, half_edge: u32) -> u32 {
        self.0.next[half_edge as usize]
    }

    #[inline]
    pub fn previous(&self, half_edge: u32) -> u32 {
        self.next(self.next(half_edge))
    }

    /// The step after a left turn. It is also the next half-edge counter-clockwise round the origin.
    #[inline]
    pub fn left(&self, step: u32) -> u32 {
        twin(self.previous(step))
    }

    /// The step after a right turn.
    #[inline]
    pub fn right(&self, step: u32) -> u32 {
        twin(self.next(step))
    }

    /// The steps of the curve that goes counter-clockwise round the origin of `first`.
    pub fn round_puncture(&self, first: u32) -> impl Iterator<Item = u32> {
        orbit(first, |step| self.left(step))
    }

    /// Whether the simple curve that crosses these edges an odd number of times cuts the surface in
    /// two: whether the punctures fall in two sets with exactly those edges between them.
    pub fn separates(&self, budget: &Budget, is_odd: impl Fn(u32) -> bool) -> Result<bool, Stop> {
        let mut side = budget.filled(self.0.next.len(), None)?;
        let mut reached = budget.with_capacity(side.len())?;
        side[0] = Some(false);
        reached.push((0, false));
        // Each half-edge takes the side of its origin.
        while let Some((half_edge, here)) = reached.pop() {
            let across = here ^ is_odd(half_edge / 2);
            for (other, there) in [(self.left(half_edge), here), (twin(half_edge), across)] {
                match side[other as usize].replace(there) {
                    None => reached.push((other, there)),
                    Some(before) if before != there => return Ok(false),
                    Some(_) => {}
                }
            }
            budget.tick(1)?;
        }
        Ok(true)
    }

    /// The walk of a connected curve that crosses `edge`, from its small normal coordinates. Each
    /// step comes with its place among the strands on that edge, counted from its left.
    pub fn trace(
        &self,
        edge: u32,
        weight_of: impl Fn(u32) -> u32,
    ) -> impl Iterator<Item = (u32, u32)> {
        let start = (2 * edge, 0);
        core::iter::successors(Some(start), move |&(step, place)| {
            let (left, right) = (self.left(step), self.right(step));
            let [here, on_left, on_right] = [step, left, right].map(|step| weight_of(step / 2));
            let turns_left = place < (here + on_left - on_right) / 2;
            Some(if turns_left { (left, place) } else { (right, place + on_right - here) })
                .filter(|&next| next != start)
        })
    }
}

/// The `next` of the triangulation whose dual is `map`, if all its vertices have degree three.
pub(super) fn next_of_dual(budget: &Budget, map: &Map) -> Result<Option<Vec<u32>>, Stop> {
    if map.max_degree != 3 || 3 * map.leaving.len() != map.next.len() {
        return Ok(None);
    }
    let mut next = budget.filled(map.next.len(), 0)?;
    (0..).zip(&map.next).for_each(|(before, &after)| next[twin(after) as usize] = before);
    Ok(Some(next))
}
