//! Curves that have been read on a mesh.

use alloc::vec::Vec;

use super::{Mesh, walks::MeshSurface};
use crate::base::{boxed::Boxed, error::Error, lists::Lists};
use crate::geometry::Polylines;
use crate::{Curves, Ends, Surface, Workspace};

/// Closed curves and arcs on a [`Mesh`], as walks along edges. See [`Mesh::trace`].
///
/// Every query takes [`curves`](Self::curves) on [`surface`](Self::surface), and goes by real lengths
/// with [`weights`](Self::weights).
///
/// ```
/// use multicurve::{Mesh, MeshOptions, Route, TraceOptions, Workspace};
///
/// let workspace = &mut Workspace::new();
/// let points = [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [4.0, 3.0, 0.0], [0.0, 3.0, 0.0]];
/// let mesh = Mesh::new(workspace, &points, &[0, 1, 2, 0, 2, 3], &[0, 3, 6], MeshOptions::new())?;
/// let traced = mesh.trace(workspace, &[], &[Route::Vertices(&[0, 1, 2])], TraceOptions::new())?;
/// assert_eq!(traced.surface().intersection_number(workspace, traced.curves())?, 0);
/// assert_eq!(traced.weights(), mesh.weights());
/// for drawing in [traced.short_minimal_position(workspace)?, traced.shortest_minimal_position(workspace)?] {
///     let arc = drawing.arcs().steps();
///     assert_eq!(traced.mesh().length(&arc[1..arc.len() - 1]), 5.0);
/// }
/// # Ok::<(), multicurve::Error>(())
/// ```
#[derive(Debug)]
pub struct Traced<'a> {
    pub(super) given: &'a Mesh,
    /// A copy of that mesh with a vertex at each end of an arc, unless it has them all.
    pub(super) refined: Option<Boxed<Mesh>>,
    /// The surface with the pins, unless there are none.
    pub(super) pinned: Option<Boxed<Surface>>,
    /// The weights of the surface with pins.
    pub(super) weights: Vec<u32>,
    pub(super) curves: Lists<u32>,
    pub(super) arcs: Lists<u32>,
    pub(super) ends: Ends,
}

impl Traced<'_> {
    /// The mesh that the walks are on. It is the one that traced them, unless an arc ends where that
    /// has no vertex. It is then a copy in triangles, with more vertices numbered after the others.
    pub fn mesh(&self) -> &Mesh {
        self.refined.as_deref().unwrap_or(self.given)
    }

    /// The surface of that mesh, with the [pins](Surface::pin).
    pub fn surface(&self) -> &Surface {
        self.pinned.as_deref().unwrap_or(&self.mesh().surface)
    }

    /// The closed curves, with the arcs.
    pub fn curves(&self) -> Curves<'_> {
        self.curves.as_curves().with_arcs(self.arcs.as_curves(), self.ends)
    }

    /// The same, as C takes them.
    #[cfg(feature = "ffi")]
    pub(crate) fn lists(&self) -> [&Lists<u32>; 2] {
        [&self.curves, &self.arcs]
    }

    /// A weight for each edge of the surface, in proportion to its length.
    pub fn weights(&self) -> &[u32] {
        if self.pinned.is_none() { &self.mesh().weights } else { &self.weights }
    }

    /// Draws the curves as geodesics that together have the fewest crossings: their
    /// [short drawing](Self::short_minimal_position), [straightened](Mesh::straighten). On a large mesh
    /// that drawing keeps to a sparse network of the edges, which is far quicker to search.
    ///
    /// # Errors
    ///
    /// Those of [`Mesh::straighten`].
    ///
    /// ```
    /// use multicurve::{Mesh, MeshOptions, Route, TraceOptions, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let points = [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [4.0, 3.0, 0.0], [0.0, 3.0, 0.0]];
    /// let mesh = Mesh::new(workspace, &points, &[0, 1, 2, 3], &[0, 4], MeshOptions::new())?;
    /// let arcs = [Route::Vertices(&[0, 1, 2]), Route::Vertices(&[1, 2, 3])];
    /// let traced = mesh.trace(workspace, &[], &arcs, TraceOptions::new())?;
    ///
    /// let drawn = traced.untangle(workspace, Some(0.0))?;
    /// assert!(drawn.arcs().all(|arc| (arc.length - 5.0).abs() < 1e-12));
    /// assert_eq!(drawn.crossings(), 1);
    /// let [x, y, _] = drawn.crossing_points(workspace)?[0].point;
    /// assert!((x - 2.0).abs() + (y - 1.5).abs() < 1e-12);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn untangle(
        &self,
        workspace: &mut Workspace,
        gap: Option<f64>,
    ) -> Result<Polylines, Error> {
        let (gap, surface) = (self.given.gap_or_default(gap)?, self.surface());
        let view = MeshSurface { mesh: self.mesh(), map: &surface.map, across: false };
        workspace.as_one(|workspace| {
            let mut drawn =
                view.untangle(workspace, surface, self.curves(), self.weights(), gap)?;
            if self.refined.is_some() {
                workspace.run(|budget, _| Ok(self.given.find_edges(budget, &mut drawn)?))?;
            }
            Ok(drawn)
        })
    }
}
