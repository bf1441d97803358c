//! The rims of the obstacles that arcs end on, as walks through the triangles beside them.

use alloc::vec::Vec;

use crate::base::{NONE, budget::Budget, error::Stop, lists::Lists};
use crate::geometry::{
    plane::{FreeSpace, Plane, Point},
    straight::{Sides, Strip},
    vector::{between, distance},
};
use crate::map::twin;

/// Where the walk round a rim passes a corner of a triangle.
#[derive(Clone, Copy, Default)]
pub(super) struct Visit {
    pub rim: usize,
    /// How many sides it has crossed by then, and how far it has gone along the rim.
    crossed: usize,
    pub position: f64,
}

/// A side of an obstacle, with free space on its left.
#[derive(Clone, Copy)]
pub(super) struct RimSide {
    pub side: u32,
    /// The position of its head along the rim.
    reach: f64,
}

/// Each rim is walked with free space on the left, from the tail of one of its sides. That of a pin
/// has no sides, and the walk circles the pin.
#[derive(Default)]
pub(super) struct Rims {
    /// For each corner, its number among the visits, or `NONE`.
    numbers: Vec<u32>,
    visits: Vec<Visit>,
    sides: Lists<RimSide>,
    /// The sides that each walk crosses, and the same without spurs.
    walks: Lists<u32>,
    reduced: Lists<u32>,
}

/// One step along a rim from a corner: along a side of the obstacle to its other end, or else across
/// an edge at the same vertex. Returns the next corner, the side, and whether that is the obstacle's.
pub(super) fn step(triangles: &FreeSpace, corner: u32, forward: bool) -> (u32, u32, bool) {
    let side = if forward { corner } else { triangles.previous(corner) };
    let is_along = triangles.is_hole(twin(side));
    let side = if is_along { side } else { twin(side) };
    (if forward { triangles.next(side) } else { side }, side, is_along)
}

impl Rims {
    /// The rims that have these corners.
    pub fn new(
        budget: &Budget,
        plane: &Plane,
        corners: impl Iterator<Item = u32>,
    ) -> Result<Self, Stop> {
        let (free, mut reduced) = (&plane.free, Strip::default());
        let mut rims = Self { numbers: budget.filled(free.len(), NONE)?, ..Self::default() };
        for given in corners {
            if rims.numbers[given as usize] != NONE {
                continue;
            }
            let mut first = given;
            while let (next, _, false) = step(free, first, true)
                && next != given
            {
                first = next;
            }
            let (mut corner, mut visit) =
                (first, Visit { rim: rims.walks.len(), ..Visit::default() });
            while rims.numbers[corner as usize] == NONE {
                rims.numbers[corner as usize] = rims.visits.len() as u32;
                budget.push(&mut rims.visits, visit)?;
                let (next, side, is_along) = step(free, corner, true);
                if is_along {
                    visit.position += distance(plane.point(side), plane.point(twin(side)));
                    budget.push(&mut rims.sides.items, RimSide { side, reach: visit.position })?;
                } else {
                    visit.crossed += 1;
                    budget.push(&mut rims.walks.items, side)?;
                    reduced.cross(budget, side)?;
                }
                corner = next;
            }
            rims.sides.close(budget)?;
            rims.walks.close(budget)?;
            rims.reduced.push(budget, &reduced.sides)?;
            reduced.sides.clear();
        }
        Ok(rims)
    }

    pub fn len(&self) -> usize {
        self.walks.len()
    }

    pub fn visit(&self, corner: u32) -> Visit {
        self.visits[self.numbers[corner as usize] as usize]
    }

    pub fn sides(&self, rim: usize) -> &[RimSide] {
        self.sides.list(rim)
    }

    pub fn length(&self, rim: usize) -> f64 {
        self.sides(rim).last().map_or(0.0, |last| last.reach)
    }

    /// The point at a position along the line of a rim.
    pub fn point(&self, plane: &Plane, rim: usize, position: f64) -> Point {
        let (sides, length) = (self.sides(rim), self.length(rim));
        let position = position - length * libm::floor(position / length);
        let at = sides.partition_point(|side| side.reach < position).min(sides.len() - 1);
        let [from, to] = plane.segment(sides[at].side);
        // A point just beside a corner would only make a sliver.
        match (sides[at].reach - position) / distance(from, to) {
            ..1e-9 => to,
            share @ ..0.999_999_999 => {
                // It is rounded into the obstacle, so as not to block a curve that runs along this side.
                let [mut x, mut y] = between(to, from, share);
                while plane.orient(sides[at].side, [x, y]) > 0 {
                    x = if to[1] > from[1] { x.next_up() } else { x.next_down() };
                    y = if to[0] < from[0] { y.next_up() } else { y.next_down() };
                    // A step of a coordinate near 0 is no step beside those of the side.
                    [x, y] = [
                        x + (to[1] - from[1]) * f64::EPSILON,
                        y - (to[0] - from[0]) * f64::EPSILON,
                    ];
                }
                [x, y]
            }
            _ => from,
        }
    }

    /// The walk round a rim as the way to a cycle without spurs, and that cycle. Both are empty if
    /// the rim bounds a disc of free space.
    pub fn cycle(&self, rim: usize) -> (&[u32], &[u32]) {
        let walk = self.reduced.list(rim);
        let pairs = walk.iter().zip(walk.iter().rev());
        let approach = pairs.take_while(|&(&out, &back)| out == twin(back)).count();
        (&walk[..approach], &walk[approach..walk.len() - approach])
    }

    /// A strip between two corners, with each end slid back to the start of its rim, and the first
    /// one some `turns` further.
    pub fn between_starts(
        &self,
        budget: &Budget,
        (sides, corners): (&[u32], [u32; 2]),
        turns: i32,
    ) -> Result<Strip, Stop> {
        let mut strip = Strip::default();
        let mut walk = |sides: &[u32], forward: bool| match forward {
            true => sides.iter().try_for_each(|&side| strip.cross(budget, side)),
            false => sides.iter().rev().try_for_each(|&side| strip.cross(budget, twin(side))),
        };
        let [first, last] = corners.map(|corner| self.visit(corner));
        (0..turns.abs()).try_for_each(|_| walk(self.reduced.list(first.rim), turns > 0))?;
        walk(&self.walks.list(first.rim)[..first.crossed], true)?;
        walk(sides, true)?;
        walk(&self.walks.list(last.rim)[..last.crossed], false)?;
        Ok(strip)
    }

    /// How far a strip that can shrink into a rim goes along the line of that rim.
    pub fn span(&self, budget: &Budget, arc: (&[u32], [u32; 2])) -> Result<f64, Stop> {
        let [first, last] = arc.1.map(|corner| self.visit(corner));
        let (span, (approach, cycle)) = (last.position - first.position, self.cycle(first.rim));
        let length = self.length(first.rim);
        if cycle.is_empty() {
            return Ok(span - length * libm::round(span / length));
        }
        // What is left is a whole number of turns.
        let left = self.between_starts(budget, arc, 0)?.sides;
        let turns = (left.len().saturating_sub(2 * approach.len()) / cycle.len()) as f64;
        let is_forward = left.get(approach.len()) == cycle.first();
        Ok(span + length * if is_forward { turns } else { -turns })
    }
}
