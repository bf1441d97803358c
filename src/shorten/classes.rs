//! Curves as powers of distinct primitive classes.
//!
//! Copies, reversals and powers of one class must run side by side, so they are shortened as one
//! closed walk, their **root**.

use alloc::vec::Vec;

use super::Context;
use crate::base::{budget::Budget, cyclic::exponent, error::Stop, lists::Lists};
use crate::map::{Slot, twin};
use crate::tighten::CanonicalRoots;

/// How a curve runs along its root.
#[derive(Clone, Copy, Default)]
struct Member {
    root: usize,
    /// 0 for a contractible curve.
    laps: usize,
    reversed: bool,
}

#[derive(Default)]
pub(super) struct Classes {
    members: Vec<Member>,
    canonical: CanonicalRoots<Slot>,
}

impl Classes {
    /// Groups curves by their tight walks. Each root starts as the shortest lap among `drawings`,
    /// which hold spur-free walks for the curves. In the first, a k-th power repeats a lap k times.
    pub fn gather(
        &mut self,
        context: Context<'_>,
        tight: &Lists<Slot>,
        drawings: [&Lists<u32>; 2],
        roots: &mut Lists<u32>,
    ) -> Result<(), Stop> {
        let Context { budget, model, metric, .. } = context;
        self.canonical.find(budget, model, tight)?;
        budget.fill(&mut self.members, tight.len(), Member::default())?;
        roots.clear();
        for (root, class) in self.canonical.groups() {
            for &curve in class {
                let laps = tight.list(curve as usize).len() / root.len();
                let reversed = self.canonical.placings[curve as usize].reversed;
                self.members[curve as usize] = Member { root: 0, laps, reversed };
            }
            let laps = class.iter().flat_map(|&curve| {
                let Member { laps, reversed, .. } = self.members[curve as usize];
                let walks = drawings.map(|walks| walks.list(curve as usize)).into_iter();
                let repeating = walks.filter(move |walk| exponent(walk).is_multiple_of(laps));
                repeating.map(move |walk| (&walk[..walk.len() / laps], reversed))
            });
            let (lap, flip) = laps.min_by_key(|(lap, _)| metric.length(lap)).unwrap_or_default();
            for &curve in class {
                let member = &mut self.members[curve as usize];
                (member.root, member.reversed) = (roots.len(), member.reversed != flip);
            }
            roots.push(budget, lap)?;
            budget.tick(class.len() + lap.len())?;
        }
        Ok(())
    }

    /// Sets `walks` to the curves, each as laps of its root.
    pub fn spread(
        &self,
        budget: &Budget,
        roots: &Lists<u32>,
        walks: &mut Lists<u32>,
    ) -> Result<(), Stop> {
        walks.clear();
        for &Member { root, laps, reversed } in &self.members {
            for _ in 0..laps {
                let root = roots.list(root);
                let mut take = |step: u32| walks.step(budget, step, twin(step));
                if reversed {
                    root.iter().rev().try_for_each(|&step| take(twin(step)))?;
                } else {
                    root.iter().try_for_each(|&step| take(step))?;
                }
                budget.tick(root.len())?;
            }
            walks.close(budget)?;
        }
        Ok(())
    }
}
