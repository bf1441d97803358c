//! A simple multicurve as its weights, and how often a walk crosses it.

use alloc::vec::Vec;
use core::fmt::Display;

use super::{
    Triangles,
    gate::{ENTRY, EXIT, Gate, LEFT, RIGHT},
};
use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
    limits::MAX_BITS,
};
use crate::big::{Integer, Natural, bits};
use crate::map::twin;

/// Valid normal coordinates. The **weight** of an edge is how often the multicurve crosses it.
pub(crate) struct Multicurve<'a> {
    pub(super) triangles: &'a Triangles,
    pub(super) weights: Vec<Natural>,
}

/// Scratch memory for following walks among the strands of a multicurve.
#[derive(Default)]
pub(crate) struct Follower {
    turn: Gate,
    corner: Natural,
    stretch: Gate,
}

impl<'a> Multicurve<'a> {
    /// Checks the coordinates of the multicurve called `name`.
    pub fn new(
        budget: &Budget,
        triangles: &'a Triangles,
        name: impl Display,
        coordinates: &[Integer],
    ) -> Result<Self, Error> {
        let (given, edges) = (coordinates.len(), triangles.edges());
        if given != edges {
            refuse!(
                InvalidArgument,
                "{name} has {given} normal coordinates, but the triangulation has {edges} edges"
            );
        }
        let mut weights = budget.with_capacity(edges)?;
        for (edge, coordinate) in coordinates.iter().enumerate() {
            Integer::check_size(coordinate.limbs())?;
            if coordinate.is_negative() {
                let [a, b, c] = sides(triangles, 2 * edge as u32).map(|side| side / 2);
                refuse!(
                    InvalidArgument,
                    "{name}, triangle of edges {a}, {b} and {c}: the coordinate of edge {a} is negative"
                );
            }
            weights.push(Natural::new(budget, coordinate.limbs())?);
            budget.tick(1)?;
        }
        let (multicurve, mut sum) = (Self { triangles, weights }, Natural::default());
        for half_edge in 0..2 * edges as u32 {
            let sides = sides(triangles, half_edge);
            let [a, b, c] = sides.map(|side| side / 2);
            sum.set(budget, multicurve.weight(sides[1]))?;
            sum.add(budget, multicurve.weight(sides[2]))?;
            if sum.distance_to(budget, multicurve.weight(half_edge))?.is_lt() {
                refuse!(
                    InvalidArgument,
                    "{name}, triangle of edges {a}, {b} and {c}: the coordinate of edge {a} is more \
                     than the other two together"
                );
            }
            if sum.first().is_some_and(|lowest| lowest % 2 == 1) {
                refuse!(
                    InvalidArgument,
                    "{name}, triangle of edges {a}, {b} and {c}: the three coordinates have an odd \
                     sum, but each strand that enters a triangle leaves it"
                );
            }
            budget.tick(1 + sum.len())?;
        }
        Ok(multicurve)
    }

    /// The multicurve with small weights that are known to be valid.
    pub(super) fn small(
        budget: &Budget,
        triangles: &'a Triangles,
        weight_of: impl Fn(usize) -> u64,
    ) -> Result<Self, Stop> {
        let mut weights = budget.with_capacity(triangles.edges())?;
        for weight in (0..triangles.edges()).map(weight_of) {
            weights.push(Natural::new(budget, Integer::from(weight).limbs())?);
            budget.tick(1)?;
        }
        Ok(Self { triangles, weights })
    }

    pub fn into_coordinates(self, budget: &Budget) -> Result<Vec<Integer>, Stop> {
        let mut coordinates = budget.with_capacity(self.weights.len())?;
        for size in self.weights {
            coordinates.push(Integer::from_natural(false, size));
            budget.tick(1)?;
        }
        Ok(coordinates)
    }

    /// The weight of the edge of a half-edge.
    #[inline]
    pub(super) fn weight(&self, half_edge: u32) -> &[u64] {
        &self.weights[half_edge as usize / 2]
    }

    /// The bits of the greatest weight.
    pub(super) fn bits(&self) -> u64 {
        self.weights.iter().map(|weight| bits(weight)).max().unwrap_or(0)
    }

    /// The sum of all weights, or `u64::MAX` if it is more.
    pub(super) fn steps(&self) -> u64 {
        self.weights.iter().map(|weight| saturated(weight)).fold(0, u64::saturating_add)
    }

