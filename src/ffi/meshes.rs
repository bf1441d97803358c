//! Meshes

use core::ffi::c_char;

use super::{
    call::{answer, query},
    curves::{give_curves, mcv_curve_list, mcv_curves, view},
    pointers::{self, Failure, array, fail, give, growable, write_items, write_text},
    status::mcv_status,
    surface::{MCV_NONE, mcv_surface},
    workspace::mcv_workspace,
};
use crate::{MeshOptions, Notice, NoticeKind, Surface, Workspace, limits::MAX_HALF_EDGES};

/// Some faces were wound against their neighbours, and were reversed.
pub const MCV_NOTICE_WINDING_REPAIRED: i32 = 1;
/// Sheets of the surface met only at some vertices, and each got its own copy of them.
pub const MCV_NOTICE_PINCH_SPLIT: i32 = 2;

/// How a mesh is numbered.
#[repr(C)]
pub struct mcv_mesh_options {
    /// `sizeof(mcv_mesh_options)`.
    pub size: usize,
    /// The number of the first vertex and of the first face: 1 for an OBJ file. Every vertex and
    /// face number counts from it, in arguments, results and messages alike.
    pub first_number: u32,
    /// How many vertices there are, so that a face beyond them is refused. 0 allows any number.
    pub vertex_count: u32,
}

/// A repair that was made to a mesh.
#[repr(C)]
pub struct mcv_notice {
    /// The faces that were reversed, or the vertices that were split. Borrowed from the surface.
    pub places: *const u32,
    /// The number of places.
    pub place_count: usize,
    /// One of the `MCV_NOTICE_` numbers.
    pub kind: i32,
    /// A sentence for people to read.
    pub message: [c_char; 236],
}

impl mcv_notice {
    fn new(notice: &Notice) -> Self {
        let kind = match notice.kind() {
            NoticeKind::WindingRepaired => MCV_NOTICE_WINDING_REPAIRED,
            NoticeKind::PinchSplit => MCV_NOTICE_PINCH_SPLIT,
        };
        let (places, mut message) = (notice.places(), [0; 236]);
        write_text(&mut message, notice);
        Self { places: places.as_ptr(), place_count: places.len(), kind, message }
    }
}

unsafe fn mesh_options(options: *const mcv_mesh_options) -> Result<MeshOptions, Failure> {
    if options.is_null() {
        return Ok(MeshOptions::new());
    }
    let given = unsafe { growable(options, "options")? };
    let options = MeshOptions::new().first_number(given.first_number);
    Ok(if given.vertex_count == 0 { options } else { options.vertex_count(given.vertex_count) })
}

unsafe fn from_triangles(
    workspace: &mut Workspace,
    indices: *const u32,
    count: usize,
    options: MeshOptions,
) -> Result<Surface, Failure> {
    if count > MAX_HALF_EDGES / 3 {
        fail!(TooLarge, "{count} triangles are beyond the limit of {MAX_HALF_EDGES} half-edges");
    }
    let indices = unsafe { array(indices, 3 * count, "indices")? };
    Ok(workspace.run(|budget, _| {
        let mut offsets = budget.with_capacity(count + 1)?;
        offsets.extend((0..=count).map(|face| 3 * face));
        Surface::prepare_mesh(budget, indices, &offsets, options)
    })?)
}

/// Borrows one weight for each edge, or none from NULL.
unsafe fn optional_weights<'a>(
    weights: *const u32,
    count: usize,
) -> Result<Option<&'a [u32]>, Failure> {
    if weights.is_null() && count == 0 {
        Ok(None)
    } else {
        unsafe { array(weights, count, "weights").map(Some) }
    }
}

/// Prepares a mesh whose face i has the vertices `indices[offsets[i] .. offsets[i + 1]]`, in
/// counter-clockwise order.
///
/// With NULL `offsets` every face is a triangle, and `indices` has `3 * face_count` entries.
/// `options` may be NULL.
///
/// Borders become holes, and vertices keep their numbers. Edges are numbered as they first appear,
/// and the even half-edge runs as written there. Inconsistent winding is repaired and pinched
/// vertices are split; `mcv_surface_notices()` says where.
///
/// Errors: `MCV_DEGENERATE_FACE`; `MCV_NON_MANIFOLD`; `MCV_NON_ORIENTABLE`; `MCV_BAD_OFFSETS`;
/// `MCV_OUT_OF_RANGE` for a vertex that the options rule out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_from_faces(
    workspace: *mut mcv_workspace,
    indices: *const u32,
    offsets: *const usize,
    face_count: usize,
    options: *const mcv_mesh_options,
    out: *mut *mut mcv_surface,
) -> mcv_status {
    unsafe {
        answer(workspace, out, |workspace| {
            let options = mesh_options(options)?;
            if offsets.is_null() {
                return give(mcv_surface(from_triangles(workspace, indices, face_count, options)?));
            }
            let offsets = pointers::offsets(offsets, face_count, MAX_HALF_EDGES)?;
            let indices = array(indices, offsets[face_count], "indices")?;
            give(mcv_surface(Surface::from_faces(workspace, indices, offsets, options)?))
        })
    }
}

/// Returns the number of repairs made to a mesh, at most one of each kind, and writes the first
/// `capacity` of them. `out` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_notices(
    surface: *const mcv_surface,
    out: *mut mcv_notice,
    capacity: usize,
) -> usize {
    let notices = unsafe { surface.as_ref() }.map_or(&[][..], |surface| surface.0.notices());
    unsafe { write_items(out, capacity, notices.iter().map(mcv_notice::new)) };
    notices.len()
}

/// The mesh's face on the left of a half-edge. It is `MCV_NONE` outside a border, and if there is
/// no such half-edge or the surface is no mesh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_left_face(surface: *const mcv_surface, half_edge: u32) -> u32 {
    let face = unsafe { surface.as_ref() }.and_then(|surface| surface.0.left_face(half_edge));
    face.unwrap_or(MCV_NONE)
}

/// Turns loops of a mesh's vertex numbers into curves. The first vertex may be repeated at the
/// end. The cost is that of the loops.
///
/// Errors: `MCV_OUT_OF_RANGE` for a vertex that is in no face; `MCV_BROKEN_WALK` or
/// `MCV_OPEN_WALK` where no edge joins two vertices, or a loop changes sheet at a pinch;
/// `MCV_INVALID_ARGUMENT` if the surface is no mesh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_curves_from_vertices(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    loops: *const mcv_curves,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    unsafe {
        query(workspace, surface, out, |workspace, surface| {
            give_curves(surface.curves_from_vertices(workspace, view(loops, "loops")?)?)
        })
    }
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
    unsafe {
        query(workspace, surface, out, |workspace, surface| {
            let (waypoints, weights) =
                (view(waypoints, "waypoints")?, optional_weights(weights, weight_count)?);
            give_curves(surface.curves_from_waypoints(workspace, waypoints, weights)?)
        })
    }
}

/// The `mcv_surface_origin()` of each step: loops of vertex numbers, or of face numbers on the
/// dual of a mesh. The first is not repeated. O(n).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_vertex_loops(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    unsafe {
        query(workspace, surface, out, |workspace, surface| {
            give_curves(surface.vertex_loops(workspace, view(curves, "curves")?)?)
        })
    }
}
