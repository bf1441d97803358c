//! Rows of counters, in a form that compilers turn into vector instructions.

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Stop};

/// An unsigned counter. Sums wrap, so one is exact if its final value fits.
pub(super) trait Count: Copy + Default + PartialEq + Into<u64> {
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn wrapped(number: i32) -> Self;
}

macro_rules! counts {
    ($($type:ty),*) => {$(
        impl Count for $type {
            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }

            #[inline(always)]
            fn minus(self, other: Self) -> Self {
                self.wrapping_sub(other)
            }

            #[inline(always)]
            fn wrapped(number: i32) -> Self {
                number as Self
            }
        }
    )*};
}
counts!(u16, u32, u64);

/// How many counters are handled at once.
pub(super) const CELLS: usize = 16;

/// A piece of a row. It is aligned so that no vector straddles two lines of the cache.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(super) struct Cells<C>(pub [C; CELLS]);

impl<C: Count> Cells<C> {
    #[inline(always)]
    pub fn plus<D: Count + Into<C>>(mut self, other: Cells<D>) -> Self {
        for cell in 0..CELLS {
            self.0[cell] = self.0[cell].plus(other.0[cell].into());
        }
        self
    }

    #[inline(always)]
    pub fn minus(mut self, other: Self) -> Self {
        for cell in 0..CELLS {
            self.0[cell] = self.0[cell].minus(other.0[cell]);
        }
        self
    }
}

/// Rows of counters, all equally wide.
pub(super) struct Grid<C> {
    pub cells: Vec<Cells<C>>,
    /// The pieces in a row.
    pieces: usize,
    /// The pieces from one row to the next. Wide rows lie a little apart: at a power of two, the
    /// counters of one column would all compete for the same few lines of the cache.
    pitch: usize,
}

impl<C: Count> Grid<C> {
    pub fn zeros(budget: &Budget, rows: usize, columns: usize) -> Result<Self, Stop> {
        let pieces = columns.div_ceil(CELLS);
        let pitch = if pieces < 8 { pieces } else { pieces + 2 };
        Ok(Self {
            cells: budget.filled(rows.saturating_mul(pitch), Cells::default())?,
            pieces,
            pitch,
        })
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> &[Cells<C>] {
        &self.cells[row * self.pitch..][..self.pieces]
    }

    #[inline(always)]
    pub fn row_mut(&mut self, row: usize) -> &mut [Cells<C>] {
        &mut self.cells[row * self.pitch..][..self.pieces]
    }

    #[inline(always)]
    pub fn get(&self, row: usize, column: usize) -> C {
        self.cells[row * self.pitch + column / CELLS].0[column % CELLS]
    }

    #[inline(always)]
    pub fn add(&mut self, row: usize, column: usize, number: i32) {
        let cell = &mut self.cells[row * self.pitch + column / CELLS].0[column % CELLS];
        *cell = cell.plus(C::wrapped(number));
    }
}

/// How many items a simple loop takes between two ticks.
pub(super) const STRETCH: usize = 1 << 12;
