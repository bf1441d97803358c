//! Walks along edges that were parted, where two vertex numbers name an edge on each sheet.

use super::Numbering;
use crate::base::{budget::Budget, error::Stop};
use crate::map::{Map, twin};

impl Numbering {
    /// Moves each step along a parted edge to the sheet that the walk is on. Returns a step for which
    /// the others leave a choice. Where they leave none, the walk stays broken.
    pub(super) fn choose_sheets(
        &self,
        budget: &Budget,
        map: &Map,
        walk: &mut [u32],
    ) -> Result<Option<usize>, Stop> {
        let number = |half_edge: u32| self.number(map.tail(half_edge)).unwrap_or_default();
        let copies = |step: u32| self.between(&map.origin, number(step), number(twin(step)));
        let Some(anchor) = walk.iter().position(|&step| copies(step).len() == 1) else {
            return Ok(Some(0));
        };
        // Go on from there to the end. Then do the same on the reversed walk, and reverse it back.
        let last = walk.len() - 1;
        for (start, is_reversed) in [(anchor, false), (last - anchor, true)] {
            for step in start + 1..=last {
                let (at, choices) = (map.head(walk[step - 1]), copies(walk[step]));
                let onward = copies(walk[if step < last { step + 1 } else { 0 }]);
                let mut leaving = choices.iter().copied().filter(|&copy| map.tail(copy) == at);
                let goes_on = |&copy: &u32| onward.iter().any(|&to| map.tail(to) == map.head(copy));
                let mut best = leaving.clone().filter(goes_on);
                match (leaving.next(), leaving.next()) {
                    (None, _) => {}
                    (Some(only), None) => walk[step] = only,
                    _ => match (best.next(), best.next()) {
                        (Some(only), None) => walk[step] = only,
                        _ => return Ok(Some(if is_reversed { last - step } else { step })),
                    },
                }
                budget.tick(choices.len() + onward.len())?;
            }
            walk.reverse();
            walk.iter_mut().for_each(|step| *step = twin(*step));
        }
        Ok(None)
    }
}
