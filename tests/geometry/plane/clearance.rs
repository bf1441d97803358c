//! Clearance, measured by plain tests of every pair of segments.

use std::{collections::HashSet, env, f64::consts::PI, fs};

use multicurve::{Direction, Domain, Ends, Obstacle, Plane, Polylines, Spacing, Workspace};
use proptest::prelude::*;
use serde_json::{Value, from_value};

use super::{
    Lines, Point, Scene, lend,
    slow::{self, Segment},
};
use crate::common::{Random, config};

pub fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

pub fn length(line: &[Point]) -> f64 {
    line.windows(2).map(|pair| distance(pair[0], pair[1])).sum()
}

pub fn rectangle([x, y]: Point, [width, height]: Point) -> Vec<Point> {
    vec![[x, y], [x + width, y], [x + width, y + height], [x, y + height]]
}

fn nearest([a, b]: Segment, point: Point) -> Point {
    let [x, y] = [b[0] - a[0], b[1] - a[1]];
    let share = ((point[0] - a[0]) * x + (point[1] - a[1]) * y) / (x * x + y * y);
    let share = if share > 0.0 { share.min(1.0) } else { 0.0 };
    [a[0] + share * x, a[1] + share * y]
}

pub fn apart(a: Segment, b: Segment) -> f64 {
    let ends = a.map(|end| (b, end)).into_iter().chain(b.map(|end| (a, end)));
    let least =
        ends.map(|(other, end)| distance(end, nearest(other, end))).fold(f64::MAX, f64::min);
    if slow::cross(a, b) { 0.0 } else { least }
}

/// Wires that do not cross or touch anything, with their sizes.
#[derive(Clone, Debug, Default)]
struct Board {
    scene: Scene,
    gap: f64,
    widths: Vec<f64>,
    radii: Vec<f64>,
}

