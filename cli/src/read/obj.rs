//! OBJ: the records `v`, `f`, `l` and `curv`, the names of curves and arcs, and attributes. The other
//! records do not change the surface.

use anyhow::{Context, Result, bail, ensure};

use super::{
    Mesh, Reading,
    attributes::{Attributes, colour, numbers, padded},
    mesh::scanner::Scanner,
    part::Part,
    text::{self, Line, quoted, whole},
};

/// The records that a file may well start with.
pub const OPENING_RECORDS: [&str; 11] =
    ["v", "vt", "vn", "vp", "f", "o", "g", "s", "mtllib", "usemtl", "maplib"];

pub fn read(bytes: &[u8], reading: Reading<'_>) -> Result<Mesh> {
    let mut mesh = Mesh::new(1).with_attributes(reading.attributes);
    let (mut scanner, mut is_linear) = (Scanner::new(bytes), false);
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
        if let Some(mut attributes) = mesh.attributes.take() {
            read_attributes(line, &mesh, &mut attributes);
            mesh.attributes = Some(attributes);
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

/// Takes the attributes of a record that `mesh` is about to get. Damaged ones count as missing.
fn read_attributes(line: Line<'_>, mesh: &Mesh, attributes: &mut Attributes) {
    let mut fields = line.fields();
    let record = fields.next().unwrap_or_default();
    let name = || line.text[record.len()..].trim().to_owned();
    match record {
        "v" | "V" => {
            if let Some(colour) = colour(&numbers(fields.skip(3))) {
                attributes.colours.set_vertex(mesh.points.len(), colour);
            }
        }
        "vt" => attributes.texture.values.push(padded(&numbers(fields.take(2)))),
        "vn" => attributes.normals.values.push(padded(&numbers(fields.take(3)))),
        "f" | "F" | "fo" => {
            for (channel, part) in [(&mut attributes.texture, 1), (&mut attributes.normals, 2)] {
                // Values that no face names belong to no vertex.
                channel.corners.get_or_insert_default();
                for (corner, field) in (mesh.indices.len()..).zip(fields.clone()) {
                    let index = field.split('/').nth(part).filter(|index| !index.is_empty());
                    if let Some(Ok(number)) = index.map(|it| vertex(it, channel.values.len())) {
                        channel.set_corner(corner, number - 1);
                    }
                }
            }
        }
        "mtllib" => attributes.libraries.push(name()),
        "usemtl" => attributes.materials.push((mesh.offsets.len() - 1, name())),
        _ => {}
    }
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
