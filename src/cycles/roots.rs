//! The shortest wanted cycle through any root, by branch and bound.
//!
//! One search from each root would take quadratic time where the cycles are long. But the roots lie
//! along paths, and contracting a path makes no loop longer. So one search from a whole path
//! often shows that none of its roots has a loop below the best length. If not, it narrows the
//! region in which such loops can run, and each half of the path is tried within that region.
//!
//! The roots have a fixed order, and the answer is the loop at the first root that has one of the
//! least length. A cycle that is found in any other way only lowers the bound, to one more than its
//! length. So neither the pruning nor the sharing of the paths among threads changes the answer.

use alloc::vec::Vec;
use core::{mem, ops::Range};

use super::search::{Graph, LoopSearch, Region};
use super::{scattered, strip_tail};
use crate::base::{budget::Budget, error::Stop, lists::Lists};
use crate::map::Map;

/// A path of at most so many roots is searched root by root.
const FEW: usize = 3;

/// Threads stop to share their bounds, and to poll, once each has looked at so many half-edges.
const ROUND: u64 = 1 << 20;

/// The search of a stretch of the roots.
#[derive(Default)]
struct Share {
    loops: LoopSearch,
    /// The paths that are left, last first, as ranges of roots with the regions of their loops.
    pending: Vec<(Range<usize>, Region)>,
    /// The last loop that was found at a root in its turn, and its length.
    best: Vec<u32>,
    length: u64,
}

pub(super) struct CycleSearch {
    /// The first is that of the calling thread, and holds the answer.
    shares: Vec<Share>,
    /// Paths along the cut graph, with a half-edge that leaves each root.
    paths: Lists<u32>,
    is_passed: Vec<bool>,
    /// How many half-edges it may look at in all. After that it skips the roots that are left.
    pub effort: u64,
}

impl CycleSearch {
    pub fn new(budget: &Budget, map: &Map) -> Result<Self, Stop> {
        let (shares, paths) = Default::default();
        let is_passed = budget.filled(map.next.len() / 2, false)?;
        let mut search = Self { shares, paths, is_passed, effort: u64::MAX };
        budget.at_least(&mut search.shares, 1)?;
        search.shares[0].loops.prepare(budget, map)?;
        search.restart(u64::MAX);
        Ok(search)
    }

    /// Forgets the best so far, and wants only cycles below a bound.
    pub fn restart(&mut self, bound: u64) {
        let share = &mut self.shares[0];
        share.best.clear();
        (share.length, share.loops.bound) = (u64::MAX, bound);
    }

    /// The best so far, or nothing.
    pub fn best(&self) -> &[u32] {
        &self.shares[0].best
    }

    /// Its length, or `u64::MAX`.
    pub fn length(&self) -> u64 {
        self.shares[0].length
    }

    pub fn has_given_up(&self) -> bool {
        self.shares[0].loops.work >= self.effort
    }

    /// Improves on the best so far with the wanted loops at the tail of `leaving`.
    pub fn search_at(
        &mut self,
        budget: &Budget,
        graph: Graph<'_>,
        leaving: u32,
    ) -> Result<(), Stop> {
        let Share { loops, best, length, .. } = &mut self.shares[0];
        if let Some(found) = loops.search_from(budget, graph, leaving, Region::ALL)? {
            mem::swap(best, &mut loops.best);
            (*length, loops.bound) = (found, found);
        }
        Ok(())
    }

    /// Lists the paths of roots in a component, and searches from the first root of each.
    ///
    /// Each path starts near a handle or a hole, and a short cycle that is found there makes all later
    /// searches small. It only counts as the best once [`Self::search`] has come upon it.
    pub fn sample(
        &mut self,
        budget: &Budget,
        graph: Graph<'_>,
        component: usize,
    ) -> Result<(), Stop> {
        self.start(budget, graph, component)?;
        self.end(budget, graph)
    }

    fn start(&mut self, budget: &Budget, graph: Graph<'_>, component: usize) -> Result<(), Stop> {
        let Self { shares, paths, is_passed, effort } = self;
        graph.cut_graph.paths(
            budget,
            graph.map,
            (component, graph.discs.is_some()),
            is_passed,
            paths,
        )?;
        for path in scattered(paths.len()) {
            if shares[0].loops.work < *effort {
                shares[0].finish(budget, graph, paths.list(path)[0], Region::ALL)?;
            }
        }
        Ok(())
    }

    /// Takes the finished roots back into the graph.
    fn end(&mut self, budget: &Budget, graph: Graph<'_>) -> Result<(), Stop> {
        for share in &mut self.shares {
            let roots = self.paths.items.iter().map(|&root| graph.map.tail(root));
            roots.for_each(|root| share.loops.set_finished(root, false));
        }
        budget.tick(self.paths.items.len())
    }

