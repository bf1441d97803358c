//! `crossings`

use anyhow::Result;
use clap::Args;
use multicurve::{Crossing, CrossingPoint};

use crate::{
    method::Method,
    options::Input,
    problem::Problem,
    query::{Extent, Query},
    reply::Reply,
    scene::Scene,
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
            self.method.draw(reply.workspace, &problem.space, problem.curves(), reply.notice)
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

    fn answer_in_plane(&self, scene: &Scene, reply: &mut Reply<'_>) -> Result<()> {
        self.method.check_in_plane()?;
        let drawn = scene.trace(reply.workspace)?.untangle(reply.workspace, None)?;
        let line = reply.line.map(|line| format!(r#""line":{line},"#)).unwrap_or_default();
        for crossing in drawn.crossing_points(reply.workspace)? {
            let CrossingPoint { point: [x, y], curves: [a, b], segments: [i, j], sign, .. } =
                crossing;
            if reply.json {
                write!(reply.out, r#"{{{line}"point":[{x:?},{y:?}],"curves":[{a},{b}],"#)?;
                writeln!(reply.out, r#""segments":[{i},{j}],"sign":{sign}}}"#)?;
            } else {
                writeln!(
                    reply.out,
                    "point {x} {y}, curves {a} {b}, segments {i} {j}, sign {sign:+}"
                )?;
            }
        }
        Ok(())
    }
}
