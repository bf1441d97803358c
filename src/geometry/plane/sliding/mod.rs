//! Slides the ends of arcs along their obstacles, as little as will give the fewest crossings.
//!
//! The **rim** of an obstacle is its boundary, along which a position is a distance from a fixed
//! corner. Topology gives the order of the ends round each rim. They are then moved into that order
//! by the least total distance, which is an isotonic regression. An end that is in order with its
//! neighbours stays exactly where it is.

mod order;
mod rims;

use alloc::{collections::BinaryHeap, vec::Vec};
use core::cmp::Ordering;

use super::{Plane, PlaneTraced, Point};
use crate::base::{
    boxed::Boxed,
    budget::Budget,
    error::{Error, Stop},
};
use crate::geometry::{
    straight::{Strip, Strips, SurfacePoint},
    vector::distance,
};
use crate::map::{Form, twin};
use order::{End, Ray};
use rims::{Rims, step};

/// An end that would move by less than this share of its rim stays.
const STAYS: f64 = 1e-11;

/// An end, with positions on its rim unrolled into a line. They may differ from those on the rim
/// itself by whole turns.
#[derive(Clone, Copy)]
struct RimPoint {
    /// As in [`End::number`].
    number: usize,
    /// Where it was given, and where it is to be.
    given: f64,
    position: f64,
}

/// An arc that can shrink into its rim, with its ends in their order along that.
#[derive(Clone, Copy)]
struct TrivialArc {
    rim: usize,
    ends: [RimPoint; 2],
}

/// How far an end slides along its rim, and the point where it then is.
type Slide = Option<(f64, Point)>;

impl PlaneTraced<'_> {
    /// The strips with their ends slid, and a plane that has the new ends, unless this one does. An
    /// end that moves stops `pitch` beyond its neighbour.
    #[inline(never)]
    pub(super) fn slid(
        &self,
        budget: &Budget,
        pitch: f64,
    ) -> Result<(Option<Boxed<Plane>>, Strips), Error> {
        let (old, curves) = (self.plane(), self.walks[0].len());
        let slides = old.slides(budget, &old.strips(budget, self.curves())?, pitch)?;
        let mut points: Vec<&[Point]> = budget.with_capacity(slides.len())?;
        points.extend(slides.iter().flatten().map(|slide| core::slice::from_ref(&slide.1)));
        let refined = Plane::on_heap(budget, old.obstacles_for(budget, &points)?, &[])?;

        let plane = refined.as_deref().unwrap_or(old);
        let (mut strip, mut strips) = (Strip::default(), Strips::default());
        for (index, line) in self.polylines.iter().enumerate() {
            let (form, number) =
                index.checked_sub(curves).map_or((Form::Curve, index), |arc| (Form::Arc, arc));
            plane.follow(budget, (form, form.subject(number)), line, &mut strip)?;
            if form == Form::Arc && strip.ends.is_none() {
                strips.lists.close(budget)?;
                continue;
            }
            if form == Form::Arc {
                for end in [2 * number + 1, 2 * number] {
                    plane.slide_last(budget, &mut strip, slides[end].map_or(0.0, |it| it.0))?;
                    strip.reverse();
                }
            }
            strip.trim(&plane.free);
            strips.push(budget, &plane.free, &strip)?;
        }
        Ok((refined, strips))
    }
}

impl Plane {
    /// Slides the last end of a strip along its rim, to the vertex that is nearest to so far away.
    fn slide_last(&self, budget: &Budget, strip: &mut Strip, by: f64) -> Result<(), Stop> {
        let Some([first, last]) = strip.ends.filter(|_| by != 0.0) else { return Ok(()) };
        let (mut corner, mut left) = (last.corner, by.abs());
        loop {
            let (next, side, is_along) = step(&self.free, corner, by > 0.0);
            let length = distance(self.point(side), self.point(twin(side)));
            match is_along {
                true if 2.0 * left < length => break,
                true => left -= length,
                false => strip.cross(budget, side)?,
            }
            corner = next;
        }
        strip.ends = Some([first, SurfacePoint::vertex(corner)]);
        Ok(())
    }

