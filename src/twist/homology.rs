//! Words in twists, acting on the first homology.

use alloc::vec::Vec;

use super::{Generator, Letter, Word};
use crate::base::{
    budget::Budget,
    error::{Error, Stop},
    lists::Lists,
};
use crate::big::{Integer, Natural};

/// An entry of a sparse matrix.
#[derive(Clone, Copy, Default)]
pub(crate) struct Entry {
    pub row: usize,
    pub column: usize,
    pub value: i64,
}

/// The action of a word. Each generator is I + D. For a twist D² = 0, so its n-th power is I + nD;
/// a half twist has order two.
pub(crate) struct Homology<'a> {
    pub word: &'a Word,
    pub rank: usize,
    /// The entries of D for each generator.
    pub changes: Lists<Entry>,
}

impl Homology<'_> {
    /// The entries of a letter's D, and their factor.
    fn change(&self, letter: Letter) -> (&[Entry], i64) {
        let factor = match self.word.generators[letter.generator as usize] {
            Generator::Twist => letter.power,
            Generator::HalfTwist { .. } | Generator::EdgeSwap { .. } => letter.power & 1,
        };
        (self.changes.list(letter.generator as usize), factor)
    }

    /// The matrix, row by row. Column j is the image of the j-th class of the basis.
    pub fn matrix(&self, budget: &Budget) -> Result<Vec<Integer>, Error> {
        let mut matrix = budget.filled(self.rank.saturating_mul(self.rank), Integer::default())?;
        // Each number is the first of a pair less the second.
        let mut image = budget.filled(self.rank, <[Natural; 2]>::default())?;
        let (mut before, mut term) =
            (budget.filled(self.rank, <[Natural; 2]>::default())?, Natural::default());
        for column in 0..self.rank {
            image.iter_mut().flatten().for_each(Natural::set_zero);
            image[column][0].set(budget, &[1])?;
            for (entries, factor) in self.word.letters.iter().map(|&letter| self.change(letter)) {
                for entry in entries {
                    for (kept, part) in before[entry.column].iter_mut().zip(&image[entry.column]) {
                        kept.set(budget, part)?;
                    }
                }
                for entry in entries.iter().filter(|_| factor != 0) {
                    term.set_zero();
                    term.add_product(
                        budget,
                        &[entry.value.unsigned_abs()],
                        &[factor.unsigned_abs()],
                    )?;
                    let flip = usize::from((entry.value < 0) != (factor < 0));
                    for (sign, part) in before[entry.column].iter().enumerate() {
                        image[entry.row][sign ^ flip].add_product(budget, &term, part)?;
                    }
                    let [positive, negative] = &mut image[entry.row];
                    let is_negative = positive.distance_to(budget, negative)?.is_lt();
                    Integer::check_size(positive)?;
                    budget.tick(positive.len())?;
                    negative.set_zero();
                    if is_negative {
                        core::mem::swap(positive, negative);
                    }
                }
                budget.tick(1 + entries.len())?;
            }
            for (row, [positive, negative]) in image.iter().enumerate() {
                let size = if negative.is_zero() { positive } else { negative };
                matrix[row * self.rank + column] = Integer::new(budget, !negative.is_zero(), size)?;
            }
        }
        Ok(matrix)
    }

    /// Pulls back a cohomology class modulo 2⁶⁴, which is given by its values on the basis.
    pub fn pull_back(&self, budget: &Budget, class: &mut [u64]) -> Result<(), Stop> {
        let mut terms = Vec::new();
        for (entries, factor) in self.word.letters.iter().rev().map(|&letter| self.change(letter)) {
            budget.reset(&mut terms, entries.len())?;
            let term =
                |it: &Entry| class[it.row].wrapping_mul(it.value.wrapping_mul(factor) as u64);
            terms.extend(entries.iter().map(term));
            for (entry, term) in entries.iter().zip(&terms) {
                class[entry.column] = class[entry.column].wrapping_add(*term);
            }
            budget.tick(1 + entries.len())?;
        }
        budget.free(terms);
        Ok(())
    }

    /// The order of the action modulo 2⁶⁴, if it is at most `bound`. A periodic map has that order
    /// itself, since only the identity among them acts trivially modulo 4 (Serre).
    pub fn order(&self, budget: &Budget, bound: usize) -> Result<Option<usize>, Stop> {
        let (mut order, mut class) = (1, Vec::new());
        for index in 0..self.rank {
            budget.fill(&mut class, self.rank, 0)?;
            class[index] = 1;
            let mut steps = 0;
            // The least multiple of the order so far that brings this class back.
            loop {
                self.pull_back(budget, &mut class)?;
                budget.tick(self.rank)?;
                steps += 1;
                let is_back = || (0..).zip(&class).all(|(at, &it)| it == u64::from(at == index));
                if steps % order == 0 && is_back() {
                    break;
                } else if steps >= bound {
                    return Ok(None);
                }
            }
            order = steps;
        }
        Ok(Some(order))
    }
}
