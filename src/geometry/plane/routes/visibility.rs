//! What a point sees, one triangle at a time (Bungiu and others, *Efficient Computation of Visibility
//! Polygons*, 2014).
//!
//! ```text
//!           ╲     ● apex  ╱        A cone of rays enters a triangle through one side. If the apex is
//!            ╲  ╱   ╲    ╱         within it, the apex is seen, and the cone goes on as two: one
//!        ●────╲──────╲──╱──●       through each of the other sides. Otherwise all of it leaves through
//!              ╲       ╱           one of them.
//!               ╲     ╱
//!                 eye
//! ```
//!
//! Each border of a cone is a ray that a given point fixes, so every test is an exact orientation.

use super::super::{Plane, Point, exact::orient};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::geometry::{
    routes::search::{Trail, Trails, through},
    straight::{Sides, Strip},
    vector::{dot, minus, norm, times, wedge},
};
use crate::map::twin;

/// A ray from the eye that borders a cone.
#[derive(Clone, Copy)]
pub(super) struct Ray {
    pub point: Point,
    /// 1 if it leads to that point, and −1 if it leads straight away from it.
    pub sense: i8,
    /// Whether it is part of the cone. A ray that has met a vertex is not: what lies behind that vertex
    /// is seen from there.
    pub is_included: bool,
}

impl Ray {
    pub fn past(point: Point) -> Self {
        Self { point, sense: 1, is_included: false }
    }

    /// 1 if a point is on its left, −1 if on its right, and 0 if on its line.
    #[inline]
    fn hand(self, eye: Point, point: Point) -> i8 {
        self.sense * orient(eye, self.point, point)
    }
}

/// The rays from an eye that cross a side, into the triangle on the side's left.
#[derive(Clone, Copy)]
pub(super) struct Cone {
    pub left: Ray,
    pub right: Ray,
    pub side: u32,
    /// The sides that were crossed before this one.
    pub trail: Trail,
}

/// Where a cone meets its side. Lengths are scaled, and x runs from the side's tail to its head.
pub(super) struct Interval {
    pub length: f64,
    pub ends: [f64; 2],
    /// The x of the eye, and its distance from the side's line.
    pub eye: [f64; 2],
    /// The length of the shortest way from the eye through the interval to the goal.
    pub to_goal: f64,
}

/// What a search does with the things that an eye sees.
pub(super) trait Viewer {
    fn cross(&mut self, trail: Trail, side: u32) -> Result<Trail, Stop>;
    /// It sees the tail of `corner`, from within the triangle of that corner.
    fn vertex(&mut self, corner: u32, trail: Trail) -> Result<(), Stop>;
    /// It sees the goal, in the triangle of `side`.
    fn goal(&mut self, side: u32, trail: Trail) -> Result<(), Stop>;
    /// It sees through a side, beyond which there is a triangle.
    fn cone(&mut self, cone: Cone) -> Result<(), Stop>;
}

/// A point from which the search looks round.
#[derive(Clone, Copy)]
pub(super) struct Eye<'a> {
    pub plane: &'a Plane,
    pub point: Point,
    pub goal: Point,
    /// The sides of the triangles that hold the goal, unless it is at a vertex.
    pub goal_sides: &'a [u32; 6],
}

