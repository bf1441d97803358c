//! Builds the Delaunay triangulation of the input vertices, inside a convex **frame**.
//!
//! The frame is a regular polygon well clear of all obstacles, so every vertex is inserted into a
//! triangle that is already there. Each is joined to the corners of its triangle, and edges are then
//! flipped until no circumcircle holds a vertex (Lawson, 1977).
//!
//! The order is that of Amenta, Choi and Rote, *Incremental Constructions con BRIO* (2003): random
//! rounds of growing size, each sorted as a k-d tree. The random rounds keep the flips few, and the
//! sorting keeps the walk to each triangle short, for expected O(n log n).
//!
//! Edges are numbered as they are made, and those numbers must never change: a saved drawing on a
//! plane's surface lists them. They depend on the order of the vertices, on the side by which each walk
//! starts and ends, and on the order of the flips.

use alloc::vec::Vec;
use core::f64::consts::TAU;

use super::{
    Point,
    exact::{is_in_circle, orient},
    obstacles::Obstacles,
    triangulation::{self, FRAME, Generator, Triangulation, Vertex},
};
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop},
};
use crate::geometry::vector::{between, direction, distance, extent, plus, times};
use crate::map::{Map, twin};

/// Each round inserts about this many times as many input vertices as there were.
const GROWTH: usize = 8;

/// When obstacles are merged, vertices and segments count as touching if they are no further apart
/// than this fraction of the largest coordinate. It covers the rounding of a few operations, such
/// as turning a floor plan.
const TOUCHING: f64 = 16.0 * f64::EPSILON;

/// The arrays of a [`Triangulation`], which explains them.
#[derive(Debug, Default)]
pub(super) struct Delaunay {
    pub around: Vec<u32>,
    pub tail: Vec<u32>,
    pub vertices: Vec<Vertex>,
    pub segments: Vec<u32>,
    pub tolerance: f64,
    starts: Vec<(Point, u32)>,
    /// The diagonal of the box round all that the frame holds, or a stand-in if that is a point.
    pub size: f64,
}

impl Delaunay {
    /// Triangulates the input vertices, in a frame that also holds `more`. Also returns the vertex of
    /// each input vertex, unless all are lone points. Those that touch share one, if they are merged.
    #[inline(never)]
    pub fn new(
        budget: &Budget,
        obstacles: &Obstacles,
        more: &[Point],
    ) -> Result<(Self, Vec<u32>), Error> {
        let inputs = obstacles.points.len() + obstacles.lines.items.len();
        let (count, mut delaunay) = (FRAME as usize + inputs, Self::default());
        Map::check_size(count.saturating_mul(6))?;
        budget.reserve(&mut delaunay.vertices, count)?;
        budget.reserve(&mut delaunay.around, 6 * count)?;
        budget.reserve(&mut delaunay.tail, 6 * count)?;
        delaunay.frame(obstacles.vertices().chain(more.iter().copied()));
        if obstacles.merge {
            delaunay.tolerance = TOUCHING * obstacles.vertices().map(extent).fold(0.0, f64::max);
        }

        let mut of_input =
            budget.filled(if obstacles.are_lone_points() { 0 } else { inputs }, NONE)?;
        let order = insertion_order(budget, obstacles, inputs)?;
        let mut suspects = Vec::new();
        for (vertex, &(point, input)) in (FRAME..).zip(&order) {
            let start = delaunay.vertices[vertex as usize - 1].leaving;
            let (side, _) = delaunay.view().walk(budget, start, point)?;
            delaunay.vertices.push(Vertex { point, input, leaving: side });
            let Some(corner) = delaunay.view().corner_near(side, point) else {
                delaunay.insert(budget, vertex, side, &mut suspects)?;
                if let Some(own) = of_input.get_mut(input as usize) {
                    *own = vertex;
                }
                continue;
            };
            let (kept, other) = (delaunay.tail[corner as usize], delaunay.input(corner));
            if !obstacles.merge {
                let inputs = [input.max(other), input.min(other)];
                return Err(obstacles.overlap(inputs, "touches", point));
            }
            // The repeated vertex is in no triangle, but a walk can still start from it.
            of_input[input as usize] = kept;
            delaunay.vertices[kept as usize].input = input.min(other);
            budget.tick(1)?;
        }
        budget.free(order);
        delaunay.starts = triangulation::starts(budget, &delaunay.vertices)?;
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
        for corner in 0..FRAME {
            // No side is level, as rows of obstacles often are.
            let angle = TAU * (f64::from(corner) + 0.3) / f64::from(FRAME);
            let point = plus(centre, times(direction(angle), radius));
            self.vertices.push(Vertex { point, input: NONE, leaving: NONE });
            self.add_edge(corner, (corner + 1) % FRAME);
        }
        let mut out = 0;
        for corner in 2..FRAME {
            let back = if corner + 1 < FRAME { self.add_edge(corner, 0) } else { 2 * corner };
            self.link([out, 2 * (corner - 1), back]);
            out = twin(back);
        }
    }

