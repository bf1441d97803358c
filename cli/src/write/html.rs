//! A page that shows curves on a mesh, before and after. It needs nothing but a browser.

use anyhow::Result;
use glam::DVec3;
use multicurve::{Curves, Drawing, Ends, ErrorKind, Polyline, Polylines, Surface, Workspace};
use serde::Serialize;

use crate::read::Mesh;

const PAGE: &str = include_str!("page.html");
const VIEWER: &str = include_str!("viewer.js");

/// With more crossings than this, dots would hide the curves.
const MAX_MARKS: u64 = 2000;

/// What the viewer draws, within the unit ball.
#[derive(Serialize)]
struct Scene {
    points: Vec<[f32; 3]>,
    triangles: Vec<u32>,
    panels: [Panel; 2],
}

#[derive(Serialize)]
struct Panel {
    caption: String,
    curves: Vec<Vec<[f32; 3]>>,
    arcs: Vec<Vec<[f32; 3]>>,
    marks: Vec<[f32; 3]>,
}

pub fn page(
    workspace: &mut Workspace,
    (mesh, geometry): (&Mesh, &multicurve::Mesh),
    surface: &Surface,
    before: Curves<'_>,
    after: &Polylines,
) -> Result<String> {
    let used = || mesh.indices.iter().map(|&vertex| mesh.point(vertex));
    let centre = used().fold(DVec3::MAX, DVec3::min).midpoint(used().fold(DVec3::MIN, DVec3::max));
    let radius = used().map(|point| point.distance(centre)).fold(f64::MIN_POSITIVE, f64::max);
    let fit = |&point: &[f64; 3]| ((DVec3::from(point) - centre) / radius).as_vec3().to_array();

    let before = as_given(workspace, surface, before)?;
    let before = geometry.polylines(workspace, surface, &before)?;
    let mut panel = |name: &str, polylines: &Polylines| -> Result<Panel> {
        let count = polylines.crossings();
        let marks = if count <= MAX_MARKS { polylines.crossing_points(workspace)? } else { vec![] };
        let points = |line: Polyline<'_>| line.points.iter().map(fit).collect();
        Ok(Panel {
            caption: format!("{name}: {count} crossing{}", if count == 1 { "" } else { "s" }),
            curves: polylines.curves().map(points).collect(),
            arcs: polylines.arcs().map(points).collect(),
            marks: marks.iter().map(|crossing| fit(&crossing.point)).collect(),
        })
    };
    let corners = geometry.triangles().flat_map(|(vertices, _)| vertices);
    let scene = Scene {
        panels: [panel("Before", &before)?, panel("After", after)?],
        points: geometry.points().iter().map(fit).collect(),
        triangles: corners.map(|vertex| vertex - mesh.first_number).collect(),
    };
    let script = format!("const scene = {};\n{VIEWER}", serde_json::to_string(&scene)?);
    Ok(PAGE.replace("/* script */", &script))
}

/// The curves in their best lanes, less the steps that go straight back, which have no best lanes.
///
/// That is their minimal drawing once every face is a hole, since no curve can then leave its edges.
fn as_given(workspace: &mut Workspace, surface: &Surface, curves: Curves<'_>) -> Result<Drawing> {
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
