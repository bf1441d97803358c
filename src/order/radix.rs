//! Sorts rays by their [`Keys`]: first into [`Buckets`], and then each bucket by a [`Sorter`].
//!
//! If many rays tie, [`Ties`] may order them. If that fails too, this sort gives up after O(n) wasted
//! work.

use alloc::vec::Vec;

use super::{
    buckets::Buckets,
    keys::Keys,
    rays::{Need, Rays},
    sorter::{Sorter, sort_above},
    ties::Ties,
};
use crate::base::{budget::Budget, error::Stop, limits::MAX_THREADS};

/// Scratch memory for the radix sort.
#[derive(Default)]
pub(super) struct Radix {
    keys: Keys,
    samples: Vec<u64>,
    /// For each thread, its buckets and the room for them. A single one fills them in place.
    rooms: Vec<(Buckets, Vec<u64>)>,
    /// For each thread, its sorter and whether that has succeeded.
    sorters: Vec<(Sorter, bool)>,
    ties: Ties,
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
        if significant.count_ones() < rays.layout.slot_bits
            || rays.layout.bits() + rays.turn_bits > 64
            || rays.len() == 0
        {
            return Ok(false);
        }
        self.keys.fit(budget, rays, significant)?;
        // Only ranks are worth the memory for `Ties`, and the end of an arc has no successor.
        let defers = !cfg!(least_code) && need == Need::Ranks && rays.outside == 0;
        if self.looks_repetitive(budget, rays, (need, defers), significant)? {
            return Ok(false);
        }
        self.keys.seed(budget, rays)?;
        let parts = budget.parts_for(rays.len());
        budget.at_least(&mut self.rooms, parts)?;
        budget.at_least(&mut self.sorters, parts)?;
        let succeeded = match parts {
            1 => self.sort_alone(budget, rays, (need, defers), sorted)?,
            _ => self.sort_in_parts(budget, rays, (need, defers), parts, sorted)?,
        };
        let mut ties = self.sorters[..parts].iter().flat_map(|it| &it.0.deferred).peekable();
        if defers && succeeded && ties.peek().is_some() {
            return self.ties.settle(budget, rays, ties, sorted);
        }
        Ok(succeeded)
    }

    fn sort_alone(
        &mut self,
        budget: &Budget,
        rays: &Rays,
        (need, defers): (Need, bool),
        sorted: &mut Vec<u64>,
    ) -> Result<bool, Stop> {
        let ((buckets, _), (sorter, _)) = (&mut self.rooms[0], &mut self.sorters[0]);
        buckets.fill(budget, rays, &self.keys, 0..rays.len(), sorted)?;
        sorter.start(0..rays.len(), defers);
        let mut start = 0;
        for bucket in 0..1 << Buckets::bits(rays) {
            // A bucket moves down as it is sorted, over the gaps that spare room has left.
            let len = sorter.take(budget, rays, &[&sorted[buckets.range(bucket)]])?;
            if !sorter.give(budget, rays, need, &mut sorted[start..][..len])? {
                return Ok(false);
            }
            start += len;
        }
        sorted.truncate(start);
        Ok(true)
    }

    /// Each thread fills buckets of its own from a part of the text. Then each sorts some of the
    /// buckets, from the rooms of all.
    fn sort_in_parts(
        &mut self,
        budget: &Budget,
        rays: &Rays,
        (need, defers): (Need, bool),
        parts: usize,
        sorted: &mut Vec<u64>,
    ) -> Result<bool, Stop> {
        let (keys, rooms, sorters) =
            (&self.keys, &mut self.rooms[..parts], &mut self.sorters[..parts]);
        budget.side_by_side(rooms.iter_mut().enumerate(), |budget, (part, (buckets, room))| {
            let positions = Keys::border(rays, part, parts)..Keys::border(rays, part + 1, parts);
            buckets.fill(budget, rays, keys, positions, room)
        })?;

        budget.resize(sorted, rays.len())?;
        let (rooms, count) = (&*rooms, 1 << Buckets::bits(rays));
        let pieces = |bucket| rooms.iter().map(move |(buckets, room)| &room[buckets.range(bucket)]);
        let (mut rest, mut end) = (&mut sorted[..], 0);
        let shares = sorters.iter_mut().enumerate().map(|(part, sorter)| {
            let (first, wanted, mut len) = (end, rest.len() / (parts - part), 0);
            while end < count && len < wanted {
                len += pieces(end).map(<[u64]>::len).sum::<usize>();
                end += 1;
            }
            (
                sorter,
                first..end,
                rays.len() - rest.len(),
                rest.split_off_mut(..len).unwrap_or_default(),
            )
        });
        budget.side_by_side(
            shares,
            |budget, ((sorter, succeeded), buckets, place, mut sorted)| {
                sorter.start(place..place + sorted.len(), defers);
                *succeeded = true;
                for bucket in buckets {
                    let pieces: heapless::Vec<_, MAX_THREADS> = pieces(bucket).collect();
                    let len = sorter.take(budget, rays, &pieces)?;
                    let bucket = sorted.split_off_mut(..len).unwrap_or_default();
                    *succeeded = sorter.give(budget, rays, need, bucket)?;
                    if !*succeeded {
                        break;
                    }
                }
                Ok(())
            },
        )?;
        Ok(sorters.iter().all(|&(_, succeeded)| succeeded))
    }

    /// Estimates whether a typical ray has a costly tie with more than about four others. Among 2√n
    /// samples there are 2n pairs, and if each ray ties with t others, about 2t of those tie.
    ///
    /// For ranks every tie is costly. Otherwise only long ones are, since the rays inside a
    /// common stretch agree in arrival. Where ties can be deferred, it asks only whether
    /// nearly all rays are in wide ones, which the induced sort does better.
    fn looks_repetitive(
        &mut self,
        budget: &Budget,
        rays: &Rays,
        (need, defers): (Need, bool),
        significant: u64,
    ) -> Result<bool, Stop> {
        if rays.len() < 4096 {
            return Ok(false);
        }
        let samples = rays.sample(2 * rays.len().isqrt());
        budget.reset(&mut self.samples, samples.len())?;
        let length = if need == Need::Ranks { 0 } else { 384 };
        self.samples.extend(samples.map(|position| {
            let letters = (1_u32..).zip(&rays.text[position..rays.len().min(position + length)]);
            let terms = letters.map(|(at, slot)| slot.wrapping_mul(at * at * at));
            let hash = u64::from(terms.fold(0, u32::wrapping_add));
            self.keys.estimate(rays, position) & significant ^ hash
        }));
        sort_above(&mut self.samples, 0);
        let most = if defers { self.samples.len() / 4 * 3 } else { 8 };
        Ok(self.samples.windows(2).filter(|pair| pair[0] == pair[1]).count() > most)
    }
}
