//! A reducing triangulation of any closed surface of genus 2 or more (the paper's Lemma 4.1).
//!
//! It has two vertices: the **centre** of the cut-open disc, and the **rim vertex**, into which the
//! spanning tree contracts. Spoke i joins the centre to corner i. Erasing the edge of twin sides i
//! and j leaves a quadrilateral of four spokes, which one diagonal splits:
//!
//! ```text
//!                corner i = corner j + 1
//!                   ╱     │     ╲
//!           spoke i       │       spoke j + 1
//!               ╱         │         ╲
//!         centre ─ ─ ─ ─ ─│─ ─ ─ ─ ─ centre       either diagonal
//!               ╲         │         ╱
//!       spoke i + 1       │       spoke j
//!                   ╲     │     ╱
//!                corner i + 1 = corner j
//! ```
//!
//! Spokes get signs such that opposite spokes of a quadrilateral differ. The diagonal joins the
//! centres if spokes i and i + 1 agree. The triangles are then red and blue by turns round both
//! vertices, so a slot's parity tells its colour: an even slot has a red triangle on its left.

use core::hint::select_unpredictable;
use core::ops::{Mul, Neg};

use super::Model;
use crate::base::{budget::Budget, error::Stop};
use crate::map::{Slot, orbit};

/// A turn from one step to the next: +t leaves t triangles on the left, and −t leaves t on the
/// right, whichever is fewer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Turn(pub i32);

/// The left (+1) or the right (−1) of a walk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Hand(i32);

impl Hand {
    pub const LEFT: Self = Self(1);
    pub const RIGHT: Self = Self(-1);

    /// The hand that has the sign of `number`, which is not 0.
    #[inline]
    pub fn of(number: i32) -> Self {
        Self(number >> 31 | 1)
    }

    /// The hand on which a step has its red triangle.
    #[inline]
    pub fn red(step: Slot) -> Self {
        if step.0.is_multiple_of(2) { Self::LEFT } else { Self::RIGHT }
    }

    #[inline]
    pub fn sign(self) -> i32 {
        self.0
    }
}

impl Neg for Hand {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Mul<Hand> for i32 {
    type Output = Turn;

    /// The turn that leaves this many triangles on that hand.
    #[inline]
    fn mul(self, hand: Hand) -> Turn {
        Turn(self * hand.0)
    }
}

/// The triangulation of one component.
#[derive(Clone, Copy)]
pub(crate) struct Triangulation<'a> {
    twin: &'a [Slot],
    /// The centre has the slots `start..middle`, and the rim vertex `middle..end`.
    start: u32,
    middle: u32,
    end: u32,
}

impl<'a> Triangulation<'a> {
    pub(super) fn new(twin: &'a [Slot], [start, middle, end]: [u32; 3]) -> Self {
        Self { twin, start, middle, end }
    }

    #[inline]
    pub fn twin(self, step: Slot) -> Slot {
        self.twin[step.index()]
    }

    #[inline]
    pub fn leaves_centre(self, step: Slot) -> bool {
        step.0 < self.middle
    }

    /// The first slot and the degree of the vertex that a step leaves.
    #[inline]
    fn vertex(self, step: Slot) -> (i32, i32) {
        let at_centre = self.leaves_centre(step);
        let first = select_unpredictable(at_centre, self.start, self.middle);
        let end = select_unpredictable(at_centre, self.middle, self.end);
        (first as i32, (end - first) as i32)
    }

    /// The step that leaves the same vertex `by` places counter-clockwise; `by` is at most 3.
    #[inline]
    fn rotate(self, step: Slot, by: i32) -> Slot {
        debug_assert!(by.abs() <= 3);
        let (first, degree) = self.vertex(step);
        let place = step.0 as i32 - first + by;
        let place = select_unpredictable(place < 0, place + degree, place);
        Slot((first + select_unpredictable(place >= degree, place - degree, place)) as u32)
    }

