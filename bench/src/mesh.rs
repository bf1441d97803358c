//! What a mesh costs to prepare, to pin and to keep a gap on, and shapes that are hard for it.

use std::f64::consts::TAU;
use std::time::Instant;

use fastrand::Rng;
use multicurve::{
    Location, Mesh, MeshOptions, Route, RouteOptions, Surface, TraceOptions, Workspace,
};

use crate::geodesics::{prepare, torus, triangles_of, winding};
use crate::inputs;
use crate::memory::measure;
use crate::timing::{in_rounds, median, once, show, table, typical};

type Point = [f64; 3];
type Soup = (Vec<Point>, Vec<[u32; 3]>);

fn load(name: &str) -> Soup {
    let loaded = inputs::Mesh::load(name);
    let triangles = triangles_of(&loaded);
    (loaded.points, triangles)
}

fn straighten(mesh: &Mesh, workspace: &mut Workspace, route: Route<'_>) -> f64 {
    mesh.straighten_paths(workspace, &[route], TraceOptions::new()).unwrap().get(0).unwrap().length
}

/// `Mesh::new` beside `Surface::from_faces`, and then what its first call adds.
pub fn run_preparing() {
    table(&[
        "Mesh",
        "`from_faces`",
        "Bytes a face",
        "`Mesh::new`, over that",
        "Bytes",
        "Peak",
        "With a first path",
        "Bytes",
    ]);
    for (name, (points, triangles)) in
        [("`refined_elephant.off`", load("refined_elephant.off")), ("Torus, 10⁶", torus(1_000_000))]
    {
        let offsets = Vec::from_iter((0..=triangles.len()).map(|face| 3 * face));
        let surface = || {
            let (workspace, indices) = (&mut Workspace::new(), triangles.as_flattened());
            Surface::from_faces(workspace, indices, &offsets, MeshOptions::new()).unwrap()
        };
        let mesh = |paths: &[Route<'_>]| {
            let (workspace, indices) = (&mut Workspace::new(), triangles.as_flattened());
            let mesh =
                Mesh::new(workspace, &points, indices, &offsets, MeshOptions::new()).unwrap();
            paths.iter().for_each(|&route| _ = straighten(&mesh, workspace, route));
            mesh
        };
        let (new, used) = (|| mesh(&[]), || mesh(&[Route::Points(&points[..1])]));
        let [base, first, second] = in_rounds(|| [once(surface).0, once(new).0, once(used).0]);
        let [[least, _], [bytes, peak], [most, _]] =
            [measure(surface), measure(new), measure(used)]
                .map(|(held, peak)| [held, peak].map(|it| it / triangles.len() as f64));
        println!(
            "| {name} | {} | {least:.0} | {:.2} | {bytes:.0} | {peak:.0} | {:.2} | {most:.0} |",
            show(base),
            first / base,
            second / base,
        );
    }
}

/// An arc whose last end is dragged to the middle of a face nearby, as in an editor.
pub fn run_pins() {
    let (points, triangles) = load("refined_elephant.off");
    let (workspace, mesh) = (&mut Workspace::new(), prepare(&points, &triangles));
    let (mut random, options) = (Rng::with_seed(1), TraceOptions::new());
    let middle = |triangle: [u32; 3]| -> Point {
        [0, 1, 2].map(|axis| triangle.iter().map(|&at| points[at as usize][axis] / 3.0).sum())
    };
    let mut columns: [Vec<f64>; 3] = Default::default();
    for _ in 0..15 {
        let [start, goal] = [(); 2].map(|()| triangles[random.usize(..triangles.len())]);
        let [from, to] = [start, goal].map(|triangle| Location::Point(middle(triangle)));
        let routes = mesh.shortest_routes(workspace, from, to, RouteOptions::new()).unwrap();
        let mut line = routes.arcs().next().unwrap().points.to_vec();
        let mut moved = goal;
        for _ in 0..10 {
            let vertex = moved[random.usize(..3)];
            moved = *random
                .choice(Vec::from_iter(triangles.iter().filter(|it| it.contains(&vertex))))
                .unwrap();
        }
        line.push(middle(moved));
        let route = Route::Points(&line);
        let [path, alone] = in_rounds(|| {
            let path = once(|| straighten(&mesh, workspace, route)).0;
            [path, once(|| mesh.untangle_routes(workspace, &[], &[route], options, None)).0]
        });
        let (traced, _) =
            once(|| mesh.trace(workspace, &[], &[route], options)?.untangle(workspace, None));
        let row = [path, alone / path, traced / path];
        columns.iter_mut().zip(row).for_each(|(all, it)| all.push(it));
    }
    let [path, alone, traced] = columns.each_mut().map(|column| median(column));
    table(&[
        "Straightening the path",
        "`untangle_routes`, over that",
        "Worst",
        "`trace` and `untangle`",
    ]);
    println!("| {} | {alone:.1} | {:.1} | {traced:.1} |", show(path), columns[1][14]);
}

