//! The census, against every word through the ordinary count, and against published values.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};

use multicurve::{CensusOptions, Curves, Direction, ErrorKind, Surface, Workspace, limits};
use proptest::prelude::*;

use crate::common::{Random, config, map::Map};

fn rotation(word: &str) -> Surface {
    Surface::from_rotation(&mut Workspace::new(), word).unwrap()
}

fn threaded(threads: usize) -> Workspace {
    let mut workspace = Workspace::new();
    workspace.set_parallel_for(
        threads,
        Some(Box::new(|tasks| {
            std::thread::scope(|scope| tasks.iter_mut().for_each(|task| drop(scope.spawn(task))));
        })),
    );
    workspace
}

fn listed(
    surface: &Surface,
    workspace: &mut Workspace,
    length: usize,
    options: CensusOptions,
) -> Vec<(Vec<u32>, u64)> {
    let (mut classes, mut all) =
        (surface.census_classes(workspace, length, options).unwrap(), vec![]);
    while let Some(class) = classes.next(workspace).unwrap() {
        all.push((class.curve.to_vec(), class.crossings));
    }
    assert_eq!(classes.next(workspace), Ok(None));
    all
}

fn tally(crossings: impl Iterator<Item = u64>) -> Vec<u64> {
    crossings.fold(Vec::new(), |mut counts, crossings| {
        counts.resize(counts.len().max(crossings as usize + 1), 0);
        counts[crossings as usize] += 1;
        counts
    })
}

/// Checks each length, until there are more than `most` paths of it.
fn check_against_every_word(surface: &Surface, random: &mut Random, most: usize) {
    let workspace = &mut Workspace::new();
    let direction = random.pick(&[Direction::Directed, Direction::Undirected]);
    let half_edges = 0..surface.next().len() as u32;
    let mut paths: Vec<Vec<u32>> = half_edges.clone().map(|step| vec![step]).collect();
    let mut shorter = BTreeMap::new();
    for length in 1..=12 {
        let mut new = BTreeMap::new();
        for walk in &paths {
            if let Ok(key) = surface.canonical_key(workspace, walk, direction)
                && !key.is_empty()
                && !shorter.contains_key(&key)
            {
                new.entry(key).or_insert_with(|| surface.classify(workspace, walk).unwrap());
            }
        }
        for bound in [u64::MAX, random.below(2 * length) as u64, 0] {
            let powers = random.below(2) == 1;
            let options =
                CensusOptions::new().direction(direction).powers(powers).max_crossings(bound);
            let expected: Vec<_> = (new.iter())
                .filter(|(_, class)| class.crossings <= bound && (powers || class.exponent == 1))
                .map(|(key, class)| (key.clone(), class.crossings))
                .collect();
            let counts = surface.census(workspace, length, options).unwrap();
            assert_eq!(counts, tally(expected.iter().map(|class| class.1)), "{length} {options:?}");

            let mut found = Vec::new();
            for (walk, crossings) in listed(surface, workspace, length, options) {
                assert_eq!(walk.len(), length);
                assert!((0..length).all(|by| walk <= [&walk[by..], &walk[..by]].concat()));
                let drawn = surface.best_lanes(workspace, Curves::single(&walk)).unwrap();
                assert_eq!(drawn.crossings(), crossings);
                found
                    .push((surface.canonical_key(workspace, &walk, direction).unwrap(), crossings));
            }
            found.sort();
            assert_eq!(found, expected, "{length} {options:?}");
        }
        shorter.append(&mut new);
        let longer = paths.iter().flat_map(|path| {
            let back = path[length - 1] ^ 1;
            let follows =
                move |&step: &u32| step != back && surface.origin(step) == surface.origin(back);
            half_edges.clone().filter(follows).map(|step| [path, &[step][..]].concat())
        });
        paths = longer.take(most + 1).collect();
        if paths.len() > most {
            break;
        }
    }
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn random_maps_agree_with_every_word(seed: u64) {
        let random = &mut Random(seed);
        let map = Map::random(random);
        check_against_every_word(&map.surface(), random, 2000);
        check_against_every_word(&map.with_all_faces_holes().surface(), random, 2000);
    }
}

