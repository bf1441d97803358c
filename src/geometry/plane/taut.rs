//! From strips to taut polylines, with a gap or without.
//!
//! There are two ways to draw. The first pulls each curve taut round a disc at every obstacle
//! (`clearance`), which keeps the gap everywhere. Its result is used only if exact tests confirm
//! its classes and crossings. The second puts one point on each side that a curve crosses
//! (`straight`). It has the right crossings by construction, but keeps the gap only along those
//! sides. It serves for a gap of 0, and whenever the first fails.

use super::{
    Plane, Point,
    clearance::{Attempt, Lines, Puller, Sizes},
    rounding,
};
use crate::base::{
    budget::Budget,
    error::{Error, Stop},
    lists::Lists,
};
use crate::count::Chords;
use crate::geometry::{
    Polylines,
    clearance::Report,
    polylines::Pen,
    straight::{Sides, Strips, draw_pinned},
    vector::between,
};
use crate::map::twin;

/// The segments are tested exactly only if the crossings are at most the first number times the
/// sides that the curves cross, plus the second. There can be as many crossings as the square of
/// those sides.
const MAX_CROSSINGS: [u64; 2] = [2, 1 << 16];

/// With more crossings than this and no room, wires are not pulled round discs. Each place without room
/// has them pulled again, and the result seldom passes the exact tests.
const MAX_CROWDED_CROSSINGS: u64 = 1 << 12;
/// With more than this, [`Attempt::Sharp`] would only fail somewhere else.
const MAX_SHARP_CROSSINGS: u64 = 1 << 10;
/// The factors by which discs are widened, one after another, if crossing wires come too near.
const WIDENINGS: [f64; 5] = [1.1, 1.3, 1.7, 2.5, 4.0];
/// The share of the gap that they may lack without that.
const SLACK: f64 = 0.005;

impl Plane {
    /// Draws trimmed strips with the fewest crossings that they can have if the ends of arcs are fixed.
    /// They may be `given` as polylines too.
    pub(super) fn pull(
        &self,
        budget: &Budget,
        (strips, given): (&Strips, Option<&Lists<Point>>),
        sizes: &Sizes<'_>,
    ) -> Result<Polylines<2>, Error> {
        let mut report = Report::default();
        let mut spaced = self.round_discs(budget, strips, sizes, &mut report)?;
        if sizes.suits_discs()
            && report.cut.is_none()
            && (spaced.is_none() || !sizes.is_kept(&report, SLACK))
        {
            spaced = self.round_wider_discs(budget, strips, sizes, &mut report)?.or(spaced);
        }
        let is_loose = spaced.is_none() && sizes.pitch() > 0.0 && !strips.lists.items.is_empty();
        sizes.check(&report, is_loose)?;
        let mut drawn = match spaced {
            Some(lines) => polylines(budget, &lines, strips.curves, report.crossings.len() as u64)?,
            None => self.along_strips(budget, strips, sizes, &mut report)?,
        };
        if sizes.pitch() == 0.0 {
            report.representatives = self.representatives(budget, strips, given)?;
        }
        drawn.is_geodesic &= !is_loose;
        drawn.report = report;
        Ok(drawn)
    }

    /// The shortest polylines that keep the gap, or else those that keep most of it, if any are found
    /// that pass the exact tests.
    #[inline(never)]
    fn round_discs(
        &self,
        budget: &Budget,
        strips: &Strips,
        sizes: &Sizes<'_>,
        report: &mut Report<2>,
    ) -> Result<Option<Lists<Point>>, Error> {
        if !sizes.suits_discs() {
            return Ok(None);
        }
        let lanes = self.lanes(budget, strips)?;
        let (mut puller, crossings) = (Puller::new(budget, self, sizes)?, lanes.crossings);
        puller.load(budget, strips, &lanes)?;
        drop(lanes);
        report.cut = puller.overfull_cut();
        let mut best = None;
        for attempt in [Attempt::Quick, Attempt::Thorough, Attempt::Sharp] {
            let may_help = match attempt {
                Attempt::Quick => report.cut.is_none(),
                Attempt::Thorough => report.cut.is_none() || crossings <= MAX_CROWDED_CROSSINGS,
                Attempt::Sharp => {
                    (1..=MAX_SHARP_CROSSINGS).contains(&crossings)
                        && (report.cut.is_none() || best.is_none())
                }
            };
            if !may_help || !are_few(crossings, strips) {
                continue;
            }
            let wires = puller.wires(budget, strips, attempt)?;
            report.cut = puller.overfull_cut().or(report.cut);
            let Some(wires) = wires else { continue };
            let mut own = Report { cut: puller.overfull_cut(), ..Report::default() };
            let lines = self.finish(budget, (strips, &wires, crossings), sizes, &mut own)?;
            if lines.is_some() && own.cut.is_none() && sizes.is_kept(&own, 1e-6) {
                *report = own;
                return Ok(lines);
            }
            let least = |report: &Report<2>| report.clearance.map(|it| it.distance);
            if lines.is_some() && attempt != Attempt::Quick && least(&own) >= least(report) {
                (best, *report) = (lines, own);
            }
        }
        Ok(best)
    }

