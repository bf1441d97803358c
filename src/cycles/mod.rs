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
//! | `search` | The search from one root, or from a path of roots |
//! | `roots` | The best over all roots, by branch and bound |
//! | `handles` | All the short cycles that do not separate, and cuts along them |
//! | `surgery` | Cutting a map along cycles and paths |
//! | `essential` | The search for cycles that must not go round a single hole either |
//! | `basis`, `noose` | The shortest basis of homology, and face width |

mod basis;
mod cotree;
mod cut_graph;
mod essential;
mod handles;
mod noose;
mod roots;
mod search;
mod surgery;
mod winding;

use alloc::vec::Vec;

use crate::base::{
    budget::Budget,
    dijkstra::{Cost, Dijkstra},
    error::Stop,
    lists::Lists,
};
use crate::map::{Map, Vertex, twin};
use crate::model::{Component, Cut};
pub(crate) use basis::shortest_basis;
use cotree::Cotree;
use cut_graph::CutGraph;
use essential::EssentialSearch;
pub(crate) use handles::{Chosen, Wanted, cut_short_cycles, scrambled, short_cycles};
pub(crate) use noose::shortest_noose;
use roots::CycleSearch;
use search::Graph;
pub(crate) use surgery::{Surgery, along, copy_of};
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
    let mut roots = Vec::new();
    let mut search = |component: usize, base: Option<Vertex>| {
        let Component { genus, holes, .. } = cut.components[component];
        match (essential.as_mut().filter(|_| holes > 0), base) {
            // On a closed component, every cycle that is not contractible is essential.
            (None, _) => finder.search(component, base),
            (Some(_), _) if genus == 0 && holes <= 3 => Ok(()),
            (Some(essential), Some(base)) => essential.search_from(base),
            (Some(essential), None) => {
                let mut crossed = finder.cut_graph.crossed(component, true);
                roots.clear();
                crossed.try_for_each(|side| budget.push(&mut roots, map.tail(side)))?;
                essential.search_all(&roots)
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
    let graph = Graph { map, weights, cut_graph: &finder.cut_graph, discs: None };
    let is_shorter = !other.is_empty() && graph.length(&other) < finder.cycles.length();
    if is_shorter { Ok(other) } else { budget.copied(finder.cycles.best()) }
}

/// The shortest cycle that is not contractible, or nothing, on a map that has no model.
fn shortest_non_contractible_cycle(
    budget: &Budget,
    map: &Map,
    weights: &[u32],
) -> Result<Vec<u32>, Stop> {
    let mut finder = Finder::new(budget, map, Some(weights), CycleKind::NonContractible)?;
    (0..finder.cotree.components()).try_for_each(|component| finder.search(component, None))?;
    budget.copied(finder.cycles.best())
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
    finder.cycles.effort = effort;
    for component in 0..finder.cotree.components() {
        finder.cycles.restart(u64::MAX);
        finder.search(component, None)?;
        cycles.push(budget, finder.cycles.best())?;
    }
    Ok((!finder.cycles.has_given_up()).then_some(cycles))
}

/// The search for cycles that are not contractible or do not separate, with the tests that it
/// needs.
struct Finder<'a> {
    budget: &'a Budget<'a>,
    map: &'a Map,
    weights: Option<&'a [u32]>,
    cotree: Cotree,
    cut_graph: CutGraph,
    /// `None` if cycles that separate are not wanted.
    winding: Option<Winding>,
    cycles: CycleSearch,
}

impl<'a> Finder<'a> {
    fn new(
        budget: &'a Budget<'a>,
        map: &'a Map,
        weights: Option<&'a [u32]>,
        kind: CycleKind,
    ) -> Result<Self, Stop> {
        let cotree = Cotree::new(budget, map)?;
        let has_discs = kind != CycleKind::NonSeparating
            && (0..cotree.components()).any(|component| cotree.can_separate(map, component));
        let (cut_graph, winding) = budget.both(
            if has_discs { map.next.len() } else { 0 },
            |budget| CutGraph::new(budget, map, &cotree),
            |budget| has_discs.then(|| Winding::new(budget, map, &cotree)).transpose(),
        )?;
        let cycles = CycleSearch::new(budget, map)?;
        Ok(Self { budget, map, weights, cotree, cut_graph, winding, cycles })
    }

    /// Improves on the best so far with the cycles of one component.
    ///
    /// A cycle does not separate exactly if it is odd on one of the 2g cocycles of the handles. A
    /// signature has 64 bits, so each pass can test 64 of them. The first pass also looks for the
    /// cycles that separate but bound no disc.
    fn search(&mut self, component: usize, base: Option<Vertex>) -> Result<(), Stop> {
        let Self { budget, map, weights, cotree, cut_graph, winding, cycles } = self;
        let of_handles = 2 * cotree.genus(component);
        let mut winding = winding
            .as_ref()
            .filter(|_| cotree.can_separate(map, component) && cut_graph.rank(component) > 0);
        // With one cocycle a pass, the loops that run along a path of roots are not wanted. They then
        // cannot spoil the bounds, which pays if there are few cocycles.
        let width = if of_handles <= 4 && winding.is_none() && base.is_none() { 1 } else { 64 };
        if width == 1 {
            cut_graph.select(budget, component, (0..of_handles).map(|it| (it, 1 << it)))?;
            cycles.sample(
                budget,
                Graph { map, weights: *weights, cut_graph, discs: None },
                component,
            )?;
        }
        for pass in 0..of_handles.div_ceil(width).max(usize::from(winding.is_some())) {
            let cocycles = width * pass..of_handles.min(width * (pass + 1));
            cut_graph.select(budget, component, cocycles.map(|it| (it, 1 << (it % 64))))?;
            let discs = winding.take().map(|winding| winding.discs(map, cotree, component));
            let graph = Graph { map, weights: *weights, cut_graph, discs };
            match base {
                Some(base) => cycles.search_at(budget, graph, map.leaving[base.index()])?,
                None => cycles.search(budget, graph, component)?,
            }
        }
        Ok(())
    }
}

/// Makes `walk` the fundamental loop that a step closes between two nodes of a tree.
fn close_loop<C: Cost>(
    budget: &Budget,
    tree: &Dijkstra<C>,
    step: u32,
    [from, to]: [u32; 2],
    walk: &mut Vec<u32>,
) -> Result<(), Stop> {
    walk.clear();
    tree.way_back(from).try_for_each(|label| budget.push(walk, label.step))?;
    walk.reverse();
    budget.push(walk, step)?;
    tree.way_back(to).try_for_each(|label| budget.push(walk, twin(label.step)))?;
    budget.tick(walk.len())
}

/// Leaves the cycle of a fundamental loop, without the tail that leads to it and back.
fn strip_tail(walk: &mut Vec<u32>) {
    let ends = walk.iter().zip(walk.iter().rev());
    let tail = ends.take_while(|&(&out, &back)| out == twin(back)).count();
    walk.truncate(walk.len() - tail);
    walk.drain(..tail);
}

/// The indices of a list, in bit-reversed order. Neighbours in a list of roots are near each other on
/// the surface, so this order samples every region early.
fn scattered(len: usize) -> impl Iterator<Item = usize> {
    let count = len.next_power_of_two().max(2);
    let indices = (0..count).map(move |index| index.reverse_bits() >> (count.leading_zeros() + 1));
    indices.filter(move |&index| index < len)
}
