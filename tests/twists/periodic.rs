//! Conjugacy of periodic classes, against the known rotations of spheres and of plane curves.

use multicurve::{Curves, Surface, Workspace};

use crate::{Random, random_word, seeds};

/// Whether the first word is conjugate to the second, once that is hidden in a longer one.
fn are_conjugate(surface: &Surface, [first, second]: [&str; 2], seed: u64) -> bool {
    let (workspace, mut random) = (&mut Workspace::new(), Random(seed));
    let (genus, holes) = (surface.genus().unwrap(), surface.holes().len() as u32);
    let families = [('a', genus), ('b', genus), ('d', genus.max(1) - 1), ('s', holes - 1)];
    let names =
        families.iter().flat_map(|&(name, size)| (1..=size).map(move |i| format!("{name}{i}")));
    let change = random_word(&mut random, &Vec::from_iter(names), 12);
    // The braid relation keeps the two ends from cancelling letter by letter.
    let nothing = if genus > 0 { "a1 b1 a1 B1 A1 B1" } else { "1 2 1 -2 -1 -2" };
    let second = format!("{change} {second} ({change})^-1 {nothing}");
    let [f, g] = [first, &second]
        .map(|word| surface.mapping_class(workspace, word, Curves::default()).unwrap());
    assert!(f.order(workspace).unwrap().is_some(), "{first}");
    f.is_conjugate_to(workspace, &g).unwrap().unwrap_or_else(|| panic!("{first} and {second}"))
}

#[test]
fn powers_of_a_rotation_are_conjugate_only_if_its_poles_can_be_swapped() {
    for (genus, holes, rotation, order, has_equal_poles) in [
        (0, 3, "1 2", 3, true),
        (0, 4, "1 2 3", 4, true),
        (0, 5, "1 2 3 4", 5, true),
        (0, 6, "1 2 3 4", 5, false),
        (0, 7, "1 2 3 4 5 5", 5, true),
        (0, 8, "1 2 3 4 5 6 7", 8, true),
        // The monodromies of x² + y³, x² + y⁵ and x³ + y⁴ turn round the puncture by their order.
        (1, 1, "a1 b1", 6, false),
        (2, 1, "a1 b1 d1 b2", 10, false),
        (3, 1, "b1 d1 b2 d2 b3 a2", 12, false),
    ] {
        let surface = Surface::standard(&mut Workspace::new(), genus, holes).unwrap();
        for seed in seeds(1) {
            for (j, k) in (1..order).map(|k| (1 + seed % 2, k)) {
                let [first, second] = [j, k].map(|power| format!("({rotation})^{power}"));
                let found = are_conjugate(&surface, [&first, &second], 100 * seed + k);
                assert_eq!(found, j == k || has_equal_poles && j + k == order, "{first}, {second}");
            }
        }
    }
}

#[test]
fn classes_of_one_order_are_told_apart_by_their_fixed_points() {
    for (genus, holes, words, expected) in [
        // The twists along a tree of curves may come in any order.
        (3, 1, ["b1 d1 b2 d2 b3 a2", "b2 b1 a2 b3 d2 d1"], true),
        (2, 2, ["a1 b1 d1 b2 e1", "d1 b2 a1 e1 b1"], true),
        (2, 2, ["b1 d1 b2 a2 e1", "e1 b1 a2 d1 b2"], true),
        // Half turns with eight fixed points and with four.
        (3, 1, ["(a1 b1 d1 b2 d2 b3)^7", "(b1 d1 b2 d2 b3 a2)^6"], false),
        (0, 6, ["(1 2 3 4 5)^3", "(1 2 3 4 4)^2"], false),
    ] {
        let surface = Surface::standard(&mut Workspace::new(), genus, holes).unwrap();
        seeds(2).for_each(|seed| {
            assert_eq!(are_conjugate(&surface, words, seed), expected, "{words:?}")
        });
    }
}
