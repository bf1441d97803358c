//! Exact lengths against listing every walk of up to so many steps.
//!
//! The walks are sorted into classes by their keys, and the longest of each class is shortened. The
//! answer is a walk of the class, so it is among those listed if it has few enough steps. It must
//! never be longer than any of them.

use std::collections::BTreeMap;

use multicurve::{Curves, Direction, Ends, Workspace};
use proptest::prelude::*;

use crate::Scene;
use crate::common::{Random, arcs::inner, config, freely_reduced, list, map::Map};

/// Every path without spurs, of as many steps as keep their number near `most`; and those steps.
fn all_paths(map: &Map, most: usize) -> (Vec<Vec<u32>>, usize) {
    let fans: Vec<Vec<u32>> = map.half_edges().map(|step| map.fan(step ^ 1)).collect();
    let mut paths: Vec<Vec<u32>> = map.half_edges().map(|step| vec![step]).collect();
    let (mut start, mut steps) = (0, 1);
    loop {
        let onward = |path: &Vec<u32>| &fans[path[path.len() - 1] as usize][1..];
        let more: usize = paths[start..].iter().map(|path| onward(path).len()).sum();
        if paths.len() + more > most || steps == 12 {
            return (paths, steps);
        }
        let longer = paths[start..]
            .iter()
            .flat_map(|path| onward(path).iter().map(move |&step| [path, &[step][..]].concat()));
        let longer: Vec<_> = longer.collect();
        (start, steps) = (paths.len(), steps + 1);
        paths.extend(longer);
    }
}

/// A map with few edges, so that the list reaches far.
fn small_scene(random: &mut Random) -> Scene {
    let most = random.pick(&[8, 12, 20, 40]);
    std::iter::repeat_with(|| Scene::random(random))
        .find(|scene| scene.map.next.len() <= most)
        .unwrap()
}

/// For up to 40 classes, the least length and the longest walk.
fn classes(
    random: &mut Random,
    walks: impl Iterator<Item = (Vec<u32>, u64, Vec<u32>)>,
) -> (Vec<u64>, Vec<Vec<u32>>) {
    let mut classes = BTreeMap::new();
    for (key, length, walk) in walks {
        let class = classes.entry(key).or_insert((length, (length, walk.clone())));
        *class = (class.0.min(length), class.1.clone().max((length, walk)));
    }
    let share = classes.len().div_ceil(40);
    let chosen = classes.into_values().filter(|_| random.below(share) == 0);
    chosen.map(|(least, (_, longest))| (least, longest)).unzip()
}

fn compare(length: u64, steps: usize, least: u64, listed: usize) {
    assert!(length <= least, "{length} where {least} is possible");
    assert!(steps > listed || length == least, "{length} in {steps} steps is not on the list");
}

proptest! {
    #![proptest_config(config(80))]

    #[test]
    fn closed_curves_are_the_shortest_of_their_classes(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let scene = small_scene(random);
        let (paths, listed) = all_paths(&scene.map, 6000);
        let tails: Vec<u32> = scene.map.half_edges().map(|step| scene.map.tail(step)).collect();
        let closes = |path: &Vec<u32>| tails[path[0] as usize] == tails[path[path.len() - 1] as usize ^ 1];
        let keyed = paths.into_iter().filter(closes).filter_map(|walk| {
            let key = scene.surface.canonical_key(workspace, &walk, Direction::Directed).unwrap();
            (!key.is_empty()).then(|| (key, scene.length(&walk), walk))
        });
        let (least, given) = classes(random, keyed);
        let given = list(&given);
        let drawing = scene.shortest(workspace, given.as_curves());
        prop_assert_eq!(drawing.crossings(), scene.surface.intersection_number(workspace, given.as_curves())?);
        for ((drawn, given), least) in drawing.curves().iter().zip(given.as_curves().iter()).zip(least) {
            prop_assert!(scene.surface.are_freely_homotopic(workspace, drawn, given)?);
            compare(scene.length(drawn), drawn.len(), least, listed);
        }
    }

    #[test]
    fn paths_are_the_shortest_of_their_classes(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let scene = small_scene(random);
        let (paths, listed) = all_paths(&scene.map, 4000);
        let keyed = paths.into_iter().map(|path| {
            let key = scene.surface.canonical_path_key(workspace, &path, Direction::Directed).unwrap();
            (key, scene.length(&path), path)
        });
        let (least, given) = classes(random, keyed);
        for ((found, given), least) in scene.shortest_paths(workspace, &given).iter().zip(&given).zip(least) {
            prop_assert!(scene.surface.are_homotopic_paths(workspace, found, given)?);
            prop_assert_eq!(found, &freely_reduced(found));
            if !found.is_empty() {
                compare(scene.length(found), found.len(), least, listed);
            }
        }
    }

    #[test]
    fn arcs_are_the_shortest_of_their_classes(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let holed = std::iter::repeat_with(|| small_scene(random)).find(|scene| !scene.map.holes.is_empty());
        let (scene, ends) = (holed.unwrap(), random.pick(&[Ends::Slide, Ends::Fixed]));
        let (map, (paths, listed)) = (&scene.map, all_paths(&scene.map, 500));
        let corners_at = |step: u32| map.fan(step).into_iter().filter(|&corner| map.is_hole(corner));
        let corners: Vec<Vec<u32>> = map.half_edges().map(|step| corners_at(step).collect()).collect();
        let mut arcs = Vec::new();
        for first in map.corners() {
            arcs.extend(corners[first as usize].iter().map(|&last| vec![first, last]));
            for path in paths.iter().filter(|path| corners[path[0] as usize].contains(&first)) {
                let lasts = &corners[path[path.len() - 1] as usize ^ 1];
                arcs.extend(lasts.iter().map(|&last| [&[first], &path[..], &[last]].concat()));
            }
        }
        let keyed = arcs.into_iter().filter_map(|arc| {
            let key = scene.surface.canonical_arc_key(workspace, &arc, ends, Direction::Directed).unwrap();
            (!key.is_empty()).then(|| (key, scene.length(inner(&arc)), arc))
        });
        let (least, given) = classes(random, keyed);
        let given = list(&given);
        let all = Curves::default().with_arcs(given.as_curves(), ends);
        let drawing = scene.shortest(workspace, all);
        prop_assert_eq!(drawing.crossings(), scene.surface.intersection_number(workspace, all)?);
        for ((drawn, given), least) in drawing.arcs().iter().zip(given.as_curves().iter()).zip(least) {
            prop_assert!(scene.surface.are_homotopic_arcs(workspace, drawn, given, ends)?);
            compare(scene.length(inner(drawn)), drawn.len() - 2, least, listed);
        }
    }
}
