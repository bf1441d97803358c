//! Curves on polygons as a chord diagram.
//!
//! The sides of the polygons cut each curve into **chords**, which start and stop at **endpoints** on
//! those sides. Two chords of a polygon must cross if their endpoints alternate round it, and need not
//! otherwise. So the order of the endpoints on each side decides the whole picture.

use alloc::vec::Vec;

use super::strands::Strands;
use crate::base::{NONE, budget::Budget, error::Error, lists::Lists, quicksort::Quicksort};
use crate::map::{Map, twin, word::Reading};

/// The surface cut into polygons: its faces, or for a rotation, a polygon round each vertex.
pub(super) struct Polygons<'a> {
    pub map: &'a Map,
    pub reading: Reading,
    /// The half-edges of each polygon, counter-clockwise. Twins are glued.
    pub sides: Lists<u32>,
    /// The polygon of each half-edge, and its place there.
    pub places: Vec<(u32, u32)>,
    /// Whether each polygon is only the outside of a border, and need not be shown while it is empty.
    pub outside: Vec<bool>,
}

impl<'a> Polygons<'a> {
    pub fn new(budget: &Budget, map: &'a Map, reading: Reading) -> Result<Self, Error> {
        let (mut sides, mut places) = (Lists::default(), budget.filled(map.next.len(), (NONE, 0))?);
        budget.reserve(&mut sides.items, map.next.len())?;
        for first in 0..map.next.len() as u32 {
            if places[first as usize].0 != NONE {
                continue;
            }
            let start = sides.items.len();
            if reading == Reading::Polygon {
                sides.items.extend(map.face(first));
            } else {
                sides.items.extend(map.fan(first));
                sides.items[start + 1..].reverse();
            }
            for (place, &side) in (0..).zip(&sides.items[start..]) {
                places[side as usize] = (sides.len() as u32, place);
            }
            sides.close(budget)?;
        }
        let mut outside = budget.with_capacity(sides.len())?;
        let is_void = |side: u32| {
            map.in_hole.contains(side)
                && (reading == Reading::Polygon || map.next[twin(side) as usize] == side)
        };
        outside.extend(
            sides.iter().map(|all| all.iter().all(|&it| is_void(it) && !is_void(twin(it)))),
        );
        Ok(Self { map, reading, sides, places, outside })
    }

    pub fn of(&self, side: u32) -> usize {
        self.places[side as usize].0 as usize
    }

    /// Whether a polygon has a hole in its middle.
    pub fn is_pierced(&self, polygon: usize) -> bool {
        self.reading == Reading::Polygon && self.map.in_hole.contains(self.sides.list(polygon)[0])
    }

    /// Whether a side is glued to the outside of a border.
    pub fn is_border(&self, side: u32) -> bool {
        self.outside[self.of(twin(side))]
    }

    /// Whether both sides at the corner where `side` ends are borders.
    pub fn is_between_borders(&self, side: u32) -> bool {
        let (sides, place) =
            (self.sides.list(self.of(side)), self.places[side as usize].1 as usize);
        self.is_border(side) && self.is_border(sides[(place + 1) % sides.len()])
    }

    fn corner_share(&self, side: u32) -> f64 {
        corner_share(self.sides.list(self.of(side)).len() as f64)
    }
}

/// The share of each side that a hole at a corner takes, if arcs may end there.
pub(super) fn corner_share(sides: f64) -> f64 {
    (0.0165 * sides).min(0.2)
}

/// The share of a border on either side of a corner that the ends in that corner spread over.
const END_SPREAD: f64 = 0.33;

/// The part of a side that an endpoint belongs to, which it stays near.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Zone {
    Start,
    Middle,
    End,
}

/// A point where a curve leaves a polygon through `side`, and enters one through its twin. The first
/// and last endpoints of an arc are its ends instead, and their `side` names their corner.
#[derive(Clone, Copy)]
pub(super) struct Endpoint {
    pub side: u32,
    pub is_end: bool,
    /// Orders the endpoints of an edge along the side of its even half-edge, and ends by their lanes.
    pub order: (Zone, i64),
    /// By how many sides, counter-clockwise, the chord that ends here gets round its polygon. Only a
    /// polygon with a hole needs to know.
    pub advance: i32,
}

impl Endpoint {
    /// The same for all the endpoints of an edge, or of a corner.
    fn group(&self) -> (bool, u32) {
        (self.is_end, if self.is_end { self.side } else { self.side & !1 })
    }
}

/// The endpoint of an entry that is an end, or a step across a side.
pub(super) fn endpoint_of(strands: &Strands, entry: usize, advance: i32) -> Endpoint {
    let (side, is_end) = (strands.walks.items[entry], strands.is_end[entry]);
    Endpoint { side, is_end, order: (Zone::Middle, strands.rank(entry, side & !1).into()), advance }
}

/// The endpoints of curves that cross the sides: one for each entry.
pub(super) fn endpoints_across(
    budget: &Budget,
    strands: &Strands,
) -> Result<Lists<Endpoint>, Error> {
    let mut endpoints = Lists::default();
    budget.reserve(&mut endpoints.items, strands.walks.items.len())?;
    for curve in 0..strands.walks.len() {
        endpoints
            .items
            .extend(strands.walks.range(curve).map(|entry| endpoint_of(strands, entry, 0)));
        endpoints.close(budget)?;
    }
    Ok(endpoints)
}