    #[inline]
    pub fn turn(self, from: Slot, to: Slot) -> Turn {
        let (_, degree) = self.vertex(to);
        let turn = self.twin(from).0 as i32 - to.0 as i32;
        let turn = select_unpredictable(turn > degree / 2, turn - degree, turn);
        Turn(select_unpredictable(turn < -degree / 2, turn + degree, turn))
    }

    /// Whether the turn between two steps is 0, ±1, or a red ±2: one that follows an even step.
    #[inline]
    pub fn is_bad(self, from: Slot, to: Slot) -> bool {
        let (apart, (_, degree)) = (self.twin(from).0.abs_diff(to.0), self.vertex(to));
        apart.min(degree as u32 - apart) + from.0 % 2 <= 2
    }

    /// The step that follows `step` by a turn of at most 3.
    #[inline]
    pub fn after(self, step: Slot, turn: Turn) -> Slot {
        self.rotate(self.twin(step), -turn.0)
    }

    /// The step that `step` follows by a turn of at most 3.
    #[inline]
    pub fn before(self, step: Slot, turn: Turn) -> Slot {
        self.twin(self.rotate(step, turn.0))
    }

    /// The step from the same tail to the apex of the triangle on one hand of `step`.
    #[inline]
    pub fn to_apex(self, step: Slot, hand: Hand) -> Slot {
        self.rotate(step, hand.0)
    }

    /// The step from the apex of the triangle on one hand of `step` to the same head.
    #[inline]
    pub fn off_apex(self, step: Slot, hand: Hand) -> Slot {
        self.twin(self.to_apex(self.twin(step), -hand))
    }
}

impl Model {
    /// Adds the triangulation of a component, from the slot `start` on. Returns where the slots of
    /// each of its vertices end.
    pub(super) fn add_triangulation(
        &mut self,
        budget: &Budget,
        component: usize,
        start: u32,
    ) -> Result<[u32; 2], Stop> {
        let sides = self.cut.sides(component);
        let (first, count) = (sides.start, sides.len() as u32);
        let twin_side = |side: u32| self.cut.twin_side(first + side) - first;
        let after = |side: u32| if side + 1 < count { side + 1 } else { 0 };
        let before = |side: u32| if side > 0 { side - 1 } else { count - 1 };

        // Each spoke lies opposite one spoke in each of its two quadrilaterals. These two pairings
        // form even cycles, along which the signs alternate.
        let mut plus = budget.filled(count as usize, None)?;
        for start in 0..count {
            if plus[start as usize].is_none() {
                for spoke in orbit(start, |spoke| after(twin_side(before(twin_side(spoke))))) {
                    plus[spoke as usize] = Some(true);
                    plus[twin_side(spoke) as usize] = Some(false);
                    // Each of six loads in a row may miss the cache.
                    budget.tick(6)?;
                }
            }
            budget.tick(1)?;
        }
        let joins_centres = |side: u32| plus[side as usize] == plus[after(side) as usize];

        // Both vertices start at an even half-edge: spoke 0 is plus, and its opposite is minus.
        let outward = &mut self.side_slot[first as usize..sides.end as usize];
        let mut diagonal = budget.filled(count as usize, Slot(0))?;
        let mut slot = start;
        for side in 0..count {
            outward[side as usize] = Slot(slot);
            diagonal[side as usize] = Slot(slot + 1);
            slot += 1 + u32::from(joins_centres(side));
            budget.tick(1)?;
        }
        let middle = slot;
        for spoke in orbit(twin_side(0), |spoke| twin_side(before(spoke))) {
            self.twin[slot as usize] = outward[spoke as usize];
            self.twin[outward[spoke as usize].index()] = Slot(slot);
            slot += 1;
            let side = twin_side(before(spoke));
            if !joins_centres(side) {
                diagonal[side as usize] = Slot(slot);
                slot += 1;
            }
            budget.tick(1)?;
        }
        for side in 0..count {
            self.twin[diagonal[side as usize].index()] = diagonal[twin_side(side) as usize];
            budget.tick(1)?;
        }
        Ok([middle, slot])
    }
}
