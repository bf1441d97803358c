//! Finds the disc that sticks out furthest across a segment of a wire. The band must go round that first.
//!
//! ```text
//!            ●  a vertex in a pocket     The discs at the ends of the wire's own portals are not enough. A
//!     ●─────╱┊╲─────●   a side           vertex just beyond the strip is as much in the way, if its disc
//!     ↑  ↑ ╰─┊─╯ ↑  ↑                    is large. The triangles beyond a side of the strip are a
//!     ○━━━━━━┿━━━━━━○   the segment      **pocket**.
//! ```
//!
//! A disc that sticks out across the segment has its centre straight to the side of it. So the search
//! sends parallel rays sideways from the whole segment, on each hand. An interval of them, a **span**, is
//! carried from triangle to triangle, and split at each vertex that it meets. It ends at an obstacle, or
//! where it is further from the segment than any disc can reach. A vertex that is near but behind an
//! obstacle is never met, which is right: its disc lies in another sheet of the universal cover.
//!
//! The search also finds where there is no room. If a disc on one hand covers a point at which the wire
//! rests on a disc of the other, the wire cannot pass between the two, and that is an overfull [`Cut`].

use alloc::vec::Vec;
use core::f64::consts::PI;

use super::{
    Attempt,
    band::{Location, Node},
    disc::{Corners, INSIDE, STEP, radius_through},
    loads::{Loads, Ray},
    portals::{Disc, Portals, Wire},
};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::geometry::{
    plane::{Plane, Point},
    straight::Sides,
    vector::{between, distance, dot, minus, nearest_share, plus, times, unit, wedge},
};
use crate::map::twin;

/// A segment crosses its own portals within a quarter turn of straight on. A portal whose heading differs
/// from the segment's by more than this belongs to another pass of the wire round the same vertex, and
/// its discs do not apply.
const MAX_MISALIGNMENT: f64 = 0.75 * PI;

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
    pub portals: &'a Portals,
    pub attempt: Attempt,
    /// A disc may stick out by so much, which is rounding.
    pub tolerance: f64,
    /// The steps that have been taken, and the cuts that have been found.
    pub work: usize,
    pub cuts: &'a mut Vec<Cut>,
    pub stack: &'a mut Vec<(Ray, [f64; 2])>,
}

