//! Curves in which one stretch at a time can be replaced, without gaining a crossing.
//!
//! A curve is a **chain**: a doubly linked list of segments, each of which lies in one triangle. Two
//! segments can cross only if they share a triangle, so each triangle has a second linked list, of the
//! segments in it. Replacing a stretch and counting its crossings then cost by that stretch and its
//! neighbours, however long the curves are.
//!
//! ```text
//!             from               to            The `old` links run from the one that holds `from` to
//!     ──●──────×──●─────●─────●──×────●──      the one that holds `to`. The `new` ones start and end at
//!       ●──────●                 ●────●        the same two points, so the rest of the chain is
//!               ╲───────●───────╱              untouched.
//! ```
//!
//! A caller proposes a replacement in four steps.
//!
//! 1. [`start_stretch`](Chains::start_stretch) lists the old links, and draws the new stretch as far
//!    as `from`.
//! 2. [`follow_old`](Chains::follow_old) lists the edges that the old curve crosses. They fix the
//!    homotopy class of the new stretch.
//! 3. [`end_stretch`](Chains::end_stretch) draws a geodesic of that class to `to`, and the rest of the
//!    last link.
//! 4. [`replace`](Chains::replace) keeps the new links if they cross no curve more often than the old.
//!
//! Every crossing that a replacement makes or removes is on a new link or an old one, so that last
//! test is enough: no pair of curves ever gains a crossing. The ends of segments are integers, which
//! makes the test exact. Rounding in the first three steps can only get a proposal rejected.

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

/// A segment, as a member of two lists: that of its curve and that of its triangle. A link is named by
/// its index in [`Chains::links`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub segment: Segment,
    /// The scaled positions of its ends, and the distance between them.
    pub ends: [[f64; 3]; 2],
    pub length: f64,
    pub curve: u32,
    /// The links before and after it on its curve. They are `NONE` beyond the ends of an arc.
    pub along: [u32; 2],
    /// The links before and after it in the list of its triangle, which is in no particular order. The
    /// first of a list has itself before it, so `NONE` there can mean that a link is in no list.
    beside: [u32; 2],
    /// For [smoothing](super::smooth), which part of the given curve it stands for: the index of the
    /// first segment there, and how many more segments that part reaches into.
    pub follows: [u32; 2],
    /// Whether [`Chains::list_crossed`] has already listed its crossings.
    is_counted: bool,
}

/// Directions along a curve, as indices of [`Link::along`].
pub(super) const BACK: usize = 0;
pub(super) const AHEAD: usize = 1;

/// The shortest piece that is cut off a link, as a multiple of the rounding of positions.
const LEAST_LINK: f64 = 100.0;

