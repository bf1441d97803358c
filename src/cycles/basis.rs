//! The shortest basis of homology with coefficients modulo 2, after de Pina (1995).
//!
//! A **witness** is a sum of the cocycles of the [`CutGraph`], and at first each cocycle is one.
//! Cycle i is the shortest that is odd on witness i. Witness i is then added to each later witness
//! on which cycle i is odd. So each cycle is odd on its own witness and even on all later ones,
//! which makes the cycles independent. Any basis has a cycle that is odd on witness i and can be
//! exchanged for cycle i, so no basis is shorter.

use alloc::vec::Vec;

use super::{cotree::Cotree, cut_graph::CutGraph, roots::CycleSearch, search::Graph};
use crate::base::{budget::Budget, error::Stop, lists::Lists};
use crate::map::Map;

/// The cycles of all components, shortest first.
pub(crate) fn shortest_basis(
    budget: &Budget,
    map: &Map,
    weights: Option<&[u32]>,
) -> Result<Lists<u32>, Stop> {
    let cotree = Cotree::new(budget, map)?;
    let (mut cut_graph, mut search) =
        (CutGraph::new(budget, map, &cotree)?, CycleSearch::new(budget, map)?);
    let (mut cycles, mut lengths) = (Lists::default(), Vec::new());
    let (mut witnesses, mut cocycles) = (Witnesses::default(), Vec::new());
    let mut least = u64::MAX;
    for component in 0..cotree.components() {
        let rank = cut_graph.rank(component);
        witnesses.reset(budget, rank)?;
        for witness in 0..rank {
            cut_graph.select(
                budget,
                component,
                witnesses.cocycles(witness).map(|cocycle| (cocycle, 1)),
            )?;
            // A long witness often has a short cycle somewhere. Under a low bound, the searches that
            // are far from it stay small. Some cycle is odd on the witness, so this ends.
            let graph = Graph { map, weights, cut_graph: &cut_graph, discs: None };
            let mut bound = least.saturating_mul(2).saturating_add(1);
            loop {
                search.restart(bound);
                search.search(budget, graph, component)?;
                if !search.best().is_empty() {
                    break;
                }
                bound = bound.saturating_mul(8);
            }
            least = least.min(search.length());
            budget.push(&mut lengths, (search.length(), cycles.len()))?;
            cycles.push(budget, search.best())?;
            cut_graph.odd_cocycles(budget, component, search.best(), &mut cocycles)?;
            witnesses.make_even(budget, witness, &cocycles)?;
        }
    }
    budget.sort(&mut lengths)?;
    let mut sorted = Lists::default();
    lengths.iter().try_for_each(|&(_, cycle)| sorted.push(budget, cycles.list(cycle)))?;
    Ok(sorted)
}

/// A square matrix of bits, with a row for each cocycle and a column for each witness.
#[derive(Default)]
struct Witnesses {
    rows: Vec<u64>,
    /// One more row, for sums.
    odd: Vec<u64>,
}

impl Witnesses {
    /// Makes each cocycle a witness by itself.
    fn reset(&mut self, budget: &Budget, rank: usize) -> Result<(), Stop> {
        let width = rank.div_ceil(64);
        budget.fill(&mut self.odd, width, 0)?;
        budget.reset(&mut self.rows, rank.checked_mul(width).ok_or(Stop::OutOfMemory)?)?;
        for cocycle in 0..rank {
            self.rows.resize((cocycle + 1) * width, 0);
            self.rows[cocycle * width + cocycle / 64] = 1 << (cocycle % 64);
            budget.tick(width)?;
        }
        Ok(())
    }

    fn cocycles(&self, witness: usize) -> impl Iterator<Item = usize> {
        let rows = self.rows.chunks_exact(self.odd.len()).enumerate();
        rows.filter(move |(_, row)| has(row, witness)).map(|(cocycle, _)| cocycle)
    }

    /// Adds `witness` to every witness on which a cycle is odd, given the `cocycles` on which it is
    /// odd. The cycle is then even on all of them. `witness` is added to itself too, and becomes
    /// zero.
    fn make_even(
        &mut self,
        budget: &Budget,
        witness: usize,
        cocycles: &[usize],
    ) -> Result<(), Stop> {
        let width = self.odd.len();
        self.odd.fill(0);
        for &cocycle in cocycles {
            add(&mut self.odd, &self.rows[cocycle * width..]);
            budget.tick(width)?;
        }
        debug_assert!(has(&self.odd, witness));
        for row in self.rows.chunks_exact_mut(width).filter(|row| has(row, witness)) {
            add(row, &self.odd);
            budget.tick(width)?;
        }
        Ok(())
    }
}

fn has(row: &[u64], column: usize) -> bool {
    row[column / 64] >> (column % 64) & 1 == 1
}

fn add(row: &mut [u64], other: &[u64]) {
    row.iter_mut().zip(other).for_each(|(mask, other)| *mask ^= other);
}
