//! What polylines must be: on their faces, straight, in their classes, and crossing as they say.

use std::collections::BTreeMap;
use std::f64::consts::PI;

use multicurve::{Direction, Mesh, Polyline, Polylines, Route, TraceOptions, Traced, Workspace};

use crate::shapes::Point;

pub fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

pub fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub fn cross(a: Point, b: Point) -> Point {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

pub fn norm(a: Point) -> f64 {
    dot(a, a).sqrt()
}

fn angle(a: Point, b: Point) -> f64 {
    norm(cross(a, b)).atan2(dot(a, b))
}

/// The distance from a point to a segment.
pub fn apart(point: Point, [from, to]: [Point; 2]) -> f64 {
    let (along, offset) = (minus(to, from), minus(point, from));
    let share = (dot(offset, along) / dot(along, along)).clamp(0.0, 1.0);
    norm(minus(offset, along.map(|part| part * share)))
}

pub fn segments(line: Polyline<'_>) -> impl Iterator<Item = [Point; 2]> {
    (0..line.faces.len())
        .map(move |at| [line.points[at], line.points[(at + 1) % line.points.len()]])
}

/// The triangles of a mesh, by face.
pub struct Faces<'a> {
    mesh: &'a Mesh,
    triangles: BTreeMap<u32, Vec<[u32; 3]>>,
}

impl<'a> Faces<'a> {
    pub fn new(mesh: &'a Mesh) -> Self {
        let mut triangles = BTreeMap::<_, Vec<_>>::new();
        mesh.triangles()
            .for_each(|(triangle, face)| triangles.entry(face).or_default().push(triangle));
        Self { mesh, triangles }
    }

    fn corners(&self, triangle: [u32; 3]) -> [Point; 3] {
        triangle.map(|vertex| self.mesh.points()[vertex as usize])
    }

    /// How far a point is outside a triangle, over the triangle's longest side.
    fn outside(&self, triangle: [u32; 3], point: Point) -> f64 {
        let [a, b, c] = self.corners(triangle);
        let (sides, normal) = ([[a, b], [b, c], [c, a]], cross(minus(b, a), minus(c, a)));
        let is_over = sides
            .iter()
            .all(|&[from, to]| dot(cross(minus(to, from), minus(point, from)), normal) > 0.0);
        let to_rim = sides.iter().map(|&side| apart(point, side)).fold(f64::INFINITY, f64::min);
        let distance = if is_over {
            to_rim.min(dot(minus(point, a), normal).abs() / norm(normal))
        } else {
            to_rim
        };
        distance / sides.iter().map(|&[from, to]| norm(minus(to, from))).fold(0.0, f64::max)
    }

    /// The triangle of a face that holds a segment. It fails the test if none does.
    fn holder(&self, face: u32, segment: [Point; 2]) -> [u32; 3] {
        let outside = |&triangle: &[u32; 3]| {
            self.outside(triangle, segment[0]).max(self.outside(triangle, segment[1]))
        };
        let best =
            self.triangles[&face].iter().min_by(|a, b| outside(a).total_cmp(&outside(b))).unwrap();
        assert!(outside(best) < 1e-6, "{segment:?} is not in face {face}");
        *best
    }

