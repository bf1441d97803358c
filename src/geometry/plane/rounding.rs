//! Checks that rounding cannot change the crossings of a drawing, and drops the points at which it
//! goes straight on.
//!
//! Within a triangle, two strands cross exactly if their ends interleave. That still holds when each
//! point is moved by a small part of its **clearance**: the distance from its two segments to its
//! neighbours on the edge that it is on.

use alloc::vec::Vec;

use super::{Plane, Point};
use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
};
use crate::geometry::{
    Polylines,
    straight::{Sides, Strips},
    vector::{distance, dot, extent, minus, wedge},
};
use crate::map::twin;

/// A clearance must be more than this many units in the last place of the coordinates near it.
const LEAST_CLEARANCE: f64 = 16.0;
/// A point counts as on a line if its distance from it is at most this fraction of its distance
/// from the line's start.
const STRAIGHT: f64 = 1e-10;

/// Where a polyline crosses an edge, or the summit of an arc that runs along one.
#[derive(Clone, Copy)]
struct Mark {
    /// The even side of the edge; or, with `true`, the side beside which the summit is.
    line: (u32, bool),
    /// How far it is along that edge, or from that side.
    along: f64,
    /// The sine of the least angle between the edge and a segment.
    sine: f64,
}

fn last_place(point: Point) -> f64 {
    (extent(point) * f64::EPSILON).max(f64::from_bits(1))
}

/// The vector of length 1 from one point to another, at any scale.
fn heading(from: Point, to: Point) -> Point {
    let length = distance(from, to);
    minus(to, from).map(|part| part / length)
}

/// How far each point of the drawing of some strips may move, and leave every crossing as it is.
pub(super) fn tolerance(
    budget: &Budget,
    plane: &Plane,
    strips: &Strips,
    drawn: &Polylines<2>,
) -> Result<f64, Error> {
    let mut least = f64::MAX;
    let mut need = |clearance: f64, side: u32| {
        let [from, to] = plane.segment(side);
        least = least.min(clearance);
        if clearance > LEAST_CLEARANCE * last_place(from).max(last_place(to)) {
            return Ok(());
        }
        refuse!(
            InvalidArgument,
            "between {from:?} and {to:?}, the coordinates have too few digits to keep strands \
             apart; try a gap of 0, a larger one, or an origin nearer to the obstacles"
        );
    };
    let mut marks = budget.with_capacity(strips.lists.items.len())?;
    for ((items, ends), line) in strips.each(&plane.free).zip(drawn.iter()) {
        let (sides, points) = (&strips.lists.items[items], line.points);
        if points.len() != if ends.is_some() { sides.len().max(1) + 2 } else { sides.len() } {
            // Two points have become one.
            need(0.0, *sides.first().unwrap_or(&ends.unwrap_or_default()[0].corner))?;
        }
        if let (Some([first, last]), []) = (ends, sides) {
            let forward = plane.free.next(first.corner) == last.corner;
            let side = if forward { first.corner } else { last.corner };
            let height = |side: u32| {
                let [from, to] = plane.segment(side);
                wedge(heading(from, to), minus(points[1], from))
            };
            // Rounding must not take the summit out of its triangle, however thin that is.
            for other in [plane.free.next(side), plane.free.previous(side)] {
                need(height(other), other)?;
            }
            marks.push(Mark { line: (side, true), along: height(side), sine: 0.5 });
        }
        for (at, &side) in (usize::from(ends.is_some())..).zip(sides) {
            let ([from, to], point, mut sine) = (plane.segment(side & !1), points[at], 1.0_f64);
            for other in [at + points.len() - 1, at + 1].map(|at| points[at % points.len()]) {
                let height = wedge(heading(from, to), minus(other, point)).abs();
                need(height, side)?;
                sine = sine.min(height / distance(point, other));
            }
            marks.push(Mark { line: (side & !1, false), along: distance(from, point), sine });
            budget.tick(1)?;
        }
    }
    budget.sort_by(&mut marks, |a, b| a.line.cmp(&b.line).then(a.along.total_cmp(&b.along)))?;
    for marks in marks.chunk_by(|a, b| a.line == b.line) {
        let ((side, is_summit), mut before) = (marks[0].line, (0.0, 1.0));
        for mark in marks {
            need((mark.along - before.0) * mark.sine.min(before.1), side)?;
            before = (mark.along, mark.sine);
        }
        if !is_summit {
            need(
                (distance(plane.point(side), plane.point(twin(side))) - before.0) * before.1,
                side,
            )?;
        }
        budget.tick(marks.len())?;
    }
    Ok(least / 4.0)
}

/// For each point of a drawing, whether it is needed. None of the others is further than `tolerance` from
/// the segment that takes its place.
pub(super) fn bends(
    budget: &Budget,
    drawn: &Polylines<2>,
    tolerance: f64,
) -> Result<Vec<bool>, Stop> {
    let mut all = budget.filled(drawn.iter().map(|line| line.points.len()).sum(), false)?;
    let mut start = 0;
    for line in drawn.iter().filter(|line| !line.points.is_empty()) {
        let (points, count) = (line.points, line.points.len());
        let kept = &mut all[start..start + count];
        start += count;
        // A closed curve surely bends where it is furthest from any given point.
        let far = |at: usize| distance(points[0], points[at]);
        let choices = 0..if line.closed { count } else { 1 };
        let first = choices.max_by(|&a, &b| far(a).total_cmp(&far(b))).unwrap_or(0);
        let last = first + count - usize::from(!line.closed);
        let mut from = first;
        while from < last {
            kept[from % count] = true;
            from += straight_run(
                points[from % count],
                (from + 1..=last).map(|at| points[at % count]),
                tolerance,
            );
        }
        kept[last % count] = true;
        budget.tick(count)?;
    }
    Ok(all)
}

/// How many of the `points` can be replaced by one segment from `start` to the last of them: at
/// least 1. It keeps the interval of slopes whose lines pass near all the points so far, and stops
/// at the first point outside it.
fn straight_run(start: Point, points: impl Iterator<Item = Point>, tolerance: f64) -> usize {
    let (mut axis, mut slopes, mut reach, mut count) = (None, [-1.0_f64, 1.0], 0.0, 0);
    for point in points {
        let (axis, offset) =
            (*axis.get_or_insert_with(|| heading(start, point)), minus(point, start));
        let (along, aside) = (dot(axis, offset), wedge(axis, offset));
        if !(along > reach && (slopes[0]..=slopes[1]).contains(&(aside / along))) {
            break;
        }
        let near = (STRAIGHT * along + 4.0 * last_place(point)).min(tolerance / 2.0);
        slopes = [slopes[0].max((aside - near) / along), slopes[1].min((aside + near) / along)];
        (reach, count) = (along, count + 1);
    }
    count.max(1)
}
