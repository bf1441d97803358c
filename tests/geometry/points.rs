//! Routes given as points.

use std::f64::consts::TAU;

use multicurve::{ErrorKind, Mesh, MeshOptions, Route, TraceOptions, Workspace};
use proptest::prelude::*;

use crate::checks::{Faces, apart, classes, minus, norm, segments};
use crate::common::{Random, config};
use crate::shapes::{Point, Shape, share};

fn class(mesh: &Mesh, route: Route<'_>) -> Vec<Vec<u32>> {
    classes(&mesh.trace(&mut Workspace::new(), &[route], &[], TraceOptions::new()).unwrap())
}

#[test]
fn dense_sparse_and_noisy_points_of_a_smooth_curve_have_its_class() {
    let (random, shape) = (&mut Random(1), Shape::torus([24, 12]));
    let mesh = shape.clone().in_triangles(random).mesh();
    let twice_round =
        (0..48).map(|x| x % 24).chain((0..36).map(|y| y % 12 * 24)).collect::<Vec<u32>>();
    for (count, noise) in [(20_000, 0.0), (300, 0.2), (40, 0.0), (14, 0.05)] {
        let point = |at: i32| {
            let [a, b] = [2.0, 3.0].map(|turns| turns * TAU * f64::from(at) / f64::from(count));
            [(3.0 + b.cos()) * a.cos(), (3.0 + b.cos()) * a.sin(), b.sin()]
                .map(|part| part + noise * (share(random) - 0.5))
        };
        let points: Vec<Point> = (0..count).map(point).collect();
        assert_eq!(
            class(&mesh, Route::Points(&points)),
            class(&mesh, Route::Vertices(&twice_round)),
            "{count}"
        );
    }
}

#[test]
fn points_on_vertices_and_edges_are_ordinary() {
    let shape = Shape::slab(2, 1);
    let mesh = shape.mesh();
    for seed in 0..20 {
        for path in &shape.routes(&mut Random(seed))[0] {
            let at = |vertex: u32| shape.points[vertex as usize];
            let on_vertices: Vec<Point> = path.iter().map(|&vertex| at(vertex)).collect();
            let middle =
                |pair: &[Point]| [0, 1, 2].map(|axis| (pair[0][axis] + pair[1][axis]) / 2.0);
            let on_edges: Vec<Point> =
                on_vertices.windows(2).flat_map(|pair| [pair[0], middle(pair)]).collect();
            let expected = class(&mesh, Route::Vertices(path));
            assert_eq!(class(&mesh, Route::Points(&on_vertices)), expected);
            assert_eq!(class(&mesh, Route::Points(&on_edges)), expected);
        }
    }
}

#[test]
fn a_route_does_not_jump_to_a_sheet_that_is_merely_close() {
    // A sheet with a hole, and just above it another without. Most points are nearer to that.
    let mut shape = Shape::flat(8);
    shape.faces.remove(4 * 8 + 4);
    let lower = shape.mesh();
    let upper = Shape::grid([8, 4], [false; 2], |x, y| [x, y + 3.0, 0.01]);
    let first = shape.points.len() as u32;
    shape
        .faces
        .extend(upper.faces.iter().map(|face| face.iter().map(|vertex| vertex + first).collect()));
    shape.points.extend(upper.points);
    let circle = |at: i32| (TAU * f64::from(at) / 50.0).sin_cos();
    let points: Vec<Point> =
        (0..50).map(circle).map(|(y, x)| [4.5 + 2.0 * x, 4.5 + 2.0 * y, 0.008]).collect();
    assert_eq!(class(&shape.mesh(), Route::Points(&points)), class(&lower, Route::Points(&points)));
    assert!(!class(&lower, Route::Points(&points))[0].is_empty());

    // A thin plate, whose two sides are one component. The points wander through its middle.
    let plate = Shape::slab(1, 1).moved(|[x, y, z]| [x, y, z / 100.0]).mesh();
    let ring = |height: &dyn Fn(f64) -> f64| {
        (0..50)
            .map(circle)
            .map(|(y, x)| [2.5 + 1.5 * x, 2.5 + 1.5 * y, height(x)])
            .collect::<Vec<Point>>()
    };
    let (wandering, on_top) = (ring(&|x| 0.007 + 0.004 * x), ring(&|_| 0.01));
    assert_eq!(class(&plate, Route::Points(&wandering)), class(&plate, Route::Points(&on_top)));
}

