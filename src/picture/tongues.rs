//! Tidies a picture by pulling back each bow that only pokes through a side and returns.

use super::diagram::{Notch, Polygons, along_edges};
use crate::base::{budget::Budget, error::Error, lists::Lists};
use crate::map::twin;

/// Removes pairs of notches that are neighbours both on a curve and on a side, until none is left.
/// Nothing lies under such a bow, so this is an isotopy. A curve keeps its last two notches, and
/// an arc is not pulled out through a border.
pub(super) fn pull_back_tongues(
    budget: &Budget,
    polygons: &Polygons<'_>,
    notches: &Lists<Notch>,
) -> Result<Lists<Notch>, Error> {
    let mut all = budget.copied(&notches.items)?;
    // For each notch that is still there, the next one on its curve.
    let mut next = budget.with_capacity(all.len())?;
    for range in (0..notches.len()).map(|curve| notches.range(curve)) {
        next.extend(range.clone().skip(1).chain(range.take(1)).map(Some));
    }
    let mut order = along_edges(budget, &all)?;
    loop {
        let is_tongue = |&(first, second): &(usize, usize)| {
            let (side, advance) = (all[second].side, all[second].advance);
            next[first] == Some(second)
                && next[second] != Some(first)
                && all[first].side == twin(side)
                && !(all[first].is_end || all[second].is_end)
                && !(polygons.is_border(side) && notches.list(notches.list_at(first))[0].is_end)
                && (advance == 0 || !polygons.is_pierced(polygons.of(side)))
        };
        let mut pairs = order.windows(2).flat_map(|pair| [(pair[0], pair[1]), (pair[1], pair[0])]);
        let Some((first, second)) = pairs.find(is_tongue) else { break };
        let after = next[second].take();
        all[after.unwrap_or(second)].advance += all[first].advance;
        next[first] = None;
        next.iter_mut().filter(|to| **to == Some(first)).for_each(|to| *to = after);
        order.retain(|&notch| notch != first && notch != second);
        budget.tick(all.len())?;
    }
    let mut kept = Lists::default();
    budget.reserve(&mut kept.items, order.len())?;
    for curve in 0..notches.len() {
        kept.items.extend(
            notches.range(curve).filter(|&notch| next[notch].is_some()).map(|notch| all[notch]),
        );
        kept.close(budget)?;
    }
    Ok(kept)
}
