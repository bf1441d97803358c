//! Conjugacy of pseudo-Anosov maps.
//!
//! The splits of one period are the tetrahedra of Agol's veering triangulation of the mapping torus,
//! and the lives of the switches between them are its faces. It depends only on the map, whatever
//! the order of the splits. So two maps are conjugate exactly if an isomorphism of their
//! triangulations takes the one fibration to the other.

use alloc::vec::Vec;

use super::track::{Graph, Region, Track};
use crate::base::{NONE, budget::Budget, error::Stop};

/// One of the two ends of a split.
#[derive(Clone, Copy, Debug)]
struct End {
    /// Where its switch next splits.
    next: u32,
    /// How many periods later that is.
    periods: i64,
    /// The way that the split goes, and the region at the cusp of the switch.
    kind: (bool, Region),
}

/// Split `i` has the ends `2i` and `2i + 1`.
#[derive(Debug)]
pub(crate) struct Veering(Vec<End>);

impl Veering {
    /// From the splits between `start` and the track, and the images of the half-branches.
    pub(super) fn new(
        budget: &Budget,
        start: &Graph,
        track: &mut Track<'_>,
        images: &[u32],
    ) -> Result<Self, Stop> {
        let switches = start.switches.len();
        let (mut first, mut last) =
            (budget.filled(switches, NONE)?, budget.filled(switches, NONE)?);
        let mut ends: Vec<End> = budget.with_capacity(2 * track.splits.len())?;
        for index in 0..2 * track.splits.len() {
            let split = track.splits[index / 2];
            let switch = split.switches[index % 2] as usize;
            match core::mem::replace(&mut last[switch], index as u32) {
                NONE => first[switch] = index as u32,
                before => ends[before as usize].next = index as u32,
            }
            let (_, region) = track.region_of(split.cusps[index % 2]);
            ends.push(End { next: NONE, periods: 0, kind: (split.is_right, region) });
            budget.tick(1)?;
        }
        let mut earlier = budget.filled(switches, 0)?;
        for switch in start.live_switches() {
            let image = images[start.switches[switch as usize][0] as usize];
            earlier[track.graph.switch_of(image) as usize] = switch as usize;
        }
        for switch in (0..switches).filter(|&switch| last[switch] != NONE) {
            // It may wait for several periods, but the relabelling brings it back to `switch`.
            let (end, mut later) = (&mut ends[last[switch] as usize], switch);
            while end.next == NONE {
                later = earlier[later];
                (end.next, end.periods) = (first[later], end.periods + 1);
            }
        }
        Ok(Self(ends))
    }

    pub fn is_isomorphic(&self, budget: &Budget, other: &Self) -> Result<bool, Stop> {
        let count = self.0.len();
        if count != other.0.len() {
            return Ok(false);
        }
        // For each end: the try that reached it, its image, and the periods by which that is ahead.
        let mut images = budget.filled(count, (usize::MAX, 0, 0))?;
        let mut pending = budget.with_capacity(2 * count + 1)?;
        for target in 0..count {
            pending.clear();
            pending.push((0, target, 0));
            let mut fits = true;
            while fits && let Some((end, image, ahead)) = pending.pop() {
                let (here, there) = (self.0[end], other.0[image]);
                if images[end].0 == target {
                    fits = images[end] == (target, image, ahead);
                    continue;
                }
                (fits, images[end]) = (here.kind == there.kind, (target, image, ahead));
                let later = ahead + there.periods - here.periods;
                pending.push((here.next as usize, there.next as usize, later));
                pending.push((end ^ 1, image ^ 1, ahead));
                budget.tick(1)?;
            }
            if fits {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
