//! Routes in the plane, against searches that try everything.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use multicurve::{Direction, ErrorKind, RouteOptions, Workspace, limits::MAX_ROUTES};
use proptest::prelude::*;

use super::{Point, Room, agree, count, distance, lengths, rectangle};
use crate::common::{Random, config, freely_reduced};
use crate::plane::slow;

/// Dijkstra's search of the visibility graph, in which a vertex is a corner and the word of a path to it.
/// `inner` has a point inside each polygon.
fn by_visibility(
    room: &Room,
    inner: &[Point],
    [start, goal]: [Point; 2],
    count: usize,
) -> Vec<f64> {
    let mut corners: Vec<_> = [start, goal].into_iter().chain(room.polygons.concat()).collect();
    corners.sort_by(|a, b| a.partial_cmp(b).unwrap());
    corners.dedup();
    let sees = |step| room.polygons.iter().all(|polygon| !slow::pierces(polygon, step));
    let steps = |&from: &Point| -> Vec<_> {
        let seen = corners.iter().enumerate().filter(|&(_, &to)| to != from && sees([from, to]));
        seen.map(|(at, &to)| (at, distance(from, to), slow::word(inner, &[from, to], false)))
            .collect()
    };
    let steps: Vec<_> = corners.iter().map(steps).collect();
    let first = corners.iter().position(|&corner| corner == start).unwrap();
    let (mut queue, mut seen) = (BinaryHeap::from([Reverse((0, first, vec![]))]), BTreeSet::new());
    let mut found = Vec::new();
    while found.len() < count
        && let Some(Reverse((bits, at, word))) = queue.pop()
    {
        if seen.insert((at, word.clone())) {
            found.extend((corners[at] == goal).then_some(f64::from_bits(bits)));
            queue.extend(steps[at].iter().map(|(to, length, more)| {
                Reverse((
                    (f64::from_bits(bits) + length).to_bits(),
                    *to,
                    freely_reduced(&[&word[..], more].concat()),
                ))
            }));
        }
    }
    found
}

/// The length of every taut path among points that is no longer than `limit`, once for each class.
fn among_points(
    points: &[Point],
    path: &mut Vec<Point>,
    goal: Point,
    limit: f64,
    found: &mut Vec<f64>,
) {
    let (here, length) =
        (path[path.len() - 1], path.windows(2).map(|it| distance(it[0], it[1])).sum::<f64>());
    for (to, is_goal) in points.iter().map(|&point| (point, false)).chain([(goal, true)]) {
        let total = length + distance(here, to) + distance(to, goal);
        let is_hidden =
            points.iter().any(|&at| at != here && at != to && slow::is_on([here, to], at));
        if total > limit || is_hidden || to == here && !is_goal {
            continue;
        }
        // Straight on or straight back, it can pass on either side.
        let is_in_line = path.len() > 1 && slow::turn(path[path.len() - 2], here, to) == 0;
        for _ in 0..=usize::from(is_in_line) {
            path.push(to);
            if is_goal {
                found.push(total)
            } else {
                among_points(points, path, goal, limit, found)
            }
            path.pop();
        }
    }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn routes_among_polygons_are_those_of_the_visibility_graph(seed: u64) {
        let (workspace, random) = (&mut Workspace::new(), &mut Random(seed));
        let (mut room, mut inner) = (Room::default(), Vec::new());
        for cell in random.permutation(6).into_iter().take(1 + random.below(4)) {
            let [x, y] = [cell % 3, cell / 3].map(|at| f64::from(3 * at));
            let shapes = [
                rectangle([x, y], [2.0, 1.0]),
                vec![[x, y], [x + 2.0, y], [x, y + 2.0]],
                vec![[x, y], [x + 1.0, y], [x + 2.0, y], [x + 2.0, y + 2.0], [x + 1.0, y + 1.0], [x, y + 2.0]],
            ];
            room.polygons.push(random.pick(&shapes));
            inner.push([x + 0.37 + 0.01 * y, y + 0.29]);
        }
        // Ends are often on corners, on sides, in line with them, or far away.
        let ends = [(); 2].map(|()| loop {
            let end = [random.below(19) as f64 / 2.0, random.below(13) as f64 / 2.0];
            let end = if random.below(12) == 0 { [end[0] - 64.0, end[1]] } else { end };
            if room.polygons.iter().all(|polygon| !slow::is_inside(polygon, end)) {
                break end;
            }
        });
        let ends = if random.below(10) == 0 { [ends[0]; 2] } else { ends };
        let (wanted, plane) = (random.pick(&[1, 2, 7]), room.plane().unwrap());
        let routes = room.routes(ends, count(wanted)).unwrap();
        if ends.iter().all(|end| end[0] >= 0.0) {
            let expected = by_visibility(&room, &inner, ends, wanted);
            prop_assert!(agree(&lengths(&routes), &expected, 1e-9), "{:?} {expected:?} {ends:?}", lengths(&routes));
        }
        prop_assert!(agree(&lengths(&routes), &room.lengths([ends[1], ends[0]], count(wanted)), 1e-9));
        for (route, key) in routes.arcs().zip(routes.keys()) {
            prop_assert_eq!([route.points[0], route.points[route.points.len() - 1]], ends);
            prop_assert_eq!(plane.canonical_path_key(workspace, route.points, Direction::Directed).unwrap(), key);
        }
    }

    #[test]
    fn routes_among_points_are_all_the_taut_paths(seed: u64) {
        let random = &mut Random(seed);
        let mut points: Vec<_> = random.permutation(20).iter().map(|at| [at % 5, at / 5].map(f64::from)).collect();
        points.truncate(2 + random.below(7));
        let ends = [points.pop().unwrap(), points.pop().unwrap()];
        let (limit, mut expected) = (distance(ends[0], ends[1]) + 2.501, Vec::new());
        among_points(&points, &mut vec![ends[0]], ends[1], limit, &mut expected);
        expected.sort_by(f64::total_cmp);
        let room = Room { points, ..Room::default() };
        let (plane, routes) = (room.plane().unwrap(), room.routes(ends, count(10)).unwrap());
        for (index, key) in routes.keys().enumerate() {
            let path = routes.polylines().representative(index).unwrap();
            prop_assert_eq!(plane.canonical_path_key(&mut Workspace::new(), path, Direction::Directed).unwrap(), key);
        }
        for wanted in [1, 3, 10, 1000] {
            let found = room.lengths(ends, count(wanted).max_length(limit));
            prop_assert!(agree(&found, &expected[..wanted.min(expected.len())], 1e-9), "{found:?} {expected:?}");
        }
    }
}

