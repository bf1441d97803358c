//! The shortest walk of each class, chosen so that together they have the fewest crossings.
//!
//! After Colin de Verdière and Erickson (2010), the surface is cut along shortest paths, which fence
//! the search in. docs/short-curves.md has the outline.
//!
//! | File | Job |
//! |---|---|
//! | `walls`, `floor` | Cut each component open into a room |
//! | `courses`, `girdle` | Which walls a shortest walk may cross |
//! | `plan`, `sweep`, `laps` | Where it crosses them |
//! | `legs` | How it goes from one to the next |
//! | `finder`, `paths`, `chosen`, this file | Put these together |
//!
//! # Why ties do no harm
//!
//! The courses are first given their best lanes, as if the hubs were punctures. That is a drawing with
//! the fewest crossings. Each strand then **leans** to a place on its wall, in the order of the
//! lanes. Among equally short walks, the search takes one with the least **strain**: the sum of the
//! squared distances from those places.
//!
//! Follow two lifts through the walls that they both cross. Suppose that on a run of these, they are
//! in the opposite order to their lanes, and on either side of the run they are not. Let them trade
//! that run. Their legs met at both ends of it, so together they get no longer, and their strain
//! falls. So one of them gets cheaper, and so does its closed walk, by Aubry's lemma: a cheapest
//! closed walk on an annulus is cheapest between any two points of its lift. Hence there is no such
//! run. The lanes change sides at most once, and so do the walks.
//!
//! On a closed component of genus 2 or more this is done twice: first on the lines of the girdle, to
//! choose courses that hold shortest walks and cross no more than they must, and then on all walls.

mod chosen;
mod courses;
mod effort;
mod finder;
mod floor;
mod girdle;
mod laps;
mod legs;
mod paths;
mod plan;
mod sweep;
mod walls;

use alloc::vec::Vec;

use super::{Ground, Walks};
use crate::base::{curves::Curves, error::Stop, lists::Lists};
use crate::count::Counter;
use crate::map::{End, Ribbon, Stubs, twin};
use crate::model::Kind;
pub(crate) use chosen::Chooser;
use effort::Effort;
pub(super) use effort::{Halt, Limit};
use finder::{Finder, House};
use floor::hole_corners;
pub(crate) use paths::shortest_paths;
use plan::{At, Lean};
use walls::{Side, Walls};

/// One part in so many of the effort for a walk is paid ahead, for finding its course.
const ROUTE_SHARE: usize = 16;

/// The shortest walks for `roots`, which are of distinct primitive classes, and for the arcs of
/// `curves`. Their best lanes have the fewest crossings. With a `limit`, the search may give up.
pub(super) fn shortest_walks(
    ground: Ground<'_>,
    counter: &mut Counter,
    roots: &Lists<u32>,
    curves: Curves<'_>,
    limit: Option<Limit>,
) -> Result<Walks, Halt> {
    let (budget, arcs) = (ground.budget, curves.arcs());
    let used = roots.iter().chain(arcs.iter()).filter_map(|walk| walk.first().copied());
    if used.clone().next().is_none() {
        return Ok(Walks { arcs: arcs.to_lists(budget)?, ..Walks::default() });
    }
    let effort = Effort::new(budget, limit);
    let house = House::new(ground, used, &[Kind::Hyperbolic], &effort)?;
    let mut finder = Finder::new(ground, &effort, &house.walls)?;
    let (mut courses, mut course) = (Courses::default(), Vec::new());
    for root in roots.iter() {
        effort.promise(root.len());
        effort.pay(ROUTE_SHARE);
        closed_course(&house, &mut finder, root, &mut course)?;
        courses.push(&finder, &course, None, root)?;
    }
    for arc in arcs.iter() {
        let [first, steps @ .., last] = arc else {
            courses.push(&finder, &[], None, &[])?;
            continue;
        };
        let slides =
            [first, last].map(|&end| ground.model.end(ground.map, end, curves.ends()).slides());
        effort.promise(arc.len());
        effort.pay(ROUTE_SHARE);
        let ends = open_course(&finder, ([*first, *last], slides), steps, &mut course)?;
        courses.push(&finder, &course, ends, steps)?;
    }

    courses.lean(ground, counter, &house.walls)?;
    if choose_shifts(&house, &mut finder, roots, &mut courses)? {
        courses.lean(ground, counter, &house.walls)?;
    }

    let (mut walks, mut steps) = (Walks::default(), Lists::default());
    for (index, root) in roots.iter().enumerate() {
        effort.promise(root.len());
        finder.along(
            courses.sides.list(index),
            courses.leans.list(index),
            courses.bounds[index],
        )?;
        finder.steps(&mut walks.closed)?;
        walks.closed.close_loop(budget, twin)?;
    }
    for (index, arc) in (roots.len()..).zip(arcs.iter()) {
        if let Some(ends) = courses.ends[index] {
            let given = [arc[0], arc[arc.len() - 1]];
            effort.promise(arc.len());
            let corners = find_arc(&mut finder, &courses, index, ends, given)?;
            steps.clear();
            finder.steps(&mut steps)?;
            walks.push_arc(budget, corners, &steps.items)?;
        } else {
            walks.arcs.close(budget)?;
        }
    }
    Ok(walks)
}

