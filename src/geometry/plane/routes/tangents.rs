//! The shortest routes that keep a clearance: A* on the tangent graph of the discs round the corners of
//! obstacles (Liu and Arimoto, *Path Planning Using a Tangent Graph*, 1992).
//!
//! ```text
//!          ╭───╮───────___             A class has one shortest path that keeps out of the discs. It is
//!     ───▶ │ ● │          ╭───╮        made of arcs of them and of tangents between them, and never
//!          ╰───╯          │ ● │        turns away from the disc that it is on.
//! ```
//!
//! All that is within the clearance of a tangent is free, and that includes the segment between the two
//! centres. So the tangents from a disc are found among the vertices that its centre sees. Each is tested
//! only when its turn comes, which for most it never does.

use alloc::vec::Vec;
use core::f64::consts::{PI, TAU};

use super::super::{Point, exact::orient};
use super::{
    Found, Query,
    discs::{Discs, SAME_ANGLE, turn},
    visibility::{Cone, Eye, Viewer},
};
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop},
    table::Table,
};
use crate::geometry::{
    routes::search::{Queue, SHORTER, Trail},
    straight::{Sides, Strip},
    vector::{direction, minus, norm, plus, times, unit},
};
use crate::map::{Form, Subject, twin};

/// An arc is drawn as part of a polygon of at least this many sides round its disc.
const SIDES: f64 = 64.0;

/// A path as far as the end of a tangent. The start and the goal are discs of no size.
#[derive(Clone, Copy)]
struct Arrival {
    centre: Point,
    /// A corner at the centre, or a side of the triangle that holds it.
    corner: u32,
    /// 1 if the disc is on the path's left, −1 if on its right, and 0 at the start and the goal.
    hand: f64,
    /// The direction from the centre in which the tangent ends.
    angle: f64,
    /// How far the path turns on the disc before this one, and the number of its arrival there.
    turn: f64,
    before: u32,
    /// The scaled length so far.
    length: f64,
}

/// An arrival that has passed its tests.
#[derive(Clone, Copy)]
struct Accepted {
    arrival: Arrival,
    /// The number of its strip among the `classes`.
    class: u32,
    /// The one that was accepted before it at the same vertex.
    earlier: u32,
}

#[derive(Clone, Copy)]
enum Sight {
    /// A cone from the centre of the accepted arrival with this number.
    Cone(u32, Cone),
    Tangent(Arrival),
}

struct Search<'a> {
    budget: &'a Budget<'a>,
    query: &'a Query<'a>,
    /// The clearance, scaled.
    radius: f64,
    discs: Discs<'a>,
    queue: Queue<Sight>,
    accepted: Vec<Accepted>,
    /// The number of the one that is looking round.
    current: u32,
    /// For each vertex, the last that was accepted there.
    latest: Vec<u32>,
    /// Strips without spurs, each as a shorter one and a last side. Number 0 is empty.
    classes: Table,
    points: Vec<Point>,
    strip: Strip,
}

/// Adds the shortest routes to `found`.
#[inline(never)]
pub(super) fn search(budget: &Budget, query: &Query<'_>, found: &mut Found) -> Result<(), Error> {
    let radius = query.clearance * query.plane.free.scale;
    let mut search = Search {
        budget,
        query,
        radius,
        discs: Discs::new(budget, query.plane, radius)?,
        queue: Queue::new(query.max_length),
        accepted: Vec::new(),
        current: 0,
        latest: budget.filled(query.plane.free.vertices.len(), NONE)?,
        classes: Table::default(),
        points: Vec::new(),
        strip: Strip::default(),
    };
    for (side, end) in [(query.starts[0], query.start), (query.goals[0], query.goal)] {
        if !search.discs.is_segment_clear(side, end, [[0.0; 2]; 2])? {
            return Ok(());
        }
    }
    search.classes.reset(budget, 64)?;
    search.classes.number(budget, [NONE; 2])?;
    let (centre, corner) = (query.start, query.starts[0]);
    let arrival =
        Arrival { centre, corner, hand: 0.0, angle: 0.0, turn: 0.0, before: NONE, length: 0.0 };
    search.accept(Accepted { arrival, class: 0, earlier: NONE })?;
    while found.len() < query.count
        && let Some((_, sight)) = search.queue.pop()
    {
        match sight {
            Sight::Cone(from, cone) => {
                search.current = from;
                search.eye().advance(cone, &mut search)?;
            }
            Sight::Tangent(arrival) if arrival.hand == 0.0 => search.finish(arrival, found)?,
            Sight::Tangent(arrival) => search.arrive(arrival)?,
        }
        budget.tick(8)?;
    }
    Ok(())
}

impl<'a> Search<'a> {
    fn arrival(&self, number: u32) -> Arrival {
        self.accepted[number as usize].arrival
    }

