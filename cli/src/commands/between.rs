//! `between`

use anyhow::{Result, ensure};
use clap::Args;
use multicurve::{CurveList, Curves};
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
    /// How many curves are in the first set. Arcs come after the closed curves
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
        let (surface, count, all) = (problem.surface(), self.first, problem.curves());
        let total = all.len() + all.arcs().len();
        ensure!(count < total, "a first set of {count} of the {total} curves leaves no second set");
        let curves = split(&problem.curves, count.min(all.len()))?;
        let arcs = split(&problem.arcs, count.saturating_sub(all.len()))?;
        let [first, second] = [0, 1].map(|set| curves[set].with_arcs(arcs[set], problem.ends));
        let crossings = surface.intersection_number_between(reply.workspace, first, second)?;
        let algebraic = surface.algebraic_intersection_number(reply.workspace, first, second)?;
        if reply.json {
            let both = json!({"crossings": crossings, "algebraic_intersection_number": algebraic});
            return reply.object(&both);
        }
        Ok(writeln!(reply.out, "crossings {crossings}, algebraic {algebraic}")?)
    }
}

fn split(list: &CurveList, count: usize) -> Result<[Curves<'_>; 2]> {
    let (steps, offsets) = (list.as_curves().steps(), list.offsets());
    Ok([Curves::new(steps, &offsets[..=count])?, Curves::new(steps, &offsets[count..])?])
}
