//! `crossings`

use anyhow::Result;
use clap::Args;
use multicurve::Crossing;

use crate::{
    method::Method,
    options::Input,
    problem::Problem,
    query::{Extent, Query},
    reply::Reply,
};

/// The crossings one by one: of the drawing in a JSON file, or else of the one from untangle
#[derive(Debug, Args)]
pub struct Crossings {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    method: Method,
}

impl Query for Crossings {
    fn input(&self) -> &Input {
        &self.input
    }

    fn extent(&self) -> Extent {
        Extent::Stream
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let drawing = if problem.lanes.is_some() && self.method == Method::default() {
            problem.drawing(reply.workspace)
        } else {
            self.method.untangle(problem, reply)
        }?;
        let line = reply.line.map(|line| format!(r#""line":{line},"#)).unwrap_or_default();
        for crossing in problem.surface().crossings(reply.workspace, &drawing)? {
            let Crossing { vertex, curves: [a, b], steps: [i, j], ranks: [r, s], sign, .. } =
                crossing;
            if reply.json {
                write!(reply.out, r#"{{{line}"vertex":{vertex},"curves":[{a},{b}],"#)?;
                writeln!(reply.out, r#""steps":[{i},{j}],"ranks":[{r},{s}],"sign":{sign}}}"#)?;
            } else {
                write!(reply.out, "vertex {vertex}, curves {a} {b}, ")?;
                writeln!(reply.out, "steps {i} {j}, ranks {r} {s}, sign {sign:+}")?;
            }
        }
        Ok(())
    }
}