    /// How far the first and the last end of each arc slide, and to which points. An end that stays
    /// has `None`.
    #[inline(never)]
    fn slides(&self, budget: &Budget, strips: &Strips, pitch: f64) -> Result<Vec<Slide>, Stop> {
        let (free, count) = (&self.free, strips.lists.len() - strips.curves);
        let corners = strips.each(free).filter_map(|(_, ends)| ends).flatten();
        let rims = Rims::new(budget, self, corners.map(|end| end.corner))?;
        let (unsorted, mut trivial) = classify(budget, self, &rims, strips)?;
        let mut ends = budget.with_capacity(unsorted.len())?;
        ends.extend(&unsorted);
        order::sort(budget, (free, &rims), &mut ends, count)?;
        budget.sort_by(&mut trivial, |a, b| a.rim.cmp(&b.rim))?;

        let (mut slides, mut points) = (budget.filled(2 * count, None)?, Vec::new());
        let (mut ends, mut trivial) = (&ends[..], &trivial[..]);
        let rounding = free.rounding / free.scale;
        for rim in 0..rims.len() {
            let (own, own_trivial, length);
            (own, ends) = ends.split_at(ends.partition_point(|end| end.rim == rim));
            (own_trivial, trivial) =
                trivial.split_at(trivial.partition_point(|arc| arc.rim == rim));
            length = rims.length(rim);
            budget.reset(&mut points, own.len())?;
            points.extend(own.iter().map(|end| RimPoint::at(end.number, end.position)));
            put_in_order(budget, &mut points, length, pitch)?;
            if !own_trivial.is_empty() {
                points = with_trivial(budget, &points, own_trivial, length)?;
                put_in_order(budget, &mut points, length, pitch)?;
            }
            // Ends that shared a point and move together must not be parted by rounding.
            let mut shared: [Option<Point>; 2] = [None; 2];
            for end in points.iter().filter(|it| (it.position - it.given).abs() > STAYS * length) {
                let own = rims.point(self, rim, end.position);
                let is_same = |&other: &Point| distance(own, other) <= STAYS * length + rounding;
                let point = shared.into_iter().flatten().find(is_same).unwrap_or(own);
                shared = [shared[0].or(Some(point)), Some(point)];
                slides[end.number] = Some((end.position - end.given, point));
            }
        }
        Ok(slides)
    }
}

impl RimPoint {
    fn at(number: usize, given: f64) -> Self {
        Self { number, given, position: given }
    }
}

