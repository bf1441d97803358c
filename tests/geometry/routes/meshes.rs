//! Routes on meshes.

use std::collections::BTreeSet;

use multicurve::{ErrorKind, Location, Mesh, Route, ShortestRoutes, TraceOptions, Workspace};
use proptest::prelude::*;

use super::{Room, agree, count, lengths};
use crate::checks::{apart, minus, norm, segments};
use crate::common::{Random, config};
use crate::moved::Motion;
use crate::shapes::{Point, Shape, share};

fn routes(shape: &Shape, [start, goal]: [Location; 2], wanted: usize) -> Vec<f64> {
    lengths(
        &shape.mesh().shortest_routes(&mut Workspace::new(), start, goal, count(wanted)).unwrap(),
    )
}

/// A vertex, the middle of an edge, or a point within a face.
fn location(shape: &Shape, random: &mut Random) -> Location {
    let face = random.pick(&shape.faces);
    let [second, third] = match random.below(3) {
        0 => return Location::Vertex(face[0]),
        1 => [0.5, 0.0],
        _ => [share(random) / 2.0, share(random) / 2.0],
    };
    let [a, b, c] = [0, 1, 2].map(|corner| shape.points[face[corner] as usize]);
    Location::Point(
        [0, 1, 2].map(|axis| a[axis] + second * (b[axis] - a[axis]) + third * (c[axis] - a[axis])),
    )
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn a_flat_mesh_has_the_routes_of_the_plane(seed: u64) {
        let random = &mut Random(seed);
        // Cells that are apart, and off the border, are taken out.
        let (mut room, _) = Room::grid(random, 7, 0);
        let mut shape = Shape::flat(7);
        for cell in [40, 38, 36, 26, 24, 22, 12, 10, 8].into_iter().filter(|_| random.below(3) == 0) {
            let corner = |&vertex: &u32| [0, 1].map(|axis| shape.points[vertex as usize][axis]);
            room.polygons.push(shape.faces[cell].iter().map(corner).collect());
            shape.faces.remove(cell);
        }
        let shape = if random.below(2) == 0 { shape } else { shape.in_triangles(random) };
        let ends = [location(&shape, random), location(&shape, random)];
        let flat = ends.map(|end| match end {
            Location::Vertex(vertex) => shape.points[vertex as usize],
            Location::Point(point) => point,
            _ => unreachable!(),
        });
        for wanted in [1, 6] {
            let (found, expected) = (routes(&shape, ends, wanted), room.lengths(flat.map(|[x, y, _]| [x, y]), count(wanted)));
            prop_assert!(agree(&found, &expected, 1e-9), "{found:?} {expected:?}");
        }
    }

    #[test]
    fn routes_on_curved_meshes_are_geodesics_whatever_the_triangles(seed: u64) {
        let (workspace, random) = (&mut Workspace::new(), &mut Random(seed));
        let shape = match random.below(4) {
            0 => Shape::torus([7, 5]).in_triangles(random).moved(|point| point.map(|at| at + 0.3 * share(random))),
            1 => Shape::slab(1, 1).with_holes(random, 2).in_triangles(random),
            genus => Shape::slab(2 * genus as i32 - 4, 1).in_triangles(random),
        };
        let (ends, mesh) = ([location(&shape, random), location(&shape, random)], shape.mesh());
        let found = mesh.shortest_routes(workspace, ends[0], ends[1], count(4)).unwrap();
        let expected = lengths(&found);
        prop_assert_eq!(expected.len(), if mesh.surface().components()[0].genus == 0 { 1 } else { 4 });
        for route in found.arcs().filter(|route| route.length > 0.0) {
            let again = [Route::InFaces(route.points, route.faces)];
            let again = mesh.straighten_paths(workspace, &again, TraceOptions::new()).unwrap();
            prop_assert!(agree(&[again.get(0).unwrap().length], &[route.length], 1e-9));
        }
        prop_assert!(agree(&routes(&shape, ends, 1), &expected[..1], 1e-9));
        prop_assert!(agree(&routes(&shape, ends, 9)[..expected.len()], &expected, 1e-9));
        prop_assert!(agree(&routes(&shape, [ends[1], ends[0]], 4), &expected, 1e-9));
        prop_assert!(agree(&routes(&shape.clone().quartered(), ends, 4), &expected, 1e-9));

        let by = |point: [f64; 3]| point.map(|at| (at + 1e5) * 1e-90);
        let moved = ends.map(|end| if let Location::Point(point) = end { Location::Point(by(point)) } else { end });
        let small: Vec<_> = routes(&shape.moved(by), moved, 4).iter().map(|length| length * 1e90).collect();
        prop_assert!(agree(&small, &expected, 1e-6));
    }
}

