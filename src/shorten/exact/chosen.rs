//! Singles out one shortest walk of each class, so that the census need not remember what it has met.
//!
//! Every edge weighs almost the same, so the lightest walks have the fewest steps. The little that
//! they differ breaks nearly all ties, and a path can then be ruled out before it is a closed walk.

use alloc::vec::Vec;

use super::{
    Courses, closed_course,
    effort::{Effort, Halt},
    finder::{Finder, House},
    floor::Port,
    plan::{At, Lean},
    walls::Side,
};
use crate::base::{
    budget::Budget, cyclic::exponent, error::Stop, limits::MAX_CENSUS_LENGTH, lists::Lists,
};
use crate::count::Counter;
use crate::map::{Map, twin};
use crate::model::Model;
use crate::shorten::{Ground, Metric, metric::noise};
use crate::tighten::push_canonical;

/// The exact search, for one curve after another on components with holes.
pub(crate) struct Chooser<'a> {
    house: &'a House<'a>,
    finder: Finder<'a>,
    /// One counter, which is too large for the stack.
    counter: Vec<Counter>,
    courses: Courses,
    traced: Vec<Side>,
    course: Vec<Side>,
    found: Lists<u32>,
    both: Vec<u32>,
    /// The port of each corner at which a path has ended.
    ports: Vec<Option<Port>>,
}

#[inline(never)]
fn one_counter(budget: &Budget) -> Result<Vec<Counter>, Stop> {
    let mut counter = budget.with_capacity(1)?;
    counter.push(Counter::default());
    Ok(counter)
}

impl Chooser<'_> {
    /// Lends a chooser for the components of the half-edges `used`. Its memory is credited after.
    #[inline(never)]
    pub fn with<T>(
        budget: &Budget,
        map: &Map,
        model: &Model,
        used: impl Iterator<Item = u32>,
        work: impl FnOnce(&mut Chooser<'_>) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let taken = budget.taken.get();
        let lend = || {
            // Over the longest walk, the differences add up to less than one edge.
            let weight = |step: u32| (1 << 31) + noise(step) / 2 / MAX_CENSUS_LENGTH as u32;
            let mut weights = budget.with_capacity(map.next.len() / 2)?;
            weights.extend((0..map.next.len() as u32).step_by(2).map(weight));
            let metric = Metric::new(map, Some(&weights), weights.len());
            let (ground, effort) =
                (Ground { budget, map, model, metric }, &Effort::new(budget, None));
            let house = &House::new(ground, used, &[], effort).map_err(Halt::unlimited)?;
            let finder = Finder::new(ground, effort, &house.walls)?;
            let (courses, traced, course, found, both) = Default::default();
            let counter = one_counter(budget)?;
            let ports = budget.filled(map.next.len(), None)?;
            work(&mut Chooser {
                house,
                finder,
                counter,
                courses,
                traced,
                course,
                found,
                both,
                ports,
            })
        };
        let result = lend();
        budget.taken.set(taken);
        result
    }

    /// Whether a path is a lightest one between its ends, as each part of a walk that is picked is.
    pub fn may_follow(&mut self, path: &[u32]) -> Result<bool, Stop> {
        let Self { house, finder, course, ports, .. } = self;
        let (corners, weight) =
            ([path[0], twin(path[path.len() - 1])], finder.ground.metric.length(path));
        house.walls.trace(finder.effort, corners, path, course).map_err(Halt::unlimited)?;
        let mut end = |corner: u32| match ports[corner as usize] {
            Some(port) => Ok(port),
            None => (finder.floor.open_corner(finder.ground.budget, corner))
                .inspect(|&port| ports[corner as usize] = Some(port)),
        };
        let (first, last) = (At::End(end(corners[0])?), At::End(end(corners[1])?));
        let doors = [first].into_iter().chain(course.iter().copied().map(At::Wall)).chain([last]);
        let least = finder.through(doors.map(|at| (at, Lean::default())), weight);
        Ok(least.map_err(Halt::unlimited)? == weight)
    }

    /// Whether a closed walk is primitive, and the one that the search finds for its class, up to
    /// rotation and reversal. That one is shortest and tight, and depends only on the class.
    pub fn picks(&mut self, walk: &[u32]) -> Result<bool, Stop> {
        self.try_picks(walk).map_err(Halt::unlimited)
    }

    fn try_picks(&mut self, walk: &[u32]) -> Result<bool, Halt> {
        let Self { house, finder, counter, courses, traced, course, found, both, .. } = self;
        let ground @ Ground { budget, map, metric, .. } = finder.ground;
        // With holes, a class has only one course, up to rotation.
        closed_course(house, finder, walk, traced)?;
        if exponent(traced) != 1 {
            return Ok(false);
        }
        course.clear();
        push_canonical(budget, &house.walls, traced, true, course)?;
        courses.sides.clear();
        courses.ends.clear();
        courses.bounds.clear();
        courses.push(finder, course, None, walk)?;
        courses.lean(ground, &mut counter[0], &house.walls)?;
        let length = metric.length(walk);
        if finder.along(course, courses.leans.list(0), length)? < length {
            return Ok(false);
        }

        found.clear();
        finder.steps(found)?;
        found.close_loop(budget, twin)?;
        both.clear();
        for each in [walk, &found.items] {
            push_canonical(budget, map, each, true, both)?;
        }
        Ok(both[..walk.len()] == both[walk.len()..])
    }
}
