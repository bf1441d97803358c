//! Pushes curves apart until they keep their gap, however fine the mesh is.
//!
//! Straightening parts strands only along the edges that they cross, so it cannot keep a gap that is
//! wider than those. Here a curve that comes too near to something is pushed straight away from it.
//! The strands that are in its way are pushed first, each a gap beyond the last, as a router shoves
//! tracks on a board. Each gets a bend at its new place, and geodesics to its bends on either side.
//!
//! ```text
//!                        ╱╲
//!                       ╱╱╲╲
//!    ═════════   ⟶   ══╱╱  ╲╲══
//!        ●               ●
//! ```
//!
//! Those geodesics may come too near in turn, and the next sweep bends them, so a curve gets a polygon
//! round each obstacle. At the end the curves take all [shortcuts](super::shortcuts) that keep the gap.

use alloc::vec::Vec;

use super::{
    chains::{AHEAD, BACK, Chains, Cursor, crossing},
    clearance::{Approach, Neighbour, Surroundings},
    ray::Ray,
    stretch::{Segment, location},
};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::geometry::mesh::{
    Mesh,
    drawn::Gap,
    grid::{GridPoint, on_grid},
};
use crate::geometry::{
    Clearance, Obstacle, Polylines,
    straight::{Layout, Strips},
    vector::{cross, dot, minus, norm, unit},
};
use crate::map::{Vertex, twin};

/// A curve that keeps the fraction `KEPT` of the gap is left alone. Any other is pushed to `PUSHED`
/// times the gap.
const KEPT: f64 = 0.98;
const PUSHED: f64 = 1.005;
/// The clearance is sought within so many gaps of the curves.
const SOUGHT: f64 = 2.0;
/// The least share of its length that a shortcut must save.
const LEAST_GAIN: f64 = 2e-4;
/// A gap below this share of the default is too near to the margins by which curves keep off vertices.
const LEAST_GAP: f64 = 1e-2;
const MAX_SWEEPS: usize = 96;
/// Where there is no room, pushes undo one another. They stop after so many sweeps without progress.
const PATIENCE: usize = 8;
/// The work that measuring may take, and that pushing may: a constant, and so much for each segment.
const MEASURING: [u64; 2] = [1 << 24, 1 << 8];
const PUSHING: [u64; 2] = [1 << 25, 1 << 14];

/// A strand that a ray meets.
#[derive(Clone, Copy)]
struct Hit {
    at: Cursor,
    /// The ends that its link had then. A push may have replaced it since.
    ends: [GridPoint; 2],
    /// The segment of the ray, and the length of the ray up to there.
    segment: usize,
    length: f64,
}

struct Spreader<'a> {
    chains: Chains<'a>,
    near: Surroundings,
    hits: Vec<Hit>,
}

/// Measures the clearance of polylines that were `drawn` from a layout with some `gap`. If it falls
/// short of a gap that the caller has given, pushes them apart. The `pins` are in increasing order.
#[inline(never)]
pub(in crate::geometry::mesh) fn keep_gap(
    budget: &Budget,
    (mesh, pins): (&Mesh, &[Vertex]),
    (strips, layout): (&Strips, &Layout),
    Gap { distance: gap, is_given: may_move }: Gap,
    drawn: &mut Polylines,
) -> Result<(), Stop> {
    let triangles = mesh.triangulated();
    // No two points of a mesh are as far apart as this bound.
    let gap = (gap * triangles.scale).min(16.0);
    if gap < 1e3 * triangles.rounding {
        return Ok(());
    }
    let (chains, near) = (Chains::new(budget, triangles, pins)?, Surroundings::new(gap));
    let mut this = budget.boxed(Spreader { chains, near, hits: Vec::new() })?;
    this.add(strips, layout)?;
    let mut narrowest = this.measure()?;
    if let Some(before) = narrowest.filter(|it| may_move && it.distance < KEPT * gap)
        && gap >= LEAST_GAP * mesh.gap * triangles.scale
        && this.could_fit()?
    {
        let before = this.clearance(mesh, before);
        this.spread()?;
        narrowest = this.measure()?;
        // Where there is no room, the curves may end up worse than they were.
        let is_measured = this.chains.work.get() < this.allowance(MEASURING);
        if !is_measured
            || narrowest.is_some_and(|it| it.distance < KEPT * before.distance * triangles.scale)
        {
            drawn.report.clearance = Some(before);
            return Ok(());
        }
        let is_geodesic = drawn.is_geodesic;
        *drawn = this.chains.polylines(|_| None)?;
        drawn.is_geodesic = is_geodesic;
    }
    drawn.report.clearance = narrowest.map(|it| this.clearance(mesh, it));
    Ok(())
}

