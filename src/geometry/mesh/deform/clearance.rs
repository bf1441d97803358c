//! Finds what comes near a curve: pins, borders, and the curves themselves.
//!
//! The search spreads from triangle to triangle, so it stays on one sheet of the surface, and measures
//! straight through space. It serves a **run** of links at a time, about a gap long, so that its cost
//! on a fine mesh goes by the area that the gap covers.
//!
//! Curves have to meet where they cross or share an end, and an arc has to meet what it ends on.
//! From such a meeting, the distance that is wanted grows along the curve until it is the gap.

use alloc::vec::Vec;

use super::{
    chains::{AHEAD, BACK, Chains, Cursor},
    stretch::{distance_to, location},
};
use crate::base::{NONE, error::Stop};
use crate::geometry::{
    mesh::join::fan,
    vector::{between, dot, minus, norm, unit},
};
use crate::map::{Vertex, twin};

/// The wanted distance grows linearly from a meeting, and reaches the full gap at this many gaps
/// from it.
const RAMP: f64 = 4.0;

/// What a curve keeps its distance from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Neighbour {
    Pin(Vertex),
    Border,
    Curve(u32),
}

/// Something near a curve: a segment, or a pin as a segment of no length.
#[derive(Clone, Copy)]
struct Nearby {
    neighbour: Neighbour,
    ends: [[f64; 3]; 2],
}

/// Where a curve comes nearest to something.
#[derive(Clone, Copy, Debug)]
pub(super) struct Approach {
    pub at: Cursor,
    pub neighbour: Neighbour,
    /// The point of that neighbour.
    pub point: [f64; 3],
    pub distance: f64,
    /// The gap, or less near a meeting.
    pub wanted: f64,
}

impl Approach {
    /// The share of the wanted distance that is kept.
    pub fn kept(self) -> f64 {
        self.distance / self.wanted
    }
}

/// Whether a point is nearer than `radius` to a segment. It is the search's inner loop, and so needs
/// no root and no division.
#[inline]
fn is_within([from, to]: [[f64; 3]; 2], point: [f64; 3], radius: f64) -> bool {
    let (along, offset) = (minus(to, from), minus(point, from));
    let (square, ahead) = (dot(along, along), dot(offset, along));
    let excess = dot(offset, offset) - radius * radius;
    match ahead {
        ..=0.0 => excess < 0.0,
        _ if ahead >= square => excess - 2.0 * ahead + square < 0.0,
        _ => excess * square < ahead * ahead,
    }
}

/// Scratch memory for searching, and what the last search has found. All lengths are scaled.
pub(super) struct Surroundings {
    pub gap: f64,
    /// For the least side of each triangle, and then for each link, the last search that reached it.
    seen: Vec<u32>,
    search: u32,
    queue: Vec<u32>,
    run: Vec<u32>,
    nearby: Vec<Nearby>,
    /// The radius of the last search.
    radius: f64,
    /// What the curve meets near the run, and where.
    meetings: Vec<(Neighbour, [f64; 3])>,
}

impl Surroundings {
    pub fn new(gap: f64) -> Self {
        let (seen, search, queue, run, nearby, radius, meetings) = Default::default();
        Self { gap, seen, search, queue, run, nearby, radius, meetings }
    }

    /// Searches within `radius` of the run that starts with the link `first`, and has at most `most`
    /// links. Returns how many it has.
    pub fn search(
        &mut self,
        chains: &Chains<'_>,
        (first, most): (u32, usize),
        radius: f64,
    ) -> Result<usize, Stop> {
        let mut length = 0.0;
        self.run.clear();
        for link in chains.walk(first, AHEAD).take(most) {
            length += chains.link(link).length;
            if length > self.gap && link != first {
                break;
            }
            chains.budget.push(&mut self.run, link)?;
        }
        let last = self.run[self.run.len() - 1];
        self.begin(chains)?;
        self.find_meetings(chains, [first, last])?;
        let chord = [chains.ends(first)[0], chains.ends(last)[1]];
        let bulges = self.run.iter().map(|&link| distance_to(chord, chains.ends(link)[1]).0);
        self.radius = radius;
        let radius = radius + bulges.fold(0.0, f64::max);
        self.spread(chains, chains.link(first).segment.triangle, chord, radius)?;
        Ok(self.run.len())
    }

