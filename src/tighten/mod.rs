//! From the user's walks to tight walks in the model, and back.
//!
//! Walks are **tight** in a map when making all its faces holes does not raise their intersection
//! number. In the model, each free homotopy class has one tight walk, up to rotation. It is empty
//! for a contractible curve, and reversing it or taking a power of it keeps it tight.

mod pull_back;
mod push;
mod reduce;

pub(crate) use pull_back::PullBack;
pub(crate) use push::Tightener;

#[cfg(test)]
mod tests;
