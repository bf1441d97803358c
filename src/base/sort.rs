//! Sorting that can be cancelled, and that takes no more heap or stack for a longer list.

use core::{array::from_fn, cmp::Ordering};

use super::{budget::Budget, error::Stop, quicksort::Quicksort};

/// The items that are sorted at a stretch, in a few milliseconds.
const PIECE: usize = 1 << 14;

/// The items whose median is a pivot.
const SAMPLE: usize = 15;

/// A list that is still long after so many splits was made to defeat the sample. It is sorted at a
/// stretch, which keeps the time within O(n log n).
const MAX_SPLITS: usize = 40;

impl Budget<'_> {
    /// Splits the list round pivots, in place, until the pieces are short, and sorts those. Equal
    /// items may come in any order.
    pub fn sort_by<T: Copy>(
        &self,
        items: &mut [T],
        order: impl Fn(&T, &T) -> Ordering,
    ) -> Result<(), Stop> {
        // Each list that waits was split more often than the one below it.
        let (mut waiting, mut next) = (heapless::Vec::<_, MAX_SPLITS>::new(), Some((items, 0)));
        let mut moves = 0;
        while let Some((items, splits)) = next.take().or_else(|| waiting.pop()) {
            if items.len() <= PIECE || splits == MAX_SPLITS {
                items.quicksort_by(&order);
                self.tick(items.len() * items.len().max(1).ilog2() as usize)?;
                continue;
            }
            let mut sample: [T; SAMPLE] = from_fn(|index| items[items.len() / SAMPLE * index]);
            sample.quicksort_by(&order);
            // Hoare's partition. Both ends stop at items equal to the pivot, so those split evenly.
            let (pivot, mut low, mut high) = (sample[SAMPLE / 2], 0, items.len());
            loop {
                while order(&items[low], &pivot).is_lt() {
                    low += 1;
                    self.pace(&mut moves)?;
                }
                while order(&items[high - 1], &pivot).is_gt() {
                    high -= 1;
                    self.pace(&mut moves)?;
                }
                if low + 1 >= high {
                    break;
                }
                items.swap(low, high - 1);
                (low, high) = (low + 1, high - 1);
                self.pace(&mut moves)?;
            }
            let (lesser, greater) = items.split_at_mut(low);
            let has_room = waiting.push((greater, splits + 1)).is_ok();
            debug_assert!(has_room);
            next = Some((lesser, splits + 1));
        }
        Ok(())
    }

    /// The same in the items' own order.
    pub fn sort<T: Copy + Ord>(&self, items: &mut [T]) -> Result<(), Stop> {
        self.sort_by(items, T::cmp)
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
            let mut scattered =
                |bound: usize| Vec::from_iter((0..len).map(|_| random.below(bound)));
            let regular: [fn(usize) -> usize; 3] = [|at| at, |at| !at, |at| at % (PIECE / SAMPLE)];
            let regular = regular.map(|item| Vec::from_iter((0..len).map(item)));
            for mut items in [len, 1, 2, 9].map(&mut scattered).into_iter().chain(regular) {
                let mut sorted = items.clone();
                sorted.sort_unstable();
                Budget::default().sort(&mut items).unwrap();
                assert_eq!(items, sorted);
            }
        }
    }
}
