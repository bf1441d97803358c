//! Geodesics on meshes: beside potpourri3d's edge flips, and as the input grows.

use std::collections::BTreeSet;
use std::f64::consts::TAU;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use fastrand::Rng;
use multicurve::{Curves, Mesh, MeshOptions, Route, TraceOptions, Workspace};

use crate::inputs;
use crate::memory::measure;
use crate::timing::{in_rounds, median, once, show, table};

const MESHES: [&str; 8] = [
    "eight.off",
    "elk.off",
    "couplingdown.off",
    "elephant.off",
    "knot1.off",
    "turbine.off",
    "cheese.off",
    "refined_elephant.off",
];

/// The most loops on each mesh.
const LOOPS: usize = 40;

type Point = [f64; 3];

pub fn prepare(points: &[Point], triangles: &[[u32; 3]]) -> Mesh {
    let offsets: Vec<usize> = (0..=triangles.len()).map(|face| 3 * face).collect();
    let (workspace, options) = (&mut Workspace::new(), MeshOptions::new());
    Mesh::new(workspace, points, triangles.as_flattened(), &offsets, options).unwrap()
}

/// Short loops of edges that pass no vertex twice, from loops through five random vertices.
fn simple_loops(mesh: &Mesh) -> Vec<Vec<u32>> {
    let (workspace, surface) = (&mut Workspace::new(), mesh.surface());
    let (mut random, mut loops) = (Rng::with_seed(1), BTreeSet::new());
    for _ in 0..10 * LOOPS {
        let stops = [(); 5].map(|()| random.u32(..mesh.points().len() as u32));
        let traced =
            mesh.trace(workspace, &[Route::Waypoints(&stops)], &[], TraceOptions::new()).unwrap();
        let short =
            surface.weighted_short_minimal_position(workspace, traced.curves(), mesh.weights());
        let vertices = surface.vertex_loops(workspace, short.unwrap().curves()).unwrap();
        let mut vertices = vertices.as_curves().steps().to_vec();
        if !vertices.is_empty() && BTreeSet::from_iter(&vertices).len() == vertices.len() {
            let least = (0..vertices.len()).min_by_key(|&at| vertices[at]).unwrap();
            vertices.rotate_left(least);
            loops.insert(vertices);
        }
        if loops.len() == LOOPS {
            break;
        }
    }
    loops.into_iter().collect()
}

/// What a script of this folder prints.
pub fn run_peer(
    script: &str,
    points: &[Point],
    triangles: &[[u32; 3]],
    loops: &[Vec<u32>],
) -> Vec<f64> {
    let own = std::env::current_exe().unwrap().with_file_name("../bench/venv/bin/python");
    let mut child = Command::new(std::env::var_os("MULTICURVE_PYTHON").map_or(own, PathBuf::from))
        .arg(Path::new(env!("CARGO_MANIFEST_DIR")).join(script))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let input = format!("{points:?}\n{triangles:?}\n{loops:?}\n");
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stdout)
        .unwrap()
        .split_whitespace()
        .map(|word| word.parse().unwrap())
        .collect()
}

pub fn triangles_of(loaded: &inputs::Mesh) -> Vec<[u32; 3]> {
    let (next, origin) = (loaded.surface.next(), |side: u32| loaded.surface.origin(side).unwrap());
    let sides = (0..next.len() as u32)
        .map(|side| [side, next[side as usize], next[next[side as usize] as usize]]);
    sides.filter(|[a, b, c]| a < b.min(c)).map(|sides| sides.map(origin)).collect()
}

fn compare(name: &str) {
    let loaded = inputs::Mesh::load(name);
    let triangles = triangles_of(&loaded);
    let (workspace, mesh) = (&mut Workspace::new(), prepare(&loaded.points, &triangles));
    let (surface, loops) = (mesh.surface(), simple_loops(&mesh));
    let peer = run_peer("geodesics.py", &loaded.points, &triangles, &loops);
    // A mesh measures its triangles in the first call that draws.
    let set_up = || {
        let mesh = prepare(&loaded.points, &triangles);
        mesh.straighten_paths(&mut Workspace::new(), &[], TraceOptions::new()).map(|_| mesh)
    };
    let [set_up] = in_rounds(|| [once(set_up).0]);

    let mut columns: [Vec<f64>; 5] = Default::default();
    for (vertices, theirs) in loops.iter().zip(peer[1..].chunks(2)) {
        let curves = surface.curves_from_vertices(workspace, Curves::single(vertices)).unwrap();
        let drawing = surface.best_lanes(workspace, curves.as_curves()).unwrap();
        let mut straighten = || {
            let drawn = mesh.straighten(workspace, surface, &drawing, Some(0.0)).unwrap();
            assert_eq!(drawn.crossings(), 0);
            drawn.get(0).unwrap().length
        };
        let (edges, ours) = (mesh.length(drawing.curves().steps()), straighten());
        let [seconds] = in_rounds(|| [once(&mut straighten).0]);
        let with_set_up = (peer[0] + theirs[0]) / (set_up + seconds);
        let row = [edges / theirs[1], ours / theirs[1], seconds, theirs[0] / seconds, with_set_up];
        columns.iter_mut().zip(row).for_each(|(column, value)| column.push(value));
    }
    let [edges, ours, seconds, faster, with_set_up] =
        columns.each_mut().map(|column| median(column));
    let (worst, least_faster) = (columns[1][loops.len() - 1], columns[3][0]);
    println!(
        "| `{name}` | {} | {edges:.3} | {ours:.4} | {worst:.4} | {} | {faster:.1}× | {least_faster:.1}× | {} | {with_set_up:.1}× |",
        loops.len(),
        show(seconds),
        show(set_up),
    );
}

