//! Times each query on the small shape, and then compares the same on the large one.

use std::collections::HashMap;

use cpu_time::ThreadTime;
use multicurve::{Error, ErrorKind, Workspace};

use crate::timing::{once, show};

/// The growth beyond which a query is listed.
pub const CLIFF: f64 = 20.0;

/// A call on the large shape that takes fewer seconds is no cliff: its growth is that of the caches.
const NEGLIGIBLE: f64 = 0.004;

/// A call on the small shape is cancelled after so many seconds, and listed.
const PATIENCE: f64 = 0.1;

/// A call on the large shape is cancelled at this multiple of its time on the small one.
const MOST_GROWTH: f64 = 25.0;

pub struct Clock {
    shape: &'static str,
    chosen: Option<String>,
    /// The seconds of each query that succeeded on the small shape.
    small: HashMap<&'static str, f64>,
    is_large: bool,
    /// Corrects the times on the large shape, if that is not just ten times the small one.
    scale: f64,
    pub compared: usize,
}

impl Clock {
    pub fn new(shape: &'static str) -> Self {
        let chosen = std::env::var("QUERY").ok();
        Self { shape, chosen, small: HashMap::new(), is_large: false, scale: 1.0, compared: 0 }
    }

    /// Goes on to the large shape, which is so many times the small one.
    pub fn enlarge(&mut self, factor: f64) {
        (self.is_large, self.scale) = (true, 10.0 / factor);
    }

    /// Times a query whose result is not needed.
    pub fn run<T>(
        &mut self,
        name: &'static str,
        call: impl Fn(&mut Workspace) -> Result<T, Error>,
    ) {
        if self.is_chosen(name) {
            self.time(name, &mut |workspace| call(workspace).map(drop));
        }
    }

    /// Times a query, and returns its result unless it was cancelled or refused.
    pub fn get<T>(
        &mut self,
        name: &'static str,
        call: impl Fn(&mut Workspace) -> Result<T, Error>,
    ) -> Option<T> {
        let mut result = None;
        self.time(name, &mut |workspace| call(workspace).map(|found| result = Some(found)));
        result
    }

    fn is_chosen(&self, name: &str) -> bool {
        self.chosen.as_ref().is_none_or(|chosen| name.contains(chosen))
    }

    fn time(&mut self, name: &'static str, call: &mut Call<'_>) {
        let row = |cells: String| {
            if self.is_chosen(name) {
                println!("| {} | `{name}` | {cells} |", self.shape);
            }
        };
        let Some(&small) = self.small.get(name) else {
            if !self.is_large {
                // A quick call is repeated, since the first is slowed by cold caches.
                match least(call, PATIENCE, |seconds| seconds < PATIENCE / 20.0) {
                    Ok(seconds) => drop(self.small.insert(name, seconds)),
                    Err(error) if error.kind() == ErrorKind::Cancelled => {
                        row(format!("Over {} | |", show(PATIENCE)));
                    }
                    Err(error) => row(format!("Refused: {error} | |")),
                }
            }
            return;
        };
        assert!(self.is_large, "two queries are named {name}");
        let growth = |seconds: f64| self.scale * seconds / small;
        let is_cliff = |seconds: f64| seconds > NEGLIGIBLE && growth(seconds) > CLIFF;
        let deadline = (MOST_GROWTH * small / self.scale).max(PATIENCE);
        match least(call, deadline, |seconds| is_cliff(seconds) && seconds < PATIENCE / 2.0) {
            Ok(large) if is_cliff(large) || self.chosen.is_some() => {
                row(format!("{} | {} | {:.0}", show(small), show(large), growth(large)));
            }
            Ok(_) => {}
            Err(error) if error.kind() == ErrorKind::Cancelled => {
                row(format!("{} | Cancelled | Over {:.0}", show(small), growth(deadline)));
            }
            Err(error) => row(format!("{} | Refused: {error} |", show(small))),
        }
        self.compared += 1;
    }
}

type Call<'a> = dyn FnMut(&mut Workspace) -> Result<(), Error> + 'a;

/// The seconds of a call in a new workspace, or the lesser of two if the first is worth repeating.
fn least(call: &mut Call<'_>, deadline: f64, repeats: impl Fn(f64) -> bool) -> Result<f64, Error> {
    let mut attempt = || {
        let (mut workspace, start) = (Workspace::new(), ThreadTime::now().as_duration());
        let is_late = move || (ThreadTime::now().as_duration() - start).as_secs_f64() > deadline;
        workspace.set_cancel(Some(Box::new(is_late)));
        let (seconds, result) = once(|| call(&mut workspace));
        result.map(|()| seconds)
    };
    let first = attempt()?;
    Ok(if repeats(first) { attempt().map_or(first, |second| second.min(first)) } else { first })
}
