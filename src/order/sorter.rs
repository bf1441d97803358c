//! The rest of the radix sort: one bucket at a time, while it is in the cache.
//!
//! Two digits of the keys settle nearly all rays of a random curve. The few ties are settled by
//! reading their turns, a `u64` at a time.

use alloc::vec::Vec;
use core::ops::Range;

use super::{
    rays::{Need, Rays, bits_for},
    starts::exclusive_sums,
    turns::Turns,
};
use crate::base::{budget::Budget, error::Stop, quicksort::Quicksort};

/// The most bits of a key that one counting pass takes.
const DIGIT_BITS: u32 = 11;

/// The tied rays whose turns are brought into cache together.
const FETCHED: usize = 128;

/// After this many reads of turns, a tie is searched for a common stretch to skip.
const LASTING: usize = 2;

/// A tie of this many turns is likely to go on for long.
const DEEP: usize = 64;

/// The most letters that are skipped at once.
const SKIPPED: usize = 256;

/// One thread's scratch memory for sorting buckets.
#[derive(Default)]
pub(super) struct Sorter {
    turns: Turns,
    /// The bits of a digit, and the counts of the upper and the lower ones.
    bits: u32,
    digits: Vec<u32>,
    /// The bucket, in the order of its lower digits.
    spare: Vec<u64>,
    ties: Vec<Tie>,
    /// How many more reads of turns are worth their time.
    allowance: usize,
    /// If ties may be left for [`Ties`](super::ties::Ties), how many more reads of deep ones are worth
    /// their time. Once one has been left, so are all.
    patience: Option<usize>,
    /// The places of those among all the rays, and the place of the current bucket.
    pub deferred: Vec<Range<u32>>,
    place: usize,
}

/// A stretch of the current bucket whose order is still open.
#[derive(Clone)]
struct Tie {
    rays: Range<usize>,
    /// How many turns its rays are known to have in common.
    depth: usize,
}

impl Tie {
    /// Passes over more turns that all the rays share, as they do along the rim of a large hole.
    /// Returns how many letters it compared.
    fn skip_common(&mut self, rays: &Rays, bucket: &[u64]) -> usize {
        let letters = |&ray: &u64| {
            let position = rays.layout.position(ray);
            let end = rays.walk_at(position).end.min(position + self.depth + SKIPPED);
            &rays.text[end.min(position + self.depth)..end]
        };
        let (mut common, mut compared) = (letters(&bucket[self.rays.start]), 0);
        for other in bucket[self.rays.clone()][1..].iter().map(letters) {
            if !other.starts_with(common) {
                common = &common[..common.iter().zip(other).take_while(|(a, b)| a == b).count()];
            }
            compared += common.len();
            if common.len() < 2 {
                return compared;
            }
        }
        self.depth += common.len() - 1;
        compared
    }
}

impl Sorter {
    /// Gets ready for the buckets of the rays that will go in these places.
    pub fn start(&mut self, places: Range<usize>, defers: bool) {
        self.turns.clear();
        self.deferred.clear();
        self.allowance = 2 * places.len() + 512;
        (self.patience, self.place) = (defers.then_some(places.len() / 64 + 512), places.start);
    }

    /// Takes a bucket in, from the parts that threads have filled. Returns its size.
    pub fn take(&mut self, budget: &Budget, rays: &Rays, parts: &[&[u64]]) -> Result<usize, Stop> {
        let len = parts.iter().map(|part| part.len()).sum();
        let bits = (bits_for(len) / 2 + 4).min(bits_for(len));
        let bits = bits.min(DIGIT_BITS).min((64 - rays.layout.bits()) / 2);
        let lower = |ray: u64| (ray >> (64 - 2 * bits)) as usize & ((1 << bits) - 1);
        self.bits = bits;
        budget.fill(&mut self.digits, 2 << bits, 0)?;
        if self.spare.len() < len {
            budget.resize(&mut self.spare, len)?;
        }
        let (uppers, lowers) = self.digits.split_at_mut(1 << bits);
        for part in parts {
            for &ray in *part {
                uppers[(ray >> (64 - bits)) as usize] += 1;
                lowers[lower(ray)] += 1;
            }
        }
        exclusive_sums(uppers);
        exclusive_sums(lowers);
        for part in parts {
            distribute(budget, part, &mut self.spare, lowers, lower)?;
        }
        Ok(len)
    }

