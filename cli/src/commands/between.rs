//! `between`

use anyhow::{Result, ensure};
use clap::Args;
use multicurve::Curves;
use serde_json::json;

use crate::{
    options::Input,
    problem::Problem,
    query::{Extent, Query},
    reply::Reply,
};

/// The intersection number, plain and algebraic, between the first curves and the rest
#[derive(Debug, Args)]
pub struct Between {
    #[command(flatten)]
    input: Input,
    /// How many curves are in the first set
    #[arg(long, value_name = "N", default_value_t = 1)]
    first: usize,
}

impl Query for Between {
    fn input(&self) -> &Input {
        &self.input
    }

    fn extent(&self) -> Extent {
        Extent::Line
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let (surface, count) = (problem.surface(), self.first);
        let (steps, offsets) = (problem.curves().steps(), problem.curves.offsets());
        let total = offsets.len() - 1;
        ensure!(count < total, "a first set of {count} of the {total} curves leaves no second set");
        let first = Curves::new(steps, &offsets[..=count])?;
        let second = Curves::new(steps, &offsets[count..])?;
        let crossings = surface.intersection_number_between(reply.workspace, first, second)?;
        let algebraic = surface.algebraic_intersection_number(reply.workspace, first, second)?;
        if reply.json {
            let both = json!({"crossings": crossings, "algebraic_intersection_number": algebraic});
            return reply.object(&both);
        }
        Ok(writeln!(reply.out, "crossings {crossings}, algebraic {algebraic}")?)
    }
}
