//! Courses on a closed component, where a walk can pass the hub on either side.
//!
//! The hub is put on a shortest cycle that does not separate. The shortest wall is then such a cycle
//! too, the **girdle**. Its lifts are disjoint shortest lines, so a shortest walk crosses only those
//! that separate its ends, and between two of them the rooms form a tree. What is left to choose is
//! the **shift** of each crossing: through which of the walls that make up the line it goes.
//!
//! ```text
//!         ╲ │ ╱     ╲ │ ╱     ╲ │ ╱       The walls that end on one side of a line, from one
//!     ━━━━━━○━━━━━━━━━○━━━━━━━━━○━━━━━    shift to the next, are a **round**. A crossing s is
//!        −1 │    0    │    1    │  2      homotopic to beforeᵐ · s · afterᵐ, at shift m.
//! ```
//!
//! The course on each side reaches the rooms along the line at its **foot**. No shortest walk needs to
//! go a whole round beyond both feet. It would pass a wall and the next lift of that wall, on both
//! sides of the line. A path between those two lifts is no shorter than the way along the wall to the
//! same height, or else the wall would not be the shortest across its closed curve (see `walls`).
//! So the part beyond them can be moved back by one shift.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::effort::{Effort, Halt};
use super::walls::{Side, Walls};
use crate::base::{budget::Budget, error::Stop};
use crate::map::{Ribbon, orbit};

pub(super) struct Girdle {
    /// The girdle's sides.
    sides: [Side; 2],
    /// The round that follows a crossing through each of `sides`.
    rounds: [Vec<Side>; 2],
}

/// A crossing of the girdle, and the shifts that it may need.
pub(super) struct Window {
    /// Its place in the course.
    pub place: usize,
    pub shifts: RangeInclusive<i64>,
    /// The shift that the foot on one fixed side of the line is in.
    settled: i64,
}

/// Scratch memory for rewriting courses.
#[derive(Default)]
pub(super) struct Spare {
    sides: Vec<Side>,
    /// Where the course that is being reduced crosses the girdle.
    places: Vec<usize>,
}

impl Girdle {
    /// The girdle of the closed component that has this side.
    pub fn new(budget: &Budget, walls: &Walls<'_>, side: Side) -> Result<Self, Stop> {
        let shortest = walls.room(side).min_by_key(|&side| walls.length[side as usize]);
        let first = shortest.unwrap_or(side);
        let (sides, mut rounds) = ([first, walls.twin(first)], [Vec::new(), Vec::new()]);
        for (side, round) in sides.into_iter().zip(&mut rounds) {
            let round_hub = orbit(side, |side| walls.after(walls.twin(side))).skip(1);
            let mut until_back = round_hub.take_while(|&other| other != walls.twin(side));
            until_back.try_for_each(|side| budget.push(round, side))?;
        }
        Ok(Self { sides, rounds })
    }

    pub fn first_side(&self) -> Side {
        self.sides[0]
    }

    pub fn has(&self, side: Side) -> bool {
        self.sides.contains(&side)
    }

    /// The rounds before and after a crossing.
    pub fn rounds(&self, side: Side) -> [&[Side]; 2] {
        let after = usize::from(side != self.sides[0]);
        [&self.rounds[1 - after], &self.rounds[after]]
    }

