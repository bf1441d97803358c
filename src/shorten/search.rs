//! Cheapest paths through a corridor.

use alloc::{collections::BinaryHeap, vec::Vec};
use core::cmp::Reverse;
use core::ops::Range;

use super::{
    Ground,
    corridor::{Corridor, Node},
};
use crate::base::{NONE, error::Stop};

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

/// The best way to a node so far.
#[derive(Clone, Copy)]
struct Label {
    cost: u64,
    parent: Node,
    step: u32,
}

/// A cheapest path, and the scratch memory for finding it.
#[derive(Default)]
pub(super) struct Search {
    pub path: Vec<u32>,
    /// The node before each step of the path, and the node after the last.
    nodes: Vec<Node>,
    labels: Vec<Label>,
    queue: Vec<Node>,
    heap: Vec<Reverse<(u64, Node)>>,
}

impl Search {
    /// Sets `self.path` to a cheapest path from one end of the corridor to the other.
    pub fn run(&mut self, ground: Ground<'_>, corridor: &Corridor, ends: Ends) -> Result<(), Stop> {
        let budget = ground.budget;
        let unreached = Label { cost: u64::MAX, parent: NONE, step: NONE };
        budget.fill(&mut self.labels, corridor.len(), unreached)?;
        budget.reset(&mut self.queue, corridor.len())?;
        let is_at = |node: Node, end: Node| match ends {
            Ends::Pinned => node == end,
            Ends::Free => corridor.anchor(node) == end,
        };
        let candidates = if ends == Ends::Pinned { 1 } else { corridor.len() as Node };
        self.queue.extend((0..candidates).filter(|&node| is_at(node, 0)));
        self.queue.iter().for_each(|&node| self.labels[node as usize].cost = 0);

        let is_goal = |node: Node| is_at(node, corridor.spine[corridor.spine.len() - 1]);
        let mut node = if ground.metric.is_uniform() {
            self.by_layers(ground, corridor, is_goal)?
        } else {
            self.by_cost(ground, corridor, is_goal)?
        };

        self.path.clear();
        self.nodes.clear();
        budget.push(&mut self.nodes, node)?;
        while self.labels[node as usize].parent != NONE {
            let Label { parent, step, .. } = self.labels[node as usize];
            budget.push(&mut self.path, step)?;
            budget.push(&mut self.nodes, parent)?;
            node = parent;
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
        let cost = |node: Node| self.labels[node as usize].cost;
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

    /// Breadth-first search. With equal weights, a layer is final once the one before it is done.
    fn by_layers(
        &mut self,
        ground: Ground<'_>,
        corridor: &Corridor,
        is_goal: impl Fn(Node) -> bool,
    ) -> Result<Node, Stop> {
        let mut done = 0;
        while let Some(&node) = self.queue.get(done) {
            if is_goal(node) {
                return Ok(node);
            }
            relax(ground, corridor, &mut self.labels, node, |head, old, _| {
                if old == u64::MAX {
                    self.queue.push(head);
                }
            })?;
            done += 1;
        }
        Ok(0)
    }

    /// Dijkstra's search.
    fn by_cost(
        &mut self,
        ground: Ground<'_>,
        corridor: &Corridor,
        is_goal: impl Fn(Node) -> bool,
    ) -> Result<Node, Stop> {
        // Each arc lowers a label at most once, so the heap never outgrows this.
        ground.budget.reset(&mut self.heap, corridor.len() + corridor.arc_count())?;
        let mut heap = BinaryHeap::from(core::mem::take(&mut self.heap));
        self.queue.iter().for_each(|&node| heap.push(Reverse((0, node))));
        let mut search = || {
            while let Some(Reverse((cost, node))) = heap.pop() {
                if cost > self.labels[node as usize].cost {
                    continue;
                }
                if is_goal(node) {
                    return Ok(node);
                }
                relax(ground, corridor, &mut self.labels, node, |head, _, new| {
                    heap.push(Reverse((new, head)));
                })?;
            }
            Ok(0)
        };
        let goal = search();
        self.heap = heap.into_vec();
        goal
    }
}

/// Offers each neighbour the way through `parent`. Calls `lowered` with each that it makes cheaper,
/// and its old and new costs.
#[inline]
fn relax(
    ground: Ground<'_>,
    corridor: &Corridor,
    labels: &mut [Label],
    parent: Node,
    mut lowered: impl FnMut(Node, u64, u64),
) -> Result<(), Stop> {
    let so_far = labels[parent as usize].cost;
    for arc in corridor.arcs(parent) {
        let cost = so_far.saturating_add(ground.metric.cost(arc.step));
        let (old, new) = (labels[arc.head as usize], Label { cost, parent, step: arc.step });
        if cost < old.cost {
            labels[arc.head as usize] = new;
            lowered(arc.head, old.cost, cost);
        } else if cost == old.cost && wins_tie(labels, new, old) {
            labels[arc.head as usize] = new;
        }
    }
    ground.budget.tick(4)
}

/// Decides between two ways to one node that cost the same, as those with the same edges in another
/// order do. It looks at the ends of the bigon that they form, so it decides alike from either end.
#[cold]
fn wins_tie(labels: &[Label], new: Label, old: Label) -> bool {
    let mut firsts = [new, old];
    for _ in 0..TIE_REACH {
        if firsts.iter().any(|label| label.parent == NONE) {
            break;
        }
        if firsts[0].parent == firsts[1].parent {
            let key = |first: u32, last: u32| (first.min(last ^ 1), first.max(last ^ 1));
            return key(firsts[0].step, new.step) < key(firsts[1].step, old.step);
        }
        let parents = firsts.map(|label| labels[label.parent as usize]);
        let later = usize::from(parents[1].cost > parents[0].cost);
        firsts[later] = parents[later];
    }
    false
}
