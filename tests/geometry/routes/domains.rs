//! Boundaries, holes, walls and merged obstacles.

use multicurve::{Direction, Ends, ErrorKind, Workspace};
use proptest::prelude::*;

use super::{Point, Room, agree, anywhere, count, lend, rectangle};
use crate::common::{Random, config};
use crate::plane::slow;
use crate::shapes::share;

/// The holes of each part of free space, in order.
fn holes(room: &Room) -> Vec<u32> {
    let plane = room.plane().unwrap();
    assert!(plane.surface().components().iter().all(|part| part.genus == 0));
    let mut holes: Vec<_> = plane.surface().components().iter().map(|part| part.holes).collect();
    holes.sort_unstable();
    holes
}

/// The same for a grid, by Euler's formula: free cells are joined across sides, and round free corners.
fn holes_of_grid(blocked: &[bool], size: usize) -> Vec<u32> {
    let is_free = |x: usize, y: usize| x < size && y < size && !blocked[y * size + x];
    let (mut seen, mut holes) = (blocked.to_vec(), Vec::new());
    while let Some(first) = seen.iter().position(|seen| !seen) {
        let (mut stack, mut characteristic) = (vec![(first % size, first / size)], 0);
        while let Some((x, y)) = stack.pop() {
            if is_free(x, y) && !std::mem::replace(&mut seen[y * size + x], true) {
                let [right, up, both] =
                    [is_free(x + 1, y), is_free(x, y + 1), is_free(x + 1, y + 1)];
                characteristic +=
                    1 - i32::from(right) - i32::from(up) + i32::from(right && up && both);
                stack.extend([
                    (x + 1, y),
                    (x, y + 1),
                    (x.wrapping_sub(1), y),
                    (x, y.wrapping_sub(1)),
                ]);
            }
        }
        holes.push((2 - characteristic) as u32);
    }
    holes.sort_unstable();
    holes
}

/// A turn, a change of scale and a move, and the factor by which lengths grow.
fn similarity(random: &mut Random) -> (impl Fn(Point) -> Point + use<>, f64) {
    let ((sine, cosine), scale) =
        ((6.0 * share(random)).sin_cos(), random.pick(&[1.0, 0.1, 1e-200, 1e200]));
    let offset = random.pick(&[0.0, 30.0, 5e6]);
    (
        move |[x, y]: Point| {
            [cosine * x - sine * y, sine * x + cosine * y].map(|at| (at + offset) * scale)
        },
        scale,
    )
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn a_grid_has_the_parts_and_holes_of_its_cells_however_it_is_turned(seed: u64) {
        let random = &mut Random(seed);
        let (size, percent) = (1 + random.below(7), random.below(60));
        let (mut room, blocked) = Room::grid(random, size, percent);
        prop_assert_eq!(holes(&room), holes_of_grid(&blocked, size));
        // Cells that repeat, run backwards or have a corner in the middle of a side change nothing.
        for mut cell in room.polygons.clone() {
            let corner = cell[0];
            cell.insert(1, [corner[0] + share(random), corner[1]]);
            cell.reverse();
            room.polygons.extend((random.below(3) == 0).then_some(cell));
        }
        let (by, scale) = similarity(random);
        let moved = room.moved(&by);
        prop_assert_eq!(holes(&moved), holes_of_grid(&blocked, size));

        let free: Vec<_> = (0..size * size).filter(|&cell| !blocked[cell]).collect();
        let ends = [(); 2].map(|()| random.pick(&free)).map(|at| [(at % size) as f64 + 0.5, (at / size) as f64 + 0.5]);
        let found: Vec<_> = moved.lengths(ends.map(by), count(4)).iter().map(|length| length / scale).collect();
        prop_assert!(agree(&found, &room.lengths(ends, count(4)), 1e-6), "{found:?}");
    }

    #[test]
    fn tangled_obstacles_are_their_union(seed: u64) {
        let random = &mut Random(seed);
        // On a small grid three sides often meet in a point that cannot be written, or overlap.
        let mut line = |corners: usize| -> Vec<Point> {
            loop {
                let line: Vec<_> = (0..corners).map(|_| [0, 1].map(|_| random.below(7) as f64)).collect();
                if slow::segments(&line, true).iter().all(|[from, to]| from != to) {
                    return line;
                }
            }
        };
        let (polygons, walls) = (vec![line(3), line(3), line(4)], vec![line(2), line(3), line(2)]);
        let boundary = vec![rectangle([-1.0, 0.0], [7.0, 6.0])];
        let room = Room { points: line(3), polygons, walls, boundary, merge: true, ..Room::default() };
        let (by, scale) = similarity(random);
        let moved = room.moved(&by);
        prop_assert_eq!(holes(&moved), holes(&room));
        for _ in 0..6 {
            let ends = [anywhere(random, 6.0), anywhere(random, 6.0)];
            let is_blocked = |&end: &Point| room.polygons.iter().any(|ring| slow::is_inside(ring, end));
            let Ok(routes) = room.routes(ends, count(3)) else {
                prop_assert!(ends.iter().any(is_blocked));
                continue;
            };
            prop_assert!(!ends.iter().any(is_blocked));
            for step in routes.arcs().flat_map(|route| slow::segments(route.points, false)) {
                prop_assert!(room.segments().into_iter().all(|side| !slow::cross(side, step)));
            }
            let found: Vec<_> = moved.lengths(ends.map(&by), count(1)).iter().map(|it| it / scale).collect();
            prop_assert!(agree(&found, &room.lengths(ends, count(1)), 1e-6));
        }
    }
}

