//! Crossing sequences on a closed component, where a walk can pass the basepoint on either side.
//!
//! The basepoint is put on a shortest cycle that does not separate. The shortest cut is then such a
//! cycle too: the homological **systole**. Its lifts are disjoint shortest lines in the universal
//! cover, so a shortest walk crosses only those that separate its ends, and between two of them the
//! copies of the polygon form a tree. A line goes round the systole again and again. What is left
//! to choose is the **shift** of each crossing: in which of those laps it is.
//!
//! ```text
//!         ╲ │ ╱     ╲ │ ╱     ╲ │ ╱       To go along one side of a line from one shift to the
//!     ━━━━━━○━━━━━━━━━○━━━━━━━━━━○━━━━━    next, one crosses a **period** of cuts. A crossing s is
//!        −1 │    0    │    1    │  2      homotopic to beforeᵐ · s · afterᵐ, at shift m.
//! ```
//!
//! On each side of a line, the rest of the sequence leaves the polygons along the line at its
//! **projection**. No shortest walk needs to go a whole period beyond both projections. It would
//! cross a cut and the next lift of that cut, on both sides of the line. A path between those two
//! lifts is no shorter than the way along the cut to the same height, or else the cut would not be
//! the shortest across its closed curve (see [`schema`](super::schema)). So the part beyond them
//! can be moved back by one shift. This leaves a finite **window** of shifts for each crossing.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::effort::{Effort, Halt};
use super::schema::{Schema, Side};
use crate::base::{budget::Budget, error::Stop};
use crate::map::{Ribbon, orbit};

pub(super) struct Systole {
    /// The two sides of the polygon that it makes.
    sides: [Side; 2],
    /// The period that follows a crossing through each of `sides`.
    periods: [Vec<Side>; 2],
}

/// A crossing of the systole, and the shifts that it may need.
pub(super) struct Window {
    /// Its index in the sequence.
    pub place: usize,
    pub shifts: RangeInclusive<i64>,
    /// The shift of the projection on one fixed side of the line, which depends only on the class.
    canonical: i64,
}

/// Scratch memory for rewriting sequences.
#[derive(Default)]
pub(super) struct Rewriting {
    sides: Vec<Side>,
    /// Where the sequence that is being reduced crosses the systole.
    places: Vec<usize>,
}

impl Systole {
    /// The systole of the closed component that has this side.
    pub fn new(budget: &Budget, schema: &Schema<'_>, side: Side) -> Result<Self, Stop> {
        let shortest = schema.polygon(side).min_by_key(|&side| schema.length[side as usize]);
        let first = shortest.unwrap_or(side);
        let (sides, mut periods) = ([first, schema.twin(first)], [Vec::new(), Vec::new()]);
        for (side, period) in sides.into_iter().zip(&mut periods) {
            let rotation = orbit(side, |side| schema.after(schema.twin(side))).skip(1);
            let mut until_back = rotation.take_while(|&other| other != schema.twin(side));
            until_back.try_for_each(|side| budget.push(period, side))?;
        }
        Ok(Self { sides, periods })
    }

    pub fn first_side(&self) -> Side {
        self.sides[0]
    }

    pub fn has(&self, side: Side) -> bool {
        self.sides.contains(&side)
    }

    /// The periods before and after a crossing.
    pub fn periods(&self, side: Side) -> [&[Side]; 2] {
        let after = usize::from(side != self.sides[0]);
        [&self.periods[1 - after], &self.periods[after]]
    }

