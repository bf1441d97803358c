//! The matrix without its zeros.

use alloc::vec::Vec;

use super::{Band, Entries, Matrix, cells::STRETCH};
use crate::base::{budget::Budget, error::Stop};

/// Compressed sparse rows. Row i has the entries `offsets[i]..offsets[i + 1]`, from left to right.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Compressed {
    pub offsets: Vec<usize>,
    pub columns: Vec<u32>,
    pub values: Vec<u64>,
}

/// Entries as they were found: row, column and value. They lie in short vectors, so that none has to
/// be moved as they grow.
#[derive(Default)]
struct Found(Vec<Vec<(u32, u32, u64)>>);

impl Entries for Found {
    #[inline]
    fn put(&mut self, budget: &Budget, row: u32, column: u32, value: u64) -> Result<(), Stop> {
        if let Some(last) = self.0.last_mut().filter(|last| last.len() < last.capacity()) {
            last.push((row, column, value));
            return Ok(());
        }
        let mut fresh = budget.with_capacity(STRETCH.min(16 * (self.0.len() + 1)))?;
        fresh.push((row, column, value));
        budget.push(&mut self.0, fresh)
    }
}

impl Matrix<'_> {
    pub fn sparse(&self, budget: &Budget) -> Result<Compressed, Stop> {
        let mut bands = budget.with_capacity(self.bands(budget).len())?;
        bands.extend(self.bands(budget).map(|band| Band::new(self, band, Found::default())));
        self.find(budget, &mut bands)?;
        let stretches = || bands.iter().flat_map(|band| &band.entries.0);

        // `offsets[i + 1]` is first the length of row i, then its next free place, and last its end.
        let mut offsets = budget.filled(self.len() + 1, 0_usize)?;
        for stretch in stretches() {
            for &(row, column, _) in stretch {
                offsets[row as usize + 1] += 1;
                offsets[column as usize + 1] += usize::from(row != column);
            }
            budget.tick(stretch.len())?;
        }
        let mut total = 0;
        for stretch in offsets[1..].chunks_mut(STRETCH) {
            stretch.iter_mut().for_each(|offset| total += core::mem::replace(offset, total));
            budget.tick(stretch.len())?;
        }
        let (mut columns, mut values) = (budget.filled(total, 0)?, budget.filled(total, 0)?);
        for stretch in stretches() {
            for &(row, column, value) in stretch {
                let mut append = |row: u32, column: u32| {
                    let place = &mut offsets[row as usize + 1];
                    (columns[*place], values[*place]) = (column, value);
                    *place += 1;
                };
                append(row, column);
                if row != column {
                    append(column, row);
                }
            }
            budget.tick(stretch.len())?;
        }
        Ok(Compressed { offsets, columns, values })
    }
}
