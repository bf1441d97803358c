//! Follows a polyline through the triangles, exactly, and writes its strip.
//!
//! A polyline may touch a polygon, at a corner or along a side, since there is no doubt on which
//! side it passes. It may also leave the frame. There are no obstacles beyond that, so its strip
//! then runs along the inside of the frame.
//!
//! A wall has free space on both sides. A polyline that touches one stays on the side that it came
//! from. If it starts on a wall, or gets onto one at its end, it takes a side from which it can go on.

use super::{
    Plane, Point,
    exact::{is_on, orient},
    locate::Located,
    triangulation::FRAME,
};
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, ErrorKind, Stop, refuse},
};
use crate::geometry::straight::{Sides, Strip, SurfacePoint};
use crate::map::{Form, Subject, twin};

/// A line that was drawn without a gap runs through the points that it bends round.
const IF_TAUT: &str = "; if it was drawn without a gap, give its representative";

/// A point that moves along a polyline, and adds each side that it crosses to `strip`.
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
        let outcome = self.follow_exactly(budget, (form, name), points, strip);
        if !outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::ThroughPin) {
            return outcome;
        }
        // Points that were meant to be on a slanting side may have been rounded into its obstacle.
        let mut moved = budget.with_capacity(points.len())?;
        for &point in points {
            moved.push(self.out_of_obstacle(budget, point)?);
        }
        if moved == points {
            outcome
        } else {
            self.follow_exactly(budget, (form, name), &moved, strip)
        }
    }

    #[inline(never)]
    fn follow_exactly(
        &self,
        budget: &Budget,
        (form, name): (Form, Subject),
        points: &[Point],
        strip: &mut Strip,
    ) -> Result<(), Error> {
        strip.sides.clear();
        strip.ends = None;
        let Some(&first) = points.first() else { return Ok(()) };
        let here = if form == Form::Arc { self.snapped(budget, first)? } else { first };
        let Located { sides, is_beyond } = self.locate(budget, (name, 0), here)?;
        let mut outcome = Ok(());
        for &at in &sides {
            let mut follower = Follower { budget, plane: self, strip, name, here, at, is_beyond };
            outcome = follower.follow(form, points);
            if !outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::ThroughPin) {
                break;
            }
        }
        budget.free(sides);
        outcome
    }
}

