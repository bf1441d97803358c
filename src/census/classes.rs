//! The classes one by one. The search stops whenever some are at hand, and goes on when asked to.

use alloc::vec::Vec;

use super::{
    Stage, Wanted, closed,
    graph::Graph,
    shares::{Job, Shares},
};
use crate::base::{budget::Budget, cyclic::rotate_to_least, error::Stop};
use crate::map::{Map, twin};
use crate::model::Model;

/// A place in the list of classes.
pub(crate) struct Classes<'a> {
    graph: Graph<'a>,
    wanted: Wanted,
    /// The classes of the closed components come first, each as its crossings and then its walk.
    closed: Vec<u32>,
    read: usize,
    shares: Shares,
    /// The least exponent whose stage has not started.
    exponent: usize,
    /// Whether the shares are on the stage before that one.
    is_started: bool,
}

impl<'a> Classes<'a> {
    pub fn new(
        budget: &Budget,
        map: &'a Map,
        model: &'a Model,
        wanted: Wanted,
    ) -> Result<Self, Stop> {
        let graph = Graph::new(budget, map, model)?;
        let (mut shares, mut closed) = (Shares::new(budget, &graph, wanted.length)?, Vec::new());
        for stage in wanted.stages(1) {
            closed::each_root(budget, &graph, &mut shares, stage, |root, crossings| {
                budget.reserve(&mut closed, 2 * (1 + wanted.length))?;
                push_walks(stage, root, &[stage.crossings(crossings)], &mut closed);
                Ok(())
            })?;
        }
        Ok(Self { graph, wanted, closed, read: 0, shares, exponent: 1, is_started: false })
    }

    /// The steps of each walk.
    pub fn length(&self) -> usize {
        self.wanted.length
    }

    /// Whether the next class is at hand, for [`Self::pop`].
    #[inline]
    pub fn is_ready(&mut self) -> bool {
        self.read < self.closed.len() || self.is_started && self.shares.is_ready()
    }

    /// Searches until it is, and says so; or else until the end. After a failure it can go on.
    pub fn search(&mut self, budget: &Budget) -> Result<bool, Stop> {
        while !self.is_ready() {
            if self.is_started && !self.shares.are_done() {
                self.shares.work(budget, &self.graph)?;
                continue;
            }
            let Some(stage) = self.wanted.stages(self.exponent).next() else { return Ok(false) };
            self.is_started = false;
            self.shares.start(budget, &self.graph, stage, Job::List)?;
            (self.exponent, self.is_started) = (stage.exponent + 1, true);
        }
        Ok(true)
    }

    /// Hands on the walk and the self-crossings of the class that is at hand.
    #[inline]
    pub fn pop(&mut self) -> (&[u32], u32) {
        let Some((&crossings, rest)) = self.closed[self.read..].split_first() else {
            return self.shares.pop();
        };
        self.read += 1 + self.wanted.length;
        (&rest[..self.wanted.length], crossings)
    }
}

/// Appends the walk that users get for the power of a root, after a `head`; and if directions count,
/// that of its reverse, after the same. There must be room for both. Each is its least rotation, and
/// the lesser of the two comes first.
pub(super) fn push_walks(stage: Stage, root: &[u32], head: &[u32], list: &mut Vec<u32>) {
    let (start, len) = (list.len(), head.len() + stage.exponent * root.len());
    debug_assert!(list.capacity() - start >= 2 * len);
    for reversed in [false, true] {
        list.extend_from_slice(head);
        let first = list.len();
        match reversed {
            false => list.extend_from_slice(root),
            true => list.extend(root.iter().rev().map(|&step| twin(step))),
        }
        rotate_to_least(&mut list[first..]);
        (1..stage.exponent).for_each(|_| list.extend_from_within(first..first + root.len()));
    }
    let (forward, backward) = list[start..].split_at_mut(len);
    if backward < forward {
        forward.swap_with_slice(backward);
    }
    list.truncate(start + len * (1 + usize::from(stage.directed)));
}
