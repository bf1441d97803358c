//! The order of the half-edges and the punctures along the line of a disc.
//!
//! A spanning tree is contracted to the one vertex that the picture needs, and the line is the tour
//! round that tree. The tree takes what it can of the rims of the punctures, so that most become loops.

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Error, lists::Lists, partition::Partition};
use crate::map::{Map, orbit, twin, word::Reading};
use crate::picture::diagram::Polygons;

/// Where the corner on the left of a half-edge leads.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Outlet {
    #[default]
    Rim,
    Puncture,
    /// To a puncture that is drawn in another of its corners.
    Elsewhere,
}

/// A half-edge on the line, just after its corner.
#[derive(Clone, Copy, Default)]
pub(super) struct Station {
    pub place: u32,
    /// How many punctures come before its feet.
    pub punctures: usize,
    pub outlet: Outlet,
    /// An edge of the tree has no feet.
    pub in_tree: bool,
}

pub(super) struct Line {
    /// A half-edge with the rim on its left. The line starts in its corner.
    pub first: u32,
    /// The half-edges that have each puncture on their left, along the line.
    pub punctures: Lists<u32>,
    /// One for each half-edge.
    pub stations: Vec<Station>,
}

impl Line {
    /// `None` unless the map is of one sphere with holes. A disc of several vertices is better shown as
    /// its polygons.
    pub fn new(budget: &Budget, map: &Map) -> Result<Option<Self>, Error> {
        let faces = Polygons::new(budget, map, Reading::Polygon)?;
        let holes = faces.sides.iter().filter(|face| map.in_hole.contains(face[0]));
        let (vertices, sides) = (map.leaving.len(), 0..map.next.len() as u32);
        let is_sphere = vertices + faces.sides.len() == sides.len() / 2 + 2;
        let rim = holes.clone().flat_map(|face| face.iter().map(|&side| (face.len(), side))).max();
        let Some((_, first)) = rim.filter(|_| is_sphere && (vertices == 1 || holes.count() > 1))
        else {
            return Ok(None);
        };
        let is_punctured =
            |side: u32| map.in_hole.contains(side) && faces.of(side) != faces.of(first);

        let mut stations = budget.filled(sides.len(), Station::default())?;
        let (mut parts, mut count) = (Partition::new(budget, vertices)?, vertices);
        for side in sides.clone().filter(|&side| is_punctured(side)).chain(sides) {
            if parts.join(map.tail(side).0, map.head(side).0) {
                [side, twin(side)].iter().for_each(|&half| stations[half as usize].in_tree = true);
                count -= 1;
            }
        }
        if count > 1 {
            return Ok(None);
        }

        let mut tour = budget.with_capacity(stations.len())?;
        let onward =
            |side: u32| map.next[side as usize ^ usize::from(!stations[side as usize].in_tree)];
        tour.extend(orbit(first, onward));
        let mut is_drawn = budget.filled(faces.sides.len(), false)?;
        let (mut punctures, mut carried) = (Lists::default(), None);
        for (place, side) in (0..).zip(tour) {
            let outlet = match carried {
                Some(outlet) => outlet,
                None if !is_punctured(side) => Outlet::Rim,
                None if core::mem::replace(&mut is_drawn[faces.of(side)], true) => {
                    Outlet::Elsewhere
                }
                None => {
                    punctures.push(budget, faces.sides.list(faces.of(side)))?;
                    Outlet::Puncture
                }
            };
            let station = &mut stations[side as usize];
            *station = Station { place, punctures: punctures.len(), outlet, ..*station };
            // The corners at both ends of an edge of the tree become one.
            carried = station.in_tree.then_some(outlet);
        }
        Ok(Some(Self { first, punctures, stations }))
    }
}
