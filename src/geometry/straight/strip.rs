//! Strips: the sides that a curve crosses.
//!
//! ```text
//!               ▲
//!    left ●─────┼────▶● right     A strip crosses each side from the side's right to its left,
//!         tail  │  head           so the side's tail is on the left of the strip.
//! ```

use alloc::vec::Vec;
use core::ops::Range;

use super::Triangles;
use crate::base::{
    budget::Budget,
    curves::{Curves, Ends},
    error::{Error, Stop},
    limits::MAX_STEPS,
    lists::Lists,
};
use crate::map::{Vertex, twin};

/// The two ends of a side, as a strip that crosses it sees them. A **hand** is one of these
/// indices.
pub(super) const LEFT: usize = 0;
pub(super) const RIGHT: usize = 1;

/// How the sides of triangles join, which is all that a strip needs unless it is measured.
pub(crate) trait Sides {
    /// The sides of the triangle on the left of `side`, counter-clockwise from that one on.
    fn round(&self, side: u32) -> [u32; 3];

    fn tail(&self, side: u32) -> Vertex;

    #[inline]
    fn next(&self, side: u32) -> u32 {
        self.round(side)[1]
    }

    #[inline]
    fn previous(&self, side: u32) -> u32 {
        self.round(side)[2]
    }
}

impl Sides for Triangles {
    #[inline]
    fn round(&self, side: u32) -> [u32; 3] {
        self.round(side)
    }

    #[inline]
    fn tail(&self, side: u32) -> Vertex {
        self.tail(side)
    }

    #[inline]
    fn next(&self, side: u32) -> u32 {
        self.next(side)
    }
}

impl Triangles {
    /// The end of a side that a strip has on one hand as it crosses.
    #[inline]
    pub(super) fn end(&self, side: u32, hand: usize) -> Vertex {
        self.tail(if hand == LEFT { side } else { twin(side) })
    }
}

/// A point of the triangle on the left of `corner`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct SurfacePoint {
    pub corner: u32,
    /// Its barycentric coordinates for the second and third vertices, counting from the tail of
    /// `corner`. A point on an edge has that edge as its `corner`, and one at a vertex has that
    /// vertex as the tail.
    pub weights: [f64; 2],
}

impl SurfacePoint {
    pub fn vertex(corner: u32) -> Self {
        Self { corner, weights: [0.0; 2] }
    }

    pub fn is_vertex(self) -> bool {
        self.weights == [0.0; 2]
    }

    /// Whether it is on a side of its own triangle.
    pub fn is_on(self, triangles: &impl Sides, side: u32) -> bool {
        side == self.corner && self.weights[1] == 0.0
            || self.is_vertex() && triangles.next(side) == self.corner
    }

    /// The same point as a surface point of the triangle on the left of `side`, if it is in that.
    pub fn seen_from(self, triangles: &impl Sides, side: u32) -> Option<Self> {
        let [along, inward] = self.weights;
        triangles.round(side).into_iter().find_map(|corner| match corner {
            _ if corner == self.corner => Some(self),
            _ if self.is_vertex() => (triangles.tail(corner) == triangles.tail(self.corner))
                .then_some(Self::vertex(corner)),
            _ => (inward == 0.0 && corner == twin(self.corner))
                .then_some(Self { corner, weights: [1.0 - along, 0.0] }),
        })
    }

    /// Its position, in the coordinates as given.
    pub fn point(self, triangles: &Triangles) -> [f64; 3] {
        self.among(triangles.round(self.corner).map(|side| triangles.point(side)))
    }

    /// Its position, in scaled coordinates.
    pub fn scaled(self, triangles: &Triangles) -> [f64; 3] {
        self.among(triangles.corners(self.corner))
    }

    /// Its position in a triangle whose three vertices are at the given positions.
    pub fn among<const N: usize>(self, [a, b, c]: [[f64; N]; 3]) -> [f64; N] {
        let [second, third] = self.weights;
        core::array::from_fn(|axis| {
            let part = |to: [f64; N], weight: f64| to[axis] * weight - a[axis] * weight;
            a[axis] + part(b, second) + part(c, third)
        })
    }
}

/// One strip, without spurs.
#[derive(Debug, Default)]
pub(crate) struct Strip {
    pub sides: Vec<u32>,
    /// Where it starts and ends, unless it is closed.
    pub ends: Option<[SurfacePoint; 2]>,
}

impl Strip {
    /// Crosses a side, or takes back the crossing before if that was of the same edge.
    #[inline]
    pub fn cross(&mut self, budget: &Budget, side: u32) -> Result<(), Stop> {
        if self.sides.last() == Some(&twin(side)) {
            self.sides.pop();
        } else if self.sides.len() < MAX_STEPS {
            budget.push(&mut self.sides, side)?;
        } else {
            return Err(Stop::TooManySteps);
        }
        budget.tick(1)
    }

    /// Goes round a vertex from the corner `from` to the corner `to`: once round if they are equal.
    pub fn circle(
        &mut self,
        budget: &Budget,
        triangles: &impl Sides,
        [from, to]: [u32; 2],
        counter_clockwise: bool,
    ) -> Result<(), Stop> {
        debug_assert_eq!(triangles.tail(from), triangles.tail(to));
        let mut at = from;
        loop {
            let crossed = if counter_clockwise { twin(triangles.previous(at)) } else { twin(at) };
            self.cross(budget, crossed)?;
            at = if counter_clockwise { crossed } else { triangles.next(crossed) };
            if at == to {
                return Ok(());
            }
        }
    }

