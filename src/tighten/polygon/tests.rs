//! Walks made tight in a polygon, against the same walks in its reducing triangulation.

use proptest::prelude::*;

use crate::base::{budget::Budget, cyclic::exponent, lists::Lists};
use crate::common::{Random, config, list, map::Map, reversed, slow, walks};
use crate::count::Counter;
use crate::tighten::Tightener;
use crate::{Curves, Surface, Workspace, map::twin};

/// One of the usual polygons, or any gluing that has one vertex and signs, under any names.
fn random_polygon(random: &mut Random) -> (Map, Surface) {
    let word = random.pick(&["abABcdCD", "abABcdCD", "abABcdCDefEFghGH", "abcdABCD", "", "", ""]);
    let sides = random.pick(&[8, 12, 16]);
    loop {
        let map = match word {
            "" => Map::from_face(&random.permutation(sides)),
            _ => Map::polygon(word).renumbered(random).0,
        };
        if map.fan(0).len() == map.next.len() {
            let surface = map.surface();
            if surface.polygon.is_some() {
                return (map, surface);
            }
            assert_eq!(word, "");
        }
    }
}

#[test]
fn standard_polygons_have_signs() {
    for genus in 2..40 {
        assert!(Surface::standard(&mut Workspace::new(), genus, 0).unwrap().polygon.is_some());
    }
}

/// A fault that needs two rare patterns to meet shows only among many steps.
#[test]
fn long_walks_along_ladders_become_tight() {
    let (random, budget) = (&mut Random(3), &Budget::default());
    let (mut tightener, mut counter) = (Tightener::default(), Counter::default());
    for _ in 0..config(30).cases {
        let (map, surface) = random_polygon(random);
        let curves = Vec::from_iter((0..300).map(|at| along_ladders(&map, random, 1 + at % 13)));
        let (given, mut tight) = (list(&curves), Lists::default());
        let given = || given.as_curves().iter();
        assert!(surface.tighten_in_polygon(budget, given(), &mut tight).unwrap());
        let reduced = tightener.tighten(budget, &surface.map, &surface.model, given()).unwrap();
        let fewest = counter.count(budget, &surface.model, reduced);
        assert_eq!(counter.count(budget, &surface.map, &tight), fewest, "{:?}", map.next);
    }
}

/// A word that mostly keeps to ladders: it follows a face for about half its sides, then the next.
fn along_ladders(map: &Map, random: &mut Random, stretches: usize) -> Vec<u32> {
    let (half, mut word) = (map.next.len() / 2, Vec::new());
    for _ in 0..stretches {
        let (mut at, mut stretch) = (random.below(2 * half) as u32, Vec::new());
        for _ in 0..1 + random.below(4) {
            for _ in 0..random.pick(&[
                1,
                half - 2,
                half - 2,
                half - 1,
                half - 1,
                half - 1,
                half,
                half,
                half + 1,
            ]) {
                stretch.push(at);
                at = map.next[at as usize];
            }
            at = map.next[twin(at) as usize];
        }
        word.extend(if random.below(2) == 0 { stretch } else { reversed(&stretch) });
    }
    let turned = random.below(word.len());
    word.rotate_left(turned);
    word
}

/// A closed walk that goes along a ring of faces, with a half wherever it `bulges`.
fn ring(map: &Map, first: u32, bulges: usize) -> Vec<u32> {
    let (half, mut at, mut word) = (map.next.len() / 2, first, Vec::new());
    for face in 0.. {
        for _ in 0..half - usize::from(face >= bulges) {
            word.push(at);
            at = map.next[at as usize];
        }
        at = map.next[twin(at) as usize];
        if at == first || face > 2 * half {
            break;
        }
    }
    word
}

/// Whether the polygon takes these curves. If it does, they keep their classes and are tight.
fn is_taken(map: &Map, surface: &Surface, curves: &[Vec<u32>]) -> bool {
    let (budget, given, mut tight) = (&Budget::default(), list(curves), Lists::default());
    if !surface.tighten_in_polygon(budget, given.as_curves().iter(), &mut tight).unwrap() {
        return false;
    }
    let (mut tightener, workspace) = (Tightener::default(), &mut Workspace::new());
    let reduced = tightener.tighten(budget, &surface.map, &surface.model, given.as_curves().iter());
    let reduced = reduced.unwrap();
    let fewest = Counter::default().count(budget, &surface.model, reduced).unwrap();
    assert!(reduced.iter().map(exponent).eq(tight.iter().map(exponent)), "{curves:?}");
    let tight = walks(tight.as_curves());
    assert_eq!(slow::upper_sum(&slow::linked_pairs(map, &tight)), fewest, "{curves:?} {tight:?}");
    for (curve, walk) in curves.iter().zip(&tight) {
        let same = surface.are_freely_homotopic(workspace, curve, walk).unwrap();
        assert!(same, "{curve:?} {walk:?}");
    }
    true
}

#[test]
fn rings_with_halves_are_mended() {
    let random = &mut Random(1);
    for _ in 0..5 {
        let (map, surface) = random_polygon(random);
        for (first, bulges) in map.half_edges().flat_map(|first| [0, 1, 2].map(|it| (first, it))) {
            let mut word = ring(&map, first, bulges);
            let turned = random.below(word.len());
            word.rotate_left(turned);
            for word in [reversed(&word), word.repeat(2), word] {
                let curves = [word, along_ladders(&map, random, 2)];
                assert!(is_taken(&map, &surface, &curves), "{:?} {curves:?}", map.next);
            }
        }
    }
}

#[test]
fn a_ladder_that_flips_again_and_again_is_left_to_the_triangulation() {
    let map = Map::polygon("abABcdCD");
    let (surface, workspace) = (map.surface(), &mut Workspace::new());
    let (ladder, mut left) = (ring(&map, 0, 0).repeat(2000), 0);
    let fewest = surface.intersection_number(workspace, Curves::single(&ladder)).unwrap();
    // A relator at the end of a long ladder may go round its last face, and so across to its far side.
    for face in map.half_edges().map(|first| map.face(first)) {
        for relator in [reversed(&face), face] {
            let (word, tight) =
                ([&ladder[..], &relator.repeat(4000)].concat(), &mut Lists::default());
            let taken = surface.tighten_in_polygon(&Budget::default(), [&word[..]], tight);
            left += usize::from(!taken.unwrap());
            assert_eq!(surface.intersection_number(workspace, Curves::single(&word)), Ok(fewest));
        }
    }
    assert!(left > 0);
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn walks_along_ladders_become_tight(seed: u64) {
        let random = &mut Random(seed);
        let (map, surface) = random_polygon(random);
        let stretches = random.pick(&[1, 1, 2, 5, 20]);
        let mut curves = Vec::from_iter((0..2).map(|_| along_ladders(&map, random, stretches)));
        curves.push([&curves[0][..], &curves[1]].concat());
        let power = curves[0].repeat(random.pick(&[1, 1, 2, 3]));
        curves.push(map.disguise(random, &power));
        prop_assert!(is_taken(&map, &surface, &curves));
    }
}
