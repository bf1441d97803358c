//! Free space: the triangles that are in no obstacle, cut open along every constraint.
//!
//! ```text
//!                          ╭─────────╮         ▓▓▓▓│             ▓▓▓▓╲
//!    ●─────────●    ──▶    ●  hole   ●         ────●────   ──▶   ────● ●────
//!                          ╰─────────╯             │▓▓▓▓              ╲▓▓▓▓
//! ```
//!
//! A wall becomes a hole of no area, with an edge for each of its two faces. Where obstacles touch at
//! a point, each wedge of free space gets a vertex of its own there. So nothing can pass through
//! either, and no vertex is on a hole twice.
//!
//! Here and in `trace`, steps are kept out of line, so that their frames are not on the stack together.

use alloc::vec::Vec;
use core::mem::take;

use super::{
    Point,
    delaunay::{Delaunay, bounds},
    triangulation::{self, FRAME, Triangulation, Vertex},
};
use crate::Surface;
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop, refuse},
    once::Once,
};
use crate::geometry::{
    straight::{Sides, Strip, Triangles},
    vector::{extent, minus, scale_for},
};
use crate::map::{self, Map, orbit, twin};

/// Its edges keep the order and the direction that they have in the triangulation. So those of the
/// frame keep their numbers, unless a boundary cuts them off.
#[derive(Debug)]
pub(super) struct FreeSpace {
    /// The dual, with a hole at every vertex. Its half-edges are the sides, and their `next` is
    /// [`Triangulation::around`].
    pub surface: Surface,
    tail: Vec<u32>,
    /// The side that leaves each is its **canonical corner**. On an obstacle that is the last one
    /// counter-clockwise.
    pub vertices: Vec<Vertex>,
    /// The power of two that brings the whole to a size near 1, so that a constant tolerance means the
    /// same at any scale.
    pub scale: f64,
    /// The largest coordinate, times the scale.
    pub magnitude: f64,
    /// The scaled distance within which two positions may differ by rounding alone.
    pub rounding: f64,
    measured: Once<Triangles>,
}

impl FreeSpace {
    /// Takes over the arrays of a triangulation of points alone, all of which is free.
    #[inline(never)]
    pub fn whole(budget: &Budget, delaunay: &mut Delaunay) -> Result<Self, Error> {
        for corner in 0..FRAME {
            let arriving = 2 * ((corner + FRAME - 1) % FRAME);
            delaunay.vertices[corner as usize].leaving = delaunay.round(arriving)[1];
        }
        let Delaunay { around, tail, vertices, .. } = delaunay;
        Self::new(budget, take(around), take(tail), take(vertices))
    }

    /// Cuts open the triangles that are not blocked. Also returns, for each side of the triangulation,
    /// that of free space or `NONE`.
    #[inline(never)]
    pub fn cut(
        budget: &Budget,
        whole: Triangulation<'_>,
        is_blocked: &[bool],
    ) -> Result<(Self, Vec<u32>), Error> {
        let (mut sides, mut count) = (budget.filled(is_blocked.len(), NONE)?, 0);
        let open = (0..is_blocked.len() as u32).filter(|&side| !is_blocked[side as usize]);
        for side in open.clone() {
            // The odd side of an edge that is not cut shares that edge with the even one.
            count += 2 * usize::from(side % 2 == 0 || whole.is_constraint(side));
            sides[side as usize] = count as u32 - 2 + side % 2;
        }
        if count == 0 {
            refuse!(InvalidArgument, "the obstacles leave no free space within the boundary");
        }

        let (mut around, mut tail) = (budget.filled(count, NONE)?, budget.filled(count, NONE)?);
        let mut vertices = budget.with_capacity(whole.vertices.len())?;
        for given in open {
            if tail[sides[given as usize] as usize] != NONE {
                continue;
            }
            // A new vertex, for the wedge of free space from one constraint to the next, or all round.
            let mut first = given;
            while !whole.is_constraint(first) {
                first = whole.round(twin(first))[1];
                if first == given {
                    break;
                }
            }
            let (mut side, vertex) = (first, vertices.len() as u32);
            let leaving = loop {
                let (own, after) = (sides[side as usize], whole.around[side as usize]);
                // This is a side of the hole, if the wedge ends here.
                let next = twin(sides[twin(after) as usize]);
                (around[own as usize], tail[own as usize]) = (next, vertex);
                if whole.is_constraint(after) {
                    (around[next as usize], tail[next as usize]) = (twin(next), vertex);
                    break own;
                } else if after == first {
                    break own;
                }
                side = after;
                budget.tick(1)?;
            };
            let (point, input) = (whole.point(given), whole.input(given));
            budget.push(&mut vertices, Vertex { point, input, leaving })?;
        }
        Ok((Self::new(budget, around, tail, vertices)?, sides))
    }

