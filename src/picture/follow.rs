//! Where curves that follow the sides of polygons pass through those sides.
//!
//! Each edge of the map runs somewhere among its lanes, so a step lies in the polygon on its left or
//! in the one on its right. A pass then goes round its vertex the short way, through every edge that
//! it meets. The shorter the pass, the farther from the vertex, so only passes that interleave cross.
//!
//! ```text
//!              │ ╭──── a step on the left of h
//!          ╭───○─╯
//!    ──────○───●━━━━━▶ h        ○ endpoints
//!          │   │
//! ```
//!
//! An arc comes to its first vertex from the hole in its corner, as if along an edge of its own.

use alloc::vec::Vec;

use super::{
    check_size,
    diagram::{Endpoint, Polygons, Zone, endpoint_of},
    strands::Strands,
};
use crate::base::{budget::Budget, error::Error, lists::Lists, quicksort::Quicksort};
use crate::map::{twin, word::Reading};

/// The endpoints of each curve in turn.
///
/// Joining endpoints directly loses the crossings of two chords that cross twice, and a curve with no endpoint
/// altogether. With `through_middles`, every step also passes through the middle of its own edge. That is
/// harder to read, but leaves each chord in one corner, so nothing is lost.
pub(super) fn endpoints_along(
    budget: &Budget,
    polygons: &Polygons<'_>,
    strands: &Strands,
    through_middles: bool,
) -> Result<Lists<Endpoint>, Error> {
    let angles = Angles::new(budget, polygons, strands)?;
    let on_right = if through_middles {
        budget.filled(polygons.places.len(), 0)?
    } else {
        angles.fewest_endpoints(budget, polygons)?
    };
    let steps = &strands.walks.items;
    let mut trace = Trace { endpoints: Lists::default(), advance: 0 };
    for curve in 0..strands.walks.len() {
        for step in strands.walks.range(curve) {
            let (half_edge, is_end) = (steps[step], strands.is_end[step]);
            let is_left = strands.rank(step, half_edge) >= on_right[half_edge as usize];
            let order = (Zone::Middle, strands.rank(step, half_edge & !1).into());
            match (through_middles, half_edge & 1 == 0) {
                _ if is_end => {
                    let advance = core::mem::take(&mut trace.advance);
                    budget.push(&mut trace.endpoints.items, endpoint_of(strands, step, advance))?;
                }
                (false, _) => trace.advance += if is_left { 1 } else { -1 },
                (true, true) => {
                    trace.cross(budget, half_edge, false, order)?;
                    trace.advance -= 1;
                }
                (true, false) => {
                    trace.advance += 1;
                    trace.cross(budget, twin(half_edge), true, order)?;
                }
            }

            let Some(following) = strands.following(curve, step) else { break };
            let pass = angles.pass(step, following);
            // The end that the pass has beside a border, if it goes through that border.
            let end = if pass.counter_clockwise { following } else { step };
            let border = (!through_middles && strands.is_end[end]).then_some(steps[end]);
            let border = border.filter(|&corner| polygons.is_border(twin(corner)));
            let mut edge = half_edge ^ u32::from(!is_end);
            for turn in 0..angles.degree(edge) {
                let at = angles.start[edge as usize] + 2 * i64::from(on_right[edge as usize]);
                let sweep = if pass.counter_clockwise { at - pass.from } else { pass.from - at };
                if sweep.rem_euclid(pass.circle) < pass.length {
                    // Ends meet a border in the order of their lanes, so that none cross outside.
                    let outward = match border == Some(edge) {
                        true => -i64::from(strands.rank(end, edge)),
                        false => -(pass.length * steps.len() as i64 + step as i64),
                    };
                    let order =
                        if edge & 1 == 0 { (Zone::Start, outward) } else { (Zone::End, -outward) };
                    trace.cross(budget, edge, pass.counter_clockwise, order)?;
                } else if turn > 0 {
                    break;
                }
                edge = angles.turn(edge, pass.counter_clockwise);
            }
        }
        trace.close(budget)?;
    }
    Ok(trace.endpoints)
}

/// The endpoints so far.
struct Trace {
    endpoints: Lists<Endpoint>,
    /// The corner that the curve is in, counted from the start of the side where it came in.
    advance: i32,
}

impl Trace {
    /// Passes through `edge` from its right to its left, or back, in a corner at its tail. That is
    /// the start of the side on its left, and the end of the one on its right.
    fn cross(
        &mut self,
        budget: &Budget,
        edge: u32,
        leftward: bool,
        order: (Zone, i64),
    ) -> Result<(), Error> {
        let (side, advance) = (edge ^ u32::from(leftward), self.advance - i32::from(leftward));
        budget.push(&mut self.endpoints.items, Endpoint { side, is_end: false, order, advance })?;
        self.advance = i32::from(!leftward);
        check_size(self.endpoints.items.len(), "stretches between sides")
    }

