//! From taut wires to a drawing that has passed the exact tests.
//!
//! Straight wires with the same ends would lie on one another, and one between the ends of an
//! obstacle's side would lie on that. Each gets a **bulge**, one bend that parts it from those. The
//! other wires know nothing of it, so if it takes from their gap, the bulges are flattened.

use alloc::vec::Vec;

use super::{Puller, Sizes, loads::side_between};
use crate::base::{
    NONE,
    budget::Budget,
    cyclic::rotate_long_to_least,
    error::{Error, ErrorKind, Stop},
    lists::Lists,
};
use crate::geometry::{
    clearance::Report,
    plane::{Plane, Point},
    straight::{Sides, Strip, Strips},
    vector::{between, direction, distance, minus, plus, times, unit},
};
use crate::map::{Form, twin};

/// Where along a straight wire it bulges most. No symmetric drawing has another through that point.
const SUMMIT: f64 = 0.4871;
/// A flattened bulge takes at most this share of the gap.
const FLAT: f64 = 1e-3;
/// On a grid, two wires may cross just at a bend, which the exact test counts as touching. Each bend
/// is then shaken by this share of the gap.
const SHAKE: f64 = 2e-7;

/// A point of a straight wire, and the step from there to its summit: in full, and flattened.
#[derive(Clone, Copy)]
struct Bulge {
    foot: Point,
    steps: [Point; 2],
}

/// Taut wires, in the coordinates as given.
pub(in super::super) struct Wires {
    lines: Lists<Point>,
    bulges: Vec<Option<Bulge>>,
}

impl Puller<'_> {
    /// Finds which of the taut lines need a bulge.
    pub(super) fn with_bulges(
        &self,
        budget: &Budget,
        strips: &Strips,
        lines: Lists<Point>,
    ) -> Result<Wires, Stop> {
        let (plane, free, mut straight) = (self.plane, &self.plane.free, Vec::new());
        for (index, (items, ends)) in strips.each(free).enumerate() {
            let Some(corners) = ends.map(|it| it.map(|end| end.corner)) else { continue };
            if lines.list(index).len() == 2 {
                let side = side_between(free, corners);
                let wall = if items.is_empty() && free.is_hole(twin(side)) { side } else { NONE };
                let [first, last] = corners.map(|corner| free.tail(corner).index());
                budget.push(&mut straight, ((wall, first.min(last), first.max(last)), index))?;
            }
        }
        budget.sort(&mut straight)?;
        let mut bulges = budget.filled(lines.len(), None)?;
        for copies in straight.chunk_by(|a, b| a.0 == b.0) {
            let ((wall, first, last), count) = (copies[0].0, copies.len() as f64);
            let [from, to] = match wall {
                NONE if copies.len() == 1 => continue,
                NONE => [first, last].map(|vertex| free.vertices[vertex].point),
                wall => plane.segment(wall),
            };
            let total: f64 = copies.iter().map(|copy| self.sizes.thickness(copy.1)).sum();
            let [x, y] = unit(times(minus(to, from), free.scale));
            let factor = [first, last].map(|vertex| self.loads.vertices[vertex].factor);
            let factor =
                factor[0].min(factor[1]).min(distance(from, to) * free.scale / (2.0 * total));
            let mut taken = 0.0;
            for (layer, &(_, index)) in (1..).zip(copies) {
                let height = match wall {
                    NONE => taken + (self.sizes.thickness(index) - total) / 2.0,
                    // It stays under any wire that goes from one of its ends round the other.
                    _ => self.sizes.gap * f64::from(layer) / (4.0 * count),
                };
                let step = [-y, x].map(|part| part * height * factor / free.scale);
                let steps = [step, times(step, FLAT * self.sizes.gap / total)];
                bulges[index] = Some(Bulge { foot: between(from, to, SUMMIT), steps });
                taken += self.sizes.thickness(index);
            }
        }
        Ok(Wires { lines, bulges })
    }
}

