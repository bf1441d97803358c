//! The classes that a census is for, and the forms in which it gives them.

use alloc::vec::Vec;

use crate::base::{budget::Budget, cyclic::rotate_to_least, error::Stop};
use crate::map::twin;

/// The classes that are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Wanted {
    pub length: usize,
    pub max_crossings: u64,
    pub directed: bool,
    pub powers: bool,
}

/// The wanted classes that are k-th powers of primitive ones, for one exponent k. The search looks
/// for their roots: on an orientable surface, a shortest walk that is repeated k times is again
/// shortest.
#[derive(Clone, Copy)]
pub(super) struct Stage {
    pub exponent: usize,
    /// The length of the roots, and the most crossings that they may have.
    pub length: usize,
    pub max_crossings: u32,
    pub directed: bool,
}

impl Wanted {
    /// The stages, from the one with this exponent on.
    pub(super) fn stages(self, exponent: usize) -> impl Iterator<Item = Stage> {
        let greatest = if self.powers { self.length } else { self.length.min(1) };
        (exponent..=greatest).filter(move |k| self.length.is_multiple_of(*k)).map_while(move |k| {
            let most = self.max_crossings.checked_sub(k as u64 - 1)? / (k * k) as u64;
            let max_crossings = u32::try_from(most).unwrap_or(u32::MAX);
            Some(Stage {
                exponent: k,
                length: self.length / k,
                max_crossings,
                directed: self.directed,
            })
        })
    }
}

impl Stage {
    /// The self-crossings of the k-th power of a root that has `of_root`. Each crossing of the root
    /// becomes k² crossings, and joining the k copies into one curve takes k − 1 more.
    pub(super) fn crossings(self, of_root: u32) -> u32 {
        let k = self.exponent as u32;
        k * k * of_root + k - 1
    }
}

/// Numbers of classes, by their self-crossings. No search lasts long enough to fill 128 bits.
#[derive(Default)]
pub(super) struct Counts(pub Vec<u128>);

impl Counts {
    #[inline(always)]
    pub(super) fn add(
        &mut self,
        budget: &Budget,
        crossings: u32,
        classes: u128,
    ) -> Result<(), Stop> {
        let missing = (crossings as usize + 1).saturating_sub(self.0.len());
        if missing > 0 {
            budget.reserve(&mut self.0, missing)?;
            self.0.resize(crossings as usize + 1, 0);
        }
        self.0[crossings as usize] += classes;
        Ok(())
    }
}

/// Appends the walk that users get for the power of a root, after a `head`; and if directions count,
/// that of its reverse, after the same. There must be room for both. Each is its least rotation, and
/// the lesser of the two comes first.
pub(super) fn push_walks(stage: Stage, root: &[u32], head: &[u32], list: &mut Vec<u32>) {
    let (start, len) = (list.len(), head.len() + stage.exponent * root.len());
    debug_assert!(list.capacity() - start >= 2 * len);
    for reversed in [false, true] {
        list.extend_from_slice(head);
        let first = list.len();
        match reversed {
            false => list.extend_from_slice(root),
            true => list.extend(root.iter().rev().map(|&step| twin(step))),
        }
        rotate_to_least(&mut list[first..]);
        (1..stage.exponent).for_each(|_| list.extend_from_within(first..first + root.len()));
    }
    let (forward, backward) = list[start..].split_at_mut(len);
    if backward < forward {
        forward.swap_with_slice(backward);
    }
    list.truncate(start + len * (1 + usize::from(stage.directed)));
}
