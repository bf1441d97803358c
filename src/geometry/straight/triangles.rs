//! A triangulated surface, with the lengths and angles that straightening needs.
//!
//! A triangle of no area has no angles. So each of its vertices is *lifted* a little, into a
//! dimension of its own. That gives every triangle an area, and changes only the lengths at those
//! vertices, by a millionth of the triangle's size.

use alloc::vec::Vec;
use core::f64::consts::FRAC_PI_2;

use crate::base::{NONE, budget::Budget, error::Error};
use crate::geometry::vector::{cross, dot, extent, minus, scale_for, times};
use crate::map::{Map, Vertex, twin};

/// A triangle is flat if its height is less than this share of its longest side.
const FLAT: f64 = 1e-7;
/// The lift of its vertices, as a share of that side.
const LIFT: f64 = 1e-6;
/// The least lift, in scaled coordinates. Its fourth power is still a normal number.
const LEAST_LIFT: f64 = 1e-60;

/// The angle with this cosine and this sine, which is not negative.
#[inline]
fn angle_of([cosine, sine]: [f64; 2]) -> f64 {
    FRAC_PI_2 - 2.0 * libm::atan(cosine / (1.0 + sine))
}

/// A half-edge, with the **corner** at its tail of the triangle on its left.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct HalfEdge {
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
    pub sides: Vec<HalfEdge>,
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
        let side = |at: usize| HalfEdge {
            next: map.next[at],
            tail: map.origin[at],
            ..HalfEdge::default()
        };
        budget.in_stretches(0..map.next.len(), |stretch| sides.extend(stretch.map(side)))?;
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
                let angle = angle_of(side.corner);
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
        // The square of each vertex's lift. Most meshes need none, and only one pass.
        let mut lifts = Vec::new();
        for is_lifted in [false, true] {
            for first in 0..self.sides.len() as u32 {
                if !self.is_first(first) {
                    continue;
                }
                let sides = self.round(first);
                let vertices = [0, 1, 2].map(|at| self.tail(sides[at]).index());
                let lifted =
                    if is_lifted { vertices.map(|vertex| lifts[vertex]) } else { [0.0; 3] };
                if let Some(lift) = self.measure_one(sides, lifted).filter(|_| !is_lifted) {
                    budget.resize(&mut lifts, self.points.len())?;
                    vertices.iter().for_each(|&vertex| lifts[vertex] = lift.max(lifts[vertex]));
                }
                budget.tick(3)?;
            }
            if lifts.is_empty() {
                break;
            }
        }
        Ok(())
    }

    /// Measures a triangle. If it is flat, returns the square of the lift that it needs.
    #[inline]
    fn measure_one(&mut self, sides: [u32; 3], lifts: [f64; 3]) -> Option<f64> {
        const TURNS: [[usize; 3]; 3] = [[0, 1, 2], [1, 2, 0], [2, 0, 1]];
        let [a, b, c] = self.corners(sides[0]);
        let vectors = [minus(b, a), minus(c, b), minus(a, c)];
        let normal = cross(vectors[0], vectors[1]);
        // The square of twice the area, and the squares of the sides.
        let (flat, mut squares) = (dot(normal, normal), [0.0; 3]);
        let (mut area, mut lengths) = (flat, [0.0; 3]);
        for [a, b, _] in TURNS {
            squares[a] = dot(vectors[a], vectors[a]);
            lengths[a] = libm::sqrt(squares[a] + (lifts[a] + lifts[b]));
        }
        TURNS.iter().for_each(|&[a, b, _]| area += lifts[a] * (squares[b] + lifts[b]));
        let area = libm::sqrt(area);
        for [a, _, c] in TURNS {
            let (along, product) =
                (lifts[a] - dot(vectors[a], vectors[c]), lengths[a] * lengths[c]);
            self.sides[sides[a] as usize].corner = [along / product, area / product];
            self.sides[sides[a] as usize].length = lengths[a];
            self.sides[twin(sides[a]) as usize].length = lengths[a];
        }
        let (longest, least) = (extent(squares), LEAST_LIFT * LEAST_LIFT);
        (flat <= (FLAT * FLAT * longest + least) * longest)
            .then(|| (LIFT * LIFT * longest).max(least))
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
    #[inline(always)]
    pub fn corners(&self, side: u32) -> [[f64; 3]; 3] {
        let [a, b, c] = self.round(side);
        [self.scaled(a), self.scaled(b), self.scaled(c)]
    }
}
