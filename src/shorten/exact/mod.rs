//! The shortest walk of each class, chosen so that together they have the fewest crossings.
//!
//! This follows Colin de Verdière and Erickson (2010). The surface is cut along shortest paths into
//! a polygon, whose copies tile the universal cover. A shortest walk need not cross a lift of a
//! shortest path twice, so its class all but fixes the sequence of cuts that it crosses. It remains
//! to choose where it crosses each, which is a problem of shortest paths in a chain of polygons.
//!
//! | File | Job |
//! |---|---|
//! | `schema`, `interior`, `boundary` | Cut each component open into a polygon |
//! | `sequences`, `systole` | Which cuts a shortest walk may cross |
//! | `portals`, `sweep`, `cheapest` | Where it crosses them |
//! | `subpaths` | How it goes from one crossing to the next |
//! | `search`, `paths`, `chosen`, this file | Put these together |
//!
//! # Why ties do no harm
//!
//! Two walks that are both shortest may still cross more than they must, if there are ties. To
//! prevent that, the crossing sequences are first given their best lanes, as if the basepoints were
//! punctures. That is a drawing with the fewest crossings. Each strand then prefers a position
//! along its cut, in the order of the lanes. Among equally short walks, the search takes one with
//! the least **penalty**: the sum of the squared distances from those positions.
//!
//! Follow two lifts through the cuts that they both cross. Suppose that on a run of these cuts they
//! are in the opposite order to their lanes, and on either side of the run they are not. The lifts
//! then meet at both ends of the run, so they can exchange the parts between. Together they get no
//! longer, and their penalty falls. So one of them gets cheaper, and so does its closed walk, by
//! Aubry's lemma: a cheapest closed walk on an annulus is cheapest between any two points of its
//! lift. Hence there is no such run. The lanes change sides at most once, and so do the walks.
//!
//! On a closed component of genus 2 or more this is done twice. The first time, only the crossings
//! of the systole count, to choose sequences that hold shortest walks and cross no more than they
//! must. The second time, all cuts do.

mod boundary;
mod cheapest;
mod chosen;
mod effort;
mod interior;
mod paths;
mod portals;
mod schema;
mod search;
mod sequences;
mod subpaths;
mod sweep;
mod systole;

use alloc::vec::Vec;

use super::{Context, Walks};
use crate::base::{curves::Curves, error::Stop, lists::Lists};
use crate::count::Counter;
use crate::map::{End, Ribbon, Stubs, twin};
use crate::model::Kind;
use boundary::{Boundary, hole_corners};
pub(crate) use chosen::Chooser;
use effort::Effort;
pub(super) use effort::{Halt, Limit};
pub(super) use paths::shortest_paths;
use portals::Preference;
use schema::{Schema, Side};
use search::{Decomposition, Search};

/// The work allowed for a walk is divided by this number, and that much is granted in advance for
/// finding its crossing sequence.
const TRACE_SHARE: usize = 16;

