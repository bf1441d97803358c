//! A drawing as text, which is also a list of curves, and as JSON, which is also a case.

use std::{collections::BTreeMap, io::Write};

use anyhow::Result;
use multicurve::{Drawing, Workspace};
use serde::Serialize;

use crate::{
    print::{Spaced, json_line},
    read::json::FORMAT_VERSION,
    space::{Space, Written},
};

fn lanes(drawing: &Drawing) -> impl Iterator<Item = &[u32]> {
    drawing.offsets().windows(2).map(|ends| &drawing.lanes()[ends[0]..ends[1]])
}

/// The curves that have shrunk to a point.
pub fn vanished(drawing: &Drawing) -> Vec<usize> {
    let curves = drawing.curves().iter().enumerate();
    curves.filter(|(_, walk)| walk.is_empty()).map(|(curve, _)| curve).collect()
}

pub fn text(
    workspace: &mut Workspace,
    space: &Space,
    drawing: &Drawing,
    out: &mut dyn Write,
) -> Result<()> {
    writeln!(out, "# crossings: {}", drawing.crossings())?;
    for (walk, lanes) in drawing.curves().iter().zip(lanes(drawing)) {
        let written = space.write(workspace, walk)?;
        match lanes {
            [] => writeln!(out, "{written}  # contractible")?,
            lanes => writeln!(out, "{written}  # lanes: {}", Spaced(lanes))?,
        }
    }
    Ok(())
}

#[derive(Serialize)]
struct Document<'a> {
    format_version: u32,
    crossings: u64,
    curves: Vec<&'a [u32]>,
    lanes: Vec<&'a [u32]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    contractible: Vec<usize>,
    /// The curves again in the user's notation, under its name.
    #[serde(flatten)]
    written: BTreeMap<&'static str, Vec<Written>>,
    surface: Map<'a>,
}

#[derive(Serialize)]
struct Map<'a> {
    next: &'a [u32],
    holes: &'a [u32],
}

pub fn json(
    workspace: &mut Workspace,
    space: &Space,
    drawing: &Drawing,
    out: &mut dyn Write,
) -> Result<()> {
    let mut written = BTreeMap::new();
    if let Some(key) = space.notation.key() {
        let curves = drawing.curves().iter().map(|walk| space.write(workspace, walk));
        written.insert(key, curves.collect::<Result<_>>()?);
    }
    let document = Document {
        format_version: FORMAT_VERSION,
        crossings: drawing.crossings(),
        curves: drawing.curves().iter().collect(),
        lanes: lanes(drawing).collect(),
        contractible: vanished(drawing),
        written,
        surface: Map { next: space.surface().next(), holes: space.surface().holes() },
    };
    json_line(out, &document)
}
