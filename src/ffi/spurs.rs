//! Walks with spurs

use super::{
    arcs::mcv_curves_with_arcs,
    call::call,
    objects::{mcv_drawing, mcv_surface, mcv_workspace},
    status::mcv_status,
};

/// Takes out each step that goes straight back, with the step that it undoes, and draws what is left
/// as `mcv_best_lanes()` does. The walks do not move otherwise.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_remove_spurs(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves_with_arcs,
    out: *mut *mut mcv_drawing,
) -> mcv_status {
    call!(workspace, [surface, curves, out], {
        out.give(mcv_drawing(surface.remove_spurs(workspace, curves)?))
    })
}
