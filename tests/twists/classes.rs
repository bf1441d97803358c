//! Mapping classes, against flipper 0.15.6, known values, and identities on seeded words.

use multicurve::{
    Curves, ErrorKind, IdealTriangulation, Integer, MappingClass, NielsenThurston,
    NielsenThurstonType::{Periodic, PseudoAnosov, Reducible, Undecided},
    Surface, Workspace,
};
use serde_json::Value;

use crate::{Random, named_surface, random_word, simple_curve};

fn class(surface: &Surface, word: &str) -> MappingClass {
    surface.mapping_class(&mut Workspace::new(), word, Curves::default()).unwrap()
}

fn classify(surface: &Surface, word: &str) -> NielsenThurston {
    class(surface, word).nielsen_thurston(&mut Workspace::new()).unwrap()
}

fn real(number: &Integer) -> f64 {
    number.to_string().parse().unwrap()
}

fn dilatation(found: &NielsenThurston) -> f64 {
    real(&found.dilatation_bounds(&mut Workspace::new(), 60).unwrap()[0]) / 2_f64.powi(60)
}

fn close(a: f64, b: f64) -> bool {
    (a / b - 1.0).abs() < 1e-12
}

fn disc(punctures: u32) -> Surface {
    Surface::disc(&mut Workspace::new(), punctures).unwrap()
}

fn standard(genus: u32, holes: u32) -> Surface {
    Surface::standard(&mut Workspace::new(), genus, holes).unwrap()
}

fn conjugate(surface: &Surface, first: &str, second: &str) -> Option<bool> {
    class(surface, first).is_conjugate_to(&mut Workspace::new(), &class(surface, second)).unwrap()
}

#[test]
fn types_are_those_of_flipper() {
    for line in include_str!("../cases/classes.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let number = |key: &str| case[key].as_u64().map(|number| number as u32);
        let surface = number("disc")
            .map_or_else(|| standard(number("genus").unwrap(), number("holes").unwrap()), disc);
        let (word, expect) = (case["word"].as_str().unwrap(), &case["expect"]);
        let found = classify(&surface, word);
        let kind = match expect["type"].as_str().unwrap() {
            "periodic" => Periodic,
            "reducible" => Reducible,
            _ => PseudoAnosov,
        };
        assert_eq!(
            (found.kind(), found.order().map(u64::from)),
            (kind, expect["order"].as_u64()),
            "{line}"
        );
        if let Some(expected) = expect["dilatation"].as_f64() {
            assert!(close(dilatation(&found), expected), "{line}");
        }
        if let Some(other) = case["other"].as_str() {
            assert_eq!(conjugate(&surface, word, other), expect["conjugate"].as_bool(), "{line}");
        }
    }
}

#[test]
fn least_dilatations_of_braids() {
    for (strands, word, least) in
        [(3, "1 -2", 2.61803), (4, "1 2 -3", 2.29663), (5, "1 2 3 4 1 2", 1.72208)]
    {
        let found = classify(&disc(strands), word);
        assert!(found.kind() == PseudoAnosov && (dilatation(&found) - least).abs() < 1e-5);
    }
    // (3 + √5) / 2 × 2²⁰⁰ = 3 × 2¹⁹⁹ + √(5 × 2³⁹⁸).
    let bounds = classify(&disc(3), "1 -2").dilatation_bounds(&mut Workspace::new(), 200).unwrap();
    assert_eq!(
        bounds[0].to_string(),
        "4207018417685319376704113030764432464001529804269814388249080"
    );
}

#[test]
fn penner_gives_the_eigenvalue_of_his_matrix() {
    // The chain a1, b1, d1, b2: twisting along a curve adds its neighbours' weights to its own.
    let (names, mut random) = (["a1", "B1", "d1", "B2"], Random(1));
    for _ in 0..10 {
        let letters: Vec<usize> = (0..4).chain((0..8).map(|_| random.below(4))).collect();
        let (mut weights, mut growth) = ([0.0, 1.0, 1.0, 1.0, 1.0, 0.0], 1.0);
        for _ in 0..500 {
            letters.iter().for_each(|&at| weights[at + 1] += weights[at] + weights[at + 2]);
            growth = weights[1];
            weights = weights.map(|weight: f64| weight / growth);
        }
        let word: Vec<_> = letters.iter().map(|&at| names[at]).collect();
        let found = classify(&standard(2, 1), &word.join(" "));
        assert!(found.kind() == PseudoAnosov && close(dilatation(&found), growth), "{word:?}");
    }
}

