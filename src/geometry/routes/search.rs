//! The parts of a best-first search over intervals of edges.

use alloc::{collections::BinaryHeap, vec::Vec};
use core::{cmp::Reverse, mem};

use crate::base::{NONE, budget::Budget, error::Stop, limits::MAX_STEPS};
use crate::geometry::{straight::Strip, vector::norm};

/// One path counts as shorter than another only if it is so by this factor. Paths that tie but for
/// rounding are all followed, since each may be the only one that is taut further on.
pub const SHORTER: f64 = 1.0 - 1e-10;

/// Items that wait their turn, the one with the least bound first.
pub struct Queue<T> {
    /// The bits of a bound, which order as it does since it is not negative, and the slot of its item.
    heap: BinaryHeap<Reverse<(u64, u32)>>,
    slots: Vec<T>,
    vacant: Vec<u32>,
    /// The bound of the item that was taken last, and an item whose bound is the same but for rounding.
    /// That is next, and skips the heap: a line of sight keeps its bound all the way.
    front: f64,
    next: Option<T>,
    /// Items with a greater bound are dropped.
    limit: f64,
}

impl<T: Copy> Queue<T> {
    pub fn new(limit: f64) -> Self {
        Self {
            heap: BinaryHeap::new(),
            slots: Vec::new(),
            vacant: Vec::new(),
            front: 0.0,
            next: None,
            limit: limit / SHORTER,
        }
    }

    /// Adds an item. A bound that is NaN counts as 0.
    #[inline]
    pub fn push(&mut self, budget: &Budget, bound: f64, item: T) -> Result<(), Stop> {
        if bound > self.limit {
            return Ok(());
        } else if bound <= self.front * (1.0 + 1e-14) && self.next.is_none() {
            self.next = Some(item);
            return Ok(());
        }
        let slot = match self.vacant.pop() {
            Some(slot) => slot,
            None => self.add_slot(budget, item)?,
        };
        self.slots[slot as usize] = item;
        self.heap.push(Reverse((if bound > 0.0 { bound.to_bits() } else { 0 }, slot)));
        Ok(())
    }

    /// Every slot has room in the heap and in the list of vacant ones.
    fn add_slot(&mut self, budget: &Budget, item: T) -> Result<u32, Stop> {
        if self.slots.len() == self.slots.capacity() {
            if self.slots.len() > MAX_STEPS {
                return Err(Stop::TooManySteps);
            }
            let mut entries = mem::take(&mut self.heap).into_vec();
            budget.reserve(&mut self.slots, entries.len() + 64)?;
            budget.reserve(&mut self.vacant, self.slots.capacity())?;
            budget.reserve(&mut entries, self.slots.capacity() - self.slots.len())?;
            self.heap = entries.into();
        }
        self.slots.push(item);
        Ok(self.slots.len() as u32 - 1)
    }

    #[inline]
    pub fn pop(&mut self) -> Option<(f64, T)> {
        let item = self.next.take().or_else(|| {
            let Reverse((bits, slot)) = self.heap.pop()?;
            self.vacant.push(slot);
            self.front = f64::from_bits(bits);
            Some(self.slots[slot as usize])
        });
        item.map(|item| (self.front, item))
    }
}

/// The sides that the search has crossed, as a tree in which each step knows the one before it.
#[derive(Default)]
pub struct Trails(Vec<[u32; 2]>);

/// The last step of one way through that tree, or `NONE` at the start.
pub type Trail = u32;

impl Trails {
    #[inline]
    pub fn cross(&mut self, budget: &Budget, trail: Trail, side: u32) -> Result<Trail, Stop> {
        if self.0.len() >= MAX_STEPS {
            return Err(Stop::TooManySteps);
        }
        budget.push(&mut self.0, [trail, side])?;
        budget.tick(4)?;
        Ok(self.0.len() as u32 - 1)
    }

    /// Sets the sides of `strip` to those of a trail, without spurs.
    pub fn write(&self, budget: &Budget, mut trail: Trail, strip: &mut Strip) -> Result<(), Stop> {
        strip.sides.clear();
        while trail != NONE {
            let [before, side] = self.0[trail as usize];
            strip.cross(budget, side)?;
            trail = before;
        }
        strip.sides.reverse();
        Ok(())
    }
}

/// The length of the shortest way from `from` to `to` through an interval of the x-axis. Each point is
/// given by its x and its distance from that axis.
#[inline]
pub fn through(from: [f64; 2], [low, high]: [f64; 2], to: [f64; 2]) -> f64 {
    let height = from[1] + to[1];
    let straight = from[0] + (to[0] - from[0]) * (from[1] / height);
    // With both points on the axis that is NaN, and any x between them will do.
    let x = if height > 0.0 { straight } else { from[0] }.max(low).min(high);
    norm([x - from[0], from[1]]) + norm([x - to[0], to[1]])
}
