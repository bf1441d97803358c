//! The triangles of a mesh while they are being divided.
//!
//! Each new triangle lies in one old triangle and has its corners on the grid of that, so every
//! test of orientation is exact. Within each old triangle, the new ones are kept a constrained
//! Delaunay triangulation by their true shapes, which avoids every sliver that can be avoided.

use alloc::vec::Vec;
use core::iter::successors;

use super::grid::{CORNERS, GridPoint, Metric, apart, area, minus};
use crate::base::{NONE, budget::Budget, error::Stop, limits::MAX_STEPS};
use crate::geometry::straight::Triangles;
use crate::map::twin;

/// A half-edge, with the corner at its tail.
#[derive(Clone, Copy)]
pub(super) struct HalfEdge {
    pub next: u32,
    pub tail: u32,
    /// The old triangle on its left, by its least side. `NONE` in a hole, or once it is removed.
    pub triangle: u32,
    /// Where its tail is on the grid of that triangle.
    pub at: GridPoint,
}

/// What an edge is a part of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Support {
    /// An edge of the mesh.
    Edge,
    /// A diagonal by which a polygon was cut into triangles.
    Diagonal,
    /// The inside of an old triangle.
    Inside,
}

pub(super) struct Subdivision<'a> {
    pub budget: &'a Budget<'a>,
    pub old: &'a Triangles,
    /// Those of the old triangles keep their numbers.
    pub sides: Vec<HalfEdge>,
    /// For each edge.
    pub supports: Vec<Support>,
    /// For each edge, whether a curve runs along it.
    pub is_cut: Vec<bool>,
    /// A half-edge that leaves each vertex. The old vertices come first.
    pub leaving: Vec<u32>,
    /// The half-edges that may need a flip.
    pub suspects: Vec<u32>,
    crossed: Vec<u32>,
    /// The state of the generator that varies the way of a walk, so that it cannot circle.
    seed: u32,
}

impl<'a> Subdivision<'a> {
    /// The old triangles, whose first so many `edges` are those of the mesh. It has room for about
    /// so many new `points`.
    pub fn new(
        budget: &'a Budget<'a>,
        old: &'a Triangles,
        edges: usize,
        points: usize,
    ) -> Result<Self, Stop> {
        let count = old.sides.len();
        let mut sides = budget.with_capacity(count.saturating_add(points.saturating_mul(6)))?;
        let mut leaving = budget.filled(old.points.len(), 0)?;
        for side in 0..count as u32 {
            let (next, tail) = (old.next(side), old.tail(side).0);
            let triangle = if old.is_hole(side) { NONE } else { old.first(side) };
            let at = CORNERS[usize::from(side != triangle) + usize::from(next == triangle)];
            sides.push(HalfEdge { next, tail, triangle, at });
            leaving[tail as usize] = side;
            budget.tick(1)?;
        }
        let mut supports = budget.filled(count / 2, Support::Edge)?;
        supports[edges..].fill(Support::Diagonal);
        let is_cut = budget.filled(count / 2, false)?;
        let (suspects, crossed) = Default::default();
        Ok(Self { budget, old, sides, supports, is_cut, leaving, suspects, crossed, seed: 1 })
    }

    #[inline]
    pub fn next(&self, side: u32) -> u32 {
        self.sides[side as usize].next
    }

    /// The sides of the triangle on the left of `side`, from that one on.
    #[inline]
    pub fn round(&self, side: u32) -> [u32; 3] {
        let next = self.next(side);
        [side, next, self.next(next)]
    }

    #[inline]
    pub fn tail(&self, side: u32) -> u32 {
        self.sides[side as usize].tail
    }

    #[inline]
    pub fn at(&self, side: u32) -> GridPoint {
        self.sides[side as usize].at
    }

    /// Where the tails of the sides of [`Self::round`] are.
    #[inline]
    pub fn corners(&self, side: u32) -> [GridPoint; 3] {
        let [a, b, c] = self.round(side);
        [self.at(a), self.at(b), self.at(c)]
    }

    #[inline]
    pub fn triangle(&self, side: u32) -> u32 {
        self.sides[side as usize].triangle
    }

    #[inline]
    pub fn is_hole(&self, side: u32) -> bool {
        self.triangle(side) == NONE
    }

    #[inline]
    pub fn support(&self, side: u32) -> Support {
        self.supports[side as usize / 2]
    }

    #[inline]
    pub fn is_cut(&self, side: u32) -> bool {
        self.is_cut[side as usize / 2]
    }

    pub fn is_border(&self, side: u32) -> bool {
        self.is_hole(side) || self.is_hole(twin(side))
    }

    /// Whether a patch ends at this edge.
    pub fn is_barrier(&self, side: u32) -> bool {
        self.is_cut(side) || self.is_border(side)
    }

    pub fn is_old(&self, vertex: u32) -> bool {
        (vertex as usize) < self.old.points.len()
    }

