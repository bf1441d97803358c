//! The curves as they were given, for the left half of a picture of a mesh.

use anyhow::Result;
use multicurve::{Curves, Drawing, Ends, ErrorKind, Surface, Workspace};

/// The curves in their best lanes, less the steps that go straight back, which have no best lanes.
///
/// That is their minimal drawing once every face is a hole, since no curve can then leave its edges.
pub fn as_given(
    workspace: &mut Workspace,
    surface: &Surface,
    curves: Curves<'_>,
) -> Result<Drawing> {
    match surface.best_lanes(workspace, curves) {
        Err(error) if error.kind() == ErrorKind::Spur => {}
        drawing => return Ok(drawing?),
    }
    let every_face: Vec<u32> = (0..surface.next().len() as u32).collect();
    let graph = Surface::from_half_edges(workspace, surface.next(), &every_face)?;
    let drawing =
        graph.minimal_position(workspace, curves.with_arcs(curves.arcs(), Ends::Fixed))?;
    let reduced = drawing.curves().with_arcs(drawing.arcs(), Ends::Fixed);
    Ok(surface.drawing(workspace, reduced, &[drawing.lanes(), drawing.arc_lanes()].concat())?)
}
