//! Time and memory in the plane, against the number of obstacles and of points.

use std::f64::consts::TAU;
use std::io::Write;
use std::process::{Command, Stdio};

use multicurve::{Ends, Plane, Workspace};

use crate::families::is_chosen;
use crate::memory::measure;
use crate::timing::{in_rounds, median, once, show, table};

const SIZES: [usize; 3] = [10_000, 100_000, 1_000_000];

type Point = [f64; 2];

#[derive(Default)]
pub struct Scene {
    pub points: Vec<Point>,
    pub polygons: Vec<Vec<Point>>,
    pub curves: Vec<Vec<Point>>,
}

/// A closed random walk in the unit square, with steps of a given length.
fn wander(random: &mut fastrand::Rng, count: usize, step: f64) -> Vec<Point> {
    let (mut at, mut heading) = ([0.5, 0.5], 0.0_f64);
    let mut next = || {
        heading += 2.0 * random.f64() - 1.0;
        at = [at[0] + step * heading.cos(), at[1] + step * heading.sin()];
        // It is mirrored at the sides.
        at.map(|x: f64| (x.rem_euclid(2.0) - 1.0).abs())
    };
    (0..count).map(|_| next()).collect()
}

pub fn scattered(size: usize, obstacles: usize) -> Scene {
    let random = &mut fastrand::Rng::with_seed(1);
    let points = (0..obstacles).map(|_| [random.f64(), random.f64()]).collect();
    let curves = vec![wander(random, size, 1.0 / (obstacles as f64).sqrt())];
    Scene { points, curves, ..Scene::default() }
}

/// The cells of a square grid, and a closed zigzag along the foot of each row, with a point a cell.
fn rows(cells: usize) -> (Vec<Point>, Vec<Vec<Point>>) {
    let side = cells.isqrt();
    let row = |y: usize| (0..side).map(move |x| [x as f64, y as f64]);
    let zigzag = |y: usize| {
        let out = row(y).map(|[x, y]| [x + 0.25, y - 0.1 - 0.2 * (x % 2.0)]);
        let [right, low, high] = [side as f64, y as f64 - 0.1, y as f64 + 0.6];
        out.chain([[right, low], [right, high], [-1.0, high], [-1.0, low]]).collect()
    };
    ((0..side).flat_map(row).collect(), (0..side).map(zigzag).collect())
}

pub fn squares(size: usize) -> Scene {
    let (cells, curves) = rows(size / 4);
    let square = |[x, y]: Point| vec![[x, y], [x + 0.5, y], [x + 0.5, y + 0.5], [x, y + 0.5]];
    Scene { polygons: cells.into_iter().map(square).collect(), curves, ..Scene::default() }
}

fn grid(size: usize) -> Scene {
    let (points, curves) = rows(size);
    Scene { points, curves, ..Scene::default() }
}

fn line(size: usize) -> Scene {
    let points = (0..size).map(|x| [x as f64, 0.0]).collect();
    let zigzag = (0..size)
        .map(|x| [x as f64, (x % 2) as f64 - 0.5])
        .chain([[size as f64, 9.0], [-1.0, 9.0]]);
    Scene { points, curves: vec![zigzag.collect()], ..Scene::default() }
}

/// One polygon whose corners are at random distances from its centre, and a circle round it.
fn star(size: usize) -> Scene {
    let random = &mut fastrand::Rng::with_seed(1);
    let at = |index: usize, radius: f64| {
        let (sine, cosine) = (TAU * index as f64 / size as f64).sin_cos();
        [radius * cosine, radius * sine]
    };
    let polygons = vec![(0..size).map(|index| at(index, 1.0 + random.f64())).collect()];
    Scene {
        polygons,
        curves: vec![(0..size).map(|index| at(index, 2.5)).collect()],
        ..Scene::default()
    }
}

/// One polygon of 3 to 8 corners in each cell of a grid, whose coordinates single precision holds.
pub fn polygons([side, rows]: [usize; 2], random: &mut fastrand::Rng) -> Vec<Vec<Point>> {
    let polygon = |cell: usize| {
        let (corners, turn) = (random.u32(3..=8), random.f64());
        let corner = |corner: u32| {
            let (angle, radius) =
                (TAU * (f64::from(corner) + turn) / f64::from(corners), 0.25 + 0.2 * random.f64());
            let centre = [cell % side, cell / side].map(|at| at as f64 + 0.5);
            [centre[0] + radius * angle.cos(), centre[1] + radius * angle.sin()]
                .map(|at| f64::from(at as f32))
        };
        (0..corners).map(corner).collect()
    };
    (0..side * rows).map(polygon).collect()
}