    /// Takes off a course the crossings that come back over the same line. A `closed` course that still
    /// crosses the girdle then starts with a crossing.
    pub fn reduce(
        &self,
        effort: &Effort<'_>,
        walls: &Walls<'_>,
        course: &mut Vec<Side>,
        closed: bool,
        Spare { sides: given, places }: &mut Spare,
    ) -> Result<(), Halt> {
        core::mem::swap(given, course);
        course.clear();
        places.clear();
        given.iter().try_for_each(|&side| self.take(effort, walls, side, course, places))?;
        if !closed {
            return Ok(());
        }
        // Move the start of the course to its end, until a crossing survives that. What has been
        // moved stays before `start` for now. It ends with a crossing, so no spur reaches into it.
        let (mut first, mut start) = (0, 0);
        while let Some(&place) = places.get(first) {
            let crossings = places.len() - first;
            given.clear();
            effort.budget.extend(given, &course[start..=place])?;
            (first, start) = (first + 1, place + 1);
            if crossings == 1 {
                course.drain(..start);
                places.clear();
                (first, start) = (0, 0);
            }
            given.iter().try_for_each(|&side| self.take(effort, walls, side, course, places))?;
            if places.len() - first == crossings {
                course.drain(..start);
                course.rotate_right(1);
                return Ok(());
            }
        }
        course.drain(..start);
        walls.close(course);
        Ok(())
    }

    /// Appends a side to a reduced course, whose crossings of the girdle are at `places`.
    fn take(
        &self,
        effort: &Effort<'_>,
        walls: &Walls<'_>,
        side: Side,
        course: &mut Vec<Side>,
        places: &mut Vec<usize>,
    ) -> Result<(), Halt> {
        let budget = effort.budget;
        budget.tick(1)?;
        if !self.has(side) {
            return Ok(walls.extend(budget, course, [side])?);
        }
        if let Some(&place) = places.last().filter(|&&place| course[place] != side) {
            let ([before, after], between) = (self.rounds(course[place]), &course[place + 1..]);
            let along = foot(walls, between.iter().copied(), after);
            effort.spend(along.unsigned_abs() as usize + 1)?;
            if along.unsigned_abs() == between.len() as u64 && between.len() % after.len() == 0 {
                let laps = -along / after.len() as i64;
                let other_side = power(walls, before, laps);
                effort.spend(other_side.len())?;
                effort.hold(place.saturating_add(other_side.len()))?;
                course.truncate(place);
                places.pop();
                return Ok(walls.extend(budget, course, other_side)?);
            }
        }
        budget.push(places, course.len())?;
        Ok(walls.extend(budget, course, [side])?)
    }

    /// Lists the crossings of a reduced course, each with the shifts next to its own.
    pub fn crossings(
        &self,
        budget: &Budget,
        course: &[Side],
        all: &mut Vec<Window>,
    ) -> Result<(), Stop> {
        all.clear();
        for (place, _) in course.iter().enumerate().filter(|&(_, &side)| self.has(side)) {
            budget.push(all, Window { place, shifts: -1..=1, settled: 0 })?;
            budget.tick(1)?;
        }
        Ok(())
    }

    /// Finds the windows of a reduced course, at genus 2 or more.
    pub fn windows(
        &self,
        effort: &Effort<'_>,
        walls: &Walls<'_>,
        (course, closed): (&[Side], bool),
        windows: &mut Vec<Window>,
        Spare { sides: scratch, .. }: &mut Spare,
    ) -> Result<(), Halt> {
        self.crossings(effort.budget, course, windows)?;
        let count = windows.len();
        for index in 0..count {
            let place = windows[index].place;
            let previous = index.checked_sub(1).or(closed.then(|| count - 1));
            let following = Some(index + 1).filter(|&next| next < count).or(closed.then_some(0));
            let [previous, following] = [previous, following].map(|at| Some(windows[at?].place));
            let behind = match previous {
                Some(at) if at >= place => &course[at + 1..],
                _ => &course[previous.map_or(0, |at| at + 1)..place],
            };
            let ahead =
                &course[place + 1..following.filter(|&at| at > place).unwrap_or(course.len())];
            let [before, after] = self.rounds(course[place]);
            let far = |at: Option<usize>, end: usize| {
                at.map_or(&[][..], |at| self.rounds(course[at])[end])
            };

            // Feet are counted in walls, in the direction in which shifts grow.
            let back = behind.iter().rev().map(|&side| walls.twin(side));
            let first = feet(effort, walls, back, [before, far(previous, 1)], scratch)?;
            let [low, high] =
                feet(effort, walls, ahead.iter().copied(), [after, far(following, 0)], scratch)?;
            let sides = [(first, before.len() as i64), ([-high, -low], after.len() as i64)];
            let floor = |walls: i64, round: i64| walls.div_euclid(round);
            let least = sides.map(|([low, _], round)| -floor(-low, round) - 1);
            let most = sides.map(|([_, high], round)| floor(high, round) + 1);
            windows[index].shifts = least[0].min(least[1])..=most[0].max(most[1]);
            // Shifts through the other side run the other way.
            windows[index].settled = if course[place] == self.sides[0] {
                floor(sides[1].0[0], sides[1].1)
            } else {
                -floor(-sides[0].0[1], sides[0].1)
            };
        }
        Ok(())
    }

