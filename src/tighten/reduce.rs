//! Reduction of closed walks in a reducing triangulation, in linear time (Lemma 2.2).
//!
//! A turn is **bad** if it is 0, ±1, or a **red** ±2: one that follows an even step. The reducer
//! keeps a path without bad turns and appends one step at a time. If the new turn is bad, the path's
//! end moves across the strip of triangles on its hand s:
//!
//! | Move | Last turns | Become | Length |
//! |---|---|---|---|
//! | spur | 0 | | −2 |
//! | spike | x, s | x − s | −1 |
//! | bracket | x, 2s, (3s)ᵏ, red 2s | x − s, (−3s)ᵏ⁺¹ | −1 |
//! | flip | x, (3s)ᵏ, red 2s | x − s, −2s, (−3s)ᵏ | 0 |
//!
//! ```text
//!      ·────▶·────▶·────▶·        A flip to the left, with k = 2. The path along
//!     ↗ ╲   ╱ ╲   ╱ ╲   ↗         the bottom and up the right end becomes the path
//!    ╱   ╲ ╱   ╲ ╱   ╲ ╱          up the left end and along the top.
//!   ·────▶·────▶·────▶·
//! ```
//!
//! Only a spike can leave a bad turn behind, and it shortens the path. Runs of ±3 are stored as
//! one entry, so each move costs O(1), amortised.

use alloc::vec::Vec;

use crate::base::{budget::Budget, cyclic::passes, error::Stop};
use crate::map::Slot;
use crate::model::{Hand, Triangulation, Turn};

/// One or more steps of the path.
#[derive(Clone, Copy)]
pub(super) struct Run {
    last: Slot,
    /// ±k for k steps, each reached by a turn of ±3. 0 for one step that is reached otherwise, or
    /// is the first.
    straight: i32,
}

/// A reduced path: `runs[first..]`.
pub(super) struct Reducer<'a> {
    map: Triangulation<'a>,
    runs: &'a mut Vec<Run>,
    first: usize,
}

impl<'a> Reducer<'a> {
    pub fn new(map: Triangulation<'a>, runs: &'a mut Vec<Run>) -> Self {
        runs.clear();
        Self { map, runs, first: 0 }
    }

    /// Appends steps, keeping the path reduced.
    pub fn extend(&mut self, budget: &Budget, steps: &[Slot]) -> Result<(), Stop> {
        // A flip splits one run and adds two.
        budget.reserve(self.runs, 3 * steps.len())?;
        steps.iter().for_each(|&step| self.append(step));
        Ok(())
    }

    /// Closes the path into its reduced closed walk, and appends that to `walk`.
    pub fn close(mut self, budget: &Budget, walk: &mut Vec<Slot>) -> Result<(), Stop> {
        // Only the turn from the last step to the first can be bad. Moving the first step to the
        // end mends it, and may make the next one bad.
        while let [first, .., last] = self.runs[self.first..] {
            if !is_bad(last.last, self.map.turn(last.last, first.last)) {
                break;
            }
            self.drop_first();
            self.extend(budget, &[first.last])?;
            budget.tick(1)?;
        }

        let (map, start, runs) = (self.map, walk.len(), &self.runs[self.first..]);
        budget.reserve(
            walk,
            runs.iter().map(|run| run.straight.unsigned_abs().max(1) as usize).sum(),
        )?;
        let mut step = 0;
        for run in runs {
            for _ in 1..run.straight.abs() {
                step = map.after(step, 3 * Hand::of(run.straight));
                walk.push(step);
            }
            step = run.last;
            walk.push(step);
        }
        settle_ring(map, &mut walk[start..]);
        Ok(())
    }

    #[inline]
    fn append(&mut self, mut step: Slot) {
        while let Some(last) = self.last() {
            let turn = self.map.turn(last, step);
            if !is_bad(last, turn) {
                return self.push(step, turn);
            }
            let hand = Hand::of(turn.0);
            if turn == 2 * hand {
                return self.cross_strip(step, hand);
            }
            self.pop();
            if turn == Turn(0) {
                return;
            }
            step = self.map.to_apex(last, hand);
        }
        self.runs.push(Run { last: step, straight: 0 });
    }

    /// The bracket and the flip: appends `step`, which follows by a red turn of 2 on `hand`.
    fn cross_strip(&mut self, step: Slot, hand: Hand) {
        let map = self.map;
        let mut straight = 0;
        while let Some(run) = self.runs.pop_if(|run| run.straight.signum() == hand.sign()) {
            straight += run.straight;
        }
        let start = self.pop();
        if self.last().is_some_and(|last| map.turn(last, start) == 2 * hand) {
            let start = self.pop();
            self.push_good(map.to_apex(start, hand));
            straight += hand.sign();
        } else {
            let start = map.to_apex(start, hand);
            self.push_good(start);
            self.runs.push(Run { last: map.after(start, 2 * -hand), straight: 0 });
        }
        if straight != 0 {
            self.runs.push(Run { last: map.off_apex(step, hand), straight: -straight });
        }
    }

    #[inline]
    fn last(&self) -> Option<Slot> {
        self.runs[self.first..].last().map(|run| run.last)
    }

    #[inline]
    fn push(&mut self, step: Slot, turn: Turn) {
        let straight = i32::from(turn == Turn(3)) - i32::from(turn == Turn(-3));
        self.runs.push(Run { last: step, straight });
    }

    /// Appends a step that is known to make no bad turn.
    fn push_good(&mut self, step: Slot) {
        let turn = self.last().map_or(Turn(0), |last| self.map.turn(last, step));
        self.push(step, turn);
    }

    /// Removes the last step, which exists.
    #[inline]
    fn pop(&mut self) -> Slot {
        let top = self.runs.len() - 1;
        let Run { last, straight } = self.runs[top];
        if straight.abs() > 1 {
            let hand = Hand::of(straight);
            self.runs[top] =
                Run { last: self.map.before(last, 3 * hand), straight: straight - hand.sign() };
        } else {
            self.runs.truncate(top);
        }
        last
    }

    /// Removes the first step of at least two.
    fn drop_first(&mut self) {
        let straight = self.runs[self.first + 1].straight;
        if straight.abs() > 1 {
            let (hand, first) = (Hand::of(straight), &mut self.runs[self.first].last);
            *first = self.map.after(*first, 3 * hand);
            self.runs[self.first + 1].straight -= hand.sign();
        } else {
            self.first += 1;
            self.runs[self.first].straight = 0;
        }
    }
}

#[inline]
fn is_bad(from: Slot, turn: Turn) -> bool {
    turn.0.unsigned_abs() <= 2 - from % 2
}

/// A closed walk that turns by 3 throughout bounds a ring of triangles, and so does the walk on the
/// ring's far side. The reduced one of the two has blue triangles along its edges on the ring's hand.
fn settle_ring(map: Triangulation<'_>, walk: &mut [Slot]) {
    let Some(&first) = walk.first() else { return };
    let hand = Hand::red(first);
    if passes(walk).all(|(from, to)| map.turn(from, to) == 3 * hand) {
        for step in walk {
            *step = map.after(map.to_apex(*step, hand), 2 * -hand);
        }
    }
}
