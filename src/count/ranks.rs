//! The crossings of a drawing one by one, each with its rank along both strands.
//!
//! They come from one picture of each vertex's disc. Go round the disc and keep the open chords in
//! a stack. When a chord closes, it leaves the stack through the top, crossing each chord above it.

use alloc::vec::Vec;
use core::mem::take;

use super::Chords;
use crate::base::{NONE, budget::Budget, error::Stop};

/// One of the two passes of a crossing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pass {
    /// The step that it leads into, among the steps of all walks.
    pub step: usize,
    /// How many crossings the walks go through before this one, all together.
    pub rank: u64,
}

/// A chord that the sweep has entered and not yet left.
#[derive(Clone, Copy, Debug)]
struct Open {
    closes: u32,
    step: u32,
    /// Whether the walk runs from where the chord opens to where it closes.
    forward: bool,
    /// The rank of its next crossing.
    rank: u64,
}

/// An iterator that allocates nothing. It gives the passes of each crossing, the earlier first, and
/// +1 if the second goes from the right of the first to its left, or else −1.
#[derive(Debug)]
pub(crate) struct Ranks {
    partner: Vec<u32>,
    leaving: Vec<u32>,
    /// For each step, and one past the last, the crossings on the passes into earlier steps.
    pub passed: Vec<u64>,
    end: u32,
    stack: Vec<Open>,
    /// The place in the stack of the chord that is on its way out.
    closing: Option<usize>,
}

impl Ranks {
    /// Takes the chords over.
    pub fn new(budget: &Budget, chords: &mut Chords) -> Result<Self, Stop> {
        let counts = chords.count_by_pass(budget)?;
        let mut passed = budget.with_capacity(counts.len() + 1)?;
        passed.push(0);
        for &count in &counts {
            passed.push(passed[passed.len() - 1] + u64::from(count));
        }
        let stack = budget.with_capacity(counts.len())?;
        let (partner, leaving) = (take(&mut chords.partner), take(&mut chords.leaving));
        Ok(Self { partner, leaving, passed, end: 0, stack, closing: None })
    }

    fn open(&self, opens: u32, closes: u32) -> Open {
        let forward = self.leaving[opens as usize] == NONE;
        let step = self.leaving[if forward { closes } else { opens } as usize];
        let passed = &self.passed[step as usize..];
        let rank = if forward { passed[0] } else { passed[1].wrapping_sub(1) };
        Open { closes, step, forward, rank }
    }

    /// Moves the chord at `place` up the stack, across the one above it.
    fn cross(&mut self, place: usize) -> ([Pass; 2], i32) {
        let [lower, upper] = [self.stack[place], self.stack[place + 1]];
        self.stack.swap(place, place + 1);
        for chord in &mut self.stack[place..place + 2] {
            chord.rank = chord.rank.wrapping_add_signed(if chord.forward { 1 } else { -1 });
        }
        // The upper chord opens on the right of the lower one, and closes on its left.
        let sign = if lower.forward == upper.forward { 1 } else { -1 };
        let (pair, sign) =
            if lower.step < upper.step { ([lower, upper], sign) } else { ([upper, lower], -sign) };
        (pair.map(|chord| Pass { step: chord.step as usize, rank: chord.rank }), sign)
    }
}

impl Iterator for Ranks {
    type Item = ([Pass; 2], i32);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(place) = self.closing.take() {
                if place + 1 < self.stack.len() {
                    self.closing = Some(place + 1);
                    return Some(self.cross(place));
                }
                self.stack.pop();
            }
            let (end, other) = (self.end, *self.partner.get(self.end as usize)?);
            self.end += 1;
            if end < other {
                self.stack.push(self.open(end, other));
            } else {
                self.closing = self.stack.iter().rposition(|chord| chord.closes == end);
            }
        }
    }
}
