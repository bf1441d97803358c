//! Short drawings and paths

use super::{
    arcs::mcv_curves_with_arcs,
    call::call,
    curves::{mcv_curve_list, mcv_curves},
    objects::{mcv_drawing, mcv_surface, mcv_workspace},
    pointers::peek,
    status::mcv_status,
};

/// As `mcv_minimal_position()`, in few steps. In all the curves are never longer than that
/// function's, nor than those given if those have lanes with the fewest crossings. They are the
/// shortest unless that takes too much effort, which `mcv_drawing_is_shortest()` tells.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_short_minimal_position(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves,
    out: *mut *mut mcv_drawing,
) -> mcv_status {
    call!(workspace, [surface, curves, out], {
        out.give(mcv_drawing(surface.short_minimal_position(workspace, curves)?))
    })
}

/// As `mcv_short_minimal_position()`, where a step along half-edge h has the length `weights[h /
/// 2]`.
///
/// Errors: `MCV_INVALID_ARGUMENT` unless there is one weight for each edge. Those round pins may be
/// left out, and the drawing then keeps off them wherever it can.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_weighted_short_minimal_position(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves,
    weights: *const u32,
    weight_count: usize,
    out: *mut *mut mcv_drawing,
) -> mcv_status {
    call!(workspace, [surface, curves, weights[weight_count], out], {
        let drawing = surface.weighted_short_minimal_position(workspace, curves, weights)?;
        out.give(mcv_drawing(drawing))
    })
}

/// As `mcv_weighted_short_minimal_position()`, or with NULL and 0 for the weights, as
/// `mcv_short_minimal_position()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_short_minimal_position_with_arcs(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves_with_arcs,
    weights: *const u32,
    weight_count: usize,
    out: *mut *mut mcv_drawing,
) -> mcv_status {
    call!(workspace, [surface, curves, weights[weight_count]?, out], {
        out.give(mcv_drawing(match weights {
            Some(weights) => surface.weighted_short_minimal_position(workspace, curves, weights)?,
            None => surface.short_minimal_position(workspace, curves)?,
        }))
    })
}

/// Draws each curve and arc as a shortest walk of its class, with as few crossings as they can have.
/// Both are exact. An end that slides goes where its arc is shortest. The weights are as for
/// `mcv_weighted_short_minimal_position()`, or NULL and 0.
///
/// Errors: `MCV_INVALID_ARGUMENT` for the wrong number of weights.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_shortest_minimal_position(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves_with_arcs,
    weights: *const u32,
    weight_count: usize,
    out: *mut *mut mcv_drawing,
) -> mcv_status {
    call!(workspace, [surface, curves, weights[weight_count]?, out], {
        out.give(mcv_drawing(surface.shortest_minimal_position(workspace, curves, weights)?))
    })
}

/// Whether each curve and arc is known to be a shortest one of its class, by the weights of the call
/// that made the drawing. It is false if a short drawing reached the limit of its effort, and after
/// calls that do not shorten.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_drawing_is_shortest(drawing: *const mcv_drawing) -> bool {
    unsafe { peek(drawing) }.is_some_and(|drawing| drawing.0.is_shortest())
}

/// For each open walk, a shortest one with the same ends that is homotopic to it. A loop stays a
/// loop through its first vertex. The weights are as for `mcv_shortest_minimal_position()`.
///
/// Errors: `MCV_INVALID_ARGUMENT` for the wrong number of weights.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_shortest_homotopic_paths(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    paths: *const mcv_curves,
    weights: *const u32,
    weight_count: usize,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    call!(workspace, [surface, paths, weights[weight_count]?, out], {
        out.give(mcv_curve_list(surface.shortest_homotopic_paths(workspace, paths, weights)?))
    })
}

/// Joins each list of a mesh's vertex numbers into a closed curve, by shortest paths along edges,
/// with one search for each waypoint. `weights` has one entry for each edge; with NULL and 0, each
/// edge weighs 1.
///
/// Errors: `MCV_OUT_OF_RANGE` for a vertex that is in no face; `MCV_BROKEN_WALK` for waypoints on
/// different components; `MCV_INVALID_ARGUMENT` for a pinched waypoint, the wrong number of
/// weights, or a surface that is no mesh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_curves_from_waypoints(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    waypoints: *const mcv_curves,
    weights: *const u32,
    weight_count: usize,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    call!(workspace, [surface, waypoints, weights[weight_count]?, out], {
        out.give(mcv_curve_list(surface.curves_from_waypoints(workspace, waypoints, weights)?))
    })
}

/// Joins each list of a mesh's vertex numbers into an arc, by shortest paths that keep off the pins.
/// `weights` has one entry for each edge, with or without those round the pins, or is NULL and 0.
///
/// Errors: those of `mcv_curves_from_waypoints()`; `MCV_BAD_END`; `MCV_THROUGH_PIN`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_arcs_from_waypoints(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    waypoints: *const mcv_curves,
    weights: *const u32,
    weight_count: usize,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    call!(workspace, [surface, waypoints, weights[weight_count]?, out], {
        out.give(mcv_curve_list(surface.arcs_from_waypoints(workspace, waypoints, weights)?))
    })
}
