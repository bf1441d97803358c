//! Follows the **section** of a mesh by a plane through two of its points. The plane is upright: it
//! contains the mean of the normals at those points.
//!
//! On a flat mesh that is the straight segment between them. Each vertex is on the left of the plane
//! or on its right, and the section crosses the edges that join the two kinds.
//!
//! Where it runs into a hole, it follows the border whichever way comes back to the plane sooner. So
//! a segment that touches a hole, runs along it or clips its corner passes on the side where the rest
//! of it is, whatever the rounding.
//!
//! ```text
//!                 ┌───────┐
//!                 │ hole  │
//!    start ●──────┤ ╌ ╌ ╌ ├──────▶ end
//!                 ╰──────▶╯
//! ```

use super::join::{Direct, fan};
use crate::base::{budget::Budget, error::Stop};
use crate::geometry::{
    straight::{Strip, SurfacePoint, Triangles},
    vector::{between, cross, dot, minus, norm, plus, unit},
};
use crate::map::{Vertex, twin};

/// A section is given up if it is more than this many times as long as the straight line between
/// its ends. That is just over √2, so it can go round a right angle.
const MOST_DETOUR: f64 = 1.45;
/// A section starts and ends this share of the way from its points into their triangles, so that it
/// is not in doubt which way it leaves them.
const NUDGE: f64 = 1e-9;

/// The section from one surface point to another. All positions are scaled.
pub(super) struct Section<'a> {
    budget: &'a Budget<'a>,
    triangles: &'a Triangles,
    ends: [SurfacePoint; 2],
    start: [f64; 3],
    end: [f64; 3],
    /// The normal of the plane, of length 1.
    left: [f64; 3],
    /// A vertex that is so near to the plane may be on it.
    near: f64,
}

/// How far the section has got: to a point on the edge of `side`, after some length.
#[derive(Clone, Copy)]
struct Progress {
    side: u32,
    point: [f64; 3],
    length: f64,
}

impl Progress {
    fn on_to(self, side: u32, point: [f64; 3]) -> Self {
        Self { side, point, length: self.length + norm(minus(point, self.point)) }
    }
}

impl<'a> Section<'a> {
    pub fn new(budget: &'a Budget<'a>, triangles: &'a Triangles, ends: [SurfacePoint; 2]) -> Self {
        let [(start, up, nudge), (end, also_up, other_nudge)] = ends.map(|location| {
            let [a, b, c] = triangles.corners(location.corner);
            let (point, centre) = (location.scaled(triangles), between(a, between(b, c, 0.5), 0.6));
            let normal = unit(cross(minus(b, a), minus(c, a)));
            (between(point, centre, NUDGE), normal, NUDGE * norm(minus(centre, point)))
        });
        let left = unit(cross(plus(up, also_up), minus(end, start)));
        let near = 2.0 * nudge.max(other_nudge) + 4.0 * triangles.rounding;
        Self { budget, triangles, ends, start, end, left, near }
    }

    /// Appends the sides that lead from the triangle of the first point to that of the second, if the
    /// section gets there. The `pins` are in increasing order.
    pub fn follow(&self, pins: &[Vertex], way: &mut Strip) -> Result<Direct, Stop> {
        let triangles = self.triangles;
        let [first, last] = self.ends.map(|end| triangles.first(end.corner));
        let (mut at, mut outcome) =
            (Progress { side: first, point: self.start, length: 0.0 }, Direct::Yes);
        // Among tiny faces, a section could go round for ever and gain no length.
        for _ in 0..triangles.sides.len() {
            if triangles.first(at.side) == last {
                return Ok(outcome);
            }
            let is_exit = |&side: &u32| !self.is_left(side) && self.is_left(twin(side));
            let Some(exit) = triangles.round(at.side).into_iter().find(is_exit) else { break };
            at = at.on_to(twin(exit), self.crossing(exit));
            if !triangles.is_hole(at.side) {
                way.cross(self.budget, at.side)?;
            } else if let Some(beyond) = self.round_hole(at, way)? {
                at = beyond;
            } else {
                break;
            }
            if self.strays(at) || triangles.first(at.side) == first {
                break;
            }
            let is_pin = |&side: &u32| pins.binary_search(&triangles.tail(side)).is_ok();
            let ends = [exit, twin(exit)].into_iter();
            if let Some(pin) = ends.filter(|&side| self.runs_through(side)).find(is_pin) {
                outcome = Direct::ThroughPin(pin);
            }
        }
        Ok(Direct::No)
    }

