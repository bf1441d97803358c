//! The rays of some walks, written as one text.

use alloc::vec::Vec;
use core::ops::Range;

use super::starts::find_starts;
use crate::base::{
    budget::{Budget, POLL_INTERVAL},
    error::Stop,
    lists::Lists,
};
use crate::map::Ribbon;

/// A [`Slot`](crate::map::Slot) as the text of rays has it. Slots keep their order there, but not
/// always their numbers.
pub(crate) type SlotNumber = u32;

/// How much of the order a caller needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    /// The slot that each ray came in by. Rays that agree in that may be out of order.
    Arrivals,
    /// The same, with each ray's position.
    Positions,
    /// Every ray in its exact place. No two may be equal.
    Ranks,
}

/// Which slots keep a number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Slots {
    All,
    /// Unused slots are dropped if they are many, so that cost does not follow the map's size.
    Used,
}

/// The fields of a sorted ray: from the top, bits of no meaning, its arrival, and its position.
#[derive(Clone, Copy, Default)]
pub(crate) struct Layout {
    pub slot_bits: u32,
    pub position_bits: u32,
}

impl Layout {
    /// The bits that the arrival and the position take.
    #[inline]
    pub fn bits(self) -> u32 {
        self.slot_bits + self.position_bits
    }

    #[inline]
    pub fn pack(self, arrival: SlotNumber, position: usize) -> u64 {
        u64::from(arrival) << self.position_bits | position as u64
    }

    /// The slot by which the ray's walk came to the vertex where the ray starts.
    #[inline]
    pub fn arrival(self, ray: u64) -> SlotNumber {
        (ray >> self.position_bits) as SlotNumber & ((1 << self.slot_bits) - 1)
    }

    #[inline]
    pub fn position(self, ray: u64) -> usize {
        (ray as u32 & ((1 << self.position_bits) - 1)) as usize
    }
}

/// The walks as lists of slots, followed by their mirror image: the same walks, last first and
/// backwards. A ray is named by the position of its first letter, and reads its walk cyclically.
#[derive(Default)]
pub(crate) struct Rays {
    pub text: Vec<SlotNumber>,
    /// Walk i is `text[offsets[i]..offsets[i + 1]]`. None is empty.
    pub offsets: Vec<u32>,
    /// For each slot, and one past the last, how many rays leave by lesser slots.
    pub starts: Vec<u32>,
    pub layout: Layout,
    /// Turns are taken modulo 2 to this power, which is at least every degree.
    pub turn_bits: u32,
    /// The slots below this are outside the surface. An arc starts with one, and no other walk.
    pub outside: SlotNumber,
    /// For each walk, its [exit](super::exits) if it is an arc; empty until they are found.
    pub(super) exits: Vec<u32>,
    pub(super) exit_bits: u32,
    used: Vec<SlotNumber>,
}

type Writer<'a> = &'a (dyn Fn(Range<usize>, &mut [SlotNumber], &mut [SlotNumber]) + Sync);

/// The bits that numbers below `count` need; at least one.
pub(crate) fn bits_for(count: usize) -> u32 {
    (count.max(2) - 1).ilog2() + 1
}

impl Rays {
    pub fn load<R: Ribbon>(
        &mut self,
        budget: &Budget,
        ribbon: &R,
        walks: &Lists<R::Step>,
        slots: Slots,
    ) -> Result<(), Stop> {
        let write = |steps: Range<usize>, ahead: &mut [SlotNumber], back: &mut [SlotNumber]| {
            let letters = ahead.iter_mut().zip(back.iter_mut().rev());
            for (&step, (ahead, back)) in walks.items[steps].iter().zip(letters) {
                (*ahead, *back) = (ribbon.slot(step).0, ribbon.slot(ribbon.twin(step)).0);
            }
        };
        self.write_text(budget, walks.items.len(), &write)?;
        self.outside = ribbon.outside();
        self.index(budget, walks.offsets(), (ribbon.slot_count(), ribbon.max_degree()), slots)
    }

    /// `write` gives the letters of some steps, and those of their mirror image.
    #[inline(never)]
    fn write_text(&mut self, budget: &Budget, steps: usize, write: Writer<'_>) -> Result<(), Stop> {
        budget.resize(&mut self.text, 2 * steps)?;
        let (ahead, back) = self.text.split_at_mut(steps);
        let share = steps.div_ceil(budget.parts_for(steps)).max(1);
        let shares = ahead.chunks_mut(share).zip(back.rchunks_mut(share)).enumerate();
        budget.side_by_side(shares, |budget, (part, (ahead, back))| {
            let (first, len) = (part * share, ahead.len());
            budget.in_stretches(0..len, |Range { start, end }| {
                write(
                    first + start..first + end,
                    &mut ahead[start..end],
                    &mut back[len - end..len - start],
                );
            })
        })
    }

