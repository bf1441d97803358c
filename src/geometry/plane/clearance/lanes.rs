//! The order of the wires on each edge, from which their radii follow.
//!
//! Taut wires that touch the same vertex are tied on every edge there. Any order with the fewest
//! crossings would do for topology, but it may swap two of them halfway round the vertex, and each swap
//! changes their radii. So such ties go to the wire that turns further round the vertex, which lies
//! inside. Wires then stay on concentric arcs, and cross as they arrive and leave.

use super::super::{Plane, Point};
use crate::base::{
    budget::Budget,
    error::{Error, Stop},
};
use crate::geometry::{
    straight::{StrandOrder, Strips, taut_lanes},
    vector::{between, dot, minus, wedge},
};
use crate::map::twin;

/// Strands are tied if they are within this share of an edge.
const TIED: f64 = 1e-10;
/// A radian of turning counts as this share, so that angles tie even if they were rounded more.
const RADIAN: f64 = 1e-3;

impl Plane {
    #[inline(never)]
    pub(in super::super) fn lanes(
        &self,
        budget: &Budget,
        strips: &Strips,
    ) -> Result<StrandOrder, Error> {
        let triangles = self.free.measured(budget)?;
        let (mut lanes, mut shares) = taut_lanes(budget, triangles, strips)?;
        if lanes.crossings == 0 {
            return Ok(lanes);
        }
        for (items, ends) in strips.each(&self.free) {
            let ends = ends.map(|ends| ends.map(|end| self.scaled(end.corner)));
            self.move_past_vertices(
                budget,
                &strips.lists.items[items.clone()],
                ends,
                &mut shares[items],
            )?;
        }
        if lanes.order(budget, (triangles, strips), &shares, TIED)? {
            return Ok(lanes);
        }
        // Rounding has broken a tie, and added crossings.
        drop((lanes, shares));
        Ok(taut_lanes(budget, triangles, strips)?.0)
    }

    /// `shares` says where a taut wire crosses the even half of each of its sides, from 0 to 1. Those
    /// that are at a vertex are moved on beyond it, by the angle that the wire turns there.
    fn move_past_vertices(
        &self,
        budget: &Budget,
        sides: &[u32],
        ends: Option<[Point; 2]>,
        shares: &mut [f64],
    ) -> Result<(), Stop> {
        let (count, given) = (sides.len(), budget.copied(shares)?);
        // If the wire touches an end of a side, the half of that edge which leaves it.
        let touched = |at: usize| match given[at % count] {
            0.0 => Some(sides[at % count] & !1),
            1.0 => Some(sides[at % count] | 1),
            _ => None,
        };
        let goes_on = |at: usize| {
            let [own, next] = [at, at + 1].map(|at| touched(at).map(|side| self.scaled(side)));
            own.is_some() && own == next
        };
        // A closed wire is read from where it leaves a vertex. One that never does is innermost.
        let leaves = (0..count).find(|&at| !goes_on(at));
        let start = if ends.is_some() { 0 } else { leaves.map_or(0, |at| at + 1) };
        let mut first = start;
        for last in start..start + count {
            if last + 1 < start + count && goes_on(last) {
                continue;
            }
            if let Some(centre) = touched(last).map(|side| self.scaled(side)) {
                let crossing = |at: usize| {
                    let side = sides[at % count] & !1;
                    let [from, to] = [side, twin(side)].map(|it| minus(self.scaled(it), centre));
                    between(from, to, given[at % count])
                };
                let end = |which: usize| ends.map(|ends| minus(ends[which], centre));
                let before = end(0).filter(|_| first == 0).unwrap_or(crossing(first + count - 1));
                let after = end(1).filter(|_| last + 1 == count).unwrap_or(crossing(last + 1));
                let edges = (first..=last).filter_map(touched);
                let directions = edges.map(|side| minus(self.scaled(twin(side)), centre));
                let (mut angle, mut from) = (0.0, before);
                for to in directions.chain([after]) {
                    (angle, from) = (angle + libm::atan2(wedge(from, to).abs(), dot(from, to)), to);
                }
                let beyond = if ends.is_none() && leaves.is_none() { 1e9 } else { RADIAN * angle };
                for at in (first..=last).map(|at| at % count) {
                    shares[at] += if given[at] == 0.0 { -beyond } else { beyond };
                }
            }
            budget.tick(last + 1 - first)?;
            first = last + 1;
        }
        budget.free(given);
        Ok(())
    }
}
