//! Lists the classes of a census one by one. The search pauses whenever it has found some, and
//! resumes when more are asked for.
//!
//! The classes of closed components are the exception. They need a table of all that have been met,
//! so they are all found at the start.

use alloc::vec::Vec;

use super::{
    closed,
    graph::Graph,
    shares::{Job, Shares},
    wanted::{Wanted, push_walks},
};
use crate::base::{budget::Budget, error::Stop};
use crate::map::Map;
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
    /// Whether `shares` holds the search of the stage that was started last.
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

    /// The number of steps of each walk.
    pub fn length(&self) -> usize {
        self.wanted.length
    }

    /// Whether the next class is at hand, for [`Self::pop`].
    #[inline]
    pub fn is_ready(&mut self) -> bool {
        self.read < self.closed.len() || self.is_started && self.shares.is_ready()
    }

    /// Searches until the next class is at hand, and returns false if there is none left. It can be
    /// called again after an error.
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

    /// Removes the class that is at hand, and returns its walk and its number of self-crossings.
    #[inline]
    pub fn pop(&mut self) -> (&[u32], u32) {
        let Some((&crossings, rest)) = self.closed[self.read..].split_first() else {
            return self.shares.pop();
        };
        self.read += 1 + self.wanted.length;
        (&rest[..self.wanted.length], crossings)
    }
}