impl Board {
    fn spacing(&self) -> Spacing<'_> {
        Spacing::new().gap(self.gap).widths(&self.widths).radii(&self.radii)
    }

    fn half_width(&self, wire: usize) -> f64 {
        self.widths.get(wire).unwrap_or(&0.0) / 2.0
    }

    /// The sides and points of the obstacles, with their radii.
    fn obstacles(&self) -> Vec<(Segment, f64)> {
        let Scene { points, polygons, .. } = &self.scene;
        let sides = polygons.iter().flat_map(|polygon| slow::segments(polygon, true));
        let pegs =
            (0..points.len()).map(|at| ([points[at]; 2], *self.radii.get(at).unwrap_or(&0.0)));
        sides.map(|side| (side, 0.0)).chain(pegs).collect()
    }

    /// Checks that lines keep the gap, and bend only round something that is no further than that.
    /// Together that makes them the shortest. Returns the least clearance between different things.
    fn check_lines(&self, drawn: &Polylines<2>, are_paths: bool) -> f64 {
        let lines: Vec<_> =
            drawn.iter().map(|line| slow::segments(line.points, line.closed)).collect();
        let mut least = f64::MAX;
        for (wire, own) in lines.iter().enumerate() {
            let mut others = self.obstacles();
            for (at, line) in lines.iter().enumerate().filter(|it| it.0 != wire && !are_paths) {
                others.extend(line.iter().map(|&segment| (segment, self.half_width(at))));
            }
            for (&segment, &(other, radius)) in
                own.iter().flat_map(|a| others.iter().map(move |b| (a, b)))
            {
                least = least.min(apart(segment, other) - radius - self.half_width(wire));
            }
            others.extend(own.iter().filter(|_| !are_paths).map(|&it| (it, self.half_width(wire))));
            for pair in own.windows(2) {
                let [before, bend, after] = [pair[0][0], pair[0][1], pair[1][1]];
                let holds = |&(other, radius): &(Segment, f64)| {
                    let (foot, wanted) =
                        (nearest(other, bend), self.gap + radius + self.half_width(wire));
                    slow::turn(before, bend, foot) == slow::turn(before, bend, after)
                        && (0.99..1.01).contains(&(distance(foot, bend) / wanted))
                };
                assert!(
                    others.iter().any(holds),
                    "wire {wire} bends at nothing at {pair:?}: {self:?}"
                );
            }
        }
        assert!(least >= 0.998 * self.gap, "{least}, {:?}: {self:?}", drawn.clearance());
        assert_eq!(drawn.overfull_cut(), None, "{self:?}");
        if let Some(told) = drawn.clearance() {
            let is_itself = told.obstacle == Obstacle::Curve(told.curve);
            assert!(told.distance >= 0.998 * self.gap, "{told:?}: {self:?}");
            assert!(told.distance <= least * (1.0 + 1e-6), "{told:?} for {least}: {self:?}");
            assert!(
                is_itself || told.distance >= least * (1.0 - 1e-6),
                "{told:?} for {least}: {self:?}"
            );
            let on =
                |segment: &Segment| distance(nearest(*segment, told.points[0]), told.points[0]);
            assert!(lines[told.curve].iter().any(|segment| on(segment) < 1e-6 * self.gap));
        }
        assert!(drawn.clearance().is_some() || least == f64::MAX);
        least
    }

    /// Draws it as wires and as paths, checks all that is promised, and returns the wires' lengths.
    fn check(&self) -> Vec<f64> {
        let (workspace, plane) = (&mut Workspace::new(), self.scene.plane().unwrap());
        let (curves, arcs) = (lend(&self.scene.curves), lend(&self.scene.arcs));
        let traced = plane.trace(workspace, &curves, &arcs, Ends::Fixed).unwrap();
        let drawn = traced.untangle_with(workspace, self.spacing()).unwrap();
        assert!(drawn.is_geodesic() && drawn.crossings() == 0, "{self:?}");
        self.check_lines(&drawn, false);
        let mut points = self.scene.points.clone();
        let centre =
            |it: &Vec<Point>| [0, 1].map(|axis| it[0][axis].midpoint(it[it.len() / 2][axis]));
        points.extend(self.scene.polygons.iter().map(centre));
        for (given, drawn) in arcs.iter().zip(drawn.arcs()) {
            let ends = arcs
                .iter()
                .filter(|arc| arc[0] != given[0])
                .flat_map(|arc| [arc[0], arc[arc.len() - 1]]);
            let points: Vec<_> = points.iter().copied().chain(ends).collect();
            assert_eq!(slow::word(&points, given, false), slow::word(&points, drawn.points, false));
            assert!(drawn.length <= 1.005 * length(given));
        }

        let widths = self.widths.get(curves.len()..).unwrap_or_default().to_vec();
        let alone = Self { widths, ..self.clone() };
        let paths = plane.straighten_paths_with(workspace, &arcs, alone.spacing()).unwrap();
        alone.check_lines(&paths, true);
        for ((given, path), wire) in arcs.iter().zip(paths.arcs()).zip(drawn.arcs()) {
            let mut key =
                |line| plane.canonical_path_key(workspace, line, Direction::Directed).unwrap();
            assert_eq!(key(given), key(path.points));
            assert!(path.length <= wire.length * (1.0 + 1e-6));
        }
        drawn.iter().map(|line| line.length).collect()
    }
}

