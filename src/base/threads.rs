//! Work that is shared among the host's threads. The library starts none itself.

use alloc::vec::Vec;
use core::sync::atomic::{AtomicBool, Ordering};
use core::{iter::from_fn, ops::Range};

pub(crate) use super::budget::Threads;
pub use super::budget::{ParallelFor, Task};
use super::{
    budget::{Budget, Cancel, POLL_INTERVAL, Share, Shares},
    error::Stop,
    limits::MAX_THREADS,
};

/// WebAssembly without atomics has one thread. Saying so lets the compiler drop the code for more.
const HAS_THREADS: bool = !cfg!(all(target_arch = "wasm32", not(target_feature = "atomics")));

impl Threads {
    pub fn new(count: usize, hook: ParallelFor) -> Self {
        let run = |budget: &Budget, hook: &ParallelFor, shares: Shares<'_, '_>| {
            match &mut heapless::Vec::<_, MAX_THREADS>::from_iter(from_fn(shares))[..] {
                [] => Ok(()),
                [only] => only(budget),
                several => budget.hand_out(hook, several),
            }
        };
        Self { count, hook, run }
    }
}

/// A task's budget, which may have borrowed the cancel callback. Even a panic gives that back.
struct Loan<'a> {
    budget: Budget<'a>,
    lender: Option<&'a mut Option<Cancel>>,
}

impl Loan<'_> {
    fn swap(&mut self) {
        if let Some(lender) = &mut self.lender {
            core::mem::swap(*lender, self.budget.cancel.get_mut());
        }
    }
}

impl Drop for Loan<'_> {
    fn drop(&mut self) {
        self.swap();
    }
}

impl Budget<'_> {
    /// Into how many parts a large job should be split.
    #[inline]
    pub fn threads(&self) -> usize {
        self.threads.as_ref().filter(|_| HAS_THREADS).map_or(1, |threads| threads.count)
    }

    /// Into how many parts to split so many steps. Each must be worth the waking of a thread.
    #[inline]
    pub fn parts_for(&self, steps: usize) -> usize {
        self.threads().min(steps / POLL_INTERVAL).max(1)
    }

    /// Gives a vector at least `len` items, such as scratch memory for each part.
    pub fn at_least<T: Default>(&self, vector: &mut Vec<T>, len: usize) -> Result<(), Stop> {
        self.reserve(vector, len.saturating_sub(vector.len()))?;
        vector.resize_with(len.max(vector.len()), T::default);
        Ok(())
    }

    /// Calls `visit` with one stretch of a range after another, and polls between them.
    #[inline(always)]
    pub fn in_stretches(
        &self,
        range: Range<usize>,
        mut visit: impl FnMut(Range<usize>),
    ) -> Result<(), Stop> {
        for start in range.clone().step_by(POLL_INTERVAL) {
            let end = range.end.min(start + POLL_INTERVAL);
            visit(start..end);
            self.tick(end - start)?;
        }
        Ok(())
    }

    /// Does a job on each part, of which there are at most [`Self::threads`].
    ///
    /// Each has a budget of its own, with an equal share of the memory that is left. Only the first
    /// polls the cancel callback, so the parts should take about the same time.
    pub fn side_by_side<P: Send>(
        &self,
        parts: impl IntoIterator<Item = P>,
        job: impl Fn(&Budget, P) -> Result<(), Stop> + Sync,
    ) -> Result<(), Stop> {
        let job: &(dyn Fn(&Budget, P) -> Result<(), Stop> + Sync) = &job;
        if !HAS_THREADS {
            return parts.into_iter().try_for_each(|part| job(self, part));
        }
        let mut owned = heapless::Vec::<_, MAX_THREADS>::new();
        for part in parts {
            let mut part = Some(part);
            let share = move |budget: &Budget| part.take().map_or(Ok(()), |part| job(budget, part));
            if let Err(mut surplus) = owned.push(share) {
                surplus(self)?;
            }
        }
        let mut shares = owned.iter_mut();
        self.do_shares(&mut || Some(shares.next()?))
    }

    /// Does two jobs of about so many steps each, side by side if that is worth a thread.
    pub fn both<A: Send, B: Send>(
        &self,
        steps: usize,
        first: impl FnOnce(&Budget) -> Result<A, Stop> + Send,
        second: impl FnOnce(&Budget) -> Result<B, Stop> + Send,
    ) -> Result<(A, B), Stop> {
        if cfg!(least_code) || self.parts_for(steps) == 1 {
            return Ok((first(self)?, second(self)?));
        }
        let (mut first, mut second, mut results) = (Some(first), Some(second), (None, None));
        let shares: [Share<'_>; 2] = [
            &mut |budget| first.take().map(|job| job(budget)).transpose().map(|it| results.0 = it),
            &mut |budget| second.take().map(|job| job(budget)).transpose().map(|it| results.1 = it),
        ];
        let mut shares = shares.into_iter();
        self.do_shares(&mut move || shares.next())?;
        results.0.zip(results.1).ok_or(Stop::Cancelled)
    }

    #[inline(never)]
    fn do_shares(&self, shares: Shares<'_, '_>) -> Result<(), Stop> {
        match &self.threads {
            Some(threads) => (threads.run)(self, &threads.hook, shares),
            None => from_fn(shares).try_for_each(|share| share(self)),
        }
    }

    #[inline(never)]
    fn hand_out(&self, hook: &ParallelFor, shares: &mut [Share<'_>]) -> Result<(), Stop> {
        let (stopped, instructions) = (&AtomicBool::new(false), self.instructions);
        let limit = self.limit.map(|limit| limit.saturating_sub(self.taken.get()) / shares.len());
        // A task that never finishes, because its panic was caught, leaves a failure behind.
        let mut outcomes = [(Err(Stop::Cancelled), 0); MAX_THREADS];
        {
            let mut callback = self.cancel.borrow_mut();
            let mut callback = Some(&mut *callback);
            let task = |(share, outcome): (_, _)| {
                let mut work: Option<(&mut Share<'_>, &mut _, _)> =
                    Some((share, outcome, callback.take()));
                move || {
                    let Some((share, outcome, lender)) = work.take() else { return };
                    let budget =
                        Budget { limit, stopped: Some(stopped), instructions, ..Budget::default() };
                    let mut loan = Loan { budget, lender };
                    loan.swap();
                    *outcome = (share(&loan.budget), loan.budget.taken.get());
                    if outcome.0.is_err() {
                        stopped.store(true, Ordering::Relaxed);
                    }
                }
            };
            let mut owned: heapless::Vec<_, MAX_THREADS> =
                shares.iter_mut().zip(&mut outcomes).map(task).collect();
            let mut tasks: heapless::Vec<_, MAX_THREADS> =
                owned.iter_mut().map(|task| task as Task<'_>).collect();
            hook(&mut tasks);
            // A task does nothing the second time, so this runs only those that the hook left out.
            tasks.iter_mut().for_each(|task| task());
        }
        let mut result = Ok(());
        for &(outcome, taken) in &outcomes[..shares.len()] {
            self.taken.set(self.taken.get().saturating_add(taken));
            // The task that failed first has the cause. It cancelled the others.
            if matches!(result, Ok(()) | Err(Stop::Cancelled)) && outcome.is_err() {
                result = outcome;
            }
        }
        result?;
        self.poll()
    }
}
