//! The curves and arcs of one panel, with their lanes and their names.

use alloc::vec::Vec;

use super::{
    check_size,
    ink::{Excerpt, excerpt, numbered},
};
use crate::base::{budget::Budget, curves::Curves, error::Error, lists::Lists};
use crate::map::{Form, Map, word::Names};

/// An **entry** is a step, or the corner at an end of an arc.
pub(super) struct Strands {
    /// The entries of the closed curves, and then those of the arcs.
    pub walks: Lists<u32>,
    /// The number of closed curves.
    pub closed: usize,
    /// The crossings that a picture must show, if it is of a drawing.
    pub crossings: Option<u64>,
    /// For each entry, whether it is an end.
    pub is_end: Vec<bool>,
    lanes: Vec<u32>,
    /// The number of lanes on each edge.
    widths: Vec<u32>,
}

impl Strands {
    /// Without the lanes and crossings of a `drawing`, each entry takes the first free lane.
    pub fn new(
        budget: &Budget,
        map: &Map,
        curves: Curves<'_>,
        drawing: Option<(&[u32], u64)>,
    ) -> Result<Self, Error> {
        let entries = curves.steps().len() + curves.arcs().steps().len();
        check_size(curves.len() + curves.arcs().len(), "curves")?;
        check_size(entries, "steps")?;
        let (mut walks, mut is_end) = (curves.to_lists(budget)?, budget.filled(entries, false)?);
        for arc in curves.arcs().iter() {
            if !arc.is_empty() {
                is_end[walks.items.len()] = true;
                is_end[walks.items.len() + arc.len() - 1] = true;
            }
            walks.push(budget, arc)?;
        }
        let mut widths = budget.filled(map.next.len() / 2, 0)?;
        let mut ends = budget.filled(map.next.len(), 0)?;
        let mut lanes = budget.with_capacity(entries)?;
        for (entry, &half_edge) in walks.items.iter().enumerate() {
            let at = half_edge as usize;
            let taken = if is_end[entry] { &mut ends[at] } else { &mut widths[at / 2] };
            lanes.push(drawing.map_or(*taken, |(lanes, _)| lanes[entry]));
            *taken += 1;
        }
        let crossings = drawing.map(|(_, crossings)| crossings);
        Ok(Self { walks, closed: curves.len(), crossings, is_end, lanes, widths })
    }

    pub fn has_arcs(&self) -> bool {
        self.walks.len() > self.closed
    }

    pub fn width(&self, half_edge: u32) -> u32 {
        self.widths[half_edge as usize / 2]
    }

    /// How many strands come before an entry, counter-clockwise round the origin of `half_edge`: on
    /// that half-edge for a step, and in its corner for an end.
    pub fn rank(&self, entry: usize, half_edge: u32) -> u32 {
        let lane = self.lanes[entry];
        if self.is_end[entry] || half_edge & 1 == 1 {
            lane
        } else {
            self.width(half_edge) - 1 - lane
        }
    }

    /// The entry after this one of a curve, unless an arc stops there.
    pub fn following(&self, curve: usize, entry: usize) -> Option<usize> {
        let range = self.walks.range(curve);
        (entry + 1 < range.end)
            .then_some(entry + 1)
            .or((curve < self.closed).then_some(range.start))
    }

    /// What the legend calls a curve: its word, or else its number.
    pub fn name(&self, names: Option<&Names>, curve: usize) -> Excerpt {
        let form = if curve < self.closed { Form::Curve } else { Form::Arc };
        match names {
            Some(names) => excerpt(format_args!("{}", names.word(self.walks.list(curve), form))),
            None => numbered(curve, self.closed),
        }
    }
}
