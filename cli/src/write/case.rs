//! Curves without lanes, as text and as a JSON case that any subcommand reads back.

use std::collections::BTreeMap;

use anyhow::Result;
use multicurve::{Curves, Integer};
use serde::Serialize;

use super::drawing::Map;
use crate::{
    normal::{Big, Normal, bigs},
    notation::{Form, Written},
    print::Spaced,
    read::{
        json::name_of,
        part::{HEADING, Part},
    },
    reply::Reply,
    space::Space,
};

#[derive(Serialize)]
struct Walks<'a> {
    format_version: u32,
    curves: Vec<&'a [u32]>,
    arcs: Vec<&'a [u32]>,
    ends: &'static str,
    /// The curves and arcs again in the user's notation, under its names.
    #[serde(flatten)]
    written: BTreeMap<&'static str, Vec<Written>>,
    surface: Map<'a>,
}

pub fn walks(reply: &mut Reply<'_>, space: &Space, all: Curves<'_>) -> Result<()> {
    let curves =
        all.iter().map(|walk| space.write(reply.workspace, walk)).collect::<Result<Vec<_>>>()?;
    let (arcs, ends) = (space.write_arcs(reply.workspace, all.arcs())?, name_of(all.ends()));
    if !reply.json {
        let heading = format!("{HEADING}  # ends: {ends}");
        let count = curves.len();
        for (index, written) in curves.into_iter().chain(arcs).enumerate() {
            if index == count {
                writeln!(reply.out, "{heading}")?;
            }
            writeln!(reply.out, "{}", space.as_text(reply.workspace, written)?)?;
        }
        return Ok(());
    }
    let mut written = BTreeMap::new();
    written.extend(space.as_points(reply.workspace, Part::Curves, &curves)?);
    written.extend(space.as_points(reply.workspace, Part::Arcs, &arcs)?);
    let lists = [(Form::Curves, curves), (Form::Arcs, arcs)].into_iter();
    written.extend(lists.filter_map(|(form, list)| Some((space.notation.key(form)?, list))));
    reply.object(&Walks {
        format_version: if all.arcs().is_empty() { 1 } else { 2 },
        curves: all.iter().collect(),
        arcs: all.arcs().iter().collect(),
        ends,
        written,
        surface: Map::of(space.surface()),
    })
}

#[derive(Serialize)]
struct Coordinates<'a> {
    normal_coordinates: Vec<Vec<Big<'a>>>,
    surface: Map<'a>,
}

/// Multicurves on the triangulation of `normal`.
pub fn coordinates(
    reply: &mut Reply<'_>,
    normal: &Normal<'_>,
    multicurves: &[Vec<Integer>],
) -> Result<()> {
    if !reply.json {
        return rows(reply, multicurves);
    }
    let surface = match normal.has_own_triangles {
        true => Map { next: normal.triangulation.next(), holes: &[], pins: &[] },
        false => Map::of(normal.problem.surface()),
    };
    let normal_coordinates = multicurves.iter().map(|multicurve| bigs(multicurve)).collect();
    reply.object(&Coordinates { normal_coordinates, surface })
}

/// Lists of numbers as text, one a line.
pub fn rows(reply: &mut Reply<'_>, rows: &[impl AsRef<[Integer]>]) -> Result<()> {
    Ok(rows.iter().try_for_each(|row| writeln!(reply.out, "{}", Spaced(row.as_ref())))?)
}
