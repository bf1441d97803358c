//! The threads of the hosted libraries.
//!
//! `std::thread` aborts if the allocator refuses it memory, so we ask the system for threads
//! directly. None outlives the call that starts it, so a host may fork or unload between calls.

use super::tasks::Tasks;
use crate::limits::MAX_THREADS;

/// What a thread is started with.
type Start<'a> = (&'a Tasks<'a, 'a>, usize);

/// Runs the first task on this thread, and each other on a new one if that can be had.
pub(super) fn run_all(tasks: &Tasks<'_, '_>) {
    let starts: [_; MAX_THREADS] = core::array::from_fn(|index| (tasks, index));
    let mut started = heapless::Vec::<_, MAX_THREADS>::new();
    for start in &starts[1..tasks.len().max(1)] {
        // SAFETY: it is a `Start`, and outlives the thread: nothing before the join can unwind.
        let Some(thread) = (unsafe { system::start(core::ptr::from_ref(start).cast_mut().cast()) })
        else {
            break;
        };
        started.extend([thread]);
    }
    tasks.run(0);
    (1 + started.len()..tasks.len()).for_each(|index| tasks.run(index));
    // SAFETY: each was started above, and is joined once.
    started.into_iter().for_each(|thread| unsafe { system::join(thread) });
}

/// The body of a thread. `start` must point to a [`Start`].
#[cfg_attr(not(any(unix, windows)), expect(dead_code))]
unsafe fn work(start: *mut core::ffi::c_void) {
    // SAFETY: the caller has promised it.
    let &(tasks, index) = unsafe { &*start.cast::<Start<'_>>() };
    tasks.run(index);
}

#[cfg(unix)]
mod system {
    use core::{ffi::c_void, mem::MaybeUninit, ptr::null_mut};

    pub unsafe fn start(argument: *mut c_void) -> Option<libc::pthread_t> {
        extern "C" fn enter(argument: *mut c_void) -> *mut c_void {
            // SAFETY: it is what `start` was given.
            unsafe { super::work(argument) };
            null_mut()
        }
        let (mut all, mut before) = (MaybeUninit::uninit(), MaybeUninit::uninit());
        let mut thread = MaybeUninit::uninit();
        // SAFETY: each local is written before it is read.
        unsafe {
            // The thread inherits this mask, so the host's signal handlers stay on its own threads.
            libc::sigfillset(all.as_mut_ptr());
            for fault in [libc::SIGSEGV, libc::SIGBUS, libc::SIGILL, libc::SIGFPE] {
                libc::sigdelset(all.as_mut_ptr(), fault);
            }
            if libc::pthread_sigmask(libc::SIG_BLOCK, all.as_ptr(), before.as_mut_ptr()) != 0 {
                return None;
            }
            let failed = libc::pthread_create(thread.as_mut_ptr(), null_mut(), enter, argument);
            libc::pthread_sigmask(libc::SIG_SETMASK, before.as_ptr(), null_mut());
            (failed == 0).then(|| thread.assume_init())
        }
    }

    pub unsafe fn join(thread: libc::pthread_t) {
        // SAFETY: the caller has a thread that no one has joined.
        unsafe { libc::pthread_join(thread, null_mut()) };
    }
}

#[cfg(windows)]
mod system {
    use core::{ffi::c_void, ptr::null_mut};

    type Handle = *mut c_void;
    const INFINITE: u32 = u32::MAX;

    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn CreateThread(
            security: *mut c_void,
            stack_size: usize,
            enter: unsafe extern "system" fn(*mut c_void) -> u32,
            argument: *mut c_void,
            flags: u32,
            id: *mut u32,
        ) -> Handle;
        fn WaitForSingleObject(handle: Handle, milliseconds: u32) -> u32;
        fn CloseHandle(handle: Handle) -> i32;
    }

    pub unsafe fn start(argument: *mut c_void) -> Option<Handle> {
        unsafe extern "system" fn enter(argument: *mut c_void) -> u32 {
            // SAFETY: it is what `start` was given.
            unsafe { super::work(argument) };
            0
        }
        // SAFETY: NULL and 0 ask for the defaults.
        let thread = unsafe { CreateThread(null_mut(), 0, enter, argument, 0, null_mut()) };
        (!thread.is_null()).then_some(thread)
    }

    pub unsafe fn join(thread: Handle) {
        // SAFETY: the caller has a handle that no one has closed.
        unsafe {
            WaitForSingleObject(thread, INFINITE);
            CloseHandle(thread);
        }
    }
}

/// Elsewhere, as on WebAssembly, no thread can be had.
#[cfg(not(any(unix, windows)))]
mod system {
    use core::{convert::Infallible, ffi::c_void};

    pub unsafe fn start(_: *mut c_void) -> Option<Infallible> {
        None
    }

    pub unsafe fn join(_: Infallible) {}
}

#[cfg(test)]
mod tests {
    use std::{panic, sync::Mutex, thread};

    use super::*;
    use crate::Task;

    /// Runs a job for each of five tasks.
    fn run_five(job: impl Fn(usize) + Sync) {
        let job = &job;
        let mut owned: Vec<_> = (0..5).map(|index| move || job(index)).collect();
        let mut tasks: Vec<_> = owned.iter_mut().map(|task| task as Task<'_>).collect();
        Tasks::lend(&mut tasks, run_all);
    }

    #[test]
    fn only_the_first_task_runs_on_the_calling_thread() {
        let (caller, seen) = (thread::current().id(), Mutex::new(Vec::new()));
        run_five(|index| seen.lock().unwrap().push((index, thread::current().id() == caller)));
        let mut seen = seen.into_inner().unwrap();
        seen.sort();
        assert_eq!(seen, [(0, true), (1, false), (2, false), (3, false), (4, false)]);
    }

    #[test]
    fn a_panic_reaches_the_caller_once_the_other_tasks_have_ended() {
        for failing in [0, 3] {
            let ended = Mutex::new(0);
            let job = |index| {
                assert_ne!(index, failing);
                *ended.lock().unwrap() += 1;
            };
            assert!(panic::catch_unwind(|| run_five(job)).is_err());
            assert_eq!(ended.into_inner().unwrap(), 4);
        }
    }
}
