//! Twists of walks, on any surface.

use multicurve::{Curves, Ends, Surface, Workspace};
use proptest::prelude::*;

use crate::common::{Random, config, group::homotopic, list, map::Map, reversed, walks};
use crate::{Tangle, classes, simple_curve};

/// The twist along a walk that visits no vertex twice, by the definition. The axis runs just left
/// of its own steps, so a walk crosses it whenever it goes off to the left or comes from there.
fn slow_twist(map: &Map, curve: &[u32], axis: &[u32], power: i64) -> Vec<u32> {
    let round_from_left = |half_edge: u32| {
        let at = axis.iter().position(|&step| map.tail(step) == map.tail(half_edge))?;
        let back = axis[(at + axis.len() - 1) % axis.len()] ^ 1;
        let mut on_left = map.fan(back).into_iter().skip(1).take_while(|&side| side != axis[at]);
        let round = [&axis[at..], &axis[..at]].concat().repeat(power.unsigned_abs() as usize);
        on_left
            .any(|side| side == half_edge)
            .then(|| if power < 0 { round } else { reversed(&round) })
    };
    let image = |&step: &u32| {
        let before = reversed(&round_from_left(step).unwrap_or_default());
        [before, vec![step], round_from_left(step ^ 1).unwrap_or_default()].concat()
    };
    curve.iter().flat_map(image).collect()
}

/// The first loop that a random walk closes.
fn embedded_loop(random: &mut Random, map: &Map) -> Vec<u32> {
    let mut walk = vec![random.below(map.next.len()) as u32];
    loop {
        let back = walk[walk.len() - 1] ^ 1;
        if let Some(start) = walk.iter().position(|&step| map.tail(step) == map.tail(back)) {
            return crate::common::without_spurs(&walk[start..]);
        }
        walk.push(random.pick(&map.fan(back)));
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn a_twist_agrees_with_its_definition(seed: u64, power in -3..4_i64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let map = Map::random(random);
        let (surface, axis, curves) = (map.surface(), embedded_loop(random, &map), map.random_curves(random, 6));
        let along = map.disguise(random, &axis);
        let twisted = surface.twist(workspace, list(&curves).as_curves(), &along, power).unwrap();
        prop_assert_eq!(twisted.as_curves().len(), curves.len());
        for (curve, image) in curves.iter().zip(walks(twisted.as_curves())) {
            prop_assert!(homotopic(&map, &image, &slow_twist(&map, curve, &axis, power)));
        }
    }

    #[test]
    fn a_twist_keeps_matrices_and_has_an_inverse(seed: u64, power in -3..4_i64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let map = Map::random(random);
        let (surface, tangle) = (map.surface(), Tangle::new(random, &map, 8));
        let axis = simple_curve(random, &map, &surface);
        let twisted = surface.twist(workspace, tangle.all(), &axis, power).unwrap();
        prop_assert_eq!(
            surface.intersection_matrix(workspace, twisted.as_curves()),
            surface.intersection_matrix(workspace, tangle.all())
        );
        // A twist does not depend on the direction of its axis.
        let back = surface.twist(workspace, twisted.as_curves(), &reversed(&axis), -power).unwrap();
        prop_assert_eq!(classes(&surface, back.as_curves()), classes(&surface, tangle.all()));
    }

    #[test]
    fn a_twisted_curve_meets_itself_by_the_square(seed: u64, power in -4..5_i64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let map = Map::random(random);
        let surface = map.surface();
        let [curve, first, second] = [(); 3].map(|()| simple_curve(random, &map, &surface));
        let axis = surface.twist(workspace, Curves::single(&first), &second, 2).unwrap();
        let (curve, axis) = (Curves::single(&curve), axis.as_curves());
        let twisted = surface.twist(workspace, curve, axis.steps(), power).unwrap();
        let mut meet = |other| surface.intersection_number_between(workspace, curve, other).unwrap();
        prop_assert_eq!(meet(twisted.as_curves()), power.unsigned_abs() * meet(axis).pow(2));
    }

    #[test]
    fn twists_that_meet_once_braid_and_those_that_do_not_commute(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let map = Map::random(random);
        let (surface, tangle) = (map.surface(), Tangle::new(random, &map, 6));
        let along = list(&[(); 2].map(|()| simple_curve(random, &map, &surface)));
        let words = match surface.intersection_number(workspace, along.as_curves()).unwrap() {
            0 => ["t0 t1", "t1 t0"],
            1 => ["t0 t1 t0", "t1 t0 t1"],
            _ => ["(t0 T1)^-1", "t1 T0"],
        };
        let [left, right] = words.map(|word| surface.apply(workspace, tangle.all(), word, along.as_curves()).unwrap());
        prop_assert_eq!(classes(&surface, left.as_curves()), classes(&surface, right.as_curves()));
    }
}

#[test]
fn a_twist_round_a_hole_winds_only_fixed_ends() {
    let workspace = &mut Workspace::new();
    let annulus = Surface::disc(workspace, 1).unwrap();
    let across = annulus.arcs_from_words(workspace, &["c1::C1"]).unwrap();
    for (ends, image) in [(Ends::Fixed, "c1:C1^3:C1"), (Ends::Slide, "c1::C1")] {
        let image = annulus.arcs_from_words(workspace, &[image]).unwrap();
        let [across, image] =
            [&across, &image].map(|arc| Curves::default().with_arcs(arc.as_curves(), ends));
        let twisted = annulus.twist(workspace, across, &[0], 3).unwrap();
        assert_eq!(classes(&annulus, twisted.as_curves()), classes(&annulus, image));
    }
}

/// Here a twist that went crossing by crossing, without a minimal drawing, would be quadratic.
#[test]
fn a_long_curve_is_twisted_along_itself() {
    let (workspace, none) = (&mut Workspace::new(), Curves::default());
    let surface = Surface::standard(workspace, 2, 0).unwrap();
    let long = surface.apply(workspace, Curves::single(&[0]), "(a1 B1 d1 B2)^7", none).unwrap();
    let long = long.as_curves();
    assert!(long.steps().len() > 20_000);
    let twisted = surface.twist(workspace, long, long.steps(), i64::MIN).unwrap();
    assert_eq!(classes(&surface, twisted.as_curves()), classes(&surface, long));
}
