//! Courses: walks as the sides by which they leave one room after another.
//!
//! With holes, the rooms tile the universal cover as a tree. So each class has one course without
//! spurs, and a shortest walk of the class takes that course.

use alloc::vec::Vec;

use super::effort::{Effort, Halt};
use super::walls::{Side, Walls};
use crate::base::{budget::Budget, cyclic::bresenham, error::Stop, limits::MAX_STEPS};
use crate::map::Ribbon;

impl Walls<'_> {
    /// Sets `course` to that of a path, from the corner on the left of one half-edge to that of
    /// another. It has no spurs.
    pub fn trace(
        &self,
        effort: &Effort<'_>,
        [first, last]: [u32; 2],
        steps: &[u32],
        course: &mut Vec<Side>,
    ) -> Result<(), Halt> {
        course.clear();
        // Between two steps off the forest, the path stays by one tree, and goes round part of it.
        let mut go_round = |from: u32, to: u32| {
            let [from, to] = [from, to].map(|corner| self.gap[corner as usize] as usize);
            effort.spend(from.abs_diff(to) + 1)?;
            effort.hold(course.len())?;
            let sides = self.round_hubs[from.min(to)..from.max(to)].iter().copied();
            Ok::<_, Halt>(if from < to {
                self.extend(effort.budget, course, sides)
            } else {
                self.extend(effort.budget, course, sides.rev().map(|side| self.twin(side)))
            }?)
        };
        let mut corner = first;
        for &step in steps.iter().filter(|&&step| !self.in_forest(step)) {
            go_round(corner, step)?;
            corner = self.next[step as usize];
        }
        go_round(corner, last)
    }

    /// Appends sides to a course, and cancels the spurs that they make.
    pub fn extend(
        &self,
        budget: &Budget,
        course: &mut Vec<Side>,
        sides: impl IntoIterator<Item = Side>,
    ) -> Result<(), Stop> {
        for side in sides {
            if course.pop_if(|last| *last == self.twin(side)).is_none() {
                if course.len() == MAX_STEPS {
                    return Err(Stop::TooManySteps);
                }
                budget.push(course, side)?;
            }
        }
        Ok(())
    }

    /// Removes the spurs across the ends of a closed course.
    pub fn close(&self, course: &mut Vec<Side>) {
        let ends = course.iter().zip(course.iter().rev());
        let spurs = ends.take_while(|&(&first, &last)| first == self.twin(last)).count();
        course.truncate(course.len() - spurs);
        course.drain(..spurs);
    }

    /// Takes off a course the walls that end on the same lift of a hole as it does, at each end that
    /// slides from a corner of its room. From any point of such a wall, the wall itself is a shortest
    /// way to that hole.
    pub fn slide(&self, course: &mut Vec<Side>, corners: &mut [Option<Side>; 2]) {
        let across = |corner: Option<Side>, side: Side| match corner? {
            corner if side == corner => Some(self.after(self.twin(side))),
            corner => (side == self.before(corner)).then(|| self.twin(side)),
        };
        let mut passed = 0;
        while let Some(corner) = course.get(passed).and_then(|&side| across(corners[0], side)) {
            (corners[0], passed) = (Some(corner), passed + 1);
        }
        course.drain(..passed);
        while let Some(corner) = course.last().and_then(|&side| across(corners[1], self.twin(side)))
        {
            corners[1] = Some(corner);
            course.pop();
        }
    }

    /// Puts a course on a torus in its most even order.
    ///
    /// A shortest primitive curve can be drawn simple, and so that it misses the hub. The simple
    /// curves round one puncture of a torus have exactly these courses, and they cross no more there
    /// than on the closed torus.
    pub fn even_out(&self, budget: &Budget, course: &mut Vec<Side>) -> Result<(), Stop> {
        let Some(first) = course.first().map(|&side| self.room(side).start) else { return Ok(()) };
        let mut counts = [0_u32; 4];
        course.iter().for_each(|&side| counts[(side - first) as usize] += 1);
        let [across, up] = [0, 1].map(|side| {
            let (forth, back) = (counts[side], counts[side + 2]);
            (first + side as u32 + 2 * u32::from(forth < back), forth.abs_diff(back))
        });
        course.clear();
        course.extend(bresenham(across.1, up.1).map(|climbs| if climbs { up.0 } else { across.0 }));
        budget.tick(course.len())
    }
}
