//! A drawing in the plane as JSON, which is also a case, as GeoJSON, as text and as SVG.

use std::io::Write;

use anyhow::{Result, bail};
use multicurve::{PlaneTraced, Polylines, Workspace};
use serde::Serialize;
use serde_json::{Map, Value};

use super::{
    drawing::text_of_points,
    export::{Export, Kind},
    file::replace,
    geojson,
};
use crate::{
    print::json_line,
    read::{domain::Obstacles, json::name_of},
    spacing::{Sizes, report},
    untangled::vanished,
    usage::Usage,
};

#[derive(Serialize)]
struct Document<'a> {
    format_version: u32,
    crossings: u64,
    curves: Vec<&'a [[f64; 2]]>,
    arcs: Vec<&'a [[f64; 2]]>,
    lengths: Vec<f64>,
    ends: &'static str,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    contractible: Vec<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    trivial: Vec<usize>,
    plane: Obstacles,
    #[serde(flatten)]
    sizes: &'a Sizes,
    #[serde(flatten)]
    report: Map<String, Value>,
}

pub fn json(
    traced: &PlaneTraced<'_>,
    drawn: &Polylines<2>,
    sizes: &Sizes,
    out: &mut dyn Write,
) -> Result<()> {
    // It keeps the pins of arcs that have vanished.
    let plane = Obstacles::of(traced.plane());
    let document = Document {
        format_version: plane.format_version(),
        crossings: drawn.crossings(),
        curves: drawn.curves().map(|line| line.points).collect(),
        arcs: drawn.arcs().map(|line| line.points).collect(),
        lengths: drawn.iter().map(|line| line.length).collect(),
        ends: name_of(traced.curves().ends()),
        contractible: vanished(drawn.curves().map(|line| line.points)),
        trivial: vanished(drawn.arcs().map(|line| line.points)),
        plane,
        sizes,
        report: report(drawn, traced.plane().points()),
    };
    json_line(out, &document)
}

pub fn text(traced: &PlaneTraced<'_>, drawn: &Polylines<2>, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "# crossings: {}", drawn.crossings())?;
    text_of_points(drawn, traced.curves().ends(), out)
}

pub fn export(
    workspace: &mut Workspace,
    Export { kind, path, .. }: &Export,
    traced: &PlaneTraced<'_>,
    drawn: &Polylines<2>,
    sizes: &Sizes,
) -> Result<()> {
    match kind {
        Kind::Json => replace(path, |out| json(traced, drawn, sizes, out)),
        Kind::Text => replace(path, |out| text(traced, drawn, out)),
        Kind::GeoJson => replace(path, |out| {
            geojson::write(Some(traced.plane()), drawn, traced.curves().ends(), out)
        }),
        Kind::Svg => {
            let svg = traced.picture(workspace, drawn, true)?;
            replace(path, |out| Ok(out.write_all(svg.as_bytes())?))
        }
        Kind::Obj | Kind::Html => {
            bail!(Usage("the plane is written as .svg, .geojson, .json or .txt"))
        }
    }
}
