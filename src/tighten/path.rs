//! Keeps a path reduced in a reducing triangulation, as steps are appended (Lemma 2.2).
//!
//! A turn is **bad** if it is 0, ±1, or a **red** ±2: one that follows an even step. A path is
//! **reduced** if it has no bad turns. If a new step makes one, the path's end moves across the
//! strip of triangles on its hand s:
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
//! Only a spike can leave a bad turn behind, and it shortens the path. Where the far side of a strip
//! is stored as one [`Run`], each move costs O(1), amortised.

use crate::map::Slot;
use crate::model::{Hand, Triangulation, Turn};

/// One or more steps of a path.
#[derive(Clone, Copy, Default)]
pub(crate) struct Run {
    pub last: Slot,
    /// ±k for k steps, each reached by a turn of ±3; or 0 for one step, however it is reached.
    pub straight: i32,
}

/// A reduced path, stored as a stack of runs. Its first run is one step.
pub(super) struct ReducedPath<'a> {
    /// The first `len` are the path. The rest is room, and there is enough.
    pub runs: &'a mut [Run],
    pub len: usize,
}

impl ReducedPath<'_> {
    /// The last step.
    #[inline(always)]
    fn last(&self) -> Option<Slot> {
        self.runs.get(self.len.wrapping_sub(1)).map(|run| run.last)
    }

    /// The last run, after the step that comes before it; `None` if there is no such step.
    #[inline(always)]
    fn last_run(&self) -> Option<(Slot, Run)> {
        self.runs[..self.len].last_chunk().map(|&[before, run]| (before.last, run))
    }

    /// Removes the last run, which exists, and returns it.
    #[inline(always)]
    fn pop(&mut self) -> Run {
        self.len -= 1;
        self.runs[self.len]
    }

    #[inline(always)]
    fn push(&mut self, run: Run) {
        self.runs[self.len] = run;
        self.len += 1;
    }

    /// Appends a step, and keeps the path reduced.
    #[inline(always)]
    pub fn append(&mut self, map: Triangulation<'_>, mut step: Slot) {
        while let Some(last) = self.last()
            && map.is_bad(last, step)
        {
            let turn = map.turn(last, step);
            let hand = Hand::of(turn.0);
            if turn == 2 * hand {
                return cross_strip(self, map, step, hand);
            }
            pop_step(self, map);
            if turn == Turn(0) {
                return;
            }
            step = map.to_apex(last, hand);
        }
        self.push(single(step));
    }
}

fn single(last: Slot) -> Run {
    Run { last, straight: 0 }
}

/// The bracket and the flip: appends `step`, which follows by a red turn of 2 on `hand`.
#[inline(always)]
fn cross_strip(path: &mut ReducedPath<'_>, map: Triangulation<'_>, step: Slot, hand: Hand) {
    let mut straight = 0;
    let turn_before = loop {
        let Some((before, run)) = path.last_run() else { break None };
        let turn = match run.straight {
            0 => map.turn(before, run.last),
            straight => 3 * Hand::of(straight),
        };
        if turn != 3 * hand {
            break Some(turn);
        }
        straight += path.pop().straight.abs().max(1);
    };
    let start = pop_step(path, map);
    let is_bracket = turn_before == Some(2 * hand);
    let start = map.to_apex(if is_bracket { pop_step(path, map) } else { start }, hand);
    debug_assert!(path.last().is_none_or(|last| !map.is_bad(last, start)));
    path.push(single(start));
    if is_bracket {
        straight += 1;
    } else {
        path.push(single(map.after(start, 2 * -hand)));
    }
    if straight > 0 {
        path.push(Run { last: map.off_apex(step, hand), straight: -straight * hand.sign() });
    }
}

/// Removes the last step, which exists.
#[inline(always)]
fn pop_step(path: &mut ReducedPath<'_>, map: Triangulation<'_>) -> Slot {
    let Run { last, straight } = path.pop();
    if straight.abs() > 1 {
        let hand = Hand::of(straight);
        path.push(Run { last: map.before(last, 3 * hand), straight: straight - hand.sign() });
    }
    last
}

impl Run {
    /// The steps of the run, which follows the step `before`.
    #[inline]
    pub fn steps(self, map: Triangulation<'_>, mut before: Slot) -> impl Iterator<Item = Slot> {
        let inner = (1..self.straight.abs()).map(move |_| {
            before = map.after(before, 3 * Hand::of(self.straight));
            before
        });
        inner.chain([self.last])
    }
}
