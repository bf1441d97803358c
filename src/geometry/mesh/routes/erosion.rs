//! Cuts away all that is within the clearance of a border or a pin.
//!
//! The routes that keep a clearance are just the routes on what is left, the **eroded** mesh. A passage
//! that is too narrow is closed there, so the search never meets a class that has no room.
//!
//! The cut follows the contour on which the distance from the obstacles is [`LEVEL`] times the
//! clearance. In each triangle it is one chord, between the points where the contour crosses two sides.
//!
//! ```text
//!         ○ kept
//!        ╱ ╲              A chord is good enough if the part that it keeps is at least `KEPT` times the
//!       ×───×  chord      clearance from every obstacle, and the part that it cuts off is all within the
//!      ╱     ╲            clearance of one. Any other triangle is bisected.
//!     ●───────● cut off
//! ```
//!
//! So no route comes nearer than `KEPT` times the clearance, and none that keeps the whole clearance is
//! lost. Both tests hold in any triangle that is smaller than a hundredth of the clearance, so the
//! bisecting ends. Along a straight border they hold at once, and the triangles stay large.

use alloc::vec::Vec;

use super::{
    super::{
        nearest::{Found, snapped},
        surface_on_heap,
        triangulation::Growing,
    },
    obstacles::{Obstacles, Segment, approach, distance_to},
};
use crate::Surface;
use crate::base::{
    NONE,
    boxed::Boxed,
    budget::Budget,
    error::{Error, Stop},
    limits::MAX_HALF_EDGES,
};
use crate::geometry::{
    straight::{SurfacePoint, Triangles},
    vector::{between, minus, norm},
};
use crate::map::{Map, orbit, twin};

/// Shares of the clearance: what routes keep, where the contour is, and how precisely that is found.
const KEPT: f64 = 0.98;
const LEVEL: f64 = 0.99;
const PRECISION: f64 = 2e-3;

/// What is left of a mesh. Its triangles have the numbers of the faces that they lie in.
pub(super) struct Eroded {
    pub surface: Boxed<Surface>,
    pub triangles: Triangles,
}

#[derive(Clone, Copy)]
struct Point {
    given: [f64; 3],
    /// Whether it is on the obstacles' side of the contour.
    is_cut_off: bool,
}

/// A copy of a mesh's triangles that is being refined.
struct Refinement<'a> {
    budget: &'a Budget<'a>,
    obstacles: &'a Obstacles<'a>,
    map: Growing,
    /// The tail of each half-edge, as an index of `points`.
    tails: Vec<u32>,
    points: Vec<Point>,
    /// The obstacles that are within the clearance of the triangle that was looked at last.
    near: Vec<Segment>,
}

impl<'a> Obstacles<'a> {
    #[inline(never)]
    pub fn erode(&'a self, budget: &'a Budget<'a>) -> Result<Boxed<Eroded>, Error> {
        let mut refinement = Refinement::new(budget, self)?;
        refinement.refine()?;
        refinement.add_contour()?;
        refinement.kept()
    }
}

impl<'a> Refinement<'a> {
    fn new(budget: &'a Budget<'a>, obstacles: &'a Obstacles<'a>) -> Result<Self, Stop> {
        let (old, faces) = obstacles.mesh.triangle_map();
        let map = Growing { next: budget.copied(&old.next)?, faces: budget.copied(faces)? };
        let (tails, points, near) = Default::default();
        let mut this = Self { budget, obstacles, map, tails, points, near };
        budget.extend_mapped(&mut this.tails, &old.origin, |vertex| vertex.0)?;
        for &side in &old.leaving {
            let face = faces[side as usize].min(faces[twin(side) as usize]);
            this.add_point(obstacles.mesh.triangulated().point(side), face)?;
        }
        Ok(this)
    }

    fn add_point(&mut self, given: [f64; 3], face: u32) -> Result<(), Stop> {
        let (point, mut is_cut_off) = (self.obstacles.mesh.triangulated().to_scaled(given), false);
        for (segment, _) in self.obstacles.near(face) {
            is_cut_off |= distance_to(segment, point) < LEVEL * self.obstacles.clearance;
            self.budget.tick(1)?;
        }
        self.budget.push(&mut self.points, Point { given, is_cut_off })
    }

    fn tail(&self, side: u32) -> Point {
        self.points[self.tails[side as usize] as usize]
    }

    fn edge(&self, side: u32) -> Segment {
        let triangles = self.obstacles.mesh.triangulated();
        [side, twin(side)].map(|half| triangles.to_scaled(self.tail(half).given))
    }

