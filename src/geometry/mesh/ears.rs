//! Cuts a polygon into triangles by clipping **ears**: corners whose triangle lies inside it.
//!
//! A convex corner is an ear unless another corner lies in its triangle, and only a corner that is
//! not convex, a **reflex** one, can do so. The reflex corners (`dents`) are sorted along one axis,
//! so a test looks only at those within the triangle's range on it. A face need not be planar:
//! turns are measured about its mean normal.

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Stop, quicksort::Quicksort};
use crate::geometry::vector::{cross, dot, extent, minus, plus, scale_for, times};

/// The most tests of a reflex corner against an ear, for one face. Their number can grow as the
/// square of its size.
const MAX_TESTS: usize = 1 << 28;

/// A convex polygon of up to this many corners becomes a fan, as in viewers. In a larger fan, a
/// curve would bend at too many diagonals.
const MAX_FAN: usize = 32;

#[derive(Clone, Copy)]
struct Corner {
    point: [f64; 3],
    /// Whether to clip it only if there is no other ear.
    is_avoided: bool,
    /// Its neighbours in what is left of the polygon.
    before: usize,
    after: usize,
}

/// Scratch memory for one polygon at a time.
#[derive(Default)]
pub(super) struct Polygon {
    corners: Vec<Corner>,
    normal: [f64; 3],
    /// The turn below which a corner counts as straight.
    flat: f64,
    /// The corners that were not convex, each with its place along `axis`, in that order. Only these
    /// can lie in the triangle of another.
    dents: Vec<(f64, usize)>,
    axis: [f64; 3],
    tests: usize,
    queue: Vec<[usize; 3]>,
}

impl Polygon {
    /// Takes the point of each corner, and whether it is to be avoided.
    pub fn load(
        &mut self,
        budget: &Budget,
        corners: impl ExactSizeIterator<Item = ([f64; 3], bool)> + Clone,
    ) -> Result<(), Stop> {
        let (count, origin) = (corners.len(), corners.clone().next().unwrap_or_default().0);
        let large = scale_for(corners.clone().map(|corner| extent(corner.0)).fold(0.0, f64::max));
        budget.reset(&mut self.corners, count)?;
        self.corners.extend(corners.enumerate().map(|(at, (point, is_avoided))| Corner {
            point: minus(times(point, large), times(origin, large)),
            is_avoided,
            before: (at + count - 1) % count,
            after: (at + 1) % count,
        }));
        let sides = self.corners.windows(2);
        self.normal =
            sides.fold([0.0; 3], |sum, pair| plus(sum, cross(pair[0].point, pair[1].point)));
        self.flat =
            1e-9 * dot(self.normal, self.normal) / (count as f64 * count as f64 * count as f64);
        // Any direction in the polygon's plane will do, but few sides are square to this one.
        (self.axis, self.tests) = (cross(self.normal, [0.31, 0.57, 0.83]), 0);
        budget.reset(&mut self.dents, count)?;
        for corner in 0..count {
            if self.turn(self.triangle(corner)) <= self.flat {
                self.dents.push((self.place(corner), corner));
            }
        }
        self.dents.quicksort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        budget.tick(count)
    }

    /// Calls `clipped` with four successive corners for each ear, whose tip is the third, until a
    /// triangle is left. If there is no ear, as when the polygon is flat or crosses itself, any corner
    /// will do. Returns `false` if it runs out of tests.
    pub fn cut(
        &mut self,
        budget: &Budget,
        mut clipped: impl FnMut([usize; 4]) -> Result<(), Stop>,
    ) -> Result<bool, Stop> {
        let count = self.corners.len();
        let (mut left, mut corner) = (count, 1);
        // Each round of this queue halves a convex polygon, so a chord crosses O(log n) diagonals.
        budget.reset(&mut self.queue, 3 * count)?;
        for corner in (0..count).filter(|_| count > MAX_FAN) {
            self.queue.push(self.triangle(corner));
        }
        let mut taken = 0;
        while let Some(&[a, b, c]) =
            self.queue.get(taken).filter(|_| left > 3 && self.tests <= MAX_TESTS)
        {
            let is_current = self.triangle(b) == [a, b, c] && self.corners[a].after == b;
            if is_current && !self.corners[b].is_avoided && self.is_ear(budget, b)? {
                clipped(self.clip(b))?;
                self.queue.extend([self.triangle(a), self.triangle(c)]);
                (left, corner) = (left - 1, c);
            }
            taken += 1;
        }
        let mut misses = 0;
        while left > 3 && self.tests <= MAX_TESTS {
            let (is_stuck, is_allowed) =
                (misses > 2 * count, misses > count || !self.corners[corner].is_avoided);
            if is_stuck || self.is_ear(budget, corner)? && is_allowed {
                clipped(self.clip(corner))?;
                (left, misses) = (left - 1, if is_stuck { misses } else { 0 });
            } else {
                misses += 1;
            }
            corner = self.corners[corner].after;
        }
        Ok(left == 3)
    }

    fn triangle(&self, corner: usize) -> [usize; 3] {
        [self.corners[corner].before, corner, self.corners[corner].after]
    }

    fn turn(&self, triangle: [usize; 3]) -> f64 {
        let [a, b, c] = triangle.map(|corner| self.corners[corner].point);
        dot(cross(minus(b, a), minus(c, a)), self.normal)
    }

    fn place(&self, corner: usize) -> f64 {
        dot(self.corners[corner].point, self.axis)
    }

    fn is_ear(&mut self, budget: &Budget, corner: usize) -> Result<bool, Stop> {
        let ear @ [a, b, c] = self.triangle(corner);
        let [p, q, r] = ear.map(|corner| self.place(corner));
        let is_convex = self.turn(ear) > self.flat;
        let near = &self.dents[self.dents.partition_point(|dent| dent.0 < p.min(q).min(r))..];
        let near = near.iter().take_while(|dent| is_convex && dent.0 <= p.max(q).max(r));
        // A keyhole has two corners at each end of its slit, and neither is in the other's way.
        let blocks = |dent: usize| {
            ear.iter().all(|&corner| self.corners[corner].point != self.corners[dent].point)
                && [[a, b, dent], [b, c, dent], [c, a, dent]]
                    .iter()
                    .all(|&side| self.turn(side) >= -self.flat)
        };
        let mut tests = 1;
        let is_blocked = near.inspect(|_| tests += 1).any(|&(_, dent)| blocks(dent));
        self.tests += tests;
        budget.tick(tests)?;
        Ok(is_convex && !is_blocked)
    }

    fn clip(&mut self, corner: usize) -> [usize; 4] {
        let [a, b, c] = self.triangle(corner);
        (self.corners[a].after, self.corners[c].before) = (c, a);
        [self.corners[a].before, a, b, c]
    }
}
