//! Wires that keep a clearance, and are the shortest that do.
//!
//! A wire must keep out of a disc round each corner of an obstacle. Its radius is the gaps and widths
//! of all that lies between that corner and the wire. If each wire is the shortest of its class that
//! does so, then wires that do not cross keep the gap from one another as well (Leiserson and Maley,
//! *Algorithms for Routing and Testing Routability of Planar VLSI Layouts*, 1985). So each is pulled
//! taut alone.
//!
//! ```text
//!     ─────────╮        There is room exactly if no straight **cut** between two obstacles is crossed
//!     ───────╮ │        by more wire than it is long. Round the ends of an overfull cut, all discs
//!          ● │ │        shrink by one factor until they fit. Elsewhere they keep their size.
//! ```
//!
//! `lanes` orders the wires on each edge, and `loads` turns that into radii. `portals` lists the discs
//! along one wire, `band` pulls it taut, and `search` finds the disc that is most in its way. All that is
//! floating point, so it only proposes a drawing. Exact tests in `finish` then confirm its classes and its
//! crossings, and `measure` finds its clearance.

mod band;
mod disc;
mod finish;
mod lanes;
mod loads;
mod measure;
mod portals;
mod report;
mod search;
mod sizes;
mod tree;

use alloc::vec::Vec;

use super::{Plane, Point};
use crate::base::{NONE, budget::Budget, error::Stop, lists::Lists};
use crate::geometry::{
    straight::{Sides, StrandOrder, Strips},
    vector::{distance, times},
};
use crate::map::twin;
use band::Band;
use disc::{Corners, INSIDE};
use finish::Wires;
use loads::{Loads, Ray};
use portals::{End, Portals, Wire};
pub(super) use report::Lines;
use report::is_worse;
use search::{Cut, Search};
pub(super) use sizes::Sizes;
pub use sizes::Spacing;

/// The most times that a wire is pulled again because it found an overfull cut, and that all are.
const MAX_TRIES: usize = 24;
/// The most steps of all searches: so many for each side that a wire crosses, and so many more.
const MAX_WORK: [usize; 2] = [1 << 10, 1 << 23];
/// And so many more for each corner of a triangle, to find the overhangs.
const MAX_OVERHANG_WORK: usize = 16;

/// The ways to pull wires, in the order in which they are tried until a drawing keeps the gap.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Attempt {
    /// Each wire heeds only the ends of its own portals. It is then at least as short as any that keeps
    /// the gap. So if all do keep it, they are the answer, and the dear part of the search is saved.
    Quick,
    /// Each heeds every vertex. That is enough if there is room and no wires cross.
    Thorough,
    /// The same, but where crossing wires change their radii, each cuts straight from one to the next.
    /// That fails more often than [`Portals::support`]'s own rule, but seldom in the same places.
    Sharp,
}

/// Pulls wires or paths taut, one after another.
pub(super) struct Puller<'a> {
    plane: &'a Plane,
    sizes: &'a Sizes<'a>,
    loads: Loads,
    corners: Corners,
    attempt: Attempt,
    /// The steps that are left.
    work: usize,
    /// The vertices whose discs have shrunk, once for each time.
    shrunk: Vec<usize>,
    /// The cut that lacks the greatest share of what it needs.
    worst: Option<Cut>,
    portals: Portals,
    band: Band,
    cuts: Vec<Cut>,
    stack: Vec<(Ray, [f64; 2])>,
}

impl<'a> Puller<'a> {
    pub fn new(budget: &Budget, plane: &'a Plane, sizes: &'a Sizes<'a>) -> Result<Self, Stop> {
        Ok(Self {
            plane,
            sizes,
            loads: Loads::new(budget, plane, sizes)?,
            corners: Corners::new(budget)?,
            attempt: Attempt::Thorough,
            work: MAX_WORK[1],
            shrunk: Vec::new(),
            worst: None,
            portals: Portals::default(),
            band: Band::default(),
            cuts: Vec::new(),
            stack: Vec::new(),
        })
    }

    /// The same for paths, which have only the obstacles to keep from. There is none if the radii of
    /// the points reach over too many triangles, or rounding leads their discs round in circles.
    pub fn for_paths(
        budget: &Budget,
        plane: &'a Plane,
        sizes: &'a Sizes<'a>,
    ) -> Result<Option<Self>, Stop> {
        let mut this = Self::new(budget, plane, sizes)?;
        let mut work = this.work.saturating_add(plane.free.len().saturating_mul(MAX_OVERHANG_WORK));
        Ok(this.loads.find_overhangs(budget, plane, 0.0, &mut work)?.then_some(this))
    }

