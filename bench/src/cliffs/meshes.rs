//! The queries of `Surface` and `Mesh`.
//!
//! Curves go through a few vertices that keep their places as the shape grows, so they grow with
//! it. Dense polylines and random walks have a fixed share of its size. `Surface::picture` is left
//! out, since it refuses large maps, and so are the queries that need a surface made from words.

use std::array::from_fn;

use fastrand::Rng;
use multicurve::{
    CensusOptions, CurveList, Curves, CycleKind, Direction::Undirected, Ends, Location, Mesh,
    MeshOptions, Punctures, RemovalOptions, Route, RouteOptions, SplitOptions, Surface,
    TraceOptions, Traced, Weld, WeldOptions, Workspace,
};

use super::{
    clock::Clock,
    shapes::{Point, Shape},
};
use crate::inputs::{list, random_walks};

/// Two loops and a path, each by its waypoints.
struct Stops {
    loops: [[u32; 4]; 2],
    path: [u32; 4],
}

pub fn ask(clock: &mut Clock, shape: &Shape) -> Option<()> {
    let (points, corners, offsets) =
        (&shape.points, shape.triangles.as_flattened(), shape.offsets());
    let options = MeshOptions::new();
    clock.run("from_faces", |w| Surface::from_faces(w, corners, &offsets, options));
    clock.run("from_faces, repairing", |w| {
        Surface::from_faces(w, corners, &offsets, options.repair(true))
    });
    let soup = Vec::from_iter(corners.iter().map(|&vertex| points[vertex as usize]));
    let apart = Vec::from_iter(0..corners.len() as u32);
    let weld =
        |w: &mut _| Weld::by_distance(w, &soup, &apart, &offsets, options, WeldOptions::new());
    if let Some(weld) = clock.get("Weld::by_distance", weld) {
        clock.run("from_welded_faces", |w| {
            Surface::from_welded_faces(w, &apart, &offsets, weld.numbers(), options)
        });
    }
    let mesh = &clock.get("Mesh::new", |w| Mesh::new(w, points, corners, &offsets, options))?;
    let stops = &choose_stops(shape);
    let pinned = clock.get("pin", |w| mesh.surface().pin(w, &shape.pins))?;
    let weights = mesh.weights_on(&mut Workspace::new(), &pinned).unwrap();
    ask_of_surface(clock, &pinned, Some(&weights), stops);
    ask_of_walks(clock, &pinned, shape.triangles.len() / 2);
    ask_of_dual(clock, mesh.surface(), shape.triangles.len() / 2);
    ask_of_mesh(clock, mesh, stops);
    ask_of_routes(clock, mesh, shape, stops)
}

/// The vertices nearest to some fixed places in the box round the points. The centre of the fan, which
/// is vertex 0, is left out: no curve may pass the end of an arc.
fn choose_stops(Shape { points, .. }: &Shape) -> Stops {
    let along = |axis: usize| points.iter().map(move |point| point[axis]);
    let low: Point = from_fn(|axis| along(axis).fold(f64::MAX, f64::min));
    let high: Point = from_fn(|axis| along(axis).fold(f64::MIN, f64::max));
    let random = &mut Rng::with_seed(3);
    let mut stop = |_| {
        let place: Point = from_fn(|axis| low[axis] + random.f64() * (high[axis] - low[axis]));
        let gap = |at: usize| (0..3).map(|it| (points[at][it] - place[it]).powi(2)).sum::<f64>();
        (1..points.len()).min_by(|&a, &b| gap(a).total_cmp(&gap(b))).unwrap() as u32
    };
    Stops { loops: from_fn(|_| from_fn(&mut stop)), path: from_fn(stop) }
}

/// The queries that take no curves.
fn ask_of_surface(clock: &mut Clock, surface: &Surface, weights: Option<&[u32]>, stops: &Stops) {
    use CycleKind::{NonContractible, NonPeripheral, NonSeparating};
    clock.run("from_half_edges", |w| Surface::from_half_edges(w, surface.next(), surface.holes()));
    clock.run("homology_basis", |w| surface.homology_basis(w));
    for (cycle, based, kind) in [
        ("shortest_cycle", "shortest_loop", NonContractible),
        ("shortest_cycle, non-separating", "shortest_loop, non-separating", NonSeparating),
        ("shortest_cycle, non-peripheral", "shortest_loop, non-peripheral", NonPeripheral),
    ] {
        clock.run(cycle, |w| surface.shortest_cycle(w, kind, weights));
        clock.run(based, |w| surface.shortest_loop(w, stops.path[0], kind, weights));
    }
    clock.run("shortest_homology_basis", |w| surface.shortest_homology_basis(w, weights));
    clock.run("edge_width", |w| surface.edge_width(w));
    clock.run("face_width", |w| surface.face_width(w));
    clock.run("pants_decomposition", |w| surface.pants_decomposition(w, weights));
    clock.run("symplectic_basis", |w| surface.symplectic_basis(w, weights));
    clock.run("census", |w| surface.census(w, 1, CensusOptions::new()));
    if let Some(seams) = clock.get("seams", |w| surface.seams(w, &stops.path, weights)) {
        clock.run("cut", |w| surface.cut(w, seams.as_curves(), None));
    }
}

