//! Follows a polyline through the triangles, exactly, and writes its strip.
//!
//! It may touch a polygon, at a corner or along a side, since there is no doubt on which side it
//! passes. Beyond the frame there are no obstacles, so its strip follows the frame from within.

use super::{
    Plane, Point,
    delaunay::FRAME,
    exact::{is_on, orient},
    obstacles::Name,
};
use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
};
use crate::geometry::straight::{Strip, SurfacePoint};
use crate::map::{Form, Subject, twin};

/// A point that moves among the obstacles.
struct Follower<'a> {
    budget: &'a Budget<'a>,
    plane: &'a Plane,
    strip: &'a mut Strip,
    name: Subject,
    here: Point,
    /// A side of the triangle that holds it, or a side of the frame that it `is_beyond`.
    at: u32,
    is_beyond: bool,
}

/// Refuses a polyline with a point that is not finite.
pub(super) fn check_finite(name: Subject, points: &[Point]) -> Result<(), Error> {
    if let Some(point) = points.iter().position(|at| !at.iter().all(|x| x.is_finite())) {
        let at = points[point];
        refuse!(InvalidArgument at {point} in name.place(), "{name}, point {point} is at {at:?}, which is not finite");
    }
    Ok(())
}

impl Plane {
    /// Sets `strip` to that of a polyline. A closed one is trimmed. The triangle in which an open one
    /// starts or ends depends only on that point. An arc must end at vertices.
    pub(super) fn follow(
        &self,
        budget: &Budget,
        (form, name): (Form, Subject),
        points: &[Point],
        strip: &mut Strip,
    ) -> Result<(), Error> {
        check_finite(name, points)?;
        strip.sides.clear();
        strip.ends = None;
        let Some((&here, &last)) = points.first().zip(points.last()) else { return Ok(()) };
        let (at, is_beyond) = self.enter(budget, (name, 0), here)?;
        let mut follower = Follower { budget, plane: self, strip, name, here, at, is_beyond };
        follower.settle()?;
        follower.strip.sides.clear();
        let first = follower.at;

        // Only an arc may be at a pin, and only before it has set out and once it has arrived.
        let arrives = points.iter().rposition(|&point| point != last).map_or(0, |at| at + 1);
        let mut has_left = form != Form::Arc;
        for (index, &point) in points.iter().enumerate() {
            has_left |= point != here;
            follower.go(index.saturating_sub(1), point)?;
            if has_left && (form != Form::Arc || index < arrives) {
                follower.keep_off_pins(index)?;
            }
        }
        if form == Form::Curve {
            follower.go(points.len() - 1, here)?;
        }
        follower.settle()?;
        match form {
            Form::Curve => strip.trim(&self.free),
            Form::Arc => strip.ends = Some([first, follower.at].map(SurfacePoint::vertex)),
            Form::Path => {}
        }
        Ok(())
    }

    /// Where a follower starts. It is refused inside a polygon.
    pub(super) fn enter(
        &self,
        budget: &Budget,
        (name, point): (Subject, usize),
        at: Point,
    ) -> Result<(u32, bool), Error> {
        let (delaunay, (side, is_beyond)) = (&self.delaunay, self.delaunay.locate(budget, at)?);
        let corner = delaunay
            .corner_at(side, at)
            .map(|side| delaunay.leaving[delaunay.tail[side as usize] as usize]);
        let holds = |&side: &u32| is_on([delaunay.point(side), delaunay.point(twin(side))], at);
        let across = delaunay.round(side).into_iter().filter(holds).map(twin);
        let mut sides = [side].into_iter().chain(corner).chain(across);
        let Some(open) = sides.find_map(|side| self.free_side(side)) else {
            let polygon = self.obstacles.name(delaunay.input(side));
            let place = crate::Place { face: polygon.place().face, ..name.place() };
            refuse!(ThroughPin at {point} in place, "{name}, point {point} is at {at:?}, inside {polygon}");
        };
        Ok((open, is_beyond))
    }
}

