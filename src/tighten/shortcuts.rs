//! Writes a path of sides as a tight walk that takes the [shortcuts](crate::model) of long rims.
//!
//! Every edge has a rim on each hand. A step **hugs** one if it is among three or more in a row
//! along it, all joined at inner corners; or if such a row, of any length, leads to the end of an arc
//! at an inner corner of that rim. It then gives way to the two shortcuts that meet its ends, and
//! those between the steps of a row cancel. A step that hugs both rims takes the one on which its
//! side has the lesser number. So any stretch becomes at most four steps, and most become two.
//!
//! # Why the walks are tight
//!
//! In the universal cover the sides form a tree, in which walks without spurs are tight. Of two
//! strands on one edge that do not cross, let p be on the left of q. If q follows the left rim for
//! some way from there, then p follows it at least as far, or ends on it. So if q hugs the left rim
//! then so does p, and if p hugs the right rim then so does q: the choice on that edge keeps their
//! order. Within a rim, the shortcuts lead through one point, so two rows cross there only if their
//! ends interleave, and then the strands are linked already. No pair gains a crossing.
//!
//! Whether a step hugs depends on the two before it and the two after it. So the walk depends only on
//! the class, and that of a power or a reverse is the power or the reverse.

use core::hint::select_unpredictable;

use super::{
    image::for_each_side,
    stretches::{Stretch, is_forward, length, reversed, skip},
};
use crate::base::{NONE, budget::Budget, error::Stop, lists::Lists};
use crate::map::{Ribbon, Slot};
use crate::model::Model;

/// A stretch, and the corners where it starts and ends on the rim of each hand, the left first. A
/// stretch that runs forwards has its own rim on the left. The end of an arc is an empty one.
#[derive(Clone, Copy)]
struct Part {
    stretch: Stretch,
    start: [u32; 2],
    end: [u32; 2],
    /// Its joints between steps, but at most two: more would tell nothing more.
    joints: u32,
}

impl Part {
    #[inline(always)]
    fn new(model: &Model, stretch @ [from, to]: Stretch) -> Self {
        if from == to {
            return Self { stretch, start: stretch, end: stretch, joints: 0 };
        }
        let (low, high) = (from.min(to), from.max(to));
        let across = [model.cut.twin_side(low) + 1, model.cut.twin_side(high - 1)];
        let [start, end] = select_unpredictable(
            from < to,
            [[low, across[0]], [high, across[1]]],
            [[across[1], high], [across[0], low]],
        );
        Self { stretch, start, end, joints: (high - low - 1).min(2) }
    }
}

/// Takes parts one by one, and writes each once it has seen the next two.
struct Writer<'a> {
    model: &'a Model,
    component: usize,
    waiting: [Part; 2],
    /// For each hand, a bit for each joint between two steps, from the last: whether it is an inner
    /// corner of the rim that both follow on that hand.
    joints: [u32; 2],
}

/// Writes the open walk of `tight`. It is closed if `ends` is `None`, and may then start anywhere.
/// Otherwise it is an arc that ends at these corners, or a path if they are [`NONE`].
pub(super) fn take_shortcuts(
    budget: &Budget,
    (model, component): (&Model, usize),
    path: &[Stretch],
    ends: Option<[u32; 2]>,
    tight: &mut Lists<Slot>,
) -> Result<(), Stop> {
    let waiting = [Part::new(model, [NONE; 2]); 2];
    let mut writer = Writer { model, component, waiting, joints: [0; 2] };
    let Some([first, last]) = ends else {
        // A run-up over the last four parts leaves the writer as a whole round would.
        let start = tight.items.len();
        for _ in 0..4_usize.div_ceil(path.len().max(1)) {
            writer.take(budget, &path[path.len().saturating_sub(4)..], tight)?;
        }
        tight.items.truncate(start);
        return writer.take(budget, path, tight);
    };
    // An end counts as two parts, so that one step beside it makes a row of three.
    let [out, home] = [first, last].map(|corner| model.shortcut_from(corner));
    out.map_or(Ok(()), |out| tight.step(budget, model.twin(out), out))?;
    for stretches in [&[[first; 2]; 2], path, &[[last; 2]; 2]] {
        writer.take(budget, stretches, tight)?;
    }
    home.map_or(Ok(()), |home| tight.step(budget, home, model.twin(home)))
}

