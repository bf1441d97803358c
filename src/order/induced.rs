//! Sorts rays by induction, however long they run side by side.
//!
//! This is the SA-IS suffix sort of Nong, Zhang and Chan, for a set of cyclic walks. A ray **falls**
//! if it is greater than the ray that starts one letter later, and **rises** if it is less. A
//! **valley** is a rising ray after a falling one. The valleys cut each walk into **phrases**:
//!
//! ```text
//!   walk      1 3 2 2 0 2 2 1 4        phrases    1 3 2 2 0
//!   valleys   ^       ^     ^                             0 2 2 1
//!                                                               1 4 1
//! ```
//!
//! Naming the phrases by rank gives a text at most half as long, whose rays are in the order of the
//! valleys. Once those are sorted, one scan places every falling ray and another every rising ray.
//!
//! While it is being placed, a ray points into the dictionary of distinct phrases, not into the
//! text. Curves that run side by side have few distinct phrases, so the scans stay in cache at any
//! length, and each text can overwrite the one before.

use alloc::vec::Vec;
use core::ops::Range;

use super::{
    phrases::{Phrases, SEPARATOR},
    rays::{Need, Rays},
    starts::find_starts,
    symbols::Symbols,
};
use crate::base::{
    budget::{Budget, POLL_INTERVAL},
    error::Stop,
};

/// Marks a position that is an index into [`Level::wrapped`].
const WRAPPED: u32 = 1 << 31;

/// The position of a ray whose position is not needed: it can be counted down like a real one.
const NOWHERE: u32 = WRAPPED - 1;

/// A ray has its position in the low half. The high half is an index into the dictionary while the
/// ray is being placed, and afterwards the symbol before the ray.
#[inline]
fn ray(high: u32, position: u32) -> u64 {
    u64::from(high) << 32 | u64::from(position)
}

#[inline]
fn high(ray: u64) -> usize {
    (ray >> 32) as usize
}

/// Ticks for a loop that is too tight to tick each time, and in which a place moves by one.
#[inline(always)]
fn now_and_then(budget: &Budget, place: u32) -> Result<(), Stop> {
    const SELDOM: u32 = 1 << 12;
    if place.is_multiple_of(SELDOM) { budget.tick(SELDOM as usize) } else { Ok(()) }
}

/// What is kept of one text while the shorter ones are sorted.
#[derive(Default)]
struct Level {
    /// For each symbol, and one past the last, how many rays start with lesser symbols.
    starts: Vec<u32>,
    /// The distinct phrases.
    dictionary: Vec<u32>,
    /// For each symbol of the next text, where its phrase ends in the dictionary.
    phrase_ends: Vec<u32>,
    /// For each position of the next text, one more than the position before its valley.
    valleys: Vec<u32>,
    /// The positions within each phrase that wraps round the end of its walk.
    wrapped: Vec<u32>,
    /// The walks of one repeated symbol, which have no valley, with their positions.
    constants: Vec<(u32, Range<u32>)>,
}

/// Scratch memory for the induced sort.
#[derive(Default)]
pub(super) struct Induced {
    levels: Vec<Level>,
    phrases: Phrases,
    offsets: Vec<u32>,
    symbols: Symbols,
    /// The sorted valleys.
    seeds: Vec<u64>,
    cursors: Vec<[u32; 2]>,
}

