//! Joins the vertices or the sites of routes, once the pins are known.

use alloc::vec::Vec;

use super::{
    Mesh, Route,
    join::{Direct, Joiner},
    matching::legs,
    walks::View,
};
use crate::Surface;
use crate::base::{
    budget::Budget,
    error::{Error, refuse},
    lists::Lists,
};
use crate::geometry::straight::{Site, Strip};
use crate::map::{Form, Vertex};

/// Reads routes on a mesh whose pins have been opened.
pub(super) struct Reader<'a> {
    budget: &'a Budget<'a>,
    surface: &'a Surface,
    pub view: View<'a>,
    pub pins: Vec<Vertex>,
}

impl<'a> Reader<'a> {
    pub fn new(
        budget: &'a Budget<'a>,
        mesh: &'a Mesh,
        pinned: Option<&'a Surface>,
    ) -> Result<Self, Error> {
        let surface = pinned.unwrap_or(&mesh.surface);
        let view = View { mesh, map: &surface.map, across: false };
        Ok(Self { budget, surface, view, pins: view.pins(budget)? })
    }

    pub fn joiner(&self) -> Joiner<'_> {
        Joiner::new(self.budget, self.view.mesh.ground(), &self.pins)
    }

    /// The walk of each route, where those of points have these `sites`.
    pub fn walks(
        &self,
        form: Form,
        routes: &[Route<'_>],
        sites: &Lists<Site>,
    ) -> Result<Lists<u32>, Error> {
        let (numbered, mut walks) = (self.numbered(form, routes)?, Lists::default());
        let (mut joiner, mut strip) = (self.joiner(), Strip::default());
        for (index, sites) in sites.iter().enumerate() {
            if sites.is_empty() {
                walks.push(self.budget, numbered.list(index))?;
            } else {
                self.strip(&mut joiner, (form, index), sites, &mut strip)?;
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
                lists = self.view.mesh.with_splits(budget, lists, form == Form::Curve)?;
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

    /// Sets `strip` to the one through some sites.
    pub fn strip(
        &self,
        joiner: &mut Joiner<'_>,
        (form, index): (Form, usize),
        sites: &[Site],
        strip: &mut Strip,
    ) -> Result<(), Error> {
        let (mesh, name, is_closed) = (self.view.mesh, form.subject(index), form == Form::Curve);
        let triangles = mesh.ground();
        let vertex = |site: &Site| site.is_vertex().then(|| triangles.tail(site.corner));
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
        let stays =
            |end: Option<&Site>, site: &&Site| !is_closed && end.map(vertex) == Some(vertex(site));
        let first = sites.iter().take_while(|site| stays(sites.first(), site)).count();
        let last = sites.iter().rev().take_while(|site| stays(sites.last(), site)).count();
        for (point, site) in sites.iter().enumerate().take(sites.len() - last).skip(first) {
            if vertex(site).is_some_and(|vertex| self.pins.binary_search(&vertex).is_ok()) {
                return through(site.corner, point);
            }
        }

        strip.sides.clear();
        strip.ends = sites
            .first()
            .zip(sites.last())
            .filter(|_| !is_closed)
            .map(|(&first, &last)| [first, last]);
        for (point, next) in legs(sites.len(), is_closed) {
            let (from, to) = (sites[point], sites[next]);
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
