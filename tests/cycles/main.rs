//! Shortest cycles, seams and cuts, against exhaustive search.

#[path = "../common/mod.rs"]
mod common;

mod cuts;
mod decompositions;
mod exhaustive;
mod limits;
mod long;
mod meshes;
mod seams;
mod shortest;

use common::{Random, map::Map};

/// No weights, or weights that are often zero, often tied, all different, or as great as can be.
fn random_weights(random: &mut Random, map: &Map) -> Option<Vec<u32>> {
    let choices: &[u32] = match random.below(6) {
        0 => return None,
        1 => &[0, 0, 1],
        2 => &[0, 1, 2, 3],
        3 => &[1, 2],
        4 => &[0, u32::MAX - 1, u32::MAX],
        _ => return Some((0..map.next.len() / 2).map(|_| random.below(1000) as u32).collect()),
    };
    Some((0..map.next.len() / 2).map(|_| random.pick(choices)).collect())
}

fn length(weights: Option<&[u32]>, walk: &[u32]) -> u64 {
    walk.iter().map(|&step| weights.map_or(1, |weights| weights[step as usize / 2].into())).sum()
}

/// A random map, often with more vertices than `Map::random` gives: its dual, or with edges halved.
fn random_map(random: &mut Random) -> Map {
    let mut map = Map::random(random);
    if random.below(2) == 0 {
        map.next = map.half_edges().map(|half_edge| map.next[half_edge as usize ^ 1]).collect();
    }
    for _ in 0..random.pick(&[0, 2, 8]) {
        split_vertex(&mut map, random);
    }
    map
}

/// Pulls a vertex apart into two that a new edge joins. The surface stays the same.
fn split_vertex(map: &mut Map, random: &mut Random) {
    let (first, new) = (random.below(map.next.len()) as u32, map.next.len() as u32);
    let [a, b] = [first, random.pick(&map.fan(first))].map(|leaving| leaving as usize ^ 1);
    if a != b {
        map.next.extend([map.next[a], map.next[b]]);
        (map.next[a], map.next[b]) = (new, new + 1);
    }
}