    /// Improves on the best so far with the wanted cycles of a component.
    pub fn search(
        &mut self,
        budget: &Budget,
        graph: Graph<'_>,
        component: usize,
    ) -> Result<(), Stop> {
        let before = self.shares[0].loops.work;
        self.start(budget, graph, component)?;
        let Self { shares, paths, effort, .. } = self;
        // Threads pay only if the searches are large. They would also spend the effort differently.
        let (work, roots) = ((shares[0].loops.work - before) as usize, paths.items.len());
        let is_large = *effort == u64::MAX && work >= graph.map.leaving.len() / 4;
        let parts = if is_large { budget.parts_for(work.saturating_mul(4)) } else { 1 };
        budget.at_least(shares, parts)?;
        let (shares, size) = (&mut shares[..parts], roots.div_ceil(parts));
        for (part, share) in shares.iter_mut().enumerate() {
            share.length = if part == 0 { share.length } else { u64::MAX };
            for path in paths.offsets().windows(2).rev() {
                let range = path[0].max(part * size)..path[1].min((part + 1) * size);
                budget.push(&mut share.pending, (range, Region::ALL))?;
            }
        }

        let mut bound = shares[0].loops.bound;
        shares.iter_mut().for_each(|share| share.loops.bound = bound);
        while shares.iter().any(|share| !share.pending.is_empty()) {
            let busy = shares.iter_mut().filter(|share| !share.pending.is_empty());
            budget.side_by_side(busy, |budget, share| {
                share.go_on(budget, graph, &paths.items, *effort)
            })?;
            // A tie with a later share is still wanted.
            bound = shares.iter().fold(bound, |bound, share| bound.min(share.loops.bound));
            shares
                .iter_mut()
                .for_each(|it| it.loops.bound = it.loops.bound.min(bound.saturating_add(1)));
        }
        let first = (0..parts).min_by_key(|&part| shares[part].length).unwrap_or(0);
        shares.swap(0, first);
        self.end(budget, graph)
    }
}

impl Share {
    /// Does one round of the work that is left.
    fn go_on(
        &mut self,
        budget: &Budget,
        graph: Graph<'_>,
        roots: &[u32],
        effort: u64,
    ) -> Result<(), Stop> {
        self.loops.prepare(budget, graph.map)?;
        let pause = self.loops.work + ROUND;
        while self.loops.work < pause
            && let Some((mut range, mut region)) = self.pending.pop()
        {
            let is_open = |at: &usize| self.loops.may_use(graph.map.tail(roots[*at]), region);
            budget.tick(1 + range.len())?;
            let Some(first) = range.clone().find(is_open).filter(|_| self.loops.work < effort)
            else {
                continue;
            };
            range = first..range.rfind(is_open).unwrap_or(first) + 1;
            let path = &roots[range.clone()];
            if path.len() <= FEW {
                path.iter().try_for_each(|&root| self.finish(budget, graph, root, region))?;
                continue;
            }
            // To contract a path that is much longer than the cycles would make too many loops short.
            if graph.length(path) / 2 <= self.loops.bound {
                region = self.narrow(budget, graph, path, region)?;
            }
            let middle = range.start.midpoint(range.end);
            budget.push(&mut self.pending, (middle..range.end, region))?;
            budget.push(&mut self.pending, (range.start..middle, region))?;
        }
        Ok(())
    }

    /// Narrows the region of a path, and finishes the roots that fall outside it.
    fn narrow(
        &mut self,
        budget: &Budget,
        graph: Graph<'_>,
        path: &[u32],
        region: Region,
    ) -> Result<Region, Stop> {
        let loops = &mut self.loops;
        let (region, has_loop) = loops.narrow(budget, graph, path, region)?;
        for root in path.iter().map(|&root| graph.map.tail(root)) {
            if !loops.may_use(root, region) {
                loops.set_finished(root, true);
            }
        }
        if has_loop {
            strip_tail(&mut loops.best);
            loops.bound = loops.bound.min(graph.length(&loops.best) + 1);
        }
        Ok(region)
    }

    /// Searches from a root whose turn it is.
    fn finish(
        &mut self,
        budget: &Budget,
        graph: Graph<'_>,
        leaving: u32,
        region: Region,
    ) -> Result<(), Stop> {
        let (loops, root) = (&mut self.loops, graph.map.tail(leaving));
        if loops.may_use(root, region)
            && let Some(length) = loops.search_from(budget, graph, leaving, region)?
        {
            mem::swap(&mut self.best, &mut loops.best);
            strip_tail(&mut self.best);
            (self.length, loops.bound) = (length, length.min(graph.length(&self.best) + 1));
        }
        loops.set_finished(root, true);
        Ok(())
    }
}
