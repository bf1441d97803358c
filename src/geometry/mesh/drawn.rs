//! Drawings and paths as polylines.

use alloc::vec::Vec;
use core::ops::Range;

use super::{
    Mesh, Route, TraceOptions, across::draw_across, along::draw_along, deform::keep_gap,
    reader::Reader, walks::MeshSurface,
};
use crate::base::{
    budget::Budget,
    error::{Error, refuse},
    lists::Lists,
};
use crate::count::Chords;
use crate::geometry::{
    Polylines,
    parts::in_parts,
    polylines::Pen,
    straight::{SLIDING, Straightener, Strip, Strips, SurfacePoint, draw, draw_path},
};
use crate::map::{Form, Vertex, twin};
use crate::{Curves, Drawing, Surface, Workspace};

/// The distance that strands are to keep.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub distance: f64,
    /// Whether the caller has asked for it. The default only has to show which strand is which, and
    /// is not worth pushing them apart for.
    pub is_given: bool,
}

impl MeshSurface<'_> {
    /// Geodesics for valid walks that have a drawing with so many `crossings`.
    pub fn straighten(
        self,
        budget: &Budget,
        walks: Curves<'_>,
        crossings: u64,
        gap: Gap,
    ) -> Result<Polylines, Error> {
        let (pins, strips) = (self.pins(budget)?, self.strips(budget, walks)?);
        self.mesh.draw(budget, &pins, strips, crossings, gap)
    }
}

impl Mesh {
    /// Geodesics for strips that have lanes with at most so many `crossings`. The `pins` are in
    /// increasing order.
    pub(super) fn draw(
        &self,
        budget: &Budget,
        pins: &[Vertex],
        given: Strips,
        crossings: u64,
        gap: Gap,
    ) -> Result<Polylines, Error> {
        let is_pin = |vertex| pins.binary_search(&vertex).is_ok();
        let (mut drawn, strips, layout) =
            draw(budget, self.triangulated(), is_pin, &given, crossings, gap.distance)?;
        drop(given);
        keep_gap(budget, (self, pins), (&strips, &layout), gap, &mut drawn)?;
        Ok(self.without_diagonals(budget, drawn)?)
    }