#[test]
fn reducing_curves_are_the_canonical_ones() {
    let golden = (3.0 + 5_f64.sqrt()) / 2.0;
    let swap = "3 2 1 4 3 2 5 4 3";
    let cases: [(Surface, &str, &[&str], f64); 8] = [
        (disc(5), "1 -2", &["c1 c2 c3"], golden),
        (disc(5), "1 -2 4", &["c1 c2 c3", "c4 c5"], golden),
        (disc(6), "1 -2 4 4 -5", &["c1 c2 c3", "c4 c5 c6"], 2.0 + 3_f64.sqrt()),
        (disc(6), &format!("1 -2 {swap}"), &["c1 c2 c3", "c4 c5 c6"], golden.sqrt()),
        (disc(6), &format!("1 -2 4 -5 {swap}"), &["c1 c2 c3", "c4 c5 c6"], golden),
        (disc(4), "1 2", &["c1 c2 c3"], 1.0),
        (standard(2, 1), "a1^1000000000000 A2", &["a1", "a2"], 1.0),
        (standard(3, 1), "a1 B1 a3", &["a1 b1 A1 B1", "a3"], golden),
    ];
    let workspace = &mut Workspace::new();
    for (surface, word, curves, largest) in cases {
        let triangulation = IdealTriangulation::new(workspace, &surface).unwrap();
        let walks = surface.curves_from_words(workspace, curves).unwrap();
        let convert = |walk| triangulation.coordinates_from_curves(workspace, Curves::single(walk));
        let mut expected: Vec<_> =
            walks.as_curves().iter().map(convert).map(Result::unwrap).collect();
        expected.sort();
        let found = classify(&surface, word);
        assert_eq!((found.kind(), found.reducing_curves()), (Reducible, &expected[..]), "{word}");
        assert!(close(dilatation(&found), largest), "{word}");
    }
}

#[test]
fn conjugates_and_powers_have_the_same_structure() {
    let workspace = &mut Workspace::new();
    for seed in 0..40 {
        let mut random = Random(seed);
        let (surface, names) = named_surface(&mut random, 1);
        let letters = [1 + random.below(16), random.below(8)];
        let [word, change] = letters.map(|letters| random_word(&mut random, &names, letters));
        let (changed, context) =
            (format!("({change})^-1 {word} {change}"), format!("{seed}: {word}"));
        let (found, moved) = (classify(&surface, &word), classify(&surface, &changed));
        assert_ne!(found.kind(), Undecided, "{context}");
        assert_eq!((found.kind(), found.order()), (moved.kind(), moved.order()), "{context}");
        assert_eq!(found.singularities(), moved.singularities(), "{context}");
        assert!(close(dilatation(&found), dilatation(&moved)), "{context}");
        let change = class(&surface, &change);
        let image = |curve: &Vec<Integer>| change.apply_to_coordinates(workspace, curve).unwrap();
        let mut images: Vec<_> = found.reducing_curves().iter().map(image).collect();
        images.sort();
        assert_eq!(images, moved.reducing_curves(), "{context}");

        let power = classify(&surface, &format!("({word})^-2"));
        assert_eq!(found.reducing_curves(), power.reducing_curves(), "{context}");
        assert!(close(dilatation(&found).powi(2), dilatation(&power)), "{context}");
        let answer = conjugate(&surface, &word, &changed);
        assert_ne!(answer, Some(false), "{context}");
        if found.kind() == PseudoAnosov {
            assert_eq!(answer, Some(true), "{context}");
            let index: i64 = found.singularities().iter().map(|it| 2 - i64::from(it.prongs)).sum();
            assert_eq!(index, 4 - 4 * i64::from(surface.genus().unwrap()), "{context}");
            let lamination = found.lamination(workspace, 50).unwrap();
            let image =
                class(&surface, &word).apply_to_coordinates(workspace, &lamination).unwrap();
            let leading = |it: &Integer| {
                it.limbs()
                    .iter()
                    .rev()
                    .zip(0..3)
                    .map(|(&limb, at)| limb as f64 / 2_f64.powi(64 * at))
                    .sum::<f64>()
            };
            for (after, before) in image.iter().zip(&lamination).filter(|it| it.1.bits() > 0) {
                let limbs = (after.limbs().len() - before.limbs().len()) as i32;
                let factor = leading(after) / leading(before) * 2_f64.powi(64 * limbs);
                assert!(close(factor, dilatation(&found)), "{context}");
            }
        }
    }
}

