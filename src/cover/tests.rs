//! Tiles against the slow test of homotopy.

use alloc::vec::Vec;

use proptest::prelude::*;

use super::tiles::{HOME, Tiles};
use crate::base::budget::Budget;
use crate::common::{Random, config, group::homotopic, map::Map, reversed};

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn loops_end_in_one_tile_exactly_if_they_are_homotopic(seed: u64) {
        let (random, budget) = (&mut Random(seed), &Budget::default());
        let map = Map::random(random);
        let (surface, mut tiles) = (map.surface(), Tiles::default());
        let (model, start) = (&surface.model, random.below(map.next.len()) as u32);
        tiles.reset(budget, model, model.cut.component_of(&surface.map, start)).unwrap();
        let end = |tiles: &mut Tiles, walk: &[u32]| {
            walk.iter().fold(HOME, |tile, &step| tiles.after(budget, model, tile, step).unwrap())
        };

        let mut loops = Vec::from([0, 1, 2, 5, 12].map(|steps| map.random_loop(random, start, steps)));
        for _ in 0..8 {
            // A detour round a face, which changes the class only if the face is a hole.
            let mut walk = random.pick(&loops);
            let place = random.below(walk.len() + 1);
            let side = random.pick(&map.fan(walk.get(place).copied().unwrap_or(start)));
            walk.splice(place..place, map.face(side));
            loops.push(walk);
        }
        for (first, second) in loops.iter().flat_map(|a| loops.iter().map(move |b| (a, b))) {
            let ends = [end(&mut tiles, first), end(&mut tiles, second)];
            let round_trip = [first.clone(), reversed(second)].concat();
            prop_assert_eq!(ends[0] == ends[1], homotopic(&map, &round_trip, &[]));
            let shifted = tiles.shifted(budget, model, ends[1], ends[0]).unwrap();
            prop_assert_eq!(shifted, end(&mut tiles, &[&first[..], second].concat()));
        }
    }
}
