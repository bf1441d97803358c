//! Shares a batch of questions among threads, and keeps their answers in order.
//!
//! Only the first task polls the cancel callback. So the work goes in short **rounds**, each cut into
//! shares of about the same number of steps, and a question too long for a round is answered by
//! itself, where it may use all the threads.

use alloc::vec::Vec;
use core::ops::Range;

use super::{budget::Budget, error::Stop, limits::MAX_THREADS, lists::Lists};

/// What a question costs beside its steps, in steps.
pub(crate) const OVERHEAD: usize = 4;

/// The fewest steps that pay for starting a thread.
const LEAST_SHARE: usize = 1 << 12;

/// The steps of a share of a full round, which are also the most that a question in a round may
/// have. They take a few hundredths of a second.
pub(crate) const FULL_SHARE: usize = 1 << 19;

/// The answers to some questions, in order.
pub(crate) trait Answers: Default + Send {
    /// Moves those of `later` to the end of these.
    fn append(&mut self, budget: &Budget, later: &mut Self) -> Result<(), Stop>;
}

impl<T: Copy + Send> Answers for Vec<T> {
    fn append(&mut self, budget: &Budget, later: &mut Self) -> Result<(), Stop> {
        budget.extend(self, later)?;
        later.clear();
        Ok(())
    }
}

impl<T: Copy + Send> Answers for Lists<T> {
    fn append(&mut self, budget: &Budget, later: &mut Self) -> Result<(), Stop> {
        later.iter().try_for_each(|list| self.push(budget, list))?;
        later.clear();
        Ok(())
    }
}

/// Appends the answers to a range of the questions.
type Answer<'a, S, A> =
    dyn Fn(&Budget, &mut S, Range<usize>, &mut A) -> Result<(), Stop> + Sync + 'a;

/// Appends to `answers` those of the questions `0..count`.
pub(crate) fn in_shares<S: Default + Send, A: Answers>(
    budget: &Budget,
    scratch: &mut S,
    count: usize,
    steps: impl Fn(usize) -> usize,
    mut answers: A,
    answer: &Answer<'_, S, A>,
) -> Result<A, Stop> {
    if budget.threads() == 1 {
        return answer(budget, scratch, 0..count, &mut answers).map(|()| answers);
    }
    let (mut others, mut start) = (Vec::<(S, A)>::new(), 0);
    while start < count {
        let cuts = next_round(start..count, budget.threads(), |index| steps(index) + OVERHEAD);
        while others.len() + 2 < cuts.len() {
            push_default(budget, &mut others)?;
        }
        let own = others.iter_mut().map(|(scratch, answers)| (scratch, answers));
        let shares = [(&mut *scratch, &mut answers)].into_iter().chain(own).zip(cuts.windows(2));
        budget.side_by_side(shares, |budget, ((scratch, answers), cut)| {
            answer(budget, scratch, cut[0]..cut[1], answers)
        })?;
        others.iter_mut().try_for_each(|(_, later)| answers.append(budget, later))?;
        start = cuts[cuts.len() - 1];
    }
    Ok(answers)
}

/// It has a frame of its own, so that scratch memory of some KiB is off the stack during the work.
#[inline(never)]
fn push_default<T: Default>(budget: &Budget, items: &mut Vec<T>) -> Result<(), Stop> {
    budget.push(items, T::default())
}

/// Where each share of the next round starts, and where the last one ends. None is empty.
fn next_round(
    left: Range<usize>,
    threads: usize,
    cost: impl Fn(usize) -> usize,
) -> heapless::Vec<usize, { MAX_THREADS + 1 }> {
    let (start, mut end, mut total) = (left.start, left.start, 0);
    while end < left.end && cost(end) <= FULL_SHARE {
        // A few long questions balance only if each thread gets as many.
        if total >= threads * FULL_SHARE && (end - start).is_multiple_of(threads) {
            break;
        }
        (total, end) = (total + cost(end), end + 1);
    }
    let shares = (total / LEAST_SHARE).clamp(1, threads);
    let (mut cuts, mut at, mut done) = (heapless::Vec::from_iter([start]), start, 0);
    for share in 1..shares {
        let goal = total / shares * share;
        while at < end && (at == cuts[cuts.len() - 1] || done + cost(at) / 2 < goal) {
            (done, at) = (done + cost(at), at + 1);
        }
        cuts.extend((at < end).then_some(at));
    }
    cuts.extend([end.max(start + 1)]);
    cuts
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cuts(costs: &[usize], threads: usize) -> Vec<usize> {
        next_round(0..costs.len(), threads, |index| costs[index]).to_vec()
    }

    #[test]
    fn shares_have_equal_steps() {
        assert_eq!(cuts(&[20; 3000], 3), [0, 1000, 2000, 3000]);
        assert_eq!(cuts(&[[10_000; 2].as_slice(), &[100; 200]].concat(), 2), [0, 2, 202]);
        assert_eq!(cuts(&[FULL_SHARE * 7 / 10; 9], 2), [0, 2, 4]);
        assert_eq!(cuts(&[50_000; 2], 8), [0, 1, 2]);
    }

    #[test]
    fn little_work_and_long_questions_are_not_shared() {
        assert_eq!(cuts(&[20; 100], 2), [0, 100]);
        assert_eq!(cuts(&[FULL_SHARE + 1, 9000, 9000], 2), [0, 1]);
        assert_eq!(cuts(&[9000, 9000, FULL_SHARE + 1], 2), [0, 1, 2]);
    }
}