    /// The distance from a point of a triangle to the nearest pin or border that is within 60° of some
    /// direction, or `radius` if it is more.
    pub fn room_ahead(
        &mut self,
        chains: &Chains<'_>,
        (triangle, point): (u32, [f64; 3]),
        direction: [f64; 3],
        radius: f64,
    ) -> Result<f64, Stop> {
        self.begin(chains)?;
        self.run.clear();
        self.spread(chains, triangle, [point; 2], radius)?;
        let fixed = self.nearby.iter().filter(|it| !matches!(it.neighbour, Neighbour::Curve(_)));
        let ways = fixed.map(|&Nearby { ends, .. }| {
            minus(between(ends[0], ends[1], distance_to(ends, point).1), point)
        });
        let ahead = ways.filter(|&way| dot(way, unit(direction)) >= 0.5 * norm(way));
        Ok(ahead.map(norm).fold(radius, f64::min))
    }

    fn begin(&mut self, chains: &Chains<'_>) -> Result<(), Stop> {
        let count = chains.triangles.sides.len() + chains.links.len();
        if self.seen.len() < count || self.search == u32::MAX {
            chains.budget.fill(&mut self.seen, count + chains.links.len() / 2, 0)?;
            self.search = 0;
        }
        self.search += 1;
        self.nearby.clear();
        self.meetings.clear();
        Ok(())
    }

    /// Marks a triangle or a link as seen, and returns whether it was new.
    fn see(&mut self, index: usize) -> bool {
        core::mem::replace(&mut self.seen[index], self.search) != self.search
    }

