//! `info`

use anyhow::Result;
use clap::Args;
use serde_json::json;

use crate::{
    options::Input,
    problem::{Problem, Takes},
    query::Query,
    reply::Reply,
};

/// The genus, holes and size of each component
#[derive(Debug, Args)]
pub struct Info {
    #[command(flatten)]
    input: Input,
}

impl Query for Info {
    fn input(&self) -> &Input {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Nothing
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let surface = problem.surface();
        let components = surface.components().iter();
        if reply.json {
            let components = components.map(|part| {
                json!({"genus": part.genus, "holes": part.holes, "vertices": part.vertices,
                       "edges": part.edges, "faces": part.faces})
            });
            return reply.object(&json!({
                "components": components.collect::<Vec<_>>(),
                "homology_rank": surface.homology_rank(),
                "notices": problem.space.notices(),
            }));
        }
        for (index, part) in components.enumerate() {
            writeln!(
                reply.out,
                "component {index}: genus {}, holes {}, vertices {}, edges {}, faces {}",
                part.genus, part.holes, part.vertices, part.edges, part.faces
            )?;
        }
        Ok(())
    }
}
