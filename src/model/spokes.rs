//! The spokes of the reducing triangulation, as paths in the user's map.
//!
//! The tour of a rim meets each erased edge twice, and these meetings nest like brackets. The spoke
//! to a corner follows the tour from its start, but skips each bracket that closes before that
//! corner, by walking along the erased edge instead:
//!
//! ```text
//!   tour    side 0  ( side 1  side 2 )  side 3  ( side 4  ·  side 5 )
//!   spoke   side 0  ─────erased──────▶  side 3    side 4  ·
//! ```
//!
//! These paths form a tree in the cut-open disc, so they do not cross one another, which is why
//! tight walks stay tight when they are pulled back along them. This replaces the overlay in the
//! paper's proof of Theorem 1.4.

use alloc::vec::Vec;

use super::{Kind, cut::Cut, forest::tree_path};
use crate::base::{budget::Budget, error::Stop, lists::Lists};
use crate::map::twin;

/// An erased edge, as the half-edge that leads back from where its bracket closes.
#[derive(Clone, Copy, Debug)]
struct Bracket {
    back: u32,
    /// How many brackets had closed when it opened.
    closed: u32,
}

/// A node of the tree. The order is that of the tour, in which each node comes after its parent.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct TreeNode {
    corner: u32,
    /// How many brackets have closed.
    closed: u32,
}

/// The paths from the centre to the corners, with the edges of the spanning tree contracted.
#[derive(Debug, Default)]
pub(crate) struct Spokes {
    /// In the order in which they close.
    brackets: Vec<Bracket>,
}

impl Spokes {
    /// Matches the `erased` half-edges, which are in the order of the tour.
    pub(super) fn new(budget: &Budget, cut: &Cut, erased: &[u32]) -> Result<Self, Stop> {
        if cut.components.iter().all(|component| component.kind() != Kind::Hyperbolic) {
            return Ok(Self::default());
        }
        let mut brackets = budget.with_capacity(erased.len() / 2)?;
        let mut open: Vec<Bracket> = Vec::new();
        let mut met = 0;
        for &half_edge in erased {
            if let Some(bracket) = open.pop_if(|bracket| bracket.back == half_edge) {
                brackets.push(bracket);
            } else {
                let closed = brackets.len() as u32;
                budget.push(&mut open, Bracket { back: twin(half_edge), closed })?;
            }
            budget.pace(&mut met)?;
        }
        Ok(Self { brackets })
    }

    /// Appends to the open walk the path from one corner of a hyperbolic component to another, by
    /// way of the centre. `descent` is scratch.
    pub fn walk(
        &self,
        budget: &Budget,
        cut: &Cut,
        corners: [u32; 2],
        descent: &mut Vec<u32>,
        walks: &mut Lists<u32>,
    ) -> Result<(), Stop> {
        let tips = corners.map(|corner| {
            let closed = self.brackets.partition_point(|last| cut.corner(last.back) <= corner);
            TreeNode { corner, closed: closed as u32 }
        });
        let climb = |TreeNode { corner, closed }| match self.brackets[..closed as usize].last() {
            Some(&Bracket { back, closed }) if cut.corner(back) == corner => {
                (back, TreeNode { corner: cut.corner(twin(back)), closed })
            }
            _ => (twin(cut.rim[corner as usize - 1]), TreeNode { corner: corner - 1, closed }),
        };
        tree_path(budget, tips, climb, descent, walks)
    }
}
