//! Polylines as GeoJSON, with the obstacles of their plane. Each feature's `role` says what it is, so
//! the file reads back as a case.

use std::io::Write;

use anyhow::Result;
use multicurve::{Ends, Plane, Polylines};
use serde_json::{Value, json};

use crate::read::{domain::Obstacles, json::name_of};

/// Writes one feature a line. On a mesh there is no `plane`, and points have three coordinates.
pub fn write<const N: usize>(
    plane: Option<&Plane>,
    drawn: &Polylines<N>,
    ends: Ends,
    out: &mut dyn Write,
) -> Result<()> {
    let Obstacles { points, polygons, boundary, walls, merge } =
        plane.map(Obstacles::of).unwrap_or_default();
    let (crossings, ends) = (drawn.crossings(), name_of(ends));
    write!(out, r#"{{"type":"FeatureCollection","crossings":{crossings},"ends":"{ends}","#)?;
    write!(out, r#""merge":{merge},"features":["#)?;
    let mut separator = "\n";
    let mut feature = |properties: Value, kind: &str, coordinates: Value| {
        // A curve that has vanished keeps its number, and has no geometry.
        let geometry =
            (coordinates != json!([])).then(|| json!({"type": kind, "coordinates": coordinates}));
        let feature = json!({"type": "Feature", "properties": properties, "geometry": geometry});
        write!(out, "{}{feature}", std::mem::replace(&mut separator, ",\n"))
    };
    let named = |role: &str, index: usize| json!({"role": role, "index": index});

    for (index, ring) in boundary.iter().flat_map(|rings| rings.as_slice()).enumerate() {
        feature(named("boundary", index), "LineString", listed(ring, true))?;
    }
    for (index, point) in points.iter().enumerate() {
        feature(named("obstacle", index), "Point", json!(point))?;
    }
    for (index, polygon) in polygons.iter().enumerate() {
        let rings = polygon.as_slice().iter().enumerate().map(|(at, ring)| wound(ring, at == 0));
        feature(
            named("obstacle", index),
            "Polygon",
            rings.map(|ring| listed(&ring, true)).collect(),
        )?;
    }
    for (index, wall) in walls.iter().enumerate() {
        feature(named("wall", index), "LineString", listed(wall, false))?;
    }
    for (index, line) in drawn.curves().enumerate().chain(drawn.arcs().enumerate()) {
        let mut properties = named(if line.closed { "curve" } else { "arc" }, index);
        properties["length"] = line.length.into();
        feature(properties, "LineString", listed(line.points, line.closed))?;
    }
    Ok(writeln!(out, "\n]}}")?)
}

/// The coordinates of a line string, which has at least two, and repeats its first if it is closed.
fn listed<const N: usize>(points: &[[f64; N]], is_closed: bool) -> Value {
    let again = points.first().filter(|_| is_closed || points.len() == 1);
    points.iter().chain(again).map(|point| json!(point[..])).collect()
}

/// GeoJSON has outer rings run counter-clockwise, and holes clockwise.
fn wound(ring: &[[f64; 2]], is_outer: bool) -> Vec<[f64; 2]> {
    let from_first = |point: [f64; 2]| glam::DVec2::from(point) - glam::DVec2::from(ring[0]);
    let area: f64 = ring.array_windows().map(|&[a, b]| from_first(a).perp_dot(from_first(b))).sum();
    if (area > 0.0) == is_outer { ring.into() } else { ring.iter().rev().copied().collect() }
}
