//! Curves as points, and where they cross.
//!
//! The crossings are not found by intersecting segments. A **pass** is the part of a line from one
//! step of its walk to the next, and the integer drawing tells which pairs of passes cross. The
//! place of a crossing is then where those two passes come closest. So rounding can neither add a
//! crossing nor lose one.

use alloc::vec::Vec;
use core::{array::from_fn, mem::take};

use super::{
    clearance::Report,
    vector::{between, distance, dot, extent, minus, nearest_share, scale_for, times},
};
use crate::Workspace;
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop},
    lists::Lists,
};
use crate::count::{Chords, Ranks};

/// Closed curves and arcs as lists of points with `N` coordinates, in the order in which they were
/// given. See [`Traced::untangle`](crate::Traced::untangle) for an example.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Polylines<const N: usize = 3> {
    lines: Lists<[f64; N]>,
    /// One for each point.
    faces: Vec<u32>,
    /// On a mesh, one for each point. In the plane they are empty.
    edges: Vec<u32>,
    shares: Vec<f64>,
    /// In the order of the lines, and along each.
    coincident: Vec<Coincident>,
    lengths: Vec<f64>,
    curves: usize,
    crossings: u64,
    pub(super) is_geodesic: bool,
    pub(super) report: Report<N>,
    /// If there are crossings: for each step, the first and the last point of the pass into it, and
    /// the arrays of the [`Chords`].
    passes: Vec<[u32; 2]>,
    chords: [Vec<u32>; 2],
}

/// A point on an edge that a line leaves out, because the next point has the same coordinates. In
/// faces of no area, only these tell which way the line goes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Coincident {
    line: usize,
    /// The index in its line of that next point, or the number of points if it closes the line.
    pub before: usize,
    pub edge: u32,
    pub share: f64,
}

/// One curve or arc of some [`Polylines`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Polyline<'a, const N: usize = 3> {
    /// Its points. A closed curve does not repeat its first, and a contractible one has none.
    pub points: &'a [[f64; N]],
    /// The face that holds the segment from each point to the next. An arc has one less than points.
    pub faces: &'a [u32],
    /// On a mesh, the edge that each point is on, as an index into
    /// [`Mesh::edges`](crate::Mesh::edges), or `u32::MAX` for a point inside a face. A point at a
    /// vertex has one of the edges there. It is empty in the plane.
    pub edges: &'a [u32],
    /// How far along that edge each point is: 0 at its first vertex, and 1 at its second.
    pub shares: &'a [f64],
    /// The sum of the lengths of its segments.
    pub length: f64,
    /// Whether it is a closed curve.
    pub closed: bool,
}

/// One crossing of some [`Polylines`]. Each array has an entry for each of the two strands.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CrossingPoint<const N: usize = 3> {
    /// Where it is.
    pub point: [f64; N],
    /// The curves. The arcs are numbered after the closed ones.
    pub curves: [usize; 2],
    /// The point of each from which the segment that crosses starts.
    pub segments: [usize; 2],
    /// +1 if the second strand goes from the right of the first to its left, and −1 otherwise.
    pub sign: i32,
}

