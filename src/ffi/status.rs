//! Statuses and version

use core::ffi::{CStr, c_char};

use crate::ErrorKind;

/// `MCV_OK`, or why a call failed.
pub type mcv_status = i32;

/// The call succeeded.
pub const MCV_OK: mcv_status = 0;
/// A pointer that must not be NULL is NULL.
pub const MCV_NULL_POINTER: mcv_status = 1;
/// A defect in the library stopped the call. Please report it. The workspace stays usable.
pub const MCV_PANIC: mcv_status = 2;
/// An argument has the wrong size or makes no sense for this surface.
pub const MCV_INVALID_ARGUMENT: mcv_status = 3;
/// The allocator refused a request.
pub const MCV_OUT_OF_MEMORY: mcv_status = 4;
/// The call needs more memory than the workspace's limit allows.
pub const MCV_MEMORY_LIMIT: mcv_status = 5;
/// The workspace's cancel callback asked to stop.
pub const MCV_CANCELLED: mcv_status = 6;
/// The input or the result is beyond one of the `MCV_MAX_` limits.
pub const MCV_TOO_LARGE: mcv_status = 7;
/// A `next` array is not a permutation of an even number of half-edges.
pub const MCV_NOT_PERMUTATION: mcv_status = 8;
/// A half-edge, vertex or face number is out of range.
pub const MCV_OUT_OF_RANGE: mcv_status = 9;
/// Offsets decrease.
pub const MCV_BAD_OFFSETS: mcv_status = 10;
/// A step does not start where the one before it ended.
pub const MCV_BROKEN_WALK: mcv_status = 11;
/// A curve does not end where it started.
pub const MCV_OPEN_WALK: mcv_status = 12;
/// A walk that must have no spur goes straight back along an edge.
pub const MCV_SPUR: mcv_status = 13;
/// The lanes on some edge are not 0..k, each once.
pub const MCV_BAD_LANES: mcv_status = 14;
/// A word cannot be read, or names a side that the surface lacks.
pub const MCV_BAD_WORD: mcv_status = 15;
/// A word or a mesh describes a surface that has no orientation.
pub const MCV_NON_ORIENTABLE: mcv_status = 16;
/// An edge of a mesh has more than two faces.
pub const MCV_NON_MANIFOLD: mcv_status = 17;
/// A face of a mesh has fewer than three vertices, or one vertex twice.
pub const MCV_DEGENERATE_FACE: mcv_status = 18;
/// An end of an arc is missing, or is not on a hole.
pub const MCV_BAD_END: mcv_status = 19;
/// A curve or an arc runs through a pin, and so could be on either side of it; or through a polygon
/// of a plane.
pub const MCV_THROUGH_PIN: mcv_status = 20;

pub(super) fn status_of(kind: ErrorKind) -> mcv_status {
    match kind {
        ErrorKind::InvalidArgument => MCV_INVALID_ARGUMENT,
        ErrorKind::OutOfMemory => MCV_OUT_OF_MEMORY,
        ErrorKind::MemoryLimit => MCV_MEMORY_LIMIT,
        ErrorKind::Cancelled => MCV_CANCELLED,
        ErrorKind::TooLarge => MCV_TOO_LARGE,
        ErrorKind::NotPermutation => MCV_NOT_PERMUTATION,
        ErrorKind::OutOfRange => MCV_OUT_OF_RANGE,
        ErrorKind::BadOffsets => MCV_BAD_OFFSETS,
        ErrorKind::BrokenWalk => MCV_BROKEN_WALK,
        ErrorKind::OpenWalk => MCV_OPEN_WALK,
        ErrorKind::Spur => MCV_SPUR,
        ErrorKind::BadLanes => MCV_BAD_LANES,
        ErrorKind::BadWord => MCV_BAD_WORD,
        ErrorKind::NonOrientable => MCV_NON_ORIENTABLE,
        ErrorKind::NonManifold => MCV_NON_MANIFOLD,
        ErrorKind::DegenerateFace => MCV_DEGENERATE_FACE,
        ErrorKind::BadEnd => MCV_BAD_END,
        ErrorKind::ThroughPin => MCV_THROUGH_PIN,
    }
}

/// The name of a status, such as "MCV_BAD_WORD", or "unknown". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn mcv_status_name(status: mcv_status) -> *const c_char {
    macro_rules! name_among {
        ($($name:ident)*) => {
            match status {
                $($name => concat!(stringify!($name), "\0").as_ptr().cast(),)*
                _ => CStr::as_ptr(c"unknown"),
            }
        };
    }
    name_among!(
        MCV_OK MCV_NULL_POINTER MCV_PANIC MCV_INVALID_ARGUMENT MCV_OUT_OF_MEMORY MCV_MEMORY_LIMIT
        MCV_CANCELLED MCV_TOO_LARGE MCV_NOT_PERMUTATION MCV_OUT_OF_RANGE MCV_BAD_OFFSETS
        MCV_BROKEN_WALK MCV_OPEN_WALK MCV_SPUR MCV_BAD_LANES MCV_BAD_WORD MCV_NON_ORIENTABLE
        MCV_NON_MANIFOLD MCV_DEGENERATE_FACE MCV_BAD_END MCV_THROUGH_PIN
    )
}

/// The version of the library that is running, as "major.minor.patch". The string is static.
/// `MCV_VERSION` is that of this header.
#[unsafe(no_mangle)]
pub extern "C" fn mcv_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