/// A segment, and the worst disc so far.
struct Segment<'a> {
    nodes: [&'a Node; 2],
    direction: Point,
    length: f64,
    /// The direction of the rays on the left; on the right it is the opposite. It is not quite square to
    /// the segment, but points to the corner of the unit disc that is furthest left of it. So a ray meets
    /// the corner of a disc that sticks out most, and then its centre. With it is that corner's heading.
    ray: (Point, f64),
    /// Where along the segment they start. Since they slant, that is a little more than all of it.
    span: [f64; 2],
    /// How far the worst disc sticks out, the alignment of its portal, which breaks ties between passes
    /// round one vertex, and its furthest point.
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
        let first = from.location.portal.min(to.location.portal);
        let last = nodes.map(|node| node.location.portal + i64::from(node.location.is_in_pocket));
        let last = last[0].max(last[1]);
        let has_pockets = self.attempt != Attempt::Quick;
        for hand in [0, 1] {
            let beside = |portal: i64| Location { portal, hand, is_in_pocket: true };
            for at in first..=last {
                self.look_at_portal(segment, (at, hand), None)?;
                if has_pockets
                    && at < last
                    && self.alignment(segment, at).max(self.alignment(segment, at + 1)) > 0.0
                {
                    self.look_beside(segment, beside(at), None)?;
                }
            }
            // Where the strip bends, rays stay in it for a while, and go through portals before the first
            // node or after the last.
            for (mut at, step) in [(first, -1), (last, 1)] {
                let mut span = segment.span;
                while has_pockets
                    && let Some(through) = self.pass_portal(segment, (at, hand), step > 0, span)
                {
                    self.look_beside(segment, beside(at.min(at + step)), Some(through))?;
                    (at, span) = (at + step, through);
                    self.look_at_portal(segment, (at, hand), Some(span))?;
                }
            }
        }
        Ok(segment.worst.1)
    }

    /// Positive if a portal belongs to the same pass as a segment, and greatest if it is square to it.
    fn alignment(&self, segment: &Segment<'_>, at: i64) -> f64 {
        let (portal, more) = self.portals.get(at);
        MAX_MISALIGNMENT - (portal.heading + more - segment.nodes[0].heading).abs()
    }

    /// Considers the disc at one end of a portal. Beyond the nodes, only a `span` of rays gets there.
    fn look_at_portal(
        &mut self,
        segment: &mut Segment<'_>,
        (at, hand): (i64, usize),
        span: Option<[f64; 2]>,
    ) -> Result<(), Stop> {
        let ((portal, _), alignment) = (self.portals.get(at), self.alignment(segment, at));
        let disc = &portal.discs[hand];
        if alignment > 0.0 && span.is_none_or(|span| segment.is_in(span, disc.centre)) {
            let location = Location { portal: at, hand, is_in_pocket: false };
            self.consider(segment, disc, (location, span.is_none()), alignment)?;
        }
        self.work += 1;
        self.budget.tick(1)
    }

    /// How far from a side the wire can be, and still meet a disc that is on the left of that side. At
    /// worst, all the wires that the ray has `crossed`, all those on the side and all that overhang it
    /// are packed in between.
    fn range(&self, side: u32, crossed: f64) -> f64 {
        let (free, load) = (&self.plane.free, self.loads.side(side));
        let [tail, head] = [side, twin(side)].map(|end| self.loads.vertex(free, end).factor);
        ((crossed + load.across + load.along + self.wire.margin).max(0.0) * tail.max(head)
            + load.overhang)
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
        let (portal, _) = self.portals.get(at);
        if portal.side == NONE || self.alignment(segment, at) <= 0.0 {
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
        location: Location,
        span: Option<[f64; 2]>,
    ) -> Result<(), Stop> {
        let (Location { portal: at, hand, .. }, mut is_between) = (location, span.is_none());
        let span = span.unwrap_or(segment.span);
        let (plane, wire, free) = (self.plane, self.wire, &self.plane.free);
        let (given, last) = ((plane, self.loads), wire.sides.len() as i64);
        // A disc is cut down for an end of the wire if either portal of this triangle faces that end.
        let disc = |portals: &Portals, vertex: (u32, f64)| {
            let [before, after] = [at, at + 1].map(|at| portals.disc(given, wire, at, vertex));
            if before.radius < after.radius { before } else { after }
        };
        let end = wire.ends.and_then(|ends| ends.into_iter().zip([0, last]).find(|it| it.1 == at));
        if let Some((end, _)) = end.filter(|(end, _)| !end.is_vertex) {
            // A path ends inside a triangle, and may leave it in any direction. So its corners and sides
            // have no fixed hand: each is tried on both, and counts on the one where it lies.
            is_between = false;
            let portals = [at, at + 1].map(|at| self.portals.get(at).0.side / 2);
            for side in free.round(end.side) {
                if portals.contains(&(free.next(side) / 2)) || last == 0 {
                    self.consider(
                        segment,
                        &disc(self.portals, (side, 0.0)),
                        (location, false),
                        0.0,
                    )?;
                }
                if !portals.contains(&(side / 2)) {
                    let ray = Ray { side: twin(side), crossed: 0.0, to_ends: [0.0; 2] };
                    self.budget.push(self.stack, (ray, span))?;
                }
            }
        } else if let Some(ray) = self.portals.pocket(given, wire, at, hand) {
            self.budget.push(self.stack, (ray, span))?;
        }

        // Follow the rays through the pocket.
        while let Some((ray, span)) = self.stack.pop() {
            let [tail, head] = [ray.side, twin(ray.side)].map(|side| plane.scaled(side));
            let ends = if hand == 0 { [tail, head] } else { [head, tail] };
            let Some((span, offsets)) = segment.clip(ends, span) else { continue };
            let [a, b] = offsets.map(|offset| sign(hand) * offset);
            if a.min(b) > self.range(ray.side, ray.crossed) {
                continue;
            } else if free.is_hole(ray.side) {
                self.check_wall(segment, ray, hand)?;
                continue;
            }
            let (rays, depth) = self.loads.onward(free, ray);
            let apex = free.previous(ray.side);
            if segment.is_in(span, plane.scaled(apex)) {
                self.consider(
                    segment,
                    &disc(self.portals, (apex, depth)),
                    (location, is_between),
                    0.0,
                )?;
            }
            self.budget.extend(self.stack, &rays.map(|ray| (ray, span)))?;
            self.work += 1;
            self.budget.tick(1)?;
        }
        Ok(())
    }

    /// Notes a disc if it is the worst so far. If it `is_between` the two nodes along the strip, the wire
    /// must have it on this hand, so it counts even if the segment now passes its centre on the wrong side.
    #[inline]
    fn consider(
        &mut self,
        segment: &mut Segment<'_>,
        disc: &Disc,
        (location, is_between): (Location, bool),
        alignment: f64,
    ) -> Result<(), Stop> {
        let hand = location.hand;
        let offset = sign(hand) * segment.offset(disc.centre);
        if disc.side == NONE || INSIDE * offset >= disc.radius || offset <= 0.0 && !is_between {
            return Ok(());
        }
        let support = if location.is_in_pocket {
            None
        } else {
            self.portals.support((location.portal, hand), segment.ray, self.attempt)
        };
        let ray = support.map_or(segment.ray.0, |vector| times(vector, 1.0 / disc.radius));
        // Does it cover a node that rests on the other hand?
        if support.is_none() && offset > 0.0 {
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
        let key = [-sign(hand) * segment.offset(point), alignment];
        let span = -self.tolerance..=segment.length + self.tolerance;
        if key > segment.worst.0
            && wedge(segment.direction, ray) > 0.0
            && span.contains(&segment.along(ray, disc.centre))
        {
            segment.worst = (key, Some(Node { point, heading: 0.0, location, disc: *disc }));
        }
        Ok(())
    }

    /// A ray has met a side of an obstacle. A taut wire that keeps out of the discs at its two ends keeps
    /// off all of it, unless a disc on the other hand pushes the wire in between them. There is then no
    /// room, and the cut runs from the centre of that disc straight to the side.
    fn check_wall(&mut self, segment: &Segment<'_>, ray: Ray, hand: usize) -> Result<(), Stop> {
        let (plane, side) = (self.plane, twin(ray.side));
        if plane.input(side) == NONE {
            return Ok(());
        }
        let [from, to] = [side, ray.side].map(|side| plane.scaled(side));
        let [x, y] = unit(minus(to, from));
        let needed = ray.crossed + self.loads.side(side).along + self.wire.margin;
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
