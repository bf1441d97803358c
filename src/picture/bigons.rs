//! Tidies a picture by removing each bigon between a curve and a side: a chord that leaves a side and
//! comes straight back to it.

use super::diagram::{Endpoint, Polygons, along_edges};
use crate::base::{budget::Budget, error::Error, lists::Lists};
use crate::map::twin;

/// Removes pairs of endpoints that are neighbours both on a curve and on a side, until none is left.
/// Nothing lies under such a chord, so this is an isotopy. A curve keeps its last two endpoints, and
/// an arc is not pulled out through a border.
pub(super) fn remove_bigons(
    budget: &Budget,
    polygons: &Polygons<'_>,
    endpoints: &Lists<Endpoint>,
) -> Result<Lists<Endpoint>, Error> {
    let mut all = budget.copied(&endpoints.items)?;
    // For each endpoint that is still there, the next one on its curve.
    let mut next = budget.with_capacity(all.len())?;
    for range in (0..endpoints.len()).map(|curve| endpoints.range(curve)) {
        next.extend(range.clone().skip(1).chain(range.take(1)).map(Some));
    }
    let mut order = along_edges(budget, &all)?;
    loop {
        let is_bigon = |&(first, second): &(usize, usize)| {
            let (side, advance) = (all[second].side, all[second].advance);
            next[first] == Some(second)
                && next[second] != Some(first)
                && all[first].side == twin(side)
                && !(all[first].is_end || all[second].is_end)
                && !(polygons.is_border(side) && endpoints.list(endpoints.list_at(first))[0].is_end)
                && (advance == 0 || !polygons.is_pierced(polygons.of(side)))
        };
        let mut pairs = order.windows(2).flat_map(|pair| [(pair[0], pair[1]), (pair[1], pair[0])]);
        let Some((first, second)) = pairs.find(is_bigon) else { break };
        let after = next[second].take();
        all[after.unwrap_or(second)].advance += all[first].advance;
        next[first] = None;
        next.iter_mut().filter(|to| **to == Some(first)).for_each(|to| *to = after);
        order.retain(|&endpoint| endpoint != first && endpoint != second);
        budget.tick(all.len())?;
    }
    let mut kept = Lists::default();
    budget.reserve(&mut kept.items, order.len())?;
    for curve in 0..endpoints.len() {
        kept.items.extend(
            endpoints
                .range(curve)
                .filter(|&endpoint| next[endpoint].is_some())
                .map(|endpoint| all[endpoint]),
        );
        kept.close(budget)?;
    }
    Ok(kept)
}
