//! Finds the disc that sticks out furthest across a segment of a wire.
//!
//! It may be round a vertex of the strip, or round one in the **pocket** of triangles beyond a side of
//! the strip. So the search looks sideways from the segment, along parallel rays, for as far as any
//! disc could reach.
//!
//! ```text
//!            ●  a vertex in a pocket
//!     ●─────╱┊╲─────●   the side of the strip
//!     ↑  ↑ ╰─┊─╯ ↑  ↑
//!     ○━━━━━━┿━━━━━━○   the segment
//! ```

use alloc::vec::Vec;
use core::f64::consts::PI;

use super::{
    band::{Found, Node},
    disc::{Corners, INSIDE, STEP, radius_through, rim},
    loads::{Depth, Loads},
    sleeve::{Disc, Sleeve, Wire},
};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::geometry::{
    plane::{Plane, Point},
    straight::Sides,
    vector::{between, distance, dot, minus, nearest_share, plus, times, unit, wedge},
};
use crate::map::twin;

/// A segment has nothing to do with a portal whose heading differs by more than this. It is beside
/// another turn of the strip.
const ASIDE: f64 = 0.75 * PI;

/// A straight line across a wire that is too short for the discs at its ends.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    /// The first end is at the tail of its side. The second is too, or else it is along that side.
    pub sides: [u32; 2],
    pub points: [Point; 2],
    pub needed: f64,
    /// The factor by which the discs must shrink.
    pub factor: f64,
}

impl Cut {
    pub fn between([first, second]: [&Disc; 2]) -> Self {
        let (points, needed) = ([first.centre, second.centre], first.needed + second.needed);
        let factor = radius_through(points[0], points[1]) / needed * (1.0 - 1e-7);
        Self { sides: [first.side, second.side], points, needed, factor }
    }
}

/// What all the searches along one wire share.
pub(super) struct Search<'a> {
    pub budget: &'a Budget<'a>,
    pub plane: &'a Plane,
    pub loads: &'a Loads,
    pub corners: &'a Corners,
    pub wire: &'a Wire<'a>,
    pub sleeve: &'a Sleeve,
    /// A disc may stick out by so much, which is rounding.
    pub tolerance: f64,
    /// The steps that have been taken, and the cuts that have been found.
    pub work: usize,
    pub cuts: &'a mut Vec<Cut>,
    pub stack: &'a mut Vec<(Depth, [f64; 2])>,
}

/// A segment, and the worst disc so far.
struct Segment<'a> {
    nodes: [&'a Node; 2],
    direction: Point,
    length: f64,
    /// The rays go this way on the left, and the opposite way on the right. It is the rim at a heading.
    ray: (Point, f64),
    /// They start a little before the segment and end a little after it.
    span: [f64; 2],
    /// How far it sticks out, how well its portal suits the segment, and its furthest point.
    worst: ([f64; 2], Option<Node>),
}

fn sign(hand: usize) -> f64 {
    if hand == 0 { 1.0 } else { -1.0 }
}

impl Segment<'_> {
    /// How far along the segment the ray through a point starts.
    fn along(&self, ray: Point, point: Point) -> f64 {
        wedge(minus(point, self.nodes[0].point), ray) / wedge(self.direction, ray)
    }

    fn is_in(&self, [first, last]: [f64; 2], point: Point) -> bool {
        (first..=last).contains(&self.along(self.ray.0, point))
    }

    /// How far a point is to the left.
    fn offset(&self, point: Point) -> f64 {
        wedge(self.direction, minus(point, self.nodes[0].point))
    }

    /// The rays of a span that meet the line between two points, and the offsets of the first and the last.
    fn clip(&self, [from, to]: [Point; 2], span: [f64; 2]) -> Option<([f64; 2], [f64; 2])> {
        let [start, end] = [from, to].map(|point| self.along(self.ray.0, point));
        let span = [span[0].max(start), span[1].min(end)];
        let offset = |along: f64| self.offset(between(from, to, (along - start) / (end - start)));
        (span[0] < span[1]).then(|| (span, span.map(offset)))
    }
}