/// Blocks, pegs and wires on a grid, so that all keep a distance of 1.
fn board(random: &mut Random) -> Board {
    let (size, mut scene, mut taken) =
        (random.pick(&[6, 12, 20]), Scene::default(), HashSet::new());
    let cell = |random: &mut Random| [(); 2].map(|()| random.below(size) as i32);
    let point = |[x, y]: [i32; 2]| [f64::from(x), f64::from(y)];
    for _ in 0..random.below(size) {
        let ([x, y], [width, height]) = (cell(random), [(); 2].map(|()| random.below(4) as i32));
        let [width, height] = if width * height == 0 { [0; 2] } else { [width, height] };
        let cells: Vec<_> =
            (x..=x + width).flat_map(|x| (y..=y + height).map(move |y| [x, y])).collect();
        if cells.iter().all(|cell| !taken.contains(cell)) {
            taken.extend(cells);
            match width {
                0 => scene.points.push(point([x, y])),
                _ => scene.polygons.push(rectangle(point([x, y]), point([width, height]))),
            }
        }
    }
    for _ in 0..1 + random.below(size) {
        let (mut wire, mut way) = (vec![cell(random)], random.below(4));
        if !taken.insert(wire[0]) {
            continue;
        }
        // It keeps to one hand of what it meets, and so wires come to lie in bundles.
        let hand = random.pick(&[1, 3]);
        for _ in 0..random.below(6 * size) {
            let [x, y] = wire[wire.len() - 1];
            let next = |way: usize| [[x + 1, y], [x, y + 1], [x - 1, y], [x, y - 1]][way % 4];
            let is_free = |&way: &usize| {
                !taken.contains(&next(way))
                    && next(way).iter().all(|x| (-3..size as i32 + 6).contains(x))
            };
            let first = way + random.pick(&[0, 0, 0, 0, 0, 4 - hand]);
            let Some(free) = (0..4).map(|turns| first + turns * hand).find(is_free) else { break };
            way = free % 4;
            taken.insert(next(way));
            wire.push(next(way));
        }
        match wire.len() {
            1 => scene.points.push(point(wire[0])),
            _ => scene.arcs.push(wire.into_iter().map(point).collect()),
        }
    }
    if random.below(4) == 0 {
        scene.curves.push(rectangle([-4.0; 2], [size as f64 + 10.0; 2]));
    }
    let gap = random.pick(&[0.05, 0.3, 0.6, 0.9, 0.99]);
    let mut sizes = |count: usize, most: f64| match random.below(2) {
        0 => Vec::new(),
        _ => (0..count).map(|_| most * random.below(5) as f64 / 4.0).collect(),
    };
    let widths = sizes(scene.curves.len() + scene.arcs.len(), 0.99 - gap);
    Board { radii: sizes(scene.points.len(), (0.99 - gap) / 2.0), widths, gap, scene }
}

