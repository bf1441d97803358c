//! The gap between wires that must cross, and tangles that are awkward for floating point.

use std::collections::BTreeSet;

use multicurve::{Ends, Polylines, Spacing, Workspace};

use super::{
    Point, Scene,
    clearance::apart,
    lend,
    random::tangle,
    slow::{self, Segment},
};
use crate::common::Random;

/// The least distance between two lines, or two parts of one, other than on a stretch that leads up to
/// a point where they meet, and is nearer than `gap` all the way there. It is `gap` at most.
fn least_away_from_crossings(drawn: &Polylines<2>, gap: f64) -> f64 {
    // Each segment, with the numbers of those that follow on at its two ends.
    let mut all: Vec<(Segment, [Option<usize>; 2])> = Vec::new();
    for line in drawn.iter() {
        let (own, first) = (slow::segments(line.points, line.closed), all.len());
        let count = own.len();
        let number = |at: usize| (line.closed || at / count == 1).then(|| first + at % count);
        all.extend((count..).zip(own).map(|(at, it)| (it, [at - 1, at + 1].map(number))));
    }
    let beside = |[a, b]: Segment, [c, d]: Segment| {
        (0..2).any(|axis| a[axis].min(b[axis]) - c[axis].max(d[axis]) > gap)
    };
    let between = |(a, b): (usize, usize)| apart(all[a].0, all[b].0);
    let pairs = (0..all.len()).flat_map(|a| (0..all.len()).map(move |b| (a, b)));
    let pairs = pairs.filter(|&(a, b)| !beside(all[a].0, all[b].0) && !beside(all[b].0, all[a].0));
    let mut near: BTreeSet<_> = pairs.filter(|&pair| between(pair) < gap).collect();
    let meet = |&(a, b): &(usize, usize)| {
        slow::cross(all[a].0, all[b].0) || all[a].0.iter().any(|end| all[b].0.contains(end))
    };
    let mut excused: Vec<_> = near.extract_if(.., meet).collect();
    while let Some((a, b)) = excused.pop() {
        excused.extend(near.take(&(b, a)));
        for (end, next) in all[a].0.into_iter().zip(all[a].1) {
            let next = next.filter(|_| apart([end; 2], all[b].0) < gap);
            excused.extend(next.and_then(|next| near.take(&(next, b))));
        }
    }
    near.into_iter().map(between).fold(gap, f64::min)
}

/// Wires between pegs that are at least 5 apart, each through some random points.
fn wires(random: &mut Random) -> Scene {
    let (count, bends) = (2 + random.below(7), 1 + random.below(3));
    let mut spot = |size: usize| [(); 2].map(|()| random.below(size * 1000) as f64 / 1000.0);
    let cells = (0..36).map(|at| [at * 7 % 36 % 6, at * 7 % 36 / 6].map(|x| f64::from(x) * 10.0));
    let mut points: Vec<Point> =
        cells.map(|[x, y]| (spot(5), x, y)).map(|(by, x, y)| [x + by[0], y + by[1]]).collect();
    let ends = points.split_off(36 - 2 * count);
    let mut through = |count: usize| Vec::from_iter((0..count).map(|_| spot(55)));
    let arcs = ends.chunks(2).map(|ends| [&ends[..1], &through(bends), &ends[1..]].concat());
    Scene { points, arcs: arcs.collect(), curves: vec![through(3)], ..Scene::default() }
}

#[derive(Debug, PartialEq)]
enum Outcome {
    /// It fell back to the plain drawing.
    Plain,
    NoRoom,
    /// Away from crossings, two wires are only this share of the gap apart.
    Near(f64),
    Kept,
}

