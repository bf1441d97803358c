//! Keys for rays: where each ends on the circle at infinity, as a 64-bit fraction.
//!
//! Give each slot a span of the circle, divide that span among the turns that can follow, and so on.
//! A ray picks out nested spans, and its key lies in them all. So a lesser key means a lesser ray,
//! whatever the spans' sizes. We size them by how often each turn occurs, as arithmetic coding does.
//! The keys are then spread evenly, and waste no bits on turns that are forced or never taken.

use alloc::vec::Vec;
use core::ops::Range;

use super::rays::{Rays, SlotNumber};
use crate::base::{budget::Budget, error::Stop};

/// The keys that are made at a time.
const BATCH: usize = 128;

/// Is shown a batch: the position of its first ray, and the keys and arrivals of all.
type Visitor<'a> = &'a mut dyn FnMut(usize, &[u64], &[SlotNumber]);

/// A part of the interval from 0 to 1.
#[derive(Clone, Copy, Default)]
struct Span {
    start: u64,
    width: u64,
}

impl Span {
    /// The point that lies this far along the span.
    #[inline(always)]
    fn at(self, fraction: u64) -> u64 {
        self.start + high_product(self.width, fraction)
    }
}

/// The upper 64 bits of a product.
#[inline(always)]
fn high_product(a: u64, b: u64) -> u64 {
    if !cfg!(target_arch = "wasm32") {
        return ((u128::from(a) * u128::from(b)) >> 64) as u64;
    }
    // WebAssembly has no such instruction, and would call a routine that answers through memory.
    let (a_high, a_low, b_high, b_low) = (a >> 32, a & 0xffff_ffff, b >> 32, b & 0xffff_ffff);
    let (first, second) = (a_high * b_low + ((a_low * b_low) >> 32), a_low * b_high);
    // Half their sum, which cannot overflow. LLVM would turn the usual carries back into that call.
    a_high * b_high + (((first & second) + ((first ^ second) >> 1)) >> 31)
}

/// Divides the interval among spans whose widths hold counts. Each gets a share however rare it is,
/// so that none has more than fifteen sixteenths or so, and nested spans shrink.
#[inline(never)]
fn share_out(spans: &mut [Span]) {
    let total: u64 = spans.iter().map(|span| span.width).sum();
    let (bonus, mut start) = (1 + total / (8 * spans.len() as u64), 0);
    let unit = u64::MAX / (total + bonus * spans.len() as u64);
    for span in spans {
        *span = Span { start, width: (span.width + bonus) * unit };
        start += span.width;
    }
}

/// A ray, as much of it as the key of the ray one letter earlier depends on.
#[derive(Clone, Copy, PartialEq)]
struct Ray {
    slot: SlotNumber,
    /// Its first turn, if the spans have a memory, and otherwise 0.
    turn: u32,
    /// Where it ends within the span of that slot and turn.
    fraction: u64,
}

/// The spans for one set of rays. The more rays there are to size them, the more a turn's span depends
/// on: nothing, the arrival before it, or with a **memory** the arrival and the turn before that.
#[derive(Default)]
pub(super) struct Keys {
    /// The span of each slot and remembered turn.
    heads: Vec<Span>,
    turns: Vec<Span>,
    /// All ones if the turns' spans depend on the arrival, and otherwise zero.
    by_arrival: u32,
    /// The bits of a remembered turn, or zero.
    memory: u32,
    /// For each walk, the ray at its first letter.
    seeds: Vec<Ray>,
}

impl Keys {
    /// Sizes the spans from a sample of the turns. Rays that leave by different slots will differ in
    /// the bits that `significant` marks: the top ones, at least as many as a slot has.
    pub fn fit(&mut self, budget: &Budget, rays: &Rays, significant: u64) -> Result<(), Stop> {
        let (slots, bits, most) = (rays.slot_count(), rays.turn_bits, rays.len() / 32);
        let by_arrival = slots <= most.min(1 << 15) >> bits;
        self.by_arrival = if by_arrival { u32::MAX } else { 0 };
        // A memory pays only while its spans stay in the nearest caches. Those of stubs are
        // seldom read.
        let busy = slots - 2 * rays.outside as usize;
        let fits = slots <= most >> bits >> bits && busy <= 1 << 11 >> bits >> bits;
        self.memory = if fits { bits } else { 0 };
        let rows = if by_arrival { slots << self.memory } else { 1 };
        budget.fill(&mut self.heads, slots << self.memory, Span::default())?;
        budget.fill(&mut self.turns, rows << bits, Span::default())?;

        let samples = (rays.len() / 64).min(1 << 15).max(16 * self.turns.len()).min(rays.len() / 4);
        for position in rays.sample(samples) {
            let later = self.glimpse(rays, position + 1);
            let head = self.head(later);
            let (turn, _) = self.turn(rays, rays.arrival(position), later);
            self.heads[head].width += 1;
            self.turns[turn].width += 1;
            budget.tick(1)?;
        }
        self.turns.chunks_mut(1 << bits).for_each(share_out);
        if significant.count_ones() < rays.layout.slot_bits + 5 {
            // On a huge map, the span of a rare slot would be rounded to nothing. So all are alike.
            let width = 1 << (64 - rays.layout.slot_bits - self.memory);
            (0..)
                .zip(&mut self.heads)
                .for_each(|(at, span)| *span = Span { start: at * width, width });
            return Ok(());
        }
        share_out(&mut self.heads);
        for Span { start, width } in &mut self.heads {
            (*start, *width) = (*start & significant, *width & significant);
        }
        Ok(())
    }

