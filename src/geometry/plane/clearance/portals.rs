//! The sides that one wire crosses, with the disc that it must keep out of at each end of each.
//!
//! ```text
//!        │ ● │   hand 0      As in the funnel algorithm, each such side is a **portal**. The radius
//!        ╰─┃─╯               of a disc is the vertex's own, plus the thickness of the wires that
//!    ○─────╂─────▶           cross the portal nearer to that vertex, plus the wire's own margin.
//!        ╭─┃─╮
//!        │ ● │   hand 1
//! ```
//!
//! A **heading** is a direction as an angle that is not reduced modulo a full turn. A wire may pass one
//! vertex several times, as a spiral does, with another radius each time. The points are then the same,
//! and only the headings tell those passes apart.

use alloc::vec::Vec;
use core::f64::consts::FRAC_PI_2;

use super::{
    Attempt,
    disc::{INSIDE, heading, radius_through, rim},
    loads::{Loads, Ray},
    search::Cut,
};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::geometry::{
    plane::{Plane, Point},
    straight::Sides,
    vector::{distance, minus, plus, times, wedge},
};
use crate::map::twin;

/// The share of its margin that a wire may give up, to stay apart from others with the same end.
const APART: f64 = 0.005;

/// A wire, a closed curve or a path that is to be pulled taut.
#[derive(Clone, Copy)]
pub(super) struct Wire<'a> {
    /// The sides that it crosses, and the thickness on its left and on its right on each, if any.
    pub sides: &'a [u32],
    pub beside: &'a [[f64; 2]],
    /// How far it keeps from an obstacle that is next to it: the gap and half its width.
    pub margin: f64,
    pub ends: Option<[End; 2]>,
    /// If it runs along an edge, the rays that leave it to its left and its right.
    pub along: Option<[Ray; 2]>,
}

#[derive(Clone, Copy)]
pub(super) struct End {
    pub point: Point,
    /// A side of its triangle. An arc ends at the tail of that, and a path anywhere.
    pub side: u32,
    pub is_vertex: bool,
    /// The thickness of the other wires that end there.
    pub shared: f64,
}

/// A disc round the tail of a side.
#[derive(Clone, Copy, Default)]
pub(super) struct Disc {
    /// `NONE` where there is no obstacle: at an end of the wire, or on the frame.
    pub side: u32,
    pub centre: Point,
    /// The radius that the gaps and widths ask for, and the one that it has.
    pub needed: f64,
    pub radius: f64,
}

/// A side that the wire crosses, or one of its ends.
#[derive(Clone, Copy, Default)]
pub(super) struct Portal {
    pub side: u32,
    /// The heading straight across it. It grows by a whole turn with each turn of the strip.
    pub heading: f64,
    /// The thickness of the wires that cross it on this wire's left, and on its right.
    pub beside: [f64; 2],
    /// The discs at its left end and at its right end.
    pub discs: [Disc; 2],
    /// For each of those, how far back and how far on the nearest portal is that has a smaller disc
    /// round the same vertex, or 0 if there is none. See [`Portals::support`].
    smaller: [[i64; 2]; 2],
}

#[derive(Default)]
pub(super) struct Portals {
    /// An open wire has its ends first and last.
    pub list: Vec<Portal>,
    /// The whole angle by which a closed one turns.
    pub turn: f64,
    /// For each end, how many portals in a row face it: they have it on the side that the wire comes
    /// from. Beyond those the wire has turned back, and a disc that covers the end is no obstacle to
    /// setting out.
    facing: [usize; 2],
}

