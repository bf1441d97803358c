//! The one-vertex model, whose loops are the sides of a component, and whose faces are its rims.
//!
//! A step of the user's map is homotopic to a stretch of rim, which may be all of it. Where such
//! stretches are long, the rim gets **shortcuts**: more loops, which fan out from its first corner to
//! each later one. They cut its face into triangles and the hole. Any stretch is then homotopic to
//! one shortcut backwards and another forwards.
//!
//! ```text
//!   corner 3 ·──side 2──· corner 2      Shortcut i runs from corner 0 to corner i. The last
//!            │ ╲        │               goes once round the hole. Corners 1 to 3 are **inner**.
//!       side 3   ╲  2   side 1
//!            │  3  ╲    │               Counter-clockwise, an inner corner has its side and the
//!            │ (4)  ╲ 1 │               end of its shortcut. Corner 0 has side 0, the starts of
//!   corner 0 ·──side 0──· corner 1      all shortcuts, the hole, and the end of the last.
//! ```

use core::ops::Range;

use super::{Cut, Model};
use crate::base::{bits::Bits, budget::Budget, curves::Curves, error::Stop};
use crate::map::{Map, Ribbon, Slot};

/// The most sides that a step may stand for on a rim without shortcuts. Shortcuts triple the degree,
/// which on smaller rims costs more than it saves.
pub(super) const LONGEST_STRETCH: u32 = 4;

/// The most half-edges of a map that also gets a model without shortcuts.
pub(super) const SMALL_MAP: usize = 512;

impl Cut {
    /// The inner corners of the rims on which a step stands for more than `longest` sides, and the
    /// number of their shortcuts.
    pub(super) fn plan_shortcuts(
        &self,
        budget: &Budget,
        map: &Map,
        longest: u32,
    ) -> Result<(Bits, usize), Stop> {
        let mut inner = Bits::new(budget, if map.holes.is_empty() { 0 } else { self.rim.len() })?;
        let mut shortcuts = 0;
        for (rim, &first) in self.rim_firsts.iter().enumerate() {
            if !map.in_hole.contains(first) || self.rim_sides(rim).len() <= longest as usize {
                continue;
            }
            // Every stretch lies within that of an edge of the hole.
            for [from, to] in map.face(first).map(|half_edge| self.stretch(half_edge)) {
                if from.abs_diff(to) > longest {
                    self.rim_sides(rim).skip(1).for_each(|corner| inner.insert(corner));
                    shortcuts += self.rim_sides(rim).len();
                    break;
                }
                budget.tick(1)?;
            }
        }
        inner.count();
        Ok((inner, shortcuts))
    }

    /// How many sides some steps stand for, before any cancel.
    fn sides_for(&self, steps: &[u32]) -> u64 {
        let stretches = steps.iter().map(|&half_edge| self.stretch(half_edge));
        stretches.map(|[from, to]| u64::from(from.abs_diff(to))).sum()
    }
}

