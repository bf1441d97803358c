//! Both sorts, against comparing rays letter by letter.

use proptest::prelude::*;

use super::{Need, Order, Rays, Slots};
use crate::base::budget::Budget;
use crate::common::{Random, config, list, map::Map, without_spurs};

/// Each ray's first slot and turns, far enough to part any two rays that ever part.
fn spell_out(rays: &Rays) -> Vec<Vec<u32>> {
    let depth = 2 * rays.words().map(|word| word.len()).max().unwrap_or(0);
    let spell = |position: usize| {
        let word = rays.word_at(position);
        let letters = || word.clone().cycle().skip(position - word.start);
        let turns = letters()
            .zip(letters().skip(1))
            .map(|(at, next)| rays.turn(rays.arrival(at), rays.text[next]));
        [rays.text[position]].into_iter().chain(turns.take(depth)).collect()
    };
    (0..rays.len()).map(spell).collect()
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn both_sorts_agree_with_comparing_letters(seed: u64) {
        let random = &mut Random(seed);
        let map = Map::random(random);
        let size = random.pick(&[4, 4, 30, 30, 100, 400]);
        let curves: Vec<_> = map.random_curves(random, size).iter().map(|walk| without_spurs(walk)).collect();
        let (surface, walks, budget) = (map.surface(), list(&curves).0, &Budget::default());
        let Order { mut rays, mut sorted, mut radix, mut induced } = Order::default();

        rays.load(budget, &surface.map, &walks, Slots::Used).unwrap();
        let (spelled, layout) = (spell_out(&rays), rays.layout);
        let before = |position: usize| {
            let word = rays.word_at(position);
            if position == word.start { word.end - 1 } else { position - 1 }
        };
        let mut expected: Vec<_> = (0..rays.len()).collect();
        expected.sort_by_key(|&position| &spelled[position]);
        let arrivals: Vec<_> = expected.iter().map(|&position| rays.arrival(before(position))).collect();

        for need in [Need::Arrivals, Need::Positions, Need::Ranks] {
            for by_radix in [true, false] {
                rays.load(budget, &surface.map, &walks, Slots::Used).unwrap();
                if !by_radix {
                    induced.sort(budget, &mut rays, need, &mut sorted).unwrap();
                } else if !radix.sort(budget, &rays, need, &mut sorted).unwrap() {
                    continue;
                }
                prop_assert!(sorted.iter().map(|&ray| layout.arrival(ray)).eq(arrivals.iter().copied()));
                let mut positions: Vec<_> = sorted.iter().map(|&ray| layout.position(ray)).collect();
                if need == Need::Ranks {
                    prop_assert!(positions.iter().map(|&position| &spelled[position]).is_sorted());
                }
                positions.sort_unstable();
                prop_assert!(need == Need::Arrivals || positions.into_iter().eq(0..rays.len()));
            }
        }
    }
}
