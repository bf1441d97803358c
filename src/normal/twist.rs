//! Twists and half twists of normal coordinates.
//!
//! The new weight of an edge is how often the old multicurve crosses that edge, once the inverse map
//! has moved it. The moved edge is an arc, and gates count its crossings. That takes time by the length
//! of the axis, so a long axis is first made short by flips.

use alloc::vec::Vec;

use super::{
    Follower, Multicurve, Triangles,
    flips::Flips,
    gate::{ENTRY, EXIT, Gate, LEFT, RIGHT, pair},
    multicurve::{check_growth, saturated},
};
use crate::base::{
    boxed::Boxed,
    budget::Budget,
    error::{Error, Stop, refuse},
    limits::MAX_TWIST_STEPS,
    lists::Lists,
};
use crate::big::{Natural, bits};
use crate::map::{Map, twin};

/// A connected simple curve to twist along. A contractible one has no steps.
pub(crate) struct Axis {
    steps: Vec<u32>,
    /// Each step's edge, its place along the even half-edge, and its index, in that order.
    strands: Vec<[u32; 3]>,
    /// For a long curve, the steps are those on another triangulation.
    shortened: Option<Boxed<Shortened>>,
}

struct Shortened {
    flips: Flips,
    triangles: Triangles,
    /// Those of the curve's greatest weight before the flips.
    bits: u64,
}

/// The most steps of an axis that is not worth shortening: the search for each flip looks at every edge.
fn short_enough(triangles: &Triangles) -> usize {
    triangles.edges().saturating_pow(2).clamp(64, MAX_TWIST_STEPS)
}

impl Axis {
    /// From a connected curve of any weight.
    pub fn new(budget: &Budget, curve: &Multicurve<'_>) -> Result<Self, Error> {
        if curve.steps() <= short_enough(curve.triangles) as u64 {
            return Self::along_short(budget, curve);
        }
        let mut flips = Flips::default();
        let mut short = Multicurve::small(budget, curve.triangles, |_| 0)?;
        short.set(budget, &curve.weights)?;
        flips.reset(budget, curve.triangles)?;
        flips.shorten(budget, &mut short.weights, &mut Twister::default())?;
        let triangles = Triangles(Map::new(budget, budget.copied(&flips.next)?, Vec::new())?);
        let axis = Self::along_short(budget, &Multicurve { triangles: &triangles, ..short })?;
        let shortened = budget.boxed(Shortened { flips, triangles, bits: curve.bits() })?;
        Ok(Self { shortened: Some(shortened), ..axis })
    }

    fn along_short(budget: &Budget, curve: &Multicurve<'_>) -> Result<Self, Error> {
        if curve.steps() > MAX_TWIST_STEPS as u64 {
            refuse!(
                TooLarge,
                "even after flips, the curve to twist along crosses the edges more often than the \
                 limit of {MAX_TWIST_STEPS}"
            );
        }
        let weight_of = |edge: u32| saturated(curve.weight(2 * edge)) as u32;
        Ok(Self::trace(budget, curve.trace(), curve.steps() as usize, weight_of)?)
    }

    pub(super) fn free(self, budget: &Budget) {
        budget.free(self.steps);
        budget.free(self.strands);
    }

    /// From a simple closed walk without spurs, which is left in another order.
    pub fn from_walk(
        budget: &Budget,
        triangles: &Triangles,
        walk: &mut [u32],
    ) -> Result<Self, Error> {
        if walk.len() <= short_enough(triangles) {
            return Ok(Self::from_short_walk(budget, triangles, walk)?);
        }
        Self::new(budget, &Multicurve::from_steps(budget, triangles, walk)?)
    }

    /// The same, without flips.
    pub(super) fn from_short_walk(
        budget: &Budget,
        triangles: &Triangles,
        walk: &mut [u32],
    ) -> Result<Self, Stop> {
        budget.sort(walk)?;
        let before = |edge: u32| walk.partition_point(|step| step / 2 < edge) as u32;
        let weight_of = |edge: u32| before(edge + 1) - before(edge);
        let steps = walk.first().into_iter().flat_map(|step| triangles.trace(step / 2, weight_of));
        Self::trace(budget, steps, walk.len(), weight_of)
    }

    /// Its closed walk.
    pub fn steps(&self) -> &[u32] {
        &self.steps
    }

