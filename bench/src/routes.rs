//! Shortest routes in the plane, beside the `polyanya` crate.

use multicurve::{Domain, Plane, RouteOptions, Workspace};

use crate::plane::polygons;
use crate::timing::{median, once, show, table};

type Point = [f64; 2];

const QUERIES: usize = 41;

/// The median seconds of a query, and the length of the first route of each.
fn timed(plane: &Plane, queries: &[[Point; 2]], options: RouteOptions) -> (f64, Vec<f64>) {
    let workspace = &mut Workspace::new();
    let query = |&[start, goal]: &[Point; 2]| {
        let (seconds, routes) =
            once(|| plane.shortest_routes(workspace, start, goal, options).unwrap());
        (seconds, routes.arcs().next().unwrap().length)
    };
    let (mut times, lengths): (Vec<_>, _) = queries.iter().map(query).unzip();
    (median(&mut times), lengths)
}

/// The same for `polyanya`, on its mesh of merged convex polygons, baked for fast location.
fn polyanya(
    boundary: &[Point],
    polygons: &[Vec<Point>],
    queries: &[[Point; 2]],
) -> (f64, Vec<f64>) {
    let single = |point: &Point| point.map(|at| at as f32).into();
    let mut triangulation =
        polyanya::Triangulation::from_outer_edges(&Vec::from_iter(boundary.iter().map(single)));
    triangulation
        .add_obstacles(polygons.iter().map(|ring| Vec::from_iter(ring.iter().map(single))));
    let mut mesh = triangulation.as_navmesh();
    mesh.unbake();
    while mesh.merge_polygons() {}
    mesh.bake();
    let query = |[start, goal]: &[Point; 2]| {
        let (seconds, path) = once(|| mesh.path(single(start), single(goal)));
        (seconds, path.map_or(f64::NAN, |path| path.length.into()))
    };
    let (mut times, lengths): (Vec<_>, _) = queries.iter().map(query).unzip();
    (median(&mut times), lengths)
}

pub fn run() {
    table(&[
        "Polygons",
        "Prepare",
        "One route",
        "`polyanya`",
        "Ratio",
        "Greatest difference",
        "20 routes",
        "Ratio",
        "One with clearance 0.04",
        "20 of those",
    ]);
    for side in [32, 100, 316] {
        let random = &mut fastrand::Rng::with_seed(1);
        let (polygons, size) = (polygons([side; 2], random), side as f64);
        let boundary =
            [[-1.0, -1.0], [size + 1.0, -1.0], [size + 1.0, size + 1.0], [-1.0, size + 1.0]];
        // The corners of cells are free. The ends are the same shares of the square at every size.
        let random = &mut fastrand::Rng::with_seed(2);
        let queries = [(); QUERIES]
            .map(|()| [(); 2].map(|()| [(); 2].map(|()| (random.f64() * size).round())));
        let (lent, rings) = (Vec::from_iter(polygons.iter().map(Vec::as_slice)), [&boundary[..]]);
        let domain = Domain::new().polygons(&lent).boundary(&rings);
        let (prepare, plane) = once(|| Plane::from_domain(&mut Workspace::new(), domain).unwrap());

        let options = RouteOptions::new();
        let ((one, lengths), (twenty, _)) =
            (timed(&plane, &queries, options), timed(&plane, &queries, options.count(20)));
        print!("| {} | {} | {} |", polygons.len(), show(prepare), show(one));
        if side > 100 {
            println!(" | | | {} | {:.1} | | |", show(twenty), twenty / one);
            continue;
        }
        let (peer, theirs) = polyanya(&boundary, &polygons, &queries);
        let differences = lengths.iter().zip(theirs).map(|(own, other)| (own - other).abs() / own);
        let worst = differences.max_by(f64::total_cmp).unwrap();
        let [wide, wide_twenty] = [1, 20].map(|count| {
            show(timed(&plane, &queries[..7], options.count(count).clearance(0.04)).0)
        });
        print!(" {} | {:.2} | {worst:.0e} |", show(peer), one / peer);
        println!(" {} | {:.1} | {wide} | {wide_twenty} |", show(twenty), twenty / one);
    }
}
