//! Pins, and arcs and paths on meshes

use core::ptr::null;

use super::{
    call::call,
    curves::{mcv_curve_list, mcv_curves},
    objects::{mcv_surface, mcv_workspace},
    pointers::peek,
    status::mcv_status,
};
use crate::Surface;

/// The same mesh with these vertices as pins: small holes, where arcs can end and over which nothing
/// can pass. O(m).
///
/// Each is opened into a ring of new edges, all of whose vertices have its number. The old half-edges
/// keep their numbers, and the new ones follow. A vertex on a border needs no pin and gets none, so
/// `vertices` may be all the ends of all arcs. A curve or an arc that is given through a pin is
/// refused with `MCV_THROUGH_PIN`.
///
/// Errors: `MCV_OUT_OF_RANGE` for a vertex that is in no face; `MCV_INVALID_ARGUMENT` if the surface
/// is no mesh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_pin(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    vertices: *const u32,
    vertex_count: usize,
    out: *mut *mut mcv_surface,
) -> mcv_status {
    call!(workspace, [surface, vertices[vertex_count], out], {
        out.give(mcv_surface(surface.pin(workspace, vertices)?))
    })
}

/// As `mcv_surface_from_half_edges()`, where each entry of `pins` names a hole that is a pin.
///
/// Errors: also `MCV_INVALID_ARGUMENT` for a pin that is no hole.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_from_half_edges_with_pins(
    workspace: *mut mcv_workspace,
    next: *const u32,
    half_edge_count: usize,
    holes: *const u32,
    hole_count: usize,
    pins: *const u32,
    pin_count: usize,
    out: *mut *mut mcv_surface,
) -> mcv_status {
    call!(workspace, [next[half_edge_count], holes[hole_count], pins[pin_count], out], {
        out.give(mcv_surface(Surface::from_half_edges_with_pins(workspace, next, holes, pins)?))
    })
}

/// The number of entries in `mcv_surface_pins()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_pin_count(surface: *const mcv_surface) -> usize {
    unsafe { peek(surface) }.map_or(0, |surface| surface.0.pins().len())
}

/// The half-edges that name the pins: the holes that stand for points, so that the ends of arcs
/// always slide round them. The punctures of a dual are pins too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_pins(surface: *const mcv_surface) -> *const u32 {
    unsafe { peek(surface) }.map_or(null(), |surface| surface.0.pins().as_ptr())
}

/// Turns lists of a mesh's vertex numbers into arcs. Each starts and ends on a border or at a pin.
///
/// Errors: those of `mcv_curves_from_vertices()`; `MCV_BAD_END`; `MCV_THROUGH_PIN`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_arcs_from_vertices(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    paths: *const mcv_curves,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    call!(workspace, [surface, paths, out], {
        out.give(mcv_curve_list(surface.arcs_from_vertices(workspace, paths)?))
    })
}

/// On the dual of a mesh, reads each arc as the vertex where it starts, the faces that it runs
/// through, and the vertex where it ends. Each end is a puncture or on a border.
///
/// Errors: those of `mcv_curves_from_faces()`; `MCV_BAD_END`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_arcs_from_faces(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    paths: *const mcv_curves,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    call!(workspace, [surface, paths, out], {
        out.give(mcv_curve_list(surface.arcs_from_faces(workspace, paths)?))
    })
}

/// As `mcv_arcs_from_faces()`, with the edges that the arc crosses between its ends. An edge is two
/// vertex numbers, in either order.
///
/// Errors: those of `mcv_curves_from_edges()`; `MCV_BAD_END`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_arcs_from_edges(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    paths: *const mcv_curves,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    call!(workspace, [surface, paths, out], {
        out.give(mcv_curve_list(surface.arcs_from_edges(workspace, paths)?))
    })
}

/// As `mcv_curves_from_vertices()`, for paths, which may end anywhere.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_paths_from_vertices(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    paths: *const mcv_curves,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    call!(workspace, [surface, paths, out], {
        out.give(mcv_curve_list(surface.paths_from_vertices(workspace, paths)?))
    })
}

/// As `mcv_curves_from_faces()`, for paths, which may end anywhere.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_paths_from_faces(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    faces: *const mcv_curves,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    call!(workspace, [surface, faces, out], {
        out.give(mcv_curve_list(surface.paths_from_faces(workspace, faces)?))
    })
}

/// The vertices that each arc goes through, from its first to its last. A pin comes once for each
/// vertex of its ring that the arc visits. On the dual of a mesh, the lists are those that
/// `mcv_arcs_from_faces()` reads.
///
/// Errors: `MCV_OUT_OF_RANGE` for an arc that goes outside a border.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_vertex_paths(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    arcs: *const mcv_curves,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    call!(workspace, [surface, arcs, out], {
        out.give(mcv_curve_list(surface.vertex_paths(workspace, arcs)?))
    })
}
