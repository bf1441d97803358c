//! Free space: the triangles that are in no obstacle, cut open along every constraint.
//!
//! ```text
//!                          ╭─────────╮         ▓▓▓▓│             ▓▓▓▓╲
//!    ●─────────●    ──▶    ●  hole   ●         ────●────   ──▶   ────● ●────
//!                          ╰─────────╯             │▓▓▓▓              ╲▓▓▓▓
//! ```
//!
//! A wall becomes a hole of no area, with an edge for each of its two faces. Where obstacles touch at
//! a point, each wedge of free space gets a vertex of its own there. So nothing can pass through
//! either, and no vertex is on a hole twice.
//!
//! Here and in `trace`, steps are kept out of line, so that their frames are not on the stack together.

use alloc::vec::Vec;

use super::delaunay::Delaunay;
use crate::Surface;
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop, refuse},
};
use crate::map::{Map, orbit, twin};

pub(super) struct FreeSpace {
    /// Its edges keep the order and the direction that they have in the triangulation. So those of the
    /// frame keep their numbers, unless a boundary cuts them off.
    pub map: Map,
    /// For each side, 0 for the plane, or `NONE` in a hole.
    pub faces: Vec<u32>,
    /// For each side of the triangulation, that of the map, or `NONE` if it is blocked.
    pub sides: Vec<u32>,
    /// For each vertex of the map, its input vertex and the last side that leaves it and is in no hole.
    pub vertices: Vec<[u32; 2]>,
    pub points: Vec<[f64; 3]>,
}

impl FreeSpace {
    /// `is_blocked` tells for each side of the triangulation whether its triangle is left out.
    #[inline(never)]
    pub fn new(budget: &Budget, delaunay: &Delaunay, is_blocked: &[bool]) -> Result<Self, Error> {
        let (mut sides, mut count) = (budget.filled(is_blocked.len(), NONE)?, 0);
        let open = (0..is_blocked.len() as u32).filter(|&side| !is_blocked[side as usize]);
        for side in open.clone() {
            // The odd side of an edge that is not cut shares that edge with the even one.
            count += 2 * u32::from(side % 2 == 0 || delaunay.is_constraint(side));
            sides[side as usize] = count - 2 + side % 2;
        }
        if count == 0 {
            refuse!(InvalidArgument, "the obstacles leave no free space within the boundary");
        }

        let (mut next, mut faces) =
            (budget.filled(count as usize, NONE)?, budget.filled(count as usize, NONE)?);
        for side in open.clone() {
            let own = sides[side as usize];
            next[own as usize] = sides[delaunay.next[side as usize] as usize];
            faces[own as usize] = 0;
            if delaunay.is_constraint(side) {
                // The hole goes on along the constraint at the other end of this wedge of free space.
                let mut back = delaunay.round(side)[2];
                while !delaunay.is_constraint(back) {
                    back = delaunay.round(twin(back))[2];
                }
                next[twin(own) as usize] = twin(sides[back as usize]);
            }
            budget.tick(1)?;
        }
        let holes = holes(budget, &next, &faces)?;
        let map = Map::new(budget, next, holes)?;

        let mut vertices = budget.filled(map.leaving.len(), [NONE; 2])?;
        let mut points = budget.filled(map.leaving.len(), [0.0; 3])?;
        for side in open {
            let (own, [x, y]) = (sides[side as usize], delaunay.point(side));
            vertices[map.tail(own).index()] = [delaunay.input(side), own];
            points[map.tail(own).index()] = [x, y, 0.0];
            budget.tick(1)?;
        }
        Ok(Self { map, faces, sides, vertices, points })
    }
}

/// The least side of each hole.
fn holes(budget: &Budget, next: &[u32], faces: &[u32]) -> Result<Vec<u32>, Stop> {
    let (mut holes, mut is_seen) = (Vec::new(), budget.filled(next.len(), false)?);
    for first in (0..next.len() as u32).filter(|&side| faces[side as usize] == NONE) {
        if !is_seen[first as usize] {
            budget.push(&mut holes, first)?;
            orbit(first, |side| next[side as usize]).for_each(|side| is_seen[side as usize] = true);
        }
        budget.tick(1)?;
    }
    budget.free(is_seen);
    Ok(holes)
}

/// The dual of a map, with a hole at every vertex.
#[inline(never)]
pub(super) fn dual_surface(budget: &Budget, map: Map) -> Result<Surface, Error> {
    let dual = map.dual(budget, &budget.filled(map.leaving.len(), true)?)?;
    drop(map);
    Surface::prepare(budget, dual)
}
