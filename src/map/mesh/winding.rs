//! Makes the faces of a mesh agree on an orientation.

use alloc::vec::Vec;

use super::corners::Corners;
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, refuse},
};

/// Which faces to reverse: the fewer in each component, and on a tie never its first face.
pub(super) fn reversed_faces(
    budget: &Budget,
    corners: &Corners<'_>,
    mates: &[u32],
) -> Result<Vec<bool>, Error> {
    if !has_clash(corners, mates) {
        return Ok(budget.filled(corners.face_count() as usize, false)?);
    }
    Ok(orient(budget, corners, mates)?.0)
}

/// Whether some two faces run along their edge in the same direction, and so do not agree.
pub(super) fn has_clash(corners: &Corners<'_>, mates: &[u32]) -> bool {
    let mut pairs = corners.ranks.iter().zip(mates);
    pairs.any(|(&rank, &mate)| mate != NONE && rank == corners.ranks[mate as usize])
}

/// For each face, whether to reverse it, and the first face of its component.
pub(super) fn orient(
    budget: &Budget,
    corners: &Corners<'_>,
    mates: &[u32],
) -> Result<(Vec<bool>, Vec<u32>), Error> {
    let count = corners.face_count() as usize;
    let mut reversed = budget.filled(count, false)?;
    let clash = |side: usize| corners.ranks[side] == corners.ranks[mates[side] as usize];
    let (mut roots, mut component) = (budget.filled(count, NONE)?, budget.with_capacity(count)?);
    for root in 0..count {
        if roots[root] != NONE {
            continue;
        }
        roots[root] = root as u32;
        component.clear();
        component.push(root as u32);
        let mut done = 0;
        while let Some(&face) = component.get(done) {
            done += 1;
            for side in corners.of_face(face).filter(|&side| mates[side] != NONE) {
                let other = corners.faces[mates[side] as usize] as usize;
                let wanted = reversed[face as usize] != clash(side);
                if roots[other] == NONE {
                    (roots[other], reversed[other]) = (root as u32, wanted);
                    component.push(other as u32);
                } else if reversed[other] != wanted {
                    refuse!(
                        NonOrientable at {face: corners.face_number(side)},
                        "the surface is not orientable: a Möbius band of faces closes where faces {} \
                         and {} share {}; cut the mesh across the band, or use its double cover",
                        corners.face_number(side),
                        corners.face_number(mates[side] as usize),
                        corners.edge_name(side)
                    );
                }
                budget.tick(1)?;
            }
        }
        if 2 * component.iter().filter(|&&face| reversed[face as usize]).count() > component.len() {
            component.iter().for_each(|&face| reversed[face as usize] ^= true);
        }
    }
    Ok((reversed, roots))
}
