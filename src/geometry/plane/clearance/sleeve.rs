//! The strip of one wire, with the disc that the wire must keep out of round each of its vertices.
//!
//! Each side that the wire crosses is a **portal**, with a disc at either end. The radius of a disc
//! is the wire's own margin, plus the thickness of the wires between it and that vertex, plus the
//! vertex's own radius. A **heading** is a direction as an angle that is not reduced modulo a full
//! turn, so it tells apart the turns of a strip that spirals round a vertex.

use alloc::vec::Vec;
use core::f64::consts::FRAC_PI_2;

use super::{
    disc::{INSIDE, heading, radius_through},
    loads::{Depth, Loads},
};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::geometry::{
    plane::{Plane, Point},
    straight::Sides,
    vector::{distance, minus, wedge},
};
use crate::map::twin;

/// A wire, a closed curve or a path that is to be pulled taut.
#[derive(Clone, Copy)]
pub(super) struct Wire<'a> {
    /// The sides that it crosses, and the thickness on its left and on its right on each, if any.
    pub sides: &'a [u32],
    pub beside: &'a [[f64; 2]],
    /// How far it keeps from an obstacle that is next to it: the gap and half its width.
    pub margin: f64,
    pub ends: Option<[End; 2]>,
    /// If it runs along an edge, the ways out to its left and its right.
    pub along: Option<[Depth; 2]>,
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
    pub beside: [f64; 2],
    /// The discs at its left end and at its right end.
    pub discs: [Disc; 2],
    /// The least and the greatest heading at which each holds. Where wires cross, the depth of a
    /// vertex changes on the way round it, and each radius holds only for its own sector.
    pub sectors: [[f64; 2]; 2],
}

#[derive(Default)]
pub(super) struct Sleeve {
    /// An open wire has its ends first and last.
    pub portals: Vec<Portal>,
    /// The whole angle by which a closed one turns.
    pub turn: f64,
    /// For each end, how many portals in a row face it.
    facing: [usize; 2],
}

impl Sleeve {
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

        budget.reset(&mut self.portals, wire.sides.len() + 2)?;
        self.portals.extend(wire.ends.map(|[first, _]| end(first, start)));
        let mut heading = start;
        for (at, &side) in wire.sides.iter().enumerate() {
            heading = across(side, heading);
            let beside = wire.beside.get(at).copied().unwrap_or_default();
            let discs = [(side, beside[0]), (twin(side), beside[1])]
                .map(|vertex| self.disc((plane, loads), wire, at as i64 + 1, vertex));
            self.portals.push(Portal { side, heading, beside, discs, ..Portal::default() });
            budget.tick(1)?;
        }
        self.portals.extend(wire.ends.map(|[_, last]| end(last, heading)));
        self.turn = if wire.ends.is_none() { across(wire.sides[0], heading) - start } else { 0.0 };
        (0..2).for_each(|hand| self.set_sectors(hand, wire.ends.is_none()));
        Ok(())
    }

    /// The disc round the tail of a side, which has this depth and is found at the portal `at`. No
    /// disc holds an end of the wire that faces it.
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
            // Wires that share the end still get different radii.
            let most = needed + end.shared;
            if steps[which] <= self.facing[which] as i64
                && INSIDE * distance(centre, end.point) < most
            {
                radius = radius.min(radius_through(centre, end.point) * (needed / most));
            }
        }
        Disc { side, centre, needed, radius }
    }

    /// The portal with any number, and the angle to add to its heading. The numbers of a closed
    /// wire go on round it, and each lap adds the wire's whole turn.
    #[inline]
    pub fn portal(&self, at: i64) -> (&Portal, f64) {
        let count = self.portals.len() as i64;
        if (0..count).contains(&at) {
            return (&self.portals[at as usize], 0.0);
        }
        (&self.portals[at.rem_euclid(count) as usize], at.div_euclid(count) as f64 * self.turn)
    }

    /// Between two portals at one vertex the lesser radius holds, and before the first and after the
    /// last each holds without limit.
    fn set_sectors(&mut self, hand: usize, is_closed: bool) {
        let count = self.portals.len() as i64;
        for way in [1, -1] {
            // Headings grow round a vertex on the left, and fall round one on the right.
            let bound = usize::from((way < 0) == (hand == 0));
            let endless = if bound == 0 { f64::NEG_INFINITY } else { f64::INFINITY };
            self.portals.iter_mut().for_each(|portal| portal.sectors[hand][bound] = endless);
            for step in i64::from(!is_closed)..count * (1 + i64::from(is_closed)) {
                let at = if way > 0 { step % count } else { count - 1 - step % count };
                let (own, (other, more)) = (&self.portals[at as usize], self.portal(at - way));
                let [disc, before] = [own, other].map(|portal| portal.discs[hand]);
                let limit = if before.side == NONE || before.centre != disc.centre {
                    endless
                } else if (before.radius - disc.radius).abs() <= 1e-9 * disc.radius {
                    other.sectors[hand][bound] + more
                } else if before.radius > disc.radius {
                    other.heading + more
                } else {
                    own.heading
                };
                self.portals[at as usize].sectors[hand][bound] = limit;
            }
        }
    }

    /// The way out of the triangle after the portal `at`, across its side on one hand, if it has one.
    pub fn pocket(
        &self,
        (plane, loads): (&Plane, &Loads),
        wire: &Wire<'_>,
        at: i64,
        hand: usize,
    ) -> Option<Depth> {
        let (free, [before, after]) = (&plane.free, [at, at + 1].map(|at| self.portal(at).0));
        // The side as the triangle has it, which runs with the wire on the right and against it on the left.
        let inner = match (before.side, after.side) {
            (NONE, NONE) => return wire.along.map(|ways| ways[hand]),
            (NONE, side) => free.round(twin(side))[1 + hand],
            (side, _) => free.round(side)[2 - hand],
        };
        if twin(inner) == after.side {
            return None;
        }
        let beside =
            if hand == 0 { [before, after] } else { [after, before] }.map(|it| it.beside[hand]);
        let round = [free.next(inner), inner].map(|corner| loads.side(corner).round);
        let to_ends = [0, 1].map(|end| beside[end].min(round[end]));
        let passed = (beside[0] - to_ends[0]).max(beside[1] - to_ends[1]);
        Some(Depth { side: twin(inner), passed, to_ends })
    }
}
