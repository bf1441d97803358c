//! Moves the points of curves onto vertices that are close by, so that they leave no slivers.
//!
//! Each move collapses an edge of the subdivision, and takes one of two forms:
//!
//! - A curve moves onto an old vertex that no curve has. That vertex is on no border, unless the
//!   point moves along the same border.
//! - A point at which a curve just goes on moves along the curve, to the next point.
//!
//! Neither makes two curves touch, nor a curve and a border. The two triangles of the edge vanish,
//! and the move is not made if one of them is all that lies between two curves or borders. So every
//! patch keeps its topology. The point must also stay in each old triangle that it is in, and all
//! other triangles must keep some of their area, so the new faces still tile the old ones.

use alloc::vec::Vec;

use super::{
    grid::{FULL, GridPoint, Metric, apart, area},
    subdivision::{Subdivision, Support},
};
use crate::base::{NONE, error::Stop, lists::Lists};
use crate::geometry::vector::distance;
use crate::map::twin;

/// A move may shrink a triangle by this factor at most.
const MOST_SHRINKING: i128 = 16;

impl Subdivision<'_> {
    /// Snaps the points of some lines that are within a `share` of an edge from a vertex. Each line
    /// then repeats a vertex where it has lost one.
    pub fn snap(&mut self, lines: &mut Lists<u32>, share: f64) -> Result<(), Stop> {
        let (budget, old) = (self.budget, self.old.points.len());
        // A curve that is small beside its faces moves less, so that it keeps its shape.
        let mut reach = budget.filled(self.leaving.len() - old, f64::INFINITY)?;
        for line in lines.iter() {
            let points = line.iter().map(|&vertex| self.location(vertex).scaled(self.old));
            let steps = points.scan(None, |last, point| Some((last.replace(point), point)));
            let length: f64 = steps.filter_map(|(a, b)| Some(distance(a?, b))).sum();
            for new in line.iter().filter_map(|&vertex| (vertex as usize).checked_sub(old)) {
                reach[new] = reach[new].min(share * length / 4.0);
            }
            budget.tick(line.len())?;
        }

        let mut moved_to = budget.filled(reach.len(), NONE)?;
        let (mut waiting, mut neighbours) = (budget.with_capacity(reach.len())?, Vec::new());
        waiting.extend(old as u32..self.leaving.len() as u32);
        while let Some(vertex) = waiting.pop() {
            let new = vertex as usize - old;
            if moved_to[new] != NONE {
                continue;
            }
            let Some(side) = self.way_to_snap(vertex, (share * FULL as f64) as i64, reach[new])?
            else {
                continue;
            };
            neighbours.clear();
            for other in self.star(vertex).map(|side| self.tail(twin(side))) {
                if !self.is_old(other) {
                    budget.push(&mut neighbours, other)?;
                }
            }
            if self.make_room(side)? {
                moved_to[new] = self.tail(twin(side));
                self.collapse(side)?;
                budget.extend(&mut waiting, &neighbours)?;
            }
            self.restore_delaunay()?;
        }
        for vertex in &mut lines.items {
            // A point moves to an old vertex, or to an old edge and from there perhaps to a vertex.
            while let Some(new) = (*vertex as usize).checked_sub(old)
                && moved_to[new] != NONE
            {
                *vertex = moved_to[new];
            }
        }
        budget.tick(lines.items.len())
    }

    /// The shortest edge along which a new vertex may move: by at most `most` on the grid, and by a
    /// scaled distance of at most `reach`.
    fn way_to_snap(&self, vertex: u32, most: i64, reach: f64) -> Result<Option<u32>, Stop> {
        let is_on_old_side =
            |vertex: u32| self.star(vertex).any(|side| self.support(side) != Support::Inside);
        let barriers = |vertex: u32| self.star(vertex).filter(|&side| self.is_barrier(side));
        let mut best = None::<(i64, u32)>;
        for side in self.star(vertex) {
            self.budget.tick(1)?;
            let inner = if self.is_hole(side) { twin(side) } else { side };
            let (from, to, target) =
                (self.at(inner), self.at(self.next(inner)), self.tail(twin(side)));
            if apart(from, to) > best.map_or(most, |best| best.0)
                || Metric::new(self.old, self.triangle(inner)).distance(from, to) > reach
            {
                continue;
            }
            self.budget.tick(self.star(target).count())?;
            let stays_in_its_triangles = match is_on_old_side(vertex) {
                true => self.is_old(target) && self.support(side) != Support::Inside,
                false => is_on_old_side(target),
            };
            let keeps_patches = if self.is_cut(side) {
                // An arc keeps two edges, since a cut along one alone would open nothing.
                let is_tip = |side: u32| barriers(self.tail(twin(side))).count() == 1;
                barriers(vertex).count() == 2 && !barriers(vertex).all(is_tip)
            } else {
                self.is_old(target)
                    && barriers(target).all(|other| !self.is_cut(other) && self.is_border(side))
            };
            if stays_in_its_triangles && keeps_patches {
                best = Some((apart(from, to), side));
            }
        }
        Ok(best.map(|best| best.1))
    }

    /// Where the head of `side` is, in the old triangle of a corner at its tail.
    fn target(&self, side: u32, corner: u32) -> GridPoint {
        let is_left = self.triangle(corner) == self.triangle(side);
        self.at(if is_left { self.next(side) } else { twin(side) })
    }

    /// Returns whether the tail of `side` can move to its head, after any flips that help. Each takes
    /// an edge away from the tail.
    fn make_room(&mut self, side: u32) -> Result<bool, Stop> {
        loop {
            let is_crushed = |&corner: &u32| {
                if self.is_hole(corner) {
                    return false;
                }
                let ([first, second, third], [a, b, c]) =
                    (self.round(corner), self.corners(corner));
                match [first == side, twin(third) == side] {
                    [true, _] => self.is_barrier(second) && self.is_barrier(third),
                    [_, true] => self.is_barrier(first) && self.is_barrier(second),
                    _ => MOST_SHRINKING * area(self.target(side, corner), b, c) < area(a, b, c),
                }
            };
            self.budget.tick(self.fan(side).count())?;
            let Some(corner) = self.fan(side).find(is_crushed) else { return Ok(true) };
            let spokes = [corner, twin(self.round(corner)[2])];
            match spokes.into_iter().find(|&spoke| spoke != side && self.can_flip(spoke)) {
                Some(spoke) => {
                    self.flip(spoke)?;
                    self.budget.push(&mut self.suspects, spoke)?;
                }
                None => return Ok(false),
            }
        }
    }

    /// Moves the tail of `side` to its head.
    fn collapse(&mut self, side: u32) -> Result<(), Stop> {
        let (target, halves) = (self.tail(twin(side)), [side, twin(side)]);
        let before_holes = halves.map(|half| self.is_hole(half).then(|| self.fan(half).last()));
        let mut corner = side;
        loop {
            corner = self.next(twin(corner));
            if corner == side {
                break;
            }
            let at = self.target(side, corner);
            (self.sides[corner as usize].tail, self.sides[corner as usize].at) = (target, at);
            self.budget.extend(&mut self.suspects, &[corner, self.sides[corner as usize].next])?;
        }
        for (half, before_hole) in halves.into_iter().zip(before_holes) {
            if let Some(before) = before_hole.flatten() {
                self.sides[twin(before) as usize].next = self.next(half);
                continue;
            }
            // Of the triangle's other two edges, the one at the target takes the place of the other.
            let [_, second, third] = self.round(half);
            let (kept, gone) = if half == side { (second, third) } else { (third, second) };
            let [_, after, before] = self.round(twin(gone));
            (self.sides[kept as usize].next, self.sides[before as usize].next) = (after, kept);
            self.is_cut[kept as usize / 2] |= self.is_cut(gone);
            self.remove_edge(gone);
            for half in [kept, twin(kept)] {
                let tail = self.tail(half);
                self.leaving[tail as usize] = half;
            }
            self.budget.push(&mut self.suspects, kept)?;
        }
        self.remove_edge(side);
        Ok(())
    }

    /// Leaves an edge between two holes, where nothing looks at it or flips it.
    fn remove_edge(&mut self, side: u32) {
        [side, twin(side)].iter().for_each(|&half| self.sides[half as usize].triangle = NONE);
        (self.is_cut[side as usize / 2], self.supports[side as usize / 2]) = (false, Support::Edge);
    }
}
