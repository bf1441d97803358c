//! OBJ. Coordinates are written without loss.

use std::io::{self, Write};

use multicurve::Polylines;

use super::{
    NewMesh,
    carry::{Carried, Corners, GREY},
};
use crate::{print::Spaced, read::attributes::NO_VALUE};

pub fn write(
    mesh: &NewMesh<'_>,
    carried: &Carried<'_>,
    notice: &dyn Fn(&str),
    out: &mut dyn Write,
) -> io::Result<()> {
    carried.old.libraries.iter().try_for_each(|name| writeln!(out, "mtllib {name}"))?;
    writeln!(out, "o mesh")?;
    let colours = carried.colours.as_ref().map(|it| it.one_each(mesh, ("colours", GREY), notice));
    for (vertex, point) in mesh.points.iter().enumerate() {
        match &colours {
            Some(all) => {
                writeln!(out, "v {} {}", Spaced(point), Spaced(all[vertex].truncate().to_array()))
            }
            None => writeln!(out, "v {}", Spaced(point)),
        }?;
    }
    for (record, width, corners) in [("vt", 2, &carried.texture), ("vn", 3, &carried.normals)] {
        for value in corners.iter().flat_map(|corners| &corners.values) {
            writeln!(out, "{record} {}", Spaced(&value.to_array()[..width]))?;
        }
    }

    let (mut patch, mut material) = (None, None);
    for (face, corners) in mesh.ranges().enumerate() {
        if let Some(new) = mesh.patches.get(face).filter(|&new| patch.replace(new) != Some(new)) {
            writeln!(out, "g patch_{new}")?;
        }
        if let Some(new) = carried.material(face).filter(|&new| material.replace(new) != Some(new))
        {
            writeln!(out, "usemtl {new}")?;
        }
        // A face has a value at each of its corners, or at none.
        let is_whole = |all: &&Corners| !all.indices[corners.clone()].contains(&NO_VALUE);
        let [texture, normals] =
            [&carried.texture, &carried.normals].map(|all| all.as_ref().filter(is_whole));
        write!(out, "f")?;
        for corner in corners.clone() {
            write!(out, " {}", mesh.faces.steps()[corner] + 1)?;
            let number = |all: &Corners| all.indices[corner] + 1;
            match (texture.map(number), normals.map(number)) {
                (Some(texture), Some(normal)) => write!(out, "/{texture}/{normal}"),
                (Some(texture), None) => write!(out, "/{texture}"),
                (None, Some(normal)) => write!(out, "//{normal}"),
                (None, None) => Ok(()),
            }?;
        }
        writeln!(out)?;
    }

    for (lists, is_closed) in [(mesh.lines, true), (mesh.lines.arcs(), false)] {
        for (index, list) in lists.iter().enumerate() {
            write_name(index, is_closed, out)?;
            write_record(list.iter().map(|&vertex| vertex as usize), is_closed, out)?;
        }
    }
    Ok(())
}

/// Polylines with vertices of their own, after `before` others.
pub fn write_polylines(
    lines: &Polylines,
    mut before: usize,
    out: &mut dyn Write,
) -> io::Result<()> {
    for (index, line) in lines.curves().enumerate().chain(lines.arcs().enumerate()) {
        write_name(index, line.closed, out)?;
        line.points.iter().try_for_each(|point| writeln!(out, "v {}", Spaced(point)))?;
        write_record(before..before + line.points.len(), line.closed, out)?;
        before += line.points.len();
    }
    Ok(())
}

fn write_name(index: usize, is_closed: bool, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "o {}_{index}", if is_closed { "curve" } else { "arc" })
}

/// The `l` record of some vertices that count from 0, unless there are none.
fn write_record(
    vertices: impl Iterator<Item = usize> + Clone,
    is_closed: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let Some(first) = vertices.clone().next() else { return Ok(()) };
    writeln!(out, "l {}", Spaced(vertices.chain(is_closed.then_some(first)).map(|it| it + 1)))
}
