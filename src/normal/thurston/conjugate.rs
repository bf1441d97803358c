//! Words of the form u w u⁻¹.
//!
//! Such a word stretches no more than w, but an orbit must gain all the bits of u several times over
//! before it shows anything. So the search runs on w, and u⁻¹ carries its findings over.

use super::{
    Decomposition, Power,
    cycle::{Attempt, Growth, attempt},
    stretch::Stretch,
    weights::order,
};
use crate::base::{
    error::Error,
    limits::{MAX_BITS, MAX_ITERATES},
};
use crate::big::bits;
use crate::normal::{Multicurve, Twister};
use crate::twist::reduce_cyclically;

impl Power<'_> {
    /// The decomposition of a map that is not periodic, unless a limit on the work is reached.
    pub fn decompose(&mut self) -> Result<Option<Decomposition>, Error> {
        let [core, back] = reduce_cyclically(self.budget, self.letters)?;
        if 4 * core.len() > 3 * self.letters.len() {
            return self.search();
        }
        let other =
            |letters| Power { letters, twister: Twister::default(), cocycles: &[], ..*self };
        let (mut core, mut back) = (other(&core), other(&back));
        let Some(mut found) = core.search()? else { return Ok(None) };
        if let ([], [stretch]) = (&found.reducing_curves[..], &found.stretches[..]) {
            return self.prove_again(stretch, &mut back);
        }
        // Of the pieces of a reducible map only the dilatations are read, and those are the same.
        for curve in &mut found.reducing_curves {
            *curve = back.apply(core::mem::take(curve), 1)?;
        }
        found.reducing_curves.sort_unstable_by(|a, b| order(a, b));
        Ok(Some(found))
    }

    /// The invariant track of this map, from the lamination of a pseudo-Anosov w.
    fn prove_again(
        &mut self,
        stretch: &Stretch,
        back: &mut Power<'_>,
    ) -> Result<Option<Decomposition>, Error> {
        let (budget, triangles) = (self.budget, self.triangles);
        let [factor, _] = stretch.dilatation(budget, 64)?;
        let precision = 4 * (bits(&factor) as i64 - 64) + 96;
        let mut growth = Growth { period: 1, factor, precision, periods: 0 };
        while growth.precision < MAX_BITS as i64 / 4 {
            // The way back loses bits, though far fewer than the splits will need.
            let lamination = (growth.precision * 3 / 2) as u32;
            let lamination = stretch.lamination(budget, lamination, triangles.edges())?;
            let close = Multicurve { triangles, weights: back.apply(lamination, 1)? };
            growth.periods = MAX_ITERATES.min(growth.precision as usize);
            match attempt(self, &close, &growth)? {
                Attempt::Proved(piece) if piece.fills => {
                    return Ok(Some(Decomposition::pseudo_anosov(budget, piece)?));
                }
                Attempt::TooLong => break,
                _ => growth.precision *= 2,
            }
        }
        Ok(None)
    }
}