    /// Adds the wires, and shrinks the discs at the ends of each edge that has no room for its own.
    #[inline(never)]
    pub fn load(
        &mut self,
        budget: &Budget,
        strips: &Strips,
        lanes: &StrandOrder,
    ) -> Result<(), Stop> {
        self.loads.add(budget, (&self.plane.free, self.sizes), (strips, lanes))?;
        self.each_wire(budget, strips, |this, wire| {
            wire.map(|wire| this.load_portals(budget, wire)).transpose().map(|_| true)
        })?;
        Ok(())
    }

    /// The wires that were loaded, if they come to rest.
    #[inline(never)]
    pub fn wires(
        &mut self,
        budget: &Budget,
        strips: &Strips,
        attempt: Attempt,
    ) -> Result<Option<Wires>, Stop> {
        self.attempt = attempt;
        let margin = self.sizes.gap + self.sizes.largest_width / 2.0;
        // The last attempt gets only the work that the one before it has left.
        if attempt != Attempt::Sharp {
            self.work = (MAX_WORK[0].saturating_mul(strips.lists.items.len()))
                .saturating_add(MAX_OVERHANG_WORK.saturating_mul(self.plane.free.len()))
                .saturating_add(MAX_WORK[1]);
        }
        if attempt == Attempt::Thorough
            && !self.loads.find_overhangs(budget, self.plane, margin, &mut self.work)?
        {
            return Ok(None);
        }
        let mut lines = Lists::default();
        for _ in 0..MAX_TRIES {
            self.shrunk.clear();
            lines.clear();
            let is_at_rest = self.each_wire(budget, strips, |this, wire| {
                let is_at_rest =
                    wire.map_or(Ok(true), |wire| this.pull(budget, wire, &mut lines.items))?;
                lines.close(budget).map(|()| is_at_rest)
            })?;
            if !is_at_rest {
                break;
            } else if self.shrunk.is_empty() {
                return self.with_bulges(budget, strips, lines).map(Some);
            }
        }
        Ok(None)
    }

    /// Appends the points of a path, unless it does not come to rest. It crosses some `sides`, and each
    /// of its ends is in the triangle on the left of another.
    #[inline(never)]
    pub fn path(
        &mut self,
        budget: &Budget,
        (index, sides): (usize, &[u32]),
        ends: [(Point, u32); 2],
        points: &mut Vec<Point>,
    ) -> Result<bool, Stop> {
        self.shrunk.drain(..).for_each(|vertex| self.loads.vertices[vertex].factor = 1.0);
        self.work = MAX_WORK[1].saturating_add(MAX_WORK[0].saturating_mul(sides.len()));
        let (scale, given, start) = (self.plane.free.scale, ends.map(|end| end.0), points.len());
        let ends = ends.map(|(point, side)| End {
            point: times(point, scale),
            side,
            is_vertex: false,
            shared: 0.0,
        });
        let margin = self.sizes.margin(index);
        let wire = Wire { sides, beside: &[], margin, ends: Some(ends), along: None };
        let is_at_rest = self.pull(budget, &wire, points)?;
        // A tiny coordinate beside huge ones loses digits when it is scaled.
        if let [first, .., last] = &mut points[start..] {
            [*first, *last] = given;
        }
        Ok(is_at_rest)
    }

