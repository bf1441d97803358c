//! One drawing laid out on the polygons: its bows, and the marks at their crossings.

use alloc::vec::Vec;

use super::{
    diagram::{Bow, Gate, Polygons, Spot, Strands, bows, gates_across, spots},
    follow::gates_along,
    geometry::{Point, Shape},
    tongues::pull_back_tongues,
};
use crate::base::{
    budget::Budget,
    curves::Curves,
    error::{Error, refuse},
    limits::MAX_PICTURE_CROSSINGS,
    lists::Lists,
};
use crate::map::word::Reading;

/// Marks this far apart, in radii of a polygon, are easy to tell apart.
const CLEAR: f64 = 0.1;

/// The most bows and marks for which a layout is worth improving.
const SMALL: usize = 80;

pub(super) struct Panel<'a> {
    pub curves: Curves<'a>,
    pub bows: Vec<Bow>,
    /// The polygon and the point of each crossing.
    pub marks: Vec<(usize, Point)>,
    /// The polygons that are shown, in order.
    pub shown: Vec<usize>,
}

impl Polygons<'_> {
    pub fn shape(&self, polygon: usize) -> Shape {
        Shape { sides: self.sides.list(polygon).len() as f64, pierced: self.is_pierced(polygon) }
    }
}

impl<'a> Panel<'a> {
    /// If `crossings` is given, the panel keeps all of them, even those that could be avoided.
    pub fn new(
        budget: &Budget,
        polygons: &Polygons<'_>,
        strands: &Strands<'a>,
        crossings: Option<u64>,
    ) -> Result<Self, Error> {
        let curves = strands.curves;
        if polygons.reading == Reading::Rotation {
            return Self::spread(budget, polygons, curves, &gates_across(budget, strands)?);
        }
        // The tidiest way that loses no curve and no crossing.
        for weave in [false, true] {
            let gates = gates_along(budget, polygons, strands, weave)?;
            let gates = pull_back_tongues(budget, polygons, &gates)?;
            if curves
                .iter()
                .zip(gates.iter())
                .all(|(walk, gates)| walk.is_empty() == gates.is_empty())
            {
                let panel = Self::spread(budget, polygons, curves, &gates)?;
                if crossings.is_none_or(|crossings| crossings == panel.marks.len() as u64) {
                    return Ok(panel);
                }
            }
        }
        Self::spread(budget, polygons, curves, &gates_along(budget, polygons, strands, true)?)
    }

    /// Evenly spaced gates often send three bows through one point. In a small picture, moves one
    /// gate at a time while that draws the marks apart; in a large one, shakes them all once.
    fn spread(
        budget: &Budget,
        polygons: &Polygons<'_>,
        curves: Curves<'a>,
        gates: &Lists<Gate>,
    ) -> Result<Self, Error> {
        let mut spots = spots(budget, &gates.items)?;
        let mut panel = Self { curves, bows: Vec::new(), marks: Vec::new(), shown: Vec::new() };
        panel.lay_out(budget, polygons, gates, &spots)?;
        if spots.len().max(panel.marks.len()) > SMALL {
            (0..).zip(&mut spots).for_each(|(gate, spot)| spot.shift = random_shift(gate) / 2.0);
        } else {
            let mut crowding = panel.crowding();
            for (trial, gate) in (0..).zip((0..spots.len()).cycle().take(8 * spots.len())) {
                if crowding == 0.0 {
                    break;
                }
                let old = core::mem::replace(&mut spots[gate].shift, random_shift(trial));
                panel.lay_out(budget, polygons, gates, &spots)?;
                match panel.crowding() {
                    less if less < crowding => crowding = less,
                    _ => spots[gate].shift = old,
                }
            }
        }
        panel.lay_out(budget, polygons, gates, &spots)?;
        for polygon in 0..polygons.sides.len() {
            if !polygons.is_outside(polygon) || panel.bows.iter().any(|bow| bow.polygon == polygon)
            {
                budget.push(&mut panel.shown, polygon)?;
            }
        }
        Ok(panel)
    }

    /// Finds the bows and the marks.
    fn lay_out(
        &mut self,
        budget: &Budget,
        polygons: &Polygons<'_>,
        gates: &Lists<Gate>,
        spots: &[Spot],
    ) -> Result<(), Error> {
        budget.reset(&mut self.bows, spots.len())?;
        self.bows.extend(bows(polygons, gates, spots));
        let Self { bows, marks, .. } = self;
        marks.clear();
        for (index, &bow) in bows.iter().enumerate() {
            let others = bows[..index].iter().filter(|other| other.polygon == bow.polygon);
            for other in others.copied().map(Some).chain([None]) {
                for point in polygons.shape(bow.polygon).crossings(bow, other) {
                    if marks.len() == MAX_PICTURE_CROSSINGS {
                        refuse!(
                            TooLarge,
                            "a picture shows at most {MAX_PICTURE_CROSSINGS} crossings, and this has more"
                        );
                    }
                    budget.push(marks, (bow.polygon, point))?;
                }
            }
            budget.tick(index)?;
        }
        Ok(())
    }

    /// Grows as marks come closer than [`CLEAR`].
    fn crowding(&self) -> f64 {
        let distances = self.marks.iter().enumerate().flat_map(|(index, &(polygon, point))| {
            let others = self.marks[..index].iter().filter(move |other| other.0 == polygon);
            others.map(move |other| (other.1 - point).length())
        });
        distances.map(|distance| (CLEAR - distance).max(0.0)).map(|lack| lack * lack * lack).sum()
    }
}

/// A fixed, haphazard shift, too small for two gates to meet.
fn random_shift(index: u32) -> f64 {
    let mixed = (index + 1).wrapping_mul(0x9e37_79b9);
    0.33 * f64::from((mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b) as i32) / f64::from(i32::MAX)
}
