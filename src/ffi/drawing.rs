//! Drawings

use core::ptr::null;

use super::{
    call::call,
    curves::mcv_curves,
    objects::{mcv_drawing, mcv_surface, mcv_workspace},
    pointers::{free, peek},
    status::mcv_status,
};

/// Draws the curves, deformed, with as few crossings as they can have. They keep their order and
/// direction, and a contractible one becomes empty. The walks follow spanning trees, so they can
/// be longer than those given. O(L log L) for L steps given and drawn.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_minimal_position(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves,
    out: *mut *mut mcv_drawing,
) -> mcv_status {
    call!(workspace, [surface, curves, out], {
        out.give(mcv_drawing(surface.minimal_position(workspace, curves)?))
    })
}

/// Draws spur-free walks where they are, in the lanes that give the fewest crossings: the theorem
/// of Fulek and Toth. O(n log n).
///
/// Errors: `MCV_SPUR`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_best_lanes(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves,
    out: *mut *mut mcv_drawing,
) -> mcv_status {
    call!(workspace, [surface, curves, out], {
        out.give(mcv_drawing(surface.best_lanes(workspace, curves)?))
    })
}

/// Checks a drawing of your own, spurs allowed, and counts its crossings. `lanes` has one entry
/// for each step of each curve, end to end. O(n log n).
///
/// Errors: `MCV_BAD_LANES`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_drawing_new(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves,
    lanes: *const u32,
    lane_count: usize,
    out: *mut *mut mcv_drawing,
) -> mcv_status {
    call!(workspace, [surface, curves, lanes[lane_count], out], {
        out.give(mcv_drawing(surface.drawing(workspace, curves, lanes)?))
    })
}

/// The closed curves. Their offsets start at 0, and index the lanes too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_drawing_curves(drawing: *const mcv_drawing) -> mcv_curves {
    mcv_curves::lend(unsafe { peek(drawing) }.map(|it| (it.0.curves(), it.0.offsets())))
}

/// One lane for each step.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_drawing_lanes(drawing: *const mcv_drawing) -> *const u32 {
    unsafe { peek(drawing) }.map_or(null(), |drawing| drawing.0.lanes().as_ptr())
}

/// The number of crossings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_drawing_crossings(drawing: *const mcv_drawing) -> u64 {
    unsafe { peek(drawing) }.map_or(0, |drawing| drawing.0.crossings())
}

/// Frees a drawing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_drawing_free(drawing: *mut mcv_drawing) {
    unsafe { free(drawing) }
}
