//! Curves as doubly linked lists of segments, in which a stretch can be replaced.

use alloc::vec::Vec;
use core::{cell::Cell, iter::successors};

use super::stretch::{Segment, Stretch};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::geometry::mesh::grid::{GridPoint, area};
use crate::geometry::{
    straight::Triangles,
    vector::{between, minus, norm},
};
use crate::map::Vertex;

/// A segment, with its neighbours along its curve and among the segments of its triangle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub segment: Segment,
    /// Its scaled length.
    pub length: f64,
    pub curve: u32,
    /// The links before and after it. They are `NONE` at the ends of an arc.
    pub along: [u32; 2],
    beside: [u32; 2],
    /// In smoothing, the segment of the given curve that its start is near, and how many segments
    /// further on its end is near.
    pub follows: [u32; 2],
    /// Whether it is among the links whose crossings are being counted.
    is_counted: bool,
}

/// Directions along a curve, as indices of [`Link::along`].
pub(super) const BACK: usize = 0;
pub(super) const AHEAD: usize = 1;

/// A point of a curve: a share of the way along a link.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Cursor {
    pub link: u32,
    pub share: f64,
}

/// One closed curve or arc.
#[derive(Clone, Copy, Debug)]
pub(super) struct Chain {
    /// Its first link, or `NONE` if it has no points.
    pub first: u32,
    pub length: f64,
    pub is_closed: bool,
}

/// Some curves on a triangulated surface. All lengths are scaled.
pub(super) struct Chains<'a> {
    pub budget: &'a Budget<'a>,
    pub triangles: &'a Triangles,
    /// The vertices that no curve may pass over, in increasing order.
    pub pins: &'a [Vertex],
    pub curves: Vec<Chain>,
    pub links: Vec<Link>,
    /// Links that are no longer in use.
    free: Vec<u32>,
    /// For the least side of each triangle, the first of the links in it.
    heads: Vec<u32>,
    /// The stretch that is to be added, or to replace another.
    pub stretch: Stretch<'a>,
    /// The links that it replaces, and its own.
    pub old: Vec<u32>,
    pub new: Vec<u32>,
    /// Scratch for the curves that each of those two crosses.
    crossed: [Vec<u32>; 2],
    /// The segments and triangles that have been looked at so far.
    pub work: Cell<u64>,
}

impl<'a> Chains<'a> {
    pub fn new(
        budget: &'a Budget<'a>,
        triangles: &'a Triangles,
        pins: &'a [Vertex],
    ) -> Result<Self, Stop> {
        let (curves, links, free, old, new, crossed, work) = Default::default();
        let (heads, stretch) =
            (budget.filled(triangles.sides.len(), NONE)?, Stretch::new(budget, triangles));
        Ok(Self {
            budget,
            triangles,
            pins,
            curves,
            links,
            free,
            heads,
            stretch,
            old,
            new,
            crossed,
            work,
        })
    }

    #[inline]
    pub fn link(&self, link: u32) -> &Link {
        &self.links[link as usize]
    }

    /// Whether a link is part of a curve. The number of one that is not may be given to a new one.
    pub fn is_in_use(&self, link: u32) -> bool {
        self.link(link).beside[0] != NONE
    }

    #[inline]
    pub fn tick(&self, work: usize) -> Result<(), Stop> {
        self.work.set(self.work.get() + work as u64);
        self.budget.tick(work)
    }

    /// Adds the stretch as a whole curve.
    pub fn add_curve(&mut self, is_closed: bool) -> Result<(), Stop> {
        self.make_links(self.curves.len() as u32)?;
        let first = self.new.first().copied().unwrap_or(NONE);
        if let Some(&last) = self.new.last().filter(|_| is_closed) {
            self.join(last, first);
        }
        (0..self.new.len()).for_each(|at| self.enter(self.new[at]));
        let length = self.length_of(&self.new);
        self.budget.push(&mut self.curves, Chain { first, length, is_closed })
    }

    /// The links of a curve from `first` on, in one direction: to its end, or once round.
    pub fn walk(&self, first: u32, direction: usize) -> impl Iterator<Item = u32> {
        successors(Some(first).filter(|&first| first != NONE), move |&link| {
            Some(self.link(link).along[direction]).filter(|&next| next != NONE && next != first)
        })
    }

    /// The links in a triangle, which is named by its least side.
    pub fn in_triangle(&self, triangle: u32) -> impl Iterator<Item = u32> {
        let some = |link: u32| (link != NONE).then_some(link);
        successors(some(self.heads[triangle as usize]), move |&link| {
            some(self.link(link).beside[1])
        })
    }