impl Eye<'_> {
    /// Follows a cone until it has to go two ways, or ends at obstacles.
    #[inline]
    pub fn advance(self, mut cone: Cone, viewer: &mut impl Viewer) -> Result<(), Stop> {
        let (plane, free) = (self.plane, &self.plane.free);
        loop {
            let Cone { left, right, side, trail } = cone;
            let (trail, [_, next, previous]) = (viewer.cross(trail, side)?, free.round(side));
            self.look_for_goal([left, right], side, trail, viewer)?;
            let apex = plane.point(previous);
            let (of_left, of_right) = (left.hand(self.point, apex), right.hand(self.point, apex));
            let is_seen = (of_left < 0 || of_left == 0 && left.is_included)
                && (of_right > 0 || of_right == 0 && right.is_included);
            if is_seen {
                viewer.vertex(previous, trail)?;
            }
            let inner = |outer: Ray| if is_seen { Ray::past(apex) } else { outer };
            let first = Cone { left, right: inner(right), side: twin(previous), trail };
            let second = Cone { left: inner(left), right, side: twin(next), trail };
            let goes_on = |is_lit: bool, half: &Cone| is_lit && !free.is_hole(half.side);
            match [goes_on(of_left < 0, &first), goes_on(of_right > 0, &second)] {
                [true, true] => {
                    viewer.cone(first)?;
                    return viewer.cone(second);
                }
                [true, false] => cone = first,
                [false, true] => cone = second,
                [false, false] => return Ok(()),
            }
        }
    }

    /// The goal counts as seen on the borders of a cone too, so a route to it may be found twice.
    #[inline]
    fn look_for_goal(
        self,
        [left, right]: [Ray; 2],
        side: u32,
        trail: Trail,
        viewer: &mut impl Viewer,
    ) -> Result<(), Stop> {
        let is_seen = self.goal_sides.contains(&side)
            && left.hand(self.point, self.goal) <= 0
            && right.hand(self.point, self.goal) >= 0;
        if is_seen { viewer.goal(side, trail) } else { Ok(()) }
    }

    /// From the tail of a corner, looks between two rays within that corner.
    pub fn look_into(
        self,
        corner: u32,
        [left, right]: [Ray; 2],
        trail: Trail,
        viewer: &mut impl Viewer,
    ) -> Result<(), Stop> {
        self.look_for_goal([left, right], corner, trail, viewer)?;
        let side = twin(self.plane.free.next(corner));
        if self.plane.free.is_hole(side) {
            Ok(())
        } else {
            viewer.cone(Cone { left, right, side, trail })
        }
    }

    /// Looks in every direction from a point of the triangle of `holder`. Trails start in the triangle
    /// in which a polyline from that point starts.
    pub fn look_round(
        self,
        budget: &Budget,
        holder: u32,
        viewer: &mut impl Viewer,
    ) -> Result<(), Stop> {
        let (plane, free) = (self.plane, &self.plane.free);
        let past = |side: u32| Ray::past(plane.point(side));
        if let Some(corner) =
            free.round(holder).into_iter().find(|&at| plane.point(at) == self.point)
        {
            let (mut corner, mut trail) = (plane.canonical_corner(corner), NONE);
            while !plane.is_pin(corner) && !free.is_hole(twin(corner)) {
                (trail, corner) = (viewer.cross(trail, twin(corner))?, free.next(twin(corner)));
            }
            if !plane.is_pin(corner) {
                viewer.vertex(free.next(corner), trail)?;
            }
            let first = corner;
            loop {
                let [_, next, previous] = free.round(corner);
                self.look_into(corner, [past(previous), past(next)], trail, viewer)?;
                viewer.vertex(previous, trail)?;
                corner = twin(previous);
                if corner == first || free.is_hole(corner) {
                    return budget.tick(1);
                }
                trail = viewer.cross(trail, corner)?;
            }
        }
        let is_on = |&side: &u32| plane.orient(side, self.point) == 0;
        let on = free.round(holder).into_iter().find(is_on);
        let inner = on.filter(|&side| !free.is_hole(twin(side)));
        let mut trail = NONE;
        for first in [Some(inner.map_or(holder, |side| side & !1)), inner.map(|side| side | 1)] {
            let Some(first) = first else { break };
            let is_second = inner.is_some() && first % 2 == 1;
            if is_second {
                trail = viewer.cross(trail, first)?;
            }
            if self.goal_sides.contains(&first) {
                viewer.goal(first, trail)?;
            }
            for side in free.round(first) {
                // The ends of the edge between the two triangles are seen once.
                if !is_second || side == free.previous(first) {
                    viewer.vertex(side, trail)?;
                }
                if !is_on(&side) && !free.is_hole(twin(side)) {
                    let (left, right) = (past(twin(side)), past(side));
                    viewer.cone(Cone { left, right, side: twin(side), trail })?;
                }
            }
        }
        Ok(())
    }

    /// The interval of a cone, which is never narrower than the true one by more than rounding.
    #[inline(always)]
    pub fn interval(self, cone: &Cone) -> Interval {
        let ([tail, head], scale) = (self.plane.segment(cone.side), self.plane.free.scale);
        let edge = times(minus(head, tail), scale);
        let length = norm(edge);
        let axis = times(edge, 1.0 / length);
        let turned = |from: Point, to: Point| {
            let vector = times(minus(to, from), scale);
            [dot(axis, vector), wedge(axis, vector)]
        };
        let [eye, goal] =
            [self.point, self.goal].map(|point| turned(tail, point)).map(|[x, y]| [x, y.abs()]);
        let meets = |ray: Ray, whole: f64| {
            let [along, across] = turned(self.point, ray.point);
            // A ray that all but runs along the side could meet it anywhere.
            if across.abs() > 1e-4 * along.abs() {
                (eye[0] + eye[1] * along / across).max(0.0).min(length)
            } else {
                whole
            }
        };
        let ends = [meets(cone.left, 0.0), meets(cone.right, length)];
        Interval { length, ends, eye, to_goal: through(eye, ends, goal) }
    }
}

impl Plane {
    /// Sets `strip` to that of a polyline that follows a trail to `end`, which is in the triangle
    /// of `side`.
    pub(super) fn strip_of_trail(
        &self,
        budget: &Budget,
        (trails, trail): (&Trails, Trail),
        (side, end): (u32, Point),
        strip: &mut Strip,
    ) -> Result<(), Stop> {
        trails.write(budget, trail, strip)?;
        self.settle(budget, side, end, strip).map(drop)
    }
}
