//! The matrix against following each pair of strands. Here blocks are two walks wide, so a few
//! dozen walks are cut into groups twice over.

use std::cell::Cell;

use proptest::prelude::*;

use super::Matrix;
use crate::base::{budget::Budget, error::Stop, threads::Threads};
use crate::common::{Random, config, list, map::Map, reversed, slow, without_spurs};
use crate::order::Order;
use crate::{CurveList, Surface, Workspace};

/// The matrix on a map whose faces are all holes. The sparse form must say the same, in order.
fn matrix(budget: &Budget, surface: &Surface, walks: &CurveList) -> Vec<u64> {
    let order = &mut Order::default();
    let matrix = Matrix::new(budget, order, &surface.map, &walks.0).unwrap();
    let (dense, sparse) = (matrix.dense(budget).unwrap(), matrix.sparse(budget).unwrap());
    assert_eq!(sparse.offsets.len(), walks.0.len() + 1);
    for (row, ends) in dense.chunks(walks.0.len().max(1)).zip(sparse.offsets.windows(2)) {
        let found = (ends[0]..ends[1]).map(|at| (sparse.columns[at], sparse.values[at]));
        assert!(found.eq((0..).zip(row.iter().copied()).filter(|entry| entry.1 > 0)));
    }
    dense
}

/// A budget whose tasks run one after another, from any one on. Those after the first pause at once.
fn with_threads(count: usize) -> Budget<'static> {
    let (mut budget, calls) = (Budget::default(), Cell::new(0));
    let hook = move |tasks: &mut [crate::Task<'_>]| {
        tasks.rotate_left(calls.replace(calls.get() + 1) % tasks.len());
        tasks.iter_mut().for_each(|task| task());
    };
    budget.threads = Some(Threads::new(count, Box::new(hook)));
    budget
}

fn check(map: &Map, walks: &[Vec<u32>], threads: usize) {
    let walks = Vec::from_iter(walks.iter().map(|walk| without_spurs(walk)));
    let expected = slow::linked_pairs(map, &walks);
    for budget in [Budget::default(), Budget::portable(), with_threads(threads)] {
        assert_eq!(matrix(&budget, &map.surface(), &list(&walks)), expected, "{walks:?}");
    }
}

/// The polygon `abABcdCD…` of a genus.
fn polygon(genus: u32) -> Map {
    Map::from_face(&Vec::from_iter(
        (0..genus).flat_map(|at| [0, 2, 1, 3].map(|side| 4 * at + side)),
    ))
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn any_walks_on_any_map(seed: u64) {
        let random = &mut Random(seed);
        let map = Map::random(random);
        let walks = Vec::from_iter((0..random.below(8)).flat_map(|_| map.random_curves(random, 8)));
        check(&map, &walks, 2 + random.below(4));
    }

    #[test]
    fn walks_that_seldom_meet(seed: u64) {
        let random = &mut Random(seed);
        let genus = 2 + random.below(40);
        let mut walks: Vec<Vec<u32>> = Vec::new();
        for _ in 0..random.below(90) {
            let (first, reach) = (4 * random.below(genus), random.pick(&[4, 4, 8, 8, 8, 4 * genus]));
            let walk = match random.below(8) {
                0 if !walks.is_empty() => reversed(&random.pick(&walks)),
                1 if !walks.is_empty() => random.pick(&walks).repeat(1 + random.below(2)),
                _ => (0..random.below(5)).map(|_| ((first + random.below(reach)) % (4 * genus)) as u32).collect(),
            };
            walks.push(walk);
        }
        check(&polygon(genus as u32), &walks, 2 + random.below(4));
    }
}

/// On the torus with a hole, each step of aⁿ crosses each of bⁿ.
/// That is the most that walks of their lengths can.
#[test]
fn no_counter_overflows_at_the_lengths_where_they_widen() {
    let surface = Surface::standard(&mut Workspace::new(), 1, 1).unwrap();
    let torus = polygon(1).surface();
    for len in [255, 256, 257, 65_535, 65_536, 65_537] {
        let powers = list(&[vec![0; len], vec![2; len], vec![1; len]]);
        let (own, square) = (len as u64 - 1, (len as u64).pow(2));
        let expected = [own, square, 0, square, own, square, 0, square, own];
        for budget in [Budget::default(), Budget::portable()] {
            assert_eq!(matrix(&budget, &torus, &powers), expected);
        }
        let whole = surface.intersection_matrix(&mut Workspace::new(), powers.as_curves());
        assert_eq!(whole.unwrap(), expected);
    }
}

/// Each limit makes another allocation fail, until all fit. The order is used again each time.
#[test]
fn a_matrix_is_right_or_refused_under_any_memory_limit() {
    let (map, random) = (polygon(30), &mut Random(1));
    let walk = |at: u32| Vec::from_iter((0..3).map(|_| 2 * (at + random.below(4) as u32)));
    let walks = Vec::from_iter((0..56).map(walk));
    let (surface, expected) = (map.surface(), slow::linked_pairs(&map, &walks));
    let (walks, order) = (list(&walks), &mut Order::default());
    let attempt = |limit| {
        let mut budget = with_threads(2);
        budget.limit = Some(limit);
        let matrix = Matrix::new(&budget, order, &surface.map, &walks.0);
        match matrix.and_then(|matrix| matrix.sparse(&budget).and(matrix.dense(&budget))) {
            Ok(dense) => Some((limit, dense)),
            Err(stop) => {
                assert!(matches!(stop, Stop::MemoryLimit));
                None
            }
        }
    };
    let (limit, dense) = (0..1 << 20).step_by(500).find_map(attempt).unwrap();
    assert!(limit > 8 * expected.len());
    assert_eq!(dense, expected);
}
