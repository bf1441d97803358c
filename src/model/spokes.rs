//! The spokes of the reducing triangulation, as paths in the user's map.
//!
//! They are the paths of one breadth-first tree, grown inside the cut-open disc from its centre to
//! each corner. Paths in a tree do not cross one another, which is why tight walks stay tight when
//! they are pulled back along them. This replaces the overlay in the paper's proof of Theorem 1.4.

use alloc::vec::Vec;

use super::{
    Kind,
    cut::{Cut, Role, Tours},
    forest::{Forest, Node},
};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::map::Map;

/// The paths from the centre to the corners, for all hyperbolic components.
#[derive(Debug, Default)]
pub(crate) struct Spokes {
    pub tree: Forest,
    /// For each corner, the node at which its spoke ends.
    pub tip: Vec<u32>,
}

/// The cut-open disc of one component. Its vertices are **sectors**: the parts into which the rim
/// cuts the user's vertices. In the tour, a sector is some erased half-edges and then one of the
/// rim, which leads to the next sector.
#[derive(Default)]
struct Disc {
    /// The sector of each half-edge.
    sector_of: Vec<u32>,
    /// Where each sector starts in the tour, and the corner that it belongs to.
    sectors: Vec<(u32, u32)>,
    /// The whole search tree, with the sector of each node.
    search: Vec<(Node, u32)>,
    reached: Vec<bool>,
}

impl Spokes {
    pub(super) fn new(budget: &Budget, map: &Map, cut: &Cut, tours: &Tours) -> Result<Self, Stop> {
        let (mut spokes, mut disc) = (Self::default(), Disc::default());
        for (index, component) in cut.components.iter().enumerate() {
            if component.kind() != Kind::Hyperbolic {
                continue;
            }
            if spokes.tip.is_empty() {
                spokes.tip = budget.filled(cut.rim.len(), NONE)?;
                disc.sector_of = budget.filled(map.next.len(), 0)?;
            }
            let (tour, sides) = (tours.tours.word(index), cut.sides(index));
            let tips = &mut spokes.tip[sides.start as usize..sides.end as usize];
            // The dual tree's root face is as far from the rim as any.
            let centre = cut.tree.nodes[cut.roots[index] as usize].up;
            let sectors = 2 * (component.vertices as usize - 1) + sides.len();
            disc.find_sectors(budget, tour, &tours.roles, sectors)?;
            disc.search(budget, tour, centre, tips)?;
            disc.keep_paths(budget, tips, &mut spokes.tree)?;
        }
        Ok(spokes)
    }
}

impl Disc {
    fn find_sectors(
        &mut self,
        budget: &Budget,
        tour: &[u32],
        roles: &[Role],
        count: usize,
    ) -> Result<(), Stop> {
        budget.fill(&mut self.sectors, count + 1, (0, 0))?;
        let (mut sector, mut corner) = (0, 0);
        for (place, &half_edge) in (1..).zip(tour) {
            let role = roles[half_edge as usize / 2];
            self.sector_of[half_edge as usize] = sector;
            corner += u32::from(role == Role::Side);
            self.sectors[sector as usize + 1] = (place, corner);
            sector += u32::from(role != Role::Erased);
        }
        Ok(())
    }

    /// Searches from the sector of `centre` until it has set every corner's tip.
    fn search(
        &mut self,
        budget: &Budget,
        tour: &[u32],
        centre: u32,
        tips: &mut [u32],
    ) -> Result<(), Stop> {
        let count = self.sectors.len() as u32 - 1;
        let first = self.sector_of[centre as usize];
        budget.fill(&mut self.reached, count as usize, false)?;
        budget.reset(&mut self.search, count as usize)?;
        self.search.push((Node { parent: 0, up: centre }, first));
        self.reached[first as usize] = true;

        let (mut parent, mut missing) = (0, tips.len());
        while missing > 0 {
            let sector = self.search[parent as usize].1;
            let (start, corner) = self.sectors[sector as usize];
            let (start, last) = (start as usize, self.sectors[sector as usize + 1].0 as usize - 1);
            if tips[corner as usize] == NONE {
                tips[corner as usize] = parent;
                missing -= 1;
            }
            let mut visit = |sector: u32, up: u32| {
                if !core::mem::replace(&mut self.reached[sector as usize], true) {
                    self.search.push((Node { parent, up }, sector));
                }
            };
            for &erased in &tour[start..last] {
                visit(self.sector_of[erased as usize ^ 1], erased ^ 1);
            }
            visit(if sector + 1 < count { sector + 1 } else { 0 }, tour[last] ^ 1);
            match sector {
                0 => visit(count - 1, tour[tour.len() - 1]),
                _ => visit(sector - 1, tour[start - 1]),
            }
            parent += 1;
            budget.tick(4)?;
        }
        Ok(())
    }

    /// Moves into `tree` the nodes on the paths to the tips, and renumbers the tips to match.
    fn keep_paths(
        &mut self,
        budget: &Budget,
        tips: &mut [u32],
        tree: &mut Forest,
    ) -> Result<(), Stop> {
        let (needed, mut count) = (&mut self.reached, 0);
        needed.fill(false);
        for &tip in tips.iter() {
            let mut node = tip as usize;
            while !core::mem::replace(&mut needed[node], true) {
                node = self.search[node].0.parent as usize;
                count += 1;
            }
        }
        budget.reserve(&mut tree.nodes, count)?;
        // The sectors are done with; their field now holds each kept node's new number.
        for node in (0..self.search.len()).filter(|&node| needed[node]) {
            self.search[node].1 = tree.nodes.len() as u32;
            let Node { parent, up } = self.search[node].0;
            tree.nodes.push(Node { parent: self.search[parent as usize].1, up });
        }
        tips.iter_mut().for_each(|tip| *tip = self.search[*tip as usize].1);
        Ok(())
    }
}
