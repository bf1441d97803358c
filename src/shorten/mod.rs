//! Short walks that are still tight.
//!
//! [`classes`] reduces the closed curves to distinct primitive roots. [`exact`] finds the shortest
//! walks for those and for the arcs, within a [`subsurface`] if the genus is high and a small one
//! will do. For a drawing that need only be short, it has a limit on its effort.
//!
//! Walks that are only a start for geodesics are sought on a [`coarse`] map instead of a large one.

mod classes;
mod coarse;

mod exact;
mod metric;
mod subsurface;

use crate::base::{
    budget::Budget,
    curves::{Curves, Ends},
    cyclic::rotate_to_least,
    error::{Error, Stop},
    lists::Lists,
};
use crate::count::Counter;
use crate::map::{Map, Slot, Stubs, twin};
use crate::model::Model;
use classes::Classes;
pub(crate) use coarse::Coarse;
pub(crate) use exact::Chooser;
use exact::{Halt, Limit};
pub(crate) use metric::Metric;
use subsurface::Subsurface;

/// What stays the same throughout a call.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub budget: &'a Budget<'a>,
    pub map: &'a Map,
    pub model: &'a Model,
    pub metric: Metric<'a>,
}

/// Closed walks and arcs in the user's map.
#[derive(Default)]
pub(crate) struct Walks {
    pub closed: Lists<u32>,
    pub arcs: Lists<u32>,
}

impl Walks {
    fn push_arc(&mut self, budget: &Budget, ends: [u32; 2], steps: &[u32]) -> Result<(), Stop> {
        for part in [&ends[..1], steps, &ends[1..]] {
            budget.extend(&mut self.arcs.items, part)?;
        }
        self.arcs.close(budget)
    }

    fn length(&self, metric: Metric<'_>) -> u64 {
        let inner = self.arcs.iter().filter_map(|arc| arc.get(1..arc.len().checked_sub(1)?));
        inner.chain([&self.closed.items[..]]).map(|steps| metric.length(steps)).sum()
    }
}

/// How short the walks must be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    Short,
    Shortest,
}

/// Curves and arcs that are to be shortened.
pub(crate) struct Shortener<'a> {
    context: Context<'a>,
    curves: Curves<'a>,
    classes: Classes,
    roots: Lists<u32>,
    /// The closed curves without their spurs, and empty if they are contractible.
    given: Lists<u32>,
}

impl<'a> Shortener<'a> {
    /// `fast` is the pull-back of the `tight` walks of the closed curves.
    pub fn new(
        context: Context<'a>,
        curves: Curves<'a>,
        tight: &Lists<Slot>,
        fast: &Lists<u32>,
    ) -> Result<Self, Stop> {
        let (budget, (mut classes, mut roots, mut given)) = (context.budget, Default::default());
        for (curve, reduced) in curves.iter().zip(tight.iter()) {
            if !reduced.is_empty() {
                push_without_spurs(budget, curve, &mut given)?;
            }
            given.close_loop(budget, twin)?;
        }
        Classes::gather(&mut classes, context, tight, [fast, &given], &mut roots)?;
        Ok(Self { context, curves, classes, roots, given })
    }

    /// The shortest walks, which are tight and spur-free. It is `None` if the goal is to be only short,
    /// and they would take too much effort.
    pub fn shortest(&self, counter: &mut Counter, goal: Goal) -> Result<Option<Walks>, Error> {
        let Self { context, curves, ref roots, .. } = *self;
        let (budget, arcs) = (context.budget, curves.arcs());
        let limit = (goal == Goal::Short).then(|| Limit::new(context.map.next.len()));
        let open = Curves::default().with_arcs(arcs, curves.ends());
        let found = if let Some(part) = Subsurface::around(context, roots, open)? {
            let (roots, arcs) =
                (part.restrict(budget, roots.as_curves())?, part.restrict(budget, arcs)?);
            let open = open.with_arcs(arcs.as_curves(), curves.ends());
            exact::shortest_walks(part.context(context), counter, &roots, open, limit).map(
                |mut walks| {
                    part.include(&mut walks.closed);
                    part.include(&mut walks.arcs);
                    walks
                },
            )
        } else {
            exact::shortest_walks(context, counter, roots, open, limit)
        };
        let Walks { closed: roots, arcs } = match found {
            Ok(walks) => walks,
            Err(Halt::Spent) => return Ok(None),
            Err(Halt::Stop(stop)) => return Err(stop.into()),
        };
        let mut closed = Lists::default();
        self.classes.spread(budget, &roots, &mut closed)?;
        Ok(Some(Walks { closed, arcs }))
    }

    /// The walks given, if they are tight and no longer than the tight walks `found`. Otherwise
    /// those, where a curve that has not moved starts as it did.
    pub fn choose(
        self,
        counter: &mut Counter,
        stubs: &mut Stubs,
        mut found: Walks,
    ) -> Result<Walks, Stop> {
        let Context { budget, map, metric, .. } = self.context;
        let mut given = Walks { closed: self.given, ..Walks::default() };
        let mut steps = Lists::default();
        for (arc, drawn) in self.curves.arcs().iter().zip(found.arcs.iter()) {
            if let ([first, inner @ .., last], false) = (arc, drawn.is_empty()) {
                steps.clear();
                push_without_spurs(budget, inner, &mut steps)?;
                given.push_arc(budget, [*first, *last], &steps.items)?;
            } else {
                given.arcs.close(budget)?;
            }
        }
        let mut crossings = |walks: &Walks| {
            let all = walks.closed.as_curves().with_arcs(walks.arcs.as_curves(), Ends::Fixed);
            let ribbon = stubs.add_to_map(budget, map, all)?;
            counter.count(budget, &ribbon, ribbon.walks)
        };
        if given.length(metric) <= found.length(metric) && crossings(&given)? == crossings(&found)?
        {
            return Ok(given);
        }

        for curve in 0..given.closed.len() {
            let (old, new) = (given.closed.range(curve), found.closed.range(curve));
            let (old, new) = (&mut given.closed.items[old], &mut found.closed.items[new]);
            if old.len() == new.len() {
                let shift = rotate_to_least(old);
                rotate_to_least(new);
                new.rotate_right(if old == new { shift } else { 0 });
                budget.tick(old.len())?;
            }
        }
        Ok(found)
    }
}

/// For each valid path, the shortest one of its class. It has no spurs.
pub(crate) fn shortest_paths(context: Context<'_>, paths: Curves<'_>) -> Result<Lists<u32>, Error> {
    let Some(part) = Subsurface::around(context, &Lists::default(), paths)? else {
        return Ok(exact::shortest_paths(context, paths)?);
    };
    let paths = part.restrict(context.budget, paths)?;
    let mut shortest = exact::shortest_paths(part.context(context), paths.as_curves())?;
    part.include(&mut shortest);
    Ok(shortest)
}

/// Appends steps to the open walk, and cancels spurs.
fn push_without_spurs(budget: &Budget, steps: &[u32], walks: &mut Lists<u32>) -> Result<(), Stop> {
    steps.iter().try_for_each(|&step| walks.step(budget, step, twin(step)).and(budget.tick(1)))
}

#[cfg(test)]
mod tests;
