//! Exact tests of every pair of segments, and classes of curves by the rays that they cross.

use multicurve::Polylines;

use super::{Point, Scene};
use crate::common::{freely_reduced, without_spurs};

pub type Segment = [Point; 2];

/// Exact for points of like size, whatever that is.
pub fn turn(a: Point, b: Point, c: Point) -> i32 {
    let size = [a, b, c].as_flattened().iter().fold(0.0_f64, |most, x| most.max(x.abs()));
    let scale = if size > 0.0 { 2_f64.powi(-size.log2() as i32) } else { 1.0 };
    let [a, b, c] = [a, b, c].map(|[x, y]| robust::Coord { x: x * scale, y: y * scale });
    let area = robust::orient2d(a, b, c);
    i32::from(area > 0.0) - i32::from(area < 0.0)
}

pub fn segments(points: &[Point], closed: bool) -> Vec<Segment> {
    let count = points.len().saturating_sub(usize::from(!closed));
    (0..count).map(|at| [points[at], points[(at + 1) % points.len()]]).collect()
}

pub fn is_on([a, b]: Segment, point: Point) -> bool {
    (0..2).all(|axis| (a[axis].min(b[axis])..=a[axis].max(b[axis])).contains(&point[axis]))
        && turn(a, b, point) == 0
}

pub fn cross([a, b]: Segment, [c, d]: Segment) -> bool {
    turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0
}

/// Whether two segments have a point in common, other than an end of both that they `may_share`.
fn touch(first: Segment, second: Segment, may_share: impl Fn(Point) -> bool) -> bool {
    let reaches = |from: Segment, to: Segment| {
        from.iter().any(|&end| is_on(to, end) && !(to.contains(&end) && may_share(end)))
    };
    reaches(first, second) || reaches(second, first) || first.iter().all(|end| second.contains(end))
}

/// The crossings of each pair of polylines. They must not touch, but at the ends of arcs.
pub fn recount(drawn: &Polylines<2>) -> Vec<u64> {
    let ends: Vec<_> =
        drawn.arcs().flat_map(|arc| [arc.points.first(), arc.points.last()]).collect();
    let (count, mut all) = (drawn.iter().len(), Vec::new());
    for (index, line) in drawn.iter().enumerate() {
        let own = segments(line.points, line.closed);
        let length: f64 = own.iter().map(|[a, b]| (a[0] - b[0]).hypot(a[1] - b[1])).sum();
        assert!((length - line.length).abs() <= 1e-9 * length);
        all.extend(own.into_iter().map(|segment| (index, segment)));
    }
    let mut matrix = vec![0; count * count];
    for (at, &(row, first)) in all.iter().enumerate() {
        let [from, to] = first;
        for &(column, second) in &all[..at] {
            let [[a, b], [c, d]] = second;
            let beside = a.max(c) < from[0].min(to[0]) || a.min(c) > from[0].max(to[0]);
            if beside || b.max(d) < from[1].min(to[1]) || b.min(d) > from[1].max(to[1]) {
                continue;
            }
            let may_share = |end| row == column || ends.contains(&Some(&end));
            assert!(!touch(first, second, may_share), "{first:?} touches {second:?}");
            if cross(first, second) {
                matrix[row * count + column] += 1;
                matrix[column * count + row] += u64::from(row != column);
            }
        }
    }
    matrix
}

/// The signed crossings of a segment with a ray up from a point, which is a little to the right of
/// all points on its vertical.
fn rises([from, to]: Segment, point: Point) -> i32 {
    let way = i32::from(to[0] > point[0]) - i32::from(from[0] > point[0]);
    if turn(from, to, point) == -way { way } else { 0 }
}

/// The reduced word of a polyline, in rays up from some points. Closed, it is the least of its turns.
pub fn word(points: &[Point], line: &[Point], closed: bool) -> Vec<u32> {
    let mut points = points.to_vec();
    points.sort_by(|a, b| a.partial_cmp(b).unwrap());
    let mut word = Vec::new();
    for segment in segments(line, closed) {
        let start = word.len();
        for (ray, &point) in (0..).zip(&points) {
            let way = rises(segment, point);
            word.extend((way != 0).then_some(2 * ray + u32::from(way < 0)));
        }
        if segment[1][0] < segment[0][0] {
            word[start..].reverse();
        }
    }
    if !closed {
        return freely_reduced(&word);
    }
    let word = without_spurs(&word);
    (0..word.len()).map(|at| [&word[at..], &word[..at]].concat()).min().unwrap_or_default()
}

/// Whether a point is in a polygon, and not on its border.
pub fn is_inside(polygon: &[Point], point: Point) -> bool {
    let sides = segments(polygon, true);
    sides.iter().all(|&side| !is_on(side, point))
        && sides.iter().map(|&side| rises(side, point)).sum::<i32>() != 0
}

/// Whether a segment between points of a small grid passes through a polygon on that grid.
pub fn pierces(polygon: &[Point], segment: Segment) -> bool {
    let mut stops: Vec<_> = polygon.iter().copied().filter(|&at| is_on(segment, at)).collect();
    stops.extend(segment);
    stops.sort_by(|a, b| a.partial_cmp(b).unwrap());
    let middle = |pair: &[Point]| [0, 1].map(|axis| (pair[0][axis] + pair[1][axis]) / 2.0);
    segments(polygon, true).into_iter().any(|side| cross(side, segment))
        || stops.windows(2).any(|pair| is_inside(polygon, middle(pair)))
}

/// Whether no two obstacles meet. No polygon may have a corner twice in a row.
pub(super) fn are_apart(Scene { points, polygons, .. }: &Scene) -> bool {
    let spots: Vec<_> = points.iter().chain(polygons.iter().flatten()).copied().collect();
    let sides: Vec<_> = polygons.iter().flat_map(|polygon| segments(polygon, true)).collect();
    spots.iter().enumerate().all(|(at, &spot)| {
        !spots[..at].contains(&spot)
            && polygons.iter().all(|polygon| !is_inside(polygon, spot))
            && sides.iter().all(|&side| side.contains(&spot) || !is_on(side, spot))
    }) && sides.iter().all(|&first| sides.iter().all(|&second| !cross(first, second)))
}
