//! A triangulated surface, with the lengths and angles that straightening needs.
//!
//! A triangle of no area has no angles. So each of its vertices is *lifted* a little, into a
//! dimension of its own. That gives every triangle an area, and changes only the lengths at those
//! vertices, by a millionth of the triangle's size.

use alloc::vec::Vec;

use crate::base::{NONE, budget::Budget, error::Error};
use crate::geometry::vector::{cross, dot, extent, minus, scale_for, times};
use crate::map::{Map, Vertex};

/// A triangle is flat if its height is less than this share of its longest side.
const FLAT: f64 = 1e-7;
/// The lift of its vertices, as a share of that side.
const LIFT: f64 = 1e-6;
/// The least lift, in scaled coordinates. Its fourth power is still a normal number.
const LEAST_LIFT: f64 = 1e-60;

/// A half-edge, with the **corner** at its tail of the triangle on its left.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Side {
    next: u32,
    tail: Vertex,
    pub length: f64,
    /// The cosine and sine of the corner's angle.
    pub corner: [f64; 2],
    /// The angle of the half-edge round its tail, counter-clockwise. It jumps at one corner of each
    /// vertex, which on a border is the hole's.
    pub heading: f64,
}

/// A map whose faces are triangles and holes. Lengths are in scaled coordinates.
#[derive(Debug)]
pub(crate) struct Triangles {
    pub sides: Vec<Side>,
    /// For each half-edge, the number by which results call the face on its left; `NONE` in a hole.
    pub faces: Vec<u32>,
    /// The position of each vertex of the map, as given.
    pub points: Vec<[f64; 3]>,
    /// The sum of the angles round each vertex. It is infinite on a border.
    pub angles: Vec<f64>,
    /// The dual, with a hole at every vertex.
    pub dual: Map,
    /// The power of two that brings the largest coordinate near 1.
    pub scale: f64,
}

impl Triangles {
    /// Measures a map. The `points` must be finite, and no vertex may touch holes twice.
    pub fn new(
        budget: &Budget,
        map: &Map,
        points: Vec<[f64; 3]>,
        faces: Vec<u32>,
    ) -> Result<Self, Error> {
        let mut sides = budget.with_capacity(map.next.len())?;
        sides.extend((0..).zip(&map.next).map(|(side, &next)| Side {
            next,
            tail: map.tail(side),
            ..Side::default()
        }));
        let mut this = Self {
            dual: map.dual(budget, &budget.filled(points.len(), true)?)?,
            angles: budget.with_capacity(points.len())?,
            scale: scale_for(points.iter().fold(0.0, |most, &point| extent(point).max(most))),
            sides,
            faces,
            points,
        };
        this.measure(budget)?;
        for &leaving in &map.leaving {
            let border = map.fan(leaving).find(|&side| this.is_hole(side));
            let mut heading = 0.0_f64;
            let mut angle_at = |side: u32| {
                let side = &mut this.sides[side as usize];
                let angle = libm::atan2(side.corner[1], side.corner[0]);
                // Headings must differ even where an angle is lost in their sum.
                heading = (heading - angle).min(heading.next_down());
                side.heading = heading;
            };
            let degree = map.fan(border.unwrap_or(leaving)).map(&mut angle_at).count();
            this.angles.push(if border.is_some() { f64::INFINITY } else { -heading });
            budget.tick(degree)?;
        }
        Ok(this)
    }

    /// Sets the lengths and the corners.
    fn measure(&mut self, budget: &Budget) -> Result<(), Error> {
        let mut lifts = budget.filled(self.points.len(), 0.0_f64)?;
        for side in self.each() {
            let (area, squares) = self.squares(side);
            let longest = extent(squares);
            if area <= FLAT * FLAT * longest * longest + LEAST_LIFT * LEAST_LIFT * longest {
                let lift = (LIFT * LIFT * longest).max(LEAST_LIFT * LEAST_LIFT);
                for vertex in self.round(side).map(|side| self.tail(side).index()) {
                    lifts[vertex] = lifts[vertex].max(lift);
                }
            }
            budget.tick(1)?;
        }
        for first in 0..self.sides.len() as u32 {
            if !self.is_first(first) {
                continue;
            }
            let (sides, corners) = (self.round(first), self.corners(first));
            let lifts = sides.map(|side| lifts[self.tail(side).index()]);
            let (mut area, squares) = self.squares(first);
            let turns = [[0, 1, 2], [1, 2, 0], [2, 0, 1]];
            turns.iter().for_each(|&[a, b, _]| area += lifts[a] * (squares[b] + lifts[b]));
            let area = libm::sqrt(area);
            let lengths = turns.map(|[a, b, _]| libm::sqrt(squares[a] + (lifts[a] + lifts[b])));
            for [a, b, c] in turns {
                let along = dot(minus(corners[b], corners[a]), minus(corners[c], corners[a]));
                let product = lengths[a] * lengths[c];
                self.sides[sides[a] as usize].corner =
                    [(along + lifts[a]) / product, area / product];
                self.sides[sides[a] as usize].length = lengths[a];
                self.sides[sides[a] as usize ^ 1].length = lengths[a];
            }
            budget.tick(3)?;
        }
        Ok(())
    }

    /// The square of twice a triangle's area, and the squares of its sides.
    fn squares(&self, side: u32) -> (f64, [f64; 3]) {
        let [a, b, c] = self.corners(side);
        let sides = [minus(b, a), minus(c, b), minus(a, c)];
        let normal = cross(sides[0], sides[1]);
        (dot(normal, normal), sides.map(|side| dot(side, side)))
    }

    /// The least side of each triangle.
    pub fn each(&self) -> impl Iterator<Item = u32> + Clone {
        (0..self.sides.len() as u32).filter(|&side| self.is_first(side))
    }

    fn is_first(&self, side: u32) -> bool {
        !self.is_hole(side) && self.first(side) == side
    }

    /// The least side of the triangle on the left of `side`, which names that triangle.
    #[inline]
    pub fn first(&self, side: u32) -> u32 {
        side.min(self.next(side)).min(self.previous(side))
    }

    #[inline]
    pub fn is_hole(&self, side: u32) -> bool {
        self.faces[side as usize] == NONE
    }

    #[inline]
    pub fn next(&self, side: u32) -> u32 {
        self.sides[side as usize].next
    }

    /// The side before one that has a triangle on its left.
    #[inline]
    pub fn previous(&self, side: u32) -> u32 {
        self.next(self.next(side))
    }

    /// The sides of the triangle on the left of `side`, from that one on.
    #[inline]
    pub fn round(&self, side: u32) -> [u32; 3] {
        [side, self.next(side), self.previous(side)]
    }

    #[inline]
    pub fn tail(&self, side: u32) -> Vertex {
        self.sides[side as usize].tail
    }

    /// The position of the tail of `side`, as given.
    #[inline]
    pub fn point(&self, side: u32) -> [f64; 3] {
        self.points[self.tail(side).index()]
    }

    /// The same in scaled coordinates.
    #[inline]
    pub fn scaled(&self, side: u32) -> [f64; 3] {
        times(self.point(side), self.scale)
    }

    /// The scaled positions of the tails of [`Self::round`].
    #[inline]
    pub fn corners(&self, side: u32) -> [[f64; 3]; 3] {
        self.round(side).map(|side| self.scaled(side))
    }
}
