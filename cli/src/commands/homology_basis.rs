//! `homology-basis`

use anyhow::Result;
use clap::Args;

use crate::{
    options::Input,
    problem::{Problem, Takes},
    query::Query,
    reply::Reply,
};

/// Loops that form a basis of homology, as a list that --curves reads
#[derive(Debug, Args)]
pub struct HomologyBasis {
    #[command(flatten)]
    input: Input,
}

impl Query for HomologyBasis {
    fn input(&self) -> &Input {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Nothing
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let basis = problem.surface().homology_basis(reply.workspace)?;
        let loops = basis.as_curves().iter().map(|walk| problem.space.write(reply.workspace, walk));
        let loops = loops.collect::<Result<Vec<_>>>()?;
        if reply.json {
            return reply.keyed("homology_basis", loops);
        }
        Ok(loops.iter().try_for_each(|written| writeln!(reply.out, "{written}"))?)
    }
}