    /// Moves each crossing of a closed course to its settled shift, which makes the course canonical.
    ///
    /// Two such courses that cross the same lines take the same walls, except perhaps at the first and
    /// the last of those lines. So they change sides at most once, and cross no more with the hub as
    /// a puncture than they do without.
    pub fn settle(
        &self,
        effort: &Effort<'_>,
        walls: &Walls<'_>,
        windows: &[Window],
        course: &mut Vec<Side>,
        Spare { sides: given, .. }: &mut Spare,
    ) -> Result<(), Halt> {
        core::mem::swap(given, course);
        course.clear();
        for (index, window) in windows.iter().enumerate() {
            let next = windows.get(index + 1);
            let between = &given[window.place + 1..next.map_or(given.len(), |next| next.place)];
            let (side, next) = (given[window.place], next.unwrap_or(&windows[0]));
            let leave = power(walls, self.rounds(side)[1], window.settled);
            let arrive = power(walls, self.rounds(given[next.place])[0], next.settled);
            effort.spend(leave.len() + between.len() + arrive.len() + 1)?;
            let sides =
                [side].into_iter().chain(leave).chain(between.iter().copied()).chain(arrive);
            walls.extend(effort.budget, course, sides)?;
        }
        Ok(())
    }
}

/// A round, taken so many times; backwards if that is negative.
pub(super) fn power<'a>(
    walls: &'a Walls<'_>,
    round: &'a [Side],
    laps: i64,
) -> impl ExactSizeIterator<Item = Side> {
    (0..round.len().saturating_mul(laps.unsigned_abs() as usize)).map(move |index| {
        let index = index % round.len();
        if laps > 0 { round[index] } else { walls.twin(round[round.len() - 1 - index]) }
    })
}

/// For how many walls a course follows laps of a round; negative if it does so backwards.
fn foot(walls: &Walls<'_>, course: impl Iterator<Item = Side> + Clone, round: &[Side]) -> i64 {
    let [forth, back] = [1, -1].map(|way| {
        let laps = power(walls, round, way * i64::from(i32::MAX));
        course.clone().zip(laps).take_while(|(side, along)| side == along).count() as i64
    });
    forth - back
}

/// The least and the greatest foot of a course on the line of the round `near`, over all its shifts
/// on the line of `far`. They differ if the two lines have a wall in common.
fn feet(
    effort: &Effort<'_>,
    walls: &Walls<'_>,
    course: impl ExactSizeIterator<Item = Side> + Clone,
    [near, far]: [&[Side]; 2],
    scratch: &mut Vec<Side>,
) -> Result<[i64; 2], Halt> {
    let (laps, mut feet) = ((course.len() + 2).div_ceil(far.len().max(1)) as i64, [0; 2]);
    for (way, found) in [1, -1].into_iter().zip(&mut feet) {
        scratch.clear();
        let onward = power(walls, far, way * laps);
        effort.spend(course.len() + onward.len() + 1)?;
        walls.extend(effort.budget, scratch, course.clone().chain(onward))?;
        *found = foot(walls, scratch.iter().copied(), near);
    }
    Ok([feet[0].min(feet[1]), feet[0].max(feet[1])])
}
