//! Binary PLY, with coordinates in double precision.

use std::io::{self, Write};

use glam::DVec4;

use super::{
    NewMesh,
    carry::{Carried, GREY, bytes},
};

const COLOUR: [&str; 4] = ["red", "green", "blue", "alpha"];

pub fn write(
    mesh: &NewMesh<'_>,
    carried: &Carried<'_>,
    notice: &dyn Fn(&str),
    out: &mut dyn Write,
) -> io::Result<()> {
    let normals =
        carried.normals.as_ref().map(|it| it.one_each(mesh, ("normals", DVec4::Z), notice));
    let colours = carried.colours.as_ref().map(|it| it.one_each(mesh, ("colours", GREY), notice));
    // Texture coordinates belong to the vertices if they can, and else to the faces, as in MeshLab.
    let (of_vertices, of_faces) = match carried.texture.as_ref().map(|it| it.by_vertex(mesh)) {
        Some((values, true)) => (Some(values), None),
        _ => (None, carried.texture.as_ref()),
    };
    // A list's length is one byte if it can be, since some readers take no other.
    let is_short = mesh.faces.iter().all(|face| 2 * face.len() <= u8::MAX.into());
    let (length, length_bytes) = if is_short { ("uchar", 1) } else { ("uint", 4) };

    let declare = |out: &mut dyn Write, is_there: bool, kind: &str, names: &[&str]| {
        names
            .iter()
            .filter(|_| is_there)
            .try_for_each(|name| writeln!(out, "property {kind} {name}"))
    };
    writeln!(out, "ply\nformat binary_little_endian 1.0\nelement vertex {}", mesh.points.len())?;
    declare(out, true, "double", &["x", "y", "z"])?;
    declare(out, normals.is_some(), "float", &["nx", "ny", "nz"])?;
    declare(out, of_vertices.is_some(), "float", &["s", "t"])?;
    declare(out, colours.is_some(), "uchar", &COLOUR)?;
    writeln!(out, "element face {}", mesh.faces.len())?;
    declare(out, true, &format!("list {length} int"), &["vertex_indices"])?;
    declare(out, of_faces.is_some(), &format!("list {length} float"), &["texcoord"])?;
    declare(out, carried.has_face_colours(), "uchar", &COLOUR)?;
    declare(out, !mesh.patches.is_empty(), "int", &["patch"])?;
    writeln!(out, "end_header")?;

    let floats = |value: DVec4, count| {
        value.as_vec4().to_array().into_iter().take(count).flat_map(f32::to_le_bytes)
    };
    let count = |count: usize| (count as u32).to_le_bytes().into_iter().take(length_bytes);
    let mut record = Vec::new();
    for (vertex, point) in mesh.points.iter().enumerate() {
        record.clear();
        record.extend(point.iter().flat_map(|x| x.to_le_bytes()));
        record.extend(normals.iter().flat_map(|all| floats(all[vertex], 3)));
        record
            .extend(of_vertices.iter().flat_map(|all| floats(all[vertex].unwrap_or_default(), 2)));
        record.extend(colours.iter().flat_map(|all| bytes(all[vertex])));
        out.write_all(&record)?;
    }
    for (face, (vertices, corners)) in mesh.faces.iter().zip(mesh.ranges()).enumerate() {
        record.clear();
        record.extend(count(vertices.len()).chain(vertices.iter().flat_map(|it| it.to_le_bytes())));
        if let Some(texture) = of_faces {
            record.extend(count(2 * vertices.len()));
            record.extend(corners.flat_map(|it| floats(texture.at(it).unwrap_or_default(), 2)));
        }
        if carried.has_face_colours() {
            record.extend(bytes(carried.face_colour(face)));
        }
        record.extend(mesh.patches.get(face).into_iter().flat_map(|patch| patch.to_le_bytes()));
        out.write_all(&record)?;
    }
    Ok(())
}
