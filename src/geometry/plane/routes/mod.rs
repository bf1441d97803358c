//! The shortest routes between two points of the plane. [`crate::geometry::routes`] has the idea.

mod discs;
mod signature;
mod tangents;
mod taut;
mod visibility;

use alloc::vec::Vec;

use super::{
    Plane, Point,
    obstacles::{Obstacles, fault},
    paths::push_key,
};
use crate::Workspace;
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, ErrorKind, Stop, place, refuse},
    lists::Lists,
};
use crate::geometry::{
    RouteOptions, ShortestRoutes,
    straight::{Sides, Strip},
    vector::{between, distance, extent},
};
use crate::map::{Form, Subject, twin};
use signature::Rays;
pub(super) use signature::bases;
use visibility::Eye;

/// A clearance must be at least this share of the largest coordinate, or its arcs cannot be written.
const LEAST_CLEARANCE: f64 = 1e-13;

const END_NAMES: [&str; 2] = ["the start", "the goal"];

/// What a search is asked. Both ends are within the plane's frame.
struct Query<'a> {
    plane: &'a Plane,
    start: Point,
    goal: Point,
    /// A side of a triangle that holds each end, for each wedge of free space that it is in.
    starts: &'a [u32],
    goals: &'a [u32],
    /// See [`Eye::goal_sides`].
    goal_sides: [u32; 6],
    count: usize,
    clearance: f64,
    /// This one is scaled.
    max_length: f64,
}

impl Query<'_> {
    fn eye(&self, point: Point) -> Eye<'_> {
        Eye { plane: self.plane, point, goal: self.goal, goal_sides: &self.goal_sides }
    }

    /// The scaled distance between two points.
    #[inline]
    fn distance(&self, a: Point, b: Point) -> f64 {
        distance(a, b) * self.plane.free.scale
    }

    /// Whether paths that reach a vertex sooner rule out one that comes from elsewhere. Among lone
    /// points they do not: continued as it is and pulled taut, they may wind too far round a point to be
    /// listed. The shortest route of all never does.
    fn may_compare_at_vertices(&self) -> bool {
        self.count == 1 || self.plane.obstacles.points.is_empty()
    }
}

/// Routes of different classes.
#[derive(Default)]
struct Found {
    points: Lists<Point>,
    lengths: Vec<f64>,
    strips: Lists<u32>,
}

impl Found {
    fn len(&self) -> usize {
        self.lengths.len()
    }

    /// Adds a route, unless one has the same strip. Its points are given from the goal back.
    fn add(
        &mut self,
        budget: &Budget,
        sides: &[u32],
        points: impl Iterator<Item = Point>,
    ) -> Result<(), Stop> {
        budget.tick(self.len())?;
        if self.strips.iter().any(|known| known == sides) {
            return Ok(());
        }
        for point in points {
            budget.push(&mut self.points.items, point)?;
        }
        self.points.close(budget)?;
        let range = self.points.range(self.len());
        let points = &mut self.points.items[range];
        points.reverse();
        budget.push(
            &mut self.lengths,
            points.windows(2).map(|pair| distance(pair[0], pair[1])).sum(),
        )?;
        self.strips.push(budget, sides)
    }
}

