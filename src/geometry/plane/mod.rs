//! The plane, less some obstacles and all that is outside a boundary.
//!
//! ```text
//! obstacles ──triangulate──▶ triangulation ──cut open──▶ free space ──dual──▶ surface
//! polylines ──follow──▶ strips, which are walks on that surface ──pull taut──▶ polylines
//! ```
//!
//! The triangulation is a constrained Delaunay triangulation: every side of an obstacle is made of
//! its edges. **Free space** is the part of it that curves may use. No vertex lies inside free
//! space, since each is on an obstacle or on the **frame**, a large polygon round them all. So
//! every face of the dual is a hole, and two curves are homotopic exactly if they cross the same
//! edges in the same order, once each crossing that is taken straight back is left out.

mod cavity;
mod clearance;
mod constraints;
mod delaunay;
mod domain;
mod drawn;
mod exact;
mod follow;
mod free_space;
mod locate;
mod obstacles;
mod paths;
mod picture;
mod rounding;
mod routes;
mod sliding;
mod taut;
mod trace;
mod triangulation;

use alloc::vec::Vec;

use super::vector::distance;
use crate::base::{NONE, boxed::Boxed, budget::Budget, error::Error};
use crate::{Surface, Workspace, map::twin};
pub use clearance::Spacing;
use delaunay::Delaunay;
pub use domain::Domain;
pub use drawn::PlaneTraced;
use free_space::FreeSpace;
use obstacles::Obstacles;
use triangulation::{FRAME, Triangulation};

type Point = [f64; 2];

/// The default gap is at most these shares: of the mean distance between neighbouring obstacles, and
/// of the diagonal of the box round them all.
const GAP: [f64; 2] = [0.1, 0.02];