#[test]
fn symmetric_maps_agree_with_every_word() {
    let words = ["aA", "abAB", "aAbB", "abcABC", "abcCBA", "abABcdCD", "abcdABCD", "aAbBcC"];
    // The theta graph on the torus and the sphere, the tetrahedron, and two equal components.
    let several = ["abc | ABC", "abc | CBA", "abc | Ade | BEf | CFD", "abAB | cdCD", "ab | BA"];
    for (seed, word) in (0..).zip(words.iter().chain(&several)) {
        for holes in ["", " | holes: a", " | holes: all"] {
            check_against_every_word(&rotation(&format!("{word}{holes}")), &mut Random(seed), 2500);
        }
    }
    for (genus, holes) in [(1, 1), (0, 3), (0, 2), (1, 2), (0, 1), (0, 0)] {
        let surface = Surface::standard(&mut Workspace::new(), genus, holes).unwrap();
        check_against_every_word(&surface, &mut Random(genus.into()), 2500);
    }
}

/// Chas and Phillips, *Self-intersection numbers of curves on the punctured torus* (2010).
#[test]
fn the_punctured_torus_has_the_published_values() {
    let (torus, workspace) = (rotation("abAB | holes: all"), &mut Workspace::new());
    for length in 4..=14 {
        let counts = torus.census(workspace, length as usize, CensusOptions::new()).unwrap();
        let (even, odd) = ((length - 2) * (length - 2), (length - 1) * (length - 3));
        let most = if length % 2 == 0 { (even / 4, even + 4) } else { (odd / 4, 2 * odd + 8) };
        assert_eq!((counts.len() as u64 - 1, counts[counts.len() - 1]), most, "length {length}");
        assert!(length != 14 || counts.iter().sum::<u64>() == 341_484);
    }
}

/// There are 4·φ(L), with or without the hole.
#[test]
fn simple_classes_of_the_torus_follow_the_totient() {
    let (torus, workspace) = (rotation("abAB | holes: all"), &mut Workspace::new());
    let simple = CensusOptions::new().max_crossings(0);
    for (length, totient) in [(5, 4), (40, 16), (43, 42)] {
        assert_eq!(torus.census(workspace, length, simple).unwrap(), [4 * totient]);
    }
    assert_eq!(listed(&torus, workspace, 40, simple).len(), 64);
    assert_eq!(rotation("abAB").census(workspace, 40, CensusOptions::new()).unwrap(), [64]);
}

/// Masks take more than one word from 65 steps on, and more than four from 257.
#[test]
fn long_walks_have_their_counts() {
    let (workspace, options) = (&mut Workspace::new(), CensusOptions::new());
    let torus = rotation("abAB | holes: all");
    for (parts, length) in [(8, 8), (11, 7), (45, 6)] {
        // Cutting each edge into parts changes nothing but the lengths.
        let joints: String =
            (1..parts).map(|k| format!(" | A{k} a{0} | B{k} b{0}", k + 1)).collect();
        let divided = rotation(&format!("a1 b1 A{parts} B{parts}{joints} | holes: all"));
        let counts = torus.census(workspace, length, options);
        assert_eq!(divided.census(workspace, parts * length, options), counts);
    }
    for length in [64, 65, 200, 300] {
        let mut classes = torus.census_classes(workspace, length, options).unwrap();
        for _ in 0..300 {
            let class = classes.next(workspace).unwrap().unwrap();
            let counted = torus.intersection_number(workspace, Curves::single(class.curve));
            assert_eq!(counted, Ok(class.crossings));
        }
    }
}