impl Writer<'_> {
    #[inline(never)]
    fn take(
        &mut self,
        budget: &Budget,
        stretches: &[Stretch],
        tight: &mut Lists<Slot>,
    ) -> Result<(), Stop> {
        let (model, mut joints, [mut due, mut next]) = (self.model, self.joints, self.waiting);
        for &stretch in stretches {
            let part = Part::new(model, stretch);
            for (hand, bits) in joints.iter_mut().enumerate() {
                let meet = next.end[hand] == part.start[hand] && model.is_inner(part.start[hand]);
                *bits = (*bits << 1 | u32::from(meet)) << part.joints;
            }
            if part.joints > 0 && model.is_inner(skip(stretch, 1)[0]) {
                joints[usize::from(!is_forward(stretch))] |= (1 << part.joints) - 1;
            }
            // Two joints in a row make three steps hug. Bits 0 to 2 then stand for the last step of
            // the part that is due.
            let rows = joints.map(|bits| (bits & bits >> 1) >> (next.joints + part.joints));
            if (rows[0] | rows[1]) & 0b111 == 0 && due.stretch[0].wrapping_add(1) == due.stretch[1]
            {
                budget.push(&mut tight.items, model.side_slot[due.stretch[0] as usize])?;
            } else {
                self.write(budget, due, rows, tight)?;
            }
            (due, next) = (next, part);
            budget.tick(1)?;
        }
        (self.waiting, self.joints) = ([due, next], joints);
        Ok(())
    }

    /// Writes a part. Its first and its last step may go to the rim on its other hand.
    #[inline]
    fn write(
        &self,
        budget: &Budget,
        Part { mut stretch, start, end, joints }: Part,
        rows: [u32; 2],
        tight: &mut Lists<Slot>,
    ) -> Result<(), Stop> {
        let (own, other) = if is_forward(stretch) { (0, 1) } else { (1, 0) };
        let hugs = |hand: usize, steps_back: u32| rows[hand] >> steps_back & 0b111 != 0;
        let side = |[from, to]: Stretch| from.min(to);
        let gives_up = |steps_back: u32, step: Stretch, across: Stretch| {
            hugs(other, steps_back) && !(hugs(own, 0) && side(step) < side(across))
        };
        // The rim on the other hand runs the other way.
        let way = if is_forward(stretch) { -1 } else { 1 };
        let first = [start[other], start[other].wrapping_add_signed(way)];
        let last = [end[other].wrapping_add_signed(-way), end[other]];

        if length(stretch) > 0 && gives_up(joints, [stretch[0], skip(stretch, 1)[0]], first) {
            self.cut_short(budget, first, tight)?;
            stretch = skip(stretch, 1);
        }
        if length(stretch) == 0 {
            return Ok(());
        }
        let before_last = skip(reversed(stretch), 1)[0];
        let loses_last = gives_up(0, [before_last, stretch[1]], last);
        if loses_last {
            stretch[1] = before_last;
        }
        if !hugs(own, 0) {
            for_each_side(self.model, stretch, |side| budget.push(&mut tight.items, side))?;
        } else if length(stretch) > 0 {
            self.cut_short(budget, stretch, tight)?;
        }
        if loses_last { self.cut_short(budget, last, tight) } else { Ok(()) }
    }

    /// Writes the shortcuts for a stretch that is not empty.
    fn cut_short(
        &self,
        budget: &Budget,
        stretch: Stretch,
        tight: &mut Lists<Slot>,
    ) -> Result<(), Stop> {
        let (model, low, high) =
            (self.model, stretch[0].min(stretch[1]), stretch[0].max(stretch[1]));
        let ends = [model.shortcut_from(low), Some(model.shortcut_after(self.component, high - 1))];
        let [back, out] = if is_forward(stretch) { ends } else { [ends[1], ends[0]] };
        back.map_or(Ok(()), |back| tight.step(budget, back, model.twin(back)))?;
        out.map_or(Ok(()), |out| tight.step(budget, model.twin(out), out))
    }
}

#[cfg(test)]
mod tests;