    /// Visits each strip as a wire, or as none if it has shrunk to a point, until a visit returns `false`.
    fn each_wire(
        &mut self,
        budget: &Budget,
        strips: &Strips,
        mut visit: impl FnMut(&mut Self, Option<&Wire<'_>>) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        let (plane, free, all) =
            (self.plane, &self.plane.free, core::mem::take(&mut self.loads.beside));
        for (index, (items, ends)) in strips.each(free).enumerate() {
            let (thickness, corners) =
                (self.sizes.thickness(index), ends.map(|it| it.map(|end| end.corner)));
            let end = |side: u32| {
                let shared = (self.loads.vertex(free, side).ending - thickness).max(0.0);
                End { point: plane.scaled(side), side, is_vertex: true, shared }
            };
            let along = corners.filter(|_| items.is_empty()).map(|corners| {
                let side =
                    if free.next(corners[0]) == corners[1] { corners[0] } else { twin(corners[1]) };
                // Entering a triangle adds all the wires along its side, but only some are on each hand.
                let (total, before) = (self.loads.side(side).along, all[items.start - 1][0]);
                let crossed = [-before - thickness, before - total];
                [side, twin(side)].map(|side| Ray {
                    side,
                    crossed: crossed[side as usize % 2],
                    to_ends: [0.0; 2],
                })
            });
            let (sides, beside) = (&strips.lists.items[items.clone()], &all[items]);
            let wire = Wire {
                sides,
                beside,
                margin: self.sizes.margin(index),
                ends: corners.map(|it| it.map(end)),
                along,
            };
            if !visit(self, (ends.is_some() || !sides.is_empty()).then_some(&wire))? {
                self.loads.beside = all;
                return Ok(false);
            }
            budget.tick(1)?;
        }
        self.loads.beside = all;
        Ok(true)
    }

    /// Loads the portals of a wire. Returns whether they have room for it as it is.
    fn load_portals(&mut self, budget: &Budget, wire: &Wire<'_>) -> Result<bool, Stop> {
        self.portals.load(budget, (self.plane, &self.loads), wire)?;
        for [left, right] in self.portals.list.iter().map(|portal| &portal.discs) {
            let taken = left.radius + right.radius - self.sizes.tolerance;
            if left.side != NONE
                && right.side != NONE
                && taken > INSIDE * distance(left.centre, right.centre)
                && taken > disc::radius_through(left.centre, right.centre)
            {
                budget.push(&mut self.cuts, Cut::between([left, right]))?;
            }
        }
        self.portals.cuts_at_ends(wire).try_for_each(|cut| budget.push(&mut self.cuts, cut))?;
        Ok(!self.shrink(budget, wire)?)
    }

    /// Appends the points of a wire, in the coordinates as given. Returns whether it came to rest.
    fn pull(
        &mut self,
        budget: &Budget,
        wire: &Wire<'_>,
        points: &mut Vec<Point>,
    ) -> Result<bool, Stop> {
        let tolerance = self.sizes.tolerance + 1e-9 * wire.margin;
        for _ in 0..MAX_TRIES {
            if !self.load_portals(budget, wire)? {
                continue;
            }
            let Self { plane, loads, corners, portals, cuts, stack, .. } = self;
            let search = &mut Search {
                budget,
                plane,
                loads,
                corners,
                wire,
                portals,
                attempt: self.attempt,
                tolerance,
                work: 0,
                cuts,
                stack,
            };
            let is_at_rest = self.band.pull(search, self.work)?;
            self.work = self.work.saturating_sub(search.work);
            if !self.shrink(budget, wire)? || self.work == 0 {
                for point in is_at_rest
                    .then(|| self.band.points(wire.ends.is_none(), tolerance))
                    .into_iter()
                    .flatten()
                {
                    budget.push(points, point.map(|x| x / self.plane.free.scale))?;
                }
                return Ok(is_at_rest);
            }
        }
        Ok(false)
    }

    /// Shrinks the discs at the ends of the cuts that a wire has found. Returns whether any changed.
    fn shrink(&mut self, budget: &Budget, wire: &Wire<'_>) -> Result<bool, Stop> {
        let (plane, free, before) = (self.plane, &self.plane.free, self.shrunk.len());
        for cut in core::mem::take(&mut self.cuts) {
            let is_beside = |end: &End| {
                let own = plane.side_under(end.point.map(|x| x / free.scale), end.side);
                cut.sides.iter().zip(cut.points).all(|(&side, point)| {
                    distance(point, end.point) < cut.needed
                        && self.loads.vertex(free, side).ending == 0.0
                        && own.is_some_and(|own| plane.obstacle(own) == plane.obstacle(side))
                })
            };
            // A wire has to set out between the corners beside its end, however near those are.
            if !wire.ends.iter().flatten().any(is_beside)
                && cut.length() < cut.needed * (1.0 - 1e-9) - self.sizes.tolerance
                && self
                    .worst
                    .is_none_or(|it| is_worse([cut.length(), cut.needed], [it.length(), it.needed]))
            {
                self.worst = Some(cut);
            }
            for (side, point) in cut.sides.into_iter().zip(cut.points) {
                let vertex = free.tail(side).index();
                if point == plane.scaled(side) && cut.factor < self.loads.vertices[vertex].factor {
                    self.loads.vertices[vertex].factor = cut.factor;
                    budget.push(&mut self.shrunk, vertex)?;
                }
            }
        }
        Ok(self.shrunk.len() > before)
    }
}

impl Plane {
    /// The scaled position of the tail of a side. The origin stays, so that it can be scaled back exactly.
    #[inline]
    fn scaled(&self, side: u32) -> Point {
        times(self.point(side), self.free.scale)
    }
}
