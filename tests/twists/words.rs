//! Words in named twists: their relations, on walks and in coordinates.

use multicurve::{Curves, IdealTriangulation, Surface, Workspace};
use proptest::prelude::*;

use crate::common::{Random, config, list};
use crate::{Tangle, classes, map_of, named_surface, random_word, simple_curve};

/// Whether two words do the same to many random curves, and to arcs too if `with_arcs`.
fn agree_on_walks(surface: &Surface, words: [&str; 2], along: Curves<'_>, with_arcs: bool) -> bool {
    let (random, workspace, map) = (&mut Random(7), &mut Workspace::new(), map_of(surface));
    (0..12).all(|_| {
        let tangle = Tangle::new(random, &map, 7);
        let given = if with_arcs { tangle.all() } else { tangle.curves.as_curves() };
        let images = words.map(|word| surface.apply(workspace, given, word, along).unwrap());
        classes(surface, images[0].as_curves()) == classes(surface, images[1].as_curves())
    })
}

fn are_same(surface: &Surface, [first, second]: [&str; 2], along: Curves<'_>) -> bool {
    let workspace = &mut Workspace::new();
    let triangulation = IdealTriangulation::new(workspace, surface).unwrap();
    triangulation.are_same_mapping_class(workspace, first, second, along).unwrap()
}

#[test]
fn named_twists_keep_their_relations() {
    let none = Curves::default();
    for (genus, holes, words, same) in [
        (1, 0, ["(a b)^6", ""], true),
        (1, 0, ["(a b)^3", ""], false),
        (1, 1, ["(a1 b1)^6", "c1"], true),
        (1, 1, ["(a1 b1)^3", ""], false),
        (1, 2, ["(a1 b1 e1)^4", "c1 c2"], true),
        (1, 2, ["(a1 b1 e1)^2", ""], false),
        (2, 0, ["(a1 b1 d1 b2 a2)^6", ""], true),
        (2, 0, ["(a1 b1 d1 b2 a2 a2 b2 d1 b1 a1)^2", ""], true),
        (2, 0, ["a1 b1 d1 b2 a2 a2 b2 d1 b1 a1", ""], false),
        (2, 1, ["(a1 b1 d1 b2)^10", "c1"], true),
        (3, 3, ["d2 b3 d2", "b3 d2 b3"], true),
        (3, 3, ["d2 b2 d2", "b2 d2 b2"], true),
        (3, 3, ["d1 d2 a2 e1 e2", "e2 e1 a2 d2 d1"], true),
        (3, 3, ["e2 b3 e2", "b3 e2 b3"], true),
        (3, 3, ["e1 s1", "s1 e1"], false),
        (3, 3, ["s1 s2 s1", "s2 s1 s2"], true),
        (0, 3, ["s1 s2 s1", "s2 s1 s2"], true),
        (0, 3, ["s1", ""], false),
        (0, 4, ["s1 S3", ""], false),
        (0, 5, ["s1 s3 s4", "s3 s4 s1"], true),
        (0, 5, ["s1 s2", "s2 s1"], false),
    ] {
        let surface = Surface::standard(&mut Workspace::new(), genus, holes).unwrap();
        assert_eq!(agree_on_walks(&surface, words, none, true), same, "{words:?}");
        assert!(holes == 0 || are_same(&surface, words, none) == same, "{words:?}");
    }
}

/// Each surface has a sphere with four holes, bounded by the first four curves.
#[test]
fn the_lantern_relation_holds() {
    let workspace = &mut Workspace::new();
    let [x, y, z] = ["a1", "b1 A1 B1", "a2"];
    for (surface, [x, y, z]) in [
        (Surface::disc(workspace, 3), ["c1", "c2", "c3"]),
        (Surface::standard(workspace, 1, 5), ["c1 c2", "c3", "c4 c5"]),
        (Surface::standard(workspace, 2, 0), [x, y, z]),
        (Surface::standard(workspace, 3, 0), [y, "a2 b2 A2 B2", "a3"]),
        (Surface::standard(workspace, 2, 2), [x, y, z]),
    ] {
        let surface = surface.unwrap();
        let curves =
            [&[x][..], &[y], &[z], &[x, y, z], &[x, y], &[y, z], &[x, z]].map(|it| it.join(" "));
        let along = surface.curves_from_words(workspace, &curves).unwrap();
        for (words, same) in
            [(["t0 t1 t2 t3", "t4 t5 t6"], true), (["t0 t1 t2 t3", "t4 t6 t5"], false)]
        {
            assert_eq!(
                agree_on_walks(&surface, words, along.as_curves(), true),
                same,
                "{curves:?}"
            );
            assert!(
                surface.holes().is_empty() || are_same(&surface, words, along.as_curves()) == same
            );
        }
    }
}

