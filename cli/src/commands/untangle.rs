//! `untangle`

use anyhow::{Result, ensure};
use clap::{
    Args,
    builder::{PathBufValueParser, TypedValueParser},
};

use crate::{
    method::Method,
    notation::Notation,
    options::{Input, Listing},
    print::named,
    problem::Problem,
    query::Query,
    reply::Reply,
    usage::Usage,
    write::{
        drawing,
        export::{Export, Kind},
        lines::Lines,
    },
};

/// A drawing with the fewest crossings
#[derive(Debug, Args)]
pub struct Untangle {
    #[command(flatten)]
    input: Input,
    /// Write the drawing to a .json, .jsonl, .txt, .obj, .svg or .html file
    #[arg(long, short, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    #[arg(value_parser = PathBufValueParser::new().try_map(Export::new))]
    output: Option<Export>,
    #[command(flatten)]
    method: Method,
    #[command(flatten)]
    lines: Lines,
}

impl Query for Untangle {
    fn input(&self) -> &Input {
        &self.input
    }

    fn export(&self) -> Option<&Export> {
        self.output.as_ref()
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let has_lines = problem.space.notation == Notation::Mesh(Listing::Points)
            || self
                .output
                .as_ref()
                .is_some_and(|export| matches!(export.kind, Kind::Obj | Kind::Html));
        ensure!(
            has_lines || self.lines == Lines::default(),
            Usage("--gap and --along-edges need --as points, or an --output that is .obj or .html")
        );
        let stays = self.method.best_lanes && self.lines.gap.is_none();
        let lines = Lines { along_edges: self.lines.along_edges || stays, ..self.lines };
        let drawing = self.method.untangle(problem, reply)?;
        // A batch has its one file written for it.
        let export = self.output.as_ref().filter(|_| reply.line.is_none());
        if let Some(export) = export {
            export.write(reply.workspace, problem, &drawing, lines)?;
            let halves =
                [(drawing.curves(), "curve", "contractible"), (drawing.arcs(), "arc", "trivial")];
            for (walks, noun, cause) in halves {
                let vanished = drawing::vanished(walks);
                if !vanished.is_empty() {
                    (reply.notice)(&format!("{} vanished as {cause}", named(noun, &vanished)));
                }
            }
        }
        if reply.json {
            drawing::json(reply.workspace, problem, &drawing, lines, reply.out)
        } else if export.is_some() {
            reply.value("crossings", drawing.crossings())
        } else {
            drawing::text(reply.workspace, problem, &drawing, lines, reply.out)
        }
    }
}
