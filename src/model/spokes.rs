//! The spokes of the reducing triangulation, as paths in the user's map.
//!
//! They are the paths of one breadth-first tree, grown inside the cut-open disc from its centre to
//! each corner. Paths in a tree do not cross one another, which is why tight walks stay tight when
//! they are pulled back along them. This replaces the overlay in the paper's proof of Theorem 1.4.

use alloc::vec::Vec;
use core::ops::Range;

use super::{
    Kind,
    cut::{Cut, Sectors},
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

/// A search of the cut-open disc of one component, whose vertices are [`Sectors`].
#[derive(Default)]
struct Search {
    /// The whole search tree, with the sector of each node.
    nodes: Vec<(Node, u32)>,
    reached: Vec<bool>,
}

impl Spokes {
    pub(super) fn new(
        budget: &Budget,
        map: &Map,
        cut: &Cut,
        sectors: &Sectors,
    ) -> Result<Self, Stop> {
        let (mut spokes, mut search) = (Self::default(), Search::default());
        for (index, component) in cut.components.iter().enumerate() {
            if component.kind() != Kind::Hyperbolic {
                continue;
            }
            if spokes.tip.is_empty() {
                spokes.tip = budget.filled(cut.rim.len(), NONE)?;
            }
            let sides = cut.sides(index);
            let tips = &mut spokes.tip[sides.start as usize..sides.end as usize];
            // The rim ends with its last side, and starts just after it.
            let last = cut.rim[sides.end as usize - 1];
            let disc = sectors.of[map.next[last as usize] as usize]..sectors.of[last as usize] + 1;
            // The dual tree's root face is as far from the rim as any.
            let centre = cut.tree.nodes[cut.roots[index] as usize].up;
            search.grow(budget, map, sectors, disc, centre, tips)?;
            search.keep_paths(
                budget,
                |half_edge| cut.in_tree(map, half_edge),
                tips,
                &mut spokes.tree,
            )?;
        }
        Ok(spokes)
    }
}

impl Search {
    /// Searches the sectors `disc`, from that of `centre`, until it has set every corner's tip.
    fn grow(
        &mut self,
        budget: &Budget,
        map: &Map,
        sectors: &Sectors,
        disc: Range<u32>,
        centre: u32,
        tips: &mut [u32],
    ) -> Result<(), Stop> {
        let exits = &sectors.exits[disc.start as usize..disc.end as usize];
        let sector_of = |half_edge: u32| sectors.of[half_edge as usize] - disc.start;
        let (last, first_corner) = (disc.len() as u32 - 1, exits[0].1);
        // One spare node lets every neighbour be written down before it is known to be new.
        budget.fill(
            &mut self.nodes,
            disc.len() + 1,
            (Node { parent: 0, up: centre }, sector_of(centre)),
        )?;
        budget.fill(&mut self.reached, disc.len(), false)?;
        let (nodes, reached) = (&mut self.nodes[..], &mut self.reached[..]);
        reached[sector_of(centre) as usize] = true;

        let (mut parent, mut count, mut missing) = (0, 1, tips.len());
        while missing > 0 {
            let sector = nodes[parent as usize].1;
            let (exit, corner) = exits[sector as usize];
            let tip = &mut tips[(corner - first_corner) as usize];
            if *tip == NONE {
                (*tip, missing) = (parent, missing - 1);
            }
            let mut visit = |sector: u32, up: u32| {
                nodes[count] = (Node { parent, up }, sector);
                count += usize::from(!core::mem::replace(&mut reached[sector as usize], true));
            };
            let before = sector.checked_sub(1).unwrap_or(last);
            let entry = exits[before as usize].0;
            for erased in
                map.fan(map.next[entry as usize]).take_while(|&half_edge| half_edge != exit)
            {
                visit(sector_of(erased ^ 1), erased ^ 1);
            }
            visit(if sector < last { sector + 1 } else { 0 }, exit ^ 1);
            visit(before, entry);
            parent += 1;
            budget.tick(4)?;
        }
        self.nodes.truncate(count);
        Ok(())
    }

    /// Moves into `tree` the nodes on the paths to the tips, and renumbers the tips to match.
    fn keep_paths(
        &mut self,
        budget: &Budget,
        contracted: impl Fn(u32) -> bool,
        tips: &mut [u32],
        tree: &mut Forest,
    ) -> Result<(), Stop> {
        let (needed, mut count) = (&mut self.reached, 0);
        needed.fill(false);
        for &tip in tips.iter() {
            let mut node = tip as usize;
            while !core::mem::replace(&mut needed[node], true) {
                node = self.nodes[node].0.parent as usize;
                count += 1;
            }
        }
        budget.reserve(&mut tree.nodes, count)?;
        // The sectors are done with; their field now holds each kept node's new number.
        for node in (0..self.nodes.len()).filter(|&node| needed[node]) {
            let Node { parent, up } = self.nodes[node].0;
            if node > 0 && contracted(up) {
                self.nodes[node].1 = self.nodes[parent as usize].1;
            } else {
                self.nodes[node].1 = tree.nodes.len() as u32;
                tree.nodes.push(Node { parent: self.nodes[parent as usize].1, up });
            }
        }
        tips.iter_mut().for_each(|tip| *tip = self.nodes[*tip as usize].1);
        Ok(())
    }
}
