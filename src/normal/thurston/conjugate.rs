//! Words of the form u w u⁻¹.
//!
//! Such a word stretches no more than w, but an orbit must gain all the bits of u several times over
//! before it shows anything. So the search runs on w, and u⁻¹ carries its findings over.

use alloc::vec::Vec;

use super::{
    Decomposition, Power,
    cycle::{Attempt, Growth, attempt},
    stretch::Stretch,
    weights::order,
};
use crate::base::{
    budget::Budget,
    error::{Error, Stop},
    limits::{MAX_BITS, MAX_ITERATES},
};
use crate::big::bits;
use crate::normal::{Multicurve, Twister};
use crate::twist::Letter;

/// Two letters as one, if they are powers of one generator. Its power may be 0.
fn joined(first: Letter, second: Letter) -> Option<Letter> {
    let power = first.power.checked_add(second.power).filter(|&power| power != i64::MIN)?;
    (first.generator == second.generator).then_some(Letter { power, ..first })
}

/// The letters of a cyclically reduced w, and those of u⁻¹.
fn reduce(budget: &Budget, letters: &[Letter]) -> Result<[Vec<Letter>; 2], Stop> {
    let mut word: Vec<Letter> = budget.with_capacity(letters.len())?;
    for &letter in letters {
        match word.last().and_then(|&last| joined(last, letter)) {
            None => word.push(letter),
            Some(both) => {
                word.pop();
                word.extend((both.power != 0).then_some(both));
            }
        }
        budget.tick(1)?;
    }
    let (mut start, mut back) = (0, Vec::new());
    while let [first, .., last] = word[start..]
        && let Some(both) = joined(first, last)
    {
        budget.push(&mut back, first.inverse())?;
        word.pop();
        word.extend((both.power != 0).then_some(both));
        start += 1;
        budget.tick(1)?;
    }
    word.drain(..start);
    back.reverse();
    Ok([word, back])
}

impl Power<'_> {
    /// The decomposition of a map that is not periodic, unless a limit on the work is reached.
    pub fn decompose(&mut self) -> Result<Option<Decomposition>, Error> {
        let [core, back] = reduce(self.budget, self.letters)?;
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
