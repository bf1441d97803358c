//! Drawings, their crossings, and the pieces that they leave.

use std::collections::BTreeMap;

use multicurve::{Crossing, Curves, Drawing, Surface, Workspace};
use proptest::prelude::*;

use crate::Scene;
use crate::common::{Random, config, group::homotopic, list, map::Map, slow, walks, without_spurs};

/// Any valid lanes.
fn shuffled_lanes(random: &mut Random, steps: &[u32]) -> Vec<u32> {
    let mut free = BTreeMap::new();
    let count = |edge: u32| steps.iter().filter(|&step| step / 2 == edge).count();
    let lane = |step: &u32| {
        free.entry(step / 2).or_insert_with(|| random.permutation(count(step / 2))).pop()
    };
    steps.iter().map(lane).map(Option::unwrap).collect()
}

/// The four-valent map whose vertices are the crossings and whose edges are the arcs between them,
/// built from the ranks and signs alone. Also returns the first arc of each curve.
fn overlay(crossings: &[Crossing], curves: usize) -> (Map, Vec<u32>) {
    let mut starts = vec![0; curves + 1];
    for curve in crossings.iter().flat_map(|crossing| crossing.curves) {
        starts[curve + 1..].iter_mut().for_each(|start| *start += 1);
    }
    let mut next = vec![u32::MAX; 4 * crossings.len()];
    for crossing in crossings {
        let [[a_on, a_back], [b_on, b_back]] = [0, 1].map(|pass| {
            let (curve, rank) = (crossing.curves[pass], crossing.ranks[pass] as u32);
            let (start, arcs) = (starts[curve], starts[curve + 1] - starts[curve]);
            assert!(rank < arcs);
            [2 * (start + rank), 2 * (start + (rank + arcs - 1) % arcs) + 1]
        });
        let clockwise = if crossing.sign > 0 {
            [a_on, b_back, a_back, b_on]
        } else {
            [a_on, b_on, a_back, b_back]
        };
        (0..4).for_each(|place| next[clockwise[place] as usize ^ 1] = clockwise[(place + 1) % 4]);
    }
    (Map { next, holes: vec![] }, starts)
}

