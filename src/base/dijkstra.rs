//! Dijkstra's search, on any graph whose nodes are numbered.
//!
//! The caller keeps the graph and drives the loop, so it can stop, prune and add nodes as it likes:
//!
//! ```text
//!   search.reset(budget, nodes)?;
//!   search.offer(budget, source, Label::source(0))?;
//!   while let Some((node, cost)) = search.settle() {
//!       for each edge from node { search.offer(budget, head, Label { cost: …, parent: node, step })?; }
//!   }
//! ```

use alloc::{collections::BinaryHeap, vec::Vec};
use core::{cmp::Ordering, mem};

use super::{NONE, budget::Budget, error::Stop};

/// The length of a path.
pub(crate) trait Cost: Copy + Ord {
    /// Greater than the cost of any path.
    const UNREACHED: Self;

    /// Compares nodes by their costs, and then by their numbers.
    #[inline]
    fn compare(first: (Self, u32), second: (Self, u32)) -> Ordering {
        first.cmp(&second)
    }
}

impl Cost for u64 {
    const UNREACHED: Self = Self::MAX;

    /// As one number they compare without a branch, which the heap could seldom predict.
    #[inline]
    fn compare(first: (Self, u32), second: (Self, u32)) -> Ordering {
        let number = |(cost, node): (Self, u32)| u128::from(cost) << 64 | u128::from(node);
        number(first).cmp(&number(second))
    }
}

impl Cost for u128 {
    const UNREACHED: Self = Self::MAX;
}

/// The best way to a node so far.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Label<C> {
    pub cost: C,
    /// The node before it, or [`NONE`] at a source.
    pub parent: u32,
    /// What leads from the parent to the node: a half-edge, as a rule.
    pub step: u32,
}

impl<C> Label<C> {
    pub fn source(cost: C) -> Self {
        Self { cost, parent: NONE, step: NONE }
    }
}

/// A cost and a node in the heap, where the cheapest is the greatest.
#[derive(PartialEq, Eq)]
struct Entry<C>(C, u32);

impl<C: Cost> Ord for Entry<C> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        C::compare((other.0, other.1), (self.0, self.1))
    }
}

impl<C: Cost> PartialOrd for Entry<C> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// One search at a time. Each costs by the nodes that it reaches, since it clears only those.
pub(crate) struct Dijkstra<C> {
    labels: Vec<Label<C>>,
    /// The nodes that have a label, in the order in which they got it.
    reached: Vec<u32>,
    heap: BinaryHeap<Entry<C>>,
    /// In a search by layers, how many of `reached` are settled. It then needs no heap.
    settled: Option<usize>,
}

impl<C: Cost> Default for Dijkstra<C> {
    fn default() -> Self {
        Self { labels: Vec::new(), reached: Vec::new(), heap: BinaryHeap::new(), settled: None }
    }
}

impl<C: Cost> Dijkstra<C> {
    /// Starts a search of the nodes `0..nodes`.
    pub fn reset(&mut self, budget: &Budget, nodes: usize) -> Result<(), Stop> {
        for node in self.reached.drain(..) {
            self.labels[node as usize] = Label::source(C::UNREACHED);
        }
        self.heap.clear();
        self.settled = None;
        self.grow(budget, nodes)
    }

    /// Makes this a breadth-first search, which is right if paths of fewer steps are cheaper.
    pub fn by_layers(&mut self) {
        self.settled = Some(0);
    }

    /// Extends the search to the nodes `0..nodes`.
    #[inline]
    pub fn grow(&mut self, budget: &Budget, nodes: usize) -> Result<(), Stop> {
        if let Some(missing @ 1..) = nodes.checked_sub(self.labels.len()) {
            budget.reserve(&mut self.labels, missing)?;
            self.labels.resize(nodes, Label::source(C::UNREACHED));
        }
        Ok(())
    }

    /// Gives a node this label if that is cheaper than its own, and says whether it was.
    #[inline]
    pub fn offer(&mut self, budget: &Budget, node: u32, label: Label<C>) -> Result<bool, Stop> {
        let old = self.labels[node as usize].cost;
        if label.cost >= old {
            return Ok(false);
        }
        if old == C::UNREACHED {
            budget.push(&mut self.reached, node)?;
        }
        self.labels[node as usize] = label;
        if self.settled.is_none() {
            if self.heap.len() == self.heap.capacity() {
                let mut items = mem::take(&mut self.heap).into_vec();
                budget.reserve(&mut items, 1)?;
                self.heap = items.into();
            }
            self.heap.push(Entry(label.cost, node));
        }
        Ok(true)
    }

    /// Gives a node another label of the same cost.
    pub fn reroute(&mut self, node: u32, label: Label<C>) {
        debug_assert!(label.cost == self.labels[node as usize].cost);
        self.labels[node as usize] = label;
    }

    /// The cheapest node that is not settled yet, with its cost, which is now final.
    #[inline]
    pub fn settle(&mut self) -> Option<(u32, C)> {
        if let Some(settled) = &mut self.settled {
            let node = *self.reached.get(*settled)?;
            *settled += 1;
            return Some((node, self.labels[node as usize].cost));
        }
        loop {
            // A node is in the heap once for each label that it has had.
            let Entry(cost, node) = self.heap.pop()?;
            if cost == self.labels[node as usize].cost {
                return Some((node, cost));
            }
        }
    }

    #[inline]
    pub fn label(&self, node: u32) -> Label<C> {
        self.labels[node as usize]
    }

    /// The labels on the way from a node back to a source, without that of the source.
    pub fn way_back(&self, node: u32) -> impl Iterator<Item = Label<C>> {
        let parent = |label: &Label<C>| self.labels.get(label.parent as usize).copied();
        core::iter::successors(Some(self.label(node)), parent).filter(|label| label.parent != NONE)
    }
}
