//! The `multicurve` command. This crate is a library only so that tests and fuzz targets can reach
//! the readers; nothing in it is stable.
//!
//! Each module imports only those before it:
//!
//! | Modules | Job |
//! |---|---|
//! | `usage`, `print`, `progress`, `threads` | Small tools |
//! | `read`, `options` | Files, and the options that subcommands share |
//! | `notation`, `space`, `source`, `listed`, `located`, `problem`, `normal`, `scene` | The surface and the curves that are asked about |
//! | `reply`, `method`, `measure`, `untangled`, `write` | Answers and drawings |
//! | `query`, `batch`, `run` | What a subcommand provides, and how it is run |
//! | `commands` | One file for each subcommand |

#![forbid(unsafe_code)]

mod batch;
mod commands;
mod listed;
mod located;
mod measure;
mod method;
mod normal;
mod notation;
mod options;
mod print;
mod problem;
mod progress;
mod query;
pub mod read;
mod reply;
mod routes;
mod run;
mod scene;
mod source;
mod space;
mod spacing;
mod threads;
mod untangled;
mod usage;
mod write;

use std::{
    io::{self, BufWriter, Write},
    process::ExitCode,
};

use clap::{CommandFactory, Parser};

use commands::Arguments;
use progress::Progress;
use run::Context;
use usage::Usage;

/// Runs the command on the arguments and the standard streams of this process.
pub fn main() -> ExitCode {
    let (Arguments { command, general }, progress) = (&Arguments::parse(), &Progress::new());
    let out = &mut BufWriter::with_capacity(1 << 16, progress.ending_at(io::stdout().lock()));
    let result =
        command.as_run().run(Context { general, grammar: Arguments::command, progress, out });
    progress.end();
    let Err(error) = result.and(out.flush().map_err(Into::into)) else {
        return ExitCode::SUCCESS;
    };
    if error.downcast_ref().map(io::Error::kind) == Some(io::ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    // If standard error is closed too, the status is all that can be told.
    if let Some(usage) = error.downcast_ref::<Usage>() {
        let _ = writeln!(io::stderr(), "error: {usage}\n\nFor more information, try '--help'.");
        return ExitCode::from(2);
    }
    let _ = writeln!(io::stderr(), "error: {error:#}");
    ExitCode::FAILURE
}
