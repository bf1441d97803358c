//! Braids from data: the word that moving points of the plane make, and how much it stretches.

mod growth;
mod swaps;
mod wide;

use alloc::{string::String, vec::Vec};

use crate::Workspace;
use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
    limits::{MAX_CURVES, MAX_STEPS},
    text::Text,
};
use swaps::Sweep;

/// A word in half twists on a number of strands, as a rule taken from moving points.
///
/// The letter `i` swaps the strands in the places `i` and `i + 1`, counted from 1 on the left,
/// counter-clockwise. The letter `-i` swaps them clockwise. A letter next to its inverse is left out.
///
/// ```
/// use multicurve::{Braid, Workspace};
///
/// // Two points change places, and the one from the left passes below.
/// let workspace = &mut Workspace::new();
/// let positions = [[0., 0.], [2., 0.], [1., -1.], [1., 1.], [2., 0.], [0., 0.]];
/// let braid = Braid::from_trajectories(workspace, &positions, 2)?;
/// assert_eq!((braid.strands(), braid.letters()), (2, &[1][..]));
/// assert_eq!(braid.trajectories(), [0, 1]);
/// assert_eq!(braid.word(workspace)?, "1");
/// # Ok::<(), multicurve::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Braid {
    trajectories: Vec<u32>,
    letters: Vec<i32>,
}

