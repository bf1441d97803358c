//! Normal coordinates, against the pipeline of walks at small weights, and identities at large ones.

use multicurve::{Curves, Direction, IdealTriangulation, Integer, Punctures, Surface, Workspace};
use proptest::prelude::*;

use crate::common::{Random, config, map::Map};
use crate::{Tangle, integers, map_of, named_surface, random_word, simple_curve, small};

/// Triangles glued at random, some to themselves, or any map with holes. With the surface of its walks.
fn random_triangulation(random: &mut Random) -> (IdealTriangulation, Surface) {
    let workspace = &mut Workspace::new();
    loop {
        let (triangulation, surface) = if random.below(2) == 0 {
            let count = 6 * (1 + random.below(5));
            let (sides, mut next) = (random.permutation(count), vec![0; count]);
            (0..count).for_each(|at| next[sides[at] as usize] = sides[at / 3 * 3 + (at + 1) % 3]);
            let dual =
                Map { next: next.clone(), holes: vec![] }.surface().dual(workspace, Punctures::All);
            (IdealTriangulation::from_half_edges(workspace, &next), dual.unwrap())
        } else {
            let surface = if random.below(4) == 0 {
                named_surface(random, 1).0
            } else {
                Map::random(random).surface()
            };
            (IdealTriangulation::new(workspace, &surface), surface)
        };
        if let Ok(triangulation) = triangulation {
            return (triangulation, surface);
        }
    }
}

/// Valid weights: a random walk among them, by adding or removing a closed walk of the dual.
fn random_weights(
    random: &mut Random,
    triangulation: &IdealTriangulation,
    moves: usize,
) -> Vec<Integer> {
    let next = |half_edge: u32| triangulation.next()[half_edge as usize];
    let mut weights = vec![random.pick(&[0, 0, 2, 4]); triangulation.edges()];
    for _ in 0..random.below(moves) {
        let (mut walk, mut tried) = (vec![random.below(2 * weights.len()) as u32], weights.clone());
        let start = loop {
            let last = walk[walk.len() - 1];
            let step = random.pick(&[next(last), next(next(last))]) ^ 1;
            match walk.iter().position(|&before| before == step) {
                Some(start) => break start,
                None => walk.push(step),
            }
        };
        let change = random.pick(&[1, 1, 1, 5, -1, -1]);
        walk[start..].iter().for_each(|step| tried[*step as usize / 2] += change);
        let weight = |half_edge: u32| tried[half_edge as usize / 2];
        if (0..2 * tried.len() as u32)
            .all(|h| (0..=weight(next(h)) + weight(next(next(h)))).contains(&weight(h)))
        {
            weights = tried;
        }
    }
    integers::<i64>(&weights)
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn counts_agree_with_those_of_walks(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let (triangulation, surface) = random_triangulation(random);
        let [a, b] = [(); 2].map(|()| random_weights(random, &triangulation, 30));
        let [first, second] = [&a, &b].map(|it| triangulation.curves_from_coordinates(workspace, it).unwrap());
        let (first, second) = (first.as_curves(), second.as_curves());
        prop_assert_eq!(&triangulation.coordinates_from_curves(workspace, first).unwrap(), &a);

        let count = surface.intersection_number_between(workspace, first, second).unwrap();
        prop_assert_eq!(triangulation.intersection_number_between(workspace, &a, &b), Ok(count.into()));
        let matrix = triangulation.intersection_matrix(workspace, &[&b, &a, &a]).unwrap();
        prop_assert_eq!(small(&matrix), [0, count, count, count, 0, 0, count, 0, 0]);
        let tangle = Tangle::new(random, &map_of(&surface), 12);
        prop_assert_eq!(
            triangulation.intersection_number_with(workspace, &a, tangle.all()).unwrap().to_u64(),
            surface.intersection_number_between(workspace, first, tangle.all()).ok()
        );
    }

    #[test]
    fn components_agree_with_the_classes_of_walks(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let (triangulation, surface) = random_triangulation(random);
        let weights = random_weights(random, &triangulation, 30);
        let (mut sum, mut keys) = (vec![0; weights.len()], vec![]);
        for part in triangulation.components(workspace, &weights).unwrap() {
            let walk = triangulation.curves_from_coordinates(workspace, &part.normal_coordinates).unwrap();
            let (walk, copies) = (walk.as_curves().steps(), part.copies.to_u64().unwrap());
            let class = surface.classify(workspace, walk).unwrap();
            prop_assert!(class.simple && !class.contractible && copies > 0);
            prop_assert_eq!((part.peripheral, part.separating), (class.peripheral, class.separating));
            let key = surface.canonical_key(workspace, walk, Direction::Undirected).unwrap();
            prop_assert!(!keys.contains(&key));
            keys.push(key);
            sum.iter_mut().zip(small(&part.normal_coordinates)).for_each(|(sum, one)| *sum += copies * one);
        }
        prop_assert_eq!(sum, small(&weights));
    }

    #[test]
    fn twists_agree_with_those_of_walks(seed: u64, power in -4..5_i64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let (triangulation, surface) = random_triangulation(random);
        let [given, along] = [12, 6].map(|moves| random_weights(random, &triangulation, moves));
        let [mut walks, axes] = [&given, &along].map(|it| triangulation.curves_from_coordinates(workspace, it).unwrap());
        for axis in axes.as_curves().iter() {
            walks = surface.twist(workspace, walks.as_curves(), axis, power).unwrap().curves;
        }
        prop_assert_eq!(
            triangulation.twist(workspace, &given, &along, &power.into()),
            triangulation.coordinates_from_curves(workspace, walks.as_curves())
        );
    }

    /// A power of ten makes the product a matter of text.
    #[test]
    fn a_twisted_curve_meets_itself_by_the_square(seed: u64, zeros in 0..200_usize, sign in "-?") {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let (triangulation, _) = random_triangulation(random);
        let [curve, axis] = [(); 2].map(|()| {
            let weights = random_weights(random, &triangulation, 30);
            let parts = triangulation.components(workspace, &weights).unwrap();
            parts.last().map_or(weights, |part| part.normal_coordinates.clone())
        });
        let power: Integer = format!("{sign}1{}", "0".repeat(zeros)).parse().unwrap();
        let twisted = triangulation.twist(workspace, &curve, &axis, &power).unwrap();
        let mut meet = |other| triangulation.intersection_number_between(workspace, &curve, other).unwrap();
        let square = meet(&axis).to_u64().unwrap().pow(2);
        prop_assert_eq!(Ok(meet(&twisted)), format!("{square}{}", "0".repeat(zeros)).parse());
    }
}

