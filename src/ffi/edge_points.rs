//! Where a drawing crosses edges

use super::{
    call::call,
    objects::{mcv_drawing, mcv_surface, mcv_workspace},
    status::mcv_status,
};
use crate::{Drawing, EdgePoint};

/// Where a step of a drawing on a dual crosses an edge of the original surface. It can go at
/// `(lane + 1) / (lanes + 1)` of the way from the origin of half-edge `2 * edge` to that of its twin.
#[repr(C)]
pub struct mcv_edge_point {
    /// The edge, which has the same number on both surfaces.
    pub edge: u32,
    /// The step's lane, below `lanes`.
    pub lane: u32,
    /// How many steps of the drawing are on this edge.
    pub lanes: u32,
}

impl mcv_edge_point {
    pub(super) fn new(EdgePoint { edge, lane, lanes }: EdgePoint) -> Self {
        Self { edge, lane, lanes }
    }
}

/// Writes one point for each step of the closed curves of a drawing on this surface. On the dual of
/// a triangle mesh, the segments between successive points cross exactly as the drawing does.
/// O(n log n).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_edge_points(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    drawing: *const mcv_drawing,
    out: *mut mcv_edge_point,
) -> mcv_status {
    call!(workspace, [surface, drawing, out[drawing.lanes().len()]], {
        let points = surface.edge_points(workspace, drawing)?;
        out.fill(points.into_iter().take(drawing.lanes().len()).map(mcv_edge_point::new))
    })
}

/// The steps of the curves, and those between the corners of the arcs.
fn step_count(drawing: &Drawing) -> usize {
    let of_arcs = drawing.arcs().iter().map(|arc| arc.len().saturating_sub(2));
    drawing.lanes().len() + of_arcs.sum::<usize>()
}

/// As `mcv_edge_points()`. After the points of the curves come those of the arcs: one for each
/// step, which is two fewer than an arc that is not empty has entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_edge_points_with_arcs(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    drawing: *const mcv_drawing,
    out: *mut mcv_edge_point,
) -> mcv_status {
    call!(workspace, [surface, drawing, out[step_count(drawing)]], {
        out.fill(surface.edge_points(workspace, drawing)?.into_iter().map(mcv_edge_point::new))
    })
}
