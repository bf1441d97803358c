//! The frame round every call that can fail: its status, its message, and the stop for panics.

use super::{
    pointers::{Failure, checked, object, write_text},
    status::{MCV_NULL_POINTER, MCV_OK, MCV_PANIC, mcv_status},
    surface::mcv_surface,
    workspace::mcv_workspace,
};
use crate::{Surface, Workspace};

/// Runs `body`, and leaves in the workspace the message for its outcome.
pub(super) unsafe fn call(
    workspace: *mut mcv_workspace,
    body: impl FnOnce(&mut Workspace) -> Result<(), Failure>,
) -> mcv_status {
    let Some(workspace) = (unsafe { workspace.as_mut() }) else { return MCV_NULL_POINTER };
    let (inner, message) = (&mut workspace.inner, &mut workspace.message);
    let outcome = catch_panic(|| match body(inner) {
        Ok(()) => {
            message[0] = 0;
            MCV_OK
        }
        Err(failure) => {
            write_text(message, &failure);
            failure.status()
        }
    });
    outcome.unwrap_or_else(|| {
        workspace.inner.free_scratch();
        write_text(&mut workspace.message, "a defect in multicurve stopped the call");
        MCV_PANIC
    })
}

/// A [`call`] with one output, which is checked first and written last.
pub(super) unsafe fn answer<T>(
    workspace: *mut mcv_workspace,
    out: *mut T,
    body: impl FnOnce(&mut Workspace) -> Result<T, Failure>,
) -> mcv_status {
    unsafe {
        call(workspace, |workspace| {
            let out = checked(out, "out")?;
            out.write(body(workspace)?);
            Ok(())
        })
    }
}

/// An [`answer`] about a surface.
pub(super) unsafe fn query<'a, T>(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    out: *mut T,
    body: impl FnOnce(&mut Workspace, &'a Surface) -> Result<T, Failure>,
) -> mcv_status {
    unsafe { answer(workspace, out, |workspace| body(workspace, &object(surface, "surface")?.0)) }
}

/// Without `std` a panic does not unwind; it goes to [`report_panic`](super::report_panic).
pub(super) fn catch_panic<T>(body: impl FnOnce() -> T) -> Option<T> {
    #[cfg(feature = "ffi-std")]
    return std::panic::catch_unwind(core::panic::AssertUnwindSafe(body)).ok();
    #[cfg(not(feature = "ffi-std"))]
    Some(body())
}

#[cfg(all(test, feature = "ffi-std"))]
mod tests {
    use core::{ffi::CStr, ptr::null_mut};

    use super::{super::workspace::*, *};

    #[test]
    fn a_panic_becomes_a_status() {
        let (mut workspace, mut out) = (null_mut(), 7);
        unsafe {
            assert_eq!(mcv_workspace_new(&mut workspace), MCV_OK);
            assert_eq!(answer(workspace, &mut out, |_| panic!("on purpose")), MCV_PANIC);
            let message = CStr::from_ptr(mcv_workspace_error(workspace)).to_str().unwrap();
            assert!(message.contains("defect") && out == 7);
            assert_eq!((answer(workspace, &mut out, |_| Ok(8)), out), (MCV_OK, 8));
            mcv_workspace_free(workspace);
        }
    }
}
