//! Where the semicircles of a disc lie on the page, and where they cross.

use alloc::vec::Vec;
use core::f64::consts::PI;

use libm::{cos, sin, sqrt};

use crate::base::{budget::Budget, error::Error, lists::Lists};
use crate::picture::{
    check_crossings,
    diagram::random_shift,
    geometry::{Point, meeting, ordered},
    panel::{SMALL, crowding},
    sheet::Sheet,
};

pub(super) const MARGIN: f64 = 20.0;
/// Half the height of the disc.
pub(super) const REACH: f64 = 170.0;

/// A place where a curve meets the line.
#[derive(Clone, Copy)]
pub(super) struct Foot {
    /// The stretches of the line are numbered 0, 2, 4…, and the punctures between them 1, 3…
    pub zone: usize,
    pub order: (u32, bool, i64),
    pub is_end: bool,
    /// Whether the semicircle to the next foot is above the line.
    pub rises: bool,
    /// In pixels from the start of the line.
    pub x: f64,
    /// The distance to its neighbours, if it has any.
    pub gap: f64,
}

/// The measures of the disc, in pixels.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub width: f64,
    /// The distance from one puncture to the next, and their radius.
    pub unit: f64,
    pub hole: f64,
    /// Half the height of the line. Ends on a puncture need that much to get clear of it.
    pub band: f64,
    /// -1 if the picture is turned upside down, so that the names read from the left, or else 1.
    pub turn: f64,
}

/// The semicircles of one curve: where each starts and stops, and whether it is above the line.
fn semicircles(feet: &[Foot]) -> impl Iterator<Item = (f64, f64, bool)> + Clone {
    let count = feet.len() - usize::from(feet.first().is_some_and(|foot| foot.is_end));
    (0..count).map(|foot| (feet[foot].x, feet[(foot + 1) % feet.len()].x, feet[foot].rises))
}

/// Evenly spaced feet often send three semicircles through one point. Shakes them, in a small picture many
/// times, and returns the marks of the clearest outcome.
pub(super) fn spread(
    budget: &Budget,
    feet: &mut Lists<Foot>,
    frame: Frame,
) -> Result<Vec<Point>, Error> {
    let (even, mut best) = (budget.copied(&feet.items)?, (f64::INFINITY, 0));
    let mut shake = |trial: u32| {
        for (index, (foot, even)) in
            (trial * even.len() as u32..).zip(feet.items.iter_mut().zip(&even))
        {
            foot.x = even.x + even.gap * random_shift(index) * if trial == 0 { 0.3 } else { 0.8 };
        }
        marks(budget, feet, frame)
    };
    for trial in 0..24 {
        let marks = shake(trial)?;
        let pairs = (0..marks.len()).flat_map(|one| (0..one).map(move |other| (one, other)));
        if marks.len().max(even.len()) > SMALL {
            return Ok(marks);
        }
        let crowding =
            crowding(pairs.map(|(one, other)| (marks[one] - marks[other]).length() / REACH));
        best = if crowding < best.0 { (crowding, trial) } else { best };
        budget.free(marks);
    }
    shake(best.1)
}

/// Where the semicircles below the line cross. Those above it never do.
fn marks(budget: &Budget, feet: &Lists<Foot>, frame: Frame) -> Result<Vec<Point>, Error> {
    let (mut passes, mut marks) = (budget.with_capacity(feet.items.len())?, Vec::new());
    let below = feet.iter().flat_map(semicircles).filter(|&(_, _, above)| !above);
    passes.extend(below.map(|(from, to, _)| ordered((from, to))));
    for (index, &pass) in passes.iter().enumerate() {
        for Point(x, y) in passes[..index].iter().filter_map(|&other| meeting(pass, other)) {
            budget.push(&mut marks, frame.page(x, -frame.flatten(y)))?;
            check_crossings(marks.len())?;
        }
        budget.tick(index)?;
    }
    Ok(marks)
}

impl Frame {
    /// The point so far along the line, and so far above it.
    pub fn page(self, x: f64, y: f64) -> Point {
        Point(MARGIN + self.width / 2.0, MARGIN + REACH)
            + Point(x - self.width / 2.0, -y) * self.turn
    }

    /// The widest half circle is flattened into the rim. Small ones, which cross most, keep more room.
    fn flatten(self, height: f64) -> f64 {
        let share = height / (self.width / 2.0);
        self.band + (REACH - self.band) * 2.0 * share / (1.0 + share)
    }

    fn along(self, (from, to, above): (f64, f64, bool), time: f64) -> Point {
        let height = self.flatten((to - from).abs() / 2.0 * sin(PI * time));
        let x = from + (to - from) * (1.0 - cos(PI * time)) / 2.0;
        self.page(x, if above { height } else { -height })
    }

    pub fn semicircle(self, semicircle: (f64, f64, bool)) -> impl Iterator<Item = Point> {
        (0..=48).map(move |piece| self.along(semicircle, f64::from(piece) / 48.0))
    }

    /// Where an arc goes from its last foot: into its puncture, or straight up to the rim.
    fn end(self, foot: &Foot) -> Point {
        if foot.zone.is_multiple_of(2) {
            return self.page(foot.x, self.flatten(sqrt(foot.x * (self.width - foot.x))));
        }
        let aside = foot.x - self.unit * (foot.zone + 1) as f64 / 2.0;
        self.page(foot.x, -sqrt((self.hole * self.hole - aside * aside).max(0.0)))
    }

    pub fn curve(
        self,
        sheet: &mut Sheet<'_>,
        curve: usize,
        feet: &[Foot],
        marks: &[Point],
    ) -> Result<(), Error> {
        let ends =
            [&feet[0], &feet[feet.len() - 1]].map(|foot| foot.is_end.then(|| self.end(foot)));
        let close = semicircles(feet)
            .take(1)
            .map(|semicircle| self.along(semicircle, 0.0))
            .filter(|_| ends[0].is_none());
        let points =
            semicircles(feet).flat_map(|semicircle| self.semicircle(semicircle)).chain(close);
        let mut last = None;
        let points = ends[0].into_iter().chain(points).chain(ends[1]).filter(|&point| {
            last.replace(point).is_none_or(|last: Point| (last - point).length() > 1e-6)
        });
        sheet.open_curve(curve)?;
        sheet.strand(points)?;
        sheet.close_curve()?;

        let span = |semicircle: &(f64, f64, bool)| (semicircle.0 - semicircle.1).abs();
        if let Some(semicircle) =
            semicircles(feet).max_by(|left, right| span(left).total_cmp(&span(right)))
        {
            let room = |time: f64| {
                let point = self.along(semicircle, time);
                marks.iter().take(1000).map(|&mark| (mark - point).length()).fold(25.0, f64::min)
            };
            sheet.direction(curve, |time| self.along(semicircle, time), room)?;
        }
        Ok(ends.into_iter().flatten().try_for_each(|end| sheet.end(end, curve))?)
    }
}
