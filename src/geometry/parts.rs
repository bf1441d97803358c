//! Shares curves among the workspace's threads, for work that treats each curve alone.

use core::ops::Range;

use crate::base::{
    budget::Budget,
    error::{Error, ErrorKind, Stop},
    lists::Lists,
};

/// Works on a range of the curves.
type Job<'a, T> = &'a (dyn Fn(&Budget, Range<usize>) -> Result<T, Error> + Sync);

/// Does a job for `count` curves, in parts of about equal `work`, and joins the results in order. So the
/// result is that of one thread, and so is the error if some curve is refused.
pub(super) fn in_parts<T: Send + Default>(
    budget: &Budget,
    (count, work): (usize, &dyn Fn(usize) -> usize),
    job: Job<'_, T>,
    join: impl FnMut(&mut T, T) -> Result<(), Stop>,
) -> Result<T, Error> {
    let total = (0..count).map(work).fold(0, usize::saturating_add);
    match budget.parts_for(total).min(count) {
        ..2 => job(budget, 0..count),
        parts => side_by_side(budget, (count, work), (parts, total / parts), job, join),
    }
}

/// Kept out of line, so that a call without threads does not have its frame on the stack.
#[inline(never)]
fn side_by_side<T: Send + Default>(
    budget: &Budget,
    (count, work): (usize, &dyn Fn(usize) -> usize),
    (parts, each): (usize, usize),
    job: Job<'_, T>,
    mut join: impl FnMut(&mut T, T) -> Result<(), Stop>,
) -> Result<T, Error> {
    let (mut shares, mut end, mut done) = (budget.with_capacity(parts)?, 0, 0_usize);
    for part in 1..=parts {
        let start = end;
        while end < count && (part == parts || done < part * each) {
            (done, end) = (done.saturating_add(work(end)), end + 1);
        }
        shares.push((start..end, Ok(T::default())));
    }
    budget.side_by_side(
        shares.iter_mut().filter(|it| !it.0.is_empty()),
        |budget, (part, result)| {
            *result = job(budget, part.clone());
            match result {
                Err(error) if error.kind() == ErrorKind::Cancelled => Err(Stop::Cancelled),
                _ => Ok(()),
            }
        },
    )?;
    let mut all = T::default();
    for (_, result) in shares {
        join(&mut all, result?)?;
    }
    Ok(all)
}

/// Joins the lists of two parts.
pub(super) fn append<T: Copy>(
    budget: &Budget,
    all: &mut Lists<T>,
    part: Lists<T>,
) -> Result<(), Stop> {
    part.iter().try_for_each(|list| all.push(budget, list))?;
    part.free(budget);
    Ok(())
}