impl<const N: usize> Polylines<N> {
    /// The closed curves.
    pub fn curves(&self) -> impl ExactSizeIterator<Item = Polyline<'_, N>> + Clone {
        (0..self.curves).map(|index| self.line(index))
    }

    /// The arcs, or the paths.
    pub fn arcs(&self) -> impl ExactSizeIterator<Item = Polyline<'_, N>> + Clone {
        (self.curves..self.lines.len()).map(|index| self.line(index))
    }

    /// The closed curves and then the arcs.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Polyline<'_, N>> + Clone {
        (0..self.lines.len()).map(|index| self.line(index))
    }

    /// The curve or arc at this place of [`Self::iter`].
    pub fn get(&self, index: usize) -> Option<Polyline<'_, N>> {
        (index < self.lines.len()).then(|| self.line(index))
    }

    fn line(&self, index: usize) -> Polyline<'_, N> {
        let (points, closed) = (self.lines.list(index), index < self.curves);
        let segments = points.len().saturating_sub(usize::from(!closed));
        let faces = &self.faces[self.lines.range(index)][..segments];
        let edges = self.edges.get(self.lines.range(index)).unwrap_or_default();
        let shares = self.shares.get(self.lines.range(index)).unwrap_or_default();
        Polyline { points, faces, edges, shares, length: self.lengths[index], closed }
    }

    /// The points of all the lines.
    pub(super) fn points(&self) -> &Lists<[f64; N]> {
        &self.lines
    }

    /// The points that a line leaves out.
    pub(super) fn coincident(&self, line: usize) -> &[Coincident] {
        let rest = &self.coincident[self.coincident.partition_point(|it| it.line < line)..];
        &rest[..rest.partition_point(|it| it.line == line)]
    }

    /// Moves the ends of the only line, which are at these points but for rounding.
    pub(super) fn set_ends(&mut self, ends: [[f64; N]; 2]) {
        if let [first, .., last] = &mut self.lines.items[..] {
            [*first, *last] = ends;
            self.lengths[0] = length(&self.lines.items, false);
        }
    }

    /// Each point of all the lines with its face, and its edge and share to be changed.
    pub(super) fn edges_mut(
        &mut self,
    ) -> impl Iterator<Item = (([f64; N], u32), (&mut u32, &mut f64))> {
        let points = self.lines.items.iter().copied().zip(self.faces.iter().copied());
        points.zip(self.edges.iter_mut().zip(&mut self.shares))
    }

    /// The number of crossings.
    pub fn crossings(&self) -> u64 {
        self.crossings
    }

    /// Whether every line was pulled tight: into a geodesic, but for any gap that it keeps.
    ///
    /// It is false for lines that were not meant to be, such as those of
    /// [`Mesh::polylines`](crate::Mesh::polylines). It is also false if rounding kept a line from
    /// being straightened all the way without a further crossing. The crossings are right either way.
    pub fn is_geodesic(&self) -> bool {
        self.is_geodesic
    }

    /// Where the crossings are. With a gap of 0, strands may meet at a vertex or run together, and
    /// their crossing is then one of the points that they share.
    ///
    /// # Errors
    ///
    /// [`OutOfMemory`](crate::ErrorKind::OutOfMemory), [`MemoryLimit`](crate::ErrorKind::MemoryLimit)
    /// or [`Cancelled`](crate::ErrorKind::Cancelled).
    pub fn crossing_points(
        &self,
        workspace: &mut Workspace,
    ) -> Result<Vec<CrossingPoint<N>>, Error> {
        workspace.run(|budget, _| {
            if !self.report.crossings.is_empty() {
                return Ok(budget.copied(&self.report.crossings)?);
            }
            let mut points =
                budget.with_capacity(self.crossings.try_into().unwrap_or(usize::MAX))?;
            let mut chords = Chords::default();
            chords.partner = budget.copied(&self.chords[0])?;
            chords.leaving = budget.copied(&self.chords[1])?;
            for (passes, sign) in Ranks::new(budget, &mut chords)? {
                let passes = passes.map(|pass| self.passes[pass.step].map(|point| point as usize));
                let curves = passes.map(|[first, _]| self.lines.list_at(first));
                let (point, starts) = self.meeting(budget, curves, passes)?;
                let segments = from_fn(|at| starts[at] - self.lines.range(curves[at]).start);
                budget.push(&mut points, CrossingPoint { point, curves, segments, sign })?;
            }
            Ok(points)
        })
    }

    /// Drops the points that are not `kept`. Each must be where its line goes straight on, within one
    /// face. A pass then reaches to the nearest points that are left.
    pub(super) fn retain(&mut self, budget: &Budget, kept: &[bool]) -> Result<(), Stop> {
        let (mut lines, mut faces) = (Lists::default(), Vec::new());
        // For each point, the new numbers of the nearest before it and after it.
        let mut nearest = budget.with_capacity(kept.len())?;
        for index in 0..self.lines.len() {
            let (range, start) = (self.lines.range(index), lines.items.len());
            let count = kept[range.clone()].iter().filter(|&&kept| kept).count();
            for point in range.clone() {
                let passed = lines.items.len() - start;
                let places = [passed + count - usize::from(!kept[point]), passed];
                nearest.push(places.map(|place| (start + place % count) as u32));
                if kept[point] {
                    budget.push(&mut lines.items, self.lines.items[point])?;
                    budget.push(&mut faces, self.faces[point])?;
                }
            }
            self.lengths[index] = length(&lines.items[start..], index < self.curves);
            lines.close(budget)?;
            budget.tick(range.len())?;
        }
        for pass in &mut self.passes {
            *pass = from_fn(|end| nearest[pass[end] as usize][end]);
        }
        (self.lines, self.faces) = (lines, faces);
        Ok(())
    }

    /// Where two passes come closest, and the first point of the segment of each that is there.
    fn meeting(
        &self,
        budget: &Budget,
        curves: [usize; 2],
        passes: [[usize; 2]; 2],
    ) -> Result<([f64; N], [usize; 2]), Stop> {
        let segments = |strand: usize| {
            let (range, [first, last]) = (self.lines.range(curves[strand]), passes[strand]);
            let count = if first <= last { last - first } else { last + range.len() - first };
            // Round a vertex of huge degree, a sample of the segments is near enough.
            (first..first + count.max(1)).step_by(1 + count / 256).map(move |from| {
                let wrap = |at: usize| if at < range.end { at } else { at - range.len() };
                let ends = [from, from + count.min(1)].map(|at| self.lines.items[wrap(at)]);
                (wrap(from), ends)
            })
        };
        let mut best = (f64::INFINITY, self.lines.items[passes[0][0]], passes.map(|pass| pass[0]));
        for (first, a) in segments(0) {
            for (second, b) in segments(1) {
                let (apart, point) = approach(a, b);
                if apart < best.0 {
                    best = (apart, point, [first, second]);
                }
                budget.tick(1)?;
            }
        }
        // A pass of no length at the end of an arc belongs to its last segment.
        let last = |strand: usize| {
            let (range, is_arc) = (self.lines.range(curves[strand]), curves[strand] >= self.curves);
            range.end.saturating_sub(1 + usize::from(is_arc)).max(range.start)
        };
        Ok((best.1, from_fn(|strand| best.2[strand].min(last(strand)))))
    }
}

