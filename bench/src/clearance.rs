//! Time to keep a clearance, against the number of wires and of obstacles.

use multicurve::{Ends, Plane, Spacing, Workspace};

use crate::families::is_chosen;
use crate::plane::{lend, polygons, scattered};
use crate::timing::{median, once, show, table};

const SIZES: [usize; 2] = [2_500, 25_000];
/// The wires are given a distance of 1 apart, so this has room.
const GAP: f64 = 0.8;

type Point = [f64; 2];

#[derive(Default)]
struct Board {
    polygons: Vec<Vec<Point>>,
    wires: Vec<Vec<Point>>,
}

fn square([x, y]: Point, side: f64) -> Vec<Point> {
    vec![[x, y], [x + side, y], [x + side, y + side], [x, y + side]]
}

impl Board {
    /// Adds a block, and some wires that turn round its corner at a point.
    fn add_bus(&mut self, [x, y]: Point, wires: usize) {
        let side = wires as f64;
        self.polygons.push(square([x - side, y - side], side));
        let wire = |by: f64| vec![[x - side, y + by], [x + by, y + by], [x + by, y - side]];
        self.wires.extend((1..=wires).map(|lane| wire(lane as f64)));
    }

    /// No side is level, as no row of a real board need be.
    fn turned(mut self) -> Self {
        for point in self.polygons.iter_mut().chain(&mut self.wires).flatten() {
            *point = [0.96 * point[0] - 0.28 * point[1], 0.28 * point[0] + 0.96 * point[1]];
        }
        self
    }
}

fn one_bus(wires: usize) -> Board {
    let mut board = Board::default();
    board.add_bus([0.0; 2], wires);
    board.turned()
}

fn many_buses(wires: usize) -> Board {
    let (mut board, row) = (Board::default(), (wires / 8).isqrt());
    for bus in 0..wires / 8 {
        board.add_bus([(bus % row) as f64 * 17.0, (bus / row) as f64 * 17.0], 8);
    }
    board.turned()
}

/// Eight wires that pass above and below the squares of a row in turn.
fn slalom(squares: usize) -> Board {
    let wire = |lane: f64| {
        let beside = |at: usize| {
            let (x, is_above) = (at as f64 * 12.0, at.is_multiple_of(2));
            let by = if is_above { lane } else { 9.0 - lane };
            let y = if is_above { 3.0 + by } else { -by };
            [[x - by, y], [x + 3.0 + by, y]]
        };
        (0..squares).flat_map(beside).collect()
    };
    let polygons = (0..squares).map(|at| square([at as f64 * 12.0, 0.0], 3.0)).collect();
    Board { polygons, wires: (1..=8).map(|lane| wire(f64::from(lane))).collect() }.turned()
}

/// The seconds to prepare, trace and draw a board, and its least clearance.
fn cost(board: &Board) -> (f64, f64) {
    let (polygons, wires) = (lend(&board.polygons), lend(&board.wires));
    once(|| {
        let workspace = &mut Workspace::new();
        let plane = Plane::new(workspace, &[], &polygons).unwrap();
        let traced = plane.trace(workspace, &[], &wires, Ends::Fixed).unwrap();
        let drawn = traced.untangle_with(workspace, Spacing::new().gap(GAP).strict(true)).unwrap();
        drawn.clearance().unwrap().distance
    })
}

/// What an editor does on each frame of a drag: the seconds, and the crossings. The wires run along the
/// lines of a grid of polygons, and now and then `stray` by up to so many rows.
fn frame(random: &mut fastrand::Rng, stray: i32) -> (f64, f64) {
    let polygons = polygons([20, 10], random);
    let wire = |number: i32| {
        let (aside, mut row) = (f64::from(number) * 0.002 - 0.02, number / 2);
        let mut wire = vec![[-1.0, f64::from(number) / 2.0], [-0.5, f64::from(row) + aside]];
        for x in [4.0, 8.0, 12.0, 16.0, 20.0] {
            wire.push([x + aside, f64::from(row) + aside]);
            row = (row + random.i32(-stray..=stray)).clamp(0, 10);
            wire.push([x + aside, f64::from(row) + aside]);
        }
        wire.push([21.0, f64::from(number) / 2.0]);
        wire
    };
    let (wires, workspace) = (Vec::from_iter((0..20).map(wire)), &mut Workspace::new());
    once(|| {
        let plane = Plane::new(workspace, &[], &lend(&polygons)).unwrap();
        let traced = plane.trace(workspace, &[], &lend(&wires), Ends::Fixed).unwrap();
        traced.untangle(workspace, Some(0.02)).unwrap().crossings() as f64
    })
}

pub fn run() {
    type Family = (&'static str, fn(usize) -> Board, usize);
    let families: [Family; 3] = [
        ("One bus of n / 100 wires round a corner", one_bus, 100),
        ("n wires in buses of eight, each round its own block", many_buses, 1),
        ("Eight wires that weave through n / 10 squares", slalom, 10),
    ];
    table(&["Family", "n = 2,500", "25,000", "Growth", "Least clearance over the gap"]);
    for (name, make, share) in families.into_iter().filter(|family| is_chosen(family.0)) {
        let boards = SIZES.map(|size| make(size / share));
        // The larger board takes so long that once is enough. The other runs before and after it.
        let rounds = [0, 0, 1, 0].map(|size| (size, cost(&boards[size])));
        let [a, b] = [0, 1].map(|size| {
            let own = rounds.iter().filter(|round| round.0 == size);
            median(&mut Vec::from_iter(own.map(|round| round.1.0)))
        });
        let least = rounds.iter().map(|round| round.1.1).fold(f64::MAX, f64::min) / GAP;
        let times = [a, b].map(show).join(" | ");
        println!("| {name} | {times} | {:.1} | {least:.4} |", b / a);
    }

    let [a, b] = SIZES.map(|size| {
        let (scene, workspace) = (scattered(size, size), &mut Workspace::new());
        once(|| {
            let plane = Plane::new(workspace, &scene.points, &[]).unwrap();
            let traced = plane.trace(workspace, &lend(&scene.curves), &[], Ends::Fixed).unwrap();
            traced.untangle(workspace, None).unwrap().clearance().unwrap().distance
                / plane.default_gap()
        })
    });
    let (name, times) = (
        "A walk of n points among n, without room for the default gap",
        [a.0, b.0].map(show).join(" | "),
    );
    println!("| {name} | {times} | {:.1} | {:.4} |", b.0 / a.0, a.1.min(b.1));

    println!();
    table(&[
        "20 wires among 200 polygons",
        "Crossings",
        "Prepare, trace and draw",
        "The slowest of 21",
    ]);
    for (name, stray) in [("Side by side", 0), ("Tangled", 3)] {
        let frames = (0..21).map(|seed| frame(&mut fastrand::Rng::with_seed(seed), stray));
        let (mut times, mut crossings): (Vec<_>, Vec<_>) = frames.unzip();
        let (typical, slowest) = (median(&mut times), times[times.len() - 1]);
        println!("| {name} | {} | {} | {} |", median(&mut crossings), show(typical), show(slowest));
    }
}