/// Draws a scene, and checks its crossings and all that it says of its distances.
fn outcome(scene: &Scene, gap: f64) -> Outcome {
    let (workspace, plane) = (&mut Workspace::new(), scene.plane().unwrap());
    let traced = plane.trace(workspace, &lend(&scene.curves), &lend(&scene.arcs), Ends::Fixed);
    let traced = traced.unwrap();
    let drawn = traced.untangle(workspace, Some(gap)).unwrap();
    let matrix = traced.surface().intersection_matrix(workspace, traced.curves()).unwrap();
    assert_eq!(slow::recount(&drawn), matrix, "gap {gap}: {scene:?}");
    if !drawn.is_geodesic() {
        return Outcome::Plain;
    } else if drawn.overfull_cut().is_some() {
        return Outcome::NoRoom;
    }
    for line in drawn.iter() {
        let segments = slow::segments(line.points, line.closed);
        let is_clear = |&peg: &Point| segments.iter().all(|&it| apart(it, [peg; 2]) >= 0.99 * gap);
        let mut pegs = scene.points.iter().filter(|peg| !line.points.contains(peg));
        assert!(pegs.all(is_clear), "gap {gap}: {scene:?}");
    }
    let least = least_away_from_crossings(&drawn, 0.99 * gap);
    if least == 0.99 * gap {
        return Outcome::Kept;
    }
    assert!(drawn.clearance().unwrap().distance <= least * 1.001, "gap {gap}: {scene:?}");
    assert!(traced.untangle_with(workspace, Spacing::new().gap(gap).strict(true)).is_err());
    Outcome::Near(least / gap)
}

/// A tangle on a grid, where points are in line and ends coincide: as it is, squashed into slivers,
/// far from the origin, tiny or huge. Also returns the least side of a cell.
fn awkward(random: &mut Random, kind: usize) -> (Scene, f64) {
    let [x, y] =
        [[0, 0], [0, -12], [0, 0], [-300, -300], [300, 300]][kind].map(|it| 2_f64.powi(it));
    let shift = if kind == 2 { 2_f64.powi(24) } else { 1.0 };
    (tangle(random).moved(|point| [(point[0] + shift) * x, (point[1] - shift) * y]), y)
}

#[test]
fn wires_that_cross_keep_the_gap_away_from_their_crossings() {
    for seed in [2, 17, 28, 32, 40, 60, 68, 73, 74, 96].into_iter().chain(1000..1010) {
        let scene = wires(&mut Random(seed));
        for gap in [0.006, 0.3] {
            assert_eq!(outcome(&scene, gap), Outcome::Kept, "seed {seed}, gap {gap}");
        }
    }
}

#[test]
fn awkward_tangles_keep_the_gap() {
    // The first have straight arcs with the same ends, or wires that set out from one end together.
    let known = [(11, 0.1), (32, 0.1), (44, 0.1), (51, 0.4), (89, 0.1), (92, 0.4)];
    for (seed, gap) in known.into_iter().chain((1000..1015).map(|seed| (seed, 0.05))) {
        for kind in 0..5 {
            let (scene, cell) = awkward(&mut Random(seed), kind);
            assert_eq!(outcome(&scene, gap * cell), Outcome::Kept, "seed {seed}, kind {kind}");
        }
    }
}

#[test]
fn two_wires_cross_where_they_bend_round_one_corner() {
    let over = vec![[60.0, 360.0], [435.0, 510.0], [520.0, 480.0], [840.0, 360.0]];
    let hook = vec![[60.0, 475.0], [570.0, 590.0], [560.0, 540.0], [425.0, 500.0], [400.0, 300.0]];
    let polygons = vec![vec![[420.0, 400.0], [500.0, 385.0], [515.0, 470.0], [435.0, 490.0]]];
    for height in (530..570).step_by(4).map(f64::from) {
        let mut hook = hook.clone();
        hook[2][1] = height - 20.0;
        let (points, arcs) = (vec![[550.0, height]], vec![over.clone(), hook]);
        let scene = Scene { points, polygons: polygons.clone(), arcs, ..Scene::default() };
        assert_eq!(outcome(&scene, 10.0), Outcome::Kept, "{height}");
    }
}

/// Prints the shares that `docs/internals/plane.md` gives.
#[test]
#[ignore = "takes a minute"]
fn few_tangles_keep_less_than_the_gap() {
    for gap in [0.002, 0.02, 0.1, 0.4] {
        let grids = (0..1000).map(|seed| awkward(&mut Random(seed), seed as usize % 5));
        let pegs = (0..500).map(|seed| (wires(&mut Random(seed)), 3.0));
        let (mut plain, mut no_room, mut near, mut least) = (0, 0, 0, 1.0_f64);
        for (scene, cell) in grids.chain(pegs) {
            match outcome(&scene, gap * cell) {
                Outcome::Plain => plain += 1,
                Outcome::NoRoom => no_room += 1,
                Outcome::Near(share) => (near, least) = (near + 1, least.min(share)),
                Outcome::Kept => {}
            }
        }
        println!("gap {gap}: {no_room} without room, {plain} plain, {near} near, to {least:.2}");
        assert!(plain + near <= if gap < 0.4 { 1 } else { 8 });
    }
}
