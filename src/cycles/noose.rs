//! Face width, as a shortest cycle of the map with a vertex added in each face.
//!
//! A **noose** is a non-contractible curve that goes from vertex to vertex, each time through one
//! face that is no hole, or else along one edge. Each new vertex is joined to the corners of its
//! face by edges of weight 1, and the old edges weigh 2.

use alloc::vec::Vec;

use super::shortest_non_contractible_cycle;
use crate::base::{NONE, budget::Budget, error::Error};
use crate::map::{Map, twin};

/// A noose through the fewest vertices, or nothing. Each half-edge leaves one of them, and has the
/// face that the noose goes on through on its left.
pub(crate) fn shortest_noose(budget: &Budget, map: &Map) -> Result<Vec<u32>, Error> {
    let (in_hole, old) = (|side| map.in_hole.contains(side), map.next.len());
    let mut corners = budget.with_capacity(old)?;
    corners.extend((0..old as u32).filter(|&side| !in_hole(side)));
    let count = old + 2 * corners.len();
    Map::check_size(count)?;

    // The new half-edge from the origin of each side into its face.
    let mut inward = budget.filled(old, NONE)?;
    (old as u32..).step_by(2).zip(&corners).for_each(|(new, &side)| inward[side as usize] = new);
    let mut next = budget.filled(count, 0)?;
    next[..old].copy_from_slice(&map.next);
    for &side in &corners {
        let (up, down) = (inward[map.next[side as usize] as usize], twin(inward[side as usize]));
        (next[side as usize], next[up as usize], next[down as usize]) = (up, down, side);
        budget.tick(1)?;
    }
    let mut weights = budget.filled(count / 2, 1)?;
    weights[..old / 2].fill(2);

    let starred = Map::new(budget, next, budget.copied(&map.holes)?)?;
    let mut noose = shortest_non_contractible_cycle(budget, &starred, &weights)?;
    noose.retain(|&step| (step as usize) < old || step % 2 == 0);
    for step in &mut noose {
        let index = *step as usize;
        if index >= old {
            *step = corners[(index - old) / 2];
        } else if in_hole(*step) && !in_hole(twin(*step)) {
            *step = map.next[twin(index)];
        }
    }
    Ok(noose)
}
