//! Shortening within a distance.

use std::f64::consts::{PI, TAU};

use multicurve::{ErrorKind, Mesh, Polyline, Polylines, Route, TraceOptions, Workspace};
use proptest::prelude::*;

use crate::checks::{Faces, apart, check_crossing_points, classes, minus, norm, segments};
use crate::common::{Random, config};
use crate::moved::{Motion, Plate};
use crate::shapes::{Point, Shape, share, vertices};

fn smooth(mesh: &Mesh, curves: &[Route<'_>], arcs: &[Route<'_>], distance: f64) -> Polylines {
    mesh.smooth(&mut Workspace::new(), curves, arcs, distance, TraceOptions::new()).unwrap()
}

/// How far one polyline gets from another, sampled at several points of each segment.
fn farthest(line: Polyline<'_>, other: Polyline<'_>) -> f64 {
    let samples = segments(line).flat_map(|[from, to]| {
        [0.0, 0.3, 0.5, 0.8]
            .map(|share| [0, 1, 2].map(|axis| from[axis] + share * (to[axis] - from[axis])))
    });
    let nearest =
        |point: Point| segments(other).map(|it| apart(point, it)).fold(f64::MAX, f64::min);
    samples.map(nearest).fold(0.0, f64::max)
}

fn circle(random: &mut Random, radius: f64, noise: f64) -> Vec<Point> {
    let point = |at: i32| {
        let (sine, cosine) = (TAU * f64::from(at) / 400.0).sin_cos();
        let radius = radius + noise * (2.0 * share(random) - 1.0);
        [4.0 + radius * cosine, 4.0 + radius * sine, 0.0]
    };
    (0..400).map(point).collect()
}

#[test]
fn a_circle_shrinks_by_the_distance_on_any_mesh_anywhere() {
    let random = &mut Random(1);
    let round = circle(random, 3.0, 0.0);
    for cells in [1, 7, 40] {
        let motion = Motion::random(random);
        let step = 8.0 / f64::from(cells);
        let shape =
            Shape::grid([cells; 2], [false; 2], |x, y| motion.of([x * step, y * step, 0.0]));
        let points = Vec::from_iter(round.iter().map(|&point| motion.of(point)));
        for distance in [0.0, 0.01, 0.5, 2.0] {
            let drawn =
                smooth(&shape.mesh(), &[Route::Points(&points)], &[], distance * motion.scale);
            let radius = drawn.get(0).unwrap().length / motion.scale / TAU;
            let lack = radius - (3.0 - distance);
            assert!((-1e-4..0.01).contains(&lack), "{cells} cells, {distance}: {radius}");
            assert!(drawn.crossings() == 0 && !drawn.is_geodesic());
        }
    }
}

#[test]
fn noise_goes_and_close_loops_stay_apart() {
    let (random, mesh) = (&mut Random(2), Shape::flat(8).mesh());
    let loops = [2.0, 2.11, 2.22].map(|radius| circle(random, radius, 0.05));
    let drawn = smooth(&mesh, &loops.each_ref().map(|it| Route::Points(it)), &[], 0.3);
    assert_eq!(Faces::new(&mesh).recount(&drawn), [0; 9]);
    for (line, radius) in drawn.iter().zip([2.0, 2.11, 2.22]) {
        assert!((line.length / TAU - (radius - 0.25)).abs() < 0.02, "{}", line.length / TAU);
    }
}

#[test]
fn an_arc_keeps_its_ends_and_the_obstacles_that_it_passes() {
    let (workspace, mesh) =
        (&mut Workspace::new(), Plate { size: 8, holes: vec![[4, 4]] }.shape(1).mesh());
    let wire = [[1.5, 4.5, 0.0], [2.0, 7.0, 0.0], [7.0, 7.5, 0.0], [7.5, 4.5, 0.0]];
    let over_hole = 1.0 + 2.0 * 2.5_f64.hypot(0.5);
    let over_pin = 2.5_f64.hypot(1.5) + 3.5_f64.hypot(1.5);
    for (pins, length) in [(&[][..], over_hole), (&[6 * 9 + 4], over_pin)] {
        let options = TraceOptions::new().pins(pins);
        let drawn =
            mesh.smooth(workspace, &[], &[Route::Points(&wire)], f64::INFINITY, options).unwrap();
        let arc = drawn.get(0).unwrap();
        assert_eq!([arc.points[0], *arc.points.last().unwrap()], [wire[0], wire[3]]);
        assert!((arc.length - length).abs() < 1e-4, "{} for {length}", arc.length);
    }
}

