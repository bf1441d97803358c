//! Parts the sheets that meet at singular edges, by cutting and stitching (Guéziec, Taubin, Lazarus
//! and Horn, 2001).
//!
//! The mesh comes cut open along those edges, into **sheets**. Their sides are then glued in pairs,
//! the surest pairs first:
//!
//! 1. Each of two solids gets its own copy of the interface between them.
//! 2. Slits are zipped shut from their ends.
//! 3. A cut along a closed line is shut if one sheet has both its sides.
//! 4. The sheets that have no border of their own are glued to each other, so that no solid stays torn.
//!
//! Two solids that touch thus become two closed surfaces, and a fin comes off the surface that it
//! stands on. No coordinates are needed.

use alloc::vec::Vec;

use super::{
    NoticeKind,
    corners::{Corners, EdgeName},
    mates::Mates,
    notice::Notices,
    winding::orient,
    zipper::Zipper,
};
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop},
    partition::Partition,
    quicksort::Quicksort,
};

/// Gives mates to the sides of singular edges. `backs` pairs the faces of interfaces.
pub(super) fn part(
    budget: &Budget,
    corners: &Corners<'_>,
    mates: &mut Mates,
    backs: &[u32],
    notices: &mut Notices,
) -> Result<(), Error> {
    let mut by_edge = mates.sides_by_edge(budget)?;
    let mut places = Vec::new();
    for &(_, side) in by_edge.iter().filter(|(edge, side)| edge == side) {
        let EdgeName(from, to) = corners.edge_name(side);
        budget.extend(&mut places, &[from.min(to), from.max(to)])?;
    }
    notices.add(budget, NoticeKind::SheetsParted, places)?;
    if backs.iter().any(|&back| back != NONE) {
        share_interfaces(budget, corners, mates, backs, &by_edge)?;
    }
    by_edge.retain(|&(_, side)| mates.of_side[side] == NONE);
    let mut zipper = Zipper::new(budget, corners, mates, by_edge.iter().map(|&(_, side)| side))?;

    by_edge.retain(|&(_, side)| zipper.is_open(side));
    let (reversed, sheets) = orient(budget, corners, &zipper.mates.of_side)?;
    let mut by_sheet = budget.with_capacity(by_edge.len())?;
    let sheet = |side: usize| sheets[corners.faces[side] as usize];
    by_sheet.extend(by_edge.iter().map(|&(edge, side)| ((edge, sheet(side)), side)));
    budget.sort(&mut by_sheet)?;
    for equal in by_sheet.chunk_by(|a, b| a.0 == b.0) {
        if let [(_, a), (_, b)] = *equal
            && zipper.is_open(a)
            && zipper.is_open(b)
            && agree(corners, &reversed, a, b)
        {
            zipper.join(budget, a, b)?;
        }
        budget.tick(1)?;
    }

    let mut has_border = budget.filled(sheets.len(), false)?;
    for side in (0..corners.ranks.len()).filter(|&side| zipper.is_open(side)) {
        has_border[sheet(side) as usize] |= zipper.mates.singular_edge(side).is_none();
    }
    by_edge.retain(|&(_, side)| zipper.is_open(side) && !has_border[sheet(side) as usize]);
    Ok(close_solids(budget, corners, zipper, (&reversed, &sheets), &by_edge)?)
}

/// Whether two sides of one edge run in opposite directions, once the faces `reversed` are.
fn agree(corners: &Corners<'_>, reversed: &[bool], a: usize, b: usize) -> bool {
    let is_reversed = |side: usize| reversed[corners.faces[side] as usize];
    (corners.ranks[a] == corners.ranks[b]) == (is_reversed(a) != is_reversed(b))
}

/// Glues the sides of each edge that has an even number of them, unless that would close a Möbius
/// band. An edge with two sides left leaves no choice, so such edges always go first.
///
/// Solids that are wound alike have as many sides in each direction at every edge. Each pair takes
/// one of each, so all get a mate.
fn close_solids(
    budget: &Budget,
    corners: &Corners<'_>,
    mut zipper: Zipper<'_>,
    (reversed, sheets): (&[bool], &[u32]),
    by_edge: &[(usize, usize)],
) -> Result<(), Stop> {
    // Item `2 s` is sheet `s` as it is wound, and `2 s + 1` is its reverse. Items that are glued
    // together are in one part.
    let mut windings = Partition::new(budget, 2 * sheets.len())?;
    let mut open_sides = budget.filled(corners.ranks.len(), 0_u32)?;
    by_edge.iter().for_each(|&(edge, _)| open_sides[edge] += 1);
    let (mut forced, mut sides) = (Vec::new(), Vec::new());
    for &(edge, _) in by_edge.iter().filter(|&&(edge, _)| open_sides[edge] == 2) {
        budget.push(&mut forced, edge)?;
    }
    let mut free = by_edge.chunk_by(|a, b| a.0 == b.0).map(|sides| sides[0].0);
    zipper.glued_edges.clear();
    while let Some(edge) = forced.pop().or_else(|| free.next()) {
        let all = &by_edge[by_edge.partition_point(|pair| pair.0 < edge)..];
        sides.clear();
        for &(_, side) in all.iter().take_while(|pair| pair.0 == edge) {
            if zipper.is_open(side) {
                budget.push(&mut sides, (agree(corners, reversed, edge, side), side))?;
            }
            budget.tick(1)?;
        }
        budget.sort(&mut sides)?;
        let pairs = if sides.len() % 2 == 0 { sides.len() / 2 } else { 0 };
        for (&(_, a), &(_, b)) in sides.iter().zip(&sides[pairs..]).take(pairs) {
            let [first, second] = [a, b].map(|side| 2 * sheets[corners.faces[side] as usize]);
            let flip = u32::from(!agree(corners, reversed, a, b));
            let (alike, unlike) = (second + flip, second + 1 - flip);
            if zipper.is_open(a)
                && zipper.is_open(b)
                && windings.find(first) != windings.find(unlike)
            {
                windings.join(first, alike);
                windings.join(first + 1, unlike);
                zipper.join(budget, a, b)?;
            }
        }
        while let Some(edge) = zipper.glued_edges.pop() {
            open_sides[edge] -= 2;
            if open_sides[edge] == 2 {
                budget.push(&mut forced, edge)?;
            }
        }
    }
    Ok(())
}

/// Where an edge has the two faces of an interface and two others, joins each of those to the one that is
/// wound as it is. Where more solids meet, zipping finds the way.
fn share_interfaces(
    budget: &Budget,
    corners: &Corners<'_>,
    mates: &mut Mates,
    backs: &[u32],
    by_edge: &[(usize, usize)],
) -> Result<(), Error> {
    let (reversed, sheets) = orient(budget, corners, &mates.of_side)?;
    let face = |side: usize| corners.faces[side] as usize;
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
            let [near, far] =
                if agree(corners, &reversed, first, front) { [front, back] } else { [back, front] };
            mates.join(first, near);
            mates.join(second, far);
        }
    }
    Ok(())
}
