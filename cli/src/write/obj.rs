//! A mesh and the polylines of a drawing, as OBJ.

use std::io::{self, Write};

use crate::{geometry::Polylines, print::Spaced, read::Mesh};

/// The mesh keeps its vertices and polygons, in order. Coordinates are written without loss.
pub fn write(
    mesh: &Mesh,
    polylines: &Polylines,
    crossings: u64,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "# crossings: {crossings}\no mesh")?;
    mesh.points.iter().try_for_each(|point| writeln!(out, "v {}", Spaced(point.to_array())))?;
    for face in mesh.faces() {
        writeln!(out, "f {}", Spaced(face.iter().map(|vertex| vertex - mesh.first_number + 1)))?;
    }
    let curves = polylines.curves().enumerate().map(|(index, range)| ("curve", index, range));
    let arcs = polylines.arcs().enumerate().map(|(index, range)| ("arc", index, range));
    for (noun, index, range) in curves.chain(arcs).filter(|(.., range)| !range.is_empty()) {
        writeln!(out, "o {noun}_{index}")?;
        for point in &polylines.points[range.clone()] {
            writeln!(out, "v {}", Spaced(point.to_array()))?;
        }
        let line = range.clone().chain((noun == "curve").then_some(range.start));
        writeln!(out, "l {}", Spaced(line.map(|index| mesh.points.len() + index + 1)))?;
    }
    Ok(())
}
