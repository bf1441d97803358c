//! Paths along the rims, without spurs, in time and memory that do not follow their length.
//!
//! Two rims, or two places of one, run against each other for at most one edge, or the vertex
//! between would have degree 2. So where two stretches meet, either the second goes back along the
//! first, or at most one step cancels.

use alloc::vec::Vec;

use crate::base::{
    budget::{Budget, POLL_INTERVAL},
    error::Stop,
};
use crate::model::Cut;

/// The corners of one rim where a path along it starts and ends. It may run backwards.
pub(super) type Stretch = [u32; 2];

pub(super) fn length([from, to]: Stretch) -> u32 {
    from.abs_diff(to)
}

pub(super) fn is_forward([from, to]: Stretch) -> bool {
    from < to
}

pub(super) fn reversed([from, to]: Stretch) -> Stretch {
    [to, from]
}

/// What is left of a stretch after its first steps.
#[inline]
pub(super) fn skip([from, to]: Stretch, steps: u32) -> Stretch {
    [if from < to { from + steps } else { from - steps }, to]
}

/// The first half-edge of a stretch that is not empty.
#[inline]
pub(super) fn first_step(cut: &Cut, stretch: Stretch) -> u32 {
    let backward = u32::from(!is_forward(stretch));
    cut.rim[(stretch[0] - backward) as usize] ^ backward
}

/// The half-edges of a stretch.
pub(super) fn steps(cut: &Cut, stretch: Stretch) -> impl Iterator<Item = u32> {
    (0..length(stretch)).map(move |step| first_step(cut, skip(stretch, step)))
}

/// How many steps cancel where `after` follows `before`.
#[inline]
fn overlap(cut: &Cut, before: Stretch, after: Stretch) -> u32 {
    if first_step(cut, reversed(before)) != first_step(cut, after) {
        0
    } else if is_forward(before) == is_forward(after) {
        1
    } else {
        length(before).min(length(after))
    }
}

/// A path of sides without spurs, as stretches that are not empty.
#[derive(Default)]
pub(super) struct Stretches {
    all: Vec<Stretch>,
    /// How many at the start have been dropped.
    dropped: usize,
}

/// The two ends of a path.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tip {
    First,
    Last,
}

impl Stretches {
    /// Replaces the path by that of a valid walk in a component with holes.
    pub fn follow(&mut self, budget: &Budget, cut: &Cut, walk: &[u32]) -> Result<(), Stop> {
        self.all.clear();
        self.dropped = 0;
        for chunk in walk.chunks(POLL_INTERVAL) {
            for &half_edge in chunk {
                let mut stretch = cut.stretch(half_edge);
                while length(stretch) > 0 {
                    match self.all.last().map_or(0, |&last| overlap(cut, last, stretch)) {
                        0 => {
                            budget.push(&mut self.all, stretch)?;
                            break;
                        }
                        steps => {
                            self.trim(Tip::Last, steps);
                            stretch = skip(stretch, steps);
                        }
                    }
                }
            }
            budget.tick(chunk.len())?;
        }
        Ok(())
    }

    /// Removes the spurs across the ends of a closed walk.
    pub fn close(&mut self, cut: &Cut) {
        while let Some((&first, &last)) = self.all().first().zip(self.all().last())
            && let steps @ 1.. = overlap(cut, last, first)
        {
            self.trim(Tip::First, steps);
            self.trim(Tip::Last, steps);
        }
    }

    #[inline]
    pub fn all(&self) -> &[Stretch] {
        &self.all[self.dropped..]
    }

    /// The stretch at one tip, as it leaves from there.
    pub fn leaving(&self, tip: Tip) -> Option<Stretch> {
        match tip {
            Tip::First => self.all().first().copied(),
            Tip::Last => self.all().last().copied().map(reversed),
        }
    }

    /// Drops some steps of the stretch at one tip.
    #[inline]
    pub fn trim(&mut self, tip: Tip, steps: u32) {
        if tip == Tip::First {
            let first = &mut self.all[self.dropped];
            *first = skip(*first, steps);
            self.dropped += usize::from(length(*first) == 0);
        } else if let Some(last) = self.all.last_mut() {
            *last = reversed(skip(reversed(*last), steps));
            if length(*last) == 0 {
                self.all.pop();
            }
        }
    }
}