    fn eye(&self) -> Eye<'a> {
        self.query.eye(self.arrival(self.current).centre)
    }

    /// The point of the rim of an arrival's disc in a direction, as a scaled vector from its centre.
    fn radial(&self, arrival: Arrival, angle: f64) -> Point {
        times(direction(angle), arrival.hand.abs() * self.radius)
    }

    fn unscaled(&self, centre: Point, vector: Point) -> Point {
        plus(centre, times(vector, 1.0 / self.query.plane.free.scale))
    }

    fn end(&self, arrival: Arrival) -> Point {
        self.unscaled(arrival.centre, self.radial(arrival, arrival.angle))
    }

    fn accept(&mut self, accepted: Accepted) -> Result<(), Stop> {
        self.current = self.accepted.len() as u32;
        self.budget.push(&mut self.accepted, accepted)?;
        self.eye().look_round(self.budget, accepted.arrival.corner, self)
    }

    /// Queues the tangent from the current disc to another, if it can be part of a shortest path.
    fn offer(&mut self, centre: Point, corner: u32, hand: f64) -> Result<(), Stop> {
        let (query, from) = (self.query, self.arrival(self.current));
        let between = times(minus(centre, from.centre), query.plane.free.scale);
        let (apart, aside) = (norm(between), (hand - from.hand) * self.radius);
        let (spare, slack) = (apart - aside.abs(), self.discs.slack);
        if spare < -2.0 * slack || apart == 0.0 && (hand, from.hand) != (0.0, 0.0) {
            return Ok(());
        }
        // The way from centre to centre is `along` the tangent and `aside` to its left.
        // Discs that touch but for rounding have a tangent of no length.
        let along = if spare > slack || aside == 0.0 {
            libm::sqrt(spare * (apart + aside.abs()))
        } else {
            0.0
        };
        let [x, y] = times(between, 1.0 / apart);
        let [cosine, sine] = unit([along, aside]);
        let right = [cosine * y - sine * x, -cosine * x - sine * y];
        let outwards = |hand: f64| times(right, hand);
        let is_hidden =
            |corner, hand| hand != 0.0 && !self.discs.is_exposed(corner, outwards(hand));
        if is_hidden(corner, hand) || is_hidden(from.corner, from.hand) {
            return Ok(());
        }
        let angle = |[x, y]: Point| if apart > 0.0 { libm::atan2(y, x) } else { 0.0 };
        let mut turned = 0.0;
        if from.hand != 0.0 {
            turned = turn(from.angle, angle(outwards(from.hand)), from.hand);
            let before = self.arrival(from.before).centre;
            // Where two discs touch, a step to the other and back leads nowhere.
            let steps_back = along == 0.0 && turned <= SAME_ANGLE && centre == before;
            // As without a clearance, the centres turn by at most half a turn round a lone point.
            if steps_back
                || turned > PI && from.hand * f64::from(orient(before, from.centre, centre)) < 0.0
                || !self.discs.is_arc_clear(from.corner, from.angle, turned, from.hand)?
            {
                return Ok(());
            }
        }
        let length = from.length + turned * self.radius + along;
        let angle = angle(outwards(hand));
        let arrival =
            Arrival { centre, corner, hand, angle, turn: turned, before: self.current, length };
        let bound = length + query.distance(self.end(arrival), query.goal);
        self.queue.push(self.budget, bound, Sight::Tangent(arrival))
    }

    fn is_tangent_clear(&mut self, arrival: Arrival) -> Result<bool, Stop> {
        let from = self.arrival(arrival.before);
        let between = times(minus(arrival.centre, from.centre), self.query.plane.free.scale);
        let leaves = self.radial(from, from.angle + from.hand * arrival.turn);
        let tangent = [leaves, plus(between, self.radial(arrival, arrival.angle))];
        self.discs.is_segment_clear(from.corner, from.centre, tangent)
    }

    /// Accepts an arrival at a disc, so that the search goes on from it, unless it cannot be part of a
    /// route that is wanted. It is compared with those that were accepted on the same hand of that disc.
    ///
    /// - It is dropped if one of them is the same path. A tangent that grazes a third disc is found both
    ///   whole and as two tangents, and must not count as two classes.
    /// - It is dropped if as many of them as routes are wanted get to its point sooner, by going on round
    ///   the rim. Each of those, continued as this one would be, is a shorter route of its own class. One
    ///   that arrives at the very same point always counts, since it left the queue first.
    /// - It is dropped if its tangent is blocked. That test is dear, so it is put off until it is needed.
    fn arrive(&mut self, arrival: Arrival) -> Result<(), Error> {
        let (query, vertex) = (self.query, self.query.plane.free.tail(arrival.corner).index());
        let (mut sooner, mut class, mut at) = (0, None, self.latest[vertex]);
        while let Some(&Accepted { arrival: other, class: known, earlier }) =
            self.accepted.get(at as usize)
        {
            at = earlier;
            self.budget.tick(4)?;
            if other.hand != arrival.hand {
                continue;
            }
            // The shorter way round the rim, from the other's point to this one's.
            let ways = [1.0, -1.0].map(|hand| (turn(other.angle, arrival.angle, hand), hand));
            let (angle, hand) = if ways[0].0 < ways[1].0 { ways[0] } else { ways[1] };
            let is_same_point = angle <= SAME_ANGLE;
            let is_tie = SHORTER * arrival.length <= other.length + SAME_ANGLE * self.radius;
            if is_same_point && is_tie && query.count > 1 {
                if class.is_none() {
                    class = self.class_if_clear(arrival)?;
                }
                let Some(own) = class else { return Ok(()) };
                // The two points differ by rounding, and an edge may run between them. So the classes
                // are compared at the other's point.
                let step = [self.end(arrival), self.end(other)];
                self.points.clear();
                self.budget.extend(&mut self.points, &step)?;
                if self.class_after(own)? == known {
                    return Ok(());
                }
            }
            sooner += usize::from(
                is_same_point
                    || query.may_compare_at_vertices()
                        && other.length + angle * self.radius < SHORTER * arrival.length
                        && self.discs.is_arc_clear(arrival.corner, other.angle, angle, hand)?,
            );
            if sooner >= query.count {
                return Ok(());
            }
        }
        if class.is_none() {
            class = self.class_if_clear(arrival)?;
        }
        let Some(class) = class else { return Ok(()) };
        let earlier = core::mem::replace(&mut self.latest[vertex], self.accepted.len() as u32);
        Ok(self.accept(Accepted { arrival, class, earlier })?)
    }

    /// The class of an arrival, unless its tangent is blocked. For one route, classes do not matter.
    fn class_if_clear(&mut self, arrival: Arrival) -> Result<Option<u32>, Error> {
        if !self.is_tangent_clear(arrival)? {
            return Ok(None);
        } else if self.query.count == 1 {
            return Ok(Some(0));
        }
        self.points.clear();
        let end = self.end(arrival);
        self.budget.push(&mut self.points, end)?;
        self.draw_arc_backwards(arrival)?;
        let start = self.end(self.arrival(arrival.before));
        self.budget.push(&mut self.points, start)?;
        self.points.reverse();
        self.class_after(self.accepted[arrival.before as usize].class).map(Some)
    }

    /// The class of a path that goes on along the `points`.
    fn class_after(&mut self, mut class: u32) -> Result<u32, Error> {
        self.follow()?;
        for &side in &self.strip.sides {
            class = match self.classes.pair(class) {
                [shorter, last] if last == twin(side) => shorter,
                _ => self.classes.number(self.budget, [class, side])?,
            };
        }
        Ok(class)
    }

    fn follow(&mut self) -> Result<(), Error> {
        let name = (Form::Path, Subject::the("route"));
        self.query.plane.follow(self.budget, name, &self.points, &mut self.strip)
    }

    /// Appends to `points` the corners of the arc before an arrival's tangent, from the last to the
    /// first. They are outside the disc, so that the segments between them only touch it.
    fn draw_arc_backwards(&mut self, arrival: Arrival) -> Result<(), Stop> {
        let from = self.arrival(arrival.before);
        let count = libm::ceil((arrival.turn - SAME_ANGLE) * SIDES / TAU).max(from.hand.abs());
        let step = arrival.turn / count;
        for index in (0..count as u32).rev() {
            let radial =
                self.radial(from, from.angle + from.hand * step * (f64::from(index) + 0.5));
            let point = self.unscaled(from.centre, times(radial, 1.0 / libm::cos(step / 2.0)));
            self.budget.push(&mut self.points, point)?;
        }
        Ok(())
    }

    /// Records a route, unless its last tangent is blocked or its class is known.
    fn finish(&mut self, mut arrival: Arrival, found: &mut Found) -> Result<(), Error> {
        if !self.is_tangent_clear(arrival)? {
            return Ok(());
        }
        self.points.clear();
        self.budget.push(&mut self.points, self.query.goal)?;
        while arrival.before != NONE {
            self.draw_arc_backwards(arrival)?;
            arrival = self.arrival(arrival.before);
        }
        self.budget.push(&mut self.points, self.query.start)?;
        self.points.reverse();
        self.follow()?;
        Ok(found.add(self.budget, &self.strip.sides, self.points.iter().rev().copied())?)
    }
}

impl Viewer for Search<'_> {
    /// The strips of the centres are of no use here.
    fn cross(&mut self, trail: Trail, _: u32) -> Result<Trail, Stop> {
        self.budget.tick(4).map(|()| trail)
    }

    fn vertex(&mut self, corner: u32, _: Trail) -> Result<(), Stop> {
        if self.query.plane.input(corner) == NONE {
            return Ok(());
        }
        let centre = self.query.plane.point(corner);
        [1.0, -1.0].into_iter().try_for_each(|hand| self.offer(centre, corner, hand))
    }

    fn goal(&mut self, side: u32, _: Trail) -> Result<(), Stop> {
        self.offer(self.query.goal, side, 0.0)
    }

    /// A route is within the radius of the centre that it leaves, and of the one that it passes next.
    fn cone(&mut self, cone: Cone) -> Result<(), Stop> {
        let bound = self.arrival(self.current).length + self.eye().interval(&cone).to_goal;
        self.queue.push(self.budget, bound - 3.0 * self.radius, Sight::Cone(self.current, cone))
    }
}
