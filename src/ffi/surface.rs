//! Surfaces

use core::ptr::null;

use super::{
    call::call,
    objects::{mcv_surface, mcv_workspace},
    pointers::{free, peek, write_items},
    status::mcv_status,
};
use crate::{Component, Surface};

/// In place of a vertex or a face: there is none.
pub const MCV_NONE: u32 = 4294967295;

/// One connected component of a surface.
#[repr(C)]
pub struct mcv_component {
    /// The number of handles.
    pub genus: u32,
    /// The number of boundary components and punctures.
    pub holes: u32,
    /// The number of vertices.
    pub vertices: u32,
    /// The number of edges.
    pub edges: u32,
    /// The number of faces that are not holes.
    pub faces: u32,
}

/// Prepares the map given by `next`. Loops, parallel edges, monogons, dangling edges and several
/// components all work. Each entry of `holes` names a face that is a hole, by any half-edge of it.
///
/// Errors: `MCV_NOT_PERMUTATION`; `MCV_OUT_OF_RANGE` for an entry that is no half-edge.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_from_half_edges(
    workspace: *mut mcv_workspace,
    next: *const u32,
    half_edge_count: usize,
    holes: *const u32,
    hole_count: usize,
    out: *mut *mut mcv_surface,
) -> mcv_status {
    call!(workspace, [next[half_edge_count], holes[hole_count], out], {
        out.give(mcv_surface(Surface::from_half_edges(workspace, next, holes)?))
    })
}

/// Frees a surface.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_free(surface: *mut mcv_surface) {
    unsafe { free(surface) }
}

/// Returns the number of components, and writes the first `capacity` of them, in the order of
/// their least half-edges. `out` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_components(
    surface: *const mcv_surface,
    out: *mut mcv_component,
    capacity: usize,
) -> usize {
    let components = unsafe { peek(surface) }.map_or(&[][..], |surface| surface.0.components());
    let convert = |&Component { genus, holes, vertices, edges, faces }| mcv_component {
        genus,
        holes,
        vertices,
        edges,
        faces,
    };
    unsafe { write_items(out, capacity, components.iter().map(convert)) };
    components.len()
}

/// The genus of a connected surface, and `MCV_NONE` for any other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_genus(surface: *const mcv_surface) -> u32 {
    unsafe { peek(surface) }.and_then(|surface| surface.0.genus()).unwrap_or(MCV_NONE)
}

/// The number of half-edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_half_edge_count(surface: *const mcv_surface) -> usize {
    unsafe { peek(surface) }.map_or(0, |surface| surface.0.next().len())
}

/// For each half-edge, the one that follows it round its face.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_next(surface: *const mcv_surface) -> *const u32 {
    unsafe { peek(surface) }.map_or(null(), |surface| surface.0.next().as_ptr())
}

/// The number of entries in `mcv_surface_holes()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_hole_count(surface: *const mcv_surface) -> usize {
    unsafe { peek(surface) }.map_or(0, |surface| surface.0.holes().len())
}

/// The half-edges that name the holes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_holes(surface: *const mcv_surface) -> *const u32 {
    unsafe { peek(surface) }.map_or(null(), |surface| surface.0.holes().as_ptr())
}

/// The vertex that a half-edge leaves, or `MCV_NONE` if there is no such half-edge. On a mesh it
/// is the mesh's own vertex number. On the dual of a mesh it is a face number, and `MCV_NONE`
/// outside a border.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_origin(surface: *const mcv_surface, half_edge: u32) -> u32 {
    unsafe { peek(surface) }.and_then(|surface| surface.0.origin(half_edge)).unwrap_or(MCV_NONE)
}
