//! Measures finished polylines as a user would: where they cross, and how near they come to anything.
//!
//! Two wires that cross, or share an end, are as near as can be round that point, and so is a wire to
//! the obstacle that it ends on. So the clearance is the least **local minimum** of a distance, other
//! than those. Between polylines, each is at a vertex of one of them.

use alloc::vec::Vec;
use core::mem::replace;

use super::{Sizes, tree::Tree};
use crate::base::{NONE, budget::Budget, error::Stop, lists::Lists};
use crate::geometry::{
    Clearance, CrossingPoint, Obstacle,
    plane::{
        Plane, Point,
        exact::{is_on, orient},
    },
    straight::Sides,
    vector::{between, distance, dot, minus, nearest_share, times, wedge},
};
use crate::map::twin;

/// A segment of a line, with the point before it. The last point of an open line is a segment of no
/// length, and so is a pin.
#[derive(Clone, Copy)]
struct Piece {
    before: Point,
    ends: [Point; 2],
    /// Half the width of the wire, or the radius of the pin.
    radius: f64,
}

impl Piece {
    /// The point of another piece that is nearest to this one's first, if no points of the two lines
    /// near by are nearer. The other's last point belongs to the piece after it.
    #[inline]
    fn foot_on(&self, other: &Self) -> Option<Point> {
        let (point, [from, to]) = (self.ends[0], other.ends);
        let share = nearest_share(from, to, point);
        let way = minus(times(minus(to, from), share), minus(point, from));
        let leads = |step: Point, way: Point| {
            let along = dot(step, way);
            along > 0.0 && along * along > 1e-18 * dot(step, step) * dot(way, way)
        };
        let is_least = share < 1.0
            && !leads(minus(self.before, point), way)
            && !leads(minus(self.ends[1], point), way)
            && (share > 0.0 || !leads(minus(from, other.before), way));
        is_least.then(|| between(from, to, share))
    }
}

/// Some polylines in scaled coordinates, with the narrowest place so far.
pub(super) struct Measure<'a> {
    plane: &'a Plane,
    sizes: &'a Sizes<'a>,
    lines: &'a Lists<Point>,
    /// How many of the lines are closed.
    curves: usize,
    /// For each point, its line and the piece that starts there.
    owners: Vec<u32>,
    pieces: Vec<Piece>,
    pub least: Option<Clearance<2>>,
}

