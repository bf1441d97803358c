//! Twists and words in twists, acting on walks.
//!
//! One twist draws the curves minimally with its axis, puts rounds of the axis in at each crossing,
//! and tightens the result. A word does so for each letter, so the walks stay as short as they can be.

use alloc::vec::Vec;

use super::{
    Generator, Letter, Standard, Word,
    half::{edge_swap, half_twist},
    splice::{DrawnWalk, splice},
    too_long,
};
use crate::base::{
    budget::Budget,
    curves::{CurveList, Curves, Ends},
    error::{Error, ErrorKind, Stop},
    limits::MAX_STEPS,
    lists::Lists,
};
use crate::map::Map;

/// From this many steps on, a word looks ahead for growth beyond the limit.
const LOOK_AHEAD_FROM: usize = 1 << 15;

/// The most steps that the probes of a look ahead may grow to.
const LONGEST_PROBES: usize = 1 << 18;

/// Curves and arcs after a twist, in their order and direction, as in a
/// [minimal drawing](crate::Surface::minimal_position). See [`Surface::twist`](crate::Surface::twist) for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Twisted {
    /// The closed curves.
    pub curves: CurveList,
    /// The arcs.
    pub arcs: CurveList,
    /// What the ends of the arcs may do, as given.
    pub ends: Ends,
}

impl Twisted {
    /// The curves together with the arcs, for the next query.
    pub fn as_curves(&self) -> Curves<'_> {
        self.curves.as_curves().with_arcs(self.arcs.as_curves(), self.ends)
    }

    fn size(&self) -> usize {
        self.curves.0.items.len() + self.arcs.0.items.len()
    }

    pub(crate) fn free(self, budget: &Budget) {
        self.curves.0.free(budget);
        self.arcs.0.free(budget);
    }
}