impl Model {
    /// Adds the one-vertex model of a component, from the slot `start` on. Returns where its slots end.
    pub(super) fn add_loops(
        &mut self,
        budget: &Budget,
        component: usize,
        start: u32,
    ) -> Result<u32, Stop> {
        let sides = self.cut.sides(component);
        if sides.is_empty() {
            return Ok(start);
        }
        // Until a side has its slot, its entry is the side that follows it clockwise.
        let (cut, mut rim) = (&self.cut, self.cut.rim_of(sides.start));
        for side in sides.clone() {
            let (own, is_last) = (cut.rim_sides(rim), side + 1 == cut.rim_starts[rim + 1]);
            let next = if is_last { own.start } else { side + 1 };
            self.side_slot[cut.twin_side(side) as usize] = Slot(next);
            rim += usize::from(is_last);
            budget.tick(1)?;
        }
        // Going clockwise, count the slots from the top down. The top is known only afterwards.
        let (mut side, mut taken) = (sides.start, 0);
        for _ in sides.clone() {
            taken += match [side, side + 1].map(|corner| self.inner.contains(corner)) {
                [true, _] => 2,
                [false, true] => 2 + cut.rim_sides(cut.rim_of(side)).len() as u32,
                [false, false] => 1,
            };
            side = core::mem::replace(&mut self.side_slot[side as usize], Slot(taken)).0;
            budget.tick(4)?;
        }
        let end = start + taken;
        let slot = |side: u32| end - self.side_slot[side as usize].0;
        let mut join = |one: u32, other: u32| {
            (self.twin[one as usize], self.twin[other as usize]) = (Slot(other), Slot(one));
        };
        let mut first = sides.start;
        for side in sides.clone() {
            join(slot(side), slot(cut.twin_side(side)));
            // The shortcut to the corner where this side ends.
            let [is_later, goes_on] = [side, side + 1].map(|corner| self.inner.contains(corner));
            first = if is_later { first } else { side };
            let out = slot(first) + 1 + side - first;
            if is_later || goes_on {
                join(out, if goes_on { slot(side + 1) } else { out } + 1);
            }
            budget.tick(1)?;
        }
        for slot in &mut self.side_slot[sides.start as usize..sides.end as usize] {
            slot.0 = end - slot.0;
        }
        Ok(end)
    }

    /// The model in which these valid walks are soonest tightened and counted. Words in a free basis
    /// gain nothing from shortcuts, and would only pay for them. Tight walks may be compared within
    /// one model only, so keys come from [`Self::for_keys`].
    #[inline]
    pub fn suited_to<'a>(&self, walks: impl IntoIterator<Item = &'a [u32]>) -> &Self {
        let Some(plain) = self.plain.as_deref() else { return self };
        let (mut steps, mut sides) = (0, 0);
        for walk in walks {
            (steps, sides) = (steps + walk.len() as u64, sides + self.cut.sides_for(walk));
        }
        if sides <= steps + steps / 4 { plain } else { self }
    }

    /// The same for the closed curves and the arcs of some valid sets.
    pub fn suited_to_sets(&self, sets: &[Curves<'_>]) -> &Self {
        let arcs = sets.iter().flat_map(|set| set.arcs().iter());
        let within = arcs.map(|arc| if let [_, steps @ .., _] = arc { steps } else { arc });
        self.suited_to(sets.iter().map(|set| set.steps()).chain(within))
    }

    /// The model for keys, which cannot depend on the walks. Where nothing is counted, shortcuts pay
    /// only beyond this degree.
    pub fn for_keys(&self) -> &Self {
        self.plain.as_deref().filter(|plain| plain.max_degree <= 12).unwrap_or(self)
    }

    /// Whether some rim of a component with holes has shortcuts.
    #[inline]
    pub fn has_shortcuts(&self, component: usize) -> bool {
        self.slots(component).len() > self.cut.sides(component).len()
    }

    /// Whether a corner is on a rim with shortcuts, and is not its first.
    #[inline]
    pub fn is_inner(&self, corner: u32) -> bool {
        self.inner.contains(corner)
    }

    /// The shortcut from a corner back to the first of its rim, if the corner is inner.
    #[inline]
    pub fn shortcut_from(&self, corner: u32) -> Option<Slot> {
        self.is_inner(corner).then(|| Slot(self.side_slot[corner as usize].0 + 1))
    }

    /// The same from the corner where a side ends, on a rim that has shortcuts.
    #[inline]
    pub fn shortcut_after(&self, component: usize, side: u32) -> Slot {
        self.clockwise(component, self.twin(self.side_slot[side as usize]))
    }

    /// The slot that the hole follows, counter-clockwise, as seen from a corner of a rim.
    #[inline]
    pub fn before_hole(&self, rim: Range<u32>, corner: u32) -> Slot {
        if self.is_inner(rim.start + 1) {
            Slot(self.side_slot[rim.start as usize].0 + rim.len() as u32)
        } else {
            self.side_slot[corner as usize]
        }
    }
}
