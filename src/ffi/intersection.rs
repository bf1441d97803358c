//! Intersection numbers

use super::{
    call::{call, query},
    curves::{mcv_curves, view},
    pointers::{checked_array, object, write_items},
    status::mcv_status,
    surface::mcv_surface,
    workspace::mcv_workspace,
};

/// The fewest crossings that the curves can have after deformation, self-crossings included. O(n
/// log n).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_intersection_number(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves,
    out: *mut u64,
) -> mcv_status {
    unsafe {
        query(workspace, surface, out, |workspace, surface| {
            Ok(surface.intersection_number(workspace, view(curves, "curves")?)?)
        })
    }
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
    unsafe {
        query(workspace, surface, out, |workspace, surface| {
            let (first, second) = (view(first, "first")?, view(second, "second")?);
            Ok(surface.intersection_number_between(workspace, first, second)?)
        })
    }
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
    unsafe {
        query(workspace, surface, out, |workspace, surface| {
            let (first, second) = (view(first, "first")?, view(second, "second")?);
            Ok(surface.algebraic_intersection_number(workspace, first, second)?)
        })
    }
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
    unsafe {
        call(workspace, |workspace| {
            let (surface, curves) = (&object(surface, "surface")?.0, view(curves, "curves")?);
            checked_array(out, curves.len(), "out")?;
            let matrix = surface.intersection_matrix(workspace, curves)?;
            write_items(out, matrix.len(), matrix.into_iter());
            Ok(())
        })
    }
}