/// The shortest walks for `roots`, which are of distinct primitive classes, and for the arcs of
/// `curves`. Their best lanes have the fewest crossings. With a `limit`, the search may give up.
#[inline(never)]
pub(super) fn shortest_walks(
    context: Context<'_>,
    counter: &mut Counter,
    roots: &Lists<u32>,
    curves: Curves<'_>,
    limit: Option<Limit>,
) -> Result<Walks, Halt> {
    let (budget, arcs) = (context.budget, curves.arcs());
    let used = roots.iter().chain(arcs.iter()).filter_map(|walk| walk.first().copied());
    if used.clone().next().is_none() {
        return Ok(Walks { arcs: arcs.to_lists(budget)?, ..Walks::default() });
    }
    let effort = Effort::new(budget, limit);
    let cuts = Decomposition::new(context, used, &[Kind::Hyperbolic], &effort)?;
    let mut search = Search::new(context, &effort, &cuts.schema)?;
    let (mut sequences, mut sequence) = (Sequences::default(), Vec::new());
    for root in roots.iter() {
        effort.promise(root.len());
        effort.pay(TRACE_SHARE);
        closed_sequence(&cuts, &mut search, root, &mut sequence)?;
        sequences.push(&search.boundary, &sequence, None, root)?;
    }
    for arc in arcs.iter() {
        let [first, steps @ .., last] = arc else {
            sequences.push(&search.boundary, &[], None, &[])?;
            continue;
        };
        let slides =
            [first, last].map(|&end| context.model.end(context.map, end, curves.ends()).slides());
        effort.promise(arc.len());
        effort.pay(TRACE_SHARE);
        let ends =
            open_sequence(&search.boundary, ([*first, *last], slides), steps, &mut sequence)?;
        sequences.push(&search.boundary, &sequence, ends, steps)?;
    }

    sequences.set_preferences(context, counter, &cuts.schema)?;
    if choose_shifts(&cuts, &mut search, roots, &mut sequences)? {
        sequences.set_preferences(context, counter, &cuts.schema)?;
    }

    let (mut walks, mut steps) = (Walks::default(), Lists::default());
    for (index, root) in roots.iter().enumerate() {
        effort.promise(root.len());
        search.closed(
            sequences.sides.list(index),
            sequences.preferences.list(index),
            sequences.bounds[index],
        )?;
        search.steps(&mut walks.closed)?;
        walks.closed.close_loop(budget, twin)?;
    }
    for (index, arc) in (roots.len()..).zip(arcs.iter()) {
        if let Some(ends) = sequences.ends[index] {
            let given = [arc[0], arc[arc.len() - 1]];
            effort.promise(arc.len());
            let corners = find_arc(&mut search, &sequences, index, ends, given)?;
            steps.clear();
            search.steps(&mut steps)?;
            walks.push_arc(budget, corners, &steps.items)?;
        } else {
            walks.arcs.close(budget)?;
        }
    }
    Ok(walks)
}

/// The crossing sequences of the roots, and then those of the arcs.
#[derive(Default)]
struct Sequences {
    sides: Lists<Side>,
    /// The ends of each arc that is not trivial.
    ends: Vec<Option<[End; 2]>>,
    /// For each sequence, the length of some walk of its class. It bounds the search from above.
    bounds: Vec<u64>,
    /// The preferred position of each crossing. An arc also has one for each of its ends, first and
    /// last.
    preferences: Lists<Preference>,
    stubs: Stubs,
    lanes: Vec<u32>,
    strands: Vec<u32>,
}

impl Sequences {
    /// Adds the sequence of the walk `steps`, whose length becomes the bound for its search.
    fn push(
        &mut self,
        Boundary { context, effort, .. }: &Boundary<'_>,
        sequence: &[Side],
        ends: Option<[End; 2]>,
        steps: &[u32],
    ) -> Result<(), Halt> {
        effort.hold(self.sides.items.len() + sequence.len())?;
        context.budget.tick(1 + steps.len())?;
        self.sides.push(context.budget, sequence)?;
        context.budget.push(&mut self.ends, ends)?;
        Ok(context.budget.push(&mut self.bounds, context.metric.length(steps))?)
    }

    /// Sets the preferences from the best lanes of the sequences.
    fn set_preferences(
        &mut self,
        context: Context<'_>,
        counter: &mut Counter,
        schema: &Schema<'_>,
    ) -> Result<(), Stop> {
        let (budget, sequences) =
            (context.budget, self.sides.iter().zip(self.ends.iter().copied()));
        let ribbon = self.stubs.add(budget, schema, sequences)?;
        counter.arrange(budget, &ribbon, ribbon.walks, &mut self.lanes)?;
        let edge = |step: u32| step.min(ribbon.twin(step)) as usize;
        budget.fill(&mut self.strands, ribbon.slot_count(), 0)?;
        ribbon.walks.items.iter().for_each(|&step| self.strands[edge(step)] += 1);

        self.preferences.clear();
        budget.reserve(&mut self.preferences.items, self.lanes.len())?;
        let mut lanes = self.lanes.iter();
        for walk in ribbon.walks.iter() {
            self.preferences.items.extend(walk.iter().zip(&mut lanes).map(|(&step, &lane)| {
                // Lanes grow clockwise round the polygon that an even side leaves, and
                // counter-clockwise at an end.
                let (strands, is_end) = (self.strands[edge(step)], step < 2 * ribbon.outside());
                let towards = 2 * lane as i32 - (strands as i32 - 1);
                Preference {
                    strands,
                    towards: if ribbon.is_even(step) && !is_end { -towards } else { towards },
                }
            }));
            self.preferences.close(budget)?;
            budget.tick(walk.len())?;
        }
        Ok(())
    }
}

