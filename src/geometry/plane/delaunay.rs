//! The Delaunay triangulation of the input vertices, inside a convex **frame**.
//!
//! The frame is a regular polygon well clear of all obstacles, so every vertex is inserted into a
//! triangle that is already there. Each is joined to the corners of its triangle, and edges are then
//! flipped until no circumcircle holds a vertex (Lawson, 1977).
//!
//! The order is that of Amenta, Choi and Rote, *Incremental Constructions con BRIO* (2003): random
//! rounds of growing size, each sorted so that a vertex is near the one before it. The random rounds
//! keep the flips few, and the sorting keeps the walk to each triangle short, for expected O(n log n).

use alloc::vec::Vec;
use core::{f64::consts::TAU, ops::Range};

use super::{
    Point,
    exact::{compare, is_in_circle, orient},
    obstacles::Obstacles,
};
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop},
};
use crate::geometry::vector::{between, direction, distance, extent, plus, scale_for, times};
use crate::map::{Map, twin};

/// The corners of the frame, which are the first vertices. Side `2 * i` runs counter-clockwise from
/// corner `i`. Curves bend where they cross edges, so more corners make them rounder.
pub(super) const FRAME: u32 = 24;
/// Each round inserts this many times as many input vertices as there were.
const GROWTH: usize = 8;

/// When obstacles are merged, vertices and segments count as touching if they are no further apart
/// than this fraction of the largest coordinate. It covers the rounding of a few operations, such
/// as turning a floor plan.
const TOUCHING: f64 = 16.0 * f64::EPSILON;

/// The entry of [`Delaunay::segments`] for an edge of the frame.
const ON_FRAME: u32 = NONE - 1;

/// Triangles, as half-edges. These are called sides, and each has its triangle on its left.
#[derive(Debug, Default)]
pub(super) struct Delaunay {
    /// The position of each vertex, and its number among the input vertices. That number is `NONE`
    /// on the frame. For a vertex that was added where two segments cross, it is a corner of one of
    /// them.
    pub vertices: Vec<(Point, u32)>,
    /// For each vertex, a side that leaves it.
    pub leaving: Vec<u32>,
    pub next: Vec<u32>,
    pub tail: Vec<u32>,
    /// For each edge, a segment of the obstacles that runs along it, or `NONE`. Such an edge is a
    /// **constraint**, and is never flipped. So are those of the frame.
    pub segments: Vec<u32>,
    /// The distance within which things touch. It is 0 unless obstacles are merged.
    pub tolerance: f64,
    /// The diagonal of the box round all that the frame holds, or a stand-in if that is a point.
    pub size: f64,
    /// The vertices of the last round. They are a k-d tree, with the root of each range in its middle.
    tree: Range<usize>,
    scale: f64,
}

/// A fixed sequence of numbers that look random.
#[derive(Default)]
pub(super) struct Generator(u64);

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(0x1405_7b7e_f767_814f);
        (((self.0 >> 32) * bound as u64) >> 32) as usize
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|index| items.swap(index, self.below(index + 1)));
    }
}

impl Delaunay {
    /// Triangulates the input vertices, in a frame that also holds `more`. Also returns the vertex of
    /// each input vertex: those that touch share one, if obstacles are merged.
    #[inline(never)]
    pub fn new(
        budget: &Budget,
        obstacles: &Obstacles,
        more: &[Point],
    ) -> Result<(Self, Vec<u32>), Error> {
        let (first, mut delaunay) = (FRAME as usize, Self::default());
        let count = first + obstacles.points.len() + obstacles.lines.items.len();
        Map::check_size(count.saturating_mul(6))?;
        budget.reserve(&mut delaunay.vertices, count)?;
        budget.fill(&mut delaunay.leaving, count, NONE)?;
        budget.reserve(&mut delaunay.next, 6 * count)?;
        budget.reserve(&mut delaunay.tail, 6 * count)?;
        budget.reserve(&mut delaunay.segments, 3 * count)?;
        delaunay.frame(obstacles.vertices().chain(more.iter().copied()));

        delaunay.vertices.extend(obstacles.vertices().zip(0..));
        Generator::default().shuffle(&mut delaunay.vertices[first..]);
        let mut left = count - first;
        delaunay.tree = first + left / GROWTH..count;
        while left > 0 {
            sort_as_tree(budget, &mut delaunay.vertices[first..][left / GROWTH..left])?;
            left /= GROWTH;
        }

        if obstacles.merge {
            delaunay.tolerance = TOUCHING * obstacles.vertices().map(extent).fold(0.0, f64::max);
        }
        let (mut of_input, mut suspects) = (budget.filled(count - first, NONE)?, Vec::new());
        for vertex in first..count {
            let (point, input) = delaunay.vertices[vertex];
            let (side, _) = delaunay.walk(budget, delaunay.leaving[vertex - 1], point)?;
            let Some(corner) = delaunay.corner_near(side, point) else {
                delaunay.insert(budget, vertex as u32, side, &mut suspects)?;
                of_input[input as usize] = vertex as u32;
                continue;
            };
            let (kept, other) = (delaunay.tail[corner as usize], delaunay.input(corner));
            if !obstacles.merge {
                return Err(obstacles.overlap(
                    [input.max(other), input.min(other)],
                    "touches",
                    point,
                ));
            }
            // The repeated vertex is in no triangle, but a walk can still start from it.
            (of_input[input as usize], delaunay.leaving[vertex]) = (kept, side);
            delaunay.vertices[kept as usize].1 = input.min(other);
            budget.tick(1)?;
        }
        Ok((delaunay, of_input))
    }

