//! Seams and cuts

use super::{
    arcs::mcv_curves_with_arcs,
    call::call,
    curves::{mcv_curve_list, mcv_curves},
    objects::{mcv_surface, mcv_workspace},
    pointers::{free, peek},
    status::mcv_status,
};
use crate::CutMesh;

/// The faces of a surface after `mcv_cut()`, over new vertices that count from 0. One copy of each
/// old vertex comes first, in the order of the old numbers, and then the others.
pub struct mcv_cut_mesh(CutMesh);

/// Short seams along which each component opens into one disc, as open paths of half-edges.
///
/// They reach every hole, and every vertex of `through`, numbered as by `mcv_surface_origin()`. The
/// paths share no edge, and end where seams fork, on rims, and at those vertices. Each is a
/// shortest path of its class. `weights` has one entry for each edge; with NULL and 0, each edge
/// weighs 1.
///
/// Errors: `MCV_OUT_OF_RANGE` for a number that is no vertex; `MCV_INVALID_ARGUMENT` for the wrong
/// number of weights.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_seams(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    through: *const u32,
    through_count: usize,
    weights: *const u32,
    weight_count: usize,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    call!(workspace, [surface, through[through_count], weights[weight_count]?, out], {
        out.give(mcv_curve_list(surface.seams(workspace, through, weights)?))
    })
}

/// Cuts along every edge of some walks and arcs. The walks may be closed, or open as seams are.
///
/// The result has each face that is no hole, and those of a mesh keep their order. Give the `faces`
/// that the mesh was made from, as lists of vertices, and each also keeps its first corner and its
/// direction. With NULL, all run counter-clockwise.
///
/// Errors: `MCV_INVALID_ARGUMENT` if the faces are not those of the mesh, or if an edge meets no
/// rim and no other edge of the cut: that divides no vertex, so faces cannot show it. Also
/// on a surface that is no mesh, if the cut leaves loops or parallel edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_cut(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    walks: *const mcv_curves_with_arcs,
    faces: *const mcv_curves,
    out: *mut *mut mcv_cut_mesh,
) -> mcv_status {
    call!(workspace, [surface, walks, faces?, out], {
        out.give(mcv_cut_mesh(surface.cut(workspace, walks, faces)?))
    })
}

/// The new vertices of each face. Its offsets start at 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_cut_mesh_faces(mesh: *const mcv_cut_mesh) -> mcv_curves {
    mcv_curves::lend(unsafe { peek(mesh) }.map(|mesh| (mesh.0.faces(), mesh.0.offsets())))
}

/// For each face, its number in the mesh, or on another surface its least half-edge. These increase,
/// and skip the faces that cleaning has dropped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_cut_mesh_old_faces(mesh: *const mcv_cut_mesh) -> *const u32 {
    unsafe { peek(mesh) }.map_or(&[][..], |mesh| mesh.0.old_faces()).as_ptr()
}

/// The number of new vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_cut_mesh_vertex_count(mesh: *const mcv_cut_mesh) -> usize {
    unsafe { peek(mesh) }.map_or(0, |mesh| mesh.0.old_vertices().len())
}

/// For each new vertex, the old one that it is a copy of, numbered as by `mcv_surface_origin()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_cut_mesh_old_vertices(mesh: *const mcv_cut_mesh) -> *const u32 {
    unsafe { peek(mesh) }.map_or(&[][..], |mesh| mesh.0.old_vertices()).as_ptr()
}

/// Frees a cut mesh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_cut_mesh_free(mesh: *mut mcv_cut_mesh) {
    unsafe { free(mesh) }
}