/// The courses of the roots, and then those of the arcs.
#[derive(Default)]
struct Courses {
    sides: Lists<Side>,
    /// The ends of each arc that is not trivial.
    ends: Vec<Option<[End; 2]>>,
    /// For each, the length of some walk of its class.
    bounds: Vec<u64>,
    /// One for each side, and before and after those one for each end.
    leans: Lists<Lean>,
    stubs: Stubs,
    lanes: Vec<u32>,
    strands: Vec<u32>,
}

impl Courses {
    fn push(
        &mut self,
        Finder { ground, effort, .. }: &Finder<'_>,
        course: &[Side],
        ends: Option<[End; 2]>,
        steps: &[u32],
    ) -> Result<(), Halt> {
        effort.hold(self.sides.items.len() + course.len())?;
        ground.budget.tick(1 + steps.len())?;
        self.sides.push(ground.budget, course)?;
        ground.budget.push(&mut self.ends, ends)?;
        Ok(ground.budget.push(&mut self.bounds, ground.metric.length(steps))?)
    }

    /// Sets the leans from the best lanes.
    fn lean(
        &mut self,
        ground: Ground<'_>,
        counter: &mut Counter,
        walls: &Walls<'_>,
    ) -> Result<(), Stop> {
        let (budget, courses) = (ground.budget, self.sides.iter().zip(self.ends.iter().copied()));
        let ribbon = self.stubs.add(budget, walls, courses)?;
        counter.arrange(budget, &ribbon, ribbon.walks, &mut self.lanes)?;
        let edge = |step: u32| step.min(ribbon.twin(step)) as usize;
        budget.fill(&mut self.strands, ribbon.slot_count(), 0)?;
        ribbon.walks.items.iter().for_each(|&step| self.strands[edge(step)] += 1);

        self.leans.clear();
        budget.reserve(&mut self.leans.items, self.lanes.len())?;
        let mut lanes = self.lanes.iter();
        for walk in ribbon.walks.iter() {
            self.leans.items.extend(walk.iter().zip(&mut lanes).map(|(&step, &lane)| {
                // Lanes grow clockwise round the room that an even side leaves, and
                // counter-clockwise at an end.
                let (strands, is_end) = (self.strands[edge(step)], step < 2 * ribbon.outside());
                let towards = 2 * lane as i32 - (strands as i32 - 1);
                Lean {
                    strands,
                    towards: if ribbon.is_even(step) && !is_end { -towards } else { towards },
                }
            }));
            self.leans.close(budget)?;
            budget.tick(walk.len())?;
        }
        Ok(())
    }
}

