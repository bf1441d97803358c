//! Orderly generation (Read, 1978): of all the rotations, reversals and symmetric images of a
//! closed walk, only the least is generated.
//!
//! Start at any step of a walk, go forwards or backwards, and look at it as it is (plainly) or in a
//! mirror. Each such **ray** has a **spelling**: the rank of its first half-edge, which is the
//! least half-edge that a symmetry takes it to, and then its turns. Two rays are spelled alike
//! exactly if a symmetry takes one to the other. The search keeps a walk only if the first ray,
//! which goes plainly forwards from step 0, has the lexicographically least spelling.
//!
//! This can be tested while the walk grows. A ray that has become greater than the first is
//! forgotten, and one that has become less ends the branch. So only the rays that are still tied
//! with the first need to be followed.

use core::{cmp::Ordering, ops::Range};

use super::{graph::Graph, mask::Mask};
use crate::map::twin;

/// The turn into a step, counter-clockwise from the way back, and the same in a mirror. Going
/// through the pass backwards swaps the two.
pub(super) type Turns = [u32; 2];

/// The rays that tie with the first as far as the walk goes: the plain ones, and the mirrored.
#[derive(Clone, Copy)]
pub(super) struct TiedRays<const N: usize> {
    /// Rays ahead, by how many turns they have taken.
    ahead: [Mask<N>; 2],
    /// Rays behind that have reached the start of the walk, by the step that they start with.
    behind: [Mask<N>; 2],
    /// The least turns that the next step may take, plainly and in a mirror. With less, a ray ahead
    /// would come before the first.
    pub least_turns: Turns,
}

impl<const N: usize> TiedRays<N> {
    pub const NONE: Self =
        Self { ahead: [Mask::EMPTY; 2], behind: [Mask::EMPTY; 2], least_turns: [1, 1] };

    /// Finds the least turns for the next step, and forgets the rays that even those would beat.
    #[inline(always)]
    pub fn narrow(&mut self, turns: &[Turns]) {
        for sense in 0..2 {
            let (mut rest, mut kept, mut least) = (self.ahead[sense], Mask::EMPTY, 1);
            while let Some(taken) = rest.pop() {
                let turn = turns[taken + 1][0];
                if turn > least {
                    (kept, least) = (Mask::EMPTY, turn);
                }
                kept.toggle(taken, turn == least);
            }
            (self.ahead[sense], self.least_turns[sense]) = (kept, least);
        }
    }

    /// The tied rays once `step` is taken, with the last of `turns`; or `None` if some ray is now
    /// less than the first.
    #[inline(always)]
    pub fn after(&self, graph: &Graph<'_>, start: u32, step: u32, turns: &[Turns]) -> Option<Self> {
        let (mut tied, place) = (*self, turns.len() - 1);
        for sense in 0..2 {
            let ties = turns[place][sense] == self.least_turns[sense];
            tied.ahead[sense] = if ties { self.ahead[sense].up() } else { Mask::EMPTY };
            tied.ahead[sense].toggle(0, place > 0 && graph.link(step).ranks[sense] == start);
            if graph.link(twin(step)).ranks[sense] == start {
                let behind = |nth: usize| turns[place + 1 - nth][1 - sense];
                match compare(1..place + 1, behind, |nth| turns[nth][0]) {
                    Ordering::Less => return None,
                    order => tied.behind[sense].toggle(place, order.is_eq()),
                }
            }
        }
        Some(tied)
    }

    /// For a closed walk with all its turns: how many rays are spelled as the first is, that one
    /// included. It is `None` if one is less, or if the walk is a proper power.
    #[inline(always)]
    pub fn ties(mut self, graph: &Graph<'_>, walk: &[u32], turns: &[Turns]) -> Option<u32> {
        let (len, start, mut ties) = (walk.len(), walk[0], 1);
        let turn = |place: usize| turns[if place < len { place } else { place - len }];
        let least = |nth: usize| turn(nth)[0];
        let mut meet = |order: Ordering| {
            ties += u32::from(order.is_eq());
            order.is_ge().then_some(())
        };
        for sense in 0..2 {
            while let Some(taken) = self.ahead[sense].pop() {
                let first = len - 1 - taken;
                let order = compare(taken + 1..len + 1, |nth| turn(first + nth)[sense], least);
                if order.is_eq() && sense == 0 && walk[first] == start {
                    return None;
                }
                meet(order)?;
            }
            while let Some(first) = self.behind[sense].pop() {
                let behind = |nth: usize| turn(first + len + 1 - nth)[1 - sense];
                meet(compare(first + 1..len + 1, behind, least))?;
            }
        }
        if graph.link(start).ranks[1] == start {
            meet(compare(1..len + 1, |nth| turn(nth)[1], least))?;
        }
        Some(ties)
    }
}

/// Compares some turns of two rays, which are numbered from 1.
#[inline(always)]
fn compare(
    numbers: Range<usize>,
    first: impl Fn(usize) -> u32,
    second: impl Fn(usize) -> u32,
) -> Ordering {
    for nth in numbers {
        let turns = [first(nth), second(nth)];
        if turns[0] != turns[1] {
            return turns[0].cmp(&turns[1]);
        }
    }
    Ordering::Equal
}
