//! Converts between strips and the walks of the integer API, which run along the edges of the mesh
//! or across them.
//!
//! A walk along edges is on the mesh's surface, in which each pin may have been opened into a small
//! hole. Each half-edge that left a pin then leaves a vertex of its own, on the **ring** of new
//! edges round that hole.

use alloc::vec::Vec;

use super::Mesh;
use crate::base::{
    budget::Budget,
    curves::Curves,
    error::{Error, Stop, refuse},
    lists::Lists,
    quicksort::Quicksort,
};
use crate::geometry::{
    straight::{Strip, Strips, SurfacePoint},
    vector::{between, distance, plus, times},
};
use crate::map::{Labels, Map, Vertex, twin};
use crate::{Surface, Workspace};

/// A surface that was made from a mesh's own.
#[derive(Clone, Copy)]
pub(super) struct MeshSurface<'a> {
    pub mesh: &'a Mesh,
    pub map: &'a Map,
    /// Whether it is the dual.
    pub across: bool,
}

impl<'a> MeshSurface<'a> {
    /// Measures the mesh, and checks that `surface` is its own, pinned or not, or its dual.
    pub fn new(
        mesh: &'a Mesh,
        workspace: &mut Workspace,
        surface: &'a Surface,
    ) -> Result<Self, Error> {
        mesh.measure(workspace)?;
        let (own, map) = (&mesh.surface.map, &surface.map);
        let view = Self { mesh, map, across: matches!(surface.labels, Labels::DualMesh(_)) };
        let fits = |(side, &after): (u32, &u32)| match map.next[side as usize] {
            _ if view.across => {
                mesh.triangulated().is_hole(side) || map.next[after as usize] == twin(side)
            }
            ring if view.is_ring(ring) => map.next[ring as usize] == after,
            next => next == after,
        };
        let is_pinned = !view.across && !map.pins.is_empty() && map.next.len() > own.next.len();
        let is_made = !matches!(surface.labels, Labels::None | Labels::Names(_))
            && (is_pinned || map.next.len() == own.next.len());
        if !(core::ptr::eq(own, map) || is_made && (0..).zip(&own.next).all(fits)) {
            refuse!(
                InvalidArgument,
                "the surface is not that of this mesh, pinned or not, nor its dual"
            );
        }
        Ok(view)
    }

    pub fn is_ring(self, side: u32) -> bool {
        side as usize >= self.mesh.surface.map.next.len()
    }

    /// A half-edge of the mesh that leaves the tail of `side`.
    pub fn spoke(self, side: u32) -> u32 {
        self.map.fan(side).find(|&side| !self.is_ring(side)).unwrap_or_default()
    }

    /// The vertices that no curve may pass over, in increasing order.
    pub fn pins(self, budget: &Budget) -> Result<Vec<Vertex>, Stop> {
        let mut pins = budget.with_capacity(self.map.pins.len())?;
        let spoke = |&side: &u32| if self.across { side } else { self.spoke(side) };
        pins.extend(self.map.pins.iter().map(|side| self.mesh.triangulated().tail(spoke(side))));
        pins.quicksort();
        Ok(pins)
    }

    /// The length of each edge, scaled.
    pub fn lengths(self, budget: &Budget) -> Result<Vec<f64>, Stop> {
        let (triangles, own) = (self.mesh.triangulated(), &self.mesh.surface.map);
        let mut lengths = budget.filled(self.map.next.len() / 2, 0.0)?;
        let ends = |side: u32| [side, twin(side)].map(|half| triangles.scaled(half));
        if !self.across {
            for (even, length) in (0..own.next.len() as u32).step_by(2).zip(&mut lengths) {
                let [from, to] = ends(even);
                *length = distance(from, to);
            }
            return budget.tick(lengths.len()).map(|()| lengths);
        }
        let faces = self.map.leaving.iter().map(|&side| twin(side));
        for first in faces.filter(|&side| !triangles.is_hole(side)) {
            let add = |(sum, count), side| (plus(sum, triangles.scaled(side)), count + 1);
            let (sum, count) = own.face(first).fold(([0.0; 3], 0_usize), add);
            for side in own.face(first) {
                let [from, to] = ends(side);
                lengths[side as usize / 2] +=
                    distance(between(from, to, 0.5), times(sum, 1.0 / count as f64));
            }
            budget.tick(count)?;
        }
        Ok(lengths)
    }

    /// The strips of valid curves and arcs. Their best lanes have no more crossings than any drawing
    /// of the walks.
    pub fn strips(self, budget: &Budget, curves: Curves<'_>) -> Result<Strips, Stop> {
        let (triangles, mut strips, mut strip) =
            (self.mesh.triangulated(), Strips::default(), Strip::default());
        for (walk, is_arc) in curves
            .iter()
            .map(|walk| (walk, false))
            .chain(curves.arcs().iter().map(|arc| (arc, true)))
        {
            let (steps, corners) = match *walk {
                [first, ref steps @ .., last] if is_arc => (steps, [first, last]),
                [first, ..] if !is_arc => (walk, [first; 2]),
                _ => {
                    strips.curves += usize::from(!is_arc);
                    strips.lists.close(budget)?;
                    continue;
                }
            };
            if self.across {
                self.across(budget, steps, corners, is_arc, &mut strip)?;
            } else {
                self.along(
                    budget,
                    steps,
                    corners.map(|corner| self.spoke(corner)),
                    is_arc,
                    &mut strip,
                )?;
            }
            strips.push(budget, triangles, &strip)?;
        }
        Ok(strips)
    }

