//! Queries about curves and arcs together

use core::ptr::null;

use super::{
    arcs::{MCV_ENDS_FIXED, MCV_ENDS_SLIDE, mcv_curves_with_arcs},
    call::call,
    curves::mcv_curves,
    intersection::matrix_length,
    objects::{mcv_drawing, mcv_surface, mcv_workspace},
    pointers::peek,
    status::mcv_status,
};
use crate::Ends;

/// As `mcv_intersection_number()`. Arcs that only share an end do not cross.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_intersection_number_with_arcs(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves_with_arcs,
    out: *mut u64,
) -> mcv_status {
    call!(workspace, [surface, curves, out], {
        out.put(surface.intersection_number(workspace, curves)?)
    })
}

/// As `mcv_intersection_number_between()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_intersection_number_between_with_arcs(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    first: *const mcv_curves_with_arcs,
    second: *const mcv_curves_with_arcs,
    out: *mut u64,
) -> mcv_status {
    call!(workspace, [surface, first, second, out], {
        out.put(surface.intersection_number_between(workspace, first, second)?)
    })
}

/// As `mcv_algebraic_intersection_number()`. For arcs that end on one hole, it is the sum of the
/// signs in a minimal drawing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_algebraic_intersection_number_with_arcs(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    first: *const mcv_curves_with_arcs,
    second: *const mcv_curves_with_arcs,
    out: *mut i64,
) -> mcv_status {
    call!(workspace, [surface, first, second, out], {
        out.put(surface.algebraic_intersection_number(workspace, first, second)?)
    })
}

/// As `mcv_intersection_matrix()`. There is a row for each curve, and then one for each arc.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_intersection_matrix_with_arcs(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves_with_arcs,
    out: *mut u64,
) -> mcv_status {
    call!(workspace, [surface, curves, out[matrix_length(curves.len() + curves.arcs().len())]], {
        out.fill(surface.intersection_matrix(workspace, curves)?)
    })
}

/// As `mcv_fills()`. Arcs cut the surface up to their holes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_fills_with_arcs(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves_with_arcs,
    out: *mut bool,
) -> mcv_status {
    call!(workspace, [surface, curves, out], out.put(surface.fills(workspace, curves)?))
}

/// As `mcv_minimal_position()`. A trivial arc becomes empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_minimal_position_with_arcs(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves_with_arcs,
    out: *mut *mut mcv_drawing,
) -> mcv_status {
    call!(workspace, [surface, curves, out], {
        out.give(mcv_drawing(surface.minimal_position(workspace, curves)?))
    })
}

/// As `mcv_best_lanes()`. Ends stay where they are, even if they may slide.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_best_lanes_with_arcs(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves_with_arcs,
    out: *mut *mut mcv_drawing,
) -> mcv_status {
    call!(workspace, [surface, curves, out], {
        out.give(mcv_drawing(surface.best_lanes(workspace, curves)?))
    })
}

/// As `mcv_drawing_new()`. `lanes` has those of the curves, and then those of the arcs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_drawing_new_with_arcs(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves_with_arcs,
    lanes: *const u32,
    lane_count: usize,
    out: *mut *mut mcv_drawing,
) -> mcv_status {
    call!(workspace, [surface, curves, lanes[lane_count], out], {
        out.give(mcv_drawing(surface.drawing(workspace, curves, lanes)?))
    })
}

/// The arcs of a drawing. Their offsets start at 0, and index `mcv_drawing_arc_lanes()` too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_drawing_arcs(drawing: *const mcv_drawing) -> mcv_curves {
    mcv_curves::lend(unsafe { peek(drawing) }.map(|it| (it.0.arcs(), it.0.arc_offsets())))
}

/// What the ends of the arcs could do in the call that made the drawing: an `MCV_ENDS_` number. Give
/// it to any further query about them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_drawing_ends(drawing: *const mcv_drawing) -> i32 {
    let is_fixed =
        unsafe { peek(drawing) }.is_some_and(|it| it.0.as_curves().ends() == Ends::Fixed);
    if is_fixed { MCV_ENDS_FIXED } else { MCV_ENDS_SLIDE }
}

/// One lane for each entry of each arc. Steps share the lanes of their edges with all curves and
/// arcs. The k ends in a corner hold the lanes 0..k, counter-clockwise round the vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_drawing_arc_lanes(drawing: *const mcv_drawing) -> *const u32 {
    unsafe { peek(drawing) }.map_or(null(), |drawing| drawing.0.arc_lanes().as_ptr())
}
