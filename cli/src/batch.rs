//! Answers the lines of a JSON Lines file on all cores, and prints the answers in order.

use std::{
    io::{self, Write},
    sync::{Mutex, Once, PoisonError},
    time::Instant,
};

use anyhow::{Error, Result, ensure};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use multicurve::Workspace;
use rayon::{ThreadPool, ThreadPoolBuilder, prelude::*};
use serde_json::json;

use crate::{
    options::General,
    print::{json_line, named},
    progress::PATIENCE,
    query::Extent,
    read::text::Line,
    reply::Reply,
};

/// The lines that one thread answers, on average, before answers are printed.
const LINES_A_ROUND: usize = 256;

/// Answers each line. The first one that is refused ends the batch, after the answers before it.
/// With `--keep-going` it gets an error record instead, and the numbers of such lines are returned.
pub fn run(
    general: &General,
    extent: Extent,
    json: bool,
    name: &str,
    lines: &[Line<'_>],
    answer: impl Fn(&str, &mut Reply<'_>) -> Result<()> + Sync,
    out: &mut dyn Write,
) -> Result<Vec<usize>> {
    let (start, bar) = (Instant::now(), progress_bar(lines.len())?);
    let answer = |workspace: &mut Workspace, line: &Line<'_>, out: &mut dyn Write| {
        let notice = &|notice: &str| {
            let number = line.number;
            // A notice that cannot be shown does not stop the work.
            let _ =
                bar.suspend(|| writeln!(io::stderr(), "notice: {name}: line {number}: {notice}"));
        };
        answer(line.text, &mut Reply { workspace, json, line: Some(line.number), out, notice })
    };
    let mut refused = Vec::new();
    let mut finish = |line: &Line<'_>, outcome: Result<()>, out: &mut dyn Write| {
        if let Err(error) = outcome {
            // Output that cannot be written is no fault of one line.
            if !general.keep_going || error.is::<io::Error>() {
                return Err(error.context(format!("{name}: line {}", line.number)));
            }
            write_error(out, json, line.number, &error)?;
            refused.push(line.number);
        }
        if !json && extent != Extent::Line {
            writeln!(out)?;
        }
        Ok(())
    };
    let all_threads = general.threads();
    let threads = all_threads.min(lines.len());
    if extent == Extent::Stream || threads == 0 {
        let mut workspace = general.workspace();
        for line in lines {
            finish(line, answer(&mut workspace, line, out), out)?;
        }
        return Ok(refused);
    }

    // The library gets only the threads that too few lines leave idle.
    let (pool, workspace) = (pool(threads)?, || general.workspace_with(all_threads / threads));
    let workspaces: Vec<_> = (0..threads).map(|_| Mutex::new(workspace())).collect();
    let shown = Once::new();
    let work = |line: &Line<'_>| -> Result<Vec<u8>> {
        let workspace = &workspaces[rayon::current_thread_index().unwrap_or(0)];
        let mut printed = Vec::new();
        let outcome = answer(
            &mut workspace.lock().unwrap_or_else(PoisonError::into_inner),
            line,
            &mut printed,
        );
        if start.elapsed() > PATIENCE {
            shown.call_once(|| bar.set_draw_target(ProgressDrawTarget::stderr()));
        }
        bar.inc(1);
        outcome.map(|()| printed)
    };
    for round in lines.chunks(LINES_A_ROUND * threads) {
        let answers: Vec<_> = pool.install(|| round.par_iter().with_max_len(8).map(work).collect());
        bar.suspend(|| {
            for (line, printed) in round.iter().zip(answers) {
                finish(line, printed.and_then(|printed| Ok(out.write_all(&printed)?)), out)?;
            }
            anyhow::Ok(out.flush()?)
        })?;
    }
    Ok(refused)
}

/// Fails if any lines were refused.
pub fn check(name: &str, refused: &[usize]) -> Result<()> {
    ensure!(refused.is_empty(), "{name}: refused {}", named("line", refused));
    Ok(())
}

/// The record that stands in the place of an answer. It takes one line.
fn write_error(out: &mut dyn Write, json: bool, line: usize, error: &Error) -> Result<()> {
    let message = format!("{error:#}");
    if json {
        return json_line(out, &json!({"error": message, "line": line}));
    }
    Ok(writeln!(out, "error: line {line}: {}", message.replace('\n', " "))?)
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

/// A bar that is hidden at first, and leaves nothing behind.
fn progress_bar(lines: usize) -> Result<ProgressBar> {
    let style =
        ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} cases, {eta} left")?;
    let bar = ProgressBar::with_draw_target(Some(lines as u64), ProgressDrawTarget::hidden());
    Ok(bar.with_style(style).with_finish(ProgressFinish::AndClear))
}