    /// Goes along the curve through the run and a ramp beyond each end, and notes what it meets. Those
    /// links are marked as seen: a curve is no neighbour of itself where it only goes on.
    fn find_meetings(&mut self, chains: &Chains<'_>, [first, last]: [u32; 2]) -> Result<(), Stop> {
        let run = chains.length_of(&self.run);
        for (start, direction) in [(first, AHEAD), (last, BACK)] {
            let mut left = run + RAMP * self.gap;
            for link in chains.walk(start, direction) {
                if self.see(chains.triangles.sides.len() + link as usize) {
                    self.meet(chains, link)?;
                }
                left -= chains.link(link).length;
                if left < 0.0 {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Notes the crossings of a link, and what is at an end of its arc if it has one.
    fn meet(&mut self, chains: &Chains<'_>, link: u32) -> Result<(), Stop> {
        let (budget, triangles, segment) =
            (chains.budget, chains.triangles, chains.link(link).segment);
        for other in chains.in_triangle(segment.triangle) {
            if let Some((share, _)) = chains.crossing(link, other) {
                let point = chains.position(Cursor { link, share });
                budget.push(
                    &mut self.meetings,
                    (Neighbour::Curve(chains.link(other).curve), point),
                )?;
            }
            chains.tick(1)?;
        }
        for end in [BACK, AHEAD].into_iter().filter(|&end| chains.link(link).along[end] == NONE) {
            let corner = location(triangles, segment.triangle, segment.ends[end]).corner;
            let (vertex, point) = (triangles.tail(corner), triangles.scaled(corner));
            let own =
                if triangles.is_inner(vertex) { Neighbour::Pin(vertex) } else { Neighbour::Border };
            budget.push(&mut self.meetings, (own, point))?;
            for side in fan(triangles, corner).filter(|&side| !triangles.is_hole(side)) {
                for other in chains.in_triangle(triangles.first(side)) {
                    if chains
                        .ends(other)
                        .iter()
                        .any(|&at| norm(minus(at, point)) <= triangles.rounding)
                    {
                        budget.push(
                            &mut self.meetings,
                            (Neighbour::Curve(chains.link(other).curve), point),
                        )?;
                    }
                    chains.tick(1)?;
                }
            }
        }
        Ok(())
    }

    /// Lists what is within `radius` of a chord, spreading over the edges that are, from the
    /// triangle `start` and those of the run.
    fn spread(
        &mut self,
        chains: &Chains<'_>,
        start: u32,
        chord: [[f64; 3]; 2],
        radius: f64,
    ) -> Result<(), Stop> {
        let (budget, triangles) = (chains.budget, chains.triangles);
        self.queue.clear();
        for at in 0..=self.run.len() {
            let triangle =
                self.run.get(at).map_or(start, |&link| chains.link(link).segment.triangle);
            if self.see(triangle as usize) {
                budget.push(&mut self.queue, triangle)?;
            }
        }
        let is_near = |ends: [[f64; 3]; 2]| {
            ends.iter().any(|&end| is_within(chord, end, radius))
                || chord.iter().any(|&end| is_within(ends, end, radius))
        };
        while let Some(triangle) = self.queue.pop() {
            let corners = triangles.corners(triangle);
            for (at, side) in triangles.round(triangle).into_iter().enumerate() {
                let ends = [corners[at], corners[(at + 1) % 3]];
                if chains.pins.binary_search(&triangles.tail(side)).is_ok() {
                    let neighbour = Neighbour::Pin(triangles.tail(side));
                    budget.push(&mut self.nearby, Nearby { neighbour, ends: [ends[0]; 2] })?;
                }
                if triangles.is_hole(twin(side)) {
                    budget.push(&mut self.nearby, Nearby { neighbour: Neighbour::Border, ends })?;
                } else if let beyond = triangles.first(twin(side))
                    && self.seen[beyond as usize] != self.search
                    && is_near(ends)
                {
                    self.see(beyond as usize);
                    budget.push(&mut self.queue, beyond)?;
                }
            }
            for link in chains.in_triangle(triangle) {
                if self.see(triangles.sides.len() + link as usize) && is_near(chains.ends(link)) {
                    let neighbour = Neighbour::Curve(chains.link(link).curve);
                    budget.push(&mut self.nearby, Nearby { neighbour, ends: chains.ends(link) })?;
                }
                chains.tick(1)?;
            }
            chains.tick(2)?;
        }
        Ok(())
    }

    /// Of the approaches between the run and what is within the radius that `counts`, the one that keeps the
    /// least of what is wanted.
    pub fn narrowest(
        &self,
        chains: &Chains<'_>,
        counts: impl Fn(&Approach) -> bool,
    ) -> Result<Option<Approach>, Stop> {
        let mut best = None::<Approach>;
        for &link in &self.run {
            let own = chains.ends(link);
            let (middle, half) = (between(own[0], own[1], 0.5), chains.link(link).length / 2.0);
            for &Nearby { neighbour, ends } in &self.nearby {
                let limit =
                    best.map_or(self.radius, |best| self.radius.min(best.kept() * self.gap));
                if !is_within(ends, middle, limit + half) {
                    continue;
                }
                // Two segments that do not cross are nearest at an end of one of them.
                let from_theirs = ends.map(|point| (distance_to(own, point), point));
                let from_own = [0, 1].map(|end| {
                    let (distance, share) = distance_to(ends, own[end]);
                    ((distance, end as f64), between(ends[0], ends[1], share))
                });
                for ((distance, share), point) in from_theirs.into_iter().chain(from_own) {
                    if distance >= limit {
                        continue;
                    }
                    let here = between(own[0], own[1], share);
                    let meetings = self.meetings.iter().filter(|it| it.0 == neighbour);
                    let wanted =
                        meetings.map(|it| norm(minus(here, it.1)) / RAMP).fold(self.gap, f64::min);
                    let approach =
                        Approach { at: Cursor { link, share }, neighbour, point, distance, wanted };
                    // At the end of an arc nothing can be helped, and at a meeting nothing is wanted.
                    let is_end = [BACK, AHEAD].iter().any(|&end| chains.is_end(approach.at, end));
                    if wanted > 1e-3 * self.gap
                        && !(is_end && wanted < self.gap)
                        && best.is_none_or(|best| approach.kept() < best.kept())
                        && counts(&approach)
                    {
                        best = Some(approach);
                    }
                }
            }
            chains.tick(self.nearby.len() * (2 + self.meetings.len() / 8))?;
        }
        Ok(best)
    }

    /// The narrowest approach within `radius` of the `count` links from `first` on, searched one
    /// run at a time. It stops at an approach that keeps less than `enough`, or once the work
    /// passes `most_work`.
    pub fn narrowest_along(
        &mut self,
        chains: &Chains<'_>,
        (mut first, mut count): (u32, usize),
        (radius, enough, most_work): (f64, f64, u64),
        counts: impl Fn(&Approach) -> bool,
    ) -> Result<Option<Approach>, Stop> {
        let mut best = None::<Approach>;
        while count > 0
            && best.is_none_or(|best| best.kept() >= enough)
            && chains.work.get() < most_work
        {
            count -= self.search(chains, (first, count), radius)?;
            let found = self.narrowest(chains, &counts)?;
            best = best.into_iter().chain(found).min_by(|a, b| a.kept().total_cmp(&b.kept()));
            first = chains.link(self.last()).along[AHEAD];
        }
        Ok(best)
    }

    /// The last link of the run.
    pub fn last(&self) -> u32 {
        self.run[self.run.len() - 1]
    }
}
