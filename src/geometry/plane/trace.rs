//! Polylines as walks.
//!
//! Each polyline is followed through the triangles of free space, and the sides that it crosses are
//! its walk on the dual. An arc must end at vertices. Where one does not, its end is added to a
//! copy of the obstacles, as a pin or as a new corner of the side that it lies on, and that copy is
//! triangulated anew.

use alloc::vec::Vec;

use super::{
    Plane, PlaneTraced, Point,
    exact::{compare, is_on_side},
    follow::check_finite,
    obstacles::{Obstacles, fault},
    triangulation::FRAME,
};
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop, refuse},
    limits::MAX_CURVES,
    lists::Lists,
    quicksort::Quicksort,
};
use crate::geometry::{
    straight::{Strip, Strips},
    vector::distance,
};
use crate::map::{Form, twin};
use crate::{Ends, Workspace};

/// An end of an arc where there is no vertex.
#[derive(Clone, Copy)]
struct NewVertex {
    /// If it is on a segment of an obstacle: the corner at which that starts, and the distance from
    /// there. For a pin, the corner is `NONE`.
    after: (u32, f64),
    point: Point,
}

impl Plane {
    /// Reads closed curves and arcs, as walks on which every query works. A closed curve may repeat
    /// its first point at its end, and need not. Any polyline may touch a polygon.
    ///
    /// An arc's end on a polygon does what `ends` says. Any other is a **pin**, which no curve may
    /// pass over. If an end is not already a point or a corner of the obstacles, the call prepares a
    /// plane in which it is.
    ///
    /// # Errors
    ///
    /// Each with the number of the point: [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for
    /// one that is not finite, and [`ThroughPin`](crate::ErrorKind::ThroughPin) for a polyline that
    /// runs through an obstacle or a pin.
    ///
    /// ```
    /// use multicurve::{Ends, Plane, Workspace};
    ///
    /// // A loop round one end of a wire.
    /// let workspace = &mut Workspace::new();
    /// let plane = Plane::new(workspace, &[], &[])?;
    /// let (wire, round) = ([[1.0, 2.0], [3.0, 2.0]], [[2.0, 1.0], [4.0, 2.0], [2.0, 3.0]]);
    /// let traced = plane.trace(workspace, &[&round], &[&wire], Ends::Fixed)?;
    /// assert_eq!(traced.surface().intersection_matrix(workspace, traced.curves())?, [0, 1, 1, 0]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn trace(
        &self,
        workspace: &mut Workspace,
        curves: &[&[[f64; 2]]],
        arcs: &[&[[f64; 2]]],
        ends: Ends,
    ) -> Result<PlaneTraced<'_>, Error> {
        let count = curves.len() + arcs.len();
        if count > MAX_CURVES {
            refuse!(TooLarge, "{count} polylines are beyond the limit of {MAX_CURVES}");
        }
        workspace.run(|budget, _| {
            let refined = Self::on_heap(budget, self.obstacles_for(budget, arcs)?, &[])?;
            let (polylines, walks) =
                refined.as_deref().unwrap_or(self).read(budget, curves, arcs)?;
            Ok(PlaneTraced { given: self, refined, polylines, walks, ends })
        })
    }

    /// A copy of the polylines, and the walks of the closed curves and of the arcs.
    #[inline(never)]
    fn read(
        &self,
        budget: &Budget,
        curves: &[&[Point]],
        arcs: &[&[Point]],
    ) -> Result<(Lists<Point>, [Lists<u32>; 2]), Error> {
        let (mut strip, mut strips) = (Strip::default(), Strips::default());
        let mut polylines = Lists::default();
        for (form, lines) in [(Form::Curve, curves), (Form::Arc, arcs)] {
            for (index, line) in lines.iter().enumerate() {
                self.follow(budget, (form, form.subject(index)), line, &mut strip)?;
                polylines.push(budget, line)?;
                if form == Form::Arc && line.is_empty() {
                    strips.lists.close(budget)?;
                } else {
                    strips.push(budget, &self.free, &strip)?;
                }
            }
        }
        let mut walks = [Lists::default(), Lists::default()];
        for (index, walk) in strips.lists.iter().enumerate() {
            walks[usize::from(index >= curves.len())].push(budget, walk)?;
        }
        Ok((polylines, walks))
    }

    /// The obstacles with an input vertex at each end of these arcs, unless they have them all.
    #[inline(never)]
    pub(super) fn obstacles_for(
        &self,
        budget: &Budget,
        arcs: &[&[Point]],
    ) -> Result<Option<Obstacles>, Error> {
        let (delaunay, mut loose) = (self.triangulation(), Vec::new());
        for (index, arc) in arcs.iter().enumerate().filter(|(_, arc)| !arc.is_empty()) {
            let name = Form::Arc.subject(index);
            check_finite(name, arc)?;
            for (point, at) in [0, arc.len() - 1].map(|point| (point, arc[point])) {
                if let Some(fault) = fault(at) {
                    refuse!(InvalidArgument at {point} in name.place(), "{name} ends at {at:?}, which is {fault}");
                }
                let (side, _) = delaunay.locate(budget, at)?;
                if delaunay.corner_near(side, at).is_some_and(|side| delaunay.input(side) != NONE) {
                    continue;
                }
                let constraint =
                    delaunay.round(side).into_iter().find_map(|side| self.on_constraint(side, at));
                if constraint.is_none() {
                    self.locate(budget, (name, point), at)?;
                }
                budget.push(
                    &mut loose,
                    NewVertex { after: constraint.unwrap_or((NONE, 0.0)), point: at },
                )?;
            }
        }
        if loose.is_empty() {
            return Ok(None);
        }
        Ok(Some(self.obstacles.with(budget, loose)?))
    }

    /// If a point is on a side of the triangulation that runs along a segment of the obstacles: the
    /// corner from which that starts, and how far the point is from it.
    pub(super) fn on_constraint(&self, side: u32, point: Point) -> Option<(u32, f64)> {
        let delaunay = self.triangulation();
        if side < 2 * FRAME || !delaunay.is_constraint(side) {
            return None;
        }
        let corner = delaunay.segments[side as usize / 2];
        is_on_side([side, twin(side)].map(|side| delaunay.point(side)), point)
            .then(|| (corner, distance(self.obstacles.position(corner), point)))
    }
}

impl Obstacles {
    pub(super) fn copy(&self, budget: &Budget) -> Result<Self, Stop> {
        self.with(budget, Vec::new())
    }

    /// A copy with more pins, and more corners.
    fn with(&self, budget: &Budget, mut loose: Vec<NewVertex>) -> Result<Self, Stop> {
        loose.quicksort_by(|a, b| {
            let along = a.after.0.cmp(&b.after.0).then(a.after.1.total_cmp(&b.after.1));
            along.then(compare(a.point, b.point, 0))
        });
        loose.dedup_by_key(|end| end.point);
        let (mut loose, mut lines) = (loose.iter().peekable(), Lists::default());
        let mut input = self.points.len() as u32;
        for line in self.lines.iter() {
            for &corner in line {
                budget.push(&mut lines.items, corner)?;
                while let Some(end) = loose.next_if(|end| end.after.0 == input) {
                    budget.push(&mut lines.items, end.point)?;
                }
                input += 1;
            }
            lines.close(budget)?;
        }
        let mut points = budget.with_capacity(self.points.len() + loose.len())?;
        points.extend(self.points.iter().copied().chain(loose.map(|end| end.point)));
        Ok(Self { points, lines, hole_polygons: budget.copied(&self.hole_polygons)?, ..*self })
    }
}
