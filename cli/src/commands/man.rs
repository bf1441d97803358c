//! `man`

use std::{fs, path::PathBuf};

use anyhow::{Context as _, Result};
use clap::{Args, ValueHint};

use crate::run::{Context, Run};

/// Print the man page
#[derive(Debug, Args)]
pub struct Man {
    /// Write it to this folder instead, with a page for each subcommand
    #[arg(long, short, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    output: Option<PathBuf>,
}

impl Run for Man {
    fn run(&self, context: Context<'_>) -> Result<()> {
        let grammar = (context.grammar)().disable_help_subcommand(true);
        let Some(folder) = &self.output else {
            return Ok(clap_mangen::Man::new(grammar).render(context.out)?);
        };
        fs::create_dir_all(folder)
            .and_then(|()| clap_mangen::generate_to(grammar, folder))
            .with_context(|| format!("cannot write to {}", folder.display()))
    }
}
