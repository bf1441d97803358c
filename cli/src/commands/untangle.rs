//! `untangle`

use anyhow::{Result, ensure};
use clap::Args;

use crate::{
    method::Method,
    notation::Notation,
    options::{Input, Listing},
    print::named,
    problem::Problem,
    query::Query,
    reply::Reply,
    scene::Scene,
    spacing::{Sizes, tell_shortfall},
    untangled::{Lines, Untangled, vanished},
    usage::Usage,
    write::{
        drawing,
        export::{Export, Kind},
        plane,
        view::View,
    },
};

/// A drawing with the fewest crossings
#[derive(Debug, Args)]
pub struct Untangle {
    #[command(flatten)]
    input: Input,
    /// Write the drawing to a .json, .jsonl, .geojson, .txt, .obj, .svg or .html file
    #[arg(long, short, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    #[arg(value_parser = Export::parser())]
    output: Option<Export>,
    #[command(flatten)]
    method: Method,
    #[command(flatten)]
    lines: Lines,
    #[command(flatten)]
    sizes: Sizes,
    #[command(flatten)]
    view: View,
}

impl Query for Untangle {
    fn input(&self) -> &Input {
        &self.input
    }

    fn export(&self) -> Option<&Export> {
        self.output.as_ref()
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        self.sizes.check_unused()?;
        let shows = |export: &Export| !matches!(export.kind, Kind::Json | Kind::Text);
        let has_lines = problem.space.notation == Notation::Mesh(Listing::Points)
            || problem.space.mesh.is_some() && self.output.as_ref().is_some_and(shows);
        ensure!(
            has_lines || self.lines == Lines::default(),
            Usage(
                "--gap and --along-edges need a mesh, and --as points or an --output that is .obj, \
                 .geojson, .svg or .html"
            )
        );
        self.view.check(Some(&problem.space), self.export())?;
        let drawn = &Untangled::new(problem, self.method, self.lines, reply.notice);
        // A batch has its one file written for it.
        let export = self.output.as_ref().filter(|_| reply.line.is_none());
        if let Some(export) = export {
            export.with_view(&self.view).write(reply, drawn)?;
            tell_vanished(drawn.vanished(reply.workspace)?, reply);
        }
        if reply.json {
            drawing::json(reply.workspace, drawn, reply.out)
        } else if export.is_some() {
            let crossings = drawn.crossings(reply.workspace)?;
            reply.value("crossings", crossings)
        } else {
            drawing::text(reply.workspace, drawn, reply.out)
        }
    }

    fn answer_in_plane(&self, scene: &Scene, reply: &mut Reply<'_>) -> Result<()> {
        self.method.check_in_plane()?;
        self.view.check(None, self.export())?;
        ensure!(!self.lines.along_edges, Usage("--along-edges has no meaning in the plane"));
        let traced = scene.trace(reply.workspace)?;
        let sizes = scene.sizes(&self.sizes, self.lines.gap)?;
        let drawn = traced.untangle_with(reply.workspace, sizes.spacing())?;
        tell_shortfall(&drawn, reply.notice);
        let sizes = sizes.with_ends(scene.plane.points().len(), traced.plane().points().len());
        let export = self.output.as_ref().filter(|_| reply.line.is_none());
        if let Some(export) = export {
            plane::export(reply.workspace, export, &traced, &drawn, &sizes)?;
            let curves = vanished(drawn.curves().map(|line| line.points));
            tell_vanished([curves, vanished(drawn.arcs().map(|line| line.points))], reply);
        }
        if reply.json {
            plane::json(&traced, &drawn, &sizes, reply.out)
        } else if export.is_some() {
            reply.value("crossings", drawn.crossings())
        } else {
            plane::text(&traced, &drawn, reply.out)
        }
    }
}

/// Names the curves and the arcs that a file does not show.
fn tell_vanished([curves, arcs]: [Vec<usize>; 2], reply: &Reply<'_>) {
    for (vanished, noun, cause) in [(curves, "curve", "contractible"), (arcs, "arc", "trivial")] {
        if !vanished.is_empty() {
            (reply.notice)(&format!("{} vanished as {cause}", named(noun, &vanished)));
        }
    }
}
