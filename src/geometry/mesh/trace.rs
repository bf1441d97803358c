//! Routes as walks along edges.
//!
//! The arcs are placed on the mesh first. Where one ends inside a face or an edge, the mesh gains a
//! vertex there. Each end that is on no border becomes a pin, and is opened into a small hole, so
//! that no curve can pass over it. All routes are then read as walks on the surface with those
//! holes.

use alloc::vec::Vec;
use core::ops::Range;

use super::{
    Mesh, Route, TraceOptions, Traced, nearest::nearest_vertex, reader::Reader, surface_on_heap,
};
use crate::base::{
    boxed::Boxed,
    budget::Budget,
    error::{Error, refuse},
    limits::MAX_CURVES,
    lists::Lists,
};
use crate::geometry::{
    parts::{append, in_parts},
    straight::{SurfacePoint, Triangles},
};
use crate::map::{Form, Labels};
use crate::{Surface, Workspace};

/// The default tolerance, as a fraction of the diagonal of the mesh's bounding box.
const TOLERANCE: f64 = 0.05;

/// The end of an arc where there is no vertex, and its face.
type Loose = ([f64; 3], u32);

impl<'a> Route<'a> {
    /// Its points, and their faces if it has those.
    pub(super) fn points(self) -> (&'a [[f64; 3]], Option<&'a [u32]>) {
        match self {
            Self::Vertices(_) | Self::Waypoints(_) | Self::HalfEdges(_) => (&[], None),
            Self::Points(points) => (points, None),
            Self::InFaces(points, faces) => (points, Some(faces)),
        }
    }

    pub(super) fn numbers(self) -> &'a [u32] {
        if let Self::Vertices(numbers) | Self::Waypoints(numbers) = self { numbers } else { &[] }
    }
}

impl Mesh {
    /// Reads closed curves and arcs, as walks on which every query works.
    ///
    /// An arc's end on a border stays there. Any other becomes a **pin**, which no curve may pass over:
    /// at a vertex, or anywhere in a face. With pins the call also costs by the size of the mesh, which
    /// [`Self::untangle_routes`] can avoid.
    ///
    /// # Errors
    ///
    /// For vertices and waypoints, those of [`Surface::curves_from_vertices`] and
    /// [`Surface::curves_from_waypoints`]. For points, each with the number of the point:
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for one that is not finite or is beyond
    /// the tolerance, [`OutOfRange`](crate::ErrorKind::OutOfRange) for an unknown face, and
    /// [`BrokenWalk`](crate::ErrorKind::BrokenWalk) for a step from one component to another. For
    /// both, [`ThroughPin`](crate::ErrorKind::ThroughPin) for a route that runs through a pin.
    ///
    /// ```
    /// use multicurve::{Mesh, MeshOptions, Route, TraceOptions, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let points = [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [4.0, 4.0, 0.0], [0.0, 4.0, 0.0]];
    /// let square = Mesh::new(workspace, &points, &[0, 1, 2, 3], &[0, 4], MeshOptions::new())?;
    ///
    /// // A loop round one end of a wire.
    /// let wire = Route::Points(&[[1.0, 2.0, 0.0], [3.0, 2.0, 0.0]]);
    /// let round = Route::Points(&[[2.0, 1.0, 0.0], [3.9, 2.0, 0.0], [2.0, 3.0, 0.0]]);
    /// let traced = square.trace(workspace, &[round], &[wire], TraceOptions::new())?;
    /// assert_eq!(traced.surface().intersection_matrix(workspace, traced.curves())?, [0, 1, 1, 0]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn trace(
        &self,
        workspace: &mut Workspace,
        curves: &[Route<'_>],
        arcs: &[Route<'_>],
        options: TraceOptions<'_>,
    ) -> Result<Traced<'_>, Error> {
        self.measure(workspace)?;
        workspace.as_one(|workspace| {
            self.without_half_edges(workspace, Form::Curve, curves, |workspace, curves| {
                self.without_half_edges(workspace, Form::Arc, arcs, |workspace, arcs| {
                    self.trace_routes(workspace, [curves, arcs], options)
                })
            })
        })
    }

