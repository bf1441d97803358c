//! Counting: crossings that walks must have, and crossings that a drawing has.

mod against;
mod algebraic;
mod chords;
mod complement;
mod counter;
mod few;
mod linked;
pub(crate) mod matrix;
mod pieces;
mod ranks;
mod rises;
mod tally;

pub(crate) use against::{Against, FIXED};
pub(crate) use algebraic::{algebraic_intersection_number, signed_count_with_arcs};
pub(crate) use chords::{BadLane, Chords};
pub(crate) use complement::Complement;
pub(crate) use counter::Counter;
pub(crate) use pieces::leaves_discs;
pub(crate) use ranks::Ranks;

#[cfg(test)]
mod tests;