impl Spreader<'_> {
    fn add(&mut self, strips: &Strips, layout: &Layout) -> Result<(), Stop> {
        let triangles = self.chains.triangles;
        let mut bulges = layout.bulges.iter().peekable();
        for (index, (items, ends)) in strips.each(triangles).enumerate() {
            let (stretch, sides) = (&mut self.chains.stretch, &strips.lists.items[items.clone()]);
            let (triangle, point) = match (ends, sides) {
                (Some([first, _]), _) => on_grid(triangles, first),
                (None, [side, ..]) => (triangles.first(twin(*side)), [1; 2]),
                (None, []) => (NONE, [0; 2]),
            };
            stretch.start(triangle, point);
            if let Some(&(_, summit)) = bulges.next_if(|bulge| bulge.0 == index) {
                stretch.line_to(on_grid(triangles, summit).1)?;
            }
            for (&side, &share) in sides.iter().zip(&layout.shares[items]) {
                stretch.cross_at(side, if side.is_multiple_of(2) { share } else { 1.0 - share })?;
            }
            match ends {
                Some([_, last]) => stretch.line_to(on_grid(triangles, last).1)?,
                None => stretch.close()?,
            }
            self.chains.add_curve(index < strips.curves)?;
        }
        Ok(())
    }

    /// Whether the surface has the area for a band of the width of the gap along every curve.
    fn could_fit(&self) -> Result<bool, Stop> {
        let (triangles, curves) = (self.chains.triangles, &self.chains.curves);
        let areas = triangles.each().map(|side| {
            let [a, b, c] = triangles.corners(side);
            norm(cross(minus(b, a), minus(c, a))) / 2.0
        });
        let needed = self.near.gap * curves.iter().map(|curve| curve.length).sum::<f64>();
        self.chains.budget.tick(triangles.sides.len())?;
        Ok(needed <= areas.sum())
    }

    fn allowance(&self, [constant, each]: [u64; 2]) -> u64 {
        constant + each * self.chains.links.len() as u64
    }

    /// The narrowest place away from meetings, unless none is near or the search takes too long.
    fn measure(&mut self) -> Result<Option<Approach>, Stop> {
        self.chains.work.set(0);
        let (gap, most_work, mut best) =
            (self.near.gap, self.allowance(MEASURING), None::<Approach>);
        for chain in &self.chains.curves {
            let links = (chain.first, self.chains.walk(chain.first, AHEAD).count());
            let limits = (best.map_or(SOUGHT * gap, |best| best.distance), 0.0, most_work);
            best = self
                .near
                .narrowest_along(&self.chains, links, limits, |it| it.wanted == gap)?
                .or(best);
        }
        Ok(best.filter(|_| self.chains.work.get() < most_work))
    }

    fn clearance(&self, mesh: &Mesh, approach: Approach) -> Clearance {
        let triangles = self.chains.triangles;
        let obstacle = match approach.neighbour {
            Neighbour::Pin(vertex) => {
                Obstacle::Point(mesh.number(mesh.surface.map.leaving[vertex.index()]) as usize)
            }
            Neighbour::Border => Obstacle::Boundary,
            Neighbour::Curve(curve) => Obstacle::Curve(curve as usize),
        };
        Clearance {
            distance: approach.distance / triangles.scale,
            curve: self.chains.link(approach.at.link).curve as usize,
            obstacle,
            points: [self.chains.position(approach.at), approach.point]
                .map(|it| triangles.to_given(it)),
        }
    }

    /// Sweeps until nothing is too near, and then shortens the curves.
    fn spread(&mut self) -> Result<(), Stop> {
        self.chains.work.set(0);
        let (most_work, mut runs) = (self.allowance(PUSHING), Vec::new());
        let (mut least, mut idle) = (f64::INFINITY, 0);
        for _ in 0..MAX_SWEEPS {
            let lack = self.list_narrow_runs(&mut runs)?;
            (least, idle) = if lack < KEPT * least { (lack, 0) } else { (least, idle + 1) };
            if runs.is_empty() || idle > PATIENCE {
                break;
            }
            for &(_, _, first) in &runs {
                if self.chains.work.get() < most_work && self.chains.is_in_use(first) {
                    self.near.search(&self.chains, (first, usize::MAX), KEPT * self.near.gap)?;
                    self.too_near()?.map_or(Ok(()), |approach| self.push(approach))?;
                }
            }
            if self.chains.work.get() >= most_work {
                break;
            }
        }

        let (gap, near) = (self.near.gap, &mut self.near);
        let mut kept = |chains: &Chains<'_>, links: &[u32], enough: f64| {
            let found = near.narrowest_along(
                chains,
                (links[0], links.len()),
                (KEPT * gap, enough, u64::MAX),
                |_| true,
            )?;
            Ok(found.map_or(1.0, Approach::kept))
        };
        self.chains.shorten(
            [gap / 2.0, LEAST_GAIN],
            self.chains.work.get() + most_work,
            &mut |chains| {
                if kept(chains, &chains.new, KEPT)? >= KEPT {
                    return Ok(true);
                }
                // Where there is no room, it is enough to be no worse.
                chains.exchange();
                let before = kept(chains, &chains.old, 0.0);
                chains.exchange();
                let before = before?;
                Ok(before < KEPT && kept(chains, &chains.new, before)? >= before)
            },
        )
    }

    /// Lists the first link of each run that is too near to something: those at pins and borders first,
    /// and the narrowest first. Returns the sum of the shares of the gap that they lack.
    fn list_narrow_runs(&mut self, runs: &mut Vec<(bool, u64, u32)>) -> Result<f64, Stop> {
        let (chains, mut lack) = (&self.chains, 0.0);
        runs.clear();
        for chain in &chains.curves {
            let (mut first, mut left) = (chain.first, chains.walk(chain.first, AHEAD).count());
            while left > 0 {
                left -= self.near.search(chains, (first, left), KEPT * self.near.gap)?;
                if let Some(approach) = self.too_near()? {
                    let is_curve = matches!(approach.neighbour, Neighbour::Curve(_));
                    chains.budget.push(runs, (is_curve, approach.kept().to_bits(), first))?;
                    lack += 1.0 - approach.kept();
                }
                first = chains.link(self.near.last()).along[AHEAD];
            }
        }
        chains.budget.sort(runs)?;
        Ok(lack)
    }

    /// Where the run that was last searched should be pushed: off a pin or a border, or else a curve.
    fn too_near(&self) -> Result<Option<Approach>, Stop> {
        let chains = &self.chains;
        let narrowest = |of_curves: bool| {
            self.near.narrowest(chains, |it| {
                it.kept() < KEPT
                    && matches!(it.neighbour, Neighbour::Curve(_)) == of_curves
                    && !chains.is_end(it.at, BACK)
                    && !chains.is_end(it.at, AHEAD)
            })
        };
        narrowest(false)?.map_or_else(|| narrowest(true), |found| Ok(Some(found)))
    }

    /// Pushes a curve straight away from what it approaches, with the strands in its way, as far as
    /// there is room.
    fn push(&mut self, Approach { at, point, distance, wanted, .. }: Approach) -> Result<(), Stop> {
        let (triangles, segment) = (self.chains.triangles, self.chains.link(at.link).segment);
        let away = minus(self.chains.position(at), point);
        let Some(mut ray) = Ray::new(triangles, (segment.triangle, segment.inside(at.share)), away)
        else {
            return Ok(());
        };
        self.hits.clear();
        self.chains
            .budget
            .push(&mut self.hits, Hit { at, ends: segment.ends, segment: 0, length: 0.0 })?;
        let mut spacing = PUSHED * wanted;
        // How far along the ray the strand with this number belongs.
        let place = |strand: usize, spacing: f64| (strand + 1) as f64 * spacing - distance;
        self.cast(&mut ray, |strand| place(strand, spacing))?;
        if ray.segments.is_empty() {
            return Ok(());
        }

        // Where a border or a pin is ahead, the strands share the room that there is.
        let last = self.hits.len() - 1;
        let (start, reach) = ((segment.triangle, self.chains.position(at)), place(last, spacing));
        let free = self.near.room_ahead(&self.chains, start, away, reach)?;
        let room = if free < reach { free.min(ray.length()) } else { ray.length() };
        spacing = spacing.min((room + distance) / (last + 2) as f64);
        loop {
            if spacing < PUSHED * distance || spacing < wanted / 64.0 {
                return Ok(());
            }
            let (index, point) = ray.point(place(last, spacing));
            let triangle = ray.segments[index].0.triangle;
            let [from, to] = ray.segments[index].0.scaled(triangles);
            let position = location(triangles, triangle, point).scaled(triangles);
            if self.near.room_ahead(&self.chains, (triangle, position), minus(to, from), spacing)?
                >= 0.9 * spacing
            {
                break;
            }
            spacing *= 0.85;
        }
        for strand in (0..=last).rev() {
            self.bend(&ray, self.hits[strand], place(strand, spacing))?;
        }
        Ok(())
    }

    /// Extends a ray, and lists the strands that it meets before the `place` where each belongs.
    fn cast(&mut self, ray: &mut Ray, place: impl Fn(usize) -> f64) -> Result<(), Stop> {
        let (budget, triangles) = (self.chains.budget, self.chains.triangles);
        // Among faces of no area, a ray could go round for ever and gain no length.
        for _ in 0..triangles.sides.len() {
            let (index, known) = (ray.segments.len(), self.hits.len());
            if ray.is_blocked || ray.length() >= place(known) {
                break;
            }
            ray.extend(&mut self.chains.stretch)?;
            let Some(&(own, _)) = ray.segments.get(index) else { break };
            let direction = |segment: Segment| {
                let [from, to] = segment.scaled(triangles);
                unit(minus(to, from))
            };
            for link in self.chains.in_triangle(own.triangle) {
                let segment = self.chains.link(link).segment;
                // A strand that runs nearly along the ray crosses the others, and is not in their way.
                if let Some((share, _)) = crossing(segment.ends, own.ends)
                    && let Some((along, _)) = crossing(own.ends, segment.ends)
                    && let length = ray.length_to(index, along)
                    && length > 2.0 * triangles.rounding
                    && norm(cross(direction(own), direction(segment))) > 0.4
                {
                    let hit = Hit {
                        at: Cursor { link, share },
                        ends: segment.ends,
                        segment: index,
                        length,
                    };
                    budget.push(&mut self.hits, hit)?;
                }
                self.chains.tick(1)?;
            }
            budget.sort_by(&mut self.hits[known..], |a, b| a.length.total_cmp(&b.length))?;
            let clear =
                (known..self.hits.len()).find(|&strand| self.hits[strand].length >= place(strand));
            self.hits.truncate(clear.unwrap_or(usize::MAX));
            self.chains.tick(4)?;
        }
        Ok(())
    }

    /// Moves a strand from where a ray hits it to some `length` along the ray. The longer the stretch
    /// that moves with it, the better, unless that makes a crossing.
    fn bend(&mut self, ray: &Ray, hit: Hit, length: f64) -> Result<(), Stop> {
        let (chains, gap, at) = (&mut self.chains, self.near.gap, hit.at);
        let shift = length - hit.length;
        if shift < 1e-3 * gap
            || !chains.is_in_use(at.link)
            || chains.link(at.link).segment.ends != hit.ends
        {
            return Ok(());
        }
        let chain = chains.curves[chains.link(at.link).curve as usize];
        let most = if chain.is_closed { chain.length / 4.0 } else { f64::INFINITY };
        let (index, point) = ray.point(length);
        let target = location(chains.triangles, ray.segments[index].0.triangle, point);
        let (target, reach) = (target.scaled(chains.triangles), 2.0 * shift + 0.1 * gap);
        let [back, ahead] = [BACK, AHEAD]
            .map(|direction| next_bend(chains, (at, direction), target, [reach, most]));
        let mut bends = [back?, ahead?];
        let exits = ray.segments[hit.segment..index]
            .iter()
            .map(|it| it.0.exit)
            .filter(|&exit| exit != NONE);
        loop {
            let [from, to] = bends.map(|bend| bend.0);
            chains.start_stretch(from, to)?;
            if chains.old.contains(&at.link) && (from.link != to.link || from.share < to.share) {
                chains.follow_old(from.link, at.link)?;
                exits.clone().try_for_each(|side| chains.stretch.way.cross(chains.budget, side))?;
                chains.stretch.pull_to(chains.pins, ray.segments[index].0.triangle, point)?;
                chains.stretch.way.sides.clear();
                exits
                    .clone()
                    .rev()
                    .try_for_each(|side| chains.stretch.way.cross(chains.budget, twin(side)))?;
                chains.follow_old(at.link, to.link)?;
                chains.end_stretch(to)?;
                if chains.replace(|_| Ok(true))? {
                    return Ok(());
                }
            }
            let width = bends[BACK].1.max(bends[AHEAD].1) / 2.0;
            if width < shift.max(0.1 * gap) / 4.0 {
                return Ok(());
            }
            for direction in [BACK, AHEAD] {
                if bends[direction].1 > width {
                    bends[direction] = (chains.advance(at, direction, width)?, width);
                }
            }
        }
    }
}

