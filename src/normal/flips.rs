//! Other triangulations of the same surface, and the flips that lead to them.
//!
//! A **flip** replaces an edge by the other diagonal of the quadrilateral round it. Its new weight is
//! max(a + c, b + d) − e.
//!
//! ```text
//!          ●                   ●
//!      b ↙   ↖ a           b ↙ ↑ ↖ a
//!      ● ─ e ▶ ●     →     ●   e   ●
//!      c ↘   ↗ d           c ↘ │ ↗ d
//!          ●                   ●
//! ```
//!
//! A spiral would take some flips for each turn. So it is undone at once, by a twist along its core.

use alloc::vec::Vec;

use super::{Axis, Multicurve, Triangles, Twister};
use crate::base::{
    boxed::Boxed,
    budget::Budget,
    error::{Error, Stop},
    limits::MAX_TWIST_STEPS,
};
use crate::big::{Natural, bits, compare};
use crate::map::{Map, twin};

/// A flip that saves less than 2⁻⁴ of the weight of its edge suggests a spiral.
const SLOW_BITS: u64 = 4;

pub(super) enum Move {
    /// The half-edges e, a, b, c and d, before the flip.
    Flip([u32; 5]),
    Twist(Boxed<Spiral>),
}

/// The twist that undoes a spiral.
pub(super) struct Spiral {
    pub triangles: Triangles,
    pub core: Axis,
    pub negative: bool,
    pub turns: Natural,
}

/// A sequence of flips, and the triangulation that it has reached.
#[derive(Default)]
pub(super) struct Flips {
    /// For each half-edge, the one that follows it round its triangle.
    pub next: Vec<u32>,
    pub moves: Vec<Move>,
}

impl Flips {
    /// Starts again from a triangulation.
    pub fn reset(&mut self, budget: &Budget, triangles: &Triangles) -> Result<(), Stop> {
        self.moves.clear();
        self.next.clear();
        budget.extend(&mut self.next, &triangles.0.next)
    }

    /// As [`Triangles::left`].
    pub fn left(&self, step: u32) -> u32 {
        twin(self.next[self.next[step as usize] as usize])
    }

    /// The half-edges e, a, b, c and d of the figure.
    pub fn quadrilateral(&self, e: u32) -> [u32; 5] {
        let after = |half_edge: u32| self.next[half_edge as usize];
        [e, after(e), after(after(e)), after(twin(e)), after(after(twin(e)))]
    }

    /// Flips an edge between two different triangles, in the triangulation and in the `weights`.
    pub fn flip(
        &mut self,
        budget: &Budget,
        e: u32,
        weights: &mut [Natural],
        twister: &mut Twister,
    ) -> Result<(), Stop> {
        let sides @ [_, a, b, c, d] = self.quadrilateral(e);
        debug_assert!(a != twin(e) && b != twin(e));
        budget.push(&mut self.moves, Move::Flip(sides))?;
        self.glue([[e, b, c], [twin(e), d, a]]);
        flip_weight(budget, weights, sides, &mut twister.spare)
    }

    /// Forgets all moves after the first `len`.
    pub fn truncate(&mut self, len: usize) {
        while self.moves.len() > len {
            if let Some(Move::Flip([e, a, b, c, d])) = self.moves.pop() {
                self.glue([[e, a, b], [twin(e), c, d]]);
            }
        }
    }

    fn glue(&mut self, triangles: [[u32; 3]; 2]) {
        for [first, second, third] in triangles {
            for (from, to) in [(first, second), (second, third), (third, first)] {
                self.next[from as usize] = to;
            }
        }
    }

    /// Takes weights on the first triangulation to the last.
    pub fn forward(
        &self,
        budget: &Budget,
        weights: &mut Vec<Natural>,
        twister: &mut Twister,
    ) -> Result<(), Error> {
        self.moves.iter().try_for_each(|step| step.apply(budget, weights, twister, false))
    }

    /// Takes weights on the last triangulation to the first.
    pub fn backward(
        &self,
        budget: &Budget,
        weights: &mut Vec<Natural>,
        twister: &mut Twister,
    ) -> Result<(), Error> {
        self.moves.iter().rev().try_for_each(|step| step.apply(budget, weights, twister, true))
    }

    /// Flips edges as long as one that weighs more than 2 gets lighter by it.
    ///
    /// The greatest gain comes first. So the gains are small only where the multicurve spirals round a
    /// short core, and the moves are few for each bit of the weights.
    pub fn shorten(
        &mut self,
        budget: &Budget,
        weights: &mut Vec<Natural>,
        twister: &mut Twister,
    ) -> Result<(), Error> {
        let (mut gains, mut core) = (budget.with_capacity(weights.len())?, Vec::new());
        let mut numbers = Default::default();
        for edge in 0..weights.len() as u32 {
            gains.push(self.gain(budget, 2 * edge, weights, &mut twister.spare)?);
        }
        while let Some((edge, gain @ 1..)) = gains.iter().copied().enumerate().max_by_key(|it| it.1)
        {
            let e = 2 * edge as u32;
            if gain + SLOW_BITS < bits(&weights[edge])
                && let Some(spiral) =
                    self.find_spiral(budget, e, weights, &mut core, &mut numbers)?
            {
                let twist = Move::Twist(budget.boxed(spiral)?);
                twist.apply(budget, weights, twister, false)?;
                budget.push(&mut self.moves, twist)?;
            } else {
                self.flip(budget, e, weights, twister)?;
                core.clear();
                budget.push(&mut core, e)?;
            }
            for side in core.iter().flat_map(|&changed| self.quadrilateral(changed)) {
                gains[side as usize / 2] = self.gain(budget, side, weights, &mut twister.spare)?;
            }
            budget.tick(gains.len())?;
        }
        budget.free(gains);
        budget.free(core);
        Ok(())
    }

