//! A line on the terminal that shows what one long run is doing, and for how long.
//!
//! A call of the library cannot tell how much is left of it, so the line has no bar.

use std::{
    cell::Cell,
    io::{self, IsTerminal, Write},
    sync::mpsc::{self, RecvTimeoutError, Sender},
    thread::{self, JoinHandle},
    time::Duration,
};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Shorter work shows no progress.
pub const PATIENCE: Duration = Duration::from_millis(500);
const FRAME: Duration = Duration::from_millis(100);

pub struct Progress {
    line: ProgressBar,
    /// The thread that draws the line, until the sender is dropped.
    painter: Cell<Option<(Sender<()>, JoinHandle<()>)>>,
}

impl Progress {
    pub fn new() -> Self {
        Self { line: ProgressBar::hidden(), painter: Cell::new(None) }
    }

    /// Names the work that begins now. The first call starts the clock, so it must come after all
    /// that the user may type.
    pub fn stage(&self, work: impl Into<String>) {
        self.line.set_message(work.into());
        self.painter.set(self.painter.take().or_else(|| self.start()));
    }

    fn start(&self) -> Option<(Sender<()>, JoinHandle<()>)> {
        if !io::stderr().is_terminal() {
            return None;
        }
        let (line, (sender, receiver)) = (self.line.clone(), mpsc::channel());
        line.set_style(ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}").ok()?);
        line.reset_elapsed();
        let paint = move || {
            let goes_on = |wait| receiver.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
            if goes_on(PATIENCE) {
                line.set_draw_target(ProgressDrawTarget::stderr());
                line.tick();
                while goes_on(FRAME) {
                    line.tick();
                }
                line.finish_and_clear();
            }
        };
        // Where no thread can start, the work goes on unseen.
        Some((sender, thread::Builder::new().spawn(paint).ok()?))
    }

    /// Prints a notice above the line.
    pub fn notice(&self, notice: &str) {
        // A notice that cannot be shown does not stop the work.
        let _ = self.line.suspend(|| writeln!(io::stderr(), "notice: {notice}"));
    }

    /// Clears the line.
    pub fn end(&self) {
        if let Some((sender, painter)) = self.painter.take() {
            drop(sender);
            let _ = painter.join();
        }
    }

    /// A writer that clears the line before it writes, since both may reach one terminal.
    pub fn ending_at(&self, out: impl Write) -> impl Write {
        Ending(self, out)
    }
}

struct Ending<'a, W>(&'a Progress, W);

impl<W: Write> Write for Ending<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.end();
        self.1.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.1.flush()
    }
}
