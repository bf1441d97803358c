//! The paths within one copy of the polygon, from one portal to the next.
//!
//! Ties between shortest paths are broken consistently: between two nodes one path is cheaper than
//! all others, whichever end one starts at, and every part of it is the cheapest too. So two such
//! paths meet in at most one stretch, and need cross only if their ends interleave. To that end
//! paths are compared first by length, and then by the sum of a small pseudo-random weight for each
//! edge. If they still tie, the links that only one of them has are compared by their numbers, and
//! the path with the greatest loses.

use alloc::vec::Vec;

use super::boundary::{Boundary, Point};
use super::effort::Halt;
use super::portals::Portals;
use super::sweep::Passage;
use crate::base::{
    NONE,
    budget::Budget,
    dijkstra::{Dijkstra, Label},
    error::Stop,
    lists::Lists,
    table::Table,
};

use crate::map::twin;
use crate::shorten::metric::noise;

/// Scratch memory for finding subpaths, and those that were found.
#[derive(Default)]
pub(super) struct Subpaths {
    /// Pairs of nodes, the lesser one first.
    ends: Table,
    /// The steps from the greater node of each pair to the lesser.
    paths: Lists<u32>,
    search: Dijkstra<u128>,
    spur: Vec<u32>,
}

impl Subpaths {
    /// Appends the steps through these passages to the open walk, and cancels spurs.
    pub fn append(
        &mut self,
        boundary: &mut Boundary<'_>,
        graph: &Portals,
        passages: &[Passage],
        walks: &mut Lists<u32>,
    ) -> Result<(), Halt> {
        let (effort, schema) = (boundary.effort, boundary.schema);
        let mut take = |steps: &[u32], forward: bool| {
            let mut step = |step: u32| walks.step(effort.budget, step, twin(step));
            match forward {
                true => steps.iter().try_for_each(|&forth| step(forth)),
                false => steps.iter().rev().try_for_each(|&back| step(twin(back))),
            }?;
            effort.spend(steps.len() + 1)
        };
        for pair in passages.windows(2) {
            let [first, last] = [0, 1].map(|end| &graph.portals[pair[end].portal]);
            let from = boundary.list(first.far_side(schema))?[first.across(pair[0].index)];
            let to = boundary.list(last.interval)?[pair[1].index];
            take(self.descent(boundary, from)?, false)?;
            if from.node != to.node {
                let ends = [from.node.min(to.node), from.node.max(to.node)];
                take(self.path(boundary, ends)?, from.node > to.node)?;
            }
            take(self.descent(boundary, to)?, true)?;
        }
        Ok(())
    }

    /// The steps from the node of a point down its spur to the point.
    fn descent(&mut self, boundary: &Boundary<'_>, point: Point) -> Result<&[u32], Halt> {
        self.spur.clear();
        let mut vertex = boundary.interior.vertex_of[point.node as usize];
        while vertex != point.vertex {
            let down = twin(boundary.schema.arrival[vertex.index()]);
            boundary.effort.budget.push(&mut self.spur, down)?;
            vertex = boundary.schema.head(down).unwrap_or(point.vertex);
        }
        Ok(&self.spur)
    }

    /// The cheapest path from the second node to the first.
    fn path(&mut self, boundary: &Boundary<'_>, ends: [u32; 2]) -> Result<&[u32], Halt> {
        let (Boundary { effort, interior, .. }, budget) = (boundary, boundary.effort.budget);
        if self.paths.len() == 0 {
            self.ends.reset(budget, 0)?;
        }
        let number = self.ends.number(budget, ends)? as usize;
        if number < self.paths.len() {
            return Ok(self.paths.list(number));
        }
        let search = &mut self.search;
        search.reset(budget, interior.nodes())?;
        search.offer(budget, ends[0], Label::source(0))?;
        while let Some((parent, cost)) = search.settle().filter(|next| next.0 != ends[1]) {
            let links = interior.links(parent);
            for link in links {
                let tiny = u128::from(noise(link.step)) + (1 << 32);
                let cost = cost + (u128::from(link.weight) << 64) + tiny;
                relax(budget, search, link.head, Label { cost, parent, step: link.step })?;
            }
            effort.spend(links.len())?;
        }
        let mut steps = search.way_back(ends[1]).map(|label| twin(label.step));
        steps.try_for_each(|step| budget.push(&mut self.paths.items, step))?;
        self.paths.close(budget)?;
        Ok(self.paths.list(number))
    }
}

/// Gives a node a label if that is cheaper than its own, or wins a tie with it.
#[inline]
fn relax(
    budget: &Budget,
    search: &mut Dijkstra<u128>,
    node: u32,
    label: Label<u128>,
) -> Result<(), Stop> {
    if !search.offer(budget, node, label)?
        && search.label(node).cost == label.cost
        && wins_tie(search, node, label)
    {
        search.reroute(node, label);
    }
    Ok(())
}

/// Whether a new way to a node beats the one that it has, at the same cost. Back to where they part,
/// the way that has the greatest link loses. A link is named by its nodes and its edge.
#[cold]
fn wins_tie(search: &Dijkstra<u128>, node: u32, new: Label<u128>) -> bool {
    let mut ways = [(node, new), (node, search.label(node))];
    let mut greatest = [None; 2];
    loop {
        let later = usize::from(ways[1].1.cost > ways[0].1.cost);
        let (head, Label { parent, step, .. }) = ways[later];
        debug_assert_ne!(parent, NONE);
        greatest[later] = greatest[later].max(Some((head.max(parent), head.min(parent), step / 2)));
        ways[later] = (parent, search.label(parent));
        if ways[0].0 == ways[1].0 {
            return greatest[0] < greatest[1];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::common::Random;

    /// With no tiny amounts, nearly all paths on a grid are tied, and the last rule decides alone.
    #[test]
    fn tied_paths_are_the_same_from_either_end() {
        let (names, budget) = (Random(1).permutation(36), &Budget::default());
        let path = |from: u32, to: u32| {
            let mut search = Dijkstra::default();
            search.reset(budget, names.len()).unwrap();
            search.offer(budget, from, Label::source(0)).unwrap();
            while let Some((parent, cost)) = search.settle() {
                let at = names.iter().position(|&name| name == parent).unwrap();
                let beside =
                    |to: &usize| (to % 6).abs_diff(at % 6) + (to / 6).abs_diff(at / 6) == 1;
                for head in (0..36).filter(beside).map(|to| names[to]) {
                    relax(budget, &mut search, head, Label { cost: cost + 1, parent, step: 0 })
                        .unwrap();
                }
            }
            [to].into_iter()
                .chain(search.way_back(to).map(|label| label.parent))
                .collect::<Vec<_>>()
        };
        for (from, to) in (0..36).flat_map(|from| (0..from).map(move |to| (from, to))) {
            assert!(path(from, to).iter().eq(path(to, from).iter().rev()), "{from} to {to}");
        }
    }
}
