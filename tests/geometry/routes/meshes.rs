//! Routes on meshes.

use multicurve::{ErrorKind, Location, Route, TraceOptions, Workspace};
use proptest::prelude::*;

use super::{Room, agree, count, lengths};
use crate::common::{Random, config};
use crate::shapes::{Shape, share};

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
    assert!(error(start, count(1).clearance(0.1)).message().contains("no clearance"));
}
