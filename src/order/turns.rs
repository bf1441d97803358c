//! The turns of all rays, packed so that any machine word of them is read in O(1).

use alloc::vec::Vec;
use core::ops::Range;

use super::rays::Rays;
use crate::base::{budget::Budget, error::Stop};

/// The turn after each letter of the text, from the top bit of the first word on.
#[derive(Default)]
pub(super) struct Turns {
    bits: Vec<u64>,
}

impl Turns {
    pub fn clear(&mut self) {
        self.bits.clear();
    }

    /// Packs the turns, unless that has been done since the last [`Self::clear`].
    pub fn pack(&mut self, budget: &Budget, rays: &Rays) -> Result<(), Stop> {
        if !self.bits.is_empty() {
            return Ok(());
        }
        budget.reserve(&mut self.bits, (rays.len() / 64 + 1) * rays.turn_bits as usize + 2)?;
        let (mut pending, mut count) = (0_u64, 0);
        let mut put = |position: usize, next: usize| {
            let turn = u64::from(rays.turn(rays.arrival(position), rays.text[next]));
            let room = 64 - count;
            if let Some(over) = rays.turn_bits.checked_sub(room) {
                self.bits.push(pending << room | turn >> over);
            }
            (pending, count) = (pending << rays.turn_bits | turn, (count + rays.turn_bits) % 64);
        };
        for word in rays.words() {
            (word.start + 1..word.end).for_each(|next| put(next - 1, next));
            put(word.end - 1, word.start);
        }
        self.bits.extend([pending << (63 - count) << 1, 0]);
        budget.tick(rays.len())
    }

    /// Brings the turns at these positions into cache, in a loop so short that the misses overlap.
    pub fn fetch(&self, rays: &Rays, positions: impl Iterator<Item = usize>) {
        let word = |position: usize| (position as u64 * u64::from(rays.turn_bits) / 64) as usize;
        let words = positions.filter_map(|position| self.bits.get(word(position)));
        core::hint::black_box(words.fold(0, |mixed, word| mixed ^ word));
    }

    /// Some turns of the ray at `position`, from the top of a word. They take fewer than 64 bits.
    #[inline]
    pub fn of_ray(&self, rays: &Rays, position: usize, turns: Range<usize>) -> u64 {
        let word = rays.word_at(position);
        let mut at = position + turns.start;
        if at >= word.end {
            at = word.start + (at - word.start) % word.len();
        }
        let (mut packed, mut filled, mut missing) = (0, 0, turns.len());
        while missing > 0 {
            let count = missing.min(word.end - at);
            let (first, len) =
                (at as u64 * u64::from(rays.turn_bits), count as u32 * rays.turn_bits);
            let [high, low] =
                [0, 1].map(|next| u128::from(self.bits[(first / 64) as usize + next]));
            let from_first = ((high << 64 | low) << (first % 64) >> 64) as u64;
            packed |= (from_first & !(u64::MAX >> len)) >> filled;
            (at, filled, missing) = (word.start, filled + len, missing - count);
        }
        packed
    }
}