    /// Removes from a sequence the pairs of crossings that go over a line and back. A `closed`
    /// sequence that still crosses the systole then starts with a crossing.
    pub fn reduce(
        &self,
        effort: &Effort<'_>,
        schema: &Schema<'_>,
        sequence: &mut Vec<Side>,
        closed: bool,
        Rewriting { sides: given, places }: &mut Rewriting,
    ) -> Result<(), Halt> {
        core::mem::swap(given, sequence);
        sequence.clear();
        places.clear();
        given.iter().try_for_each(|&side| self.take(effort, schema, side, sequence, places))?;
        if !closed {
            return Ok(());
        }
        // Move the start of the sequence to its end, until a crossing survives that. What has been
        // moved stays before `start` for now. It ends with a crossing, so no spur reaches into it.
        let (mut first, mut start) = (0, 0);
        while let Some(&place) = places.get(first) {
            let crossings = places.len() - first;
            given.clear();
            effort.budget.extend(given, &sequence[start..=place])?;
            (first, start) = (first + 1, place + 1);
            if crossings == 1 {
                sequence.drain(..start);
                places.clear();
                (first, start) = (0, 0);
            }
            given.iter().try_for_each(|&side| self.take(effort, schema, side, sequence, places))?;
            if places.len() - first == crossings {
                sequence.drain(..start);
                sequence.rotate_right(1);
                return Ok(());
            }
        }
        sequence.drain(..start);
        schema.close(sequence);
        Ok(())
    }

    /// Appends a side to a reduced sequence, whose crossings of the systole are at `places`.
    fn take(
        &self,
        effort: &Effort<'_>,
        schema: &Schema<'_>,
        side: Side,
        sequence: &mut Vec<Side>,
        places: &mut Vec<usize>,
    ) -> Result<(), Halt> {
        let budget = effort.budget;
        budget.tick(1)?;
        if !self.has(side) {
            return Ok(schema.extend(budget, sequence, [side])?);
        }
        // The last crossing of the systole went the other way. If only whole periods lie between
        // the two, they cross the same line, and a path along the near side of that line replaces
        // both.
        if let Some(&place) = places.last().filter(|&&place| sequence[place] != side) {
            let ([before, after], between) =
                (self.periods(sequence[place]), &sequence[place + 1..]);
            let along = projection(schema, between.iter().copied(), after);
            effort.spend(along.unsigned_abs() as usize + 1)?;
            if along.unsigned_abs() == between.len() as u64 && between.len() % after.len() == 0 {
                let laps = -along / after.len() as i64;
                let other_side = power(schema, before, laps);
                effort.spend(other_side.len())?;
                effort.hold(place.saturating_add(other_side.len()))?;
                sequence.truncate(place);
                places.pop();
                return Ok(schema.extend(budget, sequence, other_side)?);
            }
        }
        budget.push(places, sequence.len())?;
        Ok(schema.extend(budget, sequence, [side])?)
    }

    /// Lists the crossings of a reduced sequence, each with the shifts next to its own.
    pub fn crossings(
        &self,
        budget: &Budget,
        sequence: &[Side],
        all: &mut Vec<Window>,
    ) -> Result<(), Stop> {
        all.clear();
        for (place, _) in sequence.iter().enumerate().filter(|&(_, &side)| self.has(side)) {
            budget.push(all, Window { place, shifts: -1..=1, canonical: 0 })?;
            budget.tick(1)?;
        }
        Ok(())
    }

    /// Finds the windows of a reduced sequence, at genus 2 or more.
    pub fn windows(
        &self,
        effort: &Effort<'_>,
        schema: &Schema<'_>,
        (sequence, closed): (&[Side], bool),
        windows: &mut Vec<Window>,
        Rewriting { sides: scratch, .. }: &mut Rewriting,
    ) -> Result<(), Halt> {
        self.crossings(effort.budget, sequence, windows)?;
        let count = windows.len();
        for index in 0..count {
            let place = windows[index].place;
            let previous = index.checked_sub(1).or(closed.then(|| count - 1));
            let following = Some(index + 1).filter(|&next| next < count).or(closed.then_some(0));
            let [previous, following] = [previous, following].map(|at| Some(windows[at?].place));
            let behind = match previous {
                Some(at) if at >= place => &sequence[at + 1..],
                _ => &sequence[previous.map_or(0, |at| at + 1)..place],
            };
            let ahead =
                &sequence[place + 1..following.filter(|&at| at > place).unwrap_or(sequence.len())];
            let [before, after] = self.periods(sequence[place]);
            let far = |at: Option<usize>, end: usize| {
                at.map_or(&[][..], |at| self.periods(sequence[at])[end])
            };

            // Projections are counted in cuts, in the direction in which shifts grow.
            let back = behind.iter().rev().map(|&side| schema.twin(side));
            let first = projections(effort, schema, back, [before, far(previous, 1)], scratch)?;
            let [low, high] = projections(
                effort,
                schema,
                ahead.iter().copied(),
                [after, far(following, 0)],
                scratch,
            )?;
            let sides = [(first, before.len() as i64), ([-high, -low], after.len() as i64)];
            let whole = |cuts: i64, period: i64| cuts.div_euclid(period);
            let least = sides.map(|([low, _], period)| -whole(-low, period) - 1);
            let most = sides.map(|([_, high], period)| whole(high, period) + 1);
            windows[index].shifts = least[0].min(least[1])..=most[0].max(most[1]);
            // Shifts through the other side run the other way.
            windows[index].canonical = if sequence[place] == self.sides[0] {
                whole(sides[1].0[0], sides[1].1)
            } else {
                -whole(-sides[0].0[1], sides[0].1)
            };
        }
        Ok(())
    }

