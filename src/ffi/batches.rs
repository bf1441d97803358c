//! Batches: one answer for each of many curves or pairs

use super::{
    arcs::mcv_curves_with_arcs,
    call::call,
    curves::{mcv_curve_list, mcv_curves},
    objects::{mcv_surface, mcv_workspace},
    status::mcv_status,
    topology::{direction_of, mcv_classification},
};

/// Writes one number for each curve, and then for each arc: the fewest crossings that it can have
/// with itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_self_intersection_numbers(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves_with_arcs,
    out: *mut u64,
) -> mcv_status {
    call!(workspace, [surface, curves, out[curves.members()]], {
        out.fill(surface.self_intersection_numbers(workspace, curves)?)
    })
}

/// Writes one number for each i: the fewest crossings between member i of `first` and member i of
/// `second`. In each list the arcs follow the closed curves.
///
/// Errors: `MCV_INVALID_ARGUMENT` if one list is longer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_intersection_numbers_of_pairs(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    first: *const mcv_curves_with_arcs,
    second: *const mcv_curves_with_arcs,
    out: *mut u64,
) -> mcv_status {
    call!(workspace, [surface, first, second, out[first.members()]], {
        out.fill(surface.intersection_numbers_of_pairs(workspace, first, second)?)
    })
}

/// Writes one number for each of `curves`, and then for each of its arcs: the fewest crossings
/// between it and all of `fixed`, which errors call the second set. O(n log n) for n steps in all,
/// however long `fixed` is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_intersection_numbers_against(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves_with_arcs,
    fixed: *const mcv_curves_with_arcs,
    out: *mut u64,
) -> mcv_status {
    call!(workspace, [surface, curves, fixed, out[curves.members()]], {
        out.fill(surface.intersection_numbers_against(workspace, curves, fixed)?)
    })
}

/// Writes what `mcv_classify()` says of each curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_classifications(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves,
    out: *mut mcv_classification,
) -> mcv_status {
    call!(workspace, [surface, curves, out[curves.len()]], {
        let classes = surface.classifications(workspace, curves)?;
        out.fill(classes.into_iter().map(mcv_classification::new))
    })
}

/// The `mcv_canonical_key()` of each curve, and then the `mcv_canonical_arc_key()` of each arc. They
/// come as a list of curves, but are no walks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_canonical_keys(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves_with_arcs,
    direction: i32,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    call!(workspace, [surface, curves, out], {
        let keys = surface.canonical_keys(workspace, curves, direction_of(direction)?)?;
        out.give(mcv_curve_list(keys))
    })
}
