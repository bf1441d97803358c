//! A triangulated surface, with the lengths and angles that straightening needs.
//!
//! Measuring is done in **scaled coordinates**, in which the surface is near the origin and of a size
//! near 1. So a constant tolerance means the same for a microchip as for a survey in metres from the
//! equator. The change of coordinates is exact.
//!
//! A triangle of no area has no angles. So each of its vertices is *lifted* a little, into a
//! dimension of its own. That gives every triangle an area, and changes only the lengths at those
//! vertices, by 10⁻⁸ of the triangle's size.

use alloc::vec::Vec;
use core::{array::from_fn, f64::consts::FRAC_PI_2};

use super::coincident::Clusters;
use crate::base::{NONE, budget::Budget, error::Error, once::Once};
use crate::geometry::vector::{cross, dot, extent, minus, scale_for, times};
use crate::map::{Map, Vertex, twin};

/// A triangle is flat if its height is less than this share of its longest side.
const FLAT: f64 = 1e-9;
/// How far the vertices of a flat triangle are lifted, as a fraction of its longest side.
const LIFT: f64 = 1e-8;
/// The least lift, in scaled coordinates. Its fourth power is still a normal number.
const LEAST_LIFT: f64 = 1e-80;

/// The error that arithmetic may leave in a scaled position: a few hundred roundings.
const COMPUTED: f64 = 1e-13;
/// The relative error of a position in the given coordinates: a few roundings of its largest
/// coordinate.
const WRITTEN: f64 = 4.0 * f64::EPSILON;

/// The angle with this cosine and this sine, which is not negative.
#[inline]
fn angle_of([cosine, sine]: [f64; 2]) -> f64 {
    FRAC_PI_2 - 2.0 * libm::atan(cosine / (1.0 + sine))
}

/// The change to scaled coordinates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    /// The point whose scaled coordinates are zero.
    origin: [f64; 3],
    /// The power of two by which lengths are scaled.
    pub scale: f64,
    /// The least and the greatest coordinates, as given.
    pub bounds: [[f64; 3]; 2],
}

impl Frame {
    /// The origin moves along an axis only if all the coordinates are within a factor of two of one
    /// another. Their differences are then exact, by Sterbenz's lemma. Otherwise they are no more than
    /// twice their range from zero already.
    pub fn new(points: &[[f64; 3]]) -> Self {
        let bounds @ [low, high] = [f64::min, f64::max].map(|pick| {
            let both = |a: [f64; 3], b: [f64; 3]| from_fn(|axis| pick(a[axis], b[axis]));
            points.iter().copied().reduce(both).unwrap_or_default()
        });
        let origin = from_fn(|axis| match (low[axis], high[axis]) {
            (low, high) if low > 0.0 && high <= 2.0 * low => low,
            (low, high) if high < 0.0 && low >= 2.0 * high => high,
            _ => 0.0,
        });
        let size = extent(minus(low, origin)).max(extent(minus(high, origin)));
        Self { origin, scale: scale_for(size), bounds }
    }

    #[inline]
    pub fn to_scaled(self, point: [f64; 3]) -> [f64; 3] {
        times(minus(point, self.origin), self.scale)
    }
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
    pub(super) clusters: Clusters,
    dual: Once<Map>,
    /// The point whose scaled coordinates are zero.
    origin: [f64; 3],
    /// The power of two by which lengths are scaled.
    pub scale: f64,
    /// The largest coordinate as given, times the scale. One that all vertices share is left out,
    /// since every point of the surface has it exactly.
    pub magnitude: f64,
    /// The scaled distance within which two positions may differ by rounding alone.
    pub rounding: f64,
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
        let Frame { origin, scale, bounds: [low, high] } = Frame::new(&points);
        let varying = (0..3).filter(|&axis| low[axis] < high[axis]);
        let largest = varying.map(|axis| extent([low[axis], high[axis]])).fold(0.0, f64::max);
        let mut this = Self {
            dual: Once::default(),
            angles: budget.with_capacity(points.len())?,
            clusters: Clusters::default(),
            origin,
            scale,
            magnitude: largest * scale,
            rounding: COMPUTED.max(WRITTEN * (largest * scale)),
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
        this.clusters = Clusters::new(budget, map, &this)?;
        Ok(this)
    }

    /// The dual, with a hole at every vertex. Only counting crossings needs it.
    #[inline(never)]
    pub(super) fn dual(&self, budget: &Budget) -> Result<&Map, Error> {
        self.dual.get_or_try_init(budget, || {
            let (mut next, mut holes) = (Vec::new(), Vec::new());
            budget.extend_mapped(&mut next, &self.sides, |side| side.next)?;
            for side in (0..next.len() as u32).filter(|&side| self.is_hole(side)) {
                budget.push(&mut holes, side)?;
            }
            Map::new(budget, next, holes)?.dual(budget, &budget.filled(self.points.len(), true)?)
        })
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

    /// Whether a vertex is on no border.
    #[inline]
    pub fn is_inner(&self, vertex: Vertex) -> bool {
        self.angles[vertex.index()].is_finite()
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

    /// The position of the tail of `side`, in scaled coordinates.
    #[inline]
    pub fn scaled(&self, side: u32) -> [f64; 3] {
        self.to_scaled(self.point(side))
    }

    /// A scaled point in the coordinates as given.
    pub fn to_given(&self, scaled: [f64; 3]) -> [f64; 3] {
        from_fn(|axis| self.origin[axis] + scaled[axis] / self.scale)
    }

    /// Any point in scaled coordinates.
    #[inline]
    pub fn to_scaled(&self, point: [f64; 3]) -> [f64; 3] {
        times(minus(point, self.origin), self.scale)
    }

    /// The scaled positions of the tails of [`Self::round`].
    #[inline(always)]
    pub fn corners(&self, side: u32) -> [[f64; 3]; 3] {
        let [a, b, c] = self.round(side);
        [self.scaled(a), self.scaled(b), self.scaled(c)]
    }
}
