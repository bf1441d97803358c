//! Calls on meshes and in the plane.

use fastrand::Rng;
use multicurve::{
    CensusOptions, Curves, CycleKind, Ends, Mesh, MeshOptions, Plane, Punctures, Route, Surface,
    TraceOptions,
};

use super::{walks::ask_of_set, watch::Watch};
use crate::geodesics::{on_torus, torus, winding};
use crate::inputs::{list, random_walks};
use crate::plane::{lend, scattered, squares};

const SIZE: usize = 1_000_000;

fn offsets(triangles: &[[u32; 3]]) -> Vec<usize> {
    (0..=triangles.len()).map(|face| 3 * face).collect()
}

pub fn mesh() {
    let mut watch = Watch::new("A torus of 10⁶ triangles");
    let ((points, triangles), random) = (torus(SIZE), &mut Rng::with_seed(6));
    let (corners, offsets, options) =
        (triangles.as_flattened(), offsets(&triangles), MeshOptions::new());
    let surface = &watch.get("from_faces", |w| Surface::from_faces(w, corners, &offsets, options));
    let apart = Vec::from_iter(0..corners.len() as u32);
    let mut last_corners = vec![0; points.len()];
    apart.iter().for_each(|&corner| last_corners[corners[corner as usize] as usize] = corner);
    let welds = Vec::from_iter(corners.iter().map(|&vertex| last_corners[vertex as usize]));
    watch.run("from_welded_faces", |w| {
        Surface::from_welded_faces(w, &apart, &offsets, &welds, options.repair(true))
    });
    watch.run("from_half_edges", |w| Surface::from_half_edges(w, surface.next(), &[]));
    let dual = watch.get("dual", |w| surface.dual(w, Punctures::All));
    watch.run("census", |w| dual.census(w, 6, CensusOptions::new()));
    let pins = Vec::from_iter((0..points.len() as u32).step_by(5));
    watch.run("pin", |w| surface.pin(w, &pins));

    let walks = list(&random_walks(surface, random, 2, 5 * SIZE));
    let loops = watch.get("vertex_loops", |w| surface.vertex_loops(w, walks.as_curves()));
    watch.run("curves_from_vertices", |w| surface.curves_from_vertices(w, loops.as_curves()));
    let stops = Vec::from_iter((0..6).map(|_| random.u32(..points.len() as u32)));
    watch.run("curves_from_waypoints", |w| {
        surface.curves_from_waypoints(w, Curves::single(&stops), None)
    });
    ask_of_set(&mut watch, surface, walks.as_curves());
    watch.run("shortest_minimal_position", |w| {
        surface.shortest_minimal_position(w, walks.as_curves(), None)
    });
    let across = list(&random_walks(&dual, random, 1, SIZE));
    let faces = watch.get("vertex_loops", |w| dual.vertex_loops(w, across.as_curves()));
    watch.run("curves_from_faces", |w| dual.curves_from_faces(w, faces.as_curves()));
    let drawn = watch.get("minimal_position", |w| dual.minimal_position(w, across.as_curves()));
    watch.run("edge_points", |w| dual.edge_points(w, &drawn));

    let weights = Vec::from_iter((0..surface.next().len() / 2).map(|_| random.u32(50..100)));
    let (weights, kind) = (Some(&weights[..]), CycleKind::NonContractible);
    watch.run("shortest_cycle", |w| surface.shortest_cycle(w, kind, weights));
    watch.run("shortest_loop", |w| surface.shortest_loop(w, 0, kind, weights));
    watch.run("shortest_homology_basis", |w| surface.shortest_homology_basis(w, weights));
    watch.run("face_width", |w| surface.face_width(w));
    let seams = watch.get("seams", |w| surface.seams(w, &stops, weights));
    watch.run("cut", |w| surface.cut(w, seams.as_curves(), None));
}

pub fn points() {
    let mut watch = Watch::new("Curves of 1,000 points on 10⁶ triangles, and the converse");
    let arc = [on_torus(0.11, 0.13), on_torus(0.2, 0.4), on_torus(0.37, 0.71)];
    for (faces, count, turns) in [(SIZE, 500, 1.0), (1000, SIZE / 2, 1000.0)] {
        let (points, triangles) = torus(faces);
        let (corners, offsets) = (triangles.as_flattened(), offsets(&triangles));
        let mesh = watch
            .get("Mesh::new", |w| Mesh::new(w, &points, corners, &offsets, MeshOptions::new()));
        let curves =
            [[2.0 * turns, 3.0 * turns + 1.0], [1.0, -1.0]].map(|turns| winding(count, turns));
        let (routes, options) =
            (curves.each_ref().map(|curve| Route::Points(curve)), TraceOptions::new());
        let traced =
            watch.get("trace", |w| mesh.trace(w, &routes, &[Route::Points(&arc)], options));
        let drawn = watch.get("untangle", |w| traced.untangle(w, None));
        watch.run("crossing_points", |w| drawn.crossing_points(w));
        watch.run("straighten_paths", |w| mesh.straighten_paths(w, &routes, options));
        watch.run("picture", |w| mesh.picture(w, &drawn, None));
        watch.run("viewer", |w| mesh.viewer(w, &drawn, None));
    }
}

pub fn plane() {
    let mut watch = Watch::new("10⁶ points, or corners of polygons, in the plane");
    for scene in [scattered(SIZE, SIZE), squares(SIZE)] {
        let (polygons, curves) = (lend(&scene.polygons), lend(&scene.curves));
        let plane = watch.get("Plane::new", |w| Plane::new(w, &scene.points, &polygons));
        let traced = watch.get("trace", |w| plane.trace(w, &curves, &[], Ends::Fixed));
        watch.run("untangle", |w| traced.untangle(w, None));
        watch.run("straighten_paths", |w| plane.straighten_paths(w, &curves));
    }
}
