//! OFF as text. Coordinates are written without loss.

use std::io::{self, Write};

use glam::DVec4;

use super::{
    NewMesh,
    carry::{Carried, Corners, GREY, bytes},
};
use crate::print::Spaced;

pub fn write(
    mesh: &NewMesh<'_>,
    carried: &Carried<'_>,
    notice: &dyn Fn(&str),
    out: &mut dyn Write,
) -> io::Result<()> {
    let each = |all: &Option<Corners>, kind| all.as_ref().map(|it| it.one_each(mesh, kind, notice));
    let texture = each(&carried.texture, ("texture coordinates", DVec4::ZERO));
    let colours = each(&carried.colours, ("colours", GREY));
    let normals = each(&carried.normals, ("normals", DVec4::Z));
    for (prefix, values) in [("ST", &texture), ("C", &colours), ("N", &normals)] {
        write!(out, "{}", if values.is_some() { prefix } else { "" })?;
    }
    writeln!(out, "OFF\n{} {} 0", mesh.points.len(), mesh.faces.len())?;
    for (vertex, point) in mesh.points.iter().enumerate() {
        write!(out, "{}", Spaced(point))?;
        if let Some(normals) = &normals {
            write!(out, " {}", Spaced(normals[vertex].truncate().to_array()))?;
        }
        if let Some(colours) = &colours {
            write!(out, " {}", Spaced(bytes(colours[vertex])))?;
        }
        if let Some(texture) = &texture {
            write!(out, " {} {}", texture[vertex].x, texture[vertex].y)?;
        }
        writeln!(out)?;
    }
    for (face, vertices) in mesh.faces.iter().enumerate() {
        write!(out, "{} {}", vertices.len(), Spaced(vertices))?;
        if carried.has_face_colours() {
            write!(out, " {}", Spaced(bytes(carried.face_colour(face))))?;
        }
        writeln!(out)?;
    }
    Ok(())
}
