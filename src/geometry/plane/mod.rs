//! The plane, less some points and polygons.
//!
//! ```text
//! obstacles ──triangulate──▶ triangulation ──dual──▶ surface
//! polylines ──follow──▶ strips, which are walks on that surface ──pull taut──▶ polylines
//! ```
//!
//! Every vertex of the triangulation is on an obstacle or on the frame round them all, so every face of the
//! dual is a hole, and a strip without spurs is already tight.

mod constraints;
mod delaunay;
mod drawn;
mod exact;
mod follow;
mod free_space;
mod obstacles;
mod paths;
mod picture;
mod rounding;
mod trace;

use alloc::vec::Vec;

use super::{straight::Triangles, vector::distance};
use crate::base::{NONE, boxed::Boxed, budget::Budget, error::Error};
use crate::{Surface, Workspace, map::twin};
use delaunay::Delaunay;
pub use drawn::PlaneTraced;
use free_space::{FreeSpace, dual_surface};
use obstacles::Obstacles;

type Point = [f64; 2];

/// The default gap is at most these shares: of the mean distance between neighbouring obstacles, and
/// of the diagonal of the box round them all.
const GAP: [f64; 2] = [0.1, 0.02];

/// The plane with points and polygons as obstacles, prepared once for any number of queries and
/// threads.
///
/// [`trace`](Self::trace) takes curves and arcs as polylines, and gives walks on which every query of
/// a [`Surface`] works. [`PlaneTraced::untangle`] gives them back taut.
///
/// ```
/// use multicurve::{Plane, Workspace};
///
/// let (pegs, block) = ([[0.0, 0.0], [4.0, 0.0]], [[1.0, 1.0], [3.0, 1.0], [2.0, 3.0]]);
/// let plane = Plane::new(&mut Workspace::new(), &pegs, &[&block])?;
/// assert_eq!((plane.points(), plane.polygons().next()), (&pegs[..], Some(&block[..])));
/// assert_eq!(plane.surface().components()[0].holes, 4); // One is far away.
/// assert_eq!(plane.default_gap(), 0.1);
/// # Ok::<(), multicurve::Error>(())
/// ```
#[derive(Debug)]
pub struct Plane {
    obstacles: Obstacles,
    delaunay: Delaunay,
    /// The triangles of the triangulation that are in no polygon.
    free: Triangles,
    /// For each edge of the triangulation, its even side in free space, or `NONE` inside a polygon.
    sides: Vec<u32>,
    /// For each vertex of free space, that of the triangulation.
    vertices: Vec<u32>,
    surface: Surface,
    gap: f64,
}

impl Plane {
    /// Prepares the plane less some points and polygons. A polygon may run either way round, and
    /// need not be convex. It takes expected O(m log m) time, and one more step each time that a side
    /// of a polygon passes between two neighbouring vertices.
    ///
    /// In the [`Place`](crate::Place) of any error, `vertex` is the number of a point among the
    /// obstacles, and `face` that of a polygon.
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for a coordinate that is not finite or
    /// is beyond ±10³⁰⁷, and for obstacles that overlap or touch, be it a polygon and itself;
    /// [`DegenerateFace`](crate::ErrorKind::DegenerateFace) for a polygon of fewer than three corners.
    pub fn new(
        workspace: &mut Workspace,
        points: &[[f64; 2]],
        polygons: &[&[[f64; 2]]],
    ) -> Result<Self, Error> {
        workspace
            .run(|budget, _| Self::prepare(budget, Obstacles::new(budget, points, polygons)?, &[]))
    }

    /// The frame holds `more` as well as the obstacles.
    fn prepare(budget: &Budget, obstacles: Obstacles, more: &[Point]) -> Result<Self, Error> {
        let mut delaunay = Delaunay::new(budget, &obstacles, more)?;
        let is_blocked = constraints::build(budget, &obstacles, &mut delaunay)?;
        let FreeSpace { map, faces, sides, vertices, points } =
            FreeSpace::new(budget, &obstacles, &delaunay, &is_blocked)?;
        let free = Triangles::new(budget, &map, points, faces)?;
        let (surface, gap) = (dual_surface(budget, map)?, default_gap(&delaunay, &sides));
        Ok(Self { obstacles, delaunay, free, sides, vertices, surface, gap })
    }

    /// A plane, or none without obstacles. A plane is large, and each copy would take stack.
    #[inline(never)]
    fn on_heap(
        budget: &Budget,
        obstacles: Option<Obstacles>,
        more: &[Point],
    ) -> Result<Option<Boxed<Self>>, Error> {
        let Some(obstacles) = obstacles else { return Ok(None) };
        Ok(Some(budget.boxed(Self::prepare(budget, obstacles, more)?)?))
    }

    /// The surface on which curves are walks: a sphere with a hole for each obstacle, and one more
    /// for what is far away.
    pub fn surface(&self) -> &Surface {
        &self.surface
    }

    /// The obstacles that are points.
    pub fn points(&self) -> &[[f64; 2]] {
        &self.obstacles.points
    }

    /// The corners of each polygon, without any that were repeated.
    pub fn polygons(&self) -> impl ExactSizeIterator<Item = &[[f64; 2]]> + Clone {
        self.obstacles.polygons.iter()
    }

    /// The gap that strands keep unless another is asked for: a tenth of the mean distance between
    /// neighbouring obstacles, and at most a fiftieth of the diagonal of the box round them all.
    pub fn default_gap(&self) -> f64 {
        self.gap
    }

    /// The side of free space for one of the triangulation, unless that has no triangle of free space.
    fn free_side(&self, side: u32) -> Option<u32> {
        Some(self.sides[side as usize / 2] | side & 1)
            .filter(|&side| side != NONE && !self.free.is_hole(side))
    }

    /// The place of the tail of a side of free space.
    #[inline]
    fn point(&self, side: u32) -> Point {
        let [x, y, _] = self.free.point(side);
        [x, y]
    }

    #[inline]
    fn segment(&self, side: u32) -> [Point; 2] {
        [self.point(side), self.point(twin(side))]
    }

    /// 1 if a point is on the left of a side's line, −1 if on its right, and 0 if on it.
    #[inline]
    fn orient(&self, side: u32, point: Point) -> i8 {
        exact::orient(self.point(side), self.point(twin(side)), point)
    }

    /// The input vertex at the tail of a side, or `NONE` on the frame.
    fn input(&self, side: u32) -> u32 {
        self.delaunay.vertices[self.vertices[self.free.tail(side).index()] as usize].1
    }

    fn is_pin(&self, side: u32) -> bool {
        self.obstacles.is_point(self.input(side))
    }

    /// The corner that stands for the tail of a side.
    fn canonical_corner(&self, side: u32) -> u32 {
        let leaving = self.delaunay.leaving[self.vertices[self.free.tail(side).index()] as usize];
        self.free_side(leaving).unwrap_or(side)
    }
}

fn default_gap(delaunay: &Delaunay, sides: &[u32]) -> f64 {
    let (mut sum, mut count) = (0.0, 0_u32);
    for (side, (&kept, &is_constraint)) in
        (0..).step_by(2).zip(sides.iter().zip(&delaunay.is_constraint))
    {
        if kept != NONE
            && !is_constraint
            && delaunay.input(side) != NONE
            && delaunay.input(twin(side)) != NONE
        {
            sum += distance(delaunay.point(side), delaunay.point(twin(side))) / delaunay.size;
            count += 1;
        }
    }
    delaunay.size * if count == 0 { GAP[1] } else { (GAP[0] * sum / f64::from(count)).min(GAP[1]) }
}
