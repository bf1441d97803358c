//! OFF: `[ST][C][N][4][n]OFF`, the counts, one vertex a line, then one face a line.

use anyhow::{Context, Result, bail, ensure};

use super::{
    Mesh,
    text::{self, Line, quoted, real, whole},
};

struct Header {
    vertices: u32,
    faces: u32,
    dimension: usize,
    homogeneous: bool,
}

pub fn read(text: &str) -> Result<Mesh> {
    let mut lines = text::lines(text);
    let Header { vertices, faces, dimension, homogeneous } = header(&mut lines)?;
    let mut next = |read: u32, nouns: &str| {
        lines.next().with_context(|| {
            format!(
                "the file ends after {read} {nouns}, but its header promises {vertices} vertices \
                 and {faces} faces"
            )
        })
    };
    let mut mesh = Mesh::new(0);
    for vertex in 0..vertices {
        let line = next(vertex, "vertices")?;
        mesh.points.push(line.parse(|| {
            line.check_commas()?;
            let mut fields = line.fields();
            let point = text::point(&mut fields, dimension)?;
            if !homogeneous {
                return Ok(point);
            }
            Ok(point / real(fields.next().context("the homogeneous coordinate is missing")?)?)
        })?);
    }
    for face in 0..faces {
        let line = next(face, "faces")?;
        line.parse(|| read_face(line, &mut mesh).with_context(|| format!("face {face}")))?;
    }
    if let Some(Line { number, .. }) = lines.next() {
        mesh.notices.push(format!(
            "ignored line {number} and all after it: the header promises only {faces} faces"
        ));
    }
    Ok(mesh)
}

fn header<'a>(lines: &mut impl Iterator<Item = Line<'a>>) -> Result<Header> {
    let first = lines.next().context("the file holds nothing but comments and blank lines")?;
    let upper = first.text.to_ascii_uppercase();
    // The keyword is optional, and some writers leave no space after it.
    let (prefix, rest) = upper.split_once("OFF").unwrap_or(("", &upper));
    first.parse(|| {
        let is_known = prefix.chars().all(|letter| "STCN4".contains(letter));
        ensure!(is_known, "expected OFF, found {}", quoted(first.text));
        ensure!(
            !rest.contains("BINARY"),
            "binary OFF is not read; save the mesh as text or as PLY"
        );
        Ok(())
    })?;
    let prefix = &first.text[..prefix.len()];
    // A lower-case n announces the dimension, unless the whole keyword is in lower case.
    let has_dimension = prefix.ends_with('n') && first.text.contains("OFF");
    let (mut numbers, mut line) = (Vec::new(), Line { text: rest, ..first });
    loop {
        for field in line.fields() {
            numbers.push(line.parse(|| whole(field).context("in the OFF header"))?);
        }
        let (dimension, vertices, faces) = match (has_dimension, &numbers[..]) {
            (true, &[dimension, vertices, faces, ..]) => (dimension as usize, vertices, faces),
            (false, &[vertices, faces, ..]) => (3, vertices, faces),
            _ => {
                line = lines.next().context("the file ends before the counts of its header")?;
                continue;
            }
        };
        return Ok(Header { vertices, faces, dimension, homogeneous: prefix.contains('4') });
    }
}

/// Reads a count and that many vertices. A colour may follow them.
fn read_face(line: Line<'_>, mesh: &mut Mesh) -> Result<()> {
    let mut fields = line.fields();
    let size = whole(fields.next().unwrap_or_default())?;
    ensure!(
        size >= 3,
        "it has {size} vertices, but needs three; remove it, or check the counts in the header"
    );
    for corner in 0..size {
        let Some(field) = fields.next() else {
            bail!("it promises {size} vertices, but lists {corner}");
        };
        mesh.indices.push(whole(field)?);
    }
    mesh.close_face();
    Ok(())
}
