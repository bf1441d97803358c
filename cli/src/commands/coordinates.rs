//! `coordinates`

use anyhow::{Context, Result};
use clap::{Args, ValueEnum};
use multicurve::{CurveList, Integer};

use crate::{
    normal::{Normal, bigs},
    options::Input,
    problem::{Problem, Takes},
    query::Query,
    read::text::{fields, quoted},
    reply::Reply,
    write::case,
};

/// Simple curves in normal coordinates, in Dynnikov's, or as walks, from any of these
#[derive(Debug, Args)]
pub struct Coordinates {
    #[command(flatten)]
    input: Input,
    /// On a disc, a multicurve as its Dynnikov coordinates: all the a, then all the b. Repeat it
    /// for more
    #[arg(long, value_name = "NUMBERS", allow_hyphen_values = true, help_heading = "Curves")]
    #[arg(conflicts_with_all = ["curves", "homology_basis"])]
    dynnikov: Vec<String>,
    /// What to print
    #[arg(long, value_name = "FORM", default_value = "normal")]
    to: Target,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Target {
    /// Normal coordinates; with --json, as a case for the other subcommands
    Normal,
    /// Dynnikov's coordinates, on a disc
    Dynnikov,
    /// A walk for each copy of each component
    Walks,
}

impl Query for Coordinates {
    fn input(&self) -> &Input {
        &self.input
    }

    fn takes(&self) -> Takes {
        if self.dynnikov.is_empty() { Takes::Curves } else { Takes::Nothing }
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let mut normal = Normal::of_walks(reply.workspace, problem)?;
        for text in &self.dynnikov {
            let numbers = fields(text.trim_matches(['[', ']', '(', ')', ' ']));
            let numbers: Result<Vec<Integer>, _> = numbers.map(str::parse).collect();
            let convert = |numbers: Vec<_>| {
                normal.triangulation.coordinates_from_dynnikov(reply.workspace, &numbers)
            };
            let multicurve = numbers
                .and_then(convert)
                .with_context(|| format!("--dynnikov {}", quoted(text)))?;
            normal.multicurves.push(multicurve);
        }
        self.answer_normal(&normal, reply)
    }

    fn answer_normal(&self, normal: &Normal<'_>, reply: &mut Reply<'_>) -> Result<()> {
        let workspace = &mut *reply.workspace;
        match self.to {
            Target::Normal => {
                // Counting against no walks checks the coordinates.
                normal.each(|on, given| {
                    on.intersection_number_with(workspace, given, Default::default())
                })?;
                case::coordinates(reply, normal, &normal.multicurves)
            }
            Target::Dynnikov => {
                let rows =
                    normal.each(|on, given| on.dynnikov_from_coordinates(workspace, given))?;
                if !reply.json {
                    return case::rows(reply, &rows);
                }
                reply.keyed(
                    "dynnikov_coordinates",
                    rows.iter().map(|row| bigs(row)).collect::<Vec<_>>(),
                )
            }
            Target::Walks => {
                let lists =
                    normal.each(|on, given| on.curves_from_coordinates(workspace, given))?;
                let all =
                    CurveList::from_walks(lists.iter().flat_map(|list| list.as_curves().iter()))?;
                case::walks(reply, &normal.problem.space, all.as_curves())
            }
        }
    }
}
