//! The signed intersection number. For closed curves it depends on homology alone, so they need no
//! tightening. Arcs that end together need to have their ends in order.

use alloc::vec::Vec;

use super::Counter;
use crate::base::{budget::Budget, curves::Curves, error::Stop};
use crate::map::{Ribbon, Slot, Stubbed};

/// Where a strand meets the disc of a vertex: its slot, and for the end of an arc its lane.
type Position = u64;

/// The crossings at which `second` goes from the right of `first` to its left, less the others. Each
/// walk comes with the lanes of its two ends if it is an arc, and otherwise with zeros.
///
/// Shift `first` off the map, a little to its left. At each vertex it then crosses the edges on its
/// left, and with them the net flow of `second` out along those edges.
pub(crate) fn algebraic_intersection_number<'a>(
    budget: &Budget,
    ribbon: &impl Ribbon<Step = u32>,
    first: impl Iterator<Item = (&'a [u32], [u32; 2])>,
    second: impl Iterator<Item = (&'a [u32], [u32; 2])>,
) -> Result<i64, Stop> {
    let mut flows: Vec<(Position, i32)> = Vec::new();
    for (walk, lanes) in second {
        budget.reserve(&mut flows, 2 * walk.len())?;
        for [from, to] in passes(ribbon, walk, lanes) {
            flows.extend([(from, -1), (to, 1)]);
            budget.tick(1)?;
        }
        budget.tick(1)?;
    }
    budget.sort_by(&mut flows, |a, b| a.0.cmp(&b.0))?;
    let mut sum = 0;
    for (_, flow) in &mut flows {
        sum += core::mem::replace(flow, sum);
    }
    flows.dedup_by_key(|&mut (position, _)| position);

    // As much flows into a vertex as out of it, so these sums need no care for wrapping round one.
    let flow_before = |position: Position| {
        flows.get(flows.partition_point(|&(other, _)| other < position)).map_or(0, |&(_, sum)| sum)
    };
    let mut total = 0;
    for [from, to] in first.flat_map(|(walk, lanes)| passes(ribbon, walk, lanes)) {
        total += i64::from(flow_before(from) - flow_before(to + 1));
        budget.tick(1)?;
    }
    Ok(total)
}

/// The same for two sets with arcs, whose tight walks are in `ribbon`: the closed ones of both, and
/// then the arcs of both. The best lanes put the ends in order.
pub(crate) fn signed_count_with_arcs(
    budget: &Budget,
    counter: &mut Counter,
    ribbon: &Stubbed<'_, impl Ribbon>,
    sets: [Curves<'_>; 2],
) -> Result<i64, Stop> {
    let (walks, closed, mut lanes) = (ribbon.walks, sets[0].len() + sets[1].len(), Vec::new());
    counter.arrange(budget, ribbon, walks, &mut lanes)?;
    let with_lanes = |index: usize| match lanes[walks.range(index)] {
        [first, .., last] if index >= closed => (walks.list(index), [first, last]),
        _ => (walks.list(index), [0; 2]),
    };
    let (curves, arcs) = (sets[0].len(), closed + sets[0].arcs().len());
    let sets = [(0..curves).chain(closed..arcs), (curves..closed).chain(arcs..walks.len())];
    let [first, second] = sets.map(|set| set.map(with_lanes));
    algebraic_intersection_number(budget, ribbon, first, second)
}

/// Where each pass of a walk arrives and where it leaves, but for one outside the surface.
fn passes(
    ribbon: &impl Ribbon<Step = u32>,
    walk: &[u32],
    lanes: [u32; 2],
) -> impl Iterator<Item = [Position; 2]> {
    let is_arc = walk.first().is_some_and(|&first| ribbon.slot(first).0 < ribbon.outside());
    let position = |slot: Slot, lane: u32| u64::from(slot.0) << 32 | u64::from(lane);
    let all = crate::base::cyclic::passes(walk).enumerate().skip(usize::from(is_arc));
    all.map(move |(step, (before, after))| {
        let from = position(ribbon.slot(ribbon.twin(before)), if step == 1 { lanes[0] } else { 0 });
        [from, position(ribbon.slot(after), if step + 1 == walk.len() { lanes[1] } else { 0 })]
    })
}
