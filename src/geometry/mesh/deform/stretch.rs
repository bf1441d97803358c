//! A stretch of a curve, as segments that each lie in one triangle.

use alloc::vec::Vec;

use crate::base::{NONE, budget::Budget, error::Stop};
use crate::geometry::mesh::grid::{CORNERS, FULL, GridPoint, on_grid, on_side, weights};
use crate::geometry::{
    straight::{SideCrossing, Straightener, Strip, SurfacePoint, TautPath, Triangles},
    vector::{between, minus, nearest_share, norm},
};
use crate::map::{Vertex, twin};

/// A curve keeps about this share of an edge off the vertices, so that it is clear on which side it
/// passes them.
pub(super) const MARGIN: f64 = 1e-6;
/// Each point is also moved at random by this share of the margin, so that no two coincide.
const SCATTER: f64 = 0.2;
/// A point that must stay between its neighbours is moved by this share only.
const JITTER: f64 = 1e-3;

/// A straight piece of a curve.
#[derive(Clone, Copy, Debug)]
pub(super) struct Segment {
    /// The least side of its triangle.
    pub triangle: u32,
    pub ends: [GridPoint; 2],
    /// The side by which the curve then enters the next triangle, or `NONE` if it stays in this one.
    pub exit: u32,
}

impl Segment {
    /// The grid point a share of the way along, or the nearest that is on no side.
    pub fn inside(self, share: f64) -> GridPoint {
        let [from, to] = self.ends.map(|end| end.map(|weight| weight as f64));
        let [x, y] = between(from, to, share).map(|weight| weight as i64);
        let x = x.clamp(1, FULL - 2);
        [x, y.clamp(1, FULL - 1 - x)]
    }

    /// The scaled positions of its ends.
    pub fn scaled(self, triangles: &Triangles) -> [[f64; 3]; 2] {
        let corners = triangles.corners(self.triangle);
        self.ends.map(|end| as_inner(self.triangle, end).among(corners))
    }
}

fn as_inner(corner: u32, point: GridPoint) -> SurfacePoint {
    SurfacePoint { corner, weights: point.map(|weight| weight as f64 / FULL as f64) }
}

/// A grid point as a surface point, which says whether it is at a vertex or on an edge.
pub(super) fn location(triangles: &Triangles, triangle: u32, point: GridPoint) -> SurfacePoint {
    let (sides, weights) = (triangles.round(triangle), weights(point));
    if let Some(at) = CORNERS.iter().position(|&corner| corner == point) {
        return SurfacePoint::vertex(sides[at]);
    }
    match (0..3).find(|side| weights[(side + 2) % 3] == 0) {
        Some(side) => as_inner(sides[side], [weights[(side + 1) % 3], 0]),
        None => as_inner(triangle, point),
    }
}

/// The distance from a point to a segment, and how far along that it is least.
#[inline]
pub(super) fn distance_to([from, to]: [[f64; 3]; 2], point: [f64; 3]) -> (f64, f64) {
    let share = nearest_share(from, to, point);
    (norm(minus(between(from, to, share), point)), share)
}

/// Writes a stretch from point to point.
pub(super) struct Stretch<'a> {
    pub budget: &'a Budget<'a>,
    pub triangles: &'a Triangles,
    pub segments: Vec<Segment>,
    /// The triangle and the point that it has got to.
    pub at: (u32, GridPoint),
    /// The way to the next point, for [`Self::pull_to`].
    pub way: Strip,
    /// The most that a margin may be, scaled.
    pub most_margin: f64,
    /// A number from 1 to 2 by which the margins of this stretch are multiplied. With different
    /// margins, stretches pass a vertex side by side.
    factor: f64,
    /// The state of a generator of pseudo-random numbers.
    random: u64,
    /// Decides where [`Self::jittered`] moves each point.
    salt: i64,
    straightener: Straightener,
    taut: TautPath,
}

