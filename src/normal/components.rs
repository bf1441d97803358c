//! The connected curves of a multicurve.
//!
//! The induction only keeps a record of which band went through which. Read backwards from a band
//! that has closed up, the record says how often that curve runs along each of the first bands.

use alloc::vec::Vec;

use super::{
    Multicurve,
    induction::{End, Labels, take_apart},
    multicurve::saturated,
};
use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
    limits::{MAX_CURVES, MAX_STEPS},
    lists::Lists,
};
use crate::big::{Natural, compare};

/// A connected curve, and how many parallel copies of it a multicurve has.
pub(crate) struct Parallels<'a> {
    pub curve: Multicurve<'a>,
    pub copies: Natural,
}

/// One band has gone through another.
struct Entry {
    band: u32,
    through: u32,
    /// Which of [`Record::rounds`] says how often.
    rounds: usize,
}

struct Record<'a, 'b> {
    budget: &'b Budget<'b>,
    whole: &'b Multicurve<'a>,
    entries: Vec<Entry>,
    /// The first of these is 1.
    rounds: Vec<Natural>,
    /// Scratch: how often the curve runs along each band.
    visits: Vec<Natural>,
    components: Vec<Parallels<'a>>,
}

impl Record<'_, '_> {
    fn note(&mut self, end: End, entry: End, rounds: usize) -> Result<(), Stop> {
        let entry = Entry { band: end.band() as u32, through: entry.band() as u32, rounds };
        self.budget.push(&mut self.entries, entry)
    }
}

impl Labels for Record<'_, '_> {
    fn extend(&mut self, end: End, entry: End) -> Result<(), Stop> {
        self.note(end, entry, 0)
    }

    fn wind(
        &mut self,
        mut ends: impl Iterator<Item = End>,
        entry: End,
        rounds: &[u64],
    ) -> Result<(), Stop> {
        self.budget.push(&mut self.rounds, Natural::new(self.budget, rounds)?)?;
        ends.try_for_each(|end| self.note(end, entry, self.rounds.len() - 1))
    }

    fn close(&mut self, band: usize, copies: &[u64]) -> Result<(), Stop> {
        let (budget, triangles, visits) = (self.budget, self.whole.triangles, &mut self.visits);
        visits.iter_mut().for_each(Natural::set_zero);
        visits[band].set(budget, &[1])?;
        for entry in self.entries.iter().rev() {
            let (band, through) = (entry.band as usize, entry.through as usize);
            let times = core::mem::take(&mut visits[band]);
            match entry.rounds {
                0 => visits[through].add(budget, &times)?,
                rounds => visits[through].add_product(budget, &self.rounds[rounds], &times)?,
            }
            budget.tick(1 + times.len())?;
            visits[band] = times;
        }
        let mut weights = budget.with_capacity(triangles.edges())?;
        for even in (0..visits.len() as u32).step_by(2) {
            let mut weight = Natural::new(budget, &visits[even as usize])?;
            weight.add(budget, &visits[triangles.next(even) as usize])?;
            budget.tick(1 + weight.len())?;
            weights.push(weight);
        }
        let (curve, copies) = (Multicurve { triangles, weights }, Natural::new(budget, copies)?);
        budget.push(&mut self.components, Parallels { curve, copies })
    }
}

impl<'a> Multicurve<'a> {
    /// The distinct connected curves, in the order of their weights.
    pub fn components(&self, budget: &Budget) -> Result<Vec<Parallels<'a>>, Stop> {
        let mut record = Record {
            budget,
            whole: self,
            entries: Vec::new(),
            rounds: budget.filled(1, Natural::default())?,
            visits: budget.filled(2 * self.weights.len(), Natural::default())?,
            components: Vec::new(),
        };
        record.rounds[0].set(budget, &[1])?;
        take_apart(budget, self, &mut record)?;
        record.components.sort_unstable_by(|a, b| {
            let mut orders =
                a.curve.weights.iter().zip(&b.curve.weights).map(|(a, b)| compare(a, b));
            orders.find(|order| order.is_ne()).unwrap_or(core::cmp::Ordering::Equal)
        });
        Ok(record.components)
    }

    /// The walk of a connected curve of at most [`MAX_STEPS`] steps, with the place of each step.
    pub(super) fn trace(&self) -> impl Iterator<Item = (u32, u32)> {
        let edge = self.weights.iter().position(|weight| !weight.is_zero());
        let weight_of = |edge: u32| saturated(&self.weights[edge as usize]) as u32;
        edge.into_iter().flat_map(move |edge| self.triangles.trace(edge as u32, weight_of))
    }

    /// Whether a connected curve goes round one puncture: whether it always turns one way.
    pub fn is_peripheral(&self) -> bool {
        let steps = || self.trace().map(|(step, _)| step);
        let turns_left = |(from, to): (u32, u32)| to == self.triangles.left(from);
        let turns = || steps().zip(steps().skip(1).chain(steps().take(1))).map(turns_left);
        self.bits() <= 2 && (turns().all(|left| left) || turns().all(|left| !left))
    }

    /// Whether a connected curve cuts the surface in two.
    pub fn separates(&self, budget: &Budget) -> Result<bool, Stop> {
        let is_odd =
            |edge: u32| self.weights[edge as usize].first().is_some_and(|low| low % 2 == 1);
        self.triangles.separates(budget, is_odd)
    }

    /// A walk of the dual for each copy of each component.
    pub fn walks(&self, budget: &Budget) -> Result<Lists<u32>, Error> {
        const { assert!(MAX_STEPS <= MAX_CURVES) };
        if self.steps() > MAX_STEPS as u64 {
            refuse!(
                TooLarge,
                "coordinates of {} bits make walks beyond the limit of {MAX_STEPS} steps",
                self.bits()
            );
        }
        let mut walks = Lists::default();
        budget.reserve(&mut walks.items, self.steps() as usize)?;
        for Parallels { curve, copies } in self.components(budget)? {
            for (step, _) in curve.trace() {
                budget.push(&mut walks.items, step)?;
                budget.tick(1)?;
            }
            walks.close(budget)?;
            let first = walks.range(walks.len() - 1);
            for _ in 1..saturated(&copies) {
                walks.items.extend_from_within(first.clone());
                walks.close(budget)?;
                budget.tick(first.len())?;
            }
        }
        Ok(walks)
    }

    /// The multicurve that closed walks of the dual make, if they have no spurs and do not cross.
    pub fn from_walks(
        budget: &Budget,
        triangles: &'a super::Triangles,
        walks: &Lists<u32>,
    ) -> Result<Self, Stop> {
        Self::from_steps(budget, triangles, &walks.items)
    }

    /// The same from the steps alone, in any order.
    pub(super) fn from_steps(
        budget: &Budget,
        triangles: &'a super::Triangles,
        steps: &[u32],
    ) -> Result<Self, Stop> {
        let mut counts = budget.filled(triangles.edges(), 0)?;
        for &step in steps {
            counts[step as usize / 2] += 1;
            budget.tick(1)?;
        }
        Self::small(budget, triangles, |edge| counts[edge])
    }
}