#[test]
fn nothing_passes_between_obstacles_that_touch() {
    let (ends, boundary) = ([[0.5, 1.5], [1.5, 0.5]], vec![rectangle([0.0; 2], [2.0; 2])]);
    let polygons = vec![rectangle([0.0; 2], [1.0; 2]), rectangle([1.0; 2], [1.0; 2])];
    let room = Room { polygons, boundary, merge: true, ..Room::default() };
    assert_eq!((holes(&room), room.lengths(ends, count(1))), (vec![1, 1], vec![]));
    let error =
        room.plane().unwrap().straighten_paths(&mut Workspace::new(), &[&ends]).unwrap_err();
    assert!(error.message().contains("runs through polygon"), "{error}");
    // The point where they touch belongs to both parts.
    assert!(ends.iter().all(|&end| room.lengths([[1.0; 2], end], count(2)).len() == 1));

    // Without the boundary the way leads round one of them.
    let open = Room { boundary: vec![], ..room };
    assert!(agree(&open.lengths(ends, count(2)), &[2.0 + 2_f64.sqrt(); 2], 1e-12));
}

#[test]
fn a_hole_is_a_part_of_its_own_and_may_hold_obstacles() {
    let square = |from: f64| rectangle([from; 2], [10.0 - 2.0 * from; 2]);
    let (polygons, holes_in) = (vec![square(1.0), square(4.0)], vec![(0, square(2.0))]);
    for merge in [false, true] {
        let room =
            Room { polygons: polygons.clone(), holes: holes_in.clone(), merge, ..Room::default() };
        assert_eq!(holes(&room), [2, 2]);
        assert_eq!(room.lengths([[0.0; 2], [3.0; 2]], count(1)), [0.0; 0]);
        assert_eq!(room.lengths([[4.0, 3.0], [6.0, 3.0]], count(1)), [2.0]);
        let rings = Room {
            boundary: vec![square(0.0), square(1.0), square(2.0)],
            merge,
            ..Room::default()
        };
        assert_eq!(holes(&rings), [1, 2]);
    }
}

#[test]
fn curves_stay_on_their_side_of_a_wall() {
    let (workspace, wall) = (&mut Workspace::new(), vec![[0.0, 0.0], [4.0, 3.0], [8.0, 0.0]]);
    let room = Room { walls: vec![wall], ..Room::default() };
    let (plane, ends) = (room.plane().unwrap(), [[4.0, 4.0], [4.0, 2.0]]);
    let error = plane.straighten_paths(workspace, &[&ends]).unwrap_err();
    assert!(error.message().contains("runs through wall 0"), "{error}");

    // Taut routes run along both faces of the wall, and are read back as the classes that they are.
    let routes = room.routes(ends, count(6)).unwrap();
    for (route, key) in routes.arcs().zip(routes.keys()) {
        assert_eq!(
            plane.canonical_path_key(workspace, route.points, Direction::Directed).unwrap(),
            key
        );
        let again = plane.straighten_paths(workspace, &[route.points]).unwrap();
        assert_eq!(again.get(0).unwrap().length, route.length);
    }
    // Two wires that end at one point of the wall, from its two sides, do not cross.
    let wires = vec![vec![[2.0, 1.5], [0.0, 5.0]], vec![[2.0, 1.5], [4.0, -5.0]]];
    let round = vec![vec![[-1.0, -1.0], [9.0, -1.0], [4.0, 4.0], [0.0, 1.0]]];
    let traced = plane.trace(workspace, &lend(&round), &lend(&wires), Ends::Fixed).unwrap();
    let matrix = traced.surface().intersection_matrix(workspace, traced.curves()).unwrap();
    assert_eq!(matrix, [0, 1, 1, 1, 0, 0, 1, 0, 0]);
    assert_eq!(slow::recount(&traced.untangle(workspace, Some(0.1)).unwrap()), matrix);
    assert_eq!(traced.untangle(workspace, Some(0.0)).unwrap().get(0).unwrap().length, 18.0);
}