    fn round(&self, side: u32) -> [u32; 3] {
        let next = self.map.next[side as usize];
        [side, next, self.map.next[next as usize]]
    }

    fn is_hole(&self, side: u32) -> bool {
        self.map.faces[side as usize] == NONE
    }

    /// Sets `near` for the triangle of a side.
    fn look_round(&mut self, side: u32) -> Result<(), Stop> {
        let edges = self.round(side).map(|side| self.edge(side));
        self.near.clear();
        for (segment, _) in self.obstacles.near(self.map.faces[side as usize]) {
            if edges.iter().any(|&edge| approach(edge, segment).0 < self.obstacles.clearance) {
                self.budget.push(&mut self.near, segment)?;
            }
            self.budget.tick(8)?;
        }
        self.budget.tick(4)
    }

    /// If just one end of a side is cut off, how far along the contour crosses it. Both triangles of an
    /// edge find the same point.
    fn crossing(&self, side: u32) -> Option<f64> {
        let [tail, head] = [side, twin(side)].map(|half| self.tail(half).is_cut_off);
        if tail == head {
            return None;
        }
        let ([from, to], clearance) =
            (self.edge(if tail { side } else { twin(side) }), self.obstacles.clearance);
        let (mut share, mut step) = (0.5, 0.5);
        while step * norm(minus(to, from)) > PRECISION * clearance {
            let point = between(from, to, share);
            step /= 2.0;
            let is_cut_off = self.near.iter().any(|&it| distance_to(it, point) < LEVEL * clearance);
            share += if is_cut_off { step } else { -step };
        }
        Some(if tail { share } else { 1.0 - share })
    }

    /// Whether the chord in the triangle of a side is good enough, or rightly has no chord.
    fn is_good(&mut self, side: u32) -> Result<bool, Stop> {
        self.look_round(side)?;
        if self.near.is_empty() {
            return Ok(true);
        }
        // The corners of the part that is kept, and of the part that is cut off.
        let (mut parts, mut counts) = ([[[0.0; 3]; 4]; 2], [0; 2]);
        let mut add = |is_cut_off: bool, point: [f64; 3]| {
            let part = usize::from(is_cut_off);
            (parts[part][counts[part]], counts[part]) = (point, counts[part] + 1);
        };
        for side in self.round(side) {
            let [from, to] = self.edge(side);
            add(self.tail(side).is_cut_off, from);
            if let Some(share) = self.crossing(side) {
                [false, true].into_iter().for_each(|part| add(part, between(from, to, share)));
            }
        }
        let ([kept, cut_off], clearance) =
            ([0, 1].map(|part| &parts[part][..counts[part]]), self.obstacles.clearance);
        let covers =
            |&it: &Segment| cut_off.iter().all(|&point| distance_to(it, point) < clearance);
        let clears = |&it: &Segment| {
            let mut edges = kept.iter().zip(kept.iter().cycle().skip(1));
            edges.all(|(&from, &to)| approach([from, to], it).0 >= KEPT * clearance)
        };
        let is_tiny = || {
            let lengths = self.round(side).map(|side| self.length(side));
            lengths.iter().all(|&length| length < PRECISION * clearance)
        };
        self.budget.tick(32 * self.near.len())?;
        Ok(self.near.iter().any(covers) && self.near.iter().all(clears) || is_tiny())
    }

    fn length(&self, side: u32) -> f64 {
        let [from, to] = self.edge(side);
        norm(minus(to, from))
    }

    /// Bisects triangles until all are good, by Rivara's method: an edge is split only if it is the
    /// longest of both its triangles, so that they do not become slivers.
    fn refine(&mut self) -> Result<(), Stop> {
        let mut waiting = Vec::new();
        for first in self.obstacles.mesh.triangulated().each() {
            self.budget.push(&mut waiting, first)?;
            while let Some(side) = waiting.pop() {
                if self.is_hole(side) || self.is_good(side)? {
                    continue;
                }
                let edge = self.edge_to_split(side)?;
                let onward = self.split(edge, 0.5)?;
                self.budget
                    .extend(&mut waiting, &[side, edge, twin(edge), onward, twin(onward)])?;
            }
        }
        Ok(())
    }

    /// Goes from a triangle across its longest side, again and again, until it comes to an edge that
    /// is the longest on both sides.
    fn edge_to_split(&self, side: u32) -> Result<u32, Stop> {
        let longest = |side: u32| {
            let key = |&side: &u32| (self.length(side).to_bits(), side / 2);
            self.round(side).into_iter().max_by_key(key).unwrap_or(side)
        };
        let mut edge = longest(side);
        while !self.is_hole(twin(edge)) && longest(twin(edge)) != twin(edge) {
            edge = longest(twin(edge));
            self.budget.tick(8)?;
        }
        Ok(edge)
    }