    /// The half-edges that leave the tail of `first`, clockwise from it.
    pub fn fan(&self, first: u32) -> impl Iterator<Item = u32> + Clone {
        let onward = move |&side: &u32| Some(self.next(twin(side))).filter(|&side| side != first);
        successors(Some(first), onward)
    }

    /// The half-edges that leave a vertex.
    pub fn star(&self, vertex: u32) -> impl Iterator<Item = u32> + Clone {
        self.fan(self.leaving[vertex as usize])
    }

    /// Returns the vertex at a point of the old triangle on the left of `near`, which it adds if there
    /// is none. It also returns a side close by, from which to look for the next point.
    pub fn insert(&mut self, near: u32, point: GridPoint) -> Result<(u32, u32), Stop> {
        let (sides, areas) = self.locate(near, point)?;
        if let Some(side) = sides.into_iter().find(|&side| self.at(side) == point) {
            return Ok((self.tail(side), side));
        }
        let vertex = self.leaving.len() as u32;
        self.budget.push(&mut self.leaving, self.sides.len() as u32)?;
        match (0..3).find(|&index| areas[index] == 0) {
            Some(index) => self.split_edge(sides[index], vertex, point)?,
            None => self.split_triangle(sides, vertex, point)?,
        }
        self.restore_delaunay()?;
        Ok((vertex, sides[0]))
    }

    /// Walks to a triangle that holds a point. Returns its sides, and their areas with the point.
    fn locate(&mut self, mut side: u32, point: GridPoint) -> Result<([u32; 3], [i128; 3]), Stop> {
        loop {
            let sides = self.round(side);
            let [a, b, c] = self.corners(side);
            let areas = [area(a, b, point), area(b, c, point), area(c, a, point)];
            self.seed = self.seed.wrapping_mul(747_796_405).wrapping_add(1);
            let order = if self.seed >> 31 == 0 { [0, 1, 2] } else { [2, 1, 0] };
            match order.into_iter().find(|&index| areas[index] < 0) {
                Some(index) => side = twin(sides[index]),
                None => return Ok((sides, areas)),
            }
            self.budget.tick(1)?;
        }
    }

    /// Appends an edge with these halves, and returns the first.
    fn add_edge(&mut self, halves: [HalfEdge; 2], support: Support) -> Result<u32, Stop> {
        if self.sides.len() >= 2 * MAX_STEPS {
            return Err(Stop::TooManySteps);
        }
        self.budget.extend(&mut self.sides, &halves)?;
        self.budget.push(&mut self.supports, support)?;
        self.budget.push(&mut self.is_cut, false)?;
        Ok(self.sides.len() as u32 - 2)
    }

    /// Divides a face by an edge from the head of one of its sides to the head of another.
    fn connect(&mut self, first: u32, second: u32) -> Result<(), Stop> {
        let (after_first, after_second) = (self.next(first), self.next(second));
        let forward = HalfEdge { next: after_second, ..self.sides[after_first as usize] };
        let backward = HalfEdge { next: after_first, ..self.sides[after_second as usize] };
        let side = self.add_edge([forward, backward], Support::Inside)?;
        (self.sides[first as usize].next, self.sides[second as usize].next) = (side, twin(side));
        Ok(())
    }

    fn split_triangle(&mut self, sides: [u32; 3], vertex: u32, at: GridPoint) -> Result<(), Stop> {
        // Hang a loose edge from the vertex to the tail of `a`, and join its tip to the other corners.
        let ([a, b, c], outward) = (sides, self.sides.len() as u32);
        let corner = self.sides[a as usize];
        let halves = [
            HalfEdge { next: a, tail: vertex, at, ..corner },
            HalfEdge { next: outward, ..corner },
        ];
        self.add_edge(halves, Support::Inside)?;
        self.sides[c as usize].next = twin(outward);
        self.connect(twin(outward), a)?;
        self.connect(twin(outward), b)?;
        self.budget.extend(&mut self.suspects, &sides)
    }

    /// Adds a vertex on the edge of `back`, which has a triangle on its left in which the vertex is
    /// at `point`. No edge may be cut yet.
    fn split_edge(&mut self, back: u32, vertex: u32, point: GridPoint) -> Result<(), Stop> {
        let (forth, [_, _, before_back]) = (twin(back), self.round(back));
        // The same point as the other triangle has it. Along an old side, both count the same steps.
        let at = if self.support(back) == Support::Inside {
            point
        } else {
            let (start, steps) = (self.at(self.next(forth)), apart(self.at(back), point));
            let toward = minus(self.at(forth), start);
            [0, 1].map(|axis| start[axis] + steps * toward[axis].signum())
        };
        // `forth` now leads to the vertex, and `back` leaves it. The new edge is the rest.
        let (old_forth, old_back) = (self.sides[forth as usize], self.sides[back as usize]);
        let halves =
            [HalfEdge { tail: vertex, at, ..old_forth }, HalfEdge { next: back, ..old_back }];
        let onward = self.add_edge(halves, self.support(back))?;
        self.sides[forth as usize].next = onward;
        self.sides[back as usize] = HalfEdge { tail: vertex, at: point, ..old_back };
        self.sides[before_back as usize].next = twin(onward);
        self.leaving[old_back.tail as usize] = twin(onward);
        for inward in [twin(onward), forth] {
            if !self.is_hole(inward) {
                let [_, first, second] = self.round(self.next(inward));
                self.connect(inward, first)?;
                self.budget.extend(&mut self.suspects, &[first, second])?;
            }
        }
        Ok(())
    }

