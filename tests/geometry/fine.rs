//! Meshes so fine that curves are sought on a coarse map, and straightened in widened rounds.

use std::f64::consts::TAU;
use std::sync::{
    Arc,
    atomic::{AtomicUsize, Ordering::Relaxed},
};

use multicurve::{
    Location, RemovalOptions, Route, RouteOptions, SplitOptions, Task, TraceOptions, Workspace,
};

use crate::checks::{Faces, classes, minus, norm, segments};
use crate::common::Random;
use crate::shapes::{Point, Shape, share};

#[test]
fn geodesics_on_a_fine_torus_cross_the_fewest_times() {
    let (random, workspace) = (&mut Random(1), &mut Workspace::new());
    let shape = Shape::torus([150, 56]).in_triangles(random).with_holes(random, 2);
    let mesh = shape.mesh();
    let at = |x: u32, y: u32| y % 56 * 150 + x % 150;
    let winding =
        |[a, b]: [u32; 2]| Vec::from_iter((0..12).map(|i| at(a * i * 25 / 2, b * i * 14 / 3)));
    let (once, wire) = (winding([1, 1]), [at(3, 30), at(40, 45), at(80, 5), at(110, 20)]);
    let back = Vec::from_iter(once.iter().rev().copied());
    let lists = [once.clone(), back, once.repeat(2), winding([1, 2])];
    let curves = lists.each_ref().map(|list| Route::Waypoints(list));
    let pins = [wire[0], wire[3]];
    let options = TraceOptions::new().pins(&pins);
    let traced = mesh.trace(workspace, &curves, &[Route::Waypoints(&wire)], options).unwrap();
    let matrix = traced.surface().intersection_matrix(workspace, traced.curves()).unwrap();

    let (faces, drawn) = (Faces::new(&mesh), traced.untangle(workspace, None).unwrap());
    assert_eq!(faces.recount(&drawn), matrix);
    let routes = Vec::from_iter(drawn.iter().map(|line| Route::InFaces(line.points, line.faces)));
    let again = mesh.trace(workspace, &routes[..4], &routes[4..], options).unwrap();
    assert_eq!(classes(&again), classes(&traced));

    let taut = traced.untangle(workspace, Some(0.0)).unwrap();
    let ends = pins.map(|pin| shape.points[pin as usize]);
    taut.iter().for_each(|line| faces.assert_geodesic(line, &ends));
    let lengths = Vec::from_iter(taut.iter().map(|line| line.length));
    assert!((lengths[0] - lengths[1]).abs() + (2.0 * lengths[0] - lengths[2]).abs() < 1e-9);
}

#[test]
fn widened_rounds_find_the_straight_line_on_a_fine_plate() {
    let (random, workspace) = (&mut Random(2), &mut Workspace::new());
    let shape = Shape::flat(60).in_triangles(random);
    let mesh =
        shape.moved(|[x, y, z]| [x + 0.3 * share(random), y + 0.3 * share(random), z]).mesh();
    for _ in 0..10 {
        let clicks: [Point; 5] =
            [(); 5].map(|()| [2.0 + 56.0 * share(random), 2.0 + 56.0 * share(random), 0.0]);
        let paths =
            mesh.straighten_paths(workspace, &[Route::Points(&clicks)], TraceOptions::new());
        let length = paths.unwrap().get(0).unwrap().length;
        assert!((length - norm(minus(clicks[0], clicks[4]))).abs() < 1e-9);
    }
}

#[test]
fn widened_rounds_cope_with_slivers_and_faces_of_no_area() {
    let (random, workspace) = (&mut Random(3), &mut Workspace::new());
    for collapsed in [30, 300, 1500] {
        let mut shape = Shape::torus([90, 30]).in_triangles(random);
        for _ in 0..collapsed {
            let (face, left) = (&shape.faces[random.below(5400)], random.pick(&[0.0, 1e-12, 1e-5]));
            let [from, to] = [face[0], face[1]].map(|vertex| shape.points[vertex as usize]);
            shape.points[face[0] as usize] =
                [0, 1, 2].map(|at| to[at] + left * (from[at] - to[at]));
        }
        let lists = [(); 3].map(|()| [(); 7].map(|()| random.below(2700) as u32));
        let (mesh, curves) = (shape.mesh(), lists.each_ref().map(|list| Route::Waypoints(list)));
        let traced = mesh.trace(workspace, &curves, &[], TraceOptions::new()).unwrap();
        let drawing = traced.surface().minimal_position(workspace, traced.curves()).unwrap();
        let drawn = mesh.straighten(workspace, traced.surface(), &drawing, Some(0.0)).unwrap();
        assert_eq!(drawn.crossings(), drawing.crossings());
        for (line, walk) in drawn.iter().zip(drawing.curves().iter()) {
            assert!(line.length <= mesh.length(walk));
        }
    }
}

