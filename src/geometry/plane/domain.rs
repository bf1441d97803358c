//! The description of a plane, as a user gives it.

use super::Point;

/// The obstacles of a [`Plane`](crate::Plane), and the boundary round them. Every ring may run either
/// way round, need not be convex, and may repeat its first corner at its end.
///
/// ```
/// use multicurve::{Domain, Plane, Workspace};
///
/// // A room with a partition that starts at its outer wall, and a courtyard in a building.
/// let square = |from: f64, to: f64| [[from, from], [to, from], [to, to], [from, to]];
/// let (room, building, yard) = (square(0.0, 9.0), square(4.0, 8.0), square(5.0, 7.0));
/// let (boundary, polygons, holes) = ([&room[..]], [&building[..]], [(0, &yard[..])]);
/// let walls = [&[[2.0, 0.0], [2.0, 6.0]][..]];
/// let domain = Domain::new().boundary(&boundary).polygons(&polygons).holes(&holes).walls(&walls);
///
/// let workspace = &mut Workspace::new();
/// let error = Plane::from_domain(workspace, domain).unwrap_err();
/// assert!(error.message().contains("wall 0 touches the boundary"));
/// let plane = Plane::from_domain(workspace, domain.merge(true))?;
/// assert_eq!(plane.surface().components().len(), 2); // The room, and the courtyard.
/// assert!(plane.merges() && plane.holes().eq(holes));
/// assert!(plane.boundary().eq(boundary) && plane.walls().eq(walls));
/// # Ok::<(), multicurve::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Domain<'a> {
    pub(super) points: &'a [Point],
    pub(super) polygons: &'a [&'a [Point]],
    pub(super) holes: &'a [(usize, &'a [Point])],
    pub(super) boundary: &'a [&'a [Point]],
    pub(super) walls: &'a [&'a [Point]],
    pub(super) merge: bool,
}

impl<'a> Domain<'a> {
    /// The whole plane, with no obstacles.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the obstacles that are points.
    #[must_use]
    pub fn points(self, points: &'a [[f64; 2]]) -> Self {
        Self { points, ..self }
    }

    /// Sets the outer ring of each obstacle that is a polygon.
    #[must_use]
    pub fn polygons(self, polygons: &'a [&'a [[f64; 2]]]) -> Self {
        Self { polygons, ..self }
    }

    /// Sets the holes in the polygons: for each, the number of its polygon and its ring. A hole is
    /// free space, and may hold other obstacles.
    #[must_use]
    pub fn holes(self, holes: &'a [(usize, &'a [[f64; 2]])]) -> Self {
        Self { holes, ..self }
    }

    /// Sets the rings that bound free space. One is the usual case. With more, a point is within the
    /// boundary if it is inside an odd number of them, so they can be separate rooms, or holes in a
    /// room. With none, the plane is unbounded.
    #[must_use]
    pub fn boundary(self, rings: &'a [&'a [[f64; 2]]]) -> Self {
        Self { boundary: rings, ..self }
    }

    /// Sets the obstacles that are polylines of no thickness.
    #[must_use]
    pub fn walls(self, walls: &'a [&'a [[f64; 2]]]) -> Self {
        Self { walls, ..self }
    }

    /// Sets whether obstacles may touch, overlap, repeat and stick out of the boundary. They then act
    /// as their union, and nothing passes between two that touch.
    #[must_use]
    pub fn merge(self, merge: bool) -> Self {
        Self { merge, ..self }
    }
}
