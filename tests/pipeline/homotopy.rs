//! Questions about one curve or two, against group theory.

use multicurve::{Curves, Direction};
use proptest::prelude::*;

use crate::Scene;
use crate::common::{
    config,
    group::{Group, homotopic},
    list, reversed, walks,
};

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn every_disguise_has_the_same_key(seed: u64) {
        let Scene { mut random, map, surface, curves, mut workspace } = Scene::new(seed, 200);
        let mut key = |curve: &[u32], direction| surface.canonical_key(&mut workspace, curve, direction);
        for curve in &curves {
            let disguised = (0..5).fold(curve.clone(), |walk, _| map.disguise(&mut random, &walk));
            prop_assert_eq!(key(&disguised, Direction::Directed), key(curve, Direction::Directed));
            prop_assert_eq!(key(&reversed(&disguised), Direction::Undirected), key(curve, Direction::Undirected));
        }
    }

    #[test]
    fn keys_and_homotopy_agree_with_dehn(seed: u64) {
        let Scene { map, surface, curves, mut workspace, .. } = Scene::new(seed, 5);
        let first = &curves[0];
        prop_assert_eq!(surface.is_contractible(&mut workspace, first), Ok(homotopic(&map, first, &[])));
        for second in &curves[1..] {
            let (same, opposite) = (homotopic(&map, first, second), homotopic(&map, first, &reversed(second)));
            prop_assert_eq!(surface.are_freely_homotopic(&mut workspace, first, second), Ok(same));
            for (direction, equal) in [(Direction::Directed, same), (Direction::Undirected, same || opposite)] {
                let keys = [first, second].map(|curve| surface.canonical_key(&mut workspace, curve, direction));
                prop_assert_eq!(keys[0] == keys[1], equal);
            }
        }
    }

    #[test]
    fn paths_are_homotopic_if_the_round_trip_is_trivial(seed: u64) {
        let Scene { mut random, map, surface, curves, mut workspace } = Scene::new(seed, 6);
        let curve = &curves[0];
        let (there, back) = curve.split_at(random.below(curve.len() + 1));
        let trivial = curve.is_empty() || Group::new(&map, curve[0]).is_trivial(curve);
        prop_assert_eq!(surface.are_homotopic_paths(&mut workspace, there, &reversed(back)), Ok(trivial));
        if let Some((&last, shorter)) = there.split_last() && map.tail(last) != map.tail(last ^ 1) {
            prop_assert_eq!(surface.are_homotopic_paths(&mut workspace, there, shorter), Ok(false));
        }
    }

    #[test]
    fn a_curve_is_a_power_of_its_primitive_root(seed: u64) {
        let Scene { map, surface, curves, mut workspace, .. } = Scene::new(seed, 8);
        let curve = curves[0].repeat(1 + seed as usize % 2);
        let (root, exponent) = surface.primitive_root(&mut workspace, &curve).unwrap();
        prop_assert!(homotopic(&map, &root.repeat(exponent as usize), &curve));
        prop_assert!(exponent.is_multiple_of(1 + seed % 2));
        let [of_root, of_curve] = [&root, &curve].map(|walk| surface.classify(&mut workspace, walk).unwrap());
        prop_assert_eq!((of_root.exponent, of_curve.exponent), (exponent.min(1), exponent));
        prop_assert_eq!(of_curve.crossings, (exponent * exponent * of_root.crossings + exponent).saturating_sub(1));
    }

    #[test]
    fn classes_agree_with_their_definitions(seed: u64) {
        let Scene { map, surface, curves, mut workspace, .. } = Scene::new(seed, 6);
        let basis = surface.homology_basis(&mut workspace).unwrap();
        for curve in &curves {
            let class = surface.classify(&mut workspace, curve).unwrap();
            prop_assert_eq!(class.contractible, homotopic(&map, curve, &[]));
            prop_assert_eq!(Ok(class.crossings), surface.intersection_number(&mut workspace, Curves::single(curve)));
            prop_assert_eq!(class.simple, class.crossings == 0);

            let rims = map.holes.iter().map(|&hole| map.face(hole).repeat(class.exponent as usize));
            let round = rims.flat_map(|rim| [reversed(&rim), rim]).any(|rim| homotopic(&map, curve, &rim));
            prop_assert_eq!(class.peripheral, round && !class.contractible);

            // A simple curve separates if no loop crosses it more one way than the other.
            let balanced = basis.as_curves().iter().all(|other| {
                let [a, b] = [curve, other].map(Curves::single);
                surface.algebraic_intersection_number(&mut workspace, a, b) == Ok(0)
            });
            prop_assert_eq!(class.separating, class.simple && balanced);
        }
    }

    /// These three facts leave the homology class no freedom.
    #[test]
    fn homology_is_additive_zero_on_faces_and_dual_to_the_basis(seed: u64) {
        let Scene { mut random, map, surface, mut workspace, .. } = Scene::new(seed, 0);
        let basis = walks(surface.homology_basis(&mut workspace).unwrap().as_curves());
        let rank = surface.components().iter().map(|part| 2 * part.genus + part.holes.saturating_sub(1)).sum::<u32>();
        prop_assert_eq!((basis.len(), surface.homology_rank()), (rank as usize, rank as usize));
        prop_assert!(surface.best_lanes(&mut workspace, list(&basis).as_curves()).is_ok());
        let mut class = |walk: &[u32]| surface.homology_class(&mut workspace, walk).unwrap();

        for (index, walk) in basis.iter().enumerate() {
            prop_assert!(class(walk).into_iter().eq((0..basis.len()).map(|at| i64::from(at == index))));
        }
        for side in map.half_edges().filter(|&side| !map.is_hole(side)) {
            prop_assert_eq!(class(&map.face(side)), vec![0; basis.len()]);
        }
        let start = random.below(map.next.len()) as u32;
        let [a, b] = [9, 14].map(|length| map.random_loop(&mut random, start, length));
        let difference: Vec<_> = class(&a).iter().zip(class(&b)).map(|(a, b)| a - b).collect();
        prop_assert_eq!(class(&[a, reversed(&b)].concat()), difference);
    }
}

#[test]
fn a_primitive_curve_is_its_own_root() {
    let (map, workspace) = (crate::Map::polygon("abABcdCD"), &mut multicurve::Workspace::new());
    let curve = crate::Map::letters("cd");
    for laps in [1, 3] {
        let root = map.surface().primitive_root(workspace, &curve.repeat(laps));
        assert_eq!(root, Ok((curve.clone(), laps as u64)));
    }
}
