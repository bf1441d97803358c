//! Keys for rays: where each ends on the circle at infinity, as a 64-bit fraction.
//!
//! Give each slot an arc of the circle, divide that arc among the turns that can follow, and so on.
//! A ray picks out nested arcs, and its key lies in them all. So a lesser key means a lesser ray,
//! whatever the arcs' sizes. We size them by how often each turn occurs, as arithmetic coding does.
//! The keys are then spread evenly, and waste no bits on turns that are forced or never taken.

use alloc::vec::Vec;
use core::ops::Range;

use super::rays::Rays;
use crate::base::{budget::Budget, error::Stop};
use crate::map::Slot;

/// A part of the interval from 0 to 1.
#[derive(Clone, Copy, Default)]
struct Arc {
    start: u64,
    width: u64,
}

impl Arc {
    /// The point that lies this far along the arc.
    #[inline]
    fn at(self, fraction: u64) -> u64 {
        self.start + ((u128::from(self.width) * u128::from(fraction)) >> 64) as u64
    }
}

/// Divides the interval among arcs whose widths hold counts. Each gets a share however rare it is,
/// so that none has more than fifteen sixteenths or so, and nested arcs shrink.
fn share_out(arcs: &mut [Arc]) {
    let total: u64 = arcs.iter().map(|arc| arc.width).sum();
    let (bonus, mut start) = (1 + total / (8 * arcs.len() as u64), 0);
    let unit = u64::MAX / (total + bonus * arcs.len() as u64);
    for arc in arcs {
        *arc = Arc { start, width: (arc.width + bonus) * unit };
        start += arc.width;
    }
}

/// The arcs for one set of rays.
#[derive(Default)]
pub(super) struct Keys {
    slots: Vec<Arc>,
    /// The arc of each turn; after each arrival in turn, if there are rays enough to size them all.
    turns: Vec<Arc>,
    /// All ones if the turns' arcs depend on the arrival, and otherwise zero.
    by_arrival: u32,
    /// For each word, the fraction that the turns from its first letter on give.
    seeds: Vec<u64>,
}

impl Keys {
    /// Sizes the arcs from a sample of the turns. Rays that leave by different slots will differ in
    /// the bits that `significant` marks: the top ones, at least five more than a slot has.
    pub fn fit(&mut self, budget: &Budget, rays: &Rays, significant: u64) -> Result<(), Stop> {
        budget.reset(&mut self.slots, rays.slot_count())?;
        let counts = rays.starts.windows(2).map(|ends| u64::from(ends[1] - ends[0]));
        self.slots.extend(counts.map(|width| Arc { start: 0, width }));
        share_out(&mut self.slots);
        for Arc { start, width } in &mut self.slots {
            (*start, *width) = (*start & significant, *width & significant);
        }

        let by_arrival = rays.slot_count() <= (rays.len() / 32).min(1 << 15) >> rays.turn_bits;
        let rows = if by_arrival { rays.slot_count() } else { 1 };
        self.by_arrival = if by_arrival { u32::MAX } else { 0 };
        budget.fill(&mut self.turns, rows << rays.turn_bits, Arc::default())?;
        for position in
            rays.sample((rays.len() / 64).max(16 * self.turns.len()).min(rays.len() / 4))
        {
            // At the end of a word this is no real turn, which only costs a little sharpness.
            let turn = self.turn(
                rays,
                rays.arrival(position),
                rays.text[(position + 1).min(rays.len() - 1)],
            );
            self.turns[turn].width += 1;
        }
        self.turns.chunks_mut(1 << rays.turn_bits).for_each(share_out);
        Ok(())
    }

    #[inline]
    fn turn(&self, rays: &Rays, arrival: Slot, departure: Slot) -> usize {
        ((arrival & self.by_arrival) << rays.turn_bits | rays.turn(arrival, departure)) as usize
    }

    /// Nests a fraction within the turns after some letters, last first. The letter that follows
    /// them leaves by `departure`. Shows `visit` the slot and the fraction of each letter.
    #[inline]
    fn nest(
        &self,
        rays: &Rays,
        letters: Range<usize>,
        (mut departure, mut fraction): (Slot, u64),
        mut visit: impl FnMut(Slot, u64),
    ) -> u64 {
        let arrivals = &rays.text[rays.len() - letters.end..];
        for (&slot, &arrival) in rays.text[letters].iter().rev().zip(arrivals) {
            fraction = self.turns[self.turn(rays, arrival, departure)].at(fraction);
            visit(slot, fraction);
            departure = slot;
        }
        fraction
    }

    /// A key from the first few turns alone, which ignores the ends of words.
    pub fn estimate(&self, rays: &Rays, position: usize) -> u64 {
        let end = (position + 48).min(rays.len() - 1);
        let fraction = self.nest(rays, position..end, (rays.text[end], 0), |_, _| ());
        self.slots[rays.text[position] as usize].at(fraction)
    }

    /// Finds for each word a fraction that going once round it leaves exactly unchanged. Order
    /// passes from each ray to the one before it, so it then holds all round, despite rounding.
    pub fn seed(&mut self, budget: &Budget, rays: &Rays) -> Result<(), Stop> {
        const ENOUGH: usize = 256;
        budget.reset(&mut self.seeds, rays.offsets.len())?;
        for word in rays.words() {
            let nest = |end: usize, next: usize, fraction: u64| {
                self.nest(rays, word.start..end, (rays.text[next], fraction), |_, _| ())
            };
            // In a long word the first turns mostly decide it. Otherwise it rises to its limit.
            let end = word.start + ENOUGH;
            let bounds = (end < word.end).then(|| [0, u64::MAX].map(|bound| nest(end, end, bound)));
            let [mut seed, mut other] = bounds.unwrap_or([0, u64::MAX]);
            while seed != other {
                (seed, other) = (nest(word.end, word.start, seed), seed);
                budget.tick(word.len())?;
            }
            self.seeds.push(seed);
        }
        Ok(())
    }

    /// Shows `visit` the key of every ray, a batch at a time, with the position of the batch's
    /// first ray and the arrivals of all. The words must have their seeds.
    #[inline]
    pub fn for_each_batch(
        &self,
        budget: &Budget,
        rays: &Rays,
        mut visit: impl FnMut(usize, &[u64], &[Slot]),
    ) -> Result<(), Stop> {
        const BATCH: usize = 128;
        let (mut keys, mut arrivals) = ([0; BATCH], [0; BATCH]);
        for (word, &seed) in rays.words().zip(&self.seeds) {
            let (mut end, mut next) = (word.end, (rays.text[word.start], seed));
            while end > word.start {
                let start = end.saturating_sub(BATCH).max(word.start);
                let mut places = keys[..end - start].iter_mut().rev();
                let fraction = self.nest(rays, start..end, next, |slot, fraction| {
                    if let Some(key) = places.next() {
                        *key = self.slots[slot as usize].at(fraction);
                    }
                });
                let before = if start > word.start { start - 1 } else { word.end - 1 };
                arrivals[0] = rays.arrival(before);
                let mirrored =
                    rays.text[rays.opposite(end - 1) + 1..=rays.opposite(start)].iter().rev();
                arrivals[1..].iter_mut().zip(mirrored).for_each(|(to, &from)| *to = from);
                visit(start, &keys[..end - start], &arrivals[..end - start]);
                budget.tick(end - start)?;
                (end, next) = (start, (rays.text[start], fraction));
            }
        }
        Ok(())
    }
}