    /// The crossings of each pair of polylines, by an exact test of each pair of segments in each
    /// triangle. Segments may touch only where they follow one another, or at the ends of arcs.
    pub fn recount(&self, drawn: &Polylines) -> Vec<u64> {
        let mut held = BTreeMap::<_, Vec<_>>::new();
        for (index, line) in drawn.iter().enumerate() {
            let length: f64 = segments(line).map(|[from, to]| norm(minus(to, from))).sum();
            assert!((length - line.length).abs() <= 1e-9 * length);
            for (segment, &face) in segments(line).zip(line.faces) {
                assert_ne!(segment[0], segment[1]);
                held.entry((face, self.holder(face, segment))).or_default().push((index, segment));
            }
        }
        let ends: Vec<_> = drawn
            .arcs()
            .flat_map(|arc| [arc.points.first(), arc.points.last()])
            .flatten()
            .collect();
        let count = drawn.iter().len();
        let mut matrix = vec![0; count * count];
        for ((_, triangle), segments) in held {
            let [a, b, c] = self.corners(triangle);
            let normal = cross(minus(b, a), minus(c, a)).map(f64::abs);
            let dropped = (0..3).max_by(|&a, &b| normal[a].total_cmp(&normal[b])).unwrap();
            let flat = |point: Point| robust::Coord {
                x: point[(dropped + 1) % 3],
                y: point[(dropped + 2) % 3],
            };
            let sides = |[from, to]: [Point; 2], other: [Point; 2]| {
                other
                    .map(|end| robust::orient2d(flat(from), flat(to), flat(end)))
                    .map(|turn| i8::from(turn > 0.0) - i8::from(turn < 0.0))
            };
            for (at, &(row, first)) in segments.iter().enumerate() {
                for &(column, second) in &segments[..at] {
                    let ([p, q], [r, s]) = (sides(first, second), sides(second, first));
                    if p * q < 0 && r * s < 0 {
                        matrix[row * count + column] += 1;
                        matrix[column * count + row] += u64::from(row != column);
                    } else if p * q <= 0 && r * s <= 0 {
                        let may_share = |point: &Point| row == column || ends.contains(&point);
                        let shared = first
                            .iter()
                            .filter(|&end| second.contains(end) && may_share(end))
                            .count();
                        let is_in_line = [p, q] == [0, 0];
                        let is_clear = first.iter().all(|&end| apart(end, second) > 1e-9)
                            && second.iter().all(|&end| apart(end, first) > 1e-9);
                        assert!(
                            shared == 1 || is_in_line && is_clear,
                            "{first:?} touches {second:?}"
                        );
                    }
                }
            }
        }
        matrix
    }

    /// Checks that at each point the angle on either side is at least a straight one, but for a side
    /// that has a border or one of the `pins`.
    pub fn assert_geodesic(&self, line: Polyline<'_>, pins: &[Point]) {
        let legs: Vec<_> = segments(line).zip(line.faces).collect();
        for at in (0..legs.len()).skip(usize::from(!line.closed)).filter(|_| legs.len() > 1) {
            let ((before, &from), (after, &to)) =
                (legs[(at + legs.len() - 1) % legs.len()], legs[at]);
            let (point, triangles) =
                (after[0], [self.holder(from, before), self.holder(to, after)]);
            let rays = [minus(before[0], point), minus(after[1], point)];
            let position = |vertex: u32| self.mesh.points()[vertex as usize];
            if pins.contains(&point) || rays.iter().any(|&ray| norm(ray) < 1e-7) {
                continue;
            }
            let least = match triangles[0].into_iter().find(|&vertex| position(vertex) == point) {
                Some(vertex) => self.least_angle(vertex, triangles, rays),
                None => {
                    let [a, b, c] = self.corners(triangles[0]);
                    let on = |side: &[Point; 2]| apart(point, *side);
                    let side = [[a, b], [b, c], [c, a]]
                        .into_iter()
                        .min_by(|a, b| on(a).total_cmp(&on(b)))
                        .unwrap();
                    let sum: f64 =
                        rays.iter().map(|&ray| angle(ray, minus(side[1], side[0]))).sum();
                    sum.min(2.0 * PI - sum)
                }
            };
            assert!(least > PI - 1e-5, "an angle of {least} at {point:?}");
        }
    }

    /// The lesser angle between two rays from a vertex, each in a triangle, that is clear of borders.
    fn least_angle(&self, vertex: u32, triangles: [[u32; 3]; 2], rays: [Point; 2]) -> f64 {
        let spoke =
            |to: u32| minus(self.mesh.points()[to as usize], self.mesh.points()[vertex as usize]);
        let others = |triangle: [u32; 3]| {
            let at = triangle.iter().position(|&corner| corner == vertex)?;
            Some((triangle[(at + 1) % 3], triangle[(at + 2) % 3]))
        };
        let after: BTreeMap<_, _> =
            self.triangles.values().flatten().filter_map(|&triangle| others(triangle)).collect();
        let angle_from = |first: usize| {
            let [mut at, goal] = [first, 1 - first].map(|ray| others(triangles[ray]).unwrap().0);
            let mut sum = angle(spoke(goal), rays[1 - first]) - angle(spoke(at), rays[first]);
            while at != goal {
                let Some(&next) = after.get(&at) else { return f64::INFINITY };
                (sum, at) = (sum + angle(spoke(at), spoke(next)), next);
            }
            sum.abs()
        };
        angle_from(0).min(angle_from(1))
    }
}

