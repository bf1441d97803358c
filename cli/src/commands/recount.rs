//! `recount`

use anyhow::Result;
use clap::Args;

use crate::{
    options::Input,
    problem::Problem,
    query::{Extent, Query},
    reply::Reply,
};

/// Check the drawing in a JSON file, and count its crossings as drawn
#[derive(Debug, Args)]
pub struct Recount {
    #[command(flatten)]
    input: Input,
}

impl Query for Recount {
    fn input(&self) -> &Input {
        &self.input
    }

    fn extent(&self) -> Extent {
        Extent::Line
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let crossings = problem.drawing(reply.workspace)?.crossings();
        reply.value("crossings", crossings)
    }
}
