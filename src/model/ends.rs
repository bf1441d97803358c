//! Where the corners of holes lie in the model, so that arcs can end there.
//!
//! With the spanning tree contracted, every corner of a hole is at the one vertex of its component,
//! between two slots. The tour of a rim passes the corners between the same two slots clockwise. On
//! a rim with shortcuts, that is all of them.

use alloc::vec::Vec;

use super::{Kind, Model};
use crate::base::{NONE, bits::Bits, budget::Budget, curves::Ends, cyclic::passes, error::Stop};
use crate::map::{End, Map, Ribbon, Slot};

/// The order of an end that slides. All such ends between two slots are at one place.
const SLIDING: u32 = 0;

/// The most half-edges of a pin whose ends are found by a walk round it, and not kept in a table.
/// Among points in the plane, that table would be the largest of all.
const SMALL_PIN: usize = 32;

impl End {
    pub fn slides(self) -> bool {
        self.order == SLIDING
    }
}

/// Where an arc ends, as seen from the rim of its hole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RimEnd {
    /// The corner of the rim. On a disc, whose rim has no sides, it is no real one.
    pub corner: u32,
    /// Orders the ends on one hole, counter-clockwise round the vertex.
    pub order: u32,
}

impl RimEnd {
    pub fn slides(self) -> bool {
        self.order == SLIDING
    }
}

/// The fixed end in each corner of a hole, other than a small pin.
#[derive(Debug, Default)]
pub(super) struct RimEnds {
    /// The half-edges of those corners, and their ends in the same order.
    corners: Bits,
    ends: Vec<RimEnd>,
}

impl Model {
    pub(super) fn find_ends(&self, budget: &Budget, map: &Map) -> Result<RimEnds, Stop> {
        let bound = if map.holes.is_empty() { 0 } else { map.next.len() };
        let (mut small, mut corners) = (Bits::new(budget, bound)?, Bits::new(budget, bound)?);
        for &pin in &map.pins {
            if map.face(pin).nth(SMALL_PIN).is_none() {
                small.insert(pin);
            }
            budget.tick(SMALL_PIN)?;
        }
        for &first in &self.cut.rim_firsts {
            if map.in_hole.contains(first) && !small.contains(first) {
                for half_edge in map.face(first) {
                    corners.insert(half_edge);
                    budget.tick(1)?;
                }
            }
        }
        corners.count();

        let mut ends = budget.filled(corners.len(), RimEnd { corner: NONE, order: NONE })?;
        let mut taken = 0;
        for (&first, sides) in self.cut.rim_firsts.iter().zip(self.cut.rim_starts.windows(2)) {
            if !corners.contains(first) {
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
                budget.tick(1)?;
            }
            side = sides[0];
            for (index, half_edge) in (0..).zip(map.face(first)) {
                let corner = if side < sides[1] { side } else { sides[0] };
                let order = taken + count - (index + wrapped) % count;
                ends[corners.place(half_edge)] = RimEnd { corner, order };
                side = step(side, half_edge);
                budget.tick(1)?;
            }
            taken += count;
        }
        for &pin in &map.pins {
            if corners.contains(pin) && !ends[corners.place(pin)].slides() {
                for corner in map.face(pin) {
                    ends[corners.place(corner)].order = SLIDING;
                    budget.tick(1)?;
                }
            }
        }
        Ok(RimEnds { corners, ends })
    }

    /// An end in a corner of a hole.
    #[inline]
    pub fn end(&self, map: &Map, corner: u32, ends: Ends) -> RimEnd {
        if !self.ends.corners.contains(corner) {
            return self.end_at_small_pin(map, corner);
        }
        let end = self.ends.ends[self.ends.corners.place(corner)];
        if ends == Ends::Slide { RimEnd { order: SLIDING, ..end } } else { end }
    }

    /// The end is where the pin's next stretch of rim starts.
    fn end_at_small_pin(&self, map: &Map, corner: u32) -> RimEnd {
        let mut stretches = map.face(corner).map(|half_edge| self.cut.stretch(half_edge));
        let corner = match stretches.find(|[from, to]| from != to) {
            Some([from, _]) => from,
            None => self.cut.sides(self.cut.component_of(map, corner)).start,
        };
        RimEnd { corner, order: SLIDING }
    }

    /// The place of an end among the slots of its component.
    #[inline]
    pub fn place(&self, component: usize, RimEnd { corner, order }: RimEnd) -> End {
        let slots = self.slots(component);
        if slots.is_empty() {
            return End { slots_before: slots.start, order };
        }
        let rim = self.cut.rim_sides(self.cut.rim_of(corner));
        End { slots_before: self.before_hole(rim, corner).0 + 1, order }
    }

    /// Whether a tight closed walk takes the sharpest left turn throughout, or the sharpest right, in
    /// a component with holes. The face that it then follows is a hole, since it is not contractible.
    pub fn follows_hole(&self, walk: &[Slot]) -> bool {
        let Some(&first) = walk.first() else { return false };
        let component = self.component_at(first);
        let turns = || passes(walk).map(|(from, to)| (self.twin(from), to));
        self.cut.components[component].kind() == Kind::Holed
            && (turns().all(|(back, on)| self.counter_clockwise(component, back) == on)
                || turns().all(|(back, on)| self.clockwise(component, back) == on))
    }
}