    /// The scaled positions of the ends of a link.
    #[inline]
    pub fn ends(&self, link: u32) -> [[f64; 3]; 2] {
        self.link(link).segment.scaled(self.triangles)
    }

    pub fn position(&self, at: Cursor) -> [f64; 3] {
        let [from, to] = self.ends(at.link);
        between(from, to, at.share)
    }

    pub fn length_of(&self, links: &[u32]) -> f64 {
        links.iter().map(|&link| self.link(link).length).sum()
    }

    /// The point some length further along a curve, or the end of an arc if that comes first. On a
    /// closed curve the length must be less than the whole.
    pub fn advance(&self, from: Cursor, direction: usize, length: f64) -> Result<Cursor, Stop> {
        let turned = |share: f64| if direction == AHEAD { share } else { 1.0 - share };
        let (mut left, mut last) =
            (length + turned(from.share) * self.link(from.link).length, from.link);
        for link in self.walk(from.link, direction) {
            let length = self.link(link).length;
            if left < length {
                return Ok(Cursor { link, share: turned(left / length) });
            }
            (left, last) = (left - length, link);
            self.tick(1)?;
        }
        Ok(Cursor { link: last, share: turned(1.0) })
    }

    /// Whether a point is the end of an arc in some direction.
    pub fn is_end(&self, at: Cursor, direction: usize) -> bool {
        at.share == direction as f64 && self.link(at.link).along[direction] == NONE
    }

    /// The grid point of a point of a curve. Only an end of an arc is on a side of its triangle.
    pub fn grid_point(&self, at: Cursor) -> GridPoint {
        let segment = self.link(at.link).segment;
        let end = [BACK, AHEAD].into_iter().find(|&direction| self.is_end(at, direction));
        end.map_or_else(|| segment.inside(at.share), |end| segment.ends[end])
    }

    /// Starts a stretch that is to replace the curve between two points, and takes it to the first.
    pub fn start_stretch(&mut self, from: Cursor, to: Cursor) -> Result<(), Stop> {
        self.old.clear();
        let mut link = from.link;
        self.budget.push(&mut self.old, link)?;
        while link != to.link {
            link = self.link(link).along[AHEAD];
            self.budget.push(&mut self.old, link)?;
        }
        let Segment { triangle, ends, .. } = self.link(from.link).segment;
        self.stretch.start(triangle, ends[0]);
        self.stretch.way.sides.clear();
        self.stretch.line_to(self.grid_point(from))?;
        self.tick(self.old.len())
    }

    /// Adds to the stretch's way the sides that the old curve crosses from one link up to another.
    pub fn follow_old(&mut self, from: u32, to: u32) -> Result<(), Stop> {
        let mut link = from;
        while link != to {
            let Link { segment, along, .. } = *self.link(link);
            if segment.exit != NONE {
                self.stretch.way.cross(self.budget, segment.exit)?;
            }
            link = along[AHEAD];
        }
        Ok(())
    }

    /// Takes the stretch by a geodesic along its way to the second of those points, and ends it.
    pub fn end_stretch(&mut self, to: Cursor) -> Result<(), Stop> {
        let last = self.link(to.link).segment;
        self.stretch.pull_to(self.pins, last.triangle, self.grid_point(to))?;
        if !self.is_end(to, AHEAD) {
            self.stretch.line_to(last.ends[1])?;
        }
        if let Some(segment) = self.stretch.segments.last_mut() {
            segment.exit = last.exit;
        }
        self.tick(8 * self.stretch.segments.len())
    }

    /// Puts the stretch in place of the old links, and keeps it if it crosses no curve more often than
    /// they did, and passes the caller's test. Returns whether it did.
    pub fn replace(
        &mut self,
        mut test: impl FnMut(&mut Self) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        if self.stretch.segments.is_empty() {
            return Ok(false);
        }
        let curve = self.link(self.old[0]).curve;
        self.make_links(curve)?;
        self.exchange();
        self.list_crossed(1)?;
        self.crossed[0].clear();
        if !self.crossed[1].is_empty() {
            self.exchange();
            self.list_crossed(0)?;
            self.exchange();
        }
        let mut before = self.crossed[0].iter();
        let is_kept =
            self.crossed[1].iter().all(|curve| before.any(|other| other == curve)) && test(self)?;
        if is_kept {
            self.curves[curve as usize].length +=
                self.length_of(&self.new) - self.length_of(&self.old);
        } else {
            self.exchange();
        }
        let unused = if is_kept { &self.old } else { &self.new };
        self.budget.extend(&mut self.free, unused)?;
        Ok(is_kept)
    }

