//! The shortest drawing: ties, invariance, and lengths that are known.

use std::sync::{
    Arc,
    atomic::{AtomicUsize, Ordering},
};

use multicurve::{Curves, Ends, ErrorKind, Workspace};
use proptest::prelude::*;

use crate::common::{Random, config, list, map::Map, reversed, walks};
use crate::{Scene, grid, random_word};

/// Maps in which different paths between two points of the cover use the same edges, so that no
/// weights can tell them apart.
const TIED: [&str; 6] = ["abAB", "abcABC", "abcdABCD", "abcdeABCDE", "abcdefABCDEF", "abABcdCD"];

/// The same scene with other numbers, which has other walls; and the new number of each half-edge.
fn renumbered(scene: &Scene, random: &mut Random) -> (Scene, Vec<u32>) {
    let (map, new) = scene.map.renumbered(random);
    let weights = scene.weights.as_ref().map(|old| {
        let mut weights = old.clone();
        old.iter()
            .zip(new.iter().step_by(2))
            .for_each(|(&weight, &at)| weights[at as usize / 2] = weight);
        weights
    });
    (Scene { weights, ..Scene::new(map) }, new)
}

fn relabel(walks: &[Vec<u32>], new: &[u32]) -> Vec<Vec<u32>> {
    walks.iter().map(|walk| walk.iter().map(|&step| new[step as usize]).collect()).collect()
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn the_drawing_is_homotopic_and_minimal(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let scene = Scene::random(random);
        let curves = list(&scene.map.random_curves(random, 10));
        let arcs = list(&scene.map.random_arcs(random, 6));
        let all = curves.as_curves().with_arcs(arcs.as_curves(), random.pick(&[Ends::Slide, Ends::Fixed]));
        let drawing = scene.shortest(workspace, all);
        scene.check(all, &drawing);
        // On a small map it is cheap, and what is shortest already stays as it is.
        prop_assert_eq!(&scene.short(workspace, all), &drawing);
        let drawn = drawing.curves().with_arcs(drawing.arcs(), all.ends());
        prop_assert_eq!(&scene.shortest(workspace, drawn), &drawing);
    }

    #[test]
    fn ties_cost_no_crossings(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let polygon = random.pick(&TIED);
        let scene = Scene::weighed(Map::polygon(polygon), random);
        let mut curves = scene.map.random_curves(random, 60);
        curves.extend((0..6).map(|length| scene.map.random_loop(random, 0, 1 << length)));
        let curves = list(&curves);
        let fewest = scene.surface.intersection_number(workspace, curves.as_curves())?;
        prop_assert_eq!(scene.shortest(workspace, curves.as_curves()).crossings(), fewest);
    }

    #[test]
    fn lengths_depend_on_the_classes_alone(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let (scene, ends) = (Scene::random(random), random.pick(&[Ends::Slide, Ends::Fixed]));
        let (curves, arcs) = (scene.map.random_curves(random, 60), scene.map.random_arcs(random, 30));
        let (other, new) = renumbered(&scene, random);
        let others = [
            curves.iter().map(|curve| reversed(&scene.map.disguise(random, curve))).collect(),
            arcs.iter().map(|arc| scene.map.disguise_arc(random, arc)).collect::<Vec<_>>(),
        ].map(|walks| relabel(&walks, &new));
        let lengths = [(&scene, [curves, arcs]), (&other, others)].map(|(scene, given)| {
            let [curves, arcs] = given.map(|walks| list(&walks));
            let all = curves.as_curves().with_arcs(arcs.as_curves(), ends);
            let drawing = scene.shortest(workspace, all);
            assert_eq!(drawing.crossings(), scene.surface.intersection_number(workspace, all).unwrap());
            scene.lengths(&drawing)
        });
        prop_assert_eq!(&lengths[0], &lengths[1]);
    }

    /// A shortest closed walk lifts to a shortest line, so laps of it are a shortest path.
    #[test]
    fn laps_of_a_shortest_curve_are_a_shortest_path(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let scene = Scene::random(random);
        let drawing = scene.shortest(workspace, list(&scene.map.random_curves(random, 30)).as_curves());
        let mut paths = walks(drawing.curves());
        paths.retain(|walk| !walk.is_empty());
        for path in &mut paths {
            *path = path.repeat(3)[..1 + random.below(3 * path.len())].to_vec();
        }
        let (other, new) = renumbered(&scene, random);
        let given = relabel(&paths, &new);
        for ((found, path), given) in other.shortest_paths(workspace, &given).iter().zip(&paths).zip(&given) {
            prop_assert!(other.surface.are_homotopic_paths(workspace, found, given)?);
            prop_assert_eq!(other.length(found), scene.length(path));
        }
    }

    #[test]
    fn the_lengths_of_paths_depend_on_their_classes_alone(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let scene = Scene::random(random);
        let mut paths = scene.map.random_curves(random, 80);
        paths.iter_mut().for_each(|path| path.truncate(random.below(path.len() + 1)));
        let (other, new) = renumbered(&scene, random);
        let backwards: Vec<_> = relabel(&paths, &new).iter().map(|path| reversed(path)).collect();
        let lengths = [(&scene, paths), (&other, backwards)].map(|(scene, paths)| {
            let found = scene.shortest_paths(workspace, &paths);
            found.iter().map(|path| scene.length(path)).collect::<Vec<_>>()
        });
        prop_assert_eq!(&lengths[0], &lengths[1]);
    }
}

