//! The plane, less some points and polygons.
//!
//! ```text
//! obstacles ──triangulate──▶ net ──dual──▶ surface
//! polylines ──follow──▶ strips, which are walks on that surface ──pull taut──▶ polylines
//! ```
//!
//! Every vertex of the net is on an obstacle or on the frame round them all, so every face of the
//! dual is a hole, and a strip without spurs is already tight.

mod drawn;
mod exact;
mod follow;
mod kerbs;
mod net;
mod obstacles;
mod open;
mod paths;
mod picture;
mod room;
mod trace;

use alloc::vec::Vec;

use super::{straight::Triangles, vector::distance};
use crate::base::{NONE, budget::Budget, error::Error};
use crate::{Surface, Workspace, map::twin};
pub use drawn::PlaneTraced;
use net::Net;
use obstacles::Obstacles;
use open::{Open, dual_surface};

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
    net: Net,
    /// The triangles of the net that are in no polygon.
    ground: Triangles,
    /// For each edge of the net, its even side in the ground, or `NONE` inside a polygon.
    sides: Vec<u32>,
    /// For each vertex of the ground, that of the net.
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
        let mut net = Net::new(budget, &obstacles, more)?;
        let is_shut = kerbs::build(budget, &obstacles, &mut net)?;
        let Open { map, faces, sides, vertices, points } =
            Open::new(budget, &obstacles, &net, &is_shut)?;
        let ground = Triangles::new(budget, &map, points, faces)?;
        let (surface, gap) = (dual_surface(budget, map)?, default_gap(&net, &sides));
        Ok(Self { obstacles, net, ground, sides, vertices, surface, gap })
    }

    /// One plane, or none without obstacles. A plane is large, and each copy would take stack.
    #[inline(never)]
    fn on_heap(
        budget: &Budget,
        obstacles: Option<Obstacles>,
        more: &[Point],
    ) -> Result<Vec<Self>, Error> {
        let Some(obstacles) = obstacles else { return Ok(Vec::new()) };
        let mut planes = budget.with_capacity(1)?;
        planes.push(Self::prepare(budget, obstacles, more)?);
        Ok(planes)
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

    /// The side of the ground for one of the net, unless that has no triangle of the ground.
    fn open_side(&self, side: u32) -> Option<u32> {
        Some(self.sides[side as usize / 2] | side & 1)
            .filter(|&side| side != NONE && !self.ground.is_hole(side))
    }

    /// The place of the tail of a side of the ground.
    #[inline]
    fn point(&self, side: u32) -> Point {
        let [x, y, _] = self.ground.point(side);
        [x, y]
    }

    #[inline]
    fn segment(&self, side: u32) -> [Point; 2] {
        [self.point(side), self.point(twin(side))]
    }

    /// 1 if a point is on the left of a side's line, −1 if on its right, and 0 if on it.
    #[inline]
    fn hand(&self, side: u32, point: Point) -> i8 {
        exact::turn(self.point(side), self.point(twin(side)), point)
    }

    /// The spot at the tail of a side, or `NONE` on the frame.
    fn spot(&self, side: u32) -> u32 {
        self.net.vertices[self.vertices[self.ground.tail(side).index()] as usize].1
    }

    fn is_pin(&self, side: u32) -> bool {
        self.obstacles.is_point(self.spot(side))
    }

    /// The corner that stands for the tail of a side.
    fn home(&self, side: u32) -> u32 {
        let leaving = self.net.leaving[self.vertices[self.ground.tail(side).index()] as usize];
        self.open_side(leaving).unwrap_or(side)
    }
}

fn default_gap(net: &Net, sides: &[u32]) -> f64 {
    let (mut sum, mut count) = (0.0, 0_u32);
    for (side, (&kept, &is_kerb)) in (0..).step_by(2).zip(sides.iter().zip(&net.is_kerb)) {
        if kept != NONE && !is_kerb && net.spot(side) != NONE && net.spot(twin(side)) != NONE {
            sum += distance(net.point(side), net.point(twin(side))) / net.size;
            count += 1;
        }
    }
    net.size * if count == 0 { GAP[1] } else { (GAP[0] * sum / f64::from(count)).min(GAP[1]) }
}