    /// Ends a curve, whose last stretch belongs to the chord that ends at its first endpoint.
    fn close(&mut self, budget: &Budget) -> Result<(), Error> {
        let (start, rest) = (self.endpoints.open_start(), core::mem::take(&mut self.advance));
        if let Some(first) = self.endpoints.items.get_mut(start) {
            first.advance += rest;
        }
        Ok(self.endpoints.close(budget)?)
    }
}

/// A whole-number angle for everything round each vertex, counter-clockwise. The ends of strands are at odd offsets from the
/// start of their half-edge, and the edge itself is at an even one. The ends in the corner of a
/// half-edge follow its strands. A corner of a hole counts as
/// more than all the others together, so that the short way avoids it.
struct Angles<'a> {
    strands: &'a Strands,
    /// The half-edges round each vertex.
    fans: Polygons<'a>,
    start: Vec<i64>,
    /// The full turn at each vertex. It is odd, so no two ways round are equally short.
    circles: Vec<i64>,
}

/// The way from the end of one step to the start of the next.
struct Pass {
    from: i64,
    length: i64,
    counter_clockwise: bool,
    circle: i64,
}

impl<'a> Angles<'a> {
    fn new(budget: &Budget, polygons: &Polygons<'a>, strands: &'a Strands) -> Result<Self, Error> {
        let fans = Polygons::new(budget, polygons.map, Reading::Rotation)?;
        let corner = 8 * (strands.walks.items.len() as i64 + 1);
        let mut start = budget.filled(fans.places.len(), 0)?;
        let mut circles = budget.with_capacity(fans.sides.len())?;
        for fan in fans.sides.iter() {
            let mut at = 0;
            for &edge in fan {
                start[edge as usize] = at - i64::from(strands.width(edge));
                at +=
                    corner * if fans.map.in_hole.contains(edge) { 2 * fan.len() as i64 } else { 1 };
            }
            circles.push(at + 1);
        }
        Ok(Self { strands, fans, start, circles })
    }

    fn degree(&self, edge: u32) -> usize {
        self.fans.sides.list(self.fans.of(edge)).len()
    }

    fn turn(&self, edge: u32, counter_clockwise: bool) -> u32 {
        let fan = self.fans.sides.list(self.fans.of(edge));
        let by = if counter_clockwise { 1 } else { fan.len() - 1 };
        fan[(self.fans.places[edge as usize].1 as usize + by) % fan.len()]
    }

    fn pass(&self, step: usize, following: usize) -> Pass {
        let steps = &self.strands.walks.items;
        let end = |step: usize, edge: u32| {
            let before = if self.strands.is_end[step] { self.strands.width(edge) } else { 0 };
            self.start[edge as usize] + 2 * i64::from(before + self.strands.rank(step, edge)) + 1
        };
        let arrival = steps[step] ^ u32::from(!self.strands.is_end[step]);
        let (from, to) = (end(step, arrival), end(following, steps[following]));
        let circle = self.circles[self.fans.of(steps[following])];
        let ahead = (to - from).rem_euclid(circle);
        Pass {
            from,
            length: ahead.min(circle - ahead),
            counter_clockwise: 2 * ahead < circle,
            circle,
        }
    }

    /// For each half-edge, how many of its lanes to put on its right: none in a hole if that can be
    /// helped, and otherwise so that the fewest passes come back through the edge itself.
    fn fewest_endpoints(
        &self,
        budget: &Budget,
        polygons: &Polygons<'_>,
    ) -> Result<Vec<u32>, Error> {
        let steps = &self.strands.walks.items;
        // By how many ends each step turns to the left of its even half-edge, less those to the right.
        let mut pulls = budget.with_capacity(steps.len())?;
        let even = |step: usize| steps[step] & !1;
        pulls.extend(
            (0..steps.len()).map(|step| (even(step), self.strands.rank(step, even(step)), 0)),
        );
        for curve in 0..self.strands.walks.len() {
            for step in self.strands.walks.range(curve) {
                let Some(following) = self.strands.following(curve, step) else { break };
                let counter_clockwise = self.pass(step, following).counter_clockwise;
                for end in [step, following] {
                    pulls[end].2 += if counter_clockwise == (steps[end] % 2 == 1) { 1 } else { -1 };
                }
            }
        }
        let mut is_end = self.strands.is_end.iter();
        pulls.retain(|_| is_end.next() == Some(&false));
        pulls.quicksort();
        let mut on_right = budget.filled(polygons.places.len(), 0)?;
        for lanes in pulls.chunk_by(|left, right| left.0 == right.0) {
            let (edge, width) = (lanes[0].0 as usize, lanes.len() as u32);
            let costs = lanes.iter().scan(0_i32, |cost, &(_, rank, pull)| {
                *cost += pull;
                Some((*cost, rank + 1))
            });
            on_right[edge] =
                match [0, 1].map(|flip| polygons.map.in_hole.contains(edge as u32 + flip)) {
                    [true, false] => width,
                    [false, true] => 0,
                    _ => costs.fold((0, 0), Ord::min).1,
                };
            on_right[edge + 1] = width - on_right[edge];
        }
        Ok(on_right)
    }
}
