//! A value on the heap, whose allocation can fail.

use alloc::{boxed::Box, vec::Vec};
use core::ops::{Deref, DerefMut};

use super::{budget::Budget, error::Stop};

/// Like a `Box`. Safe, stable Rust allocates fallibly only for arrays, so it holds an array of one.
#[derive(Debug)]
pub(crate) struct Boxed<T>(pub(super) Box<[T; 1]>);

impl Budget<'_> {
    /// Moves a value to the heap: one that is too large to pass about on a small stack.
    #[inline(always)]
    pub fn boxed<T>(&self, value: T) -> Result<Boxed<T>, Stop> {
        self.taken.set(self.within_limit(size_of::<T>())?);
        // With no spare room, the conversion to a box does not allocate again.
        let mut room = Vec::new();
        room.try_reserve_exact(1).map_err(|_| Stop::OutOfMemory)?;
        room.push(value);
        room.try_into().map(Boxed).map_err(|_| Stop::OutOfMemory)
    }
}

impl<T> Deref for Boxed<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0[0]
    }
}

impl<T> DerefMut for Boxed<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0[0]
    }
}