/// The time to trace a circle of so many points on a tilted fan of as many triangles.
fn circle_on_fan(count: u32) -> f64 {
    let at = |radius: f64, step: f64| {
        let (sine, cosine) = (TAU * step / f64::from(count)).sin_cos();
        [radius * cosine, 0.8 * radius * sine, 0.6 * radius * sine]
    };
    let points = Vec::from_iter((0..count).map(|step| at(1.0, step.into())).chain([[0.0; 3]]));
    let triangles = Vec::from_iter((0..count).map(|step| [count, step, (step + 1) % count]));
    let circle = Vec::from_iter((0..count).map(|step| at(0.5, f64::from(step) + 0.3)));
    let (workspace, mesh) = (&mut Workspace::new(), prepare(&points, &triangles));
    let routes = [Route::Points(&circle)];
    let mut trace = || drop(mesh.trace(workspace, &routes, &[], TraceOptions::new()).unwrap());
    trace();
    typical(trace).0
}

/// A path that winds round one end of a tube of 12,000 vertices and then runs to the other: the time
/// to straighten it, and the edges that it then crosses. The tube's radius grows by the share `flare`,
/// as the square of the distance along it.
fn coil_on_tube(turns: u32, flare: f64) -> (f64, usize) {
    let (round, along) = (40, 300);
    let points = Vec::from_iter((0..round * along).map(|vertex| {
        let (sine, cosine) = (TAU * f64::from(vertex % round) / f64::from(round)).sin_cos();
        let share = f64::from(vertex / round) / f64::from(along);
        let radius = 1.0 + flare * share * share;
        [radius * cosine, radius * sine, 45.0 * share]
    }));
    let halves = |at: u32| {
        let next = at - at % round + (at + 1) % round;
        [[at, next, next + round], [at, next + round, at + round]]
    };
    let mesh = prepare(&points, &Vec::from_iter((0..round * (along - 1)).flat_map(halves)));
    let coil = (0..turns * round).map(|step| round + step % round);
    let path = Vec::from_iter(coil.chain((1..along - 1).map(|ring| ring * round)));
    let (workspace, routes) = (&mut Workspace::new(), [Route::Vertices(&path)]);
    let (seconds, drawn) =
        typical(|| mesh.straighten_paths(workspace, &routes, TraceOptions::new()));
    (seconds, drawn.unwrap().get(0).unwrap().points.len())
}

pub fn run_shapes() {
    table(&["Work", "Time", "At ten times the size", "Growth"]);
    let row = |name: &str, [small, large]: [f64; 2]| {
        println!("| {name} | {} | {} | {:.1} |", show(small), show(large), large / small);
    };
    row(
        "A circle of 2,000 points on a fan of as many triangles",
        [2_000, 20_000].map(circle_on_fan),
    );
    for (name, flare) in [("a straight tube", 0.0), ("a tube that flares", 1e-2)] {
        let [few, many] = [30, 300].map(|turns| coil_on_tube(turns, flare));
        row(&format!("30 turns round {name}: {} edges, and {}", few.1, many.1), [few.0, many.0]);
    }
}

/// Loops through random vertices, with the default gap and with wider ones.
pub fn run_gap() {
    table(&[
        "Mesh",
        "Crossings",
        "Default gap",
        "3 times that",
        "Share kept",
        "30 times",
        "Share kept",
    ]);
    for name in ["eight.off", "knot1.off", "couplingdown.off"] {
        let ((points, triangles), mut random) = (load(name), Rng::with_seed(1));
        let (workspace, mesh) = (&mut Workspace::new(), prepare(&points, &triangles));
        let stops = [(); 4].map(|()| [(); 5].map(|()| random.u32(..points.len() as u32)));
        let routes = stops.each_ref().map(|stops| Route::Waypoints(stops));
        let traced = mesh.trace(workspace, &routes, &[], TraceOptions::new()).unwrap();
        let crossings = traced.untangle(workspace, None).unwrap().crossings();
        print!(
            "| `{name}` | {crossings} | {} |",
            show(once(|| traced.untangle(workspace, None)).0)
        );
        for gap in [3.0, 30.0].map(|times| times * mesh.default_gap()) {
            let (seconds, drawn) = once(|| traced.untangle(workspace, Some(gap)).unwrap());
            let kept = drawn.clearance().map_or(f64::NAN, |least| least.distance / gap);
            print!(" {} | {kept:.2} |", show(seconds));
        }
        println!();
    }
}

/// Many paths at once, by the clock on the wall.
pub fn run_threads() {
    let (points, triangles) = torus(30_000);
    let mesh = prepare(&points, &triangles);
    let lines =
        Vec::from_iter((1..=8).map(|at| winding(400, [(1 + at % 3).into(), (at % 4).into()])));
    let routes = Vec::from_iter(lines.iter().map(|line| Route::Points(&line[..300])));
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    let [alone, shared] = in_rounds(|| {
        [1, threads].map(|threads| {
            let (workspace, start) = (&mut Workspace::new(), Instant::now());
            workspace.set_parallel_for(threads, Some(Box::new(crate::threads::on_threads)));
            mesh.straighten_paths(workspace, &routes, TraceOptions::new()).unwrap();
            start.elapsed().as_secs_f64()
        })
    });
    table(&["Straightening 8 paths", "Threads", "With those", "Times faster"]);
    println!("| {} | {threads} | {} | {:.2} |", show(alone), show(shared), alone / shared);
}
