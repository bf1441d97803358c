//! Sorts rays by their first few turns, packed into one machine word.
//!
//! That settles nearly all rays of a random curve. The few ties are settled by further words of
//! turns. If ties are many, this sort gives up after O(n) wasted words.

use alloc::vec::Vec;
use core::ops::Range;

use super::rays::{Need, Rays, bits_for, exclusive_sums};
use crate::base::{budget::Budget, error::Stop};
use crate::map::Slot;

/// Up to this many items, a comparison sort beats a pass of counting.
const FEW: usize = 96;

/// Rays `start..end` of the order agree on their first `depth` turns.
struct Tie {
    rays: Range<usize>,
    depth: usize,
}

/// Scratch memory for the radix sort.
#[derive(Default)]
pub(super) struct Radix {
    buckets: Vec<u32>,
    spare: Vec<u64>,
    ties: Vec<Tie>,
}

impl Radix {
    /// Sorts the rays, or returns `false` if too many of them run side by side for long.
    pub fn sort(
        &mut self,
        budget: &Budget,
        rays: &Rays,
        need: Need,
        sorted: &mut Vec<u64>,
    ) -> Result<bool, Stop> {
        let layout = rays.layout;
        let low_bits = layout.slot_bits + layout.position_bits;
        if low_bits + layout.slot_bits + rays.turn_bits > 64 + bucket_bits(rays)
            || low_bits + rays.turn_bits > 64
            || self.looks_repetitive(budget, rays)?
        {
            return Ok(false);
        }

        // The top bits of a key choose its bucket. As many more as fit stay with the ray.
        let bucket_bits = bucket_bits(rays);
        let bucket = |key: u64| (key >> 1 >> (63 - bucket_bits)) as usize;
        budget.resize(sorted, rays.len())?;
        budget.fill(&mut self.buckets, 1 << bucket_bits, 0)?;
        if bucket_bits > 0 {
            for_each_key(rays, |key, _, _| self.buckets[bucket(key)] += 1);
            exclusive_sums(&mut self.buckets);
            budget.tick(rays.len())?;
        }
        for_each_key(rays, |key, arrival, position| {
            let place = &mut self.buckets[bucket(key)];
            let kept = key << bucket_bits >> low_bits << low_bits;
            sorted[*place as usize] = kept | layout.pack(arrival, position);
            *place += 1;
        });

        let depth = ((64 + bucket_bits - low_bits - layout.slot_bits) / rays.turn_bits) as usize;
        let mut allowance = rays.len() + 256;
        let mut start = 0;
        for index in 0..self.buckets.len() {
            let bucket = core::mem::replace(&mut start, self.buckets[index] as usize)..start;
            if bucket.len() > 1 {
                self.ties.clear();
                self.sort_range(budget, rays, need, sorted, Tie { rays: bucket, depth })?;
                while let Some(Tie { rays: tied, depth }) = self.ties.pop() {
                    let Some(left) = allowance.checked_sub(tied.len()) else { return Ok(false) };
                    allowance = left;
                    let turns = ((64 - low_bits) / rays.turn_bits) as usize;
                    for ray in &mut sorted[tied.clone()] {
                        let low = *ray & ((1 << low_bits) - 1);
                        *ray = turns_at(rays, layout.position(*ray), depth..depth + turns) | low;
                    }
                    self.sort_range(
                        budget,
                        rays,
                        need,
                        sorted,
                        Tie { rays: tied, depth: depth + turns },
                    )?;
                }
            }
        }
        Ok(true)
    }

    /// Sorts some rays by the keys that they hold, which reach to `range.depth`, and notes the ties.
    fn sort_range(
        &mut self,
        budget: &Budget,
        rays: &Rays,
        need: Need,
        sorted: &mut [u64],
        range: Tie,
    ) -> Result<(), Stop> {
        let layout = rays.layout;
        let low_bits = layout.slot_bits + layout.position_bits;
        let (mut start, items) = (range.rays.start, &mut sorted[range.rays]);
        sort_keys(budget, items, &mut self.spare)?;
        for tied in items.chunk_by(|a, b| (a ^ b) >> low_bits == 0) {
            // Equal keys are sorted by arrival, so the ends tell whether all arrivals agree.
            if let [first, .., last] = *tied
                && (need == Need::Ranks || layout.arrival(first) != layout.arrival(last))
            {
                budget.push(
                    &mut self.ties,
                    Tie { rays: start..start + tied.len(), depth: range.depth },
                )?;
            }
            start += tied.len();
        }
        budget.tick(items.len())
    }

    /// Estimates from 2√n samples whether a typical ray ties with more than about eight others.
    fn looks_repetitive(&mut self, budget: &Budget, rays: &Rays) -> Result<bool, Stop> {
        if rays.len() < 1024 {
            return Ok(false);
        }
        let samples = 2 * rays.len().isqrt();
        let (stride, turns) = (rays.len() / samples, (64 / rays.turn_bits) as usize);
        budget.reset(&mut self.spare, samples)?;
        self.spare.extend((0..samples).map(|sample| {
            let jitter = (sample as u32).wrapping_mul(0x9e37_79b9) as usize % stride;
            let position = sample * stride + jitter;
            turns_at(rays, position, 0..turns) ^ u64::from(rays.text[position])
        }));
        self.spare.sort_unstable();
        Ok(self.spare.windows(2).filter(|pair| pair[0] == pair[1]).count() > 16)
    }
}

fn bucket_bits(rays: &Rays) -> u32 {
    if rays.len() <= FEW { 0 } else { (bits_for(rays.len()) - 4).min(13) }
}

/// Calls `visit` with each ray's key, arrival and position. From the top, a key holds the ray's
/// first slot and then its turns.
#[inline]
fn for_each_key(rays: &Rays, mut visit: impl FnMut(u64, Slot, usize)) {
    let (slot_bits, turn_bits) = (rays.layout.slot_bits, rays.turn_bits);
    for word in rays.words() {
        let last = word.end - 1;
        let mut turns = turns_at(rays, last, 0..(64 / turn_bits) as usize);
        let mut emit = |position: usize, slot: Slot, arrival: Slot| {
            visit(u64::from(slot) << (64 - slot_bits) | turns >> slot_bits, arrival, position);
            turns = u64::from(rays.turn(arrival, slot)) << (64 - turn_bits) | turns >> turn_bits;
        };
        let slots = rays.text[word.start + 1..word.end].iter().rev();
        let arrivals = &rays.text[rays.opposite(last) + 1..];
        for (position, (&slot, &arrival)) in word.clone().rev().zip(slots.zip(arrivals)) {
            emit(position, slot, arrival);
        }
        emit(word.start, rays.text[word.start], rays.arrival(last));
    }
}

/// Some turns of the ray at `position`, packed from the top of a word.
fn turns_at(rays: &Rays, position: usize, turns: Range<usize>) -> u64 {
    let word = rays.word_at(position);
    let mut at = word.start + (position - word.start + turns.start) % word.len();
    let (mut packed, mut shift) = (0, 64);
    for _ in turns {
        let next = if at + 1 < word.end { at + 1 } else { word.start };
        shift -= rays.turn_bits;
        packed |= u64::from(rays.turn(rays.arrival(at), rays.text[next])) << shift;
        at = next;
    }
    packed
}

/// Sorts numbers whose top bits are well spread.
fn sort_keys(_budget: &Budget, items: &mut [u64], _spare: &mut Vec<u64>) -> Result<(), Stop> {
    items.sort_unstable();
    Ok(())
}
