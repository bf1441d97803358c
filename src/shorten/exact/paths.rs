//! The shortest path that is homotopic to a given one, with its ends fixed.

use alloc::vec::Vec;

use super::effort::{Effort, Halt};
use super::finder::{Finder, House};
use super::plan::{At, Lean};
use crate::base::{curves::Curves, error::Stop, lists::Lists};
use crate::map::twin;
use crate::model::Kind;
use crate::shorten::Ground;

/// For each valid path, the shortest one of its class. It has no spurs.
pub(crate) fn shortest_paths(ground: Ground<'_>, paths: Curves<'_>) -> Result<Lists<u32>, Stop> {
    let used = paths.iter().filter_map(|path| path.first().copied());
    let (effort, girdled) = (Effort::new(ground.budget, None), [Kind::Torus, Kind::Hyperbolic]);
    let house = House::new(ground, used, &girdled, &effort).map_err(Halt::unlimited)?;
    let (mut finder, mut course) = (Finder::new(ground, &effort, &house.walls)?, Vec::new());
    let mut shortest = Lists::default();
    for path in paths.iter() {
        if !path.is_empty() {
            find(&house, &mut finder, path, &mut course).map_err(Halt::unlimited)?;
            finder.steps(&mut shortest).map_err(Halt::unlimited)?;
        }
        shortest.close(ground.budget)?;
    }
    Ok(shortest)
}

fn find(
    house: &House<'_>,
    finder: &mut Finder<'_>,
    path: &[u32],
    course: &mut Vec<u32>,
) -> Result<u64, Halt> {
    let (Ground { budget, map, model, metric }, effort) = (finder.ground, finder.effort);
    let (walls, bound) = (&house.walls, metric.length(path));
    let corners = [path[0], twin(path[path.len() - 1])];
    walls.trace(effort, corners, path, course)?;
    let first = At::End(finder.floor.open_corner(budget, corners[0])?);
    let last = At::End(finder.floor.open_corner(budget, corners[1])?);
    let Some(girdle) = house.girdle(course) else {
        let doors = [first].into_iter().chain(course.iter().copied().map(At::Wall)).chain([last]);
        return finder.through(doors.map(|at| (at, Lean::default())), bound);
    };
    if model.cut.components[model.cut.component_of(map, path[0])].kind() == Kind::Hyperbolic {
        girdle.reduce(effort, walls, course, false, &mut finder.spare)?;
        girdle.windows(effort, walls, (course, false), &mut finder.windows, &mut finder.spare)?;
        return finder.between(girdle, course, [first, last], bound);
    }

    // On a torus the lines are parallel, so there are no feet to go by. But the length is a convex
    // function of the shifts: a path is the shortest if no other within one shift of it is shorter.
    walls.even_out(budget, course)?;
    let mut last_length = None;
    loop {
        girdle.crossings(budget, course, &mut finder.windows)?;
        // The even course need not hold a path as short as the one given.
        let length =
            finder.between(girdle, course, [first, last], last_length.unwrap_or(u64::MAX))?;
        if last_length.replace(length) == Some(length) {
            debug_assert!(length <= bound);
            return Ok(length);
        }
        course.clear();
        walls.extend(budget, course, finder.course())?;
    }
}
