//! Checks that lists of half-edges are walks.

use core::fmt;

use super::Map;
use crate::base::{
    curves::Curves,
    cyclic::passes,
    error::{Error, Place, refuse},
};
use crate::map::twin;

/// What the lists or the words of a call stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Curve,
    Path,
    Arc,
}

impl Form {
    /// One of a list of them.
    pub fn subject(self, index: usize) -> Subject {
        let noun = match self {
            Self::Curve => "curve",
            Self::Path => "path",
            Self::Arc => "arc",
        };
        Subject::listed(noun, None, index)
    }
}

/// Which walk of a call is being checked, for its errors to say.
#[derive(Clone, Copy)]
pub(crate) struct Subject {
    /// "curve", "path" or "arc".
    noun: &'static str,
    which: Which,
}

#[derive(Clone, Copy)]
enum Which {
    Only,
    OfTwo(usize),
    Listed { set: Option<usize>, index: usize },
}

impl Subject {
    /// The one curve, path or arc that a query takes.
    pub fn the(noun: &'static str) -> Self {
        Self { noun, which: Which::Only }
    }

    /// The two that a query compares.
    pub fn two(noun: &'static str) -> [Self; 2] {
        [0, 1].map(|index| Self { noun, which: Which::OfTwo(index) })
    }

    /// One of a list, which may be one of two sets.
    pub fn listed(noun: &'static str, set: Option<usize>, index: usize) -> Self {
        Self { noun, which: Which::Listed { set, index } }
    }

    pub fn place(self) -> Place {
        let (set, index) = match self.which {
            Which::Only => (None, 0),
            Which::OfTwo(index) => (None, index),
            Which::Listed { set, index } => (set, index),
        };
        let is_arc = self.noun == "arc";
        let (curve, arc) = ((!is_arc).then_some(index), is_arc.then_some(index));
        Place { set, curve, arc, ..Place::default() }
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (noun, ordinal) = (self.noun, |index| if index == 0 { "first" } else { "second" });
        match self.which {
            Which::Only => write!(formatter, "the {noun}"),
            Which::OfTwo(index) => write!(formatter, "the {} {noun}", ordinal(index)),
            Which::Listed { set: None, index } => write!(formatter, "{noun} {index}"),
            Which::Listed { set: Some(set), index } => {
                write!(formatter, "{} set, {noun} {index}", ordinal(set))
            }
        }
    }
}

impl Map {
    /// Checks that each step of a walk starts where the last one ended.
    pub fn check_path(&self, name: Subject, walk: &[u32]) -> Result<(), Error> {
        Curves::single(walk).check_size()?;
        self.check_steps(name, walk, 0)
    }

    /// Checks a walk from its step `first` on.
    fn check_steps(&self, name: Subject, walk: &[u32], first: usize) -> Result<(), Error> {
        // With one vertex, every list of half-edges is a walk.
        let greatest = || walk.iter().fold(0, |greatest, &half_edge| half_edge.max(greatest));
        if self.leaving.len() == 1 && (greatest() as usize) < self.next.len() {
            return Ok(());
        }
        let mut at = walk.first().and_then(|&first| self.origin.get(first as usize));
        for (step, &half_edge) in (first..).zip(&walk[first..]) {
            let tail = self.origin.get(half_edge as usize);
            if tail.is_none() {
                let count = self.next.len();
                refuse!(
                    OutOfRange at {step} in name.place(),
                    "{name}, step {step}: there is no half-edge {half_edge} among the {count}"
                );
            }
            if tail != at {
                let before = walk[step - 1];
                let (noun, ends) =
                    if step == first { ("corner", "is") } else { ("half-edge", "ends") };
                refuse!(
                    BrokenWalk at {step} in name.place(),
                    "{name}, step {step}: half-edge {half_edge} does not start where {noun} \
                     {before} {ends}"
                );
            }
            at = self.origin.get(twin(half_edge) as usize);
        }
        Ok(())
    }

