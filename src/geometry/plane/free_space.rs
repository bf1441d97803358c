//! The part of the triangulation that is open to curves, as a map with a hole for each polygon.
//!
//! Here and in `trace`, steps are kept out of line, so that their frames are not on the stack together.

use alloc::vec::Vec;

use super::{delaunay::Delaunay, obstacles::Obstacles};
use crate::Surface;
use crate::base::{NONE, budget::Budget, error::Error};
use crate::map::{Map, twin};

pub(super) struct FreeSpace {
    /// Its edges keep the order that they have in the triangulation, so those of the frame keep their numbers.
    pub map: Map,
    /// For each side, 0 for the plane, or `NONE` in a hole.
    pub faces: Vec<u32>,
    /// For each edge of the triangulation, its even side in the map, or `NONE` inside a polygon.
    pub sides: Vec<u32>,
    /// For each vertex of the map, that of the triangulation, and its place.
    pub vertices: Vec<u32>,
    pub points: Vec<[f64; 3]>,
}

impl FreeSpace {
    /// Leaves out the edges of which both sides are blocked.
    #[inline(never)]
    pub fn new(
        budget: &Budget,
        obstacles: &Obstacles,
        delaunay: &Delaunay,
        is_blocked: &[bool],
    ) -> Result<Self, Error> {
        let (mut sides, mut count) = (budget.filled(delaunay.is_constraint.len(), NONE)?, 0);
        for (side, _) in
            sides.iter_mut().zip(is_blocked.chunks(2)).filter(|(_, is)| *is != [true; 2])
        {
            (*side, count) = (count, count + 2);
        }
        let renumbered = |side: u32| sides[side as usize / 2] | side & 1;
        let kept = (0..delaunay.next.len() as u32).filter(|&side| renumbered(side) != NONE);

        let mut next = budget.with_capacity(count as usize)?;
        let (mut tails, mut faces) =
            (budget.with_capacity(count as usize)?, budget.with_capacity(count as usize)?);
        let mut holes = Vec::new();
        let mut has_hole = budget.filled(obstacles.polygons.len() + 1, false)?;
        for side in kept {
            let mut after = delaunay.next[side as usize];
            while renumbered(after) == NONE {
                after = delaunay.next[twin(after) as usize];
            }
            next.push(renumbered(after));
            tails.push(delaunay.tail[side as usize]);
            faces.push(if is_blocked[side as usize] { NONE } else { 0 });
            if is_blocked[side as usize] {
                let hole = match delaunay.input(side) {
                    NONE => obstacles.polygons.len(),
                    input => obstacles.polygons.list_at(input as usize - obstacles.points.len()),
                };
                if !core::mem::replace(&mut has_hole[hole], true) {
                    budget.push(&mut holes, renumbered(side))?;
                }
            }
            budget.tick(1)?;
        }

        let map = Map::new(budget, next, holes)?;
        let (mut vertices, mut points) = (Vec::new(), Vec::new());
        budget.extend_mapped(&mut vertices, &map.leaving, |side| tails[side as usize])?;
        budget.free(tails);
        budget.extend_mapped(&mut points, &vertices, |vertex| {
            let [x, y] = delaunay.vertices[vertex as usize].0;
            [x, y, 0.0]
        })?;
        Ok(Self { map, faces, sides, vertices, points })
    }
}

/// The dual of a map, with a hole at every vertex.
#[inline(never)]
pub(super) fn dual_surface(budget: &Budget, map: Map) -> Result<Surface, Error> {
    let dual = map.dual(budget, &budget.filled(map.leaving.len(), true)?)?;
    drop(map);
    Surface::prepare(budget, dual)
}