#[test]
fn a_coil_round_one_end_of_a_tube_becomes_a_helix() {
    let workspace = &mut Workspace::new();
    let side = 2.0 * (TAU / 24.0).sin();
    for flare in [0.0, 0.02, 1.0] {
        let tube = Shape::grid([12, 40], [true, false], |x, y| {
            let radius = 1.0 + flare * (y / 40.0).powi(2);
            [radius * (TAU * x / 12.0).cos(), radius * (TAU * x / 12.0).sin(), y]
        });
        let mesh = tube.in_triangles(&mut Random(4)).mesh();
        let coil = (0..60 * 12).map(|step| 12 + step % 12).chain((1..40).map(|ring| 12 * ring));
        for path in [Vec::from_iter(coil.clone()), coil.rev().collect()] {
            let (routes, options) = ([Route::Vertices(&path)], TraceOptions::new());
            let drawn = mesh.straighten_paths(workspace, &routes, options).unwrap();
            let line = drawn.get(0).unwrap();
            assert!(flare > 0.0 || (line.length - (720.0 * side).hypot(38.0)).abs() < 1e-9);
            Faces::new(&mesh).assert_geodesic(line, &[]);
            let turned =
                |[a, b]: [Point; 2]| (a[0] * b[1] - a[1] * b[0]).atan2(a[0] * b[0] + a[1] * b[1]);
            let turns = segments(line).map(turned).sum::<f64>() / TAU;
            assert!((turns - if path[0] == 12 { 60.0 } else { -60.0 }).abs() < 1e-9, "{turns}");
        }
    }
}

#[test]
fn points_find_their_triangles_in_a_tilted_fan() {
    let (random, workspace, count) = (&mut Random(5), &mut Workspace::new(), 500);
    let at = |radius: f64, step: f64, height: f64| {
        let (sine, cosine) = (TAU * step / f64::from(count)).sin_cos();
        [radius * cosine, 0.8 * radius * sine - 0.6 * height, 0.6 * radius * sine + 0.8 * height]
    };
    let points = (0..count).map(|step| at(1.0, step.into(), 0.0)).chain([[0.0; 3]]).collect();
    let faces = (0..count).map(|step| vec![count, step, (step + 1) % count]).collect();
    let mesh = Shape { points, faces }.mesh();
    for _ in 0..200 {
        let (radius, step) = (0.99 * share(random), 500.0 * share(random));
        let point = [at(radius, step, random.pick(&[0.0, 1e-6, -0.1]))];
        let drawn = mesh.straighten_paths(workspace, &[Route::Points(&point)], TraceOptions::new());
        assert!(
            norm(minus(drawn.unwrap().get(0).unwrap().points[0], at(radius, step, 0.0))) < 1e-9
        );
    }
}

#[test]
fn threads_give_the_same_geodesics_and_the_same_error() {
    let (random, shape) = (&mut Random(6), Shape::torus([40, 20]));
    let calls = Arc::new(AtomicUsize::new(0));
    let (mut alone, mut shared, counter) = (Workspace::new(), Workspace::new(), calls.clone());
    let on_threads = move |tasks: &mut [Task<'_>]| {
        counter.fetch_add(1, Relaxed);
        std::thread::scope(|scope| tasks.iter_mut().for_each(|task| drop(scope.spawn(task))));
    };
    shared.set_parallel_for(3, Some(Box::new(on_threads)));
    let mut lines = Vec::from_iter((0..42).map(|_| {
        let (x, y) = (random.below(40), random.below(20));
        Vec::from_iter(
            (0..320).map(|step| shape.points[(y + step / 8) % 20 * 40 + (x + step) % 40]),
        )
    }));
    let mut run = |lines: &[Vec<Point>]| {
        [&mut shared, &mut alone].map(|workspace| {
            let routes = Vec::from_iter(lines.iter().map(|line| Route::Points(line)));
            let (mesh, options) = (shape.mesh(), TraceOptions::new());
            let paths =
                mesh.straighten_paths(workspace, &routes, options).map_err(|it| it.to_string())?;
            let traced = mesh.trace(workspace, &routes[..14], &[], options).unwrap();
            Ok::<_, String>([paths, traced.untangle(workspace, Some(0.0)).unwrap()])
        })
    };
    let [first, second] = run(&lines);
    assert!(first.is_ok() && first == second && calls.load(Relaxed) >= 3, "{calls:?}");
    (lines[20][7], lines[41][0]) = ([99.0; 3], [99.0; 3]);
    let [first, second] = run(&lines).map(Result::unwrap_err);
    assert!(first == second && first.contains("20, point 7"), "{first}");
}

