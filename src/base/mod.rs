//! What every stage of the pipeline shares: errors, fallible memory and flat lists, and Dijkstra's search.

pub(crate) mod batch;
pub(crate) mod bits;
pub(crate) mod boxed;
pub(crate) mod budget;
pub(crate) mod curves;
pub(crate) mod cyclic;
pub(crate) mod dijkstra;
pub(crate) mod error;
pub mod limits;
pub(crate) mod lists;
pub(crate) mod once;
mod paced;
pub(crate) mod partition;
pub(crate) mod quicksort;
mod sort;
pub(crate) mod table;
pub(crate) mod text;
pub(crate) mod threads;
mod vectors;

/// Marks a missing index. The [`limits`] keep every real index below it.
pub(crate) const NONE: u32 = u32::MAX;