impl Search<'_> {
    /// The point that the wire must go round first, between two nodes, if there is one.
    pub fn worst(&mut self, nodes: [&Node; 2]) -> Result<Option<Node>, Stop> {
        let [from, to] = nodes;
        let length = distance(from.point, to.point);
        if length == 0.0 {
            return Ok(None);
        }
        let more = STEP * (from.disc.radius.max(to.disc.radius) + self.wire.margin);
        let segment = &mut Segment {
            nodes,
            direction: unit(minus(to.point, from.point)),
            length,
            ray: self.corners.beside(from.heading),
            span: [-more, length + more],
            worst: ([self.tolerance, 0.0], None),
        };
        let first = from.found.portal.min(to.found.portal);
        let last = nodes.map(|node| node.found.portal + i64::from(node.found.is_in_pocket));
        let last = last[0].max(last[1]);
        for hand in [0, 1] {
            let found = |portal: i64| Found { portal, hand, is_in_pocket: true };
            for at in first..=last {
                self.look_at_portal(segment, (at, hand), None)?;
                if at < last && self.suits(segment, at).max(self.suits(segment, at + 1)) > 0.0 {
                    self.look_beside(segment, found(at), None)?;
                }
            }
            // The rays may also slant on through the strip, beyond either node.
            for (mut at, step) in [(first, -1), (last, 1)] {
                let mut span = segment.span;
                while let Some(through) = self.pass_portal(segment, (at, hand), step > 0, span) {
                    self.look_beside(segment, found(at.min(at + step)), Some(through))?;
                    (at, span) = (at + step, through);
                    self.look_at_portal(segment, (at, hand), Some(span))?;
                }
            }
        }
        Ok(segment.worst.1)
    }

    /// How well the heading of a portal suits a segment. It is negative if it does not at all.
    fn suits(&self, segment: &Segment<'_>, at: i64) -> f64 {
        let (portal, more) = self.sleeve.portal(at);
        ASIDE - (portal.heading + more - segment.nodes[0].heading).abs()
    }

    /// Considers the disc at one end of a portal. Beyond the nodes, only a `span` of rays gets there.
    fn look_at_portal(
        &mut self,
        segment: &mut Segment<'_>,
        (at, hand): (i64, usize),
        span: Option<[f64; 2]>,
    ) -> Result<(), Stop> {
        let ((portal, more), suits) = (self.sleeve.portal(at), self.suits(segment, at));
        let disc = &portal.discs[hand];
        if suits > 0.0 && span.is_none_or(|span| segment.is_in(span, disc.centre)) {
            let sector = portal.sectors[hand].map(|heading| heading + more);
            let found = Found { portal: at, hand, is_in_pocket: false };
            self.consider(segment, disc, (found, span.is_none()), (sector, suits))?;
        }
        self.work += 1;
        self.budget.tick(1)
    }

    /// How far from a side the wire can be, and still meet a disc that is on the left of that side.
    fn range(&self, side: u32, passed: f64) -> f64 {
        let (free, load) = (&self.plane.free, self.loads.side(side));
        let [tail, head] = [side, twin(side)].map(|end| self.loads.vertex(free, end).factor);
        ((passed + load.across + load.along + self.wire.margin).max(0.0) * tail.max(head)
            + load.reach)
            / INSIDE
    }

    /// The rays of a span that go through a portal, forward or back, and may meet a disc beyond it.
    fn pass_portal(
        &self,
        segment: &Segment<'_>,
        (at, hand): (i64, usize),
        forward: bool,
        span: [f64; 2],
    ) -> Option<[f64; 2]> {
        let (portal, _) = self.sleeve.portal(at);
        if portal.side == NONE || self.suits(segment, at) <= 0.0 {
            return None;
        }
        let [left, right] = portal.discs.map(|disc| disc.centre);
        let ends = if forward == (hand == 0) { [left, right] } else { [right, left] };
        let (span, [a, b]) = segment.clip(ends, span)?;
        let range = self.range(if forward { portal.side } else { twin(portal.side) }, 0.0);
        let range = range.max(portal.discs[hand].radius / INSIDE);
        ((sign(hand) * a).min(sign(hand) * b) <= range).then_some(span)
    }

    /// Looks out of the triangle after a portal, on one hand. Beyond the nodes, only a `span` of rays
    /// gets there.
    fn look_beside(
        &mut self,
        segment: &mut Segment<'_>,
        found: Found,
        span: Option<[f64; 2]>,
    ) -> Result<(), Stop> {
        let (Found { portal: at, hand, .. }, mut is_own) = (found, span.is_none());
        let span = span.unwrap_or(segment.span);
        let (plane, wire, free) = (self.plane, self.wire, &self.plane.free);
        let (given, last) = ((plane, self.loads), wire.sides.len() as i64);
        let whole = ([f64::NEG_INFINITY, f64::INFINITY], 0.0);
        // The clamp at an end holds for the portals that face it, and the triangles before those.
        let disc = |sleeve: &Sleeve, vertex: (u32, f64)| {
            let [before, after] = [at, at + 1].map(|at| sleeve.disc(given, wire, at, vertex));
            if before.radius < after.radius { before } else { after }
        };
        let end = wire.ends.and_then(|ends| ends.into_iter().zip([0, last]).find(|it| it.1 == at));
        if let Some((end, _)) = end.filter(|(end, _)| !end.is_vertex) {
            // Round the end of a path, only geometry says what is on which hand.
            is_own = false;
            let portals = [at, at + 1].map(|at| self.sleeve.portal(at).0.side / 2);
            for side in free.round(end.side) {
                if portals.contains(&(free.next(side) / 2)) || last == 0 {
                    self.consider(segment, &disc(self.sleeve, (side, 0.0)), (found, false), whole)?;
                }
                if !portals.contains(&(side / 2)) {
                    let way = Depth { side: twin(side), passed: 0.0, to_ends: [0.0; 2] };
                    self.budget.push(self.stack, (way, span))?;
                }
            }
        } else if let Some(way) = self.sleeve.pocket(given, wire, at, hand) {
            self.budget.push(self.stack, (way, span))?;
        }

        while let Some((way, span)) = self.stack.pop() {
            let [tail, head] = [way.side, twin(way.side)].map(|side| plane.scaled(side));
            let ends = if hand == 0 { [tail, head] } else { [head, tail] };
            let Some((span, offsets)) = segment.clip(ends, span) else { continue };
            let [a, b] = offsets.map(|offset| sign(hand) * offset);
            if a.min(b) > self.range(way.side, way.passed) {
                continue;
            } else if free.is_hole(way.side) {
                self.check_wall(segment, way, hand)?;
                continue;
            }
            let (ways, depth) = self.loads.onward(free, way);
            let apex = free.previous(way.side);
            if segment.is_in(span, plane.scaled(apex)) {
                self.consider(segment, &disc(self.sleeve, (apex, depth)), (found, is_own), whole)?;
            }
            self.budget.extend(self.stack, &ways.map(|way| (way, span)))?;
            self.work += 1;
            self.budget.tick(1)?;
        }
        Ok(())
    }

    /// Notes a disc if it is the worst so far. One that `is_own`, between the nodes' portals, counts
    /// even if its centre is on the wrong side.
    #[inline]
    fn consider(
        &mut self,
        segment: &mut Segment<'_>,
        disc: &Disc,
        (found, is_own): (Found, bool),
        ([least, most], suits): ([f64; 2], f64),
    ) -> Result<(), Stop> {
        let hand = found.hand;
        let offset = sign(hand) * segment.offset(disc.centre);
        if disc.side == NONE || INSIDE * offset >= disc.radius || offset <= 0.0 && !is_own {
            return Ok(());
        }
        let heading = segment.ray.1.max(least).min(most);
        let ray = if heading == segment.ray.1 { segment.ray.0 } else { rim(heading) };
        if heading == segment.ray.1 && offset > 0.0 {
            for node in segment.nodes.into_iter().filter(|node| node.is_on_hand(1 - hand)) {
                let inner = disc.radius - self.tolerance;
                if INSIDE * distance(disc.centre, node.point) < inner
                    && radius_through(disc.centre, node.point) < inner
                    && disc.centre != node.disc.centre
                {
                    return self.budget.push(self.cuts, Cut::between([&node.disc, disc]));
                }
            }
        }
        let point = minus(disc.centre, times(ray, sign(hand) * disc.radius));
        let key = [-sign(hand) * segment.offset(point), suits];
        let span = -self.tolerance..=segment.length + self.tolerance;
        if key > segment.worst.0
            && wedge(segment.direction, ray) > 0.0
            && span.contains(&segment.along(ray, disc.centre))
        {
            segment.worst = (key, Some(Node { point, heading: 0.0, found, disc: *disc }));
        }
        Ok(())
    }

    /// The discs at the ends of an obstacle's side keep the wire off all of it, unless one on the other
    /// hand pushes the wire in between.
    fn check_wall(&mut self, segment: &Segment<'_>, way: Depth, hand: usize) -> Result<(), Stop> {
        let (plane, side) = (self.plane, twin(way.side));
        if plane.input(side) == NONE {
            return Ok(());
        }
        let [from, to] = [side, way.side].map(|side| plane.scaled(side));
        let [x, y] = unit(minus(to, from));
        let needed = way.passed + self.loads.side(side).along + self.wire.margin;
        for Node { point, disc, .. } in
            segment.nodes.into_iter().filter(|it| it.is_on_hand(1 - hand))
        {
            let [height, away] = [*point, disc.centre].map(|at| dot([-y, x], minus(at, from)));
            let share = nearest_share(from, to, disc.centre);
            if height < needed * self.loads.vertex(&plane.free, disc.side).factor - self.tolerance
                && away > self.tolerance
                && 0.0 < share
                && share < 1.0
            {
                let needed = needed + disc.needed;
                let points = [disc.centre, plus(disc.centre, times([y, -x], away))];
                let factor = INSIDE * away / needed;
                self.budget
                    .push(self.cuts, Cut { sides: [disc.side, side], points, needed, factor })?;
            }
        }
        Ok(())
    }
}
