//! Parts the sheets that meet at crowded edges.
//!
//! The mesh comes cut open along those edges. Each solid gets back its own layer of a wall, and each
//! sheet that was cut open is closed again. No other sheets are joined. Two solids that touch thus
//! become two closed surfaces, and a fin comes off the surface that it stands on. No coordinates are
//! needed.

use alloc::vec::Vec;

use super::{
    NoticeKind,
    corners::{Corners, EdgeName},
    mates::Mates,
    notice::Notices,
    winding::orient,
};
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop},
    quicksort::Quicksort,
};
use crate::map::twin;

/// Gives mates to the sides of crowded edges. `backs` pairs the faces of walls.
pub(super) fn part(
    budget: &Budget,
    corners: &Corners<'_>,
    mates: &mut Mates,
    backs: &[u32],
    notices: &mut Notices,
) -> Result<(), Error> {
    let by_edge = mates.sides_by_edge(budget)?;
    let (mut sides, mut places) = (budget.with_capacity(by_edge.len())?, Vec::new());
    for &(edge, side) in &by_edge {
        sides.push(side);
        if edge == side {
            let EdgeName(from, to) = corners.edge_name(side);
            budget.extend(&mut places, &[from.min(to), from.max(to)])?;
        }
    }
    notices.add(budget, NoticeKind::SheetsParted, places)?;
    if backs.iter().any(|&back| back != NONE) {
        share_walls(budget, corners, mates, backs, &by_edge)?;
    }
    sides.retain(|&side| mates.of_side[side] == NONE);
    zip_slits(budget, corners, mates, &sides)?;

    // A cut along a closed line has no end to zip from. It is closed if both banks are on one sheet.
    sides.retain(|&side| mates.of_side[side] == NONE);
    let (reversed, sheets) = orient(budget, corners, &mates.of_side)?;
    let face = |side: usize| corners.faces[side] as usize;
    let mut banks = budget.with_capacity(sides.len())?;
    banks.extend(sides.iter().map(|&side| ((mates.crowded_edge(side), sheets[face(side)]), side)));
    budget.sort(&mut banks)?;
    for equal in banks.chunk_by(|a, b| a.0 == b.0) {
        if let [(_, a), (_, b)] = *equal
            && (corners.ranks[a] == corners.ranks[b]) == (reversed[face(a)] != reversed[face(b)])
        {
            mates.join(a, b);
        }
        budget.tick(1)?;
    }
    Ok(())
}

/// Where an edge has the two faces of a wall and two others, joins each of those to the one that is
/// wound as it is. Where more walls meet, the zips find the way.
fn share_walls(
    budget: &Budget,
    corners: &Corners<'_>,
    mates: &mut Mates,
    backs: &[u32],
    by_edge: &[(usize, usize)],
) -> Result<(), Error> {
    let (reversed, sheets) = orient(budget, corners, &mates.of_side)?;
    let face = |side: usize| corners.faces[side] as usize;
    let agree = |a: usize, b: usize| {
        (corners.ranks[a] == corners.ranks[b]) == (reversed[face(a)] != reversed[face(b)])
    };
    for edge in by_edge.chunk_by(|a, b| a.0 == b.0) {
        budget.tick(1)?;
        let Ok(edge) = <[_; 4]>::try_from(edge) else { continue };
        // Single faces come first. If one solid is inside out, the order of the sheets decides.
        let mut sides = edge.map(|(_, side)| side);
        sides.quicksort_by_key(|&side| match backs[face(side)] {
            NONE => (false, sheets[face(side)], side),
            back => (true, back.min(face(side) as u32), side),
        });
        let [first, second, front, back] = sides;
        if backs[face(front)] as usize == face(back) {
            let [near, far] = if agree(first, front) { [front, back] } else { [back, front] };
            mates.join(first, near);
            mates.join(second, far);
        }
    }
    Ok(())
}

/// Closes each wedge of faces that starts and ends on one crowded edge. At the far end of that edge
/// two wedges become one, which may be closed next, as by a zip.
///
/// A *wedge* is the faces round a vertex between two sides with no mate. The *tips* of
/// side `s` are `2 s` at its tail and `2 s + 1` at its head.
fn zip_slits(
    budget: &Budget,
    corners: &Corners<'_>,
    mates: &mut Mates,
    sides: &[usize],
) -> Result<(), Stop> {
    let tips = || sides.iter().flat_map(|&side| [2 * side, 2 * side + 1]);
    // For each tip of those sides, the tip at the other end of its wedge.
    let mut across = budget.filled(2 * corners.ranks.len(), 0_u32)?;
    for tip in tips() {
        across[tip] = end_of_wedge(budget, corners, &mates.of_side, tip)? as u32;
    }
    for mut tip in tips() {
        while mates.crowded_edge(tip / 2).is_some() && mates.of_side[tip / 2] == NONE {
            let other = across[tip] as usize;
            if mates.crowded_edge(other / 2) != mates.crowded_edge(tip / 2) {
                break;
            }
            debug_assert!(other / 2 != tip / 2 && mates.of_side[other / 2] == NONE);
            mates.join(tip / 2, other / 2);
            let [left, right] = [across[twin(tip)], across[twin(other)]];
            (across[left as usize], across[right as usize]) = (right, left);
            tip = left as usize;
        }
        budget.tick(1)?;
    }
    Ok(())
}

/// Turns round the vertex at the tip of a side with no mate, as far as another such side.
fn end_of_wedge(
    budget: &Budget,
    corners: &Corners<'_>,
    mates: &[u32],
    mut tip: usize,
) -> Result<usize, Stop> {
    let vertex = corners.ranks[if tip % 2 == 1 { corners.after(tip / 2) } else { tip / 2 }];
    loop {
        // The other side of the same corner.
        tip =
            if tip % 2 == 1 { 2 * corners.after(tip / 2) } else { 2 * corners.before(tip / 2) + 1 };
        let mate = mates[tip / 2];
        if mate == NONE {
            return Ok(tip);
        }
        tip = 2 * mate as usize + usize::from(corners.ranks[mate as usize] != vertex);
        budget.tick(1)?;
    }
}
