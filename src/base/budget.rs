//! Fallible allocation under a memory limit, and polling for cancellation.
//!
//! Every vector of the core grows through a [`Budget`]. After [`Budget::reserve`], the plain `push`
//! and `extend` of a vector are safe to use within the room that was reserved.

use alloc::{boxed::Box, vec::Vec};
use core::cell::{Cell, RefCell};
use core::sync::atomic::{AtomicBool, Ordering};

use super::error::Stop;

/// Units of work, roughly steps, between two calls of the cancel callback.
pub(crate) const POLL_INTERVAL: usize = 1 << 16;

/// The host's callback that says whether to stop.
pub(super) type Cancel = Box<dyn Fn() -> bool + Send>;

/// One share of a call's work, for a [parallel-for hook](crate::Workspace::set_parallel_for) to run.
pub type Task<'a> = &'a mut (dyn FnMut() + Send);

/// Runs every task once, and returns when all have finished.
pub type ParallelFor = Box<dyn Fn(&mut [Task<'_>]) + Send>;

/// The host's hook, and how many tasks it wants at a time: from 2 to `MAX_THREADS`.
pub(crate) struct Threads {
    pub(super) count: usize,
    pub(super) hook: ParallelFor,
    /// Leads to [`Budget::hand_out`]. A program that sets no hook then need not link that.
    pub(super) run: fn(&Budget, &ParallelFor, Shares<'_, '_>) -> Result<(), Stop>,
}

/// One part of a job, to be done within a budget.
pub(super) type Share<'a> = &'a mut (dyn FnMut(&Budget) -> Result<(), Stop> + Send);

/// Gives one share after another. A `dyn Iterator` would link all its methods.
pub(super) type Shares<'a, 'b> = &'a mut dyn FnMut() -> Option<Share<'b>>;

/// Which instructions the hot loops may use.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Instructions {
    /// The best that the processor has.
    #[default]
    Native,
    /// Only those of the target that the library was built for.
    #[cfg(test)]
    Portable,
}

/// What a call may spend.
#[derive(Default)]
pub(crate) struct Budget<'a> {
    pub limit: Option<usize>,
    pub cancel: RefCell<Option<Cancel>>,
    /// Bytes taken since the workspace was last emptied. Few frees are credited, so this is an
    /// upper bound on what is held.
    pub taken: Cell<usize>,
    pub threads: Option<Threads>,
    /// Among tasks that run side by side, whether one has failed.
    pub(super) stopped: Option<&'a AtomicBool>,
    pub(super) instructions: Instructions,
    pub(super) work: Cell<usize>,
}

