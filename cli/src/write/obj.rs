//! A mesh and the polylines of a drawing, as OBJ.

use std::io::{self, Write};

use multicurve::Polylines;

use crate::{print::Spaced, read::Mesh};

/// The mesh keeps its vertices and polygons, in order. Coordinates are written without loss.
pub fn write(mesh: &Mesh, polylines: &Polylines, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "# crossings: {}\no mesh", polylines.crossings())?;
    mesh.points.iter().try_for_each(|point| writeln!(out, "v {}", Spaced(point.to_array())))?;
    for face in mesh.faces() {
        writeln!(out, "f {}", Spaced(face.iter().map(|vertex| vertex - mesh.first_number + 1)))?;
    }
    let mut first = mesh.points.len() + 1;
    for (index, line) in polylines.curves().enumerate().chain(polylines.arcs().enumerate()) {
        writeln!(out, "o {}_{index}", if line.closed { "curve" } else { "arc" })?;
        line.points.iter().try_for_each(|point| writeln!(out, "v {}", Spaced(point)))?;
        let numbers = first..first + line.points.len();
        if !numbers.is_empty() {
            writeln!(out, "l {}", Spaced(numbers.clone().chain(line.closed.then_some(first))))?;
        }
        first = numbers.end;
    }
    Ok(())
}