    fn trace(
        budget: &Budget,
        places: impl Iterator<Item = (u32, u32)>,
        length: usize,
        weight_of: impl Fn(u32) -> u32,
    ) -> Result<Self, Stop> {
        let (mut steps, mut strands) =
            (budget.with_capacity(length)?, budget.with_capacity(length)?);
        for (step, place) in places {
            let place = if step % 2 == 0 { place } else { weight_of(step / 2) - 1 - place };
            strands.push([step / 2, place, steps.len() as u32]);
            steps.push(step);
            budget.tick(1)?;
        }
        debug_assert_eq!(steps.len(), length);
        budget.sort(&mut strands)?;
        Ok(Self { steps, strands, shortened: None })
    }

    /// The strands on each edge that it crosses.
    fn edges(&self) -> impl Iterator<Item = &[[u32; 3]]> {
        self.strands.chunk_by(|a, b| a[0] == b[0])
    }

    pub(super) fn has_odd_weight(&self) -> bool {
        self.edges().any(|strands| strands.len() % 2 == 1)
    }
}

/// Scratch memory for twisting.
#[derive(Default)]
pub(crate) struct Twister {
    /// For each step of the axis, the gate of going round from there.
    rounds: Vec<Gate>,
    /// For each step but the first, the gate of the walk up to there.
    before: Vec<Gate>,
    pub(super) spare: [Natural; 2],
    /// Edges with their new weights.
    changes: Vec<(u32, Natural)>,
    follower: Follower,
    walk: Lists<u32>,
    detour: Vec<u32>,
}

impl Twister {
    /// Twists `power` times along `axis`: to the right, or to the left if `negative`.
    pub fn twist(
        &mut self,
        budget: &Budget,
        multicurve: &mut Multicurve<'_>,
        axis: &Axis,
        negative: bool,
        power: &[u64],
    ) -> Result<(), Error> {
        let Some(Shortened { flips, triangles, .. }) = axis.shortened.as_deref() else {
            return self.twist_short(budget, multicurve, axis, negative, power);
        };
        let mut flipped =
            Multicurve { triangles, weights: core::mem::take(&mut multicurve.weights) };
        flips.forward(budget, &mut flipped.weights, self)?;
        self.twist_short(budget, &mut flipped, axis, negative, power)?;
        multicurve.weights = flipped.weights;
        flips.backward(budget, &mut multicurve.weights, self)?;
        check_growth(multicurve.bits())
    }

    /// The same on the triangulation of the axis's steps.
    fn twist_short(
        &mut self,
        budget: &Budget,
        multicurve: &mut Multicurve<'_>,
        axis: &Axis,
        negative: bool,
        power: &[u64],
    ) -> Result<(), Error> {
        if axis.steps.is_empty() || power.is_empty() {
            return Ok(());
        }
        self.go_round(budget, multicurve, &axis.steps)?;
        self.rounds[0].closed(budget, &mut self.spare[0])?;
        if self.spare[0].is_zero() {
            return Ok(());
        }
        // An edge gets at least power × crossings × the weight of the axis, less the weight it had.
        let of_axis = axis.shortened.as_ref().map_or(1, |shortened| shortened.bits);
        check_growth((bits(power) + bits(&self.spare[0]) + of_axis).saturating_sub(3))?;

        // Each edge, from its origin to its head, turns onto each strand of the axis that it meets.
        // For a right twist it turns left, which is the way of its even step.
        let (backwards, sides) = if negative { (1, [RIGHT, LEFT]) } else { (0, [LEFT, RIGHT]) };
        let mut count = 0;
        for strands in axis.edges() {
            let entry =
                |index: u32| if axis.steps[index as usize] % 2 == backwards { ENTRY } else { EXIT };
            // The first round grows into the whole arc, whose sides are the same in both directions.
            let [edge, _, first] = strands[0];
            self.rounds[first as usize].repeat(budget, power, &mut self.spare)?;
            for &[_, _, index] in &strands[1..] {
                let [arc, round] = pair(&mut self.rounds, [first as usize, index as usize]);
                round.repeat(budget, power, &mut self.spare)?;
                arc.extend(budget, 1 - entry(first), round, entry(index))?;
            }
            let weight = change(budget, &mut self.changes, &mut count, edge)?;
            self.rounds[first as usize].arc(budget, sides, weight)?;
        }
        multicurve.replace(&mut self.changes[..count])
    }

