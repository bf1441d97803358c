//! The little that ordering and counting need to know about a map.

use super::{Map, Slot};
use crate::map::twin;

/// A map whose faces are all holes: the paper's patch system. The user's map and the model both
/// serve as one.
pub(crate) trait Ribbon: Sync {
    /// What a walk consists of: half-edges in the user's map, and slots in the model.
    type Step: Copy + Ord + Sync;

    /// A step as a number below [`Self::slot_count`], and back.
    fn number(step: Self::Step) -> u32;
    fn step(number: u32) -> Self::Step;

    /// The same edge the other way.
    fn twin(&self, step: Self::Step) -> Self::Step;
    fn slot(&self, step: Self::Step) -> Slot;
    fn slot_count(&self) -> usize;
    fn max_degree(&self) -> u32;

    /// How many of the first slots are outside the surface: see [`Stubbed`](super::Stubbed).
    fn outside(&self) -> u32 {
        0
    }

    /// Whether the lanes of its edge are numbered from the left of this step.
    fn is_even(&self, step: Self::Step) -> bool {
        step < self.twin(step)
    }
}

impl Ribbon for Map {
    type Step = u32;

    fn number(step: u32) -> u32 {
        step
    }

    fn step(number: u32) -> u32 {
        number
    }

    #[inline]
    fn twin(&self, step: u32) -> u32 {
        twin(step)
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