    /// Finds where the walks of the text start, and the rays of each slot.
    #[inline(never)]
    fn index(
        &mut self,
        budget: &Budget,
        offsets: &[usize],
        (mut slot_count, max_degree): (usize, u32),
        slots: Slots,
    ) -> Result<(), Stop> {
        let count = self.text.len();
        budget.reset(&mut self.offsets, 2 * offsets.len())?;
        self.offsets.extend(offsets.iter().map(|&offset| offset as u32));
        self.offsets.extend(offsets.iter().rev().map(|&offset| (count - offset) as u32));
        self.offsets.dedup();

        // Every stub is in use, so dropping the unused slots leaves those outside as they are.
        self.exits.clear();
        if slots == Slots::Used && slot_count > count.max(64) {
            slot_count = self.drop_unused_slots(budget, slot_count)?;
        }
        self.layout = Layout { slot_bits: bits_for(slot_count), position_bits: bits_for(count) };
        self.turn_bits = bits_for(slot_count.min(max_degree as usize));

        find_starts(budget, &self.text, slot_count, &mut self.starts)
    }

    /// Renumbers the slots of the text from 0, in the same order. Returns how many there are.
    fn drop_unused_slots(&mut self, budget: &Budget, slots: usize) -> Result<usize, Stop> {
        if slots / 16 <= self.text.len() {
            // For every 32 slots, a bit for each that is used, and how many are used before them.
            budget.fill(&mut self.used, 2 * slots.div_ceil(32), 0)?;
            let (blocks, mut count) = (self.used.as_chunks_mut::<2>().0, 0);
            for stretch in self.text.chunks(POLL_INTERVAL) {
                stretch.iter().for_each(|&slot| blocks[slot as usize / 32][0] |= 1 << (slot % 32));
                budget.tick(stretch.len())?;
            }
            for [bits, before] in &mut *blocks {
                (*before, count) = (count, count + bits.count_ones());
            }
            for stretch in self.text.chunks_mut(POLL_INTERVAL) {
                for slot in &mut *stretch {
                    let [bits, before] = blocks[*slot as usize / 32];
                    *slot = before + (bits & !(u32::MAX << (*slot % 32))).count_ones();
                }
                budget.tick(stretch.len())?;
            }
            return Ok(count as usize);
        }
        self.used.clear();
        budget.extend(&mut self.used, &self.text)?;
        budget.sort_by(&mut self.used, Ord::cmp)?;
        self.used.dedup();
        budget.in_stretches(0..self.text.len(), |stretch| {
            for slot in &mut self.text[stretch] {
                *slot = self.used.partition_point(|used| used < slot) as SlotNumber;
            }
        })?;
        Ok(self.used.len())
    }

    /// The number of rays: two for each step.
    pub fn len(&self) -> usize {
        self.text.len()
    }

    pub fn slot_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The ray that runs the other way through the same step.
    #[inline]
    pub fn opposite(&self, position: usize) -> usize {
        self.len() - 1 - position
    }

    /// The step that a ray starts with, as an index into the letters of the walks.
    #[inline]
    pub fn step(&self, position: usize) -> usize {
        position.min(self.opposite(position))
    }

    /// This many distinct positions, spread evenly but not regularly.
    pub fn sample(&self, count: usize) -> impl ExactSizeIterator<Item = usize> + use<> {
        let stride = self.len() / count.max(1);
        let jitter = move |index: usize| {
            (u64::from((index as u32).wrapping_mul(0x9e37_79b9)) * stride as u64) >> 32
        };
        (0..count).map(move |index| index * stride + jitter(index) as usize)
    }

    /// The positions of each walk.
    pub fn walks(&self) -> impl Iterator<Item = Range<usize>> {
        self.walks_from(0)
    }

    /// The same, without the first `skipped` walks.
    pub fn walks_from(&self, skipped: usize) -> impl Iterator<Item = Range<usize>> {
        self.offsets[skipped..].windows(2).map(|ends| ends[0] as usize..ends[1] as usize)
    }

    /// The number of the walk that holds `position`.
    pub fn walk_index(&self, position: usize) -> usize {
        self.offsets.partition_point(|&offset| offset as usize <= position) - 1
    }

    /// The positions of that walk.
    pub fn walk_at(&self, position: usize) -> Range<usize> {
        self.walk(self.walk_index(position))
    }

    /// The positions of the walk with this number.
    #[inline]
    pub fn walk(&self, walk: usize) -> Range<usize> {
        self.offsets[walk] as usize..self.offsets[walk + 1] as usize
    }

    /// The slot by which the letter at `position` reaches its head.
    #[inline]
    pub fn arrival(&self, position: usize) -> SlotNumber {
        self.text[self.opposite(position)]
    }

    /// A code for the turn from one slot of a vertex to another. For one `arrival`, it grows from
    /// the sharpest right turn to the sharpest left.
    #[inline]
    pub fn turn(&self, arrival: SlotNumber, departure: SlotNumber) -> u32 {
        departure.wrapping_sub(arrival) & ((1 << self.turn_bits) - 1)
    }
}