    /// Sets `strands` to the number of strands that cross `step` and then turn left.
    pub(super) fn left_turns(
        &self,
        budget: &Budget,
        step: u32,
        strands: &mut Natural,
    ) -> Result<(), Stop> {
        strands.set(budget, self.weight(step))?;
        strands.add(budget, self.weight(self.triangles.left(step)))?;
        strands.subtract(self.weight(self.triangles.right(step)));
        let odd = strands.halve();
        debug_assert!(!odd);
        Ok(())
    }

    /// Sets `gate` to that of the turn between two steps. `corner` is scratch.
    pub(super) fn turn(
        &self,
        budget: &Budget,
        [from, to]: [u32; 2],
        gate: &mut Gate,
        corner: &mut Natural,
    ) -> Result<(), Stop> {
        let side = if to == self.triangles.left(from) { LEFT } else { RIGHT };
        debug_assert!(side == LEFT || to == self.triangles.right(from));
        // Backwards, a right turn is a left one.
        self.left_turns(budget, if side == LEFT { from } else { twin(to) }, corner)?;
        gate.set_turn(budget, side, corner, [self.weight(from), self.weight(to)])
    }

    /// Gives some edges new weights, and leaves the old ones in `changes`.
    pub(super) fn replace(&mut self, changes: &mut [(u32, Natural)]) -> Result<(), Error> {
        for (edge, weight) in changes {
            check_growth(bits(weight))?;
            core::mem::swap(&mut self.weights[*edge as usize], weight);
        }
        Ok(())
    }
}

impl Follower {
    /// Sets `crossings` to the fewest between a multicurve and a closed walk without spurs.
    pub fn curve(
        &mut self,
        budget: &Budget,
        multicurve: &Multicurve<'_>,
        walk: &[u32],
        crossings: &mut Natural,
    ) -> Result<(), Stop> {
        let Some(&last) = walk.last() else { return crossings.set(budget, &[]) };
        self.follow(budget, multicurve, last, walk.iter().copied())?;
        self.stretch.closed(budget, crossings)
    }

    /// The same for the arc that takes these `steps`, without spurs, between two corners.
    pub fn arc(
        &mut self,
        budget: &Budget,
        multicurve: &Multicurve<'_>,
        [first, last]: [u32; 2],
        steps: &[u32],
        crossings: &mut Natural,
    ) -> Result<(), Stop> {
        if steps.is_empty() && first == last {
            return crossings.set(budget, &[]);
        }
        // An end that has no step beside its puncture gets one, which costs nothing.
        let (start, rest, mut sides) = match steps {
            [step, rest @ ..] if *step == first => (first, rest, [LEFT; 2]),
            _ => (twin(first), steps, [RIGHT, LEFT]),
        };
        if steps.last() == Some(&(twin(last))) {
            sides[EXIT] = RIGHT;
        }
        let end = (sides[EXIT] == LEFT).then_some(last);
        self.follow(budget, multicurve, start, rest.iter().copied().chain(end))?;
        self.stretch.arc(budget, sides, crossings)
    }

    fn follow(
        &mut self,
        budget: &Budget,
        multicurve: &Multicurve<'_>,
        mut from: u32,
        mut steps: impl Iterator<Item = u32>,
    ) -> Result<(), Stop> {
        self.stretch.set_empty(budget, multicurve.weight(from))?;
        steps.try_for_each(|to| {
            multicurve.turn(budget, [from, to], &mut self.turn, &mut self.corner)?;
            from = to;
            self.stretch.extend(budget, EXIT, &self.turn, ENTRY)
        })
    }
}

/// Refuses a coordinate of this many bits, if it is beyond the limit.
pub(super) fn check_growth(bits: u64) -> Result<(), Error> {
    if bits > MAX_BITS as u64 {
        refuse!(TooLarge, "the coordinates would grow beyond the limit of {MAX_BITS} bits");
    }
    Ok(())
}

/// A number, or `u64::MAX` if it is more.
pub(super) fn saturated(limbs: &[u64]) -> u64 {
    match *limbs {
        [] => 0,
        [small] => small,
        _ => u64::MAX,
    }
}

fn sides(triangles: &Triangles, first: u32) -> [u32; 3] {
    [first, triangles.next(first), triangles.previous(first)]
}
