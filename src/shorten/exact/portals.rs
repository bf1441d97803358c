//! The lifts of cuts that a walk may cross, as an acyclic graph.
//!
//! A **portal** is one lift of a cut, taken in one direction, or else the interval in which an arc
//! or a path ends. Its predecessors are the portals by which a walk can enter the copy of the
//! polygon before it, and they come earlier in the list. For a fixed crossing sequence the graph is
//! a chain. Where a walk has a choice of crossings of the [systole](super::systole), the **tiles**
//! between two of its lifts, which are the copies of the polygon there, form a tree. There is then
//! a portal for each cut on a way through that tree, from one window to the next.

use alloc::vec::Vec;
use core::ops::{Range, RangeInclusive};

use super::boundary::{Boundary, Interval};
use super::effort::{Effort, Halt};
use super::schema::{Schema, Side};
use super::systole::{Systole, Window, power};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::map::Ribbon;

/// The position along a portal that a strand prefers among equally short walks: see [`super`].
#[derive(Clone, Copy, Default)]
pub(super) struct Preference {
    /// The strands on this cut, or 0 for no preference.
    pub strands: u32,
    /// Between `-strands` and `strands`, growing counter-clockwise round the polygon that is left.
    pub towards: i32,
}

#[derive(Clone, Copy)]
pub(super) struct Portal {
    /// Its points, as the polygon before it has them.
    pub interval: Interval,
    len: u32,
    /// Where its part of [`Portals::predecessors`] ends.
    predecessors_end: u32,
    preference: Preference,
    shift: i32,
}

impl Portal {
    pub fn len(&self) -> usize {
        self.len as usize
    }

    /// The side by which it leaves the polygon before it, unless it is an end.
    pub fn side(&self) -> Option<Side> {
        if let Interval::Side(side) = self.interval { Some(side) } else { None }
    }

    /// Its points, as the polygon after it has them.
    pub fn far_side(&self, schema: &Schema<'_>) -> Interval {
        self.side().map_or(self.interval, |side| Interval::Side(schema.twin(side)))
    }

    /// The index that a point has on the far side, or the other way round.
    #[inline]
    pub fn across(&self, index: usize) -> usize {
        if self.side().is_some() { self.len() - 1 - index } else { index }
    }

    /// The penalty for crossing at a point: the square of its distance from the preferred position,
    /// scaled and shifted so that it is an integer. Neither changes which point is best. All
    /// preferred positions are less than half a step from the middle of the portal.
    #[inline]
    pub fn penalty(&self, index: usize) -> i128 {
        let len = self.len() as i64;
        let from_middle = 2 * (i64::from(self.shift) * len + index as i64) - (len - 1);
        let (strands, towards) =
            (i128::from(self.preference.strands), i128::from(self.preference.towards));
        i128::from(from_middle) * (strands * i128::from(from_middle) - 2 * towards)
    }
}

/// A copy of the polygon between two lifts of the systole.
#[derive(Clone, Copy)]
struct Tile {
    parent: u32,
    /// The side of the parent that leads here.
    side: Side,
    child: u32,
    sibling: u32,
    /// The portals from the first lift into it, from it to its parent, and from its parent into it.
    entry: u32,
    up: u32,
    down: u32,
    /// How many portals of each lift are in it and in the tiles below it.
    portals: [u32; 2],
}

const EMPTY_TILE: Tile = Tile {
    parent: NONE,
    side: NONE,
    child: NONE,
    sibling: NONE,
    entry: NONE,
    up: NONE,
    down: NONE,
    portals: [0; 2],
};

#[derive(Default)]
pub(super) struct Portals {
    pub portals: Vec<Portal>,
    /// For each portal, the earlier ones that lead into the polygon before it.
    predecessors: Vec<u32>,
    /// A walk starts at one of the first `starts` portals, and ends at one of the last `starts`.
    pub starts: usize,
    tiles: Vec<Tile>,
    exits: Vec<u32>,
}

impl Portals {
    pub fn predecessors(&self, portal: usize) -> &[u32] {
        let start = portal.checked_sub(1).map_or(0, |before| self.portals[before].predecessors_end);
        &self.predecessors[start as usize..self.portals[portal].predecessors_end as usize]
    }

    fn children(&self, tile: u32) -> impl Iterator<Item = (u32, &Tile)> {
        let at = |tile: u32| self.tiles.get(tile as usize).map(|found| (tile, found));
        core::iter::successors(at(self.tiles[tile as usize].child), move |last| at(last.1.sibling))
    }

