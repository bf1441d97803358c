//! Handles

use alloc::vec::Vec;

use super::{
    call::call,
    curves::mcv_curves,
    failure::fail,
    geometry::mcv_mesh,
    objects::mcv_workspace,
    pointers::{free, peek, write_items},
    status::mcv_status,
};
use crate::{CappedMesh, Handle, HandleKind, RemovalOptions};

/// For `mcv_mesh_remove_handles()`: the shortest loops, of whatever kind.
pub const MCV_LOOP_ANY: i32 = 0;
/// The loop bounds a surface inside the solid: it goes round a bar, and a cut along it severs that.
pub const MCV_LOOP_HANDLE: i32 = 1;
/// The loop bounds a surface outside the solid: it goes round a passage, and a cut along it fills that.
pub const MCV_LOOP_TUNNEL: i32 = 2;
/// The loop bounds a surface on neither side.
pub const MCV_LOOP_MIXED: i32 = 3;

/// A loop of edges round or through a handle. Its arrays are borrowed from the list.
#[repr(C)]
pub struct mcv_handle {
    /// Its vertices in order. The first is not repeated.
    pub vertices: *const u32,
    /// The half-edge from each of those to the next.
    pub steps: *const u32,
    /// The number of vertices, and of steps.
    pub count: usize,
    /// The sum of the lengths of its edges.
    pub length: f64,
    /// `MCV_LOOP_HANDLE`, `MCV_LOOP_TUNNEL` or `MCV_LOOP_MIXED`.
    pub kind: i32,
}

/// An owned list of the loops of handles.
pub struct mcv_handle_list(Vec<Handle>);

/// A manifold mesh without its short handles. The old vertices and faces come first, in their order,
/// and the repairs that the mesh needed stay.
pub struct mcv_capped_mesh(CappedMesh);

/// The loops of the handles that are at most `max_length` long, shortest first.
///
/// Each is the shortest loop of edges that is no sum of the earlier ones and of borders. With
/// `INFINITY` there are two for each handle. The inside of a component is the part of space that it
/// bounds, however its faces are wound.
///
/// Errors: `MCV_INVALID_ARGUMENT` if `max_length` is negative or no number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_handles(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    max_length: f64,
    out: *mut *mut mcv_handle_list,
) -> mcv_status {
    call!(workspace, [mesh, out], out.give(mcv_handle_list(mesh.handles(workspace, max_length)?)))
}

/// Returns the number of loops, and writes the first `capacity` of them. `out` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_handle_list_loops(
    list: *const mcv_handle_list,
    out: *mut mcv_handle,
    capacity: usize,
) -> usize {
    let handles = unsafe { peek(list) }.map_or(&[][..], |list| &list.0);
    let loops = handles.iter().map(|handle| mcv_handle {
        vertices: handle.vertices.as_ptr(),
        steps: handle.steps.as_ptr(),
        count: handle.steps.len(),
        length: handle.length,
        kind: match handle.kind {
            HandleKind::Handle => MCV_LOOP_HANDLE,
            HandleKind::Tunnel => MCV_LOOP_TUNNEL,
            HandleKind::Mixed => MCV_LOOP_MIXED,
        },
    });
    unsafe { write_items(out, capacity, loops) };
    handles.len()
}

/// Frees a list of loops.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_handle_list_free(list: *mut mcv_handle_list) {
    unsafe { free(list) }
}

/// Cuts along the shortest loop of a handle, caps both sides with fans of triangles, and goes on until
/// no loop of at most `max_length` is left. Old vertices do not move.
///
/// `kind` is `MCV_LOOP_ANY`, or `MCV_LOOP_HANDLE` only to sever bars, or `MCV_LOOP_TUNNEL` only to fill
/// passages. It also caps each border that has a vertex of `cap`, or is at most `cap_length` long. With
/// NULL, 0 and 0, the borders stay open.
///
/// Errors: `MCV_INVALID_ARGUMENT` for a length that is negative or no number, for another kind, or for
/// a vertex to cap that is on no border.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_remove_handles(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    max_length: f64,
    kind: i32,
    cap: *const u32,
    cap_count: usize,
    cap_length: f64,
    out: *mut *mut mcv_capped_mesh,
) -> mcv_status {
    call!(workspace, [mesh, cap[cap_count], out], {
        let options = RemovalOptions::new().cap(cap).cap_length(cap_length);
        let options = match kind {
            MCV_LOOP_ANY => options,
            MCV_LOOP_HANDLE => options.kind(HandleKind::Handle),
            MCV_LOOP_TUNNEL => options.kind(HandleKind::Tunnel),
            MCV_LOOP_MIXED => options.kind(HandleKind::Mixed),
            _ => fail!(InvalidArgument, "`kind` is {kind}, which is no kind of loop"),
        };
        out.give(mcv_capped_mesh(mesh.remove_handles(workspace, max_length, options)?))
    })
}

/// The number of vertices, used or not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_capped_mesh_vertex_count(mesh: *const mcv_capped_mesh) -> usize {
    unsafe { peek(mesh) }.map_or(0, |mesh| mesh.0.vertices().len())
}

/// x, y and z of each vertex in turn.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_capped_mesh_vertices(mesh: *const mcv_capped_mesh) -> *const f64 {
    unsafe { peek(mesh) }.map_or(&[][..], |mesh| mesh.0.vertices()).as_ptr().cast()
}

/// For each vertex, the old one from which to take its colour or other data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_capped_mesh_old_vertices(mesh: *const mcv_capped_mesh) -> *const u32 {
    unsafe { peek(mesh) }.map_or(&[][..], |mesh| mesh.0.old_vertices()).as_ptr()
}

/// The vertices of each face, which count from the mesh's first number. Its offsets start at 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_capped_mesh_faces(mesh: *const mcv_capped_mesh) -> mcv_curves {
    mcv_curves::lend(unsafe { peek(mesh) }.map(|mesh| (mesh.0.faces(), mesh.0.offsets())))
}

/// For each face, its old number, or `MCV_NONE` in a cap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_capped_mesh_old_faces(mesh: *const mcv_capped_mesh) -> *const u32 {
    unsafe { peek(mesh) }.map_or(&[][..], |mesh| mesh.0.old_faces()).as_ptr()
}

/// The number of handles that were removed, by which the genus has fallen.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_capped_mesh_removed(mesh: *const mcv_capped_mesh) -> usize {
    unsafe { peek(mesh) }.map_or(0, |mesh| mesh.0.removed())
}

/// Frees a capped mesh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_capped_mesh_free(mesh: *mut mcv_capped_mesh) {
    unsafe { free(mesh) }
}