impl<'a> Stretch<'a> {
    pub fn new(budget: &'a Budget<'a>, triangles: &'a Triangles) -> Self {
        let (segments, at, way, random, straightener, taut) = Default::default();
        let (most_margin, factor) = (f64::INFINITY, 1.0);
        Self {
            budget,
            triangles,
            segments,
            at,
            way,
            most_margin,
            factor,
            random,
            salt: 0,
            straightener,
            taut,
        }
    }

    /// A number from 0 to 1. The sequence is the same in every call.
    fn random(&mut self) -> f64 {
        self.random =
            self.random.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(0x9e37_79b9_7f4a_7c15);
        (self.random >> 11) as f64 / (1_u64 << 53) as f64
    }

    /// Starts a new stretch at a point of a triangle.
    pub fn start(&mut self, triangle: u32, point: GridPoint) {
        self.segments.clear();
        (self.at, self.factor) = ((triangle, point), 1.0 + self.random());
    }

    /// Goes straight to a point of the triangle that it is in.
    pub fn line_to(&mut self, point: GridPoint) -> Result<(), Stop> {
        if self.at.1 == point { Ok(()) } else { self.push(point, NONE) }
    }

    /// Goes straight to a point of its triangle, and on across `exit` unless that is `NONE`. The caller
    /// then sets [`Self::at`].
    pub fn leave_by(&mut self, point: GridPoint, exit: u32) -> Result<(), Stop> {
        self.line_to(point)?;
        if let Some(last) = self.segments.last_mut().filter(|_| exit != NONE) {
            last.exit = exit;
        }
        Ok(())
    }

    /// Reverses the segments. The last then leaves by `exit`.
    pub fn reverse(&mut self, mut exit: u32) {
        for segment in &mut self.segments {
            segment.ends.reverse();
            let side = core::mem::replace(&mut segment.exit, exit);
            exit = if side == NONE { NONE } else { twin(side) };
        }
        self.segments.reverse();
    }

    /// Appends the segment to a point. If that would run along a side, and so be in two triangles at
    /// once, it bends into this one by a margin.
    fn push(&mut self, point: GridPoint, exit: u32) -> Result<(), Stop> {
        let (triangle, from) = self.at;
        let mut segment = Segment { triangle, ends: [from, point], exit };
        if (0..3).any(|side| segment.ends.iter().all(|&end| weights(end)[side] == 0)) {
            let middle = self.off_sides(as_inner(triangle, segment.inside(0.5)));
            let first = Segment { triangle, ends: [from, middle], exit: NONE };
            self.budget.push(&mut self.segments, first)?;
            segment.ends[0] = middle;
        }
        self.at.1 = point;
        self.budget.push(&mut self.segments, segment)
    }

    /// Goes straight to a share of the way along a side, and into the triangle on its left.
    pub fn cross_at(&mut self, side: u32, share: f64) -> Result<(), Stop> {
        let triangles = self.triangles;
        debug_assert_eq!(self.at.0, triangles.first(twin(side)));
        let along = ((share * FULL as f64) as i64).clamp(1, FULL - 1);
        let [before, after] = [(twin(side), FULL - along), (side, along)].map(|(side, along)| {
            let first = triangles.first(side);
            let place = triangles.round(first).iter().position(|&it| it == side);
            (first, on_side(place.unwrap_or(0), along))
        });
        self.push(before.1, side)?;
        self.at = after;
        Ok(())
    }

    /// The margin of this stretch on a side, as a share of that.
    fn margin(&self, side: u32) -> f64 {
        self.factor * self.least_margin(side)
    }

    /// The least margin of any stretch. It outlasts the rounding of coordinates.
    fn least_margin(&self, side: u32) -> f64 {
        let length = self.triangles.sides[side as usize].length;
        let least = (8.0 * self.triangles.rounding / length).min(1e-2);
        MARGIN.min(self.most_margin / length).max(least)
    }

    /// [`Self::cross_at`], but off the vertices, and a little off the share, so that two curves do not
    /// meet exactly on an edge.
    pub fn cross(&mut self, side: u32, share: f64) -> Result<(), Stop> {
        let margin = self.margin(side);
        let shift = margin * SCATTER * (self.random() - 0.5);
        self.cross_at(side, share.clamp(margin, 1.0 - margin) + shift)
    }

