//! The shortest routes between two points of a mesh. [`crate::geometry::routes`] has the idea.

mod erosion;
mod lifts;
mod obstacles;
mod windows;

use alloc::{string::String, vec::Vec};

use super::{Mesh, TraceOptions};
use crate::Workspace;
use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
};
use crate::count::Chords;
use crate::geometry::{
    RouteOptions, ShortestRoutes,
    polylines::Pen,
    routes::spell,
    straight::{Strip, SurfacePoint, draw_path},
};
use crate::map::{Subject, twin};
pub(super) use lifts::{Lifts, Terrain};
use obstacles::Obstacles;

/// One end of the [shortest routes](Mesh::shortest_routes) on a mesh.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Location {
    /// The number of a vertex.
    Vertex(u32),
    /// A point on or near the surface, which is moved to the nearest point of it. It may be off by a
    /// twentieth of the diagonal of the box round the mesh.
    Point([f64; 3]),
}

/// An end as it was found. A vertex at which sheets meet is on each of them.
struct End {
    sheets: Vec<SurfacePoint>,
    point: [f64; 3],
}

/// A route: its strip, and the sheet of each end that it uses.
struct Found {
    strip: Strip,
    sheets: [usize; 2],
}

impl Mesh {
    /// The shortest route over the surface from one place to another, and the next shortest of other
    /// homotopy classes, in order. The first has the exact geodesic distance as its length, and each other
    /// is exactly the shortest of its class. A disc or a sphere has only one class, and there are none
    /// between two components.
    ///
    /// With a [clearance](RouteOptions::clearance), routes keep at least 0.98 of it from the borders, and
    /// are no longer than the shortest that keep all of it. A class that has no room is left out, and
    /// there is no route if an end is nearer than that to a border.
    /// [`Polylines::clearance`](crate::Polylines::clearance) tells what they have kept.
    ///
    /// # Errors
    ///
    /// [`OutOfRange`](crate::ErrorKind::OutOfRange) for a vertex that no face has;
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for a point that is not finite or is far
    /// from the surface, a greatest length or a clearance that is no distance, or a clearance that is lost
    /// in the rounding of the coordinates; [`TooLarge`](crate::ErrorKind::TooLarge) for a count beyond
    /// [`MAX_ROUTES`](crate::limits::MAX_ROUTES). The `point` of the place is 0 for the start and 1 for
    /// the goal.
    ///
    /// ```
    /// use multicurve::{Location, Mesh, MeshOptions, RouteOptions, Workspace};
    ///
    /// // A tube of three squares, 12 round. The second route winds the other way.
    /// let workspace = &mut Workspace::new();
    /// let points = [0.0, 3.0].map(|z| [[0.0, 0.0, z], [4.0, 0.0, z], [0.0, 3.0, z]]).concat();
    /// let (indices, offsets) = ([0, 1, 4, 3, 1, 2, 5, 4, 2, 0, 3, 5], [0, 4, 8, 12]);
    /// let tube = Mesh::new(workspace, &points, &indices, &offsets, MeshOptions::new())?;
    /// let (start, goal) = (Location::Vertex(0), Location::Point([4.0, 0.0, 3.0]));
    /// let routes = tube.shortest_routes(workspace, start, goal, RouteOptions::new().count(2))?;
    /// let squares: Vec<_> = routes.arcs().map(|route| route.length.powi(2).round()).collect();
    /// assert_eq!(squares, [16.0 + 9.0, 64.0 + 9.0]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn shortest_routes(
        &self,
        workspace: &mut Workspace,
        start: Location,
        goal: Location,
        options: RouteOptions,
    ) -> Result<ShortestRoutes, Error> {
        self.shortest_routes_with_pins(workspace, start, goal, &[], options)
    }

    /// [`Self::shortest_routes`], where the vertices `pins` are obstacles too: routes keep their
    /// clearance from them, and the two ways round one are different classes.
    ///
    /// # Errors
    ///
    /// The same, for the pins too; and [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for pins
    /// without a clearance.
    ///
    /// ```
    /// use multicurve::{Location::Point, Mesh, MeshOptions, RouteOptions, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let points = [[0.0, 0.0], [9.0, 0.0], [9.0, 9.0], [0.0, 9.0], [4.5, 1.5]].map(|[x, y]| [x, y, 0.0]);
    /// let (indices, offsets) = ([0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4], [0, 3, 6, 9, 12]);
    /// let plate = Mesh::new(workspace, &points, &indices, &offsets, MeshOptions::new())?;
    /// let (start, goal) = (Point([2.0, 1.0, 0.0]), Point([7.0, 1.0, 0.0]));
    /// let options = RouteOptions::new().count(9).clearance(1.0);
    /// let routes = plate.shortest_routes_with_pins(workspace, start, goal, &[4], options)?;
    /// assert_eq!(routes.arcs().len(), 1, "there is no room below the pin");
    /// assert!(routes.polylines().clearance().unwrap().distance >= 0.98);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn shortest_routes_with_pins(
        &self,
        workspace: &mut Workspace,
        start: Location,
        goal: Location,
        pins: &[u32],
        options: RouteOptions,
    ) -> Result<ShortestRoutes, Error> {
        options.check()?;
        if options.clearance == 0.0 && !pins.is_empty() {
            refuse!(InvalidArgument, "routes need a clearance to keep from pins");
        }
        self.measure(workspace)?;
        workspace.run(|budget, _| {
            let ends = [self.end(budget, 0, start)?, self.end(budget, 1, goal)?];
            let has_obstacles = !pins.is_empty() || !self.surface.holes().is_empty();
            let mut routes = match options.clearance > 0.0 && has_obstacles {
                true => self.clear_routes(budget, ends, pins, options)?,
                false => self.terrain().routes(budget, &ends, options)?,
            };
            self.find_edges(budget, &mut routes.polylines)?;
            Ok(routes)
        })
    }

    /// The routes on what is left of the mesh when all that is near a border or a pin is cut away.
    #[inline(never)]
    fn clear_routes(
        &self,
        budget: &Budget,
        mut ends: [End; 2],
        pins: &[u32],
        options: RouteOptions,
    ) -> Result<ShortestRoutes, Error> {
        let obstacles = Obstacles::new(budget, self, pins, options.clearance)?;
        ends.iter_mut().for_each(|end| end.sheets.retain(|&sheet| obstacles.has_room_for(sheet)));
        if ends.iter().any(|end| end.sheets.is_empty()) {
            return ShortestRoutes::new(budget, &[], options, |_, _, _| Ok(String::new()));
        }
        let eroded = obstacles.erode(budget)?;
        for end in &mut ends {
            eroded.carry_over(budget, self.triangulated(), &mut end.sheets)?;
        }
        let terrain = Terrain { surface: &eroded.surface, triangles: &eroded.triangles };
        let mut routes = terrain.routes(budget, &ends, options)?;
        routes.polylines.report.clearance = obstacles.narrowest(budget, &routes.polylines)?;
        Ok(routes)
    }

    #[inline(never)]
    fn end(&self, budget: &Budget, point: usize, location: Location) -> Result<End, Error> {
        let (triangles, mut sheets) = (self.triangulated(), Vec::new());
        match location {
            Location::Point(given) => {
                let (name, tolerance) =
                    (Subject::the("route"), self.tolerance(TraceOptions::new())?);
                let found =
                    self.place_point(budget, (name, point), given, None, tolerance)?.location;
                budget.push(&mut sheets, found)?;
                Ok(End { sheets, point: self.end_at(found, given) })
            }
            Location::Vertex(vertex) => {
                for &side in self.surface.mesh()?.vertices.leaving(vertex) {
                    if self.surface.map.leaving[triangles.tail(side).index()] == side {
                        let corner =
                            if triangles.is_hole(side) { triangles.next(twin(side)) } else { side };
                        budget.push(&mut sheets, SurfacePoint::vertex(corner))?;
                    }
                }
                let Some(first) = sheets.first() else {
                    let name = ["start", "goal"][point];
                    refuse!(OutOfRange at {point, vertex}, "the {name} is vertex {vertex}, which no face has");
                };
                Ok(End { point: first.point(triangles), sheets })
            }
        }
    }
}

