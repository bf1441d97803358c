//! PLY, text and binary: `x`, `y` and `z` of each vertex, and the vertices of each face or strip.

mod header;
mod values;

use anyhow::{Context, Result, bail, ensure};
use glam::DVec3;

use super::{Mesh, mesh::scanner::Scanner};
use header::{Element, Encoding, Property, Role};
use values::{Binary, Values};

/// What ends a strip: −1, or all ones where the type has no sign.
const RESTART: [i64; 2] = [-1, u32::MAX as i64];

/// What is kept of one element.
#[derive(Default)]
struct Item {
    point: DVec3,
    corners: Vec<i64>,
}

pub fn read(bytes: &[u8]) -> Result<Mesh> {
    let mut scanner = Scanner::new(bytes);
    let (encoding, elements) = header::read(&mut scanner)?;
    let Encoding::Binary { big_endian } = encoding else {
        return read_elements(&elements, scanner);
    };
    read_elements(&elements, Binary { bytes: scanner.binary_rest(bytes)?, big_endian })
}

fn read_elements(elements: &[Element], mut values: impl Values) -> Result<Mesh> {
    let (mut mesh, mut item) = (Mesh::new(0), Item::default());
    for element in elements.iter().filter(|element| element.count > 0) {
        let Element { name, count, properties, .. } = element;
        match name.as_str() {
            "vertex" => ensure!(
                element.has(Role::Axis(0)) && element.has(Role::Axis(1)),
                "the vertices have no properties x and y"
            ),
            "face" | "tristrips" => {
                ensure!(element.has(Role::Corners), "the faces have no list vertex_indices")
            }
            _ if properties.is_empty() => continue,
            _ => {}
        }
        for index in 0..*count {
            let read = item.read(properties, &mut values).map_err(|error| values.locate(error));
            if !read.with_context(|| format!("{name} {index}"))? {
                bail!("the file ends at {name} {index}, but its header promises {count}");
            }
            match name.as_str() {
                "vertex" => {
                    mesh.points.push(item.point);
                    Ok(())
                }
                "face" => push_face(&item.corners, &mut mesh),
                "tristrips" => push_strips(&item.corners, &mut mesh),
                _ => Ok(()),
            }
            .map_err(|error| values.locate(error).context(format!("{name} {index}")))?;
        }
    }
    values.end()?;
    Ok(mesh)
}

impl Item {
    /// Reads the next element over this one. Returns whether the file held all of it.
    fn read(&mut self, properties: &[Property], values: &mut impl Values) -> Result<bool> {
        if !values.start() {
            return Ok(false);
        }
        for property in properties {
            let read = self.read_property(property, values);
            if !read.with_context(|| format!("property {}", property.name))? {
                return Ok(false);
            }
        }
        values.finish().map(|()| true)
    }

    fn read_property(&mut self, property: &Property, values: &mut impl Values) -> Result<bool> {
        let length = property.length.as_ref().map_or(Ok(Some(1)), |of| values.whole(of))?;
        let Some(length) = length else { return Ok(false) };
        ensure!(length >= 0, "a list cannot have {length} values");
        if property.role == Role::Corners {
            self.corners.clear();
        }
        for _ in 0..length {
            let of = &property.value;
            let was_read = match property.role {
                Role::Axis(axis) => {
                    values.real(of)?.map(|value| self.point[axis] = value).is_some()
                }
                Role::Corners => values.whole(of)?.map(|value| self.corners.push(value)).is_some(),
                Role::Skipped => values.skip(of)?,
            };
            if !was_read {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

fn push_face(corners: &[i64], mesh: &mut Mesh) -> Result<()> {
    for &corner in corners {
        let vertex = u32::try_from(corner).ok();
        mesh.indices.push(vertex.with_context(|| format!("there is no vertex {corner}"))?);
    }
    mesh.close_face();
    Ok(())
}

/// Each three successive vertices of a strip are a triangle, and every other one is wound backwards.
/// Those that repeat a vertex only serve to turn or join strips, and are no faces.
fn push_strips(corners: &[i64], mesh: &mut Mesh) -> Result<()> {
    for strip in corners.split(|corner| RESTART.contains(corner)) {
        for (index, window) in strip.windows(3).enumerate() {
            let [a, b, c] = [window[index % 2], window[1 - index % 2], window[2]];
            if a != b && b != c && c != a {
                push_face(&[a, b, c], mesh)?;
            }
        }
    }
    Ok(())
}