    /// From where the section `hits` a hole, goes along the border to where it comes back onto the
    /// surface, unless that is too far. Both ways are tried in step, the more promising first.
    fn round_hole(&self, hits: Progress, way: &mut Strip) -> Result<Option<Progress>, Stop> {
        let triangles = self.triangles;
        // The hole's own half-edges lead to the right of the plane, and their twins to its left.
        let onward = |step: u32| match triangles.is_hole(step) {
            true => triangles.next(step),
            false => {
                fan(triangles, twin(step)).find(|&it| triangles.is_hole(twin(it))).unwrap_or(step)
            }
        };
        let returns = |step: u32| self.is_left(step) != self.is_left(twin(step));
        let firsts = [hits.side, twin(hits.side)];
        let mut both = firsts.map(|step| (hits.on_to(step, triangles.scaled(twin(step))), false));
        let (hand, back) = loop {
            let hand = usize::from(self.estimate(both[1].0) < self.estimate(both[0].0));
            let (at, is_back) = both[hand];
            if self.strays(at) {
                return Ok(None);
            } else if is_back {
                break (hand, at);
            }
            let step = onward(at.side);
            let point =
                if returns(step) { self.crossing(step) } else { triangles.scaled(twin(step)) };
            both[hand] = (at.on_to(step, point), returns(step));
            self.budget.tick(4)?;
        };

        // The corners at the tail and at the head of a step, in the triangle beside it.
        let corners = |step: u32| match triangles.is_hole(step) {
            true => [triangles.next(twin(step)), twin(step)],
            false => [step, triangles.next(step)],
        };
        let mut step = firsts[hand];
        while step != back.side {
            let next = onward(step);
            way.turn(self.budget, triangles, [corners(step)[1], corners(next)[0]])?;
            step = next;
        }
        Ok(Some(Progress { side: corners(step)[0], ..back }))
    }

    /// How far the tail of a side is on the left of the plane.
    fn offset(&self, side: u32) -> f64 {
        dot(self.left, minus(self.triangles.scaled(side), self.start))
    }

    fn is_left(&self, side: u32) -> bool {
        self.offset(side) > 0.0
    }

    /// Where the plane meets a side that has an end on either hand.
    fn crossing(&self, side: u32) -> [f64; 3] {
        let [tail, head] = [side, twin(side)].map(|half| self.offset(half));
        between(
            self.triangles.scaled(side),
            self.triangles.scaled(twin(side)),
            tail / (tail - head),
        )
    }

    /// The least length that the whole way can have.
    fn estimate(&self, at: Progress) -> f64 {
        at.length + norm(minus(self.end, at.point))
    }

    fn strays(&self, at: Progress) -> bool {
        self.estimate(at) > MOST_DETOUR * norm(minus(self.end, self.start))
    }

    /// Whether the tail of a side is on the plane, between the two ends and not one of them.
    fn runs_through(&self, side: u32) -> bool {
        let (triangles, point) = (self.triangles, self.triangles.scaled(side));
        let is_end = |end: &SurfacePoint| {
            end.is_vertex() && triangles.tail(end.corner) == triangles.tail(side)
        };
        let chord = minus(self.end, self.start);
        self.offset(side).abs() <= self.near
            && dot(minus(point, self.start), chord) >= 0.0
            && dot(minus(point, self.end), chord) <= 0.0
            && !self.ends.iter().any(is_end)
    }
}