impl Induced {
    /// Sorts the rays, and overwrites their text.
    pub fn sort(
        &mut self,
        budget: &Budget,
        rays: &mut Rays,
        need: Need,
        sorted: &mut Vec<u64>,
    ) -> Result<(), Stop> {
        let positions = need != Need::Arrivals;
        self.symbols.rewrite(budget, &mut self.phrases, rays)?;
        let mut alphabet = self.symbols.arrivals.len();
        self.offsets.clear();
        budget.extend(&mut self.offsets, &rays.offsets)?;

        let (mut text, mut depth) = (&mut rays.text[..], 0);
        while !text.is_empty() {
            if depth == self.levels.len() {
                budget.push(&mut self.levels, Level::default())?;
            }
            let level = &mut self.levels[depth];
            let len = level.parse(
                budget,
                &mut self.phrases,
                text,
                &mut self.offsets,
                alphabet,
                positions,
            )?;
            (text, alphabet, depth) = (&mut text[..len], level.phrase_ends.len(), depth + 1);
        }

        budget.resize(sorted, rays.len())?;
        let mut len = 0;
        for level in self.levels[..depth].iter().rev() {
            budget.reset(&mut self.seeds, len)?;
            let seed = |&valley: &u64| {
                let position =
                    if positions { level.valleys[valley as u32 as usize] } else { NOWHERE };
                ray(level.phrase_ends[high(valley)], position)
            };
            budget.in_stretches(0..len, |at| self.seeds.extend(sorted[at].iter().map(seed)))?;
            len = level.starts[level.starts.len() - 1] as usize;
            level.induce(budget, &self.seeds, &mut self.cursors, &mut sorted[..len])?;
        }
        let (layout, arrivals) = (rays.layout, &self.symbols.arrivals[..]);
        budget.in_stretches(0..sorted.len(), |stretch| {
            for ray in &mut sorted[stretch] {
                let position = if positions { *ray as u32 as usize } else { 0 };
                *ray = layout.pack(arrivals[high(*ray)], position);
            }
        })
    }
}

impl Level {
    /// Replaces the walks of `text` by the names of their phrases. Returns the new length.
    fn parse(
        &mut self,
        budget: &Budget,
        phrases: &mut Phrases,
        text: &mut [u32],
        offsets: &mut Vec<u32>,
        alphabet: usize,
        positions: bool,
    ) -> Result<usize, Stop> {
        find_starts(budget, text, alphabet, &mut self.starts)?;
        phrases.start(budget, &mut self.dictionary, text.len(), alphabet)?;
        budget.resize(&mut self.valleys, text.len() / 2 + 1)?;
        self.wrapped.clear();
        self.constants.clear();

        let (mut len, mut start) = (0, 0);
        for offset in &mut offsets[1..] {
            let walk = core::mem::replace(&mut start, *offset)..start;
            let valleys = &mut self.valleys[len..];
            let count = find_valleys(budget, text, walk.clone(), valleys)?;
            if let valleys @ [_, ..] = &mut valleys[..count] {
                let (first, last) = (valleys[0], valleys[count - 1]);
                let (tail, head) = (last..walk.end, walk.start..first);
                let parts = [
                    &text[last as usize..walk.end as usize],
                    &text[walk.start as usize..=first as usize],
                ];
                let wrapping = phrases.add(budget, &mut self.dictionary, parts)?;
                for ends in valleys.windows(2) {
                    let phrase = &text[ends[0] as usize..=ends[1] as usize];
                    text[len] = phrases.intern(budget, &mut self.dictionary, phrase)?;
                    len += 1;
                    now_and_then(budget, len as u32)?;
                }
                text[len] = wrapping;
                len += 1;
                if positions {
                    budget.reserve(&mut self.wrapped, tail.len() + head.len())?;
                    self.wrapped.extend(tail.chain(head));
                    valleys[0] = WRAPPED | self.wrapped.len() as u32;
                }
            } else {
                budget.push(&mut self.constants, (text[walk.start as usize], walk))?;
            }
            *offset = len as u32;
        }
        offsets.dedup();

        phrases.rank(budget, &self.dictionary, alphabet, &mut self.phrase_ends)?;
        phrases.rename(budget, &mut text[..len])?;
        Ok(len)
    }