pub fn lend(lines: &[Vec<Point>]) -> Vec<&[Point]> {
    lines.iter().map(Vec::as_slice).collect()
}

/// The seconds to prepare, to trace and count, and to draw; and the most bytes held, less those of
/// the drawing.
fn cost(scene: &Scene) -> [f64; 4] {
    let (polygons, curves, mut times) = (lend(&scene.polygons), lend(&scene.curves), [0.0; 3]);
    let (output, peak) = measure(|| {
        let workspace = &mut Workspace::new();
        let (prepare, plane) = once(|| Plane::new(workspace, &scene.points, &polygons).unwrap());
        let (count, (traced, crossings)) = once(|| {
            let traced = plane.trace(workspace, &curves, &[], Ends::Fixed).unwrap();
            let crossings = traced.surface().intersection_number(workspace, traced.curves());
            (traced, crossings.unwrap())
        });
        let (draw, drawn) = once(|| traced.untangle(workspace, None).unwrap());
        assert_eq!(drawn.crossings(), crossings);
        times = [prepare, count, draw];
        drawn
    });
    [times[0], times[1], times[2], peak - output]
}

/// The seconds and the bytes of CGAL's Delaunay triangulation, from bench/cgal_delaunay.cpp.
fn cgal(points: &[Point]) -> [f64; 2] {
    let program = std::env::current_exe().unwrap().with_file_name("../bench/cgal_delaunay");
    let mut child =
        Command::new(program).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let bytes = Vec::from_iter(points.as_flattened().iter().flat_map(|x| x.to_ne_bytes()));
    child.stdin.take().unwrap().write_all(&bytes).unwrap();
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    let mut fields = output.split_whitespace().map(|word| word.parse().unwrap());
    [(); 2].map(|()| fields.next().unwrap())
}

pub fn run_beside_cgal() {
    let points = scattered(0, SIZES[2]).points;
    let [ours, held, peak, theirs, their_bytes] = in_rounds(|| {
        let mut seconds = 0.0;
        let (held, peak) = measure(|| {
            let plane;
            (seconds, plane) = once(|| Plane::new(&mut Workspace::new(), &points, &[]).unwrap());
            plane
        });
        let [theirs, their_bytes] = cgal(&points);
        [seconds, held, peak, theirs, their_bytes]
    });
    let [held, peak, their_bytes] = [held, peak, their_bytes].map(|it| it / points.len() as f64);
    table(&["10⁶ random points", "Time", "Over CGAL's", "Bytes a point", "At the peak"]);
    println!("| `Plane::new` | {} | {:.2} | {held:.0} | {peak:.0} |", show(ours), ours / theirs);
    println!("| CGAL's `Delaunay_triangulation_2` | {} | | {their_bytes:.0} | |", show(theirs));
}

pub fn run() {
    type Family = (&'static str, fn(usize) -> Scene);
    let families: [Family; 6] = [
        ("n random points, a walk of n points", |size| scattered(size, size)),
        ("1,000 random points, a walk of n points", |size| scattered(size, 1000)),
        ("A grid of n points, a loop round each row", grid),
        ("n points in line, a zigzag", line),
        ("Squares with n corners, a loop round each row", squares),
        ("A spiky polygon of n corners, a circle", star),
    ];
    table(&[
        "Family",
        "Prepare, 10⁶",
        "Trace and count",
        "Draw",
        "Growth of the sum",
        "Peak",
        "Growth",
    ]);
    for (name, make) in families.into_iter().filter(|family| is_chosen(family.0)) {
        let scenes = SIZES.map(make);
        // The largest scene takes so long that once is enough. The others run before and after it.
        let rounds = [0, 1, 0, 2, 0, 1, 0].map(|size| (size, cost(&scenes[size])));
        let costs: [[f64; 4]; 3] = [0, 1, 2].map(|size| {
            let own = rounds.iter().filter(|round| round.0 == size);
            [0, 1, 2, 3].map(|part| median(&mut Vec::from_iter(own.clone().map(|it| it.1[part]))))
        });
        let growth = |[a, b, c]: [f64; 3]| format!("{:.1}, {:.1}", b / a, c / b);
        let (sums, peaks) = (costs.map(|cost| cost[..3].iter().sum()), costs.map(|cost| cost[3]));
        let times = [0, 1, 2].map(|part| show(costs[2][part])).join(" | ");
        println!(
            "| {name} | {times} | {} | {:.0} MB | {} |",
            growth(sums),
            peaks[2] / 1e6,
            growth(peaks)
        );
    }
}