/// Sets `course` to one for a root. Such courses cross no more round the hubs than the roots must.
fn closed_course(
    house: &House<'_>,
    finder: &mut Finder<'_>,
    root: &[u32],
    course: &mut Vec<Side>,
) -> Result<(), Halt> {
    let (Ground { budget, map, model, .. }, effort, walls) =
        (finder.ground, finder.effort, &house.walls);
    walls.trace(effort, [root[0]; 2], root, course)?;
    walls.close(course);
    if let Some(girdle) = house.girdle(course) {
        girdle.reduce(effort, walls, course, true, &mut finder.spare)?;
        if girdle.has(course[0]) {
            girdle.windows(
                effort,
                walls,
                (course, true),
                &mut finder.windows,
                &mut finder.spare,
            )?;
            girdle.settle(effort, walls, &finder.windows, course, &mut finder.spare)?;
        }
    } else if model.cut.components[model.cut.component_of(map, root[0])].kind() == Kind::Torus {
        walls.even_out(budget, course)?;
    }
    Ok(())
}

/// Sets `course` to that of an arc, and returns its ends unless it is trivial.
fn open_course(
    Finder { effort, walls, .. }: &Finder<'_>,
    (corners, slides): ([u32; 2], [bool; 2]),
    steps: &[u32],
    course: &mut Vec<Side>,
) -> Result<Option<[End; 2]>, Halt> {
    walls.trace(effort, corners, steps, course)?;
    let beside = |end: usize| walls.corner_beside(walls.tether_to(corners[end]));
    let mut sliding = [0, 1].map(|end| beside(end).filter(|_| slides[end]));
    walls.slide(course, &mut sliding);
    let ends = [0, 1].map(|end| match sliding[end] {
        Some(corner) => End { slots_before: corner, order: 0 },
        // On a disc, an end that slides can join the other.
        None => walls.fixed_end(corners[if slides[end] { 0 } else { end }]),
    });
    Ok((!course.is_empty() || ends[0] != ends[1]).then_some(ends))
}

/// Replaces each course that crosses a girdle by that of a shortest walk. Says whether there was one.
fn choose_shifts(
    house: &House<'_>,
    finder: &mut Finder<'_>,
    roots: &Lists<u32>,
    courses: &mut Courses,
) -> Result<bool, Halt> {
    let (budget, effort, walls) = (finder.ground.budget, finder.effort, &house.walls);
    let (mut chosen, mut any) = (Lists::default(), false);
    for (index, course) in courses.sides.iter().enumerate() {
        let Some(girdle) = house.girdle(course).filter(|girdle| girdle.has(course[0])) else {
            chosen.push(budget, course)?;
            continue;
        };
        girdle.windows(effort, walls, (course, true), &mut finder.windows, &mut finder.spare)?;
        effort.promise(roots.list(index).len());
        let bound = &mut courses.bounds[index];
        *bound = finder.round(girdle, course, courses.leans.list(index), *bound)?;
        finder.course().skip(1).try_for_each(|side| budget.push(&mut chosen.items, side))?;
        chosen.close(budget)?;
        any = true;
    }
    courses.sides = chosen;
    Ok(any)
}

/// Finds the shortest arc along a course, and returns the corners in which it ends.
fn find_arc(
    finder: &mut Finder<'_>,
    courses: &Courses,
    index: usize,
    ends: [End; 2],
    given: [u32; 2],
) -> Result<[u32; 2], Halt> {
    let (ground, walls) = (finder.ground, finder.walls);
    let mut port = |end: usize| match ends[end].slides() {
        true => finder.floor.open_hole(ground, walls, ends[end].slots_before),
        false => finder.floor.open_corner(ground.budget, given[end]),
    };
    let (first, last) = (At::End(port(0)?), At::End(port(1)?));
    let sides = courses.sides.list(index).iter().copied().map(At::Wall);
    let doors = [first].into_iter().chain(sides).chain([last]);
    finder.through(doors.zip(courses.leans.list(index).iter().copied()), courses.bounds[index])?;
    let spots = finder.ends();
    Ok([0, 1].map(|end| {
        let hole = ends[end].slides().then(|| hole_corners(walls, ends[end].slots_before));
        hole.and_then(|mut corners| corners.nth(spots[end])).unwrap_or(given[end])
    }))
}
