//! Meshes

use core::ffi::c_char;

use super::{
    call::{borrow, call},
    curves::{mcv_curve_list, mcv_curves},
    failure::{Failure, fail},
    objects::{mcv_surface, mcv_workspace},
    pointers::{self, Input, growable, peek, write_items, write_text},
    status::mcv_status,
    surface::MCV_NONE,
};
use crate::{
    MeshOptions, Notice, NoticeKind, Surface, Workspace, limits::MAX_HALF_EDGES, map::twin,
};

/// Some faces were wound against their neighbours, and were reversed.
pub const MCV_NOTICE_WINDING_REPAIRED: i32 = 1;
/// Sheets of the surface met only at some vertices, and each got its own copy of them.
pub const MCV_NOTICE_PINCH_SPLIT: i32 = 2;
/// Some vertices were welded to others, whose numbers stand for them in results.
pub const MCV_NOTICE_VERTEX_WELDED: i32 = 3;
/// Some faces were no more than a line or a point, and were dropped.
pub const MCV_NOTICE_COLLAPSED_FACE_DROPPED: i32 = 4;
/// Some faces had a side of no length or a spike, and lost those corners.
pub const MCV_NOTICE_CORNER_DROPPED: i32 = 5;
/// Some faces pass a vertex twice, as a polygon does that is slit to a hole. They were kept.
pub const MCV_NOTICE_KEYHOLE_KEPT: i32 = 6;
/// Some faces had the sides of an earlier one, and were dropped.
pub const MCV_NOTICE_DUPLICATE_FACE_DROPPED: i32 = 7;
/// Some edges had three or more faces, and each sheet got its own copy of them.
pub const MCV_NOTICE_SHEETS_PARTED: i32 = 8;

/// Drop collapsed faces, duplicate faces and repeated corners, and take keyhole polygons.
pub const MCV_MESH_CLEAN: u32 = 1;
/// Clean, and then part the sheets at each edge that has three or more faces.
pub const MCV_MESH_REPAIR: u32 = 2;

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
    /// The faces or the vertices; for parted sheets, the two vertices of each edge. Borrowed from
    /// the surface.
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
            NoticeKind::VertexWelded => MCV_NOTICE_VERTEX_WELDED,
            NoticeKind::CollapsedFaceDropped => MCV_NOTICE_COLLAPSED_FACE_DROPPED,
            NoticeKind::CornerDropped => MCV_NOTICE_CORNER_DROPPED,
            NoticeKind::KeyholeKept => MCV_NOTICE_KEYHOLE_KEPT,
            NoticeKind::DuplicateFaceDropped => MCV_NOTICE_DUPLICATE_FACE_DROPPED,
            NoticeKind::SheetsParted => MCV_NOTICE_SHEETS_PARTED,
        };
        let (places, mut message) = (notice.places(), [0; 236]);
        write_text(&mut message, notice);
        Self { places: places.as_ptr(), place_count: places.len(), kind, message }
    }
}

impl Input for mcv_mesh_options {
    type View<'a> = MeshOptions;

    unsafe fn view<'a>(given: *const Self, name: &'static str) -> Result<Self::View<'a>, Failure> {
        // SAFETY: the struct has as many bytes as it says, and is valid as all zeros.
        let given = unsafe { growable(given, 0, name) }?;
        let options = MeshOptions::new().first_number(given.first_number);
        Ok(if given.vertex_count == 0 { options } else { options.vertex_count(given.vertex_count) })
    }
}

/// Refuses the one vertex number that C could not tell from no vertex, on a mesh that is otherwise
/// sound.
fn without_none(surface: Surface, indices: &[u32]) -> Result<mcv_surface, Failure> {
    let mut half_edges = 0..surface.next().len() as u32;
    if indices.contains(&MCV_NONE)
        && let Some(half_edge) = half_edges.find(|&it| surface.origin(it) == Some(MCV_NONE))
    {
        let face = surface.left_face(half_edge).or(surface.left_face(twin(half_edge))).unwrap_or(0);
        fail!(OutOfRange at {face}, "face {face}: {MCV_NONE} is no vertex number; it means none");
    }
    Ok(mcv_surface(surface))
}

pub(super) fn with_repairs(options: MeshOptions, repairs: u32) -> Result<MeshOptions, Failure> {
    if repairs & !(MCV_MESH_CLEAN | MCV_MESH_REPAIR) != 0 {
        fail!(InvalidArgument, "`repairs` is {repairs}, which this version does not know");
    }
    Ok(options.clean(repairs & MCV_MESH_CLEAN != 0).repair(repairs & MCV_MESH_REPAIR != 0))
}