/// A mesh measures its triangles when a call first needs them, whichever call that is.
#[test]
fn any_call_can_be_the_first() {
    let (shape, options) = (Shape::torus([6, 5]), TraceOptions::new());
    let (w, known) = (&mut Workspace::new(), shape.mesh());
    let ring = [Route::Vertices(&[0, 6, 12, 18, 24])];
    let drawing = known.trace(w, &ring, &[], options).unwrap().short_minimal_position(w).unwrap();
    let (surface, walks) = (known.surface(), drawing.curves());
    let drawn = known.straighten(w, surface, &drawing, None).unwrap();
    let [start, goal] = [0, 9].map(Location::Vertex);
    let new = || shape.mesh();
    assert!(new().triangles().eq(known.triangles()));
    assert_eq!(new().straighten(w, surface, &drawing, None).unwrap(), drawn);
    new().polylines(w, surface, &drawing).unwrap();
    new().untangle(w, surface, walks, None).unwrap();
    new().lengths(w, surface, walks).unwrap();
    new().lengths_on(w, surface).unwrap();
    new().weights_on(w, surface).unwrap();
    new().straighten_paths(w, &ring, options).unwrap();
    new().untangle_routes(w, &[], &ring, options, None).unwrap();
    new().trace_paths(w, &ring, options).unwrap();
    new().smooth(w, &ring, &[], 0.1, options).unwrap();
    new().shortest_routes(w, start, goal, RouteOptions::new()).unwrap();
    new().split(w, &ring, &[], SplitOptions::new()).unwrap();
    new().split_polylines(w, &drawn, SplitOptions::new()).unwrap();
    new().handles(w, f64::INFINITY).unwrap();
    new().remove_handles(w, 10.0, RemovalOptions::new()).unwrap();
    new().geodesic_seams(w, &[], 1, None).unwrap();
    new().pants_decomposition(w, None).unwrap();
    new().symplectic_basis(w, None).unwrap();
    new().picture(w, &drawn, None).unwrap();
    new().viewer(w, &drawn, None).unwrap();
}

/// On a flat mesh a class has one geodesic, so both ways must give the same line. Scribbles often wind
/// round their own ends.
#[test]
fn a_lone_arc_is_untangled_as_it_is_after_tracing() {
    let (random, workspace, options) = (&mut Random(7), &mut Workspace::new(), TraceOptions::new());
    let shape = Shape::flat(12).in_triangles(random).with_holes(random, 2);
    let (mesh, mut wound) = (shape.mesh(), 0);
    for _ in 0..400 {
        let count = 2 + random.below(5);
        let mut line =
            Vec::from_iter((0..count).map(|_| [12.0 * share(random), 12.0 * share(random), 0.0]));
        for end in [0, count - 1] {
            (0..random.below(3)).for_each(|axis| line[end][axis] = line[end][axis].round());
        }
        let stops = [(); 3].map(|()| random.below(169) as u32);
        let arcs =
            [if random.below(4) == 0 { Route::Waypoints(&stops) } else { Route::Points(&line) }];
        let gap = random.pick(&[Some(0.0), None]);
        let alone = mesh.untangle_routes(workspace, &[], &arcs, options, gap);
        let traced =
            mesh.trace(workspace, &[], &arcs, options).and_then(|it| it.untangle(workspace, gap));
        let (Ok(alone), Ok(traced)) = (&alone, &traced) else {
            assert_eq!(alone.unwrap_err().to_string(), traced.unwrap_err().to_string());
            continue;
        };
        let [ours, theirs] = [alone, traced].map(|it| it.get(0).unwrap());
        assert_eq!(alone.crossings(), traced.crossings(), "{arcs:?}");
        assert_eq!(
            [ours.points.first(), ours.points.last()],
            [theirs.points.first(), theirs.points.last()]
        );
        assert!((ours.length - theirs.length).abs() < gap.map_or(0.1, |_| 1e-9), "{arcs:?}");
        if let [first, .., last] = ours.points {
            wound += usize::from(ours.length > norm(minus(*first, *last)) + 1.0);
        }
    }
    assert!(wound > 0);
}

#[test]
fn a_lone_arc_takes_memory_by_its_neighbourhood() {
    let (workspace, options) = (&mut Workspace::new(), TraceOptions::new());
    let mesh = Shape::flat(60).mesh();
    let arcs = [Route::Points(&[[10.3, 10.6, 0.0], [20.0, 30.0, 0.0], [40.7, 50.2, 0.0]])];
    let expected = mesh.untangle_routes(workspace, &[], &arcs, options, Some(0.0)).unwrap();
    workspace.set_memory_limit(Some(250_000));
    assert_eq!(mesh.untangle_routes(workspace, &[], &arcs, options, Some(0.0)).unwrap(), expected);
    assert!(mesh.trace(workspace, &[], &arcs, options).is_err());
}
