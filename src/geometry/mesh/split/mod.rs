//! Makes curves into edges of a mesh.
//!
//! ```text
//! routes ──segments──▶ on a grid in each triangle ──noding──▶ no crossings ──embed──▶ edges
//!        ──snap──▶ few slivers ──assemble──▶ faces and patches
//! ```
//!
//! Floating point only puts the points on the [`grid`]. All that follows is decided in integers, so the
//! faces always tile the old ones, and rounding cannot tear a patch or join two.

mod assemble;
mod embed;
mod noding;
mod result;
mod segments;
mod snap;
mod subdivision;

use super::{Mesh, Route, TraceOptions, grid, reader::Reader};
use crate::base::{
    budget::Budget,
    error::{Error, refuse},
    lists::Lists,
};
use crate::map::Form;
use crate::{Polylines, Workspace};
pub use result::SplitMesh;
use segments::{Segment, Tracer, agree_on_edges, halve_single, tolerance_in};
use subdivision::Subdivision;

/// How near on the grid the strands of a drawing must come to meet. They may be far closer than
/// routes are told apart, but three that cross in one point should leave no triangle between them.
const DRAWN_RADIUS: i64 = 1 << 8;

/// How a mesh is split. See [`Mesh::split`] for an example.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SplitOptions {
    open: bool,
    snap: f64,
    reading: TraceOptions<'static>,
}

impl Default for SplitOptions {
    fn default() -> Self {
        Self { open: false, snap: 0.05, reading: TraceOptions::new() }
    }
}

impl SplitOptions {
    /// The mesh stays in one piece, points snap over a twentieth of an edge, and the tolerance is that
    /// of [`TraceOptions::new`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets whether the mesh comes apart along the curves, so that each side has its own vertices.
    /// Sheets that only touch at a pinched vertex then get one each too.
    #[must_use]
    pub fn open(self, open: bool) -> Self {
        Self { open, ..self }
    }

    /// Sets how far a point of a curve may move to a vertex, as a share of an edge from 0 to 0.5. It
    /// moves only where that changes the topology of no patch. With 0 nothing moves.
    #[must_use]
    pub fn snap(self, share: f64) -> Self {
        Self { snap: share, ..self }
    }

    /// Sets how far from the surface a point of a route may be.
    #[must_use]
    pub fn tolerance(self, distance: f64) -> Self {
        Self { reading: self.reading.tolerance(distance), ..self }
    }
}

