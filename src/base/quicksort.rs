//! Sorting in a fixed amount of stack.
//!
//! The standard library's `sort_unstable` recurses up to 2 log₂ n deep, with frames of up to a
//! kilobyte. On a million items that is more stack than a call may take. This quicksort keeps its
//! waiting ranges in an array instead. It also leaves equal items in the same order on every platform
//! and with every compiler. It does not poll for cancelling, which `Budget::sort_by` adds.

use core::cmp::Ordering;

/// Ranges of up to so many items are sorted by insertion.
const SHORT: usize = 20;

/// Unstable sorts in O(n log n) time at worst, which allocate nothing.
pub(crate) trait Quicksort<T> {
    fn quicksort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn quicksort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K);

    fn quicksort(&mut self)
    where
        T: Ord;
}

impl<T: Copy> Quicksort<T> for [T] {
    #[inline]
    fn quicksort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        sort(self, &|a, b| compare(a, b).is_lt());
    }

    #[inline]
    fn quicksort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        sort(self, &|a, b| key(a) < key(b));
    }

    #[inline]
    fn quicksort(&mut self)
    where
        T: Ord,
    {
        sort(self, &T::lt);
    }
}

#[inline]
fn sort<T: Copy>(items: &mut [T], is_less: &impl Fn(&T, &T) -> bool) {
    // One copy of the code then serves every order of a type.
    #[cfg(least_code)]
    let is_less = &(is_less as &dyn Fn(&T, &T) -> bool);
    if items.len() <= SHORT {
        insert_each(items, is_less);
    } else if !items.is_sorted_by(|a, b| !is_less(b, a)) {
        split_all(items, is_less, 3 * items.len().ilog2());
    }
}

/// A range that has been split `splits` times is sorted as a heap.
#[inline(never)]
fn split_all<T: Copy>(items: &mut [T], is_less: &impl Fn(&T, &T) -> bool, splits: u32) {
    // The longer part waits, so each range that waits is at most half as long as the one before.
    let mut waiting = heapless::Vec::<(usize, usize, u32), 40>::new();
    let (mut start, mut end, mut splits, mut dice) = (0_usize, items.len(), splits, 0_u64);
    loop {
        let before = start.checked_sub(1).map(|before| items[before]);
        let range = &mut items[start..end];
        if range.len() <= SHORT {
            insert_each(range, is_less);
        } else if splits == 0 || waiting.is_full() {
            sort_heap(range, is_less);
        } else {
            // The median of three items that look random, which no pattern in the input defeats.
            let [a, b, c] = [(); 3].map(|()| {
                dice = dice.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(u64::MAX / 7);
                ((dice >> 32).wrapping_mul(range.len() as u64) >> 32) as usize
            });
            let less = |a: usize, b: usize| is_less(&range[a], &range[b]);
            let other = if less(b, c) == less(a, b) { b } else { c };
            range.swap(0, if less(a, b) == less(a, c) { other } else { a });
            let pivot = range[0];
            splits -= 1;
            // No item is less than the one before the range. So those that equal it are done.
            if before.is_some_and(|before| !is_less(&before, &pivot)) {
                start += 1 + partition(&mut range[1..], |item| !is_less(&pivot, item));
                continue;
            }
            let count = partition(&mut range[1..], |item| is_less(item, &pivot));
            range.swap(0, count);
            let (low, high) = ((start, start + count), (start + count + 1, end));
            let (shorter, longer) = if 2 * count < end - start { (low, high) } else { (high, low) };
            waiting.push((longer.0, longer.1, splits)).ok();
            (start, end) = shorter;
            continue;
        }
        let Some(next) = waiting.pop() else { return };
        (start, end, splits) = next;
    }
}

/// Moves the items that `go_first` to the front, without a branch, and returns their number.
#[inline]
fn partition<T: Copy>(items: &mut [T], go_first: impl Fn(&T) -> bool) -> usize {
    let mut count = 0;
    for index in 0..items.len() {
        let item = items[index];
        (items[index], items[count]) = (items[count], item);
        count += usize::from(go_first(&item));
    }
    count
}

fn insert_each<T: Copy>(items: &mut [T], is_less: &impl Fn(&T, &T) -> bool) {
    for mut index in 1..items.len() {
        let item = items[index];
        while index > 0 && is_less(&item, &items[index - 1]) {
            items[index] = items[index - 1];
            index -= 1;
        }
        items[index] = item;
    }
}

#[cold]
fn sort_heap<T>(items: &mut [T], is_less: &impl Fn(&T, &T) -> bool) {
    let count = items.len();
    // The first turns build the heap, and each of the others takes its greatest item.
    for turn in (0..count + count / 2).rev() {
        let (mut node, end) = (turn.saturating_sub(count), turn.min(count));
        if turn < count {
            items.swap(0, turn);
        }
        while 2 * node + 1 < end {
            let left = 2 * node + 1;
            let child =
                left + usize::from(left + 1 < end && is_less(&items[left], &items[left + 1]));
            if !is_less(&items[node], &items[child]) {
                break;
            }
            items.swap(node, child);
            node = child;
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;
    use core::cell::Cell;

    use super::*;
    use crate::common::Random;

    #[test]
    fn it_agrees_with_the_standard_sort_in_few_comparisons() {
        let random = &mut Random(1);
        for len in (0..70).chain([500, 5000]) {
            let patterns: [&mut dyn FnMut(usize) -> usize; 5] = [
                &mut |_| random.below(len),
                &mut |at| at * at % 3,
                &mut |at| len - at,
                &mut |at| at.min(len - at),
                &mut |at| at % 64,
            ];
            for pattern in patterns {
                let given: Vec<usize> = (0..len).map(pattern).collect();
                let (mut expected, mut items, count) = (given.clone(), given.clone(), Cell::new(0));
                expected.sort_unstable();
                items.quicksort_by(|a, b| (count.set(count.get() + 1), a.cmp(b)).1);
                assert!(items == expected && count.get() <= 20 * len);
                for splits in [0, 2] {
                    let mut items = given.clone();
                    split_all(&mut items, &usize::lt, splits);
                    assert_eq!(items, expected);
                }
            }
        }
    }
}
