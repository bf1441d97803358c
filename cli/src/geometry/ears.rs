//! Cuts a polygon into triangles by clipping ears: corners whose triangle lies inside it.

use std::collections::VecDeque;

use glam::DVec3;

/// The most times that a dent of one face is tested against an ear, which grows as its size squared.
const MAX_TESTS: usize = 1 << 28;

/// A convex polygon of up to this many corners becomes a fan, as in viewers. In a larger fan, a
/// curve would bend at too many diagonals.
const MAX_FAN: usize = 32;

/// What is left of a polygon.
struct Polygon<'a> {
    points: &'a [DVec3],
    normal: DVec3,
    /// The turn below which a corner counts as straight.
    flat: f64,
    before: Vec<usize>,
    after: Vec<usize>,
    /// The corners that were not convex, each with its place along `axis`, in that order.
    dents: Vec<(f64, usize)>,
    axis: DVec3,
    tests_left: usize,
    ears: Vec<[usize; 3]>,
}

/// The ears, in the order of clipping. An avoided corner is clipped only if there is no other. If a
/// polygon has no ear, being flat or crossing itself, any corner will do.
pub fn ears(points: &[DVec3], is_avoided: impl Fn(usize) -> bool) -> Option<Vec<[usize; 3]>> {
    let (count, mut polygon) = (points.len(), Polygon::new(points));
    // Each round of this queue halves a convex polygon, so a chord crosses O(log n) diagonals.
    let mut queue = VecDeque::new();
    queue.extend((0..count).filter(|_| count > MAX_FAN).map(|corner| polygon.triangle(corner)));
    while let Some([a, b, c]) = queue.pop_front().filter(|_| polygon.ears.len() < count - 2) {
        if polygon.triangle(b) == [a, b, c] && !is_avoided(b) && polygon.is_ear(b)? {
            polygon.clip(b);
            queue.extend([a, c].map(|corner| polygon.triangle(corner)));
        }
    }
    let (mut corner, mut misses) = (polygon.ears.last().map_or(1, |ear| ear[2]), 0);
    while polygon.ears.len() < count - 2 {
        let (stuck, allowed) = (misses > 2 * count, misses > count || !is_avoided(corner));
        if polygon.is_ear(corner)? && allowed || stuck {
            polygon.clip(corner);
            misses *= usize::from(stuck);
        } else {
            misses += 1;
        }
        corner = polygon.after[corner];
    }
    Some(polygon.ears)
}

impl<'a> Polygon<'a> {
    fn new(points: &'a [DVec3]) -> Self {
        let count = points.len();
        let normal: DVec3 = (2..count).map(|corner| area(points, [0, corner - 1, corner])).sum();
        let mut this = Self {
            points,
            normal,
            flat: 1e-9 * normal.length_squared() / (count as f64).powi(3),
            before: (0..count).map(|corner| (corner + count - 1) % count).collect(),
            after: (0..count).map(|corner| (corner + 1) % count).collect(),
            dents: Vec::new(),
            // Any direction in the polygon's plane will do, but few sides are square to this one.
            axis: normal.cross(DVec3::new(0.31, 0.57, 0.83)),
            tests_left: MAX_TESTS,
            ears: Vec::new(),
        };
        let dents = (0..count).filter(|&corner| this.turn(this.triangle(corner)) <= this.flat);
        this.dents = dents.map(|dent| (this.place(dent), dent)).collect();
        this.dents.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        this
    }

    fn triangle(&self, corner: usize) -> [usize; 3] {
        [self.before[corner], corner, self.after[corner]]
    }

    fn turn(&self, triangle: [usize; 3]) -> f64 {
        area(self.points, triangle).dot(self.normal)
    }

    fn place(&self, corner: usize) -> f64 {
        self.points[corner].dot(self.axis)
    }

    /// `None` if there have been too many tests.
    fn is_ear(&mut self, corner: usize) -> Option<bool> {
        let ear @ [a, b, c] = self.triangle(corner);
        let places = DVec3::from(ear.map(|corner| self.place(corner)));
        let is_convex = self.turn(ear) > self.flat;
        let near = &self.dents[self.dents.partition_point(|dent| dent.0 < places.min_element())..];
        let near = near.iter().take_while(|dent| is_convex && dent.0 <= places.max_element());
        // A keyhole has two corners at each end of its slit, and neither is in the other's way.
        let blocks = |dent: usize| {
            ear.iter().all(|&corner| self.points[corner] != self.points[dent])
                && [[a, b, dent], [b, c, dent], [c, a, dent]]
                    .into_iter()
                    .all(|triangle| self.turn(triangle) >= -self.flat)
        };
        let mut tests = 1;
        let is_blocked = near.inspect(|_| tests += 1).any(|&(_, dent)| blocks(dent));
        self.tests_left = self.tests_left.checked_sub(tests)?;
        Some(is_convex && !is_blocked)
    }

    fn clip(&mut self, corner: usize) {
        let ear @ [a, _, c] = self.triangle(corner);
        (self.after[a], self.before[c]) = (c, a);
        self.ears.push(ear);
    }
}

/// Twice the area of a triangle, along its normal.
fn area(points: &[DVec3], [a, b, c]: [usize; 3]) -> DVec3 {
    (points[b] - points[a]).cross(points[c] - points[a])
}
