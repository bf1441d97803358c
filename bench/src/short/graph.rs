//! A surface's vertices and edges as adjacency arrays: the yardstick, and the maker of test loops.

use std::{cmp::Reverse, collections::BinaryHeap};

use multicurve::Surface;

const UNSEEN: u32 = u32::MAX;

pub struct Graph {
    /// Vertex v has the entries `starts[v]..starts[v + 1]` of `steps`.
    starts: Vec<u32>,
    steps: Vec<u32>,
    /// The vertex that each half-edge leaves.
    tails: Vec<u32>,
}

impl Graph {
    pub fn new(surface: &Surface) -> Self {
        let next = surface.next();
        let (mut starts, mut steps, mut tails) = (vec![0], vec![], vec![UNSEEN; next.len()]);
        for first in 0..next.len() {
            if tails[first] == UNSEEN {
                let mut step = first;
                while tails[step] == UNSEEN {
                    tails[step] = starts.len() as u32 - 1;
                    steps.push(step as u32);
                    step = next[step ^ 1] as usize;
                }
                starts.push(steps.len() as u32);
            }
        }
        Self { starts, steps, tails }
    }

    pub fn vertices(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn tail(&self, step: u32) -> u32 {
        self.tails[step as usize]
    }

    pub fn head(&self, step: u32) -> u32 {
        self.tail(step ^ 1)
    }

    pub fn leaving(&self, vertex: u32) -> &[u32] {
        &self.steps[self.entries(vertex)]
    }

    fn entries(&self, vertex: u32) -> std::ops::Range<usize> {
        self.starts[vertex as usize] as usize..self.starts[vertex as usize + 1] as usize
    }

    /// Dijkstra's search from `to`, of its whole component or until it has settled `from`. Gives
    /// each vertex's distance, and its first step on the way.
    pub fn dijkstra(&self, from: Option<u32>, to: u32, weights: &[u32]) -> Vec<(u64, u32)> {
        let mut onward = vec![(u64::MAX, UNSEEN); self.vertices()];
        onward[to as usize].0 = 0;
        let mut heap = BinaryHeap::from([Reverse((0, to))]);
        while let Some(Reverse((length, vertex))) = heap.pop().filter(|top| Some(top.0.1) != from) {
            if length > onward[vertex as usize].0 {
                continue;
            }
            for &step in self.leaving(vertex) {
                let (head, length) = (self.head(step), length + weight(weights, step));
                if length < onward[head as usize].0 {
                    onward[head as usize] = (length, step ^ 1);
                    heap.push(Reverse((length, head)));
                }
            }
        }
        onward
    }

    /// A shortest path between two vertices of one component.
    pub fn path(&self, from: u32, to: u32, weights: &[u32]) -> Vec<u32> {
        let onward = self.dijkstra(Some(from), to, weights);
        let step_from = |vertex: u32| (vertex != to).then(|| onward[vertex as usize].1);
        std::iter::successors(step_from(from), |&step| step_from(self.head(step))).collect()
    }

    /// The closed walk of shortest paths through some vertices.
    pub fn round_trip(&self, stops: &[u32], weights: &[u32]) -> Vec<u32> {
        let legs = stops.iter().zip(stops.iter().cycle().skip(1));
        legs.flat_map(|(&from, &to)| self.path(from, to, weights)).collect()
    }
}

pub fn weight(weights: &[u32], step: u32) -> u64 {
    u64::from(weights[step as usize / 2])
}

pub fn length(weights: &[u32], steps: &[u32]) -> u64 {
    steps.iter().map(|&step| weight(weights, step)).sum()
}