#[test]
fn conjugacy_sees_symmetries_and_the_order_of_letters() {
    // The half turn of the torus moves no curve.
    assert_eq!(conjugate(&standard(1, 1), "a1 B1", "a1 B1 (a1 b1)^3"), Some(false));
    // Nor does this one move a curve that the track carries.
    let (surface, word) = (standard(2, 1), "a1 B1 d1 B2");
    let turned = format!("{word} (a1 b1 d1 b2)^5");
    assert!(close(dilatation(&classify(&surface, word)), dilatation(&classify(&surface, &turned))));
    assert_eq!(conjugate(&surface, word, &turned), Some(false));
    // On three strands, words in 1 and -2 are conjugate only if one is a rotation of the other.
    let words: Vec<Vec<&str>> =
        (1..63).map(|bits| (0..6).map(|at| ["1", "-2"][bits >> at & 1]).collect()).collect();
    for word in &words {
        let is_rotation = words[10].repeat(2).windows(6).any(|window| window == word);
        assert_eq!(conjugate(&disc(3), &words[10].join(" "), &word.join(" ")), Some(is_rotation));
    }
    assert_eq!(conjugate(&disc(4), "1 2 3", "2 1 3"), Some(true));
    assert_eq!(conjugate(&disc(4), "1 2 3", "-1 -2 -3"), Some(false));
    assert_eq!(conjugate(&disc(4), "1", "2"), None);
}

#[test]
fn homology_and_crossings_are_those_of_the_walks() {
    let workspace = &mut Workspace::new();
    for seed in 0..60 {
        let mut random = Random(seed);
        let (surface, names) = named_surface(&mut random, 0);
        let words = [2, 3].map(|letters| random_word(&mut random, &names, letters));
        let f = class(&surface, &words[0]).then(workspace, &class(&surface, &words[1])).unwrap();
        let (basis, rank) = (surface.homology_basis(workspace).unwrap(), surface.homology_rank());
        let images =
            surface.apply(workspace, basis.as_curves(), &words.concat(), Curves::default());
        let (images, matrix) = (images.unwrap(), f.homology_matrix(workspace).unwrap());
        assert_eq!(f.apply(workspace, basis.as_curves()).as_ref(), Ok(&images));
        for (column, image) in images.as_curves().iter().enumerate() {
            let expected = crate::integers(&surface.homology_class(workspace, image).unwrap());
            assert!(matrix[column..].iter().step_by(rank).eq(&expected), "{seed}");
        }
        let [a, b] =
            [(); 2].map(|()| simple_curve(&mut random, &crate::map_of(&surface), &surface));
        let image = f.apply(workspace, Curves::single(&a)).unwrap();
        let count =
            surface.intersection_number_between(workspace, image.as_curves(), Curves::single(&b));
        assert_eq!(f.intersection_number(workspace, &a, &b), Ok(count.unwrap().into()), "{seed}");
    }
}