#[test]
fn a_path_may_start_on_a_slanting_side() {
    let (workspace, random) = (&mut Workspace::new(), &mut Random(1));
    let room = Room { polygons: vec![vec![[0.0, 0.0], [7.0, 3.0], [0.0, 9.0]]], ..Room::default() };
    let plane = room.plane().unwrap();
    for _ in 0..50 {
        let [a, b] =
            [(); 2].map(|()| share(random) / 3.0 * 2.9).map(|along| [7.0 * along, 3.0 * along]);
        let taut = plane.straighten_paths(workspace, &[&[a, [9.0, -9.0], b]]).unwrap();
        let expected = [super::distance(a, b)];
        assert!(agree(&[taut.get(0).unwrap().length], &expected, 1e-12));
        assert!(agree(&room.lengths([a, b], count(1)), &expected, 1e-12));
    }
}

#[test]
fn refusals_name_what_is_at_fault() {
    let (polygons, boundary) =
        (vec![rectangle([2.0; 2], [4.0; 2])], vec![rectangle([0.0; 2], [9.0; 2])]);
    let base = Room { polygons, boundary, ..Room::default() };
    let refused = |change: fn(&mut Room), words: &str| {
        let mut room = base.clone();
        change(&mut room);
        let error = room.routes([[1.0; 2], [8.0; 2]], count(1)).unwrap_err();
        assert!(error.message().contains(words), "{error}");
        if error.message().contains("overlap") {
            assert!(error.message().ends_with("set merge to allow that"));
            assert!(Room { merge: true, ..room }.plane().is_ok());
        }
        error
    };
    refused(|it| it.points.push([10.0; 2]), "point 0 at [10.0, 10.0] is outside the boundary");
    refused(|it| it.polygons.push(rectangle([1.5; 2], [5.0; 2])), "polygon 0 is inside polygon 1");
    refused(|it| it.polygons.push(rectangle([8.5; 2], [1.0; 2])), "the boundary");
    refused(|it| it.walls.push(vec![[3.0; 2], [4.0; 2]]), "wall 0 is inside polygon 0");
    refused(|it| it.walls.push(vec![[7.0, 1.0], [8.0, 1.0], [7.0, 1.0]]), "wall 0 touches itself");
    refused(|it| it.walls.push(vec![[7.0; 2], [7.0; 2]]), "wall 0 has fewer than two corners");
    refused(|it| it.boundary[0][1][0] = f64::NAN, "the boundary, point 1 is at [NaN, 0.0]");
    refused(
        |it| it.holes.push((0, rectangle([7.0, 1.0], [1.0; 2]))),
        "hole 0 (in polygon 0) is outside",
    );
    let error = refused(|it| it.holes.push((1, vec![])), "hole 0 is in polygon 1, but there are 1");
    assert_eq!(error.kind(), ErrorKind::OutOfRange);
    let error = refused(
        |it| it.boundary[0] = rectangle([0.0; 2], [7.0; 2]),
        "the goal is at [8.0, 8.0], outside",
    );
    assert_eq!((error.kind(), error.place().point), (ErrorKind::ThroughPin, Some(1)));
    let error =
        refused(|it| it.polygons[0][0] = [0.5; 2], "the start is at [1.0, 1.0], inside polygon 0");
    assert_eq!((error.place().point, error.place().face), (Some(0), Some(0)));
    refused(|it| it.points.push([1.0; 2]), "the start is on obstacle point 0");
    refused(|it| (it.polygons, it.merge) = (it.boundary.clone(), true), "no free space");
}
