//! A cut graph across the edges, and the coordinates on homology that it gives.
//!
//! A breadth-first tree joins the faces of each component, from a hole if there is one. A spanning
//! tree joins the vertices along other edges, and 2g edges are left over. A **gate** is the way
//! from the root face across a leftover edge and back, or from the root face to another hole. The
//! **fence** is the edges that the gates cross.
//!
//! A cycle that avoids the fence lies in a disc. Its class in homology, with coefficients modulo 2,
//! is whether it passes each gate an odd number of times.

use alloc::vec::Vec;
use core::{mem, ops::Range};

use crate::base::{NONE, budget::Budget, error::Stop, lists::Lists, partition::Partition};
use crate::map::{Map, Vertex};

/// Components have the numbers that they have in the model. Faces are numbered as they are reached.
pub(super) struct Fence<'a> {
    map: &'a Map,
    /// The face on the left of each half-edge.
    face_of: Vec<u32>,
    /// For each component, a side of each face. But for the root, the parent is on its right.
    sides: Lists<u32>,
    /// For each component, its leftover edges, which are its first gates.
    leftovers: Lists<u32>,
    /// For each component, the holes but the root, which are its other gates.
    holes: Lists<u32>,
    /// For each component, those of `sides` that are in the fence, children before their parents.
    crossed: Lists<u32>,
    /// For each edge, what [`Self::mark`] left.
    marks: Vec<u64>,
    /// A word for each face, which is zero between calls.
    carried: Vec<u64>,
}

impl<'a> Fence<'a> {
    pub fn new(budget: &Budget, map: &'a Map) -> Result<Self, Stop> {
        let mut fence = Self {
            map,
            face_of: budget.filled(map.next.len(), NONE)?,
            sides: Lists::default(),
            leftovers: Lists::default(),
            holes: Lists::default(),
            crossed: Lists::default(),
            marks: budget.filled(map.next.len() / 2, 0)?,
            carried: Vec::new(),
        };
        let (mut vertices, mut spare) = (Partition::new(budget, map.leaving.len())?, Vec::new());
        for first in 0..map.next.len() as u32 {
            if fence.face_of[first as usize] != NONE {
                continue;
            }
            fence.grow_tree(budget, first, &mut spare)?;
            if let Some(hole) = fence.root_anew(budget)? {
                fence.grow_tree(budget, hole, &mut spare)?;
            }
            fence.sides.close(budget)?;
            // The edges nearest to the root come last and are left over, so the gates are short.
            for &side in spare.iter().rev() {
                if !vertices.join(map.tail(side).0, map.head(side).0) {
                    budget.push(&mut fence.leftovers.items, side)?;
                }
                budget.tick(1)?;
            }
            fence.leftovers.close(budget)?;
        }
        fence.carried = budget.filled(fence.sides.items.len(), 0)?;
        (0..fence.components()).try_for_each(|component| fence.trace(budget, component))?;
        Ok(fence)
    }

    /// Grows the tree of faces from the left of `root`. Lists the edges that it does not cross.
    fn grow_tree(&mut self, budget: &Budget, root: u32, spare: &mut Vec<u32>) -> Result<(), Stop> {
        let mut face = self.sides.items.len();
        spare.clear();
        self.enter(budget, root)?;
        while let Some(&first) = self.sides.items.get(face) {
            for side in self.map.face(first) {
                match self.face_of[side as usize ^ 1] {
                    NONE => self.enter(budget, side ^ 1)?,
                    // Each edge is met from both sides, and counts from the earlier face.
                    beyond if (beyond as usize, side ^ 1) > (face, side) => {
                        budget.push(spare, side)?
                    }
                    _ => {}
                }
                budget.tick(1)?;
            }
            face += 1;
        }
        Ok(())
    }

    fn enter(&mut self, budget: &Budget, first: u32) -> Result<(), Stop> {
        let face = self.sides.items.len() as u32;
        self.map.face(first).for_each(|side| self.face_of[side as usize] = face);
        budget.push(&mut self.sides.items, first)
    }

    /// If the tree just grown has found a hole, removes that tree and returns the hole.
    fn root_anew(&mut self, budget: &Budget) -> Result<Option<u32>, Stop> {
        let start = self.sides.open_start();
        let hole = self.sides.items[start..].iter().find(|&&side| self.map.in_hole.contains(side));
        let Some(&hole) = hole else { return Ok(None) };
        for first in self.sides.items.drain(start..) {
            self.map.face(first).for_each(|side| self.face_of[side as usize] = NONE);
            budget.tick(1)?;
        }
        Ok(Some(hole))
    }

