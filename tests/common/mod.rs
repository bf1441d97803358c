//! Slow, obvious routines that the tests compare the library with, and random inputs for both.
//! Nothing here shares code with the library.

#![allow(dead_code, reason = "each test program uses its own part")]

pub mod arcs;
pub mod group;
pub mod map;
pub mod slow;

use multicurve::CurveList;
use proptest::test_runner::{Config, RngSeed};

/// Seeded settings for `cases` runs. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` override them.
pub fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2024), failure_persistence: None, ..Config::default() }
}

/// A small generator (SplitMix64), so that one seed stands for a whole map and its curves.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    pub fn permutation(&mut self, len: usize) -> Vec<u32> {
        let mut items: Vec<u32> = (0..len as u32).collect();
        (1..len).rev().for_each(|index| items.swap(index, self.below(index + 1)));
        items
    }
}

pub fn list(walks: &[Vec<u32>]) -> CurveList {
    CurveList::from_walks(walks).unwrap()
}

pub fn walks(curves: multicurve::Curves<'_>) -> Vec<Vec<u32>> {
    curves.iter().map(<[u32]>::to_vec).collect()
}

pub fn reversed(walk: &[u32]) -> Vec<u32> {
    walk.iter().rev().map(|step| step ^ 1).collect()
}

/// A path without its spurs.
pub fn freely_reduced(path: &[u32]) -> Vec<u32> {
    let mut kept = Vec::new();
    for &step in path {
        if kept.pop_if(|last| *last == step ^ 1).is_none() {
            kept.push(step);
        }
    }
    kept
}

/// A closed walk without its spurs.
pub fn without_spurs(walk: &[u32]) -> Vec<u32> {
    let kept = freely_reduced(walk);
    let mut rest = &kept[..];
    while let [first, inner @ .., last] = rest
        && *first == last ^ 1
    {
        rest = inner;
    }
    rest.to_vec()
}