impl Portals {
    pub fn load(
        &mut self,
        budget: &Budget,
        (plane, loads): (&Plane, &Loads),
        wire: &Wire<'_>,
    ) -> Result<(), Stop> {
        let ends_of = |side: u32| [side, twin(side)].map(|side| plane.scaled(side));
        let is_behind = |side: u32, point: Point| {
            let [left, right] = ends_of(side);
            wedge(minus(right, left), minus(point, left)) < 0.0
        };
        self.facing = wire.ends.map_or([0; 2], |[first, last]| {
            let (forward, back) = (wire.sides.iter(), wire.sides.iter().rev());
            let forward = forward.take_while(|&&side| is_behind(side, first.point));
            [forward.count(), back.take_while(|&&side| is_behind(twin(side), last.point)).count()]
        });
        let across = |side: u32, near: f64| {
            let [left, right] = ends_of(side);
            heading(left, right, near - FRAC_PI_2) + FRAC_PI_2
        };
        let end = |end: End, heading: f64| {
            let discs = [Disc { side: NONE, centre: end.point, ..Disc::default() }; 2];
            Portal { side: NONE, heading, discs, ..Portal::default() }
        };
        let start = match (wire.sides.first(), wire.ends) {
            (Some(&side), _) => across(side, 0.0),
            (None, ends) => ends.map_or(0.0, |[first, last]| heading(first.point, last.point, 0.0)),
        };

        budget.reset(&mut self.list, wire.sides.len() + 2)?;
        self.list.extend(wire.ends.map(|[first, _]| end(first, start)));
        let mut heading = start;
        for (at, &side) in wire.sides.iter().enumerate() {
            heading = across(side, heading);
            let beside = wire.beside.get(at).copied().unwrap_or_default();
            let discs = [(side, beside[0]), (twin(side), beside[1])]
                .map(|vertex| self.disc((plane, loads), wire, at as i64 + 1, vertex));
            self.list.push(Portal { side, heading, beside, discs, ..Portal::default() });
            budget.tick(1)?;
        }
        self.list.extend(wire.ends.map(|[_, last]| end(last, heading)));
        self.turn = if wire.ends.is_none() { across(wire.sides[0], heading) - start } else { 0.0 };
        (0..2).for_each(|hand| self.link_to_smaller(hand, wire.ends.is_none()));
        Ok(())
    }

    /// The disc round the tail of a side, which has this depth and is found at the portal `at`.
    ///
    /// A wire cannot set out from inside a disc. So one that would cover an end which it faces is cut
    /// down, until that end is on its rim.
    pub fn disc(
        &self,
        (plane, loads): (&Plane, &Loads),
        wire: &Wire<'_>,
        at: i64,
        (side, depth): (u32, f64),
    ) -> Disc {
        let (centre, load) = (plane.scaled(side), loads.vertex(&plane.free, side));
        if plane.input(side) == NONE {
            return Disc { side: NONE, centre, ..Disc::default() };
        }
        let needed = load.radius + depth + wire.margin;
        let mut radius = needed * load.factor;
        let steps = [at, wire.sides.len() as i64 + 1 - at];
        for (which, end) in wire.ends.iter().flatten().enumerate() {
            if steps[which] <= self.facing[which] as i64
                && INSIDE * distance(centre, end.point) < needed
            {
                // Wires that share the end would all get one radius, and lie on one another. So the less
                // each needs, the further it stays within the rim.
                let most = radius_through(centre, end.point);
                let within = APART * most.min(wire.margin) * end.shared / (needed + end.shared);
                radius = radius.min(most - within);
            }
        }
        Disc { side, centre, needed, radius }
    }

    /// The cuts from an end of an arc to a vertex that it faces, if the wires between do not fit.
    pub fn cuts_at_ends(&self, wire: &Wire<'_>) -> impl Iterator<Item = Cut> {
        let inner = &self.list[wire.ends.map_or(0..0, |_| 1..self.list.len() - 1)];
        let facing = [&inner[..self.facing[0]], &inner[inner.len() - self.facing[1]..]];
        wire.ends.into_iter().flatten().zip(facing).flat_map(|(end, portals)| {
            let discs = portals.iter().flat_map(|it| it.discs.into_iter().zip(it.beside));
            discs.filter(|(disc, beside)| disc.side != NONE && *beside > 0.0).filter_map(
                move |(disc, _)| {
                    let (sides, points) = ([disc.side, end.side], [disc.centre, end.point]);
                    let cut = Cut { sides, points, needed: disc.needed, factor: 1.0 };
                    (0.0 < cut.length() && cut.length() < cut.needed).then_some(cut)
                },
            )
        })
    }

    /// The portal with any number, and the angle to add to its heading. The numbers of a closed
    /// wire go on round it, and each lap adds the wire's whole turn.
    #[inline]
    pub fn get(&self, at: i64) -> (&Portal, f64) {
        let count = self.list.len() as i64;
        if (0..count).contains(&at) {
            return (&self.list[at as usize], 0.0);
        }
        (&self.list[at.rem_euclid(count) as usize], at.div_euclid(count) as f64 * self.turn)
    }

