//! The half twist that swaps two neighbouring holes of a standard surface, as Artin's substitution.
//!
//! With x and y the loops round the two holes, it takes x to y, and y to Y x y. An arc's end on one
//! of those holes moves to the other. The hole that passes behind also turns once, so that two half
//! twists are exactly the twist along x y, even where ends are fixed.
//!
//! On the dual of an ideal triangulation, [`edge_swap`] does the same for the holes beside an edge.

use super::too_long;
use crate::base::{
    budget::Budget,
    curves::Curves,
    error::{Error, refuse},
    lists::Lists,
};
use crate::map::{Map, twin};

/// What a half twist makes of the steps and the corners beside its holes.
struct Substitution {
    /// The loop that becomes the other one, and that other, which becomes `conjugate`.
    plain: u32,
    other: u32,
    conjugate: [u32; 3],
    /// The steps that an arc gains before an end on the hole of `other`.
    to_hole: [u32; 2],
    /// On a disc, the corner of the rim between the two loops, and the steps gained before it.
    rim: u32,
    to_rim: [u32; 2],
}

impl Substitution {
    fn new(x: u32, negative: bool) -> Self {
        let y = x + 2;
        if negative {
            let (conjugate, to_hole, to_rim) = ([x, y, twin(x)], [x, y], [x, twin(y)]);
            Self { plain: y, other: x, conjugate, to_hole, rim: y, to_rim }
        } else {
            let (conjugate, to_hole, to_rim) = ([twin(y), x, y], [twin(y), twin(x)], [twin(y), x]);
            Self { plain: x, other: y, conjugate, to_hole, rim: y, to_rim }
        }
    }

    fn step(&self, step: u32) -> impl Iterator<Item = u32> {
        let (edge, back) = (step & !1, step % 2);
        let [before, middle, after] = self.conjugate;
        let (steps, len) = match edge {
            _ if edge == self.other => ([before, middle ^ back, after], 3),
            _ if edge == self.plain => ([self.other ^ back; 3], 1),
            _ => ([step; 3], 1),
        };
        steps.into_iter().take(len)
    }

    /// The steps that an arc gains before its end at `corner`, and its new corner.
    fn end(&self, corner: u32) -> (&[u32], u32) {
        match corner {
            _ if corner == twin(self.other) => (&self.to_hole, twin(self.plain)),
            _ if corner == twin(self.plain) => (&[], twin(self.other)),
            _ if corner == self.rim => (&self.to_rim, corner),
            _ => (&[], corner),
        }
    }

    /// The entries of a curve's image, or of an arc's.
    fn image(&self, walk: &[u32], is_arc: bool) -> impl Iterator<Item = u32> {
        let (steps, first, last) = match walk {
            [first, steps @ .., last] if is_arc => {
                (steps, Some(self.end(*first)), Some(self.end(*last)))
            }
            _ => (walk, None, None),
        };
        let start = first.into_iter().flat_map(|(gained, corner)| {
            [corner].into_iter().chain(gained.iter().rev().map(|&step| twin(step)))
        });
        let end =
            last.into_iter().flat_map(|(gained, corner)| gained.iter().copied().chain([corner]));
        start.chain(steps.iter().flat_map(|&step| self.step(step))).chain(end)
    }
}

/// The curves and the arcs after a half twist of the holes of the loops `first` and `first + 2`.
/// The results may have spurs, and are refused unless they have at most `limit` entries in all.
pub(crate) fn half_twist(
    budget: &Budget,
    curves: Curves<'_>,
    first: u32,
    negative: bool,
    limit: usize,
) -> Result<[Lists<u32>; 2], Error> {
    let (substitution, kinds) = (Substitution::new(first, negative), [curves, curves.arcs()]);
    let sizes = [0, 1].map(|kind| {
        kinds[kind].iter().map(|walk| substitution.image(walk, kind == 1).count()).sum::<usize>()
    });
    if sizes[0] + sizes[1] > limit {
        return Err(too_long());
    }
    let mut results = [Lists::default(), Lists::default()];
    for (kind, result) in results.iter_mut().enumerate() {
        budget.reserve(&mut result.items, sizes[kind])?;
        for walk in kinds[kind].iter() {
            substitution.image(walk, kind == 1).try_for_each(|entry| {
                result.items.push(entry);
                budget.tick(1)
            })?;
            result.close(budget)?;
        }
    }
    Ok(results)
}

/// The way counter-clockwise round the two faces beside a half-edge, from its tail.
pub(super) fn round_edge(map: &Map, half_edge: u32) -> impl Iterator<Item = u32> {
    map.face(twin(half_edge)).skip(1).chain(map.face(half_edge).skip(1))
}

/// As [`half_twist`], for the two different holes beside an edge. No arc may end on them, since they
/// need not have as many corners.
///
/// A step along the edge becomes three parts: round the hole on its right to its head, back along the
/// edge, and round the hole on its left to its head again. The inverse takes the left hole first.
pub(super) fn edge_swap(
    budget: &Budget,
    map: &Map,
    curves: Curves<'_>,
    edge: u32,
    negative: bool,
    limit: usize,
) -> Result<[Lists<u32>; 2], Error> {
    let [mut left, right] = [2 * edge, 2 * edge + 1].map(|side| map.face(side).skip(1));
    let mut image = Lists::default();
    right.chain([2 * edge + 1]).try_for_each(|step| budget.push(&mut image.items, step))?;
    let middle = image.items.len();
    left.try_for_each(|step| budget.push(&mut image.items, twin(step)))?;
    image.items[middle..].reverse();
    if negative {
        let rest = image.items.len() - middle;
        image.items[..middle].rotate_right(1);
        image.items.rotate_right(rest);
    }
    let mut results = [Lists::default(), Lists::default()];
    let mut room = limit;
    for (kind, walks) in [curves, curves.arcs()].into_iter().enumerate() {
        for (arc, walk) in walks.iter().enumerate() {
            if let (1, &[first, .., last]) = (kind, walk)
                && [first, last].into_iter().flat_map(|end| map.face(end)).any(|it| it / 2 == edge)
            {
                refuse!(
                    InvalidArgument at { arc },
                    "arc {arc} ends on a hole that h{edge} moves; only the half twists of a \
                     standard surface or a disc carry ends"
                );
            }
            for &step in walk {
                let (result, is_moved) = (&mut results[kind].items, step / 2 == edge);
                let steps = if is_moved { &image.items[..] } else { &[step] };
                room = room.checked_sub(steps.len()).ok_or_else(too_long)?;
                match is_moved && step % 2 == 1 {
                    true => budget.extend_reversed(result, steps, twin)?,
                    false => budget.extend_mapped(result, steps, |step| step)?,
                }
            }
            results[kind].close(budget)?;
        }
    }
    image.free(budget);
    Ok(results)
}
