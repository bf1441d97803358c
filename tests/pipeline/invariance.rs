//! The answers depend on the homotopy classes alone, and agree with slower formulas.

use proptest::prelude::*;

use crate::Scene;
use crate::common::{config, group::Group, list, map::Map, reversed, slow, without_spurs};

fn matrix(map: &Map, curves: &[Vec<u32>]) -> Vec<u64> {
    let (surface, curves, workspace) = (map.surface(), list(curves), &mut Default::default());
    let matrix = surface.intersection_matrix(workspace, curves.as_curves()).unwrap();
    assert_eq!(
        surface.intersection_number(workspace, curves.as_curves()),
        Ok(slow::upper_sum(&matrix))
    );
    matrix
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn pushes_spurs_and_rotations_change_nothing(seed: u64) {
        let Scene { mut random, map, curves, .. } = Scene::new(seed, 60);
        let disguised: Vec<_> = curves.iter().map(|curve| map.disguise(&mut random, curve)).collect();
        prop_assert_eq!(matrix(&map, &disguised), matrix(&map, &curves));
    }

    #[test]
    fn reversing_a_curve_changes_nothing(seed: u64) {
        let Scene { map, mut curves, .. } = Scene::new(seed, 60);
        let before = matrix(&map, &curves);
        curves[0] = reversed(&curves[0]);
        prop_assert_eq!(matrix(&map, &curves), before);
    }

    #[test]
    fn renumbering_and_mirroring_change_nothing(seed: u64) {
        let Scene { mut random, map, curves, .. } = Scene::new(seed, 600);
        let (renumbered, new) = map.renumbered(&mut random);
        let rename = |curve: &Vec<u32>| curve.iter().map(|&step| new[step as usize]).collect();
        let (renamed, before): (Vec<_>, _) = (curves.iter().map(rename).collect(), matrix(&map, &curves));
        prop_assert_eq!(&matrix(&renumbered, &renamed), &before);
        prop_assert_eq!(matrix(&map.mirrored(), &curves), before);
    }

    #[test]
    fn with_holes_everywhere_the_matrix_counts_linked_pairs(seed: u64) {
        let Scene { map, curves, .. } = Scene::new(seed, 25);
        let tight: Vec<_> = curves.iter().map(|curve| without_spurs(curve)).collect();
        prop_assert_eq!(matrix(&map.with_all_faces_holes(), &curves), slow::linked_pairs(&map, &tight));
    }

    #[test]
    fn on_a_torus_the_matrix_holds_determinants(seed: u64) {
        let (mut random, map) = (crate::Random(seed), Map::polygon("abcABC"));
        let curves = map.random_curves(&mut random, 300);
        let group = Group::new(&map, 0);
        let classes: Vec<_> = curves.iter().map(|curve| group.torus_class(curve).unwrap()).collect();
        for (cell, found) in matrix(&map, &curves).into_iter().enumerate() {
            let (row, column) = (cell / curves.len(), cell % curves.len());
            let ([p, q], [r, s]) = (classes[row], classes[column]);
            let rounds = (1..=p.abs().max(q.abs())).rfind(|k| p % k == 0 && q % k == 0).unwrap_or(1);
            prop_assert_eq!(found as i64, if row == column { rounds - 1 } else { (p * s - q * r).abs() });
        }
    }

    #[test]
    fn a_wide_matrix_agrees_with_asking_pair_by_pair(seed: u64) {
        let Scene { mut random, map, .. } = Scene::new(seed, 0);
        let curves: Vec<_> = (0..30).flat_map(|_| map.random_curves(&mut random, 10)).collect();
        let (whole, count) = (matrix(&map, &curves), curves.len());
        let (row, column) = (random.below(count), count - 1 - random.below(20));
        let pair = matrix(&map, &[curves[row].clone(), curves[column].clone()]);
        prop_assert_eq!(whole[row * count + column], pair[usize::from(row != column)]);
    }

    #[test]
    fn two_sets_cross_as_their_block_of_the_matrix_says(seed: u64) {
        let Scene { mut random, map, surface, curves, mut workspace } = Scene::new(seed, 30);
        let others = map.random_curves(&mut random, 30);
        let (whole, side) = (matrix(&map, &[&curves[..], &others].concat()), curves.len() + others.len());
        let block: u64 = whole.chunks(side).take(curves.len()).flat_map(|row| &row[curves.len()..]).sum();
        let (first, second) = (list(&curves), list(&others));
        let (first, second) = (first.as_curves(), second.as_curves());
        prop_assert_eq!(surface.intersection_number_between(&mut workspace, first, second), Ok(block));

        let signed = surface.algebraic_intersection_number(&mut workspace, first, second).unwrap();
        prop_assert!(signed.unsigned_abs() <= block && (block - signed.unsigned_abs()).is_multiple_of(2));
        prop_assert_eq!(surface.algebraic_intersection_number(&mut workspace, second, first), Ok(-signed));
    }

    #[test]
    fn components_have_the_cells_of_the_map(seed: u64) {
        let Scene { map, surface, .. } = Scene::new(seed, 0);
        let roots: Vec<_> = map.half_edges().filter(|&h| map.component(h) == h).collect();
        prop_assert_eq!(surface.components().len(), roots.len());
        for (found, root) in surface.components().iter().zip(roots) {
            let count = |keep: &dyn Fn(u32) -> bool| {
                map.half_edges().filter(|&h| keep(h) && map.component(h) == root).count() as u32
            };
            let names_face = |h: u32| map.face(h).into_iter().min() == Some(h);
            prop_assert_eq!(found.vertices, count(&|h| map.tail(h) == h));
            prop_assert_eq!(found.edges, count(&|h| h % 2 == 0));
            prop_assert_eq!(found.holes, count(&|h| names_face(h) && map.is_hole(h)));
            prop_assert_eq!(found.faces, count(&|h| names_face(h) && !map.is_hole(h)));
            prop_assert_eq!(found.vertices + found.faces + found.holes + 2 * found.genus, found.edges + 2);
        }
    }
}

#[test]
fn counts_beyond_32_bits_are_exact() {
    let curves = [vec![0; 100_000], vec![2; 70_000]];
    let expected = [99_999, 7_000_000_000, 7_000_000_000, 69_999];
    for map in [
        Map::polygon("abAB"),
        Map::polygon("abABcdCD"),
        Map::polygon("abAB").with_all_faces_holes(),
    ] {
        assert_eq!(matrix(&map, &curves), expected);
        let (surface, workspace) = (map.surface(), &mut Default::default());
        let drawing = surface.minimal_position(workspace, list(&curves).as_curves()).unwrap();
        assert_eq!(drawing.crossings(), 7_000_169_998);
        assert_eq!(surface.drawing(workspace, drawing.curves(), drawing.lanes()), Ok(drawing));
    }
}
