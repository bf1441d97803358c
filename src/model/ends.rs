//! Where the corners of holes lie in the model, so that arcs can end there.
//!
//! With the spanning tree contracted, every corner of a hole is at the one vertex of its component,
//! between two slots. The tour of a rim passes the corners between the same two slots clockwise.

use alloc::vec::Vec;

use super::{Kind, Model};
use crate::base::{NONE, budget::Budget, curves::Ends, cyclic::passes, error::Stop};
use crate::map::{End, Map, Ribbon, Slot};

/// The order of an end that slides. All such ends between two slots are at one place.
const SLIDING: u32 = 0;

impl End {
    pub fn slides(self) -> bool {
        self.order == SLIDING
    }
}

impl Model {
    /// The place of a fixed end in each corner of a hole, in the order of their half-edges.
    pub(super) fn find_ends(&self, budget: &Budget, map: &Map) -> Result<Vec<End>, Stop> {
        let mut ends = budget.filled(map.in_hole.len(), End { slots_before: NONE, order: NONE })?;
        let mut taken = 0;
        for (&first, sides) in self.cut.rim_firsts.iter().zip(self.cut.rim_starts.windows(2)) {
            let component = self.cut.component_of(map, first);
            if self.cut.components[component].kind() != Kind::Holed {
                continue;
            }
            // The corners after the last side join those before the first, and so come first.
            let (mut count, mut wrapped, mut side) = (0, 0, sides[0]);
            let step = |side: u32, half_edge: u32| match self.cut.stretch(half_edge) {
                [from, to] if from != to => to,
                _ => side,
            };
            for half_edge in map.face(first) {
                (count, wrapped) = (count + 1, wrapped + u32::from(side == sides[1]));
                side = step(side, half_edge);
            }
            side = sides[0];
            for (index, half_edge) in (0..).zip(map.face(first)) {
                let slots_before = match if side < sides[1] { side } else { sides[0] } {
                    side if side < sides[1] => self.side_slot[side as usize].0 + 1,
                    _ => self.slots(component).start,
                };
                let order = taken + count - (index + wrapped) % count;
                ends[map.in_hole.place(half_edge)] = End { slots_before, order };
                side = step(side, half_edge);
            }
            taken += count;
            budget.tick(count as usize)?;
        }
        for &pin in &map.pins {
            if !ends[map.in_hole.place(pin)].slides() {
                map.face(pin).for_each(|corner| ends[map.in_hole.place(corner)].order = SLIDING);
            }
        }
        Ok(ends)
    }

    /// The place of an end in a corner of a hole.
    #[inline]
    pub fn end(&self, map: &Map, corner: u32, ends: Ends) -> End {
        let end = self.ends[map.in_hole.place(corner)];
        if ends == Ends::Slide { End { order: SLIDING, ..end } } else { end }
    }

    /// If an end slides, and `step` runs from it along the rim of its hole, where that takes it.
    #[inline]
    pub fn slide(&self, component: usize, end: End, step: Slot) -> Option<End> {
        let (right, back) = (Slot(end.slots_before - 1), self.twin(step));
        let after = if !end.slides() {
            return None;
        } else if step == right {
            self.clockwise(component, back)
        } else if step == self.counter_clockwise(component, right) {
            back
        } else {
            return None;
        };
        Some(End { slots_before: after.0 + 1, order: SLIDING })
    }

    /// The side that starts at an end, in a component that has sides.
    pub fn side_at(&self, end: End) -> u32 {
        self.cut.corner(self.loop_at[end.slots_before as usize - 1])
    }

    /// Whether a tight closed walk takes the sharpest left turn throughout, or the sharpest right, in
    /// a model whose faces are holes.
    pub fn follows_hole(&self, walk: &[Slot]) -> bool {
        let Some(&first) = walk.first() else { return false };
        let component = self.component_at(first);
        let turns = || passes(walk).map(|(from, to)| (self.twin(from), to));
        self.cut.components[component].kind() == Kind::Holed
            && (turns().all(|(back, on)| self.counter_clockwise(component, back) == on)
                || turns().all(|(back, on)| self.clockwise(component, back) == on))
    }
}
