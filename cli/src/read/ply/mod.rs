//! PLY, text and binary: the point of each vertex, the vertices of each face or strip, and attributes.

mod header;
mod values;

use anyhow::{Context, Result, bail, ensure};
use glam::{DVec3, DVec4};

use super::{
    Mesh, Reading,
    attributes::{NO_ALPHA, padded},
    mesh::scanner::Scanner,
};
use header::{Element, Encoding, Property, Role};
use values::{Binary, Values};

/// What ends a strip: −1, or all ones where the type has no sign.
const RESTART: [i64; 2] = [-1, u32::MAX as i64];

/// What is kept of one element.
#[derive(Default)]
struct Item {
    point: DVec3,
    corners: Vec<i64>,
    normal: DVec4,
    texture: DVec4,
    colour: DVec4,
    corner_texture: Vec<f64>,
}

pub fn read(bytes: &[u8], reading: Reading<'_>) -> Result<Mesh> {
    let (mut scanner, mut mesh) =
        (Scanner::new(bytes), Mesh::new(0).with_attributes(reading.attributes));
    let (encoding, elements) = header::read(&mut scanner, mesh.attributes.as_deref_mut())?;
    let Encoding::Binary { big_endian } = encoding else {
        return read_elements(&elements, scanner, mesh);
    };
    read_elements(&elements, Binary { bytes: scanner.binary_rest(bytes)?, big_endian }, mesh)
}

fn read_elements(elements: &[Element], mut values: impl Values, mut mesh: Mesh) -> Result<Mesh> {
    for element in elements.iter().filter(|element| element.count > 0) {
        let Element { name, count, properties, .. } = element;
        let mut item = Item { colour: NO_ALPHA * DVec4::W, ..Item::default() };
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
            item.keep_attributes(element, &mut mesh);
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
        match property.role {
            Role::Corners => self.corners.clear(),
            Role::CornerTexture => self.corner_texture.clear(),
            _ => {}
        }
        for _ in 0..length {
            let of = &property.value;
            let was_read = match property.role {
                Role::Corners => values.whole(of)?.map(|value| self.corners.push(value)).is_some(),
                Role::Skipped => values.skip(of)?,
                _ => values.real(of)?.map(|value| self.set(property, value)).is_some(),
            };
            if !was_read {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn set(&mut self, property: &Property, value: f64) {
        match property.role {
            Role::Axis(axis) => self.point[axis] = value,
            Role::Normal(axis) => self.normal[axis] = value,
            Role::Texture(axis) => self.texture[axis] = value,
            Role::Colour(part) => self.colour[part] = value / property.value.full_colour(),
            Role::CornerTexture => self.corner_texture.push(value),
            Role::Corners | Role::Skipped => {}
        }
    }

    /// Gives the attributes of this element to a mesh that is about to get the element itself.
    fn keep_attributes(&self, element: &Element, mesh: &mut Mesh) {
        let Some(attributes) = &mut mesh.attributes else { return };
        let has = |role: fn(usize) -> Role, count| (0..count).all(|part| element.has(role(part)));
        if element.name == "vertex" {
            for (channel, value, is_there) in [
                (&mut attributes.normals, self.normal, has(Role::Normal, 3)),
                (&mut attributes.texture, self.texture, has(Role::Texture, 2)),
                (&mut attributes.colours, self.colour, has(Role::Colour, 3)),
            ] {
                if is_there {
                    channel.set_vertex(mesh.points.len(), value);
                }
            }
        } else if has(Role::Colour, 3) {
            attributes.set_face_colour(mesh.offsets.len() - 1, self.colour);
        }
        if self.corner_texture.len() == 2 * self.corners.len() {
            for (corner, pair) in (mesh.indices.len()..).zip(self.corner_texture.chunks(2)) {
                attributes.texture.push_corner(corner, padded(pair));
            }
        }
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
