//! Shortest paths through a graph of [`Portals`], by dynamic programming.
//!
//! The portals are taken in their order, and each point of each gets a **label**: the cost of the
//! cheapest path that ends there. The labels of one portal come from one Dijkstra search of the
//! polygon before it, whose sources are the labelled points of its predecessors. Labels are dropped
//! as soon as no later portal needs them.
//!
//! To trace a path back, a point must remember where its path came from. If there are too many
//! points for that, the portals are divided into blocks, and only those through which a path can
//! enter a block are **recorded**. The missing stretches are then found by sweeping each again,
//! between two points that are now known, as in Hirschberg's method (1975). So the memory is linear
//! in the sizes of the map and of the graph.

use alloc::vec::Vec;
use core::{mem, ops::Range};

use super::boundary::{Boundary, Interval};
use super::effort::Halt;
use super::portals::{Portal, Portals};
use crate::base::{
    NONE,
    budget::Budget,
    dijkstra::{self, Dijkstra},
    error::Stop,
    quicksort::Quicksort,
};

/// How many points a sweep may record for each half-edge of the map, and for each portal. The unit
/// tests allow none, so that even their small maps are swept in blocks.
const RECORDS: [usize; 2] = if cfg!(test) { [0, 0] } else { [8, 16] };

/// What a path costs. The penalty only decides between equal lengths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cost {
    pub length: u64,
    pub penalty: i128,
}

impl Cost {
    pub const ZERO: Self = Self { length: 0, penalty: 0 };
    pub const UNREACHED: Self = Self { length: u64::MAX, penalty: 0 };

    #[inline]
    pub fn is_reached(self) -> bool {
        self.length < u64::MAX
    }
}

/// The cheapest path to a point.
#[derive(Clone, Copy)]
pub(super) struct Label {
    pub cost: Cost,
    /// The last recorded point on it, as an index into [`Sweep::parents`].
    record: u32,
    /// The point at which it starts, counted through the first portals.
    pub origin: u32,
}

impl Label {
    const UNREACHED: Self = Self { cost: Cost::UNREACHED, record: NONE, origin: NONE };

    #[inline]
    fn farther(mut self, by: u64) -> Self {
        self.cost.length = self.cost.length.saturating_add(by);
        self
    }

    #[inline]
    fn improve(&mut self, other: Self) {
        if other.cost < self.cost {
            *self = other;
        }
    }
}

/// Where a path passes a portal.
#[derive(Clone, Copy)]
pub(super) struct Passage {
    pub portal: usize,
    /// The point, counted as in the polygon before the portal.
    pub index: usize,
    /// The path may go on through portals that were not recorded. They come before this one.
    block_end: usize,
}

/// A portal whose points are recorded.
#[derive(Clone, Copy)]
struct Recorded {
    portal: u32,
    /// The index of its first point in [`Sweep::parents`].
    first: u32,
    block_end: u32,
}

/// Scratch memory for sweeping.
#[derive(Default)]
pub(super) struct Sweep {
    /// Each portal that is still needed has its labels in one of the rows. The others have [`NONE`].
    row_of: Vec<u32>,
    rows: Vec<Vec<Label>>,
    free_rows: Vec<u32>,
    /// For each portal, the last one that needs its labels.
    last_use: Vec<u32>,
    /// The labels of the portal at hand, and those of all the last portals.
    labels: Vec<Label>,
    results: Vec<Label>,
    recorded: Vec<Recorded>,
    /// For each recorded point, the one before it on its path, or [`NONE`].
    parents: Vec<u32>,
    /// The sources of the search of one polygon, each with its node.
    sources: Vec<(Label, u32)>,
    /// A cost is a length, with the rank of its source by penalty in the low 32 bits.
    search: Dijkstra<u128>,
    is_target: Vec<bool>,
    /// The passages that [`Self::complete`] has yet to look at, last first.
    pending: Vec<Passage>,
}

