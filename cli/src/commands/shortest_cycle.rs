//! `shortest-cycle` and `shortest-homology-basis`

use anyhow::Result;
use clap::Args;
use multicurve::{Curves, CycleKind};
use serde_json::{Value, json};

use crate::{
    measure::{Measure, Ruler},
    notation::Form,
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

/// The shortest cycle that cannot shrink to a point, as a list that --curves reads
#[derive(Debug, Args)]
pub struct ShortestCycle {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    measure: Measure,
    /// Take only cycles that leave their component in one piece: handles, and not holes or necks
    #[arg(long)]
    non_separating: bool,
    /// Take only curves that cannot slide into a hole: handles, necks, and those round several holes
    #[arg(long, conflicts_with = "non_separating")]
    non_peripheral: bool,
    /// Start and end at this vertex, or across edges in this face, and count the way to the cycle
    #[arg(long, value_name = "VERTEX")]
    base: Option<u32>,
    #[command(flatten)]
    output: Output,
}

impl Query for ShortestCycle {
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
        let (surface, ruler) =
            (problem.surface(), self.measure.ruler(reply.workspace, &problem.space)?);
        let kind = match (self.non_separating, self.non_peripheral) {
            (true, _) => CycleKind::NonSeparating,
            (_, true) => CycleKind::NonPeripheral,
            _ => CycleKind::NonContractible,
        };
        let cycle = match self.base {
            Some(base) => surface.shortest_loop(reply.workspace, base, kind, ruler.weights()),
            None => surface.shortest_cycle(reply.workspace, kind, ruler.weights()),
        }?;
        let length = cycle.as_ref().map(|cycle| ruler.length(cycle));
        let cycles = cycle.as_deref().map(Curves::single).unwrap_or_default();
        self.output.answer(problem, Walks::Closed(cycles), reply, |reply| {
            print(problem, &ruler, cycles, json!({"length": length}), reply)
        })
    }
}

/// The basis of homology of the least total length, shortest cycle first
#[derive(Debug, Args)]
pub struct ShortestHomologyBasis {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    measure: Measure,
    #[command(flatten)]
    output: Output,
}

impl Query for ShortestHomologyBasis {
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
        let ruler = self.measure.ruler(reply.workspace, &problem.space)?;
        let basis = problem.surface().shortest_homology_basis(reply.workspace, ruler.weights())?;
        let cycles = basis.as_curves();
        let lengths: Vec<_> = cycles.iter().map(|cycle| ruler.length(cycle)).collect();
        self.output.answer(problem, Walks::Closed(cycles), reply, |reply| {
            print(problem, &ruler, cycles, json!({"lengths": lengths}), reply)
        })
    }
}

/// Prints cycles with their lengths, or as JSON adds them to `object`.
pub(super) fn print(
    problem: &Problem,
    ruler: &Ruler,
    cycles: Curves<'_>,
    mut object: Value,
    reply: &mut Reply<'_>,
) -> Result<()> {
    let written = cycles.iter().map(|cycle| problem.space.write(reply.workspace, cycle));
    let written = written.collect::<Result<Vec<_>>>()?;
    if reply.json {
        object[problem.space.notation.key(Form::Curves).unwrap_or("curves")] = json!(written);
        if let Some((key, points)) =
            problem.space.as_points(reply.workspace, Part::Curves, &written)?
        {
            object[key] = json!(points);
        }
        return reply.object(&object);
    }
    if cycles.is_empty() {
        writeln!(reply.out, "none")?;
    }
    for (cycle, written) in cycles.iter().zip(written) {
        let written = problem.space.as_text(reply.workspace, written)?;
        writeln!(reply.out, "{written}  # length: {}", ruler.length(cycle))?;
    }
    Ok(())
}
