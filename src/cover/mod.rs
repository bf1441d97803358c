//! The universal cover, in which homotopic paths are those with the same ends.
//!
//! It is infinite, so its vertices get names as they are met ([`tiles`]), and a [`table`] numbers
//! those names.

mod table;
mod tiles;

pub(crate) use table::Table;
pub(crate) use tiles::{HOME, Tile, Tiles};

#[cfg(test)]
mod tests;
