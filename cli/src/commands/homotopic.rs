//! `homotopic`

use anyhow::{Result, bail};
use clap::Args;

use crate::{
    options::Input,
    problem::{Problem, Takes},
    query::{Extent, Query},
    reply::Reply,
};

/// Whether two closed curves are freely homotopic
#[derive(Debug, Args)]
pub struct Homotopic {
    #[command(flatten)]
    input: Input,
    /// Compare two paths with fixed ends instead
    #[arg(long, conflicts_with = "homology_basis")]
    paths: bool,
}

impl Query for Homotopic {
    fn input(&self) -> &Input {
        &self.input
    }

    fn takes(&self) -> Takes {
        if self.paths { Takes::Paths } else { Takes::Curves }
    }

    fn extent(&self) -> Extent {
        Extent::Line
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let walks: Vec<_> = problem.curves().iter().collect();
        let [first, second] = walks[..] else {
            bail!("homotopic compares two curves, but was given {}", walks.len());
        };
        let homotopic = if self.paths {
            problem.surface().are_homotopic_paths(reply.workspace, first, second)?
        } else {
            problem.surface().are_freely_homotopic(reply.workspace, first, second)?
        };
        reply.value("homotopic", homotopic)
    }
}