impl Sweep {
    /// Starts paths at the points of the first portals, with these costs, and returns the labels of
    /// the points of the last portals. A path that is longer than `bound` counts as none.
    pub fn run(
        &mut self,
        boundary: &mut Boundary<'_>,
        graph: &Portals,
        costs: impl Fn(usize) -> Cost,
        bound: u64,
    ) -> Result<&[Label], Halt> {
        let (budget, count) = (boundary.context.budget, graph.portals.len());
        budget.resize(&mut self.is_target, boundary.interior.nodes())?;
        budget.resize(&mut self.last_use, count)?;
        budget.fill(&mut self.row_of, count, NONE)?;
        budget.reset(&mut self.free_rows, self.rows.len())?;
        self.free_rows.extend(0..self.rows.len() as u32);
        let last = count - graph.starts;
        self.sweep(
            boundary,
            graph,
            [0..graph.starts, graph.starts..last, last..count],
            &costs,
            bound,
        )?;
        Ok(&self.results)
    }

    /// Sets `passages` to the recorded ones of the path to one of the points that [`Self::run`] has
    /// returned, last first.
    pub fn trace(
        &self,
        budget: &Budget,
        point: usize,
        passages: &mut Vec<Passage>,
    ) -> Result<(), Stop> {
        passages.clear();
        self.trace_back(budget, self.results[point].record, passages)
    }

    /// Turns the result of [`Self::trace`] into all passages of a path of that cost, first to last.
    pub fn complete(
        &mut self,
        boundary: &mut Boundary<'_>,
        graph: &Portals,
        length: u64,
        passages: &mut Vec<Passage>,
    ) -> Result<(), Halt> {
        let budget = boundary.context.budget;
        let mut pending = mem::replace(passages, mem::take(&mut self.pending));
        passages.clear();
        while let Some(from) = pending.pop() {
            let to = pending.last().copied().unwrap_or(from);
            let between = from.portal + 1..from.block_end.min(to.portal);
            if between.is_empty() {
                budget.push(passages, from)?;
                continue;
            }
            let [first, last] = [from, to].map(|end| end.portal..end.portal + 1);
            let costs = |point| if point == from.index { Cost::ZERO } else { Cost::UNREACHED };
            self.sweep(boundary, graph, [first, between, last], &costs, length)?;
            let before = self.parents[self.results[to.index].record as usize];
            self.trace_back(budget, before, &mut pending)?;
        }
        self.pending = pending;
        Ok(())
    }

    fn trace_back(
        &self,
        budget: &Budget,
        mut record: u32,
        passages: &mut Vec<Passage>,
    ) -> Result<(), Stop> {
        for &Recorded { portal, first, block_end } in self.recorded.iter().rev() {
            if record != NONE && first <= record {
                let [portal, index, block_end] =
                    [portal, record - first, block_end].map(|it| it as usize);
                budget.push(passages, Passage { portal, index, block_end })?;
                record = self.parents[record as usize];
            }
        }
        budget.tick(self.recorded.len())
    }