/// A free group of rank r has (2r − 1)^n + 1 + (r − 1)(1 + (−1)^n) cyclically reduced words of n
/// letters. Each is a rotation of a power of one primitive class.
#[test]
fn totals_follow_the_necklace_formula() {
    let workspace = &mut Workspace::new();
    for (word, longest) in [("aAbB", 12), ("abcACB", 8), ("abABcdCD", 6), ("abcdefgABCDEFG", 5)] {
        let (surface, rank) = (rotation(&format!("{word} | holes: all")), word.len() as u64 / 2);
        let mut primitive = vec![0];
        for length in 1..=longest {
            let counts = surface.census(workspace, length, CensusOptions::new()).unwrap();
            primitive.push(counts.iter().sum::<u64>());
            let roots = (1..=length).filter(|root| length % root == 0);
            let words: u64 = roots.map(|root| root as u64 * primitive[root]).sum();
            let even = u64::from(length % 2 == 0);
            assert_eq!(words, (2 * rank - 1).pow(length as u32) + 1 + 2 * (rank - 1) * even);
        }
    }
}

#[test]
fn threads_change_neither_counts_nor_order() {
    let all = CensusOptions::new().powers(true);
    for (word, length, options) in [
        ("abAB | holes: all", 11, all),
        ("abAB | holes: all", 18, all.max_crossings(3)),
        ("abABcC | holes: c", 5, all),
        ("abABcdCD", 5, all),
        ("abAB | cdCD | holes: c", 1, all),
    ] {
        let (surface, workspace) = (rotation(word), &mut Workspace::new());
        let alone = listed(&surface, workspace, length, options);
        for threads in [2, 5] {
            let workspace = &mut threaded(threads);
            // The limit makes the queues short, so that they fill many times.
            workspace.set_memory_limit(word.ends_with("all").then_some(1 << 18));
            assert!(listed(&surface, workspace, length, options) == alone, "{word}");
            let counts = surface.census(workspace, length, options).unwrap();
            assert_eq!(counts, tally(alone.iter().map(|class| class.1)), "{word}");
        }
    }
}

#[test]
fn a_list_goes_on_after_it_is_cancelled() {
    static POLLS: AtomicUsize = AtomicUsize::new(0);
    for (word, length) in [("abAB | holes: all", 12), ("abABcC | holes: c", 6)] {
        let (surface, options) = (rotation(word), CensusOptions::new().powers(true));
        let expected = listed(&surface, &mut Workspace::new(), length, options);
        for workspace in [&mut Workspace::new(), &mut threaded(3)] {
            let mut classes = surface.census_classes(workspace, length, options).unwrap();
            workspace.set_cancel(Some(Box::new(|| {
                POLLS.fetch_add(1, Ordering::Relaxed).is_multiple_of(4)
            })));
            POLLS.store(0, Ordering::Relaxed);
            let (mut found, mut failures) = (Vec::new(), 0);
            loop {
                match classes.next(workspace) {
                    Ok(Some(class)) => found.push((class.curve.to_vec(), class.crossings)),
                    Ok(None) => break,
                    Err(error) => failures += usize::from(error.kind() == ErrorKind::Cancelled),
                }
            }
            assert!(failures > 0 && found == expected, "{word}");
        }
    }
}

#[test]
fn a_hopeless_length_streams_and_stops_within_the_limit() {
    static POLLS: AtomicUsize = AtomicUsize::new(0);
    let (workspace, options) = (&mut Workspace::new(), CensusOptions::new());
    workspace.set_memory_limit(Some(1 << 20));
    workspace.set_cancel(Some(Box::new(|| POLLS.fetch_add(1, Ordering::Relaxed) % 8 == 7)));
    for word in ["abAB | holes: all", "abABcC | holes: c"] {
        let surface = rotation(word);
        let error = surface.census(workspace, 100, options).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Cancelled);
    }
    workspace.set_cancel(None);
    for (word, length) in [("abAB | holes: all", 1000), ("abABcC | holes: c", 20)] {
        let surface = rotation(word);
        let mut classes = surface.census_classes(workspace, length, options).unwrap();
        assert_eq!(classes.next(workspace).unwrap().unwrap().curve.len(), length);
    }
    let closed = rotation("abABcdCD");
    assert_eq!(closed.census(workspace, 100, options).unwrap_err().kind(), ErrorKind::MemoryLimit);
    let too_long = closed.census(workspace, limits::MAX_CENSUS_LENGTH + 1, options);
    assert_eq!(too_long.unwrap_err().kind(), ErrorKind::TooLarge);
    assert_eq!(closed.census(workspace, 0, options.powers(true)), Ok(vec![]));
}
