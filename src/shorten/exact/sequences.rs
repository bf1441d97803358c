//! Crossing sequences: walks as the sides by which they leave one copy of the polygon after
//! another.
//!
//! If the basepoints are in holes, the copies are joined like a tree in the universal cover. So
//! each class has one sequence without **spurs**, which are crossings of a cut followed at once by
//! the crossing back. Some shortest walk of the class has that sequence.

use alloc::vec::Vec;

use super::effort::{Effort, Halt};
use super::schema::{Schema, Side};
use crate::base::{budget::Budget, cyclic::bresenham, error::Stop, limits::MAX_STEPS};
use crate::map::Ribbon;

impl Schema<'_> {
    /// Sets `sequence` to that of a path, from the corner on the left of one half-edge to the
    /// corner on the left of another. It has no spurs.
    pub fn trace(
        &self,
        effort: &Effort<'_>,
        [first, last]: [u32; 2],
        steps: &[u32],
        sequence: &mut Vec<Side>,
    ) -> Result<(), Halt> {
        sequence.clear();
        // Between two steps off the forest, the path stays by one tree, and goes round part of it.
        let mut go_round = |from: u32, to: u32| {
            let [from, to] = [from, to].map(|corner| self.rotation_index[corner as usize] as usize);
            effort.spend(from.abs_diff(to) + 1)?;
            effort.hold(sequence.len())?;
            let sides = self.rotation[from.min(to)..from.max(to)].iter().copied();
            Ok::<_, Halt>(if from < to {
                self.extend(effort.budget, sequence, sides)
            } else {
                self.extend(effort.budget, sequence, sides.rev().map(|side| self.twin(side)))
            }?)
        };
        let mut corner = first;
        for &step in steps.iter().filter(|&&step| !self.in_forest(step)) {
            go_round(corner, step)?;
            corner = self.next[step as usize];
        }
        go_round(corner, last)
    }

    /// Appends sides to a sequence, and cancels the spurs that they make.
    pub fn extend(
        &self,
        budget: &Budget,
        sequence: &mut Vec<Side>,
        sides: impl IntoIterator<Item = Side>,
    ) -> Result<(), Stop> {
        for side in sides {
            if sequence.pop_if(|last| *last == self.twin(side)).is_none() {
                if sequence.len() == MAX_STEPS {
                    return Err(Stop::TooManySteps);
                }
                budget.push(sequence, side)?;
            }
        }
        Ok(())
    }

    /// Removes the spurs across the ends of a closed sequence.
    pub fn close(&self, sequence: &mut Vec<Side>) {
        let ends = sequence.iter().zip(sequence.iter().rev());
        let spurs = ends.take_while(|&(&first, &last)| first == self.twin(last)).count();
        sequence.truncate(sequence.len() - spurs);
        sequence.drain(..spurs);
    }

    /// Shortens a sequence at each end that slides along a hole, from one of the `corners` of the
    /// polygon. A cut that ends on the same lift of that hole need not be crossed: from any of its
    /// points, the cut itself is a shortest way to the hole.
    pub fn slide(&self, sequence: &mut Vec<Side>, corners: &mut [Option<Side>; 2]) {
        let across = |corner: Option<Side>, side: Side| match corner? {
            corner if side == corner => Some(self.after(self.twin(side))),
            corner => (side == self.before(corner)).then(|| self.twin(side)),
        };
        let mut passed = 0;
        while let Some(corner) = sequence.get(passed).and_then(|&side| across(corners[0], side)) {
            (corners[0], passed) = (Some(corner), passed + 1);
        }
        sequence.drain(..passed);
        while let Some(corner) =
            sequence.last().and_then(|&side| across(corners[1], self.twin(side)))
        {
            corners[1] = Some(corner);
            sequence.pop();
        }
    }

    /// Puts a sequence on a torus in its most even order, that of a straight line in a grid.
    ///
    /// A shortest primitive curve can be drawn simple, and so that it misses the basepoint. The
    /// simple curves of a torus with one puncture have exactly these sequences, and they cross no
    /// more there than on the closed torus.
    pub fn even_out(&self, budget: &Budget, sequence: &mut Vec<Side>) -> Result<(), Stop> {
        let Some(first) = sequence.first().map(|&side| self.polygon(side).start) else {
            return Ok(());
        };
        let mut counts = [0_u32; 4];
        sequence.iter().for_each(|&side| counts[(side - first) as usize] += 1);
        let [across, up] = [0, 1].map(|side| {
            let (forth, back) = (counts[side], counts[side + 2]);
            (first + side as u32 + 2 * u32::from(forth < back), forth.abs_diff(back))
        });
        sequence.clear();
        sequence
            .extend(bresenham(across.1, up.1).map(|climbs| if climbs { up.0 } else { across.0 }));
        budget.tick(sequence.len())
    }
}
