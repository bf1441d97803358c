//! Ties on the torus.
//!
//! There the loops at a vertex commute, so a long shortest walk is two loops u and v, repeated in any
//! order. All orders cost the same, but only the most even one is simple: uuvuv, and not uuuvv.

use alloc::vec::Vec;
use core::ops::Range;

use super::Ground;
use crate::base::{error::Stop, lists::Lists, quicksort::Quicksort};
use crate::map::twin;
use crate::model::Kind;

/// Scratch memory for evening out walks.
#[derive(Default)]
pub(super) struct Evener {
    steps: Vec<u32>,
    /// The loops that veer to the right of the whole walk and the others, each with how far to the
    /// left it veers.
    loops: [Vec<(Range<usize>, i64)>; 2],
}

impl Evener {
    /// If a closed walk is on a torus, cuts it into loops at its busiest vertex, and appends those to
    /// `even` in the order that keeps closest to a straight line. Otherwise appends it as it is.
    pub fn even_out(
        &mut self,
        ground: Ground<'_>,
        walk: &[u32],
        even: &mut Lists<u32>,
    ) -> Result<(), Stop> {
        let Ground { budget, map, model, .. } = ground;
        let component = model.cut.component_of(map, walk[0]);
        if model.cut.components[component].kind() != Kind::Torus {
            return even.push(budget, walk);
        }
        budget.reset(&mut self.steps, walk.len())?;
        self.steps.extend(walk.iter().map(|&step| map.tail(step).0));
        self.steps.quicksort();
        let visits = self.steps.chunk_by(|a, b| a == b).max_by_key(|visits| visits.len());
        let busiest = visits.map_or(0, |visits| visits[0]);
        self.steps.copy_from_slice(walk);
        self.steps.rotate_left(walk.iter().position(|&h| map.tail(h).0 == busiest).unwrap_or(0));

        let class = |steps: &[u32]| {
            let moves =
                steps.iter().map(|&step| model.cut.translation(component, model.cut.stretch(step)));
            moves.fold([0, 0], |[x, y], by| [x + i64::from(by[0]), y + i64::from(by[1])])
        };
        let (whole, mut start) = (class(walk), 0);
        self.loops.iter_mut().for_each(Vec::clear);
        for steps in self.steps.chunk_by(|_, &step| map.tail(step).0 != busiest) {
            let [x, y] = class(steps);
            let veer = whole[0] * y - whole[1] * x;
            budget.push(
                &mut self.loops[usize::from(veer >= 0)],
                (start..start + steps.len(), veer),
            )?;
            start += steps.len();
            budget.tick(steps.len())?;
        }

        // The veers sum to 0, so the hand that is wanted runs out only when both have.
        let mut offset = 0;
        while let Some((steps, veer)) = self.loops[usize::from(offset <= 0)].pop() {
            self.steps[steps].iter().try_for_each(|&step| even.step(budget, step, twin(step)))?;
            offset += veer;
        }
        even.close_loop(budget, twin)
    }
}
