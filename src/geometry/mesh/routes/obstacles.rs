//! The borders and pins that are near each face. All lengths here are scaled.
//!
//! Distance is measured straight through space, as for the gap. But each obstacle spreads from triangle
//! to triangle, so it is found only on its own sheet of the mesh. It stops at a triangle to all of which
//! another obstacle is nearer, and that keeps the lists short even where the clearance is wide.

use alloc::vec::Vec;

use super::super::Mesh;
use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
    table::Table,
};
use crate::geometry::{
    Clearance, Obstacle, Polylines,
    routes::search::Queue,
    straight::{SurfacePoint, Triangles},
    vector::{between, dot, minus, nearest_share, norm},
};
use crate::map::twin;

/// Obstacles are listed within so many clearances, so that a result can tell what it has kept.
const SOUGHT: f64 = 2.0;
/// The least clearance, as a multiple of the rounding of positions.
const LEAST: f64 = 1e4;

/// The ends of an edge of a border, or a pin as a segment of no length.
pub(super) type Segment = [[f64; 3]; 2];

pub(super) struct Obstacles<'a> {
    pub mesh: &'a Mesh,
    pub clearance: f64,
    all: Vec<(Segment, Obstacle)>,
    /// Each face with each obstacle that may be the nearest to some point of it, in order.
    near: Vec<[u32; 2]>,
}

#[inline]
fn nearest_on([from, to]: Segment, point: [f64; 3]) -> [f64; 3] {
    between(from, to, nearest_share(from, to, point))
}

#[inline]
pub(super) fn distance_to(segment: Segment, point: [f64; 3]) -> f64 {
    norm(minus(nearest_on(segment, point), point))
}

/// The distance between two segments, and the point of each where it is least.
pub(super) fn approach(own: Segment, other: Segment) -> (f64, [[f64; 3]; 2]) {
    // Seen along the other segment, that one is a point.
    let along = minus(other[1], other[0]);
    let [from, to] = own.map(|end| {
        let (offset, square) = (minus(end, other[0]), dot(along, along).max(f64::MIN_POSITIVE));
        minus(offset, along.map(|part| part * (dot(offset, along) / square)))
    });
    let theirs = nearest_on(other, between(own[0], own[1], nearest_share(from, to, [0.0; 3])));
    let ours = nearest_on(own, theirs);
    (norm(minus(ours, theirs)), [ours, theirs])
}

impl<'a> Obstacles<'a> {
    /// The clearance is as given.
    pub fn new(budget: &Budget, mesh: &'a Mesh, pins: &[u32], given: f64) -> Result<Self, Error> {
        let triangles = mesh.triangulated();
        // No two points of a mesh are as far apart as this bound.
        let clearance = (given * triangles.scale).min(16.0);
        if clearance < LEAST * triangles.rounding {
            let least = LEAST * triangles.rounding / triangles.scale;
            refuse!(
                InvalidArgument,
                "the clearance is {given:e}, but on this mesh it must be 0 or at least {least:.1e}"
            );
        }
        let (mut all, mut queue) = (Vec::new(), Queue::new(f64::INFINITY));
        let mut add = |side: u32, ends: [u32; 2], obstacle: Obstacle| {
            let side = if triangles.is_hole(side) { twin(side) } else { side };
            queue.push(budget, 0.0, [triangles.first(side), all.len() as u32])?;
            budget.push(&mut all, (ends.map(|end| triangles.scaled(end)), obstacle))
        };
        for side in (0..triangles.sides.len() as u32).filter(|&side| triangles.is_hole(side)) {
            add(side, [side, twin(side)], Obstacle::Boundary)?;
        }
        for (index, &vertex) in pins.iter().enumerate() {
            let leaving = mesh.surface.mesh()?.vertices.leaving(vertex);
            if leaving.is_empty() {
                refuse!(OutOfRange at {vertex}, "pin {index}: no face has a vertex {vertex}");
            }
            // A pinched vertex is a pin on each of its sheets.
            let map = &mesh.surface.map;
            for &side in leaving.iter().filter(|&&side| map.leaving[map.tail(side).index()] == side)
            {
                add(side, [side; 2], Obstacle::Point(vertex as usize))?;
            }
            budget.tick(leaving.len())?;
        }
        let mut this = Self { mesh, clearance, all, near: Vec::new() };
        this.spread(budget, triangles, queue)?;
        Ok(this)
    }