impl Plane {
    /// The shortest route from one point to another, and the next shortest of other homotopy classes,
    /// in order. Each is exactly the shortest of its class. There are fewer than the
    /// [count](RouteOptions::count) if there are no more classes, and none if there is no way.
    ///
    /// A route could wind round a lone point at no cost, so only those are listed that turn by at most
    /// half a turn at each. With a [clearance](RouteOptions::clearance) a route is straight but for arcs
    /// round corners, and there is none if an end is too near an obstacle.
    ///
    /// # Errors
    ///
    /// [`ThroughPin`](crate::ErrorKind::ThroughPin) for an end that is inside an obstacle, on a lone
    /// point or outside the boundary, and [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for one
    /// that is not finite: the `point` of the place is 0 for the start and 1 for the goal. The latter also
    /// for a clearance or a length that is no distance, and [`TooLarge`](crate::ErrorKind::TooLarge) for
    /// a count beyond [`MAX_ROUTES`](crate::limits::MAX_ROUTES).
    ///
    /// ```
    /// use multicurve::{Plane, RouteOptions, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let plane = Plane::new(workspace, &[], &[&[[4.0, 3.0], [3.0, -4.0], [5.0, -4.0]]])?;
    /// let (start, goal, options) = ([0.0, 0.0], [8.0, 0.0], RouteOptions::new().count(2));
    /// let routes = plane.shortest_routes(workspace, start, goal, options)?;
    /// assert!(routes.arcs().map(|route| route.length).eq([10.0, 12.0]));
    /// assert!(routes.signatures().eq(["P0", ""])); // The first has the corner (4, 3) on its right.
    /// assert_eq!((routes.keys().len(), routes.polylines().crossings()), (2, 0));
    ///
    /// let wide = plane.shortest_routes(workspace, start, goal, options.clearance(1.0).max_length(12.0))?;
    /// assert!(wide.arcs().len() == 1 && wide.arcs().all(|route| route.length > 11.4));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn shortest_routes(
        &self,
        workspace: &mut Workspace,
        start: [f64; 2],
        goal: [f64; 2],
        options: RouteOptions,
    ) -> Result<ShortestRoutes<2>, Error> {
        options.check()?;
        let ends = [start, goal];
        workspace.run(|budget, _| {
            let wider = Self::on_heap(budget, self.check_ends(budget, ends)?, &ends)?;
            self.routes_in(budget, wider.as_deref().unwrap_or(self), ends, options)
        })
    }

    /// Refuses an end that is not in free space. If one is outside the frame, returns a copy of the
    /// obstacles for a wider plane.
    #[inline(never)]
    fn check_ends(&self, budget: &Budget, ends: [Point; 2]) -> Result<Option<Obstacles>, Error> {
        let mut is_narrow = false;
        for (point, (name, at)) in END_NAMES.into_iter().zip(ends).enumerate() {
            if let Some(fault) = fault(at) {
                refuse!(InvalidArgument at {point}, "{name} is at {at:?}, which is {fault}");
            }
            let located = self.holders(budget, self.out_of_obstacle(budget, at)?)?;
            let Some(&side) = located.sides.first() else {
                return Err(self.not_free(format_args!("{name}"), at).at(place!(point)));
            };
            let is_at = |&corner: &u32| self.point(corner) == at && self.is_pin(corner);
            if let Some(pin) = self.free.round(side).into_iter().find(is_at) {
                let obstacle = self.obstacles.name(self.input(pin));
                let text = format_args!("{name} is on {obstacle}; leave that out of the obstacles");
                return Err(Error::new(ErrorKind::ThroughPin, text)
                    .at(obstacle.place())
                    .at(place!(point)));
            }
            is_narrow |= located.is_beyond;
        }
        Ok(is_narrow.then(|| self.obstacles.copy(budget)).transpose()?)
    }

    /// Searches in `plane`, which is this one or a wider copy.
    #[inline(never)]
    fn routes_in(
        &self,
        budget: &Budget,
        plane: &Self,
        ends: [Point; 2],
        options: RouteOptions,
    ) -> Result<ShortestRoutes<2>, Error> {
        let RouteOptions { count, clearance, max_length } = options;
        let largest =
            extent(ends[0]).max(extent(ends[1])).max(plane.free.magnitude / plane.free.scale);
        if clearance > 0.0 && clearance < LEAST_CLEARANCE * largest
            || fault([clearance; 2]).is_some()
        {
            refuse!(
                InvalidArgument,
                "a clearance of {clearance:e} is out of scale with coordinates up to {largest:e}"
            );
        }
        let (start, goal) =
            (plane.out_of_obstacle(budget, ends[0])?, plane.out_of_obstacle(budget, ends[1])?);
        let (starts, goals) =
            (&plane.holders(budget, start)?.sides, &plane.holders(budget, goal)?.sides);
        let (goal_sides, max_length) =
            (plane.sides_round(goals, goal), max_length * plane.free.scale);
        let query =
            Query { plane, start, goal, starts, goals, goal_sides, count, clearance, max_length };

        let mut found = Found::default();
        if starts
            .iter()
            .any(|&start| goals.iter().any(|&goal| plane.part(start) == plane.part(goal)))
        {
            if clearance > 0.0 {
                tangents::search(budget, &query, &mut found)?;
            } else {
                taut::search(budget, &query, &mut found)?;
            }
        }
        self.draw_routes(budget, &query, ends, &found, options)
    }

    #[inline(never)]
    fn draw_routes(
        &self,
        budget: &Budget,
        query: &Query<'_>,
        ends: [Point; 2],
        found: &Found,
        options: RouteOptions,
    ) -> Result<ShortestRoutes<2>, Error> {
        let (plane, rays) = (query.plane, Rays::new(budget, query, &found.points.items)?);
        let (mut strip, mut representatives) = (Strip::default(), Lists::default());
        // A route that runs through a point or along a wall does not tell on which side it passes.
        let is_wider = !core::ptr::eq(plane, self);
        let is_unclear =
            options.clearance == 0.0 && (!self.points().is_empty() || self.walls().len() > 0);
        let mut midpoints = Vec::new();
        let mut routes =
            ShortestRoutes::new(budget, &found.lengths, options, |route, pen, key| {
                let (points, sides) = (found.points.list(route), found.strips.list(route));
                for &[x, y] in
                    [&ends[0]].into_iter().chain(&points[1..points.len() - 1]).chain([&ends[1]])
                {
                    pen.bend(budget, [x, y, 0.0], 0)?;
                }
                pen.lift(budget, false)?;

                if is_wider || is_unclear {
                    let middle =
                        |side: u32| between(plane.point(side), plane.point(twin(side)), 0.5);
                    midpoints.clear();
                    budget.push(&mut midpoints, ends[0])?;
                    budget.extend_mapped(&mut midpoints, sides, middle)?;
                    budget.push(&mut midpoints, ends[1])?;
                }
                if is_unclear {
                    representatives.push(budget, &midpoints)?;
                }
                if is_wider {
                    self.follow(
                        budget,
                        (Form::Path, Subject::the("route")),
                        &midpoints,
                        &mut strip,
                    )?;
                }
                push_key(budget, ends, if is_wider { &strip.sides } else { sides }, key)?;
                Ok(rays.signature(budget, [query.start, query.goal], sides)?)
            })?;
        routes.polylines.report.representatives = representatives;
        Ok(routes)
    }

    /// The sides of the one or two triangles that hold a point, which is in those of `holders`. There are
    /// none if it is at a vertex.
    fn sides_round(&self, holders: &[u32], point: Point) -> [u32; 6] {
        let mut sides = [[NONE; 3]; 2];
        let own = self.free.round(holders[0]);
        if own.iter().all(|&side| self.point(side) != point) {
            let on = own.into_iter().find(|&side| self.orient(side, point) == 0);
            let across = on.map(twin).filter(|&side| !self.free.is_hole(side));
            sides =
                [own, holders.get(1).copied().or(across).map_or(own, |side| self.free.round(side))];
        }
        core::array::from_fn(|at| sides[at / 3][at % 3])
    }

    /// The part of free space that has a side.
    fn part(&self, side: u32) -> usize {
        self.surface().model.cut.component_of(&self.surface().map, side)
    }
}