    /// Sets `new` to links for the segments of the stretch, which are joined only to one another.
    fn make_links(&mut self, curve: u32) -> Result<(), Stop> {
        self.budget.reset(&mut self.new, self.stretch.segments.len())?;
        for at in 0..self.stretch.segments.len() {
            let segment = self.stretch.segments[at];
            let [from, to] = segment.scaled(self.triangles);
            let (along, beside, length) = ([NONE; 2], [NONE; 2], norm(minus(to, from)));
            let link =
                Link { segment, length, curve, along, beside, follows: [0; 2], is_counted: false };
            let index = self.free.pop().unwrap_or(self.links.len() as u32);
            match self.links.get_mut(index as usize) {
                Some(unused) => *unused = link,
                None if index == NONE => return Err(Stop::TooManySteps),
                None => self.budget.push(&mut self.links, link)?,
            }
            self.join(self.new.last().copied().unwrap_or(NONE), index);
            self.new.push(index);
            self.tick(1)?;
        }
        Ok(())
    }

    fn join(&mut self, before: u32, after: u32) {
        for (link, direction, other) in [(before, AHEAD, after), (after, BACK, before)] {
            if link != NONE {
                self.links[link as usize].along[direction] = other;
            }
        }
    }

    /// Takes the old links out of their curve and puts the new ones in, or the reverse if it has done
    /// that already.
    pub fn exchange(&mut self) {
        let (old, new) = (core::mem::take(&mut self.old), core::mem::take(&mut self.new));
        let [going, coming] = if self.is_in_use(old[0]) { [&old, &new] } else { [&new, &old] };
        let ([first, last], gone) = ([coming[0], coming[coming.len() - 1]], going[going.len() - 1]);
        let (before, after) = (self.link(going[0]).along[BACK], self.link(gone).along[AHEAD]);
        if before == gone {
            self.join(last, first);
        } else {
            self.join(before, first);
            self.join(last, after);
        }
        let curve = self.link(first).curve as usize;
        if going.contains(&self.curves[curve].first) {
            self.curves[curve].first = first;
        }
        going.iter().for_each(|&link| self.leave(link));
        coming.iter().for_each(|&link| self.enter(link));
        (self.old, self.new) = (old, new);
    }

    /// Puts a link first in the list of its triangle. The first of a list is its own predecessor.
    fn enter(&mut self, link: u32) {
        let triangle = self.link(link).segment.triangle as usize;
        let second = core::mem::replace(&mut self.heads[triangle], link);
        self.links[link as usize].beside = [link, second];
        if second != NONE {
            self.links[second as usize].beside[0] = link;
        }
    }

    fn leave(&mut self, link: u32) {
        let [before, after] = core::mem::replace(&mut self.links[link as usize].beside, [NONE; 2]);
        if before == link {
            let triangle = self.link(link).segment.triangle;
            self.heads[triangle as usize] = after;
        } else {
            self.links[before as usize].beside[1] = after;
        }
        if after != NONE {
            self.links[after as usize].beside[0] = if before == link { after } else { before };
        }
    }

    /// Lists in order the curve of each crossing of the old links (0) or the new ones (1).
    fn list_crossed(&mut self, which: usize) -> Result<(), Stop> {
        let (links, mut crossed) =
            ([&self.old, &self.new][which], core::mem::take(&mut self.crossed[which]));
        crossed.clear();
        for &link in links {
            // A crossing of two of these links is found from the earlier only.
            self.links[link as usize].is_counted = true;
            for other in self.in_triangle(self.link(link).segment.triangle) {
                if !self.link(other).is_counted && self.crossing(link, other).is_some() {
                    self.budget.push(&mut crossed, self.link(other).curve)?;
                }
                self.tick(1)?;
            }
        }
        links.iter().for_each(|&link| self.links[link as usize].is_counted = false);
        self.budget.sort(&mut crossed)?;
        self.crossed[which] = crossed;
        Ok(())
    }

    /// If two links of one triangle cross, how far along the first they do, and the sign of that.
    #[inline]
    pub fn crossing(&self, link: u32, other: u32) -> Option<(f64, i32)> {
        crossing(self.link(link).segment.ends, self.link(other).segment.ends)
    }
}

/// If two segments of one triangle cross away from their ends, how far along the first they do; and +1
/// if the second goes from the right of the first to its left, or else −1.
#[inline]
pub(super) fn crossing([a, b]: [GridPoint; 2], [c, d]: [GridPoint; 2]) -> Option<(f64, i32)> {
    let (near, far) = (area(c, d, a), area(c, d, b));
    (near.signum() * far.signum() < 0 && area(a, b, c).signum() * area(a, b, d).signum() < 0)
        .then(|| (near as f64 / (near - far) as f64, near.signum() as i32))
}
