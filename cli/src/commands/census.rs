//! `census`

use anyhow::Result;
use clap::Args;
use multicurve::{CensusOptions, Direction};
use serde::Serialize;

use crate::{
    notation::Written,
    options::Input,
    problem::{Problem, Takes},
    query::{Extent, Query},
    reply::Reply,
};

/// Count or list the classes of closed curves of one length, by their self-crossings
///
/// The length of a class is the fewest steps of a closed walk in it. Each line of the counts has a
/// number of self-crossings, and how many classes have that many.
#[derive(Debug, Args)]
pub struct Census {
    #[command(flatten)]
    input: Input,
    /// The fewest steps of each class
    #[arg(long, value_name = "L", help_heading = "Census")]
    length: usize,
    /// Leave out classes with more self-crossings than this, mostly without trying them
    #[arg(long, value_name = "N", help_heading = "Census")]
    max_crossings: Option<u64>,
    /// Take a curve and its reverse as one class
    #[arg(long, help_heading = "Census")]
    undirected: bool,
    /// Take proper powers too, and not only primitive classes
    #[arg(long, help_heading = "Census")]
    powers: bool,
    /// Print a shortest curve of each class, as a list that --curves reads, in place of the counts
    #[arg(long, help_heading = "Census")]
    list: bool,
}

#[derive(Serialize)]
struct Class {
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    curve: Written,
    crossings: u64,
}

impl Query for Census {
    fn input(&self) -> &Input {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Nothing
    }

    fn extent(&self) -> Extent {
        if self.list { Extent::Stream } else { Extent::Lines }
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let options = CensusOptions::new()
            .max_crossings(self.max_crossings.unwrap_or(u64::MAX))
            .direction(if self.undirected { Direction::Undirected } else { Direction::Directed })
            .powers(self.powers);
        if self.list {
            return self.list(problem, options, reply);
        }
        let counts = problem.surface().census(reply.workspace, self.length, options)?;
        if reply.json {
            return reply.keyed("counts", counts);
        }
        let mut rows = counts.iter().enumerate();
        Ok(rows.try_for_each(|(crossings, count)| writeln!(reply.out, "{crossings} {count}"))?)
    }
}

impl Census {
    fn list(&self, problem: &Problem, options: CensusOptions, reply: &mut Reply<'_>) -> Result<()> {
        let mut classes =
            problem.surface().census_classes(reply.workspace, self.length, options)?;
        for printed in 1_u64.. {
            let Some(class) = classes.next(reply.workspace)? else { break };
            let (curve, crossings) =
                (problem.space.write(reply.workspace, class.curve)?, class.crossings);
            if reply.json {
                reply.object(&Class { line: reply.line, curve, crossings })?;
            } else {
                writeln!(reply.out, "{curve}  # {crossings}")?;
            }
            // Classes may be far apart, so the first ones do not wait for the buffer to fill.
            if printed <= 64 || printed.is_power_of_two() {
                reply.out.flush()?;
            }
        }
        Ok(())
    }
}