    /// Adds a vertex a share of the way along a side of a triangle. The side then leads to that vertex.
    /// Returns the half-edge that goes on from there.
    fn split(&mut self, side: u32, share: f64) -> Result<u32, Stop> {
        let (onward, vertex) = (self.map.next.len(), self.points.len() as u32);
        if onward + 6 > MAX_HALF_EDGES {
            return Err(Stop::TooManySteps);
        }
        let [from, to] = [side, twin(side)].map(|half| self.tail(half).given);
        self.add_point(between(from, to, share), self.map.faces[side as usize])?;
        self.map.split_edge(self.budget, side)?;
        let head = core::mem::replace(&mut self.tails[twin(side) as usize], vertex);
        self.budget.extend(&mut self.tails, &[vertex, head])?;
        for diagonal in onward + 2..self.map.next.len() {
            let tail = self.tails[self.map.next[twin(diagonal)] as usize];
            self.budget.push(&mut self.tails, tail)?;
        }
        Ok(onward as u32)
    }

    /// Adds a vertex wherever the contour crosses an edge. The chords are then edges, and a triangle is
    /// cut off exactly if one of its vertices is. No such edge is on a border, where both ends are.
    fn add_contour(&mut self) -> Result<(), Stop> {
        let mut crossings = Vec::new();
        for side in (0..self.map.next.len() as u32).step_by(2) {
            if self.tail(side).is_cut_off != self.tail(twin(side)).is_cut_off {
                self.look_round(side)?;
                self.budget
                    .extend(&mut crossings, self.crossing(side).map(|it| (side, it)).as_slice())?;
            }
            self.budget.tick(1)?;
        }
        let first = self.points.len();
        crossings.into_iter().try_for_each(|(side, share)| self.split(side, share).map(drop))?;
        self.points[first..].iter_mut().for_each(|point| point.is_cut_off = false);
        Ok(())
    }

    /// The triangles that are not cut off.
    #[inline(never)]
    fn kept(mut self) -> Result<Boxed<Eroded>, Error> {
        let (budget, count) = (self.budget, self.map.next.len() as u32);
        for side in 0..count {
            if self.round(side).iter().any(|&side| self.tail(side).is_cut_off) {
                self.map.faces[side as usize] = NONE;
            }
            budget.tick(1)?;
        }
        // The old number of each half-edge that stays, and the new number of each old one.
        let (mut old, mut new) = (Vec::new(), budget.filled(count as usize, NONE)?);
        for side in (0..count).filter(|&side| !self.is_hole(side) || !self.is_hole(twin(side))) {
            new[side as usize] = old.len() as u32;
            budget.push(&mut old, side)?;
        }
        let (mut next, mut faces, mut holes, mut points) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        budget.extend_mapped(&mut next, &old, |side| {
            let fan =
                orbit(self.map.next[side as usize], |side| self.map.next[twin(side) as usize]);
            fan.map(|side| new[side as usize]).find(|&side| side != NONE).unwrap_or(NONE)
        })?;
        budget.extend_mapped(&mut faces, &old, |side| self.map.faces[side as usize])?;
        for side in (0..old.len()).filter(|&side| faces[side] == NONE) {
            budget.push(&mut holes, side as u32)?;
        }
        let surface = surface_on_heap(budget, Map::new(budget, next, holes)?)?;
        budget.extend_mapped(&mut points, &surface.map.leaving, |side| {
            self.tail(old[side as usize]).given
        })?;
        let triangles = Triangles::new(budget, &surface.map, points, faces)?;
        Ok(budget.boxed(Eroded { surface, triangles })?)
    }
}

impl Eroded {
    /// Turns points of the whole mesh, which keep the clearance, into points of this one.
    pub fn carry_over(
        &self,
        budget: &Budget,
        whole: &Triangles,
        locations: &mut Vec<SurfacePoint>,
    ) -> Result<(), Stop> {
        let triangles = &self.triangles;
        budget.tick(locations.len().saturating_mul(triangles.sides.len()))?;
        locations.retain_mut(|location| {
            let (face, point) =
                (whole.faces[location.corner as usize], triangles.to_scaled(location.point(whole)));
            let in_face = triangles.each().filter(|&side| triangles.faces[side as usize] == face);
            let found = in_face.map(|side| Found::in_triangle(triangles, side, point));
            let nearest = found.min_by(|a, b| a.distance.total_cmp(&b.distance));
            nearest
                .map(|it| *location = snapped(triangles, it.location, triangles.rounding))
                .is_some()
        });
        Ok(())
    }
}
