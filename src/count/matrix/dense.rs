//! The matrix with all its zeros, row by row.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Band, Entries, Matrix};
use crate::base::{budget::Budget, error::Stop};

/// The entries in the smallest page of memory.
const PAGE: usize = 4096 / size_of::<u64>();

/// What one band of rows writes: its rows from its first column on, and their mirror image.
struct Corner<'a> {
    band: Range<usize>,
    /// Its share of the band's first row and of each later one.
    rows: Vec<&'a mut [u64]>,
}

impl Entries for Corner<'_> {
    #[inline]
    fn put(&mut self, _: &Budget, row: u32, column: u32, value: u64) -> Result<(), Stop> {
        let (row, column) = (row as usize - self.band.start, column as usize - self.band.start);
        self.rows[row][column] = value;
        self.rows[column][row] = value;
        Ok(())
    }
}

impl Matrix<'_> {
    /// The square of the number of walks must fit a `usize`.
    pub fn dense(&self, budget: &Budget) -> Result<Vec<u64>, Stop> {
        let count = self.len();
        let mut matrix = zeros_side_by_side(budget, count * count)?;
        let mut bands = budget.with_capacity(self.bands(budget).len())?;
        for band in self.bands(budget) {
            let rows = budget.with_capacity(count - band.start)?;
            bands.push(Band::new(self, band.clone(), Corner { band, rows }));
        }
        for (row, mut rest) in matrix.chunks_mut(count.max(1)).enumerate() {
            let corners = bands.iter_mut().map(|band| &mut band.entries);
            for Corner { band, rows } in corners.take_while(|corner| corner.band.start <= row) {
                let share;
                (share, rest) =
                    rest.split_at_mut(if row < band.end { rest.len() } else { band.len() });
                rows.push(share);
            }
        }
        self.find(budget, &mut bands)?;
        drop(bands);
        Ok(matrix)
    }
}

/// Most of the cost of a large new vector is the system's, when each page is first written to.
/// Threads can share that.
fn zeros_side_by_side(budget: &Budget, len: usize) -> Result<Vec<u64>, Stop> {
    let (mut zeros, threads) = (budget.with_capacity(len)?, budget.parts_for(len));
    if threads > 1 {
        let shares = zeros.spare_capacity_mut().chunks_mut(len.div_ceil(threads));
        budget.side_by_side(shares, |budget, share| {
            share.chunks_mut(PAGE).try_for_each(|page| {
                page[0].write(0);
                budget.tick(PAGE)
            })
        })?;
    }
    budget.in_stretches(0..len, |stretch| zeros.resize(stretch.end, 0))?;
    Ok(zeros)
}
