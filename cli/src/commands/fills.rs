//! `fills`

use anyhow::Result;
use clap::Args;

use crate::{
    options::Input,
    problem::Problem,
    query::{Extent, Query},
    reply::Reply,
    scene::Scene,
};

/// Whether the curves fill the surface
#[derive(Debug, Args)]
pub struct Fills {
    #[command(flatten)]
    input: Input,
}

impl Query for Fills {
    fn input(&self) -> &Input {
        &self.input
    }

    fn extent(&self) -> Extent {
        Extent::Line
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let fills = problem.surface().fills(reply.workspace, problem.curves())?;
        reply.value("fills", fills)
    }

    fn answer_in_plane(&self, scene: &Scene, reply: &mut Reply<'_>) -> Result<()> {
        self.answer(&scene.problem(reply.workspace)?, reply)
    }
}