    /// Sets [`Portal::smaller`] on one hand. Each search jumps along the links that are already set, so
    /// all take linear time.
    fn link_to_smaller(&mut self, hand: usize, is_closed: bool) {
        let count = self.list.len() as i64;
        for (which, way) in [-1, 1].into_iter().enumerate() {
            // The links of a closed wire may lead past its start, so they take a second lap.
            for step in i64::from(!is_closed)..count * (1 + i64::from(is_closed)) {
                let at = if way < 0 { step % count } else { count - 1 - step % count };
                let (own, mut link) = (self.list[at as usize].discs[hand], way);
                while link != 0 {
                    let other = self.get(at + link).0;
                    let (disc, further) = (&other.discs[hand], other.smaller[hand][which]);
                    let is_same = disc.side != NONE && disc.centre == own.centre;
                    if is_same && disc.radius < own.radius * (1.0 - 1e-9) {
                        break;
                    }
                    link = if is_same && further != 0 { link + further } else { 0 };
                }
                self.list[at as usize].smaller[hand][which] = link;
            }
        }
    }

    /// The point of a portal's disc that is furthest out for a wire with some heading, as a vector from
    /// the centre, to the left. It is `None` if that is the usual point, a radius straight to the side.
    ///
    /// Where wires cross beside a vertex, their radii change from one portal to the next. The disc is
    /// then taken as a sum of rings, one for each step in the radius. Each ring covers only the sector
    /// of the portals that have it, and beyond that gives its nearer end. So two wires that step inwards
    /// together, because a third has left from under them, stay parallel. They would not if each cut
    /// straight from its larger disc to its smaller one.
    pub fn support(
        &self,
        (mut at, hand): (i64, usize),
        (ray, heading): (Point, f64),
        attempt: Attempt,
    ) -> Option<Point> {
        let (portal, more) = self.get(at);
        if portal.smaller[hand] == [0; 2] {
            return None;
        }
        // Headings grow round a vertex on the left, and fall round one on the right.
        let grows = heading > portal.heading + more;
        let (which, mut ends) = (usize::from(grows == (hand == 0)), None);
        loop {
            let own = self.get(at).0;
            let (radius, link) = (own.discs[hand].radius, own.smaller[hand][which]);
            let (last, more) = self.get(at + link - link.signum());
            let beyond = (heading - last.heading - more) * if grows { 1.0 } else { -1.0 };
            if link == 0 || beyond <= 0.0 {
                return ends.map(|ends| plus(ends, times(ray, radius)));
            } else if attempt == Attempt::Sharp {
                return Some(times(rim(last.heading + more), radius));
            }
            at += link;
            let ring = radius - self.get(at).0.discs[hand].radius;
            let end = times(rim(last.heading + more), if beyond < FRAC_PI_2 { ring } else { 0.0 });
            ends = Some(plus(ends.unwrap_or_default(), end));
        }
    }

    /// The ray that leaves the wire between the portal `at` and the next, on one hand. A triangle of the
    /// strip has one side that is no portal, so there is a ray on only one hand, except at the ends.
    pub fn pocket(
        &self,
        (plane, loads): (&Plane, &Loads),
        wire: &Wire<'_>,
        at: i64,
        hand: usize,
    ) -> Option<Ray> {
        let (free, [before, after]) = (&plane.free, [at, at + 1].map(|at| self.get(at).0));
        // The side as the triangle has it, which runs with the wire on the right and against it on the left.
        let inner = match (before.side, after.side) {
            (NONE, NONE) => return wire.along.map(|ways| ways[hand]),
            (NONE, side) => free.round(twin(side))[1 + hand],
            (side, _) => free.round(side)[2 - hand],
        };
        if twin(inner) == after.side {
            return None;
        }
        // As in `Loads::onward`: of the wires beside this one on a portal, those that cut the corner go
        // out by the same side as the ray, and it must cross the others.
        let beside =
            if hand == 0 { [before, after] } else { [after, before] }.map(|it| it.beside[hand]);
        let cutting = [loads.side(free.next(inner)).cutting, loads.side(inner).cutting];
        let to_ends = [beside[0].min(cutting[0]), beside[1].min(cutting[1])];
        let crossed = (beside[0] - to_ends[0]).max(beside[1] - to_ends[1]);
        Some(Ray { side: twin(inner), crossed, to_ends })
    }
}