    /// Polylines that keep the gap, if pulling them round wider discs gives any. Wires that cross are not
    /// sure to keep all that they are pulled for, but they keep a share of it, and need not be the shortest.
    #[inline(never)]
    fn round_wider_discs(
        &self,
        budget: &Budget,
        strips: &Strips,
        sizes: &Sizes<'_>,
        report: &mut Report<2>,
    ) -> Result<Option<Lists<Point>>, Error> {
        let lanes = self.lanes(budget, strips)?;
        if !(1..=MAX_SHARP_CROSSINGS).contains(&lanes.crossings) {
            return Ok(None);
        }
        for factor in WIDENINGS {
            let wider = sizes.widened(factor);
            let mut puller = Puller::new(budget, self, &wider)?;
            puller.load(budget, strips, &lanes)?;
            for attempt in [Attempt::Thorough, Attempt::Sharp] {
                let Some(wires) = puller.wires(budget, strips, attempt)? else { continue };
                let (mut own, drawn) = (Report::default(), (strips, &wires, lanes.crossings));
                let lines = self.finish(budget, drawn, sizes, &mut own)?;
                if lines.is_some() && sizes.is_kept(&own, SLACK) {
                    *report = own;
                    return Ok(lines);
                }
            }
        }
        Ok(None)
    }

    /// Draws each curve through one point on each side that it crosses. That needs no search and
    /// always has the right crossings, but keeps a gap only along those sides.
    #[inline(never)]
    fn along_strips(
        &self,
        budget: &Budget,
        strips: &Strips,
        sizes: &Sizes<'_>,
        report: &mut Report<2>,
    ) -> Result<Polylines<2>, Error> {
        let mut drawn = draw_pinned(budget, self.free.measured(budget)?, strips, sizes.pitch())?;
        let tolerance = match sizes.pitch() {
            0.0 => f64::MAX,
            _ => rounding::tolerance(budget, self, strips, &drawn)?,
        };
        let bends = rounding::bends(budget, &drawn, tolerance)?;
        drawn.retain(budget, &bends)?;
        report.clearance = None;
        if are_few(drawn.crossings(), strips) {
            self.measure_strips(
                budget,
                (strips, drawn.points(), drawn.crossings()),
                sizes,
                report,
            )?;
        }
        report.crossings.clear();
        Ok(drawn)
    }

    /// As [`Self::measure`], for the polylines of some strips.
    pub(super) fn measure_strips(
        &self,
        budget: &Budget,
        (strips, points, crossings): (&Strips, &Lists<Point>, u64),
        sizes: &Sizes<'_>,
        report: &mut Report<2>,
    ) -> Result<bool, Stop> {
        let mut ends = budget.with_capacity(strips.lists.len())?;
        let mut triangles = budget.with_capacity(strips.lists.items.len())?;
        for (items, own) in strips.each(&self.free) {
            ends.push(own.map_or([None; 2], |own| own.map(|end| Some(end.corner))));
            triangles.extend(own.map(|[first, _]| first.corner));
            triangles.extend_from_slice(&strips.lists.items[items]);
        }
        let (curves, crossings, ends) = (strips.curves, Some(crossings), &ends);
        let lines = Lines { points, curves, triangles: &triangles, ends, crossings };
        self.measure(budget, (sizes, &lines), report)
    }

    /// For each strip, a polyline that touches no point among the obstacles: that which is `given`,
    /// or one through the middle of each side.
    #[inline(never)]
    fn representatives(
        &self,
        budget: &Budget,
        strips: &Strips,
        given: Option<&Lists<Point>>,
    ) -> Result<Lists<Point>, Stop> {
        let mut lines = Lists::default();
        let middle = |side: u32| between(self.point(side), self.point(twin(side)), 0.5);
        for (index, (items, ends)) in strips.each(&self.free).enumerate() {
            if let Some(given) = given {
                lines.push(budget, given.list(index))?;
                continue;
            }
            budget.reserve(&mut lines.items, items.len() + 3)?;
            lines.items.extend(ends.map(|[first, _]| self.point(first.corner)));
            if let Some([first, _]) = ends.filter(|_| items.is_empty()) {
                let opposite = middle(self.free.next(first.corner));
                lines.items.push(between(self.point(first.corner), opposite, 0.5));
            }
            budget.in_stretches(items, |some| {
                lines.items.extend(strips.lists.items[some].iter().map(|&side| middle(side)));
            })?;
            lines.items.extend(ends.map(|[_, last]| self.point(last.corner)));
            lines.close(budget)?;
        }
        Ok(lines)
    }
}

fn are_few(crossings: u64, strips: &Strips) -> bool {
    crossings <= MAX_CROSSINGS[0] * strips.lists.items.len() as u64 + MAX_CROSSINGS[1]
}

/// Some taut lines, of which the first `curves` are closed. Their report must list any crossings.
#[inline(never)]
pub(super) fn polylines(
    budget: &Budget,
    lines: &Lists<Point>,
    curves: usize,
    crossings: u64,
) -> Result<Polylines<2>, Stop> {
    let mut pen = Pen::new(budget, lines.items.len())?;
    for (index, line) in lines.iter().enumerate() {
        line.iter().try_for_each(|&[x, y]| pen.step(budget, [x, y, 0.0], 0))?;
        pen.lift(budget, index < curves)?;
    }
    let mut drawn = pen.finish(crossings, &mut Chords::default());
    drawn.is_geodesic = true;
    Ok(drawn)
}
