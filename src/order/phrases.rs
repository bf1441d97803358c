//! A dictionary of short runs of symbols, which names each by its rank among the distinct ones.

use alloc::vec::Vec;

use super::rays::bits_for;
use crate::base::{NONE, budget::Budget, error::Stop};

/// Stands before and after each phrase. It is greater than every symbol.
pub(super) const SEPARATOR: u32 = NONE;

/// Places tried in the hash table. A phrase that finds none is stored again each time it comes,
/// and merged by [`Phrases::rank`], so no input can make a look-up slow.
const PROBES: usize = 8;

/// The scratch memory for gathering phrases into a list of symbols.
#[derive(Default)]
pub(super) struct Phrases {
    /// Codes and numbers of phrases, by hash. A short phrase's code is its symbols side by side, after
    /// a 1. Any other's is a hash, with the top bit set.
    table: Vec<([u32; 2], u32)>,
    symbol_bits: u32,
    /// The most symbols in a short phrase.
    short: usize,
    /// Where each phrase starts among the symbols.
    starts: Vec<u32>,
    order: Vec<(u64, u32)>,
    /// After [`Self::rank`], the name of each phrase.
    names: Vec<u32>,
}

impl Phrases {
    /// Empties the dictionary and `symbols`, for a text of `len` symbols below `alphabet`.
    pub fn start(
        &mut self,
        budget: &Budget,
        symbols: &mut Vec<u32>,
        len: usize,
        alphabet: usize,
    ) -> Result<(), Stop> {
        self.starts.clear();
        self.symbol_bits = bits_for(alphabet);
        self.short = (62 / self.symbol_bits) as usize;
        budget.fill(symbols, 1, SEPARATOR)?;
        budget.fill(&mut self.table, (len / 48).clamp(16, 1 << 19).next_power_of_two(), ([0; 2], 0))
    }

    /// The number of a phrase, which is added to `symbols` unless it is found there.
    #[inline(always)]
    pub fn intern(
        &mut self,
        budget: &Budget,
        symbols: &mut Vec<u32>,
        phrase: &[u32],
    ) -> Result<u32, Stop> {
        const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;
        let is_short = phrase.len() <= self.short;
        let code = if is_short {
            phrase.iter().fold(1, |code, &symbol| code << self.symbol_bits | u64::from(symbol))
        } else {
            let mix =
                |hash: u64, &symbol| (hash.rotate_left(5) ^ u64::from(symbol)).wrapping_mul(MIXER);
            phrase.iter().fold(1, mix) | 1 << 63
        };
        let hash = (code.wrapping_mul(MIXER) >> 40) as usize;
        let (code, last) = ([code as u32, (code >> 32) as u32], self.table.len() - 1);
        for place in hash..hash + PROBES {
            let (found, number) = self.table[place & last];
            if found == code && (is_short || self.holds(symbols, number, phrase)) {
                return Ok(number);
            } else if found == [0; 2] {
                self.table[place & last] = (code, self.starts.len() as u32);
                break;
            }
        }
        self.add(budget, symbols, [phrase, &[]])
    }

    fn holds(&self, symbols: &[u32], number: u32, phrase: &[u32]) -> bool {
        let stored = symbols[self.starts[number as usize] as usize..].strip_prefix(phrase);
        stored.is_some_and(|rest| rest[0] == SEPARATOR)
    }

    /// Adds the phrase made of two parts, without looking for it.
    #[inline(never)]
    pub fn add(
        &mut self,
        budget: &Budget,
        symbols: &mut Vec<u32>,
        parts: [&[u32]; 2],
    ) -> Result<u32, Stop> {
        budget.push(&mut self.starts, symbols.len() as u32)?;
        budget.reserve(symbols, parts[0].len() + parts[1].len() + 1)?;
        parts.iter().for_each(|part| symbols.extend_from_slice(part));
        symbols.push(SEPARATOR);
        Ok(self.starts.len() as u32 - 1)
    }

    /// Names the phrases from 0 in lexicographic order, where a phrase follows those that extend
    /// it. Sets `ends` to the index in `symbols` of each name's last symbol.
    pub fn rank(
        &mut self,
        budget: &Budget,
        symbols: &[u32],
        alphabet: usize,
        ends: &mut Vec<u32>,
    ) -> Result<(), Stop> {
        let phrase = |number: u32| {
            let end =
                self.starts.get(number as usize + 1).map_or(symbols.len(), |&end| end as usize);
            &symbols[self.starts[number as usize] as usize..end]
        };
        // Most comparisons are decided by the first symbols, packed beside the number.
        let bits = bits_for(alphabet + 1);
        let prefix = |number: u32| {
            let shifts = (1..=64 / bits).map(|place| 64 - place * bits);
            let codes = phrase(number).iter().map(|&symbol| u64::from(symbol.min(alphabet as u32)));
            codes.zip(shifts).fold(0, |prefix, (code, shift)| prefix | code << shift)
        };
        let count = self.starts.len();
        budget.reset(&mut self.order, count)?;
        budget.in_stretches(0..count, |numbers| {
            self.order.extend(numbers.map(|number| (prefix(number as u32), number as u32)));
        })?;
        let compare = |a: &(u64, u32), b: &(u64, u32)| {
            a.0.cmp(&b.0).then_with(|| phrase(a.1).cmp(phrase(b.1)))
        };
        budget.sort_by(&mut self.order, compare)?;

        budget.resize(&mut self.names, count)?;
        ends.clear();
        for equal in self.order.chunk_by(|a, b| compare(a, b).is_eq()) {
            equal.iter().for_each(|&(_, number)| self.names[number as usize] = ends.len() as u32);
            let number = equal[0].1;
            budget.push(ends, self.starts[number as usize] + phrase(number).len() as u32 - 2)?;
            budget.tick(equal.len())?;
        }
        Ok(())
    }

    /// Replaces numbers of phrases by the names that [`Self::rank`] gave them.
    pub fn rename(&self, budget: &Budget, text: &mut [u32]) -> Result<(), Stop> {
        budget.in_stretches(0..text.len(), |stretch| {
            text[stretch].iter_mut().for_each(|number| *number = self.names[*number as usize]);
        })
    }
}
