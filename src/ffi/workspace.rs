//! Workspaces

use core::ffi::{c_char, c_void};

use super::{
    call::{borrow, call},
    objects::mcv_workspace,
    pointers::{free, peek, try_box},
    status::{MCV_OK, mcv_status},
    uninterrupted::uninterrupted,
};
use crate::{Place, Workspace, base::error::MESSAGE_CAPACITY};

/// Returns true to stop the call under way. It runs on the thread of that call, unless a hook of
/// `mcv_workspace_set_parallel_for()` moves it, and must return normally and not use the workspace.
pub type mcv_cancel_callback = Option<unsafe extern "C" fn(context: *mut c_void) -> bool>;

/// Makes an empty workspace, with no memory limit and no cancel callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_workspace_new(out: *mut *mut mcv_workspace) -> mcv_status {
    let make = || {
        borrow!(out);
        let (message, place) = ([0; MESSAGE_CAPACITY + 1], Place::default());
        out.give(mcv_workspace { inner: Workspace::new(), message, place })
    };
    make().map_or_else(|failure| failure.status(), |()| MCV_OK)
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
    unsafe { peek(workspace) }.map_or(c"`workspace` is NULL".as_ptr(), |it| it.message.as_ptr())
}

/// In a query about two sets, 0 for the first and 1 for the second.
pub const MCV_PLACE_SET: i32 = 0;
/// The curve or the path. Where a query takes two, the first is 0 and the second 1.
pub const MCV_PLACE_CURVE: i32 = 1;
/// The arc.
pub const MCV_PLACE_ARC: i32 = 2;
/// The entry of that curve, path or arc.
pub const MCV_PLACE_STEP: i32 = 3;
/// The point, where coordinates are given.
pub const MCV_PLACE_POINT: i32 = 4;
/// The character of a word, in code points from 0. Messages count these from 1.
pub const MCV_PLACE_CHARACTER: i32 = 5;
/// The face of a mesh, by the mesh's own number.
pub const MCV_PLACE_FACE: i32 = 6;
/// The vertex of a mesh, by the mesh's own number.
pub const MCV_PLACE_VERTEX: i32 = 7;

/// Where the last call failed, for programs to read: one `MCV_PLACE_` part of the place. It
/// is `SIZE_MAX` if the failure has no such part, or the call succeeded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_workspace_error_place(
    workspace: *const mcv_workspace,
    part: i32,
) -> usize {
    let failed = unsafe { peek(workspace) }.filter(|workspace| workspace.message[0] != 0);
    let number = failed.and_then(|mcv_workspace { place, .. }| match part {
        MCV_PLACE_SET => place.set,
        MCV_PLACE_CURVE => place.curve,
        MCV_PLACE_ARC => place.arc,
        MCV_PLACE_STEP => place.step,
        MCV_PLACE_POINT => place.point,
        MCV_PLACE_CHARACTER => place.character,
        MCV_PLACE_FACE => place.face,
        MCV_PLACE_VERTEX => place.vertex,
        _ => None,
    });
    number.unwrap_or(usize::MAX)
}

/// Bounds the bytes of scratch memory, together with the result of the call under way. A call that
/// needs more fails with `MCV_MEMORY_LIMIT`. `SIZE_MAX` lifts the limit. Either frees the scratch
/// memory. The fixed-size head of each object, under 2 KiB, is not counted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_workspace_set_memory_limit(
    workspace: *mut mcv_workspace,
    bytes: usize,
) -> mcv_status {
    call!(workspace, [], {
        workspace.set_memory_limit((bytes < usize::MAX).then_some(bytes));
        Ok(())
    })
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
    call!(workspace, [], {
        workspace.set_cancel(match callback {
            // SAFETY: the caller keeps both pointers valid for as long as the workspace has them.
            Some(callback) => Some(try_box(move || unsafe {
                uninterrupted(|| callback(core::ptr::with_exposed_provenance_mut(context)))
            })?),
            None => None,
        });
        Ok(())
    })
}

#[cfg(all(test, feature = "ffi-std"))]
mod tests {
    use core::{ffi::CStr, ptr::null_mut};

    use super::{super::status::MCV_PANIC, *};

    /// Writes `6 / divisor`.
    unsafe fn divide(workspace: *mut mcv_workspace, divisor: u32, out: *mut u32) -> mcv_status {
        call!(workspace, [out], {
            workspace.free_scratch();
            out.put(6 / divisor)
        })
    }

    #[test]
    fn a_panic_becomes_a_status() {
        let (mut workspace, mut out) = (null_mut(), 7);
        // SAFETY: each pointer is to a live local or object.
        unsafe {
            assert_eq!(mcv_workspace_new(&mut workspace), MCV_OK);
            assert_eq!(divide(workspace, 0, &mut out), MCV_PANIC);
            let message = CStr::from_ptr(mcv_workspace_error(workspace)).to_str().unwrap();
            assert!(message.contains("defect") && out == 7);
            assert_eq!((divide(workspace, 2, &mut out), out), (MCV_OK, 3));
            mcv_workspace_free(workspace);
        }
    }
}
