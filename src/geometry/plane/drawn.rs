//! Curves that have been read in the plane, and their taut drawings.

use super::{Plane, Point, Spacing, clearance::Sizes};
use crate::base::{
    boxed::Boxed,
    budget::Budget,
    error::{Error, Stop, refuse},
    lists::Lists,
};
use crate::geometry::{
    Polylines,
    straight::{Sides, Strip, Strips, SurfacePoint},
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
        self.plane().surface()
    }

    /// The closed curves, with the arcs.
    pub fn curves(&self) -> Curves<'_> {
        self.walks[0].as_curves().with_arcs(self.walks[1].as_curves(), self.ends)
    }

    /// Draws the curves taut, like rubber bands, so that together they have the fewest crossings.
    /// See [`Plane::straighten`] for the `gap`.
    ///
    /// Ends that may slide along an obstacle stay where they are, unless sliding saves a crossing. They
    /// then move into the right order by the least distance, and stop a gap beyond their neighbours.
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
        self.untangle_with(workspace, Spacing::new().gap(gap))
    }

    /// [`Self::untangle`] with widths for the curves, radii for the points, or an error if there is no room.
    ///
    /// # Errors
    ///
    /// Those of [`Plane::straighten`], and [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for
    /// widths or radii that are no distances or not as many as they should be. A
    /// [strict](Spacing::strict) spacing gets that error too if there is no room.
    ///
    /// ```
    /// use multicurve::{Ends, Obstacle, Plane, Spacing, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let plane = Plane::new(workspace, &[[5.0, 0.0], [5.0, 2.0]], &[])?;
    /// let wire = [[0.0, 0.0], [5.0, 1.0], [10.0, 0.0]];
    /// let traced = plane.trace(workspace, &[], &[&wire], Ends::Fixed)?;
    /// let spacing = Spacing::new().gap(0.5).radii(&[0.25]);
    /// let drawn = traced.untangle_with(workspace, spacing.widths(&[0.4]))?;
    /// assert!((drawn.clearance().unwrap().distance - 0.5).abs() < 1e-9);
    ///
    /// let cut = traced.untangle_with(workspace, spacing.widths(&[1.0]))?.overfull_cut().unwrap();
    /// assert!(cut.obstacles.contains(&Obstacle::Point(1)) && (cut.needed - 2.5).abs() < 1e-9);
    /// assert!(traced.untangle_with(workspace, spacing.widths(&[1.0]).strict(true)).is_err());
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn untangle_with(
        &self,
        workspace: &mut Workspace,
        spacing: Spacing<'_>,
    ) -> Result<Polylines<2>, Error> {
        let (plane, count) = (self.plane(), self.polylines.len());
        let sizes = plane.sizes(spacing, count)?;
        let Some(fewest) = self.crossings_if_slid(workspace)? else {
            return workspace.run(|budget, _| {
                plane.pull(
                    budget,
                    (&plane.strips(budget, self.curves())?, Some(&self.polylines)),
                    &sizes,
                )
            });
        };
        workspace.run(|budget, _| {
            let pitch = if sizes.pitch() > 0.0 { sizes.pitch() } else { plane.gap };
            let (refined, strips) = self.slid(budget, pitch)?;
            let plane = refined.as_deref().unwrap_or(plane);
            let drawn = plane.pull(budget, (&strips, None), &plane.sizes(sizes.given, count)?)?;
            if drawn.crossings() != fewest {
                refuse!(
                    InvalidArgument,
                    "the coordinates have too few digits to keep sliding ends apart; try a larger \
                     gap, fixed ends, or an origin nearer to the obstacles"
                );
            }
            Ok(drawn)
        })
    }

    /// The fewest crossings, if ends may slide and that saves any.
    #[inline(never)]
    fn crossings_if_slid(&self, workspace: &mut Workspace) -> Result<Option<u64>, Error> {
        let curves = self.curves();
        if self.ends == Ends::Fixed || !curves.has_arcs() || self.plane().obstacles.lines.len() == 0
        {
            return Ok(None);
        }
        let mut count = |curves| self.surface().intersection_number(workspace, curves);
        let (slid, fixed) = (count(curves)?, count(curves.with_arcs(curves.arcs(), Ends::Fixed))?);
        Ok((slid < fixed).then_some(slid))
    }
}

impl Plane {
    /// Draws the curves and arcs of a drawing on the [surface](Self::surface) taut, without adding a
    /// crossing. A contractible curve or a trivial arc has no points. The plane is the one face 0.
    ///
    /// With a `gap` of 0 each polyline is the shortest of its class, bends only at obstacles, and may
    /// touch others. With more, each is the shortest that keeps the gap from the obstacles and from the
    /// others, wherever there is room and they do not cross. An exact test of the segments then finds
    /// just the crossings that are reported. `None` stands for [`Self::default_gap`].
    ///
    /// The result tells its [clearance](Polylines::clearance), and [where](Polylines::overfull_cut) it
    /// had no room.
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
        self.surface().check_drawing(drawing)?;
        let curves = drawing.all();
        let sizes = self.sizes(Spacing::new().gap(gap), curves.len() + curves.arcs().len())?;
        workspace.run(|budget, _| self.pull(budget, (&self.strips(budget, curves)?, None), &sizes))
    }

    fn sizes<'a>(&self, spacing: Spacing<'a>, count: usize) -> Result<Sizes<'a>, Error> {
        Sizes::new(self, spacing, count, self.gap.max(f64::from_bits(1)))
    }

    /// The trimmed strips of valid walks.
    pub(super) fn strips(&self, budget: &Budget, curves: Curves<'_>) -> Result<Strips, Stop> {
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
