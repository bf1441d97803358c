//! What a step of the user's map becomes in the model. It is known there by the corners of the
//! stretch of rim that it is homotopic to: see [`Cut::stretch`](crate::model::Cut::stretch).

use core::hint::select_unpredictable;
use core::ops::Range;

use crate::map::{Ribbon, Slot};
use crate::model::{Hand, Model, Triangulation};

/// In a one-vertex model: the sides between the two corners, in order.
#[inline]
pub(crate) fn for_each_side<E>(
    model: &Model,
    [from, to]: [u32; 2],
    mut take: impl FnMut(Slot) -> Result<(), E>,
) -> Result<(), E> {
    let mut sides = model.side_slot[from.min(to) as usize..from.max(to) as usize].iter();
    if from < to {
        sides.try_for_each(|&side| take(side))
    } else {
        sides.rev().try_for_each(|&side| take(model.twin(side)))
    }
}

/// In the triangulation of the component with these `sides`: the spoke of one corner inward, and
/// that of the other outward. Returns two steps and how many of them count, so that it has no branch.
#[inline(always)]
pub(crate) fn through_centre(
    model: &Model,
    triangles: Triangulation<'_>,
    sides: &Range<u32>,
    [from, to]: [u32; 2],
) -> ([Slot; 2], usize) {
    let to = if to == sides.end { sides.start } else { to };
    let [back, out] = [from, to].map(|corner| model.side_slot[corner as usize]);
    // Two spokes that are neighbours at the centre lie on one triangle, and its third edge is a
    // short cut. That is so for half of all sides, and taking it at once saves the reducer a move.
    let (inward, is_diagonal) = (triangles.twin(back), out.0 == back.0 + 1);
    let first = select_unpredictable(is_diagonal, triangles.to_apex(inward, Hand::RIGHT), inward);
    ([first, out], select_unpredictable(from == to, 0, 2 - usize::from(is_diagonal)))
}
