//! The short loops of handles: cycles that do not separate, up to a limit on their length.
//!
//! They are chosen greedily. Each is a shortest cycle whose class in homology, modulo 2 and with the
//! holes filled, is no sum of the earlier ones. That lists the start of a shortest basis. If the
//! surface is also cut along each cycle when it is chosen, no later one can cross it, and each takes
//! one handle away (Guskov and Wood, 2001; Wood, Hoppe, Desbrun and Schröder, 2004).
//!
//! | File | Job |
//! |---|---|
//! | `span` | Signatures that are 0 on just the sums of the chosen cycles |
//! | `search` | The shortest cycle whose signature is not 0, by searches that stay near their roots |

mod search;
mod span;

use alloc::vec::Vec;

use super::{Surgery, cotree::Cotree, cut_graph::CutGraph};
use crate::base::{budget::Budget, error::Stop, lists::Lists};
use crate::map::{Map, Vertex};
use search::{Graph, Search};
use span::Span;
pub(crate) use span::scrambled;

/// Which cycles are wanted.
#[derive(Clone, Copy)]
pub(crate) struct Wanted<'a> {
    /// The length of each edge. No path may add up to 2⁶² or more.
    pub weights: &'a [u64],
    /// The greatest length of a cycle.
    pub limit: u64,
    /// An optional cocycle: a number for each edge, as [`along`](super::along) reads it. If it is not empty, only
    /// cycles along which it adds up to 0 are wanted.
    pub cocycle: &'a [u64],
}

/// The cycles that were chosen, component by component.
#[derive(Default)]
pub(crate) struct Chosen {
    pub cycles: Lists<u32>,
    /// The tail that each step had when its cycle was chosen.
    pub tails: Vec<Vertex>,
}

/// The cycles of a shortest basis that are within the limit.
pub(crate) fn short_cycles(
    budget: &Budget,
    map: &Map,
    wanted: Wanted<'_>,
) -> Result<Lists<u32>, Stop> {
    Ok(choose(budget, map, &mut Surgery::new(budget, map)?, wanted, false)?.cycles)
}

/// Cuts `surgery`, which has the half-edges of `map`, along wanted cycles.
///
/// It may stop before the last, so call it again on the new map until it finds none.
pub(crate) fn cut_short_cycles(
    budget: &Budget,
    map: &Map,
    surgery: &mut Surgery,
    wanted: Wanted<'_>,
) -> Result<Chosen, Stop> {
    choose(budget, map, surgery, wanted, true)
}

fn choose(
    budget: &Budget,
    map: &Map,
    surgery: &mut Surgery,
    wanted: Wanted<'_>,
    cuts: bool,
) -> Result<Chosen, Stop> {
    let cotree = Cotree::new(budget, map)?;
    let mut cut_graph = CutGraph::new(budget, map, &cotree)?;
    let mut search = Search::new(budget, surgery.leaving.len(), wanted.limit)?;
    let (mut chosen, mut roots, mut steps, mut odd) =
        (Chosen::default(), Vec::new(), Vec::new(), Vec::new());
    // For each edge that a cut has made, the edge of `map` that it is a copy of.
    let mut originals = Vec::new();
    for component in (0..cotree.components()).filter(|&it| cotree.genus(it) > 0) {
        let genus = cotree.genus(component);
        let mut span = Span::new(budget, 2 * genus)?;
        cut_graph.select(budget, component, span.masks())?;
        roots.clear();
        let mut crossed = cut_graph.crossed(component, false);
        crossed.try_for_each(|side| budget.push(&mut roots, surgery.tail(side)))?;
        drop(crossed);
        search.start(budget, &mut roots)?;
        for count in 0..if cuts { genus } else { 2 * genus } {
            // The cut graph still reaches the handles that were cut, and so gives needless roots.
            // Once half of them are gone, the search for one cycle is limited to a fraction of the
            // cost of a new cut graph. If it runs out, this stops, and the caller starts again on
            // the new map.
            let effort =
                if cuts && 2 * count >= genus { map.leaving.len().div_ceil(4) } else { usize::MAX };
            let graph = Graph { surgery, wanted, cut_graph: &cut_graph, originals: &originals };
            let Some(cycle) = search.shortest(budget, graph, effort)? else { break };
            chosen.cycles.push(budget, cycle)?;
            budget.extend_mapped(&mut chosen.tails, cycle, |step| surgery.tail(step))?;
            steps.clear();
            budget.extend_mapped(&mut steps, cycle, |step| graph.original(step))?;
            if cuts {
                budget.extend_mapped(&mut originals, &steps, |step| step / 2)?;
                surgery.cut(budget, cycle)?;
                let tails = &chosen.tails[chosen.tails.len() - steps.len()..];
                tails.iter().try_for_each(|&tail| search.add_copy(budget, tail))?;
            }
            cut_graph.odd_cocycles(budget, component, &steps, &mut odd)?;
            span.add(budget, &odd)?;
            cut_graph.select(budget, component, span.masks())?;
        }
    }
    Ok(chosen)
}