/// A stretch of a curve inside one polygon. Its ends are measured round the rim, in sides. Round a
/// hole, their difference is how far the chord winds.
#[derive(Clone, Copy)]
pub(super) struct Chord {
    pub curve: usize,
    pub polygon: usize,
    pub from: f64,
    pub to: f64,
    /// Whether it starts an arc, and whether it ends one.
    pub is_end: [bool; 2],
}

/// The places of the endpoints in `endpoints`, edge after edge, and in order along each.
pub(super) fn along_edges(budget: &Budget, endpoints: &[Endpoint]) -> Result<Vec<usize>, Error> {
    let mut sorted = budget.with_capacity(endpoints.len())?;
    sorted.extend(0..endpoints.len());
    sorted.quicksort_by_key(|&endpoint| (endpoints[endpoint].group(), endpoints[endpoint].order));
    Ok(sorted)
}

/// Where an endpoint is on the side of its even half-edge, from 0 to 1, or how far an end is from
/// its corner, counter-clockwise round the vertex.
#[derive(Clone, Copy, Default)]
pub(super) struct Position {
    even: f64,
    gap: f64,
    /// How far it has been moved, in gaps between endpoints.
    pub shift: f64,
}

/// Spaces the endpoints evenly along their sides, or near their corners where there are few.
pub(super) fn positions(
    budget: &Budget,
    polygons: &Polygons<'_>,
    endpoints: &[Endpoint],
    has_arcs: bool,
) -> Result<Vec<Position>, Error> {
    let mut positions = budget.filled(endpoints.len(), Position::default())?;
    let across = polygons.reading == Reading::Rotation;
    for group in along_edges(budget, endpoints)?
        .chunk_by(|&a, &b| endpoints[a].group() == endpoints[b].group())
    {
        let (Endpoint { side, is_end, .. }, gaps) = (endpoints[group[0]], group.len() as f64 + 1.0);
        let on_border = polygons.is_border(side) || polygons.is_border(twin(side));
        // The stretch that they spread over, and the least number of gaps that it is cut into.
        let margin = |margin: f64| (margin, 1.0 - 2.0 * margin, 4.0);
        let about = |reach: f64| (-reach, 2.0 * reach, 2.0);
        let (start, room, least) = match (is_end, across) {
            (true, true) if polygons.is_between_borders(side) => about(END_SPREAD),
            (true, true) => about(polygons.corner_share(side)),
            (true, false) => about(0.5),
            (false, true) if has_arcs && on_border => margin(END_SPREAD),
            (false, true) if has_arcs => {
                margin(polygons.corner_share(side).max(polygons.corner_share(twin(side))))
            }
            (false, false) if has_arcs && on_border => (0.0, 1.0, 8.0),
            (false, _) => margin(0.0),
        };
        let gap = room / gaps.max(least);
        for (place, &endpoint) in (1..).zip(group) {
            let slack = (room - gaps * gap) * f64::from(endpoints[endpoint].order.0 as u8) / 2.0;
            positions[endpoint] =
                Position { even: start + f64::from(place) * gap + slack, gap, shift: 0.0 };
        }
    }
    Ok(positions)
}

/// A fixed, haphazard shift, too small for two endpoints to meet.
pub(super) fn random_shift(index: u32) -> f64 {
    let mixed = (index + 1).wrapping_mul(0x9e37_79b9);
    0.33 * f64::from((mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b) as i32) / f64::from(i32::MAX)
}

/// The chord that ends at each endpoint, but for the first of an arc.
pub(super) fn chords(
    polygons: &Polygons<'_>,
    endpoints: &Lists<Endpoint>,
    positions: &[Position],
) -> impl Iterator<Item = Chord> {
    let place = |side: u32| f64::from(polygons.places[side as usize].1);
    // How far an endpoint is from the start of a side.
    let on = move |endpoint: usize, side: u32| {
        let along = positions[endpoint].even + positions[endpoint].shift * positions[endpoint].gap;
        match (endpoints.items[endpoint].is_end, polygons.reading) {
            (true, Reading::Rotation) => 1.0 + along,
            (true, Reading::Polygon) => -along,
            (false, _) if side & 1 == 0 => along,
            (false, _) => 1.0 - along,
        }
    };
    (0..endpoints.items.len()).filter_map(move |endpoint| {
        let (curve, exit) = (endpoints.list_at(endpoint), endpoints.items[endpoint]);
        let range = endpoints.range(curve);
        let before = match endpoint == range.start {
            true if exit.is_end => return None,
            true => range.end - 1,
            false => endpoint - 1,
        };
        let is_end = [endpoints.items[before].is_end, exit.is_end];
        let entry = endpoints.items[before].side ^ u32::from(!is_end[0]);
        let polygon = polygons.of(entry);
        let last_side = match polygons.is_pierced(polygon) {
            true => place(entry) + f64::from(exit.advance),
            false => place(exit.side),
        };
        let (from, to) = (place(entry) + on(before, entry), last_side + on(endpoint, exit.side));
        Some(Chord { curve, polygon, from, to, is_end })
    })
}
