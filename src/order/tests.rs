//! Both sorts and their parts, against comparing rays letter by letter.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::{
    Layout, Need, Order, Rays, Slots, buckets::Buckets, keys::Keys, phrases::Phrases, turns::Turns,
};
use crate::base::budget::Budget;
use crate::common::{Random, config, list, map::Map, without_spurs};

/// A ray's first slot and all its turns, without end.
fn spell(rays: &Rays, position: usize) -> impl Iterator<Item = u32> {
    let word = rays.walk_at(position);
    let letters = (position..word.end).chain(word.cycle());
    let turns = (letters.clone().zip(letters.skip(1)))
        .map(|(at, next)| rays.turn(rays.arrival(at), rays.text[next]));
    [rays.text[position]].into_iter().chain(turns)
}

/// Every ray, spelled far enough to part any two that ever part.
fn spell_out(rays: &Rays) -> Vec<Vec<u32>> {
    let depth = 2 * rays.walks().map(|word| word.len()).max().unwrap_or(0);
    (0..rays.len()).map(|position| spell(rays, position).take(1 + depth).collect()).collect()
}

fn rays_of(map: &Map, curves: &[Vec<u32>]) -> Rays {
    let (walks, mut rays) =
        (Vec::from_iter(curves.iter().map(|walk| without_spurs(walk))), Rays::default());
    rays.load(&Budget::default(), &map.surface().map, &list(&walks).0, Slots::Used).unwrap();
    rays
}

/// Any keys give the right order, so only this test notices when they stop being good ones.
#[test]
fn random_curves_get_even_keys_and_the_radix_sort() {
    let (map, random, budget) = (Map::polygon("abABcdCD"), &mut Random(3), &Budget::default());
    // Each letter is followed by a forced one, so plain bits would be mostly wasted.
    let word = Vec::from_iter((0..20_000).flat_map(|_| random.pick(&[[0, 2], [4, 6], [1, 7]])));
    let (rays, mut keys, mut eighths) = (rays_of(&map, &[word]), Keys::default(), [0; 8]);
    keys.fit(budget, &rays, u64::MAX).unwrap();
    keys.seed(budget, &rays).unwrap();
    let mut distinct = BTreeSet::new();
    let mut tally = |_, keys: &[u64], _: &[u32]| {
        keys.iter().for_each(|key| eighths[(key >> 61) as usize] += 1);
        distinct.extend(keys.iter().map(|key| key >> 32));
    };
    keys.for_each_batch(budget, &rays, 0..rays.len(), true, &mut tally).unwrap();
    assert!(eighths.iter().all(|&count| count < rays.len() / 5), "{eighths:?}");
    assert!(distinct.len() > rays.len() / 100 * 95, "{} of {}", distinct.len(), rays.len());

    let Order { mut radix, mut sorted, .. } = Order::default();
    let mut takes = |rays: &Rays, need| radix.sort(budget, rays, need, &mut sorted).unwrap();
    for need in [Need::Arrivals, Need::Ranks] {
        assert!(takes(&rays, need));
        assert!(!takes(&rays_of(&map, &[[vec![0; 20_000], vec![2]].concat()]), need));
    }
}

