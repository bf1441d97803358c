//! From walks to geodesics with the fewest crossings.
//!
//! A minimal drawing along edges decides which way each curve goes, and straightening does the rest.
//! That drawing need only be roughly the shortest. So on a large mesh it is sought on a coarse map of
//! the same surface, each of whose vertices stands for a small tree of the mesh's.

use super::{Mesh, drawn::Gap, surface_on_heap, walks::MeshSurface};
use crate::base::{boxed::Boxed, error::Error, lists::Lists};
use crate::geometry::Polylines;
use crate::shorten::Coarse;
use crate::{Curves, Drawing, Ends, Surface, Workspace};

/// A map with at least this many vertices is searched on a coarse one.
const LARGE: usize = 1 << 13;
/// The coarse map has about `CELLS` vertices, each of which stands for about `LEAST_CELL` or more
/// of the mesh's.
const CELLS: usize = 1 << 11;
const LEAST_CELL: usize = 8;

/// A coarse map, its surface, and the closed curves and the arcs on that.
struct OnCoarse<'a> {
    coarse: Coarse<'a>,
    surface: Boxed<Surface>,
    walks: [Lists<u32>; 2],
}

impl Mesh {
    /// [`Traced::untangle`](crate::Traced::untangle) for any walks on `surface`: that of the mesh,
    /// pinned or not, or its dual.
    ///
    /// # Errors
    ///
    /// Those of [`Self::straighten`].
    ///
    /// ```
    /// use multicurve::{Mesh, MeshOptions, Workspace};
    ///
    /// // A tube of three squares.
    /// let workspace = &mut Workspace::new();
    /// let points = [0.0, 1.0].map(|z| [[0.0, 0.0, z], [4.0, 0.0, z], [0.0, 3.0, z]]).concat();
    /// let (indices, offsets) = ([0, 1, 4, 3, 1, 2, 5, 4, 2, 0, 3, 5], [0, 4, 8, 12]);
    /// let tube = Mesh::new(workspace, &points, &indices, &offsets, MeshOptions::new())?;
    /// let basis = tube.surface().homology_basis(workspace)?;
    /// let drawn = tube.untangle(workspace, tube.surface(), basis.as_curves(), Some(0.0))?;
    /// assert!((drawn.get(0).unwrap().length - 12.0).abs() < 1e-12);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn untangle(
        &self,
        workspace: &mut Workspace,
        surface: &Surface,
        curves: Curves<'_>,
        gap: Option<f64>,
    ) -> Result<Polylines, Error> {
        let (view, gap) = (MeshSurface::new(self, workspace, surface)?, self.gap_or_default(gap)?);
        surface.map.check_with_arcs(curves)?;
        workspace.as_one(|workspace| {
            let weights = self.weights_on(workspace, surface)?;
            view.untangle(workspace, surface, curves, &weights, gap)
        })
    }
}

impl<'a> MeshSurface<'a> {
    /// Untangles valid walks. The steps are kept out of line, so that their frames are not on the
    /// stack together.
    pub fn untangle(
        self,
        workspace: &mut Workspace,
        surface: &Surface,
        walks: Curves<'_>,
        weights: &'a [u32],
        gap: Gap,
    ) -> Result<Polylines, Error> {
        let coarse = self.coarse(workspace, walks, weights)?;
        let (surface, walks, weights) = match coarse.as_deref() {
            Some(OnCoarse { coarse, surface, walks: [curves, arcs] }) => {
                let walks = curves.as_curves().with_arcs(arcs.as_curves(), walks.ends());
                (&**surface, walks, &coarse.weights[..])
            }
            None => (surface, walks, weights),
        };
        let drawing = surface.weighted_short_minimal_position(workspace, walks, weights)?;
        self.straighten_coarse(workspace, coarse, &drawing, gap)
    }

    /// The walks on a coarse map, unless this one is small.
    #[inline(never)]
    fn coarse(
        self,
        workspace: &mut Workspace,
        walks: Curves<'_>,
        weights: &'a [u32],
    ) -> Result<Option<Boxed<OnCoarse<'a>>>, Error> {
        let vertices = self.map.leaving.len();
        if vertices < LARGE {
            return Ok(None);
        }
        workspace.run(|budget, _| {
            let size = (vertices / CELLS).max(LEAST_CELL);
            let (coarse, small) = Coarse::new(budget, self.map, weights, size)?;
            let walks = coarse.contract(budget, walks)?;
            let surface = surface_on_heap(budget, small)?;
            Ok(Some(budget.boxed(OnCoarse { coarse, surface, walks })?))
        })
    }

    /// Straightens a drawing that is on the `coarse` map, or on this one if there is none.
    #[inline(never)]
    fn straighten_coarse(
        self,
        workspace: &mut Workspace,
        coarse: Option<Boxed<OnCoarse<'_>>>,
        drawing: &Drawing,
        gap: Gap,
    ) -> Result<Polylines, Error> {
        let expand = |on: Boxed<OnCoarse<'_>>| {
            workspace.run(|budget, _| Ok(on.coarse.expand(budget, drawing.all())?))
        };
        let expanded = coarse.map(expand).transpose()?;
        let walks = expanded.as_ref().map_or(drawing.all(), |[curves, arcs]| {
            curves.as_curves().with_arcs(arcs.as_curves(), Ends::Fixed)
        });
        workspace.run(|budget, _| self.straighten(budget, walks, drawing.crossings(), gap))
    }
}
