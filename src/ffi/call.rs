//! The frame round every call that can fail: the checks of its arguments, its status, its message,
//! and the stop for panics.

use super::{
    failure::Failure,
    objects::mcv_workspace,
    pointers::{exclusive, write_text},
    status::{MCV_NULL_POINTER, MCV_OK, MCV_PANIC, mcv_status},
};
use crate::{Place, Workspace};

/// The whole body of a C function: `call!(workspace, [arguments], body)`.
///
/// The arguments are checked as by [`borrow!`], and `workspace` becomes a `&mut Workspace`. The
/// body is then safe code that gives a `Result<(), Failure>`.
macro_rules! call {
    ($workspace:ident, [$($arguments:tt)*], $body:expr) => {{
        let body = |$workspace: &mut $crate::Workspace| {
            $crate::ffi::call::borrow!($($arguments)*);
            $body
        };
        // SAFETY: see the table in `mod.rs`.
        unsafe { $crate::ffi::call::run($workspace, body) }
    }};
}
pub(super) use call;

/// Checks pointer arguments in turn, and gives each name to what Rust sees of it. A message about a
/// bad one has its name.
///
/// | Written | For | Becomes |
/// |---|---|---|
/// | `name` | `*const T` | The `View` of an `Input`: `&Surface`, `&Drawing`, `Curves`, `&str`, ... |
/// | `name` | `*mut T` | An `Out`, to `put` a value or `give` an object in |
/// | `name[length]` | `*const T` | A slice |
/// | `name[length]` | `*mut T` | An `OutArray`, to `fill` |
/// | `name?`, `name[length]?` | Any | An `Option`: `None` for NULL, with a length of 0 |
macro_rules! borrow {
    () => {};
    ($name:ident $(, $($rest:tt)*)?) => {
        // SAFETY: see the table in `mod.rs`.
        let $name = unsafe { $crate::ffi::pointers::Single::borrow($name, stringify!($name)) }?;
        $crate::ffi::call::borrow!($($($rest)*)?);
    };
    ($name:ident [$length:expr] $(, $($rest:tt)*)?) => {
        let (length, name) = ($length, stringify!($name));
        // SAFETY: see the table in `mod.rs`.
        let $name = unsafe { $crate::ffi::pointers::Array::borrow($name, length, name) }?;
        $crate::ffi::call::borrow!($($($rest)*)?);
    };
    ($name:ident $([$length:expr])? ? $(, $($rest:tt)*)?) => {
        let $name = if $name.is_null() $(&& $length == 0)? {
            None
        } else {
            $crate::ffi::call::borrow!($name $([$length])?);
            Some($name)
        };
        $crate::ffi::call::borrow!($($($rest)*)?);
    };
}
pub(super) use borrow;

/// Runs `body`, and leaves in the workspace the message and the place for its outcome.
pub(super) unsafe fn run(
    workspace: *mut mcv_workspace,
    body: impl FnOnce(&mut Workspace) -> Result<(), Failure>,
) -> mcv_status {
    let Some(workspace) = (unsafe { exclusive(workspace) }) else { return MCV_NULL_POINTER };
    let mut body = Some(body);
    report(workspace, &mut |inner| body.take().map_or(Ok(()), |body| body(inner)))
}

/// The part of [`run`] that all functions share, so that the library has one copy of it.
#[inline(never)]
fn report(
    workspace: &mut mcv_workspace,
    body: &mut dyn FnMut(&mut Workspace) -> Result<(), Failure>,
) -> mcv_status {
    let mcv_workspace { inner, message, place } = workspace;
    let outcome = catch_panic(|| match body(inner) {
        Ok(()) => {
            message[0] = 0;
            MCV_OK
        }
        Err(failure) => {
            write_text(message, &failure);
            *place = failure.place();
            failure.status()
        }
    });
    outcome.unwrap_or_else(|| {
        inner.free_scratch();
        write_text(message, "a defect in multicurve stopped the call");
        *place = Place::default();
        MCV_PANIC
    })
}

/// Without `std` a panic does not unwind; it goes to [`report_panic`](super::report_panic).
pub(super) fn catch_panic<T>(body: impl FnOnce() -> T) -> Option<T> {
    #[cfg(feature = "ffi-std")]
    return std::panic::catch_unwind(core::panic::AssertUnwindSafe(body)).ok();
    #[cfg(not(feature = "ffi-std"))]
    Some(body())
}
