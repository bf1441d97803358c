//! Passes over long slices that poll for cancelling on the way.

use alloc::vec::Vec;

use super::{
    budget::{Budget, POLL_INTERVAL},
    error::Stop,
};

impl Budget<'_> {
    /// Appends what a function makes of each item.
    #[inline]
    pub fn extend_mapped<T: Copy, U>(
        &self,
        vector: &mut Vec<U>,
        items: &[T],
        mut map: impl FnMut(T) -> U,
    ) -> Result<(), Stop> {
        self.reserve(vector, items.len())?;
        items.chunks(POLL_INTERVAL).try_for_each(|chunk| {
            vector.extend(chunk.iter().map(|&item| map(item)));
            self.tick(chunk.len())
        })
    }

    /// The same, from the last item to the first.
    #[inline]
    pub fn extend_reversed<T: Copy, U>(
        &self,
        vector: &mut Vec<U>,
        items: &[T],
        mut map: impl FnMut(T) -> U,
    ) -> Result<(), Stop> {
        self.reserve(vector, items.len())?;
        items.rchunks(POLL_INTERVAL).try_for_each(|chunk| {
            vector.extend(chunk.iter().rev().map(|&item| map(item)));
            self.tick(chunk.len())
        })
    }
}
