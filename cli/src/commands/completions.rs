//! `completions`

use anyhow::Result;
use clap::Args;
use clap_complete::Shell;

use crate::run::{Context, Run};

/// Print a script that completes subcommands and options in a shell
#[derive(Debug, Args)]
pub struct Completions {
    /// The shell that will read the script
    shell: Shell,
}

impl Run for Completions {
    fn run(&self, context: Context<'_>) -> Result<()> {
        // The generator panics where it cannot write, as to a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut (context.grammar)(), "multicurve", &mut script);
        Ok(context.out.write_all(&script)?)
    }
}