#[test]
fn a_signature_lists_what_a_route_goes_round() {
    let polygons = vec![rectangle([2.0, 1.0], [1.0; 2]), rectangle([6.0, -2.5], [1.0; 2])];
    let room = Room { polygons, points: vec![[4.5, 9.0]], ..Room::default() };
    let routes = room.routes([[0.0; 2], [9.0, 0.0]], count(4)).unwrap();
    // The fourth passes under the first polygon, and then all the way round it.
    assert!(routes.signatures().eq(["", "P0", "p1", "p0"]), "{routes:?}");
    let back = room.routes([[9.0, 0.0], [0.0; 2]], count(4)).unwrap();
    assert!(back.signatures().eq(["", "p0", "P1", "P0"]), "{back:?}");
    let upright = room.moved(|[x, y]| [-y, x]).routes([[0.0; 2], [0.0, 9.0]], count(4)).unwrap();
    assert!(upright.signatures().eq(routes.signatures()));
}

#[test]
fn ties_do_not_multiply_the_work() {
    // There are 2⁵⁰⁰ classes of the least length.
    let room = Room { points: (1..=500).map(|x| [f64::from(x), 0.0]).collect(), ..Room::default() };
    let (workspace, plane) = (&mut Workspace::new(), room.plane().unwrap());
    workspace.set_memory_limit(Some(30 << 20));
    for wanted in [1, 10] {
        let routes =
            plane.shortest_routes(workspace, [0.0; 2], [501.0, 0.0], count(wanted)).unwrap();
        assert_eq!(lengths(&routes), vec![501.0; wanted]);
    }
}

#[test]
fn options_are_checked() {
    let (room, ends) = (Room { points: vec![[1.0; 2]], ..Room::default() }, [[0.0; 2], [3.0, 0.0]]);
    let kind = |options| room.routes(ends, options).unwrap_err().kind();
    assert_eq!(kind(count(MAX_ROUTES + 1)), ErrorKind::TooLarge);
    for bad in [-1.0, f64::NAN] {
        assert_eq!(kind(RouteOptions::new().clearance(bad)), ErrorKind::InvalidArgument);
        assert_eq!(kind(RouteOptions::new().max_length(bad)), ErrorKind::InvalidArgument);
    }
    assert_eq!(kind(RouteOptions::new().clearance(1e-20)), ErrorKind::InvalidArgument);
    let found = [count(0), count(MAX_ROUTES), count(9).max_length(3.0), count(9).max_length(2.9)];
    assert_eq!(found.map(|options| room.lengths(ends, options).len()), [0, 2, 1, 0]);
}
