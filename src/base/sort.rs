//! Sorting that can be cancelled, and whose depth of stack does not grow with the list.

use core::cmp::Ordering;

use super::{budget::Budget, error::Stop, quicksort::Quicksort};

/// The items that are sorted at a stretch, in a few milliseconds.
const PIECE: usize = 1 << 14;

impl Budget<'_> {
    /// Sorts pieces of the list, and merges them. Equal items may come in any order. A list of more
    /// than one piece takes memory for half of its items meanwhile.
    pub fn sort_by<T: Copy>(
        &self,
        items: &mut [T],
        order: impl Fn(&T, &T) -> Ordering,
    ) -> Result<(), Stop> {
        for piece in items.chunks_mut(PIECE) {
            piece.quicksort_by(&order);
            self.tick(piece.len() * piece.len().ilog2() as usize)?;
        }
        let mut spare =
            self.with_capacity(if items.len() > PIECE { items.len() / 2 } else { 0 })?;
        let (mut width, mut merged) = (PIECE, 0);
        while width < items.len() {
            for pair in items.chunks_mut(2 * width).filter(|pair| pair.len() > width) {
                // The second list, which is no longer, moves out. The merge then fills from the top.
                spare.clear();
                for piece in pair[width..].chunks(PIECE) {
                    spare.extend_from_slice(piece);
                    self.tick(piece.len())?;
                }
                let (mut first, mut second) = (width, spare.len());
                while second > 0 {
                    let from_first =
                        first > 0 && order(&pair[first - 1], &spare[second - 1]).is_gt();
                    (first, second) =
                        (first - usize::from(from_first), second - usize::from(!from_first));
                    pair[first + second] = if from_first { pair[first] } else { spare[second] };
                    self.pace(&mut merged)?;
                }
            }
            width *= 2;
        }
        self.free(spare);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;
    use crate::common::Random;

    #[test]
    fn sorts_as_the_standard_library_does() {
        let random = &mut Random(1);
        for len in [0, 1, PIECE, PIECE + 1, 2 * PIECE, 3 * PIECE - 1, 5 * PIECE + 7] {
            let mut items = Vec::from_iter((0..len).map(|_| random.below(len)));
            let mut sorted = items.clone();
            sorted.sort_unstable();
            Budget::default().sort_by(&mut items, usize::cmp).unwrap();
            assert_eq!(items, sorted);
        }
    }
}
