//! The shortest basis of homology with coefficients modulo 2, after de Pina (1995).
//!
//! A **witness** is a set of stiles, and a cycle is odd on it if it passes them an odd number of
//! times in all. Cycle i is the shortest that is odd on witness i. The later witnesses then change
//! so that it is even on them all, which makes the cycles independent. Any basis has a cycle that
//! is odd on witness i and can give way to cycle i, so no basis is shorter.

use alloc::vec::Vec;

use super::{
    cotree::Cotree,
    fence::Fence,
    lassos::{Lassos, Shape},
};
use crate::base::{budget::Budget, error::Stop, lists::Lists};
use crate::map::Map;

/// The cycles of all components, shortest first.
pub(crate) fn shortest_basis(
    budget: &Budget,
    map: &Map,
    weights: Option<&[u32]>,
) -> Result<Lists<u32>, Stop> {
    let cotree = Cotree::new(budget, map)?;
    let (mut fence, mut lassos) =
        (Fence::new(budget, map, &cotree)?, Lassos::new(budget, map, weights)?);
    let (mut cycles, mut lengths) = (Lists::default(), Vec::new());
    let (mut witnesses, mut roots, mut stiles) = (Witnesses::default(), Vec::new(), Vec::new());
    for component in 0..cotree.components() {
        let rank = fence.rank(component);
        witnesses.reset(budget, rank)?;
        for witness in 0..rank {
            fence.mark(budget, component, witnesses.stiles(witness).map(|stile| (stile, 1)))?;
            fence.posts(budget, component, false, &mut roots)?;
            lassos.forget();
            lassos.search(&roots, &fence, None, Shape::Cycle)?;
            budget.push(&mut lengths, (lassos.length, cycles.len()))?;
            cycles.push(budget, &lassos.best)?;
            fence.odd_stiles(budget, component, &lassos.best, &mut stiles)?;
            witnesses.make_even(budget, witness, &stiles)?;
        }
    }
    budget.sort(&mut lengths)?;
    let mut sorted = Lists::default();
    lengths.iter().try_for_each(|&(_, cycle)| sorted.push(budget, cycles.list(cycle)))?;
    Ok(sorted)
}

/// A square matrix of bits, with a row for each stile and a column for each witness.
#[derive(Default)]
struct Witnesses {
    rows: Vec<u64>,
    /// One more row, for sums.
    odd: Vec<u64>,
}

impl Witnesses {
    /// Makes each stile a witness by itself.
    fn reset(&mut self, budget: &Budget, rank: usize) -> Result<(), Stop> {
        let width = rank.div_ceil(64);
        budget.fill(&mut self.odd, width, 0)?;
        budget.reset(&mut self.rows, rank.checked_mul(width).ok_or(Stop::OutOfMemory)?)?;
        for stile in 0..rank {
            self.rows.resize((stile + 1) * width, 0);
            self.rows[stile * width + stile / 64] = 1 << (stile % 64);
            budget.tick(width)?;
        }
        Ok(())
    }

    fn stiles(&self, witness: usize) -> impl Iterator<Item = usize> {
        let rows = self.rows.chunks_exact(self.odd.len()).enumerate();
        rows.filter(move |(_, row)| has(row, witness)).map(|(stile, _)| stile)
    }

    /// Adds `witness` to each one on which the cycle that passes `stiles` is odd. That empties it.
    fn make_even(&mut self, budget: &Budget, witness: usize, stiles: &[usize]) -> Result<(), Stop> {
        let width = self.odd.len();
        self.odd.fill(0);
        for &stile in stiles {
            add(&mut self.odd, &self.rows[stile * width..]);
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