    /// Checks that an arc is empty, or a path between two corners of holes.
    pub fn check_arc(&self, name: Subject, arc: &[u32]) -> Result<(), Error> {
        Curves::single(arc).check_size()?;
        let Some(last) = arc.len().checked_sub(1) else { return Ok(()) };
        if last == 0 {
            refuse!(
                BadEnd at {step: 1} in name.place(),
                "{name} has one entry, so an end is missing; an arc is its first corner, its steps \
                 and its last corner"
            );
        }
        for (step, corner) in [(0, arc[0]), (last, arc[last])] {
            let count = self.next.len();
            if corner as usize >= count {
                refuse!(
                    OutOfRange at {step} in name.place(),
                    "{name}, step {step}: there is no corner {corner} among the {count} half-edges"
                );
            }
            if !self.in_hole.contains(corner) {
                refuse!(
                    BadEnd at {step} in name.place(),
                    "{name}, step {step}: corner {corner} is in no hole; an arc starts and ends with \
                     a half-edge that has a hole on its left"
                );
            }
        }
        self.check_steps(name, arc, 1)
    }

    /// Checks that every curve is a closed walk, for a query that takes no arcs.
    pub fn check_curves(&self, curves: Curves<'_>) -> Result<(), Error> {
        curves.check_size()?;
        self.check_with_arcs(curves)
    }

    /// Checks every curve and every arc.
    pub fn check_with_arcs(&self, curves: Curves<'_>) -> Result<(), Error> {
        self.check_set(None, curves)
    }

    /// The same, where they may be one of two sets.
    pub fn check_set(&self, set: Option<usize>, curves: Curves<'_>) -> Result<(), Error> {
        curves.check_size_with_arcs()?;
        for (index, walk) in curves.iter().enumerate() {
            self.check_curve(Subject::listed("curve", set, index), walk)?;
        }
        let mut arcs = curves.arcs().iter().enumerate();
        arcs.try_for_each(|(index, arc)| self.check_arc(Subject::listed("arc", set, index), arc))
    }

    /// Checks that a curve is a closed walk.
    pub fn check_curve(&self, name: Subject, walk: &[u32]) -> Result<(), Error> {
        self.check_path(name, walk)?;
        if let (Some(&first), Some(&last)) = (walk.first(), walk.last())
            && self.head(last) != self.tail(first)
        {
            let step = walk.len() - 1;
            refuse!(
                OpenWalk at {step} in name.place(),
                "{name}, step {step}: the walk does not close, since half-edge {last} does not \
                 end where half-edge {first} starts"
            );
        }
        Ok(())
    }

    /// Checks that no curve or arc is broken, or ever goes straight back along an edge.
    pub fn check_spur_free(&self, curves: Curves<'_>) -> Result<(), Error> {
        self.check_with_arcs(curves)?;
        for (curve, walk) in curves.iter().enumerate() {
            if let Some(step) = passes(walk).position(|(before, after)| after == twin(before)) {
                let half_edge = walk[step];
                refuse!(
                    Spur at {curve, step},
                    "curve {curve}, step {step}: half-edge {half_edge} undoes the step before it"
                );
            }
        }
        for (arc, entries) in curves.arcs().iter().enumerate() {
            let [first, steps @ .., last] = entries else { continue };
            if steps.is_empty() && first == last {
                refuse!(
                    Spur at {arc, step: 1},
                    "arc {arc} goes straight back into corner {first}; give it as the empty list"
                );
            }
            if let Some(before) = steps.windows(2).position(|pair| pair[1] == twin(pair[0])) {
                let (step, half_edge) = (before + 2, steps[before + 1]);
                refuse!(
                    Spur at {arc, step},
                    "arc {arc}, step {step}: half-edge {half_edge} undoes the step before it"
                );
            }
        }
        Ok(())
    }
}
