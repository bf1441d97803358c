//! Splitting meshes along 100 loops, beside preparing them.

use fastrand::Rng;
use multicurve::{Mesh, Polylines, Route, SplitOptions, TraceOptions, Workspace};

use crate::geodesics::{prepare, torus, triangles_of, winding};
use crate::inputs;
use crate::memory::measure;
use crate::timing::{in_rounds, once, show, table};

/// The geodesics of 100 loops through four random vertices, none of which is contractible.
fn through_vertices(mesh: &Mesh) -> Polylines {
    let (workspace, mut random, mut stops) = (&mut Workspace::new(), Rng::with_seed(1), Vec::new());
    while stops.len() < 100 {
        let four = [(); 4].map(|()| random.u32(..mesh.points().len() as u32));
        let traced =
            mesh.trace(workspace, &[Route::Waypoints(&four)], &[], TraceOptions::new()).unwrap();
        if !mesh.surface().is_contractible(workspace, traced.curves().steps()).unwrap() {
            stops.push(four);
        }
    }
    untangled(mesh, &Vec::from_iter(stops.iter().map(|stops| Route::Waypoints(stops))))
}

/// The geodesics of 100 loops that go round the tube of the torus, round its hole, or both.
fn round_torus(mesh: &Mesh) -> Polylines {
    let curves = [[0.0, 1.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]].map(|turns| winding(300, turns));
    untangled(mesh, &Vec::from_iter(curves.iter().cycle().take(100).map(|it| Route::Points(it))))
}

fn untangled(mesh: &Mesh, loops: &[Route<'_>]) -> Polylines {
    let workspace = &mut Workspace::new();
    let traced = mesh.trace(workspace, loops, &[], TraceOptions::new()).unwrap();
    traced.untangle(workspace, None).unwrap()
}

/// Prints a row, and returns the time of splitting.
fn row(
    name: &str,
    (points, triangles): (&[[f64; 3]], &[[u32; 3]]),
    geodesics: fn(&Mesh) -> Polylines,
    smaller: Option<f64>,
) -> f64 {
    let (workspace, mesh) = (&mut Workspace::new(), prepare(points, triangles));
    let (drawn, options) = (geodesics(&mesh), SplitOptions::new());
    let routes = Vec::from_iter(drawn.iter().map(|line| Route::Points(line.points)));
    let [preparing, splitting, as_routes] = in_rounds(|| {
        [
            once(|| prepare(points, triangles)).0,
            once(|| mesh.split_polylines(workspace, &drawn, options).unwrap()).0,
            once(|| mesh.split(workspace, &routes, &[], options).unwrap()).0,
        ]
    });
    let peak = measure(|| mesh.split_polylines(workspace, &drawn, options).unwrap()).1;
    println!(
        "| {name} | {} | {} | {} | {} | {:.2} | {:.2} | {} | {:.0} MB |",
        triangles.len(),
        drawn.iter().map(|line| line.points.len()).sum::<usize>(),
        drawn.crossings(),
        show(splitting),
        splitting / preparing,
        as_routes / preparing,
        smaller.map_or(String::new(), |smaller| format!("{:.1}×", splitting / smaller)),
        peak / 1e6,
    );
    splitting
}

pub fn run() {
    table(&[
        "Mesh",
        "Faces",
        "Points",
        "Crossings",
        "Time",
        "Over preparing",
        "As routes",
        "Growth",
        "Peak",
    ]);
    for name in ["elephant.off", "turbine.off", "cheese.off", "refined_elephant.off"] {
        let loaded = inputs::Mesh::load(name);
        row(&format!("`{name}`"), (&loaded.points, &triangles_of(&loaded)), through_vertices, None);
    }
    let mut smaller = None;
    for (points, triangles) in [10_000, 100_000, 1_000_000].into_iter().map(torus) {
        smaller = Some(row("Torus", (&points, &triangles), round_torus, smaller));
    }
}
