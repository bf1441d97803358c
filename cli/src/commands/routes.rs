//! `shortest-routes`

use anyhow::{Context, Result, anyhow, bail, ensure};
use clap::Args;
use multicurve::{Location, RouteOptions};

use crate::{
    options::Input,
    problem::{Problem, Takes},
    query::Query,
    read::text,
    reply::Reply,
    scene::Scene,
    usage::Usage,
    write::{export::Export, routes::Routes, view::View},
};

/// The shortest route between two ends, and the next shortest of other homotopy classes
#[derive(Debug, Args)]
#[command(visible_alias = "routes")]
pub struct ShortestRoutes {
    #[command(flatten)]
    input: Input,
    /// The start: x,y in the plane; x,y,z or a vertex on a mesh [default: the "from" of a case]
    #[arg(long, value_name = "PLACE", value_parser = End::parse, allow_hyphen_values = true)]
    from: Option<End>,
    /// The goal, likewise [default: the "to" of a case]
    #[arg(long, value_name = "PLACE", value_parser = End::parse, allow_hyphen_values = true)]
    to: Option<End>,
    /// The most routes [default: the "count" of a case, or 1]
    #[arg(long, value_name = "N")]
    count: Option<usize>,
    /// The distance that routes keep from obstacles, borders and pins [default: the "clearance" of a case, or 0]
    #[arg(long, value_name = "DISTANCE", value_parser = text::distance, allow_negative_numbers = true)]
    clearance: Option<f64>,
    /// On a mesh, vertices that routes keep their clearance from
    #[arg(long, value_name = "VERTICES", value_delimiter = ',', requires = "clearance")]
    pins: Vec<u32>,
    /// Leave out the routes that are longer than this
    #[arg(long, value_name = "LENGTH", value_parser = text::distance, allow_negative_numbers = true)]
    max_length: Option<f64>,
    /// Write the routes to a .json, .jsonl, .geojson, .txt, .obj, .svg or .html file
    #[arg(long, short, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    #[arg(value_parser = Export::parser())]
    output: Option<Export>,
    #[command(flatten)]
    view: View,
}

#[derive(Clone, Copy, Debug)]
enum End {
    InPlane([f64; 2]),
    OnMesh(Location),
}

impl End {
    fn parse(text: &str) -> Result<Self> {
        let fields = Vec::from_iter(text::fields(text));
        let at = |field| text::coordinate(field);
        Ok(match fields[..] {
            [vertex] => Self::OnMesh(Location::Vertex(text::whole(vertex)?)),
            [x, y] => Self::InPlane([at(x)?, at(y)?]),
            [x, y, z] => Self::OnMesh(Location::Point([at(x)?, at(y)?, at(z)?])),
            _ => bail!("give x,y or x,y,z or the number of a vertex"),
        })
    }
}

impl ShortestRoutes {
    /// Prints the routes. If they go to a file, which `write` writes, it prints only what they are.
    fn reply<const N: usize>(
        &self,
        routes: &Routes<'_, N>,
        reply: &mut Reply<'_>,
        write: impl FnOnce(&Export, &mut Reply<'_>) -> Result<()>,
    ) -> Result<()> {
        // A batch has its one file written for it.
        let export = self.output.as_ref().filter(|_| reply.line.is_none());
        export.map(|export| write(export, reply)).transpose()?;
        if reply.json { routes.json(reply.out) } else { routes.text(export.is_none(), reply.out) }
    }
}

impl Query for ShortestRoutes {
    fn input(&self) -> &Input {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Nothing
    }

    fn export(&self) -> Option<&Export> {
        self.output.as_ref()
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let space = &problem.space;
        self.view.check(Some(space), self.export())?;
        let mesh = space.geometry(reply.workspace)?;
        let mesh =
            mesh.context(Usage("routes need a mesh file or a plane, for their coordinates"))?;
        let (Some(End::OnMesh(from)), Some(End::OnMesh(to))) = (self.from, self.to) else {
            bail!(Usage("on a mesh, give --from and --to, each as a vertex or as x,y,z"));
        };
        let options = RouteOptions::new()
            .count(self.count.unwrap_or(1))
            .clearance(self.clearance.unwrap_or(0.0))
            .max_length(self.max_length.unwrap_or(f64::INFINITY));
        let found =
            mesh.shortest_routes_with_pins(reply.workspace, from, to, &self.pins, options)?;
        let routes = Routes { found: &found, plane: None };
        self.reply(&routes, reply, |export, reply| {
            routes.save_on_mesh(&export.with_view(&self.view), space, reply)
        })
    }

    fn answer_in_plane(&self, scene: &Scene, reply: &mut Reply<'_>) -> Result<()> {
        self.view.check(None, self.export())?;
        ensure!(self.pins.is_empty(), Usage("--pins is for a mesh; the plane has its points"));
        let asked = scene.routes.as_ref().map_err(|fault| anyhow!("{fault}"))?;
        let [from, to] = [(self.from, asked.from), (self.to, asked.to)].map(|end| match end {
            (Some(End::InPlane(point)), _) | (None, Some(point)) => Ok(point),
            _ => Err(Usage(
                r#"in the plane, give --from x,y and --to x,y, or "from" and "to" in the case"#,
            )),
        });
        let options = RouteOptions::new()
            .count(self.count.or(asked.count).unwrap_or(1))
            .clearance(self.clearance.or(asked.clearance).unwrap_or(0.0))
            .max_length(self.max_length.or(asked.max_length).unwrap_or(f64::INFINITY));
        let found = scene.plane.shortest_routes(reply.workspace, from?, to?, options)?;
        let routes = Routes { found: &found, plane: Some(&scene.plane) };
        self.reply(&routes, reply, |export, reply| {
            routes.save_in_plane(export, &scene.plane, reply)
        })
    }
}
