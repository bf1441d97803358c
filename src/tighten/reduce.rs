//! Reduction of closed walks in a reducing triangulation, in linear time (Lemma 2.2).
//!
//! The walk is reduced as a [path](super::path), and then mended where its ends meet.

use alloc::vec::Vec;
use core::ops::Range;

use super::path::{ReducedPath, Run};
use crate::base::{budget::Budget, cyclic::passes, error::Stop};
use crate::map::Slot;
use crate::model::{Hand, Triangulation};

/// Reduces one closed walk, which is given in pieces.
pub(super) struct Reducer<'a> {
    map: Triangulation<'a>,
    runs: &'a mut Vec<Run>,
    /// The runs in use.
    path: Range<usize>,
}

impl<'a> Reducer<'a> {
    /// Goes on from the reduced path in the first `len` runs.
    pub fn resume(map: Triangulation<'a>, runs: &'a mut Vec<Run>, len: usize) -> Self {
        Self { map, runs, path: 0..len }
    }

    /// The number of runs in the path.
    pub fn len(&self) -> usize {
        self.path.len()
    }

    /// Appends a reduced path. Once one of its steps stays as it is, so do all that follow.
    pub fn join(&mut self, budget: &Budget, runs: &[Run]) -> Result<(), Stop> {
        let (mut rest, mut before) = (runs, Slot::default());
        while let Some(run) = rest.split_off_first() {
            for step in run.steps(self.map, before) {
                self.extend(budget, &[step])?;
                budget.tick(1)?;
            }
            before = run.last;
            if self.runs[self.path.clone()].last().is_some_and(|run| run.last == before) {
                break;
            }
        }
        self.runs.truncate(self.path.end);
        budget.reserve(self.runs, rest.len())?;
        self.path.end += rest.len();
        budget.in_stretches(0..rest.len(), |stretch| self.runs.extend_from_slice(&rest[stretch]))
    }

    /// Appends steps, keeping the path reduced.
    pub fn extend(&mut self, budget: &Budget, steps: &[Slot]) -> Result<(), Stop> {
        // A step adds at most three runs: a flip may split one and add two.
        let Range { start, end } = self.path;
        if let Some(missing) = (end + 3 * steps.len()).checked_sub(self.runs.len()) {
            budget.reserve(self.runs, missing)?;
            self.runs.resize(self.runs.len() + missing, Run::default());
        }
        let mut path = ReducedPath { runs: &mut self.runs[start..], len: end - start };
        let map = self.map;
        steps.iter().for_each(|&step| path.append(map, step));
        self.path.end = start + path.len;
        Ok(())
    }

    /// Closes the path into its reduced closed walk, and appends that to `walk`.
    pub fn close(mut self, budget: &Budget, walk: &mut Vec<Slot>) -> Result<(), Stop> {
        let map = self.map;
        // Only the turn from the last step to the first can be bad. Moving the first step to the
        // end mends it, and may make the next one bad.
        while let [first, .., last] = self.runs[self.path.clone()]
            && map.is_bad(last.last, first.last)
        {
            self.drop_first();
            self.extend(budget, &[first.last])?;
            budget.tick(1)?;
        }

        let start = walk.len();
        self.finish(budget, walk)?;
        settle_belt(map, &mut walk[start..]);
        debug_assert!(passes(&walk[start..]).all(|(from, to)| !map.is_bad(from, to)));
        Ok(())
    }

    /// Appends the path, with its ends where they are, to `walk`.
    pub fn finish(self, budget: &Budget, walk: &mut Vec<Slot>) -> Result<(), Stop> {
        let runs = &self.runs[self.path];
        let steps = runs.iter().map(|run| run.straight.unsigned_abs().max(1) as usize);
        budget.reserve(walk, steps.sum())?;
        let mut before = Slot::default();
        budget.in_stretches(0..runs.len(), |stretch| {
            for run in &runs[stretch] {
                run.steps(self.map, before).for_each(|step| walk.push(step));
                before = run.last;
            }
        })
    }

    /// Removes the first step of at least two.
    fn drop_first(&mut self) {
        let (first, second) = (self.path.start, self.path.start + 1);
        let straight = self.runs[second].straight;
        if straight.abs() > 1 {
            let hand = Hand::of(straight);
            self.runs[first].last = self.map.after(self.runs[first].last, 3 * hand);
            self.runs[second].straight -= hand.sign();
        } else {
            self.runs[second].straight = 0;
            self.path.start = second;
        }
    }
}

/// A closed walk that turns by 3 throughout bounds a belt of triangles, and so does the walk on the
/// belt's far side. The reduced one of the two has the blue triangles of the belt along its edges.
fn settle_belt(map: Triangulation<'_>, walk: &mut [Slot]) {
    let Some(&first) = walk.first() else { return };
    let hand = Hand::red(first);
    if passes(walk).all(|(from, to)| map.turn(from, to) == 3 * hand) {
        for step in walk {
            *step = map.after(map.to_apex(*step, hand), 2 * -hand);
        }
    }
}