    /// Sets `strip` to that of a walk along edges, from the tail of one half-edge to that of another.
    pub fn along(
        self,
        budget: &Budget,
        steps: &[u32],
        [first, last]: [u32; 2],
        is_open: bool,
        strip: &mut Strip,
    ) -> Result<(), Stop> {
        let triangles = self.mesh.triangulated();
        let inside =
            |side: u32| if triangles.is_hole(side) { triangles.next(twin(side)) } else { side };
        let (mut at, end) = (inside(first), inside(last));
        strip.sides.clear();
        strip.ends = is_open.then(|| [at, end].map(SurfacePoint::vertex));
        for &step in steps {
            if self.is_ring(step) {
                // The pin is on the left of the ring's inner half, which so runs counter-clockwise.
                let (to, is_inner) =
                    (self.spoke(twin(step)), self.is_ring(self.map.next[step as usize]));
                strip.circle(budget, triangles, [at, to], is_inner)?;
                at = to;
            } else {
                at = strip.follow(budget, triangles, at, step)?;
            }
        }
        strip.turn(budget, triangles, [at, end])?;
        strip.trim(triangles);
        Ok(())
    }

    /// Sets `strip` to that of a walk on the dual, between two of its corners.
    fn across(
        self,
        budget: &Budget,
        steps: &[u32],
        corners: [u32; 2],
        is_open: bool,
        strip: &mut Strip,
    ) -> Result<(), Stop> {
        let triangles = self.mesh.triangulated();
        // Half-edge h of the dual leaves the face on the left of the twin of h. If that is a hole,
        // the walk is at a dead end across a border, which we move just inside.
        let [first, last] = corners.map(twin);
        let location = |side: u32| {
            SurfacePoint::vertex(if triangles.is_hole(side) {
                twin(side)
            } else {
                triangles.next(side)
            })
        };
        strip.sides.clear();
        strip.ends = is_open.then(|| [first, last].map(location));
        if triangles.is_hole(first) {
            strip.cross(budget, first)?;
        }
        let mut at = first;
        for &step in steps {
            self.mesh
                .through_face(at, twin(step))
                .try_for_each(|side| strip.cross(budget, side))?;
            strip.cross(budget, step)?;
            at = step;
        }
        self.mesh.through_face(at, last).try_for_each(|side| strip.cross(budget, side))?;
        if triangles.is_hole(last) {
            strip.cross(budget, twin(last))?;
        }
        strip.trim(triangles);
        Ok(())
    }

    /// Appends a curve or an arc along edges that is homotopic to a strip. It runs through the left
    /// end of each edge that the strip crosses.
    pub fn walk(self, budget: &Budget, strip: &Strip, walks: &mut Lists<u32>) -> Result<(), Stop> {
        debug_assert!(!self.across);
        let triangles = self.mesh.triangulated();
        // Diagonals are numbered after the edges, as those of rings are.
        let mut sides = strip.sides.iter().copied().filter(|&side| !self.is_ring(side));
        let side_at = |location: SurfacePoint| {
            super::join::fan(triangles, location.corner).find(|&side| !self.is_ring(side))
        };
        let ends = strip.ends.and_then(|[first, last]| side_at(first).zip(side_at(last)));
        let Some(mut at) = ends.map(|(first, _)| first).or(sides.clone().next_back()) else {
            return walks.close(budget);
        };
        let (start, mut walk, mut back) = (at, Lists::default(), Vec::new());
        for side in &mut sides {
            self.round_face(
                budget,
                [at, self.map.next[twin(side) as usize]],
                &mut walk,
                &mut back,
            )?;
            at = side;
        }
        let Some((_, last)) = ends else {
            walk.close_loop(budget, twin)?;
            return walks.push(budget, &walk.items);
        };
        self.round_face(budget, [at, last], &mut walk, &mut back)?;
        let [first, last] = [start, last].map(|side| self.map.corner_at(side).unwrap_or(side));
        for part in [&[first][..], &walk.items, &[last]] {
            budget.extend(&mut walks.items, part)?;
        }
        walks.close(budget)
    }

    /// Goes from the tail of one side of a face to that of another, the way that has fewer steps.
    /// `back` is scratch.
    fn round_face(
        self,
        budget: &Budget,
        [from, to]: [u32; 2],
        walk: &mut Lists<u32>,
        back: &mut Vec<u32>,
    ) -> Result<(), Stop> {
        let mut both = self.map.face(from).zip(self.map.face(to)).enumerate();
        let (count, (ahead, _)) =
            both.find(|&(_, (ahead, behind))| ahead == to || behind == from).unwrap_or_default();
        budget.tick(count + 1)?;
        if ahead == to {
            return self
                .map
                .face(from)
                .take(count)
                .try_for_each(|step| walk.step(budget, step, twin(step)));
        }
        budget.reset(back, count)?;
        back.extend(self.map.face(to).take(count));
        back.iter().rev().try_for_each(|&side| walk.step(budget, twin(side), side))
    }
}

impl Mesh {
    /// For each half-edge, the place of its tail round its face. It is empty if no face was cut.
    pub(super) fn places(&self) -> &[u32] {
        self.triangulation.as_ref().map_or(&[], |cut| &cut.places)
    }

    /// The diagonals that lie between the triangles on the left of two sides of one face.
    pub(super) fn through_face(&self, from: u32, to: u32) -> impl Iterator<Item = u32> {
        let (triangles, places) = (self.triangulated(), self.places());
        let towards = move |&at: &u32| {
            if at == to || triangles.round(at).contains(&to) {
                return None;
            }
            // The side of this triangle that cuts off the part of the face which has `to`.
            let cuts_off = |&side: &u32| {
                let [tail, head, goal] =
                    [side, triangles.next(side), to].map(|side| places[side as usize]);
                goal.wrapping_sub(tail) < head.wrapping_sub(tail)
            };
            triangles.round(at).into_iter().find(cuts_off).map(twin)
        };
        core::iter::successors(Some(from), towards).skip(1)
    }
}
