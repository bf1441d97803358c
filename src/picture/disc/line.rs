//! The order of the half-edges and the punctures along the line of a disc.
//!
//! A spanning tree is contracted to the one vertex that the picture needs, and the line is the tour
//! round that tree. The tree takes what it can of the rims of the punctures, so that most become loops.

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Error, lists::Lists, partition::Partition};
use crate::map::{Map, orbit, twin, word::Reading};
use crate::picture::diagram::Polygons;

/// Which hole the corner on the left of a half-edge belongs to.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Corner {
    #[default]
    Rim,
    Puncture,
    /// A puncture that is drawn in another of its corners.
    Elsewhere,
}

/// A half-edge on the line, just after its corner.
#[derive(Clone, Copy, Default)]
pub(super) struct OnLine {
    pub place: u32,
    /// How many punctures come before its feet.
    pub punctures: usize,
    pub corner: Corner,
    /// An edge of the tree has no feet.
    pub in_tree: bool,
}

pub(super) struct Line {
    /// A half-edge with the rim on its left. The line starts in its corner.
    pub first: u32,
    /// The half-edges that have each puncture on their left, along the line.
    pub punctures: Lists<u32>,
    /// One for each half-edge.
    pub on_line: Vec<OnLine>,
}

impl Line {
    /// `None` unless the map is of one sphere with holes. A disc of several vertices is better shown as
    /// its polygons.
    pub fn new(budget: &Budget, map: &Map) -> Result<Option<Self>, Error> {
        let faces = Polygons::new(budget, map, Reading::Polygon)?;
        let holes = faces.sides.iter().filter(|face| map.in_hole.contains(face[0]));
        let (vertices, sides) = (map.leaving.len(), 0..map.next.len() as u32);
        let is_sphere = vertices + faces.sides.len() == sides.len() / 2 + 2;
        // Of equal holes the last is the rim, but a disc with one puncture has its rim first.
        let last = holes.clone().max_by_key(|face| (face.len(), face.iter().max()));
        let rim = if sides.len() == 2 { holes.clone().next() } else { last };
        // A face is listed from its least half-edge, so the line passes the punctures in their order.
        let Some(&[first, ..]) = rim.filter(|_| is_sphere && (vertices == 1 || holes.count() > 1))
        else {
            return Ok(None);
        };
        let is_punctured =
            |side: u32| map.in_hole.contains(side) && faces.of(side) != faces.of(first);

        let mut on_line = budget.filled(sides.len(), OnLine::default())?;
        let (mut parts, mut count) = (Partition::new(budget, vertices)?, vertices);
        for side in sides.clone().filter(|&side| is_punctured(side)).chain(sides) {
            if parts.join(map.tail(side).0, map.head(side).0) {
                [side, twin(side)].iter().for_each(|&half| on_line[half as usize].in_tree = true);
                count -= 1;
            }
        }
        if count > 1 {
            return Ok(None);
        }

        let mut tour = budget.with_capacity(on_line.len())?;
        let onward =
            |side: u32| map.next[side as usize ^ usize::from(!on_line[side as usize].in_tree)];
        tour.extend(orbit(first, onward));
        let mut is_drawn = budget.filled(faces.sides.len(), false)?;
        let (mut punctures, mut carried) = (Lists::default(), None);
        for (place, side) in (0..).zip(tour) {
            let corner = match carried {
                Some(corner) => corner,
                None if !is_punctured(side) => Corner::Rim,
                None if core::mem::replace(&mut is_drawn[faces.of(side)], true) => {
                    Corner::Elsewhere
                }
                None => {
                    punctures.push(budget, faces.sides.list(faces.of(side)))?;
                    Corner::Puncture
                }
            };
            let found = &mut on_line[side as usize];
            *found = OnLine { place, punctures: punctures.len(), corner, ..*found };
            // The corners at both ends of an edge of the tree become one.
            carried = found.in_tree.then_some(corner);
        }
        Ok(Some(Self { first, punctures, on_line }))
    }
}
