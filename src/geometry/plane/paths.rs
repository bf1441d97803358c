//! Routes: open polylines whose ends stay put, and are no obstacles.

use alloc::vec::Vec;

use super::{
    Plane, Point,
    exact::{compare, is_on},
    obstacles::fault,
};
use crate::base::{
    boxed::Boxed,
    budget::Budget,
    error::{Error, refuse},
};
use crate::count::Chords;
use crate::geometry::{
    Polylines,
    polylines::Pen,
    straight::{Funnel, Strip},
    vector::times,
};
use crate::map::{Form, Subject, twin};
use crate::{Direction, Workspace};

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
            let mut strip = Strip::default();
            self.follow(budget, (Form::Path, Subject::the("path")), path, &mut strip)?;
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
            let mut key = budget.with_capacity(8 + sides.len())?;
            for bits in ends.as_flattened().iter().map(|x| (x + 0.0).to_bits()) {
                key.extend([(bits >> 32) as u32, bits as u32]);
            }
            key.extend_from_slice(sides);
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
        workspace.run(|budget, _| {
            let wider = self.widened_for(budget, paths)?;
            let plane = wider.as_deref().unwrap_or(self);
            let (mut strip, mut funnel) = (Strip::default(), Funnel::default());
            let (mut portals, mut bends, mut pen) = (Vec::new(), Vec::new(), Pen::new(budget, 0)?);
            for (index, path) in paths.iter().enumerate() {
                plane.follow(budget, (Form::Path, Form::Path.subject(index)), path, &mut strip)?;
                if let Some((&first, &last)) = path.first().zip(path.last()) {
                    let sides = plane.between(&strip.sides, [first, last]);
                    let portal = |at: usize| match at.checked_sub(1).map(|at| sides.get(at)) {
                        None => [first; 2],
                        Some(Some(&side)) => plane.segment(side),
                        Some(None) => [last; 2],
                    };
                    budget.reset(&mut portals, sides.len() + 2)?;
                    let scaled = |at| portal(at).map(|end| times(end, plane.free.scale));
                    budget.in_stretches(0..sides.len() + 2, |some| {
                        portals.extend(some.map(scaled))
                    })?;
                    funnel.run(budget, &portals, 0, &mut bends)?;
                    let points = bends.iter().map(|bend| portal(bend.first)[bend.hand]);
                    points.chain([last]).try_for_each(|[x, y]| pen.bend(budget, [x, y, 0.0], 0))?;
                }
                pen.lift(budget, false)?;
            }
            Ok(pen.finish(0, &mut Chords::default()))
        })
    }

    /// The sides of an open strip, less those on which it starts and ends.
    fn between<'a>(&self, mut sides: &'a [u32], [first, last]: [Point; 2]) -> &'a [u32] {
        while let [side, rest @ ..] = sides
            && is_on(self.segment(*side), first)
        {
            sides = rest;
        }
        while let [rest @ .., side] = sides
            && is_on(self.segment(*side), last)
        {
            sides = rest;
        }
        sides
    }

    /// The plane in a frame that holds the ends of these paths, unless its own does.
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
                is_narrow = is_narrow || self.delaunay.locate(budget, at)?.1;
                budget.push(&mut ends, at)?;
            }
        }
        Self::on_heap(budget, is_narrow.then(|| self.obstacles.copy(budget)).transpose()?, &ends)
    }
}