#[test]
fn the_classes_of_a_tube_are_the_lines_of_its_unrolled_plane() {
    let corner = |x: f64| [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]][x as usize];
    let tube = Shape::grid([4, 3], [true, false], |x, y| [corner(x)[0], corner(x)[1], y]);
    let expected = [1.0_f64, 3.0, 5.0, 7.0, 9.0].map(|round| round.hypot(3.0));
    assert!(agree(&routes(&tube, [0, 13].map(Location::Vertex), 5), &expected, 1e-12));
    assert_eq!(routes(&tube, [5, 5].map(Location::Vertex), 3), [0.0, 4.0, 4.0]);
}

#[test]
fn coincident_vertices_and_separate_components() {
    let flat = Shape::from_off(include_str!("../../cases/coincident.off"));
    for (start, goal) in (0..flat.points.len()).flat_map(|start| [(start, 7), (25, start)]) {
        let apart =
            [0, 1, 2].map(|axis| (flat.points[start][axis] - flat.points[goal][axis]).powi(2));
        let found = routes(&flat, [start, goal].map(|at| Location::Vertex(at as u32)), 2);
        assert!(
            agree(&found, &[apart.iter().sum::<f64>().sqrt()], 1e-6),
            "{start} {goal} {found:?}"
        );
    }
    let mut parted = Shape::grid([3, 1], [false; 2], |x, y| [x, y, 0.0]);
    parted.faces.remove(1);
    assert_eq!(routes(&parted, [0, 3].map(Location::Vertex), 1), [0.0; 0]);

    let (mesh, start) = (parted.mesh(), Location::Vertex(0));
    let error = |goal, options| {
        mesh.shortest_routes(&mut Workspace::new(), start, goal, options).unwrap_err()
    };
    let missing = error(Location::Vertex(8), count(1));
    assert_eq!(
        (missing.kind(), missing.place().point, missing.place().vertex),
        (ErrorKind::OutOfRange, Some(1), Some(8))
    );
    assert!(
        error(Location::Point([0.0, 0.0, 5.0]), count(1))
            .message()
            .contains("away from the surface")
    );
    assert!(error(start, count(1).clearance(1e-15)).message().contains("at least"));
}

#[test]
fn a_passage_is_open_if_it_is_twice_the_clearance_wide() {
    // The hole leaves passages that are 1 and 2 wide.
    let mut shape = Shape::grid([7, 4], [false; 2], |x, y| [x, y, 0.0]);
    shape.faces.remove(10);
    let (workspace, mesh) = (&mut Workspace::new(), shape.mesh());
    let [start, goal] = [1.5, 5.5].map(|x| Location::Point([x, 1.5, 0.0]));
    for (clearance, classes) in [(0.5, 4), (0.52, 1), (1.0, 1), (1.03, 0), (1.6, 0), (1e300, 0)] {
        let found = mesh.shortest_routes(workspace, start, goal, count(4).clearance(clearance));
        assert_eq!(found.unwrap().arcs().len(), classes, "{clearance}");
    }
    let mut refused = |pins, clearance| {
        let options = count(1).clearance(clearance);
        mesh.shortest_routes_with_pins(workspace, start, goal, pins, options).unwrap_err().kind()
    };
    assert_eq!(refused(&[9], 0.0), ErrorKind::InvalidArgument);
    assert_eq!(refused(&[99], 0.1), ErrorKind::OutOfRange);
}

/// The least distance from the routes to some segments, by sampling.
fn kept(found: &ShortestRoutes, obstacles: &[[Point; 2]]) -> f64 {
    let samples = found.arcs().flat_map(segments).flat_map(|[from, to]| {
        (0..=16).map(move |at| {
            [0, 1, 2].map(|axis| from[axis] + f64::from(at) / 16.0 * (to[axis] - from[axis]))
        })
    });
    let least = |point: Point| {
        let each = obstacles.iter().map(move |&it| apart(point, it).min(norm(minus(point, it[0]))));
        each.fold(f64::MAX, f64::min)
    };
    samples.map(least).fold(f64::MAX, f64::min)
}