impl Wires {
    /// The polylines, with their bulges and with each bend moved by `shake`.
    fn drawn(
        &self,
        budget: &Budget,
        curves: usize,
        is_flat: bool,
        shake: f64,
    ) -> Result<Lists<Point>, Stop> {
        let mut drawn = Lists::default();
        for (index, (line, bulge)) in self.lines.iter().zip(&self.bulges).enumerate() {
            match bulge {
                Some(Bulge { foot, steps }) => {
                    drawn.push(
                        budget,
                        &[line[0], plus(*foot, steps[usize::from(is_flat)]), line[1]],
                    )?;
                }
                None => drawn.push(budget, line)?,
            }
            let (range, ends) = (drawn.range(index), usize::from(index >= curves));
            if shake > 0.0 && !range.is_empty() {
                let bends = range.start + ends..range.end - ends;
                for (at, bend) in bends.clone().zip(&mut drawn.items[bends]) {
                    *bend = plus(*bend, times(direction(at as f64), shake));
                }
            }
            budget.tick(line.len())?;
        }
        Ok(drawn)
    }
}

impl Plane {
    /// The polylines of some wires, if they have the classes of their strips and so many crossings.
    #[inline(never)]
    pub(in super::super) fn finish(
        &self,
        budget: &Budget,
        (strips, wires, crossings): (&Strips, &Wires, u64),
        sizes: &Sizes<'_>,
        report: &mut Report<2>,
    ) -> Result<Option<Lists<Point>>, Error> {
        let has_bulges = wires.bulges.iter().any(Option::is_some);
        let shake = (SHAKE * sizes.gap).max(sizes.tolerance / 4.0) / self.free.scale;
        let (mut best, mut kept, cut) = (None, f64::MIN, report.cut);
        for (is_flat, shake) in [(false, 0.0), (true, 0.0), (true, shake)] {
            if is_flat && shake == 0.0 && !has_bulges {
                continue;
            }
            let lines = wires.drawn(budget, strips.curves, is_flat, shake)?;
            let mut own = Report { cut, ..Report::default() };
            if !self.has_classes(budget, strips, &lines)?
                || !self.measure_strips(budget, (strips, &lines, crossings), sizes, &mut own)?
            {
                continue;
            }
            let least = own.clearance.map_or(f64::MAX, |it| it.distance * self.free.scale);
            if least > kept + FLAT * sizes.gap {
                (best, kept, *report) = (Some(lines), least, own);
            }
            if is_flat || !has_bulges || sizes.is_kept(report, 1e-6) {
                break;
            }
        }
        Ok(best)
    }

    /// Follows a polyline that has been computed. Returns whether it keeps out of the obstacles.
    pub(in super::super) fn is_followed(
        &self,
        budget: &Budget,
        form: Form,
        line: &[Point],
        strip: &mut Strip,
    ) -> Result<bool, Error> {
        match self.follow(budget, (form, form.subject(0)), line, strip) {
            Err(error)
                if matches!(error.kind(), ErrorKind::ThroughPin | ErrorKind::InvalidArgument) =>
            {
                Ok(false)
            }
            outcome => outcome.map(|()| true),
        }
    }

    /// Whether some polylines have these strips, by an exact test.
    #[inline(never)]
    fn has_classes(
        &self,
        budget: &Budget,
        strips: &Strips,
        lines: &Lists<Point>,
    ) -> Result<bool, Error> {
        let (mut strip, mut given) = (Strip::default(), Vec::new());
        for ((items, ends), line) in strips.each(&self.free).zip(lines.iter()) {
            let form = if ends.is_some() { Form::Arc } else { Form::Curve };
            if !self.is_followed(budget, form, line, &mut strip)? {
                return Ok(false);
            }
            strip.trim(&self.free);
            given.clear();
            budget.extend(&mut given, &strips.lists.items[items])?;
            if ends.is_none() {
                rotate_long_to_least(budget, &mut given)?;
                rotate_long_to_least(budget, &mut strip.sides)?;
            }
            if given != strip.sides {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
