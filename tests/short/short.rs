//! Short minimal drawings: what is guaranteed on any map, and the lengths that are known.

use std::sync::{
    Arc,
    atomic::{AtomicUsize, Ordering},
};

use multicurve::{Curves, ErrorKind, Punctures, Surface, Workspace};
use proptest::prelude::*;

use crate::common::{Random, config, list, map::Map, slow, walks, without_spurs};
use crate::{Scene, grid, random_word};

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn it_is_no_longer_than_the_fast_drawing_or_than_itself(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let scene = Scene::random(random);
        let curves = list(&scene.map.random_curves(random, 40));
        let fast = scene.surface.minimal_position(workspace, curves.as_curves())?;
        let once = scene.short(workspace, curves.as_curves());
        let twice = scene.short(workspace, once.curves());
        let lengths = [&twice, &once, &fast].map(|drawing| scene.length(drawing.curves().steps()));
        prop_assert!(lengths.is_sorted(), "{lengths:?}");
        prop_assert_eq!([once.crossings(), twice.crossings()], [fast.crossings(); 2]);
        // A used workspace gives what a new one does.
        prop_assert_eq!(scene.short(&mut Workspace::new(), once.curves()), twice);
    }

    #[test]
    fn it_is_no_longer_than_curves_in_minimal_position(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let scene = Scene::random(random);
        let curves = list(&scene.map.random_curves(random, 20));
        // Minimal positions of three kinds: short by other weights, pulled back, and by chance.
        let weights: Vec<u32> = scene.map.half_edges().step_by(2).map(|_| random.below(9) as u32).collect();
        let other = scene.surface.weighted_short_minimal_position(workspace, curves.as_curves(), &weights)?;
        let fast = scene.surface.minimal_position(workspace, curves.as_curves())?;
        let as_given: Vec<_> = curves.as_curves().iter().map(without_spurs).collect();
        for given in [walks(other.curves()), walks(fast.curves()), as_given] {
            if slow::upper_sum(&slow::linked_pairs(&scene.map, &given)) == fast.crossings() {
                let drawing = scene.short(workspace, list(&given).as_curves());
                prop_assert!(scene.length(drawing.curves().steps()) <= scene.length(&given.concat()));
            }
        }
    }

    #[test]
    fn a_memory_limit_refuses_or_changes_nothing(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let scene = Scene::new(Map::random(random));
        let curves = list(&scene.map.random_curves(random, 20));
        let expected = scene.short(workspace, curves.as_curves());
        workspace.set_memory_limit(Some(64 << random.below(14)));
        match scene.surface.short_minimal_position(workspace, curves.as_curves()) {
            Ok(drawing) => prop_assert_eq!(drawing, expected),
            Err(error) => prop_assert_eq!(error.kind(), ErrorKind::MemoryLimit),
        }
    }
}

#[test]
fn long_words_on_polygons_do_not_grow() {
    let (random, workspace) = (&mut Random(9), &mut Workspace::new());
    for polygon in ["abABcdCD", "abcdABCD", "abABcdCDefEF", "abcdefABCDEF", "abAB"] {
        let scene = Scene::new(Map::polygon(polygon));
        let word = random_word(random, polygon.len(), 6000);
        let drawing = scene.short(workspace, Curves::single(&word));
        let drawn = drawing.curves().steps();
        assert!(drawn.len() <= word.len(), "{polygon}: {} from {}", drawn.len(), word.len());
        assert!(scene.surface.are_freely_homotopic(workspace, drawn, &word).unwrap());
        let fewest = scene.surface.intersection_number(workspace, Curves::single(&word)).unwrap();
        assert_eq!(drawing.crossings(), fewest);
    }
}

#[test]
fn on_a_torus_of_two_triangles_curves_take_the_diagonal() {
    let workspace = &mut Workspace::new();
    let torus = Surface::from_polygon(workspace, "abC | cAB").unwrap();
    for (across, up) in [(1, 1), (5, 3), (6, 4), (21, 34), (2584, 1597)] {
        let walk = [vec![0; across], vec![2; up]].concat();
        let drawing = torus.short_minimal_position(workspace, Curves::single(&walk)).unwrap();
        assert_eq!(drawing.lanes().len(), across.max(up), "{across} across and {up} up");
    }
}