/// The ends that may slide, of the arcs that cannot shrink; and the arcs that can.
fn classify<'a>(
    budget: &Budget,
    plane: &Plane,
    rims: &'a Rims,
    strips: &Strips,
) -> Result<(Vec<End<'a>>, Vec<TrivialArc>), Stop> {
    let (free, mut strip) = (&plane.free, Strip::default());
    let (mut ends, mut trivial) = (Vec::new(), Vec::new());
    // For each rim, the rays of two successive lifts of its first end.
    let mut bounds: Vec<Option<[Ray<'_>; 2]>> = budget.with_capacity(rims.len())?;
    bounds.resize_with(rims.len(), || None);
    for (arc, (items, corners)) in strips.each(free).skip(strips.curves).enumerate() {
        strip.ends = corners;
        strip.sides.clear();
        budget.extend(&mut strip.sides, &strips.lists.items[items])?;
        for number in [2 * arc, 2 * arc + 1] {
            let Some(corners) = strip.ends.map(|ends| ends.map(|end| end.corner)) else { break };
            let (way, [near, far]) =
                ((&strip.sides[..], corners), corners.map(|at| rims.visit(at)));
            if let [base, ..] = rims.sides(near.rim) {
                let rays = [Ray::new(budget, rims, way, 0)?, Ray::new(budget, rims, way, 1)?];
                if near.rim == far.rim && rays[0].compare(&rays[1], free, base.side).is_eq() {
                    let (rim, span) = (near.rim, rims.span(budget, way)?);
                    let mut ends = [(number, 0.0), (number + 1, span)]
                        .map(|(number, more)| RimPoint::at(number, near.position + more));
                    ends.rotate_left(usize::from(span < 0.0));
                    budget.push(&mut trivial, TrivialArc { rim, ends })?;
                    break;
                }
                let bounds = bounds[near.rim].get_or_insert(rays);
                budget
                    .push(&mut ends, End::lifted(budget, (free, rims), (number, way), bounds)?)?;
            }
            strip.reverse();
        }
    }
    Ok((ends, trivial))
}

/// Inserts the ends of trivial arcs among the `others`, which are already in order, and returns the
/// order of them all. Nothing is moved yet.
///
/// A trivial arc can shrink into its rim, so it need cross nothing. It crosses nothing exactly if its two
/// ends enclose no end of another kind, and the pairs of all trivial arcs nest like brackets:
///
/// ```text
///     given     (  a  [  )  ]  b          An arc that encloses other ends is closed before the first of
///     result    (  )  a  [  ]  b          them, or opened after the last: whichever leaves it longer.
///     given     (  [  )  ]                Of two that interleave, the one that opens later is closed
///     result    (  [  ]  )                first.
/// ```
///
/// So one sweep along the rim, with a stack of the open arcs, gives the order.
fn with_trivial(
    budget: &Budget,
    others: &[RimPoint],
    trivial: &[TrivialArc],
    length: f64,
) -> Result<Vec<RimPoint>, Stop> {
    let span = |arc: &TrivialArc| arc.ends[1].given - arc.ends[0].given;
    // The sweep takes one turn from a point that no arc is to enclose.
    let longest = trivial.iter().max_by(|a, b| span(a).total_cmp(&span(b)));
    let start = others.first().or(longest.map(|arc| &arc.ends[0])).map_or(0.0, |it| it.position);
    // An event is where an arc opens or another end stands, how far it reaches, and its one or two ends.
    // Of those at one position the furthest reach comes first: other ends, and then the outer arcs.
    let mut events = budget.with_capacity(others.len() + trivial.len())?;
    events.extend(others.iter().map(|&end| (end.position, f64::INFINITY, end, None)));
    events.extend(trivial.iter().map(|arc| {
        let [low, high] = arc.ends.map(|end| end.given);
        let [after, before] = [next_to(others, length, low)[1], next_to(others, length, high)[0]];
        let opens = if after < high && high - before > after - low { before } else { low };
        // Take the lift that opens within the turn of the sweep.
        let turns = libm::floor((opens - start) / length + STAYS);
        let [low, high] = arc.ends.map(|end| RimPoint::at(end.number, end.given - turns * length));
        ((opens - turns * length).max(start), high.given, low, Some(high))
    }));
    let mut order: Vec<usize> = budget.with_capacity(events.len())?;
    order.extend(0..events.len());
    // Ends at one point differ by rounding, and keep the order that they have.
    let key = |at: usize| (libm::round(events[at].0 / length / STAYS), -events[at].1, at);
    budget.sort_by(&mut order, |&a, &b| key(a).partial_cmp(&key(b)).unwrap_or(Ordering::Equal))?;

    let mut points = budget.with_capacity(others.len() + 2 * trivial.len())?;
    // The closing end of each open arc, and where it must close: there, or where an arc round it does.
    let mut open: Vec<(RimPoint, f64)> = budget.with_capacity(trivial.len())?;
    for (position, _, end, closing) in order.into_iter().map(|at| events[at]) {
        let is_over = |last: &mut (RimPoint, f64)| last.1 <= position + STAYS * length;
        // An end of another kind closes all arcs.
        while let Some((closed, _)) = open.pop_if(|last| closing.is_none() || is_over(last)) {
            points.push(closed);
        }
        points.push(end);
        let outer = open.last().map_or(f64::INFINITY, |last| last.1);
        open.extend(closing.map(|end| (end, end.given.min(outer))));
    }
    points.extend(open.iter().rev().map(|last| last.0));
    Ok(points)
}

/// The positions of the nearest lifts of some ordered ends before a position, and from it on.
fn next_to(points: &[RimPoint], length: f64, position: f64) -> [f64; 2] {
    let Some(first) = points.first() else { return [f64::NEG_INFINITY, f64::INFINITY] };
    let shift = length * libm::floor((position - first.position) / length);
    let at = points.partition_point(|end| end.position + shift < position).max(1);
    let after = points.get(at).map_or(first.position + length, |end| end.position);
    [points[at - 1].position + shift, after + shift]
}

/// Moves some ends by the least total distance, so that they stand in this order within one turn of a
/// rim. Neighbours are then `pitch` apart, or as far as they were if that is less.
fn put_in_order(
    budget: &Budget,
    points: &mut [RimPoint],
    length: f64,
    pitch: f64,
) -> Result<(), Stop> {
    let Some(&first) = points.first() else { return Ok(()) };
    let pitch = pitch.min(length / (2 * points.len()) as f64);
    // With the spaces between them taken out, the positions need only increase.
    let (mut wanted, mut spaces) = (budget.with_capacity(points.len())?, 0.0);
    for (at, end) in points.iter().enumerate() {
        wanted.push(end.given - spaces);
        let next = points.get(at + 1).map_or(first.given + length, |next| next.given);
        spaces += pitch.min((next - end.given).abs());
    }

    // The heap holds the points where the least cost of the ends so far changes its slope.
    let bits = |x: f64| x.to_bits() as i64 ^ ((x.to_bits() as i64 >> 63) as u64 >> 1) as i64;
    let mut heap = BinaryHeap::from(budget.with_capacity(points.len() + 1)?);
    let mut fitted: Vec<f64> = budget.with_capacity(points.len())?;
    for (at, &position) in wanted.iter().enumerate() {
        heap.extend([(bits(position), at); 2]);
        heap.pop();
        fitted.extend(heap.peek().map(|&(_, top)| wanted[top]));
        budget.tick(1)?;
    }
    (1..fitted.len()).rev().for_each(|at| fitted[at - 1] = fitted[at - 1].min(fitted[at]));

    // They must also fit into one turn. The cost is convex in where that starts.
    let width = length - spaces;
    let clamped = |at: usize, low: f64| fitted[at].max(low).min(low + width);
    let cost =
        |low: f64| (0..wanted.len()).map(|at| (clamped(at, low) - wanted[at]).abs()).sum::<f64>();
    let mut starts = budget.with_capacity(2 * points.len())?;
    starts.extend(wanted.iter().flat_map(|&position| [position, position - width]));
    budget.sort_by(&mut starts, f64::total_cmp)?;
    starts.dedup_by(|a, b| *a - *b <= STAYS * length / 2.0);
    let mut range = &starts[..];
    while range.len() > 1 {
        let (low, high) = range.split_at(range.len() / 2);
        range = if cost(low[low.len() - 1]) <= cost(high[0]) { low } else { high };
        budget.tick(points.len())?;
    }
    for (at, end) in points.iter_mut().enumerate() {
        end.position = end.given + (clamped(at, range[0]) - wanted[at]);
    }
    Ok(())
}
