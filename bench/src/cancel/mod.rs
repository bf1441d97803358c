//! The longest stretch of processor time between two polls of the cancel callback, for each kind of
//! call on a large input. The start and the end of a call count as polls.
//!
//! To find a stretch in the source, build with `CARGO_PROFILE_RELEASE_DEBUG=line-tables-only` and set
//! `MULTICURVE_TRACE`: to nothing, or to the names of the groups that are to run.

mod shapes;
mod walks;
mod watch;

use crate::timing::table;

const GROUPS: &[(&str, fn())] = &[
    ("long", walks::long_curves),
    ("many", walks::many_curves),
    ("genus", walks::large_words),
    ("twists", walks::twists),
    ("integers", walks::integers),
    ("census", walks::census),
    ("mesh", shapes::mesh),
    ("points", shapes::points),
    ("plane", shapes::plane),
];

pub fn run() {
    table(&["Input", "Calls", "The longest stretch, and all others over 0.1 s"]);
    let chosen = std::env::var("MULTICURVE_TRACE").unwrap_or_default();
    for (name, run) in GROUPS {
        if chosen.is_empty() || chosen.contains(name) {
            run();
        }
    }
}