    /// Goes from a tile through some sides, adds the tiles that are new, and returns the last.
    fn walk(
        &mut self,
        effort: &Effort<'_>,
        schema: &Schema<'_>,
        mut tile: u32,
        sides: impl Iterator<Item = Side>,
    ) -> Result<u32, Halt> {
        for side in sides {
            let Tile { parent, side: entered, child: sibling, .. } = self.tiles[tile as usize];
            let known = self.children(tile).find(|child| child.1.side == side).map(|child| child.0);
            tile = if parent != NONE && schema.twin(entered) == side {
                parent
            } else if let Some(child) = known {
                child
            } else {
                self.tiles[tile as usize].child = self.tiles.len() as u32;
                let child = Tile { parent: tile, side, sibling, ..EMPTY_TILE };
                effort.budget.push(&mut self.tiles, child)?;
                self.tiles.len() as u32 - 1
            };
            effort.spend(2)?;
        }
        Ok(tile)
    }

    /// Lists the portals that lead into a tile as the predecessors of the next portal to be added.
    /// The one from the neighbouring tile `but` is left out, so that no walk turns straight back.
    fn add_predecessors(&mut self, budget: &Budget, tile: u32, but: u32) -> Result<(), Stop> {
        let Tile { parent, entry, down, mut child, .. } = self.tiles[tile as usize];
        let mut add = |portal: u32| {
            if portal == NONE { Ok(()) } else { budget.push(&mut self.predecessors, portal) }
        };
        add(entry)?;
        add(if parent == but { NONE } else { down })?;
        while let Some(below) = self.tiles.get(child as usize) {
            add(if child == but { NONE } else { below.up })?;
            child = below.sibling;
        }
        Ok(())
    }
}

/// Writes a graph, portal by portal.
pub(super) struct Builder<'s, 'a> {
    pub boundary: &'s mut Boundary<'a>,
    pub graph: &'s mut Portals,
}

impl Builder<'_, '_> {
    /// The chain of these portals.
    pub fn chain(
        &mut self,
        portals: impl Iterator<Item = (Interval, Preference)>,
    ) -> Result<(), Halt> {
        self.start(1);
        for (interval, preference) in portals {
            if let Some(last) = self.graph.portals.len().checked_sub(1) {
                self.boundary.context.budget.push(&mut self.graph.predecessors, last as u32)?;
            }
            self.add(interval, preference, 0)?;
        }
        Ok(())
    }

    /// The graph for a closed sequence that starts with a crossing of the systole, with any shifts
    /// in its windows. It starts and ends at the narrowest window.
    pub fn closed(
        &mut self,
        systole: &Systole,
        sequence: &[Side],
        windows: &[Window],
        preferences: &[Preference],
    ) -> Result<(), Halt> {
        let line = |index: usize| {
            let Window { place, ref shifts, .. } = windows[index % windows.len()];
            Line::crossing(systole, sequence[place], shifts, preferences[place])
        };
        let first = (0..windows.len()).min_by_key(|&index| line(index).width()).unwrap_or(0);
        let mut portals = self.start_at(&line(first))?;
        for index in first..first + windows.len() {
            let at = index % windows.len();
            let end = windows.get(at + 1).map_or(sequence.len(), |next| next.place);
            let between = &sequence[windows[at].place + 1..end];
            portals = self.connect((portals, &line(index)), between, &line(index + 1))?;
        }
        Ok(())
    }

    /// The graph for an open sequence between two ends, with any shifts in its windows.
    pub fn open(
        &mut self,
        systole: &Systole,
        sequence: &[Side],
        windows: &[Window],
        ends: [Interval; 2],
    ) -> Result<(), Halt> {
        let [mut line, last] = ends.map(|interval| Line {
            interval,
            periods: [&[]; 2],
            shifts: 0..=0,
            preference: Preference::default(),
        });
        let (mut portals, mut start) = (self.start_at(&line)?, 0);
        for &Window { place, ref shifts, .. } in windows {
            let next = Line::crossing(systole, sequence[place], shifts, Preference::default());
            portals = self.connect((portals, &line), &sequence[start..place], &next)?;
            (line, start) = (next, place + 1);
        }
        self.connect((portals, &line), &sequence[start..], &last).map(drop)
    }

    fn start(&mut self, starts: usize) {
        self.graph.portals.clear();
        self.graph.predecessors.clear();
        self.graph.starts = starts;
    }

    fn start_at(&mut self, line: &Line<'_>) -> Result<Range<u32>, Halt> {
        self.start(line.width());
        line.shifts
            .clone()
            .try_for_each(|shift| self.add(line.interval, line.preference, shift).map(drop))?;
        Ok(0..line.width() as u32)
    }

