//! Joins one surface point to the next by a strip.
//!
//! Points that share a triangle are joined in it. Others are joined along the
//! [section](super::section) of the mesh by a plane through both. Where that fails to lead from one
//! to the other, they are joined by a shortest path along edges.

use alloc::vec::Vec;
use core::iter::successors;

use super::section::Section;
use crate::base::{
    budget::Budget,
    dijkstra::{Dijkstra, Label},
    error::Stop,
};
use crate::geometry::{
    straight::{Straightener, Strip, SurfacePoint, Triangles},
    vector::{cross, dot, minus, norm},
};
use crate::map::{Vertex, twin};

/// A triangle's plane is trusted if twice its area is more than this fraction of the square of a
/// side.
const LEAST_AREA: f64 = 1e-6;

/// Whether two surface points could be joined directly.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direct {
    Yes,
    No,
    /// The way runs through the pin at the tail of this side.
    ThroughPin(u32),
}

/// Scratch memory for joining, and the last way that was found.
pub(super) struct Joiner<'a> {
    budget: &'a Budget<'a>,
    triangles: &'a Triangles,
    /// In increasing order.
    pins: &'a [Vertex],
    /// From the triangle of one surface point to that of the other.
    way: Strip,
    /// If it is set, all the sides that have been appended, even those that a strip has taken back.
    pub appended: Option<Vec<u32>>,
    search: Dijkstra<u64>,
    straightener: Straightener,
}

impl<'a> Joiner<'a> {
    pub fn new(budget: &'a Budget<'a>, triangles: &'a Triangles, pins: &'a [Vertex]) -> Self {
        let (way, search, straightener) = Default::default();
        Self { budget, triangles, pins, way, appended: None, search, straightener }
    }

    /// Appends the last way to a strip.
    pub fn append_to(&mut self, strip: &mut Strip) -> Result<(), Stop> {
        if let Some(appended) = &mut self.appended {
            self.budget.extend(appended, &self.way.sides)?;
        }
        self.way.sides.iter().try_for_each(|&side| strip.cross(self.budget, side))
    }

    /// Looks for a way in one triangle, and then along the section.
    pub fn direct(&mut self, from: SurfacePoint, to: SurfacePoint) -> Result<Direct, Stop> {
        let triangles = self.triangles;
        self.way.sides.clear();
        // A vertex may be in very many triangles, so try those of the other surface point.
        let listed = if from.is_vertex() { to } else { from };
        for side in triangles_at(triangles, listed) {
            self.budget.tick(1)?;
            if let [Some(start), Some(end)] =
                [from, to].map(|location| location.seen_from(triangles, side))
            {
                self.shift(from, start)?;
                self.shift(end, to)?;
                return Ok(Direct::Yes);
            }
        }
        let [start, end] = [from, to].map(|location| in_open_triangle(triangles, location));
        self.shift(from, start)?;
        let outcome =
            Section::new(self.budget, triangles, [start, end]).follow(self.pins, &mut self.way)?;
        self.shift(end, to)?;
        Ok(outcome)
    }

    /// Extends the way between two descriptions of one point, which may be in different triangles.
    fn shift(&mut self, from: SurfacePoint, to: SurfacePoint) -> Result<(), Stop> {
        if from.is_vertex() {
            self.way.turn(self.budget, self.triangles, [from.corner, to.corner])
        } else if from.corner != to.corner {
            self.way.cross(self.budget, to.corner)
        } else {
            Ok(())
        }
    }

    /// Looks for a shortest way along edges, by an A* search. If there are pins
    /// that it could pass on the wrong side, it then slides that way to a geodesic.
    pub fn shortest(&mut self, from: SurfacePoint, to: SurfacePoint) -> Result<bool, Stop> {
        self.shortest_within(from, to, f64::INFINITY)
    }

