//! The `multicurve` command. This crate is a library only so that tests and fuzz targets can reach
//! the readers; nothing in it is stable.
//!
//! A run goes from `arguments` and `read`, through `space` and `problem`, to `answer` and `write`.

#![forbid(unsafe_code)]

mod answer;
mod arguments;
mod batch;
mod class;
mod export;
mod geometry;
mod problem;
pub mod read;
mod run;
mod space;
mod write;

use std::{
    io::{self, BufWriter, Write},
    process::ExitCode,
};

use clap::Parser;

use arguments::{Arguments, Usage};

/// Runs the command on the arguments and the standard streams of this process.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let Err(error) = run::run(&arguments, &mut out).and(out.flush().map_err(Into::into)) else {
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