    /// Goes round a vertex between two corners by the lesser angle, and never through a hole.
    ///
    /// Two such turns never cover the whole way round between them, so they cross at most once.
    /// That is why walks along edges become strips with no more crossings than they had.
    pub fn turn(
        &mut self,
        budget: &Budget,
        triangles: &Triangles,
        [from, to]: [u32; 2],
    ) -> Result<(), Stop> {
        if from == to {
            return Ok(());
        }
        let angle = triangles.sides[to as usize].heading - triangles.sides[from as usize].heading;
        let direct = 2.0 * angle.abs() <= triangles.angles[triangles.tail(from).index()];
        self.circle(budget, triangles, [from, to], (angle > 0.0) == direct)
    }

    /// From the corner `at`, goes along a half-edge that leaves the same vertex. Returns the corner
    /// at its head. That may be a hole's, but the next turn then takes the last crossing back.
    pub fn follow(
        &mut self,
        budget: &Budget,
        triangles: &Triangles,
        at: u32,
        step: u32,
    ) -> Result<u32, Stop> {
        self.turn(budget, triangles, [at, step])?;
        self.cross(budget, twin(step))?;
        Ok(twin(step))
    }

    /// Reverses the direction of the strip.
    pub fn reverse(&mut self) {
        self.sides.reverse();
        self.sides.iter_mut().for_each(|side| *side = twin(*side));
        self.ends = self.ends.map(|[first, last]| [last, first]);
    }

    /// Removes the spurs across the ends of a closed strip. An open one stops crossing the sides
    /// on which it ends.
    pub fn trim(&mut self, triangles: &impl Sides) {
        let (mut start, mut end) = (0, self.sides.len());
        let sides = &self.sides;
        match &mut self.ends {
            None => {
                while start < end && sides[start] == twin(sides[end - 1]) {
                    (start, end) = (start + 1, end - 1);
                }
            }
            Some([first, last]) => {
                // Moves an end out of its triangle across a side, if it is on that side.
                let moves = |location: &mut SurfacePoint, side: u32| {
                    let beyond = location
                        .seen_from(triangles, side)
                        .filter(|_| location.is_on(triangles, twin(side)));
                    beyond.map(|beyond| *location = beyond).is_some()
                };
                while start < end && moves(first, sides[start]) {
                    start += 1;
                }
                while start < end && moves(last, twin(sides[end - 1])) {
                    end -= 1;
                }
            }
        }
        self.sides.truncate(end);
        self.sides.drain(..start);
    }
}

/// The strips of closed curves, and then those of arcs: curves and arcs on the dual.
///
/// An arc is a corner of the dual, the sides that it crosses, and another corner. It is empty if it
/// has shrunk to a point. An **item** is an index into all these lists, laid end to end.
#[derive(Debug, Default)]
pub(crate) struct Strips {
    pub lists: Lists<u32>,
    /// How many are closed.
    pub curves: usize,
    /// The ends of an arc that is alone, if they are not both at vertices.
    loose: Option<[SurfacePoint; 2]>,
}

impl Strips {
    /// Appends a trimmed strip. An open one must follow all the closed ones, and end at vertices unless
    /// it is to be the only strip.
    pub fn push(
        &mut self,
        budget: &Budget,
        triangles: &impl Sides,
        strip: &Strip,
    ) -> Result<(), Stop> {
        let Some(ends) = strip.ends else {
            debug_assert_eq!(self.curves, self.lists.len());
            self.curves += 1;
            return self.lists.push(budget, &strip.sides);
        };
        self.loose = Some(ends).filter(|ends| !ends.iter().all(|end| end.is_vertex()));
        debug_assert!(self.loose.is_none() || self.lists.len() == 0);
        let [first, last] = ends.map(|end| twin(triangles.previous(end.corner)));
        if first != last || !strip.sides.is_empty() {
            for part in [&[first][..], &strip.sides, &[last]] {
                budget.extend(&mut self.lists.items, part)?;
            }
        }
        self.lists.close(budget)
    }

    /// For each strip, where the sides that it crosses are among the items; and its ends, if it is
    /// an arc that has not shrunk to a point.
    pub fn each(
        &self,
        triangles: &impl Sides,
    ) -> impl Iterator<Item = (Range<usize>, Option<[SurfacePoint; 2]>)> {
        (0..self.lists.len()).map(|index| {
            let range = self.lists.range(index);
            match *self.lists.list(index) {
                [first, .., last] if index >= self.curves => {
                    let ends = [first, last]
                        .map(|corner| SurfacePoint::vertex(triangles.next(twin(corner))));
                    (range.start + 1..range.end - 1, self.loose.or(Some(ends)))
                }
                _ => (range, None),
            }
        })
    }

    pub fn as_curves(&self) -> Result<Curves<'_>, Error> {
        let (items, offsets) = (&self.lists.items, self.lists.offsets());
        let arcs = Curves::new(items, &offsets[self.curves..])?;
        Ok(Curves::new(items, &offsets[..=self.curves])?.with_arcs(arcs, Ends::Fixed))
    }
}