/// The same lines, with more points on each segment.
fn refined(lines: &Lines, closed: bool, parts: usize) -> Lines {
    let refine = |line: &Vec<Point>| {
        let cut = |[a, b]: Segment| {
            (0..parts)
                .map(move |at| [0, 1].map(|i| a[i] + (b[i] - a[i]) * at as f64 / parts as f64))
        };
        let points = slow::segments(line, closed).into_iter().flat_map(cut);
        points.chain(line.last().copied().filter(|_| !closed)).collect()
    };
    lines.iter().map(refine).collect()
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn boards_keep_the_gap_when_they_are_moved_scaled_turned_and_refined(seed: u64) {
        let random = &mut Random(seed);
        let given = board(random);
        let lengths = given.check();

        let (scale, shift) = random.pick(&[(1e-9, 0.0), (1e12, 1e13), (0.1, 5.4e6), (1.0, -3e4)]);
        let (sine, cosine) = (random.below(1000) as f64).sin_cos();
        let mut scene = given.scene.clone();
        (scene.polygons, scene.arcs) = (refined(&scene.polygons, true, 3), refined(&scene.arcs, false, 2));
        let turned = |[x, y]: Point| [cosine * x - sine * y, sine * x + cosine * y];
        let scaled = |sizes: &[f64]| sizes.iter().map(|size| size * scale).collect();
        let moved = Board {
            scene: scene.moved(|point| turned(point).map(|x| x * scale + shift)),
            gap: given.gap * scale,
            widths: scaled(&given.widths),
            radii: scaled(&given.radii),
        };
        for (moved, length) in moved.check().into_iter().zip(lengths) {
            prop_assert!((moved / scale - length).abs() <= 2e-3 * length, "{moved} for {length}");
        }
    }

    #[test]
    fn a_board_without_room_names_two_obstacles_that_are_too_near(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let board = Board { gap: random.pick(&[1.1, 1.5, 4.0]), ..board(random) };
        let plane = board.scene.plane().unwrap();
        let traced = plane.trace(workspace, &[], &lend(&board.scene.arcs), Ends::Fixed).unwrap();
        let spacing = Spacing::new().gap(board.gap);
        let drawn = traced.untangle_with(workspace, spacing).unwrap();
        prop_assert!(slow::recount(&drawn).iter().all(|&count| count == 0));
        let is_kept = drawn.clearance().is_none_or(|least| least.distance >= 0.998 * board.gap);
        prop_assert!(is_kept || drawn.overfull_cut().is_some(), "{:?}: {:?}", drawn.clearance(), board);
        let strict = traced.untangle_with(workspace, spacing.strict(true));
        prop_assert_eq!(strict.is_err(), drawn.overfull_cut().is_some());
        if let Some(cut) = drawn.overfull_cut() {
            // The wires as they were given cross it at least as often as they must.
            let inner = [1e-6, 1.0 - 1e-6].map(|t| [0, 1].map(|i| cut.points[0][i] * (1.0 - t) + cut.points[1][i] * t));
            let wires = [1e-8, -1e-8].map(|by| {
                let beside = inner.map(|[x, y]| [x + 1.3 * by, y + 0.7 * by]);
                let segments = board.scene.arcs.iter().flat_map(|arc| slow::segments(arc, false));
                segments.filter(|&segment| slow::cross(segment, beside)).count()
            });
            let wires = wires[0].max(wires[1]);
            prop_assert!((distance(cut.points[0], cut.points[1]) - cut.length).abs() < 1e-9);
            prop_assert!(cut.length < cut.needed, "{cut:?}");
            prop_assert!(cut.needed <= (wires + 1) as f64 * board.gap + 1e-9, "{cut:?}, {wires}: {board:?}");
        }
    }

    #[test]
    fn wires_that_cross_keep_the_gap_from_obstacles(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let mut spot = |size: usize| [(); 2].map(|()| random.below(size * 1000) as f64 / 1000.0);
        let mut cells = (0..25).map(|at| [f64::from(at % 5) * 10.0, f64::from(at / 5) * 10.0]);
        let mut points: Vec<Point> = cells.by_ref().map(|[x, y]| { let by = spot(5); [x + by[0], y + by[1]] }).collect();
        let ends = points.split_off(25 - 2 * (2 + seed as usize % 3));
        let arcs = ends.chunks(2).map(|ends| vec![ends[0], spot(45), spot(45), ends[1]]).collect();
        let scene = Scene { points, arcs, curves: vec![vec![spot(45), spot(45), spot(45)]], ..Scene::default() };
        let plane = scene.plane().unwrap();
        let traced = plane.trace(workspace, &lend(&scene.curves), &lend(&scene.arcs), Ends::Fixed);
        prop_assume!(traced.is_ok());
        let traced = traced.unwrap();
        let drawn = traced.untangle(workspace, Some(0.3)).unwrap();
        prop_assert_eq!(slow::recount(&drawn), traced.surface().intersection_matrix(workspace, traced.curves()).unwrap());
        prop_assert!(drawn.is_geodesic() && drawn.overfull_cut().is_none(), "{:?}", scene);
        for segment in drawn.iter().flat_map(|line| slow::segments(line.points, line.closed)) {
            prop_assert!(scene.points.iter().all(|&peg| apart(segment, [peg; 2]) >= 0.998 * 0.3));
        }
        // Pairs that never cross are never near.
        let (matrix, count) = (slow::recount(&drawn), drawn.iter().len());
        let lines: Vec<_> = drawn.iter().map(|line| slow::segments(line.points, line.closed)).collect();
        let crossings = drawn.crossing_points(workspace).unwrap();
        for (a, b) in (0..count * count).map(|at| (at / count, at % count)).filter(|&(a, b)| a < b && matrix[a * count + b] == 0) {
            let least = lines[a].iter().flat_map(|&s| lines[b].iter().map(move |&t| apart(s, t))).fold(f64::MAX, f64::min);
            let crosses = |wire: usize| crossings.iter().any(|it| it.curves.contains(&wire));
            prop_assert!(least >= 0.998 * 0.3 || crosses(a) || crosses(b), "{least}: {scene:?}");
        }
    }
}