/// The first point in some direction where a curve bends inside a face or ends, and how far that is.
/// The search stops at `most`. Within `reach`, it passes over the bends that would become dents if the
/// point that it starts from moved to `target`. The others may be keeping the curve off something.
fn next_bend(
    chains: &Chains<'_>,
    (from, direction): (Cursor, usize),
    target: [f64; 3],
    [reach, most]: [f64; 2],
) -> Result<(Cursor, f64), Stop> {
    let onward = |link: u32| minus(chains.ends(link)[direction], chains.ends(link)[1 - direction]);
    let up = cross(onward(from.link), minus(target, chains.position(from)));
    let is_dent = |link: u32, next: u32| {
        dot(cross(minus(chains.ends(link)[direction], target), onward(next)), up) > 0.0
    };
    let behind = if direction == AHEAD { from.share } else { 1.0 - from.share };
    let mut length = -behind * chains.link(from.link).length;
    for link in chains.walk(from.link, direction) {
        length += chains.link(link).length;
        let next = chains.link(link).along[direction];
        let earlier = if direction == AHEAD { link } else { next };
        if length > most {
            break;
        } else if next == NONE
            || chains.link(earlier).segment.exit == NONE
                && length > 0.02 * reach
                && !(length < reach && is_dent(link, next))
        {
            return Ok((Cursor { link, share: direction as f64 }, length));
        }
        chains.tick(1)?;
    }
    Ok((chains.advance(from, direction, most)?, most))
}
