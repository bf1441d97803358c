//! Meshes with coordinates

use core::ptr::null;

use super::{
    arcs::mcv_curves_with_arcs,
    call::call,
    faces::with_faces,
    meshes::{mcv_mesh_options, with_repairs},
    objects::{mcv_drawing, mcv_surface, mcv_workspace},
    pointers::{Object, free, peek, write_items},
    polylines::{gap_of, mcv_polylines},
    results::mcv_array,
    status::mcv_status,
};
use crate::{Mesh, Surface};

/// A polygon mesh with coordinates, prepared once for any number of queries and threads.
// cbindgen must not see the representation, or the type would not be opaque.
#[cfg_attr(feature = "ffi", repr(transparent))]
pub struct mcv_mesh(Mesh);

impl Object for mcv_mesh {
    type Inner = Mesh;

    fn inner(&self) -> &Mesh {
        &self.0
    }
}

/// Lends a mesh that another object owns. An `mcv_mesh` is transparent.
pub(super) fn lend_mesh(mesh: Option<&Mesh>) -> *const mcv_mesh {
    mesh.map_or(null(), |mesh| core::ptr::from_ref(mesh).cast())
}

/// The same for a surface.
pub(super) fn lend_surface(surface: Option<&Surface>) -> *const mcv_surface {
    surface.map_or(null(), |surface| core::ptr::from_ref(surface).cast())
}

/// An edge of a mesh. Its even half-edge runs from the first vertex to the second.
#[repr(C)]
pub struct mcv_edge {
    /// Its two ends.
    pub vertices: [u32; 2],
}

/// A triangle of a face of a mesh.
#[repr(C)]
pub struct mcv_triangle {
    /// Counter-clockwise.
    pub vertices: [u32; 3],
    /// The face.
    pub face: u32,
}

/// Prepares a mesh as `mcv_surface_from_faces()` does, with x, y and z of each vertex in turn in
/// `points`. O(m log m).
///
/// Errors: those of that function, where a vertex is out of range unless it has a point;
/// `MCV_INVALID_ARGUMENT` if a face has a vertex whose point is not finite.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_new(
    workspace: *mut mcv_workspace,
    points: *const f64,
    point_count: usize,
    indices: *const u32,
    offsets: *const usize,
    face_count: usize,
    options: *const mcv_mesh_options,
    out: *mut *mut mcv_mesh,
) -> mcv_status {
    // SAFETY: the caller has made the same promises.
    unsafe {
        mcv_mesh_welded(
            workspace,
            points,
            point_count,
            indices,
            offsets,
            face_count,
            null(),
            0,
            options,
            0,
            out,
        )
    }
}

/// The same, with the `weld` and the `repairs` of `mcv_surface_from_welded_faces()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_welded(
    workspace: *mut mcv_workspace,
    points: *const f64,
    point_count: usize,
    indices: *const u32,
    offsets: *const usize,
    face_count: usize,
    weld: *const u32,
    weld_count: usize,
    options: *const mcv_mesh_options,
    repairs: u32,
    out: *mut *mut mcv_mesh,
) -> mcv_status {
    let points = points.cast::<[f64; 3]>();
    call!(workspace, [points[point_count], weld[weld_count], options?, out], {
        let options = with_repairs(options.unwrap_or_default(), repairs)?;
        let prepare = |workspace: &mut _, indices: &[u32], offsets: &[usize]| {
            Mesh::welded(workspace, points, indices, offsets, weld, options)
        };
        // SAFETY: the caller has promised the indices and the offsets of `face_count` faces.
        let mesh = unsafe { with_faces(workspace, (indices, offsets, face_count), prepare) }?;
        out.give(mcv_mesh(mesh))
    })
}

/// The surface of the faces, in the mesh's own numbers. It is borrowed: do not free it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_surface(mesh: *const mcv_mesh) -> *const mcv_surface {
    lend_surface(unsafe { peek(mesh) }.map(|mesh| mesh.0.surface()))
}

/// The number of vertices, used or not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_point_count(mesh: *const mcv_mesh) -> usize {
    unsafe { peek(mesh) }.map_or(0, |mesh| mesh.0.points().len())
}

/// x, y and z of each vertex in turn.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_points(mesh: *const mcv_mesh) -> *const f64 {
    unsafe { peek(mesh) }.map_or(&[][..], |mesh| mesh.0.points()).as_ptr().cast()
}

/// Returns the number of edges, and writes the first `capacity` of them. `out` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_edges(
    mesh: *const mcv_mesh,
    out: *mut mcv_edge,
    capacity: usize,
) -> usize {
    let Some(mesh) = (unsafe { peek(mesh) }) else { return 0 };
    unsafe { write_items(out, capacity, mesh.0.edges().map(|vertices| mcv_edge { vertices })) };
    mesh.0.edges().len()
}

