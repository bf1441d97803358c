//! One drawing laid out on the polygons: its chords, and the marks at their crossings.

use alloc::vec::Vec;

use super::{
    bigons::remove_bigons,
    check_crossings,
    diagram::{
        Chord, Endpoint, Polygons, Position, chords, endpoints_across, positions, random_shift,
    },
    follow::endpoints_along,
    geometry::{Point, Shape},
    strands::Strands,
};
use crate::base::{budget::Budget, error::Error, lists::Lists};
use crate::map::word::Reading;

/// Marks this far apart, in radii of a polygon, are easy to tell apart.
const CLEAR: f64 = 0.1;

/// The most chords and marks for which a layout is worth improving.
pub(super) const SMALL: usize = 80;

pub(super) struct Panel<'a> {
    polygons: &'a Polygons<'a>,
    pub strands: &'a Strands,
    pub chords: Vec<Chord>,
    /// The polygon and the point of each crossing.
    pub marks: Vec<(usize, Point)>,
    /// The polygons that are shown, in order.
    pub shown: Vec<usize>,
    /// The most turns that a chord makes round a hole, or 1.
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
            return Self::spread(budget, polygons, strands, &endpoints_across(budget, strands)?);
        }
        // The tidiest way that loses no curve and no crossing.
        for through_middles in [false, true] {
            let endpoints = endpoints_along(budget, polygons, strands, through_middles)?;
            let endpoints = remove_bigons(budget, polygons, &endpoints)?;
            if strands
                .walks
                .iter()
                .zip(endpoints.iter())
                .all(|(walk, endpoints)| walk.is_empty() == endpoints.is_empty())
            {
                let panel = Self::spread(budget, polygons, strands, &endpoints)?;
                if strands.crossings.is_none_or(|crossings| crossings == panel.marks.len() as u64) {
                    return Ok(panel);
                }
            }
        }
        Self::spread(budget, polygons, strands, &endpoints_along(budget, polygons, strands, true)?)
    }

    pub fn shape(&self, polygon: usize) -> Shape {
        let sides = self.polygons.sides.list(polygon).len() as f64;
        let pierced = self.polygons.is_pierced(polygon);
        // At a higher rate, chords that wind far would crowd together halfway to the hole.
        let rate = (pierced && self.strands.has_arcs()).then(|| 4.0 / (sides * self.turns));
        Shape { sides, pierced, rate }
    }

    /// Evenly spaced endpoints often send three chords through one point. In a small picture, moves one
    /// endpoint at a time while that draws the marks apart; in a large one, shakes them all once.
    fn spread(
        budget: &Budget,
        polygons: &'a Polygons<'a>,
        strands: &'a Strands,
        endpoints: &Lists<Endpoint>,
    ) -> Result<Self, Error> {
        let mut positions = positions(budget, polygons, &endpoints.items, strands.has_arcs())?;
        let (chords, marks, shown) = (Vec::new(), Vec::new(), Vec::new());
        let mut panel = Self { polygons, strands, chords, marks, shown, turns: 1.0 };
        panel.lay_out(budget, endpoints, &positions)?;
        if positions.len().max(panel.marks.len()) > SMALL {
            (0..)
                .zip(&mut positions)
                .for_each(|(endpoint, position)| position.shift = random_shift(endpoint) / 2.0);
        } else {
            let mut crowding = panel.crowding();
            for (trial, endpoint) in
                (0..).zip((0..positions.len()).cycle().take(8 * positions.len()))
            {
                if crowding == 0.0 {
                    break;
                }
                let old = core::mem::replace(&mut positions[endpoint].shift, random_shift(trial));
                panel.lay_out(budget, endpoints, &positions)?;
                match panel.crowding() {
                    less if less < crowding => crowding = less,
                    _ => positions[endpoint].shift = old,
                }
            }
        }
        panel.lay_out(budget, endpoints, &positions)?;

        // The outside of a border is left out if arcs only go through it, uncrossed, to their ends.
        let mut hidden = budget.copied(&polygons.outside)?;
        let others = panel.chords.iter().filter(|chord| chord.is_end[0] == chord.is_end[1]);
        let used = others.map(|chord| chord.polygon).chain(panel.marks.iter().map(|mark| mark.0));
        used.for_each(|polygon| hidden[polygon] = false);
        panel.chords.retain(|chord| !hidden[chord.polygon]);
        budget.reserve(&mut panel.shown, hidden.len())?;
        panel.shown.extend((0..hidden.len()).filter(|&polygon| !hidden[polygon]));
        Ok(panel)
    }

    /// Finds the chords and the marks.
    fn lay_out(
        &mut self,
        budget: &Budget,
        endpoints: &Lists<Endpoint>,
        positions: &[Position],
    ) -> Result<(), Error> {
        budget.reset(&mut self.chords, positions.len())?;
        self.chords.extend(chords(self.polygons, endpoints, positions));
        let turns = |chord: &Chord| (chord.to - chord.from).abs() / self.shape(chord.polygon).sides;
        self.turns = self.chords.iter().map(turns).fold(1.0, f64::max);
        self.marks.clear();
        for (index, &chord) in self.chords.iter().enumerate() {
            let shape = self.shape(chord.polygon);
            let others = self.chords[..index].iter().filter(|other| other.polygon == chord.polygon);
            for other in others.copied().map(Some).chain([None]) {
                for point in shape.crossings(chord, other) {
                    budget.push(&mut self.marks, (chord.polygon, point))?;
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
