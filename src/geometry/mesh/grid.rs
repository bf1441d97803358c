//! Points of a triangle as integers.
//!
//! Every triangle of the mesh is taken to be the same right triangle, whatever its shape. A point's
//! two coordinates are its weights on the second and third vertices, in units of 2⁻⁵². So a point
//! can be exactly on a side, both triangles of an edge have the same grid points on it, and a
//! triangle of no area is as roomy as any other.
//!
//! ```text
//!   (0, FULL) ●
//!             │╲
//!      side 2 │ ╲ side 1
//!             │  ╲
//!      (0, 0) ●───● (FULL, 0)
//!             side 0
//! ```

use crate::geometry::straight::{SurfacePoint, Triangles};

pub(super) type GridPoint = [i64; 2];

/// A weight of 1.
pub(super) const FULL: i64 = 1 << 52;

/// The tail of each side.
pub(super) const CORNERS: [GridPoint; 3] = [[0, 0], [FULL, 0], [0, FULL]];

/// The triangle of a surface point, named by its least side, and the nearest grid point there.
pub(super) fn on_grid(triangles: &Triangles, location: SurfacePoint) -> (u32, GridPoint) {
    let [second, third] = location.weights.map(|weight| libm::rint(weight * FULL as f64) as i64);
    let second = second.clamp(0, FULL);
    let third = third.clamp(0, FULL - second);
    let (own, triangle) = (FULL - second - third, triangles.first(location.corner));
    let point = match location.corner {
        corner if corner == triangle => [second, third],
        corner if corner == triangles.next(triangle) => [own, second],
        _ => [third, own],
    };
    (triangle, point)
}

/// The weights of a point on the tails of the three sides.
pub(super) fn weights([x, y]: GridPoint) -> [i64; 3] {
    [FULL - x - y, x, y]
}

/// The side that is nearest to a point, how far along that side it is, and how far inside.
pub(super) fn nearest_side(point: GridPoint) -> (usize, i64, i64) {
    let weights = weights(point);
    let side = (0..3).min_by_key(|side| weights[(side + 2) % 3]).unwrap_or(0);
    (side, weights[(side + 1) % 3], weights[(side + 2) % 3])
}

/// The point so far along a side.
pub(super) fn on_side(side: usize, along: i64) -> GridPoint {
    [[along, 0], [FULL - along, along], [0, FULL - along]][side]
}

#[inline]
pub(super) fn minus(a: GridPoint, b: GridPoint) -> GridPoint {
    [a[0] - b[0], a[1] - b[1]]
}

/// The most that a weight differs between two points.
pub(super) fn apart(a: GridPoint, b: GridPoint) -> i64 {
    let [x, y] = minus(a, b);
    x.abs().max(y.abs()).max((x + y).abs())
}

/// Twice the area of a triangle. It is positive if `c` is on the left of the line from `a` to `b`.
#[inline]
pub(super) fn area(a: GridPoint, b: GridPoint, c: GridPoint) -> i128 {
    let ([x, y], [u, v]) = (minus(b, a), minus(c, a));
    i128::from(x) * i128::from(v) - i128::from(y) * i128::from(u)
}

/// The grid point nearest to where two segments cross, if they do so away from their ends. A tie
/// is rounded up.
pub(super) fn crossing([a, b]: [GridPoint; 2], [c, d]: [GridPoint; 2]) -> Option<GridPoint> {
    let (near, far) = (area(c, d, a), area(c, d, b));
    if near.signum() * far.signum() >= 0 || area(a, b, c).signum() * area(a, b, d).signum() >= 0 {
        return None;
    }
    let (part, whole) = (near.abs(), near.abs() + far.abs());
    // `step * part / whole` has a numerator of 160 bits. A double gives the quotient to within a few
    // units, so the remainder fits in 128 bits, where wrapping arithmetic gets it right.
    Some([0, 1].map(|axis| {
        let step = b[axis] - a[axis];
        let guess = (step as f64 * (part as f64 / whole as f64)) as i64;
        let rest = part.wrapping_mul(step.into()).wrapping_sub(whole.wrapping_mul(guess.into()));
        a[axis] + guess + (2 * rest + whole).div_euclid(2 * whole) as i64
    }))
}

/// Whether the line through a segment meets the square of the points that round to within `radius`
/// of `centre`. As ties are rounded up, the square has its lower and left sides but not the others.
pub(super) fn meets_square([a, b]: [GridPoint; 2], centre: GridPoint, radius: i64) -> bool {
    let ([x, y], offset) = (minus(b, a), area(a, b, centre));
    let reach = i128::from(2 * radius + 1) * i128::from(x.abs() + y.abs());
    // A line that only touches a corner meets the square if that is its lower left corner.
    let touches = || x.signum() * y.signum() < 0 && offset.signum() * i128::from(y.signum()) < 0;
    2 * offset.abs() < reach || 2 * offset.abs() == reach && touches()
}

#[inline]
fn real_step(from: GridPoint, to: GridPoint) -> [f64; 2] {
    [(to[0] - from[0]) as f64, (to[1] - from[1]) as f64]
}

/// The true shape of a triangle, as the squared length of a step on its grid. The unit is a scaled
/// length over [`FULL`].
#[derive(Clone, Copy)]
pub(super) struct Metric([f64; 3]);

impl Metric {
    pub fn new(triangles: &Triangles, triangle: u32) -> Self {
        let lengths = triangles.round(triangle).map(|side| triangles.sides[side as usize].length);
        let [a, b, c] = lengths.map(|length| length * length);
        // A trace of an equilateral triangle keeps a flat one from having steps of no length.
        Self([a, a + c - b, c].map(|factor| factor + 1e-12 * (a + b + c)))
    }

    /// The terms of the squared length of a step.
    fn terms(self, [x, y]: [f64; 2]) -> [f64; 3] {
        [self.0[0] * x * x, self.0[1] * x * y, self.0[2] * y * y]
    }

    /// The scaled distance between two points.
    pub fn distance(self, a: GridPoint, b: GridPoint) -> f64 {
        let [first, mixed, second] = self.terms(real_step(b, a));
        libm::sqrt((first + mixed + second).max(0.0)) / FULL as f64
    }

    /// Whether `point` is inside the circle through a counter-clockwise triangle, by more than
    /// rounding could account for. So a series of flips that rests on this test comes to an end.
    pub fn is_in_circle(self, triangle: [GridPoint; 3], point: GridPoint) -> bool {
        let [a, b, c] = triangle;
        let (a, b, c) = (real_step(point, a), real_step(point, b), real_step(point, c));
        let (mut sum, mut bound) = (0.0, 0.0);
        for (p, q, r) in [(a, b, c), (b, c, a), (c, a, b)] {
            let ([first, mixed, second], left, right) = (self.terms(p), q[0] * r[1], q[1] * r[0]);
            sum += (first + mixed + second) * (left - right);
            bound += (first + mixed.abs() + second) * (left.abs() + right.abs());
        }
        sum > 4e-15 * bound
    }
}
