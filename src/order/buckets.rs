//! The first pass of the radix sort: rays go to buckets that fit in cache, by their keys' top bits.
//!
//! Keys are costly, so a sample sizes the buckets, with room to spare, and each key is made once. If
//! a bucket overflows, the pass has at least counted its rays, and a second one has the exact sizes.

use alloc::vec::Vec;
use core::ops::Range;

use super::{
    keys::Keys,
    rays::{Rays, bits_for},
    starts::exclusive_sums,
};
use crate::base::{budget::Budget, error::Stop};

/// One ray in this many is in the sample.
const SPARSENESS: u32 = 16;

/// The sample is made of stretches of this many rays.
const STRETCH: usize = 512;

/// Where each bucket's rays lie.
#[derive(Default)]
pub(super) struct Buckets {
    /// The start of each bucket, and the end of the last one's room.
    starts: Vec<u32>,
    ends: Vec<u32>,
}

impl Buckets {
    /// How many bits of a key choose the bucket.
    pub fn bits(rays: &Rays) -> u32 {
        bits_for(rays.len()).saturating_sub(14).min(10)
    }

    /// Writes the rays at some positions into their buckets in `sorted`, under as many more bits of its key as fit.
    pub fn fill(
        &mut self,
        budget: &Budget,
        rays: &Rays,
        keys: &Keys,
        positions: Range<usize>,
        sorted: &mut Vec<u64>,
    ) -> Result<(), Stop> {
        let (bits, layout) = (Self::bits(rays), rays.layout);
        let bucket = move |key: u64| (key >> 1 >> (63 - bits)) as usize;
        budget.fill(&mut self.starts, (1 << bits) + 1, 0)?;
        if bits == 0 {
            self.starts[0] = positions.len() as u32;
        } else {
            let sample = rays.sample(rays.len() / STRETCH / SPARSENESS as usize);
            for first in sample.filter(|first| positions.contains(first)) {
                keys.for_each_batch(
                    budget,
                    rays,
                    first..first + STRETCH,
                    false,
                    &mut |_, keys, _| {
                        keys.iter().for_each(|&key| self.starts[bucket(key)] += 1);
                    },
                )?;
            }
            // Allow five standard deviations.
            for size in &mut self.starts {
                *size = (*size + 5 * size.isqrt() + 16) * SPARSENESS;
            }
        }

        loop {
            exclusive_sums(&mut self.starts);
            budget.resize(sorted, self.starts[1 << bits] as usize)?;
            self.ends.clear();
            budget.extend(&mut self.ends, &self.starts[..1 << bits])?;
            let (ends, sorted, kept) = (&mut self.ends[..], &mut sorted[..], !0 << layout.bits());
            keys.for_each_batch(
                budget,
                rays,
                positions.clone(),
                true,
                &mut move |first, keys, arrivals| {
                    let (ends, sorted) = (&mut *ends, &mut *sorted);
                    for (position, (&key, &arrival)) in (first..).zip(keys.iter().zip(arrivals)) {
                        let end = &mut ends[bucket(key)];
                        if let Some(ray) = sorted.get_mut(*end as usize) {
                            *ray = key << bits & kept | layout.pack(arrival, position);
                        }
                        *end += 1;
                    }
                },
            )?;
            if self.ends.iter().zip(&self.starts[1..]).all(|(end, room)| end <= room) {
                return Ok(());
            }
            self.starts.iter_mut().zip(&self.ends).for_each(|(start, end)| *start = end - *start);
        }
    }

    pub fn range(&self, bucket: usize) -> Range<usize> {
        self.starts[bucket] as usize..self.ends[bucket] as usize
    }
}
