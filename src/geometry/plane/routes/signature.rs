//! The signature of a route: the h-signature of Bhattacharya, Likhachev and Kumar, *Topological
//! Constraints in Search-Based Robot Path Planning* (2012), with rays that keep it short.
//!
//! ```text
//!               ╎ p0                   A ray leaves one vertex of each obstacle, its **base**. The rays that
//!           ╭───╎──╮       ╎ p1        a route crosses spell a word, and with each crossing cancelled that is
//!     start ● ─ ▓ ─ ╲─ ─ ─ ▓ ● goal    taken straight back, two routes have the same word exactly if they are
//!                    ╰──────╯          homotopic. Here that word is `P0`.
//! ```
//!
//! The rays are parallel to an axis, and point away from the line through the two ends. So only the
//! obstacles between a route and that line have a letter in its word.

use alloc::{string::String, vec::Vec};

use super::super::{
    FreeSpace, Plane, Point,
    exact::{compare, orient},
    obstacles::{Name, Obstacles},
};
use super::Query;
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::geometry::{
    routes::spell,
    straight::Sides,
    vector::{extent, minus, scale_for, times, wedge},
};
use crate::map::{orbit, twin};

/// For each polygon or wall that free space goes round, its base and a side that leaves it. That is its
/// least input vertex. A point is its own base.
pub(in super::super) fn bases(
    budget: &Budget,
    obstacles: &Obstacles,
    free: &FreeSpace,
) -> Result<Vec<(Point, u32)>, Stop> {
    let order = |&a: &u32, &b: &u32| compare(free.point(a), free.point(b), 0);
    let mut bases = Vec::new();
    for &hole in free.borders() {
        let rim = || orbit(hole, |side| free.in_hole(twin(side)));
        // Free space reaches beyond every hole but the one round it all.
        let last = rim().max_by(order).unwrap_or(hole);
        let at_last = rim().filter(|side| order(side, &last).is_eq());
        let mut edges = at_last.flat_map(|side| free.corners(side).chain([side]));
        if edges.any(|side| order(&twin(side), &last).is_gt()) {
            let rank = |&side: &u32| {
                let vertex = free.vertex(side);
                (vertex.input, vertex.point != obstacles.position(vertex.input))
            };
            let side = rim().min_by_key(rank).unwrap_or(hole);
            budget.push(&mut bases, (free.point(side), side))?;
        }
        budget.tick(rim().count())?;
    }
    Ok(bases)
}

#[derive(Clone, Copy)]
struct Ray {
    base: Point,
    input: u32,
    /// Whether it points to the left, for one who looks along the axis.
    is_left: bool,
}

/// The rays that some routes may cross, in order along an axis.
pub(super) struct Rays<'a> {
    plane: &'a Plane,
    axis: usize,
    rays: Vec<Ray>,
}

impl<'a> Rays<'a> {
    /// The rays for routes through these points.
    pub fn new(budget: &Budget, query: &Query<'a>, points: &[Point]) -> Result<Self, Stop> {
        let (plane, line) = (query.plane, minus(query.goal, query.start));
        let axis = usize::from(line[1].abs() > line[0].abs());
        let forwards = match times(line, scale_for(extent(line))) {
            [0.0, 0.0] => [1.0, 0.0],
            line => times(line, line[axis].signum()),
        };
        let offset = |point: Point| wedge(forwards, minus(point, query.start));
        let (mut along, mut reach) = ([f64::INFINITY, f64::NEG_INFINITY], 0.0_f64);
        for &point in points {
            along = [along[0].min(point[axis]), along[1].max(point[axis])];
            reach = reach.max(offset(point).abs() + 1e-9 * extent(minus(point, query.start)));
        }
        let mut rays = Vec::new();
        let pins = plane.free.pins().iter().map(|&side| (plane.point(side), side));
        budget.tick(plane.bases.len() + pins.len())?;
        for (base, side) in plane.bases.iter().copied().chain(pins) {
            if offset(base).abs() <= reach
                && (along[0]..=along[1]).contains(&base[axis])
                && query.starts.iter().any(|&start| plane.part(start) == plane.part(side))
            {
                let ray = Ray { base, input: plane.input(side), is_left: offset(base) >= 0.0 };
                budget.push(&mut rays, ray)?;
            }
        }
        budget.sort_by(&mut rays, |a, b| compare(a.base, b.base, axis))?;
        Ok(Self { plane, axis, rays })
    }

    /// The word of a strip between two ends.
    ///
    /// A taut route touches bases, so the word is read off a homotopic path that does not: the one
    /// that crosses each side infinitely close to its tail. Each point of that path is given as a
    /// vertex, and a second point towards which it is moved.
    pub fn signature(
        &self,
        budget: &Budget,
        ends: [Point; 2],
        sides: &[u32],
    ) -> Result<String, Stop> {
        let (plane, axis) = (self.plane, self.axis);
        // An end may be at a base too. It is moved along a side of its triangle.
        let moved = |end: Point, side: Option<u32>| {
            let mut corners = side.into_iter().flat_map(|side| plane.free.round(side));
            corners.find(|&at| plane.point(at) == end).map_or([end; 2], |at| plane.segment(at))
        };
        let mut from = moved(ends[0], sides.first().map(|&side| twin(side)));
        let last = sides.last().map(|&side| moved(ends[1], Some(side)));
        let mut word: Vec<(u32, bool)> = Vec::new();
        let is_before = |[point, towards]: [Point; 2], ray: &Ray| {
            compare(ray.base, point, axis).then_with(|| compare(ray.base, towards, axis)).is_lt()
        };
        let rank = |at: [Point; 2]| self.rays.partition_point(|ray| is_before(at, ray));
        let mut start = rank(from);
        for to in sides.iter().map(|&side| plane.segment(side)).chain(last.or(Some([ends[1]; 2]))) {
            let end = rank(to);
            for step in 0..start.abs_diff(end) {
                let ray = &self.rays[if start < end { start + step } else { start - 1 - step }];
                let [a, b] = [from, to]
                    .map(|[point, towards]| if point == ray.base { towards } else { point });
                let is_on_right = orient(a, b, ray.base) < 0;
                if (is_on_right == ray.is_left) == (start < end)
                    && word.pop_if(|letter| *letter == (ray.input, !is_on_right)).is_none()
                {
                    budget.push(&mut word, (ray.input, is_on_right))?;
                }
            }
            budget.tick(1 + start.abs_diff(end))?;
            (from, start) = (to, end);
        }
        let letters = word.iter().map(|&(input, is_on_right)| {
            debug_assert_ne!(input, NONE);
            let (letter, number) = match plane.obstacles.name(input) {
                Name::Point(..) | Name::End(_) => ('v', input as usize),
                Name::Polygon(polygon) | Name::Hole { polygon, .. } => ('p', polygon),
                Name::Boundary(ring) => ('b', ring.unwrap_or(0)),
                Name::Wall(wall) => ('w', wall),
            };
            (letter, number, is_on_right)
        });
        spell(budget, letters)
    }
}