/// Random walks. They are made on the bare map, since a mesh gives all corners of a pin one number.
fn wander(surface: &Surface, count: usize, steps: usize) -> Vec<Vec<u32>> {
    let bare = Surface::from_half_edges(&mut Workspace::new(), surface.next(), &[]).unwrap();
    random_walks(&bare, &mut Rng::with_seed(1), count, steps)
}

/// The queries whose time should go by the steps alone, on random walks.
fn ask_of_walks(clock: &mut Clock, surface: &Surface, steps: usize) {
    let walks = wander(surface, 2, steps);
    let ([walk, other], both) = ([&walks[0][..], &walks[1]], list(&walks));
    let (both, [one, two]) = (both.as_curves(), [walk, other].map(Curves::single));
    clock.run("is_contractible", |w| surface.is_contractible(w, walk));
    clock.run("are_freely_homotopic", |w| surface.are_freely_homotopic(w, walk, other));
    clock.run("are_homotopic_paths", |w| surface.are_homotopic_paths(w, walk, other));
    clock.run("canonical_key", |w| surface.canonical_key(w, walk, Undirected));
    clock.run("canonical_path_key", |w| surface.canonical_path_key(w, walk, Undirected));
    clock.run("primitive_root", |w| surface.primitive_root(w, walk));
    clock.run("classify", |w| surface.classify(w, walk));
    clock.run("homology_class", |w| surface.homology_class(w, walk));
    clock.run("intersection_number", |w| surface.intersection_number(w, both));
    clock.run("intersection_number_between", |w| surface.intersection_number_between(w, one, two));
    clock.run("algebraic_intersection_number", |w| {
        surface.algebraic_intersection_number(w, one, two)
    });
    clock.run("intersection_matrix", |w| surface.intersection_matrix(w, both));
    clock.run("sparse_intersection_matrix", |w| surface.sparse_intersection_matrix(w, both));
    clock.run("self_intersection_numbers", |w| surface.self_intersection_numbers(w, both));
    clock.run("intersection_numbers_of_pairs", |w| {
        surface.intersection_numbers_of_pairs(w, one, two)
    });
    clock
        .run("intersection_numbers_against", |w| surface.intersection_numbers_against(w, one, two));
    clock.run("classifications", |w| surface.classifications(w, both));
    clock.run("canonical_keys", |w| surface.canonical_keys(w, both, Undirected));
    clock.run("fills", |w| surface.fills(w, both));
    clock.run("minimal_position, random", |w| surface.minimal_position(w, both));
    clock.run("short_minimal_position, random", |w| surface.short_minimal_position(w, both));
    if let Some(drawn) = clock.get("remove_spurs", |w| surface.remove_spurs(w, both)) {
        clock.run("best_lanes", |w| surface.best_lanes(w, drawn.curves()));
    }
}

fn ask_of_dual(clock: &mut Clock, surface: &Surface, steps: usize) -> Option<()> {
    let dual = clock.get("dual", |w| surface.dual(w, Punctures::None))?;
    let walks = list(&wander(&dual, 1, steps));
    let drawn =
        clock.get("minimal_position, dual", |w| dual.minimal_position(w, walks.as_curves()))?;
    clock.run("edge_points", |w| dual.edge_points(w, &drawn));
    if surface.holes().is_empty() {
        let faces = clock.get("vertex_loops, dual", |w| dual.vertex_loops(w, walks.as_curves()))?;
        clock.run("curves_from_faces", |w| dual.curves_from_faces(w, faces.as_curves()));
    }
    Some(())
}

/// The queries of a mesh that take no curves. Those that only lend their lengths to a query of the
/// surface are left out.
fn ask_of_mesh(clock: &mut Clock, mesh: &Mesh, stops: &Stops) {
    let lengths = mesh.edge_lengths();
    let short = 10.0 * lengths.iter().sum::<f64>() / lengths.len() as f64;
    clock.run("handles", |w| mesh.handles(w, short));
    clock.run("remove_handles", |w| mesh.remove_handles(w, short, RemovalOptions::new()));
    clock.run("geodesic_seams", |w| mesh.geodesic_seams(w, &[], 2, None));
    clock.run("Mesh::pants_decomposition", |w| mesh.pants_decomposition(w, None));
    clock.run("Mesh::symplectic_basis", |w| mesh.symplectic_basis(w, None));
    let [start, goal] = [stops.path[0], stops.path[3]].map(Location::Vertex);
    for (name, count) in [("shortest_routes", 1), ("shortest_routes, three", 3)] {
        clock.run(name, |w| mesh.shortest_routes(w, start, goal, RouteOptions::new().count(count)));
    }
}

