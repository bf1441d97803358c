//! Shortest routes as text, as JSON and in the files that `--output` names.

use std::io::Write;

use anyhow::{Result, bail};
use multicurve::{Ends, Plane, ShortestRoutes};
use serde_json::{Value, json};

use super::{
    export::{Export, Kind},
    file::replace,
    geojson,
    mesh::Overlay,
};
use crate::{
    print::json_line, read::domain::Obstacles, reply::Reply, space::Space,
    spacing::least_clearance, usage::Usage,
};

/// Routes, with the plane that they are in unless they are on a mesh.
pub struct Routes<'a, const N: usize> {
    pub found: &'a ShortestRoutes<N>,
    pub plane: Option<&'a Plane>,
}

impl<const N: usize> Routes<'_, N> {
    /// A comment for each route, and perhaps its points, as `--curves` and `--arcs` read them.
    pub fn text(&self, with_points: bool, out: &mut dyn Write) -> Result<()> {
        writeln!(out, "# routes: {}", self.found.arcs().len())?;
        if let Some(least) = self.found.polylines().clearance() {
            writeln!(out, "# least clearance: {}, from {}", least.distance, least.obstacle)?;
        }
        for (index, (route, signature)) in
            self.found.arcs().zip(self.found.signatures()).enumerate()
        {
            let blank = if with_points { "\n" } else { "" };
            writeln!(
                out,
                "{blank}# route {index}, length {}, signature {signature:?}",
                route.length
            )?;
            for point in route.points.iter().filter(|_| with_points) {
                writeln!(out, "{}", point.map(|at| at.to_string()).join(" "))?;
            }
        }
        Ok(())
    }

    /// In the plane, this is also a case whose arcs are the routes.
    pub fn json(&self, out: &mut dyn Write) -> Result<()> {
        let rows =
            |points: &[[f64; N]]| Value::from_iter(points.iter().map(|point| json!(point[..])));
        let mut object = json!({
            "lengths": Value::from_iter(self.found.arcs().map(|route| route.length)),
            "signatures": Value::from_iter(self.found.signatures()),
            "keys": Value::from_iter(self.found.keys()),
            "arcs": Value::from_iter(self.found.arcs().map(|route| rows(route.points))),
        });
        if let Some(least) = self.found.polylines().clearance() {
            object["least_clearance"] = least_clearance(least);
        }
        if let Some(plane) = self.plane.map(Obstacles::of) {
            object["format_version"] = plane.format_version().into();
            object["plane"] = json!(plane);
        }
        json_line(out, &object)
    }

    /// Writes a file of a kind that is the same in the plane and on a mesh.
    fn save(&self, Export { kind, path, .. }: &Export) -> Result<()> {
        replace(path, |out| match kind {
            Kind::Json => self.json(out),
            Kind::Text => self.text(true, out),
            Kind::GeoJson => geojson::write(self.plane, self.found.polylines(), Ends::Fixed, out),
            Kind::Obj | Kind::Svg | Kind::Html => {
                bail!(Usage("the plane is written as .svg, .geojson, .json or .txt"))
            }
        })
    }
}

impl Routes<'_, 2> {
    pub fn save_in_plane(
        &self,
        export: &Export,
        plane: &Plane,
        reply: &mut Reply<'_>,
    ) -> Result<()> {
        match export.kind {
            Kind::Svg => export.save(&plane.picture(reply.workspace, self.found.polylines())?),
            _ => self.save(export),
        }
    }
}

impl Routes<'_, 3> {
    pub fn save_on_mesh(
        &self,
        export: &Export,
        space: &Space,
        reply: &mut Reply<'_>,
    ) -> Result<()> {
        let polylines = self.found.polylines();
        match export.kind {
            Kind::Obj => export.save_obj(reply, space, Overlay::Polylines(polylines)),
            Kind::Svg | Kind::Html => {
                let mesh = space.drawn_mesh(reply.workspace)?;
                export.save_picture(reply.workspace, mesh, polylines, None)
            }
            _ => self.save(export),
        }
    }
}