    /// The ray at a position, with a fraction of 0. At the end of a walk its turn is no real one.
    fn glimpse(&self, rays: &Rays, position: usize) -> Ray {
        let [position, next] = [position, position + 1].map(|at| at.min(rays.len() - 1));
        let turn = rays.turn(rays.arrival(position), rays.text[next]) & ((1 << self.memory) - 1);
        Ray { slot: rays.text[position], turn, fraction: 0 }
    }

    #[inline]
    fn head(&self, ray: Ray) -> usize {
        (ray.slot << self.memory | ray.turn) as usize
    }

    #[inline(always)]
    fn key(&self, ray: Ray) -> u64 {
        self.heads[self.head(ray)].at(ray.fraction)
    }

    /// For the letter that arrives before a `later` ray, its turn's span and the turn to remember.
    #[inline]
    fn turn(&self, rays: &Rays, arrival: SlotNumber, later: Ray) -> (usize, u32) {
        let turn = rays.turn(arrival, later.slot);
        let span =
            ((arrival & self.by_arrival) << rays.turn_bits | turn) << self.memory | later.turn;
        (span as usize, turn & ((1 << self.memory) - 1))
    }

    /// Extends a ray backwards by the letters before it, and shows `visit` each new ray.
    #[inline]
    fn nest(
        &self,
        rays: &Rays,
        letters: Range<usize>,
        mut ray: Ray,
        mut visit: impl FnMut(Ray),
    ) -> Ray {
        let arrivals = &rays.text[rays.len() - letters.end..];
        for (&slot, &arrival) in rays.text[letters].iter().rev().zip(arrivals) {
            let (span, turn) = self.turn(rays, arrival, ray);
            ray = Ray { slot, turn, fraction: self.turns[span].at(ray.fraction) };
            visit(ray);
        }
        ray
    }

    /// The same, for the last ray alone.
    #[inline(never)]
    fn back_to(&self, rays: &Rays, letters: Range<usize>, ray: Ray) -> Ray {
        self.nest(rays, letters, ray, |_| ())
    }

    /// The ray at the start of many letters, if what follows the first of them makes no difference.
    fn settled(&self, rays: &Rays, letters: Range<usize>) -> Option<Ray> {
        const ENOUGH: usize = 256;
        let end = Some(letters.start + ENOUGH).filter(|end| end + 1 < letters.end)?;
        let [least, greatest] = [0, u64::MAX].map(|fraction| {
            self.back_to(rays, letters.start..end, Ray { fraction, ..self.glimpse(rays, end) })
        });
        (least == greatest).then_some(least)
    }

    /// The ray at a position, from its first few turns alone and blind to the ends of walks.
    fn rough(&self, rays: &Rays, position: usize) -> Ray {
        let end = (position + 48).min(rays.len() - 1);
        self.back_to(rays, position..end, self.glimpse(rays, end))
    }

    /// The key of that rough ray.
    pub fn estimate(&self, rays: &Rays, position: usize) -> u64 {
        self.key(self.rough(rays, position))
    }

