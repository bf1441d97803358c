//! Arcs as closed walks, so that ordering and counting need only one kind of walk.
//!
//! Each place where arcs end gets a **stub**: a new edge from that corner of the vertex to a point
//! **outside** the surface. An arc comes in by one stub, takes its steps, and leaves by another.
//!
//! ```text
//!                 ╲     ╱
//!   outside ·┄┄┄┄▶ ●───▶●───▶● ┄┄┄┄▶· outside       ┄┄ stubs
//!                 ╱     ╲
//! ```
//!
//! What happens outside, between the last step of such a walk and its first, is never counted.

use alloc::vec::Vec;

use super::{Map, Ribbon, Slot};
use crate::base::{budget::Budget, curves::Curves, error::Stop, lists::Lists};

/// Where an arc ends, among the slots of a ribbon. Ends at equal places may take any order there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct End {
    /// How many slots come before it.
    pub slots_before: u32,
    /// Orders the ends between the same two slots, counter-clockwise.
    pub order: u32,
}

/// Scratch memory for adding stubs.
#[derive(Default)]
pub(crate) struct Stubs {
    /// The place of each stub, in order.
    ends: Vec<End>,
    /// The slot and the twin of each step. It is empty if the slots are many more than the steps.
    table: Vec<(Slot, u32)>,
    walks: Lists<u32>,
}

/// A ribbon with d stubs. Its steps are numbered: `0..d` come in by a stub, `d..2d` leave by one,
/// and then come those of the base. Its first d slots are outside.
pub(crate) struct Stubbed<'a, R> {
    pub base: &'a R,
    pub ends: &'a [End],
    table: &'a [(Slot, u32)],
    max_degree: u32,
    /// The closed walks and then the arcs, which each start with the step that comes in.
    pub walks: &'a Lists<u32>,
}

impl Stubs {
    /// Adds stubs to `base` for some walks. One that comes with its ends is an arc.
    pub fn add<'a, 'w, R: Ribbon<Step: 'w>>(
        &'a mut self,
        budget: &Budget,
        base: &'a R,
        walks: impl Iterator<Item = (&'w [R::Step], Option<[End; 2]>)> + Clone,
    ) -> Result<Stubbed<'a, R>, Stop> {
        let (mut steps, ends) = (0, &mut self.ends);
        ends.clear();
        for (walk, pair) in walks.clone() {
            steps += walk.len();
            pair.map_or(Ok(()), |pair| budget.extend(ends, &pair))?;
        }
        steps += ends.len();
        budget.sort(ends)?;
        ends.dedup();
        if base.slot_count() + 2 * ends.len() > i32::MAX as usize {
            return Err(Stop::TooManySteps);
        }

        let stubs = ends.len() as u32;
        self.walks.clear();
        budget.reserve(&mut self.walks.items, steps)?;
        for (walk, pair) in walks {
            let pair = pair.map(|pair| pair.map(|end| ends.partition_point(|&at| at < end) as u32));
            self.walks.items.extend(pair.map(|[first, _]| first));
            budget
                .extend_mapped(&mut self.walks.items, walk, |step| 2 * stubs + R::number(step))?;
            self.walks.items.extend(pair.map(|[_, last]| stubs + last));
            self.walks.close(budget)?;
            budget.tick(1)?;
        }

        let crowds = ends.chunk_by(|a, b| a.slots_before == b.slots_before);
        let (degree, crowd) = (base.max_degree(), crowds.map(<[End]>::len).max().unwrap_or(0));
        let max_degree = degree + stubs.min((crowd as u32).saturating_mul(degree + 1));
        let ribbon = Stubbed { base, ends, table: &[], max_degree, walks: &self.walks };
        let tabled = if ribbon.slot_count() <= steps { ribbon.slot_count() } else { 0 };
        budget.reset(&mut self.table, tabled)?;
        for step in 0..tabled as u32 {
            self.table.push(ribbon.work_out(step));
            budget.tick(1)?;
        }
        Ok(Stubbed { table: &self.table, ..ribbon })
    }

    /// The same for valid curves and arcs in the user's map, with the ends where they are.
    pub fn add_to_map<'a>(
        &'a mut self,
        budget: &Budget,
        map: &'a Map,
        curves: Curves<'_>,
    ) -> Result<Stubbed<'a, Map>, Stop> {
        // A corner follows the slot of its half-edge, counter-clockwise.
        let end = |corner: u32| End { slots_before: map.slot(corner).0 + 1, order: 0 };
        let arcs = curves.arcs().iter().map(|arc| match arc {
            [first, steps @ .., last] => (steps, Some([end(*first), end(*last)])),
            _ => (arc, None),
        });
        self.add(budget, map, curves.iter().map(|walk| (walk, None)).chain(arcs))
    }
}

impl<R: Ribbon> Stubbed<'_, R> {
    /// The slot that a slot of the base has here.
    pub fn slot_of(&self, slot: Slot) -> Slot {
        let before = self.ends.partition_point(|end| end.slots_before <= slot.0) as u32;
        Slot(self.outside() + slot.0 + before)
    }

    /// The slot and the twin of a step.
    #[inline]
    fn look_up(&self, step: u32) -> (Slot, u32) {
        self.table.get(step as usize).copied().unwrap_or_else(|| self.work_out(step))
    }

    #[inline(never)]
    fn work_out(&self, step: u32) -> (Slot, u32) {
        let stubs = self.outside();
        if let Some(step) = step.checked_sub(2 * stubs).map(R::step) {
            (self.slot_of(self.base.slot(step)), 2 * stubs + R::number(self.base.twin(step)))
        } else if let Some(stub) = step.checked_sub(stubs) {
            (Slot(stubs + self.ends[stub as usize].slots_before + stub), stub)
        } else {
            (Slot(step), step + stubs)
        }
    }
}

impl<R: Ribbon> Ribbon for Stubbed<'_, R> {
    type Step = u32;

    fn number(step: u32) -> u32 {
        step
    }

    fn step(number: u32) -> u32 {
        number
    }

    #[inline]
    fn twin(&self, step: u32) -> u32 {
        self.look_up(step).1
    }

    #[inline]
    fn slot(&self, step: u32) -> Slot {
        self.look_up(step).0
    }

    fn slot_count(&self) -> usize {
        self.base.slot_count() + 2 * self.ends.len()
    }

    fn max_degree(&self) -> u32 {
        self.max_degree
    }

    #[inline]
    fn outside(&self) -> u32 {
        self.ends.len() as u32
    }
}