/// The length of each edge.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_edge_lengths(mesh: *const mcv_mesh) -> *const f64 {
    unsafe { peek(mesh) }.map_or(&[][..], |mesh| mesh.0.edge_lengths()).as_ptr()
}

/// A weight for each edge, in proportion to its length, for any query that takes weights on the
/// mesh's surface, pinned or not. `mcv_mesh_edges(mesh, NULL, 0)` is their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_weights(mesh: *const mcv_mesh) -> *const u32 {
    unsafe { peek(mesh) }.map_or(&[][..], |mesh| mesh.0.weights()).as_ptr()
}

/// Writes the length of each edge of a surface that was made from the mesh's, by `mcv_surface_pin()`
/// or `mcv_surface_dual()`. An edge round a pin has none. One of the dual runs from the centre of a
/// face, through the middle of the mesh's edge, to the centre of the other face.
///
/// Errors: `MCV_INVALID_ARGUMENT` for any other surface.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_lengths_on(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    surface: *const mcv_surface,
    out: *mut f64,
) -> mcv_status {
    call!(
        workspace,
        [mesh, surface, out[surface.next().len() / 2]],
        out.fill(mesh.lengths_on(workspace, surface)?)
    )
}

/// Weights in proportion to those lengths.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_weights_on(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    surface: *const mcv_surface,
    out: *mut *mut mcv_array,
) -> mcv_status {
    call!(
        workspace,
        [mesh, surface, out],
        out.give(mcv_array(mesh.weights_on(workspace, surface)?))
    )
}

/// The length of some steps along edges, on the mesh's surface, pinned or not. Steps round a pin have
/// none. Of an arc, leave out the first and last entries, which are its corners. They are left out
/// for you if the arc starts on a border.
///
/// Errors: `MCV_OUT_OF_RANGE` for a step that is no half-edge of any such surface.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_length(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    steps: *const u32,
    step_count: usize,
    out: *mut f64,
) -> mcv_status {
    call!(workspace, [mesh, steps[step_count], out], {
        workspace.run(|budget, _| mesh.check_steps(budget, steps))?;
        out.put(mesh.length(steps))
    })
}

/// Writes the length of each closed curve or open path, and then of each arc, on `surface`: that of
/// the mesh, pinned or not, or its dual.
///
/// Errors: those of `mcv_mesh_lengths_on()`, and those of every query, but a walk need not close.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_lengths(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    surface: *const mcv_surface,
    curves: *const mcv_curves_with_arcs,
    out: *mut f64,
) -> mcv_status {
    call!(workspace, [mesh, surface, curves, out[curves.members()]], {
        out.fill(mesh.lengths(workspace, surface, curves)?)
    })
}

/// Returns the number of triangles that polylines lie on, and writes the first `capacity` of them.
/// `out` may be NULL. A convex face of up to 32 sides is cut into a fan from its first vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_triangles(
    mesh: *const mcv_mesh,
    out: *mut mcv_triangle,
    capacity: usize,
) -> usize {
    let Some(mesh) = (unsafe { peek(mesh) }) else { return 0 };
    let triangles = mesh.0.triangles().map(|(vertices, face)| mcv_triangle { vertices, face });
    unsafe { write_items(out, capacity, triangles.clone()) };
    triangles.count()
}

/// What `MCV_DEFAULT_GAP` stands for: a tenth of the mean length of an edge.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_default_gap(mesh: *const mcv_mesh) -> f64 {
    unsafe { peek(mesh) }.map_or(0.0, |mesh| mesh.0.default_gap())
}

/// Pulls the curves and arcs of a drawing tight into geodesics, without adding a crossing. It is on
/// `surface`: that of the mesh, pinned or not, or its dual.
///
/// With a `gap` of 0 each polyline is straight across faces and locally shortest, and strands may
/// touch. With more, strands keep that far from one another, pins and borders as far as the edges
/// have room, and cross only inside faces.
///
/// Errors: `MCV_INVALID_ARGUMENT` for a gap that is no distance nor `MCV_DEFAULT_GAP`, or a drawing
/// or a surface that does not belong.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_straighten(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    surface: *const mcv_surface,
    drawing: *const mcv_drawing,
    gap: f64,
    out: *mut *mut mcv_polylines,
) -> mcv_status {
    call!(workspace, [mesh, surface, drawing, out], {
        out.give(mcv_polylines::from(mesh.straighten(workspace, surface, drawing, gap_of(gap))?))
    })
}

/// Lays such a drawing on the mesh just as it is, spurs and all: in lanes beside the edges, or
/// across them if `surface` is the dual.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_polylines(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    surface: *const mcv_surface,
    drawing: *const mcv_drawing,
    out: *mut *mut mcv_polylines,
) -> mcv_status {
    call!(workspace, [mesh, surface, drawing, out], {
        out.give(mcv_polylines::from(mesh.polylines(workspace, surface, drawing)?))
    })
}

/// Frees a mesh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_free(mesh: *mut mcv_mesh) {
    unsafe { free(mesh) }
}