#[test]
fn bad_routes_are_refused_by_their_place() {
    let (workspace, mut shape) = (&mut Workspace::new(), Shape::flat(4));
    shape.points.extend([[9.0, 0.0, 0.0], [9.0, 1.0, 0.0], [8.0, 0.0, 0.0]]);
    shape.faces.push(vec![25, 26, 27]);
    let (mesh, good) = (shape.mesh(), [0.5, 0.5, 0.0]);
    let wire = Route::Points(&[[2.0, 2.0, 0.0], [3.5, 3.25, 0.0]]);
    for (route, kind, point, words) in [
        (
            Route::Points(&[good, [1.0, 1.0, 2.5]]),
            ErrorKind::InvalidArgument,
            Some(1),
            "curve 1, point 1 is 2.500 away",
        ),
        (
            Route::Points(&[[1e300, 0.0, 0.0]]),
            ErrorKind::InvalidArgument,
            Some(0),
            "is 1.000e300 away",
        ),
        (
            Route::Points(&[good, good, [f64::NAN; 3]]),
            ErrorKind::InvalidArgument,
            Some(2),
            "not finite",
        ),
        (
            Route::Points(&[good, [9.0, 0.5, 0.0]]),
            ErrorKind::BrokenWalk,
            Some(0),
            "different components",
        ),
        (Route::Points(&[good, [2.0, 2.0, 0.0]]), ErrorKind::ThroughPin, Some(1), "vertex 12"),
        (
            Route::Points(&[good, [0.0, 2.0, 0.0], [4.0, 2.0, 0.0]]),
            ErrorKind::ThroughPin,
            Some(1),
            "vertex 12",
        ),
        (Route::InFaces(&[good], &[17]), ErrorKind::OutOfRange, Some(0), "no face 17"),
        (
            Route::InFaces(&[good], &[3]),
            ErrorKind::InvalidArgument,
            Some(0),
            "2.500 away from its face 3",
        ),
        (
            Route::InFaces(&[good], &[0, 0]),
            ErrorKind::InvalidArgument,
            None,
            "1 points, but 2 faces",
        ),
        (Route::Vertices(&[0, 2]), ErrorKind::BrokenWalk, None, "not next to"),
    ] {
        let error = mesh
            .trace(workspace, &[Route::Vertices(&[]), route], &[wire], TraceOptions::new())
            .unwrap_err();
        assert_eq!(
            (error.kind(), error.place().curve, error.place().point),
            (kind, Some(1), point),
            "{error}"
        );
        assert!(error.message().contains(words), "{error}");
    }

    let traced = mesh.trace(workspace, &[], &[], TraceOptions::new()).unwrap();
    for bad in [-1.0, f64::NAN] {
        assert!(traced.untangle(workspace, Some(bad)).unwrap_err().message().contains("gap"));
        let error =
            mesh.trace(workspace, &[], &[], TraceOptions::new().tolerance(bad)).unwrap_err();
        assert!(error.message().contains("tolerance"));
    }
    let other = Shape::torus([5, 4]).mesh();
    let drawing = other.surface().minimal_position(workspace, traced.curves()).unwrap();
    for surface in [other.surface(), mesh.surface()] {
        assert_eq!(
            mesh.straighten(workspace, surface, &drawing, None).unwrap_err().kind(),
            ErrorKind::InvalidArgument
        );
    }
    let points = [good, good, [0.0, f64::INFINITY, 0.0]];
    let error =
        Mesh::new(workspace, &points, &[1, 2, 3], &[0, 3], MeshOptions::new().first_number(1))
            .unwrap_err();
    assert_eq!(error.place().vertex, Some(3));
}

#[test]
fn a_route_of_vertices_may_use_an_edge_on_which_arcs_end() {
    let (workspace, mesh) = (&mut Workspace::new(), Shape::flat(2).mesh());
    let wires = [0.7, 0.2, 0.5].map(|x| [[x, 0.0, 0.0], [x, 1.0, 0.0]]);
    let wires = wires.each_ref().map(|wire| Route::Points(wire));
    let mut trace =
        |vertices| mesh.trace(workspace, &[Route::Vertices(vertices)], &wires, TraceOptions::new());
    for rim in [&[0, 1, 2, 5, 8, 7, 6, 3], &[1, 0, 3, 6, 7, 8, 5, 2]] {
        let traced = trace(rim).unwrap();
        assert_eq!(traced.curves().steps().len(), 11);
        assert_eq!(
            traced.surface().intersection_number(&mut Workspace::new(), traced.curves()),
            Ok(3)
        );
    }
    assert_eq!(trace(&[1, 4, 3, 0, 1, 2, 5, 4]).unwrap_err().kind(), ErrorKind::ThroughPin);
}

