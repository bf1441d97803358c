//! The predicates. Every decision about topology rests on [`orient`], which is exact for all finite
//! coordinates.

use core::cmp::Ordering;

use super::Point;
use crate::geometry::products::sign_of_products;
use crate::geometry::vector::{
    between, distance, dot, extent, minus, nearest_share, scale_for, times, wedge,
};

/// 1 if `c` is on the left of the line from `a` to `b`, −1 if on its right, and 0 if on it.
#[inline(always)]
pub(super) fn orient(a: Point, b: Point, c: Point) -> i8 {
    // Shewchuk's first bound on the error, and a margin for underflow. An overflow fails the test.
    let (left, right) = ((a[0] - c[0]) * (b[1] - c[1]), (a[1] - c[1]) * (b[0] - c[0]));
    if (left - right).abs() > 2.0 * f64::EPSILON * (left.abs() + right.abs()) + 1e-300 {
        return if left > right { 1 } else { -1 };
    }
    orient_near_line(a, b, c)
}

#[inline(never)]
fn orient_near_line(a: Point, b: Point, c: Point) -> i8 {
    // Shewchuk's expansions are exact as long as no product overflows or underflows.
    let is_tame = |x: f64| x.abs() < 1e100 && (x.abs() > 1e-100 || x == 0.0);
    let is_safe = |[x, y]: Point| is_tame(x) && is_tame(y);
    if !(is_safe(a) && is_safe(b) && is_safe(c)) {
        return orient_at_any_scale(a, b, c);
    }
    let coord = |[x, y]: Point| robust::Coord { x, y };
    let area = robust::orient2d(coord(a), coord(b), coord(c));
    i8::from(area > 0.0) - i8::from(area < 0.0)
}

/// The determinant is a sum of six products of coordinates.
#[cold]
fn orient_at_any_scale(a: Point, b: Point, c: Point) -> i8 {
    let [[ax, ay], [bx, by], [cx, cy]] = [a, b, c];
    sign_of_products([[ax, by], [-ay, bx], [bx, cy], [-by, cx], [cx, ay], [-cy, ax]])
}

/// Orders finite points by their coordinate on `axis`, and then by the other.
#[inline]
pub(super) fn compare(a: Point, b: Point, axis: usize) -> Ordering {
    let key = |point: Point| (point[axis], point[1 - axis]);
    key(a).partial_cmp(&key(b)).unwrap_or(Ordering::Equal)
}

/// Whether a point is on a segment, or at an end of it.
pub(super) fn is_on([a, b]: [Point; 2], point: Point) -> bool {
    orient(a, b, point) == 0 && (a == point || compare(a, point, 0) != compare(b, point, 0))
}

/// Whether the end of a line counts as on the side of an obstacle. Few points of a slanting side can
/// be written exactly, so it may be off by a share of the side's length, and by rounding.
pub(super) fn is_on_side([from, to]: [Point; 2], end: Point) -> bool {
    let scale = scale_for(extent(minus(to, from)));
    let [along, offset] = [to, end].map(|point| times(minus(point, from), scale));
    let nearest = between(from, to, nearest_share([0.0; 2], along, offset));
    let rounding = 4.0 * f64::EPSILON * extent(from).max(extent(to));
    distance(end, nearest) <= 1e-9 * distance(from, to) + rounding
}

/// How far a point is to the left of a segment's line, to within rounding, at any scale.
pub(super) fn height([a, b]: [Point; 2], point: Point) -> f64 {
    let length = distance(a, b);
    wedge(minus(b, a).map(|part| part / length), minus(point, a))
}

/// Whether both parts of a segment are shorter than the whole, if it is bent at a point.
pub(super) fn is_between([a, b]: [Point; 2], point: Point) -> bool {
    distance(a, point).max(distance(point, b)) < distance(a, b)
}

/// Whether a point is between the ends of a segment, and nearer to it than a `tolerance`.
#[inline]
pub(super) fn splits(segment: [Point; 2], point: Point, tolerance: f64) -> bool {
    tolerance > 0.0 && height(segment, point).abs() < tolerance && is_between(segment, point)
}

/// Whether `d` is inside the circle through a counter-clockwise triangle, by more than rounding
/// could account for. A doubtful case counts as outside. That can only leave a triangle less well
/// shaped, and the exact test would take more stack than a call may use.
#[inline(always)]
pub(super) fn is_in_circle([a, b, c]: [Point; 3], d: Point) -> bool {
    let (mut a, mut b, mut c) = (minus(a, d), minus(b, d), minus(c, d));
    if !(1e-60..1e60).contains(&(dot(a, a) + dot(b, b) + dot(c, c))) {
        [a, b, c] = near_unit_size([a, b, c]);
    }
    let terms = [(a, b, c), (b, c, a), (c, a, b)];
    let sum = terms.iter().fold(0.0, |sum, &(p, q, r)| sum + dot(p, p) * wedge(q, r));
    let bound = |sum: f64, &(p, q, r): &(Point, Point, Point)| {
        sum + dot(p, p) * ((q[0] * r[1]).abs() + (q[1] * r[0]).abs())
    };
    sum > 0.0 && sum > 2e-15 * terms.iter().fold(0.0, bound) + 1e-240
}

#[cold]
fn near_unit_size(vectors: [Point; 3]) -> [Point; 3] {
    let scale = scale_for(extent(vectors.map(extent)));
    vectors.map(|vector| times(vector, scale))
}

#[cfg(test)]
mod tests {
    use super::{orient, orient_at_any_scale};
    use crate::common::Random;

    #[test]
    fn both_ways_agree_on_points_that_are_nearly_in_line() {
        let (random, mut seen) = (&mut Random(1), [0; 3]);
        for _ in 0..20_000 {
            let points = [(); 3].map(|()| {
                let along = (random.below(9) as f64 - 4.0) * random.pick(&[0.1, 1.0, 1e-30, 1e30]);
                [along, random.pick(&[along, along * 3.0, along.next_up().max(1e-90)])]
            });
            let expected = orient(points[0], points[1], points[2]);
            seen[(expected + 1) as usize] += 1;
            for powers in [[0, 0], [800, 800], [-600, -600], [800, -600]] {
                let [a, b, c] = points.map(|p| [0, 1].map(|i| libm::scalbn(p[i], powers[i])));
                assert_eq!(orient_at_any_scale(a, b, c), expected, "{points:?}");
            }
        }
        assert!(seen.iter().all(|&count| count > 500));
        assert_eq!(orient([-1e308, -1e308], [1e308, 1e308], [0.0, 5e-324]), 1);
    }
}
