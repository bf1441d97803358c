//! The ways out for when the exact search is too costly, which small maps never need otherwise.

use alloc::vec::Vec;

use proptest::prelude::*;

use super::{Coarse, Goal, Ground, Metric, Shortener, Walks, corridors};
use crate::common::{Random, config, group::homotopic, list, map::Map, slow, without_spurs};
use crate::{Direction, Ends, Surface, Workspace};

/// Shortens random curves on a random map, by corridors alone or with all that follows them. Checks
/// the result, and returns its length and the least.
fn shorten(seed: u64, corridors_alone: bool) -> Option<[u64; 2]> {
    let random = &mut Random(seed);
    let map = Map::random(random);
    let choices = random.pick(&[&[1][..], &[0, 1, 2], &[3, 4, 5, 7], &[0, 1, 1000, u32::MAX]]);
    let weights: Vec<u32> = (0..map.next.len() / 2).map(|_| random.pick(choices)).collect();
    let (surface, given) = (map.surface(), list(&map.random_curves(random, 20)));
    let (curves, weighed) = (given.as_curves(), weights.len());
    let metric = Metric::new(&surface.map, (choices.len() > 1).then_some(&weights), weighed);
    let found = Workspace::new().run(|budget, scratch| {
        let fewest = surface.count_sets(budget, scratch, &[curves])?;
        let closed = surface.tight_walks(budget, scratch, curves)?;
        if closed.items.is_empty() {
            return Ok(None);
        }
        let ground = Ground { budget, map: &surface.map, model: &surface.model, metric };
        let tight = scratch.tightener.tighten(budget, ground.map, ground.model, curves.iter())?;
        let shortener = Shortener::new(ground, curves, tight, &closed)?;
        let counter = &mut scratch.counter;
        let least = shortener.exactly(counter, Goal::Shortest)?.unwrap().length(metric);
        let walks = if corridors_alone {
            corridors::short_walks(ground, counter, (&shortener.classes, &shortener.roots), fewest)?
        } else {
            Some(shortener.roughly(counter, Walks { closed, ..Walks::default() }, fewest)?.closed)
        };
        Ok(walks.map(|walks| (walks, fewest, least)))
    });
    let (walks, fewest, least) = found.unwrap()?;
    let drawn: Vec<_> = walks.iter().map(<[u32]>::to_vec).collect();
    assert_eq!(slow::upper_sum(&slow::linked_pairs(&map, &drawn)), fewest);
    for (drawn, given) in drawn.iter().zip(curves.iter()) {
        assert!(homotopic(&map, drawn, given) && *drawn == without_spurs(drawn));
    }
    Some([metric.length(&walks.items), least])
}

/// Draws random curves and arcs on a coarse map within a random one, and checks their expansions.
/// Returns how many half-edges each map has.
fn draw_coarsely(seed: u64) -> [usize; 2] {
    let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
    let map = Map::random(random);
    let choices = random.pick(&[&[1][..], &[0, 1, 2], &[3, 4, 5, 7], &[1, u32::MAX]]);
    let weights: Vec<u32> = (0..map.next.len() / 2).map(|_| random.pick(choices)).collect();
    let [curves, arcs] =
        [map.random_curves(random, 20), map.random_arcs(random, 20)].map(|it| list(&it));
    let (surface, ends) = (map.surface(), random.pick(&[Ends::Fixed, Ends::Slide]));
    let given = curves.as_curves().with_arcs(arcs.as_curves(), ends);

    let (budget, size) = (&Default::default(), random.pick(&[1, 2, 3, 100]));
    let (coarse, small) = Coarse::new(budget, &surface.map, &weights, size).unwrap();
    let small = Surface::prepare(budget, small).unwrap();
    let [curves, arcs] = coarse.contract(budget, given).unwrap();
    let walks = curves.as_curves().with_arcs(arcs.as_curves(), ends);
    let drawing = small.weighted_short_minimal_position(workspace, walks, &coarse.weights).unwrap();
    let [curves, arcs] = coarse.expand(budget, drawing.all()).unwrap();
    let drawn = curves.as_curves().with_arcs(arcs.as_curves(), ends);

    let fewest = surface.intersection_number(workspace, given).unwrap();
    assert_eq!(surface.best_lanes(workspace, drawn).unwrap().crossings(), fewest);
    assert_eq!(drawing.crossings(), fewest);
    assert!(drawn.iter().zip(given.iter()).all(|(drawn, given)| homotopic(&map, drawn, given)));
    let mut key =
        |arc| surface.canonical_arc_key(workspace, arc, ends, Direction::Directed).unwrap();
    assert!(arcs.iter().zip(given.arcs().iter()).all(|(drawn, given)| key(drawn) == key(given)));
    assert_eq!((curves.len(), arcs.len()), (given.len(), given.arcs().len()));
    [map.next.len(), small.next().len()]
}

#[test]
fn walks_from_a_coarse_map_are_homotopic_and_tight() {
    let sizes: Vec<[usize; 2]> = (0..400).map(draw_coarsely).collect();
    assert!(sizes.iter().filter(|[large, small]| small < large).count() > 200);
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn rough_walks_are_homotopic_and_tight(seed: u64) {
        prop_assert!(shorten(seed, false).is_none_or(|[length, least]| length >= least));
    }
}

#[test]
fn corridors_mostly_find_the_shortest_walks_on_small_maps() {
    let found: Vec<[u64; 2]> = (0..300).filter_map(|seed| shorten(seed, true)).collect();
    let shortest = found.iter().filter(|[length, least]| length == least).count();
    assert!(
        found.len() >= 150 && 10 * shortest >= 7 * found.len(),
        "{shortest} of {}",
        found.len()
    );
}
