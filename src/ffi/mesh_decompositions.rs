//! Pants and symplectic bases as geodesics

use super::{
    call::call,
    geometry::mcv_mesh,
    objects::mcv_workspace,
    polylines::{gap_of, mcv_polylines},
    status::mcv_status,
};

/// Short disjoint geodesics that cut the mesh into spheres with three holes: the curves of
/// `mcv_pants_decomposition()`, by the lengths of edges. `gap` and the errors are those of
/// `mcv_mesh_straighten()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_pants_decomposition(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    gap: f64,
    out: *mut *mut mcv_polylines,
) -> mcv_status {
    call!(workspace, [mesh, out], {
        out.give(mcv_polylines::from(mesh.pants_decomposition(workspace, gap_of(gap))?))
    })
}

/// Short geodesics, two for each handle, that cross only within each pair, and there once: the curves
/// of `mcv_symplectic_basis()`, by the lengths of edges. `gap` and the errors are those of
/// `mcv_mesh_straighten()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_symplectic_basis(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    gap: f64,
    out: *mut *mut mcv_polylines,
) -> mcv_status {
    call!(workspace, [mesh, out], {
        out.give(mcv_polylines::from(mesh.symplectic_basis(workspace, gap_of(gap))?))
    })
}
