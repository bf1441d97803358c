//! A hash table that numbers pairs in the order in which they first appear.

use alloc::vec::Vec;

use super::{
    NONE,
    budget::{Budget, POLL_INTERVAL},
    error::Stop,
};

/// The table has at least this many cells for each pair, so that a probe seldom needs a second.
const SPARSENESS: usize = 4;

/// Numbered pairs, by open addressing.
#[derive(Default)]
pub(crate) struct Table {
    pairs: Vec<[u32; 2]>,
    /// The number of a pair, or [`NONE`]. The length is a power of two.
    cells: Vec<u32>,
}

impl Table {
    /// Empties the table, and makes room for about `expected` pairs.
    pub fn reset(&mut self, budget: &Budget, expected: usize) -> Result<(), Stop> {
        self.pairs.clear();
        budget.fill(&mut self.cells, (SPARSENESS * expected.max(4)).next_power_of_two(), NONE)
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.pairs.len()
    }

    #[inline]
    pub fn pair(&self, number: u32) -> [u32; 2] {
        self.pairs[number as usize]
    }

    /// The number of a pair, or else the free cell that it would take.
    #[inline]
    pub fn find(&self, pair: [u32; 2]) -> Result<u32, usize> {
        let key = u64::from(pair[1]) << 32 | u64::from(pair[0]);
        let mask = self.cells.len() - 1;
        let mut cell = (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize & mask;
        loop {
            match self.cells[cell] {
                NONE => return Err(cell),
                number if self.pair(number) == pair => return Ok(number),
                _ => cell = (cell + 1) & mask,
            }
        }
    }

    /// The number of a pair, which is added if it is new.
    #[inline]
    pub fn number(&mut self, budget: &Budget, pair: [u32; 2]) -> Result<u32, Stop> {
        self.find(pair).or_else(|cell| self.add(budget, pair, cell))
    }

    /// Adds a pair in the cell that [`Self::find`] has just named.
    #[inline]
    pub fn add(&mut self, budget: &Budget, pair: [u32; 2], cell: usize) -> Result<u32, Stop> {
        let number = self.len() as u32;
        budget.push(&mut self.pairs, pair)?;
        self.cells[cell] = number;
        if self.len() > self.cells.len() / SPARSENESS {
            self.grow(budget)?;
        }
        Ok(number)
    }

    /// If this fails, the table must be reset.
    #[cold]
    fn grow(&mut self, budget: &Budget) -> Result<(), Stop> {
        let cells = 2 * self.cells.len();
        budget.reset(&mut self.cells, cells)?;
        while self.cells.len() < cells {
            self.cells.resize(cells.min(self.cells.len() + POLL_INTERVAL), NONE);
            budget.tick(POLL_INTERVAL.min(cells))?;
        }
        for (number, &pair) in (0..).zip(&self.pairs) {
            if let Err(cell) = self.find(pair) {
                self.cells[cell] = number;
            }
            budget.tick(1)?;
        }
        Ok(())
    }
}
