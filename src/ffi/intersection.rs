//! Intersection numbers

use super::{
    call::call,
    curves::mcv_curves,
    objects::{mcv_surface, mcv_workspace},
    status::mcv_status,
};
use crate::limits::MAX_MATRIX_CURVES;

/// The fewest crossings that the curves can have after deformation, self-crossings included. O(n
/// log n).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_intersection_number(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves,
    out: *mut u64,
) -> mcv_status {
    call!(workspace, [surface, curves, out], {
        out.put(surface.closed_intersection_number(workspace, curves)?)
    })
}

/// The fewest crossings between the curves of `first` and those of `second`. Crossings within
/// either set are not counted. O(n log n).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_intersection_number_between(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    first: *const mcv_curves,
    second: *const mcv_curves,
    out: *mut u64,
) -> mcv_status {
    call!(workspace, [surface, first, second, out], {
        out.put(surface.intersection_number_between(workspace, first, second)?)
    })
}

/// The signed number of crossings between two sets of curves. A crossing counts +1 where `second`
/// goes from the right of `first` to its left, and -1 otherwise.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_algebraic_intersection_number(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    first: *const mcv_curves,
    second: *const mcv_curves,
    out: *mut i64,
) -> mcv_status {
    call!(workspace, [surface, first, second, out], {
        out.put(surface.algebraic_intersection_number(workspace, first, second)?)
    })
}

/// Writes `count * count` numbers, row by row: self-intersection numbers on the diagonal, and
/// those of pairs off it. All of them come from one ordering of the curves.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_intersection_matrix(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves,
    out: *mut u64,
) -> mcv_status {
    call!(workspace, [surface, curves, out[matrix_length(curves.len())]], {
        out.fill(surface.intersection_matrix(workspace, curves)?)
    })
}

/// The entries of a matrix. Too many rows are for the core to refuse, before anything is written.
pub(super) fn matrix_length(rows: usize) -> usize {
    if rows <= MAX_MATRIX_CURVES { rows * rows } else { 1 }
}