/// Each border of a neighbourhood of the drawing, as a closed walk in the user's map.
fn borders(surface: &Surface, drawing: &Drawing) -> (Map, Vec<Vec<u32>>) {
    let crossings: Vec<_> = surface.crossings(&mut Workspace::new(), drawing).unwrap().collect();
    let curves = walks(drawing.curves());
    let (overlay, starts) = overlay(&crossings, curves.len());
    let mut leaving_step = vec![0; 2 * crossings.len()];
    for (crossing, pass) in crossings.iter().flat_map(|crossing| [(crossing, 0), (crossing, 1)]) {
        leaving_step[starts[crossing.curves[pass]] as usize + crossing.ranks[pass] as usize] =
            crossing.steps[pass];
    }
    let mut arcs = Vec::new();
    for (curve, ends) in curves.iter().zip(starts.windows(2)) {
        let steps = &leaving_step[ends[0] as usize..ends[1] as usize];
        assert!(steps.is_sorted());
        for (index, &from) in steps.iter().enumerate() {
            let to = steps.get(index + 1).copied().unwrap_or(steps[0] + curve.len());
            let arc = curve.repeat(2)[from..to].to_vec();
            arcs.extend([arc.clone(), crate::common::reversed(&arc)]);
        }
    }
    let faces = overlay
        .half_edges()
        .map(|side| overlay.face(side))
        .filter(|face| face.iter().min() == face.first());
    let borders = faces
        .map(|face| face.iter().flat_map(|&side| arcs[side as usize].clone()).collect())
        .collect();
    (overlay, borders)
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn a_minimal_drawing_is_homotopic_and_has_the_counted_crossings(seed: u64) {
        let Scene { map, surface, curves, mut workspace, .. } = Scene::new(seed, 20);
        let count = surface.intersection_number(&mut workspace, list(&curves).as_curves()).unwrap();
        let drawing = surface.minimal_position(&mut workspace, list(&curves).as_curves()).unwrap();
        let drawn = walks(drawing.curves());
        prop_assert_eq!(drawing.crossings(), count);
        prop_assert_eq!(slow::crossings(&map, &drawn, drawing.lanes()).len() as u64, count);
        prop_assert!(curves.iter().zip(&drawn).all(|(given, drawn)| homotopic(&map, given, drawn)));
    }

    #[test]
    fn long_drawings_recount_to_the_count(seed: u64) {
        let Scene { surface, curves, mut workspace, .. } = Scene::new(seed, 1500);
        let count = surface.intersection_number(&mut workspace, list(&curves).as_curves()).unwrap();
        let drawing = surface.minimal_position(&mut workspace, list(&curves).as_curves()).unwrap();
        prop_assert_eq!(drawing.crossings(), count);
        prop_assert_eq!(surface.drawing(&mut workspace, drawing.curves(), drawing.lanes()), Ok(drawing));
    }

    #[test]
    fn best_lanes_cross_once_for_each_linked_pair(seed: u64) {
        let Scene { map, surface, curves, mut workspace, .. } = Scene::new(seed, 25);
        let curves: Vec<_> = curves.iter().map(|curve| without_spurs(curve)).collect();
        let drawing = surface.best_lanes(&mut workspace, list(&curves).as_curves()).unwrap();
        let fewest = slow::upper_sum(&slow::linked_pairs(&map, &curves));
        prop_assert_eq!(&walks(drawing.curves()), &curves);
        prop_assert_eq!(drawing.crossings(), fewest);
        prop_assert_eq!(slow::crossings(&map, &curves, drawing.lanes()).len() as u64, fewest);
    }

    #[test]
    fn any_drawing_has_the_crossings_that_trying_every_pair_finds(seed: u64) {
        let Scene { mut random, map, surface, curves, mut workspace } = Scene::new(seed, 20);
        let lanes = shuffled_lanes(&mut random, &curves.concat());
        let drawing = surface.drawing(&mut workspace, list(&curves).as_curves(), &lanes).unwrap();
        let expected = slow::crossings(&map, &curves, &lanes);
        prop_assert_eq!(drawing.crossings(), expected.len() as u64);

        let mut found = Vec::new();
        for crossing in surface.crossings(&mut workspace, &drawing).unwrap() {
            let passes = [0, 1].map(|pass| (crossing.curves[pass], crossing.steps[pass]));
            prop_assert_eq!(Some(crossing.vertex), surface.origin(curves[passes[1].0][passes[1].1]));
            found.push((passes, crossing.sign));
        }
        found.sort_unstable();
        prop_assert_eq!(&found, &expected);

        let mixed = found.iter().filter(|([first, second], _)| first.0 == 0 && second.0 > 0);
        let (first, rest) = (Curves::single(&curves[0]), list(&curves[1..]));
        let signed = surface.algebraic_intersection_number(&mut workspace, first, rest.as_curves());
        prop_assert_eq!(signed, Ok(mixed.map(|&(_, sign)| i64::from(sign)).sum()));
    }

    /// A wrong rank or sign would add a handle that the surface does not have.
    #[test]
    fn the_ranks_describe_a_picture_on_the_surface(seed: u64) {
        let Scene { mut random, surface, curves, mut workspace, .. } = Scene::new(seed, 12);
        let lanes = shuffled_lanes(&mut random, &curves.concat());
        let drawing = surface.drawing(&mut workspace, list(&curves).as_curves(), &lanes).unwrap();
        let genus = |surface: &Surface| surface.components().iter().map(|part| part.genus).sum::<u32>();
        prop_assert!(genus(&borders(&surface, &drawing).0.surface()) <= genus(&surface));
    }

    /// Curves fill a surface if they are connected, and each border of their neighbourhood shrinks
    /// to a point or to a hole. The pieces then add up to the Euler characteristic.
    #[test]
    fn filling_curves_have_only_trivial_borders(seed: u64) {
        let Scene { map, surface, curves, mut workspace, .. } = Scene::new(seed, 16);
        let drawing = surface.minimal_position(&mut workspace, list(&curves).as_curves()).unwrap();
        let (overlay, borders) = borders(&surface, &drawing);
        let parts = surface.components();
        if parts.iter().any(|part| part.genus == 0 && part.holes < 3) {
            return Ok(());
        }
        let holes: Vec<_> = map.holes.iter().map(|&hole| map.face(hole)).collect();
        let trivial = |border: &Vec<u32>| {
            holes.iter().chain([&vec![]]).any(|rim| homotopic(&map, border, rim))
        };
        let overlay = overlay.surface();
        let mut touched: Vec<_> = borders.iter().filter_map(|border| border.first()).map(|&step| map.component(step)).collect();
        touched.sort_unstable();
        touched.dedup();
        // A curve round a hole crosses no other, and cuts off nothing but an annulus.
        let fills = surface.fills(&mut workspace, list(&curves).as_curves()).unwrap();
        let round_hole = |curve: &Vec<u32>| surface.classify(&mut Workspace::new(), curve).unwrap().peripheral;
        if curves.iter().any(round_hole) {
            prop_assert!(!fills);
            return Ok(());
        }
        let connected = overlay.components().len() == parts.len() && touched.len() == parts.len();
        prop_assert_eq!(fills, connected && borders.iter().all(trivial));
        if fills {
            let characteristic: i64 = parts.iter().map(|part| 2 - 2 * i64::from(part.genus)).sum();
            prop_assert_eq!(borders.len() as i64 - drawing.crossings() as i64, characteristic);
        }
    }
}

#[test]
fn small_surfaces_are_filled_as_the_definition_says() {
    let fills = |holes: &[u32], curves: &[Vec<u32>]| {
        let sphere = Map { next: vec![0, 1], holes: holes.to_vec() }.surface();
        sphere.fills(&mut Workspace::new(), list(curves).as_curves()).unwrap()
    };
    assert!(!fills(&[], &[vec![0]]));
    assert!(fills(&[0], &[]));
    assert!(!fills(&[0, 1], &[]));
    assert!(fills(&[0, 1], &[vec![0]]));
    assert!(fills(&[0, 1], &[vec![0, 0, 0]]));
    assert!(!fills(&[0, 1], &[vec![0], vec![1]]));
}