    /// Labels three ranges of portals, as if there were no others.
    fn sweep(
        &mut self,
        boundary: &mut Boundary<'_>,
        graph: &Portals,
        [first, inner, last]: [Range<usize>; 3],
        costs: &dyn Fn(usize) -> Cost,
        bound: u64,
    ) -> Result<(), Halt> {
        let (effort, budget, bound) =
            (boundary.effort, boundary.context.budget, bound.min(u64::MAX - 1));
        let later = inner.clone().chain(last.clone());
        for portal in first.clone().chain(later.clone()) {
            let mut used = |earlier: u32| self.last_use[earlier as usize] = portal as u32;
            used(portal as u32);
            graph.predecessors(portal).iter().copied().for_each(used);
            budget.tick(1)?;
        }
        self.results.clear();
        self.recorded.clear();
        self.parents.clear();

        for portal in first {
            let (start, len) = (self.parents.len(), graph.portals[portal].len());
            budget.reset(&mut self.labels, len)?;
            let label = |point| Label { cost: costs(point), record: NONE, origin: point as u32 };
            self.labels.extend((start..start + len).map(label));
            self.record(budget, portal, 0)?;
            self.keep(budget, portal)?;
        }
        let block = block_size(boundary, graph, inner.clone());
        for portal in later {
            effort.pay(last.end - portal);
            self.label(boundary, graph, portal, bound)?;
            let predecessors = graph.predecessors(portal);
            if last.contains(&portal) {
                self.record(budget, portal, 0)?;
                budget.extend(&mut self.results, &self.labels)?;
            } else {
                let start = portal - (portal - inner.start) % block;
                if predecessors.iter().any(|&earlier| (earlier as usize) < start) {
                    self.record(budget, portal, inner.end.min(start + block))?;
                }
                self.keep(budget, portal)?;
            }
            for &earlier in predecessors {
                if self.last_use[earlier as usize] as usize == portal
                    && let row = mem::replace(&mut self.row_of[earlier as usize], NONE)
                    && row != NONE
                {
                    budget.push(&mut self.free_rows, row)?;
                }
            }
        }
        Ok(())
    }

    /// Records the points of the portal at hand.
    fn record(&mut self, budget: &Budget, portal: usize, block_end: usize) -> Result<(), Stop> {
        let first = self.parents.len();
        if first + self.labels.len() >= NONE as usize {
            return Err(Stop::OutOfMemory);
        }
        let [portal, first, block_end] = [portal, first, block_end].map(|it| it as u32);
        budget.push(&mut self.recorded, Recorded { portal, first, block_end })?;
        budget.reserve(&mut self.parents, self.labels.len())?;
        let labels = self.labels.iter_mut().zip(first..);
        self.parents.extend(labels.map(|(label, record)| mem::replace(&mut label.record, record)));
        Ok(())
    }

    /// Moves the labels of the portal at hand to a row, if a later portal needs them.
    fn keep(&mut self, budget: &Budget, portal: usize) -> Result<(), Stop> {
        if self.last_use[portal] as usize > portal {
            let row = self.free_rows.pop().unwrap_or(self.rows.len() as u32);
            if row as usize == self.rows.len() {
                budget.push(&mut self.rows, Vec::new())?;
            }
            mem::swap(&mut self.rows[row as usize], &mut self.labels);
            self.row_of[portal] = row;
        }
        Ok(())
    }

    /// Sets `self.labels` to those of a portal.
    fn label(
        &mut self,
        boundary: &mut Boundary<'_>,
        graph: &Portals,
        index: usize,
        bound: u64,
    ) -> Result<(), Halt> {
        let Self { row_of, rows, labels, sources, search, is_target, .. } = self;
        let (effort, schema, portal) = (boundary.effort, boundary.schema, &graph.portals[index]);
        let predecessors = graph.predecessors(index).iter().filter_map(|&earlier| {
            let row = rows.get(row_of[earlier as usize] as usize)?;
            Some((&graph.portals[earlier as usize], &row[..]))
        });
        sources.clear();
        for (earlier, row) in predecessors.clone() {
            effort.budget.reserve(sources, row.len())?;
            for (index, point) in boundary.list(earlier.far_side(schema))?.iter().enumerate() {
                let label = row[earlier.across(index)].farther(point.depth);
                match sources.last_mut() {
                    _ if label.cost.length > bound => {}
                    Some((best, node)) if *node == point.node => best.improve(label),
                    _ => sources.push((label, point.node)),
                }
            }
            effort.spend(row.len() + portal.len() + 8)?;
        }
        sources.quicksort_by_key(|(label, _)| (label.cost.penalty, label.record));
        boundary.list(portal.interval)?;
        search_interior(boundary, portal.interval, sources, bound, search, is_target)?;

        effort.budget.reset(labels, portal.len())?;
        labels.extend(boundary.listed(portal.interval).iter().map(|point| {
            let cost = search.label(point.node).cost;
            let Ok(length) = u64::try_from(cost >> 32) else { return Label::UNREACHED };
            let source = sources[cost as u32 as usize].0;
            Label { cost: Cost { length, ..source.cost }, ..source }.farther(point.depth)
        }));
        for (earlier, row) in predecessors {
            cross_spurs(boundary, (earlier, row), (portal, labels));
        }
        for (index, label) in labels.iter_mut().enumerate() {
            label.cost.penalty += portal.penalty(index);
            if label.cost.length > bound {
                *label = Label::UNREACHED;
            }
        }
        Ok(())
    }
}

