//! The cycles of a permutation that changes, with a quick test of whether two items share one.
//!
//! Each cycle is kept in a splay tree (Sleator and Tarjan, 1985), in order from any of its items. A
//! test or a change takes amortised logarithmic time, and less among items that were used lately.

use alloc::vec::Vec;
use core::{iter::successors, mem};

use crate::base::{NONE, budget::Budget, error::Stop};

/// Up to this depth, to climb to the root is cheaper than to splay.
const SHALLOW: usize = 32;

#[derive(Clone, Copy)]
struct Node {
    parent: u32,
    /// The subtrees of the earlier items, and of the later ones.
    children: [u32; 2],
}

pub(super) struct Orbits(Vec<Node>);

impl Orbits {
    /// The cycles of a permutation of the items `0..count`.
    pub fn new(
        budget: &Budget,
        count: usize,
        permutation: impl Fn(u32) -> u32,
    ) -> Result<Self, Stop> {
        let mut orbits = Self(budget.filled(count, Node { parent: NONE, children: [NONE; 2] })?);
        let mut linked = 0;
        for first in 0..count as u32 {
            if orbits.0[first as usize].parent == NONE {
                let mut item = first;
                while let after = permutation(item)
                    && after != first
                {
                    orbits.attach(item, 1, after);
                    item = after;
                    budget.pace(&mut linked)?;
                }
            }
        }
        Ok(orbits)
    }

    /// Whether two items are in one cycle.
    pub fn are_joined(&mut self, first: u32, second: u32) -> bool {
        let parent = |&item: &u32| Some(self.0[item as usize].parent).filter(|&it| it != NONE);
        let root =
            |item| successors(Some(item), parent).take(SHALLOW).find(|it| parent(it).is_none());
        match [first, second].map(root) {
            [Some(first), Some(second)] => first == second,
            _ => self.splay_both(first, second),
        }
    }

    /// Makes each item a root in turn, and says whether they share a tree.
    fn splay_both(&mut self, first: u32, second: u32) -> bool {
        self.splay(first);
        self.splay(second);
        first == second || self.0[first as usize].parent != NONE
    }

    /// Swaps the successors of two items. That parts their cycle in two, or joins their two cycles.
    pub fn swap_successors(&mut self, first: u32, second: u32) {
        self.make_last(first);
        if self.splay_both(first, second) {
            self.detach_later(second);
        } else {
            self.make_last(second);
            self.attach(second, 1, first);
        }
    }

    /// Makes an item the root of its tree, and the last in its order.
    fn make_last(&mut self, item: u32) {
        self.splay(item);
        let mut last = self.detach_later(item);
        if last != NONE {
            while let [_, later] = self.0[last as usize].children
                && later != NONE
            {
                last = later;
            }
            self.splay(last);
            self.attach(last, 1, item);
            self.splay(item);
        }
    }

    /// Makes the items after a root a tree of their own, and returns its root, or `NONE`.
    fn detach_later(&mut self, root: u32) -> u32 {
        let later = mem::replace(&mut self.0[root as usize].children[1], NONE);
        if let Some(later) = self.0.get_mut(later as usize) {
            later.parent = NONE;
        }
        later
    }

    /// Makes an item the root of its tree.
    fn splay(&mut self, item: u32) {
        while let Node { parent, .. } = self.0[item as usize]
            && parent != NONE
        {
            if self.0[parent as usize].parent != NONE {
                self.rotate(if self.side(item) == self.side(parent) { parent } else { item });
            }
            self.rotate(item);
        }
    }

    /// Lifts an item above its parent.
    #[inline]
    fn rotate(&mut self, item: u32) {
        let (parent, side) = (self.0[item as usize].parent, self.side(item));
        match self.0[parent as usize].parent {
            NONE => self.0[item as usize].parent = NONE,
            above => self.attach(above, self.side(parent), item),
        }
        self.attach(parent, side, self.0[item as usize].children[1 - side]);
        self.attach(item, 1 - side, parent);
    }

    /// Which child of its parent an item is.
    #[inline]
    fn side(&self, item: u32) -> usize {
        usize::from(self.0[self.0[item as usize].parent as usize].children[1] == item)
    }

    #[inline]
    fn attach(&mut self, parent: u32, side: usize, child: u32) {
        self.0[parent as usize].children[side] = child;
        if let Some(child) = self.0.get_mut(child as usize) {
            child.parent = parent;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::common::Random;
    use crate::map::orbit;

    #[test]
    fn it_follows_the_permutation_through_random_swaps() {
        let random = &mut Random(1);
        for count in 2..40 {
            let mut next = random.permutation(count);
            let mut orbits =
                Orbits::new(&Budget::default(), count, |it| next[it as usize]).unwrap();
            for _ in 0..200 {
                let [a, b, c, d] = [(); 4].map(|()| random.below(count) as u32);
                if a != b {
                    next.swap(a as usize, b as usize);
                    orbits.swap_successors(a, b);
                }
                let is_joined = orbit(c, |it| next[it as usize]).any(|it| it == d);
                assert_eq!(orbits.are_joined(c, d), is_joined);
            }
        }
    }
}