impl Follower<'_> {
    /// Follows a polyline from its first point, where the follower is.
    fn follow(&mut self, form: Form, points: &[Point]) -> Result<(), Error> {
        self.settle()?;
        self.strip.sides.clear();
        let (start, first, last) = (self.here, self.at, points[points.len() - 1]);
        let end = if form == Form::Arc { self.plane.snapped(self.budget, last)? } else { last };

        // Only an arc may be at a pin, and only before it has set out and once it has arrived.
        let leaves = points.iter().position(|&point| point != points[0]).unwrap_or(points.len());
        let arrives = points.iter().rposition(|&point| point != last).map_or(0, |at| at + 1);
        if form != Form::Arc {
            self.keep_off_pins(0)?;
        }
        for (index, &point) in points.iter().enumerate().skip(leaves) {
            self.choose_side_of_wall(points[index.saturating_sub(2)], &points[index..])?;
            self.go(index - 1, if index < arrives { point } else { end })?;
            if form != Form::Arc || index < arrives {
                self.keep_off_pins(index)?;
            }
        }
        if form == Form::Curve {
            self.choose_side_of_wall(points[points.len().saturating_sub(2)], points)?;
            self.go(points.len() - 1, start)?;
        }
        self.settle()?;
        let free = &self.plane.free;
        match form {
            Form::Curve if free.first(self.at) != free.first(first) => {
                // It has come back on the other side of a wall.
                let on = free.round(first).into_iter().find(|&at| free.is_hole(twin(at)));
                return self.blocked(points.len() - 1, self.corner().or(on).unwrap_or(first));
            }
            Form::Curve => self.strip.trim(free),
            Form::Arc => self.strip.ends = Some([first, self.at].map(SurfacePoint::vertex)),
            Form::Path => {}
        }
        Ok(())
    }

    /// If it is at the free end of a wall, the corners there that lie along the wall's two faces.
    fn end_of_wall(&self) -> Option<[u32; 2]> {
        let (plane, free) = (self.plane, &self.plane.free);
        if plane.walls().len() == 0 {
            return None;
        }
        let corner = self.corner().filter(|&corner| !plane.is_pin(corner))?;
        let first = free.corners(corner).last()?;
        (plane.point(twin(first)) == plane.point(twin(free.in_hole(corner))))
            .then(|| [first, plane.canonical_corner(corner)])
    }

    /// If the polyline goes on along a wall from its free end, moves to a face of that wall. A taut
    /// polyline goes round the end, so that face is tried first.
    fn choose_side_of_wall(&mut self, before: Point, ahead: &[Point]) -> Result<(), Error> {
        let Some(mut faces) = self.end_of_wall() else { return Ok(()) };
        let (plane, wall) = (self.plane, self.plane.segment(faces[0]));
        let is_along = is_on(wall, ahead[0]) || is_on([wall[0], ahead[0]], wall[1]);
        let Some(corner) = self.corner().filter(|_| is_along && ahead[0] != self.here) else {
            return Ok(());
        };
        let hand = plane.orient(faces[0], before);
        if hand > 0 || hand == 0 && corner == faces[0] {
            faces.reverse();
        }
        let strip = &mut Strip::default();
        let (mut trial, mut face) = (Follower { strip, at: faces[0], ..*self }, faces[0]);
        for &point in ahead {
            match trial.go(0, point) {
                Err(error) if error.kind() == ErrorKind::ThroughPin => face = faces[1],
                outcome => outcome?,
            }
            if face != faces[0] || trial.corner().is_none() || trial.end_of_wall().is_some() {
                break;
            }
        }
        self.budget.free(core::mem::take(&mut strip.sides));
        self.at = face;
        Ok(plane.free.turn(self.budget, self.strip, [corner, face])?)
    }

    /// Moves in a straight line to `to`. An error names the polyline's point `index` as the start
    /// of that segment.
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
            } else if plane.is_frame(side) {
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

    /// At a corner of an obstacle, turns away from the constraint until it faces its goal. Returns whether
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
        free.turn(self.budget, self.strip, corners)
    }

    /// The corner that it is at, if any.
    fn corner(&self) -> Option<u32> {
        self.plane.free.round(self.at).into_iter().find(|&at| self.plane.point(at) == self.here)
    }

    /// A point on an edge or at a vertex is in several triangles. This moves to a canonical one,
    /// which does not depend on the way that the point came.
    fn settle(&mut self) -> Result<(), Stop> {
        if !self.is_beyond {
            self.at = self.plane.settle(self.budget, self.at, self.here, self.strip)?;
        }
        while self.is_beyond
            && self.plane.orient((self.at + 2 * FRAME - 2) % (2 * FRAME), self.here) < 0
        {
            self.pass_corner(false)?;
        }
        Ok(())
    }

    fn keep_off_pins(&self, point: usize) -> Result<(), Error> {
        let Some(pin) = self.corner().filter(|&at| self.plane.is_pin(at)) else { return Ok(()) };
        let (name, obstacle) = (self.name, self.plane.obstacles.name(self.plane.input(pin)));
        let place = crate::Place { vertex: obstacle.place().vertex, ..name.place() };
        refuse!(ThroughPin at {point} in place, "{name}, point {point} is on {obstacle}, where only an arc may end{IF_TAUT}");
    }

    /// Refuses the segment from a point, which runs into the obstacle along `side` or at its tail.
    #[cold]
    fn blocked(&self, point: usize, side: u32) -> Result<(), Error> {
        let (name, plane) = (self.name, self.plane);
        let edge = plane.sides.iter().position(|&own| own == side).filter(|_| !plane.is_pin(side));
        let segment = edge.map(|edge| plane.delaunay.segments[edge / 2]).filter(|&at| at != NONE);
        let obstacle = plane.obstacles.name(segment.unwrap_or(plane.input(side)));
        let crate::Place { face, vertex, .. } = obstacle.place();
        let place = crate::Place { face, vertex, ..name.place() };
        let [doubt, hint] =
            if plane.is_pin(side) { [", and could pass on either side", IF_TAUT] } else { [""; 2] };
        refuse!(ThroughPin at {point} in place, "{name}, after point {point}, runs through {obstacle}{doubt}{hint}");
    }
}
