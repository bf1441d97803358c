//! Counting: crossings that walks must have, and crossings that a drawing has.

mod algebraic;
mod chords;
mod counter;
mod few;
mod linked;
mod pieces;
mod tally;

pub(crate) use algebraic::algebraic_intersection_number;
pub(crate) use chords::Chords;
pub(crate) use counter::Counter;
pub(crate) use pieces::Complement;

#[cfg(test)]
mod tests;
