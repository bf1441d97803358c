//! Finds the triangles of free space that hold a point.

use alloc::vec::Vec;

use super::{
    Plane, Point,
    exact::{is_on, orient},
};
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, ErrorKind, Stop},
};
use crate::geometry::{
    straight::{Sides, Strip},
    vector::between,
};
use crate::map::{Subject, orbit, twin};

/// The triangles of free space that hold a point, each named by a side.
pub(super) struct Located {
    /// One triangle, unless the point is on a wall or where obstacles touch. There is then one for each
    /// wedge of free space round it.
    pub sides: Vec<u32>,
    /// Whether the point is outside the frame instead, beyond that one side.
    pub is_beyond: bool,
}

impl Plane {
    /// A point itself, unless it is on the side of an obstacle but for rounding, and just inside that.
    /// It is then moved just outside.
    pub(super) fn out_of_obstacle(&self, budget: &Budget, point: Point) -> Result<Point, Stop> {
        let (delaunay, (side, _)) =
            (self.triangulation(), self.triangulation().locate(budget, point)?);
        let is_way_out = |&side: &u32| {
            self.free_side(twin(side)).is_some() && self.on_constraint(side, point).is_some()
        };
        let (None, Some(side)) =
            (self.free_side(side), delaunay.round(side).into_iter().find(is_way_out))
        else {
            return Ok(point);
        };
        // Go towards the far corner of the free triangle, by ever longer steps.
        let (ends, far) =
            ([side, twin(side)].map(|at| delaunay.point(at)), delaunay.round(twin(side))[2]);
        let steps = (0..=60)
            .map(|power| between(point, delaunay.point(far), libm::scalbn(1.0, power - 61)));
        let mut steps = core::iter::once(point).chain(steps);
        Ok(steps.find(|&at| orient(ends[0], ends[1], at) <= 0).unwrap_or(point))
    }

    /// The vertex that an end of an arc was merged with, or else that end itself.
    pub(super) fn snapped(&self, budget: &Budget, end: Point) -> Result<Point, Stop> {
        if !self.obstacles.merge {
            return Ok(end);
        }
        let delaunay = self.triangulation();
        let (side, _) = delaunay.locate(budget, end)?;
        Ok(delaunay.corner_near(side, end).map_or(end, |corner| delaunay.point(corner)))
    }

    /// Finds a point of a polyline. It is refused unless it is in free space or on its border.
    pub(super) fn locate(
        &self,
        budget: &Budget,
        (name, point): (Subject, usize),
        at: Point,
    ) -> Result<Located, Error> {
        let located = self.holders(budget, at)?;
        if located.sides.is_empty() {
            return Err(self
                .not_free(format_args!("{name}, point {point}"), at)
                .at(crate::Place { point: Some(point), ..name.place() }));
        }
        Ok(located)
    }

    /// The triangles that hold a point. There are none if it is not in free space.
    pub(super) fn holders(&self, budget: &Budget, at: Point) -> Result<Located, Stop> {
        let (delaunay, (side, is_beyond)) =
            (self.triangulation(), self.triangulation().locate(budget, at)?);
        let mut sides = Vec::new();
        let mut add =
            |side: u32| self.free_side(side).map_or(Ok(()), |side| budget.push(&mut sides, side));
        let holds = |&side: &u32| is_on([delaunay.point(side), delaunay.point(twin(side))], at);
        let corner = delaunay.corner_at(side, at);
        if let Some(corner) = corner.filter(|&corner| delaunay.input(corner) != NONE) {
            // Each wedge starts at a constraint.
            let fan = orbit(corner, |side| delaunay.round(twin(side))[1]);
            let mut constraints = fan.filter(|&side| delaunay.is_constraint(side));
            add(constraints.next().unwrap_or(corner))?;
            constraints.try_for_each(add)?;
        } else if let Some(edge) = delaunay.round(side).into_iter().find(holds)
            && delaunay.is_constraint(edge)
        {
            [edge & !1, edge | 1].into_iter().try_for_each(add)?;
        } else {
            add(side)?;
        }
        Ok(Located { sides, is_beyond })
    }

    /// Of the triangles that hold a point in one wedge of free space, chooses one, and leads a strip there
    /// from that of `side`. Returns a side of it, which at a vertex is its corner there.
    pub(super) fn settle(
        &self,
        budget: &Budget,
        side: u32,
        point: Point,
        strip: &mut Strip,
    ) -> Result<u32, Stop> {
        let (free, sides) = (&self.free, self.free.round(side));
        let is_across = |&side: &u32| {
            side % 2 == 1 && !free.is_hole(twin(side)) && self.orient(side, point) == 0
        };
        if let Some(corner) = sides.into_iter().find(|&at| self.point(at) == point) {
            let chosen = self.canonical_corner(corner);
            free.turn(budget, strip, [corner, chosen]).map(|()| chosen)
        } else if let Some(side) = sides.into_iter().find(is_across) {
            strip.cross(budget, twin(side)).map(|()| twin(side))
        } else {
            Ok(side)
        }
    }

    /// The error for a point that is not in free space.
    #[cold]
    pub(super) fn not_free(&self, what: core::fmt::Arguments<'_>, at: Point) -> Error {
        let error = |why: core::fmt::Arguments<'_>| {
            Error::new(ErrorKind::ThroughPin, format_args!("{what} is at {at:?}, {why}"))
        };
        match self.obstacles.blocking(at, None) {
            Some((how, obstacle)) => error(format_args!("{how} {obstacle}")).at(obstacle.place()),
            None => error(format_args!("inside the merged obstacles")),
        }
    }
}