    /// Starts with a regular polygon, well clear of some points, cut into a fan.
    fn frame(&mut self, points: impl Iterator<Item = Point>) {
        let [low, high] = bounds(points);
        let centre = between(low, high, 0.5);
        self.size = match distance(low, high) {
            0.0 if extent(centre) == 0.0 => 1.0,
            0.0 => extent(centre),
            diagonal => diagonal,
        };
        // It must stay convex when its corners are rounded.
        let radius = (2.0 * self.size).max(1e-12 * extent(centre)).max(1e-320);
        self.scale = scale_for(radius);
        for corner in 0..FRAME {
            // No side is level, as rows of obstacles often are.
            let angle = TAU * (f64::from(corner) + 0.3) / f64::from(FRAME);
            self.vertices.push((plus(centre, times(direction(angle), radius)), NONE));
            let side = self.add_edge(corner, (corner + 1) % FRAME);
            self.next[side as usize + 1] = 2 * ((corner + FRAME - 1) % FRAME) + 1;
        }
        self.segments.fill(ON_FRAME);
        let mut out = 0;
        for corner in 2..FRAME {
            let back = if corner + 1 < FRAME { self.add_edge(corner, 0) } else { 2 * corner };
            self.link([out, 2 * (corner - 1), back]);
            out = twin(back);
        }
    }

    fn add_edge(&mut self, from: u32, to: u32) -> u32 {
        self.tail.extend([from, to]);
        self.next.extend([NONE; 2]);
        self.segments.push(NONE);
        self.next.len() as u32 - 2
    }

    /// Makes a triangle of three sides.
    #[inline]
    pub fn link(&mut self, [a, b, c]: [u32; 3]) {
        for (side, next) in [(a, b), (b, c), (c, a)] {
            self.next[side as usize] = next;
            self.leaving[self.tail[side as usize] as usize] = side;
        }
    }

    /// The sides of the triangle on the left of `side`, from that one on.
    #[inline]
    pub fn round(&self, side: u32) -> [u32; 3] {
        let next = self.next[side as usize];
        [side, next, self.next[next as usize]]
    }

    /// The position of the tail of `side`.
    #[inline]
    pub fn point(&self, side: u32) -> Point {
        self.vertices[self.tail[side as usize] as usize].0
    }

    /// The input vertex at the tail of `side`.
    pub fn input(&self, side: u32) -> u32 {
        self.vertices[self.tail[side as usize] as usize].1
    }

    /// The side of a triangle that starts at a point, if one does.
    pub fn corner_at(&self, side: u32, point: Point) -> Option<u32> {
        self.round(side).into_iter().find(|&side| self.point(side) == point)
    }

    #[inline]
    pub fn is_constraint(&self, side: u32) -> bool {
        self.segments[side as usize / 2] != NONE
    }

    /// A side that starts at a point, or else within the tolerance of it. `side` is of the triangle that
    /// holds the point.
    pub fn corner_near(&self, side: u32, point: Point) -> Option<u32> {
        let exact = self.corner_at(side, point);
        if exact.is_some() || self.tolerance == 0.0 {
            return exact;
        }
        // The triangle may be a sliver, with the nearest vertex just beyond it.
        let inner = self.round(side).into_iter().filter(|&side| side >= 2 * FRAME);
        let beyond = inner.map(|side| self.round(twin(side))[2]);
        self.round(side).into_iter().chain(beyond).find(|&corner| {
            distance(self.point(corner), point) <= self.tolerance && self.input(corner) != NONE
        })
    }

    /// Adds a vertex where two segments cross, in the triangle of `side`. It must be on no constraint.
    pub fn add_vertex(
        &mut self,
        budget: &Budget,
        new: (Point, u32),
        side: u32,
    ) -> Result<u32, Error> {
        Map::check_size(self.next.len() + 6)?;
        let (vertex, mut suspects) = (self.vertices.len() as u32, Vec::new());
        budget.push(&mut self.vertices, new)?;
        budget.push(&mut self.leaving, NONE)?;
        budget.reserve(&mut self.next, 6)?;
        budget.reserve(&mut self.tail, 6)?;
        budget.reserve(&mut self.segments, 3)?;
        self.insert(budget, vertex, side, &mut suspects)?;
        budget.free(suspects);
        Ok(vertex)
    }

