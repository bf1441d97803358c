//! Curves that have been read on a mesh.

use alloc::vec::Vec;

use super::{Mesh, surface_on_heap, walks::MeshSurface};
use crate::base::{error::Error, lists::Lists};
use crate::geometry::Polylines;
use crate::shorten::Coarse;
use crate::{Curves, Drawing, Ends, Surface, Workspace};

/// A mesh of so many vertices is large, and is searched on a coarse map.
const LARGE: usize = 1 << 13;
/// A cell of that has one in so many of the vertices, and at least so many.
const CELLS: usize = 1 << 11;
const LEAST_CELL: usize = 8;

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
    /// These two hold at most one item, which is too large to be moved about on a small stack.
    pub(super) refined: Vec<Mesh>,
    pub(super) pinned: Vec<Surface>,
    /// Those of the surface with pins.
    pub(super) weights: Vec<u32>,
    pub(super) curves: Lists<u32>,
    pub(super) arcs: Lists<u32>,
    pub(super) ends: Ends,
}

impl Traced<'_> {
    /// The mesh that the walks are on. It is the one that traced them, unless an arc ends where that
    /// has no vertex. It is then a copy in triangles, with more vertices numbered after the others.
    pub fn mesh(&self) -> &Mesh {
        self.refined.first().unwrap_or(self.given)
    }

    /// The surface of that mesh, with the [pins](Surface::pin).
    pub fn surface(&self) -> &Surface {
        self.pinned.first().unwrap_or(&self.mesh().surface)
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
        if self.pinned.is_empty() { &self.mesh().weights } else { &self.weights }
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
        let (gap, map) = (self.given.gap_or_default(gap)?, &self.surface().map);
        // The steps are kept out of line, so that their frames are not on the stack together.
        workspace.as_one(|workspace| {
            let coarse =
                if map.leaving.len() < LARGE { Vec::new() } else { self.coarse(workspace)? };
            let (surface, walks, weights) = match coarse.first() {
                Some(OnCoarse { coarse, surface, walks: [curves, arcs] }) => {
                    let walks = curves.as_curves().with_arcs(arcs.as_curves(), self.ends);
                    (&surface[0], walks, &coarse.weights[..])
                }
                None => (self.surface(), self.curves(), self.weights()),
            };
            let drawing = surface.weighted_short_minimal_position(workspace, walks, weights)?;
            self.straighten(workspace, coarse, &drawing, gap)
        })
    }

    /// The walks on a coarse map, as one item on the heap.
    #[inline(never)]
    fn coarse(&self, workspace: &mut Workspace) -> Result<Vec<OnCoarse<'_>>, Error> {
        let map = &self.surface().map;
        let size = (map.leaving.len() / CELLS).max(LEAST_CELL);
        workspace.run(|budget, _| {
            let (coarse, small) = Coarse::new(budget, map, self.weights(), size)?;
            let (walks, mut one) = (coarse.contract(budget, self.curves())?, Vec::new());
            let surface = surface_on_heap(budget, small)?;
            budget.push(&mut one, OnCoarse { coarse, surface, walks })?;
            Ok(one)
        })
    }

    /// Straightens a drawing that is on the `coarse` map, or on the surface if there is none.
    #[inline(never)]
    fn straighten(
        &self,
        workspace: &mut Workspace,
        coarse: Vec<OnCoarse<'_>>,
        drawing: &Drawing,
        gap: f64,
    ) -> Result<Polylines, Error> {
        let expand = |on: &OnCoarse<'_>| {
            workspace.run(|budget, _| Ok(on.coarse.expand(budget, drawing.all())?))
        };
        let expanded = coarse.first().map(expand).transpose()?;
        drop(coarse);
        let walks = expanded.as_ref().map_or(drawing.all(), |[curves, arcs]| {
            curves.as_curves().with_arcs(arcs.as_curves(), Ends::Fixed)
        });
        let view = MeshSurface { mesh: self.mesh(), map: &self.surface().map, across: false };
        workspace.run(|budget, _| view.straighten(budget, walks, drawing.crossings(), gap))
    }
}

/// A coarse map, its one surface, and the closed curves and the arcs on that.
struct OnCoarse<'a> {
    coarse: Coarse<'a>,
    surface: Vec<Surface>,
    walks: [Lists<u32>; 2],
}
