//! Curves that have been read in the plane, and their taut drawings.

use super::{Plane, Point, rounding};
use crate::base::{
    boxed::Boxed,
    budget::Budget,
    error::{Error, Stop, refuse},
    lists::Lists,
};
use crate::geometry::{
    Polylines,
    straight::{Strip, Strips, SurfacePoint, draw_pinned},
};
use crate::{Curves, Drawing, Ends, Surface, Workspace, map::twin};

/// Closed curves and arcs in a [`Plane`], as walks. See [`Plane::trace`] for an example.
///
/// Every query takes [`curves`](Self::curves) on [`surface`](Self::surface).
#[derive(Debug)]
pub struct PlaneTraced<'a> {
    pub(super) given: &'a Plane,
    /// A copy of that plane with a vertex at each end of an arc, unless it has them all.
    pub(super) refined: Option<Boxed<Plane>>,
    /// The closed curves and then the arcs, as they were given.
    pub(super) polylines: Lists<Point>,
    /// The closed curves, and the arcs.
    pub(crate) walks: [Lists<u32>; 2],
    pub(super) ends: Ends,
}

impl PlaneTraced<'_> {
    /// The plane that the walks are in. It is the one that traced them, unless an arc ends where that
    /// has no point and no corner. It is then a copy that has them, with the new points last.
    pub fn plane(&self) -> &Plane {
        self.refined.as_deref().unwrap_or(self.given)
    }

    /// The surface of that plane.
    pub fn surface(&self) -> &Surface {
        &self.plane().surface
    }

    /// The closed curves, with the arcs.
    pub fn curves(&self) -> Curves<'_> {
        self.walks[0].as_curves().with_arcs(self.walks[1].as_curves(), self.ends)
    }

    /// Draws the curves taut, like rubber bands, so that together they have the fewest crossings.
    /// See [`Plane::straighten`] for the `gap`. Ends that may slide round a polygon stay where they
    /// are, unless sliding them saves a crossing.
    ///
    /// # Errors
    ///
    /// Those of [`Plane::straighten`].
    ///
    /// ```
    /// use multicurve::{Ends, Plane, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let plane = Plane::new(workspace, &[[0.0, 0.0], [4.0, 3.0], [8.0, 0.0]], &[])?;
    /// let wire = [[0.0, 0.0], [1.0, 9.0], [9.0, 5.0], [8.0, 0.0]];
    /// let drawn = plane.trace(workspace, &[], &[&wire], Ends::Fixed)?.untangle(workspace, Some(0.0))?;
    /// let taut = drawn.get(0).unwrap();
    /// assert_eq!((taut.points, taut.length), (plane.points(), 10.0));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn untangle(
        &self,
        workspace: &mut Workspace,
        gap: Option<f64>,
    ) -> Result<Polylines<2>, Error> {
        let (plane, surface, curves) = (self.plane(), self.surface(), self.curves());
        if self.ends == Ends::Slide && curves.has_arcs() && plane.polygons().len() > 0 {
            let fixed = curves.with_arcs(curves.arcs(), Ends::Fixed);
            let mut count = |curves| surface.intersection_number(workspace, curves);
            if count(curves)? < count(fixed)? {
                let slid = surface.short_minimal_position(workspace, curves)?;
                return plane.straighten(workspace, &slid, gap);
            }
        }
        plane.pull(workspace, curves, gap)
    }
}

impl Plane {
    /// Draws the curves and arcs of a drawing on the [surface](Self::surface) taut, without adding a
    /// crossing. A contractible curve or a trivial arc has no points. The plane is the one face 0.
    ///
    /// With a `gap` of 0 each polyline is the shortest of its class, bends only at obstacles, and may
    /// touch others. With more, strands keep about that far from one another and from obstacles, where
    /// there is room, and an exact test of the segments finds just the crossings that are reported.
    /// `None` stands for [`Self::default_gap`].
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for a gap that is negative or not
    /// finite, a drawing that does not belong, or strands that cannot be kept apart within the digits
    /// of an `f64`; and those of [every query](Surface#errors-of-queries).
    ///
    /// ```
    /// use multicurve::{Curves, Ends, Plane, Workspace};
    ///
    /// // The primitive root of a curve that goes twice round a triangle.
    /// let workspace = &mut Workspace::new();
    /// let plane = Plane::new(workspace, &[], &[&[[0.0, 0.0], [4.0, 0.0], [0.0, 3.0]]])?;
    /// let twice = [[-1.0, -1.0], [9.0, -1.0], [-1.0, 9.0]].repeat(2);
    /// let traced = plane.trace(workspace, &[&twice], &[], Ends::Fixed)?;
    /// let (root, _) = plane.surface().primitive_root(workspace, traced.curves().steps())?;
    /// let drawing = plane.surface().minimal_position(workspace, Curves::single(&root))?;
    /// assert_eq!(plane.straighten(workspace, &drawing, Some(0.0))?.get(0).unwrap().length, 12.0);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn straighten(
        &self,
        workspace: &mut Workspace,
        drawing: &Drawing,
        gap: Option<f64>,
    ) -> Result<Polylines<2>, Error> {
        self.surface.check_drawing(drawing)?;
        self.pull(workspace, drawing.all(), gap)
    }

    /// Draws valid walks with the fewest crossings that they can have if the ends of arcs are fixed.
    fn pull(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
        gap: Option<f64>,
    ) -> Result<Polylines<2>, Error> {
        let gap = match gap.unwrap_or(self.gap.max(f64::from_bits(1))) {
            gap @ 0.0..f64::INFINITY => gap,
            gap => refuse!(InvalidArgument, "the gap is {gap}, which is no distance"),
        };
        workspace.run(|budget, _| {
            let strips = self.strips(budget, curves)?;
            let mut drawn = draw_pinned(budget, &self.free, &strips, gap)?;
            let tolerance = if gap > 0.0 {
                rounding::tolerance(budget, self, &strips, &drawn)?
            } else {
                f64::MAX
            };
            let bends = rounding::bends(budget, &drawn, tolerance)?;
            drawn.retain(budget, &bends)?;
            Ok(drawn)
        })
    }

    /// The trimmed strips of valid walks.
    fn strips(&self, budget: &Budget, curves: Curves<'_>) -> Result<Strips, Stop> {
        let (free, mut strips, mut strip) = (&self.free, Strips::default(), Strip::default());
        for walk in curves.iter() {
            strip.sides.clear();
            walk.iter().try_for_each(|&side| strip.cross(budget, side))?;
            strip.trim(free);
            strips.push(budget, free, &strip)?;
        }
        for arc in curves.arcs().iter() {
            let &[first, ref steps @ .., last] = arc else {
                strips.lists.close(budget)?;
                continue;
            };
            // An end that is beyond a constraint, at the loose end of its edge of the dual, steps back.
            let is_loose = |corner: u32| free.is_hole(twin(corner));
            let (out, back) =
                (is_loose(first).then_some(twin(first)), is_loose(last).then_some(last));
            strip.sides.clear();
            let mut sides = out.iter().chain(steps).chain(&back);
            sides.try_for_each(|&side| strip.cross(budget, side))?;
            let corner = |end: u32| if is_loose(end) { end } else { free.next(twin(end)) };
            strip.ends = Some([first, last].map(corner).map(SurfacePoint::vertex));
            strip.trim(free);
            strips.push(budget, free, &strip)?;
        }
        Ok(strips)
    }
}
