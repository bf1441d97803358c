//! Removes the crossings of curves that only touched or ran together.
//!
//! Chains must be in general position, so each route is laid with a tiny random offset. Where two
//! coincided, they then weave across one another. Two such crossings bound a **bigon** that is no wider
//! than the offsets. Its two sides are exchanged, which removes both crossings and hardly moves either
//! curve.
//!
//! ```text
//!    a ──╮ ╭─────╮ ╭── a          a ───────────── a
//!         ╳       ╳         ⟶
//!    b ──╯ ╰─────╯ ╰── b          b ───────────── b
//! ```
//!
//! When no thin bigon is left, two strands cross at most once while they run together, and do so only if
//! they part on other sides than they met. A crossing is also removed if the strands run together from
//! it until one of them ends, or until they turn out to be the two sides of one spur.
//!
//! A third strand that crossed just one side of a bigon, twice, now crosses the other curve instead. But
//! those two crossings bound a thin bigon too, and go in their turn.

use alloc::vec::Vec;

use super::{
    chains::{AHEAD, BACK, Chains, Cursor},
    stretch::{Segment, distance_to, location},
};
use crate::base::{NONE, error::Stop};
use crate::geometry::{
    mesh::grid::GridPoint,
    vector::{between, cross, minus, norm, unit},
};
use crate::map::twin;

/// Strands run together while they are within so many margins of one another.
const WIDTH: f64 = 16.0;
/// Degenerate routes may keep trading one crossing for another. The search stops after so many sweeps
/// that have found no fewer.
const PATIENCE: usize = 8;

/// The part of a curve from a crossing to where it meets the other strand again, or ends.
#[derive(Clone, Copy)]
struct Strand {
    from: Cursor,
    to: Cursor,
    direction: usize,
}

/// How two strands that run together from a crossing come to a stop.
#[derive(Clone, Copy, PartialEq)]
enum Closure {
    /// They cross again.
    Crossing,
    /// They are one loop, and each goes on as the other, reversed.
    Spur,
    /// Both end.
    Ends,
    /// The first ends, and the second goes on.
    End,
}

/// The end of an arc that has moved: its curve, [`BACK`] or [`AHEAD`], and where it now is as given.
type MovedEnd = (usize, usize, [f64; 3]);

struct Remover<'a, 'b> {
    chains: &'b mut Chains<'a>,
    /// The largest offset of a curve from its route, scaled.
    margin: f64,
    /// For each link, twice the number of the last walk that reached it, plus the strand that did.
    visits: Vec<u64>,
    walk: u64,
    moved: Vec<MovedEnd>,
    /// The new segments of one strand, while those of the other are drawn.
    waiting: Vec<Segment>,
}

impl Chains<'_> {
    /// Removes all thin bigons. Returns the moves of the ends of arcs, in the order in which they were
    /// made.
    pub fn remove_thin_bigons(&mut self) -> Result<Vec<MovedEnd>, Stop> {
        let margin = self.stretch.most_margin.max(8.0 * self.triangles.rounding);
        let (visits, moved, waiting) = Default::default();
        let mut remover = Remover { chains: self, margin, visits, walk: 0, moved, waiting };
        let (mut least, mut idle) = (usize::MAX, 0);
        while idle < PATIENCE
            && let Some(crossings) = remover.sweep()?
        {
            (least, idle) = if crossings < least { (crossings, 0) } else { (least, idle + 1) };
        }
        Ok(remover.moved)
    }

    /// The side by which a curve leaves a link's triangle in some direction, or `NONE` if it stays.
    fn exit(&self, link: u32, direction: usize) -> u32 {
        match self.link(link).along[BACK] {
            _ if direction == AHEAD => self.link(link).segment.exit,
            before if before == NONE || self.link(before).segment.exit == NONE => NONE,
            before => twin(self.link(before).segment.exit),
        }
    }

    /// The grid point at which to cut a curve. An end of a link stays as it is, even on a side. Any
    /// other point is moved a little off its link, which a later exchange might draw again.
    fn cut_point(&self, at: Cursor) -> GridPoint {
        let segment = self.link(at.link).segment;
        match at.share {
            0.0 | 1.0 => segment.ends[at.share as usize],
            share => self.stretch.jittered(segment.triangle, segment.inside(share)),
        }
    }

    /// Whether a point that is no further on than a walker's link is at most `slack` behind the walker,
    /// along their curve. Nearness in space would not do: the walker may be back from a spur.
    fn is_abreast(&self, at: Cursor, walker: Cursor, direction: usize, slack: f64) -> bool {
        let into =
            |at: Cursor| (at.share - (1 - direction) as f64).abs() * self.link(at.link).length;
        let (mut behind, mut link) = (into(walker) - into(at), at.link);
        while link != walker.link && behind <= slack {
            (behind, link) = (behind + self.link(link).length, self.link(link).along[direction]);
        }
        behind <= slack
    }

    /// Takes the stretch straight to the start of a strand, and along it.
    fn copy(&mut self, Strand { from, to, direction }: Strand) -> Result<(), Stop> {
        self.stretch.line_to(self.cut_point(from))?;
        let mut link = from.link;
        while link != to.link {
            let end = self.link(link).segment.ends[direction];
            self.stretch.leave_by(end, self.exit(link, direction))?;
            link = self.link(link).along[direction];
            let Segment { triangle, ends, .. } = self.link(link).segment;
            self.stretch.at = (triangle, ends[1 - direction]);
        }
        self.stretch.line_to(self.cut_point(to))
    }
}

