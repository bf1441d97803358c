//! Finds the shortest wanted cycle repeatedly. A cycle is wanted if its signature is not 0, so each
//! one that is chosen leaves fewer.
//!
//! Each such cycle passes a **root**, and is a fundamental loop there. To search from every root for
//! every cycle would be slow, so each vertex keeps a lower bound on the loops at it, and only the root
//! with the least bound is searched. Its loop is the shortest of all if it is no longer than the next
//! bound. Neither choosing a cycle nor cutting along it shortens a loop, so the bounds stay true.
//!
//! One search raises the bounds of all the vertices that it reaches. If the shortest loop at the root
//! has the length ℓ, then at a distance d from the root none is shorter than ℓ − 2d. So a region far
//! from any handle is searched only a few times. A search also gives up at a few times the length of
//! the loops that are being found. The root comes up again if the loops ever get so long.

use alloc::{collections::BinaryHeap, vec::Vec};
use core::{cmp::Reverse, mem};

use super::Wanted;
use crate::base::{
    NONE,
    budget::Budget,
    dijkstra::{Dijkstra, Label},
    error::Stop,
};
use crate::cycles::{Surgery, along, close_loop, cut_graph::CutGraph, strip_tail};
use crate::map::Vertex;

/// A search from one root gives up at this multiple of the length of the loops that are being
/// found.
const GROWTH: u64 = 8;

/// A surface that may have been cut since its edges were given their lengths and signatures.
#[derive(Clone, Copy)]
pub(super) struct Graph<'a> {
    pub surgery: &'a Surgery,
    pub wanted: Wanted<'a>,
    pub cut_graph: &'a CutGraph,
    /// For each new edge, the old one that it is a copy of.
    pub originals: &'a [u32],
}

impl Graph<'_> {
    /// The half-edge that this one is a copy of, or itself.
    #[inline]
    pub fn original(&self, step: u32) -> u32 {
        let new = (step as usize / 2).checked_sub(self.wanted.weights.len());
        new.map_or(step, |new| 2 * self.originals[new] + step % 2)
    }

    #[inline]
    fn weight(&self, step: u32) -> u64 {
        self.wanted.weights[self.original(step) as usize / 2]
    }

    #[inline]
    fn signature(&self, step: u32) -> u64 {
        self.cut_graph.signature(self.original(step))
    }

    /// The signature and the sum of the cocycle, one step further.
    #[inline(always)]
    fn after(&self, [signature, sum]: [u64; 2], step: u32) -> [u64; 2] {
        let more = along(self.wanted.cocycle, self.original(step));
        [signature ^ self.signature(step), sum.wrapping_add(more)]
    }
}

#[derive(Clone, Copy, Default)]
struct Reached {
    /// No loop at the vertex is shorter.
    bound: u64,
    /// The search that last settled it.
    round: u64,
    /// What the path from the root of that search adds up to.
    sums: [u64; 2],
}

pub(super) struct Search {
    limit: u64,
    /// About the length of the next cycle: the least that has been seen, until the bounds pass that.
    expected: u64,
    vertices: Vec<Reached>,
    /// The roots, each with a bound that it once had.
    roots: BinaryHeap<Reverse<(u64, Vertex)>>,
    tree: Dijkstra<u64>,
    round: u64,
    /// The vertices that the last search settled, and their distances.
    settled: Vec<(u32, u64)>,
    cycle: Vec<u32>,
}

impl Search {
    pub fn new(budget: &Budget, vertices: usize, limit: u64) -> Result<Self, Stop> {
        let (roots, tree, round, settled, cycle) = Default::default();
        let (limit, vertices) = (limit.min(1 << 62), budget.filled(vertices, Reached::default())?);
        Ok(Self { limit, expected: limit, vertices, roots, tree, round, settled, cycle })
    }

    /// Goes on to the component that has these roots.
    pub fn start(&mut self, budget: &Budget, roots: &mut Vec<Vertex>) -> Result<(), Stop> {
        budget.sort(roots)?;
        roots.dedup();
        self.roots.clear();
        self.expected = self.limit;
        roots.iter().try_for_each(|&root| self.enqueue(budget, root))
    }

    /// Adds the next vertex, which a cut has made as a copy of `old`.
    pub fn add_copy(&mut self, budget: &Budget, old: Vertex) -> Result<(), Stop> {
        let (copy, reached) = (Vertex(self.vertices.len() as u32), self.vertices[old.index()]);
        budget.push(&mut self.vertices, reached)?;
        self.enqueue(budget, copy)
    }