/// The queries of a mesh that take curves.
fn ask_of_routes(clock: &mut Clock, mesh: &Mesh, shape: &Shape, stops: &Stops) -> Option<()> {
    let options = TraceOptions::new().pins(&shape.pins);
    let loops = stops.loops.each_ref().map(|stops| Route::Waypoints(stops));
    let path = [Route::Waypoints(&stops.path)];
    clock.run("straighten_paths", |w| mesh.straighten_paths(w, &path, options));
    if let Some(paths) =
        clock.get("trace_paths", |w| mesh.trace_paths(w, &path, TraceOptions::new()))
    {
        clock.run("shortest_homotopic_paths", |w| {
            mesh.shortest_homotopic_paths(w, paths.as_curves())
        });
    }
    let traced = clock.get("trace", |w| mesh.trace(w, &loops, &path, options))?;
    ask_of_traced(clock, &traced);

    let mut dense = shape.dense.clone();
    if dense.is_empty() {
        let walk = traced.curves().iter().next()?;
        let corner = |at: usize| shape.points[traced.surface().origin(walk[at]).unwrap() as usize];
        let count = walk.len().max(shape.triangles.len() / 3);
        dense.extend((0..count).map(|index| {
            let place = (index * walk.len()) as f64 / count as f64;
            let [from, to] = [place as usize, (place as usize + 1) % walk.len()].map(corner);
            from_fn(|axis| from[axis] + place.fract() * (to[axis] - from[axis]))
        }));
    }
    let (half, dense) = ([Route::Points(&dense[..dense.len() / 2])], [Route::Points(&dense)]);
    let (free, size) = (TraceOptions::new(), mesh.default_gap());
    clock.run("trace, dense", |w| mesh.trace(w, &dense, &[], free));
    clock.run("straighten_paths, dense", |w| mesh.straighten_paths(w, &half, free));
    clock.run("smooth", |w| mesh.smooth(w, &dense, &[], 100.0 * size, free));
    clock.run("split", |w| mesh.split(w, &dense, &[], SplitOptions::new()));

    clock.run("untangle, no gap", |w| traced.untangle(w, Some(0.0)));
    let drawn = clock.get("untangle", |w| traced.untangle(w, None))?;
    clock.run("crossing_points", |w| drawn.crossing_points(w));
    clock.run("split_polylines", |w| mesh.split_polylines(w, &drawn, SplitOptions::new()));
    clock.run("Mesh::picture", |w| mesh.picture(w, &drawn, None));
    clock.run("viewer", |w| mesh.viewer(w, &drawn, None));
    Some(())
}

/// The queries that draw, on the two loops and the path as an arc.
fn ask_of_traced(clock: &mut Clock, traced: &Traced<'_>) -> Option<()> {
    let (mesh, surface, all) = (traced.mesh(), traced.surface(), traced.curves());
    let (loops, arcs) = (CurveList::from_walks(all.iter()).unwrap(), all.arcs());
    let (loops, arc) = (loops.as_curves(), arcs.steps());
    clock.run("lengths", |w| mesh.lengths(w, surface, all));
    clock.run("classify_arc", |w| surface.classify_arc(w, arc, Ends::Fixed));
    clock.run("are_homotopic_arcs", |w| surface.are_homotopic_arcs(w, arc, arc, Ends::Slide));
    clock.run("canonical_arc_key", |w| surface.canonical_arc_key(w, arc, Ends::Slide, Undirected));
    clock.run("minimal_position", |w| surface.minimal_position(w, all));
    clock.run("pieces", |w| surface.pieces(w, all));
    clock.run("short_minimal_position", |w| surface.short_minimal_position(w, all));
    clock.run("shortest_minimal_position", |w| traced.shortest_minimal_position(w));
    if let Some(vertices) = clock.get("vertex_loops", |w| surface.vertex_loops(w, loops)) {
        clock
            .run("curves_from_vertices", |w| surface.curves_from_vertices(w, vertices.as_curves()));
    }
    if let Some(vertices) = clock.get("vertex_paths", |w| surface.vertex_paths(w, arcs)) {
        clock.run("arcs_from_vertices", |w| surface.arcs_from_vertices(w, vertices.as_curves()));
    }
    let kind = CycleKind::NonContractible;
    if let Some(axis) = surface.shortest_cycle(&mut Workspace::new(), kind, None).unwrap() {
        clock.run("twist", |w| surface.twist(w, all, &axis, 2));
        clock.run("apply", |w| surface.apply(w, all, "t0^2", Curves::single(&axis)));
    }
    let drawn =
        clock.get("weighted_short_minimal_position", |w| traced.short_minimal_position(w))?;
    let lanes = [drawn.lanes(), drawn.arc_lanes()].concat();
    clock.run("drawing", |w| surface.drawing(w, drawn.as_curves(), &lanes));
    clock.run("crossings", |w| surface.crossings(w, &drawn).map(Iterator::count));
    clock.run("polylines", |w| mesh.polylines(w, surface, &drawn));
    clock.run("straighten", |w| mesh.straighten(w, surface, &drawn, None));
    Some(())
}
