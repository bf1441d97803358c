//! A map that is cut open, along one cycle or path after another.
//!
//! A cut doubles each of its edges, and the gap between the two copies becomes part of a hole. Later
//! walks may follow either copy, but cannot cross the gap. So when they are taken back to the first
//! map, they can be drawn there without crossing any earlier cut.
//!
//! ```text
//!                        ·───── h ─────▶·     The half-edge h keeps its left face. In the face
//!   ·───── h ─────▶·           hole           on its right, the twin of h is replaced by that
//!                        ·──── copy ───▶·     of the copy.
//! ```

use alloc::vec::Vec;

use crate::base::{
    budget::Budget,
    error::{Error, Stop},
};
use crate::map::{Map, twin};

pub(super) struct CutMap<'a> {
    budget: &'a Budget<'a>,
    /// The map as it was at the last [`Self::update`].
    pub map: Map,
    /// A half-edge of each hole: those of the first map, and then two for each cycle that was cut.
    pub holes: Vec<u32>,
    pub weights: Option<Vec<u32>>,
    /// For each half-edge, the one of the first map that it is a copy of.
    originals: Vec<u32>,
    /// The faces, with the cuts that have been made since then.
    next: Vec<u32>,
    previous: Vec<u32>,
}

impl<'a> CutMap<'a> {
    /// `holes` names each hole of the map once.
    pub fn new(
        budget: &'a Budget<'a>,
        map: &Map,
        holes: Vec<u32>,
        weights: Option<&[u32]>,
    ) -> Result<Self, Error> {
        let next = budget.copied(&map.next)?;
        let [mut originals, mut previous] = [budget.copied(&next)?, budget.copied(&next)?];
        for (side, &after) in (0..).zip(&next) {
            (originals[side as usize], previous[after as usize]) = (side, side);
            budget.tick(1)?;
        }
        let weights = weights.map(|weights| budget.copied(weights)).transpose()?;
        let map = Map::new(budget, budget.copied(&next)?, budget.copied(&holes)?)?;
        Ok(Self { budget, map, holes, weights, originals, next, previous })
    }

    pub fn original(&self, step: u32) -> u32 {
        self.originals[step as usize]
    }

    pub fn weight(&self, step: u32) -> u64 {
        self.weights.as_ref().map_or(1, |weights| weights[step as usize / 2].into())
    }

    /// Brings `self.map` up to date, in O(m). Between two updates, each component takes one cut.
    pub fn update(&mut self) -> Result<(), Error> {
        let (budget, taken) = (self.budget, self.budget.taken.get());
        let growth = (self.next.len() - self.map.next.len()) * 4 * size_of::<u32>();
        self.map = Map::new(budget, budget.copied(&self.next)?, budget.copied(&self.holes)?)?;
        // The old map has just been freed.
        budget.taken.set(taken + growth);
        Ok(())
    }

    /// Cuts along a cycle that repeats no vertex. Each of the two new holes is named by a half-edge
    /// that leaves the cycle's first vertex. The first runs against the cycle, on its left, and the
    /// second along it, on its right.
    pub fn cut_cycle(&mut self, cycle: &[u32]) -> Result<(), Error> {
        let [(left, left_end), (right, right_end)] = self.double(cycle)?;
        self.link(left_end, left);
        self.link(right_end, right);
        Ok(self.budget.extend(&mut self.holes, &[left, right])?)
    }

    /// Cuts along a path that repeats no vertex, from a corner of one hole to a corner of another.
    /// That makes them one hole.
    pub fn cut_path(&mut self, corners: [u32; 2], path: &[u32]) -> Result<(), Error> {
        let copy = self.next.len() as u32;
        let sides = if path.is_empty() { None } else { Some(self.double(path)?) };
        let moved = |corner: u32| {
            let place = path.iter().position(|&step| twin(step) == corner);
            place.map_or(corner, |place| twin(copy + 2 * place as u32))
        };
        let [first, last] = corners.map(moved);
        let [into_first, into_last] = [first, last].map(|corner| self.previous[corner as usize]);
        if let Some([(left, left_end), (right, right_end)]) = sides {
            self.link(into_first, right);
            self.link(right_end, last);
            self.link(into_last, left);
            self.link(left_end, first);
        } else {
            self.link(into_first, last);
            self.link(into_last, first);
        }
        Ok(())
    }

    /// Doubles the edges of a path. Returns the first and the last half-edge of the gap's left side,
    /// which runs backwards, and of its right side. They are yet to be linked to anything.
    fn double(&mut self, path: &[u32]) -> Result<[(u32, u32); 2], Error> {
        let (budget, first) = (self.budget, self.next.len() as u32);
        Map::check_size(self.next.len() + 2 * path.len())?;
        for &step in path {
            self.add_copy(step)?;
            let (old, new) = (twin(step), self.next.len() as u32 - 1);
            let [before, after] = [self.previous[old as usize], self.next[old as usize]]
                .map(|side| if side == old { new } else { side });
            self.link(before, new);
            self.link(new, after);
            budget.tick(1)?;
        }
        // A hole must not be named by a half-edge that has gone to the gap.
        let mut moved = budget.with_capacity(path.len())?;
        moved.extend(path.iter().map(|&step| twin(step)).zip((first + 1..).step_by(2)));
        budget.sort(&mut moved)?;
        for hole in &mut self.holes {
            *hole = moved.binary_search_by_key(hole, |pair| pair.0).map_or(*hole, |at| moved[at].1);
        }
        budget.free(moved);
        budget.tick(self.holes.len())?;

        for (copy, pair) in (first..).step_by(2).zip(path.windows(2)) {
            self.link(twin(pair[1]), twin(pair[0]));
            self.link(copy, copy + 2);
        }
        let last = self.next.len() as u32 - 2;
        Ok([(twin(path[path.len() - 1]), twin(path[0])), (first, last)])
    }

    fn add_copy(&mut self, step: u32) -> Result<(), Stop> {
        let (budget, original) = (self.budget, self.original(step));
        if let Some(weights) = &mut self.weights {
            let weight = weights[step as usize / 2];
            budget.push(weights, weight)?;
        }
        budget.extend(&mut self.originals, &[original, twin(original)])?;
        budget.extend(&mut self.next, &[0; 2])?;
        budget.extend(&mut self.previous, &[0; 2])
    }

    fn link(&mut self, side: u32, after: u32) {
        (self.next[side as usize], self.previous[after as usize]) = (after, side);
    }
}
