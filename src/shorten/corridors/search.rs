//! Cheapest paths through a corridor.

use alloc::vec::Vec;
use core::ops::Range;

use super::{
    Ground,
    corridor::{Corridor, Node},
};
use crate::base::{
    NONE,
    dijkstra::{Dijkstra, Label},
    error::Stop,
};
use crate::map::twin;

/// How far back two paths of equal cost are followed, to find where they parted.
const TIE_REACH: usize = 32;

/// Where a path may start and end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ends {
    /// At the ends of the spine.
    Pinned,
    /// At any nodes that are anchored at the ends of the spine.
    Free,
}

/// A cheapest path, and the scratch memory for finding it.
#[derive(Default)]
pub(super) struct Search {
    pub path: Vec<u32>,
    /// The node before each step of the path, and the node after the last.
    nodes: Vec<Node>,
    search: Dijkstra<u64>,
}

impl Search {
    /// Sets `self.path` to a cheapest path from one end of the corridor to the other.
    pub fn run(&mut self, ground: Ground<'_>, corridor: &Corridor, ends: Ends) -> Result<(), Stop> {
        let budget = ground.budget;
        let search = &mut self.search;
        search.reset(budget, corridor.len())?;
        if ground.metric.is_uniform() {
            search.by_layers();
        }
        let is_at = |node: Node, end: Node| match ends {
            Ends::Pinned => node == end,
            Ends::Free => corridor.anchor(node) == end,
        };
        let candidates = if ends == Ends::Pinned { 1 } else { corridor.len() as Node };
        for node in (0..candidates).filter(|&node| is_at(node, 0)) {
            search.offer(budget, node, Label::source(0))?;
        }

        let goal = loop {
            let Some((parent, so_far)) = search.settle() else { break 0 };
            if is_at(parent, corridor.spine[corridor.spine.len() - 1]) {
                break parent;
            }
            for link in corridor.links(parent) {
                let cost = so_far.saturating_add(ground.metric.cost(link.step));
                let (old, new) = (search.label(link.head), Label { cost, parent, step: link.step });
                if cost != old.cost {
                    search.offer(budget, link.head, new)?;
                } else if wins_tie(search, new, old) {
                    search.reroute(link.head, new);
                }
            }
            budget.tick(4)?;
        };

        self.path.clear();
        budget.fill(&mut self.nodes, 1, goal)?;
        for Label { parent, step, .. } in search.way_back(goal) {
            budget.push(&mut self.path, step)?;
            budget.push(&mut self.nodes, parent)?;
        }
        self.path.reverse();
        self.nodes.reverse();
        Ok(())
    }

    /// The cheapest part of the path that is one lap of the curve, and its cost: a part from a node
    /// to its image under the deck transformation that moves the spine on by `steps` steps.
    pub fn best_lap(
        &self,
        ground: Ground<'_>,
        corridor: &mut Corridor,
        steps: usize,
    ) -> Result<Option<(u64, Range<usize>)>, Stop> {
        let cost = |node: Node| self.search.label(node).cost;
        let lap = corridor.spine[steps];
        let mut best: Option<(u64, Range<usize>)> = None;
        corridor.shift(ground, (self.nodes[0], &self.path), lap, |start, image| {
            let end = self.nodes.partition_point(|&node| cost(node) < cost(image));
            if end > start && self.nodes.get(end) == Some(&image) {
                let cost = cost(image) - cost(self.nodes[start]);
                if best.as_ref().is_none_or(|best| cost < best.0) {
                    best = Some((cost, start..end));
                }
            }
        })?;
        Ok(best)
    }
}

/// Decides between two ways to one node that cost the same, as those with the same edges in another
/// order do. It looks at the ends of the bigon that they form, so it decides alike from either end.
#[cold]
fn wins_tie(search: &Dijkstra<u64>, new: Label<u64>, old: Label<u64>) -> bool {
    let mut firsts = [new, old];
    for _ in 0..TIE_REACH {
        if firsts.iter().any(|label| label.parent == NONE) {
            break;
        }
        if firsts[0].parent == firsts[1].parent {
            let key = |first: u32, last: u32| (first.min(twin(last)), first.max(twin(last)));
            return key(firsts[0].step, new.step) < key(firsts[1].step, old.step);
        }
        let parents = firsts.map(|label| search.label(label.parent));
        let later = usize::from(parents[1].cost > parents[0].cost);
        firsts[later] = parents[later];
    }
    false
}