    #[inline(never)]
    fn new(
        budget: &Budget,
        around: Vec<u32>,
        tail: Vec<u32>,
        vertices: Vec<Vertex>,
    ) -> Result<Self, Error> {
        // The side that follows a vertex's canonical corner is in its hole, unless it is a pin.
        let outer = |vertex: u32| around[vertices[vertex as usize].leaving as usize];
        let is_pin = |vertex: &u32| around[outer(*vertex) as usize] != twin(outer(*vertex));
        let (mut holes, mut pins) = (Vec::new(), Vec::new());
        let mut is_seen = budget.filled(vertices.len(), false)?;
        for first in 0..vertices.len() as u32 {
            if is_pin(&first) {
                budget.push(&mut pins, outer(first))?;
            } else if !is_seen[first as usize] {
                budget.push(&mut holes, outer(first))?;
                let rim = orbit(first, |vertex| tail[twin(outer(vertex)) as usize]);
                rim.for_each(|vertex| is_seen[vertex as usize] = true);
            }
            budget.tick(1)?;
        }
        budget.free(is_seen);
        budget.extend(&mut holes, &pins)?;
        let surface = Surface::prepare(budget, Map { pins, ..Map::new(budget, around, holes)? })?;

        let [low, high] = bounds(vertices.iter().map(|vertex| vertex.point));
        let scale = scale_for(extent(minus(high, low)));
        let magnitude = extent(low).max(extent(high)) * scale;
        let rounding = (4.0 * f64::EPSILON * magnitude).max(1e-13);
        Ok(Self { surface, tail, vertices, scale, magnitude, rounding, measured: Once::default() })
    }

    /// The same triangles with their lengths and angles. They take more memory than all the rest, and
    /// only drawings of curves and arcs need them.
    #[inline(never)]
    pub fn measured(&self, budget: &Budget) -> Result<&Triangles, Error> {
        self.measured.get_or_try_init(budget, || {
            let (mut next, mut faces) =
                (budget.with_capacity(self.len())?, budget.with_capacity(self.len())?);
            budget.in_stretches(0..self.len(), |sides| {
                for side in sides.map(|side| side as u32) {
                    let is_hole = self.is_hole(side);
                    next.push(if is_hole { self.in_hole(twin(side)) } else { self.next(side) });
                    faces.push(if is_hole { NONE } else { 0 });
                }
            })?;
            let map = Map::new(budget, next, budget.copied(self.borders())?)?;
            let mut points = Vec::new();
            let lifted = |[x, y]: Point| [x, y, 0.0];
            budget.extend_mapped(&mut points, &map.leaving, |side| lifted(self.point(side)))?;
            Triangles::new(budget, &map, points, faces)
        })
    }

    /// A triangulation that was taken over, with its arrays again.
    pub fn lent_to<'a>(&'a self, rest: Triangulation<'a>) -> Triangulation<'a> {
        Triangulation { around: self.around(), tail: &self.tail, vertices: &self.vertices, ..rest }
    }

    #[inline(always)]
    fn around(&self) -> &[u32] {
        &self.surface.map.next
    }

    /// The number of sides.
    pub fn len(&self) -> usize {
        self.tail.len()
    }

    /// A side in each hole.
    pub fn borders(&self) -> &[u32] {
        let Map { holes, pins, .. } = &self.surface.map;
        &holes[..holes.len() - pins.len()]
    }

    /// A side that leaves each pin.
    pub fn pins(&self) -> &[u32] {
        &self.surface.map.pins
    }

    /// Whether a side has no triangle on its left.
    #[inline(always)]
    pub fn is_hole(&self, side: u32) -> bool {
        self.around()[side as usize] == twin(side)
    }

    /// The vertex at the tail of a side.
    #[inline(always)]
    pub fn vertex(&self, side: u32) -> &Vertex {
        &self.vertices[self.tail[side as usize] as usize]
    }

    #[inline(always)]
    pub fn point(&self, side: u32) -> Point {
        self.vertex(side).point
    }

    /// The side in a hole that leaves the same vertex as this one. At a pin, it is in no hole.
    #[inline]
    pub fn in_hole(&self, side: u32) -> u32 {
        self.around()[self.vertex(side).leaving as usize]
    }

    /// The corners at the tail of a side, clockwise. On an obstacle they go from one of its sides to
    /// the other.
    pub fn corners(&self, side: u32) -> impl Iterator<Item = u32> {
        let last = self.vertex(side).leaving;
        let before =
            move |corner| if self.is_hole(twin(corner)) { last } else { self.next(twin(corner)) };
        orbit(last, before)
    }

    /// Leads a strip round a vertex, between two of its corners, and never through a hole. On an
    /// obstacle, `to` must be the first corner or the last.
    pub fn turn(
        &self,
        budget: &Budget,
        strip: &mut Strip,
        [from, to]: [u32; 2],
    ) -> Result<(), Stop> {
        if from == to {
            return Ok(());
        }
        strip.circle(budget, self, [from, to], to == self.vertex(to).leaving)
    }

    /// The least side of the triangle on the left of `side`, which names that triangle.
    #[inline]
    pub fn first(&self, side: u32) -> u32 {
        let [a, b, c] = self.round(side);
        a.min(b).min(c)
    }
}

impl Sides for FreeSpace {
    #[inline(always)]
    fn round(&self, side: u32) -> [u32; 3] {
        triangulation::round(self.around(), side)
    }

    #[inline(always)]
    fn tail(&self, side: u32) -> map::Vertex {
        map::Vertex(self.tail[side as usize])
    }

    #[inline(always)]
    fn previous(&self, side: u32) -> u32 {
        twin(self.around()[side as usize])
    }
}
