//! Turns routes and polylines into segments, each of which lies in one triangle.

use alloc::vec::Vec;
use core::mem::take;

use super::grid::{FULL, GridPoint, nearest_side, on_grid, on_side};
use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
    lists::Lists,
};
use crate::geometry::mesh::{
    Mesh, Route,
    join::{Joiner, fan},
    matching::segments,
    reader::Reader,
};
use crate::geometry::{
    Polylines,
    straight::{Straightener, Strip, SurfacePoint, TautPath, Triangles},
};
use crate::map::{Form, twin};

/// The least and the most distance on the grid within which two points are taken to be one: about
/// 10⁻¹⁰ and 10⁻⁵ of a triangle.
const TOLERANCES: [i64; 2] = [FULL >> 33, FULL >> 16];

/// The rounding error of a position, in units of the grid along an edge with this scaled length.
fn tolerance(triangles: &Triangles, length: f64) -> i64 {
    ((triangles.rounding / length * FULL as f64) as i64).clamp(TOLERANCES[0], TOLERANCES[1])
}

/// The rounding error of a position, in units of the grid of a triangle, in the direction where it
/// is largest.
pub(super) fn tolerance_in(triangles: &Triangles, triangle: u32) -> i64 {
    let sides = triangles.round(triangle).map(|side| &triangles.sides[side as usize]);
    let heights = sides.map(|side| side.length * side.corner[1]);
    tolerance(triangles, heights.into_iter().fold(f64::INFINITY, f64::min))
}

#[derive(Clone, Copy)]
pub(super) struct Segment {
    /// Its least side.
    pub triangle: u32,
    pub ends: [GridPoint; 2],
}

/// Writes the segments of one line after another.
pub(super) struct Tracer<'a> {
    budget: &'a Budget<'a>,
    mesh: &'a Mesh,
    reader: &'a Reader<'a>,
    joiner: Joiner<'a>,
    straightener: Straightener,
    taut: TautPath,
    strip: Strip,
    geodesic: Vec<SurfacePoint>,
    pub lines: Lists<Segment>,
}

impl<'a> Tracer<'a> {
    pub fn new(budget: &'a Budget<'a>, reader: &'a Reader<'a>) -> Self {
        let (straightener, taut, strip, geodesic, lines) = Default::default();
        let (mesh, joiner) = (reader.view.mesh, reader.joiner());
        Self { budget, mesh, reader, joiner, straightener, taut, strip, geodesic, lines }
    }

