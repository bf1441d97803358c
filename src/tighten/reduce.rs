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
//! Only a spike can leave a bad turn behind, and it shortens the path. The far side of a strip is
//! stored as one run, so each move costs O(1), amortised.

use alloc::vec::Vec;
use core::ops::Range;

use crate::base::{budget::Budget, cyclic::passes, error::Stop};
use crate::map::Slot;
use crate::model::{Hand, Triangulation, Turn};

/// One or more steps of the path.
#[derive(Clone, Copy, Default)]
pub(super) struct Run {
    last: Slot,
    /// ±k for k steps, each reached by a turn of ±3; or 0 for one step, however it is reached.
    straight: i32,
}

/// A reduced path. Its first run is one step.
struct Path<'a> {
    map: Triangulation<'a>,
    /// The path is `runs[..len]`, and the rest is room.
    runs: &'a mut [Run],
    len: usize,
}

/// Reduces one closed walk, which is given in pieces.
pub(super) struct Reducer<'a> {
    map: Triangulation<'a>,
    runs: &'a mut Vec<Run>,
    /// The runs in use.
    path: Range<usize>,
}

impl<'a> Reducer<'a> {
    pub fn new(map: Triangulation<'a>, runs: &'a mut Vec<Run>) -> Self {
        Self { map, runs, path: 0..0 }
    }

    /// Appends steps, keeping the path reduced.
    pub fn extend(&mut self, budget: &Budget, steps: &[Slot]) -> Result<(), Stop> {
        // A step adds at most three runs: a flip may split one and add two.
        let Range { start, end } = self.path;
        if let Some(missing) = (end + 3 * steps.len()).checked_sub(self.runs.len()) {
            budget.reserve(self.runs, missing)?;
            self.runs.resize(self.runs.len() + missing, Run::default());
        }
        let mut path = Path { map: self.map, runs: &mut self.runs[start..], len: end - start };
        steps.iter().for_each(|&step| path.append(step));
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

        let (start, runs) = (walk.len(), &self.runs[self.path]);
        let steps = runs.iter().map(|run| run.straight.unsigned_abs().max(1) as usize);
        budget.reserve(walk, steps.sum())?;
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

impl Path<'_> {
    #[inline(always)]
    fn append(&mut self, mut step: Slot) {
        while let Some(last) = self.last()
            && self.map.is_bad(last, step)
        {
            let turn = self.map.turn(last, step);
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
        self.push(step, 0);
    }

    /// The bracket and the flip: appends `step`, which follows by a red turn of 2 on `hand`.
    #[inline(always)]
    fn cross_strip(&mut self, step: Slot, hand: Hand) {
        let (map, mut straight) = (self.map, 0);
        let turn_before = loop {
            let [.., before, run] = self.runs[..self.len] else { break None };
            let turn = match run.straight {
                0 => map.turn(before.last, run.last),
                straight => 3 * Hand::of(straight),
            };
            if turn != 3 * hand {
                break Some(turn);
            }
            straight += run.straight.abs().max(1);
            self.len -= 1;
        };
        let start = self.pop();
        if turn_before == Some(2 * hand) {
            let start = self.pop();
            self.push(map.to_apex(start, hand), 0);
            straight += 1;
        } else {
            let start = map.to_apex(start, hand);
            self.push(start, 0);
            self.push(map.after(start, 2 * -hand), 0);
        }
        if straight > 0 {
            self.push(map.off_apex(step, hand), -straight * hand.sign());
        }
    }

    #[inline(always)]
    fn last(&self) -> Option<Slot> {
        self.runs.get(self.len.wrapping_sub(1)).map(|run| run.last)
    }

    #[inline(always)]
    fn push(&mut self, last: Slot, straight: i32) {
        self.runs[self.len] = Run { last, straight };
        self.len += 1;
    }

    /// Removes the last step, which exists.
    #[inline(always)]
    fn pop(&mut self) -> Slot {
        self.len -= 1;
        let Run { last, straight } = self.runs[self.len];
        if straight.abs() > 1 {
            let hand = Hand::of(straight);
            self.push(self.map.before(last, 3 * hand), straight - hand.sign());
        }
        last
    }
}

/// A closed walk that turns by 3 throughout bounds a ring of triangles, and so does the walk on the
/// ring's far side. The reduced one of the two has the blue triangles of the ring along its edges.
fn settle_ring(map: Triangulation<'_>, walk: &mut [Slot]) {
    let Some(&first) = walk.first() else { return };
    let hand = Hand::red(first);
    if passes(walk).all(|(from, to)| map.turn(from, to) == 3 * hand) {
        for step in walk {
            *step = map.after(map.to_apex(*step, hand), 2 * -hand);
        }
    }
}
