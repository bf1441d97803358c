//! Scratch memory that calls share, with its limit and cancel callback.

use alloc::{boxed::Box, vec::Vec};
use core::fmt;

use crate::base::{
    budget::Budget,
    error::{Error, ErrorKind},
    limits::MAX_THREADS,
    lists::Lists,
    threads::{ParallelFor, Threads},
};
use crate::count::{Chords, Counter};
use crate::map::{Slot, Stubs};
use crate::tighten::{PullBack, Tightener};

/// The buffers of every stage. They keep their capacity from call to call, and nothing else.
#[derive(Default)]
pub(crate) struct Scratch {
    pub tightener: Tightener,
    /// Walks that are tight in a [`Polygon`](crate::tighten::Polygon).
    pub in_polygon: Lists<u32>,
    /// A tight walk, from its least step on.
    pub rotated: Vec<Slot>,
    pub pull_back: PullBack,
    pub stubs: Stubs,
    pub counter: Counter,
    pub chords: Chords,
}

impl Scratch {
    /// Out of line, so that its callers share the code.
    #[inline(never)]
    fn new() -> Self {
        Self::default()
    }
}

/// Scratch memory for calls on any surface, one call at a time.
///
/// Keep one for each thread. Once it has grown to the size of the job, a count allocates nothing.
/// A failed call leaves it usable.
///
/// ```
/// use multicurve::{ErrorKind, Surface, Workspace};
///
/// let mut workspace = Workspace::new();
/// workspace.set_memory_limit(Some(8));
/// let refused = Surface::from_half_edges(&mut workspace, &[2, 3, 1, 0], &[]);
/// assert_eq!(refused.unwrap_err().kind(), ErrorKind::MemoryLimit);
///
/// workspace.set_memory_limit(None);
/// assert!(Surface::from_half_edges(&mut workspace, &[2, 3, 1, 0], &[]).is_ok());
/// ```
#[derive(Default)]
pub struct Workspace {
    budget: Budget<'static>,
    scratch: Scratch,
    /// Whether [`Self::as_one`] is under way.
    is_within: bool,
}

impl Workspace {
    /// An empty workspace. It allocates nothing until it is used.
    pub fn new() -> Self {
        Self { budget: Budget::default(), scratch: Scratch::new(), is_within: false }
    }

    /// Bounds the bytes of scratch memory, together with the result of the call under way.
    ///
    /// A call that needs more fails with [`ErrorKind::MemoryLimit`]. Setting the limit frees the
    /// scratch memory.
    pub fn set_memory_limit(&mut self, bytes: Option<usize>) {
        self.budget.limit = bytes;
        self.free_scratch();
    }

    /// Sets a callback that long calls poll. Once it returns `true`, the call fails with
    /// [`ErrorKind::Cancelled`].
    pub fn set_cancel(&mut self, callback: Option<Box<dyn Fn() -> bool + Send>>) {
        *self.budget.cancel.get_mut() = callback;
    }

    /// Lets large calls share their work among `threads` threads, up to [`MAX_THREADS`]. The library
    /// starts none: it gives `hook` at most that many tasks, to run on any threads and in any order.
    /// Results are the same as without it.
    ///
    /// The first task polls the cancel callback. Each may take an equal share of the memory limit.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// workspace.set_parallel_for(2, Some(Box::new(|tasks| {
    ///     std::thread::scope(|scope| tasks.iter_mut().for_each(|task| drop(scope.spawn(task))));
    /// })));
    /// let surface = Surface::standard(workspace, 2, 0)?;
    /// let spiral = vec![0; 100_000];
    /// assert_eq!(surface.intersection_number(workspace, Curves::single(&spiral))?, 99_999);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn set_parallel_for(&mut self, threads: usize, hook: Option<ParallelFor>) {
        let count = threads.min(MAX_THREADS);
        self.budget.threads = hook.filter(|_| count > 1).map(|hook| Threads::new(count, hook));
    }

    /// Out of line, or the new scratch would take 4 KB in the frame of every call that may retry.
    #[cold]
    #[inline(never)]
    pub(crate) fn free_scratch(&mut self) {
        self.scratch = Scratch::new();
        self.budget.taken.set(0);
        self.is_within = false;
    }

    /// Runs calls within what the memory limit leaves, once the caller has taken `bytes` of it.
    #[cfg(feature = "ffi")]
    pub(crate) fn setting_aside<T, E: From<crate::base::error::Stop>>(
        &mut self,
        bytes: usize,
        calls: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        let Some(limit) = self.budget.limit else { return calls(self) };
        let left = limit.checked_sub(bytes).ok_or(crate::base::error::Stop::MemoryLimit)?;
        if self.budget.taken.get() > left {
            self.free_scratch();
        }
        self.budget.limit = Some(left);
        let result = calls(self);
        self.budget.limit = Some(limit);
        result
    }

    /// Runs several calls as one, so that the memory limit also covers what each leaves to the next.
    pub(crate) fn as_one<T>(
        &mut self,
        mut calls: impl FnMut(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        loop {
            let was_within = core::mem::replace(&mut self.is_within, true);
            let warm = !was_within && self.budget.taken.get() > 0;
            let result = calls(self);
            self.is_within = was_within;
            match result {
                Err(error) if warm && error.kind() == ErrorKind::MemoryLimit => self.free_scratch(),
                result => return result,
            }
        }
    }

    /// Runs one call. If what earlier calls left behind stands in its way, frees that and runs it
    /// again, so whether a call fits the memory limit does not depend on the calls before it.
    pub(crate) fn run<T>(
        &mut self,
        mut call: impl FnMut(&Budget, &mut Scratch) -> Result<T, Error>,
    ) -> Result<T, Error> {
        loop {
            let warm = !self.is_within && self.budget.taken.get() > 0;
            match call(&self.budget, &mut self.scratch) {
                Err(error) if warm && error.kind() == ErrorKind::MemoryLimit => self.free_scratch(),
                result => return result,
            }
        }
    }
}

impl fmt::Debug for Workspace {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Workspace");
        fields.field("memory_limit", &self.budget.limit).finish_non_exhaustive()
    }
}