    /// Fills `self.rounds`: each is the rest of the walk, and then the part before.
    fn go_round(
        &mut self,
        budget: &Budget,
        multicurve: &Multicurve<'_>,
        steps: &[u32],
    ) -> Result<(), Stop> {
        for gates in [&mut self.rounds, &mut self.before] {
            if let Some(missing) = steps.len().checked_sub(gates.len()) {
                budget.reserve(gates, missing)?;
                gates.resize(steps.len(), Gate::default());
            }
        }
        let (rounds, last) = (&mut self.rounds[..steps.len()], steps.len() - 1);
        for (index, round) in rounds.iter_mut().enumerate() {
            let next = steps[if index == last { 0 } else { index + 1 }];
            multicurve.turn(budget, [steps[index], next], round, &mut self.spare[0])?;
        }
        for index in 1..=last {
            let [earlier, before] = pair(&mut self.before, [index - 1, index]);
            before.set(budget, &rounds[index - 1])?;
            if index > 1 {
                before.extend(budget, ENTRY, earlier, EXIT)?;
            }
        }
        for index in (1..=last).rev() {
            let [earlier, round] = pair(rounds, [index - 1, index]);
            earlier.extend(budget, EXIT, round, ENTRY)?;
            round.extend(budget, EXIT, &self.before[index], ENTRY)?;
        }
        Ok(())
    }

    /// Swaps the two distinct punctures at the ends of `edge`, along it: counter-clockwise, or
    /// clockwise if `negative`.
    pub fn half_twist(
        &mut self,
        budget: &Budget,
        multicurve: &mut Multicurve<'_>,
        edge: u32,
        negative: bool,
    ) -> Result<(), Error> {
        let triangles = multicurve.triangles;
        debug_assert!(triangles.0.tail(2 * edge) != triangles.0.head(2 * edge));
        let fans = [2 * edge, 2 * edge + 1].map(|end| triangles.round_puncture(end).skip(1));
        let mut count = 0;
        for half_edge in fans.into_iter().flatten() {
            // The edge is an arc with no steps, in the triangle on its right.
            let mut corners = [half_edge, triangles.left(twin(half_edge))];
            self.walk.clear();
            corners[0] =
                move_end(budget, triangles, edge, !negative, corners[0], &mut self.detour)?;
            self.detour
                .iter()
                .rev()
                .try_for_each(|&step| self.walk.step(budget, twin(step), step))?;
            corners[1] =
                move_end(budget, triangles, edge, !negative, corners[1], &mut self.detour)?;
            self.detour.iter().try_for_each(|&step| self.walk.step(budget, step, twin(step)))?;
            let weight = change(budget, &mut self.changes, &mut count, half_edge / 2)?;
            self.follower.arc(budget, multicurve, corners, &self.walk.items, weight)?;
        }
        multicurve.replace(&mut self.changes[..count])
    }
}

/// Where a half twist along `edge` takes an arc's end at `corner`. An end at one of its punctures
/// goes round that puncture until it meets the edge, and then along the edge to the other.
fn move_end(
    budget: &Budget,
    triangles: &Triangles,
    edge: u32,
    clockwise: bool,
    mut corner: u32,
    detour: &mut Vec<u32>,
) -> Result<u32, Stop> {
    detour.clear();
    let puncture = triangles.0.tail(corner);
    if puncture != triangles.0.tail(2 * edge) && puncture != triangles.0.head(2 * edge) {
        return Ok(corner);
    }
    loop {
        // The half-edge that bounds the corner on the side where we are heading.
        let ahead = if clockwise { triangles.next(twin(corner)) } else { corner };
        if ahead / 2 == edge {
            budget.tick(detour.len())?;
            return Ok(if clockwise { twin(ahead) } else { triangles.left(twin(ahead)) });
        }
        budget.push(detour, ahead ^ u32::from(clockwise))?;
        corner = if clockwise { ahead } else { triangles.left(ahead) };
    }
}

/// The place for the new weight of `edge`, after the `count` that are there.
fn change<'a>(
    budget: &Budget,
    changes: &'a mut Vec<(u32, Natural)>,
    count: &mut usize,
    edge: u32,
) -> Result<&'a mut Natural, Stop> {
    if *count == changes.len() {
        budget.push(changes, (edge, Natural::default()))?;
    }
    let change = &mut changes[*count];
    (change.0, *count) = (edge, *count + 1);
    Ok(&mut change.1)
}
