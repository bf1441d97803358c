//! Polygons, the gates where curves pass through their sides, and the bows between the gates.

use alloc::vec::Vec;

use super::check_size;
use crate::base::{NONE, budget::Budget, curves::Curves, error::Error, lists::Lists};
use crate::map::{Map, word::Reading};

/// The surface cut into polygons: its faces, or for a rotation, a polygon round each vertex.
pub(super) struct Polygons<'a> {
    pub map: &'a Map,
    pub reading: Reading,
    /// The half-edges of each polygon, counter-clockwise. Twins are glued.
    pub sides: Lists<u32>,
    /// The polygon of each half-edge, and its place there.
    pub places: Vec<(u32, u32)>,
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
        Ok(Self { map, reading, sides, places })
    }

    pub fn of(&self, side: u32) -> usize {
        self.places[side as usize].0 as usize
    }

    /// Whether a polygon has a hole in its middle.
    pub fn is_pierced(&self, polygon: usize) -> bool {
        self.reading == Reading::Polygon && self.map.in_hole.contains(self.sides.list(polygon)[0])
    }

    /// Whether a polygon is only the outside of a border, and need not be shown while it is empty.
    pub fn is_outside(&self, polygon: usize) -> bool {
        let is_void = |side: u32| {
            self.map.in_hole.contains(side)
                && (self.reading == Reading::Polygon || self.sides.list(self.of(side)).len() == 1)
        };
        self.sides.list(polygon).iter().all(|&side| is_void(side) && !is_void(side ^ 1))
    }
}

/// Walks with their lanes.
pub(super) struct Strands<'a> {
    pub curves: Curves<'a>,
    lanes: Vec<u32>,
    /// The number of lanes on each edge.
    widths: Vec<u32>,
}

impl<'a> Strands<'a> {
    /// Without `lanes`, each step takes the first free lane of its edge.
    pub fn new(
        budget: &Budget,
        map: &Map,
        curves: Curves<'a>,
        lanes: Option<&[u32]>,
    ) -> Result<Self, Error> {
        check_size(curves.len(), "curves")?;
        check_size(curves.steps().len(), "steps")?;
        let mut widths = budget.filled(map.next.len() / 2, 0)?;
        let mut taken = budget.with_capacity(curves.steps().len())?;
        for (step, &half_edge) in curves.steps().iter().enumerate() {
            let width = &mut widths[half_edge as usize / 2];
            taken.push(lanes.map_or(*width, |lanes| lanes[step]));
            *width += 1;
        }
        Ok(Self { curves, lanes: taken, widths })
    }

    pub fn width(&self, half_edge: u32) -> u32 {
        self.widths[half_edge as usize / 2]
    }

    /// How many strands lie on the right of a step, looking along one half-edge of its edge.
    pub fn rank(&self, step: usize, half_edge: u32) -> u32 {
        let lane = self.lanes[step];
        if half_edge & 1 == 0 { self.width(half_edge) - 1 - lane } else { lane }
    }

    /// The steps of each curve, as places among all steps.
    pub fn ranges(&self) -> impl Iterator<Item = core::ops::Range<usize>> {
        self.curves.iter().scan(0, |end, walk| {
            *end += walk.len();
            Some(*end - walk.len()..*end)
        })
    }
}

/// The part of a side that a gate belongs to, which it stays near.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Zone {
    Start,
    Middle,
    End,
}

/// A place where a curve leaves a polygon through `side`, and enters one through its twin.
#[derive(Clone, Copy)]
pub(super) struct Gate {
    pub side: u32,
    /// Orders the gates of an edge, along the side of its even half-edge.
    pub order: (Zone, i64),
    /// By how many sides, counter-clockwise, the bow that ends here gets round its polygon. Only a
    /// polygon with a hole needs to know.
    pub advance: i32,
}

/// The gates of curves that cross the sides: one for each step.
pub(super) fn gates_across(budget: &Budget, strands: &Strands<'_>) -> Result<Lists<Gate>, Error> {
    let mut gates = Lists::default();
    for steps in strands.ranges() {
        for step in steps {
            let side = strands.curves.steps()[step];
            let order = (Zone::Middle, strands.rank(step, side & !1).into());
            budget.push(&mut gates.items, Gate { side, order, advance: 0 })?;
        }
        gates.close(budget)?;
    }
    Ok(gates)
}

/// A stretch of a curve inside one polygon. Its ends are measured round the rim, in sides. Round a
/// hole, their difference is how far the bow winds.
#[derive(Clone, Copy)]
pub(super) struct Bow {
    pub curve: usize,
    pub polygon: usize,
    pub from: f64,
    pub to: f64,
}

/// The places of the gates in `gates`, edge after edge, and in order along each.
pub(super) fn along_edges(budget: &Budget, gates: &[Gate]) -> Result<Vec<usize>, Error> {
    let mut sorted = budget.with_capacity(gates.len())?;
    sorted.extend(0..gates.len());
    sorted.sort_unstable_by_key(|&gate| (gates[gate].side / 2, gates[gate].order));
    Ok(sorted)
}

/// Where a gate is on the side of its even half-edge, from 0 to 1.
#[derive(Clone, Copy, Default)]
pub(super) struct Spot {
    even: f64,
    gap: f64,
    /// How far it has been moved, in gaps between gates.
    pub shift: f64,
}

impl Spot {
    fn on(self, side: u32) -> f64 {
        let along = self.even + self.shift * self.gap;
        if side & 1 == 0 { along } else { 1.0 - along }
    }
}

/// Spaces the gates evenly along their sides, or near their corners where there are few.
pub(super) fn spots(budget: &Budget, gates: &[Gate]) -> Result<Vec<Spot>, Error> {
    let mut spots = budget.filled(gates.len(), Spot::default())?;
    for edge in
        along_edges(budget, gates)?.chunk_by(|&a, &b| gates[a].side / 2 == gates[b].side / 2)
    {
        let gaps = edge.len() as f64 + 1.0;
        let gap = 1.0 / gaps.max(4.0);
        for (place, &gate) in (1..).zip(edge) {
            let slack = (1.0 - gaps * gap) * f64::from(gates[gate].order.0 as u8) / 2.0;
            spots[gate] = Spot { even: f64::from(place) * gap + slack, gap, shift: 0.0 };
        }
    }
    Ok(spots)
}

/// The bow that ends at each gate.
pub(super) fn bows(
    polygons: &Polygons<'_>,
    gates: &Lists<Gate>,
    spots: &[Spot],
) -> impl Iterator<Item = Bow> {
    let place = |side: u32| f64::from(polygons.places[side as usize].1);
    (0..gates.items.len()).map(move |gate| {
        let curve = gates.list_at(gate);
        let range = gates.range(curve);
        let before = if gate == range.start { range.end - 1 } else { gate - 1 };
        let (entry, exit) = (gates.items[before].side ^ 1, gates.items[gate]);
        let polygon = polygons.of(entry);
        let last_side = match polygons.is_pierced(polygon) {
            true => place(entry) + f64::from(exit.advance),
            false => place(exit.side),
        };
        Bow {
            curve,
            polygon,
            from: place(entry) + spots[before].on(entry),
            to: last_side + spots[gate].on(exit.side),
        }
    })
}
