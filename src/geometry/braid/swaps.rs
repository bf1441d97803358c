//! The swaps of moving points, in the order of time: a kinetic sorted list.
//!
//! The points are kept in order of x, and then of y, which is the order along an axis that is tilted
//! by next to nothing. From one sample to the next they move in straight lines, so two of them swap
//! at most once, and do so exactly if their order differs at the two samples. The next swap is always
//! one of neighbours, so a heap holds only those.
//!
//! Swaps at the same instant may be taken in any order. If they share a point, their points are then
//! on one upright line, and each passes below all that are higher. Such strands lie in layers, so
//! their braid depends only on where they end.

use alloc::{collections::BinaryHeap, vec::Vec};
use core::cmp::Ordering;

use super::{Braid, append, numbers};
use crate::base::{
    budget::Budget,
    error::{Error, Stop, place, refuse},
};
use crate::geometry::{
    products::sign_of_products,
    vector::{between, distance},
};

type Point = [f64; 2];

/// The numbers [a, b] stand for b − a, which is not rounded.
type Difference = [f64; 2];

/// Two neighbours that will swap before the next sample.
struct Swap {
    /// The one that starts on the left, and the other.
    pair: [u32; 2],
    /// By how much the other's x is greater: at the last sample, and at the next.
    leads: [Difference; 2],
}

impl Ord for Swap {
    /// The earlier swap is the greater. A lead that goes from p ≥ 0 to q ≤ 0 is zero after the share
    /// p / (p − q) of the time.
    fn cmp(&self, other: &Self) -> Ordering {
        determinant(self.leads, other.leads).cmp(&0)
    }
}

impl PartialOrd for Swap {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Swap {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Swap {}

/// The exact sign of ad − bc.
fn determinant([a, b]: [Difference; 2], [c, d]: [Difference; 2]) -> i8 {
    let rounded = |[from, to]: Difference| to - from;
    // Shewchuk's bound on the error, and a margin for underflow. An overflow fails the test.
    let (left, right) = (rounded(a) * rounded(d), rounded(b) * rounded(c));
    if (left - right).abs() > 2.0 * f64::EPSILON * (left.abs() + right.abs()) + 1e-300 {
        return if left > right { 1 } else { -1 };
    }
    let [ad, bc] =
        [(a, d), (b, c)].map(|(p, q)| [[p[0], q[0]], [p[1], q[1]], [-p[0], q[1]], [-p[1], q[0]]]);
    sign_of_products::<8>(core::array::from_fn(|term| match term.checked_sub(4) {
        None => ad[term],
        Some(term) => [-bc[term][0], bc[term][1]],
    }))
}

/// Takes one sample after another, and writes down the swaps between them.
pub(super) struct Sweep<'a> {
    budget: &'a Budget<'a>,
    /// What the caller calls each point, and what it calls a time.
    names: &'a [u32],
    clock: &'static str,
    /// The number of samples so far, and the time and the points of the last.
    samples: usize,
    time: f64,
    points: Vec<Point>,
    /// The points from left to right, and the place of each in that order.
    order: Vec<u32>,
    places: Vec<u32>,
    /// It may also hold pairs that are no longer neighbours.
    pending: BinaryHeap<Swap>,
    braid: Braid,
}

impl<'a> Sweep<'a> {
    pub fn new(
        budget: &'a Budget<'a>,
        names: &'a [u32],
        clock: &'static str,
    ) -> Result<Self, Error> {
        Ok(Self {
            budget,
            names,
            clock,
            samples: 0,
            time: 0.0,
            points: budget.filled(names.len(), [0.0; 2])?,
            order: numbers(budget, names.len())?,
            places: budget.filled(names.len(), 0)?,
            pending: BinaryHeap::new(),
            braid: Braid { trajectories: budget.with_capacity(names.len())?, letters: Vec::new() },
        })
    }

    pub fn finish(self) -> Braid {
        self.braid
    }

