//! OFF as text, however its values are spread over lines.
//!
//! The specification gives line ends one meaning: they end the colour of a face. But many writers
//! also put values after a vertex that the keyword does not announce, so six numbers on a line may be
//! one vertex or two. We try each layout, and take the first that accounts for the whole file.

use anyhow::{Context, Result, ensure};

use super::{Counts, Keyword, keep_face_colour};
use crate::read::{Mesh, attributes::numbers, mesh::scanner::Scanner, text::whole};

/// How the vertices, or the faces, lie on the lines.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    /// One to a line. The rest of the line is skipped.
    Lines,
    /// Each starts a line, and may run on. The rest of its last line is skipped.
    Wrapped,
    /// Line ends mean nothing, and nothing unannounced is skipped.
    Free,
}

use Layout::{Free, Lines, Wrapped};

/// `start` stands after the keyword.
pub fn read(keyword: Keyword, start: &Scanner<'_>) -> Result<Mesh> {
    let attempt = |layouts: [Layout; 2]| {
        let mut scanner = start.clone();
        (read_as(keyword, layouts, &mut scanner), scanner)
    };
    let (usual, mut scanner) = attempt([Lines, Lines]);
    // A mesh is not kept during the other attempts, so that there never are two.
    let mut refusal = match usual {
        Ok(mesh) if !scanner.has_more() => return Ok(mesh),
        usual => usual.err(),
    };
    let reached = scanner.line().number;
    for layouts in [[Free, Wrapped], [Lines, Wrapped], [Free, Free]] {
        let (result, mut scanner) = attempt(layouts);
        match result {
            Ok(mesh) if !scanner.has_more() => return Ok(mesh),
            // One line further is no sign of another layout: a value may just be missing.
            Err(other) if layouts == [Free, Wrapped] && scanner.line().number > reached + 1 => {
                refusal = refusal.map(|usual| {
                    anyhow::anyhow!("{usual:#}; and if values may run over lines, {other:#}")
                });
            }
            _ => {}
        }
    }
    if let Some(refusal) = refusal {
        return Err(refusal);
    }
    let mut mesh = attempt([Lines, Lines]).0?;
    let faces = mesh.faces().count();
    mesh.notices.push(format!(
        "ignored line {reached} and all after it: the header promises only {faces} faces"
    ));
    Ok(mesh)
}

fn read_as(
    keyword: Keyword,
    [vertices, faces]: [Layout; 2],
    scanner: &mut Scanner<'_>,
) -> Result<Mesh> {
    let (counts, mut mesh) = (read_counts(keyword, scanner)?, keyword.mesh());
    vertices.finish(scanner);
    for vertex in 0..counts.vertices {
        ensure!(scanner.has_more(), counts.ends_after(vertex, "vertices"));
        scanner.parse(|scanner| read_vertex(keyword, counts, vertices, scanner, &mut mesh))?;
    }
    // Else a missing coordinate would shift every value after it, unnoticed.
    ensure!(
        faces == Free || scanner.at_line_end(),
        "line {}: the last vertex does not end its line",
        scanner.line().number
    );
    for face in 0..counts.faces {
        ensure!(scanner.has_more(), counts.ends_after(face, "faces"));
        scanner.parse(|scanner| {
            read_face(faces, scanner, &mut mesh).with_context(|| format!("face {face}"))
        })?;
    }
    Ok(mesh)
}

impl Layout {
    /// Whether there is a further value for the vertex or face that is being read.
    fn has_value(self, scanner: &mut Scanner<'_>) -> bool {
        if self == Lines { !scanner.at_line_end() } else { scanner.has_more() }
    }

    /// Passes over what follows a vertex or a face.
    fn finish(self, scanner: &mut Scanner<'_>) {
        if self != Free {
            scanner.finish_line();
        }
    }

    /// The same, and returns those values if the mesh keeps attributes.
    fn rest(self, scanner: &mut Scanner<'_>, mesh: &Mesh) -> Vec<f64> {
        let mut values = Vec::new();
        while self != Free
            && mesh.attributes.is_some()
            && let Some(field) = scanner.field()
        {
            values.push(field.parse().unwrap_or(f64::NAN));
        }
        self.finish(scanner);
        values
    }
}

fn read_counts(keyword: Keyword, scanner: &mut Scanner<'_>) -> Result<Counts> {
    let mut started_line = false;
    let counts = keyword.counts(|| {
        ensure!(scanner.has_more(), "the file ends before the counts of its header");
        started_line = scanner.at_line_start();
        scanner.parse(|scanner| {
            whole(scanner.field().unwrap_or_default()).context("in the OFF header")
        })
    })?;
    // The count of edges is not used. Some writers leave it out, but not those who give each count
    // a line of its own.
    if !scanner.at_line_end() || started_line && scanner.advance() {
        scanner.field();
    }
    Ok(counts)
}

fn read_vertex(
    keyword: Keyword,
    counts: Counts,
    layout: Layout,
    scanner: &mut Scanner<'_>,
    mesh: &mut Mesh,
) -> Result<()> {
    let (needed, mut found) = (u64::from(counts.dimension) + u64::from(keyword.homogeneous), 0);
    mesh.points.push(keyword.point(counts, || {
        let value = if layout.has_value(scanner) { scanner.real()? } else { None };
        found += u64::from(value.is_some());
        value.with_context(|| {
            format!("a vertex needs {needed} coordinates, but this one has {found}")
        })
    })?);
    let mut extras = Vec::new();
    for _ in 0..if layout == Free { keyword.extras.iter().sum() } else { 0 } {
        ensure!(scanner.has_more(), "the file ends within a vertex");
        extras.extend(numbers(scanner.field().into_iter()));
    }
    extras.extend(layout.rest(scanner, mesh));
    keyword.keep_extras(&extras, mesh);
    Ok(())
}

/// Reads a count and that many vertices.
fn read_face(layout: Layout, scanner: &mut Scanner<'_>, mesh: &mut Mesh) -> Result<()> {
    let size = whole(scanner.field().unwrap_or_default())?;
    ensure!(size > 0, "it has no vertices; remove it, or check the counts in the header");
    for corner in 0..size {
        ensure!(layout.has_value(scanner), "it promises {size} vertices, but lists {corner}");
        mesh.indices.push(whole(scanner.field().unwrap_or_default())?);
    }
    mesh.close_face();
    keep_face_colour(&layout.rest(scanner, mesh), mesh);
    Ok(())
}
