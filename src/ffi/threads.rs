//! Threads

use core::ffi::c_void;

use super::{
    call::call, failure::Failure, objects::mcv_workspace, pointers::try_box, status::mcv_status,
    tasks::Tasks, uninterrupted::uninterrupted,
};
use crate::{Task, Workspace};

/// Does the share `index` of a call's work. `tasks` is the pointer that came with it.
pub type mcv_task = Option<unsafe extern "C" fn(tasks: *mut c_void, index: usize)>;

/// Calls `task(tasks, index)` for each index below `count`, on any threads and in any order, and
/// returns once all of those calls have. It must return normally and not use the workspace. A task
/// that it leaves out runs afterwards, on the thread of the call. No task waits for another.
pub type mcv_parallel_for = Option<
    unsafe extern "C" fn(context: *mut c_void, count: usize, task: mcv_task, tasks: *mut c_void),
>;

/// Lets large calls share their work among `threads` threads, up to `MCV_MAX_THREADS`: that of the
/// call, and others that the library starts and ends within the call. If one cannot be started, the
/// thread of the call does its share. Results are the same with any number. With 0 or 1, as at first,
/// none is started. This replaces any hook of `mcv_workspace_set_parallel_for()`.
///
/// Allocator hooks then run on several threads at once. Each thread may take an equal share of what
/// is left of the memory limit. Their stacks come from the system, and are not counted.
///
/// Errors: `MCV_INVALID_ARGUMENT` for more than 1 in the freestanding library.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_workspace_set_threads(
    workspace: *mut mcv_workspace,
    threads: usize,
) -> mcv_status {
    call!(workspace, [], {
        if threads <= 1 {
            workspace.set_parallel_for(1, None);
            return Ok(());
        }
        #[cfg(feature = "ffi-std")]
        return set_hook(workspace, threads, super::spawn::run_all);
        #[cfg(not(feature = "ffi-std"))]
        super::failure::fail!(
            InvalidArgument,
            "the freestanding library starts no threads; use mcv_workspace_set_parallel_for()"
        );
    })
}

/// As `mcv_workspace_set_threads()`, with threads of your own: `hook` gets at most `threads` tasks at
/// a time. Task 0 polls the cancel callback, on whichever thread runs it. The workspace keeps both
/// pointers. NULL removes the hook, and any count of threads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_workspace_set_parallel_for(
    workspace: *mut mcv_workspace,
    threads: usize,
    hook: mcv_parallel_for,
    context: *mut c_void,
) -> mcv_status {
    // An address may go with the workspace to another thread, which a pointer may not.
    let context = context.expose_provenance();
    call!(workspace, [], {
        let Some(hook) = hook else {
            workspace.set_parallel_for(1, None);
            return Ok(());
        };
        // SAFETY: the caller keeps both pointers valid for as long as the workspace has them, and
        // the hook returns only when it is done with the tasks.
        set_hook(workspace, threads, move |tasks| unsafe {
            let context = core::ptr::with_exposed_provenance_mut(context);
            hook(
                context,
                tasks.len(),
                Some(run_task),
                core::ptr::from_ref(tasks).cast_mut().cast(),
            );
        })
    })
}

unsafe extern "C" fn run_task(tasks: *mut c_void, index: usize) {
    // SAFETY: it is the pointer that the hook was given, and the hook has not returned.
    unsafe { &*tasks.cast::<Tasks<'_, '_>>() }.run(index);
}

fn set_hook(
    workspace: &mut Workspace,
    threads: usize,
    run: impl Fn(&Tasks<'_, '_>) + Send + 'static,
) -> Result<(), Failure> {
    let hook = try_box(move |tasks: &mut [Task<'_>]| uninterrupted(|| Tasks::lend(tasks, &run)))?;
    workspace.set_parallel_for(threads, Some(hook));
    Ok(())
}
