//! Orders the rays that the radix sort has left tied, by the rays that start one letter later.
//!
//! Rays that start with the same slot are in the order of those **successors**. So take a ray whose
//! place is known, and go backwards along its walk. At each ray that is tied, sort its tie by the
//! places of the successors. Its own successor is tied with none, so afterwards neither is the ray,
//! and the next step back can rely on that.
//!
//! Where a few strands run side by side, each tie is sorted once, however long they do so. And each
//! step reads the places that the step before has written, which are still in the cache. Where
//! strands part one at a time from a wide bundle, the work could be quadratic, so it has a limit.

use alloc::vec::Vec;
use core::ops::Range;

use super::rays::Rays;
use crate::base::{budget::Budget, error::Stop};

/// Marks a place that is the first of a tie, and stands for all of it.
const TIED: u32 = 1 << 31;

/// Marks a sorted ray that ties with the next one.
const WITH_NEXT: u64 = 1 << 63;

/// How many times a ray may be looked at, on average.
const EFFORT: usize = 4;

/// The positions whose ties are brought into the cache together.
const FETCHED: usize = 64;

/// Scratch memory for ordering ties.
#[derive(Default)]
pub(super) struct Ties {
    /// For each position, the place of its ray among the sorted ones.
    places: Vec<u32>,
    /// The rays of one tie, each after the place of its successor.
    tie: Vec<(u32, u64)>,
}

impl Ties {
    /// Sorts the rays of closed walks that are in order but for some `ties`, listed in order. Returns `false` if that
    /// is too much work, or if no ray of some walk can be placed.
    pub fn settle<'a>(
        &mut self,
        budget: &Budget,
        rays: &Rays,
        ties: impl Iterator<Item = &'a Range<u32>>,
        sorted: &mut [u64],
    ) -> Result<bool, Stop> {
        budget.resize(&mut self.places, rays.len())?;
        let (mut done, end) = (0, rays.len() as u32..rays.len() as u32);
        for tie in ties.cloned().chain([end]).map(|tie| tie.start as usize..tie.end as usize) {
            budget.in_stretches(done..tie.start, |places| {
                places.for_each(|place| self.mark(rays, sorted, place..place + 1))
            })?;
            budget.tick(tie.len())?;
            done = tie.end;
            self.mark(rays, sorted, tie);
        }

        // A walk whose rays are all tied must wait until the other walks have parted from it.
        let (mut effort, mut waited) = (EFFORT.saturating_mul(rays.len()), usize::MAX);
        loop {
            let mut waiting = 0;
            for walk in rays.walks() {
                let is_known = |&position: &usize| self.places[position] & TIED == 0;
                let Some(known) = walk.clone().find(is_known) else {
                    waiting += 1;
                    continue;
                };
                for part in [walk.start..known, known + 1..walk.end] {
                    for position in part.rev() {
                        if position.is_multiple_of(FETCHED) {
                            self.fetch(sorted, position.saturating_sub(FETCHED)..position);
                        }
                        let work = match self.places[position].checked_sub(TIED) {
                            Some(first) => self.split(budget, rays, sorted, first as usize)?,
                            None => 1,
                        };
                        let Some(left) = effort.checked_sub(work) else { return Ok(false) };
                        effort = left;
                        budget.tick(work)?;
                    }
                }
            }
            if waiting == 0 || core::mem::replace(&mut waited, waiting) == waiting {
                return Ok(waiting == 0);
            }
        }
    }

    /// Brings the ties of these positions into the cache. The loop does nothing but load, so the
    /// processor waits for many of those loads at once.
    fn fetch(&self, sorted: &[u64], positions: Range<usize>) {
        let first = |place: &u32| sorted[place.saturating_sub(TIED) as usize];
        core::hint::black_box(self.places[positions].iter().map(first).fold(0, |a, b| a ^ b));
    }

    /// Notes that the rays in these places tie, or the place of a single one.
    #[inline]
    fn mark(&mut self, rays: &Rays, sorted: &mut [u64], tie: Range<usize>) {
        let place = tie.start as u32 | if tie.len() > 1 { TIED } else { 0 };
        for (after, ray) in sorted[tie].iter_mut().rev().enumerate() {
            self.places[rays.layout.position(*ray)] = place;
            *ray = if after > 0 { *ray | WITH_NEXT } else { *ray & !WITH_NEXT };
        }
    }

    /// Sorts the tie that starts in some place by its successors, and returns its size.
    #[inline]
    fn split(
        &mut self,
        budget: &Budget,
        rays: &Rays,
        sorted: &mut [u64],
        first: usize,
    ) -> Result<usize, Stop> {
        let len = 1 + sorted[first..].iter().take_while(|&ray| ray & WITH_NEXT != 0).count();
        // The successors all leave one vertex. Their order starts after the slot that they came by.
        let origin = rays.starts[rays.arrival(rays.layout.position(sorted[first])) as usize];
        let (mut least, mut most, mut marks) = (u32::MAX, 0, 0);
        budget.reset(&mut self.tie, len)?;
        self.tie.extend(sorted[first..][..len].iter().map(|&ray| {
            let position = rays.layout.position(ray);
            let walk = rays.walk_at(position);
            let place =
                self.places[if position + 1 < walk.end { position + 1 } else { walk.start }];
            let key = (place & !TIED).wrapping_sub(origin);
            (least, most, marks) = (least.min(key), most.max(key), marks | place);
            (key, ray & !WITH_NEXT)
        }));
        // As a rule the successors are neighbours, and need no sorting.
        if marks & TIED == 0 && (most - least) as usize == len - 1 {
            for &(key, ray) in &self.tie {
                let place = first + (key - least) as usize;
                (sorted[place], self.places[rays.layout.position(ray)]) = (ray, place as u32);
            }
            return Ok(len);
        }
        let (mut tie, mut start) = (core::mem::take(&mut self.tie), first);
        budget.sort_by(&mut tie, |a, b| a.0.cmp(&b.0))?;
        sorted[first..].iter_mut().zip(&tie).for_each(|(to, from)| *to = from.1);
        for equal in tie.chunk_by(|a, b| a.0 == b.0) {
            self.mark(rays, sorted, start..start + equal.len());
            start += equal.len();
        }
        self.tie = tie;
        Ok(len)
    }
}
