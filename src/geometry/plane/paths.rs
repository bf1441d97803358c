//! Paths: open polylines whose ends stay put, and are no obstacles.

use alloc::vec::Vec;

use super::{
    Plane, Point, Spacing,
    clearance::{Lines, Puller, Sizes},
    exact::{compare, is_on},
    obstacles::fault,
    taut::polylines,
};
use crate::base::{
    boxed::Boxed,
    budget::Budget,
    error::{Error, Stop, refuse},
    lists::Lists,
};
use crate::geometry::{
    Polylines,
    clearance::Report,
    straight::{Funnel, Strip},
    vector::{between, times},
};
use crate::map::{Form, Subject, twin};
use crate::{Direction, Workspace};

/// A funnel, and its portals.
type Scratch = (Funnel, Vec<[Point; 2]>);

/// Taut paths, with what is needed to measure them as [`Lines`].
#[derive(Default)]
struct Pulled {
    points: Lists<Point>,
    triangles: Vec<u32>,
    ends: Vec<[Option<u32>; 2]>,
    /// Whether any path could not keep its clearance, and was pulled taut without one.
    is_loose: bool,
}

/// Appends the key of a path: the bits of its ends, and its strip.
pub(super) fn push_key(
    budget: &Budget,
    ends: [Point; 2],
    sides: &[u32],
    key: &mut Vec<u32>,
) -> Result<(), Stop> {
    for bits in ends.as_flattened().iter().map(|x| (x + 0.0).to_bits()) {
        budget.extend(key, &[(bits >> 32) as u32, bits as u32])?;
    }
    budget.extend(key, sides)
}

