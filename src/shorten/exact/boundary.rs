//! The vertices on the boundary of the polygon, where walks enter and leave it.
//!
//! Two neighbouring sides may follow the same path of the forest to the basepoint, with no face
//! between them. The boundary then goes down that path and comes straight back: it has a **spur**.
//! A spur is a dead end for a walk, so it is left out of the [`Interior`]. A point on it is given
//! by the node at its top, and by the distance from there.
//!
//! ```text
//!       interior
//!   ━━━▶━━━●━━━▶━━━
//!          ┃
//!          ┃ spur
//!          ○ basepoint
//! ```
//!
//! At genus g, the 4g sides can each be as long as the map is wide, so all their points together
//! could take quadratic memory. They are listed on demand, in a cache of linear size.

use alloc::vec::Vec;

use super::effort::{Effort, Halt};
use super::interior::Interior;
use super::schema::{Schema, Side};
use crate::base::error::Stop;
use crate::map::{Vertex, orbit, twin};
use crate::shorten::Context;

/// A vertex on the boundary of the polygon.
#[derive(Clone, Copy)]
pub(super) struct Point {
    /// Its node of the interior, or the one at the top of its spur.
    pub node: u32,
    /// Its distance from that node.
    pub depth: u64,
    pub vertex: Vertex,
}

/// Consecutive points, counter-clockwise round the polygon.
#[derive(Clone, Copy)]
pub(super) enum Interval {
    Side(Side),
    /// The points at which an arc or a path may end. They are a range of [`Boundary::ends`].
    End {
        start: u32,
        len: u32,
    },
}

/// What is known of a side. All is zero until it is first listed.
#[derive(Clone, Copy, Default)]
struct Listing {
    /// How many points had entered the cache before this side last did.
    start: u64,
    len: u32,
    /// How many points at its start, and at its end, are on spurs.
    spurs: [u32; 2],
}

/// The polygon's interior, and the points round it.
pub(super) struct Boundary<'a> {
    pub context: Context<'a>,
    pub effort: &'a Effort<'a>,
    pub schema: &'a Schema<'a>,
    pub interior: Interior,
    sides: Vec<Listing>,
    cache: Vec<Point>,
    /// How many points have left the cache. It is always emptied as a whole.
    evicted: u64,
    ends: Vec<Point>,
    /// For each corner of the polygon, the result of [`Self::hole`] once that has been called.
    holes: Vec<Option<Interval>>,
}

impl<'a> Boundary<'a> {
    pub fn new(
        context: Context<'a>,
        effort: &'a Effort<'a>,
        schema: &'a Schema<'a>,
    ) -> Result<Self, Stop> {
        let (budget, count) = (context.budget, schema.leftover.len());
        let interior = Interior::new(context, schema)?;
        let (sides, holes) =
            (budget.filled(count, Listing::default())?, budget.filled(count, None)?);
        let (cache, evicted, ends) = Default::default();
        Ok(Self { context, effort, schema, interior, sides, cache, evicted, ends, holes })
    }

    /// The number of points of an interval. A side has as many as its twin, in the opposite order.
    pub fn len(&mut self, interval: Interval) -> Result<u32, Halt> {
        match interval {
            Interval::Side(side) if self.sides[side as usize].len > 0 => {
                Ok(self.sides[side as usize].len)
            }
            _ => Ok(self.list(interval)?.len() as u32),
        }
    }

    /// How many points at each end of a side that has been listed are on spurs.
    pub fn spurs(&self, side: Side) -> [u32; 2] {
        self.sides[side as usize].spurs
    }

    /// The points of an interval.
    #[inline]
    pub fn list(&mut self, interval: Interval) -> Result<&[Point], Halt> {
        if let Interval::Side(side) = interval
            && let Listing { start, len, .. } = self.sides[side as usize]
            && (len == 0 || start < self.evicted)
        {
            self.list_side(side)?;
        }
        Ok(self.listed(interval))
    }

