//! The order of rays that leave the surface by one stub.
//!
//! Ends in one corner may take any order, so two such rays must keep the order that they had before
//! they met. That is the order of their whole arcs, read backwards from the stub. We sort the arcs
//! from both ends first, and give each end its **exit**: a number that stands in for the turns that
//! its rays cannot take.
//!
//! A count needs less. Only the order of rays with different arrivals matters to it, and the last
//! turn behind decides that. So the radix sort does without exits unless it is asked for ranks.

use alloc::vec::Vec;
use core::ops::Range;

use super::rays::{Rays, SlotNumber, bits_for};
use crate::base::{NONE, budget::Budget, error::Stop};

impl Rays {
    /// Sets the exits. Copies of one arc get the same. `sorted` is scratch.
    pub(super) fn find_exits(
        &mut self,
        budget: &Budget,
        sorted: &mut Vec<(u64, u32)>,
    ) -> Result<(), Stop> {
        let (mut exits, count) = (core::mem::take(&mut self.exits), self.offsets.len() - 1);
        budget.fill(&mut exits, count, NONE)?;
        budget.reset(sorted, count)?;
        let turns = |walk: u32| {
            let (rays, range) = (&*self, self.walk(walk as usize));
            (range.start + 1..range.end).map(|at| rays.turn(rays.arrival(at - 1), rays.text[at]))
        };
        // Most comparisons are decided by the stub and the first turns, packed beside the number.
        let stub_bits = bits_for(self.outside as usize);
        let packed = ((64 - stub_bits) / self.turn_bits) as usize;
        for (walk, range) in (0..).zip(self.walks()) {
            let stub = self.text[range.start];
            if stub < self.outside {
                let (mut key, mut shift) = (u64::from(stub) << (64 - stub_bits), 64 - stub_bits);
                for turn in turns(walk).take(packed) {
                    shift -= self.turn_bits;
                    key |= u64::from(turn) << shift;
                }
                sorted.push((key, walk));
            }
            budget.tick(packed)?;
        }
        budget.sort_by(sorted, |a, b| a.0.cmp(&b.0))?;

        let compare = |a: u32, b: u32| {
            let [first, second] = [a, b].map(|walk| self.walk(walk as usize));
            let letters = self.text[first.clone()].iter().zip(&self.text[second.clone()]);
            let common = letters.take_while(|(a, b)| a == b).count();
            // No arc starts with the whole of another, since a stub can only be the last step.
            let turn = |start: usize| {
                self.turn(self.arrival(start + common - 1), self.text[start + common])
            };
            if common == first.len() {
                0.cmp(&0)
            } else {
                turn(first.start).cmp(&turn(second.start))
            }
        };
        let mut most = 0;
        for stub in sorted.chunk_by_mut(|a, b| (a.0 ^ b.0) >> (64 - stub_bits) == 0) {
            // Right and left are swapped for the rays that leave.
            let mut exit = 0;
            for tied in stub.chunk_by_mut(|a, b| a.0 == b.0).rev() {
                budget.sort_by(tied, |a, b| compare(b.1, a.1))?;
                for copies in tied.chunk_by(|a, b| compare(a.1, b.1).is_eq()) {
                    copies.iter().for_each(|&(_, walk)| exits[count - 1 - walk as usize] = exit);
                    exit += 1;
                    budget.tick(copies.len())?;
                }
            }
            most = most.max(exit);
        }
        (self.exits, self.exit_bits) = (exits, bits_for(most as usize));
        Ok(())
    }

    /// Whether the walk at these positions is an arc.
    #[inline]
    pub(super) fn is_arc(&self, walk: &Range<usize>) -> bool {
        self.outside > 0 && self.text[walk.start] < self.outside
    }

    /// The exit of an arc as a fraction of 2⁶⁴, if the exits have been found.
    #[inline]
    pub(super) fn exit(&self, walk: usize) -> Option<u64> {
        Some(u64::from(*self.exits.get(walk)?) << (64 - self.exit_bits))
    }

    /// What stands in for the exit otherwise: the turn into a ray, as such a fraction.
    #[inline]
    pub(super) fn turn_behind(&self, arrival: SlotNumber, position: usize) -> u64 {
        u64::from(self.turn(arrival, self.text[position])) << (64 - self.turn_bits)
    }
}
