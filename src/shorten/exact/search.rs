//! The search for the shortest walk that has a given crossing sequence.
//!
//! Each search builds the graph of the lifts of cuts that the walk may cross (`portals`), and finds
//! the cheapest points at which to cross them (`cheapest`). Its steps are worked out only on
//! request (`subpaths`). The schema and the scratch memory serve one sequence after another.

use alloc::vec::Vec;

use super::boundary::{Boundary, Interval};
use super::cheapest::Cheapest;
use super::effort::{Effort, Halt};
use super::portals::{Builder, Portals, Preference};
use super::schema::{Schema, Side};
use super::subpaths::Subpaths;
use super::systole::{Rewriting, Systole, Window};
use crate::base::{error::Stop, lists::Lists};
use crate::cycles::shortest_non_separating_cycles;
use crate::model::Kind;
use crate::shorten::Context;

/// The schema and the systoles of the components that have something to shorten.
pub(super) struct Decomposition<'a> {
    pub schema: Schema<'a>,
    /// In the order of their sides.
    systoles: Vec<Systole>,
}

impl<'a> Decomposition<'a> {
    /// Cuts open the components of the half-edges `used`. Those of the kinds `with_systole` get their
    /// basepoint on a shortest non-separating cycle.
    pub fn new(
        context: Context<'a>,
        used: impl Iterator<Item = u32>,
        with_systole: &[Kind],
        effort: &Effort<'_>,
    ) -> Result<Self, Halt> {
        let Context { budget, map, model, metric } = context;
        let component = |half_edge: u32| model.cut.component_of(map, half_edge);
        let has_systole =
            |at: u32| with_systole.contains(&model.cut.components[component(at)].kind());
        let mut is_used = budget.filled(model.cut.components.len(), false)?;
        used.for_each(|half_edge| is_used[component(half_edge)] = true);
        let mut corners = budget.copied(&model.cut.rim_firsts)?;
        corners.retain(|&corner| is_used[component(corner)]);
        if corners.iter().any(|&corner| has_systole(corner)) {
            let weights = metric.all_weights(budget, map)?;
            let cycles =
                shortest_non_separating_cycles(budget, map, weights.as_deref(), effort.left())?;
            let cycles = cycles.ok_or(Halt::Spent)?;
            for corner in corners.iter_mut().filter(|corner| has_systole(**corner)) {
                *corner = cycles.list(component(*corner))[0];
            }
        }

        let (schema, mut systoles) = (Schema::new(context, &corners)?, Vec::new());
        for polygon in schema.polygons() {
            if has_systole(schema.corner_of(schema.last_spoke(polygon.start))) {
                budget.push(&mut systoles, Systole::new(budget, &schema, polygon.start)?)?;
            }
        }
        Ok(Self { schema, systoles })
    }

    /// The systole of a sequence's component, if it has one and the sequence is not empty.
    pub fn systole(&self, sequence: &[Side]) -> Option<&Systole> {
        let polygon = self.schema.polygon(*sequence.first()?);
        let index = self.systoles.partition_point(|systole| systole.first_side() < polygon.start);
        self.systoles.get(index).filter(|systole| polygon.contains(&systole.first_side()))
    }
}

/// Scratch memory for the search, and the walk that it found last.
///
/// Each method that finds a walk returns its length. It takes a `bound` that is no less than that.
pub(super) struct Search<'a> {
    pub boundary: Boundary<'a>,
    pub windows: Vec<Window>,
    pub rewriting: Rewriting,
    graph: Portals,
    cheapest: Cheapest,
    subpaths: Subpaths,
}

impl<'a> Search<'a> {
    pub fn new(
        context: Context<'a>,
        effort: &'a Effort<'a>,
        schema: &'a Schema<'a>,
    ) -> Result<Self, Stop> {
        let boundary = Boundary::new(context, effort, schema)?;
        let (windows, rewriting, graph, cheapest, subpaths) = Default::default();
        Ok(Self { boundary, windows, rewriting, graph, cheapest, subpaths })
    }

    fn builder(&mut self) -> (Builder<'_, 'a>, &[Window]) {
        (Builder { boundary: &mut self.boundary, graph: &mut self.graph }, &self.windows)
    }

    /// Finds the shortest closed walk with a crossing sequence.
    pub fn closed(
        &mut self,
        sequence: &[Side],
        preferences: &[Preference],
        bound: u64,
    ) -> Result<u64, Halt> {
        // Any point of the first portal may be the start, so the one with the fewest goes first.
        let mut narrowest = (u32::MAX, 0);
        for (place, &side) in sequence.iter().enumerate() {
            narrowest = narrowest.min((self.boundary.len(Interval::Side(side))?, place));
        }
        let places = (narrowest.1..sequence.len()).chain(0..=narrowest.1);
        let portals = places.map(|place| (Interval::Side(sequence[place]), preferences[place]));
        self.builder().0.chain(portals)?;
        self.cheapest.closed(&mut self.boundary, &self.graph, bound)
    }

    /// Finds the shortest closed walk that crosses the same lifts of the systole as a sequence does,
    /// within `self.windows`.
    pub fn closed_in_windows(
        &mut self,
        systole: &Systole,
        sequence: &[Side],
        preferences: &[Preference],
        bound: u64,
    ) -> Result<u64, Halt> {
        let (mut builder, windows) = self.builder();
        builder.closed(systole, sequence, windows, preferences)?;
        self.cheapest.closed(&mut self.boundary, &self.graph, bound)
    }

    /// Finds the shortest path between two ends that has a crossing sequence. It takes a preference
    /// for the first end, for each side and for the last end, or else none at all.
    pub fn open(
        &mut self,
        [first, last]: [Interval; 2],
        sequence: &[Side],
        preferences: &[Preference],
        bound: u64,
    ) -> Result<u64, Halt> {
        let sides = sequence.iter().copied().map(Interval::Side);
        let preferences = (0..).map(|index| preferences.get(index).copied().unwrap_or_default());
        self.builder().0.chain([first].into_iter().chain(sides).chain([last]).zip(preferences))?;
        self.cheapest.open(&mut self.boundary, &self.graph, bound)
    }

    /// Finds the shortest path between two ends that crosses the same lifts of the systole as a
    /// sequence does, within `self.windows`.
    pub fn open_in_windows(
        &mut self,
        systole: &Systole,
        ends: [Interval; 2],
        sequence: &[Side],
        bound: u64,
    ) -> Result<u64, Halt> {
        let (mut builder, windows) = self.builder();
        builder.open(systole, sequence, windows, ends)?;
        self.cheapest.open(&mut self.boundary, &self.graph, bound)
    }

    /// The crossing sequence of the walk that was found. A closed one has its first side twice.
    pub fn sequence(&self) -> impl Iterator<Item = Side> {
        self.cheapest
            .passages
            .iter()
            .filter_map(|passage| self.graph.portals[passage.portal].side())
    }

    /// Where the walk that was found starts and ends, as indices of points of its first and last
    /// portal.
    pub fn ends(&self) -> [usize; 2] {
        let passages = &self.cheapest.passages;
        [passages[0].index, passages[passages.len() - 1].index]
    }

    /// Appends the steps of the walk that was found to the unfinished last list of `walks`.
    pub fn steps(&mut self, walks: &mut Lists<u32>) -> Result<(), Halt> {
        self.subpaths.append(&mut self.boundary, &self.graph, &self.cheapest.passages, walks)
    }
}