/// The class of each curve and arc.
pub fn classes(traced: &Traced<'_>) -> Vec<Vec<u32>> {
    let (workspace, surface, curves) = (&mut Workspace::new(), traced.surface(), traced.curves());
    let mut keys = Vec::new();
    keys.extend(
        curves.iter().map(|curve| surface.canonical_key(workspace, curve, Direction::Directed)),
    );
    keys.extend(
        curves.arcs().iter().map(|arc| {
            surface.canonical_arc_key(workspace, arc, curves.ends(), Direction::Directed)
        }),
    );
    keys.into_iter().map(Result::unwrap).collect()
}

/// Untangles routes of vertices with several gaps, and checks all there is. Returns the matrix.
pub fn check_untangled(mesh: &Mesh, curves: &[Route<'_>], arcs: &[Route<'_>]) -> Vec<u64> {
    let (workspace, faces) = (&mut Workspace::new(), Faces::new(mesh));
    let ends = |arc: &Route<'_>| match arc {
        Route::Vertices(path) => [path[0], path[path.len() - 1]],
        _ => unreachable!(),
    };
    let pins: Vec<u32> = arcs.iter().flat_map(ends).collect();
    let pin_points: Vec<Point> = pins.iter().map(|&pin| mesh.points()[pin as usize]).collect();
    let options = TraceOptions::new().pins(&pins);
    let traced = mesh.trace(workspace, curves, arcs, options).unwrap();
    let (surface, walks) = (traced.surface(), traced.curves());
    let matrix = surface.intersection_matrix(workspace, walks).unwrap();
    let fewest = surface.intersection_number(workspace, walks).unwrap();
    let drawing = traced.short_minimal_position(workspace).unwrap();

    // A gap that is given pushes curves apart, which takes seconds on a large mesh.
    let wide = (mesh.points().len() < 1000).then_some(Some(30.0));
    for share in [Some(0.0), Some(1e-4), None].into_iter().chain(wide) {
        let given = share.map(|share| share * mesh.default_gap());
        let gap = given.unwrap_or(mesh.default_gap());
        let drawn = mesh.straighten(workspace, surface, &drawing, given).unwrap();
        assert_eq!(
            (drawn.crossings(), drawn.curves().len(), drawn.arcs().len()),
            (fewest, curves.len(), arcs.len())
        );
        for (arc, ends) in
            drawn.arcs().zip(pin_points.chunks(2)).filter(|(arc, _)| !arc.points.is_empty())
        {
            assert_eq!([arc.points[0], arc.points[arc.points.len() - 1]], ends);
        }
        check_crossing_points(&drawn, &matrix);
        if gap == 0.0 {
            drawn.iter().for_each(|line| faces.assert_geodesic(line, &pin_points));
            for (line, walk) in drawn.curves().zip(drawing.curves().iter()) {
                assert!(line.length <= mesh.length(walk) * (1.0 + 1e-9));
            }
        } else {
            assert_eq!(faces.recount(&drawn), matrix, "gap {gap}");
        }
        // A geodesic may touch a pin, and then does not say on which side it is.
        for with_faces in [false, true].into_iter().filter(|_| gap > 0.0 || pins.is_empty()) {
            let route = |line: Polyline<'_>| (line.points.to_vec(), line.faces.to_vec());
            let lines: Vec<_> = drawn.iter().map(route).collect();
            let routes = lines.iter().map(|(points, faces)| {
                if with_faces { Route::InFaces(points, faces) } else { Route::Points(points) }
            });
            let routes: Vec<_> = routes.collect();
            let again = mesh
                .trace(workspace, &routes[..curves.len()], &routes[curves.len()..], options)
                .unwrap();
            assert_eq!(classes(&again), classes(&traced), "gap {gap}, with faces: {with_faces}");
        }
    }
    matrix
}

/// Each crossing is on both of its segments, and each pair of curves has as many as it should.
pub fn check_crossing_points(drawn: &Polylines, matrix: &[u64]) {
    let count = drawn.iter().len();
    let mut listed = vec![0; count * count];
    for crossing in drawn.crossing_points(&mut Workspace::new()).unwrap() {
        let [row, column] = crossing.curves;
        listed[row * count + column] += 1;
        listed[column * count + row] += u64::from(row != column);
        for (curve, segment) in crossing.curves.into_iter().zip(crossing.segments) {
            let segment = segments(drawn.get(curve).unwrap()).nth(segment).unwrap();
            let distance =
                norm(minus(crossing.point, segment[0])).min(apart(crossing.point, segment));
            assert!(
                distance <= 1e-7 * (1.0 + norm(crossing.point)),
                "{crossing:?} is not on {segment:?}"
            );
        }
    }
    assert_eq!(listed, matrix);
}
