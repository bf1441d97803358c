//! The little that ordering and counting need to know about a map.

use super::Map;

/// A half-edge's place in the list of all half-edges, vertex after vertex, and counter-clockwise
/// round each. Two passes cross at a vertex exactly if their slots interleave.
pub(crate) type Slot = u32;

/// A map whose faces are all holes: the paper's patch system. The user's map and the model both
/// serve as one.
pub(crate) trait Ribbon {
    /// The same edge the other way. Lanes are numbered along the lesser of the two.
    fn twin(&self, step: u32) -> u32;
    fn slot(&self, step: u32) -> Slot;
    fn slot_count(&self) -> usize;
    fn max_degree(&self) -> u32;

    fn is_even(&self, step: u32) -> bool {
        step < self.twin(step)
    }
}

impl Ribbon for Map {
    #[inline]
    fn twin(&self, step: u32) -> u32 {
        step ^ 1
    }

    #[inline]
    fn slot(&self, step: u32) -> Slot {
        self.slot[step as usize]
    }

    fn slot_count(&self) -> usize {
        self.slot.len()
    }

    fn max_degree(&self) -> u32 {
        self.max_degree
    }
}
