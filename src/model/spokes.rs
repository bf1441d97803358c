//! The spokes of the reducing triangulation, as paths in the user's map.
//!
//! They follow the dual tree from its root face to each corner, keeping to the edges on their right.
//! These paths form a tree in the cut-open disc, so they do not cross one another, which is why
//! tight walks stay tight when they are pulled back along them. This replaces the overlay in the
//! paper's proof of Theorem 1.4.

use alloc::vec::Vec;

use super::{
    Kind,
    cut::{Cut, FaceWalks},
    forest::{Forest, Node},
};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::map::Map;

/// The paths from the centre to the corners, for all hyperbolic components, with the edges of the
/// spanning tree contracted.
#[derive(Debug, Default)]
pub(crate) struct Spokes {
    pub tree: Forest,
    /// For each corner, the node at which its spoke ends.
    pub tip: Vec<u32>,
}

impl Spokes {
    pub(super) fn new(
        budget: &Budget,
        map: &Map,
        cut: &Cut,
        walks: FaceWalks,
    ) -> Result<Self, Stop> {
        let FaceWalks { mut nodes, mut sides } = walks;
        let hyperbolic =
            |side: u32| cut.components[cut.component_of(map, side)].kind() == Kind::Hyperbolic;
        sides.retain(|&(side, _)| hyperbolic(side));
        if sides.is_empty() {
            return Ok(Self::default());
        }

        let (mut needed, mut count) = (budget.filled(nodes.len(), false)?, 0);
        for &(_, mut node) in &sides {
            while !core::mem::replace(&mut needed[node as usize], true) {
                node = nodes[node as usize].parent;
                count += 1;
            }
        }
        // Copy the needed nodes. Once a node is copied, its `parent` holds its new number.
        let mut kept: Vec<Node> = budget.with_capacity(count)?;
        for (node, _) in needed.iter().enumerate().filter(|&(_, &needed)| needed) {
            let (Node { parent, up }, new) = (nodes[node], kept.len() as u32);
            let is_root = parent as usize == node;
            let parent = if is_root { new } else { nodes[parent as usize].parent };
            if is_root || !cut.in_tree(map, up) {
                kept.push(Node { parent, up });
                nodes[node].parent = new;
            } else {
                nodes[node].parent = parent;
            }
        }
        let mut tip = budget.filled(cut.rim.len(), NONE)?;
        for (side, node) in sides {
            tip[cut.corner(side) as usize] = nodes[node as usize].parent;
        }
        budget.tick(count)?;
        Ok(Self { tree: Forest { nodes: kept }, tip })
    }
}