    /// The same, among the ways that are shorter than a scaled length.
    pub fn shortest_within(
        &mut self,
        from: SurfacePoint,
        to: SurfacePoint,
        length: f64,
    ) -> Result<bool, Stop> {
        let (budget, triangles) = (self.budget, self.triangles);
        let [start, goal] = [from, to].map(|location| location.scaled(triangles));
        let ahead = |side: u32| norm(minus(triangles.scaled(side), goal));
        // The search runs on vertices. Each label's step leaves its vertex, back towards the start.
        // The bits of a number that is not negative are in the same order as the number.
        self.search.reset(budget, triangles.points.len())?;
        for step in triangles.round(from.corner) {
            let cost = norm(minus(triangles.scaled(step), start)) + ahead(step);
            self.search.offer(
                budget,
                triangles.tail(step).0,
                Label { step, ..Label::source(cost.to_bits()) },
            )?;
        }
        let is_at = |side: &u32, vertex: u32| triangles.tail(*side).0 == vertex;
        while let Some((parent, bits)) = self.search.settle()
            && bits < length.to_bits()
        {
            let Some(end) = triangles.round(to.corner).into_iter().find(|side| is_at(side, parent))
            else {
                let back = self.search.label(parent).step;
                let so_far = f64::from_bits(bits) - ahead(back);
                for side in fan(triangles, back) {
                    let cost = so_far + triangles.sides[side as usize].length + ahead(twin(side));
                    let label =
                        Label { cost: cost.abs().to_bits().max(bits), parent, step: twin(side) };
                    self.search.offer(budget, triangles.tail(twin(side)).0, label)?;
                    budget.tick(1)?;
                }
                continue;
            };

            // Trace the way from its end, and then turn it round.
            let (mut at, mut vertex) = (end, parent);
            self.way.sides.clear();
            for label in self.search.way_back(parent) {
                (at, vertex) = (self.way.follow(budget, triangles, at, label.step)?, label.parent);
            }
            self.way.turn(budget, triangles, [at, self.search.label(vertex).step])?;
            self.way.reverse();
            if !self.pins.is_empty() {
                self.straighten(from, to)?;
            }
            return Ok(true);
        }
        Ok(false)
    }

    fn straighten(&mut self, from: SurfacePoint, to: SurfacePoint) -> Result<(), Stop> {
        let mut geodesic =
            Strip { sides: core::mem::take(&mut self.way.sides), ends: Some([from, to]) };
        geodesic.trim(self.triangles);
        self.straightener.straighten(self.budget, self.triangles, |_| false, &mut geodesic)?;
        let [start, end] = geodesic.ends.unwrap_or([from, to]);
        self.shift(from, start)?;
        geodesic.sides.iter().try_for_each(|&side| self.way.cross(self.budget, side))?;
        self.shift(end, to)
    }
}

/// The half-edges that leave the tail of `first`, clockwise from it.
pub(super) fn fan(triangles: &Triangles, first: u32) -> impl Iterator<Item = u32> {
    successors(Some(first), move |&side| {
        Some(triangles.next(twin(side))).filter(|&side| side != first)
    })
}

/// The same point in a triangle that has some area, if one of the first few that hold it has.
fn in_open_triangle(triangles: &Triangles, location: SurfacePoint) -> SurfacePoint {
    let has_area = |&side: &u32| {
        let [a, b, c] = triangles.corners(side);
        let sides = [minus(b, a), minus(c, a)];
        let square = dot(sides[0], sides[0]).max(dot(sides[1], sides[1]));
        norm(cross(sides[0], sides[1])) > LEAST_AREA * square
            && square > LEAST_AREA * LEAST_AREA * triangles.rounding
    };
    let side = triangles_at(triangles, location).take(32).find(has_area);
    side.and_then(|side| location.seen_from(triangles, side)).unwrap_or(location)
}

/// A side of each triangle that holds a surface point.
pub(super) fn triangles_at(
    triangles: &Triangles,
    location: SurfacePoint,
) -> impl Iterator<Item = u32> {
    let most = match location.weights {
        [0.0, 0.0] => usize::MAX,
        [_, 0.0] => 2,
        _ => 1,
    };
    fan(triangles, location.corner).take(most).filter(|&side| !triangles.is_hole(side))
}
