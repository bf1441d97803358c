//! The gap on a mesh is a distance, whatever the size of the faces.

use std::f64::consts::PI;

use multicurve::{Ends, Mesh, Obstacle, Polylines, Route, TraceOptions, Workspace};
use proptest::prelude::*;

use crate::checks::{Faces, apart, classes, segments};
use crate::common::{Random, config};
use crate::moved::{Motion, Plate};
use crate::shapes::{Point, Shape};

fn plate(cells: u32, motion: Motion) -> Mesh {
    let step = 10.0 / f64::from(cells);
    let shape = Shape::grid([cells; 2], [false; 2], |x, y| motion.of([x * step, y * step, 0.0]));
    shape.in_triangles(&mut Random(cells.into())).mesh()
}

/// The least distance from some points to a line.
fn least(points: &[Point], drawn: &Polylines, line: usize) -> f64 {
    let each = |&point: &Point| segments(drawn.get(line).unwrap()).map(move |it| apart(point, it));
    points.iter().flat_map(each).fold(f64::MAX, f64::min)
}

fn between_lines(drawn: &Polylines, [a, b]: [usize; 2]) -> f64 {
    let points = |line: usize| drawn.get(line).unwrap().points;
    least(points(a), drawn, b).min(least(points(b), drawn, a))
}

/// The shortest way round a disc at (5, 5), over its top, between two points at one height.
fn round_disc([x, y]: [f64; 2], radius: f64) -> f64 {
    let (reach, slope) = ((5.0 - x).hypot(5.0 - y), (5.0 - y).atan2(5.0 - x));
    2.0 * ((reach * reach - radius * radius).sqrt()
        + radius * (PI / 2.0 + slope - (radius / reach).acos()))
}

#[test]
fn a_wire_clears_a_pin_by_the_gap_on_every_mesh() {
    let (workspace, random) = (&mut Workspace::new(), &mut Random(1));
    for (cells, motion) in [(10, Motion::NONE), (40, Motion::random(random)), (120, Motion::NONE)] {
        let (mesh, pin) = (plate(cells, motion), cells / 2 * (cells + 2));
        let wire = [[1.0, 2.0, 0.0], [5.0, 8.0, 0.0], [9.0, 2.0, 0.0]].map(|it| motion.of(it));
        let traced =
            mesh.trace(workspace, &[], &[Route::Points(&wire)], TraceOptions::new().pins(&[pin]));
        let drawn = traced.unwrap().untangle(workspace, Some(0.5 * motion.scale)).unwrap();
        let (clearance, length) =
            (drawn.clearance().unwrap(), drawn.get(0).unwrap().length / motion.scale);
        assert_eq!(clearance.obstacle, Obstacle::Point(pin as usize));
        assert!(
            (0.49..0.51).contains(&(clearance.distance / motion.scale)),
            "{cells}: {clearance:?}"
        );
        assert!((length / round_disc([1.0, 2.0], 0.5) - 1.0).abs() < 0.005, "{cells}: {length}");
        if motion.scale == 1.0 {
            assert!(
                (least(&[mesh.points()[pin as usize]], &drawn, 0) - clearance.distance).abs()
                    < 1e-6
            );
        }
    }
}

#[test]
fn a_hairpin_keeps_the_gap() {
    let (workspace, mesh) = (&mut Workspace::new(), plate(30, Motion::NONE));
    let wire = Route::Points(&[[4.0, 1.0, 0.0], [4.0, 7.0, 0.0], [6.0, 7.0, 0.0], [5.5, 1.0, 0.0]]);
    let traced = mesh.trace(workspace, &[], &[wire], TraceOptions::new().pins(&[15 * 32])).unwrap();
    assert!(least(&[[5.0, 5.0, 0.0]], &traced.untangle(workspace, Some(0.6)).unwrap(), 0) > 0.585);
}

#[test]
fn a_bus_keeps_the_gap_round_a_pin() {
    let workspace = &mut Workspace::new();
    for cells in [10, 60] {
        let (mesh, pin) = (plate(cells, Motion::NONE), cells / 2 * (cells + 2));
        let starts = Vec::from_iter((0..8).map(|wire| [3.0 - 0.3 * f64::from(wire), 1.0]));
        let wires = Vec::from_iter(
            starts.iter().map(|&[x, y]| [[x, y, 0.0], [5.0, 9.0 - x, 0.0], [10.0 - x, y, 0.0]]),
        );
        let routes = Vec::from_iter(wires.iter().map(|wire| Route::Points(wire)));
        let traced = mesh.trace(workspace, &[], &routes, TraceOptions::new().pins(&[pin])).unwrap();
        let drawn = traced.untangle(workspace, Some(0.2)).unwrap();
        assert_eq!(drawn.crossings(), 0);
        assert!(
            least(&[[5.0, 5.0, 0.0]], &drawn, 0) > 0.195
                && drawn.clearance().unwrap().distance > 0.195
        );
        for (wire, &start) in starts.iter().enumerate() {
            assert!(
                wire == 0 || between_lines(&drawn, [wire - 1, wire]) > 0.195,
                "{cells}, {wire}"
            );
            let ratio =
                drawn.get(wire).unwrap().length / round_disc(start, 0.2 * (wire + 1) as f64);
            assert!((ratio - 1.0).abs() < 0.02, "{cells}, {wire}: {ratio}");
        }
    }
}