impl Braid {
    /// The braid of some letters. See [`Self::growth`] for an example.
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) without strands;
    /// [`OutOfRange`](crate::ErrorKind::OutOfRange) for a letter that swaps no two of them.
    pub fn new(workspace: &mut Workspace, letters: &[i32], strands: usize) -> Result<Self, Error> {
        workspace.run(|budget, _| {
            let mut braid = Self { trajectories: numbers(budget, strands)?, letters: Vec::new() };
            budget.reserve(&mut braid.letters, letters.len().min(MAX_STEPS))?;
            for (step, &letter) in letters.iter().enumerate() {
                if !(1..strands).contains(&(letter.unsigned_abs() as usize)) {
                    refuse!(
                        OutOfRange at { step },
                        "letter {step} is {letter}, which swaps no two of {strands} strands"
                    );
                }
                append(budget, &mut braid.letters, letter)?;
            }
            Ok(braid)
        })
    }

    /// The braid of `strands` points that move in straight lines from one sample to the next.
    /// `positions` has all the points of the first sample, then all of the second, and so on. See
    /// [`Braid`] for an example.
    ///
    /// The strands are ordered by x, and then by y. The braid is exact for the given numbers, also
    /// where several points are in line. It takes O(log `strands`) time for each swap.
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if two points collide, if a coordinate
    /// is not finite, or unless there is a whole number of samples, and at least one. The
    /// [place](crate::Place) has a trajectory as its `curve`, and the sample as its `step`.
    pub fn from_trajectories(
        workspace: &mut Workspace,
        positions: &[[f64; 2]],
        strands: usize,
    ) -> Result<Self, Error> {
        let count = positions.len();
        if count == 0 || !count.is_multiple_of(strands) {
            refuse!(InvalidArgument, "{count} positions are not one or more samples of {strands}");
        }
        workspace.run(|budget, _| {
            let names = numbers(budget, strands)?;
            let mut sweep = Sweep::new(budget, &names, "sample")?;
            for (sample, points) in positions.chunks(strands).enumerate() {
                sweep.advance(sample as f64, points)?;
            }
            Ok(sweep.finish())
        })
    }

    /// As [`Self::from_trajectories`], from three columns of a table. Each row says where one
    /// trajectory is at one time. Rows may come in any order, and trajectories may have any numbers.
    ///
    /// ```
    /// use multicurve::{Braid, Workspace};
    ///
    /// let (times, trajectories) = ([0., 0.5, 0., 0.5], [7, 7, 4, 4]);
    /// let positions = [[0., 0.], [2., 1.], [1., 0.], [1., 0.]];
    /// let braid = Braid::from_table(&mut Workspace::new(), &times, &trajectories, &positions)?;
    /// assert_eq!((braid.letters(), braid.trajectories()), (&[-1][..], &[7, 4][..]));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Self::from_trajectories`]; also if the columns differ in length, if a time is not
    /// finite, or unless each trajectory has exactly one row for each time.
    pub fn from_table(
        workspace: &mut Workspace,
        times: &[f64],
        trajectories: &[u32],
        positions: &[[f64; 2]],
    ) -> Result<Self, Error> {
        let lengths @ [count, ..] = [times.len(), trajectories.len(), positions.len()];
        if lengths != [count; 3] {
            refuse!(InvalidArgument, "the columns of the table differ in length: {lengths:?}");
        }
        workspace.run(|budget, _| {
            let mut rows = budget.with_capacity(count)?;
            for (point, (&time, &name)) in times.iter().zip(trajectories).enumerate() {
                if !time.is_finite() {
                    refuse!(InvalidArgument at { point }, "row {point} has the time {time}");
                }
                // Adding zero makes −0 the same time as 0.
                rows.push((time + 0.0, name, positions[point]));
                budget.tick(1)?;
            }
            budget.sort_by(&mut rows, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)))?;
            let mut names = budget.copied(trajectories)?;
            budget.sort(&mut names)?;
            names.dedup();
            check_strands(names.len())?;

            let mut sweep = Sweep::new(budget, &names, "time")?;
            let mut points = budget.with_capacity(names.len())?;
            for (step, sample) in rows.chunk_by(|a, b| a.0 == b.0).enumerate() {
                let time = sample[0].0;
                if let Some(&[(_, curve, _), _]) = sample.array_windows().find(|[a, b]| a.1 == b.1)
                {
                    refuse!(
                        InvalidArgument at { curve, step },
                        "trajectory {curve} has two rows for time {time}"
                    );
                }
                let present = sample.iter().zip(&names).take_while(|(row, name)| row.1 == **name);
                if let Some(&curve) = names.get(present.count()) {
                    refuse!(
                        InvalidArgument at { curve, step },
                        "trajectory {curve} has no row for time {time}; interpolate all \
                         trajectories to the same times, or leave out those with gaps"
                    );
                }
                points.clear();
                points.extend(sample.iter().map(|row| row.2));
                sweep.advance(time, &points)?;
            }
            Ok(sweep.finish())
        })
    }

    /// The number of strands.
    pub fn strands(&self) -> usize {
        self.trajectories.len()
    }

    /// The letters, in the order of time.
    pub fn letters(&self) -> &[i32] {
        &self.letters
    }

    /// The trajectory that starts in each place, from left to right.
    pub fn trajectories(&self) -> &[u32] {
        &self.trajectories
    }

    /// The letters as a word for the [disc](crate::Surface::disc) with as many punctures, such as
    /// `1 -2`. See [`Braid`] for an example.
    ///
    /// # Errors
    ///
    /// Those of the workspace.
    pub fn word(&self, workspace: &mut Workspace) -> Result<String, Error> {
        workspace.run(|budget, _| {
            let mut text = Text::new(budget);
            for (place, letter) in self.letters.iter().enumerate() {
                write!(text, "{}{letter}", if place == 0 { "" } else { " " })?;
                budget.tick(1)?;
            }
            Ok(text.finish())
        })
    }

    /// The natural logarithm of the factor by which the braid stretches lines, in time linear in its
    /// letters and in the `iterations`.
    ///
    /// The lines start upright, one between each two neighbouring strands. Their length is how often
    /// they must cross the level line through the strands. The braid is applied `iterations` times,
    /// and the factor is that of the last time. So with 1 it measures the motion as it was, and with
    /// more it tends to the entropy of a pseudo-Anosov braid.
    ///
    /// ```
    /// use multicurve::{Braid, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let braid = Braid::new(workspace, &[1, -2], 3)?;
    /// assert!((braid.growth(workspace, 30)?.exp() - 2.618034).abs() < 1e-6);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for no iterations;
    /// [`TooLarge`](crate::ErrorKind::TooLarge) if the braid undoes so much of its own stretching
    /// that rounding would decide the answer.
    pub fn growth(&self, workspace: &mut Workspace, iterations: u32) -> Result<f64, Error> {
        if iterations == 0 {
            refuse!(InvalidArgument, "the growth of a braid needs at least one iteration");
        }
        workspace.run(|budget, _| growth::growth(budget, self, iterations))
    }
}

fn check_strands(strands: usize) -> Result<(), Error> {
    if strands == 0 {
        refuse!(InvalidArgument, "a braid needs at least one strand");
    }
    if strands > MAX_CURVES {
        refuse!(TooLarge, "{strands} strands are beyond the limit of {MAX_CURVES}");
    }
    Ok(())
}

/// The numbers of so many strands, from 0.
fn numbers(budget: &Budget, strands: usize) -> Result<Vec<u32>, Error> {
    check_strands(strands)?;
    let mut numbers = budget.with_capacity(strands)?;
    for number in 0..strands as u32 {
        numbers.push(number);
        budget.tick(1)?;
    }
    Ok(numbers)
}

/// Adds a letter to a word, or cancels the last one.
fn append(budget: &Budget, letters: &mut Vec<i32>, letter: i32) -> Result<(), Stop> {
    if letters.pop_if(|last| *last == -letter).is_none() {
        if letters.len() == MAX_STEPS {
            return Err(Stop::TooManySteps);
        }
        budget.push(letters, letter)?;
    }
    budget.tick(1)
}
