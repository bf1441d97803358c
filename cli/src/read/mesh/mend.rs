//! The surface of a mesh, with the repairs that need no asking and those that were asked for.

use anyhow::{Result, anyhow};
use multicurve::{ErrorKind, MeshOptions, Surface, Workspace};

use super::{
    Mesh,
    seams::{Borders, Weld},
};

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
        let borders = Borders::new(self, &surface);
        let repeats = borders.repeats;
        if repeats == 0 {
            return Ok(surface);
        }
        // A crack has two sides. More are joined only on request, as they will have to be parted.
        let is_crack = self.is_soup && !repairs.weld;
        let Weld { numbers, count, widest } = borders.weld(if is_crack { 2 } else { usize::MAX });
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
            self.notices.push(format!(
                "closed cracks up to {widest:.1e} wide, which is within the rounding error of the file"
            ));
        }
        // The pieces of a polyline are chained by their numbers.
        for vertex in self.polylines.iter_mut().flat_map(|(_, vertices)| vertices) {
            *vertex = numbers.get((*vertex - self.first_number) as usize).map_or(*vertex, |&to| to);
        }
        self.prepare(workspace, repairs, numbers)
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
        let surface = surface.map_err(|error| {
            let once_welded = if weld.is_empty() { "" } else { "with its borders welded, " };
            match error.kind() {
                ErrorKind::NonManifold => anyhow!("{once_welded}{error}: add --repair"),
                ErrorKind::NonOrientable => anyhow!("{once_welded}{error}"),
                _ => error.into(),
            }
        })?;
        anyhow::ensure!(!surface.next().is_empty(), "every face is collapsed to a line or a point");
        (self.weld, self.options) = (weld, options);
        Ok(surface)
    }
}