proptest! {
    #![proptest_config(config(30))]

    #[test]
    fn long_words_keep_matrices_and_components(seed: u64) {
        let (random, workspace, none) = (&mut Random(seed), &mut Workspace::new(), Curves::default());
        let (surface, names) = named_surface(random, 1);
        let triangulation = IdealTriangulation::new(workspace, &surface).unwrap();
        let mut piece = |_| format!("{} {}^{} ", random_word(random, &names, 30), random.pick(&names), 1_u64 << random.below(62));
        let word: String = (0..6).map(&mut piece).collect();
        let given = [(); 3].map(|()| random_weights(random, &triangulation, 30));
        let images = given.each_ref().map(|it| triangulation.apply(workspace, it, &word, none).unwrap());
        prop_assert_eq!(triangulation.intersection_matrix(workspace, &images), triangulation.intersection_matrix(workspace, &given));
        let mut expected = triangulation.components(workspace, &given[0]).unwrap();
        for part in &mut expected {
            part.normal_coordinates = triangulation.apply(workspace, &part.normal_coordinates, &word, none).unwrap();
        }
        expected.sort_by(|a, b| a.normal_coordinates.cmp(&b.normal_coordinates));
        prop_assert_eq!(triangulation.components(workspace, &images[0]), Ok(expected));
        // Here the count is large: the images meet the others as those meet the inverse images.
        let back = triangulation.apply(workspace, &given[1], &format!("({word})^-1"), none).unwrap();
        let walks = triangulation.curves_from_coordinates(workspace, &given[0]).unwrap();
        let count = triangulation.intersection_number_with(workspace, &back, walks.as_curves());
        prop_assert_eq!(&triangulation.intersection_number_between(workspace, &images[0], &given[1]), &count);
        let again = triangulation.apply(workspace, &images[0], &word, none).unwrap();
        let mut meet = |a, b| triangulation.intersection_number_between(workspace, a, b);
        prop_assert_eq!(meet(&again, &images[1]), count);
        prop_assert_eq!(meet(&images[0], &back), meet(&again, &given[1]));
    }
}

/// Users save coordinates on these triangulations, so they may never change.
#[test]
fn standard_triangulations_are_frozen() {
    let workspace = &mut Workspace::new();
    let two_fans = "[8, 14, 10, 0, 12, 2, 13, 4, 3, 1, 5, 15, 7, 17, 9, 16, 11, 6]";
    let handles = "[20, 18, 1, 0, 24, 22, 5, 4, 14, 31, 16, 8, 17, 10, 11, 33, 13, 35, 2, 26, 3, 19, \
                   6, 28, 7, 23, 21, 30, 25, 27, 29, 32, 9, 34, 15, 12]";
    for (surface, next) in [
        (Surface::standard(workspace, 1, 1), "[5, 4, 1, 0, 2, 3]"),
        (Surface::standard(workspace, 2, 4), handles),
        (Surface::standard(workspace, 0, 5), two_fans),
        (Surface::disc(workspace, 4), two_fans),
    ] {
        let triangulation = IdealTriangulation::new(workspace, &surface.unwrap()).unwrap();
        assert_eq!(format!("{:?}", triangulation.next()), next);
    }
}

#[test]
fn a_twist_along_a_curve_of_any_weight_is_a_conjugate_of_a_short_one() {
    let (workspace, none) = (&mut Workspace::new(), Curves::default());
    for seed in crate::seeds(40) {
        let mut random = Random(seed);
        let (surface, names) = named_surface(&mut random, 1);
        let triangulation = IdealTriangulation::new(workspace, &surface).unwrap();
        let [axis, curve] = [(); 2].map(|()| {
            let walk = simple_curve(&mut random, &map_of(&surface), &surface);
            triangulation.coordinates_from_curves(workspace, Curves::single(&walk)).unwrap()
        });
        let mut letter = |_| {
            let power = random.pick(&[1, -1, 2, -5, 1_000_000_007_i64, -(1 << 60)]);
            format!("{}^{power} ", random.pick(&names))
        };
        let word: String = (0..seed % 40).map(&mut letter).collect();
        let power = Integer::from(random.pick(&[1, -1, 7, -(1_i64 << 40)]));
        let long = triangulation.apply(workspace, &axis, &word, none).unwrap();
        let back = triangulation.apply(workspace, &curve, &format!("({word})^-1"), none).unwrap();
        let twisted = triangulation.twist(workspace, &back, &axis, &power).unwrap();
        let expected = triangulation.apply(workspace, &twisted, &word, none);
        assert_eq!(triangulation.twist(workspace, &curve, &long, &power), expected, "{seed}");
    }
}