/// What twisting needs of the earlier stages, on one surface. Pairs are closed curves and arcs.
pub(crate) trait Pipeline {
    /// The walks of a minimal drawing.
    fn tighten(&mut self, curves: Curves<'_>) -> Result<[Lists<u32>; 2], Stop>;

    /// Tight walks again, with the lanes of their minimal drawing.
    fn arrange(&mut self, walks: [Lists<u32>; 2]) -> Result<([Lists<u32>; 2], Vec<u32>), Stop>;

    /// The intersection number of the sets together.
    fn count(&mut self, sets: &[Curves<'_>]) -> Result<u64, Stop>;
}

/// Twists walks on one surface.
pub(crate) struct WalkTwister<'a> {
    pub budget: &'a Budget<'a>,
    pub map: &'a Map,
    pub standard: Standard,
    pub pipeline: &'a mut dyn Pipeline,
}

impl WalkTwister<'_> {
    /// Twists the curves `power` times along a simple closed walk.
    pub fn twist(
        &mut self,
        curves: Curves<'_>,
        axis: &[u32],
        power: i64,
    ) -> Result<Twisted, Error> {
        let [axis, _] = self.pipeline.tighten(Curves::single(axis))?;
        let tight = self.tighten(curves)?;
        self.twist_tight(tight, &axis.items, power, MAX_STEPS)
    }

    /// Applies a word whose axes are simple, unless a letter takes the curves beyond `limit` steps.
    pub fn apply(
        &mut self,
        curves: Curves<'_>,
        mut word: Word,
        limit: usize,
    ) -> Result<Twisted, Error> {
        [word.axes, _] = self.pipeline.tighten(word.axes.as_curves())?;
        let (mut moved, mut watched) = (self.tighten(curves)?, LOOK_AHEAD_FROM);
        for (done, &letter) in word.letters.iter().enumerate() {
            if limit == MAX_STEPS && moved.size() > watched {
                self.look_ahead(&word, &moved, &word.letters[done..])?;
                watched = moved.size().saturating_mul(4);
            }
            moved = self.apply_letter(&word, moved, letter, limit)?;
        }
        Ok(moved)
    }

    fn tighten(&mut self, given: Curves<'_>) -> Result<Twisted, Stop> {
        let [curves, arcs] = self.pipeline.tighten(given)?.map(CurveList);
        Ok(Twisted { curves, arcs, ends: given.ends() })
    }

    /// Tightens and frees what a twist has left.
    fn settle(&mut self, walks: [Lists<u32>; 2], ends: Ends) -> Result<Twisted, Error> {
        let [curves, arcs] = walks.map(CurveList);
        let loose = Twisted { curves, arcs, ends };
        let tight = self.tighten(loose.as_curves());
        loose.free(self.budget);
        tight.map_err(|stop| if stop == Stop::TooManySteps { too_long() } else { stop.into() })
    }

    /// Twists tight curves along a tight axis, unless they would have more than `limit` steps.
    fn twist_tight(
        &mut self,
        mut tight: Twisted,
        axis: &[u32],
        power: i64,
        limit: usize,
    ) -> Result<Twisted, Error> {
        if axis.is_empty() || power == 0 {
            return Ok(tight);
        }
        let (count, steps) = (tight.curves.0.len(), tight.curves.0.items.len());
        tight.curves.0.push(self.budget, axis)?;
        let ([closed, arcs], lanes) = self.pipeline.arrange([tight.curves.0, tight.arcs.0])?;
        let (of_closed, of_arcs) = lanes.split_at(closed.items.len());
        let curves = Curves::new(&closed.items, &closed.offsets()[..=count])?;
        let drawn = (curves.with_arcs(arcs.as_curves(), tight.ends), [of_closed, of_arcs]);
        let axis = DrawnWalk { steps: axis, lanes: &of_closed[steps..] };
        let spliced = splice(self.budget, self.map, drawn, axis, power, limit)?;
        closed.free(self.budget);
        arcs.free(self.budget);
        self.budget.free(lanes);
        self.settle(spliced, tight.ends)
    }

    /// The images of closed curves under one generator of a word.
    pub fn generator(
        &mut self,
        word: &Word,
        generator: u32,
        curves: Curves<'_>,
    ) -> Result<Twisted, Error> {
        let axis = word.axes.list(generator as usize);
        let kind = word.generators[generator as usize];
        let (_, Some(at)) = kind.split(1) else { return self.twist(curves, axis, 1) };
        let swapped = self.half_twist(curves, (kind, at), false, MAX_STEPS)?;
        self.settle(swapped, curves.ends())
    }

    /// One half twist, at its hole or its edge.
    fn half_twist(
        &self,
        curves: Curves<'_>,
        (kind, at): (Generator, u32),
        negative: bool,
        limit: usize,
    ) -> Result<[Lists<u32>; 2], Error> {
        match kind {
            Generator::EdgeSwap { .. } => {
                edge_swap(self.budget, self.map, curves, at, negative, limit)
            }
            _ => half_twist(self.budget, curves, self.standard.round(at), negative, limit),
        }
    }

    fn apply_letter(
        &mut self,
        word: &Word,
        tight: Twisted,
        Letter { generator, power }: Letter,
        limit: usize,
    ) -> Result<Twisted, Error> {
        self.budget.tick(1 + tight.curves.0.len() + tight.arcs.0.len())?;
        let kind = word.generators[generator as usize];
        let (twists, half) = kind.split(power);
        let tight = self.twist_tight(tight, word.axes.list(generator as usize), twists, limit)?;
        let Some(at) = half else { return Ok(tight) };
        let (swapped, ends) =
            (self.half_twist(tight.as_curves(), (kind, at), power < 0, limit)?, tight.ends);
        tight.free(self.budget);
        self.settle(swapped, ends)
    }

    /// Refuses the next `letters` if they are sure to make the curves too long, while both are short.
    ///
    /// The axes serve as probes. After some letters, the curves cross the probes as often as they
    /// now cross the probes moved back by those letters. And walks of n and m steps cross at most
    /// n · m times.
    fn look_ahead(
        &mut self,
        word: &Word,
        moved: &Twisted,
        letters: &[Letter],
    ) -> Result<(), Error> {
        let budget = self.budget;
        let (limit, mut ahead, mut furthest) = (moved.size().min(LONGEST_PROBES), 0, None);
        while ahead < letters.len() {
            ahead = (ahead + ahead / 4 + 1).min(letters.len());
            let probes = self.tighten(word.axes.as_curves())?;
            let mut back = letters[..ahead].iter().rev().map(|letter| letter.inverse());
            match back.try_fold(probes, |probes, it| self.apply_letter(word, probes, it, limit)) {
                Ok(probes) => furthest.replace(probes).into_iter().for_each(|old| old.free(budget)),
                Err(error) if error.kind() == ErrorKind::TooLarge => break,
                Err(error) => return Err(error),
            }
        }
        let Some(probes) = furthest else { return Ok(()) };
        let most = MAX_STEPS as u64 * word.axes.items.len() as u64;
        if moved.size() as u64 * probes.size() as u64 > most {
            let mut count = |sets: &[Curves<'_>]| self.pipeline.count(sets);
            let sets = [moved.as_curves(), probes.as_curves()];
            if count(&sets)? - count(&sets[..1])? - count(&sets[1..])? > most {
                return Err(too_long());
            }
        }
        probes.free(budget);
        Ok(())
    }
}