fn from_triangles(
    workspace: &mut Workspace,
    indices: &[u32],
    weld: &[u32],
    options: MeshOptions,
) -> Result<Surface, Failure> {
    let count = indices.len() / 3;
    Ok(workspace.run(|budget, _| {
        let mut offsets = budget.with_capacity(count + 1)?;
        offsets.extend((0..=count).map(|face| 3 * face));
        Surface::prepare_mesh(budget, indices, &offsets, weld, options)
    })?)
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
/// `MCV_OUT_OF_RANGE` for a vertex that the options rule out, or that is `MCV_NONE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_from_faces(
    workspace: *mut mcv_workspace,
    indices: *const u32,
    offsets: *const usize,
    face_count: usize,
    options: *const mcv_mesh_options,
    out: *mut *mut mcv_surface,
) -> mcv_status {
    let weld = core::ptr::null();
    // SAFETY: the caller has made the same promises.
    unsafe {
        mcv_surface_from_welded_faces(
            workspace, indices, offsets, face_count, weld, 0, options, 0, out,
        )
    }
}

/// `mcv_surface_from_faces()`, with some vertices made one and some faults repaired.
///
/// `weld` has an entry for each vertex from the first on, or none at all: the number of the vertex
/// that stands for it, which must stand for itself. Curves may use every number, and results have
/// those that stand for themselves. `repairs` is 0, `MCV_MESH_CLEAN` or `MCV_MESH_REPAIR`. The faces
/// that are left keep their numbers.
///
/// Errors: as there; `MCV_OUT_OF_RANGE` for a vertex that has no entry; `MCV_INVALID_ARGUMENT` for
/// an entry that does not stand for itself, another count of vertices, or unknown repairs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_from_welded_faces(
    workspace: *mut mcv_workspace,
    indices: *const u32,
    offsets: *const usize,
    face_count: usize,
    weld: *const u32,
    weld_count: usize,
    options: *const mcv_mesh_options,
    repairs: u32,
    out: *mut *mut mcv_surface,
) -> mcv_status {
    call!(workspace, [weld[weld_count], options?, out], {
        let options = with_repairs(options.unwrap_or_default(), repairs)?;
        if weld.contains(&MCV_NONE) {
            fail!(OutOfRange, "`weld` holds {MCV_NONE}, which is no vertex number; it means none");
        }
        if offsets.is_null() {
            if face_count > MAX_HALF_EDGES / 3 {
                let limit = MAX_HALF_EDGES;
                fail!(
                    TooLarge,
                    "{face_count} triangles are beyond the limit of {limit} half-edges"
                );
            }
            borrow!(indices[3 * face_count]);
            return out
                .give(without_none(from_triangles(workspace, indices, weld, options)?, indices)?);
        }
        // SAFETY: the caller has promised the offsets of `face_count` faces.
        let offsets = unsafe { pointers::offsets(offsets, face_count, MAX_HALF_EDGES) }?;
        borrow!(indices[offsets[face_count]]);
        out.give(without_none(
            Surface::from_welded_faces(workspace, indices, offsets, weld, options)?,
            indices,
        )?)
    })
}

/// Returns the number of repairs made to a mesh, at most one of each kind, and writes the first
/// `capacity` of them. `out` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_notices(
    surface: *const mcv_surface,
    out: *mut mcv_notice,
    capacity: usize,
) -> usize {
    let notices = unsafe { peek(surface) }.map_or(&[][..], |surface| surface.0.notices());
    unsafe { write_items(out, capacity, notices.iter().map(mcv_notice::new)) };
    notices.len()
}

/// The mesh's face on the left of a half-edge. It is `MCV_NONE` outside a border, and if there is
/// no such half-edge or the surface is no mesh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_left_face(surface: *const mcv_surface, half_edge: u32) -> u32 {
    let face = unsafe { peek(surface) }.and_then(|surface| surface.0.left_face(half_edge));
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
    call!(workspace, [surface, loops, out], {
        out.give(mcv_curve_list(surface.curves_from_vertices(workspace, loops)?))
    })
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
    call!(workspace, [surface, curves, out], {
        out.give(mcv_curve_list(surface.vertex_loops(workspace, curves)?))
    })
}
