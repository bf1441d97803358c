//! Curves as users hold them.

use crate::Ends;

/// One closed curve, arc or path on a [`Mesh`](crate::Mesh). A closed one may repeat its first entry
/// at its end, and need not.
///
/// See [`Mesh::trace`](crate::Mesh::trace) for an example.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Route<'a> {
    /// Vertex numbers, each next to the one before it.
    Vertices(&'a [u32]),
    /// Any vertex numbers, which are joined by shortest paths along edges.
    Waypoints(&'a [u32]),
    /// Points on or near the surface, however far apart. Each is moved to the nearest point of the
    /// sheet that the route is on, and joined to the next by a short way on the surface.
    Points(&'a [[f64; 3]]),
    /// The same, where the face of each point is known, so that no sheet can be mistaken. The last
    /// face may be left out, so that the points and faces of any [`Polyline`](crate::Polyline) do.
    InFaces(&'a [[f64; 3]], &'a [u32]),
    /// Half-edges of the mesh's [surface](crate::Mesh::surface), as its queries return them: a closed
    /// walk, an open path, or an arc with its two corners.
    HalfEdges(&'a [u32]),
}

/// How routes are read.
///
/// ```
/// use multicurve::{Ends, Mesh, MeshOptions, Route, TraceOptions, Workspace};
///
/// let workspace = &mut Workspace::new();
/// let points = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]];
/// let mesh = Mesh::new(workspace, &points, &[0, 1, 2], &[0, 3], MeshOptions::new())?;
/// let above = [Route::Points(&[[0.2, 0.2, 0.5]])];
/// let error = mesh.trace(workspace, &above, &[], TraceOptions::new()).unwrap_err();
/// assert!(error.message().starts_with("curve 0, point 0 is 0.5000 away from the surface"));
///
/// let options = TraceOptions::new().tolerance(0.6).ends(Ends::Slide).pins(&[]);
/// assert!(mesh.trace(workspace, &above, &[], options).is_ok());
/// # Ok::<(), multicurve::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TraceOptions<'a> {
    pub(super) ends: Ends,
    pub(super) tolerance: Option<f64>,
    pub(super) pins: &'a [u32],
}

impl Default for TraceOptions<'_> {
    fn default() -> Self {
        Self { ends: Ends::Fixed, tolerance: None, pins: &[] }
    }
}

impl<'a> TraceOptions<'a> {
    /// Ends on a border are fixed, the only pins are the other ends of arcs, and a point may be off
    /// the surface by a twentieth of the diagonal of the box round the mesh.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets whether the ends of arcs may slide along a border.
    #[must_use]
    pub fn ends(self, ends: Ends) -> Self {
        Self { ends, ..self }
    }

    /// Sets how far from the surface a point may be.
    #[must_use]
    pub fn tolerance(self, distance: f64) -> Self {
        Self { tolerance: Some(distance), ..self }
    }

    /// Sets more vertices that no curve may pass over.
    #[must_use]
    pub fn pins(self, pins: &'a [u32]) -> Self {
        Self { pins, ..self }
    }
}