fn length<const N: usize>(points: &[[f64; N]], closed: bool) -> f64 {
    let open = points.windows(2).fold(0.0, |sum, pair| sum + distance(pair[0], pair[1]));
    if let (true, &[first, .., last]) = (closed, points) {
        open + distance(last, first)
    } else {
        open
    }
}

/// The distance between two segments that cross or touch, to within rounding, and the point of the
/// first where they do.
fn approach<const N: usize>(a: [[f64; N]; 2], b: [[f64; N]; 2]) -> (f64, [f64; N]) {
    let scale = scale_for(a.into_iter().chain(b).map(extent).fold(0.0, f64::max));
    let [[from, to], other] = [a, b].map(|ends| ends.map(|end| times(end, scale)));
    // The components of the first segment's ends that are perpendicular to the second.
    let along = minus(other[1], other[0]);
    let [near, far] = [from, to].map(|end| {
        let offset = minus(end, other[0]);
        minus(offset, times(along, dot(offset, along) / dot(along, along).max(f64::MIN_POSITIVE)))
    });
    let crossing = nearest_share(near, far, [0.0; N]);
    let [first, last] = other.map(|end| nearest_share(from, to, end));
    let apart = |share: f64| {
        let point = between(from, to, share);
        distance(point, between(other[0], other[1], nearest_share(other[0], other[1], point)))
    };
    let tries = [crossing, first, last].map(|share| (apart(share), share));
    let (apart, share) = tries.into_iter().fold(tries[0], |a, b| if b.0 < a.0 { b } else { a });
    (apart / scale, between(a[0], a[1], share))
}

/// Writes [`Polylines`], a step of their walks at a time.
pub(crate) struct Pen<const N: usize> {
    drawn: Polylines<N>,
    /// The first step of the line that is being written.
    first_step: usize,
}

