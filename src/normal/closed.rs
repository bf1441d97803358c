//! Simple curves of any length on a closed surface.
//!
//! A curve has normal coordinates on a triangulation with one vertex, but they change when it is
//! **pushed** over the vertex. Let the vertex have degree d. A **run** is a longest stretch in which the
//! strand nearest to the vertex goes round it. Pushing a run over k edges makes it cross the other d − k.
//!
//! ```text
//!        ╲ ╭─│─╮ ╱                ╲  │  ╱
//!     ────╲╯ │ ╰╱────    →     ──╮ ╲ │ ╱ ╭──
//!       ─────●─────              ─│──●──│─
//!          ╱ │ ╲                  ╰╱─│─╲╯
//! ```
//!
//! The long curve is kept **reduced**: no run is longer than d/2 + 1. This is Dehn's algorithm, on whole
//! bundles of parallel strands at once. It keeps the curve near its geodesic, so a twist leaves little
//! to reduce. With the threshold at d/2, pushes could chase each other along a spiral, one for each turn.
//!
//! A short curve is then brought to minimal position with it. If the two cross more often than they
//! must, some bigon holds the vertex. The long curve takes at most d/2 + 1 of the edges round that
//! bigon, so the short one has a run of at least d/2 − 1 there, and pushing it saves crossings. Once no
//! such push does, the count with the vertex as a puncture is the count on the closed surface.
//!
//! A twist is made along that position of its axis. So however high the power, its spiral does not
//! wind in to the vertex and out again.

use alloc::vec::Vec;
use core::mem::swap;

use super::{
    Axis, Follower, Multicurve, Triangles, Twister,
    flips::{Flips, is_empty_corner},
    forecast::{FORECAST_FROM, foresee},
};
use crate::base::{
    budget::Budget,
    error::{Error, Stop},
};
use crate::big::{Integer, Natural, compare};
use crate::map::{orbit, twin};
use crate::twist::Letter;

/// A simple curve to twist along, as it is when reduced.
pub(crate) struct ClosedAxis {
    weights: Vec<Natural>,
    axis: Axis,
    /// Whether it has a run that a bigon with a reduced curve could hold.
    may_move: bool,
}

/// It starts after the empty corner of the step `before`, and crosses `len` edges.
#[derive(Clone, Copy)]
struct Run {
    before: u32,
    len: usize,
}

