//! A map that is cut open, along one cycle or path after another.
//!
//! A cut doubles each of its edges, and the gap between the two copies becomes part of a hole. Later
//! walks may follow either copy, but cannot cross the gap. So when they are taken back to the first
//! map, they can be drawn there without crossing any earlier cut.

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Error};
use crate::cycles::{Surgery, copy_of};
use crate::map::{Map, twin};

pub(super) struct CutMap<'a> {
    budget: &'a Budget<'a>,
    /// The map as it was at the last [`Self::update`].
    pub map: Map,
    /// A half-edge of each hole: those of the first map, and then two for each cycle that was cut.
    pub holes: Vec<u32>,
    pub weights: Option<Vec<u32>>,
    /// For each edge, the one of the first map that it is a copy of.
    originals: Vec<u32>,
    /// The map with the cuts that have been made since then.
    surgery: Surgery,
}

impl<'a> CutMap<'a> {
    /// `holes` names each hole of the map once.
    pub fn new(
        budget: &'a Budget<'a>,
        map: &Map,
        holes: Vec<u32>,
        weights: Option<&[u32]>,
    ) -> Result<Self, Error> {
        let mut originals = budget.with_capacity(map.next.len() / 2)?;
        originals.extend(0..map.next.len() as u32 / 2);
        let weights = weights.map(|weights| budget.copied(weights)).transpose()?;
        let map = Map::new(budget, budget.copied(&map.next)?, budget.copied(&holes)?)?;
        Ok(Self { budget, surgery: Surgery::new(budget, &map)?, map, holes, weights, originals })
    }

    pub fn original(&self, step: u32) -> u32 {
        2 * self.originals[step as usize / 2] + step % 2
    }

    pub fn weight(&self, step: u32) -> u64 {
        self.weights.as_ref().map_or(1, |weights| weights[step as usize / 2].into())
    }

    /// Brings `self.map` up to date, in O(m). Between two updates, each component takes one cut.
    pub fn update(&mut self) -> Result<(), Error> {
        let (budget, taken) = (self.budget, self.budget.taken.get());
        let next = &self.surgery.next;
        let growth = (next.len() - self.map.next.len()) * 4 * size_of::<u32>();
        self.map = Map::new(budget, budget.copied(next)?, budget.copied(&self.holes)?)?;
        // The old map has just been freed.
        budget.taken.set(taken + growth);
        Ok(())
    }

    /// Cuts along a cycle that repeats no vertex. Each of the two new holes is named by a half-edge
    /// that leaves the cycle's first vertex. The first runs against the cycle, on its left, and the
    /// second along it, on its right.
    pub fn cut_cycle(&mut self, cycle: &[u32]) -> Result<(), Error> {
        self.add_copies(cycle)?;
        let right = self.surgery.cut(self.budget, cycle)?;
        Ok(self.budget.extend(&mut self.holes, &[twin(cycle[cycle.len() - 1]), right])?)
    }

    /// Cuts along a path that repeats no vertex, from a corner of one hole to a corner of another.
    /// That makes them one hole.
    pub fn cut_path(&mut self, corners: [u32; 2], path: &[u32]) -> Result<(), Error> {
        self.add_copies(path)?;
        Ok(self.surgery.cut_between(self.budget, corners, path)?)
    }

    /// Prepares for the new edges of a cut along a path.
    fn add_copies(&mut self, path: &[u32]) -> Result<(), Error> {
        let (budget, first) = (self.budget, self.surgery.next.len() as u32);
        Map::check_size(first as usize + 2 * path.len())?;
        let mut moved = budget.with_capacity(path.len())?;
        for (at, &step) in path.iter().enumerate() {
            for values in self.weights.iter_mut().chain([&mut self.originals]) {
                let value = values[step as usize / 2];
                budget.push(values, value)?;
            }
            moved.push((twin(step), twin(copy_of(first, path, at))));
        }
        // A hole must not be named by a half-edge that goes to the gap.
        budget.sort(&mut moved)?;
        for hole in &mut self.holes {
            *hole = moved.binary_search_by_key(hole, |pair| pair.0).map_or(*hole, |at| moved[at].1);
        }
        budget.free(moved);
        Ok(budget.tick(self.holes.len())?)
    }
}