/// The two versions of a stretch, as indices of [`Chains::crossed`].
const OLD: usize = 0;
const NEW: usize = 1;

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
    /// The entries of `links` that belong to no curve, and can be used again.
    free: Vec<u32>,
    /// The first link in each triangle, or `NONE`. A triangle's index is its least side.
    heads: Vec<u32>,
    /// The segments that are being proposed, as a new curve or in place of the `old` links.
    pub stretch: Stretch<'a>,
    /// The links that are to be replaced, in the order of their curve.
    pub old: Vec<u32>,
    /// The links that have been made of the stretch, in the same order.
    pub new: Vec<u32>,
    /// For the old links and for the new, the other curve at each of their crossings, sorted.
    crossed: [Vec<u32>; 2],
    /// How many segments and triangles have been looked at. Callers limit their effort by this, and
    /// not by time, so that the result is the same on every machine.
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

    /// Whether a link is part of a curve. Numbers are used again, so after a replacement one that a
    /// caller has kept may be out of use, or may name another segment.
    pub fn is_in_use(&self, link: u32) -> bool {
        self.link(link).beside[0] != NONE
    }

    /// Counts some work, and polls for cancellation.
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
        self.link(link).ends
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
                // A cut right next to an end would leave a link too short for its coordinates.
                let least = (LEAST_LINK * self.triangles.rounding / length).min(0.5);
                return Ok(Cursor {
                    link,
                    share: turned((left / length).clamp(least, 1.0 - least)),
                });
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

    /// The grid point of a point of a curve, moved off the sides of its triangle unless it is the end
    /// of an arc. A curve that bent exactly on an edge could meet another there, and neither triangle
    /// would see that as a crossing.
    pub fn grid_point(&self, at: Cursor) -> GridPoint {
        let segment = self.link(at.link).segment;
        let end = [BACK, AHEAD].into_iter().find(|&direction| self.is_end(at, direction));
        end.map_or_else(|| segment.inside(at.share), |end| segment.ends[end])
    }

    /// Starts a proposal to replace the curve between two points. Only whole links are replaced, so the
    /// stretch begins with the part of the first link that is before `from`.
    pub fn start_stretch(&mut self, from: Cursor, to: Cursor) -> Result<(), Stop> {
        self.list_old(from.link, to.link)?;
        let Segment { triangle, ends, .. } = self.link(from.link).segment;
        self.stretch.start(triangle, ends[0]);
        self.stretch.way.sides.clear();
        self.stretch.line_to(self.grid_point(from))
    }

    /// Sets `old` to the links of a curve from one to another.
    pub fn list_old(&mut self, mut link: u32, last: u32) -> Result<(), Stop> {
        self.old.clear();
        self.budget.push(&mut self.old, link)?;
        while link != last {
            link = self.link(link).along[AHEAD];
            self.budget.push(&mut self.old, link)?;
        }
        self.tick(self.old.len())
    }

    /// Appends to the stretch's [way](Stretch::way) the sides that the curve crosses between two links.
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

    /// Continues the stretch to `to`, by a geodesic that is homotopic to its way, and ends it with the
    /// part of the last link that is after that point.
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

    /// Puts the stretch in place of the old links, if it crosses no curve more often than they do and
    /// passes the caller's `test`. Returns whether it did. The test sees the new links in place.
    pub fn replace(
        &mut self,
        mut test: impl FnMut(&mut Self) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        if self.stretch.segments.is_empty() {
            return Ok(false);
        }
        self.make_links(self.link(self.old[0]).curve)?;
        self.exchange();
        let is_kept = !self.gains_crossings()? && test(self)?;
        if !is_kept {
            self.exchange();
        }
        self.settle()?;
        Ok(is_kept)
    }

    /// [`Self::replace`] without any test, for a caller that answers for the crossings itself.
    pub fn overwrite(&mut self) -> Result<(), Stop> {
        if self.stretch.segments.is_empty() {
            return Ok(());
        }
        self.make_links(self.link(self.old[0]).curve)?;
        self.exchange();
        self.settle()
    }

    /// Whether the new links, which are in place, cross some curve more often than the old ones did.
    ///
    /// A curve may cross itself, so each version is counted while it is the one in the chain.
    /// Otherwise the old links and the new would be found to cross one another.
    fn gains_crossings(&mut self) -> Result<bool, Stop> {
        self.list_crossed(NEW)?;
        if self.crossed[NEW].is_empty() {
            return Ok(false);
        }
        self.exchange();
        self.list_crossed(OLD)?;
        self.exchange();
        // Both lists are sorted, so one pass matches each new crossing with an old one of its own.
        let mut before = self.crossed[OLD].iter();
        Ok(!self.crossed[NEW].iter().all(|curve| before.any(|other| other == curve)))
    }

    /// Ends a proposal: the links that are in place stay, and the others are freed.
    fn settle(&mut self) -> Result<(), Stop> {
        if self.is_in_use(self.old[0]) {
            return self.budget.extend(&mut self.free, &self.new);
        }
        let curve = self.link(self.new[0]).curve as usize;
        self.curves[curve].length += self.length_of(&self.new) - self.length_of(&self.old);
        self.budget.extend(&mut self.free, &self.old)
    }

    /// Makes a link of each segment of the stretch, and lists them in `new`. They are joined to one
    /// another, but are not yet in the chain or in the lists of their triangles.
    fn make_links(&mut self, curve: u32) -> Result<(), Stop> {
        self.budget.reset(&mut self.new, self.stretch.segments.len())?;
        for at in 0..self.stretch.segments.len() {
            let segment = self.stretch.segments[at];
            let ends @ [from, to] = segment.scaled(self.triangles);
            let (along, beside, length) = ([NONE; 2], [NONE; 2], norm(minus(to, from)));
            let link = Link {
                segment,
                ends,
                length,
                curve,
                along,
                beside,
                follows: [0; 2],
                is_counted: false,
            };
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

    /// Makes one link follow another along a curve. Either may be `NONE`, at an end of an arc.
    fn join(&mut self, before: u32, after: u32) {
        for (link, direction, other) in [(before, AHEAD, after), (after, BACK, before)] {
            if link != NONE {
                self.links[link as usize].along[direction] = other;
            }
        }
    }

    /// Swaps the old links and the new: those that are in the chain go out, and the others come in.
    /// The ones that go out stay joined to one another, so a second call undoes the first.
    pub fn exchange(&mut self) {
        let (old, new) = (core::mem::take(&mut self.old), core::mem::take(&mut self.new));
        let [going, coming] = if self.is_in_use(old[0]) { [&old, &new] } else { [&new, &old] };
        let ([first, last], gone) = ([coming[0], coming[coming.len() - 1]], going[going.len() - 1]);
        let (before, after) = (self.link(going[0]).along[BACK], self.link(gone).along[AHEAD]);
        if before == gone {
            // The stretch is the whole of a closed curve.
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

    /// Puts a link first in the list of its triangle.
    fn enter(&mut self, link: u32) {
        let triangle = self.link(link).segment.triangle as usize;
        let second = core::mem::replace(&mut self.heads[triangle], link);
        self.links[link as usize].beside = [link, second];
        if second != NONE {
            self.links[second as usize].beside[0] = link;
        }
    }

    /// Takes a link out of the list of its triangle.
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

    /// Sets `crossed[which]` from the [`OLD`] links or the [`NEW`] ones, which must be in place.
    fn list_crossed(&mut self, which: usize) -> Result<(), Stop> {
        let (links, mut crossed) =
            ([&self.old, &self.new][which], core::mem::take(&mut self.crossed[which]));
        crossed.clear();
        for &link in links {
            // Where two of these links cross one another, that must be listed only once.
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

/// If two segments of one triangle cross, how far along the first they do; and +1 if the second goes
/// from the right of the first to its left, or else −1.
///
/// They cross if each has its ends strictly on either side of the other. So successive segments of a
/// curve do not, nor do arcs at an end that they share.
#[inline]
pub(super) fn crossing([a, b]: [GridPoint; 2], [c, d]: [GridPoint; 2]) -> Option<(f64, i32)> {
    let (near, far) = (area(c, d, a), area(c, d, b));
    (near.signum() * far.signum() < 0 && area(a, b, c).signum() * area(a, b, d).signum() < 0)
        .then(|| (near as f64 / (near - far) as f64, near.signum() as i32))
}
