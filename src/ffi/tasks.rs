//! The tasks of a call, in a form that threads can share and that no panic leaves.

use core::{
    marker::PhantomData,
    sync::atomic::{AtomicBool, Ordering},
};

use super::call::catch_panic;
use crate::{Task, limits::MAX_THREADS};

/// Tasks that any thread may run by number.
pub(super) struct Tasks<'a, 'b> {
    first: *mut Task<'b>,
    count: usize,
    borrow: PhantomData<&'a mut [Task<'b>]>,
    claimed: [AtomicBool; MAX_THREADS],
    panicked: AtomicBool,
}

// SAFETY: each task is `Send`, and only the one thread that claims it ever reaches it.
unsafe impl Sync for Tasks<'_, '_> {}

impl<'a, 'b> Tasks<'a, 'b> {
    /// Has `run` run the tasks. If one of them panics, this thread does too, once all have ended.
    pub fn lend(tasks: &'a mut [Task<'b>], run: impl FnOnce(&Self)) {
        let tasks = Self {
            first: tasks.as_mut_ptr(),
            count: tasks.len().min(MAX_THREADS),
            borrow: PhantomData,
            claimed: Default::default(),
            panicked: AtomicBool::new(false),
        };
        run(&tasks);
        #[cfg(feature = "ffi-std")]
        if tasks.panicked.into_inner() {
            std::panic::resume_unwind(alloc::boxed::Box::new(()));
        }
    }

    pub fn len(&self) -> usize {
        self.count
    }

    /// Runs a task, unless it has been started before or there is none of that number.
    pub fn run(&self, index: usize) {
        if index < self.count && !self.claimed[index].swap(true, Ordering::Relaxed) {
            // SAFETY: it is within the borrowed slice, and this thread alone has claimed it.
            let task = unsafe { &mut *self.first.add(index) };
            if catch_panic(task).is_none() {
                self.panicked.store(true, Ordering::Relaxed);
            }
        }
    }
}
