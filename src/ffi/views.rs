//! Pictures of meshes and of the plane

use super::{
    call::call,
    geometry::mcv_mesh,
    objects::mcv_workspace,
    plane::mcv_plane_traced,
    polylines::{Lines, mcv_polylines},
    results::mcv_text,
    status::mcv_status,
};

/// A web page that shows polylines on this mesh, with those `before`, unless NULL, on their left.
/// It is one file that needs WebGL 2 and no network, and opens on a view that shows the curves.
///
/// Errors: `MCV_INVALID_ARGUMENT` for polylines that are far from the mesh, or in the plane.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_viewer(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    polylines: *const mcv_polylines,
    before: *const mcv_polylines,
    out: *mut *mut mcv_text,
) -> mcv_status {
    call!(workspace, [mesh, polylines, before?, out], {
        let (polylines, before) = (polylines.on_mesh()?, before.map(Lines::on_mesh).transpose()?);
        out.give(mcv_text::new(mesh.viewer(workspace, polylines, before)?)?)
    })
}

/// The view that this page opens on, as a line drawing in SVG.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_picture(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    polylines: *const mcv_polylines,
    before: *const mcv_polylines,
    out: *mut *mut mcv_text,
) -> mcv_status {
    call!(workspace, [mesh, polylines, before?, out], {
        let (polylines, before) = (polylines.on_mesh()?, before.map(Lines::on_mesh).transpose()?);
        out.give(mcv_text::new(mesh.picture(workspace, polylines, before)?)?)
    })
}

/// The SVG of what `mcv_plane_traced_untangle()` has drawn, among the obstacles. With `before`, the curves as they were given
/// are shown on its left.
///
/// Errors: `MCV_TOO_LARGE` beyond the `MCV_MAX_PICTURE_` limits; `MCV_INVALID_ARGUMENT` for the
/// polylines of a mesh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_traced_picture(
    workspace: *mut mcv_workspace,
    traced: *const mcv_plane_traced,
    drawn: *const mcv_polylines,
    before: bool,
    out: *mut *mut mcv_text,
) -> mcv_status {
    call!(workspace, [traced, drawn, out], {
        out.give(mcv_text::new(traced.picture(workspace, drawn.in_plane()?, before)?)?)
    })
}
