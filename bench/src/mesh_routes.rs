//! Shortest routes on meshes.

use fastrand::Rng;
use multicurve::{Location, RouteOptions, Workspace};

use crate::geodesics::{prepare, run_peer, triangles_of};
use crate::inputs;
use crate::timing::{median, once, show, table};

/// Shortest routes between random vertices, beside libigl's exact geodesics.
pub fn run() {
    table(&[
        "Mesh",
        "Faces",
        "One route",
        "libigl",
        "Times faster",
        "Greatest difference",
        "5 routes",
    ]);
    for name in ["elephant.off", "knot1.off", "refined_elephant.off"] {
        let (loaded, mut random) = (inputs::Mesh::load(name), Rng::with_seed(1));
        let triangles = triangles_of(&loaded);
        let (workspace, mesh) = (&mut Workspace::new(), prepare(&loaded.points, &triangles));
        let pair = |_| Vec::from([(); 2].map(|()| random.u32(..loaded.points.len() as u32)));
        let pairs = Vec::from_iter((0..21).map(pair));
        let peer = run_peer("exact_geodesic.py", &loaded.points, &triangles, &pairs);
        let (mut columns, mut worst): ([Vec<f64>; 4], f64) = Default::default();
        for (pair, theirs) in pairs.iter().zip(peer.chunks(2)) {
            let [start, goal] = [pair[0], pair[1]].map(Location::Vertex);
            let [(one, routes), (five, _)] = [1, 5].map(|count| {
                let options = RouteOptions::new().count(count);
                once(|| mesh.shortest_routes(workspace, start, goal, options).unwrap())
            });
            worst = worst.max((routes.arcs().next().unwrap().length / theirs[1] - 1.0).abs());
            let row = [one, theirs[0], theirs[0] / one, five];
            columns.iter_mut().zip(row).for_each(|(column, value)| column.push(value));
        }
        let [one, theirs, faster, five] = columns.each_mut().map(|column| median(column));
        let [one, theirs, five] = [one, theirs, five].map(show);
        println!(
            "| `{name}` | {} | {one} | {theirs} | {faster:.0} | {worst:.0e} | {five} |",
            triangles.len()
        );
    }
}