    fn enqueue(&mut self, budget: &Budget, root: Vertex) -> Result<(), Stop> {
        let bound = self.vertices[root.index()].bound;
        if bound <= self.limit {
            if self.roots.len() == self.roots.capacity() {
                let mut items = mem::take(&mut self.roots).into_vec();
                budget.reserve(&mut items, 1)?;
                self.roots = items.into();
            }
            self.roots.push(Reverse((bound, root)));
        }
        budget.tick(1)
    }

    /// The shortest wanted cycle. It is `None` if there is none within the limit, or if none was
    /// found after settling `effort` vertices.
    pub fn shortest(
        &mut self,
        budget: &Budget,
        graph: Graph<'_>,
        mut effort: usize,
    ) -> Result<Option<&[u32]>, Stop> {
        while let Some(Reverse((bound, root))) = self.roots.pop().filter(|_| effort > 0) {
            let mut closing = None;
            if bound == self.vertices[root.index()].bound {
                // A wanted cycle has an edge whose signature is not 0, and a root at that edge.
                if graph.surgery.fan(root).all(|step| graph.signature(step) == 0) {
                    budget.tick(1)?;
                    continue;
                }
                self.expected = self.expected.max(bound);
                closing = self.search_from(budget, graph, root)?;
                effort = effort.saturating_sub(self.settled.len());
            }
            let length = self.vertices[root.index()].bound;
            let is_least = self.roots.peek().is_none_or(|Reverse(next)| length <= next.0);
            self.enqueue(budget, root)?;
            if let Some(step) = closing.filter(|_| is_least) {
                let ends = [graph.surgery.tail(step).0, graph.surgery.head(step).0];
                close_loop(budget, &self.tree, step, ends, &mut self.cycle)?;
                strip_tail(&mut self.cycle);
                return Ok(Some(&self.cycle));
            }
        }
        Ok(None)
    }

    /// Finds the step that closes the shortest wanted fundamental loop at a root, and sets the bounds.
    fn search_from(
        &mut self,
        budget: &Budget,
        graph: Graph<'_>,
        root: Vertex,
    ) -> Result<Option<u32>, Stop> {
        let Self { limit, expected, vertices, tree, round, settled, .. } = self;
        // The shortest loop whose signature is not 0, and the shortest that the cocycle allows too. To
        // look for the first beyond the limit rules out the roots nearby.
        let edge = graph.weight(graph.surgery.leaving[root.index()]);
        let mut any = GROWTH.saturating_mul(edge.max(*expected)).min(*limit + *limit / 2) + 1;
        let (mut wanted, mut closing) = (any.min(*limit + 1), None);
        *round += 1;
        settled.clear();
        tree.reset(budget, vertices.len())?;
        tree.offer(budget, root.0, Label::source(0))?;
        while let Some((vertex, cost)) =
            tree.settle().filter(|next| next.1 < any.max(wanted).div_ceil(2))
        {
            let Label { parent, step: arrival, .. } = tree.label(vertex);
            let sums = match parent {
                NONE => [0; 2],
                _ => graph.after(vertices[parent as usize].sums, arrival),
            };
            let here = &mut vertices[vertex as usize];
            (here.round, here.sums) = (*round, sums);
            budget.push(settled, (vertex, cost))?;
            for step in graph.surgery.fan(Vertex(vertex)) {
                let (head, cost) = (graph.surgery.head(step).0, cost + graph.weight(step));
                let there = &vertices[head as usize];
                if there.round != *round {
                    if cost < any.max(wanted).div_ceil(2) {
                        tree.offer(budget, head, Label { cost, parent: vertex, step })?;
                    }
                } else if let [signature, sum] = graph.after(sums, step)
                    && signature != there.sums[0]
                {
                    let length = cost + tree.label(head).cost;
                    any = any.min(length);
                    if length < wanted && sum == there.sums[1] {
                        (wanted, closing) = (length, Some(step));
                    }
                }
                budget.tick(1)?;
            }
        }
        for &(vertex, distance) in &*settled {
            let bound = &mut vertices[vertex as usize].bound;
            *bound = any.saturating_sub(2 * distance).max(*bound);
        }
        vertices[root.index()].bound = wanted;
        *expected = wanted.min(*expected);
        Ok(closing)
    }
}