    /// Moves all points on to the `next` sample.
    pub fn advance(&mut self, time: f64, next: &[Point]) -> Result<(), Error> {
        let (clock, step) = (self.clock, self.samples);
        if let Some(point) = next.iter().position(|[x, y]| !x.is_finite() || !y.is_finite()) {
            let (curve, position) = (self.names[point], next[point]);
            refuse!(
                InvalidArgument at { curve, step },
                "trajectory {curve} is at {position:?} at {clock} {time}, which is not finite"
            );
        }
        if step == 0 {
            self.start(next)?
        } else {
            self.swap_until(time, next)?
        }
        let at = |point: u32| next[point as usize];
        if let Some(&pair) = self.order.array_windows().find(|&&[a, b]| at(a) == at(b)) {
            let position = at(pair[0]);
            return Err(self.collision(pair, format_args!("at {clock} {time}, at {position:?}")));
        }
        self.points.copy_from_slice(next);
        (self.samples, self.time) = (step + 1, time);
        Ok(self.budget.tick(next.len())?)
    }

    fn start(&mut self, points: &[Point]) -> Result<(), Stop> {
        self.budget.sort_by(&mut self.order, |&a, &b| {
            points[a as usize].partial_cmp(&points[b as usize]).unwrap_or(Ordering::Equal)
        })?;
        for (place, &point) in (0..).zip(&self.order) {
            self.places[point as usize] = place;
            self.braid.trajectories.push(self.names[point as usize]);
        }
        Ok(())
    }

    fn swap_until(&mut self, time: f64, next: &[Point]) -> Result<(), Error> {
        (1..next.len()).try_for_each(|place| self.foresee(place, next))?;
        while let Some(Swap { pair, leads }) = self.pending.pop() {
            let [left, right] = pair.map(|point| point as usize);
            let place = self.places[right] as usize;
            if self.places[left] as usize + 1 != place {
                continue;
            }
            // The way from the left point to the right one turns counter-clockwise, or clockwise, or
            // else it passes through zero.
            let rises = [&self.points[..], next].map(|points| [points[left][1], points[right][1]]);
            let sign = determinant(leads, rises);
            if sign == 0 {
                let (from, clock, last) = (&self.points, self.clock, self.time);
                let [before, after] = [&from[..], next].map(|at| distance(at[left], at[right]));
                let near = between(from[left], next[left], before / (before + after));
                let when = format_args!("between {clock}s {last} and {time}, near {near:?}");
                return Err(self.collision(pair, when));
            }
            append(self.budget, &mut self.braid.letters, i32::from(sign) * place as i32)?;
            self.order.swap(place - 1, place);
            self.places.swap(left, right);
            self.foresee(place - 1, next)?;
            self.foresee(place + 1, next)?;
        }
        Ok(())
    }

    /// Notes the swap of the point in this place with the one on its left, if there will be one.
    fn foresee(&mut self, place: usize, next: &[Point]) -> Result<(), Stop> {
        let Some(&[left, right]) = self.order.get(place.wrapping_sub(1)..=place) else {
            return Ok(());
        };
        if next[left as usize] <= next[right as usize] {
            return Ok(());
        }
        if self.pending.len() == self.pending.capacity() {
            let mut swaps = core::mem::take(&mut self.pending).into_vec();
            self.budget.reserve(&mut swaps, 1)?;
            self.pending = swaps.into();
        }
        let leads = [&self.points[..], next].map(|at| [left, right].map(|it| at[it as usize][0]));
        self.pending.push(Swap { pair: [left, right], leads });
        self.budget.tick(8)
    }

    fn collision(&self, pair: [u32; 2], when: core::fmt::Arguments<'_>) -> Error {
        let [a, b] = pair.map(|point| self.names[point as usize]);
        let (curve, other) = (a.min(b), a.max(b));
        let message = format_args!("trajectory {curve} and trajectory {other} collide {when}");
        Error::new(crate::ErrorKind::InvalidArgument, message).at(place!(curve, step: self.samples))
    }
}
