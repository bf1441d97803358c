//! Pictures of meshes

use super::{
    call::call,
    geometry::mcv_mesh,
    objects::mcv_workspace,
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
