//! Times the stretches between the polls of a call.

use std::backtrace::Backtrace;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use cpu_time::ProcessTime;
use multicurve::{Error, ErrorKind, Workspace};

use crate::timing::show;

/// A call whose result is not needed is cancelled after this long.
const PATIENCE: Duration = Duration::from_secs(2);

/// With `MULTICURVE_TRACE`, each stretch longer than this is shown with the polls at its ends.
const NOTABLE: f64 = 0.08;

/// The polls of one call.
struct Polls {
    start: ProcessTime,
    last: ProcessTime,
    longest: f64,
    /// With `MULTICURVE_TRACE`, where the last poll came from.
    place: Option<Backtrace>,
    notable: Vec<String>,
}

impl Polls {
    fn poll(&mut self) {
        let seconds = self.last.elapsed().as_secs_f64();
        self.longest = self.longest.max(seconds);
        if let Some(before) = &mut self.place {
            let before = std::mem::replace(before, Backtrace::force_capture());
            if seconds > NOTABLE && self.notable.len() < 20 {
                let [from, to] = [&before, self.place.as_ref().unwrap()].map(in_library);
                self.notable.push(format!("{}\n    from {from}\n    to   {to}", show(seconds)));
            }
        }
        self.last = ProcessTime::now();
    }
}

/// The lines of the library in a backtrace, which needs a build with debugging information.
fn in_library(backtrace: &Backtrace) -> String {
    let text = backtrace.to_string();
    let places = text.lines().filter_map(|line| line.trim().strip_prefix("at ./src/"));
    let is_frame =
        |place: &&str| ["base/budget", "api/workspace"].iter().any(|it| place.starts_with(it));
    Vec::from_iter(places.filter(|place| !is_frame(place)).take(4)).join(" < ")
}

/// The calls on one input. It prints a row for them when it is dropped.
pub struct Watch {
    input: &'static str,
    /// Each call, after its longest stretch.
    calls: Vec<(f64, &'static str)>,
}

impl Watch {
    pub fn new(input: &'static str) -> Self {
        Self { input, calls: Vec::new() }
    }

    /// Watches a call to its end.
    pub fn get<T>(
        &mut self,
        name: &'static str,
        call: impl FnOnce(&mut Workspace) -> Result<T, Error>,
    ) -> T {
        self.watch(name, Duration::MAX, call).unwrap()
    }

    /// Watches a call, for as long as there is patience.
    pub fn run<T>(
        &mut self,
        name: &'static str,
        call: impl FnOnce(&mut Workspace) -> Result<T, Error>,
    ) {
        self.watch(name, PATIENCE, call);
    }

    fn watch<T>(
        &mut self,
        name: &'static str,
        patience: Duration,
        call: impl FnOnce(&mut Workspace) -> Result<T, Error>,
    ) -> Option<T> {
        let place = std::env::var_os("MULTICURVE_TRACE").map(|_| Backtrace::disabled());
        let now = ProcessTime::now();
        let polls = Polls { start: now, last: now, longest: 0.0, place, notable: Vec::new() };
        let (polls, mut workspace) = (Arc::new(Mutex::new(polls)), Workspace::new());
        let shared = Arc::clone(&polls);
        workspace.set_cancel(Some(Box::new(move || {
            let mut polls = shared.lock().unwrap();
            polls.poll();
            polls.start.elapsed() > patience
        })));
        let result = call(&mut workspace);
        let mut polls = polls.lock().unwrap();
        polls.poll();
        polls.notable.iter().for_each(|stretch| eprintln!("{name}: {stretch}"));
        self.calls.push((polls.longest, name));
        result
            .inspect_err(|error| assert_eq!(error.kind(), ErrorKind::Cancelled, "{name}: {error}"))
            .ok()
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.calls.sort_by(|a, b| b.0.total_cmp(&a.0));
        let shown =
            self.calls.iter().enumerate().take_while(|(index, call)| *index == 0 || call.0 > 0.1);
        let shown = shown.map(|(_, (seconds, name))| format!("{} in `{name}`", show(*seconds)));
        println!(
            "| {} | {} | {} |",
            self.input,
            self.calls.len(),
            Vec::from_iter(shown).join(", ")
        );
    }
}