    /// The corners of the two triangles of an edge: its tail and its head, and the far corners on its
    /// left and right.
    #[inline]
    fn quadrilateral(&self, side: u32) -> [GridPoint; 4] {
        let ([a, b, c], [_, _, far]) = (self.corners(side), self.round(twin(side)));
        [a, b, c, self.at(far)]
    }

    fn is_convex(&self, side: u32) -> bool {
        let [a, b, c, d] = self.quadrilateral(side);
        area(d, c, a) > 0 && area(c, d, b) > 0
    }

    /// Whether an edge may be replaced by the other diagonal of its two triangles.
    #[inline]
    pub fn can_flip(&self, side: u32) -> bool {
        self.support(side) == Support::Inside && !self.is_cut(side) && self.is_convex(side)
    }

    /// Replaces an edge by the other diagonal of its two triangles, and adds the four sides round
    /// them to `suspects`.
    pub fn flip(&mut self, side: u32) -> Result<(), Stop> {
        let [left, right] = [side, twin(side)].map(|half| self.round(half));
        let corners = [right[2], left[2]].map(|far| self.sides[far as usize]);
        for (([half, first, second], other), corner) in
            [(left, right), (right, left)].into_iter().zip(corners)
        {
            self.sides[half as usize] = HalfEdge { next: second, ..corner };
            self.sides[second as usize].next = other[1];
            self.sides[other[1] as usize].next = half;
            let tail = self.tail(first);
            self.leaving[tail as usize] = first;
        }
        self.budget.extend(&mut self.suspects, &[left[1], left[2], right[1], right[2]])?;
        self.budget.tick(1)
    }

    /// Flips until no suspect edge has a vertex inside the circle of the triangle across it.
    pub fn restore_delaunay(&mut self) -> Result<(), Stop> {
        while let Some(side) = self.suspects.pop() {
            if self.support(side) == Support::Inside && !self.is_cut(side) {
                let [a, b, c, d] = self.quadrilateral(side);
                if Metric::new(self.old, self.triangle(side)).is_in_circle([a, b, c], d)
                    && self.is_convex(side)
                {
                    self.flip(side)?;
                }
            }
        }
        Ok(())
    }

    /// Cuts along the straight line from a vertex towards another of the same old triangle, which is
    /// at `goal`. Returns the next vertex on that line. The line must cross no edge that is cut.
    /// The edges that it has flipped out of the way stay among the `suspects`.
    pub fn cut_towards(&mut self, from: u32, triangle: u32, goal: GridPoint) -> Result<u32, Stop> {
        loop {
            // The corner at `from` that the line leaves through.
            let (mut tries, mut found) = (0, (0, [0; 2]));
            for side in self.star(from).filter(|&side| self.triangle(side) == triangle) {
                let [a, b, c] = self.corners(side);
                (tries, found) = (tries + 1, (side, [area(a, b, goal), area(a, c, goal)]));
                if found.1[0] >= 0 && found.1[1] <= 0 {
                    break;
                }
            }
            self.budget.tick(tries)?;
            let [first, second, third] = self.round(found.0);
            let (edge, reached) = match found.1 {
                [0, _] => (first, self.tail(second)),
                [_, 0] => (third, self.tail(third)),
                _ => {
                    self.clear_way([self.at(first), goal], second)?;
                    continue;
                }
            };
            self.is_cut[edge as usize / 2] = true;
            return Ok(reached);
        }
    }

    /// Flips away the edges that a line crosses, from `side` up to the next vertex on it. One of them
    /// can always be flipped: see Sloan, *A Fast Algorithm for Generating Constrained Delaunay
    /// Triangulations* (1993).
    fn clear_way(&mut self, [from, goal]: [GridPoint; 2], mut side: u32) -> Result<(), Stop> {
        self.crossed.clear();
        loop {
            debug_assert!(self.support(side) == Support::Inside && !self.is_cut(side));
            self.budget.push(&mut self.crossed, side)?;
            let [_, right, left] = self.round(twin(side));
            match area(from, goal, self.at(left)).signum() {
                0 => break,
                1 => side = right,
                _ => side = left,
            }
        }
        let mut index = 0;
        while !self.crossed.is_empty() {
            index %= self.crossed.len();
            let side = self.crossed[index];
            if self.is_convex(side) {
                self.flip(side)?;
                let [a, b] =
                    [side, twin(side)].map(|half| area(from, goal, self.at(half)).signum());
                if a * b >= 0 {
                    self.budget.push(&mut self.suspects, side)?;
                    self.crossed.swap_remove(index);
                    continue;
                }
            }
            index += 1;
            self.budget.tick(1)?;
        }
        Ok(())
    }
}