    /// The grid point of a surface point, moved off the sides of its triangle in the same way.
    fn off_sides(&mut self, location: SurfacePoint) -> GridPoint {
        let margins = self.triangles.round(location.corner).map(|side| self.margin(side));
        let margin = margins.into_iter().fold(1.0, f64::min);
        let inner = location
            .weights
            .map(|weight| weight * (1.0 - 3.0 * margin) + margin * (1.0 + SCATTER * self.random()));
        on_grid(self.triangles, SurfacePoint { weights: inner, ..location }).1
    }

    /// A point inside a triangle, moved by a tiny share of the margin. The move looks random, but is
    /// the same for one point until [`Self::renew_jitter`].
    pub fn jittered(&self, triangle: u32, [x, y]: GridPoint) -> GridPoint {
        let margins = self.triangles.round(triangle).map(|side| self.least_margin(side));
        let most = (margins.into_iter().fold(1.0, f64::min) * JITTER * FULL as f64) as i64 + 1;
        let hash = (x ^ y.rotate_left(29) ^ self.salt).wrapping_mul(0x5851_f42d_4c95_7f2d);
        let moved = [x + (hash >> 16) % most, y + (hash >> 24) % most];
        Segment { triangle, ends: [moved; 2], exit: NONE }.inside(0.0)
    }

    pub fn renew_jitter(&mut self) {
        self.salt = self.random().to_bits() as i64;
    }

    /// Goes straight to a point of its triangle, but for a margin.
    pub fn bend_near(&mut self, location: SurfacePoint) -> Result<(), Stop> {
        let point = self.off_sides(location);
        self.line_to(point)
    }

    /// Goes by a geodesic to a point, to whose triangle [`Self::way`] leads. It passes over no border,
    /// and over none of the `pins`, which are in increasing order.
    pub fn pull_to(
        &mut self,
        pins: &[Vertex],
        triangle: u32,
        point: GridPoint,
    ) -> Result<(), Stop> {
        let triangles = self.triangles;
        let ends = [self.at, (triangle, point)].map(|(side, at)| location(triangles, side, at));
        self.straighten_way(pins, ends)?;
        // The end of an arc, at a vertex or on an edge, may now be in another triangle.
        let [start, end] = self.way.ends.unwrap_or(ends);
        if start != ends[0] {
            self.at = on_grid(triangles, start);
        }
        self.cross_taut()?;
        self.line_to(if end == ends[1] { point } else { on_grid(triangles, end).1 })
    }

    /// Makes [`Self::way`] that of a geodesic between two points.
    pub fn straighten_way(&mut self, pins: &[Vertex], ends: [SurfacePoint; 2]) -> Result<(), Stop> {
        self.way.ends = Some(ends);
        self.way.trim(self.triangles);
        let is_pin = |vertex| pins.binary_search(&vertex).is_ok();
        self.straightener.straighten(self.budget, self.triangles, is_pin, &mut self.way)
    }

    /// Crosses the sides of [`Self::way`] where the shortest path between its ends does.
    pub fn cross_taut(&mut self) -> Result<(), Stop> {
        let (way, mut taut) = (core::mem::take(&mut self.way), core::mem::take(&mut self.taut));
        for (side, SideCrossing { share, sine }) in
            taut.places(self.budget, self.triangles, &way)?
        {
            // At a slant, it takes a longer step along the side to move the curve as far.
            let room = (self.margin(side) / sine).min(share).min(1.0 - share);
            let shift = room * SCATTER * (self.random() - 0.5);
            self.cross(side, share + shift)?;
        }
        (self.way, self.taut) = (way, taut);
        Ok(())
    }

    /// Makes a closed curve of a stretch that has come back to the triangle where it started: the
    /// first segment moves to the end, and starts from there.
    pub fn close(&mut self) -> Result<(), Stop> {
        if self.segments.is_empty() {
            return Ok(());
        }
        let first = self.segments.remove(0);
        debug_assert_eq!(first.triangle, self.at.0);
        self.push(first.ends[1], first.exit)
    }
}
