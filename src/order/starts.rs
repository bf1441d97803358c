//! Where each symbol's rays start, once they are sorted.

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Stop};

/// Keeps the counters of two threads on different lines of the cache.
const PADDING: usize = 32;

/// Sets `starts` to how many letters of a text are less than each symbol, and than one past the last.
pub(super) fn find_starts(
    budget: &Budget,
    text: &[u32],
    alphabet: usize,
    starts: &mut Vec<u32>,
) -> Result<(), Stop> {
    // With few symbols, an increment would often wait for the one before. So neighbours in the text
    // take turns among several counters.
    let is_small = alphabet <= (text.len() / 64).min(1 << 10);
    let (copies, parts) = if is_small { (4, budget.parts_for(text.len())) } else { (1_usize, 1) };
    let counters = (alphabet + 1) * copies;
    budget.fill(starts, counters * parts + (parts - 1) * PADDING, 0)?;
    let shares = text.chunks(text.len() / parts + 1).zip(starts.chunks_mut(counters + PADDING));
    budget.side_by_side(shares, |budget, (text, counts)| {
        budget.in_stretches(0..text.len(), |stretch| {
            for (at, &symbol) in text[stretch].iter().enumerate() {
                counts[symbol as usize * copies + (at & (copies - 1))] += 1;
            }
        })
    })?;
    for part in 1..parts {
        (0..counters).for_each(|at| starts[at] += starts[part * (counters + PADDING) + at]);
    }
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
