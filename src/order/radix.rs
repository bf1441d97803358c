//! Sorts rays by their [`Keys`], which settles nearly all rays of a random curve.
//!
//! The few ties are settled by reading their turns, a `u64` at a time. If ties are many, this
//! sort gives up after O(n) wasted reads.

use alloc::vec::Vec;
use core::ops::Range;

use super::{
    buckets::Buckets,
    keys::Keys,
    rays::{Need, Rays, bits_for, exclusive_sums},
    turns::Turns,
};
use crate::base::{budget::Budget, error::Stop};

/// Up to this many rays, a comparison sort beats counting.
const FEW: usize = 64;

/// The most bits of a key that one counting pass takes.
const DIGIT_BITS: u32 = 11;

/// The tied rays whose turns are brought into cache together.
const FETCHED: usize = 128;

/// After this many reads of turns, a tie is searched for a common stretch to skip.
const LASTING: usize = 2;

/// The most letters that are skipped at once.
const SKIPPED: usize = 256;

/// Scratch memory for the radix sort.
#[derive(Default)]
pub(super) struct Radix {
    keys: Keys,
    turns: Turns,
    buckets: Buckets,
    digits: Vec<u32>,
    spare: Vec<u64>,
    ties: Vec<Tie>,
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

impl Radix {
    /// Sorts the rays, or returns `false` if too many of them run side by side for long.
    pub fn sort(
        &mut self,
        budget: &Budget,
        rays: &Rays,
        need: Need,
        sorted: &mut Vec<u64>,
    ) -> Result<bool, Stop> {
        let significant = u64::MAX << rays.layout.bits().saturating_sub(Buckets::bits(rays));
        if significant.count_ones() < rays.layout.slot_bits + 5
            || rays.layout.bits() + rays.turn_bits > 64
            || rays.len() == 0
        {
            return Ok(false);
        }
        self.keys.fit(budget, rays, significant)?;
        if self.looks_repetitive(budget, rays, need, significant)? {
            return Ok(false);
        }
        self.keys.seed(budget, rays)?;
        self.buckets.fill(budget, rays, &self.keys, sorted)?;

        self.turns.clear();
        let (mut start, mut allowance) = (0, 2 * rays.len() + 512);
        for index in 0..self.buckets.len() {
            // Close the gap that spare room has left.
            let from = self.buckets.range(index);
            sorted.copy_within(from.clone(), start);
            let bucket = &mut sorted[start..][..from.len()];
            start += bucket.len();
            self.ties.clear();
            self.sort_bucket(budget, rays, need, bucket)?;
            if !self.settle_ties(budget, rays, need, bucket, &mut allowance)? {
                return Ok(false);
            }
        }
        sorted.truncate(start);
        Ok(true)
    }

    /// Sorts the ties of a bucket by their turns. Returns `false` if that would take more reads
    /// than are left of the `allowance`.
    fn settle_ties(
        &mut self,
        budget: &Budget,
        rays: &Rays,
        need: Need,
        bucket: &mut [u64],
        allowance: &mut usize,
    ) -> Result<bool, Stop> {
        let (layout, kept) = (rays.layout, u64::MAX << rays.layout.bits());
        let width = (kept.count_ones() / rays.turn_bits) as usize;
        while !self.ties.is_empty() {
            let reads: usize = self.ties.iter().map(|tie| tie.rays.len()).sum();
            let lasting = self.ties.iter_mut().filter(|tie| tie.depth >= LASTING * width);
            let letters: usize = lasting.map(|tie| tie.skip_common(rays, bucket)).sum();
            let Some(left) = allowance.checked_sub(reads + letters / 32) else { return Ok(false) };
            *allowance = left;
            self.turns.pack(budget, rays)?;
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

    /// Sorts by two digits of the keys, the lower first, and by comparison where those agree.
    fn sort_bucket(
        &mut self,
        budget: &Budget,
        rays: &Rays,
        need: Need,
        bucket: &mut [u64],
    ) -> Result<(), Stop> {
        let len = bucket.len();
        if len <= FEW {
            return self.sort_close(budget, rays, need, bucket, 0..len, 0);
        }
        let bits = (bits_for(len) / 2 + 4).min(DIGIT_BITS).min((64 - rays.layout.bits()) / 2);
        let upper = |ray: u64| (ray >> (64 - bits)) as usize;
        let lower = |ray: u64| (ray >> (64 - 2 * bits)) as usize & ((1 << bits) - 1);
        budget.fill(&mut self.digits, 2 << bits, 0)?;
        if self.spare.len() < len {
            budget.resize(&mut self.spare, len)?;
        }
        let (uppers, lowers) = self.digits.split_at_mut(1 << bits);
        for &ray in bucket.iter() {
            uppers[upper(ray)] += 1;
            lowers[lower(ray)] += 1;
        }
        distribute(bucket, &mut self.spare, lowers, lower);
        distribute(&self.spare[..len], bucket, uppers, upper);

        let close = |pair: &[u64]| (pair[0] ^ pair[1]) >> (64 - 2 * bits) == 0;
        let mut end = 0;
        while let Some(skipped) = bucket[end..].windows(2).position(close) {
            let start = end + skipped;
            end = start + 1 + bucket[start..].windows(2).take_while(|pair| close(pair)).count();
            self.sort_close(budget, rays, need, bucket, start..end, 0)?;
        }
        budget.tick(len)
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
        stretch.sort_unstable_by_key(|ray| ray >> layout.bits());
        for tied in stretch.chunk_by(|a, b| (a ^ b) >> layout.bits() == 0) {
            if !settled(tied) {
                budget.push(&mut self.ties, Tie { rays: start..start + tied.len(), depth })?;
            }
            start += tied.len();
        }
        budget.tick(stretch.len())
    }

    /// Estimates whether a typical ray has a costly tie with more than about four others. Among 2√n
    /// samples there are 2n pairs, and if each ray ties with t others, about 2t of those tie.
    ///
    /// For ranks every tie is costly. Otherwise only long ones are, since the rays inside a
    /// common stretch agree in arrival.
    fn looks_repetitive(
        &mut self,
        budget: &Budget,
        rays: &Rays,
        need: Need,
        significant: u64,
    ) -> Result<bool, Stop> {
        if rays.len() < 4096 {
            return Ok(false);
        }
        let samples = rays.sample(2 * rays.len().isqrt());
        budget.reset(&mut self.spare, samples.len())?;
        let length = if need == Need::Ranks { 0 } else { 384 };
        self.spare.extend(samples.map(|position| {
            let letters = rays.text[position..].iter().take(length);
            let hash =
                letters.fold(0_u64, |hash, &slot| hash.rotate_left(7).wrapping_add(slot.into()));
            self.keys.estimate(rays, position) & significant ^ hash
        }));
        self.spare.sort_unstable();
        Ok(self.spare.windows(2).filter(|pair| pair[0] == pair[1]).count() > 8)
    }
}

/// One stable pass of counting sort, given how many rays have each digit.
#[inline]
fn distribute(from: &[u64], to: &mut [u64], counts: &mut [u32], digit: impl Fn(u64) -> usize) {
    exclusive_sums(counts);
    for &ray in from {
        let place = &mut counts[digit(ray)];
        to[*place as usize] = ray;
        *place += 1;
    }
}
