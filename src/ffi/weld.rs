//! Welding by distance

use super::{
    call::call, faces::with_faces, meshes::mcv_mesh_options, objects::mcv_workspace,
    results::mcv_array, status::mcv_status,
};
use crate::{Weld, WeldOptions};

/// The tolerance that is estimated from the size of a mesh, and from the digits of its coordinates.
pub const MCV_ROUNDING_ERROR: f64 = -1.0;

/// Finds the cracks of a mesh, which is given as to `mcv_mesh_new()`. The result has for each vertex
/// the least that it is to be welded to, or itself: the `weld` of `mcv_mesh_welded()`. Welding can
/// collapse faces, so use `MCV_MESH_CLEAN` there. O(m log m).
///
/// Two border edges are joined if each coordinate of their ends differs by at most `tolerance`, which
/// may be `MCV_ROUNDING_ERROR`. With `junctions` three or more are joined too, and the mesh then needs
/// `MCV_MESH_REPAIR`. Edges that are exactly equal are always joined. Closed surfaces never are.
///
/// Errors: those of `mcv_mesh_new()`; `MCV_INVALID_ARGUMENT` for a tolerance that is no distance.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_weld_by_distance(
    workspace: *mut mcv_workspace,
    points: *const f64,
    point_count: usize,
    indices: *const u32,
    offsets: *const usize,
    face_count: usize,
    options: *const mcv_mesh_options,
    tolerance: f64,
    junctions: bool,
    out: *mut *mut mcv_array,
) -> mcv_status {
    let points = points.cast::<[f64; 3]>();
    call!(workspace, [points[point_count], options?, out], {
        let (mesh, mut weld) =
            (options.unwrap_or_default(), WeldOptions::new().junctions(junctions));
        if tolerance != MCV_ROUNDING_ERROR {
            weld = weld.tolerance(tolerance);
        }
        let find = |workspace: &mut _, indices: &[u32], offsets: &[usize]| {
            Weld::by_distance(workspace, points, indices, offsets, mesh, weld)
        };
        // SAFETY: the caller has promised the indices and the offsets of `face_count` faces.
        let weld = unsafe { with_faces(workspace, (indices, offsets, face_count), find) }?;
        out.give(mcv_array(weld.into_numbers()))
    })
}