    /// Writes that bucket out in order. Returns `false` if too many of its rays tie.
    pub fn give(
        &mut self,
        budget: &Budget,
        rays: &Rays,
        need: Need,
        bucket: &mut [u64],
    ) -> Result<bool, Stop> {
        let bits = self.bits;
        let upper = |ray: u64| (ray >> (64 - bits)) as usize;
        distribute(budget, &self.spare[..bucket.len()], bucket, &mut self.digits, upper)?;

        self.ties.clear();
        let close = |pair: &[u64]| (pair[0] ^ pair[1]) >> (64 - 2 * bits) == 0;
        let mut end = 0;
        while let Some(skipped) = bucket[end..].windows(2).position(close) {
            let start = end + skipped;
            end = start + 1 + bucket[start..].windows(2).take_while(|pair| close(pair)).count();
            self.sort_close(budget, rays, need, bucket, start..end, 0)?;
        }
        let is_sorted = self.deferred.is_empty() && self.settle_ties(budget, rays, need, bucket)?;
        let defers = self.patience.is_some();
        if !is_sorted && defers {
            let first = self.place as u32;
            let places = |tie: &Tie| first + tie.rays.start as u32..first + tie.rays.end as u32;
            budget.reserve(&mut self.deferred, self.ties.len())?;
            self.deferred.extend(self.ties.iter().map(places));
        }
        self.place += bucket.len();
        Ok(is_sorted || defers)
    }

    /// Sorts the ties of a bucket by their turns. Returns `false` if that would take more reads
    /// than are left of the allowance.
    fn settle_ties(
        &mut self,
        budget: &Budget,
        rays: &Rays,
        need: Need,
        bucket: &mut [u64],
    ) -> Result<bool, Stop> {
        let (layout, kept) = (rays.layout, u64::MAX << rays.layout.bits());
        let width = (kept.count_ones() / rays.turn_bits) as usize;
        while !self.ties.is_empty() {
            let reads: usize = self.ties.iter().map(|tie| tie.rays.len()).sum();
            let lasting = self.ties.iter_mut().filter(|tie| tie.depth >= LASTING * width);
            let letters: usize = lasting.map(|tie| tie.skip_common(rays, bucket)).sum();
            let Some(left) = self.allowance.checked_sub(reads + letters / 32) else {
                return Ok(false);
            };
            self.allowance = left;
            if let Some(patience) = &mut self.patience {
                let deep = self.ties.iter().filter(|tie| tie.depth >= DEEP);
                let Some(left) = patience.checked_sub(deep.map(|tie| tie.rays.len()).sum()) else {
                    return Ok(false);
                };
                *patience = left;
            }
            self.turns.expect(budget, rays, reads)?;
            let mut tied =
                self.ties.iter().flat_map(|tie| tie.rays.clone().map(|at| (at, tie.depth)));
            for _ in 0..reads.div_ceil(FETCHED) {
                let ahead = tied.clone().take(FETCHED);
                self.turns
                    .fetch(rays, ahead.map(|(at, depth)| layout.position(bucket[at]) + depth));
                for (at, depth) in tied.by_ref().take(FETCHED) {
                    let position = layout.position(bucket[at]);
                    let read = self.turns.of_ray(rays, position, depth..depth + width);
                    bucket[at] = read | bucket[at] & !kept;
                }
            }
            let count = self.ties.len();
            for index in 0..count {
                let Tie { rays: stretch, depth } = self.ties[index].clone();
                self.sort_close(budget, rays, need, bucket, stretch, depth + width)?;
            }
            self.ties.drain(..count);
        }
        Ok(true)
    }

    /// Sorts a stretch of a bucket by comparison, and notes the ties that are left at this depth.
    #[inline]
    fn sort_close(
        &mut self,
        budget: &Budget,
        rays: &Rays,
        need: Need,
        bucket: &mut [u64],
        stretch: Range<usize>,
        depth: usize,
    ) -> Result<(), Stop> {
        let (layout, mut start, stretch) = (rays.layout, stretch.start, &mut bucket[stretch]);
        // Rays that tie need no further order if they also agree in arrival, unless for ranks.
        let settled = |tied: &[u64]| {
            let agrees = |&ray: &u64| (ray ^ tied[0]) >> layout.position_bits == 0;
            tied.len() < 2 || need != Need::Ranks && tied.iter().all(agrees)
        };
        if settled(stretch) {
            return Ok(());
        }
        sort_above(stretch, layout.bits());
        for tied in stretch.chunk_by(|a, b| (a ^ b) >> layout.bits() == 0) {
            if !settled(tied) {
                budget.push(&mut self.ties, Tie { rays: start..start + tied.len(), depth })?;
            }
            start += tied.len();
        }
        budget.tick(stretch.len())
    }
}

/// Sorts by all but the lowest bits.
#[inline(never)]
pub(super) fn sort_above(keys: &mut [u64], bits: u32) {
    keys.quicksort_by_key(|key| key >> bits);
}

/// One stable pass of counting sort, given where the next ray of each digit goes.
#[inline]
fn distribute(
    budget: &Budget,
    from: &[u64],
    to: &mut [u64],
    places: &mut [u32],
    digit: impl Fn(u64) -> usize,
) -> Result<(), Stop> {
    budget.in_stretches(0..from.len(), |stretch| {
        for &ray in &from[stretch] {
            let place = &mut places[digit(ray)];
            to[*place as usize] = ray;
            *place += 1;
        }
    })
}
