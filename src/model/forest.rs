//! Rooted trees along the edges of the user's map, and the paths in them.

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Stop, words::Words};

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
    /// Appends to the open walk the path between two nodes of one tree, in time proportional to
    /// its length. `descent` is scratch.
    pub fn walk(
        &self,
        budget: &Budget,
        [mut from, mut to]: [u32; 2],
        descent: &mut Vec<u32>,
        walks: &mut Words<u32>,
    ) -> Result<(), Stop> {
        descent.clear();
        let mut length = 1;
        // The later of two nodes is no ancestor of the other, so the path goes through its parent.
        while from != to {
            let Node { parent, up } = self.nodes[from.max(to) as usize];
            if from > to {
                walks.step(budget, up, up ^ 1)?;
                from = parent;
            } else {
                budget.push(descent, up)?;
                to = parent;
            }
            length += 1;
        }
        descent.iter().rev().try_for_each(|&up| walks.step(budget, up ^ 1, up))?;
        budget.tick(length)
    }
}
