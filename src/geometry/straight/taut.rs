//! The shortest curve within a strip.
//!
//! The strip is [laid flat](super::unfold), and an open curve is then found by the
//! [funnel algorithm](super::funnel). A closed curve has no ends to start from, but one of the shortest
//! always touches a vertex. We guess that vertex, the **anchor**, and find the shortest loop through
//! it. If the loop bends away from the anchor, it could be shorter, and another vertex is tried.

use alloc::vec::Vec;
use core::f64::consts::PI;

use super::{
    SurfacePoint, Triangles,
    funnel::{Bend, Funnel, length},
    strip::{LEFT, RIGHT},
    unfold::{Portal, pivot, unfold_closed, unfold_open},
};
use crate::base::{budget::Budget, error::Stop};
use crate::geometry::vector::{between, dot, extent, minus, rotate, times, unit, wedge};

/// The most anchors that are tried. Two or three are usual. After this many, the last loop is kept.
const MAX_ANCHORS: usize = 64;
/// An anchor is accepted if the loop's angle there, measured inside the strip, is at least π minus
/// this. The loop then presses against the anchor, and cannot be shortened by leaving it.
const HOLDS: f64 = 1e-10;
/// A curve counts as touching a vertex if it passes within this fraction of the side's length.
pub(super) const TOUCHES: f64 = 1e-9;

/// Where a curve crosses a side.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SideCrossing {
    /// How far along the side, from 0 at its tail to 1 at its head.
    pub share: f64,
    /// The sine of the angle between the curve and the side. To keep some distance from the curve, a
    /// point of the side must be that distance over this sine along it.
    pub sine: f64,
}

/// The shortest curve in the strip that was pulled last.
#[derive(Default)]
pub(super) struct Taut {
    funnel: Funnel,
    pub portals: Vec<Portal>,
    /// Its ends and its bends. A closed curve that circles one vertex shrinks onto it, and has none.
    pub bends: Vec<Bend>,
    /// For a closed curve, the index of the side that is portal 0.
    start: Option<usize>,
    /// The end of that portal which is the anchor.
    pub hand: usize,
    /// Whether the anchors ran out before the shortest loop was found.
    pub is_slack: bool,
}

impl Taut {
    /// Finds the shortest curve that crosses `sides`, between `ends` or else closed. With
    /// `windows`, it must cross each side between the two given fractions of its length.
    pub fn pull(
        &mut self,
        budget: &Budget,
        triangles: &Triangles,
        sides: &[u32],
        ends: Option<[SurfacePoint; 2]>,
        windows: Option<&[[f64; 2]]>,
    ) -> Result<(), Stop> {
        self.is_slack = false;
        if let Some(ends) = ends {
            (self.start, self.hand) = (None, LEFT);
            unfold_open(budget, triangles, sides, ends, &mut self.portals)?;
            return self.run(budget, windows);
        }
        let count = sides.len();
        let pivot_after = |index: usize| {
            pivot(triangles, sides[index], *sides.get(index + 1).unwrap_or(&sides[0]))
        };
        self.hand = if count == 0 { LEFT } else { pivot_after(0) };
        if windows.is_none() && (0..count).all(|index| pivot_after(index) == self.hand)
            || count == 0
        {
            self.start = Some(0);
            self.bends.clear();
            return Ok(());
        }
        let (mut start, mut hand, mut least, mut gained) = (0, self.hand, f64::INFINITY, 0.0);
        for _ in 0..MAX_ANCHORS {
            while windows.is_none() && pivot_after(start) == hand {
                start = (start + 1) % count;
            }
            (self.start, self.hand) = (Some(start), hand);
            unfold_closed(budget, triangles, sides, start, &mut self.portals)?;
            self.run(budget, windows)?;
            let Some((portal, next_hand)) = self.better_anchor() else { return Ok(()) };
            (gained, least) = (least - self.length(), least.min(self.length()));
            (start, hand) = ((start + portal) % count, next_hand);
        }
        // Rounding can pass the anchor to and fro between vertices that give one length.
        self.is_slack = gained > HOLDS * self.length();
        Ok(())
    }