#[test]
fn nothing_is_drawn_for_nothing() {
    let (scene, workspace) = (Scene::new(Map::polygon("abAB")), &mut Workspace::new());
    assert_eq!(scene.shortest(workspace, Curves::single(&[0, 1])).offsets(), [0, 0]);
    assert_eq!(scene.shortest_paths(workspace, &[vec![], vec![0, 2, 1, 3]]), [[0_u32; 0]; 2]);
}

#[test]
fn a_curve_that_is_shortest_keeps_its_start() {
    let (scene, workspace) = (Scene::new(Map::polygon("abABcdCD")), &mut Workspace::new());
    for word in ["cd", "dc", "aab", "aba", "baa"] {
        let curves = list(&[Map::letters(word), Map::letters("abABcdCDac")]);
        let drawn = walks(scene.shortest(workspace, curves.as_curves()).curves());
        assert_eq!((&drawn[0], drawn[1].len()), (&Map::letters(word), 2));
    }
}

/// Twists make the windows on the girdle wide, and their laps can be shared out in many ways.
#[test]
fn twisted_curves_are_as_short_as_their_words() {
    let (scene, workspace) = (Scene::new(Map::polygon("abABcdCD")), &mut Workspace::new());
    for (twist, other) in [("a", "b"), ("b", "a"), ("c", "d"), ("d", "c")] {
        let words = [7, 40, 41].map(|laps| twist.repeat(laps) + other + twist + other);
        let curves = list(&words.each_ref().map(|word| Map::letters(word)));
        let drawing = scene.shortest(workspace, curves.as_curves());
        // No walk is shorter than its class in homology.
        assert_eq!(scene.lengths(&drawing), words.map(|word| word.len() as u64));
        assert_eq!(
            drawing.crossings(),
            scene.surface.intersection_number(workspace, curves.as_curves()).unwrap()
        );
    }
}

#[test]
fn paths_on_a_torus_go_straight_however_they_are_given() {
    let (scene, workspace) = (Scene::new(Map::polygon("abAB")), &mut Workspace::new());
    let path = [vec![0; 500], vec![2; 400], vec![1; 200], vec![3; 30]].concat();
    assert_eq!(scene.shortest_paths(workspace, &[path])[0].len(), 300 + 370);
}

