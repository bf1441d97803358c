//! The walls of a surface, and the search for the shortest walk along one course after another.

use alloc::vec::Vec;

use super::effort::{Effort, Halt};
use super::floor::Floor;
use super::girdle::{Girdle, Spare, Window};
use super::laps::Laps;
use super::legs::Legs;
use super::plan::{At, Lean, Plan, Planner};
use super::sweep::Scene;
use super::walls::{Side, Walls};
use crate::base::{NONE, error::Stop, lists::Lists};
use crate::cycles::shortest_non_separating_cycles;
use crate::model::Kind;
use crate::shorten::Ground;

/// The walls and girdles of the components that have something to shorten.
pub(super) struct House<'a> {
    pub walls: Walls<'a>,
    /// In the order of their sides.
    girdles: Vec<Girdle>,
}

impl<'a> House<'a> {
    /// Builds for the components of the half-edges `used`. Those of the `girdled` kinds get a girdle.
    pub fn new(
        ground: Ground<'a>,
        used: impl Iterator<Item = u32>,
        girdled: &[Kind],
        effort: &Effort<'_>,
    ) -> Result<Self, Halt> {
        let Ground { budget, map, model, metric } = ground;
        let component = |half_edge: u32| model.cut.component_of(map, half_edge);
        let is_girdled = |index: usize| girdled.contains(&model.cut.components[index].kind());
        let mut is_used = budget.filled(model.cut.components.len(), false)?;
        used.for_each(|half_edge| is_used[component(half_edge)] = true);
        let mut hubs = budget.copied(&model.cut.rim_firsts)?;
        hubs.retain(|&corner| is_used[component(corner)]);
        if hubs.iter().any(|&corner| is_girdled(component(corner))) {
            let weights = metric.all_weights(budget, map)?;
            let cycles =
                shortest_non_separating_cycles(budget, map, weights.as_deref(), effort.left())?;
            let cycles = cycles.ok_or(Halt::Spent)?;
            for hub in hubs.iter_mut().filter(|hub| is_girdled(component(**hub))) {
                *hub = cycles.list(component(*hub))[0];
            }
        }

        let (walls, mut girdles) = (Walls::new(ground, &hubs)?, Vec::new());
        for room in walls.rooms() {
            if is_girdled(component(walls.corner_of(walls.last_tether(room.start)))) {
                budget.push(&mut girdles, Girdle::new(budget, &walls, room.start)?)?;
            }
        }
        Ok(Self { walls, girdles })
    }

    /// The girdle of a course's component, if it has one and the course is not empty.
    pub fn girdle(&self, course: &[Side]) -> Option<&Girdle> {
        let room = self.walls.room(*course.first()?);
        let index = self.girdles.partition_point(|girdle| girdle.first_side() < room.start);
        self.girdles.get(index).filter(|girdle| room.contains(&girdle.first_side()))
    }
}

/// A search through plans, with its scratch memory.
pub(super) struct Finder<'a> {
    pub ground: Ground<'a>,
    pub effort: &'a Effort<'a>,
    pub walls: &'a Walls<'a>,
    pub floor: Floor,
    pub windows: Vec<Window>,
    pub spare: Spare,
    plan: Plan,
    laps: Laps,
    legs: Legs,
}

impl<'a> Finder<'a> {
    pub fn new(
        ground: Ground<'a>,
        effort: &'a Effort<'a>,
        walls: &'a Walls<'a>,
    ) -> Result<Self, Stop> {
        let floor = Floor::new(ground, walls)?;
        let (windows, spare, plan, laps, legs) = Default::default();
        Ok(Self { ground, effort, walls, floor, windows, spare, plan, laps, legs })
    }

    fn planner(&mut self) -> (Planner<'_>, &[Window]) {
        let Self { ground, effort, walls, floor, plan, .. } = self;
        (Planner { ground: *ground, effort, walls, floor, plan }, &self.windows)
    }

    /// Searches the plan for a walk that is no longer than `bound`, and returns its length.
    fn search(&mut self, closed: bool, bound: u64) -> Result<u64, Halt> {
        let Self { effort, walls, floor, plan, laps, .. } = self;
        let scene = Scene { effort, walls, floor, plan };
        if closed { laps.closed(scene, bound) } else { laps.open(scene, bound) }
    }

    /// Finds the shortest closed walk along a course.
    pub fn along(&mut self, course: &[Side], leans: &[Lean], bound: u64) -> Result<u64, Halt> {
        let mut narrowest = (u32::MAX, 0);
        for (place, &side) in course.iter().enumerate() {
            narrowest =
                narrowest.min((self.floor.open_side(self.ground, self.walls, side)?.len, place));
        }
        let places = (narrowest.1..course.len()).chain(0..=narrowest.1);
        self.planner().0.chain(places.map(|place| (At::Wall(course[place]), leans[place])))?;
        self.search(true, bound)
    }

    /// Finds the shortest closed walk that crosses the same lines as a course, in `self.windows`.
    pub fn round(
        &mut self,
        girdle: &Girdle,
        course: &[Side],
        leans: &[Lean],
        bound: u64,
    ) -> Result<u64, Halt> {
        let (mut planner, windows) = self.planner();
        planner.closed(girdle, course, windows, leans)?;
        self.search(true, bound)
    }

    /// Finds the shortest walk through these doors, from the first to the last.
    pub fn through(
        &mut self,
        doors: impl Iterator<Item = (At, Lean)>,
        bound: u64,
    ) -> Result<u64, Halt> {
        self.planner().0.chain(doors)?;
        self.search(false, bound)
    }

    /// Finds the shortest path between two corners that crosses the same lines as a course, in
    /// `self.windows`.
    pub fn between(
        &mut self,
        girdle: &Girdle,
        course: &[Side],
        ends: [At; 2],
        bound: u64,
    ) -> Result<u64, Halt> {
        let (mut planner, windows) = self.planner();
        planner.open(girdle, course, windows, ends)?;
        self.search(false, bound)
    }

    /// The sides that the walk which was found passes. A closed one has its first side twice.
    pub fn course(&self) -> impl Iterator<Item = Side> {
        let sides = self.laps.passages.iter().map(|passage| self.plan.doors[passage.door].side);
        sides.filter(|&side| side != NONE)
    }

    /// The spots of its first and its last door at which it ends.
    pub fn ends(&self) -> [usize; 2] {
        let passages = &self.laps.passages;
        [passages[0].index, passages[passages.len() - 1].index]
    }

    /// Appends its steps to the open walk.
    pub fn steps(&mut self, walks: &mut Lists<u32>) -> Result<(), Halt> {
        let Self { effort, walls, floor, plan, laps, legs, .. } = self;
        legs.append(Scene { effort, walls, floor, plan }, &laps.passages, walks)
    }
}
