//! Answers the lines of a JSON Lines file on all cores, and prints the answers in order.

use std::{
    io::{self, Write},
    sync::{Mutex, Once, PoisonError},
    thread,
    time::Instant,
};

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use multicurve::Workspace;
use rayon::{ThreadPool, ThreadPoolBuilder, prelude::*};

use crate::{options::General, progress::PATIENCE, query::Extent, read::text::Line, reply::Reply};

/// The lines that one thread answers, on average, before answers are printed.
const LINES_A_ROUND: usize = 256;

/// Answers each line. The first one that is refused ends the batch, after the answers before it.
pub fn run(
    general: &General,
    extent: Extent,
    json: bool,
    name: &str,
    lines: &[Line<'_>],
    answer: impl Fn(&str, &mut Reply<'_>) -> Result<()> + Sync,
    out: &mut dyn Write,
) -> Result<()> {
    let (start, bar) = (Instant::now(), progress_bar(lines.len())?);
    let answer = |workspace: &mut Workspace, line: &Line<'_>, out: &mut dyn Write| {
        let place = || format!("{name}: line {}", line.number);
        let notice = &|notice: &str| {
            // A notice that cannot be shown does not stop the work.
            let _ = bar.suspend(|| writeln!(io::stderr(), "notice: {}: {notice}", place()));
        };
        let reply = &mut Reply { workspace, json, line: Some(line.number), out, notice };
        answer(line.text, reply).with_context(place)?;
        if !json && extent != Extent::Line {
            writeln!(out)?;
        }
        Ok(())
    };
    let threads = general.threads.map_or_else(default_threads, usize::from).min(lines.len());
    if extent == Extent::Stream || threads == 0 {
        let mut workspace = general.workspace();
        return lines.iter().try_for_each(|line| answer(&mut workspace, line, out));
    }

    let pool = pool(threads)?;
    let workspaces: Vec<_> = (0..threads).map(|_| Mutex::new(general.workspace())).collect();
    let shown = Once::new();
    let work = |line: &Line<'_>| -> Result<Vec<u8>> {
        let workspace = &workspaces[rayon::current_thread_index().unwrap_or(0)];
        let mut printed = Vec::new();
        answer(&mut workspace.lock().unwrap_or_else(PoisonError::into_inner), line, &mut printed)?;
        if start.elapsed() > PATIENCE {
            shown.call_once(|| bar.set_draw_target(ProgressDrawTarget::stderr()));
        }
        bar.inc(1);
        Ok(printed)
    };
    for round in lines.chunks(LINES_A_ROUND * threads) {
        let answers: Vec<_> = pool.install(|| round.par_iter().with_max_len(8).map(work).collect());
        bar.suspend(|| {
            answers.into_iter().try_for_each(|printed| anyhow::Ok(out.write_all(&printed?)?))?;
            anyhow::Ok(out.flush()?)
        })?;
    }
    Ok(())
}

/// A pool of so many threads, or of just this one if no other can start.
fn pool(threads: usize) -> Result<ThreadPool> {
    if threads > 1
        && let Ok(pool) = ThreadPoolBuilder::new().num_threads(threads).build()
    {
        return Ok(pool);
    }
    Ok(ThreadPoolBuilder::new().num_threads(1).use_current_thread().build()?)
}

fn default_threads() -> usize {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    // Each thread's heap reserves up to 128 MiB of addresses, which `ulimit -v` counts.
    #[cfg(target_os = "linux")]
    if let Some(bytes) = rustix::process::getrlimit(rustix::process::Resource::As).current {
        return cores.min(usize::try_from(bytes >> 29).unwrap_or(cores)).max(1);
    }
    cores
}

/// A bar that is hidden at first, and leaves nothing behind.
fn progress_bar(lines: usize) -> Result<ProgressBar> {
    let style =
        ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} cases, {eta} left")?;
    let bar = ProgressBar::with_draw_target(Some(lines as u64), ProgressDrawTarget::hidden());
    Ok(bar.with_style(style).with_finish(ProgressFinish::AndClear))
}