fn check_cases(folder: &str) {
    let text = fs::read_to_string(format!("{folder}/boards.jsonl")).unwrap();
    assert!(!text.is_empty());
    for case in text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let [polygons, arcs] =
            [&case["plane"]["polygons"], &case["arcs"]].map(|it| from_value(it.clone()).unwrap());
        let points = from_value(case["plane"]["points"].clone()).unwrap();
        let scene = Scene { points, polygons, arcs, ..Scene::default() };
        Board { scene, gap: case["gap"].as_f64().unwrap(), ..Board::default() }.check();
    }
}

#[test]
fn sample_of_boards() {
    check_cases(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases"));
}

#[test]
#[ignore = "needs the cases, in the folder that MULTICURVE_CASES names"]
fn all_boards() {
    check_cases(&env::var("MULTICURVE_CASES").unwrap());
}

#[test]
fn a_wire_round_a_peg_is_two_tangents_and_an_arc() {
    let arcs = vec![vec![[-4.0, -3.0], [0.0, 9.0], [4.0, -3.0]]];
    let scene = Scene { points: vec![[0.0; 2]], arcs, ..Scene::default() };
    let board = Board { scene, gap: 0.5, widths: vec![1.0], radii: vec![2.0] };
    let exact = 2.0 * 4.0 + 3.0 * 4.0 * 0.6_f64.asin();
    assert!((exact..exact * 1.0005).contains(&board.check()[0]));
}

#[test]
fn a_bus_whose_pitch_is_the_gap_fills_its_channel() {
    let wire = |at: i32| {
        let lane = f64::from(at);
        vec![[-20.0, lane], [lane, lane], [lane, -20.0]]
    };
    let polygons = vec![rectangle([-15.0; 2], [15.0; 2]), rectangle([9.0, -15.0], [5.0, 10.0])];
    let scene = Scene { polygons, arcs: (1..=8).map(wire).collect(), ..Scene::default() };
    for (lane, length) in (1..).zip(Board { scene, gap: 1.0, ..Board::default() }.check()) {
        assert!((length - 40.0 - f64::from(lane) * PI / 2.0).abs() < 0.02, "{length}");
    }
}

#[test]
fn only_the_place_without_room_keeps_less() {
    let workspace = &mut Workspace::new();
    let (pegs, block) = ([[5.0, 0.0], [50.0, 0.0]], rectangle([-10.0, 1.5], [30.0, 5.0]));
    let plane = Plane::new(workspace, &pegs, &[&block]).unwrap();
    let wires =
        [[[0.0, -3.0], [5.0, 1.0], [10.0, -3.0]], [[45.0, -3.0], [50.0, 1.0], [55.0, -3.0]]];
    let traced = plane.trace(workspace, &[], &[&wires[0], &wires[1]], Ends::Fixed).unwrap();
    let spacing = Spacing::new().gap(1.0);
    let paths = plane.straighten_paths_with(workspace, &[&wires[0], &wires[1]], spacing);
    for drawn in [traced.untangle_with(workspace, spacing).unwrap(), paths.unwrap()] {
        let cut = drawn.overfull_cut().unwrap();
        assert_eq!(cut.obstacles, [Obstacle::Point(0), Obstacle::Polygon(0)]);
        assert_eq!((cut.points, cut.length, cut.needed), ([[5.0, 0.0], [5.0, 1.5]], 1.5, 2.0));
        assert!((drawn.clearance().unwrap().distance - 0.75).abs() < 2e-3);
        let far = slow::segments(drawn.get(1).unwrap().points, false);
        assert!(far.into_iter().all(|segment| apart(segment, [pegs[1]; 2]) > 1.0 - 1e-9));
    }
    let error = traced.untangle_with(workspace, spacing.strict(true)).unwrap_err();
    assert!(
        error.message().contains("no room between point 0 at [5.0, 0.0] and polygon 0"),
        "{error}"
    );
    assert_eq!((error.place().vertex, error.place().face), (Some(0), Some(0)));
    assert!(plane.straighten_paths_with(workspace, &[&wires[0]], spacing.strict(true)).is_err());
    assert!(plane.straighten_paths_with(workspace, &[&wires[1]], spacing.strict(true)).is_ok());
}

#[test]
fn an_end_need_not_keep_from_the_obstacle_that_it_is_on() {
    let workspace = &mut Workspace::new();
    let circle = |radius: f64| -> Vec<Point> {
        (0..200)
            .map(|at| (f64::from(at) * PI / 100.0).sin_cos())
            .map(|(y, x)| [x * radius, y * radius])
            .collect()
    };
    let (room, pad, wall) = (circle(10.0), circle(1.0), [[-4.0, 3.0], [-4.0, -3.0]]);
    let (rings, pads, walls) = ([&room[..]], [&pad[..]], [&wall[..]]);
    let plane =
        Plane::from_domain(workspace, Domain::new().boundary(&rings).polygons(&pads).walls(&walls))
            .unwrap();
    let wire = [pad[0], [3.0, 0.0], [0.0, 5.0], [-6.0, 5.0], [-6.0, -5.0], room[150]];
    let traced = plane.trace(workspace, &[], &[&wire], Ends::Fixed).unwrap();
    let drawn = traced.untangle_with(workspace, Spacing::new().gap(0.5).strict(true)).unwrap();
    assert!((drawn.clearance().unwrap().distance - 0.5).abs() < 1e-3, "{:?}", drawn.clearance());
    let segments = slow::segments(drawn.get(0).unwrap().points, false);
    assert!(segments.into_iter().all(|segment| apart(segment, wall) > 0.5 - 1e-9));
}

#[test]
fn an_end_is_on_a_short_side_for_the_clearance_exactly_if_it_is_for_reading() {
    let (workspace, chip) = (&mut Workspace::new(), rectangle([0.0; 2], [1.0; 2]));
    let plane = Plane::new(workspace, &[[1e6, 1e6]], &[&chip]).unwrap();
    for (off, is_on) in [(0.0, true), (1e-10, true), (1e-8, false), (1e-3, false)] {
        let line = [[0.5, 1.0 + off], [0.5, 3.0]];
        let traced = plane.trace(workspace, &[], &[&line], Ends::Fixed).unwrap();
        assert_eq!(traced.plane().polygons().next().unwrap().len() == 5, is_on);
        let path = plane.straighten_paths_with(workspace, &[&line], Spacing::new().gap(0.1));
        let path = path.unwrap();
        assert_eq!(path.overfull_cut().is_none(), is_on, "{off}");
        assert_eq!(path.clearance().unwrap().distance >= 0.1, is_on, "{off}");
    }
}

#[test]
fn a_drawing_says_when_it_is_not_the_shortest() {
    let workspace = &mut Workspace::new();
    let plane = Plane::new(workspace, &[[1e9, 0.0]], &[]).unwrap();
    let wire = [[1e9 - 9.0, -3.0], [1e9, 9.0], [1e9 + 9.0, -3.0]];
    let traced = plane.trace(workspace, &[], &[&wire], Ends::Fixed).unwrap();
    assert!(traced.untangle(workspace, Some(0.1)).unwrap().is_geodesic());
    let drawn = traced.untangle(workspace, Some(1e-4)).unwrap();
    assert!(!drawn.is_geodesic() && drawn.clearance().unwrap().distance > 0.0);
    let error = traced.untangle_with(workspace, Spacing::new().gap(1e-4).strict(true)).unwrap_err();
    assert!(error.message().contains("too small for the digits"), "{error}");
}

#[test]
fn sizes_that_make_no_sense_are_refused() {
    let workspace = &mut Workspace::new();
    let plane = Plane::new(workspace, &[[0.0; 2], [1.0; 2]], &[]).unwrap();
    for (spacing, words) in [
        (Spacing::new().gap(-1.0), "the gap is -1"),
        (Spacing::new().widths(&[1.0, 1.0]), "2 widths for 1 polylines"),
        (Spacing::new().widths(&[f64::NAN]), "width 0 is NaN"),
        (Spacing::new().radii(&[1.0; 3]), "3 radii for 2 points"),
        (Spacing::new().radii(&[1.0, f64::INFINITY]), "radius 1 is inf"),
    ] {
        let error = plane.straighten_paths_with(workspace, &[&[[5.0; 2]]], spacing).unwrap_err();
        assert!(error.message().contains(words), "{error}");
    }
}
