//! Pictures of polygons

use super::{
    arcs::mcv_curves_with_arcs,
    call::call,
    curves::mcv_curves,
    objects::{mcv_drawing, mcv_surface, mcv_workspace},
    results::mcv_text,
    status::mcv_status,
};

/// The SVG of a drawing on the polygons of this surface, with one colour for each curve and a dot
/// on each crossing. The curves `before`, unless NULL, are shown on its left.
///
/// Errors: `MCV_TOO_LARGE` beyond the `MCV_MAX_PICTURE_` limits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_picture(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    drawing: *const mcv_drawing,
    before: *const mcv_curves,
    out: *mut *mut mcv_text,
) -> mcv_status {
    call!(workspace, [surface, drawing, before?, out], {
        out.give(mcv_text::new(surface.picture(workspace, drawing, before)?)?)
    })
}

/// As `mcv_picture()`. What is shown `before` may have arcs too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_picture_with_arcs(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    drawing: *const mcv_drawing,
    before: *const mcv_curves_with_arcs,
    out: *mut *mut mcv_text,
) -> mcv_status {
    call!(workspace, [surface, drawing, before?, out], {
        out.give(mcv_text::new(surface.picture(workspace, drawing, before)?)?)
    })
}
