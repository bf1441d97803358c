//! Curves across edges

use super::{
    call::call,
    curves::{mcv_curve_list, mcv_curves},
    failure::fail,
    objects::{mcv_surface, mcv_workspace},
    status::mcv_status,
};
use crate::Punctures;

/// Curves may slide over every vertex.
pub const MCV_PUNCTURES_NONE: i32 = 0;
/// Every vertex is a puncture, as on an ideal triangulation.
pub const MCV_PUNCTURES_ALL: i32 = 1;
/// The listed vertices are punctures.
pub const MCV_PUNCTURES_AT: i32 = 2;

/// The same surface, with a vertex in each face and an edge across each edge. Its curves are those
/// that cross the edges of this one: its half-edge h crosses half-edge h from right to left. Holes
/// stay holes, and named edges keep their names. O(m).
///
/// `punctures` is one of the `MCV_PUNCTURES_` numbers. Only `MCV_PUNCTURES_AT` takes vertices,
/// numbered as by `mcv_surface_origin()`.
///
/// Errors: `MCV_OUT_OF_RANGE` for a puncture that is no vertex; `MCV_INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_dual(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    punctures: i32,
    vertices: *const u32,
    vertex_count: usize,
    out: *mut *mut mcv_surface,
) -> mcv_status {
    call!(workspace, [surface, vertices[vertex_count], out], {
        let punctures = match (punctures, vertices) {
            (MCV_PUNCTURES_NONE, []) => Punctures::None,
            (MCV_PUNCTURES_ALL, []) => Punctures::All,
            (MCV_PUNCTURES_AT, _) => Punctures::At(vertices),
            (_, []) => fail!(InvalidArgument, "{punctures} is no MCV_PUNCTURES_ number"),
            _ => fail!(InvalidArgument, "only MCV_PUNCTURES_AT takes vertices"),
        };
        out.give(mcv_surface(surface.dual(workspace, punctures)?))
    })
}

/// On the dual of a mesh, turns the faces that each curve runs through into a curve. The first
/// face may be repeated at the end.
///
/// Errors: `MCV_OUT_OF_RANGE` for an unknown face; `MCV_BROKEN_WALK` or `MCV_OPEN_WALK` where two
/// faces share no edge; `MCV_INVALID_ARGUMENT` where they share several, or if the surface is not
/// the dual of a mesh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_curves_from_faces(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    faces: *const mcv_curves,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    call!(workspace, [surface, faces, out], {
        out.give(mcv_curve_list(surface.curves_from_faces(workspace, faces)?))
    })
}

/// On the dual of a mesh, turns the edges that each curve crosses into a curve. An edge is two
/// vertex numbers, in either order, and the first edge may be repeated at the end.
///
/// Errors: `MCV_OUT_OF_RANGE` for a pair that is no edge; `MCV_BROKEN_WALK` or `MCV_OPEN_WALK` for
/// an edge on a border, or one that is not a side of the face just entered; `MCV_INVALID_ARGUMENT`
/// for an odd count of numbers, or if the surface is not the dual of a mesh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_curves_from_edges(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    edges: *const mcv_curves,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    call!(workspace, [surface, edges, out], {
        out.give(mcv_curve_list(surface.curves_from_edges(workspace, edges)?))
    })
}