impl Mesh {
    /// Divides faces so that some closed curves and arcs run along edges, just where they are given.
    ///
    /// They may cross, end on one another, run along edges, or lie inside one face. Successive points
    /// of a route are joined by a geodesic. Curves meet where they would but for rounding.
    ///
    /// # Errors
    ///
    /// Those of [`Self::trace`], and [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for a
    /// `snap` that is not from 0 to 0.5.
    ///
    /// ```
    /// use multicurve::{Mesh, MeshOptions, Route, SplitOptions, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let points = [[0.0, 0.0, 0.0], [8.0, 0.0, 0.0], [0.0, 8.0, 0.0]];
    /// let mesh = Mesh::new(workspace, &points, &[0, 1, 2], &[0, 3], MeshOptions::new())?;
    /// let window = [Route::Points(&[[1.0, 1.0, 0.0], [4.0, 1.0, 0.0], [1.0, 4.0, 0.0]])];
    ///
    /// let split = mesh.split(workspace, &window, &[], SplitOptions::new().snap(0.0))?;
    /// assert_eq!((split.vertices().len(), split.faces().len(), split.patch_count()), (6, 7, 2));
    /// assert_eq!(split.curves().steps(), [3, 4, 5]);
    /// assert_eq!(split.interpolate(workspace, &[0.0, 8.0, 0.0], 1)?[3..], [1.0, 4.0, 1.0]);
    ///
    /// let apart = mesh.split(workspace, &window, &[], SplitOptions::new().open(true))?;
    /// let (indices, offsets) = (apart.faces().steps(), apart.offsets());
    /// let pieces = Mesh::new(workspace, apart.vertices(), indices, offsets, MeshOptions::new())?;
    /// assert_eq!(pieces.surface().holes().len(), 3);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn split(
        &self,
        workspace: &mut Workspace,
        curves: &[Route<'_>],
        arcs: &[Route<'_>],
        options: SplitOptions,
    ) -> Result<SplitMesh, Error> {
        self.measure(workspace)?;
        let tolerance = self.split_tolerance(options)?;
        workspace.as_one(|workspace| {
            self.without_half_edges(workspace, Form::Curve, curves, |workspace, curves| {
                self.without_half_edges(workspace, Form::Arc, arcs, |workspace, arcs| {
                    workspace.run(|budget, _| {
                        let lines = self.segments(budget, &|tracer| {
                            tracer.routes(Form::Curve, curves, tolerance)?;
                            tracer.routes(Form::Arc, arcs, tolerance)
                        })?;
                        let radius = |triangle| tolerance_in(self.triangulated(), triangle);
                        self.split_segments(budget, (lines, curves.len()), &radius, options)
                    })
                })
            })
        })
    }

    /// The same along polylines that were drawn on this mesh. If they keep a gap, the result has one
    /// vertex for each of their crossings, and they share no other but for ends of arcs. With a gap of
    /// 0 they also share each vertex and edge where they touch.
    ///
    /// # Errors
    ///
    /// Those of [`Self::split`].
    ///
    /// ```
    /// use multicurve::{Mesh, MeshOptions, Route, SplitOptions, TraceOptions, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let points = [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [4.0, 3.0, 0.0], [0.0, 3.0, 0.0]];
    /// let mesh = Mesh::new(workspace, &points, &[0, 1, 2, 3], &[0, 4], MeshOptions::new())?;
    /// let arcs = [Route::Vertices(&[0, 1, 2]), Route::Vertices(&[1, 2, 3])];
    /// let drawn = mesh.trace(workspace, &[], &arcs, TraceOptions::new())?.untangle(workspace, None)?;
    /// assert_eq!(mesh.split_polylines(workspace, &drawn, SplitOptions::new())?.patch_count(), 4);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn split_polylines(
        &self,
        workspace: &mut Workspace,
        polylines: &Polylines,
        options: SplitOptions,
    ) -> Result<SplitMesh, Error> {
        self.measure(workspace)?;
        let tolerance = self.split_tolerance(options)?;
        workspace.run(|budget, _| {
            let lines = self.segments(budget, &|tracer| tracer.polylines(polylines, tolerance))?;
            self.split_segments(
                budget,
                (lines, polylines.curves().len()),
                &|_| DRAWN_RADIUS,
                options,
            )
        })
    }

    /// Checks the options, and returns the scaled tolerance.
    fn split_tolerance(&self, options: SplitOptions) -> Result<f64, Error> {
        if !(0.0..=0.5).contains(&options.snap) {
            refuse!(
                InvalidArgument,
                "snap is {}, but it is a share of an edge from 0 to 0.5",
                options.snap
            );
        }
        self.tolerance(options.reading)
    }

    /// The lines that `trace` writes. This and the next step are kept out of line, so that their
    /// frames are not on the stack together.
    #[inline(never)]
    fn segments(
        &self,
        budget: &Budget,
        trace: &dyn Fn(&mut Tracer<'_>) -> Result<(), Error>,
    ) -> Result<Lists<Segment>, Error> {
        let reader = Reader::new(budget, self, None)?;
        let mut tracer = Tracer::new(budget, &reader);
        trace(&mut tracer)?;
        Ok(tracer.lines)
    }

    /// Splits along lines, of which the first so many `curves` are closed.
    #[inline(never)]
    fn split_segments(
        &self,
        budget: &Budget,
        (mut lines, curves): (Lists<Segment>, usize),
        radius: &dyn Fn(u32) -> i64,
        options: SplitOptions,
    ) -> Result<SplitMesh, Error> {
        let triangles = self.triangulated();
        if options.open {
            lines = halve_single(budget, lines)?;
        }
        agree_on_edges(budget, triangles, &mut lines.items)?;
        let mut parts = Subdivision::new(budget, triangles, self.lengths.len(), lines.items.len())?;
        let mut paths = parts.embed(&lines, radius)?;
        lines.free(budget);
        if options.snap > 0.0 {
            parts.snap(&mut paths, options.snap)?;
        }
        parts.assemble(self, (&paths, curves), options.open)
    }
}