    /// Pulls the curves and arcs of a drawing tight into geodesics, without adding a crossing. So a
    /// minimal drawing stays minimal. It is on `surface`: that of the mesh, pinned or not, or its dual.
    ///
    /// With a `gap` of 0 each polyline is straight across faces and locally shortest, and strands may
    /// touch. With more, strands keep that far from one another, pins and borders wherever there is
    /// room, and cross only inside faces; [`Polylines::clearance`] tells what they have kept. `None` is
    /// quicker: strands keep about the [default gap](Self::default_gap), as far as each edge has room.
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for a gap that is negative or not
    /// finite, or a drawing or a surface that does not belong; and those of
    /// [every query](Surface#errors-of-queries).
    ///
    /// ```
    /// use multicurve::{Curves, Mesh, MeshOptions, Workspace};
    ///
    /// // A tube of three squares, and a zigzag round it.
    /// let workspace = &mut Workspace::new();
    /// let points = [0.0, 1.0].map(|z| [[0.0, 0.0, z], [4.0, 0.0, z], [0.0, 3.0, z]]).concat();
    /// let (indices, offsets) = ([0, 1, 4, 3, 1, 2, 5, 4, 2, 0, 3, 5], [0, 4, 8, 12]);
    /// let tube = Mesh::new(workspace, &points, &indices, &offsets, MeshOptions::new())?;
    /// let surface = tube.surface();
    /// let zigzag = surface.curves_from_vertices(workspace, Curves::single(&[0, 1, 4, 5, 2]))?;
    /// let drawing = surface.best_lanes(workspace, zigzag.as_curves())?;
    ///
    /// let straight = tube.straighten(workspace, surface, &drawing, Some(0.0))?;
    /// assert!(straight.curves().all(|curve| (curve.length - 12.0).abs() < 1e-12));
    /// let beside_edges = tube.polylines(workspace, surface, &drawing)?;
    /// assert!(beside_edges.curves().all(|curve| curve.length > 12.1));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn straighten(
        &self,
        workspace: &mut Workspace,
        surface: &Surface,
        drawing: &Drawing,
        gap: Option<f64>,
    ) -> Result<Polylines, Error> {
        let (view, gap) = (MeshSurface::new(self, workspace, surface)?, self.gap_or_default(gap)?);
        surface.check_drawing(drawing)?;
        workspace.run(|budget, _| view.straighten(budget, drawing.all(), drawing.crossings(), gap))
    }

    pub(super) fn gap_or_default(&self, gap: Option<f64>) -> Result<Gap, Error> {
        match gap {
            None => Ok(Gap { distance: self.gap, is_given: false }),
            Some(distance @ 0.0..f64::INFINITY) => {
                Ok(Gap { distance, is_given: distance != self.gap })
            }
            Some(gap) => refuse!(InvalidArgument, "the gap is {gap}, which is no distance"),
        }
    }

    /// Lays a drawing on the mesh just as it is, spurs and all: in lanes beside the edges, or across
    /// them if `surface` is the dual. The polylines have the drawing's crossings, but for those
    /// between arcs at an end that they share. See [`Self::straighten`] for an example.
    ///
    /// # Errors
    ///
    /// Those of [`Self::straighten`].
    pub fn polylines(
        &self,
        workspace: &mut Workspace,
        surface: &Surface,
        drawing: &Drawing,
    ) -> Result<Polylines, Error> {
        let view = MeshSurface::new(self, workspace, surface)?;
        surface.check_drawing(drawing)?;
        workspace.run(|budget, scratch| {
            let mut pen = Pen::new(budget, drawing.lanes.len())?;
            if view.across {
                draw_across(budget, view, drawing, &mut pen)?;
            } else {
                draw_along(budget, view, surface, drawing, &mut pen)?;
            }
            if drawing.crossings() > 0 {
                surface.load_chords(budget, scratch, drawing.all(), &drawing.lanes)?;
            }
            let mut drawn = pen.finish(drawing.crossings(), &mut scratch.chords);
            self.find_edges(budget, &mut drawn)?;
            Ok(drawn)
        })
    }

    /// Pulls each open route tight between its ends, into a geodesic of its class. The ends are no
    /// obstacles, so crossings mean nothing, and are not counted. The paths are the result's
    /// [`arcs`](Polylines::arcs).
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
    /// let clicks = Route::Points(&[[1.0, 5.0, 0.0], [8.0, 8.0, 0.0], [4.0, 1.0, 0.0]]);
    /// let paths = mesh.straighten_paths(workspace, &[clicks], TraceOptions::new())?;
    /// assert!(paths.arcs().all(|path| (path.length - 5.0).abs() < 1e-12));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn straighten_paths(
        &self,
        workspace: &mut Workspace,
        paths: &[Route<'_>],
        options: TraceOptions<'_>,
    ) -> Result<Polylines, Error> {
        self.measure(workspace)?;
        let tolerance = self.tolerance(options)?;
        workspace.as_one(|workspace| {
            let pinned = self.pinned(workspace, options.pins)?;
            self.without_half_edges(workspace, Form::Path, paths, |workspace, paths| {
                self.draw_paths(workspace, paths, pinned.as_deref(), tolerance)
            })
        })
    }

    /// Each path is read, straightened and drawn without regard to the others, so threads can share
    /// the first two steps.
    fn draw_paths(
        &self,
        workspace: &mut Workspace,
        paths: &[Route<'_>],
        pinned: Option<&Surface>,
        tolerance: f64,
    ) -> Result<Polylines, Error> {
        workspace.run(|budget, _| {
            let walks = Reader::new(budget, self, pinned)?.numbered(Form::Path, paths)?;
            let locations = self.locations(budget, Form::Path, paths, tolerance)?;
            let work =
                |path: usize| SLIDING * (walks.range(path).len() + locations.range(path).len());
            let job = |budget: &Budget, part: Range<usize>| {
                let reader = Reader::new(budget, self, pinned)?;
                reader.straighten(budget, (paths, part), &walks, &locations)
            };
            let geodesics = in_parts(budget, (paths.len(), &work), &job, |all, mut part| {
                budget.reserve(all, part.len()).map(|()| all.append(&mut part))
            })?;
            let mut pen = Pen::new(budget, 0)?;
            for geodesic in geodesics {
                match geodesic {
                    Some((strip, ends)) => {
                        draw_path(budget, self.triangulated(), &strip, ends, &mut pen)?
                    }
                    None => pen.lift(budget, false)?,
                }
            }
            let mut drawn = pen.finish(0, &mut Chords::default());
            drawn.is_geodesic = true;
            self.find_edges(budget, &mut drawn)?;
            Ok(drawn)
        })
    }
}

/// The strip of a geodesic, and the very points at which it starts and ends.
type Geodesic = (Strip, [[f64; 3]; 2]);

impl Reader<'_> {
    /// The geodesic of each of a part of the paths, unless it is empty. Each path has one of the
    /// `walks` or some `locations`.
    #[inline(never)]
    fn straighten(
        &self,
        budget: &Budget,
        (paths, part): (&[Route<'_>], Range<usize>),
        walks: &Lists<u32>,
        locations: &Lists<SurfacePoint>,
    ) -> Result<Vec<Option<Geodesic>>, Error> {
        let (mesh, triangles) = (self.view.mesh, self.view.mesh.triangulated());
        let (mut joiner, mut straightener) = (self.joiner(), Straightener::default());
        let mut geodesics = budget.with_capacity(part.len())?;
        for index in part {
            let (route, walk, mut strip) = (paths[index], walks.list(index), Strip::default());
            if let locations @ [_, ..] = locations.list(index) {
                self.strip(&mut joiner, (Form::Path, index), locations, &mut strip)?;
            } else if let Some(&number) = route.numbers().first() {
                let still = mesh.surface.mesh()?.vertices.leaving(number)[0];
                let ends = walk
                    .first()
                    .zip(walk.last())
                    .map_or([still; 2], |(&first, &last)| [first, twin(last)]);
                self.view.along(budget, walk, ends, true, &mut strip)?;
            } else {
                geodesics.push(None);
                continue;
            }
            let (points, [first, last]) = (route.points().0, strip.ends.unwrap_or_default());
            let end = |location, given: Option<&[f64; 3]>| match given {
                Some(&point) => mesh.end_at(location, point),
                None => location.point(triangles),
            };
            let ends = [end(first, points.first()), end(last, points.last())];
            if self.pins.is_empty() {
                mesh.shoot(budget, &mut strip)?;
            }
            let is_pin = |vertex| self.pins.binary_search(&vertex).is_ok();
            straightener.straighten(budget, triangles, is_pin, &mut strip)?;
            geodesics.push(Some((strip, ends)));
        }
        Ok(geodesics)
    }
}
