//! The intersection matrix of spur-free walks in a ribbon.
//!
//! The rays are sorted once, and [tagged](tagged) with their walks. A [`sweep`] through them then
//! finds how often each walk of a **block** of consecutive ones crosses itself and every later walk.
//! [`blocks`] spares a block the rays that cross none of it, so zeros cost nothing. [`dense`] and
//! [`sparse`] only store the entries that it finds.

mod blocks;
mod cells;
mod dense;
mod sparse;
mod sweep;
mod tagged;

use alloc::vec::Vec;
use core::sync::atomic::{AtomicBool, Ordering};
use core::{mem::take, ops::Range};

use crate::base::{budget::Budget, cyclic::exponent, error::Stop, lists::Lists};
use crate::map::Ribbon;
use crate::order::{Need, Order};
use blocks::{Blocks, WIDEST};
pub(crate) use sparse::Compressed;
use tagged::Tagged;

/// The fewest rays that are worth a thread. Tests share small inputs too.
const LEAST_SHARE: usize = if cfg!(test) { 8 } else { 1 << 13 };

/// Walks whose rays are sorted, ready to give their matrix in either form.
pub(crate) struct Matrix<'a> {
    tagged: Tagged,
    /// For each walk, the crossings of a power with itself that belong to no linked pair (Lemma 3.1).
    spirals: Vec<u32>,
    /// Walk i has the steps `offsets[i]..offsets[i + 1]`.
    offsets: &'a [usize],
    /// The steps of the longest walk.
    longest: usize,
    /// It lends the memory of the tagged rays.
    order: &'a mut Order,
}

/// Where the entries go for a range of rows, from the diagonal rightwards.
trait Entries: Send {
    /// Takes an entry that is not zero. Those of one row come from left to right, and those of one
    /// column from the top down. A column is complete before the row of that number starts.
    fn put(&mut self, budget: &Budget, row: u32, column: u32, value: u64) -> Result<(), Stop>;
}

/// A range of rows: the blocks that are still to do, and where their entries go.
struct Band<E> {
    blocks: Blocks,
    entries: E,
}

impl<E> Band<E> {
    fn new(matrix: &Matrix<'_>, rows: Range<usize>, entries: E) -> Self {
        Self { blocks: Blocks::new(&matrix.tagged, rows), entries }
    }
}

impl<'a> Matrix<'a> {
    pub fn new<R: Ribbon>(
        budget: &Budget,
        order: &'a mut Order,
        ribbon: &R,
        walks: &'a Lists<R::Step>,
    ) -> Result<Self, Stop> {
        order.sort(budget, ribbon, walks, Need::Positions)?;
        let (mut spirals, mut longest) = (budget.with_capacity(walks.len())?, 0);
        for walk in walks.iter() {
            spirals.push(exponent(walk).saturating_sub(1) as u32);
            longest = longest.max(walk.len());
            budget.tick(walk.len() + 1)?;
        }
        let offsets = walks.offsets();
        Ok(Self { tagged: Tagged::new(budget, order, offsets)?, spirals, offsets, longest, order })
    }

    /// The number of rows.
    fn len(&self) -> usize {
        self.spirals.len()
    }

    /// Cuts the rows into ranges of about equally many steps. Each costs a sweep at least, so a
    /// thread has two only if the rows are many.
    fn bands(&self, budget: &Budget) -> impl ExactSizeIterator<Item = Range<usize>> + use<'a> {
        let count = match budget.threads().min(self.tagged.rays.len() / LEAST_SHARE) {
            ..=1 => 1,
            threads if self.len() <= WIDEST => threads,
            threads => 2 * threads,
        };
        let (offsets, rows) = (self.offsets, self.len());
        let start = move |band: usize| {
            let steps = offsets[rows] as u64 * band as u64 / count as u64;
            if band == count { rows } else { offsets.partition_point(|&at| (at as u64) < steps) }
        };
        (0..count).map(move |band| start(band)..start(band + 1))
    }

    /// Finds the entries of each band. Early rows have more of them, so a task takes one band from
    /// each end.
    ///
    /// Only the first task polls the cancel callback, and what a band costs is not known in advance.
    /// So once that task is done the others pause, and what is left is shared anew.
    fn find<E: Entries>(&self, budget: &Budget, bands: &mut [Band<E>]) -> Result<(), Stop> {
        let (tagged, spirals, longest) = (&self.tagged, &self.spirals[..], self.longest);
        while let left @ 1.. = bands.iter().filter(|band| !band.blocks.is_done()).count() {
            let mut bands = bands.iter_mut().filter(|band| !band.blocks.is_done());
            let tasks = left.min(budget.threads());
            let shares = (0..tasks).map(|task| {
                (task, [bands.next(), if tasks + task < left { bands.next_back() } else { None }])
            });
            let pause = AtomicBool::new(false);
            budget.side_by_side(shares, |budget, (task, share)| {
                for Band { blocks, entries } in share.into_iter().flatten() {
                    while !blocks.is_done() && !pause.load(Ordering::Relaxed) {
                        blocks.advance(budget, tagged, longest, spirals, entries)?;
                    }
                }
                if task == 0 {
                    pause.store(true, Ordering::Relaxed);
                }
                Ok(())
            })?;
        }
        Ok(())
    }
}

impl Drop for Matrix<'_> {
    fn drop(&mut self) {
        self.order.sorted = take(&mut self.tagged.rays);
    }
}

#[cfg(test)]
mod tests;
