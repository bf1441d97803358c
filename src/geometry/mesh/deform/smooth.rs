//! Shortens curves within a distance of where they were.
//!
//! A [shortcut](super::shortcuts) is taken only if two walkers, one on it and one on the stretch of
//! the given curve that it stands for, can both get from start to end and stay within the distance of
//! one another. So each point of either curve is that near to the other.
//!
//! That is a bound on their Fréchet distance. The test is greedy, so it may reject a shortcut that
//! is near enough.

use alloc::vec::Vec;

use super::{
    chains::{AHEAD, Chains},
    stretch::{MARGIN, Stretch, distance_to},
};
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop, refuse},
    lists::Lists,
};
use crate::geometry::mesh::{
    GAP, Mesh, Route, TraceOptions,
    grid::on_grid,
    join::{Direct, Joiner},
    matching::segments,
    reader::Reader,
};
use crate::geometry::{
    Polylines,
    straight::{Strip, SurfacePoint},
    vector::{extent, minus},
};
use crate::map::{Form, twin};
use crate::{Surface, Workspace};

/// The share of the distance that is set aside for the margins by which curves keep off vertices.
const RESERVE: f64 = 1e-3;
/// The shortest stretch that is tried, as a fraction of the distance.
const LEAST_STRETCH: f64 = 1.0 / 16.0;

/// The least share of its length that a shortcut must save.
const LEAST_GAIN: f64 = 2e-5;