    /// Lists the holes of a component, and the edges on the way from its gates to its root.
    fn trace(&mut self, budget: &Budget, component: usize) -> Result<(), Stop> {
        for side in self.leftovers.list(component).iter().flat_map(|&side| [side, side ^ 1]) {
            self.carried[self.face_of[side as usize] as usize] = 1;
        }
        let faces = self.faces(component);
        for face in (faces.start + 1..faces.end).rev() {
            let side = self.sides.items[face];
            if self.map.in_hole.contains(side) {
                budget.push(&mut self.holes.items, face as u32)?;
            }
            if mem::take(&mut self.carried[face]) == 1 || self.map.in_hole.contains(side) {
                budget.push(&mut self.crossed.items, side)?;
                self.carried[self.face_of[side as usize ^ 1] as usize] = 1;
            }
            budget.tick(1)?;
        }
        self.carried[faces.start] = 0;
        self.holes.close(budget)?;
        self.crossed.close(budget)
    }

    pub fn components(&self) -> usize {
        self.sides.len()
    }

    pub fn component_of(&self, half_edge: u32) -> usize {
        self.sides.list_at(self.face_of[half_edge as usize] as usize)
    }

    fn faces(&self, component: usize) -> Range<usize> {
        self.sides.range(component)
    }

    /// A side of each face, root first. The others have their parents on the right.
    pub fn sides(&self, component: usize) -> &[u32] {
        self.sides.list(component)
    }

    pub fn genus(&self, component: usize) -> usize {
        self.leftovers.list(component).len() / 2
    }

    /// The number of gates.
    pub fn rank(&self, component: usize) -> usize {
        self.leftovers.list(component).len() + self.holes.list(component).len()
    }

    pub fn marks(&self) -> &[u64] {
        &self.marks
    }

    /// Gives some gates a word each, and marks every edge of the component with the exclusive or of
    /// the words of the gates that cross it.
    pub fn mark(
        &mut self,
        budget: &Budget,
        component: usize,
        words: impl Iterator<Item = (usize, u64)>,
    ) -> Result<(), Stop> {
        let (leftovers, holes) = (self.leftovers.list(component), self.holes.list(component));
        let face = |side: u32| self.face_of[side as usize] as usize;
        leftovers.iter().for_each(|&side| self.marks[side as usize / 2] = 0);
        for (gate, word) in words {
            if let Some(&side) = leftovers.get(gate) {
                self.marks[side as usize / 2] = word;
                self.carried[face(side)] ^= word;
                self.carried[face(side ^ 1)] ^= word;
            } else {
                self.carried[holes[gate - leftovers.len()] as usize] ^= word;
            }
        }
        for &side in self.crossed.list(component) {
            let word = mem::take(&mut self.carried[face(side)]);
            self.marks[side as usize / 2] = word;
            self.carried[face(side ^ 1)] ^= word;
        }
        self.carried[self.sides.range(component).start] = 0;
        budget.tick(leftovers.len() + self.crossed.list(component).len())
    }

    /// Lists one end of each edge of the fence that is marked, or of `all` its edges.
    pub fn posts(
        &self,
        budget: &Budget,
        component: usize,
        all: bool,
        posts: &mut Vec<Vertex>,
    ) -> Result<(), Stop> {
        posts.clear();
        let sides = self.leftovers.list(component).iter().chain(self.crossed.list(component));
        let mut wanted = sides.filter(|&&side| all || self.marks[side as usize / 2] != 0);
        wanted.try_for_each(|&side| budget.push(posts, self.map.tail(side)))
    }

    /// Lists the gates that a closed walk passes an odd number of times. It clears the marks.
    pub fn odd_gates(
        &mut self,
        budget: &Budget,
        component: usize,
        walk: &[u32],
        gates: &mut Vec<usize>,
    ) -> Result<(), Stop> {
        self.mark(budget, component, core::iter::empty())?;
        let (leftovers, holes) = (self.leftovers.list(component), self.holes.list(component));
        let face = |side: u32| self.face_of[side as usize] as usize;
        walk.iter().for_each(|&step| self.marks[step as usize / 2] ^= 1);
        // Each face gets the parity of the steps that cross the way to it from the root.
        for &side in self.crossed.list(component).iter().rev() {
            self.carried[face(side)] = self.carried[face(side ^ 1)] ^ self.marks[side as usize / 2];
        }
        let through_handles = leftovers.iter().map(|&side| {
            self.carried[face(side)] ^ self.marks[side as usize / 2] ^ self.carried[face(side ^ 1)]
        });
        let parities = through_handles.chain(holes.iter().map(|&hole| self.carried[hole as usize]));
        budget.reset(gates, self.rank(component))?;
        gates.extend(parities.enumerate().filter(|&(_, odd)| odd == 1).map(|(gate, _)| gate));
        self.crossed.list(component).iter().for_each(|&side| self.carried[face(side)] = 0);
        walk.iter().for_each(|&step| self.marks[step as usize / 2] = 0);
        budget.tick(walk.len())
    }
}
