//! A limit on the work of the exact search. When the search exceeds it, the short drawing falls
//! back on the fast drawing, which does not shorten the curves.

use core::cell::Cell;

use crate::base::{budget::Budget, error::Stop};

/// Why the search ended early.
pub(in crate::shorten) enum Halt {
    Stop(Stop),
    /// It has used up its effort.
    Spent,
}

impl Halt {
    /// What stopped a search whose effort had no limit.
    pub fn unlimited(self) -> Stop {
        match self {
            Self::Stop(stop) => stop,
            Self::Spent => Stop::TooManySteps,
        }
    }
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

/// How much the search may do. Work is counted roughly in half-edges looked at, and never in time.
#[derive(Clone, Copy)]
pub(in crate::shorten) struct Limit {
    /// The work that it starts with.
    outright: u64,
    /// The work that each step of the curves adds.
    per_step: u64,
    /// The most sides in all crossing sequences, and the most portals for one. This bounds the
    /// memory.
    size: usize,
}

impl Limit {
    /// The limit of the short drawing. It is generous, since the only other way is not to shorten at
    /// all: on a mesh of m half-edges, a loop has some √m steps and takes a few searches of m each.
    pub fn new(half_edges: usize) -> Self {
        let outright = (half_edges as u64).max(1 << 12) << 14;
        Self {
            outright,
            per_step: 1 << 19,
            size: half_edges.saturating_mul(16).saturating_add(1 << 20),
        }
    }
}

/// The work that the search may still do.
///
/// Each walk adds an allowance in proportion to its steps. That is not granted at once, but in
/// parts as the search of the walk advances. So a search that is too slow gives up early, and not
/// after it has used the whole allowance.
pub(super) struct Effort<'a> {
    pub budget: &'a Budget<'a>,
    limit: Option<Limit>,
    left: Cell<u64>,
    /// The part of the current walk's allowance that has not been granted yet.
    promised: Cell<u64>,
}

impl<'a> Effort<'a> {
    pub fn new(budget: &'a Budget<'a>, limit: Option<Limit>) -> Self {
        let left = Cell::new(limit.map_or(u64::MAX, |limit| limit.outright));
        Self { budget, limit, left, promised: Cell::new(0) }
    }

    pub fn left(&self) -> u64 {
        self.left.get()
    }

    /// Sets aside the allowance for a walk with this number of steps. What was not granted of the
    /// last walk's allowance is dropped.
    pub fn promise(&self, steps: usize) {
        self.promised.set(self.limit.map_or(0, |limit| limit.per_step * steps as u64));
    }

    /// Divides what remains of the current walk's allowance into `parts` equal parts, and grants
    /// one.
    #[inline]
    pub fn pay(&self, parts: usize) {
        let part = self.promised.get() / parts as u64;
        self.promised.set(self.promised.get() - part);
        self.left.set(self.left.get().saturating_add(part));
    }

    /// Records some work, and now and then asks whether to cancel.
    #[inline]
    pub fn spend(&self, work: usize) -> Result<(), Halt> {
        if self.limit.is_some() {
            self.left.set(self.left.get().checked_sub(work as u64).ok_or(Halt::Spent)?);
        }
        Ok(self.budget.tick(work)?)
    }

    /// Gives up if `size`, a number of sides in crossing sequences or of portals, exceeds the limit
    /// on memory.
    #[inline]
    pub fn hold(&self, size: usize) -> Result<(), Halt> {
        if self.limit.is_some_and(|limit| size > limit.size) { Err(Halt::Spent) } else { Ok(()) }
    }
}
