//! `homology-basis`

use std::collections::BTreeMap;

use anyhow::Result;
use clap::Args;

use crate::{
    options::Input,
    problem::{Problem, Takes},
    query::Query,
    read::part::Part,
    reply::Reply,
    write::{
        export::Export,
        walks::{Output, Walks},
    },
};

/// Loops that form a basis of homology, as a list that --curves reads
#[derive(Debug, Args)]
pub struct HomologyBasis {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
}

impl Query for HomologyBasis {
    fn input(&self) -> &Input {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Nothing
    }

    fn export(&self) -> Option<&Export> {
        self.output.export()
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let (space, basis) = (&problem.space, problem.surface().homology_basis(reply.workspace)?);
        self.output.answer(problem, Walks::Closed(basis.as_curves()), reply, |reply| {
            let loops = basis.as_curves().iter().map(|walk| space.write(reply.workspace, walk));
            let loops = loops.collect::<Result<Vec<_>>>()?;
            if reply.json {
                let points = space.as_points(reply.workspace, Part::Curves, &loops)?;
                return reply.object(&BTreeMap::from_iter(
                    points.into_iter().chain([("homology_basis", loops)]),
                ));
            }
            for written in loops {
                writeln!(reply.out, "{}", space.as_text(reply.workspace, written)?)?;
            }
            Ok(())
        })
    }
}
