//! OBJ: the records `v`, `f`, `l` and `curv`, and the names of curves and arcs. The others do not change the surface.

use anyhow::{Context, Result, bail, ensure};

use super::{
    Mesh,
    mesh::scanner::Scanner,
    part::Part,
    text::{self, Line, quoted, whole},
};

/// The records that a file may well start with.
pub const OPENING_RECORDS: [&str; 11] =
    ["v", "vt", "vn", "vp", "f", "o", "g", "s", "mtllib", "usemtl", "maplib"];

pub fn read(bytes: &[u8]) -> Result<Mesh> {
    let (mut mesh, mut scanner) = (Mesh::new(1), Scanner::new(bytes));
    let mut is_linear = false;
    while let Some(mut line) = scanner.next_line() {
        let (number, mut joined) = (line.number, String::new());
        if line.text.ends_with('\\') {
            let mut part = line.text;
            while let Some(start) = part.strip_suffix('\\') {
                joined.extend([start, " "]);
                part = scanner.next_line().map_or("", |line| line.text);
            }
            joined.push_str(part);
            line = Line { number, text: &joined };
        }
        line.parse(|| read_record(line, &mut mesh, &mut is_linear))?;
    }
    Ok(mesh)
}

/// `is_linear` says whether free-form curves now have degree 1, which makes them polylines.
fn read_record(line: Line<'_>, mesh: &mut Mesh, is_linear: &mut bool) -> Result<()> {
    let (mut fields, count) = (line.fields(), mesh.points.len());
    match fields.next().unwrap_or_default() {
        "v" | "V" => {
            line.check_commas()?;
            mesh.points.push(text::point(&mut fields, 3)?);
        }
        "f" | "F" | "fo" => {
            for field in fields {
                mesh.indices.push(vertex(field, count)?);
            }
            mesh.close_face();
        }
        "l" | "L" => {
            let vertices = fields.map(|field| vertex(field, count)).collect::<Result<_>>()?;
            mesh.polylines.push((line.number, vertices));
        }
        "deg" => *is_linear = fields.next() == Some("1"),
        "curv" => match fields.skip(2).map(|field| vertex(field, count)).collect() {
            Ok(vertices) if *is_linear => mesh.polylines.push((line.number, vertices)),
            _ => mesh.notices.push(format!(
                "line {}: ignored a free-form curve (curv); export curves as polylines",
                line.number
            )),
        },
        "o" | "g" => {
            let part = match fields.next().and_then(|name| name.split_once('_')) {
                Some(("curve", index)) if whole(index).is_ok() => Some(Part::Curves),
                Some(("arc", index)) if whole(index).is_ok() => Some(Part::Arcs),
                _ => None,
            };
            // Only those are kept that start or end a named one.
            if part.is_some() || mesh.objects.last().is_some_and(|last| last.1.is_some()) {
                mesh.objects.push((line.number, part));
            }
        }
        "surf" => bail!("free-form surfaces are not read; export the model as polygons"),
        // Skipping a damaged `v` record would renumber every vertex after it.
        other => ensure!(
            other.starts_with(|letter: char| letter.is_ascii_alphabetic())
                && !other.contains(['.', '-', '/'])
                && !other[1..].starts_with(|letter: char| letter.is_ascii_digit()),
            "expected a record such as v or f, found {}",
            quoted(other)
        ),
    }
    Ok(())
}

/// The vertex of `v`, `v/vt`, `v//vn` or `v/vt/vn`, when `count` vertices have been read.
fn vertex(field: &str, count: usize) -> Result<u32> {
    let index = field.split_once('/').map_or(field, |(index, _)| index);
    let number = whole(index.strip_prefix('-').unwrap_or(index))?;
    ensure!(number > 0, "there is no vertex 0, since OBJ counts from 1: add 1 to each number");
    if !index.starts_with('-') {
        return Ok(number);
    }
    let earlier = u32::try_from(count)?.checked_sub(number);
    Ok(1 + earlier.with_context(|| format!("{index} reaches back past all {count} vertices"))?)
}
