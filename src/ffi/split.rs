//! Splitting a mesh along curves

use super::{
    call::{borrow, call},
    curves::mcv_curves,
    geometry::mcv_mesh,
    objects::mcv_workspace,
    pointers::{Object, free, peek},
    polylines::{gap_of, mcv_polylines},
    routes::{mcv_route, routes},
    status::mcv_status,
};
use crate::{Route, SplitMesh, SplitOptions};

/// Stands for snapping over a twentieth of an edge.
pub const MCV_DEFAULT_SNAP: f64 = -1.0;

fn options(open: bool, snap: f64) -> SplitOptions {
    let options = SplitOptions::new().open(open);
    if snap == MCV_DEFAULT_SNAP { options } else { options.snap(snap) }
}

/// The vertices and faces of a mesh that has been split along curves. Vertices and old faces are
/// numbered as in the mesh. The old vertices keep their numbers, and the new ones follow. The first
/// part of each old face takes its place among the faces, and the other parts follow all those.
pub struct mcv_split_mesh(SplitMesh);

impl Object for mcv_split_mesh {
    type Inner = SplitMesh;

    fn inner(&self) -> &SplitMesh {
        &self.0
    }
}

/// Divides faces so that some closed curves and arcs run along edges, just where they are given.
/// They may cross, end on one another, run along edges, or lie inside one face. Successive points
/// of a route are joined by a geodesic.
///
/// With `open`, the mesh comes apart along the curves. A point of a curve moves onto a vertex that
/// is within the share `snap` of an edge, where that changes the topology of no patch; with 0 nothing
/// moves. `tolerance` is as in `mcv_trace_options`.
///
/// Errors: those of `mcv_mesh_trace()`, and `MCV_INVALID_ARGUMENT` for a `snap` that is neither from
/// 0 to 0.5 nor `MCV_DEFAULT_SNAP`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_split(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    curves: *const mcv_route,
    curve_count: usize,
    arcs: *const mcv_route,
    arc_count: usize,
    open: bool,
    snap: f64,
    tolerance: f64,
    out: *mut *mut mcv_split_mesh,
) -> mcv_status {
    call!(workspace, [mesh, curves[curve_count], arcs[arc_count], out], {
        let (curves, arcs) = (routes(workspace, curves)?, routes(workspace, arcs)?);
        let bytes = (curves.capacity() + arcs.capacity()) * size_of::<Route<'_>>();
        let options = options(open, snap);
        let options = if tolerance == 0.0 { options } else { options.tolerance(tolerance) };
        out.give(mcv_split_mesh(
            workspace
                .setting_aside(bytes, |workspace| mesh.split(workspace, &curves, &arcs, options))?,
        ))
    })
}

/// The same along polylines that were drawn on the mesh. If they keep a gap, the result has one
/// vertex for each of their crossings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_split_polylines(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    polylines: *const mcv_polylines,
    open: bool,
    snap: f64,
    out: *mut *mut mcv_split_mesh,
) -> mcv_status {
    call!(workspace, [mesh, polylines, out], {
        out.give(mcv_split_mesh(mesh.split_polylines(
            workspace,
            polylines.on_mesh()?,
            options(open, snap),
        )?))
    })
}

/// Seams as geodesics, which are the result's `mcv_polylines_arcs()`. Split along them and opened,
/// each component is one disc. With a `gap` of 0 they may touch, and so cut off more pieces.
///
/// They reach every border and every vertex of `through`. On each component they also reach so many
/// `extremities`: each is the vertex that is farthest from the seams and borders so far, such as the
/// tip of a limb. A sphere needs two or more of either, or it only gets a short slit.
///
/// Errors: `MCV_OUT_OF_RANGE` for a number in `through` that is no vertex.
///
/// Defaults in the bindings: `through = NULL`, `extremities = 0`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_geodesic_seams(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    through: *const u32,
    through_count: usize,
    extremities: usize,
    gap: f64,
    out: *mut *mut mcv_polylines,
) -> mcv_status {
    call!(workspace, [mesh, through[through_count], out], {
        out.give(mcv_polylines::from(mesh.geodesic_seams(
            workspace,
            through,
            extremities,
            gap_of(gap),
        )?))
    })
}

