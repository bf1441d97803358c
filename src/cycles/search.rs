//! The search for wanted fundamental loops, at one root or at a whole path of roots.
//!
//! Both ends of the edge that closes a loop are within half the loop's length of the root. So a
//! search stops at half the best length so far. Once a root is finished, no shorter cycle of that
//! kind goes through it, so the later searches leave it out of the graph.
//!
//! Each vertex carries the signature and the winding number of its path from the root. Those of a
//! loop follow from the two ends of its edge, so it is tested without being walked.

use alloc::vec::Vec;

use super::{
    cut_graph::CutGraph,
    winding::{Discs, turn},
};
use crate::base::{
    NONE,
    budget::Budget,
    dijkstra::{Dijkstra, Label},
    error::Stop,
};
use crate::map::{Map, Vertex, twin};

/// A weighted map, and which loops are wanted on it: those whose signatures do not cancel, or whose
/// winding numbers are not those of `discs`.
#[derive(Clone, Copy)]
pub(super) struct Graph<'a> {
    pub map: &'a Map,
    pub weights: Option<&'a [u32]>,
    pub cut_graph: &'a CutGraph,
    pub discs: Option<Discs<'a>>,
}

impl Graph<'_> {
    #[inline]
    fn weight(&self, step: u32) -> u64 {
        self.weights.map_or(1, |weights| weights[step as usize / 2].into())
    }

    pub fn length(&self, walk: &[u32]) -> u64 {
        walk.iter().map(|&step| self.weight(step)).sum()
    }
}

/// What the tree's path from the root to a vertex adds up to.
#[derive(Clone, Copy, Default)]
struct Sums {
    signature: u64,
    winding: i64,
}

/// The vertices that a search may use. Each region lies within the one that it was narrowed from.
/// Regions are used depth first, so a vertex need only remember the last that it was put in.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Region(u64);

impl Region {
    pub const ALL: Self = Self(0);
}

#[derive(Clone, Copy, Default)]
struct State {
    sums: Sums,
    /// The number of the search that last settled the vertex, or [`FINISHED`].
    round: u64,
    region: Region,
}

const FINISHED: u64 = u64::MAX;

#[derive(Default)]
pub(super) struct LoopSearch {
    tree: Dijkstra<u64>,
    /// For each vertex, the length of the shortest way round a wanted loop that passes it.
    detours: Dijkstra<u64>,
    states: Vec<State>,
    /// Counts the searches.
    round: u64,
    /// The last loop that was kept.
    pub best: Vec<u32>,
    /// Only shorter loops are wanted.
    pub bound: u64,
    /// The half-edges that it has looked at.
    pub work: u64,
}

impl LoopSearch {
    /// Makes room for the vertices of a map, unless it has done so.
    pub fn prepare(&mut self, budget: &Budget, map: &Map) -> Result<(), Stop> {
        if self.states.is_empty() {
            self.states = budget.filled(map.leaving.len(), State::default())?;
        }
        Ok(())
    }

    pub fn may_use(&self, vertex: Vertex, region: Region) -> bool {
        let state = &self.states[vertex.index()];
        state.round != FINISHED && state.region >= region
    }

    /// Leaves a root out of the later searches, or takes it in again.
    pub fn set_finished(&mut self, root: Vertex, is_finished: bool) {
        if let Some(state) = self.states.get_mut(root.index()) {
            state.round = if is_finished { FINISHED } else { 0 };
        }
    }

    /// Keeps the shortest wanted loop at the tail of `leaving`, if one is below the bound, and returns
    /// its length.
    pub fn search_from(
        &mut self,
        budget: &Budget,
        graph: Graph<'_>,
        leaving: u32,
        region: Region,
    ) -> Result<Option<u64>, Stop> {
        let Some((length, step)) = self.grow(budget, graph, &[leaving], region)? else {
            return Ok(None);
        };
        self.keep(budget, graph.map, step)?;
        Ok(Some(length))
    }

    /// The part of a region that holds all wanted loops which touch a path and are below the bound.
    /// The path visits the tail of each of its half-edges. It also keeps some wanted loop, and says
    /// whether it did. If not, the part is empty.
    ///
    /// Contract the path to a point, and let d be the distance from it. A wanted loop has an edge uv
    /// that closes a wanted fundamental loop. If it passes x on its way to u, it is no shorter than
    /// d(x) + |xu| + |uv| + d(v). A second search, back from all such edges, finds the least of these.
    pub fn narrow(
        &mut self,
        budget: &Budget,
        graph: Graph<'_>,
        path: &[u32],
        region: Region,
    ) -> Result<(Region, bool), Stop> {
        let map = graph.map;
        self.detours.reset(budget, map.leaving.len())?;
        let least = self.grow(budget, graph, path, region)?;
        while let Some((vertex, length)) = self.detours.settle() {
            self.states[vertex as usize].region = Region(self.round);
            let (rest, mut degree) = (length - self.tree.label(vertex).cost, 0);
            for step in map.fan(map.leaving[vertex as usize]) {
                let head = map.head(step).0;
                if self.states[head as usize].round == self.round {
                    let length = self.tree.label(head).cost + graph.weight(step) + rest;
                    if length < self.bound {
                        self.detours.offer(budget, head, Label::source(length))?;
                    }
                }
                degree += 1;
            }
            self.work += degree as u64;
            budget.tick(degree)?;
        }
        if let Some((_, step)) = least {
            self.keep(budget, map, step)?;
        }
        Ok((Region(self.round), least.is_some()))
    }