#[test]
fn the_rim_of_a_disc_is_fixed_and_a_puncture_is_not() {
    let (workspace, none) = (&mut Workspace::new(), Curves::default());
    for (punctures, turn, rim) in [(2, "1^2", "c1 c2"), (4, "(1 2 3)^4", "c1 c2 c3 c4")] {
        let disc = Surface::disc(workspace, punctures).unwrap();
        let rim = disc.curves_from_words(workspace, &[rim]).unwrap();
        assert!(
            !are_same(&disc, [turn, ""], none) && are_same(&disc, [turn, "t0 c1"], rim.as_curves())
        );
        assert!(agree_on_walks(&disc, [turn, ""], none, false));
        assert!(are_same(
            &Surface::standard(workspace, 0, punctures + 1).unwrap(),
            [turn, ""],
            none
        ));
    }
}

#[test]
fn every_spelling_of_a_braid_is_read() {
    let (disc, none) = (Surface::disc(&mut Workspace::new(), 4).unwrap(), Curves::default());
    for word in [
        "1 -2 3",
        "1, -2, 3",
        "s1S2s3",
        "σ1 σ2^-1 σ3",
        "s_1 s_2⁻¹\ns_3",
        "(S3 s2 S1)^-1",
        "1 (2^3)^-1 2 2 3 (1 2)^0",
    ] {
        assert!(are_same(&disc, [word, "s1 S2 s3"], none), "{word}");
    }
    assert!(!are_same(&disc, ["3 -2 1", "s1 S2 s3"], none));
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn a_word_keeps_matrices_and_has_an_inverse(seed: u64) {
        let (random, workspace, none) = (&mut Random(seed), &mut Workspace::new(), Curves::default());
        let (surface, names) = named_surface(random, 0);
        let (tangle, word) = (Tangle::new(random, &map_of(&surface), 6), random_word(random, &names, 4));
        let image = surface.apply(workspace, tangle.all(), &word, none).unwrap();
        prop_assert_eq!(
            surface.intersection_matrix(workspace, image.as_curves()),
            surface.intersection_matrix(workspace, tangle.all())
        );
        let back = surface.apply(workspace, image.as_curves(), &format!("({word})^-1"), none).unwrap();
        prop_assert_eq!(classes(&surface, back.as_curves()), classes(&surface, tangle.all()));
    }

    #[test]
    fn two_half_twists_are_a_twist_and_half_twists_braid(seed: u64, punctures in 3..6_u32) {
        let (random, workspace, none) = (&mut Random(seed), &mut Workspace::new(), Curves::default());
        let disc = Surface::disc(workspace, punctures).unwrap();
        let (tangle, i) = (Tangle::new(random, &map_of(&disc), 6), 1 + random.below(punctures as usize - 2));
        let pair = [2 * i as u32 - 2, 2 * i as u32];
        let twisted = disc.twist(workspace, tangle.all(), &pair, 1).unwrap();
        let mut image = |word: String| classes(&disc, disc.apply(workspace, tangle.all(), &word, none).unwrap().as_curves());
        prop_assert_eq!(image(format!("{i} {i}")), classes(&disc, twisted.as_curves()));
        let j = i + 1;
        prop_assert_eq!(image(format!("{i} {j} {i}")), image(format!("{j} {i} {j}")));
    }

    #[test]
    fn a_word_does_the_same_to_walks_and_to_coordinates(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let (surface, mut names) = named_surface(random, 1);
        let [curve, axis] = [(); 2].map(|()| list(&[simple_curve(random, &map_of(&surface), &surface)]));
        names.push("t0".into());
        let (word, triangulation) = (random_word(random, &names, 5), IdealTriangulation::new(workspace, &surface).unwrap());
        let image = surface.apply(workspace, curve.as_curves(), &word, axis.as_curves()).unwrap();
        let before = triangulation.coordinates_from_curves(workspace, curve.as_curves()).unwrap();
        prop_assert_eq!(
            triangulation.apply(workspace, &before, &word, axis.as_curves()),
            triangulation.coordinates_from_curves(workspace, image.as_curves())
        );
    }

    #[test]
    fn words_are_the_same_class_if_they_do_the_same_to_walks(seed: u64) {
        let (random, none) = (&mut Random(seed), Curves::default());
        let (surface, names) = named_surface(random, 1);
        let [first, second] = [(); 2].map(|()| random_word(random, &names, 1));
        let words = [first.clone() + &second, second + &first];
        let words = [words[0].as_str(), &words[1]];
        prop_assert_eq!(are_same(&surface, words, none), agree_on_walks(&surface, words, none, false));
    }
}

#[test]
fn the_axes_of_d_and_e_are_curves_with_those_names() {
    let workspace = &mut Workspace::new();
    let surface = Surface::standard(workspace, 3, 3).unwrap();
    let named = ["d1", "D2", "e1", "e2^2", "a1 (d1 b2 E2^2)^-2"];
    let spelt = [
        "b1 A1 B1 a2",
        "A3 b2 a2 B2",
        "b3 A3 B3 c1",
        "(b3 A3 B3 c1 c2)^2",
        "a1 (b1 A1 B1 a2 b2 (b3 A3 B3 c1 c2)^-2)^-2",
    ];
    assert_eq!(
        surface.curves_from_words(workspace, &named),
        Ok(surface.curves_from_words(workspace, &spelt).unwrap())
    );
    for unknown in ["d0", "d3", "e3", "d", "s1", "d1^100000000"] {
        assert!(surface.curves_from_words(workspace, &[unknown]).is_err(), "{unknown}");
    }
}