#[test]
fn on_a_grid_curves_along_and_across_edges_become_straight() {
    let (random, workspace) = (&mut Random(10), &mut Workspace::new());
    let torus = grid(9, 14, true);
    let dual = torus.dual(workspace, Punctures::None).unwrap();
    let rings = [(0..14).collect(), (0..9).map(|row| 14 * row).collect()];
    for (surface, rings) in [
        (&torus, torus.curves_from_vertices(workspace, list(&rings).as_curves()).unwrap()),
        (&dual, dual.curves_from_faces(workspace, list(&rings).as_curves()).unwrap()),
    ] {
        let map = Map { next: surface.next().to_vec(), holes: vec![] };
        let rings = walks(rings.as_curves());
        let wind = |(along, round): (usize, usize)| {
            [rings[0].repeat(along), rings[1].repeat(round)].concat()
        };
        let given = [(1, 0), (3, 2), (2, 4)].map(|class| map.disguise(random, &wind(class)));
        let drawing = surface.short_minimal_position(workspace, list(&given).as_curves()).unwrap();
        let lengths: Vec<usize> = drawing.curves().iter().map(<[u32]>::len).collect();
        assert_eq!(lengths, [14, 3 * 14 + 2 * 9, 2 * 14 + 4 * 9]);
        assert_eq!(drawing.crossings(), 2 + 4 + 8 + 1);
    }
}

#[test]
fn a_ring_slides_to_the_neck_of_a_tube() {
    let workspace = &mut Workspace::new();
    let tube = grid(9, 8, false);
    let row = |half_edge: u32| tube.origin(half_edge).unwrap() / 8;
    let edges = (0..tube.next().len() as u32).step_by(2);
    // To go to the next ring and back costs more than that ring saves.
    let weights: Vec<u32> = edges.map(|h| 100 + row(h).abs_diff(5)).collect();
    let ring = tube.curves_from_vertices(workspace, list(&[(0..8).collect()]).as_curves()).unwrap();
    let drawing =
        tube.weighted_short_minimal_position(workspace, ring.as_curves(), &weights).unwrap();
    assert_eq!(drawing.curves().steps().iter().map(|&step| row(step)).collect::<Vec<_>>(), [5; 8]);
}

#[test]
fn a_step_beside_a_huge_face_stays_where_it_is() {
    // Half-edge 0 closes a face of 500 handles. Its twin is on a hole with one more.
    let handle = |a: u32| [a, a + 2, a + 1, a + 3];
    let large: Vec<u32> = (0..500).flat_map(|k| handle(6 + 4 * k)).chain([0]).collect();
    let mut next = vec![0; 2006];
    for face in [large, [&handle(2)[..], &[1]].concat()] {
        let after = face.iter().cycle().skip(1);
        face.iter().zip(after).for_each(|(&side, &after)| next[side as usize] = after);
    }
    let (scene, workspace) = (Scene::new(Map { next, holes: vec![1] }), &mut Workspace::new());
    let walk = [vec![2, 4], [0, 0, 2].repeat(2), vec![4; 3], vec![0; 300]].concat();
    let curve = Curves::single(&walk);
    let drawing = scene.short(workspace, curve);
    assert_eq!(drawing.crossings(), scene.surface.intersection_number(workspace, curve).unwrap());
    assert_eq!(drawing.lanes().len(), walk.len());
    assert!(
        scene.surface.are_freely_homotopic(workspace, drawing.curves().steps(), &walk).unwrap()
    );
}