    /// Grows a tree of shortest paths from a contracted path. Returns the length of the shortest wanted
    /// fundamental loop below the bound, and the step that closes it. From a path of several vertices, it
    /// finds all such steps, and starts `detours` at their ends.
    fn grow(
        &mut self,
        budget: &Budget,
        graph: Graph<'_>,
        path: &[u32],
        region: Region,
    ) -> Result<Option<(u64, u32)>, Stop> {
        let Graph { map, discs, .. } = graph;
        let (mut bound, mut least) = (self.bound, None);
        self.start(budget, graph, path)?;
        while let Some((vertex, cost)) = self.tree.settle().filter(|next| 2 * next.1 < bound) {
            let Label { parent, step: arrival, .. } = self.tree.label(vertex);
            if cost == 0 && !self.may_use(Vertex(vertex), region) {
                continue;
            }
            if parent != NONE {
                self.states[vertex as usize].sums = self.sums_after(graph, parent, arrival);
            }
            self.states[vertex as usize].round = self.round;

            let mut degree = 0;
            for step in map.fan(map.leaving[vertex as usize]) {
                let (head, cost) = (map.head(step).0, cost + graph.weight(step));
                let there = self.states[head as usize];
                degree += 1;
                if there.round < self.round {
                    if 2 * cost < bound && there.region >= region {
                        self.tree.offer(budget, head, Label { cost, parent: vertex, step })?;
                    }
                } else if there.round == self.round && step != twin(arrival) {
                    let (back, sums) =
                        (self.tree.label(head), self.sums_after(graph, vertex, step));
                    // The turns and rotations of the tail cancel. Where it meets the cycle, two turns
                    // stand in for one, which makes a difference of 1.
                    let is_wanted = sums.signature != there.sums.signature
                        || discs.is_some_and(|discs| {
                            let last_turn = turn(map, back.step, twin(step));
                            let return_way = there.sums.winding.wrapping_add(last_turn);
                            !discs.has(sums.winding.wrapping_sub(return_way)) && step != back.step
                        });
                    let length = cost + back.cost;
                    if is_wanted && length < bound {
                        least =
                            least.filter(|&(least, _)| least <= length).or(Some((length, step)));
                        if path.len() == 1 {
                            bound = length;
                        } else {
                            self.detours.offer(budget, vertex, Label::source(length))?;
                            self.detours.offer(budget, head, Label::source(length))?;
                        }
                    }
                }
            }
            self.work += degree as u64;
            budget.tick(degree)?;
        }
        Ok(least)
    }

    /// Starts a tree with the steps of a path, at no cost.
    fn start(&mut self, budget: &Budget, graph: Graph<'_>, path: &[u32]) -> Result<(), Stop> {
        let (map, root) = (graph.map, graph.map.tail(path[0]));
        self.round += 1;
        self.tree.reset(budget, map.leaving.len())?;
        if graph.weights.is_none() {
            self.tree.by_layers();
        }
        self.tree.offer(budget, root.0, Label::source(0))?;
        self.states[root.index()].sums = Sums::default();
        for &step in &path[..path.len() - 1] {
            let (parent, head) = (map.tail(step).0, map.head(step));
            if self.tree.offer(budget, head.0, Label { cost: 0, parent, step })? {
                self.states[head.index()].sums = self.sums_after(graph, parent, step);
            }
            budget.tick(1)?;
        }
        Ok(())
    }

    /// The sums on the way to a vertex of the tree and one step on.
    #[inline(always)]
    fn sums_after(&self, graph: Graph<'_>, vertex: u32, step: u32) -> Sums {
        let mut sums = self.states[vertex as usize].sums;
        sums.signature ^= graph.cut_graph.signature(step);
        if let Some(discs) = graph.discs {
            let more = discs.winding.step(graph.map, self.tree.label(vertex).step, step);
            sums.winding = sums.winding.wrapping_add(more);
        }
        sums
    }

    /// Keeps the fundamental loop that this step closes.
    fn keep(&mut self, budget: &Budget, map: &Map, step: u32) -> Result<(), Stop> {
        let ends = [map.tail(step).0, map.head(step).0];
        super::close_loop(budget, &self.tree, step, ends, &mut self.best)
    }
}
