//! Pants decompositions and symplectic bases, by greedy cuts.
//!
//! Both start by cutting along a shortest non-separating cycle, again and again, until each component
//! is planar. Those g cycles are disjoint, and each leaves two holes.
//!
//! - For a symplectic basis they are the a_i. A shortest path between the two holes of a_i closes up
//!   into b_i. It is cut too, so that no later path crosses it.
//! - For pants, the two holes that are cheapest to go round together are joined by a cut along a
//!   shortest path. The rim of the joined hole is the next curve: with the two old rims, it bounds a
//!   pair of pants. This goes on until three holes are left.
//!
//! The walks only fix the classes of the curves, which the caller then shortens.

use alloc::vec::Vec;

use super::cut_map::CutMap;
use crate::base::{
    NONE,
    budget::Budget,
    dijkstra::{Dijkstra, Label},
    error::{Error, Stop},
    lists::Lists,
};
use crate::cycles::shortest_non_separating_cycles;
use crate::map::{Map, twin};
use crate::model::Model;

/// A path between two holes, and the length of a walk round both holes and the path.
#[derive(Clone, Copy)]
struct Bridge {
    perimeter: u64,
    /// The holes, as indices into [`CutMap::holes`].
    holes: [u32; 2],
    /// The search reached the first vertex from the first hole. If `step` is [`NONE`], that vertex is on
    /// the second hole. Otherwise the step leads on to a vertex that was reached from the second hole.
    vertex: u32,
    step: u32,
}

/// A surface whose handles have been cut.
pub(crate) struct Planar<'a> {
    budget: &'a Budget<'a>,
    map: &'a Map,
    model: &'a Model,
    cut_map: CutMap<'a>,
    /// The cycles that were cut, as walks of the first map.
    cycles: Lists<u32>,
    /// A cost is twice the length of a path, plus that of the rim that it starts on.
    search: Dijkstra<u64>,
    /// For each vertex that the search has settled, the hole that its path starts on.
    sources: Vec<u32>,
    path: Vec<u32>,
}

impl<'a> Planar<'a> {
    /// It takes one search for a shortest cycle for each handle.
    #[inline(never)]
    pub fn new(
        budget: &'a Budget<'a>,
        map: &'a Map,
        model: &'a Model,
        weights: Option<&[u32]>,
    ) -> Result<Self, Error> {
        let mut holes = budget.copied(&model.cut.rim_firsts)?;
        holes.retain(|&side| map.in_hole.contains(side));
        let (mut cut_map, mut cycles) =
            (CutMap::new(budget, map, holes, weights)?, Lists::default());
        for _ in 0..model.cut.components.iter().map(|it| it.genus).max().unwrap_or(0) {
            let (taken, weights) = (budget.taken.get(), cut_map.weights.as_deref());
            let found = shortest_non_separating_cycles(budget, &cut_map.map, weights, u64::MAX)?;
            // The search has freed its memory.
            budget.taken.set(taken);
            for cycle in found.iter().flat_map(Lists::iter).filter(|cycle| !cycle.is_empty()) {
                budget.extend_mapped(&mut cycles.items, cycle, |step| cut_map.original(step))?;
                cycles.close(budget)?;
                cut_map.cut_cycle(cycle)?;
            }
            cut_map.update()?;
        }
        let (search, sources, path) = Default::default();
        Ok(Self { budget, map, model, cut_map, cycles, search, sources, path })
    }

    /// The walks a_1, b_1, a_2, b_2, …, where b_i crosses a_i from its right to its left.
    #[inline(never)]
    pub fn symplectic_basis(mut self) -> Result<Lists<u32>, Error> {
        let (budget, cycles, mut basis) =
            (self.budget, core::mem::take(&mut self.cycles), Lists::default());
        let first = self.cut_map.holes.len() - 2 * cycles.len();
        for (left, cycle) in (first as u32..).step_by(2).zip(cycles.iter()) {
            let bridges = self.bridges(&[left, left + 1])?;
            let Some(&bridge) = bridges.iter().flatten().next() else { continue };
            budget.free(bridges);
            let mut corners = self.read_path(bridge)?;
            if bridge.holes[0] != left {
                corners.reverse();
                self.path.reverse();
                self.path.iter_mut().for_each(|step| *step = twin(*step));
            }

            // The path leaves the cycle on its left and comes back on its right, perhaps elsewhere.
            let cut_map = &mut self.cut_map;
            let [from, to] = [0, 1].map(|end| {
                let mut rim = cut_map.map.face(cut_map.holes[left as usize + end]);
                rim.position(|side| side == corners[end]).unwrap_or(0)
            });
            let gap = (2 * cycle.len() - from - to) % cycle.len();
            let rim = || cut_map.map.face(corners[1]).map(|side| cut_map.weight(side));
            let is_forward = 2 * rim().take(gap).sum::<u64>() <= rim().sum();
            basis.push(budget, cycle)?;
            budget.extend_mapped(&mut basis.items, &self.path, |step| cut_map.original(step))?;
            for taken in 0..if is_forward { gap } else { cycle.len() - gap } {
                let step = match is_forward {
                    true => cycle[(to + taken) % cycle.len()],
                    false => twin(cycle[(to + cycle.len() - 1 - taken) % cycle.len()]),
                };
                budget.push(&mut basis.items, step)?;
            }
            basis.close(budget)?;
            cut_map.cut_path(corners, &self.path)?;
            cut_map.update()?;
        }
        Ok(basis)
    }