/// How many of these portals make a block: one if all their points can be recorded, and at most
/// half of them.
fn block_size(boundary: &Boundary<'_>, graph: &Portals, portals: Range<usize>) -> usize {
    let points: u64 = graph.portals[portals.clone()].iter().map(|it| it.len() as u64).sum();
    let sizes = [boundary.context.map.next.len(), graph.portals.len()];
    let allowed: u64 =
        sizes.iter().zip(RECORDS).map(|(&size, each)| size as u64 * each as u64).sum();
    points.div_ceil(allowed.max(1)).min(portals.len() as u64 / 2).max(1) as usize
}

/// Searches the polygon from the sources, until it has settled the nodes of an interval that has
/// just been listed, or has passed the bound. `is_target` is all false, before and after.
fn search_interior(
    boundary: &Boundary<'_>,
    targets: Interval,
    sources: &[(Label, u32)],
    bound: u64,
    search: &mut Dijkstra<u128>,
    is_target: &mut [bool],
) -> Result<(), Halt> {
    let (Boundary { effort, interior, .. }, budget) = (boundary, boundary.context.budget);
    search.reset(budget, interior.nodes())?;
    for (rank, (label, node)) in (0..).zip(sources) {
        let cost = u128::from(label.cost.length) << 32 | rank;
        search.offer(budget, *node, dijkstra::Label::source(cost))?;
    }
    let (points, mut missing) = (boundary.listed(targets), 0);
    for point in points {
        missing += usize::from(!mem::replace(&mut is_target[point.node as usize], true));
    }
    while let Some((node, cost)) = search.settle().filter(|next| next.1 >> 32 <= bound.into()) {
        missing -= usize::from(is_target[node as usize]);
        if missing == 0 {
            break;
        }
        let links = interior.links(node);
        for link in links {
            let cost = cost + (u128::from(link.weight) << 32);
            search.offer(budget, link.head, dijkstra::Label::source(cost))?;
        }
        effort.spend(links.len())?;
    }
    points.iter().for_each(|point| is_target[point.node as usize] = false);
    Ok(())
}

/// Improves the labels of `portal`, which has just been listed, by the paths from an earlier portal
/// that stay on a spur.
///
/// A path that enters the polygon on a spur can leave it by the spur's other side: it only goes up
/// or down the spur. The search of the interior does not find such paths.
fn cross_spurs(
    boundary: &Boundary<'_>,
    (earlier, row): (&Portal, &[Label]),
    (portal, labels): (&Portal, &mut [Label]),
) {
    let (schema, points) = (boundary.schema, boundary.listed(portal.interval));
    let [Interval::Side(entry), Interval::Side(side)] = [earlier.far_side(schema), portal.interval]
    else {
        return;
    };
    for (end, neighbour) in [schema.before(side), schema.after(side)].into_iter().enumerate() {
        let height = if neighbour == entry { boundary.spurs(side)[end] as usize } else { 0 };
        for upward in [true, false] {
            let (mut best, mut last_depth) = (Label::UNREACHED, 0);
            for level in (0..height).map(|level| if upward { level } else { height - 1 - level }) {
                let (here, there) = match end {
                    0 => (level, level),
                    _ => (labels.len() - 1 - level, row.len() - 1 - level),
                };
                best = best.farther(points[here].depth.abs_diff(last_depth));
                best.improve(row[there]);
                labels[here].improve(best);
                last_depth = points[here].depth;
            }
        }
    }
}