#[test]
fn a_section_round_a_tube_becomes_its_waist() {
    let mesh = Shape::torus([30, 40]).in_triangles(&mut Random(3)).mesh();
    let zigzag =
        Vec::from_iter((0..20).flat_map(|y| [60 * y, 60 * y + 1, 60 * y + 31, 60 * y + 30]));
    let length = smooth(&mesh, &[Route::Vertices(&zigzag)], &[], 1.0).get(0).unwrap().length;
    assert!((length / (2.0 * PI) - 1.0).abs() < 0.01, "{length}");
}

#[test]
fn odd_routes_are_taken_and_bad_ones_refused() {
    let (workspace, mesh) = (&mut Workspace::new(), Shape::flat(4).mesh());
    let point = [1.5, 1.25, 0.0];
    let odd = [
        Route::Vertices(&[]),
        Route::Vertices(&[6]),
        Route::Points(&[point]),
        Route::Points(&[point; 3]),
    ];
    let drawn = smooth(&mesh, &odd, &odd, 1.0);
    assert!(drawn.iter().map(|line| line.points.len()).eq([0, 0, 0, 0, 0, 1, 1, 1]));
    let through = [Route::Points(&[[1.0, 1.0, 0.0], [3.0, 3.0, 0.0]])];
    for (distance, kind) in [
        (-1.0, ErrorKind::InvalidArgument),
        (f64::NAN, ErrorKind::InvalidArgument),
        (1.0, ErrorKind::ThroughPin),
    ] {
        let error =
            mesh.smooth(workspace, &[], &through, distance, TraceOptions::new().pins(&[12]));
        assert_eq!(error.unwrap_err().kind(), kind);
    }
}

fn on_plate(line: &[[i32; 2]]) -> Vec<Point> {
    line.iter().map(|&[x, y]| [x.into(), y.into(), 0.0]).collect()
}

/// Smooths lines with whole coordinates, on plates on which those are at vertices, on edges and inside
/// faces. Calls `check` with the crossings of each pair, by a plain test of their segments.
fn smooth_on_plates(lines: &[Vec<Point>], loops: usize, check: impl Fn(Vec<u64>, &Polylines)) {
    let routes = Vec::from_iter(lines.iter().map(|line| Route::Points(line)));
    for (cells, distance) in [(1, 0.3), (4, 1e-3), (8, 0.3), (8, 1e-3), (11, 1.0)] {
        let step = 8.0 / f64::from(cells);
        let shape = Shape::grid([cells; 2], [false; 2], |x, y| [x * step, y * step, 0.0]);
        let mesh = shape.in_triangles(&mut Random(cells.into())).mesh();
        let drawn = smooth(&mesh, &routes[..loops], &routes[loops..], distance);
        let matrix = Faces::new(&mesh).recount(&drawn);
        check_crossing_points(&drawn, &matrix);
        for (line, given) in drawn.iter().zip(lines) {
            assert!(
                given.iter().all(|&point| segments(line).any(|leg| apart(point, leg) <= distance))
            );
        }
        for (arc, given) in drawn.arcs().zip(&lines[loops..]) {
            assert!(norm(minus(arc.points[0], given[0])) < 2e-4);
            assert!(norm(minus(*arc.points.last().unwrap(), *given.last().unwrap())) < 2e-4);
        }
        check(matrix, &drawn);
    }
}