#[test]
fn orders_and_refusals() {
    let workspace = &mut Workspace::new();
    for (surface, word, order) in [
        (standard(1, 0), "a1 b1 a1", Some(4)),
        (
            standard(1, 0),
            "(a1^4294967296 b1^4294967296)^4 (B1^4294967296 A1^4294967296)^4",
            Some(1),
        ),
        (standard(1, 0), "a1^4294967296 b1^4294967296 A1^4294967296 B1^4294967296", None),
        (standard(1, 1), "(a1 b1)^3", Some(2)),
        (standard(2, 1), "a1 b1 d1 b2", Some(10)),
        (standard(0, 2), "s1", Some(2)),
        (disc(3), "(1 2)^3", Some(1)),
        (disc(1), "", Some(1)),
    ] {
        assert_eq!(class(&surface, word).order(workspace), Ok(order), "{word}");
    }
    let (f, g) = (class(&disc(3), "1"), class(&disc(4), "1"));
    assert_eq!(f.then(workspace, &g).unwrap_err().kind(), ErrorKind::InvalidArgument);
    assert_eq!(
        class(&disc(3), "1 2").power(workspace, 1 << 40).unwrap_err().kind(),
        ErrorKind::TooLarge
    );
    assert!(class(&standard(2, 0), "a1").nielsen_thurston(workspace).is_err());
    assert!(classify(&disc(3), "1").lamination(workspace, 10).is_err());
}

#[test]
fn classes_with_curves_of_their_own_compose() {
    let (workspace, torus) = (&mut Workspace::new(), standard(1, 1));
    let [a, b] =
        [[0], [2]].map(|walk| torus.mapping_class(workspace, "t0", Curves::single(&walk)).unwrap());
    let both = a.then(workspace, &b).unwrap();
    assert_eq!(both.word(workspace).unwrap(), "t0 t1");
    assert_eq!(both.equals(workspace, &class(&torus, "a1 b1")), Ok(true));
    assert_eq!(both.equals(workspace, &class(&torus, "b1 a1")), Ok(false));
}

#[test]
fn a_search_beyond_its_limits_says_that_it_is_undecided() {
    let (workspace, torus) = (&mut Workspace::new(), standard(1, 1));
    // The track splits once for each twist. With fewer, the trace of the matrix is 2 + the power.
    assert!((dilatation(&classify(&torus, "a1^10000 B1")) - 10_002.0).abs() < 1e-3);
    let found = classify(&torus, "a1^1000000000 B1");
    assert_eq!((found.kind(), found.order()), (Undecided, None));
    assert!(found.singularities().is_empty() && found.reducing_curves().is_empty());
    assert!(
        found.dilatation_bounds(workspace, 9).is_err() && found.lamination(workspace, 9).is_err()
    );
}

#[test]
fn a_long_conjugate_has_the_images_of_the_lamination_and_of_the_reducing_curves() {
    let (workspace, disc) = (&mut Workspace::new(), disc(5));
    let u = "(1 -2 3 3 -4)^30 2^5";
    let back = class(&disc, &format!("({u})^-1"));
    let [plain, long] = ["1 2 3 1 2 3 4 -3".into(), format!("{u} 1 2 3 1 2 3 4 -3 ({u})^-1")];
    assert_eq!(conjugate(&disc, &plain, &long), Some(true));
    let lamination = classify(&disc, &long).lamination(workspace, 50).unwrap();
    let image = class(&disc, &long).apply_to_coordinates(workspace, &lamination).unwrap();
    let low = |number: &Integer, len: usize| {
        real(&Integer::from_limbs(false, &number.limbs()[len - 2..]).unwrap())
    };
    for (after, before) in image.iter().zip(&lamination) {
        let len = before.limbs().len();
        assert!(close(low(after, len) / low(before, len), 1.722_083_805_739_043));
    }

    let [plain, long] =
        ["1 -2 4".into(), format!("{u} 1 -2 4 ({u})^-1")].map(|it: String| classify(&disc, &it));
    assert_eq!((long.reducing_curves().len(), dilatation(&long)), (2, dilatation(&plain)));
    for curve in plain.reducing_curves() {
        assert!(
            long.reducing_curves().contains(&back.apply_to_coordinates(workspace, curve).unwrap())
        );
    }
}