/// Moves connected simple curves on a triangulation with one vertex.
pub(crate) struct ClosedTwister<'a> {
    budget: &'a Budget<'a>,
    triangles: &'a Triangles,
    twister: Twister,
    follower: Follower,
    flips: Flips,
    spare: [Natural; 3],
    runs: Vec<Run>,
    /// For each half-edge, what a push adds to the crossings near its origin.
    changes: Vec<i8>,
    walk: Vec<u32>,
    /// The short curve in its best position so far and in one on trial, with their crossings.
    best: (Multicurve<'a>, Natural),
    trial: (Multicurve<'a>, Natural),
}

impl<'a> ClosedTwister<'a> {
    pub fn new(budget: &'a Budget<'a>, triangles: &'a Triangles) -> Result<Self, Stop> {
        let empty = || Ok((Multicurve::small(budget, triangles, |_| 0)?, Natural::default()));
        Ok(Self {
            budget,
            triangles,
            twister: Twister::default(),
            follower: Follower::default(),
            flips: Flips::default(),
            spare: Default::default(),
            runs: Vec::new(),
            changes: budget.filled(2 * triangles.edges(), 0)?,
            walk: Vec::new(),
            best: empty()?,
            trial: empty()?,
        })
    }

    /// Prepares a curve of at most [`MAX_STEPS`](crate::limits::MAX_STEPS) steps as an axis.
    pub fn axis(&mut self, mut curve: Multicurve<'a>) -> Result<ClosedAxis, Error> {
        self.reduce(&mut curve)?;
        let may_move = self.runs.iter().any(|run| self.may_bound_bigon(run));
        Ok(ClosedAxis { axis: Axis::new(self.budget, &curve)?, weights: curve.weights, may_move })
    }

    /// Twists a curve by each letter in turn, and leaves it reduced. Once it is long, the letters that
    /// are left are refused if they would take it beyond the limit without any push.
    pub fn apply(
        &mut self,
        curve: &mut Multicurve<'a>,
        axes: &[ClosedAxis],
        mut letters: impl Iterator<Item = Letter> + Clone,
    ) -> Result<(), Error> {
        self.reduce(curve)?;
        let mut watched = FORECAST_FROM;
        while let Some(Letter { generator, power }) = letters.next() {
            let (budget, given) = (self.budget, &axes[generator as usize]);
            let has_moved = given.may_move && self.remove_bigons(curve, &given.weights)?;
            let moved = has_moved.then(|| Axis::new(budget, &self.best.0)).transpose()?;
            let axis = moved.as_ref().unwrap_or(&given.axis);
            self.twister.twist(budget, curve, axis, power < 0, Integer::from(power).limbs())?;
            moved.into_iter().for_each(|axis| axis.free(budget));
            self.reduce(curve)?;
            if curve.bits() > watched {
                foresee(budget, curve, letters.clone(), |curve, Letter { generator, power }| {
                    let (axis, turns) = (&axes[generator as usize].axis, Integer::from(power));
                    self.twister.twist(budget, curve, axis, power < 0, turns.limbs())
                })?;
                watched = 4 * curve.bits();
            }
        }
        Ok(())
    }

    /// The fewest crossings between a reduced curve and a short one.
    pub fn count(
        &mut self,
        curve: &Multicurve<'a>,
        mut short: Multicurve<'a>,
    ) -> Result<Natural, Error> {
        self.reduce(&mut short)?;
        self.remove_bigons(curve, &short.weights)?;
        Ok(core::mem::take(&mut self.best.1))
    }

    /// Whether `map`, which leaves curves reduced, takes every curve of a filling set to itself. It is
    /// then periodic.
    ///
    /// The curves are those beside the edges and beside their flips. A curve that misses those beside
    /// all edges is itself one of them, and so crosses the one beside the flip of its edge.
    pub fn fixes_filling_curves(
        &mut self,
        mut map: impl FnMut(&mut Self, &mut Multicurve<'a>) -> Result<(), Error>,
    ) -> Result<bool, Error> {
        let (budget, triangles) = (self.budget, self.triangles);
        let empty = || Multicurve::small(budget, triangles, |_| 0);
        let (mut curve, mut image) = (empty()?, empty()?);
        for half_edge in 0..2 * triangles.edges() as u32 {
            self.flips.reset(budget, triangles)?;
            curve.weights.iter_mut().for_each(Natural::set_zero);
            if half_edge % 2 == 1 {
                self.flips.flip(budget, half_edge, &mut curve.weights, &mut self.twister)?;
            }
            for step in beside_edge(half_edge, |step| self.flips.left(step)) {
                curve.weights[step as usize / 2].add(budget, &[1])?;
            }
            self.flips.backward(budget, &mut curve.weights, &mut self.twister)?;
            self.reduce(&mut curve)?;
            image.set(budget, &curve.weights)?;
            map(self, &mut image)?;
            if !self.are_isotopic(&image, &curve)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether two reduced curves are the same on the closed surface. Once disjoint they then bound
    /// an annulus, and if the vertex is inside it, one push takes it out.
    fn are_isotopic(
        &mut self,
        curve: &Multicurve<'a>,
        short: &Multicurve<'a>,
    ) -> Result<bool, Error> {
        self.remove_bigons(curve, &short.weights)?;
        let mut is_same = self.best.0.weights == curve.weights;
        for index in 0..self.runs.len() {
            if !is_same && self.best.1.is_zero() {
                self.try_push(self.runs[index], 1)?;
                is_same = self.trial.0.weights == curve.weights;
            }
        }
        Ok(is_same)
    }

    /// Pushes runs that are too long, and leaves the remaining ones in `self.runs`.
    fn reduce(&mut self, curve: &mut Multicurve<'a>) -> Result<(), Error> {
        loop {
            find_runs(self.budget, curve, &mut self.runs, &mut self.spare[0])?;
            match self.runs.iter().find(|run| run.len > self.triangles.edges() + 1) {
                Some(&run) => self.push(&mut curve.weights, run, None)?,
                None => return Ok(()),
            }
        }
    }

    /// On the torus, where d is 6, simple curves make no bigon round the vertex.
    fn may_bound_bigon(&self, run: &Run) -> bool {
        self.triangles.edges() > 3 && run.len + 1 >= self.triangles.edges()
    }

    /// Sets `self.best` to a minimal position of the short curve, and `self.runs` to its runs.
    /// Returns whether it has moved.
    fn remove_bigons(&mut self, curve: &Multicurve<'a>, short: &[Natural]) -> Result<bool, Error> {
        self.trial.0.set(self.budget, short)?;
        self.count_trial(curve)?;
        // Pushing twice as many strands each time gets through a spiral of the short curve quickly.
        let (mut has_moved, mut strands) = (false, 1_u64);
        'improved: loop {
            swap(&mut self.best, &mut self.trial);
            find_runs(self.budget, &self.best.0, &mut self.runs, &mut self.spare[0])?;
            loop {
                for index in 0..self.runs.len() {
                    if self.may_bound_bigon(&self.runs[index]) {
                        self.try_push(self.runs[index], strands)?;
                        self.count_trial(curve)?;
                        if compare(&self.trial.1, &self.best.1).is_lt() {
                            (has_moved, strands) = (true, strands.saturating_mul(2));
                            continue 'improved;
                        }
                    }
                }
                if core::mem::replace(&mut strands, 1) == 1 {
                    return Ok(has_moved);
                }
            }
        }
    }

    /// Sets the curve on trial to the best one, after a push of at most so many strands.
    fn try_push(&mut self, run: Run, strands: u64) -> Result<(), Error> {
        self.trial.0.set(self.budget, &self.best.0.weights)?;
        let mut weights = core::mem::take(&mut self.trial.0.weights);
        let pushed = self.push(&mut weights, run, Some(strands));
        self.trial.0.weights = weights;
        pushed
    }

    fn count_trial(&mut self, curve: &Multicurve<'a>) -> Result<(), Stop> {
        self.walk.clear();
        self.trial.0.trace().try_for_each(|(step, _)| {
            self.budget.tick(1)?;
            self.budget.push(&mut self.walk, step)
        })?;
        self.follower.curve(self.budget, curve, &self.walk, &mut self.trial.1)
    }

    /// Pushes the strands of a run, from the inside, until the run breaks or `most` are done.
    fn push(
        &mut self,
        weights: &mut Vec<Natural>,
        Run { mut before, mut len }: Run,
        most: Option<u64>,
    ) -> Result<(), Error> {
        let Self { budget, flips, twister, spare, changes, .. } = self;
        flips.reset(budget, self.triangles)?;
        // A run over all edges is the tip of a finger, which retracts after the push. Flipping the
        // edges that the finger crosses splits the empty corner, until both halves are empty.
        while len == changes.len() {
            let far = flips.next[before as usize];
            flips.flip(budget, far, weights, twister)?;
            let mut is_empty =
                |step| is_empty_corner(budget, &flips.next, weights, step, &mut spare[0]);
            if is_empty(twin(far))? {
                len -= usize::from(is_empty(before)?);
                before = twin(far);
            }
        }
        let round = || orbit(flips.left(before), |step| flips.left(step));
        for (place, step) in round().enumerate() {
            changes[step as usize] = if place < len { -1 } else { 1 };
        }
        // A curve that runs beside an edge goes to its other side, and does not cross it.
        if round().nth(len) == Some(twin(before)) {
            (changes[before as usize], changes[twin(before) as usize]) = (0, 0);
        }
        let change = |side: u32| changes[side as usize] + changes[twin(side) as usize];

        // Each push takes the same number of strands from a corner, and the first to run out ends it.
        let [pushes, corner, allowed] = spare;
        pushes.set(budget, most.as_slice())?;
        for step in round().take(len - 1) {
            let sides @ [_, left, far] = [step, flips.left(step), flips.next[step as usize]];
            let loss @ 1.. = (change(far) - change(step) - change(left)) / 2 else { continue };
            let [here, left, far] = sides.map(|side| &weights[side as usize / 2]);
            corner.set(budget, here)?;
            corner.add(budget, left)?;
            corner.subtract(far);
            corner.divide(budget, &[2 * loss as u64], allowed)?;
            if pushes.is_zero() || compare(allowed, pushes).is_lt() {
                swap(allowed, pushes);
            }
        }
        debug_assert!(!pushes.is_zero());
        corner.set(budget, pushes)?;
        corner.add(budget, pushes)?;
        for (edge, weight) in (0..).zip(weights.iter_mut()) {
            match change(2 * edge) {
                ..0 => weight.subtract(corner),
                0 => {}
                1.. => weight.add(budget, corner)?,
            }
        }
        budget.tick(weights.len() * corner.len())?;
        flips.backward(budget, weights, twister)
    }
}

/// The steps of the curve that runs beside an edge, on the left of this half-edge.
fn beside_edge(half_edge: u32, left: impl Fn(u32) -> u32) -> impl Iterator<Item = u32> {
    orbit(half_edge, left).skip(1).take_while(move |&step| step != twin(half_edge))
}

/// Sets `runs` to those that turn at least once.
fn find_runs(
    budget: &Budget,
    curve: &Multicurve<'_>,
    runs: &mut Vec<Run>,
    spare: &mut Natural,
) -> Result<(), Stop> {
    let (triangles, mut before_first) = (curve.triangles, 0);
    runs.clear();
    for step in triangles.round_puncture(0) {
        *runs.last_mut().map_or(&mut before_first, |run| &mut run.len) += 1;
        if is_empty_corner(budget, &triangles.0.next, &curve.weights, step, spare)? {
            runs.pop_if(|run| run.len == 1);
            budget.push(runs, Run { before: step, len: 0 })?;
        }
    }
    runs.last_mut().into_iter().for_each(|run| run.len += before_first);
    runs.pop_if(|run| run.len == 1);
    Ok(())
}

impl Multicurve<'_> {
    pub(super) fn set(&mut self, budget: &Budget, weights: &[Natural]) -> Result<(), Stop> {
        budget.tick(weights.len())?;
        self.weights.iter_mut().zip(weights).try_for_each(|(own, new)| own.set(budget, new))
    }
}
