//! Which cuts a shortest walk may cross, on a closed component.
//!
//! With holes, the copies of the polygon in the universal cover are joined like a tree, so a class
//! has one crossing sequence without spurs. On a closed component they also surround each lift of the
//! basepoint, and a walk may pass that on either side. A class then has infinitely many sequences.
//! This file narrows them down to a finite family that holds a shortest walk.
//!
//! # Lines
//!
//! The basepoint is put on a shortest cycle that does not separate. The shortest cut is then such a
//! cycle too: the homological **systole**. Its lifts are disjoint lines, and each is a shortest path
//! between any two of its points. So a shortest walk need not cross a line and come back, since it
//! could follow the line instead. It crosses just the lines that part its ends, once each.
//!
//! Every lift of the basepoint is on a line. Between the lines there is thus nothing to go round, and
//! the polygons there do form a tree. All that is left to choose is where to cross each line.
//!
//! # Shifts
//!
//! A line goes round the systole again and again, and the lifts of the basepoint divide it into laps.
//! The **shift** of a crossing is the lap that it uses, counted from the one in the given sequence.
//!
//! ```text
//!         ╲ │ ╱       ╲ │ ╱       ╲ │ ╱        ○ a lift of the basepoint, with the cuts that end there
//!     ━━━━━━○━━━━━━━━━━━○━━━━━━━━━━━○━━━━━━    ━ a line
//!      −1   │     0     │     1     │    2     the shifts
//! ```
//!
//! To get from one lap to the next without crossing the line, a walk crosses the cuts that end at the
//! basepoint on its side. That list is the same at every lap: the **period** of that side. So a
//! crossing s can be replaced by beforeᵐ · s · afterᵐ, which walks m laps along the near side, crosses
//! at shift m, and walks back along the far side.
//!
//! # Windows
//!
//! Follow the sequence away from a crossing, forwards or backwards. It may stay beside the line for a
//! while, but once it has left, the tree gives no other way back. The place where it leaves is its
//! **projection** on the line. A crossing has one on each side.
//!
//! No shortest walk needs to cross a whole period beyond both projections. To get there and back, it
//! would cross some cut and the next lift of that cut, on both sides of the line. Between those two
//! lifts it takes no less than the way along the cut to the same distance from the line, or else the
//! cut would not be the shortest across its closed curve (see [`schema`](super::schema)). So the part
//! of the walk beyond them can be moved back by one lap, at no cost. The shifts that are left are the
//! **window** of the crossing.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::effort::{Effort, Halt};
use super::schema::{Schema, Side};
use crate::base::{budget::Budget, error::Stop};
use crate::map::{Ribbon, orbit};

/// The shortest cut of a closed component.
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
    /// The lap that holds the projection on one fixed side of the line. Each sequence of the class
    /// finds the same lap of the cover, whichever way it crosses.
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
            // The cuts round the basepoint, from one end of the systole until its other end.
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

    /// Removes from a sequence the pairs of crossings that go over a line and back. It is then
    /// **reduced**. A `closed` one that still crosses the systole is turned to start with a crossing.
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
        // The first crossing of a closed sequence may still cancel with the last. So take the sides up
        // to the first crossing off the front, and append them again. If that crossing survives, no
        // pair is left. Otherwise try the next.
        //
        // Removing them from the front each time would be quadratic, so they stay before `start`.
        // Cancelling cannot eat into them while a later crossing stands in the way.
        let (mut first, mut start) = (0, 0);
        while let Some(&place) = places.get(first) {
            let crossings = places.len() - first;
            given.clear();
            effort.budget.extend(given, &sequence[start..=place])?;
            (first, start) = (first + 1, place + 1);
            if crossings == 1 {
                // None does now.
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
        // Suppose that the last crossing of the systole went the other way. The two are of the same
        // line exactly if the walk has stayed beside it for some whole laps. It can then go those laps
        // on the side where it came from, and cross not at all.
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

    /// Lists the crossings of the systole in a reduced sequence, each with the window −1 to 1.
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

    /// Finds the windows of a reduced sequence, at genus 2 or more. On a torus all lines are parallel,
    /// and no walk ever leaves the side of one but by crossing the next.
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
            // The sides `behind` lead here from the previous line, and those `ahead` on to the next.
            // A closed sequence starts with a crossing, so it wraps round only behind that.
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

            // Projections are counted in cuts, in the direction in which shifts grow. The period after
            // a crossing runs against that direction, so those ahead change sign.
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
            // The window ends just short of a whole period beyond the outermost projections.
            let whole = |cuts: i64, period: i64| cuts.div_euclid(period);
            let least = sides.map(|([low, _], period)| -whole(-low, period) - 1);
            let most = sides.map(|([_, high], period)| whole(high, period) + 1);
            windows[index].shifts = least[0].min(least[1])..=most[0].max(most[1]);
            // The fixed side of the line lies ahead of a crossing through `sides[0]`, and behind one
            // through its twin. That one also counts its shifts the other way, so it rounds up.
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
    /// The lanes of the sequences decide ties between walks, and lanes treat the basepoint as a
    /// puncture. Two sequences that passed it on different sides for no reason would seem to cross.
    ///
    /// A canonical shift depends only on the line and on its neighbour on the fixed side. So two walks
    /// that cross the same run of lines cross the same cuts, except perhaps at the first and the last
    /// of those lines. They then change sides at most once, as they would without the puncture.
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

/// The least and the greatest projection of a sequence that leads from the line with the period `near`
/// to the one with the period `far`. That is empty if the sequence leads to an end of a path.
///
/// The shift at the far line is not known yet, and it matters if some cut touches both lines. So the
/// sequence is continued along the far line in each direction, far enough to undo all of it.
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
