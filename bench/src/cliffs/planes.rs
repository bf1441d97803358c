//! Awkward sets of obstacles in the plane, each with about so many points, and the queries of `Plane`.
//!
//! The obstacles lie in the unit square, and the same curves cross them at every size.

use std::f64::consts::TAU;

use fastrand::Rng;
use multicurve::{Direction::Undirected, Domain, Ends, Plane, RouteOptions, Spacing};

use super::clock::Clock;

type Point = [f64; 2];

type Maker = fn(usize) -> Scene;

pub const SCENES: [(&str, Maker); 7] = [
    ("Plane: fan", |size| points(circle(size, 0.4).chain([[0.5, 0.5]]))),
    ("Plane: slivers", |size| points(shares(size / 2).flat_map(|x| [[x, 0.1], [x, 0.9]]))),
    ("Plane: one row", |size| points(shares(size).map(|x| [x, 0.5]))),
    ("Plane: lattice", |size| points(grid(size))),
    ("Plane: many pins", |size| {
        let mut random = Rng::with_seed(1);
        points((0..size).map(|_| [random.f64(), random.f64()]))
    }),
    ("Plane: ladder", |size| {
        rectangles(
            shares(size / 4).map(|x| [x, 0.45]),
            [2.0 / size as f64, 0.1],
            [between(size / 4), 0.3],
        )
    }),
    ("Plane: many holes", |size| {
        rectangles(
            grid(size / 4),
            [0.4 / (size as f64).sqrt(); 2],
            [between((size / 4).isqrt()); 2],
        )
    }),
];

pub struct Scene {
    points: Vec<Point>,
    polygons: Vec<[Point; 4]>,
    /// A point from which one can go in any direction along the axes, and meet no polygon.
    clear: Point,
}

fn points(points: impl Iterator<Item = Point>) -> Scene {
    Scene { points: points.collect(), polygons: Vec::new(), clear: [0.31313, 0.31717] }
}

fn rectangles(corners: impl Iterator<Item = Point>, [width, height]: Point, clear: Point) -> Scene {
    let rectangle =
        |[x, y]: Point| [[x, y], [x + width, y], [x + width, y + height], [x, y + height]];
    Scene { points: Vec::new(), polygons: corners.map(rectangle).collect(), clear }
}

fn shares(count: usize) -> impl Iterator<Item = f64> {
    (0..count).map(move |index| index as f64 / count as f64)
}

/// A number a little before one of so many [`shares`].
fn between(count: usize) -> f64 {
    ((count / 3) as f64 - 0.3) / count as f64
}

fn grid(count: usize) -> impl Iterator<Item = Point> {
    shares(count.isqrt()).flat_map(move |x| shares(count.isqrt()).map(move |y| [x, y]))
}

fn circle(count: usize, radius: f64) -> impl Iterator<Item = Point> {
    let around = move |turns: f64| [(TAU * turns).cos(), (TAU * turns).sin()];
    shares(count).map(move |turns| around(turns).map(|it| 0.5 + radius * it))
}

pub fn ask(clock: &mut Clock, scene: &Scene) -> Option<()> {
    let polygons = Vec::from_iter(scene.polygons.iter().map(|corners| &corners[..]));
    let domain = Domain::new().points(&scene.points).polygons(&polygons);
    clock.run("from_domain, merging", |w| Plane::from_domain(w, domain.merge(true)));
    let plane = &clock.get("Plane::new", |w| Plane::new(w, &scene.points, &polygons))?;
    let size = scene.points.len() + 4 * polygons.len();
    let (start, goal, clearance) = ([-0.1, 0.313], [1.1, 0.717], 0.01 / size as f64);
    for (name, options) in [
        ("shortest_routes", RouteOptions::new()),
        ("shortest_routes, three", RouteOptions::new().count(3)),
        ("shortest_routes, with clearance", RouteOptions::new().clearance(clearance)),
    ] {
        clock.run(name, |w| plane.shortest_routes(w, start, goal, options));
    }
    let [x, y] = scene.clear;
    let path = [[-0.1, 1.05], [-0.1, y], [x, y], [x, 1.1], [1.1, 1.1]];
    let closed = [[x, -0.1], [x, 1.2], [1.3, 1.2], [1.3, -0.1]];
    let dense = Vec::from_iter(circle(size, if polygons.is_empty() { 0.3001 } else { 0.8 }));
    ask_of_curves(clock, plane, [&closed, &dense], &path, clearance)
}

fn ask_of_curves(
    clock: &mut Clock,
    plane: &Plane,
    curves: [&[Point]; 2],
    path: &[Point],
    gap: f64,
) -> Option<()> {
    let (paths, spacing) = ([path, curves[1]], Spacing::new().gap(gap));
    clock.run("canonical_path_key", |w| plane.canonical_path_key(w, curves[1], Undirected));
    clock.run("straighten_paths", |w| plane.straighten_paths(w, &paths));
    clock.run("straighten_paths_with", |w| plane.straighten_paths_with(w, &paths, spacing));
    let traced = clock.get("trace", |w| plane.trace(w, &curves, &[path], Ends::Fixed))?;
    clock.run("intersection_number", |w| traced.surface().intersection_number(w, traced.curves()));
    clock.run("untangle, no gap", |w| traced.untangle(w, Some(0.0)));
    clock.run("untangle_with", |w| traced.untangle_with(w, spacing));
    let drawing = |w: &mut _| traced.surface().minimal_position(w, traced.curves());
    if let Some(drawing) = clock.get("minimal_position", drawing) {
        clock.run("straighten", |w| traced.plane().straighten(w, &drawing, None));
    }
    let drawn = clock.get("untangle", |w| traced.untangle(w, None))?;
    clock.run("crossing_points", |w| drawn.crossing_points(w));
    clock.run("picture", |w| traced.picture(w, &drawn, true));
    Some(())
}