    /// Fills the lists, from a queue of triangles with an obstacle each, nearest first.
    fn spread(
        &mut self,
        budget: &Budget,
        triangles: &Triangles,
        mut queue: Queue<[u32; 2]>,
    ) -> Result<(), Stop> {
        let reach = SOUGHT * self.clearance;
        // For each triangle, a distance within which all of it has an obstacle, or else the reach.
        let (mut bounds, mut queued) =
            (budget.filled(triangles.sides.len(), reach)?, Table::default());
        queued.reset(budget, self.all.len())?;
        let edge = |side: u32| [side, twin(side)].map(|half| triangles.scaled(half));
        while let Some((_, [triangle, obstacle])) = queue.pop() {
            let segment = self.all[obstacle as usize].0;
            let apart =
                triangles.round(triangle).map(|side| (side, approach(edge(side), segment).0));
            let bound = &mut bounds[triangle as usize];
            budget.tick(16)?;
            if apart.iter().all(|&(_, apart)| apart > *bound + triangles.rounding) {
                continue;
            }
            let corners = triangles.corners(triangle).map(|corner| distance_to(segment, corner));
            *bound = bound.min(corners.into_iter().fold(0.0, f64::max));
            let bound = *bound + triangles.rounding;
            budget.push(&mut self.near, [triangles.faces[triangle as usize], obstacle])?;
            for (side, apart) in apart {
                if apart <= bound
                    && !triangles.is_hole(twin(side))
                    && let beyond = [triangles.first(twin(side)), obstacle]
                    && let Err(cell) = queued.find(beyond)
                {
                    queued.add(budget, beyond, cell)?;
                    queue.push(budget, apart, beyond)?;
                }
            }
        }
        budget.sort(&mut self.near)?;
        self.near.dedup();
        Ok(())
    }

    /// The obstacles that are near a face.
    pub fn near(&self, face: u32) -> impl Iterator<Item = (Segment, Obstacle)> {
        let rest = &self.near[self.near.partition_point(|it| it[0] < face)..];
        rest.iter().take_while(move |it| it[0] == face).map(|it| self.all[it[1] as usize])
    }

    /// Whether a point keeps the clearance, but for rounding.
    pub fn has_room_for(&self, location: SurfacePoint) -> bool {
        let triangles = self.mesh.triangulated();
        let (point, least) = (location.scaled(triangles), self.clearance - triangles.rounding);
        let mut near = self.near(triangles.faces[location.corner as usize]);
        near.all(|(segment, _)| distance_to(segment, point) >= least)
    }

    /// Where some lines come nearest to an obstacle, unless none is near.
    pub fn narrowest(&self, budget: &Budget, lines: &Polylines) -> Result<Option<Clearance>, Stop> {
        let (triangles, mut least, mut best) =
            (self.mesh.triangulated(), SOUGHT * self.clearance, None);
        for (curve, line) in lines.iter().enumerate() {
            for (ends, &face) in line.points.array_windows::<2>().zip(line.faces) {
                for (segment, obstacle) in self.near(face) {
                    let (apart, points) =
                        approach(ends.map(|end| triangles.to_scaled(end)), segment);
                    if apart < least {
                        let (distance, points) =
                            (apart / triangles.scale, points.map(|it| triangles.to_given(it)));
                        (least, best) =
                            (apart, Some(Clearance { distance, curve, obstacle, points }));
                    }
                    budget.tick(4)?;
                }
            }
        }
        Ok(best)
    }
}