impl Budget<'_> {
    /// Makes room for `extra` more items, growing geometrically.
    #[inline]
    pub fn reserve<T>(&self, vector: &mut Vec<T>, extra: usize) -> Result<(), Stop> {
        if vector.capacity() - vector.len() >= extra { Ok(()) } else { self.grow(vector, extra) }
    }

    #[cold]
    #[inline(never)]
    fn grow<T>(&self, vector: &mut Vec<T>, extra: usize) -> Result<(), Stop> {
        let (room, taken) = self.allow([vector.len(), vector.capacity()], extra, size_of::<T>())?;
        vector.try_reserve_exact(room).map_err(|_| Stop::OutOfMemory)?;
        self.taken.set(taken);
        Ok(())
    }

    /// The room that a vector is to get, and the bytes that are then taken. All types share this code.
    #[inline(never)]
    fn allow(
        &self,
        [len, old]: [usize; 2],
        extra: usize,
        size: usize,
    ) -> Result<(usize, usize), Stop> {
        let needed = len.checked_add(extra).ok_or(Stop::OutOfMemory)?;
        let capacity = needed.max(len.saturating_add(len / 2 + 4));
        Ok((capacity - len, self.within_limit((capacity - old).saturating_mul(size))?))
    }

    /// The bytes that are taken once `more` are, unless that passes the limit.
    pub(super) fn within_limit(&self, more: usize) -> Result<usize, Stop> {
        let taken = self.taken.get().saturating_add(more);
        if self.limit.is_some_and(|limit| taken > limit) {
            return Err(Stop::MemoryLimit);
        }
        Ok(taken)
    }

    /// Appends one item.
    #[inline]
    pub fn push<T>(&self, vector: &mut Vec<T>, item: T) -> Result<(), Stop> {
        self.reserve(vector, 1)?;
        vector.push(item);
        Ok(())
    }

    /// Appends a slice.
    #[inline]
    pub fn extend<T: Copy>(&self, vector: &mut Vec<T>, items: &[T]) -> Result<(), Stop> {
        self.reserve(vector, items.len())?;
        vector.extend_from_slice(items);
        Ok(())
    }

    /// Empties a vector and makes room for `capacity` items.
    #[inline]
    pub fn reset<T>(&self, vector: &mut Vec<T>, capacity: usize) -> Result<(), Stop> {
        vector.clear();
        self.reserve(vector, capacity)
    }

    /// Replaces the contents of a vector by `len` copies of `value`.
    #[inline]
    pub fn fill<T: Clone>(&self, vector: &mut Vec<T>, len: usize, value: T) -> Result<(), Stop> {
        self.reset(vector, len)?;
        self.lengthen(vector, len, value)
    }

    /// Appends copies of `value` within the room that is reserved, up to `len` items. It polls, since
    /// fresh pages are slow to come.
    #[inline(never)]
    fn lengthen<T: Clone>(&self, vector: &mut Vec<T>, len: usize, value: T) -> Result<(), Stop> {
        while let missing @ 1.. = len.saturating_sub(vector.len()).min(POLL_INTERVAL) {
            vector.resize(vector.len() + missing, value.clone());
            self.tick(missing)?;
        }
        Ok(())
    }

    /// Gives a vector `len` items that the caller will overwrite, without the cost of clearing.
    #[inline]
    pub fn resize<T: Clone + Default>(&self, vector: &mut Vec<T>, len: usize) -> Result<(), Stop> {
        if len > vector.capacity() {
            self.reset(vector, len)?;
        }
        vector.truncate(len);
        if vector.len() < len { self.lengthen(vector, len, T::default()) } else { Ok(()) }
    }

    /// A new, empty vector with room for `capacity` items.
    pub fn with_capacity<T>(&self, capacity: usize) -> Result<Vec<T>, Stop> {
        let mut vector = Vec::new();
        self.reserve(&mut vector, capacity)?;
        Ok(vector)
    }

    /// A new vector of `len` copies of `value`.
    pub fn filled<T: Clone>(&self, len: usize, value: T) -> Result<Vec<T>, Stop> {
        let mut vector = Vec::new();
        self.fill(&mut vector, len, value)?;
        Ok(vector)
    }

    /// A new vector that copies a slice.
    pub fn copied<T: Copy>(&self, items: &[T]) -> Result<Vec<T>, Stop> {
        let mut vector = self.with_capacity(items.len())?;
        for chunk in items.chunks(POLL_INTERVAL) {
            vector.extend_from_slice(chunk);
            self.tick(chunk.len())?;
        }
        Ok(vector)
    }

    /// Drops a vector that grew within this call, and credits its bytes. A call that makes and drops
    /// vectors without end needs this to keep within the limit.
    pub fn free<T>(&self, vector: Vec<T>) {
        self.taken.set(self.taken.get().saturating_sub(vector.capacity() * size_of::<T>()));
    }

    /// Records `work` units of progress, and now and then asks whether to stop.
    #[inline]
    pub fn tick(&self, work: usize) -> Result<(), Stop> {
        let done = self.work.get().saturating_add(work);
        self.work.set(done);
        if done < POLL_INTERVAL { Ok(()) } else { self.poll() }
    }

    /// Adds one to the rounds of a loop, and now and then asks whether to stop. In a loop of a few
    /// instructions this is cheaper than a tick, since the count stays in a register.
    #[inline]
    pub fn pace(&self, rounds: &mut usize) -> Result<(), Stop> {
        *rounds += 1;
        if rounds.is_multiple_of(POLL_INTERVAL) { self.poll() } else { Ok(()) }
    }

    #[cold]
    pub(super) fn poll(&self) -> Result<(), Stop> {
        self.work.set(0);
        let stopped = self.stopped.is_some_and(|stopped| stopped.load(Ordering::Relaxed));
        if stopped || self.cancel.borrow().as_ref().is_some_and(|cancel| cancel()) {
            return Err(Stop::Cancelled);
        }
        Ok(())
    }
}
