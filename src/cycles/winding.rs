//! Whether a separating cycle bounds a disc, from its winding number in a field of directions.
//!
//! Draw each vertex with all its edges leaving upward, in the order of their slots. A walk then
//! makes half a turn at each vertex, to the left (+1) or to the right (−1):
//!
//! ```text
//!     in ↓   ↑ out      out ↑   ↓ in
//!        ╰─●─╯              ╰─●─╯
//!          +1                 −1
//! ```
//!
//! Let each edge add a **rotation** of some half turns, chosen so that the turns and rotations
//! round each face add up to 2, as round a disc of the plane. That is possible for all faces but the
//! root of the cotree. The sum along a cycle is its **winding number**. If the cycle has on its
//! left a region without the root, then by the theorem of Poincaré and Hopf that is twice the
//! region's Euler characteristic: 2 − 4h for h handles. Holes get −2 in place of 2, so that each
//! counts as a handle. The region is a disc exactly if h is 0.
//!
//! The sum round each face also gets an extra 2³², which does not change the low 32 bits. The sign
//! of a cycle's sum then says on which side of it the region without the root lies.

use alloc::vec::Vec;

use super::cotree::Cotree;
use crate::base::{budget::Budget, error::Stop};
use crate::map::{Map, twin};

/// The rotation of each edge, along its even half-edge. Sums may wrap, but a winding fits.
pub(super) struct Winding(Vec<i64>);

impl Winding {
    pub fn new(budget: &Budget, map: &Map, cotree: &Cotree) -> Result<Self, Stop> {
        let mut winding = Self(budget.filled(map.next.len() / 2, 0)?);
        for component in 0..cotree.components() {
            // Each face makes up what it lacks on the edge to its parent.
            for &up in cotree.sides.list(component)[1..].iter().rev() {
                let mut lack: i64 = (1 << 32) + if map.in_hole.contains(up) { -2 } else { 2 };
                for side in map.face(up) {
                    lack = lack.wrapping_sub(winding.step(map, side, map.next[side as usize]));
                    budget.tick(1)?;
                }
                winding.0[up as usize / 2] = if up % 2 == 0 { lack } else { lack.wrapping_neg() };
            }
        }
        Ok(winding)
    }

    /// The turn from one step into the next, and the rotation of that.
    #[inline]
    pub fn step(&self, map: &Map, before: u32, step: u32) -> i64 {
        self.rotation(step).wrapping_add(turn(map, before, step))
    }

    #[inline]
    pub fn rotation(&self, step: u32) -> i64 {
        let rotation = self.0[step as usize / 2];
        if step.is_multiple_of(2) { rotation } else { rotation.wrapping_neg() }
    }

    /// The test for the cycles of one component.
    pub fn discs(&self, map: &Map, cotree: &Cotree, component: usize) -> Discs<'_> {
        let closed = !cotree.has_hole(map, component);
        Discs {
            winding: self,
            all_handles: if closed { cotree.genus(component) as i32 } else { 0 },
        }
    }
}

/// The turn from one step into the next. At a root, `before` is `NONE`, and any turn will do that
/// is the same for all steps.
#[inline]
pub(super) fn turn(map: &Map, before: u32, step: u32) -> i64 {
    let arrival = map.slot.get(twin(before) as usize);
    if arrival.is_some_and(|&arrival| map.slot[step as usize] < arrival) { 1 } else { -1 }
}

/// Tells the winding numbers of contractible cycles.
#[derive(Clone, Copy)]
pub(super) struct Discs<'a> {
    pub winding: &'a Winding,
    /// The genus of the component: if the region without the root has this many handles, the other
    /// side is a disc. It is 0 if the root is a hole, since that side is then never a disc.
    all_handles: i32,
}

impl Discs<'_> {
    /// Whether a cycle that separates is contractible, given its winding to within 1. Of a cycle
    /// that does not separate it may say either.
    #[inline]
    pub fn has(self, winding: i64) -> bool {
        let handles = 3_i32.wrapping_sub(winding.wrapping_abs() as i32) >> 2;
        handles == 0 || handles == self.all_handles
    }
}
