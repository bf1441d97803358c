//! `braid`

use std::path::PathBuf;

use anyhow::{Context as _, Result, anyhow};
use clap::{Args, ValueHint};
use multicurve::{Error, Workspace};
use serde::Serialize;

use crate::{
    print::json_line,
    read::{
        text,
        trajectories::{self, Trajectories},
    },
    run::{Context, Run},
    source::{file_name, read_file},
};

/// The braid that moving points of the plane make, and how much it stretches lines
#[derive(Debug, Args)]
pub struct Braid {
    /// A table with the columns time, trajectory, x and y; or one without a header, whose rows have
    /// x and y of every point. - is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// Apply the braid so many times, and give the growth in the last: it tends to the entropy
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    iterations: u32,
    /// Print only the word, as --word takes it on a --disc
    #[arg(long, conflicts_with_all = ["iterations", "json"])]
    word: bool,
}

#[derive(Serialize)]
struct Answer<'a> {
    strands: usize,
    trajectories: Vec<String>,
    letters: &'a [i32],
    growth: f64,
}

fn braid_of(workspace: &mut Workspace, table: &Trajectories<'_>) -> Result<multicurve::Braid> {
    let Trajectories { times, numbers, positions, names, count } = table;
    if names.is_empty() {
        return Ok(multicurve::Braid::from_trajectories(workspace, positions, *count)?);
    }
    // The library knows the trajectories only by number.
    let with_names = |error: Error| {
        let mut words: Vec<_> = error.message().split(' ').collect();
        for at in 1..words.len() {
            if let ("trajectory", Ok(number)) = (words[at - 1], words[at].parse::<usize>()) {
                words[at] = names[number];
            }
        }
        anyhow!(words.join(" "))
    };
    multicurve::Braid::from_table(workspace, times, numbers, positions).map_err(with_names)
}

impl Run for Braid {
    fn run(&self, Context { general, progress, out, .. }: Context<'_>) -> Result<()> {
        let (workspace, name) = (&mut general.workspace(), file_name(&self.file));
        progress.stage(format!("reading {name}"));
        let bytes = read_file(&self.file)?;
        let text = text::decode(&bytes);
        let table = trajectories::read(&text).context(name.clone())?;
        progress.stage(format!("working on {name}"));
        let braid = braid_of(workspace, &table).context(name.clone())?;
        if self.word {
            return Ok(writeln!(out, "{}", braid.word(workspace)?)?);
        }
        let called = |&number: &u32| {
            table.names.get(number as usize).map_or_else(|| number.to_string(), |&name| name.into())
        };
        let answer = Answer {
            strands: braid.strands(),
            trajectories: braid.trajectories().iter().map(called).collect(),
            letters: braid.letters(),
            growth: braid.growth(workspace, self.iterations).context(name)?,
        };
        if general.json {
            return json_line(out, &answer);
        }
        let Answer { strands, letters, growth, .. } = answer;
        Ok(writeln!(out, "strands: {strands}\nletters: {}\ngrowth: {growth:.12}", letters.len())?)
    }
}
