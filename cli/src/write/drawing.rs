//! A drawing as text, which is also a list of curves and arcs, and as JSON, which is also a case.

use std::{collections::BTreeMap, io::Write};

use anyhow::Result;
use multicurve::{Curves, Drawing, Ends, Polyline, Polylines, Surface, Workspace};
use serde::Serialize;

use crate::{
    notation::{Form, Notation, Written},
    options::Listing,
    print::{Spaced, json_line},
    read::{json::name_of, part::HEADING, points::KEYS},
    space::Space,
    untangled::{Untangled, vanished},
};

/// The closed curves of a drawing, or its arcs.
struct Half<'a> {
    form: Form,
    walks: Curves<'a>,
    lanes: Curves<'a>,
}

impl<'a> Half<'a> {
    fn both(drawing: &'a Drawing) -> Result<[Self; 2]> {
        let lanes = Curves::new(drawing.lanes(), drawing.offsets())?;
        let arc_lanes = Curves::new(drawing.arc_lanes(), drawing.arc_offsets())?;
        Ok([
            Self { form: Form::Curves, walks: drawing.curves(), lanes },
            Self { form: Form::Arcs, walks: drawing.arcs(), lanes: arc_lanes },
        ])
    }

    fn written(&self, workspace: &mut Workspace, space: &Space) -> Result<Vec<Written>> {
        if self.form == Form::Arcs {
            return space.write_arcs(workspace, self.walks);
        }
        self.walks.iter().map(|walk| space.write(workspace, walk)).collect()
    }
}

/// The polylines of a drawing, if the user writes curves as points.
fn points<'a>(
    workspace: &mut Workspace,
    drawn: &'a Untangled<'_>,
) -> Result<Option<&'a Polylines>> {
    let is_points = drawn.problem.space.notation == Notation::Mesh(Listing::Points);
    is_points.then(|| drawn.polylines(workspace)).transpose()
}

/// A point on each line, and an empty line before each curve and arc.
pub fn text_of_points<const N: usize>(
    polylines: &Polylines<N>,
    ends: Ends,
    out: &mut dyn Write,
) -> Result<()> {
    for (index, line) in polylines.curves().enumerate().chain(polylines.arcs().enumerate()) {
        if index == 0 && !line.closed {
            writeln!(out, "\n{HEADING}  # ends: {}", name_of(ends))?;
        }
        write_points(if line.closed { "curve" } else { "arc" }, index, line, out)?;
    }
    Ok(())
}

/// An empty line, a comment that names a polyline, and a line for each of its points.
pub fn write_points<const N: usize>(
    noun: &str,
    index: usize,
    line: Polyline<'_, N>,
    out: &mut dyn Write,
) -> Result<()> {
    writeln!(out, "\n# {noun} {index}, length {}", line.length)?;
    line.points.iter().try_for_each(|point| writeln!(out, "{}", Spaced(point)))?;
    if line.points.is_empty() {
        writeln!(out, "()")?;
    }
    Ok(())
}

pub fn text(workspace: &mut Workspace, drawn: &Untangled<'_>, out: &mut dyn Write) -> Result<()> {
    let problem = drawn.problem;
    if let Some(polylines) = points(workspace, drawn)? {
        writeln!(out, "# crossings: {}", polylines.crossings())?;
        return text_of_points(polylines, problem.ends, out);
    }
    let drawing = drawn.drawing(workspace)?;
    writeln!(out, "# crossings: {}", drawing.crossings())?;
    for (half, gone) in Half::both(drawing)?.iter().zip(["contractible", "trivial"]) {
        if half.form == Form::Arcs && !half.walks.is_empty() {
            writeln!(out, "{HEADING}  # ends: {}", name_of(problem.ends))?;
        }
        for (written, lanes) in
            half.written(workspace, &problem.space)?.iter().zip(half.lanes.iter())
        {
            match lanes {
                [] => writeln!(out, "{written}  # {gone}")?,
                lanes => writeln!(out, "{written}  # lanes: {}", Spaced(lanes))?,
            }
        }
    }
    Ok(())
}

#[derive(Serialize)]
struct Document<'a> {
    format_version: u32,
    crossings: u64,
    shortest: bool,
    curves: Vec<&'a [u32]>,
    lanes: Vec<&'a [u32]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    contractible: Vec<usize>,
    #[serde(flatten)]
    arcs: Option<ArcKeys<'a>>,
    /// The curves and arcs again in the user's notation, under its names.
    #[serde(flatten)]
    written: BTreeMap<&'static str, Vec<Written>>,
    surface: Map<'a>,
}

#[derive(Serialize)]
struct ArcKeys<'a> {
    arcs: Vec<&'a [u32]>,
    arc_lanes: Vec<&'a [u32]>,
    ends: &'static str,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    trivial: Vec<usize>,
}

#[derive(Serialize)]
pub(super) struct Map<'a> {
    pub next: &'a [u32],
    pub holes: &'a [u32],
    #[serde(skip_serializing_if = "<[u32]>::is_empty")]
    pub pins: &'a [u32],
}

impl<'a> Map<'a> {
    pub fn of(surface: &'a Surface) -> Self {
        Self { next: surface.next(), holes: surface.holes(), pins: surface.pins() }
    }
}

pub fn json(workspace: &mut Workspace, drawn: &Untangled<'_>, out: &mut dyn Write) -> Result<()> {
    let (problem, drawing) = (drawn.problem, drawn.drawing(workspace)?);
    let (space, surface, [curves, arcs]) =
        (&problem.space, problem.surface(), Half::both(drawing)?);
    let has_arcs = !arcs.walks.is_empty();
    let mut written = BTreeMap::new();
    for half in [&curves].into_iter().chain(has_arcs.then_some(&arcs)) {
        if let Some(key) = space.notation.key(half.form) {
            written.insert(key, half.written(workspace, space)?);
        }
    }
    if let Some(polylines) = points(workspace, drawn)? {
        let listed = |line: Polyline<'_>| Written::Points(line.points.into());
        written.insert(KEYS[0], polylines.curves().map(listed).collect());
        written.extend(has_arcs.then(|| (KEYS[1], polylines.arcs().map(listed).collect())));
    }
    let document = Document {
        // A reader of version 1 would drop the arcs. Without them, pins are just holes.
        format_version: if has_arcs { 2 } else { 1 },
        crossings: drawing.crossings(),
        shortest: drawing.is_shortest(),
        curves: curves.walks.iter().collect(),
        lanes: curves.lanes.iter().collect(),
        contractible: vanished(curves.walks.iter()),
        arcs: has_arcs.then(|| ArcKeys {
            arcs: arcs.walks.iter().collect(),
            arc_lanes: arcs.lanes.iter().collect(),
            ends: name_of(problem.ends),
            trivial: vanished(arcs.walks.iter()),
        }),
        written,
        surface: Map::of(surface),
    };
    json_line(out, &document)
}
