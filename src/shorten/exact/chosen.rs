//! Singles out one shortest walk of each class, so that the census need not remember what it has met.
//!
//! Each edge gets a large weight, the same for all, plus a small pseudo-random one. The small
//! weights of a walk add up to less than the large one, so the lightest walks have the fewest
//! steps. They also break nearly all ties between such walks. Every part of a lightest walk is a
//! lightest path of its class, so the census can reject a path before it has grown into a closed
//! walk.

use alloc::vec::Vec;

use super::{
    Sequences,
    boundary::{Boundary, Interval},
    closed_sequence,
    effort::{Effort, Halt},
    schema::Side,
    search::{Decomposition, Search},
};
use crate::base::{
    boxed::Boxed, budget::Budget, cyclic::exponent, error::Stop, limits::MAX_CENSUS_LENGTH,
    lists::Lists,
};
use crate::count::Counter;
use crate::map::{Map, twin};
use crate::model::Model;
use crate::shorten::{Context, Metric, metric::noise};
use crate::tighten::push_canonical;

/// The exact search, for one curve after another on components with holes.
pub(crate) struct Chooser<'a> {
    cuts: &'a Decomposition<'a>,
    search: Search<'a>,
    counter: Boxed<Counter>,
    sequences: Sequences,
    traced: Vec<Side>,
    sequence: Vec<Side>,
    found: Lists<u32>,
    both: Vec<u32>,
    /// The interval of each corner at which a path has ended.
    intervals: Vec<Option<Interval>>,
}

/// Out of line, so that the counter passes through no frame that stays on the stack.
#[inline(never)]
fn boxed_counter(budget: &Budget) -> Result<Boxed<Counter>, Stop> {
    budget.boxed(Counter::default())
}

impl Chooser<'_> {
    /// Calls `work` with a chooser for the components of the half-edges `used`. Afterwards, all the
    /// memory that was charged to the budget meanwhile is given back to it.
    #[inline(never)]
    pub fn with<T>(
        budget: &Budget,
        map: &Map,
        model: &Model,
        used: impl Iterator<Item = u32>,
        work: impl FnOnce(&mut Chooser<'_>) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let taken = budget.taken.get();
        let lend = || {
            // Over the longest walk, the differences add up to less than one edge.
            let weight = |step: u32| (1 << 31) + noise(step) / 2 / MAX_CENSUS_LENGTH as u32;
            let mut weights = budget.with_capacity(map.next.len() / 2)?;
            weights.extend((0..map.next.len() as u32).step_by(2).map(weight));
            let metric = Metric::new(map, Some(&weights), weights.len());
            let (context, effort) =
                (Context { budget, map, model, metric }, &Effort::new(budget, None));
            let cuts = &Decomposition::new(context, used, &[], effort).map_err(Halt::unlimited)?;
            let search = Search::new(context, effort, &cuts.schema)?;
            let (sequences, traced, sequence, found, both) = Default::default();
            let counter = boxed_counter(budget)?;
            let intervals = budget.filled(map.next.len(), None)?;
            work(&mut Chooser {
                cuts,
                search,
                counter,
                sequences,
                traced,
                sequence,
                found,
                both,
                intervals,
            })
        };
        let result = lend();
        budget.taken.set(taken);
        result
    }

    /// Whether a path is a lightest one of its homotopy class, with its ends fixed. If not, no walk
    /// that is picked contains it.
    pub fn may_follow(&mut self, path: &[u32]) -> Result<bool, Stop> {
        let Self { cuts, search, sequence, intervals, .. } = self;
        let Boundary { context, effort, .. } = search.boundary;
        let (corners, weight) =
            ([path[0], twin(path[path.len() - 1])], context.metric.length(path));
        cuts.schema.trace(effort, corners, path, sequence).map_err(Halt::unlimited)?;
        let mut end = |corner: u32| match intervals[corner as usize] {
            Some(interval) => Ok(interval),
            None => {
                search.boundary.corner(corner).inspect(|&it| intervals[corner as usize] = Some(it))
            }
        };
        let ends = [end(corners[0])?, end(corners[1])?];
        let least = search.open(ends, sequence, &[], weight);
        Ok(least.map_err(Halt::unlimited)? == weight)
    }

    /// Whether a closed walk is primitive, and the one that the search finds for its class, up to
    /// rotation and reversal. That one is shortest and tight, and depends only on the class.
    pub fn picks(&mut self, walk: &[u32]) -> Result<bool, Stop> {
        self.try_picks(walk).map_err(Halt::unlimited)
    }

    fn try_picks(&mut self, walk: &[u32]) -> Result<bool, Halt> {
        let Self { cuts, search, counter, sequences, traced, sequence, found, both, .. } = self;
        let context @ Context { budget, map, metric, .. } = search.boundary.context;
        // With holes, a class has only one crossing sequence, up to rotation.
        closed_sequence(cuts, search, walk, traced)?;
        if exponent(traced) != 1 {
            return Ok(false);
        }
        sequence.clear();
        push_canonical(budget, &cuts.schema, traced, true, sequence)?;
        sequences.sides.clear();
        sequences.ends.clear();
        sequences.bounds.clear();
        sequences.push(&search.boundary, sequence, None, walk)?;
        sequences.set_preferences(context, counter, &cuts.schema)?;
        let length = metric.length(walk);
        if search.closed(sequence, sequences.preferences.list(0), length)? < length {
            return Ok(false);
        }

        found.clear();
        search.steps(found)?;
        found.close_loop(budget, twin)?;
        both.clear();
        for each in [walk, &found.items] {
            push_canonical(budget, map, each, true, both)?;
        }
        Ok(both[..walk.len()] == both[walk.len()..])
    }
}
