//! What a drawing tells of its clearance, and the refusal of one that has no room.

use alloc::vec::Vec;

use super::{Puller, Sizes, measure::Measure, search::Cut};
use crate::Place;
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop, refuse},
    lists::Lists,
};
use crate::geometry::{
    Clearance, Obstacle, OverfullCut,
    clearance::Report,
    plane::{Plane, Point, exact::is_on_side, obstacles::Name},
    straight::Sides,
    vector::distance,
};
use crate::map::twin;

/// Finished polylines, in the coordinates as given.
pub(in crate::geometry::plane) struct Lines<'a> {
    pub points: &'a Lists<Point>,
    /// How many are closed.
    pub curves: usize,
    /// A side of each triangle that they run through.
    pub triangles: &'a [u32],
    /// For each end of each line, a side whose tail is on the same obstacle, if it is on one.
    pub ends: &'a [[Option<u32>; 2]],
    /// How often they cross. Paths have nothing to do with one another, and have `None`.
    pub crossings: Option<u64>,
}

/// Whether one cut lacks a greater share of what it needs than another. Each is given by its length and
/// its need. Along a row of evenly spaced ends all lack the same share, and the shortest is the plainest.
pub(super) fn is_worse([length, needed]: [f64; 2], other: [f64; 2]) -> bool {
    let more = other[0] / other[1] - length / needed;
    more > 1e-9 || more > -1e-9 && length < other[0]
}

impl Cut {
    pub(super) fn length(&self) -> f64 {
        distance(self.points[0], self.points[1])
    }
}

impl Puller<'_> {
    /// The cut that lacks the greatest share of what it needs, among those found so far.
    pub fn overfull_cut(&self) -> Option<OverfullCut> {
        let scale = self.plane.free.scale;
        self.worst.map(|cut| OverfullCut {
            obstacles: cut.sides.map(|side| self.plane.obstacle(side)),
            points: cut.points.map(|point| point.map(|x| x / scale)),
            length: cut.length() / scale,
            needed: cut.needed / scale,
        })
    }
}

impl Plane {
    /// The obstacle at the tail of a side, which is not on the frame.
    pub(super) fn obstacle(&self, side: u32) -> Obstacle {
        match self.obstacles.name(self.input(side)) {
            Name::Point(number, _) => Obstacle::Point(number),
            Name::End(_) => Obstacle::End,
            Name::Polygon(polygon) | Name::Hole { polygon, .. } => Obstacle::Polygon(polygon),
            Name::Boundary(_) => Obstacle::Boundary,
            Name::Wall(number) => Obstacle::Wall(number),
        }
    }

    /// If a point of the triangle on the left of `side` is on an obstacle, a side whose tail is too.
    pub(in crate::geometry::plane) fn side_under(&self, point: Point, side: u32) -> Option<u32> {
        let free = &self.free;
        free.round(side).into_iter().filter(|&side| self.input(side) != NONE).find(|&side| {
            let other = if free.is_hole(twin(side)) { twin(side) } else { side };
            is_on_side([self.point(side), self.point(other)], point)
        })
    }

    /// Sets the clearance and the crossings of a report, and its overfull cut if the worst is that an
    /// end stands too near to something. Returns whether an exact test of the segments finds just
    /// as many crossings as there should be, and no other contact.
    #[inline(never)]
    pub(in crate::geometry::plane) fn measure(
        &self,
        budget: &Budget,
        (sizes, lines): (&Sizes<'_>, &Lines<'_>),
        report: &mut Report<2>,
    ) -> Result<bool, Stop> {
        let (mut measure, mut tree) =
            Measure::new(budget, (self, sizes), lines.points, lines.curves)?;
        let touched = |curve: usize| {
            let on = |side: u32| (!self.is_pin(side)).then(|| self.obstacle(side));
            lines.ends[curve].map(|end| end.and_then(on))
        };
        measure.obstacles(budget, &mut tree, budget.copied(lines.triangles)?, &touched)?;
        report.crossings = Vec::new();
        // Without a gap, wires that touch an obstacle may lie on one another in any number.
        let touches = sizes.gap == 0.0 && measure.least.is_some_and(|least| least.distance == 0.0);
        let is_exact = match lines.crossings.filter(|_| !touches) {
            Some(count) => {
                measure.wires(budget, &mut tree, (&mut report.crossings, count))?
                    && report.crossings.len() as u64 == count
            }
            None => false,
        };

        let scale = self.free.scale;
        report.clearance = measure.least.map(|least| Clearance {
            distance: least.distance / scale,
            points: least.points.map(|point| point.map(|x| x / scale)),
            ..least
        });
        let wanted = (sizes.gap * (1.0 - 1e-6) - sizes.tolerance) / scale;
        if let Some(least) = report.clearance.filter(|least| least.distance < wanted) {
            let at_end = self.cut_at_end(lines, least, sizes.gap / scale);
            let sizes = |cut: OverfullCut| [cut.length, cut.needed];
            let is_named =
                |&cut: &OverfullCut| report.cut.is_none_or(|it| is_worse(sizes(cut), sizes(it)));
            report.cut = at_end.filter(is_named).or(report.cut);
        }
        Ok(is_exact)
    }

