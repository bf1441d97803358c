//! The surface of a mesh, with the repairs that need no asking and those that were asked for.

use anyhow::{Result, anyhow};
use multicurve::{ErrorKind, MeshOptions, Surface, Weld, WeldOptions, Workspace};

use super::Mesh;

/// The repairs that could change a mesh against its author's will.
#[derive(Clone, Copy, Debug, Default)]
pub struct Repairs {
    /// Whether to join borders that lie on each other.
    pub weld: bool,
    /// Whether to part the sheets at an edge with three or more faces.
    pub repair: bool,
}

impl Mesh {
    /// Prepares the surface of this mesh, and adds to its notices.
    pub fn surface(&mut self, workspace: &mut Workspace, repairs: Repairs) -> Result<Surface> {
        let surface = self.prepare(workspace, repairs, Vec::new())?;
        if surface.holes().is_empty() {
            return Ok(surface);
        }
        // A crack has two sides. More are joined only on request, as they will have to be parted.
        let is_crack = self.is_soup && !repairs.weld;
        let points: Vec<_> = self.points.iter().map(|point| point.to_array()).collect();
        let (indices, offsets) = (&self.indices, &self.offsets);
        let options = WeldOptions::new().junctions(!is_crack);
        let weld =
            match Weld::by_distance(workspace, &points, indices, offsets, self.options, options) {
                Ok(weld) => weld,
                // Welding would close a Möbius band, but nobody has asked for it.
                Err(error)
                    if error.kind() == ErrorKind::NonOrientable
                        && !(self.is_soup || repairs.weld) =>
                {
                    return Ok(surface);
                }
                Err(error) => return Err(explained(error, true)),
            };
        let (numbers, repeats) = (weld.numbers(), weld.coincident());
        if repeats == 0 {
            return Ok(surface);
        }
        let moved = (self.first_number..).zip(numbers).filter(|&(vertex, &to)| vertex != to);
        let count = moved.clone().count();
        if count == 0 || !(self.is_soup || repairs.weld) {
            let (vertices, advice) = (
                if repeats == 1 {
                    "vertex coincides with another"
                } else {
                    "vertices coincide with others"
                },
                match count {
                    1.. => {
                        ", as along texture seams; if the mesh is not meant to be open there, add --weld"
                    }
                    0 if is_crack => ", but no crack runs between them",
                    0 => ", but no edges do, so there is nothing to weld",
                },
            );
            self.notices.push(format!("{repeats} border {vertices}{advice}"));
            return Ok(surface);
        }
        drop(surface);
        if is_crack {
            let gaps = moved.map(|(vertex, &to)| self.point(vertex).distance(self.point(to)));
            let widest = gaps.fold(0.0, f64::max);
            self.notices.push(format!(
                "closed cracks up to {widest:.1e} wide, which is within the rounding error of the file"
            ));
        }
        // The pieces of a polyline are chained by their numbers.
        for vertex in self.polylines.iter_mut().flat_map(|(_, vertices)| vertices) {
            *vertex = numbers.get((*vertex - self.first_number) as usize).map_or(*vertex, |&to| to);
        }
        self.prepare(workspace, repairs, numbers.into())
    }

    /// The same surface as [`Self::surface`] gave, with its coordinates.
    pub fn geometry(&self, workspace: &mut Workspace) -> Result<multicurve::Mesh> {
        let points: Vec<_> = self.points.iter().map(|point| point.to_array()).collect();
        let Self { indices, offsets, weld, options, .. } = self;
        Ok(multicurve::Mesh::welded(workspace, &points, indices, offsets, weld, *options)?)
    }

    fn prepare(
        &mut self,
        workspace: &mut Workspace,
        repairs: Repairs,
        weld: Vec<u32>,
    ) -> Result<Surface> {
        let options = MeshOptions::new().first_number(self.first_number);
        let options = options.vertex_count(self.points.len().try_into()?);
        let options = options.clean(true).repair(repairs.repair);
        let surface =
            Surface::from_welded_faces(workspace, &self.indices, &self.offsets, &weld, options);
        let surface = surface.map_err(|error| explained(error, !weld.is_empty()))?;
        anyhow::ensure!(!surface.next().is_empty(), "every face is collapsed to a line or a point");
        (self.weld, self.options) = (weld, options);
        Ok(surface)
    }
}

fn explained(error: multicurve::Error, is_welded: bool) -> anyhow::Error {
    let once_welded = if is_welded { "with its borders welded, " } else { "" };
    match error.kind() {
        ErrorKind::NonManifold => anyhow!("{once_welded}{error}: add --repair"),
        ErrorKind::NonOrientable => anyhow!("{once_welded}{error}"),
        _ => error.into(),
    }
}
