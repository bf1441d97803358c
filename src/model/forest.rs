//! Rooted trees along the edges of the user's map, and the paths in them.

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Stop, lists::Lists};
use crate::map::twin;

/// A node, and the half-edge that leads from it to its parent. A root is its own parent, and has
/// some half-edge at its vertex.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub parent: u32,
    pub up: u32,
}

/// Trees in which every node is numbered after its parent.
#[derive(Debug, Default)]
pub(crate) struct Forest {
    pub nodes: Vec<Node>,
}

impl Forest {
    /// The half-edge from a node to its parent, and that parent.
    #[inline]
    pub fn climb(&self, node: u32) -> (u32, u32) {
        let Node { parent, up } = self.nodes[node as usize];
        (up, parent)
    }
}

/// Appends to the open walk the path between two nodes of one tree, in time proportional to its
/// length. `climb` gives the half-edge to a node's parent, and that parent, which is the lesser of
/// the two. `descent` is scratch.
pub(crate) fn tree_path<N: Copy + Ord>(
    budget: &Budget,
    [mut from, mut to]: [N; 2],
    climb: impl Fn(N) -> (u32, N),
    descent: &mut Vec<u32>,
    walks: &mut Lists<u32>,
) -> Result<(), Stop> {
    descent.clear();
    let mut length = 1;
    // The greater of two nodes is no ancestor of the other, so the path goes through its parent.
    while from != to {
        let (up, parent) = climb(from.max(to));
        if from > to {
            walks.step(budget, up, twin(up))?;
            from = parent;
        } else {
            budget.push(descent, up)?;
            to = parent;
        }
        length += 1;
    }
    descent.iter().rev().try_for_each(|&up| walks.step(budget, twin(up), up))?;
    budget.tick(length)
}