    /// Moves each crossing of a closed sequence to its canonical shift.
    ///
    /// Two canonical sequences that cross the same lines cross the same cuts, except perhaps at the
    /// first and the last of those lines. So they change sides at most once, and cross no more with
    /// the basepoint as a puncture than they do without.
    pub fn make_canonical(
        &self,
        effort: &Effort<'_>,
        schema: &Schema<'_>,
        windows: &[Window],
        sequence: &mut Vec<Side>,
        Rewriting { sides: given, .. }: &mut Rewriting,
    ) -> Result<(), Halt> {
        core::mem::swap(given, sequence);
        sequence.clear();
        for (index, window) in windows.iter().enumerate() {
            let next = windows.get(index + 1);
            let between = &given[window.place + 1..next.map_or(given.len(), |next| next.place)];
            let (side, next) = (given[window.place], next.unwrap_or(&windows[0]));
            let leave = power(schema, self.periods(side)[1], window.canonical);
            let arrive = power(schema, self.periods(given[next.place])[0], next.canonical);
            effort.spend(leave.len() + between.len() + arrive.len() + 1)?;
            let sides =
                [side].into_iter().chain(leave).chain(between.iter().copied()).chain(arrive);
            schema.extend(effort.budget, sequence, sides)?;
        }
        Ok(())
    }
}

/// The sides of a period, repeated `laps` times. If `laps` is negative, they are crossed backwards.
pub(super) fn power<'a>(
    schema: &'a Schema<'_>,
    period: &'a [Side],
    laps: i64,
) -> impl ExactSizeIterator<Item = Side> {
    (0..period.len().saturating_mul(laps.unsigned_abs() as usize)).map(move |index| {
        let index = index % period.len();
        if laps > 0 { period[index] } else { schema.twin(period[period.len() - 1 - index]) }
    })
}

/// For how many cuts a sequence follows the repetitions of a period; negative if it does so
/// backwards.
fn projection(
    schema: &Schema<'_>,
    sequence: impl Iterator<Item = Side> + Clone,
    period: &[Side],
) -> i64 {
    let [forth, back] = [1, -1].map(|way| {
        let laps = power(schema, period, way * i64::from(i32::MAX));
        sequence.clone().zip(laps).take_while(|(side, along)| side == along).count() as i64
    });
    forth - back
}

/// The least and the greatest projection of a sequence on the line with the period `near`, over all
/// its shifts on the line of `far`. They differ if some cut touches both lines.
fn projections(
    effort: &Effort<'_>,
    schema: &Schema<'_>,
    sequence: impl ExactSizeIterator<Item = Side> + Clone,
    [near, far]: [&[Side]; 2],
    scratch: &mut Vec<Side>,
) -> Result<[i64; 2], Halt> {
    let (laps, mut projections) = ((sequence.len() + 2).div_ceil(far.len().max(1)) as i64, [0; 2]);
    for (way, found) in [1, -1].into_iter().zip(&mut projections) {
        scratch.clear();
        let onward = power(schema, far, way * laps);
        effort.spend(sequence.len() + onward.len() + 1)?;
        schema.extend(effort.budget, scratch, sequence.clone().chain(onward))?;
        *found = projection(schema, scratch.iter().copied(), near);
    }
    Ok([projections[0].min(projections[1]), projections[0].max(projections[1])])
}
