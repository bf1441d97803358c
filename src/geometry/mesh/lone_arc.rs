//! Untangles an arc that is alone, at a cost that goes by its neighbourhood.
//!
//! To put curves in minimal position, [`trace`](Mesh::trace) opens each pin into a hole and prepares
//! the whole surface again. One arc seldom needs that. It is straightened on the mesh as it is, and the
//! result is taken if it shows by itself that nothing was lost:
//!
//! - It has not passed over its own ends, so it is still in its class.
//! - It passes no triangle twice, so it has no crossing, which is the fewest.
//! - No path along edges between its ends is shorter, so the short drawing was no better a start.

use alloc::vec::Vec;

use super::{
    Mesh, Route, TraceOptions,
    drawn::Gap,
    join::{Joiner, triangles_at},
    reader::Reader,
};
use crate::base::{
    budget::Budget,
    error::{Error, ErrorKind, Stop},
};
use crate::geometry::{
    Polylines,
    straight::{Straightener, Strip, Strips, SurfacePoint, TautPath, Triangles},
};
use crate::map::{Form, Vertex, twin};
use crate::{Ends, Workspace};

/// The most rounds of sliding in which the arc is watched. Most need a few.
const MAX_ROUNDS: usize = 256;

impl Mesh {
    /// [`trace`](Self::trace) and [`untangle`](crate::Traced::untangle) in one call, for when the walks
    /// are not wanted.
    ///
    /// One arc alone, with fixed ends and a gap of 0 or the default, then costs only by the part of the
    /// mesh near it, as long as it does not cross itself and is about the shortest way between its ends.
    /// That is quick enough to follow a dragged end. It may end on another geodesic of its class than
    /// the two calls give.
    ///
    /// # Errors
    ///
    /// Those of the two calls.
    ///
    /// ```
    /// use multicurve::{Mesh, MeshOptions, Route, TraceOptions, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let points = [[0.0, 0.0, 0.0], [9.0, 0.0, 0.0], [9.0, 9.0, 0.0], [0.0, 9.0, 0.0]];
    /// let mesh = Mesh::new(workspace, &points, &[0, 1, 2, 3], &[0, 4], MeshOptions::new())?;
    /// let wire = Route::Points(&[[1.0, 5.0, 0.0], [8.0, 8.0, 0.0], [4.0, 1.0, 0.0]]);
    /// let drawn = mesh.untangle_routes(workspace, &[], &[wire], TraceOptions::new(), Some(0.0))?;
    /// assert!((drawn.get(0).unwrap().length - 5.0).abs() < 1e-12);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn untangle_routes(
        &self,
        workspace: &mut Workspace,
        curves: &[Route<'_>],
        arcs: &[Route<'_>],
        options: TraceOptions<'_>,
        gap: Option<f64>,
    ) -> Result<Polylines, Error> {
        let distance = self.gap_or_default(gap)?;
        self.measure(workspace)?;
        if let ([], &[arc], [], Ends::Fixed) = (curves, arcs, options.pins, options.ends)
            && (distance.distance == 0.0 || !distance.is_given)
            && let Some(drawn) =
                workspace.run(|budget, _| self.lone_arc(budget, arc, options, distance))?
        {
            return Ok(drawn);
        }
        self.trace_and_untangle(workspace, [curves, arcs], options, gap)
    }

    /// Kept out of line, like the other way, so that their frames are not on the stack together.
    #[inline(never)]
    fn trace_and_untangle(
        &self,
        workspace: &mut Workspace,
        [curves, arcs]: [&[Route<'_>]; 2],
        options: TraceOptions<'_>,
        gap: Option<f64>,
    ) -> Result<Polylines, Error> {
        workspace.as_one(|workspace| {
            self.trace(workspace, curves, arcs, options)?.untangle(workspace, gap)
        })
    }

    #[inline(never)]
    fn lone_arc(
        &self,
        budget: &Budget,
        arc: Route<'_>,
        options: TraceOptions<'_>,
        gap: Gap,
    ) -> Result<Option<Polylines>, Error> {
        let (triangles, mut strip, mut strips) =
            (self.triangulated(), Strip::default(), Strips::default());
        let Some(points) = self.read_arc(budget, arc, options, &mut strip)? else {
            return Ok(None);
        };
        if !self.straighten_alone(budget, &mut strip)? {
            return Ok(None);
        }
        strips.push(budget, triangles, &strip)?;
        let pins = pins_among(budget, triangles, strip.ends.unwrap_or_default())?;
        let mut drawn = self.draw(budget, &pins, strips, 0, gap)?;
        drawn.set_ends(points);
        self.find_edges(budget, &mut drawn)?;
        // Only the surface with pins can tell how near the arc comes to those.
        Ok(drawn.clearance().is_none().then_some(drawn))
    }

    /// Sets `strip` to that of an arc, and returns the very points at which it starts and ends. There are
    /// none if it is empty or of half-edges, or comes back to where an end is.
    #[inline(never)]
    fn read_arc(
        &self,
        budget: &Budget,
        arc: Route<'_>,
        options: TraceOptions<'_>,
        strip: &mut Strip,
    ) -> Result<Option<[[f64; 3]; 2]>, Error> {
        let (triangles, mut reader) = (self.triangulated(), Reader::new(budget, self, None)?);
        let mut locations =
            self.locations(budget, Form::Arc, &[arc], self.tolerance(options)?)?.items;
        if let (&[first, .., last], [start, .., end]) = (arc.points().0, &mut locations[..]) {
            (*start, *end) = (self.snapped_end(*start, first), self.snapped_end(*end, last));
            let points = [self.end_at(*start, first), self.end_at(*end, last)];
            reader.pins = pins_among(budget, triangles, [*start, *end])?;
            let (ends, mut joiner) = ([*start, *end], reader.joiner());
            joiner.appended = Some(Vec::new());
            reader.strip(&mut joiner, (Form::Arc, 0), &locations, strip)?;
            // The strip does not tell on which side the arc passes an end, in that end's own triangle.
            let is_beside = |end: SurfacePoint, side: u32| {
                !end.is_vertex()
                    && !triangles.is_hole(side)
                    && end.seen_from(triangles, side).is_some()
            };
            let enters = |end, side| is_beside(end, side) && !is_beside(end, twin(side));
            let mut sides = joiner.appended.iter().flatten();
            if sides.any(|&side| enters(ends[0], side) || enters(ends[1], twin(side))) {
                return Ok(None);
            }
            let [start, end] = ends.map(|end| end.point(triangles));
            let inner = &locations[1..locations.len() - 1];
            let is_end = |at: &SurfacePoint| [start, end].contains(&at.point(triangles));
            return Ok((!inner.iter().any(is_end)).then_some(points));
        }
        // A route that is refused here is refused again, as an arc.
        let walks = match reader.numbered(Form::Path, &[arc]) {
            Err(error) if matches!(error.kind(), ErrorKind::OutOfRange | ErrorKind::BrokenWalk) => {
                return Ok(None);
            }
            walks => walks?,
        };
        let steps @ &[first, .., last] = walks.list(0) else { return Ok(None) };
        let ends = [first, twin(last)];
        reader.view.along(budget, steps, ends, true, strip)?;
        let is_end =
            |&step: &u32| ends.iter().any(|&end| triangles.tail(end) == triangles.tail(step));
        Ok((!steps[1..].iter().any(is_end)).then(|| ends.map(|end| triangles.point(end))))
    }

    /// Straightens an open strip, and returns whether it passes the three tests.
    #[inline(never)]
    fn straighten_alone(&self, budget: &Budget, strip: &mut Strip) -> Result<bool, Stop> {
        let (triangles, mut straightener) = (self.triangulated(), Straightener::default());
        let ends = strip.ends.unwrap_or_default();
        // The arc cannot pass over an end without passing over one of the vertices round it.
        let mut around = [Vec::new(), Vec::new()];
        for (end, around) in ends.into_iter().zip(&mut around) {
            for corner in triangles_at(triangles, end).take(if end.is_vertex() { 1 } else { 2 }) {
                let corners = &triangles.round(corner).map(|side| triangles.tail(side));
                budget.extend(around, if end.is_vertex() { &corners[..1] } else { corners })?;
            }
        }
        let is_around = |vertex: Vertex| around.iter().any(|around| around.contains(&vertex));
        let is_clear = |strip: &Strip| {
            !(strip.sides.is_empty()
                || comes_back(triangles, strip.sides.iter(), ends[0], &around[0])
                || comes_back(triangles, strip.sides.iter().rev(), ends[1], &around[1]))
        };
        straightener.straighten(budget, triangles, is_around, strip)?;

        // The stretch that leaves an end may pass over those too, since it only swings round that end.
        let is_pin = |vertex: Vertex| around.iter().any(|around| around[..] == [vertex]);
        let mut passed = Vec::new();
        for _ in 0..MAX_ROUNDS {
            if !is_clear(strip) {
                break;
            } else if straightener.round(budget, triangles, is_pin, strip)? {
                continue;
            }
            let ends = strip.ends.unwrap_or(ends);
            budget.extend_mapped(&mut passed, &strip.sides, |side| triangles.first(side))?;
            budget.push(&mut passed, triangles.first(ends[0].corner))?;
            budget.sort(&mut passed)?;
            let (length, _) = TautPath::default().bearings(budget, triangles, strip)?;
            let mut joiner = Joiner::new(budget, triangles, &[]);
            return Ok(passed.array_windows().all(|[a, b]| a != b)
                && !joiner.shortest_within(ends[0], ends[1], (1.0 - 1e-9) * length)?);
        }
        Ok(false)
    }
}

/// The ends that are at vertices on no border, in increasing order.
fn pins_among(
    budget: &Budget,
    triangles: &Triangles,
    ends: [SurfacePoint; 2],
) -> Result<Vec<Vertex>, Stop> {
    let mut pins = budget.with_capacity(2)?;
    let vertices =
        ends.into_iter().filter(|end| end.is_vertex()).map(|end| triangles.tail(end.corner));
    pins.extend(vertices.filter(|&vertex| triangles.is_inner(vertex)));
    if pins.first() > pins.last() {
        pins.reverse();
    }
    Ok(pins)
}

/// Whether a strip, followed from an end, leaves the vertices `around` that and comes to one of them
/// again; or crosses the triangle of the end again before it has left them.
fn comes_back<'a>(
    triangles: &Triangles,
    sides: impl Iterator<Item = &'a u32> + Clone,
    end: SurfacePoint,
    around: &[Vertex],
) -> bool {
    let is_around =
        |side: u32| [side, twin(side)].map(|half| around.contains(&triangles.tail(half)));
    let touches = |&&side: &&u32| is_around(side) != [false; 2];
    let own = sides.clone().take_while(touches).filter(|&&side| is_around(side) == [true; 2]);
    !end.is_vertex() && (own.count() > 1 || sides.skip_while(touches).any(|side| touches(&side)))
}
