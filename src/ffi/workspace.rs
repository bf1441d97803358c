//! Workspaces

use core::ffi::{c_char, c_void};

use super::{
    call::call,
    pointers::{checked, free, give, try_box},
    status::{MCV_OK, mcv_status},
};
use crate::{Workspace, base::error::MESSAGE_CAPACITY};

/// Scratch memory and the last error, for calls on any surface. Keep one for each thread. Once it
/// has grown to the size of the job, a count allocates nothing.
pub struct mcv_workspace {
    pub(super) inner: Workspace,
    pub(super) message: [c_char; MESSAGE_CAPACITY + 1],
}

/// Returns true to stop the call under way. It runs on the thread of that call, and must return
/// normally and not use the workspace.
pub type mcv_cancel_callback = Option<unsafe extern "C" fn(context: *mut c_void) -> bool>;

/// Makes an empty workspace, with no memory limit and no cancel callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_workspace_new(out: *mut *mut mcv_workspace) -> mcv_status {
    let made = checked(out, "out").and_then(|out| {
        let workspace =
            mcv_workspace { inner: Workspace::new(), message: [0; MESSAGE_CAPACITY + 1] };
        unsafe { out.write(give(workspace)?) };
        Ok(MCV_OK)
    });
    made.unwrap_or_else(|failure| failure.status())
}

/// Frees a workspace and its scratch memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_workspace_free(workspace: *mut mcv_workspace) {
    unsafe { free(workspace) }
}

/// Why the last call failed, for people to read, or "" if it succeeded. Never NULL. The string
/// lasts until the next call with this workspace, and its wording may change between versions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_workspace_error(workspace: *const mcv_workspace) -> *const c_char {
    unsafe { workspace.as_ref() }.map_or(c"`workspace` is NULL".as_ptr(), |it| it.message.as_ptr())
}

/// Bounds the bytes of scratch memory, together with the result of the call under way. A call that
/// needs more fails with `MCV_MEMORY_LIMIT`. `SIZE_MAX` lifts the limit. Either frees the scratch
/// memory. The fixed-size head of each object, under 2 KiB, is not counted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_workspace_set_memory_limit(
    workspace: *mut mcv_workspace,
    bytes: usize,
) -> mcv_status {
    unsafe {
        call(workspace, |workspace| {
            workspace.set_memory_limit((bytes < usize::MAX).then_some(bytes));
            Ok(())
        })
    }
}

/// Sets a callback that long calls poll, about once in 65,536 steps of work. Once it returns true,
/// the call fails with `MCV_CANCELLED`. The workspace keeps both pointers. NULL removes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_workspace_set_cancel(
    workspace: *mut mcv_workspace,
    callback: mcv_cancel_callback,
    context: *mut c_void,
) -> mcv_status {
    // An address may go with the workspace to another thread, which a pointer may not.
    let context = context.expose_provenance();
    unsafe {
        call(workspace, |workspace| {
            workspace.set_cancel(match callback {
                Some(callback) => Some(try_box(move || {
                    callback(core::ptr::with_exposed_provenance_mut(context))
                })?),
                None => None,
            });
            Ok(())
        })
    }
}