#[test]
fn the_effort_is_linear_and_can_be_cancelled() {
    let (random, workspace) = (&mut Random(11), &mut Workspace::new());
    let octagon = Map::polygon("abABcdCD").surface();
    let polls = Arc::new(AtomicUsize::new(0));
    let mut run = |word: &[u32], allowed: usize| {
        polls.store(0, Ordering::Relaxed);
        let counter = Arc::clone(&polls);
        workspace
            .set_cancel(Some(Box::new(move || counter.fetch_add(1, Ordering::Relaxed) >= allowed)));
        // Without weights, a polygon needs no search.
        let result =
            octagon.weighted_short_minimal_position(workspace, Curves::single(word), &[1; 4]);
        (result, polls.load(Ordering::Relaxed))
    };
    let words = [10_000, 40_000].map(|length| random_word(random, 8, length));
    // Scratch memory that grows is polled for too, so the workspace is warmed first.
    run(&words[1], usize::MAX).0.unwrap();
    let [(drawing, few), (_, many)] = [0, 1].map(|word| run(&words[word], usize::MAX));
    assert!(few >= 8 && many <= 5 * few, "{few} and {many} polls");
    for allowed in [0, few / 2, few - 2] {
        let (result, polls) = run(&words[0], allowed);
        assert_eq!((result.unwrap_err().kind(), polls), (ErrorKind::Cancelled, allowed + 1));
    }
    assert_eq!(run(&words[0], usize::MAX).0.unwrap(), drawing.unwrap());
}

#[test]
fn bad_input_is_refused_and_empty_input_is_not() {
    let workspace = &mut Workspace::new();
    let torus = Map::polygon("abAB").surface();
    let error = torus.weighted_short_minimal_position(workspace, Curves::single(&[0]), &[1; 4]);
    let error = error.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidArgument);
    assert_eq!(error.message(), "there are 4 weights for 2 edges");
    let error = torus.short_minimal_position(workspace, Curves::single(&[0, 4])).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::OutOfRange);

    let nothing = Surface::from_half_edges(workspace, &[], &[]).unwrap();
    let drawing = nothing.weighted_short_minimal_position(workspace, Curves::single(&[]), &[]);
    assert_eq!(drawing.unwrap().offsets(), [0, 0]);
}

#[test]
fn a_drawing_says_when_the_search_gave_up() {
    let (workspace, random) = (&mut Workspace::new(), &mut Random(1));
    let sides: Vec<u32> =
        (0..400).map(|side| side / 4 * 4 + [0, 2, 1, 3][side as usize % 4]).collect();
    let surface = Map::from_face(&sides).surface();
    for (steps, is_cheap) in [(30, true), (30_000, false)] {
        let word = random_word(random, sides.len(), steps);
        let curve = Curves::single(&word);
        let short = surface.weighted_short_minimal_position(workspace, curve, &[1; 200]).unwrap();
        let fast = surface.minimal_position(workspace, curve).unwrap();
        assert_eq!((short.is_shortest(), fast.is_shortest()), (is_cheap, false));
        assert!(surface.short_minimal_position(workspace, curve).unwrap().is_shortest());
        assert_eq!(short.crossings(), fast.crossings());
        assert!(short.curves().steps().len() <= fast.curves().steps().len());
        assert!(surface.are_freely_homotopic(workspace, short.curves().steps(), &word).unwrap());
    }
}

#[test]
fn where_no_search_is_needed_it_finds_nothing_shorter() {
    let (workspace, random) = (&mut Workspace::new(), &mut Random(2));
    for word in ["abABcdCD", "abcdABCD", "abABcdCD | holes: all", "abcd|A|B|C|D|holes: all"] {
        let surface = Surface::from_polygon(workspace, word).unwrap();
        for _ in 0..20 {
            let walks = crate::common::list(&[3, 9, 40].map(|steps| random_word(random, 8, steps)));
            let short = surface.short_minimal_position(workspace, walks.as_curves()).unwrap();
            assert!(short.is_shortest());
            assert_eq!(
                Ok(short.crossings()),
                surface.intersection_number(workspace, walks.as_curves())
            );
            // Paths are always searched. A shorter closed walk would give a shorter path of many laps.
            for walk in short.curves().iter() {
                let laps = walk.repeat(9);
                let path = surface.shortest_homotopic_paths(workspace, Curves::single(&laps), None);
                assert_eq!(path.unwrap().as_curves().steps().len(), laps.len());
            }
        }
    }
}