    /// The bits of the weight that a flip saves.
    fn gain(
        &self,
        budget: &Budget,
        e: u32,
        weights: &[Natural],
        spare: &mut [Natural; 2],
    ) -> Result<u64, Stop> {
        let (sides, weight) = (self.quadrilateral(e), &weights[e as usize / 2]);
        if sides[1..].contains(&twin(e)) || compare(weight, &[2]).is_le() {
            return Ok(0);
        }
        let other = other_diagonal(budget, weights, sides, spare)?;
        Ok(if other.distance_to(budget, weight)?.is_lt() { bits(other) } else { 0 })
    }

    /// Follows one strand from the step `first`, and writes its steps to `core`. It is in a spiral if
    /// it comes back, and has moved sideways by a small part of the band that has kept it company.
    fn find_spiral(
        &self,
        budget: &Budget,
        first: u32,
        weights: &[Natural],
        core: &mut Vec<u32>,
        [start, place, on_left, on_right, corner, other]: &mut [Natural; 6],
    ) -> Result<Option<Spiral>, Error> {
        let weight = |step: u32| &weights[step as usize / 2];
        // A core may cross the edge twice, so the middle may be between two bands.
        start.set(budget, weight(first))?;
        start.halve();
        start.halve();
        [&mut *place, on_left].into_iter().try_for_each(|number| number.set(budget, start))?;
        on_right.set(budget, weight(first))?;
        on_right.subtract(start);
        core.clear();
        let mut step = first;
        while core.len() < MAX_TWIST_STEPS.min(4 * weights.len()) {
            budget.push(core, step)?;
            let (left, right) = (self.left(step), twin(self.next[step as usize]));
            corner.set(budget, weight(step))?;
            corner.add(budget, weight(left))?;
            corner.subtract(weight(right));
            corner.halve();
            // The strands before `corner` turn left, and the others right.
            let turns_left = corner.distance_to(budget, place)?.is_gt();
            let margin = if turns_left { &mut *on_right } else { &mut *on_left };
            if compare(corner, margin).is_lt() {
                margin.set(budget, corner)?;
            }
            if !turns_left {
                place.add(budget, weight(right))?;
                place.subtract(weight(step));
            }
            step = if turns_left { left } else { right };
            budget.tick(1 + place.len())?;
            if step != first {
                continue;
            }
            // A twist to the right makes strands drift to the left.
            other.set(budget, place)?;
            let negative = other.distance_to(budget, start)?.is_lt();
            corner.set(budget, on_left)?;
            corner.add(budget, on_right)?;
            if other.is_zero() {
                break;
            } else if bits(corner) > bits(other) + 2 {
                let mut turns = Natural::default();
                corner.divide(budget, other, &mut turns)?;
                turns.subtract(&[1]);
                let triangles =
                    Triangles(Map::new(budget, budget.copied(&self.next)?, Vec::new())?);
                let core = Axis::from_short_walk(budget, &triangles, core)?;
                return Ok(Some(Spiral { triangles, core, negative, turns }));
            }
        }
        Ok(None)
    }
}

impl Move {
    fn apply(
        &self,
        budget: &Budget,
        weights: &mut Vec<Natural>,
        twister: &mut Twister,
        undo: bool,
    ) -> Result<(), Error> {
        let Spiral { triangles, core, negative, turns } = match self {
            Self::Flip(sides) => {
                return Ok(flip_weight(budget, weights, *sides, &mut twister.spare)?);
            }
            Self::Twist(spiral) => &**spiral,
        };
        let mut multicurve = Multicurve { triangles, weights: core::mem::take(weights) };
        twister.twist(budget, &mut multicurve, core, *negative != undo, turns)?;
        *weights = multicurve.weights;
        Ok(())
    }
}

/// The weight that an edge gets by a flip. `sides` are e, a, b, c and d of the figure.
pub(super) fn other_diagonal<'a>(
    budget: &Budget,
    weights: &[Natural],
    sides: [u32; 5],
    [first, second]: &'a mut [Natural; 2],
) -> Result<&'a mut Natural, Stop> {
    let [e, a, b, c, d] = sides.map(|side| &weights[side as usize / 2]);
    for (sum, one, other) in [(&mut *first, a, c), (&mut *second, b, d)] {
        sum.set(budget, one)?;
        sum.add(budget, other)?;
    }
    let greater = if compare(first, second).is_ge() { first } else { second };
    greater.subtract(e);
    budget.tick(1 + e.len())?;
    Ok(greater)
}

pub(super) fn flip_weight(
    budget: &Budget,
    weights: &mut [Natural],
    sides: [u32; 5],
    spare: &mut [Natural; 2],
) -> Result<(), Stop> {
    let other = other_diagonal(budget, weights, sides, spare)?;
    core::mem::swap(other, &mut weights[sides[0] as usize / 2]);
    Ok(())
}

/// Whether no strand cuts off the corner between a step and the step to its left.
pub(super) fn is_empty_corner(
    budget: &Budget,
    next: &[u32],
    weights: &[Natural],
    step: u32,
    spare: &mut Natural,
) -> Result<bool, Stop> {
    let far = next[step as usize];
    spare.set(budget, &weights[step as usize / 2])?;
    spare.add(budget, &weights[next[far as usize] as usize / 2])?;
    budget.tick(1 + spare.len())?;
    Ok(*spare == weights[far as usize / 2])
}