/// Long curves bring in many buckets and keys with a memory. A bulge is a stretch of like rays,
/// which overflows a bucket when the sample misses it. A refrain makes ties that last, some of them
/// round the end of a word.
#[test]
fn long_curves_sort_as_by_comparing_letters() {
    let (map, budget) = (Map::polygon("abABcdCD"), &Budget::default());
    let Order { mut radix, mut sorted, .. } = Order::default();
    let mut overflows = Vec::new();
    for (seed, words, bulge) in [(1, 1, 0), (2, 7, 0), (3, 400, 0), (4, 1, 6000), (5, 3, 1000)] {
        let random = &mut Random(seed);
        let refrain = Vec::from_iter((0..300).map(|_| 2 * random.below(4) as u32));
        let mut word = || {
            let mut letters = Vec::from_iter((0..44_000 / words).map(|_| random.below(8) as u32));
            for _ in 0..7 / words {
                letters.extend(&refrain[random.below(100)..300 - random.below(100)]);
                letters.extend([0; 2].map(|_| random.below(8) as u32));
            }
            let turned = random.below(refrain.len()) % letters.len();
            letters.rotate_right(turned);
            let blocks =
                (0..bulge / 5).flat_map(|_| [0, 0, 0, 0, random.pick(&[2, 3, 4, 5, 6, 7])]);
            letters.into_iter().chain(blocks).collect()
        };
        let rays = rays_of(&map, &Vec::from_iter((0..words).map(|_| word())));

        let (mut keys, mut room) = (Keys::default(), Vec::new());
        keys.fit(budget, &rays, u64::MAX).unwrap();
        keys.seed(budget, &rays).unwrap();
        Buckets::default().fill(budget, &rays, &keys, 0..rays.len(), &mut room).unwrap();
        overflows.push(room.len() == rays.len());

        assert!(radix.sort(budget, &rays, Need::Ranks, &mut sorted).unwrap(), "seed {seed}");
        let mut expected = Vec::from_iter(0..rays.len());
        expected.sort_by(|&a, &b| spell(&rays, a).take(1000).cmp(spell(&rays, b).take(1000)));
        assert!(sorted.iter().map(|&ray| rays.layout.position(ray)).eq(expected), "seed {seed}");
    }
    assert!(overflows.contains(&true) && overflows.contains(&false), "{overflows:?}");
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn phrases_are_named_by_rank(seed: u64) {
        let (random, budget) = (&mut Random(seed), &Budget::default());
        let (alphabet, stem) = (1 + random.below(5), random.pick(&[0, 0, 40]));
        let mut phrase = || {
            let rest = Vec::from_iter((0..1 + random.below(4)).map(|_| random.below(alphabet) as u32));
            [vec![0; stem], rest].concat()
        };
        let given = Vec::from_iter((0..60).map(|_| phrase()));
        let (mut phrases, mut symbols, mut ends) = (Phrases::default(), Vec::new(), Vec::new());
        phrases.start(budget, &mut symbols, 0, alphabet).unwrap();
        let intern = |phrase: &Vec<u32>| phrases.intern(budget, &mut symbols, phrase).unwrap();
        let mut names: Vec<_> = given.iter().map(intern).collect();
        phrases.rank(budget, &symbols, alphabet, &mut ends).unwrap();
        phrases.rename(budget, &mut names).unwrap();

        let ranked = BTreeSet::from_iter(given.iter().map(|phrase| [phrase, &[u32::MAX][..]].concat()));
        for (phrase, name) in given.iter().zip(names) {
            prop_assert_eq!(phrase, ranked.iter().nth(name as usize).unwrap().split_last().unwrap().1);
            prop_assert!(symbols[..=ends[name as usize] as usize].ends_with(phrase));
        }
    }

    #[test]
    fn turns_are_read_alike_packed_or_not(seed: u64) {
        let (random, budget) = (&mut Random(seed), &Budget::default());
        let map = Map::random(random);
        let rays = rays_of(&map, &map.random_curves(random, 40));
        let mut turns = Turns::default();
        if random.below(2) == 0 {
            turns.expect(budget, &rays, rays.len()).unwrap();
        }
        for (position, spelled) in spell_out(&rays).iter().enumerate() {
            let first = random.below(spelled.len() - 1);
            let wanted = first..(spelled.len() - 1).min(first + 63 / rays.turn_bits as usize);
            let shifts = (1..).map(|place| 64 - place * rays.turn_bits);
            let parts = spelled[1..][wanted.clone()].iter().zip(shifts);
            let expected: u64 = parts.map(|(&turn, shift)| u64::from(turn) << shift).sum();
            prop_assert_eq!(turns.of_ray(&rays, position, wanted), expected);
        }
    }

    #[test]
    fn both_sorts_agree_with_comparing_letters(seed: u64) {
        let random = &mut Random(seed);
        let map = Map::random(random);
        let size = random.pick(&[4, 4, 30, 30, 100, 400]);
        let curves: Vec<_> = map.random_curves(random, size).iter().map(|walk| without_spurs(walk)).collect();
        let (surface, walks, budget) = (map.surface(), list(&curves).0, &Budget::default());
        let Order { mut rays, mut sorted, mut radix, mut induced, .. } = Order::default();

        rays.load(budget, &surface.map, &walks, Slots::Used).unwrap();
        // The rays of a huge map leave few bits for keys.
        let crowded = Layout { slot_bits: 12 + random.below(5) as u32, position_bits: 31 };
        let (spelled, layout) = (spell_out(&rays), random.pick(&[rays.layout, rays.layout, crowded]));
        let before = |position: usize| {
            let word = rays.walk_at(position);
            if position == word.start { word.end - 1 } else { position - 1 }
        };
        let mut expected: Vec<_> = (0..rays.len()).collect();
        expected.sort_by_key(|&position| &spelled[position]);
        let arrivals: Vec<_> = expected.iter().map(|&position| rays.arrival(before(position))).collect();

        for need in [Need::Arrivals, Need::Positions, Need::Ranks] {
            for by_radix in [true, false] {
                rays.load(budget, &surface.map, &walks, Slots::Used).unwrap();
                rays.layout = layout;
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

/// Copies of one stretch make ties that are too long to read. One of the walks is tied all round
/// until the others have parted from it.
#[test]
fn lasting_ties_are_ordered_as_by_the_induced_sort() {
    let (map, budget) = (Map::polygon("abABcdCD"), &Budget::default());
    for (seed, copies, length) in [(1, 2, 9000), (2, 5, 2000), (3, 60, 200), (4, 9, 70)] {
        let random = &mut Random(seed);
        let mut word = |len: usize| Vec::from_iter((0..len).map(|_| 2 * random.below(4) as u32));
        let (refrain, chorus) = (word(length), word(length));
        let verses = Vec::from_iter(
            (0..copies).flat_map(|at| [&word(at % 7 * 30), &refrain[at..]].concat()),
        );
        let curves = [
            chorus.clone(),
            [&chorus[..], &[3], &refrain].concat(),
            verses,
            [&chorus[..], &[3]].concat(),
        ];
        let Order { mut radix, mut induced, mut sorted, .. } = Order::default();
        let (mut rays, mut expected) = (rays_of(&map, &curves), Vec::new());
        assert!(radix.sort(budget, &rays, Need::Ranks, &mut sorted).unwrap(), "seed {seed}");
        induced.sort(budget, &mut rays, Need::Ranks, &mut expected).unwrap();
        let fields = |ray: &u64| (rays.layout.arrival(*ray), rays.layout.position(*ray));
        assert!(sorted.iter().map(fields).eq(expected.iter().map(fields)), "seed {seed}");
    }
}
