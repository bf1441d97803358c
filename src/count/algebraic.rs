//! The signed intersection number. It depends on homology alone, so the walks need no tightening.

use alloc::vec::Vec;

use crate::base::{budget::Budget, curves::Curves, cyclic::passes, error::Stop};
use crate::map::{Map, Ribbon, Slot};

/// The crossings at which `second` goes from the right of `first` to its left, less the others.
///
/// Shift `first` off the map, a little to its left. At each vertex it then crosses the edges on its
/// left, and with them the net flow of `second` out along those edges.
pub(crate) fn algebraic_intersection_number(
    budget: &Budget,
    map: &Map,
    first: Curves<'_>,
    second: Curves<'_>,
) -> Result<i64, Stop> {
    let mut flows: Vec<(Slot, i32)> = budget.with_capacity(2 * second.steps().len())?;
    flows.extend(
        second.steps().iter().flat_map(|&step| [(map.slot(step), 1), (map.slot(step ^ 1), -1)]),
    );
    flows.sort_unstable_by_key(|&(slot, _)| slot);
    let mut sum = 0;
    for (_, flow) in &mut flows {
        sum += core::mem::replace(flow, sum);
    }
    flows.dedup_by_key(|&mut (slot, _)| slot);
    budget.tick(second.steps().len())?;

    // As much flows into a vertex as out of it, so these sums need no care for wrapping round one.
    let flow_before = |slot: Slot| {
        flows.get(flows.partition_point(|&(other, _)| other < slot)).map_or(0, |&(_, sum)| sum)
    };
    let mut total = 0;
    for (before, after) in first.iter().flat_map(passes) {
        total += i64::from(flow_before(map.slot(before ^ 1)) - flow_before(map.slot(after) + 1));
        budget.tick(1)?;
    }
    Ok(total)
}
