//! Words that make curves too long to write down on the way, against short words for the same map.

use multicurve::{Curves, Ends, ErrorKind, Surface, Workspace};

use crate::common::{Random, list, map::Map};
use crate::{Tangle, classes, map_of, named_surface, random_word, seeds, simple_curve};

#[track_caller]
fn check(surface: &Surface, curves: Curves<'_>, [long, short]: [&str; 2], along: Curves<'_>) {
    let workspace = &mut Workspace::new();
    workspace.set_memory_limit(Some(200 << 20));
    let [found, expected] = [long, short].map(|word| {
        let images = surface.apply(workspace, curves, word, along);
        classes(surface, images.unwrap_or_else(|error| panic!("{word}: {error}")).as_curves())
    });
    assert!(found == expected, "{long}");
}

#[test]
fn a_conjugate_of_the_full_twist_is_not_refused() {
    let workspace = &mut Workspace::new();
    let disc = Surface::disc(workspace, 4).unwrap();
    let curves = disc.curves_from_words(workspace, &["c2 c3", "C3 C2", "c4", "c1 C2 c3^2", "()"]);
    let arcs =
        disc.arcs_from_words(workspace, &["C1::C3", "c2:c3 c1:C4", "c1:c2:c4", "C2::C2", "()"]);
    let (curves, arcs) = (curves.unwrap(), arcs.unwrap());
    let word = "(1 -2)^100 (1 2 3)^4 (2 -1)^100";
    for ends in [Ends::Fixed, Ends::Slide] {
        let given = curves.as_curves().with_arcs(arcs.as_curves(), ends);
        check(&disc, given, [word, "(1 2 3)^4"], Curves::default());
    }
    check(&disc, curves.as_curves(), [word, ""], Curves::default());
    let sliding = Curves::default().with_arcs(arcs.as_curves(), Ends::Slide);
    check(&disc, sliding, ["c1^1000000000000", ""], Curves::default());
}

#[test]
fn every_curve_and_arc_has_the_image_that_the_short_word_gives() {
    for seed in seeds(24) {
        let mut random = Random(seed);
        let (mut surface, mut names) = named_surface(&mut random, 0);
        let map = Map::random(&mut random);
        if seed % 3 == 0 && map.surface().components().len() == 1 {
            (surface, names) = (map.surface(), Vec::new());
        }
        let map = map_of(&surface);
        let along = list(&[(); 3].map(|()| simple_curve(&mut random, &map, &surface)));
        names.extend(["t0", "t1", "t2"].map(String::from));
        let mut tangle = Tangle::new(&mut random, &map, 6);
        if seed % 4 == 1 {
            tangle.arcs = list(&[]);
        }
        let [before, there, after] =
            [2, 8, 1].map(|letters| random_word(&mut random, &names, letters));
        let (spiral, far) = (random.pick(&names), "t0^1000000000 t1^1000000000 t2^1000000000");
        let long = format!("{before} {far} {there} ({far} {there})^-1 {spiral}^70 {after}");
        let short = format!("{before} {spiral}^70 {after}");
        // Once in a while even this image is long.
        let workspace = &mut Workspace::new();
        workspace.set_memory_limit(Some(4 << 20));
        match surface.apply(workspace, tangle.all(), &short, along.as_curves()) {
            Ok(_) => check(&surface, tangle.all(), [&long, &short], along.as_curves()),
            Err(error) => assert_eq!(error.kind(), ErrorKind::MemoryLimit),
        }
    }
}

#[test]
fn the_map_may_be_long_away_from_the_curves() {
    let workspace = &mut Workspace::new();
    for holes in [0, 1] {
        let surface = Surface::standard(workspace, 3, holes).unwrap();
        let curves = surface.curves_from_words(workspace, &["a1 a1 b1 b1", "a1 b1 A1 B1"]).unwrap();
        let word = "(a1 B1)^60 (a2 B2 d2 B3)^50 a3^1000000000000 (b1 A1)^59";
        check(&surface, curves.as_curves(), [word, "a1 B1"], Curves::default());
    }
}

#[test]
fn simple_curves_see_the_relations_of_a_closed_surface() {
    let workspace = &mut Workspace::new();
    for (genus, relation) in
        [(2, "a1 b1 d1 b2 a2 a2 b2 d1 b1 a1"), (3, "(a1 b1)^6 (a2 b2 d2 b3)^-10")]
    {
        let surface = Surface::standard(workspace, genus, 0).unwrap();
        let names = ["a1", "b1", "d1", "b2", "a2"].map(String::from);
        for seed in seeds(2) {
            let mut random = Random(seed);
            let words = ["a1", "D1", "a1 b1 A1 B1", "b2 a2 B2 A2", "()"];
            let curves = surface.curves_from_words(workspace, &words).unwrap();
            let curves = surface.apply(
                workspace,
                curves.as_curves(),
                &random_word(&mut random, &names, 3),
                Curves::default(),
            );
            let there = random_word(&mut random, &names, 100);
            let long = format!("d1 b2 {there} {relation} ({there})^-1");
            check(
                &surface,
                curves.unwrap().as_curves(),
                [&long, &format!("d1 b2 {relation}")],
                Curves::default(),
            );
        }
    }
}
