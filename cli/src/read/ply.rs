//! PLY, text and binary: `x`, `y` and `z` of each vertex, and the list of vertices of each face.

use anyhow::{Context, Result, anyhow, bail, ensure};
use glam::DVec3;
use ply_rs_bw::{
    parser::Parser,
    ply::{
        ElementDef, Encoding, Header, Property, PropertyAccess, PropertyAccessResult, PropertyType,
    },
};

use super::{
    Mesh,
    text::{self, Line, quoted, real, whole},
};

const AXES: [&str; 3] = ["x", "y", "z"];
const CORNERS: [&str; 2] = ["vertex_indices", "vertex_index"];
const END: &str = "end_header";

/// What is kept of one element.
#[derive(Default)]
struct Element {
    point: DVec3,
    corners: Option<Vec<u32>>,
}

impl PropertyAccess for Element {
    fn new() -> Self {
        Self::default()
    }

    fn set_property(&mut self, name: &str, property: Property) -> PropertyAccessResult {
        if let Some(axis) = AXES.iter().position(|&axis| axis == name) {
            self.point[axis] = match property {
                Property::Double(value) => value,
                other => other.to_f32_lossy().unwrap_or(f32::NAN).into(),
            };
        } else if CORNERS.contains(&name) {
            self.corners = property.to_u32_list();
        }
        PropertyAccessResult::Set
    }
}

pub fn read(bytes: &[u8]) -> Result<Mesh> {
    if let Some(end) = bytes.windows(END.len()).position(|window| window == END.as_bytes()) {
        let (head, body) = bytes.split_at(end + END.len());
        let header = read_header(&mut text::lines(&text::decode(head)))?;
        if header.encoding != Encoding::Ascii {
            let line_end = if head.contains(&b'\r') && body.starts_with(b"\r\n") { 2 } else { 1 };
            return read_binary(&header, body.get(line_end..).unwrap_or_default());
        }
    }
    let text = text::decode(bytes);
    let mut lines = text::lines(&text);
    let header = read_header(&mut lines)?;
    ensure!(
        header.encoding == Encoding::Ascii,
        "this binary file was damaged by saving it as text"
    );
    let mesh = read_elements(&header, |definition| {
        lines.next().map(|line| line.parse(|| read_line(line, definition))).transpose()
    })?;
    if let Some(Line { number, .. }) = lines.next() {
        bail!("line {number}: the file holds more elements than its header promises");
    }
    Ok(mesh)
}

fn read_header<'a>(lines: &mut impl Iterator<Item = Line<'a>>) -> Result<Header> {
    let (parser, mut tidy) = (Parser::<Element>::new(), String::new());
    while !tidy.ends_with("end_header\n") {
        let line = lines.next().context("the file ends before end_header")?;
        let fields = line.fields().collect::<Vec<_>>().join(" ");
        ensure!(
            parser.read_header_line(&fields).is_ok(),
            "line {}: {} is no line of a PLY header",
            line.number,
            quoted(line.text)
        );
        tidy.extend([&fields, "\n"]);
    }
    parser.read_ply_header(&mut tidy.as_bytes()).map_err(|error| {
        anyhow!("in the PLY header: {}", error.to_string().lines().next().unwrap_or_default())
    })
}

fn read_binary(header: &Header, mut body: &[u8]) -> Result<Mesh> {
    let parser = Parser::<Element>::new();
    let mesh = read_elements(header, |definition| {
        let element = if header.encoding == Encoding::BinaryBigEndian {
            parser.read_big_endian_element(&mut body, definition)
        } else {
            parser.read_little_endian_element(&mut body, definition)
        };
        match element {
            Err(_) if body.is_empty() => Ok(None),
            element => Ok(Some(element?)),
        }
    })?;
    let extra = body.trim_ascii().len();
    ensure!(extra == 0, "the file holds {extra} bytes more than its header promises");
    Ok(mesh)
}

/// Gathers the mesh from `next`, which gives `None` at the end of the file.
fn read_elements(
    header: &Header,
    mut next: impl FnMut(&ElementDef) -> Result<Option<Element>>,
) -> Result<Mesh> {
    let mut mesh = Mesh::new(0);
    for definition in header.elements.values() {
        let ElementDef { name, count, properties } = definition;
        let has = |property: &str| *count == 0 || properties.contains_key(property);
        match name.as_str() {
            "vertex" => ensure!(has("x") && has("y"), "the vertices have no properties x and y"),
            "face" => ensure!(CORNERS.into_iter().any(has), "the faces have no vertex_indices"),
            "tristrips" => bail!("triangle strips are not read; save the mesh with plain faces"),
            _ if properties.is_empty() => continue,
            _ => {}
        }
        for index in 0..*count {
            let Some(element) = next(definition).with_context(|| format!("{name} {index}"))? else {
                bail!("the file ends at {name} {index}, but its header promises {count}");
            };
            if name == "vertex" {
                mesh.points.push(element.point);
            } else if name == "face" {
                mesh.indices.extend(
                    element.corners.with_context(|| {
                        format!("face {index} is no list of whole numbers from 0")
                    })?,
                );
                mesh.close_face();
            }
        }
    }
    Ok(mesh)
}

fn read_line(line: Line<'_>, definition: &ElementDef) -> Result<Element> {
    let (mut element, mut fields) = (Element::default(), line.fields());
    for (name, property) in &definition.properties {
        let mut next = || fields.next().with_context(|| format!("the line ends within {name}"));
        let first = next()?;
        if let PropertyType::List(..) = property.data_type {
            let items = (0..whole(first)?).map(|_| next()).collect::<Result<Vec<_>>>()?;
            if CORNERS.contains(&name.as_str()) {
                element.corners = Some(items.into_iter().map(whole).collect::<Result<_>>()?);
            }
        } else if let Some(axis) = AXES.iter().position(|axis| axis == name) {
            element.point[axis] = real(first)?;
        }
    }
    if fields.next().is_some() {
        line.check_commas()?;
        bail!("the line holds more values than the header lists");
    }
    Ok(element)
}
