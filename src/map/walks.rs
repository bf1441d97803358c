//! Checks that lists of half-edges are walks.

use core::fmt::Display;

use super::Map;
use crate::base::{
    curves::Curves,
    cyclic::passes,
    error::{Error, refuse},
};

impl Map {
    /// Checks that each step of the walk called `name` starts where the last one ended.
    pub fn check_path(&self, name: impl Display, walk: &[u32]) -> Result<(), Error> {
        Curves::single(walk).check_size()?;
        let mut at = walk.first().and_then(|&first| self.origin.get(first as usize));
        for (step, &half_edge) in walk.iter().enumerate() {
            let tail = self.origin.get(half_edge as usize);
            if tail.is_none() {
                let count = self.next.len();
                refuse!(
                    OutOfRange,
                    "{name}, step {step}: there is no half-edge {half_edge} among the {count}"
                );
            }
            if tail != at {
                let before = walk[step - 1];
                refuse!(
                    BrokenWalk,
                    "{name}, step {step}: half-edge {half_edge} does not start where half-edge \
                     {before} ends"
                );
            }
            at = self.origin.get(half_edge as usize ^ 1);
        }
        Ok(())
    }

    /// Checks that every curve is a closed walk.
    pub fn check_curves(&self, curves: Curves<'_>) -> Result<(), Error> {
        self.check_named_curves("curve", curves)
    }

    /// The same, where messages call each curve `name` and its number.
    pub fn check_named_curves(&self, name: &str, curves: Curves<'_>) -> Result<(), Error> {
        curves.check_size()?;
        let mut walks = curves.iter().enumerate();
        walks.try_for_each(|(curve, walk)| self.check_curve(format_args!("{name} {curve}"), walk))
    }

    /// Checks that the curve called `name` is a closed walk.
    pub fn check_curve(&self, name: impl Display, walk: &[u32]) -> Result<(), Error> {
        self.check_path(&name, walk)?;
        if let (Some(&first), Some(&last)) = (walk.first(), walk.last())
            && self.head(last) != self.tail(first)
        {
            let step = walk.len() - 1;
            refuse!(
                OpenWalk,
                "{name}, step {step}: the walk does not close, since half-edge {last} does not \
                 end where half-edge {first} starts"
            );
        }
        Ok(())
    }

    /// Checks that every curve is a closed walk that never goes straight back along an edge.
    pub fn check_spur_free(&self, curves: Curves<'_>) -> Result<(), Error> {
        self.check_curves(curves)?;
        for (curve, walk) in curves.iter().enumerate() {
            if let Some(step) = passes(walk).position(|(before, after)| after == before ^ 1) {
                let half_edge = walk[step];
                refuse!(
                    Spur,
                    "curve {curve}, step {step}: half-edge {half_edge} undoes the step before it"
                );
            }
        }
        Ok(())
    }
}
