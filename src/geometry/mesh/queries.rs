//! The queries that take weights, by real lengths.

use alloc::vec::Vec;

use super::{Mesh, Traced};
use crate::{CurveList, Curves, CycleKind, Drawing, Error, Workspace};

/// Each of these is the query of that name on the [`surface`](Self::surface), by the lengths of edges.
///
/// ```
/// use multicurve::{Curves, CycleKind::NonContractible, Mesh, MeshOptions, Workspace};
///
/// // A tube of three squares, which is narrower at the top.
/// let workspace = &mut Workspace::new();
/// let points = [2.0, 1.0].map(|r| [[0.0, 0.0, -r], [4.0 * r, 0.0, -r], [0.0, 3.0 * r, -r]]).concat();
/// let (indices, offsets) = ([0, 1, 4, 3, 1, 2, 5, 4, 2, 0, 3, 5], [0, 4, 8, 12]);
/// let tube = Mesh::new(workspace, &points, &indices, &offsets, MeshOptions::new())?;
///
/// let length = |steps: Option<Vec<u32>>| tube.length(&steps.unwrap());
/// assert_eq!(length(tube.shortest_cycle(workspace, NonContractible)?), 12.0);
/// assert_eq!(length(tube.shortest_loop(workspace, 0, NonContractible)?), 14.0);
/// assert_eq!(tube.length(tube.shortest_homology_basis(workspace)?.as_curves().steps()), 12.0);
/// assert_eq!(tube.length(tube.seams(workspace, &[])?.as_curves().steps()), 1.0);
/// let detour = tube.surface().paths_from_vertices(workspace, Curves::single(&[0, 1, 4, 3]))?;
/// let direct = tube.shortest_homotopic_paths(workspace, detour.as_curves())?;
/// assert_eq!(tube.length(direct.as_curves().steps()), 1.0);
/// # Ok::<(), multicurve::Error>(())
/// ```
impl Mesh {
    /// The shortest cycle of a kind, if there is one.
    ///
    /// # Errors
    ///
    /// Those of [`Surface::shortest_cycle`](crate::Surface::shortest_cycle).
    pub fn shortest_cycle(
        &self,
        workspace: &mut Workspace,
        kind: CycleKind,
    ) -> Result<Option<Vec<u32>>, Error> {
        self.surface.shortest_cycle(workspace, kind, Some(&self.weights))
    }

    /// The shortest closed walk from `base` that is homotopic to such a cycle.
    ///
    /// # Errors
    ///
    /// Those of [`Surface::shortest_loop`](crate::Surface::shortest_loop).
    pub fn shortest_loop(
        &self,
        workspace: &mut Workspace,
        base: u32,
        kind: CycleKind,
    ) -> Result<Option<Vec<u32>>, Error> {
        self.surface.shortest_loop(workspace, base, kind, Some(&self.weights))
    }

    /// The shortest basis of homology, with the smallest handles first.
    ///
    /// # Errors
    ///
    /// Those of [`Surface::shortest_homology_basis`](crate::Surface::shortest_homology_basis).
    pub fn shortest_homology_basis(&self, workspace: &mut Workspace) -> Result<CurveList, Error> {
        self.surface.shortest_homology_basis(workspace, Some(&self.weights))
    }

    /// The shortest path along edges that is homotopic to each of these.
    ///
    /// # Errors
    ///
    /// Those of [`Surface::shortest_homotopic_paths`](crate::Surface::shortest_homotopic_paths).
    pub fn shortest_homotopic_paths(
        &self,
        workspace: &mut Workspace,
        paths: Curves<'_>,
    ) -> Result<CurveList, Error> {
        self.surface.shortest_homotopic_paths(workspace, paths, Some(&self.weights))
    }

    /// Short seams along which each component opens into one disc.
    ///
    /// # Errors
    ///
    /// Those of [`Surface::seams`](crate::Surface::seams).
    pub fn seams(&self, workspace: &mut Workspace, through: &[u32]) -> Result<CurveList, Error> {
        self.surface.seams(workspace, through, Some(&self.weights))
    }
}

/// See [`Traced`] for an example.
impl Traced<'_> {
    /// A minimal drawing along edges that is short by their lengths.
    ///
    /// # Errors
    ///
    /// Those of [every query](crate::Surface#errors-of-queries).
    pub fn short_minimal_position(&self, workspace: &mut Workspace) -> Result<Drawing, Error> {
        self.surface().weighted_short_minimal_position(workspace, self.curves(), self.weights())
    }

    /// One in which each curve and arc is exactly the shortest of its class.
    ///
    /// # Errors
    ///
    /// Those of [every query](crate::Surface#errors-of-queries).
    pub fn shortest_minimal_position(&self, workspace: &mut Workspace) -> Result<Drawing, Error> {
        self.surface().shortest_minimal_position(workspace, self.curves(), Some(self.weights()))
    }
}