    /// Appends closed curves, or arcs. `tolerance` is scaled.
    pub fn routes(
        &mut self,
        form: Form,
        routes: &[Route<'_>],
        tolerance: f64,
    ) -> Result<(), Error> {
        let (budget, mesh, triangles) = (self.budget, self.mesh, self.mesh.triangulated());
        let mut locations = mesh.locations(budget, form, routes, tolerance)?;
        let walks =
            self.reader.numbered(if form == Form::Arc { Form::Path } else { form }, routes)?;
        for (index, route) in routes.iter().enumerate() {
            for &step in walks.list(index) {
                let mut ends = [0.0, 1.0].map(|share| mesh.on_edge(step / 2, share));
                ends.rotate_left(step as usize % 2);
                self.push(ends)?;
            }
            if let ([], [number, ..]) = (walks.list(index), route.numbers()) {
                let leaving = mesh.surface.mesh()?.vertices.leaving(*number)[0];
                let corner = fan(triangles, leaving).find(|&side| !triangles.is_hole(side));
                self.push([SurfacePoint::vertex(corner.unwrap_or(leaving)); 2])?;
            }
            // An arc that stops short of a border by the rounding of single precision reaches it.
            let (points, range) = (route.points().0, locations.range(index));
            for end in [0, points.len().wrapping_sub(1)] {
                if let (Form::Arc, Some(&point)) = (form, points.get(end)) {
                    let location = &mut locations.items[range.start + end];
                    let snapped = mesh.snapped_end(*location, point);
                    *location = if is_on_border(triangles, snapped) { snapped } else { *location };
                }
            }
            self.line((form, index), locations.list(index))?;
        }
        Ok(())
    }

    /// Appends the lines of a drawing. Where it has recorded their edges, no point is searched for.
    pub fn polylines(&mut self, drawn: &Polylines, tolerance: f64) -> Result<(), Error> {
        let (budget, mesh, mut locations) = (self.budget, self.mesh, Vec::new());
        for (index, line) in drawn.iter().enumerate() {
            let name = match index.checked_sub(drawn.curves().len()) {
                Some(arc) => (Form::Arc, arc),
                None => (Form::Curve, index),
            };
            let mut coincident = drawn.coincident(index).iter().peekable();
            locations.clear();
            for (at, &point) in line.points.iter().chain(line.points.first()).enumerate() {
                while let Some(other) = coincident.next_if(|other| other.before == at) {
                    let location = mesh.recorded(point, other.edge, other.share);
                    budget.extend(&mut locations, location.as_slice())?;
                }
                let Some((&edge, &share)) = line.edges.get(at).zip(line.shares.get(at)) else {
                    break;
                };
                let location = match mesh.recorded(point, edge, share) {
                    Some(location) => location,
                    None => {
                        let face = line.faces.get(at).or(line.faces.last()).copied();
                        let place = (name.0.subject(name.1), at);
                        mesh.place_point(budget, place, point, face, tolerance)?.location
                    }
                };
                budget.push(&mut locations, location)?;
                budget.tick(1)?;
            }
            drop_midpoints(mesh.triangulated(), &mut locations, line.closed);
            self.line(name, &locations)?;
        }
        Ok(())
    }

    /// Joins some surface points, and ends the line.
    fn line(&mut self, (form, index): (Form, usize), points: &[SurfacePoint]) -> Result<(), Error> {
        let name = form.subject(index);
        for (point, next) in segments(points.len(), form == Form::Curve || points.len() == 1) {
            let ends @ [from, to] = [points[point], points[next]];
            if self.push(ends)? {
                continue;
            }
            if self.mesh.component(from) != self.mesh.component(to) {
                refuse!(
                    BrokenWalk at {point} in name.place(),
                    "{name}, point {point}: no path leads from there to point {next}, since they are on \
                     different components"
                );
            }
            self.push_geodesic(ends)?;
        }
        Ok(self.lines.close(self.budget)?)
    }

    /// Appends the segments of the geodesic that is next to a short way between two points.
    fn push_geodesic(&mut self, ends: [SurfacePoint; 2]) -> Result<(), Error> {
        let (budget, triangles) = (self.budget, self.mesh.triangulated());
        self.reader.strip(&mut self.joiner, (Form::Path, 0), &ends, &mut self.strip)?;
        self.straightener.straighten(budget, triangles, |_| false, &mut self.strip)?;
        let mut points = take(&mut self.geodesic);
        budget.reset(&mut points, self.strip.sides.len() + 2)?;
        points.push(ends[0]);
        for (side, share) in self.taut.crossings(budget, triangles, &self.strip)? {
            points
                .push(self.mesh.on_edge(side / 2, if side % 2 == 0 { share } else { 1.0 - share }));
        }
        points.push(ends[1]);
        drop_midpoints(triangles, &mut points, false);
        for pair in points.windows(2) {
            let is_pushed = self.push([pair[0], pair[1]])?;
            debug_assert!(is_pushed, "successive sides of a strip share a triangle");
        }
        self.geodesic = points;
        Ok(())
    }

    /// Appends the segment between two points, if they share a triangle.
    fn push(&mut self, ends: [SurfacePoint; 2]) -> Result<bool, Stop> {
        let triangles = self.mesh.triangulated();
        // A vertex may be in very many triangles, so try those of the other end.
        let listed = ends[usize::from(ends[0].is_vertex())];
        let tries = if listed.is_vertex() { usize::MAX } else { 2 };
        let own = [ends[0].corner, listed.corner];
        for side in own.into_iter().chain(fan(triangles, listed.corner).take(tries).skip(1)) {
            self.budget.tick(1)?;
            if !triangles.is_hole(side)
                && let [Some(from), Some(to)] = ends.map(|end| end.seen_from(triangles, side))
            {
                let [(triangle, from), (_, to)] = [from, to].map(|end| on_grid(triangles, end));
                self.budget.push(&mut self.lines.items, Segment { triangle, ends: [from, to] })?;
                return Ok(true);
            }
        }
        Ok(false)
    }
}

fn is_on_border(triangles: &Triangles, location: SurfacePoint) -> bool {
    match location.weights {
        [0.0, 0.0] => !triangles.is_inner(triangles.tail(location.corner)),
        [_, inward] => inward == 0.0 && triangles.is_hole(twin(location.corner)),
    }
}

/// Removes each point on an edge that lies between its neighbours on that edge. A geodesic that runs
/// along an edge has one wherever its strip crosses that.
fn drop_midpoints(triangles: &Triangles, points: &mut Vec<SurfacePoint>, is_closed: bool) {
    let (count, mut kept) = (points.len(), 0_usize);
    for index in 0..count {
        let point @ SurfacePoint { corner, weights: [share, inward] } = points[index];
        let share_of = |other: SurfacePoint| {
            let other =
                other.seen_from(triangles, corner).filter(|it| it.is_on(triangles, corner))?;
            Some(if other.corner == corner { other.weights[0] } else { 1.0 })
        };
        let before = kept.checked_sub(1).or(is_closed.then_some(count - 1));
        let after = Some((index + 1) % count).filter(|&after| is_closed || after > 0);
        let is_between = inward == 0.0
            && share != 0.0
            && match [before, after].map(|other| share_of(points[other?])) {
                [Some(before), Some(after)] => (before - share) * (after - share) < 0.0,
                _ => false,
            };
        if !is_between {
            (points[kept], kept) = (point, kept + 1);
        }
    }
    points.truncate(kept);
}

/// Gives a middle point to each line that is one straight segment. A cut along one edge divides no
/// vertex, so faces that are given by their vertices could not show it.
pub(super) fn halve_single(budget: &Budget, lines: Lists<Segment>) -> Result<Lists<Segment>, Stop> {
    let mut halved = Lists::default();
    for line in lines.iter() {
        let mut moving = line.iter().filter(|segment| segment.ends[0] != segment.ends[1]);
        match [moving.next(), moving.next()] {
            [Some(&Segment { triangle, ends: [from, to] }), None] => {
                let middle = [0, 1].map(|axis| from[axis].midpoint(to[axis]));
                halved.push(
                    budget,
                    &[[from, middle], [middle, to]].map(|ends| Segment { triangle, ends }),
                )?;
            }
            _ => halved.push(budget, line)?,
        }
        budget.tick(line.len())?;
    }
    lines.free(budget);
    Ok(halved)
}

/// Makes the two triangles of each edge agree on the points that it has. Ends that are on an edge but
/// for rounding move onto it, and those that are nearly the same there become the same.
pub(super) fn agree_on_edges(
    budget: &Budget,
    triangles: &Triangles,
    segments: &mut [Segment],
) -> Result<(), Stop> {
    // The edge, how far along its even half, and twice the segment plus the end.
    let mut on_edges = budget.with_capacity(2 * segments.len())?;
    let turned = |side: u32, along: i64| if side < twin(side) { along } else { FULL - along };
    for (index, segment) in (0_u32..).zip(&*segments) {
        for (end, point) in (0..).zip(segment.ends) {
            let (side, along, inside) = nearest_side(point);
            if inside == 0
                || inside <= TOLERANCES[1] && inside <= tolerance_in(triangles, segment.triangle)
            {
                let side = triangles.round(segment.triangle)[side];
                on_edges.push((side / 2, turned(side, along), 2 * index + end));
            }
        }
        budget.tick(1)?;
    }
    budget.sort(&mut on_edges)?;
    for on_edge in on_edges.chunk_by(|a, b| a.0 == b.0) {
        let edge = on_edge[0].0;
        let tolerance = tolerance(triangles, triangles.sides[2 * edge as usize].length);
        for cluster in on_edge.chunk_by(|a, b| b.1 - a.1 <= tolerance) {
            let along = match [cluster[0].1, cluster[cluster.len() - 1].1] {
                [first, _] if first <= tolerance => 0,
                [_, last] if last >= FULL - tolerance => FULL,
                _ => cluster[cluster.len() / 2].1,
            };
            for &(_, _, end) in cluster {
                let segment = &mut segments[end as usize / 2];
                let sides = triangles.round(segment.triangle);
                let side = sides.iter().position(|side| side / 2 == edge).unwrap_or(0);
                segment.ends[end as usize % 2] = on_side(side, turned(sides[side], along));
            }
        }
        budget.tick(on_edge.len())?;
    }
    Ok(())
}