#[test]
fn strands_keep_their_gap() {
    let (workspace, mesh) = (&mut Workspace::new(), Shape::torus([24, 12]).mesh());
    let curves = [Route::Waypoints(&[0, 3 * 24 + 6, 6 * 24 + 12, 9 * 24 + 18]); 3];
    let traced = mesh.trace(workspace, &curves, &[], TraceOptions::new()).unwrap();
    let [drawn, default] = [Some(0.02), None].map(|gap| traced.untangle(workspace, gap).unwrap());
    for (first, second) in [(0, 1), (0, 2), (1, 2)] {
        let [first, second] = [first, second].map(|index| drawn.get(index).unwrap());
        for &point in first.points {
            assert!(segments(second).all(|segment| apart(point, segment) > 0.012));
        }
    }
    // With the default gap, a vertex with nothing beyond it is grazed, at a 32nd of that.
    let least = 0.6 * mesh.default_gap() / 32.0;
    for segment in default.iter().flat_map(segments) {
        assert!(mesh.points().iter().all(|&point| apart(point, segment) > least));
    }
}

#[test]
fn a_strand_swerves_from_a_vertex_only_for_another_beyond_it() {
    let (workspace, mesh) = (&mut Workspace::new(), Shape::flat(20).mesh());
    let wires = [[[0.5, 5.01, 0.0], [19.5, 5.01, 0.0]], [[2.5, 4.99, 0.0], [17.5, 4.99, 0.0]]];
    let wires = wires.each_ref().map(|wire| Route::Points(wire));
    let [alone, both] = [&wires[..1], &wires].map(|wires| {
        let traced = mesh.trace(workspace, &[], wires, TraceOptions::new()).unwrap();
        traced.untangle(workspace, Some(0.1)).unwrap()
    });
    assert!(alone.get(0).unwrap().points.iter().all(|point| (point[1] - 5.01).abs() < 1e-9));
    for &point in both.get(0).unwrap().points {
        assert!(segments(both.get(1).unwrap()).all(|segment| apart(point, segment) > 0.06));
    }
}

proptest! {
    #![proptest_config(config(100))]

    /// In a flat square, straight wires between any points are their own geodesics.
    #[test]
    fn arcs_and_paths_keep_ends_that_are_no_vertices(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let size = 1 + random.below(5) as u32;
        let shape = if random.below(2) == 0 { Shape::flat(size) } else { Shape::flat(size).in_triangles(random) };
        let (mesh, side) = (shape.mesh(), f64::from(size));
        let mut end = || {
            let on_a_line = (side * share(random)).round();
            let x = if random.below(3) == 0 { on_a_line } else { side * share(random) };
            [x, side * share(random), 0.0]
        };
        let ends: Vec<Point> = (0..7).map(|_| end()).collect();
        // Wires that only share ends, or run between different lines.
        let is_clear = |wire: &[Point; 2]| wire[0][0] != wire[1][0];
        let wires: Vec<[Point; 2]> = (0..6).map(|_| [random.pick(&ends), random.pick(&ends)]).filter(is_clear).collect();
        let routes: Vec<_> = wires.iter().map(|wire| Route::Points(wire)).collect();

        let traced = mesh.trace(workspace, &[], &routes, TraceOptions::new()).unwrap();
        let bent: Vec<_> = wires.iter().map(|wire| [wire[0], random.pick(&ends), wire[1]]).collect();
        let bent: Vec<_> = bent.iter().map(|path| Route::Points(path)).collect();
        let paths = mesh.straighten_paths(workspace, &bent, TraceOptions::new()).unwrap();
        for drawn in [traced.untangle(workspace, Some(0.0)).unwrap(), paths] {
            for (arc, wire) in drawn.arcs().zip(&wires) {
                prop_assert_eq!([arc.points[0], arc.points[arc.points.len() - 1]], *wire);
                prop_assert!((arc.length - norm(minus(wire[1], wire[0]))).abs() < 1e-9);
            }
        }
        let matrix = traced.surface().intersection_matrix(workspace, traced.curves()).unwrap();
        let turn = |[a, b]: [Point; 2], c: Point| (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
        let parts = |a: [Point; 2], b: [Point; 2]| turn(a, b[0]) * turn(a, b[1]) < 0.0;
        let expected: Vec<u64> = wires.iter().flat_map(|&a| wires.iter().map(move |&b| u64::from(parts(a, b) && parts(b, a)))).collect();
        prop_assert_eq!(&matrix, &expected);
        prop_assert_eq!(Faces::new(&mesh).recount(&traced.untangle(workspace, None).unwrap()), expected);
    }
}
