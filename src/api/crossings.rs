//! The crossings of a drawing, one by one.
//!
//! They come from one picture of each vertex's disc. Go round the disc and keep the open chords in
//! a stack. When a chord closes, it leaves the stack through the top, crossing each chord above it.

use alloc::vec::Vec;

use super::{Drawing, Surface, Workspace};
use crate::base::{NONE, error::Error};
use crate::order::Slots;

/// One crossing of two passes through a vertex. Each array has an entry for each pass, and the
/// first pass comes earlier in the drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Crossing {
    /// The vertex, numbered as by [`Surface::origin`].
    pub vertex: u32,
    /// The curves.
    pub curves: [usize; 2],
    /// The step by which each curve leaves the vertex.
    pub steps: [usize; 2],
    /// How many crossings each curve goes through before this one, from the pass into its step 0.
    /// A curve goes through each of its self-crossings twice.
    pub ranks: [u64; 2],
    /// +1 if the second pass goes from the right of the first to its left, and −1 otherwise.
    pub sign: i32,
}

/// A chord that the sweep has entered and not yet left.
#[derive(Clone, Copy, Debug)]
struct Open {
    closes: u32,
    curve: u32,
    step: u32,
    /// Whether the curve runs from where the chord opens to where it closes.
    forward: bool,
    /// The rank of its next crossing.
    rank: u64,
}

/// The iterator that [`Surface::crossings`] returns. It allocates nothing.
#[derive(Debug)]
pub struct Crossings<'a> {
    surface: &'a Surface,
    drawing: &'a Drawing,
    partner: Vec<u32>,
    leaving: Vec<u32>,
    /// For each step, and one past the last, the crossings on the passes into earlier steps.
    passed: Vec<u64>,
    end: u32,
    stack: Vec<Open>,
    /// The place in the stack of the chord that is on its way out.
    closing: Option<usize>,
}

impl Surface {
    /// The crossings of a drawing on this surface, vertex by vertex.
    ///
    /// It takes O(n log n) time to start, and then O(1) a crossing, amortised. The
    /// [`ranks`](Crossing::ranks) order the crossings along each curve as in one real picture.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// let drawing = torus.best_lanes(workspace, Curves::new(&[0, 2], &[0, 1, 2])?)?;
    /// let crossings: Vec<_> = torus.crossings(workspace, &drawing)?.collect();
    /// assert_eq!((crossings.len(), crossings[0].curves, crossings[0].sign), (1, [0, 1], 1));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn crossings<'a>(
        &'a self,
        workspace: &mut Workspace,
        drawing: &'a Drawing,
    ) -> Result<Crossings<'a>, Error> {
        self.map.check_curves(drawing.curves())?;
        workspace.run(|budget, scratch| {
            let (chords, steps) = (&mut scratch.chords, drawing.lanes.len());
            chords.load(budget, &self.map, &drawing.walks, &drawing.lanes, Slots::Used)?;
            let mut passed = budget.with_capacity(steps + 1)?;
            passed.push(0);
            for count in chords.count_by_pass(budget)? {
                passed.push(passed[passed.len() - 1] + u64::from(count));
            }
            Ok(Crossings {
                surface: self,
                drawing,
                passed,
                end: 0,
                stack: budget.with_capacity(steps)?,
                closing: None,
                partner: core::mem::take(&mut chords.partner),
                leaving: core::mem::take(&mut chords.leaving),
            })
        })
    }
}

impl Crossings<'_> {
    fn open(&self, opens: u32, closes: u32) -> Open {
        let forward = self.leaving[opens as usize] == NONE;
        let index = self.leaving[if forward { closes } else { opens } as usize] as usize;
        let curve = self.drawing.walks.word_at(index);
        let start = self.drawing.offsets()[curve];
        let rank =
            if forward { self.passed[index] } else { self.passed[index + 1].wrapping_sub(1) };
        let rank = rank.wrapping_sub(self.passed[start]);
        Open { closes, curve: curve as u32, step: (index - start) as u32, forward, rank }
    }

    /// Moves the chord at `place` up the stack, across the one above it.
    fn cross(&mut self, place: usize) -> Crossing {
        let mut pair = [self.stack[place], self.stack[place + 1]];
        self.stack.swap(place, place + 1);
        for chord in &mut self.stack[place..place + 2] {
            chord.rank = chord.rank.wrapping_add_signed(if chord.forward { 1 } else { -1 });
        }
        // The upper chord opens on the right of the lower one, and closes on its left.
        let mut sign = if pair[0].forward == pair[1].forward { 1 } else { -1 };
        if (pair[1].curve, pair[1].step) < (pair[0].curve, pair[0].step) {
            pair.reverse();
            sign = -sign;
        }
        let half_edge = self.drawing.walks.word(pair[0].curve as usize)[pair[0].step as usize];
        Crossing {
            vertex: self.surface.origin(half_edge).unwrap_or(NONE),
            curves: pair.map(|chord| chord.curve as usize),
            steps: pair.map(|chord| chord.step as usize),
            ranks: pair.map(|chord| chord.rank),
            sign,
        }
    }
}

impl Iterator for Crossings<'_> {
    type Item = Crossing;

    fn next(&mut self) -> Option<Crossing> {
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

impl core::iter::FusedIterator for Crossings<'_> {}
