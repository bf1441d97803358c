//! The shortest path that is homotopic to a given one, with its ends fixed.
//!
//! The path is turned into its crossing sequence, and the search finds the shortest path with that
//! sequence between the same two corners. On a component with holes that is the answer. On a closed
//! one, a homotopy may also move the path across the basepoint, so the search tries the shifts that
//! `systole` describes.

use alloc::vec::Vec;

use super::boundary::Boundary;
use super::effort::{Effort, Halt};
use super::schema::Side;
use super::search::{Decomposition, Search};
use crate::base::{curves::Curves, error::Stop, lists::Lists};
use crate::map::twin;
use crate::model::Kind;
use crate::shorten::Context;

/// For each valid path, the shortest one of its class. It has no spurs.
pub(in crate::shorten) fn shortest_paths(
    context: Context<'_>,
    paths: Curves<'_>,
) -> Result<Lists<u32>, Stop> {
    let used = paths.iter().filter_map(|path| path.first().copied());
    let (effort, closed) = (Effort::new(context.budget, None), [Kind::Torus, Kind::Hyperbolic]);
    let cuts = Decomposition::new(context, used, &closed, &effort).map_err(Halt::unlimited)?;
    let (mut search, mut sequence) = (Search::new(context, &effort, &cuts.schema)?, Vec::new());
    let mut shortest = Lists::default();
    for path in paths.iter() {
        if !path.is_empty() {
            find(&cuts, &mut search, path, &mut sequence).map_err(Halt::unlimited)?;
            search.steps(&mut shortest).map_err(Halt::unlimited)?;
        }
        shortest.close(context.budget)?;
    }
    Ok(shortest)
}

/// Finds the shortest path of the class of `path`, leaves it in `search`, and returns its length.
fn find(
    cuts: &Decomposition<'_>,
    search: &mut Search<'_>,
    path: &[u32],
    sequence: &mut Vec<Side>,
) -> Result<u64, Halt> {
    let Boundary { context: Context { budget, map, model, metric }, effort, schema, .. } =
        search.boundary;
    let (corners, bound) = ([path[0], twin(path[path.len() - 1])], metric.length(path));
    schema.trace(effort, corners, path, sequence)?;
    let ends = [search.boundary.corner(corners[0])?, search.boundary.corner(corners[1])?];
    let Some(systole) = cuts.systole(sequence) else {
        return search.open(ends, sequence, &[], bound);
    };
    if model.cut.components[model.cut.component_of(map, path[0])].kind() == Kind::Hyperbolic {
        let Search { windows, rewriting, .. } = search;
        systole.reduce(effort, schema, sequence, false, rewriting)?;
        systole.windows(effort, schema, (sequence, false), windows, rewriting)?;
        return search.open_in_windows(systole, ends, sequence, bound);
    }

    // On a torus the lifts of the systole are parallel, so projections give no windows. But the
    // length is a convex function of the shifts: a path is the shortest if no other within one shift
    // of it is shorter.
    schema.even_out(budget, sequence)?;
    let mut last_length = None;
    loop {
        systole.crossings(budget, sequence, &mut search.windows)?;
        // The first windows need not hold a path as short as the one given.
        let length =
            search.open_in_windows(systole, ends, sequence, last_length.unwrap_or(u64::MAX))?;
        if last_length.replace(length) == Some(length) {
            debug_assert!(length <= bound);
            return Ok(length);
        }
        sequence.clear();
        schema.extend(budget, sequence, search.sequence())?;
    }
}