    /// Places every ray, given the valleys in order, each as the end of the phrase before it.
    fn induce(
        &self,
        budget: &Budget,
        seeds: &[u64],
        cursors: &mut Vec<[u32; 2]>,
        sorted: &mut [u64],
    ) -> Result<(), Stop> {
        const ONE_BACK: u64 = 1 << 32 | 1;
        let symbol_before = |ray: u64| self.dictionary[high(ray) - 1];
        let finished = |symbol: u32, position: u32| match position.checked_sub(WRAPPED) {
            Some(index) => ray(symbol, self.wrapped[index as usize]),
            None => ray(symbol, position),
        };
        // Among the rays that start with one symbol, the falling ones come first, then the constant
        // ones, then the rising ones. One cursor fills them from the front, one from the back.
        let alphabet = self.starts.len() - 1;
        budget.reset(cursors, alphabet)?;
        cursors.extend(self.starts.windows(2).map(|ends| [ends[0], ends[1]]));

        let mut unused = seeds.iter().peekable();
        for symbol in 0..alphabet {
            let mut place = self.starts[symbol];
            loop {
                let ray = if place < cursors[symbol][0] {
                    place += 1;
                    sorted[place as usize - 1]
                } else if let Some(&seed) =
                    unused.next_if(|&&seed| self.dictionary[high(seed)] == symbol as u32)
                {
                    seed
                } else {
                    break;
                };
                let before = symbol_before(ray) as usize;
                if before >= symbol {
                    sorted[cursors[before][0] as usize] = ray - ONE_BACK;
                    cursors[before][0] += 1;
                    now_and_then(budget, cursors[before][0])?;
                }
            }
        }
        budget.tick(sorted.len())?;

        // The valleys come up again, in the same order, now as the starts of their own phrases.
        let mut unused = seeds.len();
        for symbol in (0..alphabet).rev() {
            let mut place = self.starts[symbol + 1];
            while place > cursors[symbol][1] {
                place -= 1;
                now_and_then(budget, place)?;
                let ray = sorted[place as usize];
                let mut before = symbol_before(ray);
                if before == SEPARATOR {
                    unused -= 1;
                    before = symbol_before(seeds[unused]);
                } else {
                    cursors[before as usize][1] -= 1;
                    sorted[cursors[before as usize][1] as usize] = ray - ONE_BACK;
                }
                sorted[place as usize] = finished(before, ray as u32);
            }
            for place in (self.starts[symbol]..cursors[symbol][0]).rev() {
                now_and_then(budget, place)?;
                let ray = sorted[place as usize];
                let before = symbol_before(ray);
                if (before as usize) < symbol {
                    cursors[before as usize][1] -= 1;
                    sorted[cursors[before as usize][1] as usize] = ray - ONE_BACK;
                }
                sorted[place as usize] = finished(before, ray as u32);
            }
        }

        for (symbol, positions) in &self.constants {
            for position in positions.clone() {
                sorted[cursors[*symbol as usize][0] as usize] = ray(*symbol, position);
                cursors[*symbol as usize][0] += 1;
                now_and_then(budget, position)?;
            }
        }
        budget.tick(sorted.len())
    }
}

/// Writes the positions of a walk's valleys, in order, and returns how many there are. `valleys`
/// has room for one more than half the walk.
fn find_valleys(
    budget: &Budget,
    text: &[u32],
    walk: Range<u32>,
    valleys: &mut [u32],
) -> Result<usize, Stop> {
    let letters = &text[walk.start as usize..walk.end as usize];
    let last = letters[letters.len() - 1];
    let Some(&other) = letters.iter().find(|&&symbol| symbol != last) else { return Ok(0) };
    let (mut count, mut later, mut later_rises, mut position) = (0, last, last < other, walk.end);
    for earlier in letters[..letters.len() - 1].rchunks(POLL_INTERVAL).chain([&[last][..]]) {
        for &symbol in earlier.iter().rev() {
            let rises = symbol < later + u32::from(later_rises);
            position -= 1;
            valleys[count] = position;
            count += usize::from(later_rises & !rises);
            (later, later_rises) = (symbol, rises);
        }
        budget.tick(earlier.len())?;
    }
    valleys[..count].reverse();
    Ok(count)
}