    /// The points of the interval that was last given to [`Self::list`], which are still in the
    /// cache.
    #[inline]
    pub fn listed(&self, interval: Interval) -> &[Point] {
        match interval {
            Interval::Side(side) => {
                let Listing { start, len, .. } = self.sides[side as usize];
                &self.cache[(start - self.evicted) as usize..][..len as usize]
            }
            Interval::End { start, len } => &self.ends[start as usize..][..len as usize],
        }
    }

    fn list_side(&mut self, side: Side) -> Result<(), Halt> {
        if self.cache.len() > self.context.map.next.len() {
            self.evicted += self.cache.len() as u64;
            self.cache.clear();
        }
        let (first, leftover) = (self.cache.len(), self.schema.leftover[side as usize]);
        let before = self.descend(twin(leftover), false)?;
        self.cache[first..].reverse();
        let spurs = [before, self.descend(leftover, true)?];
        let (start, len) = (self.evicted + first as u64, self.cache.len() - first);
        self.sides[side as usize] = Listing { start, len: len as u32, spurs };
        self.effort.spend(len)
    }

    /// Lists the points from the head of `step` down to the basepoint, with the polygon on the left
    /// or on the right. Returns how many are on a spur.
    fn descend(&mut self, mut step: u32, on_left: bool) -> Result<u32, Stop> {
        let (Context { budget, metric, .. }, schema) = (self.context, self.schema);
        let node_at_head = |step: u32, on_left: bool| {
            let corner = if on_left { schema.next[step as usize] } else { twin(step) };
            self.interior.node_of[corner as usize]
        };
        let (mut top, mut depth, mut on_spur) = (None, 0, 0);
        while let Some((vertex, down)) = schema.head(step).zip(schema.onward(step)) {
            if top.is_some() {
                (depth, on_spur) = (depth + metric.weight(step), on_spur + 1);
            }
            let node = top.unwrap_or_else(|| node_at_head(step, on_left));
            budget.push(&mut self.cache, Point { node, depth, vertex })?;
            // The spur starts where another cut comes between this one and its way down.
            if node != node_at_head(twin(down), !on_left) {
                top = Some(node);
            }
            step = down;
            budget.tick(1)?;
        }
        Ok(on_spur)
    }

    /// The corners of a hole that lie in one corner of the polygon: see [`hole_corners`].
    pub fn hole(&mut self, corner: Side) -> Result<Interval, Halt> {
        if let Some(interval) = self.holes[corner as usize] {
            return Ok(interval);
        }
        let (budget, schema, start) = (self.context.budget, self.schema, self.ends.len());
        let before = self.list(Interval::Side(schema.before(corner)))?;
        let bottom = before[before.len() - 1];
        budget.push(&mut self.ends, bottom)?;
        hole_corners(schema, corner).skip(1).try_for_each(|at| self.corner(at).map(drop))?;
        budget.tick(self.ends.len() - start)?;
        let interval = self.ends_from(start)?;
        self.holes[corner as usize] = Some(interval);
        Ok(interval)
    }

    /// An interval of one point: the corner of the map on the left of a half-edge.
    pub fn corner(&mut self, corner: u32) -> Result<Interval, Stop> {
        let node = self.interior.node_of[corner as usize];
        let point = Point { node, depth: 0, vertex: self.interior.vertex_of[node as usize] };
        self.context.budget.push(&mut self.ends, point)?;
        self.ends_from(self.ends.len() - 1)
    }

    fn ends_from(&self, start: usize) -> Result<Interval, Stop> {
        let end = u32::try_from(self.ends.len()).map_err(|_| Stop::OutOfMemory)?;
        Ok(Interval::End { start: start as u32, len: end - start as u32 })
    }
}

/// The corners of a hole that lie in one corner of the polygon, counter-clockwise round the
/// polygon: from where one side ends to where the next one starts.
pub(super) fn hole_corners(schema: &Schema<'_>, corner: Side) -> impl Iterator<Item = u32> {
    let first = schema.last_spoke(schema.before(corner));
    let following = |spoke: u32| schema.next[twin(spoke) as usize];
    let others = orbit(following(first), following);
    let beside = others.take_while(move |&spoke| schema.corner_beside(spoke) == Some(corner));
    core::iter::once(first).chain(beside).map(|spoke| schema.corner_of(spoke))
}
