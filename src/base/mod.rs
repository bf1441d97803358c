//! What every stage of the pipeline shares: errors, fallible memory and lists of cyclic words.

pub(crate) mod budget;
pub(crate) mod curves;
pub(crate) mod cyclic;
pub(crate) mod error;
pub mod limits;
pub(crate) mod text;
pub(crate) mod words;

/// Marks a missing index. The [`limits`] keep every real index below it.
pub(crate) const NONE: u32 = u32::MAX;
