//! The numbers that must not be mixed up with half-edges.
//!
//! A half-edge of the user's map is a plain `u32`, since users lend us whole arrays of them.

/// The same edge in the other direction. Edge `e` has the half-edges `2e` and `2e + 1`.
#[inline(always)]
pub(crate) fn twin<H: core::ops::BitXor<Output = H> + From<u8>>(half_edge: H) -> H {
    half_edge ^ H::from(1)
}

/// A vertex of the user's map. Vertices are numbered from 0, in the order of their least half-edges.
/// The user's own number for one is in the [`Labels`](super::Labels).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Vertex(pub u32);

impl Vertex {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A half-edge's place in the list of all half-edges, vertex after vertex, and counter-clockwise
/// round each. Two passes cross at a vertex exactly if their slots interleave.
///
/// The half-edges of the model have no other number, so a walk in the model is a list of slots.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Slot(pub u32);

impl Slot {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}
