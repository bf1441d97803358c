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
    /// Numbers of phrases, by hash.
    table: Vec<u32>,
    /// Where each phrase starts among the symbols.
    starts: Vec<u32>,
    order: Vec<(u64, u32)>,
    /// After [`Self::rank`], the name of each phrase.
    names: Vec<u32>,
}

impl Phrases {
    /// Empties the dictionary and `symbols`, for a text of `len` symbols.
    pub fn start(
        &mut self,
        budget: &Budget,
        symbols: &mut Vec<u32>,
        len: usize,
    ) -> Result<(), Stop> {
        self.starts.clear();
        budget.fill(symbols, 1, SEPARATOR)?;
        budget.fill(&mut self.table, (len / 16).clamp(16, 1 << 20).next_power_of_two(), NONE)
    }

    /// The number of a phrase, which is added to `symbols` unless it is found there.
    #[inline]
    pub fn intern(
        &mut self,
        budget: &Budget,
        symbols: &mut Vec<u32>,
        phrase: &[u32],
    ) -> Result<u32, Stop> {
        let mix =
            |hash: u32, &symbol: &u32| (hash.rotate_left(5) ^ symbol).wrapping_mul(0x9e37_79b9);
        let hash = phrase.iter().fold(1, mix) as usize >> (32 - self.table.len().ilog2());
        // Once most phrases are missing from the table, further probes only miss the cache.
        let probes = if self.starts.len() > 2 * self.table.len() { 1 } else { PROBES };
        for probe in 0..probes {
            let place = (hash + probe) & (self.table.len() - 1);
            let number = self.table[place];
            if number == NONE {
                self.table[place] = self.starts.len() as u32;
                break;
            }
            // A stored phrase ends in a separator, which matches nothing.
            let stored = &symbols[self.starts[number as usize] as usize..];
            if phrase.iter().zip(stored).all(|(a, b)| a == b) && stored[phrase.len()] == SEPARATOR {
                return Ok(number);
            }
        }
        self.add(budget, symbols, [phrase, &[]])
    }

    /// Adds the phrase made of two parts, without looking for it.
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
        self.order.extend((0..count as u32).map(|number| (prefix(number), number)));
        let compare = |a: &(u64, u32), b: &(u64, u32)| {
            a.0.cmp(&b.0).then_with(|| phrase(a.1).cmp(phrase(b.1)))
        };
        self.order.sort_unstable_by(compare);

        budget.resize(&mut self.names, count)?;
        ends.clear();
        for equal in self.order.chunk_by(|a, b| compare(a, b).is_eq()) {
            equal.iter().for_each(|&(_, number)| self.names[number as usize] = ends.len() as u32);
            let number = equal[0].1;
            budget.push(ends, self.starts[number as usize] + phrase(number).len() as u32 - 2)?;
        }
        budget.tick(symbols.len())
    }

    /// Replaces numbers of phrases by the names that [`Self::rank`] gave them.
    pub fn rename(&self, text: &mut [u32]) {
        text.iter_mut().for_each(|number| *number = self.names[*number as usize]);
    }
}
