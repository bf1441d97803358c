//! Disjoint sets, by path halving.

use alloc::vec::Vec;

use super::{budget::Budget, error::Stop};

/// A partition of the items `0..len`.
pub(crate) struct Partition {
    parent: Vec<u32>,
    pub parts: usize,
}

impl Partition {
    /// Each item by itself.
    pub fn new(budget: &Budget, len: usize) -> Result<Self, Stop> {
        let mut parent = budget.with_capacity(len)?;
        parent.extend(0..len as u32);
        Ok(Self { parent, parts: len })
    }

    /// As [`Budget::free`].
    pub fn free(self, budget: &Budget) {
        budget.free(self.parent);
    }

    /// The least item of an item's part.
    pub fn find(&mut self, mut item: u32) -> u32 {
        while self.parent[item as usize] != item {
            let grandparent = self.parent[self.parent[item as usize] as usize];
            self.parent[item as usize] = grandparent;
            item = grandparent;
        }
        item
    }

    /// Merges the parts of two items, and says whether they were two.
    pub fn join(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.parent[a.max(b) as usize] = a.min(b);
        self.parts -= usize::from(a != b);
        a != b
    }
}