    fn run(&mut self, budget: &Budget, windows: Option<&[[f64; 2]]>) -> Result<(), Stop> {
        if let Some(windows) = windows {
            for portal in 0..self.portals.len() {
                if let Some(index) = self.index(portal) {
                    let [left, right] = self.portals[portal];
                    self.portals[portal] = windows[index].map(|share| between(left, right, share));
                }
            }
        }
        self.funnel.run(budget, &self.portals, self.hand, &mut self.bends)
    }

    /// A portal and one of its ends to try as the next anchor, or `None` if this anchor is
    /// accepted.
    fn better_anchor(&self) -> Option<(usize, usize)> {
        match self.bends[..] {
            [] | [_] => None,
            _ if self.angle(self.bends.len() - 1) >= PI - HOLDS => None,
            // The loop is one segment, and moves sideways until it meets a vertex.
            [from, to] => {
                let (along, hand) = (minus(to.point, from.point), 1 - self.hand);
                let offset = |portal: &Portal| wedge(along, minus(portal[hand], from.point)).abs();
                let portals = self.portals.iter().map(offset).enumerate();
                portals.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(portal, _)| (portal, hand))
            }
            [_, ref inner @ .., _] => {
                let bend =
                    inner.iter().min_by_key(|bend| bend.last.abs_diff(self.portals.len() / 2));
                bend.map(|bend| (bend.last, bend.hand))
            }
        }
    }

    /// The index among the strip's sides of a portal. It is `None` for the two ends of an open
    /// curve.
    #[inline]
    pub fn index(&self, portal: usize) -> Option<usize> {
        let last = self.portals.len() - 1;
        match self.start {
            Some(start) => {
                Some(if start + portal < last { start + portal } else { start + portal - last })
            }
            None => (portal != 0 && portal != last).then(|| portal - 1),
        }
    }

    /// The angle at a bend other than the first, within the strip. It may be many turns. The last
    /// bend of a closed curve goes on as its first.
    fn angle(&self, at: usize) -> f64 {
        let (mut turned, mut half_turns) = ([1.0, 0.0], 0.0);
        let mut add = |from: [f64; 2], to: [f64; 2]| {
            turned = rotate(turned, [dot(from, to), wedge(from, to).abs()]);
            let past = turned[1] < 0.0;
            half_turns += f64::from(u8::from(past));
            turned = times(turned, if past { -1.0 } else { 1.0 } / extent(turned));
        };
        let spoke =
            |bend: Bend, portal: usize| minus(self.portals[portal][1 - bend.hand], bend.point);
        let bend = self.bends[at];
        add(minus(self.bends[at - 1].point, bend.point), spoke(bend, bend.first));
        (bend.first..bend.last)
            .for_each(|portal| add(spoke(bend, portal), spoke(bend, portal + 1)));
        let at = if at + 1 == self.bends.len() { 0 } else { at };
        let bend = self.bends[at];
        add(spoke(bend, bend.last), minus(self.bends[at + 1].point, bend.point));
        half_turns * PI + libm::atan2(turned[1].abs(), turned[0])
    }

    pub fn length(&self) -> f64 {
        length(&self.bends)
    }

    /// How far the ends of a portal are to the left of the line from `from` along a unit vector. An
    /// end that the line touches is at exactly 0.
    #[inline]
    fn offsets(&self, portal: usize, from: [f64; 2], along: [f64; 2], touches: f64) -> [f64; 2] {
        let [left, right] = self.portals[portal];
        let near = touches * extent(minus(right, left));
        let offsets = [left, right].map(|end| wedge(along, minus(end, from)));
        offsets.map(|offset| if offset.abs() <= near { 0.0 } else { offset })
    }

    /// Calls `visit` once for each time that the curve touches a vertex between its ends, with a
    /// side that has the vertex, the hand that it is on, and the curve's angle there.
    pub fn for_each_touch(&self, mut visit: impl FnMut(usize, usize, f64)) {
        let mut touched = [None; 2];
        for (at, pair) in (1..).zip(self.bends.windows(2)) {
            let (from, to) = (pair[0], pair[1]);
            let along = unit(minus(to.point, from.point));
            for portal in from.last..=to.first {
                for (hand, offset) in
                    self.offsets(portal, from.point, along, TOUCHES).into_iter().enumerate()
                {
                    let point = Some(self.portals[portal][hand]);
                    if offset == 0.0
                        && !from.is_end_of(portal, hand)
                        && !to.is_end_of(portal, hand)
                        && core::mem::replace(&mut touched[hand], point) != point
                        && let Some(index) = self.index(portal)
                    {
                        visit(index, hand, PI);
                    }
                }
            }
            if let Some(index) = self.index(to.last) {
                visit(index, to.hand, self.angle(at));
            }
        }
    }

    /// For a closed curve, the index of a side at a bend that will not move. `stays` tells that
    /// from a side's index and a hand. [`Self::pull`] first tries the vertex where a strip starts
    /// as its anchor, so the caller should rotate the strip to start at this side.
    pub fn anchor(&self, stays: impl Fn(usize, usize) -> bool) -> Option<usize> {
        let bends = self.bends.iter().skip(1).rev().filter(|_| self.start.is_some());
        let mut kept =
            bends.filter(|bend| self.index(bend.last).is_some_and(|last| stays(last, bend.hand)));
        kept.next().and_then(|bend| self.index(bend.first))
    }

    /// The hand of the one vertex that a closed curve circles, if it has shrunk onto that.
    pub fn shrunk(&self) -> Option<usize> {
        self.bends.is_empty().then_some(self.hand)
    }

    /// Writes where the curve crosses each side, or each window if it was given those. It goes
    /// through any vertex that is within `touches` times the side's length.
    pub fn place(
        &self,
        budget: &Budget,
        touches: f64,
        places: &mut [SideCrossing],
    ) -> Result<(), Stop> {
        let share_at = |hand: usize| if hand == RIGHT { 1.0 } else { 0.0 };
        places.fill(SideCrossing { share: share_at(self.hand), sine: 1.0 });
        for bend in &self.bends {
            for index in (bend.first..=bend.last).filter_map(|portal| self.index(portal)) {
                places[index].share = share_at(bend.hand);
            }
        }
        for pair in self.bends.windows(2) {
            let (from, to) = (pair[0], pair[1]);
            let along = unit(minus(to.point, from.point));
            for portal in from.first..=to.last {
                budget.tick(1)?;
                let Some(index) = self.index(portal) else { continue };
                let (place, [left, right]) = (&mut places[index], self.portals[portal]);
                let across = unit(minus(right, left));
                // Whether the side, from its end on this hand, leads the way that the curve goes.
                let leads = |hand: usize| (dot(along, across) > 0.0) == (hand == LEFT);
                let (at_from, at_to) = (portal <= from.last, portal >= to.first);
                if !(at_from && !leads(from.hand) || at_to && leads(to.hand)) {
                    place.sine = place.sine.min(wedge(along, across).abs());
                }
                if (from.last..=to.first).contains(&portal) {
                    match self.offsets(portal, from.point, along, touches) {
                        // The curve runs along the edge, so any share would do.
                        [0.0, 0.0] => place.share = 0.5,
                        _ if at_from || at_to => {}
                        [left, right] => place.share = share_of(left, right),
                    }
                }
            }
        }
        Ok(())
    }
}

/// Where the linear function with these values at 0 and at 1 is zero, clamped to that interval.
fn share_of(left: f64, right: f64) -> f64 {
    if left == right { 0.5 } else { (left / (left - right)).clamp(0.0, 1.0) + 0.0 }
}