    /// Traces routes of which none is given as half-edges. The functions that it calls are kept out
    /// of line, so that their frames are not on the stack together.
    fn trace_routes(
        &self,
        workspace: &mut Workspace,
        [curves, arcs]: [&[Route<'_>]; 2],
        options: TraceOptions<'_>,
    ) -> Result<Traced<'_>, Error> {
        let (mut locations, loose) = self.loose_ends(workspace, arcs, self.tolerance(options)?)?;
        let refined = self.refined_for(workspace, &loose)?;
        let mesh = refined.as_deref().unwrap_or(self);
        let tolerance = mesh.tolerance(options)?;
        let pins = mesh.pins_for(
            workspace,
            arcs,
            (&mut locations, refined.is_some()),
            (options.pins, tolerance),
        )?;
        let pinned = mesh.pinned(workspace, &pins)?;
        let (weights, [curves, arcs]) =
            mesh.read(workspace, pinned.as_deref(), [curves, arcs], &locations, tolerance)?;
        Ok(Traced { given: self, refined, pinned, weights, curves, arcs, ends: options.ends })
    }

    /// The weights of the surface with pins, if there is one; and the walks of the closed curves and of
    /// the arcs, which have these `locations`.
    #[inline(never)]
    fn read(
        &self,
        workspace: &mut Workspace,
        pinned: Option<&Surface>,
        [curves, arcs]: [&[Route<'_>]; 2],
        locations: &Lists<SurfacePoint>,
        tolerance: f64,
    ) -> Result<(Vec<u32>, [Lists<u32>; 2]), Error> {
        let weights = pinned.map_or(Ok(Vec::new()), |pinned| self.weights_on(workspace, pinned))?;
        let walks = workspace.run(|budget, _| {
            let reader = Reader::new(budget, self, pinned)?;
            let of_curves = self.locations(budget, Form::Curve, curves, tolerance)?;
            Ok([
                reader.walks(Form::Curve, curves, &of_curves)?,
                reader.walks(Form::Arc, arcs, locations)?,
            ])
        })?;
        Ok((weights, walks))
    }

    /// The tolerance, scaled.
    pub(super) fn tolerance(&self, options: TraceOptions<'_>) -> Result<f64, Error> {
        let Triangles { scale, rounding, .. } = *self.triangulated();
        match options.tolerance {
            None => Ok((TOLERANCE * self.diagonal).max(rounding)),
            Some(distance @ 0.0..) => Ok((distance * scale).max(rounding)),
            Some(distance) => {
                refuse!(InvalidArgument, "the tolerance is {distance}, which is no distance")
            }
        }
    }

    /// The surface with these pins, unless there are none.
    #[inline(never)]
    pub(super) fn pinned(
        &self,
        workspace: &mut Workspace,
        pins: &[u32],
    ) -> Result<Option<Boxed<Surface>>, Error> {
        if pins.is_empty() {
            return Ok(None);
        }
        workspace.run(|budget, _| {
            let (map, labels) = self.surface.mesh()?.pinned(budget, &self.surface.map, pins)?;
            let mut pinned = surface_on_heap(budget, map)?;
            pinned.labels = Labels::Mesh(labels);
            Ok(Some(pinned))
        })
    }

    /// The surface points of each route. One of vertices has none.
    pub(super) fn locations(
        &self,
        budget: &Budget,
        form: Form,
        routes: &[Route<'_>],
        tolerance: f64,
    ) -> Result<Lists<SurfacePoint>, Error> {
        if routes.len() > MAX_CURVES {
            refuse!(TooLarge, "{} routes are beyond the limit of {MAX_CURVES}", routes.len());
        }
        let work = |index: usize| 16 * routes[index].points().0.len();
        let place =
            |budget: &Budget, part| self.place_routes(budget, form, (routes, part), tolerance);
        in_parts(budget, (routes.len(), &work), &place, |all, part| append(budget, all, part))
    }

    /// The surface points of a part of the routes.
    fn place_routes(
        &self,
        budget: &Budget,
        form: Form,
        (routes, part): (&[Route<'_>], Range<usize>),
        tolerance: f64,
    ) -> Result<Lists<SurfacePoint>, Error> {
        let mut locations = Lists::default();
        for (index, route) in part.clone().zip(&routes[part]) {
            let (name, (points, faces)) = (form.subject(index), route.points());
            if let Some(faces) = faces.map(<[u32]>::len)
                && faces != points.len()
                && (faces + 1 != points.len() || faces == 0)
            {
                refuse!(InvalidArgument at {} in name.place(), "{name} has {} points, but {faces} faces", points.len());
            }
            self.place_points(
                budget,
                (name, form == Form::Curve),
                (points, faces),
                tolerance,
                &mut locations.items,
            )?;
            locations.close(budget)?;
        }
        Ok(locations)
    }

    /// The surface points of some arcs, and each of their ends that is at no vertex.
    #[inline(never)]
    fn loose_ends(
        &self,
        workspace: &mut Workspace,
        arcs: &[Route<'_>],
        tolerance: f64,
    ) -> Result<(Lists<SurfacePoint>, Vec<Loose>), Error> {
        workspace.run(|budget, _| {
            let all = self.locations(budget, Form::Arc, arcs, tolerance)?;
            let (triangles, mut ends) = (self.triangulated(), Vec::new());
            for (route, locations) in
                arcs.iter().zip(all.iter()).filter(|(_, locations)| !locations.is_empty())
            {
                for index in [0, locations.len() - 1] {
                    let location = self.snapped_end(locations[index], route.points().0[index]);
                    if !location.is_vertex() {
                        let point = self.end_at(location, route.points().0[index]);
                        budget
                            .push(&mut ends, (point, triangles.faces[location.corner as usize]))?;
                    }
                }
            }
            Ok((all, ends))
        })
    }

    /// The mesh with a vertex at each of those ends, unless there are none.
    #[inline(never)]
    fn refined_for(
        &self,
        workspace: &mut Workspace,
        ends: &[Loose],
    ) -> Result<Option<Boxed<Self>>, Error> {
        if ends.is_empty() {
            return Ok(None);
        }
        workspace.run(|budget, _| self.refined(budget, budget.copied(ends)?))
    }

    /// All the pins. If the surface points of the arcs are `stale`, being on another mesh, finds them again.
    #[inline(never)]
    fn pins_for(
        &self,
        workspace: &mut Workspace,
        arcs: &[Route<'_>],
        (locations, stale): (&mut Lists<SurfacePoint>, bool),
        (others, tolerance): (&[u32], f64),
    ) -> Result<Vec<u32>, Error> {
        workspace.run(|budget, _| {
            if stale {
                *locations = self.locations(budget, Form::Arc, arcs, tolerance)?;
            }
            self.pin_ends(budget, arcs, locations, others)
        })
    }

    /// Moves the ends of arcs onto their vertices, and returns the pins: `others`, and the ends
    /// that are on no border.
    fn pin_ends(
        &self,
        budget: &Budget,
        arcs: &[Route<'_>],
        locations: &mut Lists<SurfacePoint>,
        others: &[u32],
    ) -> Result<Vec<u32>, Error> {
        let (triangles, mut pins) = (self.triangulated(), budget.copied(others)?);
        let is_inner = |side: u32| triangles.is_inner(triangles.tail(side));
        for (arc, route) in arcs.iter().enumerate() {
            for &number in route.numbers().first().into_iter().chain(route.numbers().last()) {
                let leaving = self.surface.mesh()?.vertices.leaving(number);
                budget.tick(leaving.len())?;
                if leaving.iter().any(|&side| is_inner(side)) {
                    budget.push(&mut pins, number)?;
                }
            }
            let range = locations.range(arc);
            for index in range.clone().take(1).chain(range.last()) {
                let end = nearest_vertex(triangles, locations.items[index]).location;
                locations.items[index] = end;
                if is_inner(end.corner) {
                    budget.push(&mut pins, self.number(end.corner))?;
                }
            }
        }
        Ok(pins)
    }
}
