//! Where each symbol's rays start, once they are sorted.

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Stop};

/// Sets `starts` to how many letters of a text are less than each symbol, and than one past the last.
pub(super) fn find_starts(
    budget: &Budget,
    text: &[u32],
    alphabet: usize,
    starts: &mut Vec<u32>,
) -> Result<(), Stop> {
    // With few symbols, an increment would often wait for the one before. So neighbours in the text
    // take turns among several counters.
    let copies: usize = if alphabet <= (text.len() / 64).min(1 << 10) { 4 } else { 1 };
    budget.fill(starts, (alphabet + 1) * copies, 0)?;
    budget.in_stretches(0..text.len(), |stretch| {
        let starts = &mut starts[..];
        for (at, &symbol) in text[stretch].iter().enumerate() {
            starts[symbol as usize * copies + (at & (copies - 1))] += 1;
        }
    })?;
    let mut sum = 0;
    budget.in_stretches(0..alphabet + 1, |symbols| {
        for symbol in symbols {
            let count: u32 = starts[symbol * copies..][..copies].iter().sum();
            (starts[symbol], sum) = (sum, sum + count);
        }
    })?;
    starts.truncate(alphabet + 1);
    Ok(())
}

/// Replaces each count by the sum of those before it.
pub(crate) fn exclusive_sums(counts: &mut [u32]) {
    let mut sum = 0;
    for count in counts {
        sum += core::mem::replace(count, sum);
    }
}