    /// Finds the fraction of each walk's first ray, from which the keys of all its others follow.
    ///
    /// A ray's fraction is a rising function of the next ray's. On a closed walk that is circular,
    /// so we look for a fraction that going once round leaves exactly unchanged. Every key is then
    /// made by the same rule from the next one, so rounding may make two keys equal, but never swaps
    /// them. An arc is not circular, and starts from its exit, or else from 0.
    pub fn seed(&mut self, budget: &Budget, rays: &Rays) -> Result<(), Stop> {
        budget.reset(&mut self.seeds, rays.offsets.len())?;
        // Any one ray will do beyond the stubs. A real one has a wide span, and so wastes few bits.
        let mut beyond = None;
        for (index, walk) in rays.walks().enumerate() {
            if rays.is_arc(&walk) {
                let beyond = *beyond.get_or_insert_with(|| self.glimpse(rays, walk.start));
                self.seeds.push(Ray { fraction: rays.exit(index).unwrap_or(0), ..beyond });
                continue;
            }
            // In a short walk, or a repetitive one, go round until the fraction stops changing.
            let mut seed = self.settled(rays, walk.clone());
            let mut last = self.glimpse(rays, walk.start);
            while seed.is_none() {
                let round = self.along(budget, rays, walk.clone(), last)?;
                seed = (core::mem::replace(&mut last, round) == round).then_some(round);
            }
            self.seeds.extend(seed);
        }
        Ok(())
    }

    /// A ray near the end of an arc has few turns, so it has a whole span of keys, of which `keys`
    /// holds the least. Without exits, this places each in its span by the turn behind it.
    fn spread(
        &self,
        rays: &Rays,
        start: usize,
        seed: Ray,
        arrivals: &[SlotNumber],
        keys: &mut [u64],
    ) {
        let (letters, mut at) = (start..start + keys.len(), keys.len());
        self.nest(rays, letters, Ray { fraction: u64::MAX, ..seed }, |greatest| {
            at -= 1;
            let span = Span { start: keys[at], width: self.key(greatest) - keys[at] };
            keys[at] = span.at(rays.turn_behind(arrivals[at], start + at));
        });
    }

    /// Where the positions of a part end, when so many threads make the keys. A batch starts there.
    pub fn border(rays: &Rays, part: usize, parts: usize) -> usize {
        if part == 0 || part == parts {
            return part / parts * rays.len();
        }
        let position = rays.len() / parts * part;
        position + (rays.walk_at(position).end - position) % BATCH
    }

    /// The ray at the start of the rest of a walk, which ends in `seed`.
    fn along(
        &self,
        budget: &Budget,
        rays: &Rays,
        rest: Range<usize>,
        seed: Ray,
    ) -> Result<Ray, Stop> {
        let mut ray = seed;
        budget.in_stretches(0..rest.len(), |back| {
            ray = self.back_to(rays, rest.end - back.end..rest.end - back.start, ray);
        })?;
        Ok(ray)
    }

    /// Shows `visit` the keys at some positions, a batch at a time. The walks must have their seeds.
    /// Unless they must be `exact`, the last keys are only estimates where the positions end inside a walk.
    pub fn for_each_batch(
        &self,
        budget: &Budget,
        rays: &Rays,
        positions: Range<usize>,
        exact: bool,
        visit: Visitor<'_>,
    ) -> Result<(), Stop> {
        let (mut keys, mut arrivals) = ([0; BATCH], [0; BATCH]);
        let skipped = rays.walk_index(positions.start);
        let walks = rays.walks_from(skipped).zip(&self.seeds[skipped..]);
        for (walk, &seed) in walks.take_while(|(walk, _)| walk.start < positions.end) {
            let (first, mut end) = (walk.start.max(positions.start), walk.end.min(positions.end));
            let mut ray = match end == walk.end {
                true => seed,
                false if exact => match self.settled(rays, end..walk.end) {
                    Some(ray) => ray,
                    None => self.along(budget, rays, end..walk.end, seed)?,
                },
                false => self.rough(rays, end),
            };
            while end > first {
                let start = end.saturating_sub(BATCH).max(first);
                let mut places = keys[..end - start].iter_mut().rev();
                ray = self.nest(rays, start..end, ray, |ray| {
                    if let Some(key) = places.next() {
                        *key = self.key(ray);
                    }
                });
                let before = if start > walk.start { start - 1 } else { walk.end - 1 };
                arrivals[0] = rays.arrival(before);
                let mirrored =
                    rays.text[rays.opposite(end - 1) + 1..=rays.opposite(start)].iter().rev();
                arrivals[1..].iter_mut().zip(mirrored).for_each(|(to, &from)| *to = from);
                if end == walk.end && rays.exits.is_empty() && rays.is_arc(&walk) {
                    self.spread(rays, start, seed, &arrivals, &mut keys[..end - start]);
                }
                visit(start, &keys[..end - start], &arrivals[..end - start]);
                budget.tick(end - start)?;
                end = start;
            }
        }
        Ok(())
    }
}
