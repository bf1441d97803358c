//! The turns of all rays, packed so that any `u64` of them is read in O(1).

use alloc::vec::Vec;
use core::ops::Range;

use super::rays::Rays;
use crate::base::{budget::Budget, error::Stop};

/// The turn after each letter of the text, from the top bit of the first `u64` on.
#[derive(Default)]
pub(super) struct Turns {
    /// Empty while reads are so few that they go to the text.
    bits: Vec<u64>,
    reads: usize,
}

impl Turns {
    pub fn clear(&mut self) {
        self.bits.clear();
        self.reads = 0;
    }

    /// Gets ready for so many more reads. Packs the turns once that pays.
    pub fn expect(&mut self, budget: &Budget, rays: &Rays, reads: usize) -> Result<(), Stop> {
        self.reads += reads;
        if !self.bits.is_empty() || self.reads < rays.len() / 64 {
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
        for walk in rays.walks() {
            budget.in_stretches(walk.start + 1..walk.end, |nexts| {
                nexts.for_each(|next| put(next - 1, next));
            })?;
            put(walk.end - 1, walk.start);
        }
        self.bits.extend([pending << (63 - count) << 1, 0]);
        Ok(())
    }

    /// Brings the turns at these positions into the cache. The loop does nothing but load, so the
    /// processor waits for many of those loads at once, and not for each in turn.
    pub fn fetch(&self, rays: &Rays, positions: impl Iterator<Item = usize>) {
        let index = |position: usize| (position as u64 * u64::from(rays.turn_bits) / 64) as usize;
        let loaded = positions.filter_map(|position| self.bits.get(index(position)));
        core::hint::black_box(loaded.fold(0, |mixed, bits| mixed ^ bits));
    }

    /// Some turns of the ray at `position`, from the top of a `u64`. They take fewer than 64 bits.
    #[inline]
    pub fn of_ray(&self, rays: &Rays, position: usize, turns: Range<usize>) -> u64 {
        let index = rays.walk_index(position);
        let (walk, mut at) = (rays.walk(index), position + turns.start);
        let bits = |turns: usize| turns as u32 * rays.turn_bits;
        if rays.is_arc(&walk) {
            let arrival = rays.arrival(position.max(walk.start + 1) - 1);
            let exit = rays.exit(index).unwrap_or_else(|| rays.turn_behind(arrival, position));
            // After the last letter of an arc, the digits of its exit serve as turns.
            let last = walk.end - 1;
            let (real, passed) =
                (last.saturating_sub(at).min(turns.len()), at.saturating_sub(last));
            let digits = exit.checked_shl(bits(passed.min(64))).unwrap_or(0) >> bits(real);
            return self.read(rays, &walk, at.min(last), real)
                | digits & !(u64::MAX >> bits(turns.len()));
        }
        if at >= walk.end {
            at = walk.start + (at - walk.start) % walk.len();
        }
        let (mut packed, mut filled) = (0, 0);
        while filled < turns.len() {
            let count = (turns.len() - filled).min(walk.end - at);
            packed |= self.read(rays, &walk, at, count) >> bits(filled);
            (at, filled) = (walk.start, filled + count);
        }
        packed
    }

    /// The turns after `count` letters in a row of a walk, from the top of a `u64`.
    #[inline]
    fn read(&self, rays: &Rays, walk: &Range<usize>, position: usize, count: usize) -> u64 {
        if self.bits.is_empty() {
            return (position..position + count).rev().fold(0, |turns, at| {
                let next = if at + 1 < walk.end { at + 1 } else { walk.start };
                let turn = rays.turn(rays.arrival(at), rays.text[next]);
                u64::from(turn) << (64 - rays.turn_bits) | turns >> rays.turn_bits
            });
        }
        let first = position as u64 * u64::from(rays.turn_bits);
        let [high, low] = [0, 1].map(|next| u128::from(self.bits[(first / 64) as usize + next]));
        let from_first = ((high << 64 | low) << (first % 64) >> 64) as u64;
        from_first & !(u64::MAX >> (count as u32 * rays.turn_bits))
    }
}
