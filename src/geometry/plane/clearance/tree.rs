//! A bounding volume hierarchy of oriented boxes round segments. Each box lies along its longest
//! segment, so that many long parallel wires are told apart as well when they slant as when they
//! are level.

use alloc::vec::Vec;
use core::ops::Range;

use crate::base::{budget::Budget, error::Stop};
use crate::geometry::{
    plane::Point,
    vector::{dot, minus, norm, times, unit, wedge},
};

/// The most segments in a leaf.
const LEAF: usize = 8;

#[derive(Clone, Copy, Default)]
struct Bounds {
    axis: Point,
    /// The middle and half the size, along the axis and to its left.
    centre: Point,
    half: Point,
}

/// The children of box `i` are `2 * i` and `2 * i + 1`, and have the halves of its segments.
pub(super) struct Tree {
    segments: Vec<([Point; 2], usize)>,
    boxes: Vec<Bounds>,
    stack: Vec<(usize, Range<usize>)>,
}

/// A point's coordinates along an axis and to its left.
fn turned(axis: Point, point: Point) -> Point {
    [dot(axis, point), wedge(axis, point)]
}

/// The middle and half the size of the box round some points.
fn extent(points: impl Iterator<Item = Point>) -> [Point; 2] {
    let (mut low, mut high) = ([f64::MAX; 2], [f64::MIN; 2]);
    for [x, y] in points {
        (low, high) = ([low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]);
    }
    [[0, 1].map(|at| low[at].midpoint(high[at])), [0, 1].map(|at| (high[at] - low[at]) / 2.0)]
}

impl Tree {
    /// Each segment has a number, by which searches call it.
    pub fn new(budget: &Budget, mut segments: Vec<([Point; 2], usize)>) -> Result<Self, Stop> {
        let count = 2 * segments.len().div_ceil(LEAF).next_power_of_two();
        let mut boxes = budget.filled(count, Bounds::default())?;
        let mut stack = budget.with_capacity(usize::BITS as usize)?;
        stack.push((1, 0..segments.len()));
        while let Some((number, range)) = stack.pop() {
            let own = &mut segments[range.clone()];
            let steps = own.iter().map(|([from, to], _)| minus(*to, *from));
            let longer = |a: Point, b: Point| if dot(b, b) > dot(a, a) { b } else { a };
            let axis = unit(steps.fold([1e-100, 0.0], longer));
            let [centre, half] =
                extent(own.iter().flat_map(|it| it.0).map(|end| turned(axis, end)));
            boxes[number] = Bounds { axis, centre, half };
            if own.len() > LEAF {
                let middle = |[a, b]: [Point; 2]| turned(axis, [a[0] + b[0], a[1] + b[1]]);
                let [_, spread] = extent(own.iter().map(|it| middle(it.0)));
                let key =
                    |it: &([Point; 2], usize)| middle(it.0)[usize::from(spread[1] > spread[0])];
                own.select_nth_unstable_by(own.len() / 2, |a, b| key(a).total_cmp(&key(b)));
                stack.extend(halves(number, range.clone()));
            }
            budget.tick(range.len())?;
        }
        Ok(Self { segments, boxes, stack })
    }

    /// Visits at least the segments within `reach` of a given one. Each visit returns the reach from
    /// then on, and one that is negative ends the search.
    pub fn near(
        &mut self,
        budget: &Budget,
        ends: [Point; 2],
        mut reach: f64,
        mut visit: impl FnMut([Point; 2], usize) -> Result<f64, Stop>,
    ) -> Result<(), Stop> {
        let (step, length) = (minus(ends[1], ends[0]), norm(minus(ends[1], ends[0])));
        let direction = if length > 0.0 { times(step, 1.0 / length) } else { [1.0, 0.0] };
        self.stack.clear();
        self.stack.push((1, 0..self.segments.len()));
        while let Some((number, range)) = self.stack.pop().filter(|_| reach >= 0.0) {
            let Bounds { axis, centre, half } = self.boxes[number];
            let [from, to] = ends.map(|end| minus(turned(axis, end), centre));
            let is_beside =
                |at: usize| from[at].min(to[at]).max(-from[at].max(to[at])) > half[at] + reach;
            let [x, y] = turned(axis, direction);
            let across = wedge([x, y], from).abs() - y.abs() * half[0] - x.abs() * half[1];
            budget.tick(1)?;
            if is_beside(0) || is_beside(1) || across > reach {
                continue;
            } else if range.len() > LEAF {
                self.stack.extend(halves(number, range));
                continue;
            }
            for &(segment, number) in &self.segments[range] {
                if reach >= 0.0 && !is_beyond(segment, (ends[0], direction, length), reach) {
                    reach = reach.min(visit(segment, number)?);
                }
            }
        }
        Ok(())
    }
}

/// Whether a segment is out of the box that reaches so far round another, which is given by its start,
/// its direction and its length.
#[inline]
fn is_beyond(
    [a, b]: [Point; 2],
    (start, direction, length): (Point, Point, f64),
    reach: f64,
) -> bool {
    let (a, b) = (turned(direction, minus(a, start)), turned(direction, minus(b, start)));
    let is_beyond = |low: f64, high: f64, most: f64| low > most + reach || high < -reach;
    is_beyond(a[0].min(b[0]), a[0].max(b[0]), length)
        || is_beyond(a[1].min(b[1]), a[1].max(b[1]), 0.0)
}

fn halves(number: usize, range: Range<usize>) -> [(usize, Range<usize>); 2] {
    let middle = range.start + range.len() / 2;
    [(2 * number, range.start..middle), (2 * number + 1, middle..range.end)]
}
