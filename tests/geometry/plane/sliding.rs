//! Ends that slide, and results that are given back to the library.

use multicurve::{Direction, Domain, Ends, Plane, Polylines, Workspace};
use proptest::prelude::*;

use super::{
    Point, Scene,
    clearance::{distance, rectangle},
    lend,
    random::tangle,
    slow,
};
use crate::common::{Random, config};

fn ends(drawn: &Polylines<2>) -> Vec<[Point; 2]> {
    drawn.arcs().map(|arc| [arc.points[0], arc.points[arc.points.len() - 1]]).collect()
}

fn slid(scene: &Scene, gap: f64) -> Polylines<2> {
    let (workspace, plane) = (&mut Workspace::new(), scene.plane().unwrap());
    let traced = plane.trace(workspace, &lend(&scene.curves), &lend(&scene.arcs), Ends::Slide);
    traced
        .unwrap()
        .untangle(workspace, Some(gap))
        .unwrap_or_else(|error| panic!("{error}: {scene:?}"))
}

/// Straight wires between two connectors, each from one height to another.
fn connectors(wires: &[[f64; 2]]) -> Scene {
    let polygons = vec![rectangle([-2.0, 0.0], [2.0, 20.0]), rectangle([10.0, 0.0], [2.0, 20.0])];
    let arcs = wires.iter().map(|&[from, to]| vec![[0.0, from], [10.0, to]]).collect();
    Scene { polygons, arcs, ..Scene::default() }
}

fn heights(drawn: &Polylines<2>) -> Vec<[f64; 2]> {
    ends(drawn).into_iter().map(|ends| ends.map(|[_, y]| (y * 1e6).round() / 1e6)).collect()
}

#[test]
fn three_wires_between_two_connectors_keep_terminals_of_their_own() {
    let scene = connectors(&[[2.0, 7.0], [6.0, 6.0], [9.0, 5.0], [15.0, 15.0]]);
    let drawn = slid(&scene, 0.25);
    assert_eq!(heights(&drawn), [[2.0, 5.75], [6.0, 6.0], [9.0, 6.25], [15.0, 15.0]]);
    assert_eq!((drawn.crossings(), drawn.overfull_cut()), (0, None));

    let (sine, cosine) = 0.7_f64.sin_cos();
    let far = |[x, y]: Point| {
        [5e5 + (cosine * x - sine * y) / 8.0, 5.4e6 + (sine * x + cosine * y) / 8.0]
    };
    let moved = slid(&scene.moved(far), 0.25 / 8.0);
    for (moved, end) in ends(&moved).concat().into_iter().zip(ends(&drawn).concat()) {
        assert!(distance(moved, far(end)) < 1e-7);
    }
}

#[test]
fn one_wire_that_is_out_of_order_passes_the_others() {
    let drawn = slid(&connectors(&[[1.0, 9.0], [5.0, 2.0], [10.0, 4.0], [19.0, 6.0]]), 0.5);
    assert_eq!(heights(&drawn), [[1.0, 1.5], [5.0, 2.0], [10.0, 4.0], [19.0, 6.0]]);
}

#[test]
fn a_wire_that_returns_to_its_connector_is_kept() {
    let mut scene = connectors(&[[5.0, 5.0]]);
    let back = |from: f64, to: f64| vec![[0.0, from], [1.0, from], [1.0, to], [0.0, to]];
    scene.arcs.extend([back(1.0, 5.5), back(10.0, 16.0), back(14.0, 12.0)]);
    let drawn = slid(&scene, 0.25);
    let found = heights(&drawn);
    assert_eq!((drawn.crossings(), &found[2..]), (0, &[[10.0, 16.0], [14.0, 12.0]][..]));
    assert_eq!((found[0][1], found[1][0], found[0][0] - found[1][1]), (5.0, 1.0, 0.25));
}