fn borders(mesh: &Mesh) -> Vec<[Point; 2]> {
    let is_border =
        |edge: u32| (0..2).any(|half| mesh.surface().left_face(2 * edge + half).is_none());
    let edges = (0..).zip(mesh.edges()).filter(|&(edge, _)| is_border(edge));
    edges.map(|(_, ends)| ends.map(|end| mesh.points()[end as usize])).collect()
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn with_a_clearance_a_flat_mesh_has_the_routes_of_the_plane(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let (mut room, _) = Room::grid(random, 7, 0);
        let mut shape = Shape::flat(7);
        for cell in [40, 36, 26, 22, 10].into_iter().filter(|_| random.below(2) == 0) {
            let corner = |&vertex: &u32| [0, 1].map(|axis| shape.points[vertex as usize][axis]);
            room.polygons.push(shape.faces[cell].iter().map(corner).collect());
            shape.faces.remove(cell);
        }
        let shape = match random.below(3) {
            0 => shape,
            1 => shape.in_triangles(random),
            _ => shape.in_triangles(random).quartered().quartered(),
        };
        let ends = [(); 2].map(|()| [(); 2].map(|()| 0.5 + 6.0 * share(random)));
        let clearance = random.pick(&[1e-3, 0.05, 0.3, 0.45, 0.6]);
        let options = count(4).clearance(clearance);
        let free = |end: &[f64; 2]| room.polygons.iter().all(|it| (0..2).any(|axis| !(it[0][axis]..it[2][axis]).contains(&end[axis])));
        prop_assume!(ends.iter().all(free));
        let expected = room.lengths(ends, options);

        let motion = Motion::random(random);
        let [start, goal] = ends.map(|[x, y]| Location::Point(motion.of([x, y, 0.0])));
        let mesh = shape.moved(|point| motion.of(point)).mesh();
        let found = mesh.shortest_routes(workspace, start, goal, options.clearance(clearance * motion.scale)).unwrap();
        let found = Vec::from_iter(lengths(&found).iter().map(|length| length / motion.scale));
        let is_close = |(ours, theirs): (&f64, &f64)| (0.99..1.001).contains(&(ours / theirs));
        prop_assert!(found.len() == expected.len() && found.iter().zip(&expected).all(is_close), "{found:?} {expected:?}");
    }

    #[test]
    fn routes_keep_their_clearance_on_curved_meshes_and_say_so(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let shape = Shape::torus([20, 10]).in_triangles(random).with_holes(random, 8);
        let (mesh, clearance) = (shape.mesh(), random.pick(&[0.01, 0.2, 0.4]));
        let pins = [(); 6].map(|()| random.below(200) as u32);
        let mut obstacles = borders(&mesh);
        obstacles.extend(pins.map(|pin| [shape.points[pin as usize]; 2]));
        let [start, goal] = [(); 2].map(|()| location(&shape, random));
        let mut routes = |pins, clearance| {
            mesh.shortest_routes_with_pins(workspace, start, goal, pins, count(5).clearance(clearance)).unwrap()
        };
        let (found, plain) = (routes(&pins, clearance), routes(&[], 0.0));
        let (least, told) = (kept(&found, &obstacles), found.polylines().clearance());
        prop_assert!(least >= 0.98 * clearance, "{least}");
        match told {
            Some(told) => prop_assert!((told.distance - 1e-9..told.distance + 0.03).contains(&least)),
            None => prop_assert!(least >= 2.0 * clearance),
        }
        prop_assert!(lengths(&found).iter().all(|&length| length >= lengths(&plain)[0] - 1e-9));
        // The next call takes them, with their pins.
        let lines = Vec::from_iter(found.arcs().map(|route| Route::InFaces(route.points, route.faces)));
        let paths = mesh.trace_paths(workspace, &lines, TraceOptions::new().pins(&pins)).unwrap();
        prop_assert_eq!(BTreeSet::from_iter(paths.as_curves().iter()).len(), lines.len());
    }
}