/// Sets `sequence` to a crossing sequence for a root. Even with the basepoints as punctures, such
/// sequences cross no more than the roots must.
fn closed_sequence(
    cuts: &Decomposition<'_>,
    search: &mut Search<'_>,
    root: &[u32],
    sequence: &mut Vec<Side>,
) -> Result<(), Halt> {
    let (Context { budget, map, model, .. }, effort, schema) =
        (search.boundary.context, search.boundary.effort, &cuts.schema);
    schema.trace(effort, [root[0]; 2], root, sequence)?;
    schema.close(sequence);
    if let Some(systole) = cuts.systole(sequence) {
        systole.reduce(effort, schema, sequence, true, &mut search.rewriting)?;
        if systole.has(sequence[0]) {
            systole.windows(
                effort,
                schema,
                (sequence, true),
                &mut search.windows,
                &mut search.rewriting,
            )?;
            systole.make_canonical(
                effort,
                schema,
                &search.windows,
                sequence,
                &mut search.rewriting,
            )?;
        }
    } else if model.cut.components[model.cut.component_of(map, root[0])].kind() == Kind::Torus {
        schema.even_out(budget, sequence)?;
    }
    Ok(())
}

/// Sets `sequence` to that of an arc, and returns its ends unless it is trivial.
fn open_sequence(
    Boundary { effort, schema, .. }: &Boundary<'_>,
    (corners, slides): ([u32; 2], [bool; 2]),
    steps: &[u32],
    sequence: &mut Vec<Side>,
) -> Result<Option<[End; 2]>, Halt> {
    schema.trace(effort, corners, steps, sequence)?;
    let beside = |end: usize| schema.corner_beside(schema.spoke_to(corners[end]));
    let mut sliding = [0, 1].map(|end| beside(end).filter(|_| slides[end]));
    schema.slide(sequence, &mut sliding);
    let ends = [0, 1].map(|end| match sliding[end] {
        Some(corner) => End { slots_before: corner, order: 0 },
        // On a disc, an end that slides can join the other.
        None => schema.fixed_end(corners[if slides[end] { 0 } else { end }]),
    });
    Ok((!sequence.is_empty() || ends[0] != ends[1]).then_some(ends))
}

/// Replaces each sequence that crosses a systole by that of a shortest walk of its class. Returns
/// whether any sequence crosses one.
fn choose_shifts(
    cuts: &Decomposition<'_>,
    search: &mut Search<'_>,
    roots: &Lists<u32>,
    sequences: &mut Sequences,
) -> Result<bool, Halt> {
    let (budget, effort, schema) =
        (search.boundary.context.budget, search.boundary.effort, &cuts.schema);
    let (mut chosen, mut any) = (Lists::default(), false);
    for (index, sequence) in sequences.sides.iter().enumerate() {
        let Some(systole) = cuts.systole(sequence).filter(|systole| systole.has(sequence[0]))
        else {
            chosen.push(budget, sequence)?;
            continue;
        };
        systole.windows(
            effort,
            schema,
            (sequence, true),
            &mut search.windows,
            &mut search.rewriting,
        )?;
        effort.promise(roots.list(index).len());
        let bound = &mut sequences.bounds[index];
        *bound = search.closed_in_windows(
            systole,
            sequence,
            sequences.preferences.list(index),
            *bound,
        )?;
        search.sequence().skip(1).try_for_each(|side| budget.push(&mut chosen.items, side))?;
        chosen.close(budget)?;
        any = true;
    }
    sequences.sides = chosen;
    Ok(any)
}

/// Finds the shortest arc with one of the sequences, and returns the corners in which it ends.
fn find_arc(
    search: &mut Search<'_>,
    sequences: &Sequences,
    index: usize,
    ends: [End; 2],
    given: [u32; 2],
) -> Result<[u32; 2], Halt> {
    let schema = search.boundary.schema;
    let mut interval = |end: usize| match ends[end].slides() {
        true => search.boundary.hole(ends[end].slots_before),
        false => Ok(search.boundary.corner(given[end])?),
    };
    let intervals = [interval(0)?, interval(1)?];
    let Sequences { sides, preferences, bounds, .. } = sequences;
    search.open(intervals, sides.list(index), preferences.list(index), bounds[index])?;
    let points = search.ends();
    Ok([0, 1].map(|end| {
        let hole = ends[end].slides().then(|| hole_corners(schema, ends[end].slots_before));
        hole.and_then(|mut corners| corners.nth(points[end])).unwrap_or(given[end])
    }))
}
