//! Canonical keys of arcs and paths: their tight forms, as numbers.

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Stop};
use crate::map::{Ribbon, Slot};
use crate::model::Model;

/// The numbers of one end, of the steps, and of the other end; or those of the reverse, if they are
/// less and `undirected`.
pub(crate) fn open_key<const N: usize>(
    budget: &Budget,
    model: &Model,
    steps: &[Slot],
    [first, last]: [[u32; N]; 2],
    undirected: bool,
) -> Result<Vec<u32>, Stop> {
    let forward = first.into_iter().chain(steps.iter().map(|step| step.0)).chain(last);
    let twins = steps.iter().rev().map(|&step| model.twin(step).0);
    let backward = last.into_iter().chain(twins).chain(first);
    let mut key = budget.with_capacity(steps.len() + 2 * N)?;
    if undirected && backward.lt(forward) {
        key.extend(last);
        budget.extend_reversed(&mut key, steps, |step| model.twin(step).0)?;
        key.extend(first);
    } else {
        key.extend(first);
        budget.extend_mapped(&mut key, steps, |step| step.0)?;
        key.extend(last);
    }
    Ok(key)
}