    /// Disjoint simple curves of distinct essential classes, as many as there can be.
    #[inline(never)]
    pub fn pants(mut self) -> Result<Lists<u32>, Error> {
        let (budget, mut curves) = (self.budget, core::mem::take(&mut self.cycles));
        let mut holes_left = budget.with_capacity(self.model.cut.components.len())?;
        holes_left.extend(self.model.cut.components.iter().map(|it| it.holes + 2 * it.genus));
        let mut holes = budget.with_capacity(self.cut_map.holes.len())?;
        holes.extend(0..self.cut_map.holes.len() as u32);
        loop {
            holes.retain(|&hole| holes_left[self.component(self.cut_map.holes[hole as usize])] > 3);
            if holes.is_empty() {
                return Ok(curves);
            }
            let bridges = self.bridges(&holes)?;
            for &bridge in bridges.iter().flatten() {
                let corners = self.read_path(bridge)?;
                holes_left[self.component(corners[0])] -= 1;
                holes.retain(|&hole| hole != bridge.holes[1]);
                self.cut_map.cut_path(corners, &self.path)?;
                budget.tick(holes.len())?;
            }
            self.cut_map.update()?;
            for bridge in bridges.iter().flatten() {
                let cut_map = &self.cut_map;
                for side in cut_map.map.face(cut_map.holes[bridge.holes[0] as usize]) {
                    budget.push(&mut curves.items, cut_map.original(side))?;
                    budget.tick(1)?;
                }
                curves.close(budget)?;
            }
            budget.free(bridges);
        }
    }

    /// The component of a half-edge of the cut map. No cut parts a component.
    fn component(&self, side: u32) -> usize {
        self.model.cut.component_of(self.map, self.cut_map.original(side))
    }

    /// For each component, the bridge of the least perimeter between two of these holes.
    ///
    /// One search grows from all of them. The best bridge is among the places where the paths from two
    /// holes meet, as the closest pair of some points is among the neighbours of their Voronoi diagram.
    fn bridges(&mut self, holes: &[u32]) -> Result<Vec<Option<Bridge>>, Stop> {
        let Self { budget, map: first_map, model, cut_map, search, sources, .. } = self;
        let (budget, map) = (*budget, &cut_map.map);
        let component = |side: u32| model.cut.component_of(first_map, cut_map.original(side));
        let mut best: Vec<Option<Bridge>> = budget.filled(model.cut.components.len(), None)?;
        let offer = |best: &mut Option<Bridge>, bridge: Bridge| {
            let is_better = best.is_none_or(|best| bridge.perimeter < best.perimeter);
            if is_better && bridge.holes[0] != bridge.holes[1] {
                *best = Some(bridge);
            }
        };
        let rim = |hole: u32| map.face(cut_map.holes[hole as usize]);
        let rim_length = |hole: u32| rim(hole).map(|side| cut_map.weight(side)).sum::<u64>();

        search.reset(budget, map.leaving.len())?;
        budget.fill(sources, map.leaving.len(), NONE)?;
        for &hole in holes {
            let label = Label { cost: rim_length(hole), parent: NONE, step: hole };
            rim(hole).try_for_each(|side| {
                search.offer(budget, map.tail(side).0, label).and(budget.tick(1))
            })?;
        }
        while let Some((vertex, cost)) = search.settle() {
            let (label, leaving) = (search.label(vertex), map.leaving[vertex as usize]);
            let source = sources.get(label.parent as usize).copied().unwrap_or(label.step);
            sources[vertex as usize] = source;
            let best = &mut best[component(leaving)];
            // A bridge that is found from here on is at least twice this cost.
            if best.is_some_and(|best| best.perimeter / 2 < cost) {
                continue;
            }
            for step in map.fan(leaving) {
                let (head, cost) = (map.head(step).0, cost + 2 * cut_map.weight(step));
                match sources[head as usize] {
                    NONE => _ = search.offer(budget, head, Label { cost, parent: vertex, step })?,
                    other => {
                        let perimeter = cost + search.label(head).cost;
                        offer(best, Bridge { perimeter, holes: [source, other], vertex, step });
                    }
                }
                budget.tick(1)?;
            }
        }
        // A hole with a long rim may have lost its own vertices to another.
        for &hole in holes {
            let length = rim_length(hole);
            for side in rim(hole) {
                let vertex = map.tail(side).0;
                let (perimeter, source) =
                    (search.label(vertex).cost + length, sources[vertex as usize]);
                offer(
                    &mut best[component(side)],
                    Bridge { perimeter, holes: [source, hole], vertex, step: NONE },
                );
            }
        }
        Ok(best)
    }

    /// Sets `self.path` to that of a bridge, and returns the corners of the holes at its ends.
    fn read_path(&mut self, Bridge { holes, vertex, step, .. }: Bridge) -> Result<[u32; 2], Stop> {
        let Self { budget, cut_map, search, path, .. } = self;
        let map = &cut_map.map;
        path.clear();
        search.way_back(vertex).try_for_each(|label| budget.push(path, label.step))?;
        path.reverse();
        if step != NONE {
            budget.push(path, step)?;
            search
                .way_back(map.head(step).0)
                .try_for_each(|label| budget.push(path, twin(label.step)))?;
        }
        budget.tick(path.len())?;
        let ends = match (path.first(), path.last()) {
            (Some(&first), Some(&last)) => [map.tail(first).0, map.head(last).0],
            _ => [vertex; 2],
        };
        Ok([0, 1].map(|end| {
            let hole = cut_map.holes[holes[end] as usize];
            map.face(hole).find(|&side| map.tail(side).0 == ends[end]).unwrap_or(hole)
        }))
    }
}
