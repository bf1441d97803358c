//! `count`

use anyhow::Result;
use clap::Args;

use crate::{
    options::Input,
    problem::Problem,
    query::{Extent, Query},
    reply::Reply,
};

/// The intersection number: the fewest crossings that the curves can have
#[derive(Debug, Args)]
pub struct Count {
    #[command(flatten)]
    input: Input,
}

impl Query for Count {
    fn input(&self) -> &Input {
        &self.input
    }

    fn extent(&self) -> Extent {
        Extent::Line
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let crossings = problem.surface().intersection_number(reply.workspace, problem.curves())?;
        reply.value("crossings", crossings)
    }
}
