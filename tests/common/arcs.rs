//! Random arcs, their crossings by trying every pair, and their classes by group theory.

use std::collections::BTreeMap;

use super::{Random, group::homotopic, map::Map, reversed, slow};

/// The steps between the corners.
pub fn inner(arc: &[u32]) -> &[u32] {
    &arc[1..arc.len() - 1]
}

pub fn reversed_arc(arc: &[u32]) -> Vec<u32> {
    let [first, steps @ .., last] = arc else { return vec![] };
    [vec![*last], reversed(steps), vec![*first]].concat()
}

impl Map {
    pub fn corners(&self) -> Vec<u32> {
        self.half_edges().filter(|&side| self.is_hole(side)).collect()
    }

    /// Arcs with copies, reversals, shared ends and common stretches among them.
    pub fn random_arcs(&self, random: &mut Random, size: usize) -> Vec<Vec<u32>> {
        let (corners, mut arcs) = (self.corners(), Vec::<Vec<u32>>::new());
        for _ in 0..if corners.is_empty() { 0 } else { 1 + random.below(4) } {
            let (mut arc, kind) = (vec![random.pick(&corners)], random.below(6));
            if kind < 3 && !arcs.is_empty() {
                arc = random.pick(&arcs);
                arc = if random.below(2) == 0 { reversed_arc(&arc) } else { arc };
                if kind == 0 {
                    arcs.push(arc);
                    continue;
                }
                arc.truncate(1 + random.below(arc.len() - 1));
            }
            let at = if arc.len() == 1 { arc[0] } else { arc[arc.len() - 1] ^ 1 };
            let length = random.below(size + 1);
            arc.extend(self.random_loop(random, at, length));
            let paths = self.paths_from(at);
            let near = corners.iter().filter(|&&corner| paths.contains_key(&self.tail(corner)));
            let last = random.pick(&near.copied().collect::<Vec<_>>());
            arcs.push([&arc[..], &paths[&self.tail(last)], &[last]].concat());
        }
        arcs
    }

    /// The same arc, with its first end moved a few steps round its hole.
    pub fn slid(&self, random: &mut Random, arc: &[u32]) -> Vec<u32> {
        let (rim, by) = (self.face(arc[0]).repeat(9), random.below(8));
        let (way, corner) = match random.below(2) {
            0 => (reversed(&rim[..by]), rim[by]),
            _ => (rim[rim.len() - by..].to_vec(), rim[(rim.len() - by) % rim.len()]),
        };
        [&[corner], &way[..], &arc[1..]].concat()
    }

    /// The same arc, with detours round faces that are no holes, and spurs.
    pub fn disguise_arc(&self, random: &mut Random, arc: &[u32]) -> Vec<u32> {
        let mut arc = arc.to_vec();
        for _ in 0..random.below(6) {
            let place = 1 + random.below(arc.len() - 1);
            let side = random.pick(&self.fan(arc[place]));
            let detour = if self.is_hole(side) { vec![side, side ^ 1] } else { self.face(side) };
            arc.splice(place..place, detour);
        }
        arc
    }
}

/// Whether two arcs are homotopic, where ends slide round the holes whose corners `slides` picks.
/// An end that slides is told by the loop round its hole, as seen from the other end.
pub fn homotopic_arcs(
    map: &Map,
    first: &[u32],
    second: &[u32],
    slides: impl Fn(u32) -> bool,
) -> bool {
    let round = |arc: &[u32], laps: usize| {
        [inner(arc), &map.face(arc[arc.len() - 1]).repeat(laps), &reversed(inner(arc))].concat()
    };
    let same_loop = |a: &[u32], b: &[u32]| homotopic(map, &[a, &reversed(b)].concat(), &[]);
    let meet = |a: u32, b: u32| a == b || slides(a) && map.face(a).contains(&b);
    let ends = |arc: &[u32]| [arc[0], arc[arc.len() - 1]];
    let trivial = |arc: &[u32]| {
        arc.is_empty()
            || meet(arc[0], arc[arc.len() - 1])
                && if slides(arc[0]) {
                    same_loop(&round(arc, 1), &map.face(arc[0]))
                } else {
                    same_loop(inner(arc), &[])
                }
    };
    if trivial(first) || trivial(second) {
        return trivial(first) && trivial(second);
    }
    let both = |arc: &[u32]| [map.face(arc[0]).repeat(2), round(arc, 3)].concat();
    (0..2).all(|end| meet(ends(first)[end], ends(second)[end]))
        && match ends(first).map(&slides) {
            [false, false] => same_loop(inner(first), inner(second)),
            [false, true] => same_loop(&round(first, 1), &round(second, 1)),
            [true, false] => {
                same_loop(&round(&reversed_arc(first), 1), &round(&reversed_arc(second), 1))
            }
            [true, true] => homotopic(map, &both(first), &both(second)),
        }
}

/// The map with a dangling edge in each corner that arcs end in, and the arcs as paths between the
/// tips of those edges.
pub fn as_paths(map: &Map, arcs: &[Vec<u32>]) -> (Map, Vec<Vec<u32>>) {
    let (mut map, mut inward) = (map.clone(), BTreeMap::new());
    let mut way_in = |corner: u32| {
        *inward.entry(corner).or_insert_with(|| {
            let new = map.next.len() as u32;
            *map.next.iter_mut().find(|after| **after == corner).unwrap() = new + 1;
            map.next.extend([corner, new]);
            new
        })
    };
    let paths = arcs.iter().map(|arc| match &arc[..] {
        [first, steps @ .., last] => [&[way_in(*first)], steps, &[way_in(*last) ^ 1]].concat(),
        _ => vec![],
    });
    let paths = paths.collect();
    (map, paths)
}

/// Every crossing of a drawing. Panics unless its walks and lanes are valid.
pub fn crossings(
    map: &Map,
    curves: &[Vec<u32>],
    arcs: &[Vec<u32>],
    lanes: &[u32],
) -> Vec<slow::Crossing> {
    assert!(
        arcs.iter()
            .flat_map(|arc| arc.first().into_iter().chain(arc.last()))
            .all(|&at| map.is_hole(at))
    );
    let (map, paths) = as_paths(map, arcs);
    slow::crossings_with_paths(&map, &[curves, &paths].concat(), curves.len(), lanes)
}