impl Plane {
    /// Numbers that are equal for two paths in this plane exactly if they have the same ends, and
    /// one can be moved into the other without passing over an obstacle. With their keys in a hash
    /// table, a planner keeps one route of each class.
    ///
    /// # Errors
    ///
    /// Those of [`Self::trace`]. A path may end on a polygon, but not at a point among the obstacles.
    ///
    /// ```
    /// use multicurve::{Direction, Plane, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let plane = Plane::new(workspace, &[[2.0, 0.0]], &[])?;
    /// let mut key = |y| {
    ///     plane.canonical_path_key(workspace, &[[0.0, 0.0], [2.0, y], [4.0, 0.0]], Direction::Directed)
    /// };
    /// assert_eq!(key(1.0)?, key(99.0)?);
    /// assert_ne!(key(1.0)?, key(-1.0)?);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn canonical_path_key(
        &self,
        workspace: &mut Workspace,
        path: &[[f64; 2]],
        direction: Direction,
    ) -> Result<Vec<u32>, Error> {
        workspace.run(|budget, _| {
            let (mut strip, name) = (Strip::default(), (Form::Path, Subject::the("path")));
            self.follow(budget, name, path, &mut strip)?;
            // Along a wall, a path may be on either side, and which it takes depends on its direction.
            // So without a direction, it is always read from the same end.
            let mut reversed = Vec::new();
            if direction == Direction::Undirected
                && self.walls().len() > 0
                && path.iter().rev().lt(path.iter())
            {
                budget.extend_reversed(&mut reversed, path, |point| point)?;
                self.follow(budget, name, &reversed, &mut strip)?;
            }
            let path = if reversed.is_empty() { path } else { &reversed };
            let Some((&first, &last)) = path.first().zip(path.last()) else {
                return Ok(Vec::new());
            };
            // The ends fix the first and last triangles, and a class has one strip between those.
            let (mut ends, sides) = ([first, last], &mut strip.sides);
            let back = sides.iter().rev().map(|&side| twin(side));
            if direction == Direction::Undirected
                && compare(last, first, 0).then_with(|| back.cmp(sides.iter().copied())).is_lt()
            {
                ends.reverse();
                sides.reverse();
                sides.iter_mut().for_each(|side| *side = twin(*side));
            }
            let mut key = Vec::new();
            push_key(budget, ends, sides, &mut key)?;
            Ok(key)
        })
    }

    /// Pulls each path taut between its ends, into the shortest of its class. Crossings mean nothing
    /// for paths, and are not counted. They are the result's [`arcs`](Polylines::arcs). If an end is
    /// far from all obstacles, the call prepares a wider plane.
    ///
    /// # Errors
    ///
    /// Those of [`Self::canonical_path_key`].
    ///
    /// ```
    /// use multicurve::{Plane, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let plane = Plane::new(workspace, &[[4.0, 3.0]], &[])?;
    /// let paths = plane.straighten_paths(workspace, &[&[[0.0, 0.0], [3.0, 9.0], [8.0, 0.0]]])?;
    /// assert_eq!(paths.get(0).unwrap().points, [[0.0, 0.0], [4.0, 3.0], [8.0, 0.0]]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn straighten_paths(
        &self,
        workspace: &mut Workspace,
        paths: &[&[[f64; 2]]],
    ) -> Result<Polylines<2>, Error> {
        self.straighten_paths_with(workspace, paths, Spacing::new())
    }

    /// [`Self::straighten_paths`] for paths that keep a clearance from the obstacles, which is the gap
    /// of the `spacing`. Where a path has no room, it keeps what it can, and the result tells
    /// [where](Polylines::overfull_cut).
    ///
    /// # Errors
    ///
    /// Those of [`Self::canonical_path_key`], and of [`PlaneTraced::untangle_with`](crate::PlaneTraced::untangle_with).
    ///
    /// ```
    /// use multicurve::{Plane, Spacing, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let plane = Plane::new(workspace, &[[4.0, 3.0]], &[])?;
    /// let path = [[0.0, 0.0], [3.0, 9.0], [8.0, 0.0]];
    /// let drawn = plane.straighten_paths_with(workspace, &[&path], Spacing::new().gap(1.0))?;
    /// assert!((drawn.clearance().unwrap().distance - 1.0).abs() < 1e-9);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn straighten_paths_with(
        &self,
        workspace: &mut Workspace,
        paths: &[&[[f64; 2]]],
        spacing: Spacing<'_>,
    ) -> Result<Polylines<2>, Error> {
        workspace.run(|budget, _| {
            let wider = self.widened_for(budget, paths)?;
            let plane = wider.as_deref().unwrap_or(self);
            let sizes = Sizes::new(plane, spacing, paths.len(), 0.0)?;
            let mut report = Report::default();
            let Pulled { points, triangles, ends, is_loose } =
                &plane.pull_paths(budget, (paths, &sizes), &mut report)?;
            let lines = Lines { points, curves: 0, triangles, ends, crossings: None };
            plane.measure(budget, (&sizes, &lines), &mut report)?;
            sizes.check(&report, *is_loose)?;
            if *is_loose || sizes.pitch() == 0.0 {
                paths.iter().try_for_each(|path| report.representatives.push(budget, path))?;
            }
            let mut drawn = polylines(budget, points, 0, 0)?;
            drawn.report = report;
            Ok(drawn)
        })
    }

    /// Pulls paths taut, and sets the overfull cut of a report.
    #[inline(never)]
    fn pull_paths(
        &self,
        budget: &Budget,
        (paths, sizes): (&[&[Point]], &Sizes<'_>),
        report: &mut Report<2>,
    ) -> Result<Pulled, Error> {
        let mut puller =
            if sizes.suits_discs() { Puller::for_paths(budget, self, sizes)? } else { None };
        let (mut strip, mut again) = (Strip::default(), Strip::default());
        let (mut pulled, mut scratch) = (Pulled::default(), Scratch::default());
        pulled.ends = budget.filled(paths.len(), [None; 2])?;
        for (index, path) in paths.iter().enumerate() {
            self.follow(budget, (Form::Path, Form::Path.subject(index)), path, &mut strip)?;
            let (start, points) = (pulled.points.open_start(), &mut pulled.points.items);
            if let Some((&first, &last)) = path.first().zip(path.last()) {
                let (sides, from) = self.between(budget, &strip.sides, [first, last])?;
                let ends = [(first, from), (last, *sides.last().unwrap_or(&from))];
                pulled.ends[index] = ends.map(|(point, side)| self.side_under(point, side));
                budget.push(&mut pulled.triangles, from)?;
                budget.extend(&mut pulled.triangles, sides)?;
                let is_spaced = if let Some(puller) = &mut puller {
                    puller.path(budget, (index, sides), ends, points)?
                        && self.is_followed(budget, Form::Path, &points[start..], &mut again)?
                        && again.sides == strip.sides
                } else {
                    false
                };
                if !is_spaced {
                    pulled.is_loose = sizes.pitch() > 0.0;
                    points.truncate(start);
                    self.shortest_path(budget, (sides, [first, last]), &mut scratch, points)?;
                }
            }
            pulled.points.close(budget)?;
        }
        report.cut = puller.and_then(|puller| puller.overfull_cut());
        Ok(pulled)
    }

    /// Appends the points of the shortest path that crosses some sides.
    fn shortest_path(
        &self,
        budget: &Budget,
        (sides, [first, last]): (&[u32], [Point; 2]),
        (funnel, portals): &mut Scratch,
        points: &mut Vec<Point>,
    ) -> Result<(), Stop> {
        let portal = |at: usize| match at.checked_sub(1).map(|at| sides.get(at)) {
            None => [first; 2],
            Some(Some(&side)) => self.segment(side),
            Some(None) => [last; 2],
        };
        budget.reset(portals, sides.len() + 2)?;
        let scaled = |at| portal(at).map(|end| times(end, self.free.scale));
        budget.in_stretches(0..sides.len() + 2, |some| portals.extend(some.map(scaled)))?;
        let (mut bends, start) = (Vec::new(), points.len());
        funnel.run(budget, portals, 0, &mut bends)?;
        for point in bends.iter().map(|bend| portal(bend.first)[bend.hand]).chain([last]) {
            if points[start..].last() != Some(&point) {
                budget.push(points, point)?;
            }
        }
        budget.free(bends);
        Ok(())
    }

    /// The sides of an open strip, less those on which it starts and ends, and a side of the triangle
    /// that it then starts in.
    fn between<'a>(
        &self,
        budget: &Budget,
        mut sides: &'a [u32],
        [first, last]: [Point; 2],
    ) -> Result<(&'a [u32], u32), Stop> {
        let mut triangle = sides.first().map(|&side| twin(side));
        while let [side, rest @ ..] = sides
            && is_on(self.segment(*side), first)
        {
            (sides, triangle) = (rest, Some(*side));
        }
        while let [rest @ .., side] = sides
            && is_on(self.segment(*side), last)
        {
            sides = rest;
        }
        if triangle.is_none() {
            let inside = between(first, last, 0.5);
            let holders = self.holders(budget, self.out_of_obstacle(budget, inside)?)?.sides;
            triangle = holders.first().copied();
            budget.free(holders);
        }
        Ok((sides, triangle.unwrap_or(self.canonical_corner(0))))
    }

    /// A copy of the plane with a frame large enough for the ends of these paths, or `None` if its
    /// own frame holds them.
    fn widened_for(
        &self,
        budget: &Budget,
        paths: &[&[Point]],
    ) -> Result<Option<Boxed<Self>>, Error> {
        let (mut ends, mut is_narrow) = (Vec::new(), false);
        for (index, path) in paths.iter().enumerate().filter(|(_, path)| !path.is_empty()) {
            for (point, at) in [0, path.len() - 1].map(|point| (point, path[point])) {
                if let Some(fault) = fault(at) {
                    let name = Form::Path.subject(index);
                    refuse!(InvalidArgument at {point} in name.place(), "{name}, point {point} is at {at:?}, which is {fault}");
                }
                is_narrow = is_narrow || self.triangulation().locate(budget, at)?.1;
                budget.push(&mut ends, at)?;
            }
        }
        Self::on_heap(budget, is_narrow.then(|| self.obstacles.copy(budget)).transpose()?, &ends)
    }
}