impl Terrain<'_> {
    fn routes(
        self,
        budget: &Budget,
        ends: &[End; 2],
        options: RouteOptions,
    ) -> Result<ShortestRoutes, Error> {
        self.draw_routes(budget, ends, &self.find_routes(budget, ends, options)?, options)
    }

    /// The shortest routes between each sheet of the start and each of the goal.
    #[inline(never)]
    fn find_routes(
        self,
        budget: &Budget,
        ends: &[End; 2],
        options: RouteOptions,
    ) -> Result<Vec<Found>, Stop> {
        let (mut found, mut strips) = (Vec::new(), Vec::new());
        for (from, &start) in ends[0].sheets.iter().enumerate() {
            let component = self.component(start);
            let crate::Component { genus, holes, .. } = self.surface.components()[component];
            let count = if genus == 0 && holes < 2 { options.count.min(1) } else { options.count };
            for (to, &goal) in ends[1].sheets.iter().enumerate() {
                if self.component(goal) == component && count > 0 {
                    let limits = (count, options.max_length * self.triangles.scale);
                    windows::search(
                        budget,
                        Lifts::new(budget, self, start)?,
                        [start, goal],
                        limits,
                        &mut strips,
                    )?;
                    budget.reserve(&mut found, strips.len())?;
                    found.extend(strips.drain(..).map(|strip| Found { strip, sheets: [from, to] }));
                }
                budget.tick(1)?;
            }
        }
        Ok(found)
    }

    #[inline(never)]
    fn draw_routes(
        self,
        budget: &Budget,
        ends: &[End; 2],
        found: &[Found],
        options: RouteOptions,
    ) -> Result<ShortestRoutes, Error> {
        let (triangles, mut trimmed) = (self.triangles, Strip::default());
        let mut draw = |route: &Found, pen: &mut Pen<3>| {
            trimmed.sides.clear();
            budget.extend(&mut trimmed.sides, &route.strip.sides)?;
            trimmed.ends = route.strip.ends;
            trimmed.trim(triangles);
            draw_path(budget, triangles, &trimmed, [ends[0].point, ends[1].point], pen)
        };
        let (mut pen, mut lengths) = (Pen::new(budget, 0)?, budget.with_capacity(found.len())?);
        found.iter().try_for_each(|route| draw(route, &mut pen))?;
        lengths.extend(pen.finish(0, &mut Chords::default()).iter().map(|line| line.length));
        ShortestRoutes::new(budget, &lengths, options, |route, pen, key| {
            draw(&found[route], pen)?;
            Ok(self.name_class(budget, ends, &found[route], key)?)
        })
    }

    /// Appends the key of a route's class, and returns its signature. Both are the name of the tile in
    /// which it ends, after the sheets of its ends.
    fn name_class(
        self,
        budget: &Budget,
        ends: &[End; 2],
        route: &Found,
        key: &mut Vec<u32>,
    ) -> Result<String, Stop> {
        let goal = ends[1].sheets[route.sheets[1]];
        let mut lifts = Lifts::new(budget, self, goal)?;
        let tile = lifts.along(budget, &route.strip, self.triangles.tail(goal.corner))?;
        budget.extend(key, &route.sheets.map(|sheet| sheet as u32))?;
        let start = key.len();
        lifts.tiles.spell(budget, tile, key)?;
        let sheet = |end: usize, letter| {
            (route.sheets[end] > 0).then_some((letter, route.sheets[end], false))
        };
        let letters =
            key[start..].iter().map(|&letter| ('e', letter as usize / 2, letter % 2 == 1));
        spell(budget, sheet(0, 's').into_iter().chain(letters).chain(sheet(1, 't')))
    }
}
