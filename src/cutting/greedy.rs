//! The first seams: the greedy system of Erickson and Whittlesey (2005), from many sources at once.
//!
//! A forest of shortest paths grows from the rims and the wanted vertices. Each other edge closes a
//! path from source to source. Faces are glued across those edges, longest path first, so long as
//! they stay discs. The edges that remain, with their paths, are the seams.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::seams::{Role, Seams};
use crate::base::{
    NONE,
    dijkstra::{Cost, Dijkstra, Label},
    error::Stop,
    partition::Partition,
};
use crate::map::{Vertex, twin};

impl Seams<'_> {
    pub fn lay_greedily(&mut self, search: &mut Dijkstra<u64>) -> Result<(), Stop> {
        let Self { budget, map, .. } = *self;
        let vertices = 0..map.leaving.len() as u32;
        self.restart(search)?;
        for vertex in vertices.clone().filter(|&vertex| self.touches(Vertex(vertex))) {
            search.offer(budget, vertex, Label::source(0))?;
        }
        self.grow_forest(search)?;
        // In a component that has no source, any vertex will do.
        for vertex in vertices.clone() {
            if search.label(vertex).cost == u64::UNREACHED {
                search.offer(budget, vertex, Label::source(0))?;
                self.grow_forest(search)?;
            }
        }

        let (mut discs, mut closing) = (Partition::new(budget, map.next.len())?, Vec::new());
        for (side, &after) in (0..).zip(&map.next) {
            discs.join(side, after);
            if side % 2 == 0 && self.role(side) == Role::Whole {
                let [from, to] = [side, twin(side)].map(|end| search.label(map.tail(end).0).cost);
                budget.push(&mut closing, (Reverse(from + self.weight(side) + to), side))?;
            }
            budget.tick(1)?;
        }
        budget.sort(&mut closing)?;
        for (_, side) in closing {
            if !discs.join(side, twin(side)) {
                self.toggle(side);
            }
            budget.tick(1)?;
        }
        vertices.map(Vertex).try_for_each(|vertex| self.prune(vertex))
    }

    /// Runs the search to its end, and makes a seam of each edge of its forest.
    fn grow_forest(&mut self, search: &mut Dijkstra<u64>) -> Result<(), Stop> {
        while let Some((vertex, cost)) = search.settle() {
            let Label { parent, step, .. } = search.label(vertex);
            if parent != NONE {
                self.toggle(step);
            }
            self.spread(search, vertex, cost)?;
        }
        Ok(())
    }

    /// Offers the search every neighbour of a vertex that it has settled.
    pub fn spread(&self, search: &mut Dijkstra<u64>, parent: u32, cost: u64) -> Result<(), Stop> {
        for step in self.map.fan(self.map.leaving[parent as usize]) {
            let label = Label { cost: cost + self.weight(step), parent, step };
            search.offer(self.budget, self.map.head(step).0, label)?;
            self.budget.tick(1)?;
        }
        Ok(())
    }
}
