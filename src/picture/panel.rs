//! One drawing laid out on the polygons: its bows, and the marks at their crossings.

use alloc::vec::Vec;

use super::{
    check_crossings,
    diagram::{Bow, Notch, Polygons, Spot, bows, notches_across, random_shift, spots},
    follow::notches_along,
    geometry::{Point, Shape},
    strands::Strands,
    tongues::pull_back_tongues,
};
use crate::base::{budget::Budget, error::Error, lists::Lists};
use crate::map::word::Reading;

/// Marks this far apart, in radii of a polygon, are easy to tell apart.
const CLEAR: f64 = 0.1;

/// The most bows and marks for which a layout is worth improving.
pub(super) const SMALL: usize = 80;

pub(super) struct Panel<'a> {
    polygons: &'a Polygons<'a>,
    pub strands: &'a Strands,
    pub bows: Vec<Bow>,
    /// The polygon and the point of each crossing.
    pub marks: Vec<(usize, Point)>,
    /// The polygons that are shown, in order.
    pub shown: Vec<usize>,
    /// The most turns that a bow makes round a hole, or 1.
    turns: f64,
}

impl<'a> Panel<'a> {
    /// The panel of a drawing keeps all its crossings, even those that could be avoided.
    pub fn new(
        budget: &Budget,
        polygons: &'a Polygons<'a>,
        strands: &'a Strands,
    ) -> Result<Self, Error> {
        if polygons.reading == Reading::Rotation {
            return Self::spread(budget, polygons, strands, &notches_across(budget, strands)?);
        }
        // The tidiest way that loses no curve and no crossing.
        for weave in [false, true] {
            let notches = notches_along(budget, polygons, strands, weave)?;
            let notches = pull_back_tongues(budget, polygons, &notches)?;
            if strands
                .walks
                .iter()
                .zip(notches.iter())
                .all(|(walk, notches)| walk.is_empty() == notches.is_empty())
            {
                let panel = Self::spread(budget, polygons, strands, &notches)?;
                if strands.crossings.is_none_or(|crossings| crossings == panel.marks.len() as u64) {
                    return Ok(panel);
                }
            }
        }
        Self::spread(budget, polygons, strands, &notches_along(budget, polygons, strands, true)?)
    }

    pub fn shape(&self, polygon: usize) -> Shape {
        let sides = self.polygons.sides.list(polygon).len() as f64;
        let pierced = self.polygons.is_pierced(polygon);
        // At a higher rate, bows that wind far would crowd together halfway to the hole.
        let rate = (pierced && self.strands.has_arcs()).then(|| 4.0 / (sides * self.turns));
        Shape { sides, pierced, rate }
    }

    /// Evenly spaced notches often send three bows through one point. In a small picture, moves one
    /// notch at a time while that draws the marks apart; in a large one, shakes them all once.
    fn spread(
        budget: &Budget,
        polygons: &'a Polygons<'a>,
        strands: &'a Strands,
        notches: &Lists<Notch>,
    ) -> Result<Self, Error> {
        let mut spots = spots(budget, polygons, &notches.items, strands.has_arcs())?;
        let (bows, marks, shown) = (Vec::new(), Vec::new(), Vec::new());
        let mut panel = Self { polygons, strands, bows, marks, shown, turns: 1.0 };
        panel.lay_out(budget, notches, &spots)?;
        if spots.len().max(panel.marks.len()) > SMALL {
            (0..).zip(&mut spots).for_each(|(notch, spot)| spot.shift = random_shift(notch) / 2.0);
        } else {
            let mut crowding = panel.crowding();
            for (trial, notch) in (0..).zip((0..spots.len()).cycle().take(8 * spots.len())) {
                if crowding == 0.0 {
                    break;
                }
                let old = core::mem::replace(&mut spots[notch].shift, random_shift(trial));
                panel.lay_out(budget, notches, &spots)?;
                match panel.crowding() {
                    less if less < crowding => crowding = less,
                    _ => spots[notch].shift = old,
                }
            }
        }
        panel.lay_out(budget, notches, &spots)?;

        // The outside of a border is left out if arcs only go through it, uncrossed, to their ends.
        let mut hidden = budget.copied(&polygons.outside)?;
        let others = panel.bows.iter().filter(|bow| bow.is_end[0] == bow.is_end[1]);
        let used = others.map(|bow| bow.polygon).chain(panel.marks.iter().map(|mark| mark.0));
        used.for_each(|polygon| hidden[polygon] = false);
        panel.bows.retain(|bow| !hidden[bow.polygon]);
        budget.reserve(&mut panel.shown, hidden.len())?;
        panel.shown.extend((0..hidden.len()).filter(|&polygon| !hidden[polygon]));
        Ok(panel)
    }

    /// Finds the bows and the marks.
    fn lay_out(
        &mut self,
        budget: &Budget,
        notches: &Lists<Notch>,
        spots: &[Spot],
    ) -> Result<(), Error> {
        budget.reset(&mut self.bows, spots.len())?;
        self.bows.extend(bows(self.polygons, notches, spots));
        let turns = |bow: &Bow| (bow.to - bow.from).abs() / self.shape(bow.polygon).sides;
        self.turns = self.bows.iter().map(turns).fold(1.0, f64::max);
        self.marks.clear();
        for (index, &bow) in self.bows.iter().enumerate() {
            let shape = self.shape(bow.polygon);
            let others = self.bows[..index].iter().filter(|other| other.polygon == bow.polygon);
            for other in others.copied().map(Some).chain([None]) {
                for point in shape.crossings(bow, other) {
                    budget.push(&mut self.marks, (bow.polygon, point))?;
                    check_crossings(self.marks.len())?;
                }
            }
            budget.tick(index)?;
        }
        Ok(())
    }

    fn crowding(&self) -> f64 {
        let distances = self.marks.iter().enumerate().flat_map(|(index, &(polygon, point))| {
            let others = self.marks[..index].iter().filter(move |other| other.0 == polygon);
            others.map(move |other| (other.1 - point).length())
        });
        crowding(distances)
    }
}

/// Grows as the distances between marks fall below [`CLEAR`].
pub(super) fn crowding(distances: impl Iterator<Item = f64>) -> f64 {
    distances.map(|distance| (CLEAR - distance).max(0.0)).map(|lack| lack * lack * lack).sum()
}