    /// Adds the portals on every way from those of one lift of the systole to the next lift, and
    /// then returns those of that lift. The sides `between` lead from shift 0 of the one to shift 0
    /// of the other.
    fn connect(
        &mut self,
        (entries, from): (Range<u32>, &Line<'_>),
        between: &[Side],
        to: &Line<'_>,
    ) -> Result<Range<u32>, Halt> {
        let (effort, schema, budget) =
            (self.boundary.effort, self.boundary.schema, self.boundary.context.budget);
        let (graph, after, before) = (&mut *self.graph, from.periods[1], to.periods[0]);
        budget.fill(&mut graph.tiles, 1, EMPTY_TILE)?;
        graph.exits.clear();
        let mut tile = 0;
        for portal in entries.clone().rev() {
            let laps = i64::from(portal + 1 < entries.end);
            tile = graph.walk(effort, schema, tile, power(schema, after, laps))?;
            graph.tiles[tile as usize].entry = portal;
            graph.tiles[tile as usize].portals[0] += 1;
        }
        let home = power(schema, after, *from.shifts.start());
        tile = graph.walk(effort, schema, tile, home.chain(between.iter().copied()))?;
        for shift in to.shifts.clone() {
            let laps = if graph.exits.is_empty() { shift } else { 1 };
            tile = graph.walk(effort, schema, tile, power(schema, before, laps))?;
            graph.tiles[tile as usize].portals[1] += 1;
            budget.push(&mut graph.exits, tile)?;
        }

        // A cut needs a portal if there is an entry behind it and an exit beyond it. Each way goes
        // up the tree and then down, and a tile comes after its parent.
        let (count, all) = (graph.tiles.len() as u32, [entries.len() as u32, to.width() as u32]);
        for tile in (1..count).rev() {
            let Tile { parent, side, portals, .. } = self.graph.tiles[tile as usize];
            let above = &mut self.graph.tiles[parent as usize].portals;
            *above = [above[0] + portals[0], above[1] + portals[1]];
            if portals[0] > 0 && portals[1] < all[1] {
                self.graph.add_predecessors(budget, tile, parent)?;
                let portal =
                    self.add(Interval::Side(schema.twin(side)), Preference::default(), 0)?;
                self.graph.tiles[tile as usize].up = portal;
            }
        }
        for tile in 1..count {
            let Tile { parent, side, portals, .. } = self.graph.tiles[tile as usize];
            if portals[0] < all[0] && portals[1] > 0 {
                self.graph.add_predecessors(budget, parent, tile)?;
                self.graph.tiles[tile as usize].down =
                    self.add(Interval::Side(side), Preference::default(), 0)?;
            }
        }
        let first = self.graph.portals.len() as u32;
        for (index, shift) in to.shifts.clone().enumerate() {
            self.graph.add_predecessors(budget, self.graph.exits[index], NONE)?;
            self.add(to.interval, to.preference, shift)?;
        }
        Ok(first..self.graph.portals.len() as u32)
    }

    /// Adds a portal whose predecessors have just been listed, and returns its number.
    fn add(&mut self, interval: Interval, preference: Preference, shift: i64) -> Result<u32, Halt> {
        let (effort, len, graph) =
            (self.boundary.effort, self.boundary.len(interval)?, &mut *self.graph);
        if graph.portals.len().max(graph.predecessors.len()) > i32::MAX as usize {
            return Err(Stop::OutOfMemory.into());
        }
        let (predecessors_end, shift) = (graph.predecessors.len() as u32, shift as i32);
        let portal = Portal { interval, len, predecessors_end, preference, shift };
        effort.budget.push(&mut graph.portals, portal)?;
        effort.hold(graph.portals.len())?;
        effort.spend(8)?;
        Ok(graph.portals.len() as u32 - 1)
    }
}

/// The portals of a window on one lift of the systole, or the one portal at an end of a path.
struct Line<'a> {
    interval: Interval,
    periods: [&'a [Side]; 2],
    shifts: RangeInclusive<i64>,
    preference: Preference,
}

impl<'a> Line<'a> {
    fn crossing(
        systole: &'a Systole,
        side: Side,
        shifts: &RangeInclusive<i64>,
        preference: Preference,
    ) -> Self {
        Self {
            interval: Interval::Side(side),
            periods: systole.periods(side),
            shifts: shifts.clone(),
            preference,
        }
    }

    fn width(&self) -> usize {
        (self.shifts.end() - self.shifts.start() + 1) as usize
    }
}
