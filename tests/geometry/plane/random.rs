//! Scenes on a small grid, where much is in line and much touches.

use multicurve::{Direction, Ends, ErrorKind, Workspace};
use proptest::prelude::*;

use super::{Point, Scene, lend, slow};
use crate::common::{Random, config};

/// A point of a grid. Each polygon then holds the centre of a half of a cell.
fn spot(random: &mut Random, size: usize) -> Point {
    [(); 2].map(|()| random.below(size) as f64)
}

/// Some obstacles. Each that would overlap is left out, once the library has refused it too.
fn obstacles(random: &mut Random, size: usize) -> Scene {
    let mut scene = Scene::default();
    for _ in 0..random.below(3 * size) {
        let mut more = scene.clone();
        if random.below(3) == 0 {
            more.points.push(spot(random, size));
        } else {
            let (from, reach) = (spot(random, size), random.pick(&[3, 5, size]));
            let corner = |random: &mut Random| [0, 1].map(|at| from[at] + spot(random, reach)[at]);
            let mut polygon: Vec<_> = (0..3 + random.below(4)).map(|_| corner(random)).collect();
            polygon.dedup();
            if polygon.len() < 3 || polygon.first() == polygon.last() {
                continue;
            }
            more.polygons.push(polygon);
        }
        assert_eq!(more.plane().is_ok(), slow::are_apart(&more), "{more:?}");
        if slow::are_apart(&more) {
            scene = more;
        }
    }
    scene
}

/// Whether a segment meets no obstacle, unless it `starts` or `ends` at a point.
fn is_free(scene: &Scene, segment: [Point; 2], [starts, ends]: [bool; 2]) -> bool {
    let is_end = |&point: &Point| starts && point == segment[0] || ends && point == segment[1];
    scene.points.iter().all(|point| !slow::is_on(segment, *point) || is_end(point))
        && scene.polygons.iter().all(|polygon| !slow::pierces(polygon, segment))
}

/// A polyline from one point to another, if it finds one. Some of its points are far away.
fn wander(random: &mut Random, scene: &Scene, size: usize, ends: [Point; 2]) -> Option<Vec<Point>> {
    let (mut line, least) = (vec![ends[0]], 1 + random.below(7));
    for _ in 0..100 {
        let here = line[line.len() - 1];
        if line.len() >= least && is_free(scene, [here, ends[1]], [line.len() == 1, true]) {
            line.push(ends[1]);
            return Some(line);
        }
        let spread = random.pick(&[1.0, 1.0, 1.0, 1.0, 4.0, 50.0]);
        let next = spot(random, size + 4).map(|x| (x - 2.0) * spread - (spread - 1.0) * 5.0);
        line.extend(is_free(scene, [here, next], [line.len() == 1, false]).then_some(next));
    }
    None
}

/// A free point: no obstacle's, but perhaps on a polygon or far away.
fn free_point(random: &mut Random, scene: &Scene, size: usize) -> Point {
    loop {
        let point = spot(random, size + 2).map(|x| (x - 1.0) * random.pick(&[1.0, 1.0, 1.0, -9.0]));
        if is_free(scene, [point; 2], [false; 2]) {
            return point;
        }
    }
}

pub fn tangle(random: &mut Random) -> Scene {
    let size = random.pick(&[3, 6, 12]);
    let mut scene = obstacles(random, size);
    let mut ends = [scene.points.clone(), scene.polygons.concat()].concat();
    for [from, to] in scene.polygons.iter().map(|polygon| [polygon[0], polygon[1]]) {
        ends.push([0, 1].map(|axis| (from[axis] + to[axis]) / 2.0));
    }
    for _ in 0..random.below(4) {
        let start = free_point(random, &scene, size);
        scene.curves.extend(wander(random, &scene, size, [start; 2]));
    }
    for _ in 0..random.below(6).min(ends.len()) {
        let ends = [(); 2].map(|()| random.pick(&ends));
        scene.arcs.extend(wander(random, &scene, size, ends));
    }
    scene
}

