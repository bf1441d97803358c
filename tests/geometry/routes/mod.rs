//! Domains, and the shortest routes in the plane and on meshes.

mod cases;
mod clearance;
mod domains;
mod meshes;
mod plane;

use std::collections::BTreeSet;

use multicurve::{Domain, Error, Plane, RouteOptions, ShortestRoutes, Workspace};

use crate::common::Random;
use crate::shapes::share;

type Point = [f64; 2];
type Lines = Vec<Vec<Point>>;

fn lend(lines: &Lines) -> Vec<&[Point]> {
    lines.iter().map(Vec::as_slice).collect()
}

fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

fn rectangle([x, y]: Point, [width, height]: Point) -> Vec<Point> {
    vec![[x, y], [x + width, y], [x + width, y + height], [x, y + height]]
}

fn anywhere(random: &mut Random, size: f64) -> Point {
    [size * share(random), size * share(random)]
}

fn count(count: usize) -> RouteOptions {
    RouteOptions::new().count(count)
}

/// The lengths of some routes, which must be in order, and have keys and signatures that all differ.
fn lengths<const N: usize>(routes: &ShortestRoutes<N>) -> Vec<f64> {
    let lengths: Vec<_> = routes.arcs().map(|route| route.length).collect();
    assert!(lengths.is_sorted(), "{lengths:?}");
    assert_eq!(routes.keys().collect::<BTreeSet<_>>().len(), lengths.len());
    assert_eq!(routes.signatures().collect::<BTreeSet<_>>().len(), lengths.len(), "{routes:?}");
    lengths
}

fn agree(a: &[f64], b: &[f64], tolerance: f64) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| (a - b).abs() <= tolerance)
}

#[derive(Clone, Debug, Default)]
struct Room {
    points: Vec<Point>,
    polygons: Lines,
    holes: Vec<(usize, Vec<Point>)>,
    boundary: Lines,
    walls: Lines,
    merge: bool,
}

impl Room {
    /// A square of cells, of which about so many in a hundred are blocked; and which those are.
    fn grid(random: &mut Random, size: usize, percent: usize) -> (Self, Vec<bool>) {
        let mut blocked: Vec<_> = (0..size * size).map(|_| random.below(100) < percent).collect();
        blocked[random.below(size * size)] = false;
        let cell = |at: usize| rectangle([(at % size) as f64, (at / size) as f64], [1.0; 2]);
        let polygons = (0..size * size).filter(|&at| blocked[at]).map(cell).collect();
        let boundary = vec![rectangle([0.0; 2], [size as f64; 2])];
        (Self { polygons, boundary, merge: true, ..Self::default() }, blocked)
    }

    fn plane(&self) -> Result<Plane, Error> {
        let [polygons, boundary, walls] = [&self.polygons, &self.boundary, &self.walls].map(lend);
        let holes: Vec<_> =
            self.holes.iter().map(|(polygon, ring)| (*polygon, &ring[..])).collect();
        let domain = Domain::new().points(&self.points).polygons(&polygons).holes(&holes);
        let domain = domain.boundary(&boundary).walls(&walls).merge(self.merge);
        Plane::from_domain(&mut Workspace::new(), domain)
    }

    fn routes(
        &self,
        [start, goal]: [Point; 2],
        options: RouteOptions,
    ) -> Result<ShortestRoutes<2>, Error> {
        self.plane()?.shortest_routes(&mut Workspace::new(), start, goal, options)
    }

    fn lengths(&self, ends: [Point; 2], options: RouteOptions) -> Vec<f64> {
        lengths(&self.routes(ends, options).unwrap())
    }

    fn moved(&self, by: impl Fn(Point) -> Point) -> Self {
        let mut room = self.clone();
        let lines = room.polygons.iter_mut().chain(&mut room.boundary).chain(&mut room.walls);
        let lines = lines.chain(room.holes.iter_mut().map(|hole| &mut hole.1));
        lines.flatten().chain(&mut room.points).for_each(|point| *point = by(*point));
        room
    }

    /// Every side of an obstacle, and each point as a segment of no length.
    fn segments(&self) -> Vec<[Point; 2]> {
        let rings =
            self.polygons.iter().chain(&self.boundary).chain(self.holes.iter().map(|hole| &hole.1));
        let sides = rings.flat_map(|ring| crate::plane::slow::segments(ring, true));
        let walls = self.walls.iter().flat_map(|wall| crate::plane::slow::segments(wall, false));
        sides.chain(walls).chain(self.points.iter().map(|&point| [point; 2])).collect()
    }
}