#[test]
fn copies_keep_the_gap_on_a_torus_that_is_refined() {
    let (workspace, mut shape) =
        (&mut Workspace::new(), Shape::torus([16, 10]).in_triangles(&mut Random(1)));
    for _ in 0..3 {
        let (mesh, curves) =
            (shape.mesh(), [Route::Waypoints(&[0, 3 * 16 + 4, 5 * 16 + 8, 8 * 16 + 12]); 3]);
        let traced = mesh.trace(workspace, &curves, &[], TraceOptions::new()).unwrap();
        let drawn = traced.untangle(workspace, Some(0.3)).unwrap();
        assert_eq!(Faces::new(&mesh).recount(&drawn), [0; 9]);
        let kept = [[0, 1], [0, 2], [1, 2]].map(|pair| between_lines(&drawn, pair));
        assert!(kept.iter().all(|&kept| kept > 0.29), "{kept:?}");
        let taut = traced.untangle(workspace, Some(0.0)).unwrap().get(0).unwrap().length;
        assert!(drawn.iter().all(|line| line.length < 1.03 * taut));
        shape = shape.quartered();
    }
}

#[test]
fn where_there_is_no_room_the_result_says_so() {
    let (workspace, mesh) = (&mut Workspace::new(), plate(40, Motion::NONE));
    // Two pins that are 0.5 apart, and a wire between them.
    let (pins, wire) =
        ([19 * 41 + 20, 21 * 41 + 20], [[1.0, 3.0, 0.0], [5.0, 5.1, 0.0], [9.0, 3.0, 0.0]]);
    let traced = mesh
        .trace(workspace, &[], &[Route::Points(&wire)], TraceOptions::new().pins(&pins))
        .unwrap();
    let drawn = traced.untangle(workspace, Some(1.0)).unwrap();
    let kept = least(&pins.map(|pin| mesh.points()[pin as usize]), &drawn, 0);
    assert!(
        (0.2..=0.25).contains(&kept) && (drawn.clearance().unwrap().distance - kept).abs() < 1e-9,
        "{kept}"
    );
}

proptest! {
    #![proptest_config(config(12))]

    /// Loops round holes, some of them copies, for which there is always room.
    #[test]
    fn a_flat_mesh_keeps_the_gap_as_the_plane_does(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let (plate, mut lines) = (Plate::random(random), Vec::new());
        let plane = plate.plane();
        for _ in 0..200 {
            let line = Vec::from_iter((0..4).map(|_| [(); 2].map(|()| 0.31 + 0.1 * random.below(74) as f64)));
            let Ok(traced) = plane.trace(workspace, &[&line], &[], Ends::Fixed) else { continue };
            let taut = traced.untangle(workspace, Some(0.0)).unwrap();
            if taut.crossings() == 0 && taut.get(0).unwrap().length > 0.0 {
                lines = vec![line; 1 + random.below(3)];
            }
        }
        let (gap, flat) = (0.15, Vec::from_iter(lines.iter().map(Vec::as_slice)));
        let expected = plane.trace(workspace, &flat, &[], Ends::Fixed).unwrap().untangle(workspace, Some(gap)).unwrap();

        let mesh = plate.shape(random.pick(&[1, 3, 8])).in_triangles(random).mesh();
        let lines = Vec::from_iter(lines.iter().map(|line| Vec::from_iter(line.iter().map(|&[x, y]| [x, y, 0.0]))));
        let routes = Vec::from_iter(lines.iter().map(|line| Route::Points(line)));
        let traced = mesh.trace(workspace, &routes, &[], TraceOptions::new()).unwrap();
        let drawn = traced.untangle(workspace, Some(gap)).unwrap();
        let corners = plate.holes.iter().flat_map(|&[x, y]| [[x, y], [x + 1, y], [x, y + 1], [x + 1, y + 1]]);
        let corners = Vec::from_iter(corners.map(|[x, y]| [x.into(), y.into(), 0.0]));
        for line in 0..lines.len() {
            let others = (0..line).map(|other| between_lines(&drawn, [other, line]));
            let kept = others.fold(least(&corners, &drawn, line), f64::min);
            prop_assert!(kept > 0.95 * gap, "{kept}");
        }
        let [ours, theirs] = [drawn.iter().map(|it| it.length).sum::<f64>(), expected.iter().map(|it| it.length).sum()];
        prop_assert!((ours - theirs).abs() <= 0.05 * theirs, "{ours} for {theirs}");
        let again = Vec::from_iter(drawn.iter().map(|line| Route::InFaces(line.points, line.faces)));
        prop_assert_eq!(classes(&mesh.trace(workspace, &again, &[], TraceOptions::new()).unwrap()), classes(&traced));
    }
}