impl<'a> Measure<'a> {
    pub fn new(
        budget: &Budget,
        (plane, sizes): (&'a Plane, &'a Sizes<'a>),
        lines: &'a Lists<Point>,
        curves: usize,
    ) -> Result<(Self, Tree), Stop> {
        let mut owners = budget.with_capacity(lines.items.len())?;
        (0..).zip(lines.iter()).for_each(|(owner, line)| owners.extend(line.iter().map(|_| owner)));
        let pieces = budget.with_capacity(lines.items.len())?;
        let mut this = Self { plane, sizes, lines, curves, owners, pieces, least: None };
        let mut segments = budget.with_capacity(lines.items.len())?;
        budget.in_stretches(0..lines.items.len(), |points| {
            for point in points {
                this.pieces.push(this.piece(point));
                segments.push((this.pieces[point].ends, point));
            }
        })?;
        Ok((this, Tree::new(budget, segments)?))
    }

    fn owner(&self, point: usize) -> usize {
        self.owners[point] as usize
    }

    /// The numbers of the points before and after one. An end of an arc stands for what it lacks.
    fn neighbours(&self, point: usize) -> [usize; 2] {
        let (range, is_closed) =
            (self.lines.range(self.owner(point)), self.owner(point) < self.curves);
        let (first, last) = (range.start, range.end - 1);
        let [before, after] = if is_closed { [last, first] } else { [first, last] };
        [
            if point == first { before } else { point - 1 },
            if point == last { after } else { point + 1 },
        ]
    }

    fn piece(&self, point: usize) -> Piece {
        let ([before, after], radius) =
            (self.neighbours(point), self.sizes.width(self.owner(point)));
        let scaled = |at: usize| times(self.lines.items[at], self.plane.free.scale);
        Piece { before: scaled(before), ends: [scaled(point), scaled(after)], radius: radius / 2.0 }
    }

    fn is_end(&self, point: usize) -> bool {
        self.owner(point) >= self.curves && self.neighbours(point).contains(&point)
    }

    /// How far from something of this radius a wire can be, and still be the narrowest place.
    fn reach(&self, radius: f64) -> f64 {
        let least = self.least.map_or(f64::MAX, |least| least.distance);
        (least + radius + self.sizes.largest_width / 2.0).max(0.0) + self.sizes.tolerance
    }

    fn is_narrowest(&self, [from, to]: [Point; 2], pieces: [&Piece; 2]) -> Option<f64> {
        let distance = distance(from, to) - pieces[0].radius - pieces[1].radius;
        self.least.is_none_or(|least| distance < least.distance).then_some(distance)
    }

    /// Measures the distance to the obstacles, going outwards from the triangles on the left of some sides.
    /// `touched` gives the obstacles on which an arc ends.
    pub fn obstacles(
        &mut self,
        budget: &Budget,
        tree: &mut Tree,
        mut queue: Vec<u32>,
        touched: &dyn Fn(usize) -> [Option<Obstacle>; 2],
    ) -> Result<(), Stop> {
        let (plane, free) = (self.plane, &self.plane.free);
        let mut has_pin = budget.filled(free.vertices.len(), false)?;
        let mut is_queued = budget.filled(free.len(), false)?;
        queue.retain(|&side| !replace(&mut is_queued[free.first(side) as usize], true));
        for next in 0.. {
            let Some(&entered) = queue.get(next) else { break };
            for side in free.round(entered) {
                let ends = [side, twin(side)].map(|side| plane.scaled(side));
                if plane.is_pin(side) && !replace(&mut has_pin[free.tail(side).index()], true) {
                    let radius = self.sizes.radius(plane, side);
                    let pin = Piece { before: ends[0], ends: [ends[0]; 2], radius };
                    self.obstacle(budget, tree, (side, pin), touched)?;
                }
                if !free.is_hole(twin(side)) {
                    let reach = self.reach(self.sizes.largest_radius);
                    let mut is_near = false;
                    let is_queued = &mut is_queued[free.first(twin(side)) as usize];
                    if !*is_queued {
                        tree.near(budget, ends, reach, |other, _| {
                            is_near |= are_within(ends, other, reach);
                            Ok(if is_near { -1.0 } else { reach })
                        })?;
                    }
                    *is_queued |= is_near;
                    budget.extend(&mut queue, &[twin(side)][..usize::from(is_near)])?;
                } else if plane.input(side) != NONE {
                    let before = plane.scaled(twin(free.in_hole(side)));
                    self.obstacle(
                        budget,
                        tree,
                        (side, Piece { before, ends, radius: 0.0 }),
                        touched,
                    )?;
                }
            }
        }
        Ok(())
    }

    /// Measures the distance to a pin, or to a side of an obstacle.
    fn obstacle(
        &mut self,
        budget: &Budget,
        tree: &mut Tree,
        (side, piece): (u32, Piece),
        touched: &dyn Fn(usize) -> [Option<Obstacle>; 2],
    ) -> Result<(), Stop> {
        tree.near(budget, piece.ends, self.reach(piece.radius), |_, point| {
            let (own, curve) = (self.pieces[point], self.owner(point));
            let from_wire = own.foot_on(&piece).map(|foot| [own.ends[0], foot]);
            let from_obstacle = piece.foot_on(&own).map(|foot| [foot, piece.ends[0]]);
            for points in from_wire.into_iter().chain(from_obstacle) {
                let Some(distance) = self.is_narrowest(points, [&own, &piece]) else { continue };
                let obstacle = self.plane.obstacle(side);
                if !self.is_at_own_end(curve, points, touched(curve).map(|it| it == Some(obstacle)))
                {
                    self.least = Some(Clearance { distance, curve, obstacle, points });
                }
            }
            Ok(self.reach(piece.radius))
        })
    }

    /// Whether an arc is near an obstacle only because it ends on it.
    fn is_at_own_end(&self, curve: usize, [from, to]: [Point; 2], ends_on_it: [bool; 2]) -> bool {
        let (line, margin) = (self.lines.list(curve), self.sizes.margin(curve));
        let ends = [line[0], line[line.len() - 1]].map(|end| times(end, self.plane.free.scale));
        curve >= self.curves
            && ends.into_iter().zip(ends_on_it).any(|(end, is_on_it)| {
                let is_beside =
                    end == from || distance(end, to) < 1.01 * margin + self.sizes.tolerance;
                is_on_it && is_beside || [from, to] == [end; 2]
            })
    }

    /// Measures the distances between the wires, and lists their crossings. Returns whether they
    /// touch nowhere else, other than at shared ends, and cross no more often than `most`.
    pub fn wires(
        &mut self,
        budget: &Budget,
        tree: &mut Tree,
        (crossings, most): (&mut Vec<CrossingPoint<2>>, u64),
    ) -> Result<bool, Stop> {
        let mut are_apart = true;
        for first in 0..self.owners.len() {
            let own = self.pieces[first];
            tree.near(budget, own.ends, self.reach(own.radius), |_, second| {
                if second < first {
                    let other = self.pieces[second];
                    self.pair([first, second], [&own, &other]);
                    self.pair([second, first], [&other, &own]);
                    match self.meeting([second, first]) {
                        Ok(None) => {}
                        Ok(Some(crossing)) if (crossings.len() as u64) < most => {
                            budget.push(crossings, crossing)?;
                        }
                        _ => are_apart = false,
                    }
                }
                Ok(self.reach(own.radius))
            })?;
        }
        Ok(are_apart)
    }

    /// Measures from the first point of one piece to another piece.
    fn pair(&mut self, numbers: [usize; 2], pieces: [&Piece; 2]) {
        let Some(foot) = pieces[0].foot_on(pieces[1]) else { return };
        let (points, [curve, other]) =
            ([pieces[0].ends[0], foot], numbers.map(|at| self.owner(at)));
        let is_shared_end = points[0] == foot && numbers.iter().all(|&at| self.is_end(at));
        if let Some(distance) = self.is_narrowest(points, pieces).filter(|_| !is_shared_end) {
            self.least =
                Some(Clearance { distance, curve, obstacle: Obstacle::Curve(other), points });
        }
    }

    /// Where the segments from two points cross, if they do, by an exact test. It is an error if they
    /// touch, other than where one follows the other or at the ends of arcs.
    fn meeting(&self, starts: [usize; 2]) -> Result<Option<CrossingPoint<2>>, ()> {
        let [[a, b], [c, d]] = [self.pieces[starts[0]].ends, self.pieces[starts[1]].ends];
        let is_beside =
            |at: usize| a[at].max(b[at]) < c[at].min(d[at]) || c[at].max(d[at]) < a[at].min(b[at]);
        if is_beside(0) || is_beside(1) {
            return Ok(None);
        }
        let numbers = starts.map(|start| [start, self.neighbours(start)[1]]);
        let [a, b] = numbers.map(|ends| ends.map(|end| self.lines.items[end]));
        if numbers.iter().any(|[from, to]| from == to) {
            return Ok(None);
        }
        let hands = [b.map(|end| orient(a[0], a[1], end)), a.map(|end| orient(b[0], b[1], end))];
        if hands.iter().all(|[first, second]| first * second < 0) {
            let [from, to] = self.pieces[starts[1]].ends;
            let height = |end: Point| wedge(minus(to, from), minus(end, from)).abs();
            let [near, far] = self.pieces[starts[0]].ends.map(height);
            let point = between(a[0], a[1], if near > 0.0 { near / (near + far) } else { 0.0 });
            let curves = starts.map(|start| self.owner(start));
            let segments = [0, 1].map(|at| starts[at] - self.lines.range(curves[at]).start);
            return Ok(Some(CrossingPoint { point, curves, segments, sign: hands[0][1].into() }));
        }
        let mut shared = 0;
        for (own, other, segment) in [(1, 0, a), (0, 1, b)] {
            for (end, hand) in numbers[own].into_iter().zip(hands[other]) {
                let point = self.lines.items[end];
                let may_share = |&at: &usize| {
                    at == end
                        || self.lines.items[at] == point && self.is_end(at) && self.is_end(end)
                };
                if hand == 0 && is_on(segment, point) {
                    shared += if numbers[other].iter().any(may_share) { 1 } else { 4 };
                }
            }
        }
        if shared < 4 { Ok(None) } else { Err(()) }
    }
}

/// Whether two segments may be within some distance of each other.
fn are_within(a: [Point; 2], b: [Point; 2], reach: f64) -> bool {
    [(a, b), (b, a)].iter().all(|&([from, to], other)| {
        let [first, second] = other.map(|end| wedge(minus(to, from), minus(end, from)));
        first * second < 0.0
    }) || [(a, b), (b, a)].iter().any(|&([from, to], other)| {
        other
            .iter()
            .any(|&end| distance(end, between(from, to, nearest_share(from, to, end))) <= reach)
    })
}