#[test]
fn drawings_keep_off_the_rings_of_pins_unless_those_have_weights() {
    let workspace = &mut Workspace::new();
    let torus = grid(7, 7, true);
    let (edges, pinned) = (torus.next().len() / 2, torus.pin(workspace, &[8, 24]).unwrap());
    let all_edges = pinned.next().len() / 2;
    // The arc goes round its first pin before it leaves, and the loop goes round the second.
    let arc = list(&[vec![8, 9, 16, 15, 14, 7, 0, 1, 2, 3, 10, 17, 24]]);
    let arc = pinned.arcs_from_vertices(workspace, arc.as_curves()).unwrap();
    let ring = list(&[vec![16, 17, 18, 25, 32, 31, 30, 23]]);
    let ring = pinned.curves_from_vertices(workspace, ring.as_curves()).unwrap();
    let all = ring.as_curves().with_arcs(arc.as_curves(), Ends::Fixed);
    for weights in [None, Some(vec![5; edges]), Some(vec![u32::MAX; edges])] {
        let drawing = pinned.shortest_minimal_position(workspace, all, weights.as_deref()).unwrap();
        assert_eq!(drawing.crossings(), 1);
        assert_eq!(pinned.vertex_loops(workspace, drawing.curves()).unwrap().offsets(), [0, 8]);
        let path = pinned.vertex_paths(workspace, drawing.arcs()).unwrap();
        assert!(matches!(path.as_curves().steps(), [8, _, _, _, 24]));
    }
    let hugging =
        pinned.weighted_short_minimal_position(workspace, all, &vec![5; all_edges]).unwrap();
    assert!(hugging.curves().steps().iter().all(|&step| step as usize / 2 >= edges));

    // Every query that takes weights has the same rule.
    let kind = multicurve::CycleKind::NonContractible;
    for (count, hugs) in [(None, false), (Some(edges), false), (Some(all_edges), true)] {
        let weights = count.map(|count| vec![5; count]);
        let cycle = pinned.shortest_cycle(workspace, kind, weights.as_deref()).unwrap().unwrap();
        assert_eq!(cycle.len(), if hugs { 4 } else { 7 });
        let basis = pinned.shortest_homology_basis(workspace, weights.as_deref()).unwrap();
        assert_eq!(basis.as_curves().steps().iter().any(|&step| step as usize / 2 >= edges), hugs);
        assert!(pinned.seams(workspace, &[], weights.as_deref()).is_ok());
    }
    let (one, stops) = (Some(&[1][..]), list(&[vec![0, 3]]));
    for error in [
        pinned.shortest_minimal_position(workspace, all, one).unwrap_err(),
        pinned.shortest_loop(workspace, 0, kind, one).unwrap_err(),
        pinned.seams(workspace, &[], one).unwrap_err(),
        pinned.curves_from_waypoints(workspace, stops.as_curves(), one).unwrap_err(),
    ] {
        assert_eq!(error.message(), "there are 1 weights for 106 edges, or 98 without the pins");
    }
}

#[test]
fn bad_paths_are_refused() {
    let (torus, workspace) = (grid(3, 3, true), &mut Workspace::new());
    let mut refusal = |paths: Curves<'_>, weights| {
        let error = torus.shortest_homotopic_paths(workspace, paths, weights).unwrap_err();
        (error.kind(), error.place().step)
    };
    assert_eq!(refusal(Curves::single(&[0, 0]), None), (ErrorKind::BrokenWalk, Some(1)));
    assert_eq!(refusal(Curves::single(&[36]), None), (ErrorKind::OutOfRange, Some(0)));
    assert_eq!(refusal(Curves::single(&[0]), Some(&[1])), (ErrorKind::InvalidArgument, None));
    let arcs = Curves::default().with_arcs(Curves::single(&[0, 0]), Ends::Fixed);
    assert_eq!(refusal(arcs, None), (ErrorKind::InvalidArgument, None));
}

#[test]
fn the_work_is_linear_in_the_curve_and_can_be_stopped() {
    let (random, workspace) = (&mut Random(12), &mut Workspace::new());
    let octagon = Map::polygon("abABcdCD").surface();
    let words = [2000, 8000].map(|length| random_word(random, 8, length));
    // Without weights, a polygon needs no search.
    let weights = Some(&[1; 4][..]);
    let mut run = |word: &[u32], allowed: usize| {
        let polls = Arc::new(AtomicUsize::new(0));
        let counter = Arc::clone(&polls);
        let cancel = move || counter.fetch_add(1, Ordering::Relaxed) >= allowed;
        workspace.set_cancel(Some(Box::new(cancel)));
        let result = octagon.shortest_minimal_position(workspace, Curves::single(word), weights);
        (result.err().map(|error| error.kind()), polls.load(Ordering::Relaxed))
    };
    let [few, many] = [0, 1].map(|word| run(&words[word], usize::MAX).1);
    assert!(few >= 4 && many <= 5 * few, "{few} and {many} polls");
    assert_eq!(run(&words[0], few / 2), (Some(ErrorKind::Cancelled), few / 2 + 1));

    workspace.set_cancel(None);
    workspace.set_memory_limit(Some(1 << 20));
    let error = octagon.shortest_minimal_position(workspace, Curves::single(&words[1]), weights);
    assert_eq!(error.unwrap_err().kind(), ErrorKind::MemoryLimit);
}