    /// Puts a vertex into the triangle that holds it, which may be on an edge. `suspects` is scratch
    /// memory for the edges that may need a flip.
    fn insert(
        &mut self,
        budget: &Budget,
        vertex: u32,
        side: u32,
        suspects: &mut Vec<u32>,
    ) -> Result<(), Stop> {
        let (point, sides) = (self.vertices[vertex as usize].0, self.round(side));
        let spokes = sides.map(|side| self.add_edge(vertex, self.tail[side as usize]));
        (0..3).for_each(|at| self.link([sides[at], twin(spokes[(at + 1) % 3]), spokes[at]]));
        for side in sides {
            if orient(self.point(side), self.point(twin(side)), point) == 0 {
                budget.extend(suspects, &self.flip(side)[..2])?;
            } else {
                budget.push(suspects, side)?;
            }
        }
        while let Some(side) = suspects.pop() {
            if self.should_flip(side) {
                budget.extend(suspects, &self.flip(side)[..2])?;
            }
            budget.tick(1)?;
        }
        Ok(())
    }

    /// Whether an edge is no constraint, and the circumcircle of one of its triangles holds the far
    /// vertex of the other.
    #[inline]
    pub fn should_flip(&self, side: u32) -> bool {
        let ([a, b, c], far) = (self.round(side), self.round(twin(side))[2]);
        let triangle = [self.point(a), self.point(b), self.point(c)];
        !self.is_constraint(side) && is_in_circle(triangle, self.point(far), self.scale)
    }

    /// Swaps an edge for the other diagonal of its two triangles. Returns the four sides round them,
    /// first those that were on the right of `side`.
    pub fn flip(&mut self, side: u32) -> [u32; 4] {
        let ([_, b, c], [reverse, d, e]) = (self.round(side), self.round(twin(side)));
        self.tail[side as usize] = self.tail[e as usize];
        self.tail[reverse as usize] = self.tail[c as usize];
        self.link([side, c, d]);
        self.link([reverse, e, b]);
        [d, e, b, c]
    }

    /// A side of a triangle that holds a point. With `true`, it is a side of the frame, and the
    /// point is beyond it.
    pub fn locate(&self, budget: &Budget, point: Point) -> Result<(u32, bool), Stop> {
        let (mut range, mut near, mut axis) = (self.tree.clone(), 0, 0);
        while !range.is_empty() {
            near = range.start + range.len() / 2;
            let is_before = compare(point, self.vertices[near].0, axis).is_lt();
            range = if is_before { range.start..near } else { near + 1..range.end };
            axis = 1 - axis;
        }
        self.walk(budget, self.leaving[near], point)
    }

    /// Locates a point as [`Self::locate`] does, by walking from the triangle of `at`. Each step
    /// crosses a side that has the point beyond it. The choice among such sides is random, since a
    /// fixed rule could go round in circles where the triangulation is not Delaunay.
    pub fn walk(&self, budget: &Budget, mut at: u32, point: Point) -> Result<(u32, bool), Stop> {
        let (mut generator, mut choices) = (Generator::default(), 3);
        loop {
            let [entry, b, c] = self.round(at);
            let sides = if generator.below(2) == 0 { [b, c, entry] } else { [c, b, entry] };
            let is_exit =
                |&&side: &&u32| orient(self.point(side), self.point(twin(side)), point) < 0;
            match sides[..choices].iter().find(is_exit) {
                None => return Ok((at, false)),
                Some(&side) if side < 2 * FRAME => return Ok((side, true)),
                Some(&side) => (at, choices) = (twin(side), 2),
            }
            budget.tick(1)?;
        }
    }
}

/// The least and the greatest corner of the box round some points.
pub(super) fn bounds(points: impl Iterator<Item = Point>) -> [Point; 2] {
    let widen = |[low, high]: [Point; 2], [[x, y], _]: [Point; 2]| {
        [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]]
    };
    points.map(|point| [point; 2]).reduce(widen).unwrap_or_default()
}

/// Arranges vertices as a k-d tree: the median by x goes in the middle, each half is split by y,
/// and so on in turn. The result does not depend on how medians are found.
fn sort_as_tree(budget: &Budget, vertices: &mut [(Point, u32)]) -> Result<(), Stop> {
    let mut ranges = Vec::new();
    budget.push(&mut ranges, (vertices, 0))?;
    while let Some((range, axis)) = ranges.pop() {
        if range.len() > 1 {
            budget.tick(range.len())?;
            let order = |a: &(Point, u32), b: &(Point, u32)| {
                compare(a.0, b.0, axis).then_with(|| a.1.cmp(&b.1))
            };
            let (before, _, after) = range.select_nth_unstable_by(range.len() / 2, order);
            budget.push(&mut ranges, (after, 1 - axis))?;
            budget.push(&mut ranges, (before, 1 - axis))?;
        }
    }
    Ok(())
}
