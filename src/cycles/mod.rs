//! The shortest cycles of a surface, after Thomassen (1990) and Erickson and Har-Peled (2004).
//!
//! A cycle is a closed walk that repeats no vertex. Grow a tree of shortest paths from a root. Each
//! edge outside the tree closes a **fundamental loop**: down the tree, along the edge, and back up.
//! Any loop at the root is a product of the fundamental loops of its edges, and none of those is
//! longer than it. So if it is not contractible, or not zero in homology, then neither is one of
//! them, and the shortest such loop is a fundamental one. The shortest cycle is the best over all
//! roots.
//!
//! | File | Job |
//! |---|---|
//! | `cotree`, `cut_graph` | A set of edges that every such cycle uses, so that few vertices need be roots; and a test in O(1) of whether a cycle separates |
//! | `winding` | A test in O(1) of whether a separating cycle bounds a disc |
//! | `search` | The search from the roots |
//! | `handles` | All the short cycles that do not separate, and cuts along them |
//! | `essential` | The search for cycles that must not go round a single hole either |
//! | `basis`, `noose` | The shortest basis of homology, and face width |

mod basis;
mod cotree;
mod cut_graph;
mod essential;
mod handles;
mod noose;
mod search;
mod winding;

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Stop, lists::Lists};
use crate::map::{Map, Vertex};
use crate::model::{Component, Cut};
pub(crate) use basis::shortest_basis;
use cotree::Cotree;
use cut_graph::CutGraph;
use essential::EssentialSearch;
pub(crate) use handles::{
    Chosen, Surgery, Wanted, along, cut_short_cycles, scrambled, short_cycles,
};
pub(crate) use noose::shortest_noose;
use search::{LoopSearch, Shape};
use winding::Winding;

/// Which cycles a search is for. See [`Surface::shortest_cycle`](crate::Surface::shortest_cycle).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CycleKind {
    /// Those that cannot shrink to a point. The rim of a hole is one, except on a disc.
    #[default]
    NonContractible,
    /// Those that leave their component in one piece when it is cut along them. They go round or
    /// through a handle, and the holes make no difference.
    NonSeparating,
    /// Those that can neither shrink to a point nor slide into a hole: the essential simple curves. One
    /// that goes round two holes may follow a path between them there and back.
    NonPeripheral,
}

/// The shortest cycle of a kind, or nothing. With `bases`, it is the shortest loop at any of those
/// vertices that is homotopic to such a cycle.
pub(crate) fn shortest_cycle(
    budget: &Budget,
    (map, cut): (&Map, &Cut),
    weights: Option<&[u32]>,
    kind: CycleKind,
    bases: Option<&[Vertex]>,
) -> Result<Vec<u32>, Stop> {
    let mut finder = Finder::new(budget, map, weights, kind)?;
    let is_essential = kind == CycleKind::NonPeripheral && !map.holes.is_empty();
    let mut essential =
        is_essential.then(|| EssentialSearch::new(budget, map, cut, weights)).transpose()?;
    let mut search = |component: usize, base: Option<Vertex>| {
        let Component { genus, holes, .. } = cut.components[component];
        match (essential.as_mut().filter(|_| holes > 0), base) {
            // On a closed component, every cycle that is not contractible is essential.
            (None, _) => finder.search(component, base),
            (Some(_), _) if genus == 0 && holes <= 3 => Ok(()),
            (Some(essential), Some(base)) => essential.search_from(base),
            (Some(essential), None) => {
                finder.cut_graph.roots(budget, component, true, &mut finder.roots)?;
                essential.search_all(&finder.roots)
            }
        }
    };
    match bases {
        None => (0..cut.components.len()).try_for_each(|component| search(component, None))?,
        Some(bases) => bases.iter().try_for_each(|&base| {
            search(cut.component_of(map, map.leaving[base.index()]), Some(base))
        })?,
    }
    let other = essential.map_or(Ok(Vec::new()), EssentialSearch::finish)?;
    let is_shorter = !other.is_empty() && finder.loops.length_of(&other) < finder.loops.length;
    Ok(if is_shorter { other } else { finder.loops.best })
}

