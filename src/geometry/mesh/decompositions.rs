//! Systems of geodesics that take a mesh apart.

use super::Mesh;
use crate::api::System;
use crate::geometry::Polylines;
use crate::{Error, Workspace};

/// Each of these is the query of that name on the [`surface`](Self::surface), by the lengths of edges.
/// Its curves are then made geodesics, which keep a `gap` as for [`Self::straighten`].
///
/// ```
/// use multicurve::{Mesh, MeshOptions, Workspace};
///
/// // A ring with a triangle for its section.
/// let workspace = &mut Workspace::new();
/// let section = |[x, y]: [f64; 2]| [[x, y, 0.0], [2.0 * x, 2.0 * y, 0.0], [x, y, 1.0]];
/// let points = [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]].map(section).concat();
/// let square = |at: u32| [at, at / 3 * 3 + (at + 1) % 3].map(|first| [first, (first + 3) % 12]);
/// let indices: Vec<u32> = (0..12).map(square).flat_map(|[[a, b], [d, c]]| [a, b, c, d]).collect();
/// let offsets: Vec<usize> = (0..=48).step_by(4).collect();
/// let ring = Mesh::new(workspace, &points, &indices, &offsets, MeshOptions::new())?;
///
/// let basis = ring.symplectic_basis(workspace, None)?;
/// assert_eq!((basis.curves().len(), basis.crossings()), (2, 1));
/// assert_eq!(ring.pants_decomposition(workspace, None)?.curves().len(), 1);
/// # Ok::<(), multicurve::Error>(())
/// ```
impl Mesh {
    /// Short disjoint geodesics that cut the mesh into spheres with three holes.
    ///
    /// # Errors
    ///
    /// Those of [`Self::straighten`].
    pub fn pants_decomposition(
        &self,
        workspace: &mut Workspace,
        gap: Option<f64>,
    ) -> Result<Polylines, Error> {
        self.draw_system(workspace, System::Pants, gap)
    }

    /// Short geodesics a₁, b₁, a₂, b₂, …, two for each handle, in which aᵢ crosses bᵢ once and nothing
    /// else crosses.
    ///
    /// # Errors
    ///
    /// Those of [`Self::straighten`].
    pub fn symplectic_basis(
        &self,
        workspace: &mut Workspace,
        gap: Option<f64>,
    ) -> Result<Polylines, Error> {
        self.draw_system(workspace, System::Symplectic, gap)
    }

    fn draw_system(
        &self,
        workspace: &mut Workspace,
        system: System,
        gap: Option<f64>,
    ) -> Result<Polylines, Error> {
        self.gap_or_default(gap)?;
        workspace.as_one(|workspace| {
            let walks = self.surface.system(workspace, Some(&self.weights), system)?;
            self.untangle(workspace, &self.surface, walks.as_curves(), gap)
        })
    }
}
