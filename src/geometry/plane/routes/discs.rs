//! The discs round the corners of obstacles that a route with a clearance keeps out of, and the tests of
//! whether an arc of one, or a segment, keeps that clearance. Lengths here are scaled.

use alloc::vec::Vec;
use core::{f64::consts::TAU, ops::Range};

use super::super::{Plane, Point};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::geometry::{
    straight::Sides,
    vector::{between, dot, minus, nearest_share, norm, times, unit, wedge},
};
use crate::map::twin;

/// Angles this near are the same.
pub(super) const SAME_ANGLE: f64 = 1e-7;

/// The angle from one direction to another, counter-clockwise if `hand` is 1, in `0..TAU`.
pub(super) fn turn(from: f64, to: f64, hand: f64) -> f64 {
    let angle = libm::fmod(hand * (to - from) + 2.0 * TAU, TAU);
    if angle > TAU - SAME_ANGLE { 0.0 } else { angle }
}

pub(super) struct Discs<'a> {
    budget: &'a Budget<'a>,
    plane: &'a Plane,
    /// The rounding error of a distance, and the clearance minus that error.
    pub slack: f64,
    least: f64,
    /// For each vertex that has been asked about, its part of `directions`.
    blocked: Vec<Option<Range<u32>>>,
    /// Directions from the centre of a disc, in which an obstacle is too near its rim.
    directions: Vec<f64>,
    /// For each side, the last flood that reached it; and the number of floods.
    reached: Vec<u32>,
    floods: u32,
    stack: Vec<u32>,
}

/// The point of a segment that is nearest to the origin.
fn nearest([from, to]: [Point; 2]) -> Point {
    between(from, to, nearest_share(from, to, [0.0; 2]))
}

/// The distance between two segments.
fn apart(a: [Point; 2], b: [Point; 2]) -> f64 {
    let parts = |[from, to]: [Point; 2], other: [Point; 2]| {
        let [first, second] = other.map(|end| wedge(minus(to, from), minus(end, from)));
        first * second < 0.0
    };
    let from_end = |end: Point, other: [Point; 2]| norm(nearest(other.map(|at| minus(at, end))));
    let least =
        from_end(a[0], b).min(from_end(a[1], b)).min(from_end(b[0], a)).min(from_end(b[1], a));
    // For segments in line the signs are noise, but then their boxes tell.
    let overlap = |axis: usize| {
        a[0][axis].min(a[1][axis]) <= b[0][axis].max(b[1][axis])
            && b[0][axis].min(b[1][axis]) <= a[0][axis].max(a[1][axis])
    };
    if parts(a, b) && parts(b, a) && overlap(0) && overlap(1) { 0.0 } else { least }
}

impl<'a> Discs<'a> {
    pub fn new(budget: &'a Budget<'a>, plane: &'a Plane, radius: f64) -> Result<Self, Stop> {
        let slack = 1e-9 * radius + 8.0 * f64::EPSILON * plane.free.magnitude.max(1.0);
        Ok(Self {
            budget,
            plane,
            slack,
            least: radius - slack,
            blocked: budget.filled(plane.free.vertices.len(), None)?,
            directions: Vec::new(),
            reached: budget.filled(plane.free.len(), 0)?,
            floods: 0,
            stack: Vec::new(),
        })
    }

    /// The directions of the obstacle's two sides at the tail of a corner, with free space
    /// counter-clockwise from the first to the second. A lone point has none.
    fn sides_at(&self, corner: u32) -> Option<[Point; 2]> {
        let (plane, free) = (self.plane, &self.plane.free);
        let first = if plane.is_pin(corner) { None } else { free.corners(corner).last() }?;
        let along =
            |side: u32| unit(times(minus(plane.point(twin(side)), plane.point(side)), free.scale));
        Some([along(first), along(free.in_hole(corner))])
    }

