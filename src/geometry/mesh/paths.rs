//! Open routes as paths along edges.

use super::{Mesh, Route, TraceOptions, nearest::nearest_vertex, reader::Reader};
use crate::base::{error::Error, lists::Lists};
use crate::geometry::straight::{Strip, SurfacePoint, Triangles};
use crate::map::{Form, twin};
use crate::{CurveList, Surface, Workspace};

/// A point on an edge moves to the edge's first vertex if it is less than this fraction of the way
/// along, and else to the second. It is not a half, since many points lie just there and rounding
/// would decide.
const DIVIDE: f64 = 0.4871;

impl Mesh {
    /// Reads open routes as paths of half-edges, for the queries that take those, such as
    /// [`Surface::canonical_path_key`] and [`Self::shortest_homotopic_paths`]. They are on the mesh's
    /// surface, [with the pins](Surface::pin) of `options` if it has any.
    ///
    /// An end that is at no vertex moves to one of its triangle, which is always the same for one
    /// point. So two routes between the same points are homotopic exactly if their paths are.
    ///
    /// # Errors
    ///
    /// Those of [`Self::trace`].
    ///
    /// ```
    /// use multicurve::{Mesh, MeshOptions, Route, TraceOptions, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let points = [[0.0, 0.0, 0.0], [9.0, 0.0, 0.0], [9.0, 9.0, 0.0], [0.0, 9.0, 0.0]];
    /// let mesh = Mesh::new(workspace, &points, &[0, 1, 2, 3], &[0, 4], MeshOptions::new())?;
    /// let clicks = Route::Points(&[[1.0, 2.0, 0.0], [8.0, 1.0, 0.0]]);
    /// let paths = mesh.trace_paths(workspace, &[clicks], TraceOptions::new())?;
    /// assert_eq!(mesh.surface().vertex_paths(workspace, paths.as_curves())?.as_curves().steps(), [0, 1]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn trace_paths(
        &self,
        workspace: &mut Workspace,
        paths: &[Route<'_>],
        options: TraceOptions<'_>,
    ) -> Result<CurveList, Error> {
        self.measure(workspace)?;
        let tolerance = self.tolerance(options)?;
        workspace.as_one(|workspace| {
            let pinned = self.pinned(workspace, options.pins)?;
            self.without_half_edges(workspace, Form::Path, paths, |workspace, paths| {
                self.read_paths(workspace, paths, pinned.as_deref(), tolerance)
            })
        })
    }

    #[inline(never)]
    fn read_paths(
        &self,
        workspace: &mut Workspace,
        paths: &[Route<'_>],
        pinned: Option<&Surface>,
        tolerance: f64,
    ) -> Result<CurveList, Error> {
        let triangles = self.triangulated();
        workspace.run(|budget, _| {
            let reader = Reader::new(budget, self, pinned)?;
            let numbered = reader.numbered(Form::Path, paths)?;
            let locations = self.locations(budget, Form::Path, paths, tolerance)?;
            let (mut joiner, mut strip) = (reader.joiner(), Strip::default());
            let (mut walks, mut arc) = (Lists::default(), Lists::default());
            for (index, locations) in locations.iter().enumerate() {
                if locations.is_empty() {
                    walks.push(budget, numbered.list(index))?;
                    continue;
                }
                reader.strip(&mut joiner, (Form::Path, index), locations, &mut strip)?;
                strip.ends = strip.ends.map(|ends| ends.map(|end| vertex_for(triangles, end)));
                strip.trim(triangles);
                arc.clear();
                reader.view.walk(budget, &strip, &mut arc)?;
                walks
                    .push(budget, if let [_, steps @ .., _] = arc.list(0) { steps } else { &[] })?;
            }
            Ok(CurveList(walks))
        })
    }
}

/// A vertex of a point's triangle near it, which for a point of an edge is the same from either side.
fn vertex_for(triangles: &Triangles, location: SurfacePoint) -> SurfacePoint {
    let SurfacePoint { corner, weights: [along, 0.0] } = location else {
        return nearest_vertex(triangles, location).location;
    };
    let divide = if corner < twin(corner) { DIVIDE } else { 1.0 - DIVIDE };
    SurfacePoint::vertex(if along < divide { corner } else { triangles.next(corner) })
}
