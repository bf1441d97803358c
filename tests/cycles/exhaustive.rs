//! Slow and obvious answers, from the list of all cycles.

use std::collections::{BTreeMap, BTreeSet};

use crate::common::{group::Group, map::Map};

/// A map, with the tail of each half-edge and the group of each component.
pub struct Oracle<'a> {
    map: &'a Map,
    pub tails: Vec<u32>,
    groups: Vec<Group>,
    group_of: BTreeMap<u32, usize>,
}

impl<'a> Oracle<'a> {
    pub fn new(map: &'a Map) -> Self {
        let tails: Vec<u32> = map.half_edges().map(|half_edge| map.tail(half_edge)).collect();
        let (mut groups, mut group_of) = (Vec::new(), BTreeMap::new());
        for &vertex in &tails {
            if !group_of.contains_key(&vertex) {
                group_of.extend(map.paths_from(vertex).keys().map(|&other| (other, groups.len())));
                groups.push(Group::new(map, vertex));
            }
        }
        Self { map, tails, groups, group_of }
    }

    pub fn tail(&self, half_edge: u32) -> u32 {
        self.tails[half_edge as usize]
    }

    pub fn is_closed_walk(&self, walk: &[u32]) -> bool {
        let after = walk.iter().cycle().skip(1);
        walk.iter().zip(after).all(|(&step, &after)| self.tail(step ^ 1) == self.tail(after))
    }

    pub fn is_cycle(&self, walk: &[u32]) -> bool {
        let vertices: BTreeSet<u32> = walk.iter().map(|&step| self.tail(step)).collect();
        self.is_closed_walk(walk)
            && vertices.len() == walk.len()
            && !matches!(walk, [a, b] if *a == b ^ 1)
    }

    /// Every cycle, from its least edge, which it follows along the even half-edge.
    pub fn cycles(&self) -> Vec<Vec<u32>> {
        let mut cycles = Vec::new();
        let mut paths: Vec<Vec<u32>> = self.map.half_edges().step_by(2).map(|h| vec![h]).collect();
        while let Some(path) = paths.pop() {
            let back = path[path.len() - 1] ^ 1;
            if self.tail(back) == self.tail(path[0]) {
                cycles.push(path);
            } else if path.iter().all(|&step| self.tail(step) != self.tail(back)) {
                let steps = self.map.fan(back).into_iter().filter(|&step| step > path[0] + 1);
                paths.extend(steps.map(|step| [&path[..], &[step]].concat()));
            }
        }
        cycles
    }

    pub fn is_contractible(&self, walk: &[u32]) -> bool {
        walk.is_empty() || self.groups[self.group_of[&self.tail(walk[0])]].is_trivial(walk)
    }

    /// Whether no way leads from the left of a cycle to its right, through faces and holes.
    pub fn separates(&self, cycle: &[u32]) -> bool {
        let (mut seen, mut stack) = (BTreeSet::new(), vec![cycle[0]]);
        while let Some(side) = stack.pop() {
            if seen.insert(side) {
                stack.push(self.map.next[side as usize]);
                stack.extend(cycle.iter().all(|step| step / 2 != side / 2).then_some(side ^ 1));
            }
        }
        !seen.contains(&(cycle[0] ^ 1))
    }

    /// The distance from one vertex to each other of its component.
    pub fn distances(&self, weights: Option<&[u32]>, from: u32) -> BTreeMap<u32, u64> {
        let mut distances = BTreeMap::from([(from, 0)]);
        for step in self.map.half_edges().cycle().take(self.tails.len().pow(2) / 2) {
            if let Some(before) = distances.get(&self.tail(step)) {
                let after = before + crate::length(weights, &[step]);
                let known = distances.entry(self.tail(step ^ 1)).or_insert(after);
                *known = after.min(*known);
            }
        }
        distances
    }
}

/// Sums of walks modulo 2, as sets of edges, in echelon form.
pub struct Span(BTreeMap<u32, BTreeSet<u32>>);

impl Span {
    /// The span of the faces that are no holes.
    pub fn of_faces(map: &Map) -> Self {
        let mut span = Self(BTreeMap::new());
        for side in map.half_edges().filter(|&side| !map.is_hole(side)) {
            span.add(&map.face(side));
        }
        span
    }

    /// Adds a walk, and says whether it was independent.
    pub fn add(&mut self, walk: &[u32]) -> bool {
        let mut edges =
            walk.iter().fold(BTreeSet::new(), |sum, step| &sum ^ &BTreeSet::from([step / 2]));
        while let Some(&least) = edges.first() {
            let Some(row) = self.0.get(&least) else {
                return self.0.insert(least, edges).is_none();
            };
            edges = &edges ^ row;
        }
        false
    }
}
