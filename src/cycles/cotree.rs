//! A tree-cotree decomposition (Eppstein, 2003), in which the cotree is grown first.
//!
//! The cotree joins the faces of each component across edges. It is breadth-first, so that its paths
//! are short, and its root is a hole if there is one. A spanning tree joins the vertices along other
//! edges. The 2g edges that are in neither are **leftover**.

use alloc::vec::Vec;

use crate::base::{NONE, budget::Budget, error::Stop, lists::Lists, partition::Partition};
use crate::map::{Map, twin};

/// Components have the numbers that they have in the model. Faces are numbered as they are reached.
pub(super) struct Cotree {
    /// The face on the left of each half-edge.
    face_of: Vec<u32>,
    /// For each component, one half-edge of each face, with that face on its left. The root comes
    /// first. Every other half-edge has the parent of its face on its right.
    pub sides: Lists<u32>,
    /// For each component, a half-edge of each leftover edge.
    pub leftovers: Lists<u32>,
}

impl Cotree {
    pub fn new(budget: &Budget, map: &Map) -> Result<Self, Stop> {
        let face_of = budget.filled(map.next.len(), NONE)?;
        let mut cotree = Self { face_of, sides: Lists::default(), leftovers: Lists::default() };
        let (mut vertices, mut spare) = (Partition::new(budget, map.leaving.len())?, Vec::new());
        for first in 0..map.next.len() as u32 {
            if cotree.face_of[first as usize] != NONE {
                continue;
            }
            cotree.grow(budget, map, first, &mut spare)?;
            if let Some(hole) = cotree.undo_if_holed(budget, map)? {
                cotree.grow(budget, map, hole, &mut spare)?;
            }
            cotree.sides.close(budget)?;
            // The edges nearest to the root come last, and are left over.
            for &side in spare.iter().rev() {
                if !vertices.join(map.tail(side).0, map.head(side).0) {
                    budget.push(&mut cotree.leftovers.items, side)?;
                }
                budget.tick(1)?;
            }
            cotree.leftovers.close(budget)?;
        }
        Ok(cotree)
    }

    /// Grows the tree of faces from the left of `root`. Lists the edges that it does not cross.
    fn grow(
        &mut self,
        budget: &Budget,
        map: &Map,
        root: u32,
        spare: &mut Vec<u32>,
    ) -> Result<(), Stop> {
        let mut face = self.sides.items.len();
        spare.clear();
        self.enter(budget, map, root)?;
        while let Some(&first) = self.sides.items.get(face) {
            for side in map.face(first) {
                if self.face_of[twin(side) as usize] == NONE {
                    self.enter(budget, map, twin(side))?;
                } else if (self.face(twin(side)), twin(side)) > (face, side) {
                    // Each edge is met from both sides, and counts from the earlier face.
                    budget.push(spare, side)?;
                }
                budget.tick(1)?;
            }
            face += 1;
        }
        Ok(())
    }

    fn enter(&mut self, budget: &Budget, map: &Map, first: u32) -> Result<(), Stop> {
        let face = self.sides.items.len() as u32;
        map.face(first).for_each(|side| self.face_of[side as usize] = face);
        budget.push(&mut self.sides.items, first)
    }

    /// If the tree just grown has found a hole, removes that tree and returns the hole.
    fn undo_if_holed(&mut self, budget: &Budget, map: &Map) -> Result<Option<u32>, Stop> {
        let start = self.sides.open_start();
        let hole = self.sides.items[start..].iter().find(|&&side| map.in_hole.contains(side));
        let Some(&hole) = hole else { return Ok(None) };
        for first in self.sides.items.drain(start..) {
            map.face(first).for_each(|side| self.face_of[side as usize] = NONE);
            budget.tick(1)?;
        }
        Ok(Some(hole))
    }

    /// The face on the left of a half-edge.
    pub fn face(&self, side: u32) -> usize {
        self.face_of[side as usize] as usize
    }

    pub fn components(&self) -> usize {
        self.sides.len()
    }

    pub fn has_hole(&self, map: &Map, component: usize) -> bool {
        map.in_hole.contains(self.sides.list(component)[0])
    }

    /// Whether a cycle might separate a component and bound no disc. On a sphere or a torus it cannot.
    pub fn can_separate(&self, map: &Map, component: usize) -> bool {
        self.genus(component) > 1 || self.has_hole(map, component)
    }

    pub fn genus(&self, component: usize) -> usize {
        self.leftovers.list(component).len() / 2
    }
}