    /// Whether the point of a disc in a direction is in free space, and no nearer to the sides of its
    /// own obstacle than to its centre.
    pub fn is_exposed(&self, corner: u32, direction: Point) -> bool {
        self.sides_at(corner).is_none_or(|[first, last]| {
            // Free space must have half a turn here, but for rounding.
            let is_wide =
                wedge(first, last) <= if dot(first, last) < 0.0 { SAME_ANGLE } else { 0.0 };
            is_wide
                && dot(first, direction).max(dot(last, direction)) <= SAME_ANGLE
                && wedge(first, direction).max(wedge(direction, last)) >= -SAME_ANGLE
        })
    }

    /// Whether an arc of a disc keeps the clearance, given that its ends do. It starts in the direction
    /// `from`, and turns by `angle`, counter-clockwise if `hand` is 1.
    ///
    /// An arc whose ends are clear of a segment comes nearest to it in the direction of the segment's
    /// point that is nearest to the centre. So each obstacle within twice the radius blocks one direction.
    pub fn is_arc_clear(
        &mut self,
        corner: u32,
        from: f64,
        angle: f64,
        hand: f64,
    ) -> Result<bool, Stop> {
        let vertex = self.plane.free.tail(corner).index();
        if self.blocked[vertex].is_none() {
            let (budget, mut directions) = (self.budget, core::mem::take(&mut self.directions));
            let start = directions.len() as u32;
            let mut block = |[x, y]: Point| budget.push(&mut directions, libm::atan2(y, x));
            self.sides_at(corner).into_iter().flatten().try_for_each(&mut block)?;
            let centre = self.plane.point(corner);
            self.flood(corner, centre, [[0.0; 2]; 2], 2.0 * self.least, |obstacle| {
                let point = nearest(obstacle);
                if point == [0.0; 2] { Ok(true) } else { block(point).map(|()| true) }
            })?;
            self.blocked[vertex] = Some(start..directions.len() as u32);
            self.directions = directions;
        }
        let Range { start, end } = self.blocked[vertex].clone().unwrap_or_default();
        let blocked = &self.directions[start as usize..end as usize];
        self.budget.tick(blocked.len())?;
        Ok(blocked.iter().all(|&direction| turn(from, direction, hand) >= angle))
    }

    /// Whether a segment keeps the clearance. Its ends are given from an `origin` that is no further
    /// from it than the radius, and is in the triangle of `side`.
    pub fn is_segment_clear(
        &mut self,
        side: u32,
        origin: Point,
        segment: [Point; 2],
    ) -> Result<bool, Stop> {
        self.flood(side, origin, segment, self.least, |_| Ok(false))
    }

    /// A flood fill from the triangles that hold `origin`, across every edge that is within `reach`
    /// of a segment. It calls `meets` with each side and each point of an obstacle that is within
    /// that reach, and returns `false` as soon as `meets` does. All positions are relative to the
    /// origin.
    fn flood(
        &mut self,
        first: u32,
        origin: Point,
        segment: [Point; 2],
        reach: f64,
        mut meets: impl FnMut([Point; 2]) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        let (plane, free) = (self.plane, &self.plane.free);
        if self.floods == NONE {
            self.floods = 0;
            self.reached.fill(0);
        }
        self.floods += 1;
        self.stack.clear();
        self.budget.push(&mut self.stack, first)?;
        while let Some(entry) = self.stack.pop() {
            if self.reached[entry as usize] == self.floods {
                continue;
            }
            for side in free.round(entry) {
                self.reached[side as usize] = self.floods;
                let edge = plane.segment(side).map(|end| times(minus(end, origin), free.scale));
                let is_near = apart(edge, segment) < reach;
                if is_near
                    && plane.is_pin(side)
                    && apart([edge[0]; 2], segment) < reach
                    && !meets([edge[0]; 2])?
                {
                    return Ok(false);
                } else if !free.is_hole(twin(side)) {
                    if is_near || edge.contains(&[0.0; 2]) {
                        self.budget.push(&mut self.stack, twin(side))?;
                    }
                } else if is_near && !plane.is_frame(side) && !meets(edge)? {
                    return Ok(false);
                }
            }
            self.budget.tick(16)?;
        }
        Ok(true)
    }
}