/// The point some share further along its link in a direction, or the end of the link.
fn shifted(at: Cursor, direction: usize, share: f64) -> Cursor {
    let share = if direction == AHEAD { at.share + share } else { at.share - share };
    Cursor { share: share.clamp(0.0, 1.0), ..at }
}

/// Whether one point of a link is before another in a direction.
fn is_before(first: Cursor, second: Cursor, direction: usize) -> bool {
    if direction == AHEAD { first.share < second.share } else { first.share > second.share }
}

impl Remover<'_, '_> {
    /// Tries to remove a crossing of each link. Returns how many it saw, unless it removed none.
    fn sweep(&mut self) -> Result<Option<usize>, Stop> {
        let (mut seen, mut has_changed, mut others) = (0, false, Vec::new());
        for link in 0..self.chains.links.len() as u32 {
            let chains = &*self.chains;
            others.clear();
            if chains.is_in_use(link) {
                for other in chains.in_triangle(chains.link(link).segment.triangle) {
                    if link < other && chains.crossing(link, other).is_some() {
                        chains.budget.push(&mut others, other)?;
                    }
                    chains.tick(1)?;
                }
            }
            seen += others.len();
            'link: for &other in &others {
                for directions in [[AHEAD, AHEAD], [AHEAD, BACK], [BACK, AHEAD], [BACK, BACK]] {
                    if let Some((strands, closure)) = self.follow([link, other], directions)?
                        && self.exchange(strands, closure)?
                    {
                        has_changed = true;
                        break 'link;
                    }
                }
            }
        }
        Ok(has_changed.then_some(seen))
    }

    /// Where two links cross, on each of them.
    fn crossing(&self, links: [u32; 2]) -> Option<[Cursor; 2]> {
        let on = |own: usize| {
            let (share, _) = self.chains.crossing(links[own], links[1 - own])?;
            Some(Cursor { link: links[own], share })
        };
        Some([on(0)?, on(1)?])
    }

    /// Follows two strands from where their links cross, unless they part.
    ///
    /// A walker on each stays near the other. In each step, one goes on to its next link from a point
    /// that is near to what is left of the other's link, and the other keeps pace.
    fn follow(
        &mut self,
        mut links: [u32; 2],
        directions: [usize; 2],
    ) -> Result<Option<([Strand; 2], Closure)>, Stop> {
        let (chains, width) = (&*self.chains, WIDTH * self.margin);
        let Some(from) = self.crossing(links) else { return Ok(None) };
        let missing = chains.links.len() - self.visits.len();
        chains.budget.reserve(&mut self.visits, missing)?;
        self.visits.resize(chains.links.len(), 0);
        self.walk += 2;
        (self.visits[links[0] as usize], self.visits[links[1] as usize]) =
            (self.walk, self.walk + 1);
        let (mut walkers, mut landing) = (from, None);
        loop {
            let goals =
                [0, 1].map(|own| Cursor { link: links[own], share: directions[own] as f64 });
            let rests = [0, 1].map(|own| [walkers[own], goals[own]].map(|at| chains.position(at)));
            let nearest = [0, 1].map(|own| distance_to(rests[1 - own], rests[own][1]));
            let is_near = nearest.map(|(distance, _)| distance <= width);
            let onward = [0, 1].map(|own| chains.link(links[own]).along[directions[own]]);
            let can_go = [0, 1].map(|own| is_near[own] && onward[own] != NONE);
            let strands = |to: [Cursor; 2]| {
                [0, 1].map(|it| Strand { from: from[it], to: to[it], direction: directions[it] })
            };
            // Where the walkers are once one has reached the end of its link.
            let paced = |own: usize| {
                let (mut both, other) = (goals, 1 - own);
                [both[other].share] =
                    between([walkers[other].share], [goals[other].share], nearest[own].1);
                both
            };
            // The other strand passes the end of an arc here. It may yet end or cross close by.
            let is_passed = |&own: &usize| {
                let left = (paced(own)[1 - own].share - goals[1 - own].share).abs();
                is_near[own] && !can_go[own] && left > 1e-9
            };
            if let Some(own) = (0..2).find(is_passed).filter(|_| landing.is_none()) {
                let mut both = strands(paced(own));
                both.rotate_left(own);
                landing = Some((both, Closure::End));
            }
            let own = match can_go {
                [true, true] => usize::from(nearest[0].1 == 1.0),
                [false, false] if is_near == [true; 2] => {
                    return Ok(Some((strands(goals), Closure::Ends)));
                }
                [false, false] => return Ok(landing),
                [first, _] => usize::from(!first),
            };
            let other = 1 - own;
            walkers = paced(own);
            if self.visits[onward[own] as usize] >= self.walk {
                let is_spur = onward[own] == links[other] && directions[0] != directions[1];
                return Ok(is_spur.then(|| (strands(goals), Closure::Spur)).or(landing));
            }
            links[own] = onward[own];
            walkers[own] = Cursor { link: links[own], share: 1.0 - directions[own] as f64 };
            self.visits[links[own] as usize] = self.walk + own as u64;

            for link in chains.in_triangle(chains.link(links[own]).segment.triangle) {
                if self.visits[link as usize] == self.walk + other as u64
                    && let Some(mut to) = self.crossing([links[own], link])
                    && (link != from[other].link
                        || is_before(from[other], to[1], directions[other]))
                    && chains.is_abreast(to[1], walkers[other], directions[other], 2.0 * width)
                {
                    to.rotate_left(own);
                    return Ok(Some((strands(to), Closure::Crossing)));
                }
                chains.tick(1)?;
            }
        }
    }

    /// The share of its link that takes a point of a crossing a margin away from the other link.
    fn span(&self, at: Cursor, other: Cursor) -> f64 {
        let [own, theirs] =
            [at, other].map(|at| self.chains.ends(at.link)).map(|[a, b]| minus(b, a));
        (self.margin / norm(cross(own, unit(theirs)))).min(1.0)
    }

    /// Each strand as two: a little shorter at both ends, and a little longer. The longer one is cut out
    /// of its curve, and the other strand's shorter one is put in. So at each crossing, the diagonals of
    /// a thin quadrilateral are replaced by two of its sides.
    fn cuts(&self, strands: [Strand; 2], closure: Closure) -> [[Strand; 2]; 2] {
        [0, 1].map(|own| {
            let (Strand { from, to, direction }, other) = (strands[own], strands[1 - own]);
            let along = (self.margin / self.chains.link(to.link).length).min(1.0);
            let [back, on] = match closure {
                Closure::Crossing => [self.span(to, other.to); 2],
                // The end may be at a vertex, where the curve that takes this strand must not bend.
                Closure::End if own == 0 => [along.min(0.5), 0.0],
                Closure::End => [0.0, along.min((to.share - direction as f64).abs() / 2.0)],
                Closure::Ends | Closure::Spur => [0.0; 2],
            };
            let span = self.span(from, other.from);
            let mut inner = [shifted(from, direction, span), shifted(to, 1 - direction, back)];
            if from.link == to.link && !is_before(inner[0], inner[1], direction) {
                let middle = Cursor { share: from.share.midpoint(to.share), ..to };
                inner = [if back > 0.0 { middle } else { to }; 2];
            }
            let outer = [shifted(from, 1 - direction, span), shifted(to, direction, on)];
            [inner, outer].map(|[from, to]| Strand { from, to, direction })
        })
    }

    /// Whether nothing lies between two strands: no pin, no hole and no handle, however small. Leaves
    /// the stretch's way leading from the end of the first to that of the second.
    fn is_empty(&mut self, strands: [Strand; 2], closure: Closure) -> Result<bool, Stop> {
        let chains = &mut *self.chains;
        chains.stretch.way.sides.clear();
        let [Strand { from, to, direction }, second] = strands;
        for Strand { from, to, direction } in
            [Strand { from: to, to: from, direction: 1 - direction }, second]
        {
            let mut link = from.link;
            while link != to.link {
                let side = chains.exit(link, direction);
                if side != NONE {
                    chains.stretch.way.cross(chains.budget, side)?;
                }
                link = chains.link(link).along[direction];
            }
        }
        // At the tip of a spur, the strands may be on the two sides of an edge.
        let side = chains.exit(to.link, direction);
        if closure == Closure::Spur && side != NONE {
            chains.stretch.way.cross(chains.budget, twin(side))?;
        }
        let ends = [to, if closure == Closure::Spur { to } else { second.to }].map(|at| {
            let segment = chains.link(at.link).segment;
            let point = match closure {
                Closure::Crossing | Closure::Spur => segment.inside(at.share),
                Closure::Ends | Closure::End => chains.cut_point(at),
            };
            location(chains.triangles, segment.triangle, point)
        });
        chains.stretch.straighten_way(chains.pins, ends)?;
        // Two ends that differ by the width may have edges between them, but only there.
        let is_near = |&side: &u32| {
            let edge = [side, twin(side)].map(|half| chains.triangles.scaled(half));
            matches!(closure, Closure::Ends | Closure::End)
                && distance_to(edge, chains.position(to)).0 <= 3.0 * WIDTH * self.margin
        };
        Ok(chains.stretch.way.sides.iter().all(is_near))
    }

    /// Whether the end of an arc is on a border or at a pin, from which it must not move.
    fn is_held(&self, end: Cursor) -> bool {
        let (chains, triangles) = (&*self.chains, self.chains.triangles);
        let at = location(triangles, chains.link(end.link).segment.triangle, chains.cut_point(end));
        let vertex = triangles.tail(at.corner);
        match at.weights {
            [0.0, 0.0] => !triangles.is_inner(vertex) || chains.pins.binary_search(&vertex).is_ok(),
            [_, inward] => inward == 0.0 && triangles.is_hole(twin(at.corner)),
        }
    }

    /// Exchanges two strands, if that keeps the classes of their curves. Returns whether it did.
    fn exchange(&mut self, strands: [Strand; 2], closure: Closure) -> Result<bool, Stop> {
        self.chains.stretch.renew_jitter();
        let [first, last] = strands.map(|strand| self.chains.position(strand.to));
        let moves = match closure {
            Closure::End => 1,
            Closure::Ends if norm(minus(first, last)) > self.chains.triangles.rounding => 2,
            _ => 0,
        };
        let [[inner, outer], [other_inner, other_outer]] = self.cuts(strands, closure);
        let between = if closure == Closure::End { [inner, other_outer] } else { strands };
        if strands[..moves].iter().any(|strand| self.is_held(strand.to))
            || !self.is_empty(between, closure)?
        {
            return Ok(false);
        }
        if closure == Closure::Spur {
            let reversed = Strand { to: inner.from, ..other_inner };
            let whole = Strand { to: other_outer.from, ..outer };
            self.draw(whole, reversed, Closure::Crossing)?;
            return self.put(whole).map(|()| true);
        }
        for (own, taken) in [(outer, other_inner), (other_outer, inner)].into_iter().take(moves) {
            let chains = &*self.chains;
            let triangle = chains.link(taken.to.link).segment.triangle;
            let end = location(chains.triangles, triangle, chains.cut_point(taken.to));
            let curve = chains.link(own.to.link).curve as usize;
            chains
                .budget
                .push(&mut self.moved, (curve, own.direction, end.point(chains.triangles)))?;
        }
        // Both are drawn before either is put in, since each copies the links that the other replaces.
        self.draw(other_outer, inner, closure)?;
        core::mem::swap(&mut self.waiting, &mut self.chains.stretch.segments);
        self.draw(
            outer,
            other_inner,
            if closure == Closure::End { Closure::Ends } else { closure },
        )?;
        self.put(outer)?;
        core::mem::swap(&mut self.waiting, &mut self.chains.stretch.segments);
        self.put(other_outer).map(|()| true)
    }

    /// Sets the stretch to the links of `own`, with the strand `taken` in place of that.
    fn draw(&mut self, own: Strand, taken: Strand, closure: Closure) -> Result<(), Stop> {
        let chains = &mut *self.chains;
        let [first, last] = [own.from, own.to].map(|at| chains.link(at.link).segment);
        chains.stretch.start(first.triangle, first.ends[1 - own.direction]);
        chains.stretch.line_to(chains.cut_point(own.from))?;
        chains.copy(taken)?;
        let rejoins = chains.cut_point(own.to);
        match closure {
            Closure::Ends => {
                chains.stretch.segments.last_mut().into_iter().for_each(|it| it.exit = NONE)
            }
            Closure::End => chains.stretch.pull_to(chains.pins, last.triangle, rejoins)?,
            Closure::Crossing | Closure::Spur => chains.stretch.line_to(rejoins)?,
        }
        if closure != Closure::Ends {
            let exit = chains.exit(own.to.link, own.direction);
            chains.stretch.leave_by(last.ends[own.direction], exit)?;
        }
        if own.direction == BACK {
            chains.stretch.reverse(first.exit);
        }
        Ok(())
    }

    /// Puts the stretch in place of the links of a strand.
    fn put(&mut self, Strand { from, to, direction }: Strand) -> Result<(), Stop> {
        let [first, last] = if direction == AHEAD { [from, to] } else { [to, from] };
        self.chains.list_old(first.link, last.link)?;
        self.chains.overwrite()
    }
}