/// One point for each obstacle.
fn stand_ins(scene: &Scene) -> Vec<Point> {
    let inside = |polygon: &Vec<Point>| {
        let centres = (0..polygon.len()).map(|at| {
            let sum = |axis: usize| {
                (0..3)
                    .map(|step| {
                        polygon[(at + step) % polygon.len()][axis] * [0.31, 0.4, 0.29][step]
                    })
                    .sum()
            };
            [sum(0), sum(1)]
        });
        let is_clear = |&centre: &Point| {
            let near = [[1e-6, 0.0], [-1e-6, 0.0], [0.0, 1e-6], [0.0, -1e-6]];
            near.iter().all(|by| slow::is_inside(polygon, [centre[0] + by[0], centre[1] + by[1]]))
        };
        centres.into_iter().find(is_clear).unwrap()
    };
    scene.points.iter().copied().chain(scene.polygons.iter().map(inside)).collect()
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn drawings_recount_and_keep_their_classes(seed: u64) {
        let scene = tangle(&mut Random(seed));
        scene.check(Ends::Slide);
        let matrix = scene.check(Ends::Fixed);
        let (points, drawn) = (stand_ins(&scene), scene.untangle(None).unwrap());
        for (given, drawn) in scene.curves.iter().zip(drawn.curves()) {
            prop_assert_eq!(slow::word(&points, given, true), slow::word(&points, drawn.points, true));
        }
        for (given, drawn) in scene.arcs.iter().zip(drawn.arcs()).filter(|arc| arc.1.length > 0.0) {
            prop_assert_eq!((given.first(), given.last()), (drawn.points.first(), drawn.points.last()));
        }
        // Without a gap, they bend only at obstacles.
        let corners = [scene.points.clone(), scene.polygons.concat()].concat();
        let taut = scene.untangle(Some(0.0)).unwrap();
        for point in taut.iter().flat_map(|line| line.points) {
            let is_end = scene.arcs.iter().flatten().any(|end| end == point);
            prop_assert!(corners.contains(point) || is_end, "{point:?} in {scene:?}");
        }
        let scale = 2_f64.powi(if seed % 2 == 0 { 990 } else { -990 });
        prop_assert_eq!(scene.moved(|[x, y]| [y * scale, x * scale]).check(Ends::Fixed), matrix);
    }

    #[test]
    fn a_segment_is_refused_exactly_if_it_meets_an_obstacle(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let scene = obstacles(random, 7);
        let plane = scene.plane().unwrap();
        for _ in 0..200 {
            let segment = [spot(random, 9), spot(random, 9)];
            let key = plane.canonical_path_key(workspace, &segment, Direction::Directed);
            let expected = (!is_free(&scene, segment, [false; 2])).then_some(ErrorKind::ThroughPin);
            prop_assert_eq!(key.err().map(|error| error.kind()), expected, "{:?} in {:?}", segment, scene);
        }
    }

    #[test]
    fn paths_have_one_key_and_one_taut_form_for_each_class(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let size = random.pick(&[2, 4, 7]);
        let scene = obstacles(random, size);
        let (plane, points) = (scene.plane().unwrap(), stand_ins(&scene));
        let ends = [(); 2].map(|()| free_point(random, &scene, size));
        let ends = if seed % 4 == 0 { [ends[0]; 2] } else { ends };
        let paths: Vec<_> = (0..16).filter_map(|_| wander(random, &scene, size, ends)).collect();
        let taut = plane.straighten_paths(workspace, &lend(&paths)).unwrap();
        let mut seen = Vec::new();
        for (path, taut) in paths.iter().zip(taut.arcs()) {
            let mut key = |path: &[Point], way| plane.canonical_path_key(workspace, path, way).unwrap();
            let back: Vec<_> = path.iter().rev().copied().collect();
            prop_assert_eq!(key(path, Direction::Undirected), key(&back, Direction::Undirected));
            let (own, word) = (key(path, Direction::Directed), slow::word(&points, path, false));
            if scene.points.iter().all(|&point| {
                slow::segments(taut.points, false).iter().all(|&part| !slow::is_on(part, point))
            }) {
                prop_assert_eq!(&key(taut.points, Direction::Directed), &own);
            }
            let length = |[a, b]: [Point; 2]| (a[0] - b[0]).hypot(a[1] - b[1]);
            let given: f64 = slow::segments(path, false).into_iter().map(length).sum();
            prop_assert!(taut.length <= given + 1e-9);
            prop_assert_eq!([taut.points[0], taut.points[taut.points.len() - 1]], ends);
            for (other, other_word, other_points) in &seen {
                prop_assert_eq!(*other == own, *other_word == word);
                prop_assert!(*other != own || *other_points == taut.points);
            }
            seen.push((own, word, taut.points));
        }
    }
}

#[test]
fn long_walls_among_many_points() {
    let (random, mut scene) = (&mut Random(5), Scene::default());
    for row in (0..12).map(|row| f64::from(row) * 3.0) {
        scene.polygons.push(vec![[0.0, row], [400.0, row + 0.1], [400.0, row + 0.2]]);
        let point = |x: i32| [f64::from(x) * 4.0, row + 0.3 + random.below(2600) as f64 / 1e3];
        scene.points.extend((0..100).map(point));
        scene.curves.push(vec![
            [-1.0, row + 1.50005],
            [401.0, row + 1.50005],
            [450.0, -9.0],
            [-9.0, -9.0],
        ]);
    }
    assert_eq!(scene.check(Ends::Fixed), [0; 144]);
}