/// The plane with obstacles, prepared once for any number of queries and threads.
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
    /// Among points alone, free space is the whole triangulation, and has taken over its arrays.
    delaunay: Delaunay,
    free: FreeSpace,
    /// Otherwise this has, for each side of the triangulation, that of free space, or `NONE` if its
    /// triangle is blocked.
    sides: Vec<u32>,
    /// For each polygon or wall that free space goes round, the vertex by which signatures know it,
    /// and a side that leaves that.
    bases: Vec<(Point, u32)>,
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
        let domain = Domain::new().points(points).polygons(polygons);
        workspace.run(|budget, _| Self::prepare(budget, Obstacles::new(budget, &domain)?, &[]))
    }

    /// [`Self::new`] for a [`Domain`], which may also have a boundary, holes in its polygons and walls,
    /// and may merge its obstacles. Each point where two sides cross counts as one more vertex.
    ///
    /// # Errors
    ///
    /// Those of [`Self::new`], where obstacles must also keep within the boundary unless they are
    /// merged; [`OutOfRange`](crate::ErrorKind::OutOfRange) for a hole in a polygon that does not
    /// exist; [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if no free space is left.
    pub fn from_domain(workspace: &mut Workspace, domain: Domain<'_>) -> Result<Self, Error> {
        workspace.run(|budget, _| Self::prepare(budget, Obstacles::new(budget, &domain)?, &[]))
    }

    /// Triangulates the obstacles and builds the surface. The frame is made large enough to hold
    /// the points `more` as well.
    fn prepare(budget: &Budget, obstacles: Obstacles, more: &[Point]) -> Result<Self, Error> {
        let (mut delaunay, vertices) = Delaunay::new(budget, &obstacles, more)?;
        let (free, sides) = if obstacles.are_lone_points() {
            (FreeSpace::whole(budget, &mut delaunay)?, Vec::new())
        } else {
            let is_blocked = constraints::insert(budget, &obstacles, &mut delaunay, vertices)?;
            FreeSpace::cut(budget, delaunay.view(), &is_blocked)?
        };
        let bases = routes::bases(budget, &obstacles, &free)?;
        let gap = default_gap(budget, &free, delaunay.size)?;
        Ok(Self { obstacles, delaunay, free, sides, bases, gap })
    }

    /// Prepares a plane on the heap, or returns `None` if `obstacles` is `None`. A plane is large,
    /// and each copy would take stack.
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
    /// for the boundary or for what is far away. It has a component for each part of free space.
    pub fn surface(&self) -> &Surface {
        &self.free.surface
    }

    /// The obstacles that are points.
    pub fn points(&self) -> &[[f64; 2]] {
        &self.obstacles.points
    }

    /// The corners of each polygon, without any that were repeated.
    pub fn polygons(&self) -> impl ExactSizeIterator<Item = &[[f64; 2]]> + Clone {
        self.lines(0)
    }

    /// The holes in the polygons: for each, the number of its polygon and its corners.
    pub fn holes(&self) -> impl ExactSizeIterator<Item = (usize, &[[f64; 2]])> + Clone {
        self.obstacles.hole_polygons.iter().copied().zip(self.lines(1))
    }

    /// The first of each of those pairs, as C takes them.
    #[cfg(feature = "ffi")]
    pub(crate) fn hole_polygons(&self) -> &[usize] {
        &self.obstacles.hole_polygons
    }

    /// The rings of the boundary. An unbounded plane has none.
    pub fn boundary(&self) -> impl ExactSizeIterator<Item = &[[f64; 2]]> + Clone {
        self.lines(2)
    }

    /// The corners of each wall.
    pub fn walls(&self) -> impl ExactSizeIterator<Item = &[[f64; 2]]> + Clone {
        self.lines(3)
    }

    /// Whether obstacles are [merged](Domain::merge). They are listed as they were given all the same.
    pub fn merges(&self) -> bool {
        self.obstacles.merge
    }

    fn lines(&self, kind: usize) -> impl ExactSizeIterator<Item = &[Point]> + Clone {
        self.obstacles.kinds()[kind].clone().map(|line| self.obstacles.lines.list(line))
    }

    /// The gap that strands keep unless another is asked for: a tenth of the mean distance between
    /// neighbouring obstacles, and at most a fiftieth of the diagonal of the box round them all.
    pub fn default_gap(&self) -> f64 {
        self.gap
    }

    /// The triangulation of the whole frame.
    fn triangulation(&self) -> Triangulation<'_> {
        let own = self.delaunay.view();
        if self.sides.is_empty() { self.free.lent_to(own) } else { own }
    }

    /// The side of free space for one of the triangulation, unless its triangle is blocked.
    fn free_side(&self, side: u32) -> Option<u32> {
        match self.sides.get(side as usize) {
            Some(&own) => (own != NONE).then_some(own),
            None => (!self.free.is_hole(side)).then_some(side),
        }
    }

    /// Whether a side of free space is on the frame. None is if there is a boundary.
    #[inline]
    fn is_frame(&self, side: u32) -> bool {
        side < 2 * FRAME && !self.obstacles.is_bounded()
    }

    /// The position of the tail of a side of free space.
    #[inline]
    fn point(&self, side: u32) -> Point {
        self.free.point(side)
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
        self.free.vertex(side).input
    }

    /// Whether the tail of a side is an obstacle that is a lone point.
    #[inline]
    fn is_pin(&self, side: u32) -> bool {
        !self.free.is_hole(self.free.in_hole(side))
    }

    /// One of the corners at the tail of a side, which is the same for all of them.
    fn canonical_corner(&self, side: u32) -> u32 {
        self.free.vertex(side).leaving
    }
}

/// `size` is the diagonal of the box round the obstacles.
fn default_gap(budget: &Budget, free: &FreeSpace, size: f64) -> Result<f64, Error> {
    let (mut sum, mut count) = (0.0, 0_u32);
    budget.in_stretches(0..free.len() / 2, |edges| {
        for sides in edges.map(|edge| [2 * edge as u32, 2 * edge as u32 + 1]) {
            let [from, to] = sides.map(|side| free.vertex(side));
            if from.input.max(to.input) != NONE && !sides.iter().any(|&side| free.is_hole(side)) {
                sum += distance(from.point, to.point) / size;
                count += 1;
            }
        }
    })?;
    Ok(size * if count == 0 { GAP[1] } else { (GAP[0] * sum / f64::from(count)).min(GAP[1]) })
}
