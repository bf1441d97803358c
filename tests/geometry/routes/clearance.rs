//! Routes that keep a clearance, against routes that touch obstacles which have been grown by it.

use std::f64::consts::{PI, TAU};

use multicurve::{Direction, Workspace};
use proptest::prelude::*;

use super::{Point, Room, agree, anywhere, count, distance, lengths, rectangle};
use crate::common::{Random, config};
use crate::plane::slow;
use crate::shapes::share;

/// The sides of the polygon that stands for a disc.
const SIDES: u32 = 24;

fn to_segment(point: Point, [a, b]: [Point; 2]) -> f64 {
    let along = ((point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1]))
        / distance(a, b).powi(2);
    let along = if a == b { 0.0 } else { along.clamp(0.0, 1.0) };
    distance(point, [0, 1].map(|axis| a[axis] + along * (b[axis] - a[axis])))
}

fn apart(a: [Point; 2], b: [Point; 2]) -> f64 {
    let ends = a.map(|end| to_segment(end, b)).into_iter().chain(b.map(|end| to_segment(end, a)));
    if slow::cross(a, b) { 0.0 } else { ends.fold(f64::INFINITY, f64::min) }
}

/// The room with a rectangle along each segment and a polygon at each of its ends, out to a radius.
fn grown(room: &Room, radius: f64) -> Room {
    let mut grown = Room { merge: true, ..room.clone() };
    for [a, b] in room.segments() {
        let at = |centre: Point, angle: f64| {
            [centre[0] + radius * angle.cos(), centre[1] + radius * angle.sin()]
        };
        let disc = |centre| {
            (0..SIDES).map(|side| at(centre, TAU * f64::from(side) / f64::from(SIDES))).collect()
        };
        let left = (b[1] - a[1]).atan2(b[0] - a[0]) + PI / 2.0;
        grown.polygons.extend([disc(a), disc(b)]);
        grown.polygons.extend(
            (a != b).then(|| vec![at(a, left), at(b, left), at(b, left + PI), at(a, left + PI)]),
        );
    }
    grown
}

/// The lengths of routes, which keep their clearance by a plain test and have the keys of their points.
fn checked(room: &Room, ends: [Point; 2], wanted: usize, clearance: f64) -> Vec<f64> {
    let (plane, routes) =
        (room.plane().unwrap(), room.routes(ends, count(wanted).clearance(clearance)).unwrap());
    let sides = room.segments();
    for (route, key) in routes.arcs().zip(routes.keys()) {
        for step in slow::segments(route.points, false) {
            assert!(sides.iter().all(|&side| apart(step, side) >= 0.998 * clearance));
        }
        assert_eq!(
            plane
                .canonical_path_key(&mut Workspace::new(), route.points, Direction::Directed)
                .unwrap(),
            key
        );
    }
    lengths(&routes)
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn lengths_are_between_those_among_smaller_and_larger_obstacles(seed: u64) {
        let random = &mut Random(seed);
        let mut near = |corners: usize| -> Vec<Point> {
            let centre = anywhere(random, 10.0);
            (0..corners).map(|_| centre.map(|at| at + 4.0 * share(random) - 2.0)).collect()
        };
        let (polygons, walls) = (vec![near(3), near(3), near(3)], vec![near(2), near(3)]);
        let boundary = vec![rectangle([-1.0; 2], [12.0; 2]); random.below(2)];
        let room = Room { polygons, walls, boundary, merge: true, ..Room::default() };
        let (clearance, wanted) = (0.05 + 0.6 * share(random), random.pick(&[1, 6]));
        let [smaller, larger] = [0.998, 1.002 / (PI / f64::from(SIDES)).cos()].map(|by| grown(&room, clearance * by));
        let ends = loop {
            let ends = [anywhere(random, 10.0), anywhere(random, 10.0)];
            if ends.iter().all(|&end| larger.polygons.iter().all(|ring| !slow::is_inside(ring, end))) {
                break ends;
            }
        };
        let found = checked(&room, ends, wanted, clearance);
        for (low, high) in [(&smaller.lengths(ends, count(wanted)), &found), (&found, &larger.lengths(ends, count(wanted)))] {
            prop_assert!(low.len() >= high.len() && low.iter().zip(high).all(|(a, b)| *a <= b + 1e-9), "{low:?} {high:?}");
        }
    }

    /// On a grid, tangents graze other discs, and a clearance of a half fits a corridor exactly.
    #[test]
    fn ties_on_a_grid_are_the_limit_of_a_smaller_clearance(seed: u64) {
        let random = &mut Random(seed);
        let (room, blocked) = Room::grid(random, 6, 20);
        let free: Vec<_> = (0..36).filter(|&cell| !blocked[cell]).collect();
        let ends = [(); 2].map(|()| random.pick(&free)).map(|at| [(at % 6) as f64 + 0.5, (at / 6) as f64 + 0.5]);
        let expected = checked(&room, ends, 5, 0.5 - 1e-6);
        let found = checked(&room, ends, 5, 0.5);
prop_assert!(agree(&found, &expected, 1e-3), "{found:?} {expected:?}");
        let (sine, cosine) = share(random).sin_cos();
        let by = |[x, y]: Point| [cosine * x - sine * y + 1000.0, sine * x + cosine * y];
        prop_assert!(agree(&checked(&room.moved(by), ends.map(by), 5, 0.5), &expected, 1e-3));
        prop_assert!(agree(&checked(&room, ends, 5, 1e-7), &room.lengths(ends, count(5)), 1e-5));
    }

    #[test]
    fn among_points_a_small_clearance_lists_the_same_classes(seed: u64) {
        let random = &mut Random(seed);
        let mut points: Vec<_> = random.permutation(20).iter().map(|at| [at % 5, at / 5].map(f64::from)).collect();
        points.truncate(2 + random.below(7));
        let ends = [points.pop().unwrap(), points.pop().unwrap()];
        let room = Room { points, ..Room::default() };
        prop_assert!(agree(&checked(&room, ends, 8, 1e-4), &room.lengths(ends, count(8)), 1e-2));
    }
}

#[test]
fn a_sharp_notch_in_a_wall_has_no_disc() {
    let room = Room { walls: vec![vec![[0.0, 1.0], [9.0, 0.0], [0.0, -1.0]]], ..Room::default() };
    let found = checked(&room, [[1.0, 0.0], [12.0, 0.0]], 2, 0.3);
    assert!(found.len() == 2 && found[0] > 13.0);
}

#[test]
fn a_door_is_passed_exactly_if_it_is_wide_enough() {
    let walls = vec![vec![[5.0, 0.0], [5.0, 4.0]], vec![[5.0, 5.0], [5.0, 9.0]]];
    let room = Room {
        walls,
        boundary: vec![rectangle([0.0; 2], [9.0; 2])],
        merge: true,
        ..Room::default()
    };
    let ends = [[2.0, 2.0], [8.0, 8.0]];
    assert_eq!([0.5, 0.500_001].map(|clearance| checked(&room, ends, 3, clearance).len()), [1, 0]);
    assert_eq!(checked(&room, [[0.1, 2.0], [2.0, 2.0]], 1, 0.2), [0.0; 0]);

    // Two tangents of length √3, and a sixth of the circle.
    let peg = Room { points: vec![[0.0; 2]], ..Room::default() };
    let expected = [12_f64.sqrt() + PI / 3.0; 2];
    assert!(agree(&checked(&peg, [[-2.0, 0.0], [2.0, 0.0]], 5, 1.0), &expected, 1e-3));
}