/// The shortest cycle that is not contractible, or nothing, on a map that has no model.
fn shortest_non_contractible_cycle(
    budget: &Budget,
    map: &Map,
    weights: &[u32],
) -> Result<Vec<u32>, Stop> {
    let mut finder = Finder::new(budget, map, Some(weights), CycleKind::NonContractible)?;
    (0..finder.cotree.components()).try_for_each(|component| finder.search(component, None))?;
    Ok(finder.loops.best)
}

/// The shortest cycle that does not separate, in each component; it is empty where there is none.
/// Gives up once it has looked at `effort` half-edges.
pub(crate) fn shortest_non_separating_cycles(
    budget: &Budget,
    map: &Map,
    weights: Option<&[u32]>,
    effort: u64,
) -> Result<Option<Lists<u32>>, Stop> {
    let mut finder = Finder::new(budget, map, weights, CycleKind::NonSeparating)?;
    let mut cycles = Lists::default();
    finder.loops.effort = effort;
    for component in 0..finder.cotree.components() {
        finder.loops.forget();
        finder.search(component, None)?;
        cycles.push(budget, &finder.loops.best)?;
    }
    Ok((finder.loops.effort > 0).then_some(cycles))
}

/// The search for cycles that are not contractible or do not separate, with the tests that it
/// needs.
struct Finder<'a> {
    budget: &'a Budget<'a>,
    map: &'a Map,
    cotree: Cotree,
    cut_graph: CutGraph,
    /// `None` if cycles that separate are not wanted.
    winding: Option<Winding>,
    loops: LoopSearch<'a>,
    roots: Vec<Vertex>,
}

impl<'a> Finder<'a> {
    fn new(
        budget: &'a Budget<'a>,
        map: &'a Map,
        weights: Option<&'a [u32]>,
        kind: CycleKind,
    ) -> Result<Self, Stop> {
        let cotree = Cotree::new(budget, map)?;
        let cut_graph = CutGraph::new(budget, map, &cotree)?;
        let winding = match kind {
            CycleKind::NonContractible | CycleKind::NonPeripheral => {
                Some(Winding::new(budget, map, &cotree)?)
            }
            CycleKind::NonSeparating => None,
        };
        let loops = LoopSearch::new(budget, map, weights)?;
        Ok(Self { budget, map, cotree, cut_graph, winding, loops, roots: Vec::new() })
    }

    /// Improves on the best so far with the cycles of one component.
    ///
    /// A cycle does not separate exactly if it is odd on one of the 2g cocycles of the handles. A
    /// signature has 64 bits, so each pass tests 64 of them. The first pass also looks for the
    /// cycles that separate but bound no disc.
    fn search(&mut self, component: usize, base: Option<Vertex>) -> Result<(), Stop> {
        let Self { budget, map, cotree, cut_graph, winding, loops, roots } = self;
        let of_handles = 2 * cotree.genus(component);
        let mut winding = winding.as_ref().filter(|_| cut_graph.rank(component) > 0);
        for pass in 0..of_handles.div_ceil(64).max(usize::from(winding.is_some())) {
            let cocycles = 64 * pass..of_handles.min(64 * pass + 64);
            cut_graph.select(
                budget,
                component,
                cocycles.map(|cocycle| (cocycle, 1 << (cocycle % 64))),
            )?;
            let discs = winding.take().map(|winding| winding.discs(map, cotree, component));
            if let Some(base) = base {
                loops.search(&[base], cut_graph, discs, Shape::Loop)?;
            } else {
                cut_graph.roots(budget, component, discs.is_some(), roots)?;
                loops.search(roots, cut_graph, discs, Shape::Cycle)?;
            }
        }
        Ok(())
    }
}