impl<const N: usize> Pen<N> {
    pub fn new(budget: &Budget, steps: usize) -> Result<Self, Stop> {
        let mut drawn = Polylines::default();
        budget.reserve(&mut drawn.lines.items, steps)?;
        budget.reserve(&mut drawn.faces, steps)?;
        budget.reserve(&mut drawn.passes, steps)?;
        if N == 3 {
            budget.reserve(&mut drawn.edges, steps)?;
            budget.reserve(&mut drawn.shares, steps)?;
        }
        Ok(Self { drawn, first_step: 0 })
    }

    /// Goes to a point, of which it keeps `N` coordinates, and from there on into `face`.
    pub fn bend(&mut self, budget: &Budget, point: [f64; 3], face: u32) -> Result<(), Stop> {
        let Polylines { lines, faces, edges, shares, .. } = &mut self.drawn;
        let point = from_fn(|axis| point[axis]);
        if lines.items[lines.open_start()..].last() == Some(&point) {
            faces.pop();
        } else {
            budget.push(&mut lines.items, point)?;
            if N == 3 {
                budget.push(edges, NONE)?;
                budget.push(shares, 0.0)?;
            }
        }
        budget.push(faces, face)?;
        budget.tick(1)
    }

    /// Records that the last point is a `share` of the way along the even half of an edge of a mesh.
    pub fn on_edge(&mut self, budget: &Budget, edge: u32, share: f64) -> Result<(), Stop> {
        if N == 3 {
            self.set_aside(budget)?;
            let last = self.drawn.edges.len() - 1;
            (self.drawn.edges[last], self.drawn.shares[last]) = (edge, share);
        }
        Ok(())
    }

    /// If the last point already has an edge, saves that among the coincident points before it is
    /// overwritten or dropped.
    fn set_aside(&mut self, budget: &Budget) -> Result<(), Stop> {
        let Polylines { lines, edges, shares, coincident, .. } = &mut self.drawn;
        match edges.last().zip(shares.last()) {
            Some((&edge, &share)) if edge != NONE => {
                let (line, before) = (lines.len(), edges.len() - 1 - lines.open_start());
                budget.push(coincident, Coincident { line, before, edge, share })
            }
            _ => Ok(()),
        }
    }

    /// Goes to a point as [`Self::bend`] does, where that point belongs to a step of the walk. It
    /// ends one pass and starts the next.
    pub fn step(&mut self, budget: &Budget, point: [f64; 3], face: u32) -> Result<(), Stop> {
        self.bend(budget, point, face)?;
        let Polylines { lines, passes, .. } = &mut self.drawn;
        let here = lines.items.len() as u32 - 1;
        let before = passes[self.first_step..].last().map_or(here, |pass| pass[1]);
        budget.push(passes, [before, here])
    }

    /// Ends a line. The closed ones must come first.
    pub fn lift(&mut self, budget: &Budget, closed: bool) -> Result<(), Stop> {
        let open = &self.drawn.lines.items[self.drawn.lines.open_start()..];
        if closed && matches!(open, [first, .., last] if first == last) {
            self.set_aside(budget)?;
        }
        let Polylines { lines, faces, edges, shares, passes, lengths, curves, .. } =
            &mut self.drawn;
        let (start, passes) = (lines.open_start(), &mut passes[self.first_step..]);
        self.first_step += passes.len();
        let points = &lines.items[start..];
        let length = length(points, closed);
        if let (true, &[first, .., last]) = (closed, points) {
            passes[0][0] = passes[passes.len() - 1][1];
            if first == last {
                lines.items.pop();
                faces.pop();
                edges.pop();
                shares.pop();
                let gone =
                    passes.as_flattened_mut().iter_mut().filter(|at| **at as usize == faces.len());
                gone.for_each(|at| *at = start as u32);
            }
        }
        *curves += usize::from(closed);
        budget.push(lengths, length)?;
        lines.close(budget)
    }

    /// Takes over the chords of the steps, which need only be set if there are crossings.
    pub fn finish(mut self, crossings: u64, chords: &mut Chords) -> Polylines<N> {
        if crossings == 0 {
            self.drawn.passes = Vec::new();
        } else {
            self.drawn.chords = [take(&mut chords.partner), take(&mut chords.leaving)];
        }
        Polylines { crossings, ..self.drawn }
    }
}