    /// The cut from an end of an arc to what it is too near to, if that is why a drawing keeps less
    /// than the gap. No wire need cross such a cut.
    fn cut_at_end(&self, lines: &Lines<'_>, least: Clearance<2>, gap: f64) -> Option<OverfullCut> {
        let ends = |curve: usize| {
            let (line, sides) = (lines.points.list(curve), lines.ends[curve]);
            let obstacles =
                sides.map(|side| side.map_or(Obstacle::End, |side| self.obstacle(side)));
            let ends = [(line[0], obstacles[0]), (line[line.len() - 1], obstacles[1])];
            (curve >= lines.curves).then_some(ends)
        };
        let others = match least.obstacle {
            Obstacle::Curve(curve) => ends(curve)?,
            obstacle => [(least.points[1], obstacle); 2],
        };
        let needed = distance(least.points[0], least.points[1]) - least.distance + gap;
        let cuts = ends(least.curve)?.into_iter().flat_map(|own| {
            others.map(|other| OverfullCut {
                obstacles: [own.1, other.1],
                points: [own.0, other.0],
                length: distance(own.0, other.0),
                needed,
            })
        });
        cuts.filter(|cut| 0.0 < cut.length && cut.length < needed)
            .min_by(|a, b| a.length.total_cmp(&b.length))
    }
}

impl Sizes<'_> {
    /// Whether a drawing lacks no more than this share of the gap, and rounding.
    pub fn is_kept(&self, report: &Report<2>, share: f64) -> bool {
        let wanted = (1.0 - share) * self.gap - self.tolerance;
        report.clearance.is_none_or(|least| least.distance * self.scale >= wanted)
    }

    /// If the spacing is strict, refuses a drawing that has no room, `is_loose`, or keeps too little.
    pub fn check(&self, report: &Report<2>, is_loose: bool) -> Result<(), Error> {
        // A disc has corners, so in a passage that it only just fits, it lacks a little of its radius.
        let share = 0.01 * (1.0 + (self.largest_width + self.largest_radius) / self.gap);
        if let Some(cut) = report.cut.filter(|_| self.given.strict) {
            let mut place = Place::default();
            for obstacle in cut.obstacles.into_iter().rev() {
                match obstacle {
                    Obstacle::Point(vertex) => place.vertex = Some(vertex),
                    Obstacle::Polygon(face) => place.face = Some(face),
                    _ => {}
                }
            }
            refuse!(InvalidArgument at {} in place, "{cut}");
        } else if is_loose && self.given.strict {
            refuse!(
                InvalidArgument,
                "no drawing was found that keeps the gap: the curves cross too often, or the gap \
                 is too small for the digits of the coordinates"
            );
        } else if let Some(Clearance { distance, curve, obstacle, points: [at, _] }) =
            report.clearance
            && self.given.strict
            && self.gap > 0.0
            && !self.is_kept(report, share)
        {
            refuse!(
                InvalidArgument at {curve},
                "no drawing was found that keeps the gap: curve {curve} is only {distance} from \
                 {obstacle}, at {at:?}"
            );
        }
        Ok(())
    }
}
