//! `between`

use anyhow::{Result, ensure};
use clap::Args;
use multicurve::{CurveList, Curves, Error};
use serde_json::json;

use crate::{
    normal::{Big, Normal, sum},
    options::Input,
    problem::Problem,
    query::{Extent, Query},
    reply::Reply,
    scene::Scene,
    usage::Usage,
};

/// The intersection number, plain and algebraic, between the first curves and the rest
#[derive(Debug, Args)]
pub struct Between {
    #[command(flatten)]
    input: Input,
    /// How many curves are in the first set. Arcs come after the closed curves
    #[arg(long, value_name = "N", default_value_t = 1)]
    first: usize,
    /// Give the crossings of each of the rest with the first set, one number a line
    #[arg(long)]
    each: bool,
    /// Take the curves two by two, and give the crossings of each pair, one number a line
    #[arg(long, conflicts_with_all = ["first", "each"])]
    pairs: bool,
}

impl Query for Between {
    fn input(&self) -> &Input {
        &self.input
    }

    fn extent(&self) -> Extent {
        if self.each || self.pairs { Extent::Lines } else { Extent::Line }
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let (surface, count, all) = (problem.surface(), self.first, problem.curves());
        let total = all.len() + all.arcs().len();
        if self.pairs {
            ensure!(
                total.is_multiple_of(2),
                "--pairs takes curves two by two, but there are {total}"
            );
            let sides = [every_other(all, 0)?, every_other(all, 1)?];
            let [first, second] = sides
                .each_ref()
                .map(|[curves, arcs]| curves.as_curves().with_arcs(arcs.as_curves(), problem.ends));
            let each = surface.intersection_numbers_of_pairs(reply.workspace, first, second);
            let each = each.map_err(|error| as_listed(error, problem, reply))?;
            return reply.values("intersection_numbers", &each);
        }
        ensure!(count < total, "a first set of {count} of the {total} curves leaves no second set");
        let curves = split(&problem.curves, count.min(all.len()))?;
        let arcs = split(&problem.arcs, count.saturating_sub(all.len()))?;
        let [first, second] = [0, 1].map(|set| curves[set].with_arcs(arcs[set], problem.ends));
        if self.each {
            let each = surface.intersection_numbers_against(reply.workspace, second, first);
            let each = each.map_err(|error| as_listed(error, problem, reply))?;
            return reply.values("intersection_numbers", &each);
        }
        let crossings = surface.intersection_number_between(reply.workspace, first, second)?;
        let algebraic = surface.algebraic_intersection_number(reply.workspace, first, second)?;
        if reply.json {
            let both = json!({"crossings": crossings, "algebraic_intersection_number": algebraic});
            return reply.object(&both);
        }
        Ok(writeln!(reply.out, "crossings {crossings}, algebraic {algebraic}")?)
    }

    fn answer_in_plane(&self, scene: &Scene, reply: &mut Reply<'_>) -> Result<()> {
        self.answer(&scene.problem(reply.workspace)?, reply)
    }

    fn takes_walks_beside_normal(&self) -> bool {
        true
    }

    /// Walks, if there are any, are the second set. Multicurves have no direction, and so no signs.
    fn answer_normal(&self, normal: &Normal<'_>, reply: &mut Reply<'_>) -> Result<()> {
        ensure!(!self.each && !self.pairs, Usage("--each and --pairs are for walks; use matrix"));
        let (walks, workspace) = (normal.problem.curves(), &mut *reply.workspace);
        let counts = if walks.is_empty() && walks.arcs().is_empty() {
            let (count, total) = (self.first, normal.multicurves.len());
            ensure!(
                count < total,
                "a first set of {count} of the {total} curves leaves no second set"
            );
            let (first, second) = normal.multicurves.split_at(count);
            let pairs = first.iter().flat_map(|a| second.iter().map(move |b| (a, b)));
            let count = |(a, b): (&Vec<_>, &Vec<_>)| {
                normal.triangulation.intersection_number_between(workspace, a, b)
            };
            pairs.map(count).collect::<Result<_, _>>()?
        } else {
            normal.each(|on, given| on.intersection_number_with(workspace, given, walks))?
        };
        let crossings = sum(&counts)?;
        if reply.json {
            return reply.keyed("crossings", Big(&crossings));
        }
        Ok(writeln!(reply.out, "crossings {crossings}")?)
    }
}

fn split(list: &CurveList, count: usize) -> Result<[Curves<'_>; 2]> {
    let (steps, offsets) = (list.as_curves().steps(), list.offsets());
    Ok([Curves::new(steps, &offsets[..=count])?, Curves::new(steps, &offsets[count..])?])
}

/// The curves and the arcs at the even places of their one list, or at the odd ones.
fn every_other(all: Curves<'_>, parity: usize) -> Result<[CurveList; 2]> {
    let curves = all.iter().skip(parity).step_by(2);
    let arcs = all.arcs().iter().skip((all.len() + parity) % 2).step_by(2);
    Ok([CurveList::from_walks(curves)?, CurveList::from_walks(arcs)?])
}

/// An error about a curve of one of two sets, with that curve's number in the user's one list.
fn as_listed(error: Error, problem: &Problem, reply: &mut Reply<'_>) -> Error {
    // Any query checks all its curves first, and so finds the fault at once.
    let again = |_| problem.surface().intersection_number(reply.workspace, problem.curves()).err();
    error.place().set.and_then(again).unwrap_or(error)
}
