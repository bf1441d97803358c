//! The shortest cycles of a surface, after Thomassen (1990) and Erickson and Har-Peled (2004).
//!
//! A **cycle** is a closed walk that repeats no vertex. Each edge outside a tree of shortest paths
//! closes a **lasso** at the root: down the tree, along the edge, and back up. Any loop at the root
//! is a product of lassos that are no longer than itself. So if it is not contractible, or not zero
//! in homology, then neither is one of those.
//!
//! | File | Job |
//! |---|---|
//! | `cotree`, `fence` | Edges that every such cycle uses, so that few vertices need be roots |
//! | `winding` | Whether the cycle of a lasso bounds a disc, in O(1) |
//! | `lassos` | The search from the roots |
//! | `basis`, `noose` | The shortest basis of homology, and face width |

mod basis;
mod cotree;
mod fence;
mod lassos;
mod noose;
mod winding;

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Stop, lists::Lists};
use crate::map::{Map, Vertex};
pub(crate) use basis::shortest_basis;
use cotree::Cotree;
use fence::Fence;
use lassos::{Lassos, Shape};
pub(crate) use noose::shortest_noose;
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
}

/// The shortest cycle of a kind, or with `bases` the shortest lasso at any of them whose cycle is of
/// that kind. It is empty if there is none.
pub(crate) fn shortest_cycle(
    budget: &Budget,
    map: &Map,
    weights: Option<&[u32]>,
    kind: CycleKind,
    bases: Option<&[Vertex]>,
) -> Result<Vec<u32>, Stop> {
    let mut finder = Finder::new(budget, map, weights, kind)?;
    let Some(bases) = bases else {
        (0..finder.cotree.components()).try_for_each(|component| finder.search(component, None))?;
        return Ok(finder.lassos.best);
    };
    for &base in bases {
        let component = finder.cotree.component_of(map.leaving[base.index()]);
        finder.search(component, Some(base))?;
    }
    Ok(finder.lassos.best)
}

/// The shortest cycle that does not separate, in each component; it is empty where there is none.
/// Gives up once it has looked at `effort` half-edges.
pub(crate) fn shortest_girdles(
    budget: &Budget,
    map: &Map,
    weights: Option<&[u32]>,
    effort: u64,
) -> Result<Option<Lists<u32>>, Stop> {
    let mut finder = Finder::new(budget, map, weights, CycleKind::NonSeparating)?;
    let mut cycles = Lists::default();
    finder.lassos.effort = effort;
    for component in 0..finder.cotree.components() {
        finder.lassos.forget();
        finder.search(component, None)?;
        cycles.push(budget, &finder.lassos.best)?;
    }
    Ok((finder.lassos.effort > 0).then_some(cycles))
}

struct Finder<'a> {
    budget: &'a Budget<'a>,
    map: &'a Map,
    cotree: Cotree,
    fence: Fence,
    /// `None` if cycles that separate are not wanted.
    winding: Option<Winding>,
    lassos: Lassos<'a>,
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
        let fence = Fence::new(budget, map, &cotree)?;
        let winding = match kind {
            CycleKind::NonContractible => Some(Winding::new(budget, map, &cotree)?),
            CycleKind::NonSeparating => None,
        };
        let lassos = Lassos::new(budget, map, weights)?;
        Ok(Self { budget, map, cotree, fence, winding, lassos, roots: Vec::new() })
    }

    /// Improves on the best so far with the cycles of one component.
    ///
    /// A cycle does not separate exactly if it is odd on the stile of some handle, and each pass
    /// tries as many stiles as a `u64` has bits. The first also looks for cycles that do separate.
    fn search(&mut self, component: usize, base: Option<Vertex>) -> Result<(), Stop> {
        let Self { budget, map, cotree, fence, winding, lassos, roots } = self;
        let handle_stiles = 2 * cotree.genus(component);
        let mut winding = winding.as_ref().filter(|_| fence.rank(component) > 0);
        for pass in 0..handle_stiles.div_ceil(64).max(usize::from(winding.is_some())) {
            let stiles = 64 * pass..handle_stiles.min(64 * pass + 64);
            fence.mark(budget, component, stiles.map(|stile| (stile, 1 << (stile % 64))))?;
            let discs = winding.take().map(|winding| winding.discs(map, cotree, component));
            if let Some(base) = base {
                lassos.search(&[base], fence, discs, Shape::Lasso)?;
            } else {
                fence.posts(budget, component, discs.is_some(), roots)?;
                lassos.search(roots, fence, discs, Shape::Cycle)?;
            }
        }
        Ok(())
    }
}
