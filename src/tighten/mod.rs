//! From the user's walks to tight walks in the model, and back.
//!
//! Walks are **tight** in a map when making all its faces holes does not raise their intersection
//! number. In the model, each free homotopy class has one tight walk, up to rotation. It is empty
//! for a contractible curve, and reversing it or taking a power of it keeps it tight.

mod arcs;
mod image;
mod keys;
mod path;
mod polygon;
mod pull_back;
mod push;
mod reduce;
mod roots;
mod shortcuts;
mod stretches;
mod tiles;

pub(crate) use keys::open_key;

pub(crate) use polygon::Polygon;
pub(crate) use pull_back::PullBack;
pub(crate) use push::Tightener;
pub(crate) use roots::{CanonicalRoots, Placing, push_canonical};
pub(crate) use tiles::{HOME, Tile, Tiles};

#[cfg(test)]
mod tests;
