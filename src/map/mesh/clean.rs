//! Takes out the faces and corners that have no area.
//!
//! A face that is dropped stays in the list, with no corners, so the others keep their numbers.

use alloc::vec::Vec;
use core::ops::Range;

use super::{NoticeKind, corners::Corners, notice::Notices};
use crate::base::{NONE, budget::Budget, error::Stop};

impl Corners<'_> {
    /// Takes out each side of no length and each spike, and then each face of which nothing is left.
    /// A face that still has a vertex twice is a keyhole.
    pub fn drop_collapsed(&mut self, budget: &Budget, notices: &mut Notices) -> Result<(), Stop> {
        let (mut dropped, mut trimmed, mut keyholes) = (Vec::new(), Vec::new(), Vec::new());
        let mut last_face = budget.filled(self.numbers.len(), NONE)?;
        self.rewrite(budget, |face, ranks| {
            let kept = without_spikes(ranks);
            if kept.len() < 3 {
                return budget.push(&mut dropped, face).map(|()| 0..0);
            }
            if kept.len() < ranks.len() {
                budget.push(&mut trimmed, face)?;
            }
            let is_repeat =
                |&rank: &u32| core::mem::replace(&mut last_face[rank as usize], face) == face;
            if ranks[kept.clone()].iter().any(is_repeat) {
                budget.push(&mut keyholes, face)?;
            }
            Ok(kept)
        })?;
        notices.add(budget, NoticeKind::CollapsedFaceDropped, dropped)?;
        notices.add(budget, NoticeKind::CornerDropped, trimmed)?;
        notices.add(budget, NoticeKind::KeyholeKept, keyholes)
    }
}

/// Rewrites a cycle so that `a a` becomes `a`, and `a b a` becomes `a`. Returns where the rest is.
fn without_spikes(cycle: &mut [u32]) -> Range<usize> {
    let (mut start, mut end) = (0, 0);
    for index in 0..cycle.len() {
        let vertex = cycle[index];
        match cycle[..end] {
            [.., last] if last == vertex => {}
            [.., base, _] if base == vertex => end -= 1,
            _ => (cycle[end], end) = (vertex, end + 1),
        }
    }
    // What remains to be done is where the two ends meet.
    loop {
        match cycle[start..end] {
            [first, .., last] if first == last => end -= 1,
            [first, .., base, _] if first == base => end -= 1,
            [_, base, .., last] if base == last => start += 1,
            _ => return start..end,
        }
    }
}