impl Mesh {
    /// Shortens closed curves and arcs within `distance` of where they are, so that a sketch or a
    /// section becomes a clean cut. Unlike [untangling](crate::Traced::untangle), it keeps a
    /// contractible loop, which shrinks by at most the distance.
    ///
    /// Each point of a result is within the distance, in space, of its route as that lies on the mesh,
    /// and the reverse. No two curves cross more often than they did, nor does one cross itself more
    /// often: routes that only touch or run together are parted. No curve passes over a border or one
    /// of the [pins](TraceOptions::pins). The ends of arcs stay where they are, but one that lies on
    /// another route may give way to it by up to 2·10⁻⁵ of the mean length of an edge.
    ///
    /// # Errors
    ///
    /// Those of [`Self::trace`], and [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for a
    /// distance that is negative or not a number.
    ///
    /// ```
    /// use multicurve::{Mesh, MeshOptions, Route, TraceOptions, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let points = [[0.0, 0.0, 0.0], [9.0, 0.0, 0.0], [9.0, 9.0, 0.0], [0.0, 9.0, 0.0]];
    /// let mesh = Mesh::new(workspace, &points, &[0, 1, 2, 3], &[0, 4], MeshOptions::new())?;
    /// let square = Route::Points(&[[2.0, 2.0, 0.0], [7.0, 2.0, 0.0], [7.0, 7.0, 0.0], [2.0, 7.0, 0.0]]);
    /// let smooth = mesh.smooth(workspace, &[square], &[], 0.5, TraceOptions::new())?;
    /// assert!((17.1..17.5).contains(&smooth.get(0).unwrap().length));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn smooth(
        &self,
        workspace: &mut Workspace,
        curves: &[Route<'_>],
        arcs: &[Route<'_>],
        distance: f64,
        options: TraceOptions<'_>,
    ) -> Result<Polylines, Error> {
        self.measure(workspace)?;
        let (0.0.., tolerance) = (distance, self.tolerance(options)?) else {
            refuse!(InvalidArgument, "the distance is {distance}, but it must be 0 or more");
        };
        // No two points of a mesh are as far apart as this bound.
        let distance = (distance * self.triangulated().scale).min(16.0);
        workspace.as_one(|workspace| {
            let pinned = self.pinned(workspace, options.pins)?;
            self.without_half_edges(workspace, Form::Curve, curves, |workspace, curves| {
                self.without_half_edges(workspace, Form::Arc, arcs, |workspace, arcs| {
                    let (pinned, routes) = (pinned.as_deref(), [curves, arcs]);
                    workspace.run(|budget, _| {
                        self.smoothed(budget, pinned, routes, [distance, tolerance])
                    })
                })
            })
        })
    }

    /// The distance and the tolerance are scaled.
    #[inline(never)]
    fn smoothed(
        &self,
        budget: &Budget,
        pinned: Option<&Surface>,
        [curves, arcs]: [&[Route<'_>]; 2],
        [distance, tolerance]: [f64; 2],
    ) -> Result<Polylines, Error> {
        let reader = Reader::new(budget, self, pinned)?;
        let mut chains = budget.boxed(Chains::new(budget, self.triangulated(), &reader.pins)?)?;
        let mean = self.gap / GAP * self.triangulated().scale;
        chains.stretch.most_margin = (RESERVE / 64.0 * distance).min(MARGIN * mean);
        self.add_routes(&reader, &mut chains, Form::Curve, curves, tolerance)?;
        let mut ends = self.add_routes(&reader, &mut chains, Form::Arc, arcs, tolerance)?;
        let (triangles, as_given) = (self.triangulated(), budget.copied(&ends)?);
        for (curve, end, point) in chains.remove_thin_bigons()? {
            let arc = curve - curves.len();
            if let Some((ends, as_given)) = ends[arc].as_mut().zip(as_given[arc]) {
                // An end may have moved away and back.
                let apart = extent(minus(point, as_given[end])) * triangles.scale;
                ends[end] = if apart <= triangles.rounding { as_given[end] } else { point };
            }
        }

        let mut given = Lists::default();
        for curve in 0..chains.curves.len() {
            let mut link = chains.curves[curve].first;
            for index in 0..chains.walk(link, AHEAD).count() as u32 {
                budget.push(&mut given.items, chains.ends(link))?;
                let is_last = chains.link(link).along[AHEAD] == NONE;
                chains.links[link as usize].follows = [index, u32::from(!is_last)];
                link = chains.link(link).along[AHEAD];
            }
            given.close(budget)?;
        }
        let test =
            &mut |chains: &mut Chains<'_>| stays_near(chains, &given, (1.0 - RESERVE) * distance);
        chains.shorten([LEAST_STRETCH * distance, LEAST_GAIN], u64::MAX, test)?;
        let drawn = chains.polylines(|curve| *ends.get(curve.checked_sub(curves.len())?)?)?;
        Ok(self.without_diagonals(budget, drawn)?)
    }

    /// Adds a chain for each route. Returns the points at which each starts and ends, if it has any.
    #[inline(never)]
    fn add_routes(
        &self,
        reader: &Reader<'_>,
        chains: &mut Chains<'_>,
        form: Form,
        routes: &[Route<'_>],
        tolerance: f64,
    ) -> Result<Vec<Option<[[f64; 3]; 2]>>, Error> {
        let (budget, triangles) = (chains.budget, self.triangulated());
        let walks = reader.numbered(if form == Form::Arc { Form::Path } else { form }, routes)?;
        let of_points = self.locations(budget, form, routes, tolerance)?;
        let (mut joiner, mut strip) = (reader.joiner(), Strip::default());
        let (mut locations, mut ends) = (Vec::new(), budget.with_capacity(routes.len())?);
        for (index, route) in routes.iter().enumerate() {
            let (walk, points) = (walks.list(index), route.points().0);
            let vertex = |side: u32| {
                SurfacePoint::vertex(if triangles.is_hole(side) {
                    triangles.next(twin(side))
                } else {
                    side
                })
            };
            let last = match (walk.last(), route.numbers().first()) {
                (Some(&last), _) => Some(twin(last)),
                (None, Some(&only)) => Some(self.surface.mesh()?.vertices.leaving(only)[0]),
                (None, None) => None,
            };
            budget.reset(&mut locations, walk.len() + 1 + points.len())?;
            locations
                .extend(walk.iter().copied().chain(last.filter(|_| form == Form::Arc)).map(vertex));
            locations.extend(of_points.list(index));
            let mut end = |at: usize| {
                let location = locations.get_mut(at).filter(|_| form == Form::Arc)?;
                let Some(&point) = points.get(at) else { return Some(location.point(triangles)) };
                *location = self.snapped_end(*location, point);
                Some(self.end_at(*location, point))
            };
            let count = walk.len() + usize::from(last.is_some()) + points.len();
            ends.push(end(0).zip(end(count.wrapping_sub(1))).map(Into::into));
            // This refuses a route through a pin, or one that changes component.
            reader.strip(&mut joiner, (form, index), &locations, &mut strip)?;
            lay(budget, &mut joiner, &locations, form == Form::Curve, &mut chains.stretch)?;
            chains.add_curve(form == Form::Curve)?;
        }
        Ok(ends)
    }
}

/// Sets `stretch` to the curve through some points, each of which can be joined to the next.
fn lay(
    budget: &Budget,
    joiner: &mut Joiner<'_>,
    points: &[SurfacePoint],
    is_closed: bool,
    stretch: &mut Stretch<'_>,
) -> Result<(), Stop> {
    let triangles = stretch.triangles;
    // Where the first leg starts and the last one so far ends, each in the triangle of that leg.
    let (mut legs, mut turn) = (None::<[SurfacePoint; 2]>, Strip::default());
    // At each point the curve bends a margin inside the triangle of either leg, and crosses the sides
    // between those. So a leg that runs along an edge is laid beside it, and not at a slant across it,
    // where strands would be too close to tell apart.
    let mut pass = |stretch: &mut Stretch<'_>, from: SurfacePoint, to: SurfacePoint| {
        if triangles.first(from.corner) != triangles.first(to.corner) {
            stretch.bend_near(from)?;
            if from.is_vertex() {
                turn.sides.clear();
                turn.turn(budget, triangles, [from.corner, to.corner])?;
                for &side in &turn.sides {
                    let is_head = triangles.tail(side) != triangles.tail(from.corner);
                    stretch.cross(side, f64::from(u8::from(is_head)))?;
                }
            } else {
                stretch.cross(to.corner, to.weights[0])?;
            }
        }
        stretch.bend_near(to)
    };
    stretch.start(NONE, [0; 2]);
    for (point, next) in segments(points.len(), is_closed) {
        let ends = [points[point], points[next]];
        if joiner.direct(ends[0], ends[1])? == Direct::No {
            joiner.shortest(ends[0], ends[1])?;
        }
        stretch.way.sides.clear();
        joiner.append_to(&mut stretch.way)?;
        stretch.way.ends = Some(ends);
        stretch.way.trim(triangles);
        let [from, to] = stretch.way.ends.unwrap_or(ends);
        if from == to && stretch.way.sides.is_empty() {
            continue;
        }
        match legs {
            Some([_, last]) => pass(stretch, last, from)?,
            None => {
                let (triangle, point) = on_grid(triangles, from);
                stretch.start(triangle, point);
                if !is_closed {
                    stretch.bend_near(from)?;
                }
            }
        }
        stretch.cross_taut()?;
        legs = Some([legs.map_or(from, |legs| legs[0]), to]);
    }
    match legs {
        Some([first, last]) if is_closed => {
            pass(stretch, last, first).and_then(|()| stretch.close())
        }
        // Arcs that share an end stay a margin apart until they are next to it.
        Some([_, last]) => {
            stretch.bend_near(last).and_then(|()| stretch.line_to(on_grid(triangles, last).1))
        }
        None => Ok(()),
    }
}

/// Whether the new links are within `distance` of the `given` segments that the old ones stood for.
/// Records which of those each follows.
///
/// The walker on each curve is somewhere on a segment. In each step one goes on to its next segment,
/// from a point that is within the distance of the other's segment: if both can, the one that is
/// behind. Distance is convex, so between two steps the walkers need be no farther apart than at them.
fn stays_near(
    chains: &mut Chains<'_>,
    given: &Lists<[[f64; 3]; 2]>,
    distance: f64,
) -> Result<bool, Stop> {
    let first = chains.link(chains.old[0]);
    let (given, mut segment) = (given.list(first.curve as usize), first.follows[0]);
    let mut left: u32 = chains.old.iter().map(|&link| chains.link(link).follows[1]).sum();
    for at in 0..chains.new.len() {
        let (link, start, before) = (chains.new[at], segment, left);
        let (ends, is_last) = (chains.ends(link), at + 1 == chains.new.len());
        while left > 0 || !is_last {
            let theirs = given[segment as usize];
            let (apart, share) = distance_to(ends, theirs[1]);
            let on_given = left > 0 && apart <= distance;
            let on_new = || !is_last && distance_to(theirs, ends[1]).0 <= distance;
            chains.tick(1)?;
            if !(on_given && share < 1.0) && on_new() {
                break;
            } else if !on_given {
                return Ok(false);
            }
            (segment, left) = ((segment + 1) % given.len() as u32, left - 1);
        }
        chains.links[link as usize].follows = [start, before - left];
    }
    Ok(true)
}