impl Follower<'_> {
    /// Goes straight to a point, from that with the number `index`.
    fn go(&mut self, index: usize, to: Point) -> Result<(), Error> {
        let (plane, from) = (self.plane, self.here);
        let hands = |side: u32| plane.segment(side).map(|end| orient(from, to, end));
        let is_past = |side: u32| plane.orient(side, to) < 0;
        self.here = to;
        while self.is_beyond && !is_past(self.at) {
            match hands(self.at) {
                [_, 1] => self.pass_corner(true)?,
                [-1, _] => self.pass_corner(false)?,
                _ => self.is_beyond = false,
            }
        }
        while !self.is_beyond {
            self.budget.tick(1)?;
            let ahead = plane.free.round(self.at).into_iter().filter(|&side| is_past(side));
            let mut exits = ahead.map(|side| (side, hands(side)));
            let Some((side, [tail, head])) =
                exits.find(|(_, [tail, head])| *tail <= 0 && *head >= 0)
            else {
                break;
            };
            // The corner of this triangle by which it leaves, if it does by one.
            let corner = match [tail, head] {
                [0, _] => Some(side),
                [_, 0] => Some(plane.free.next(side)),
                _ => None,
            };
            if let Some(pin) = corner.filter(|&at| plane.is_pin(at) && plane.point(at) != from) {
                return self.blocked(index, pin);
            } else if side < 2 * FRAME {
                (self.at, self.is_beyond) = (side, true);
            } else if !plane.free.is_hole(twin(side)) {
                self.cross(twin(side))?;
            } else if !corner.map_or(Ok(false), |corner| self.go_round(corner, corner == side))? {
                return self.blocked(index, side);
            }
        }
        Ok(())
    }

    fn cross(&mut self, side: u32) -> Result<(), Stop> {
        self.at = side;
        self.strip.cross(self.budget, side)
    }

    /// At a corner of a polygon, turns away from the constraint until it faces its goal. Returns whether
    /// it did before it met the other constraint.
    fn go_round(&mut self, mut corner: u32, counter_clockwise: bool) -> Result<bool, Stop> {
        let (plane, free) = (self.plane, &self.plane.free);
        while [corner, free.previous(corner)].iter().any(|&side| plane.orient(side, self.here) < 0)
        {
            let crossed =
                if counter_clockwise { twin(free.previous(corner)) } else { twin(corner) };
            if free.is_hole(crossed) {
                return Ok(false);
            }
            self.cross(crossed)?;
            corner = if counter_clockwise { crossed } else { free.next(crossed) };
        }
        Ok(true)
    }

    /// Goes on to the next side of the frame, or back to the one before.
    fn pass_corner(&mut self, forward: bool) -> Result<(), Stop> {
        let (free, from) = (&self.plane.free, self.at);
        self.at = (from + if forward { 2 } else { 2 * FRAME - 2 }) % (2 * FRAME);
        let corners = if forward { [free.next(from), self.at] } else { [from, free.next(self.at)] };
        self.strip.turn(self.budget, free, corners)
    }

    /// The corner that it is at, if any.
    fn corner(&self) -> Option<u32> {
        self.plane.free.round(self.at).into_iter().find(|&at| self.plane.point(at) == self.here)
    }

    /// Of the triangles that hold it, moves to one that does not depend on the way that it came.
    fn settle(&mut self) -> Result<(), Stop> {
        let (plane, free, here) = (self.plane, &self.plane.free, self.here);
        if self.is_beyond {
            while plane.orient((self.at + 2 * FRAME - 2) % (2 * FRAME), here) < 0 {
                self.pass_corner(false)?;
            }
        } else if let Some(corner) = self.corner() {
            self.at = plane.canonical_corner(corner);
            self.strip.turn(self.budget, free, [corner, self.at])?;
        } else if let Some(side) = free.round(self.at).into_iter().find(|&side| {
            side % 2 == 1 && !free.is_hole(twin(side)) && plane.orient(side, here) == 0
        }) {
            self.cross(twin(side))?;
        }
        Ok(())
    }

    fn keep_off_pins(&self, point: usize) -> Result<(), Error> {
        let Some(pin) = self.corner().filter(|&at| self.plane.is_pin(at)) else { return Ok(()) };
        let (name, obstacle) = (self.name, self.plane.obstacles.name(self.plane.input(pin)));
        let place = crate::Place { vertex: obstacle.place().vertex, ..name.place() };
        refuse!(ThroughPin at {point} in place, "{name}, point {point} is on {obstacle}, where only an arc may end");
    }

    /// Refuses the segment from a point, which runs into the obstacle at the tail of `side`.
    fn blocked(&self, point: usize, side: u32) -> Result<(), Error> {
        let (name, obstacle) = (self.name, self.plane.obstacles.name(self.plane.input(side)));
        let crate::Place { face, vertex, .. } = obstacle.place();
        let place = crate::Place { face, vertex, ..name.place() };
        let doubt = if matches!(obstacle, Name::Polygon(_)) {
            ""
        } else {
            ", and could pass on either side"
        };
        refuse!(ThroughPin at {point} in place, "{name}, after point {point}, runs through {obstacle}{doubt}");
    }
}
