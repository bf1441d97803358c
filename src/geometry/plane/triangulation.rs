//! Reads the triangulation of the whole frame, blocked triangles and all, and finds points in it.
//!
//! Half-edges are called sides, and each has its triangle on its left. They are linked as those of the
//! dual map are: `around[side]` is the next side counter-clockwise round its tail. So where nothing is
//! blocked, one array serves the triangulation, free space and the plane's surface.

use alloc::vec::Vec;

use super::{
    Point,
    exact::{compare, orient},
};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::geometry::vector::distance;
use crate::map::twin;

/// The corners of the frame, which are the first vertices. Side `2 * i` runs counter-clockwise from
/// corner `i`. Curves bend where they cross edges, so more corners make them rounder.
pub(super) const FRAME: u32 = 24;
/// One vertex in so many is a start for walks.
const SAMPLE: usize = 16;

#[derive(Clone, Copy, Debug)]
pub(super) struct Vertex {
    pub point: Point,
    /// Its number among the input vertices, or `NONE` on the frame. For a vertex that was added where
    /// two segments cross, it is a corner of one of them.
    pub input: u32,
    /// A side that leaves it, and has a triangle.
    pub leaving: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Triangulation<'a> {
    /// A side with no triangle, outside the frame, has its own twin here.
    pub around: &'a [u32],
    pub tail: &'a [u32],
    pub vertices: &'a [Vertex],
    /// For each edge, a segment of the obstacles that runs along it, or `NONE`. Such an edge is a
    /// **constraint**, and is never flipped. So are those of the frame. Among points alone it is empty.
    pub segments: &'a [u32],
    /// The distance within which things touch. It is 0 unless obstacles are merged.
    pub tolerance: f64,
    /// See [`starts`].
    pub starts: &'a [(Point, u32)],
}

/// A fixed sequence of numbers that look random.
#[derive(Default)]
pub(super) struct Generator(u64);

impl Generator {
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(0x1405_7b7e_f767_814f);
        (((self.0 >> 32) * bound as u64) >> 32) as usize
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|index| items.swap(index, self.below(index + 1)));
    }
}

/// The sides of the triangle on the left of `side`, from that one on.
#[inline(always)]
pub(super) fn round(around: &[u32], side: u32) -> [u32; 3] {
    let previous = twin(around[side as usize]);
    debug_assert_ne!(previous, side, "the side has no triangle");
    [side, twin(around[previous as usize]), previous]
}

impl Triangulation<'_> {
    #[inline(always)]
    pub fn round(&self, side: u32) -> [u32; 3] {
        round(self.around, side)
    }

    /// The position of the tail of `side`.
    #[inline(always)]
    pub fn point(&self, side: u32) -> Point {
        self.vertices[self.tail[side as usize] as usize].point
    }

    /// The input vertex at the tail of `side`.
    pub fn input(&self, side: u32) -> u32 {
        self.vertices[self.tail[side as usize] as usize].input
    }

    #[inline]
    pub fn is_constraint(&self, side: u32) -> bool {
        side < 2 * FRAME || self.segments.get(side as usize / 2).is_some_and(|&it| it != NONE)
    }

    /// The side of a triangle that starts at a point, if one does.
    #[inline]
    pub fn corner_at(&self, side: u32, point: Point) -> Option<u32> {
        self.round(side).into_iter().find(|&side| self.point(side) == point)
    }

    /// A side that starts at a point, or else within the tolerance of it. `side` is of the triangle that
    /// holds the point.
    #[inline]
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

    /// A side of a triangle that holds a point. With `true`, it is a side of the frame, and the
    /// point is beyond it.
    pub fn locate(&self, budget: &Budget, point: Point) -> Result<(u32, bool), Stop> {
        let (mut range, mut near, mut axis) = (self.starts, 0, 0);
        while let (before, [(at, vertex), after @ ..]) = range.split_at(range.len() / 2) {
            range = if compare(point, *at, axis).is_lt() { before } else { after };
            (near, axis) = (*vertex, 1 - axis);
        }
        self.walk(budget, self.vertices[near as usize].leaving, point)
    }

    /// Locates a point as [`Self::locate`] does, by walking from the triangle of `at`. Each step
    /// crosses a side that has the point beyond it. The choice among such sides is random, since a
    /// fixed rule could go round in circles where the triangulation is not Delaunay.
    #[inline]
    pub fn walk(&self, budget: &Budget, mut at: u32, point: Point) -> Result<(u32, bool), Stop> {
        let is_exit = |side: u32| orient(self.point(side), self.point(twin(side)), point) < 0;
        let (mut generator, mut is_first) = (Generator::default(), true);
        loop {
            let [_, b, c] = self.round(at);
            let [b, c] = if generator.below(2) == 0 { [b, c] } else { [c, b] };
            // The side by which it came in cannot be the way out.
            let exit = [b, c].into_iter().find(|&side| is_exit(side));
            match exit.or_else(|| (is_first && is_exit(at)).then_some(at)) {
                None => return Ok((at, false)),
                Some(side) if side < 2 * FRAME => return Ok((side, true)),
                Some(side) => (at, is_first) = (twin(side), false),
            }
            budget.tick(1)?;
        }
    }
}

/// A sample of the vertices with their numbers, as a k-d tree. Walks start from them.
pub(super) fn starts(budget: &Budget, vertices: &[Vertex]) -> Result<Vec<(Point, u32)>, Stop> {
    let mut starts = budget.with_capacity(vertices.len() / SAMPLE)?;
    let sample = (FRAME as usize..vertices.len()).step_by(SAMPLE);
    starts.extend(sample.map(|vertex| (vertices[vertex].point, vertex as u32)));
    sort_as_tree(budget, &mut starts)?;
    Ok(starts)
}

/// Arranges numbered points as a k-d tree: the median by x goes in the middle, each half is split by y,
/// and so on in turn. The result does not depend on how medians are found.
pub(super) fn sort_as_tree(budget: &Budget, points: &mut [(Point, u32)]) -> Result<(), Stop> {
    let mut ranges = Vec::new();
    budget.push(&mut ranges, (points, 0))?;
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
