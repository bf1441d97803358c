//! `edge-width` and `face-width`

use anyhow::Result;
use clap::Args;
use serde_json::json;

use crate::{
    options::Input,
    problem::{Problem, Takes},
    query::{Extent, Query},
    reply::Reply,
};

/// The fewest edges of a cycle that cannot shrink to a point
#[derive(Debug, Args)]
pub struct EdgeWidth {
    #[command(flatten)]
    input: Input,
}

impl Query for EdgeWidth {
    fn input(&self) -> &Input {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Nothing
    }

    fn extent(&self) -> Extent {
        Extent::Line
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let width = problem.surface().edge_width(reply.workspace)?;
        if reply.json { reply.keyed("edge_width", width) } else { print(width, reply) }
    }
}

/// The fewest vertices on a curve that cannot shrink to a point, if it may cut across faces
#[derive(Debug, Args)]
pub struct FaceWidth {
    #[command(flatten)]
    input: Input,
}

impl Query for FaceWidth {
    fn input(&self) -> &Input {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Nothing
    }

    fn extent(&self) -> Extent {
        Extent::Line
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let surface = problem.surface();
        let noose = surface.shortest_noose(reply.workspace)?;
        let width = noose.as_ref().map(Vec::len);
        if !reply.json {
            return print(width, reply);
        }
        let noose: Vec<_> = noose.iter().flatten().map(|&side| surface.origin(side)).collect();
        reply.object(&json!({"face_width": width, "noose": noose}))
    }
}

fn print(width: Option<usize>, reply: &mut Reply<'_>) -> Result<()> {
    Ok(writeln!(reply.out, "{}", width.map_or("none".into(), |width| width.to_string()))?)
}
