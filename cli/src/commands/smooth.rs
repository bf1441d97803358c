//! `smooth`

use std::io::Write;

use anyhow::{Context, Result, ensure};
use clap::Args;
use multicurve::{Ends, Polyline, Polylines};
use serde_json::json;

use crate::{
    options::Input,
    print::json_line,
    problem::Problem,
    query::Query,
    read::{points::KEYS, text},
    reply::Reply,
    routes::with_routes,
    space::trace_options,
    usage::Usage,
    write::{
        drawing::text_of_points,
        export::{Export, Kind},
        file::replace,
        geojson,
        mesh::Overlay,
    },
};

/// Shorten curves and arcs on a mesh within a distance of where they are, with no new crossings
#[derive(Debug, Args)]
pub struct Smooth {
    #[command(flatten)]
    input: Input,
    /// How far the curves may move
    #[arg(long, value_name = "DISTANCE", value_parser = text::distance, allow_negative_numbers = true)]
    distance: f64,
    /// Write the curves to a .json, .jsonl, .geojson, .txt, .obj, .svg or .html file
    #[arg(long, short, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    #[arg(value_parser = Export::parser())]
    output: Option<Export>,
}

impl Query for Smooth {
    fn input(&self) -> &Input {
        &self.input
    }

    fn takes_routes(&self) -> bool {
        true
    }

    fn export(&self) -> Option<&Export> {
        self.output.as_ref()
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let space = &problem.space;
        ensure!(space.mesh.is_some(), Usage("smooth needs a mesh file"));
        let routes = problem.routes.as_ref();
        let routes =
            routes.context(Usage("smooth takes curves --as vertices, waypoints or points"))?;
        let (mesh, mut pins) = (space.given_mesh(reply.workspace)?, Vec::new());
        let options = trace_options(mesh, &self.input, &mut pins);
        let mut smooth = |distance: f64| {
            with_routes(routes, |[curves, arcs]| {
                Ok(mesh.smooth(reply.workspace, curves, arcs, distance, options)?)
            })
        };
        let lines = smooth(self.distance)?;

        // A batch has its one file written for it.
        let export = self.output.as_ref().filter(|_| reply.line.is_none());
        if let Some(export @ Export { kind, path, .. }) = export {
            match kind {
                Kind::Json => replace(path, |out| as_json(&lines, out))?,
                Kind::Text => replace(path, |out| as_text(&lines, out))?,
                Kind::GeoJson => {
                    replace(path, |out| geojson::write(None, &lines, Ends::Fixed, out))?
                }
                Kind::Obj => export.save_obj(reply, space, Overlay::Polylines(&lines))?,
                Kind::Svg | Kind::Html => {
                    let given = smooth(0.0)?;
                    export.save_picture(reply.workspace, mesh, &lines, Some(&given))?;
                }
            }
        }
        if reply.json {
            as_json(&lines, reply.out)
        } else if export.is_some() {
            reply.value("crossings", lines.crossings())
        } else {
            as_text(&lines, reply.out)
        }
    }
}

fn as_text(lines: &Polylines, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "# crossings: {}", lines.crossings())?;
    text_of_points(lines, Ends::Fixed, out)
}

fn as_json<'a>(lines: &'a Polylines, out: &mut dyn Write) -> Result<()> {
    let points = |line: Polyline<'a>| line.points;
    let document = json!({
        "crossings": lines.crossings(),
        "lengths": Vec::from_iter(lines.iter().map(|line| line.length)),
        KEYS[0]: Vec::from_iter(lines.curves().map(points)),
        KEYS[1]: Vec::from_iter(lines.arcs().map(points)),
    });
    json_line(out, &document)
}
