//! Meshes so fine that curves are sought on a coarse map, and straightened in widened rounds.

use multicurve::{Route, TraceOptions, Workspace};

use crate::checks::{Faces, classes, minus, norm};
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
