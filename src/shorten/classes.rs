//! Curves as powers of distinct primitive classes.
//!
//! Copies, reversals and powers of one class must run side by side, so they are shortened as one
//! closed walk, their **root**.

use alloc::vec::Vec;

use super::Ground;
use crate::base::{
    budget::Budget,
    cyclic::{exponent, rotate_to_least},
    error::Stop,
    words::Words,
};
use crate::map::{Ribbon, Slot};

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
    /// For each curve, the least rotation of its primitive tight word or of that word's reverse.
    keys: Words<Slot>,
    backward: Vec<Slot>,
    by_key: Vec<u32>,
}

impl Classes {
    /// Groups curves by their tight words. Each root starts as the shortest lap among `drawings`,
    /// which hold spur-free walks for the curves. In the first, a k-th power repeats a lap k times.
    pub fn gather(
        &mut self,
        ground: Ground<'_>,
        tight: &Words<Slot>,
        drawings: [&Words<u32>; 2],
        roots: &mut Words<u32>,
    ) -> Result<(), Stop> {
        let Ground { budget, model, metric, .. } = ground;
        self.keys.clear();
        budget.reset(&mut self.members, tight.len())?;
        budget.reset(&mut self.by_key, tight.len())?;
        for (curve, word) in (0..).zip(tight.iter()) {
            let laps = exponent(word);
            let word = &word[..word.len() / laps.max(1)];
            budget.reset(&mut self.backward, word.len())?;
            self.backward.extend(word.iter().rev().map(|&step| model.twin(step)));
            let start = self.keys.letters.len();
            self.keys.push(budget, word)?;
            let key = &mut self.keys.letters[start..];
            rotate_to_least(key);
            rotate_to_least(&mut self.backward);
            let reversed = self.backward[..] < *key;
            if reversed {
                key.copy_from_slice(&self.backward);
            }
            self.members.push(Member { root: 0, laps, reversed });
            self.by_key.extend((laps > 0).then_some(curve));
            budget.tick(word.len() + 1)?;
        }
        let key = |curve: u32| self.keys.word(curve as usize);
        self.by_key.sort_unstable_by_key(|&curve| (key(curve), curve));

        roots.clear();
        for class in self.by_key.chunk_by(|&a, &b| key(a) == key(b)) {
            let laps = class.iter().flat_map(|&curve| {
                let Member { laps, reversed, .. } = self.members[curve as usize];
                let walks = drawings.map(|walks| walks.word(curve as usize)).into_iter();
                let repeating = walks.filter(move |walk| exponent(walk).is_multiple_of(laps));
                repeating.map(move |walk| (&walk[..walk.len() / laps], reversed))
            });
            let (lap, flip) = laps.min_by_key(|(lap, _)| metric.length(lap)).unwrap_or_default();
            for &curve in class {
                let member = &mut self.members[curve as usize];
                (member.root, member.reversed) = (roots.len(), member.reversed != flip);
            }
            roots.push(budget, lap)?;
        }
        Ok(())
    }

    /// Sets `walks` to the curves, each as laps of its root.
    pub fn spread(
        &self,
        budget: &Budget,
        roots: &Words<u32>,
        walks: &mut Words<u32>,
    ) -> Result<(), Stop> {
        walks.clear();
        for &Member { root, laps, reversed } in &self.members {
            for _ in 0..laps {
                let root = roots.word(root);
                let mut take = |step: u32| walks.step(budget, step, step ^ 1);
                if reversed {
                    root.iter().rev().try_for_each(|&step| take(step ^ 1))?;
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