#[test]
fn ends_slide_on_a_boundary_and_on_walls() {
    let workspace = &mut Workspace::new();
    let (room, chip) = (rectangle([0.0; 2], [20.0; 2]), rectangle([10.0, 5.0], [2.0, 10.0]));
    let (rings, chips, walls) = ([&room[..]], [&chip[..]], [&[chip[0], chip[3]][..]]);
    let wires = [[[0.0, 2.0], [10.0, 11.0]], [[0.0, 18.0], [10.0, 9.0]]];
    let room = Domain::new().boundary(&rings);
    for domain in [room.polygons(&chips), room.walls(&walls)] {
        let plane = Plane::from_domain(workspace, domain).unwrap();
        let traced = plane.trace(workspace, &[], &[&wires[0], &wires[1]], Ends::Slide).unwrap();
        let found = heights(&traced.untangle(workspace, Some(0.5)).unwrap());
        assert_eq!((found[0][0], found[1][0], found[1][1] - found[0][1]), (2.0, 18.0, 0.5));
        assert!(found[0][1] >= 8.5 && found[1][1] <= 11.5);
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn ends_that_were_apart_stay_apart_and_slide_only_once(seed: u64) {
        let scene = tangle(&mut Random(seed));
        let drawn = slid(&scene, 0.01);
        let pairs = scene.arcs.iter().zip(drawn.arcs()).filter(|arc| !arc.1.points.is_empty());
        let moves: Vec<_> = pairs
            .flat_map(|(given, arc)| [(given[0], arc.points[0]), (given[given.len() - 1], arc.points[arc.points.len() - 1])])
            .collect();
        for (first, second) in moves.iter().flat_map(|a| moves.iter().map(move |b| (a, b))) {
            prop_assert!(first.0 == second.0 || first.1 != second.1, "{:?}", scene);
        }
        let arcs = drawn.arcs().map(|arc| arc.points.to_vec()).collect();

        let again = slid(&Scene { arcs, curves: Vec::new(), ..scene.clone() }, 0.01);
        for (again, arc) in again.arcs().zip(drawn.arcs()) {
            prop_assert_eq!((again.points.first(), again.points.last()), (arc.points.first(), arc.points.last()));
        }
    }

    #[test]
    fn a_drawing_without_a_gap_is_taken_back(seed: u64, is_fixed: bool) {
        let (scene, workspace) = (tangle(&mut Random(seed)), &mut Workspace::new());
        let (plane, ends) = (scene.plane().unwrap(), if is_fixed { Ends::Fixed } else { Ends::Slide });
        let traced = plane.trace(workspace, &lend(&scene.curves), &lend(&scene.arcs), ends).unwrap();
        let drawing = traced.surface().minimal_position(workspace, traced.curves()).unwrap();
        let straightened = traced.plane().straighten(workspace, &drawing, Some(0.0)).unwrap();
        for taut in [traced.untangle(workspace, Some(0.0)).unwrap(), straightened] {
            let lines: Vec<_> = (0..taut.iter().len()).map(|at| taut.representative(at).unwrap()).collect();
            let (curves, arcs) = lines.split_at(scene.curves.len());
            let again = traced.plane().trace(workspace, curves, arcs, Ends::Fixed).unwrap();
            let again = again.untangle(workspace, Some(0.0)).unwrap();
            prop_assert_eq!(again.crossings(), taut.crossings());
            for (again, taut) in again.iter().zip(taut.iter()) {
                prop_assert!((again.length - taut.length).abs() <= 1e-9 * taut.length);
            }
        }
    }

    #[test]
    fn a_path_may_start_on_a_slanting_side_and_its_taut_form_has_its_key(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let (sine, cosine) = (random.below(1000) as f64).sin_cos();
        let (scale, shift) = random.pick(&[(1.0, 0.0), (0.1, 5.4e6), (1e-7, 0.0)]);
        let path = vec![[random.below(1000) as f64 / 1000.0, 1.0], [0.5, 9.0], [9.0, 9.0], [9.0, 0.0]];
        let scene = Scene { points: vec![[4.0, 6.0]], polygons: vec![rectangle([0.0; 2], [1.0; 2])], arcs: vec![path], ..Scene::default() };
        let scene = scene.moved(|[x, y]| [cosine * x - sine * y, sine * x + cosine * y].map(|x| x * scale + shift));
        let plane = scene.plane().unwrap();
        let taut = plane.straighten_paths(workspace, &lend(&scene.arcs)).unwrap();
        prop_assert_eq!(taut.get(0).unwrap().points, [scene.arcs[0][0], scene.points[0], scene.arcs[0][3]]);
        let mut key = |path| plane.canonical_path_key(workspace, path, Direction::Directed).unwrap();
        prop_assert_eq!(key(taut.representative(0).unwrap()), key(&scene.arcs[0]));
        let spacing = multicurve::Spacing::new().gap(0.3 * scale).strict(true);
        let spaced = plane.straighten_paths_with(workspace, &lend(&scene.arcs), spacing).unwrap();
        let words = [&scene.arcs[0], spaced.get(0).unwrap().points].map(|line| slow::word(&scene.points, line, false));
        prop_assert_eq!(&words[0], &words[1]);
    }
}