/// A point of a bumpy torus, by its turns round the hole and round the tube.
pub fn on_torus(a: f64, b: f64) -> Point {
    let (a, b) = (a * TAU, b * TAU);
    let radius = 1.0 + 0.2 * (3.0 * a).sin() * (2.0 * b).cos();
    [(3.0 + radius * b.cos()) * a.cos(), (3.0 + radius * b.cos()) * a.sin(), radius * b.sin()]
}

pub fn torus(faces: usize) -> (Vec<Point>, Vec<[u32; 3]>) {
    let height = (faces as f64 / 6.0).sqrt().round() as u32;
    let (width, mut random) = (3 * height, Rng::with_seed(1));
    let mut turns = |steps: u32, of: u32| (f64::from(steps) + 0.3 * random.f64()) / f64::from(of);
    let points =
        (0..width * height).map(|at| on_torus(turns(at % width, width), turns(at / width, height)));
    let halves = |at: u32| {
        let vertex = |x: u32, y: u32| (at / width + y) % height * width + (at + x) % width;
        [[vertex(0, 0), vertex(1, 0), vertex(1, 1)], [vertex(0, 0), vertex(1, 1), vertex(0, 1)]]
    };
    (points.collect(), (0..width * height).flat_map(halves).collect())
}

/// A curve of so many points that goes round the torus so often each way.
pub fn winding(points: usize, [a, b]: [f64; 2]) -> Vec<Point> {
    (0..points)
        .map(|at| at as f64 / points as f64)
        .map(|share| on_torus(a * share, b * share))
        .collect()
}

/// Prints the time and the peak memory of a job at three sizes, and how each grows.
fn scale<T>(name: &str, make: impl Fn(usize) -> T, job: impl Fn(&T)) {
    let inputs = [10_000, 100_000, 1_000_000].map(make);
    let run = |input: &T| once(|| measure(|| job(input)).1);
    let rounds = [(); 3].map(|()| inputs.each_ref().map(run));
    let times = [0, 1, 2].map(|size| median(&mut rounds.map(|round| round[size].0)));
    let peaks = rounds[0].map(|(_, peak)| peak);
    let growth = |[a, b, c]: [f64; 3]| format!("{:.1}×, {:.1}×", b / a, c / b);
    println!(
        "| {name} | {} | {} | {:.0} MB | {} |",
        show(times[2]),
        growth(times),
        peaks[2] / 1e6,
        growth(peaks)
    );
}

fn untangle(mesh: &Mesh, curves: &[Vec<Point>], arcs: &[Route<'_>], crossings: Option<u64>) {
    let (workspace, routes) =
        (&mut Workspace::new(), Vec::from_iter(curves.iter().map(|curve| Route::Points(curve))));
    let traced = mesh.trace(workspace, &routes, arcs, TraceOptions::new()).unwrap();
    let fewest = crossings.unwrap_or_else(|| {
        traced.surface().intersection_number(workspace, traced.curves()).unwrap()
    });
    assert_eq!(traced.untangle(workspace, None).unwrap().crossings(), fewest);
}

pub fn run() {
    table(&[
        "Mesh",
        "Loops",
        "Edges",
        "Geodesic",
        "Worst",
        "Time",
        "Faster",
        "Least",
        "Set-up",
        "Faster, with set-up",
    ]);
    MESHES.into_iter().for_each(compare);
}

pub fn run_scaling() {
    table(&[
        "What grows from 10⁴ to 10⁵ and 10⁶",
        "Time at 10⁶",
        "Growth",
        "Peak at 10⁶",
        "Growth",
    ]);
    let mesh = |faces: usize| {
        let (points, triangles) = torus(faces);
        prepare(&points, &triangles)
    };
    let two = |points: usize| [[2.0, 3.0], [1.0, -1.0]].map(|turns| winding(points / 2, turns));
    let (small, few) = (mesh(10_000), two(1000));
    scale("Faces: preparing", torus, |(points, triangles)| drop(prepare(points, triangles)));
    scale("Faces: untangling two curves", mesh, |mesh| untangle(mesh, &few, &[], Some(5)));
    let ends = [on_torus(0.11, 0.13), on_torus(0.2, 0.4), on_torus(0.37, 0.71)];
    scale("Faces: the same, and an arc", mesh, |mesh| {
        untangle(mesh, &few, &[Route::Points(&ends)], None)
    });
    scale("Points: on the same two curves", two, |curves| untangle(&small, curves, &[], Some(5)));
    let long =
        |points: usize| [winding(points, [(points / 200) as f64, (points / 200 + 1) as f64])];
    scale("Points: on one ever longer curve", long, |curves| {
        untangle(&small, curves, &[], Some(0))
    });
}