#[test]
fn routes_that_touch_or_run_together_do_not_cross() {
    let square: &[[i32; 2]] = &[[2, 2], [5, 2], [5, 5], [2, 5]];
    type Lines<'a> = &'a [&'a [[i32; 2]]];
    let cases: [(Lines<'_>, usize, u64); 13] = [
        (&[square, &[[5, 5], [7, 5], [7, 7], [5, 7]]], 2, 0),
        (&[square, &[[5, 3], [7, 2], [7, 4]], &[[5, 4], [4, 3], [3, 4]]], 3, 0),
        (&[square, &[[5, 1], [7, 1], [7, 4], [5, 4]]], 2, 0),
        (&[square; 5], 5, 0),
        (&[&[[0, 0], [8, 0], [8, 8], [0, 8]], &[[0, 0], [0, 4], [4, 4], [4, 0]]], 2, 0),
        // One loop that touches itself, one with a spur, and one that goes round twice.
        (&[&[[1, 1], [4, 4], [7, 1], [7, 7], [4, 4], [1, 7]]], 1, 0),
        (&[&[[1, 1], [4, 2], [7, 6], [4, 2], [1, 7]]], 1, 0),
        (&[&[square, square].concat()], 1, 1),
        // Arcs that end on a loop from both sides, and one that runs along it first.
        (&[square, &[[7, 3], [5, 3]], &[[3, 3], [5, 3]], &[[1, 7], [2, 5], [4, 5]]], 1, 0),
        (&[&[[1, 1], [4, 4], [7, 4]], &[[1, 1], [4, 4], [4, 7]], &[[7, 1], [3, 3], [1, 1]]], 0, 0),
        (&[&[[1, 2], [6, 3], [7, 7]][..]; 5], 0, 0),
        // These part on other sides than they met.
        (&[&[[1, 1], [3, 4], [5, 4], [7, 7]], &[[1, 7], [2, 4], [6, 4], [7, 1]]], 0, 1),
        (&[&[[1, 1], [7, 7]], &[[1, 7], [7, 1]], &[[4, 1], [4, 7]]], 0, 3),
    ];
    for (lines, loops, crossings) in cases {
        let points = Vec::from_iter(lines.iter().map(|line| on_plate(line)));
        smooth_on_plates(&points, loops, |_, drawn| {
            assert_eq!(drawn.crossings(), crossings, "{lines:?}")
        });
    }
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn curves_stay_near_keep_their_class_and_gain_no_crossing(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let shape = match random.below(3) {
            0 => Shape::torus([9, 6]),
            1 => Shape::slab(1, 1),
            _ => Shape::flat(6),
        };
        let shape = shape.in_triangles(random).with_holes(random, 2);
        let (mesh, [loops, paths]) = (shape.mesh(), shape.routes(random));
        let (faces, [loops, paths]) = (Faces::new(&mesh), [vertices(&loops), vertices(&paths)]);
        let distance = random.pick(&[0.02, 0.3, 1.0, 5.0]);
        // With next to no distance, the curves are as given but for the hair that parts them.
        let [given, drawn] = [1e-2 * distance, distance].map(|distance| smooth(&mesh, &loops, &paths, distance));
        let matrix = faces.recount(&drawn);
        check_crossing_points(&drawn, &matrix);
        for (before, after) in given.iter().zip(drawn.iter()) {
            prop_assert!(after.length <= before.length + 1e-4);
            prop_assert!(farthest(after, before).max(farthest(before, after)) <= 1.01 * distance);
        }
        let again = Vec::from_iter(drawn.curves().map(|line| Route::InFaces(line.points, line.faces)));
        let mut keys = |routes| classes(&mesh.trace(workspace, routes, &[], TraceOptions::new()).unwrap());
        prop_assert_eq!(keys(&again), keys(&loops));
    }

    /// Segments between random points of a plate cross cleanly, so the crossings as given are known.
    #[test]
    fn no_pair_of_scribbles_gains_a_crossing(seed: u64) {
        let random = &mut Random(seed);
        let mesh = Shape::flat(5).in_triangles(random).mesh();
        let lines = [(); 4].map(|()| [(); 5].map(|()| [5.0 * share(random), 5.0 * share(random), 0.0]));
        let legs = |line: usize| (0..4 + usize::from(line < 2)).map(move |at| [lines[line][at], lines[line][(at + 1) % 5]]);
        let turn = |[a, b]: [Point; 2], c: Point| (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
        let parts = |a: [Point; 2], b: [Point; 2]| !a.iter().any(|end| b.contains(end)) && turn(a, b[0]) * turn(a, b[1]) < 0.0;
        let routes = lines.each_ref().map(|line| Route::Points(line));
        let distance = random.pick(&[0.1, 0.5, 3.0]);
        let drawn = smooth(&mesh, &routes[..2], &routes[2..], distance);
        for (at, count) in Faces::new(&mesh).recount(&drawn).into_iter().enumerate() {
            let (row, column) = (at / 4, at % 4);
            let before = legs(row).flat_map(|a| legs(column).filter(move |&b| parts(a, b) && parts(b, a))).count();
            prop_assert!(count as usize <= before / (1 + usize::from(row == column)));
        }
        for (index, line) in drawn.iter().enumerate() {
            prop_assert!(line.length <= legs(index).map(|[from, to]| norm(minus(to, from))).sum::<f64>() + 1e-6);
            prop_assert!(line.points.iter().all(|&point| legs(index).any(|leg| apart(point, leg) <= distance)));
            prop_assert!(lines[index].iter().all(|&point| segments(line).any(|leg| apart(point, leg) <= distance)));
        }
    }
}

proptest! {
    #![proptest_config(config(6))]

    /// Graphs of functions, each at or above the one before, over intervals of their own.
    #[test]
    fn stacked_routes_stay_in_their_order(seed: u64) {
        let (random, mut heights) = (&mut Random(seed), [1; 9]);
        let lines = [(); 6].map(|()| {
            heights.iter_mut().for_each(|height| *height += i32::from(random.below(4) == 0));
            let range = random.pick(&[0, 1, 1, 3])..=random.pick(&[4, 7, 7, 8]);
            let mut line = Vec::from_iter(range.map(|x| [x, heights[x as usize]]));
            if random.below(2) == 0 {
                line.reverse();
            }
            on_plate(&line)
        });
        smooth_on_plates(&lines, 0, |matrix, _| assert_eq!(matrix, [0; 36], "{lines:?}"));
    }
}