    /// Adds an edge that has no triangle on either side.
    #[inline]
    fn add_edge(&mut self, from: u32, to: u32) -> u32 {
        let side = self.tail.len() as u32;
        self.tail.extend([from, to]);
        self.around.extend([twin(side), side]);
        side
    }

    #[inline(always)]
    pub fn view(&self) -> Triangulation<'_> {
        let Self { around, tail, vertices, segments, starts, .. } = self;
        Triangulation { around, tail, vertices, segments, tolerance: self.tolerance, starts }
    }

    #[inline(always)]
    pub fn round(&self, side: u32) -> [u32; 3] {
        self.view().round(side)
    }

    #[inline(always)]
    pub fn point(&self, side: u32) -> Point {
        self.view().point(side)
    }

    pub fn input(&self, side: u32) -> u32 {
        self.view().input(side)
    }

    #[inline(always)]
    pub fn is_constraint(&self, side: u32) -> bool {
        self.view().is_constraint(side)
    }

    /// Makes a triangle of three sides.
    #[inline(always)]
    pub fn link(&mut self, [a, b, c]: [u32; 3]) {
        for (side, previous) in [(a, c), (b, a), (c, b)] {
            self.around[side as usize] = twin(previous);
            self.vertices[self.tail[side as usize] as usize].leaving = side;
        }
    }

    /// Adds a vertex where two segments cross, in the triangle of `side`. It must be on no constraint.
    pub fn add_vertex(
        &mut self,
        budget: &Budget,
        (point, input): (Point, u32),
        side: u32,
    ) -> Result<u32, Error> {
        Map::check_size(self.tail.len() + 6)?;
        let (vertex, mut suspects) = (self.vertices.len() as u32, Vec::new());
        budget.push(&mut self.vertices, Vertex { point, input, leaving: NONE })?;
        budget.reserve(&mut self.around, 6)?;
        budget.reserve(&mut self.tail, 6)?;
        budget.extend(&mut self.segments, &[NONE; 3])?;
        self.insert(budget, vertex, side, &mut suspects)?;
        budget.free(suspects);
        Ok(vertex)
    }

    /// Puts a vertex into the triangle that holds it, which may be on an edge. `suspects` is scratch
    /// memory for the edges that may need a flip.
    #[inline]
    fn insert(
        &mut self,
        budget: &Budget,
        vertex: u32,
        side: u32,
        suspects: &mut Vec<u32>,
    ) -> Result<(), Stop> {
        let (point, sides) = (self.vertices[vertex as usize].point, self.round(side));
        let mut spoke = |at: usize| self.add_edge(vertex, self.tail[sides[at] as usize]);
        let spokes = [spoke(0), spoke(1), spoke(2)];
        for (at, after) in [(0, 1), (1, 2), (2, 0)] {
            self.link([sides[at], twin(spokes[after]), spokes[at]]);
        }
        for side in sides {
            if orient(self.point(side), self.point(twin(side)), point) == 0 {
                budget.extend(suspects, &self.flip(side)[..2])?;
            } else {
                budget.push(suspects, side)?;
            }
        }
        while let Some(mut side) = suspects.pop() {
            while self.should_flip(side) {
                let [first, second, ..] = self.flip(side);
                budget.push(suspects, first)?;
                side = second;
            }
            budget.tick(1)?;
        }
        Ok(())
    }

    /// Whether an edge is no constraint, and the circumcircle of one of its triangles holds the far
    /// vertex of the other.
    #[inline(always)]
    pub fn should_flip(&self, side: u32) -> bool {
        let apex = |side: u32| self.point(twin(self.around[side as usize]));
        let triangle = [self.point(side), self.point(twin(side)), apex(side)];
        !self.is_constraint(side) && is_in_circle(triangle, apex(twin(side)))
    }

    /// Swaps an edge for the other diagonal of its two triangles. Returns the four sides round them,
    /// first those that were on the right of `side`.
    #[inline(always)]
    pub fn flip(&mut self, side: u32) -> [u32; 4] {
        let ([_, b, c], [reverse, d, e]) = (self.round(side), self.round(twin(side)));
        self.tail[side as usize] = self.tail[e as usize];
        self.tail[reverse as usize] = self.tail[c as usize];
        self.link([side, c, d]);
        self.link([reverse, e, b]);
        [d, e, b, c]
    }
}

/// The input vertices with their numbers, in the order in which they are inserted.
fn insertion_order(
    budget: &Budget,
    obstacles: &Obstacles,
    mut count: usize,
) -> Result<Vec<(Point, u32)>, Stop> {
    let mut order = budget.with_capacity(count)?;
    order.extend(obstacles.vertices().zip(0..));
    Generator::default().shuffle(&mut order);
    while count > 0 {
        triangulation::sort_as_tree(budget, &mut order[count / GROWTH..count])?;
        count /= GROWTH;
    }
    Ok(order)
}

/// The least and the greatest corner of the box round some points.
pub(super) fn bounds(points: impl Iterator<Item = Point>) -> [Point; 2] {
    let widen = |[low, high]: [Point; 2], [[x, y], _]: [Point; 2]| {
        [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]]
    };
    points.map(|point| [point; 2]).reduce(widen).unwrap_or_default()
}
