//! Turns routes into walks along edges, once the pins are known.
//!
//! Vertices and waypoints are joined along edges. Surface points are joined into a strip of
//! triangles, which is then replaced by a homotopic walk. A route that runs through a pin is
//! refused, since it could pass on either side.

use alloc::vec::Vec;

use super::{
    Mesh, Route,
    join::{Direct, Joiner},
    matching::segments,
    walks::MeshSurface,
};
use crate::Surface;
use crate::base::{
    budget::Budget,
    error::{Error, refuse},
    lists::Lists,
};
use crate::geometry::straight::{Strip, SurfacePoint};
use crate::map::{Form, Vertex};

/// Reads routes on a mesh whose pins have been opened.
pub(super) struct Reader<'a> {
    budget: &'a Budget<'a>,
    surface: &'a Surface,
    pub view: MeshSurface<'a>,
    pub pins: Vec<Vertex>,
}

impl<'a> Reader<'a> {
    pub fn new(
        budget: &'a Budget<'a>,
        mesh: &'a Mesh,
        pinned: Option<&'a Surface>,
    ) -> Result<Self, Error> {
        let surface = pinned.unwrap_or(&mesh.surface);
        let view = MeshSurface { mesh, map: &surface.map, across: false };
        Ok(Self { budget, surface, view, pins: view.pins(budget)? })
    }

    pub fn joiner(&self) -> Joiner<'_> {
        Joiner::new(self.budget, self.view.mesh.triangulated(), &self.pins)
    }

    /// The walk of each route. `locations` has the surface points of the routes that were given as
    /// points, and an empty list for each of the others.
    pub fn walks(
        &self,
        form: Form,
        routes: &[Route<'_>],
        locations: &Lists<SurfacePoint>,
    ) -> Result<Lists<u32>, Error> {
        let (numbered, mut walks) = (self.numbered(form, routes)?, Lists::default());
        let (mut joiner, mut strip) = (self.joiner(), Strip::default());
        for (index, locations) in locations.iter().enumerate() {
            if locations.is_empty() {
                walks.push(self.budget, numbered.list(index))?;
            } else {
                self.strip(&mut joiner, (form, index), locations, &mut strip)?;
                self.view.walk(self.budget, &strip, &mut walks)?;
            }
        }
        Ok(walks)
    }

    /// The walk of each route of vertices or waypoints. Those of the others are empty.
    pub fn numbered(&self, form: Form, routes: &[Route<'_>]) -> Result<Lists<u32>, Error> {
        let budget = self.budget;
        let of_kind = |waypoints: bool| {
            let mut lists = Lists::default();
            for route in routes {
                let is_of_kind = matches!(route, Route::Waypoints(_)) == waypoints;
                lists.push(budget, if is_of_kind { route.numbers() } else { &[] })?;
            }
            if !waypoints {
                lists = self.view.mesh.with_edge_vertices(budget, lists, form == Form::Curve)?;
            }
            let along = self.surface.along(budget, form, lists.as_curves())?;
            match waypoints {
                _ if lists.items.is_empty() => Ok(lists),
                true => along.join(Some(&self.view.mesh.weights)),
                false => along.walks(),
            }
        };
        let (of_vertices, of_waypoints, mut walks) =
            (of_kind(false)?, of_kind(true)?, Lists::default());
        for (a, b) in of_vertices.iter().zip(of_waypoints.iter()) {
            walks.push(budget, if a.is_empty() { b } else { a })?;
        }
        Ok(walks)
    }

    /// Sets `strip` to the one through some surface points.
    pub fn strip(
        &self,
        joiner: &mut Joiner<'_>,
        (form, index): (Form, usize),
        locations: &[SurfacePoint],
        strip: &mut Strip,
    ) -> Result<(), Error> {
        let (mesh, name, is_closed) = (self.view.mesh, form.subject(index), form == Form::Curve);
        let triangles = mesh.triangulated();
        let vertex =
            |location: &SurfacePoint| location.is_vertex().then(|| triangles.tail(location.corner));
        let through = |side: u32, point: usize| {
            let vertex = mesh.number(side);
            refuse!(
                ThroughPin at {point, vertex} in name.place(),
                "{name}, point {point}: it runs through the pin at vertex {vertex}, {:?}, so it could be \
                 on either side; lead it round that",
                triangles.point(side)
            )
        };
        // An open route may stay at its own ends for any number of points.
        let stays = |end: Option<&SurfacePoint>, location: &&SurfacePoint| {
            !is_closed && end.map(vertex) == Some(vertex(location))
        };
        let first =
            locations.iter().take_while(|location| stays(locations.first(), location)).count();
        let last =
            locations.iter().rev().take_while(|location| stays(locations.last(), location)).count();
        for (point, location) in
            locations.iter().enumerate().take(locations.len() - last).skip(first)
        {
            if vertex(location).is_some_and(|vertex| self.pins.binary_search(&vertex).is_ok()) {
                return through(location.corner, point);
            }
        }

        strip.sides.clear();
        strip.ends = locations
            .first()
            .zip(locations.last())
            .filter(|_| !is_closed)
            .map(|(&first, &last)| [first, last]);
        for (point, next) in segments(locations.len(), is_closed) {
            let (from, to) = (locations[point], locations[next]);
            match joiner.direct(from, to)? {
                Direct::ThroughPin(side) => return through(side, point),
                Direct::No
                    if mesh.component(from) != mesh.component(to)
                        || !joiner.shortest(from, to)? =>
                {
                    refuse!(
                        BrokenWalk at {point} in name.place(),
                        "{name}, point {point}: no path leads from there to point {next}, since they are on \
                         different components"
                    )
                }
                Direct::No | Direct::Yes => joiner.append_to(strip)?,
            }
        }
        strip.trim(triangles);
        Ok(())
    }
}
