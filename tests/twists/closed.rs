//! Mapping classes of closed surfaces, against known counts, the walks, and relations of the group.

use multicurve::{Curves, Integer, MappingClass, Surface, Workspace};
use serde_json::Value;

use crate::{
    Random,
    common::{list, map::Map},
    map_of, random_word, seeds, simple_curve,
};

fn closed(genus: u32) -> Surface {
    Surface::standard(&mut Workspace::new(), genus, 0).unwrap()
}

fn class(surface: &Surface, word: &str) -> MappingClass {
    surface.mapping_class(&mut Workspace::new(), word, Curves::default()).unwrap()
}

fn names(genus: u32) -> Vec<String> {
    let all = (1..=genus).flat_map(|i| [format!("a{i}"), format!("b{i}"), format!("d{i}")]);
    all.take(3 * genus as usize - 1).collect()
}

fn count(surface: &Surface, word: &str, curves: [&str; 2]) -> Integer {
    let workspace = &mut Workspace::new();
    let [a, b] = curves.map(|curve| surface.curves_from_words(workspace, &[curve]).unwrap());
    let (a, b) = (a.as_curves().steps(), b.as_curves().steps());
    class(surface, word).intersection_number(workspace, a, b).unwrap()
}

fn check_cases(text: &str) {
    assert!(!text.is_empty());
    for line in text.lines() {
        // The count may be too large for the reader of JSON.
        let (case, expected) = line.split_once(r#","expect":{"crossings":"#).unwrap();
        let case: Value = serde_json::from_str(&format!("{case}}}")).unwrap();
        let surface = closed(case["genus"].as_u64().unwrap() as u32);
        let curves = [0, 1].map(|at| case["curves"][at].as_str().unwrap());
        let found = count(&surface, case["word"].as_str().unwrap(), curves);
        assert_eq!(found.to_string(), expected.trim_end_matches('}'), "{line}");
    }
}

#[test]
fn sample() {
    check_cases(include_str!("../cases/closed-words.jsonl"));
}

#[test]
#[ignore = "needs the full set of cases, in the folder that MULTICURVE_CASES names"]
fn all() {
    let folder = std::env::var("MULTICURVE_CASES").unwrap();
    check_cases(&std::fs::read_to_string(format!("{folder}/closed-words.jsonl")).unwrap());
}

#[test]
fn every_count_is_that_of_the_walks() {
    let workspace = &mut Workspace::new();
    for seed in seeds(300) {
        let mut random = Random(seed);
        let genus = random.pick(&[1, 2, 2, 2, 3, 3, 4, 6]);
        let (mut surface, mut names) = (closed(genus), names(genus));
        let map = Map { holes: Vec::new(), ..Map::random(&mut random) };
        if seed % 3 == 0 && map.surface().components().len() == 1 {
            (surface, names) = (map.surface(), Vec::new());
        }
        let mut curves = Vec::new();
        for _ in 0..4 {
            let curve = simple_curve(&mut random, &map_of(&surface), &surface);
            let letters = random.below(4).min(names.len());
            let word = random_word(&mut random, &names, letters);
            let image = surface.apply(workspace, Curves::single(&curve), &word, Curves::default());
            curves.push(image.unwrap().as_curves().steps().to_vec());
        }
        let (along, a, b) = (list(&curves[..2]), &curves[2], &curves[3]);
        names.extend(["t0", "t1"].map(String::from));
        let mut image = list(std::slice::from_ref(a));
        let mut word = String::new();
        while image.as_curves().steps().len() < 150 && word.len() < 150 {
            let letter = random_word(&mut random, &names, 1);
            image = surface
                .apply(workspace, image.as_curves(), &letter, along.as_curves())
                .unwrap()
                .curves;
            word += &letter;
        }
        let expected =
            surface.intersection_number_between(workspace, image.as_curves(), Curves::single(b));
        let f = surface.mapping_class(workspace, &word, along.as_curves()).unwrap();
        assert_eq!(f.intersection_number(workspace, a, b), Ok(expected.unwrap().into()), "{seed}");
    }
}

#[test]
fn long_words_give_the_same_count_from_either_side() {
    for seed in seeds(12) {
        let mut random = Random(seed);
        let genus = 2 + random.below(3) as u32;
        let (surface, names) = (closed(genus), names(genus));
        let mut letter = |_| {
            let power = random.pick(&[1, -1, 2, -3, 1_000_000_007_i64, -(1 << 60)]);
            format!("{}^{power} ", random.pick(&names))
        };
        let word: String = (0..150).map(&mut letter).collect();
        let found = count(&surface, &word, ["a1", "a2 b2 A2 B2"]);
        assert_eq!(
            found,
            count(&surface, &format!("({word})^-1"), ["a2 b2 A2 B2", "a1"]),
            "{seed}"
        );
        assert!(found.bits() > 333, "{seed}");
    }
}

#[test]
fn relations_of_closed_surfaces_hold() {
    let workspace = &mut Workspace::new();
    let (surface, half_turn) = (closed(2), "a1 b1 d1 b2 a2 a2 b2 d1 b1 a1");
    let word = random_word(&mut Random(1), &names(2), 300);
    let equal = |surface: &Surface, first: &str, second: &str| {
        class(surface, first).equals(&mut Workspace::new(), &class(surface, second)).unwrap()
    };
    assert!(equal(&surface, &format!("{word} {half_turn}"), &format!("{half_turn} {word}")));
    assert!(!equal(&surface, &format!("{word} {half_turn}"), &word));
    assert!(equal(&surface, "(a1 b1)^6", "(a2 b2)^6"));
    // These act trivially on homology.
    assert!(!equal(&surface, &format!("{word} (a1 b1)^6"), &word));
    assert!(!equal(&closed(3), "(a1 b1)^6", "(a3 b3)^6"));
    assert!(!equal(&closed(3), "(a1 b1 d1)^4", "a2^2"));

    for (genus, periodic, order) in [
        (2, half_turn, Some(2)),
        (2, "a1 b1 d1 b2 a2", Some(6)),
        (2, "a1 b1 d1 b2", Some(10)),
        (2, "a1 a1 b1 d1 b2", Some(8)),
        (2, "a1 b1", None),
        (3, "a1 b1 d1 b2 d2 b3", Some(14)),
        (3, "a1 b1 d1 b2 d2 b3 a3", Some(8)),
        (3, "a1 b1 d1 b2", None),
        (5, "a1 b1 d1 b2 d2 b3 d3 b4 d4 b5", Some(22)),
    ] {
        let change = random_word(&mut Random(2), &names(genus), 30);
        let f = class(&closed(genus), &format!("{change} {periodic} ({change})^-1"));
        assert_eq!(f.order(workspace), Ok(order), "{periodic}");
    }
}