/// The number of vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_split_mesh_vertex_count(split: *const mcv_split_mesh) -> usize {
    unsafe { peek(split) }.map_or(0, |split| split.0.vertices().len())
}

/// The point of each vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_split_mesh_vertices(split: *const mcv_split_mesh) -> *const f64 {
    unsafe { peek(split) }.map_or(&[][..], |split| split.0.vertices()).as_ptr().cast()
}

/// The number of faces.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_split_mesh_face_count(split: *const mcv_split_mesh) -> usize {
    unsafe { peek(split) }.map_or(0, |split| split.0.faces().len())
}

/// The vertices of each face. A face that was divided has become triangles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_split_mesh_faces(split: *const mcv_split_mesh) -> mcv_curves {
    mcv_curves::lend(unsafe { peek(split) }.map(|split| (split.0.faces(), split.0.offsets())))
}

/// For each face, the face of the mesh that it lies in. There are `mcv_split_mesh_face_count()` of
/// them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_split_mesh_old_faces(split: *const mcv_split_mesh) -> *const u32 {
    unsafe { peek(split) }.map_or(&[][..], |split| split.0.old_faces()).as_ptr()
}

/// For each face, its patch: the piece of the surface between the curves that it belongs to. Patches
/// count from 0, in the order of their first faces. There are `mcv_split_mesh_face_count()` of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_split_mesh_patches(split: *const mcv_split_mesh) -> *const u32 {
    unsafe { peek(split) }.map_or(&[][..], |split| split.0.patches()).as_ptr()
}

/// The number of patches.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_split_mesh_patch_count(split: *const mcv_split_mesh) -> usize {
    unsafe { peek(split) }.map_or(0, |split| split.0.patch_count())
}

/// The vertices of each closed curve, without the first again at the end. If the mesh was opened,
/// they are those on the left of the curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_split_mesh_curves(split: *const mcv_split_mesh) -> mcv_curves {
    mcv_curves::lend(
        unsafe { peek(split) }.map(|split| (split.0.curves(), split.0.line_offsets()[0])),
    )
}

/// The vertices of each arc.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_split_mesh_arcs(split: *const mcv_split_mesh) -> mcv_curves {
    mcv_curves::lend(
        unsafe { peek(split) }.map(|split| (split.0.arcs(), split.0.line_offsets()[1])),
    )
}

/// For each vertex, a face of the mesh that it lies in, or `MCV_NONE` for one that no face has. There
/// are `mcv_split_mesh_vertex_count()` of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_split_mesh_vertex_faces(split: *const mcv_split_mesh) -> *const u32 {
    unsafe { peek(split) }.map_or(&[][..], |split| split.0.vertex_faces()).as_ptr()
}

/// For each vertex in turn, three vertices of that face. Its point is the mean of theirs by
/// `mcv_split_mesh_weights()`. One on an edge names only the ends of that, and an old one itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_split_mesh_old_vertices(split: *const mcv_split_mesh) -> *const u32 {
    unsafe { peek(split) }.map_or(&[][..], |split| split.0.old_vertices()).as_ptr().cast()
}

/// For each vertex in turn, the weights of those three. They add up to 1, and the first is the largest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_split_mesh_weights(split: *const mcv_split_mesh) -> *const f64 {
    unsafe { peek(split) }.map_or(&[][..], |split| split.0.weights()).as_ptr().cast()
}

/// Carries data from the old vertices to all the vertices, linearly over each triangle. `values` has
/// `width` numbers for each old vertex in turn. Writes `width` numbers for each vertex.
///
/// Errors: `MCV_INVALID_ARGUMENT` for another number of values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_split_mesh_interpolate(
    workspace: *mut mcv_workspace,
    split: *const mcv_split_mesh,
    values: *const f64,
    value_count: usize,
    width: usize,
    out: *mut f64,
) -> mcv_status {
    call!(workspace, [split, values[value_count]], {
        let all = split.interpolate(workspace, values, width)?;
        borrow!(out[all.len()]);
        out.fill(all.into_iter())
    })
}

/// Frees a split mesh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_split_mesh_free(split: *mut mcv_split_mesh) {
    unsafe { free(split) }
}
