//! Dehn twists and half twists of walks, and the words that name them.
//!
//! A positive twist turns right: a walk that meets the **axis**, the simple curve to twist along,
//! turns right onto it, goes round once, and then goes on. A positive half twist swaps two holes
//! counter-clockwise, so that two of them make a positive twist.

mod half;
mod homology;
mod marked;
mod splice;
mod standard;
mod walks;
mod word;

pub(crate) use homology::{Entry, Homology};
pub(crate) use marked::Marks;
pub(crate) use standard::{Standard, disc_word};
pub use walks::Twisted;
pub(crate) use walks::{Pipeline, WalkTwister};
pub(crate) use word::{Generator, Letter, Word, reduce_cyclically};

use crate::base::{
    error::{Error, ErrorKind},
    limits::MAX_STEPS,
};

/// The refusal of walks that would grow too long.
pub(crate) fn too_long() -> Error {
    Error::new(
        ErrorKind::TooLarge,
        format_args!(
            "the twisted curves would be beyond the limit of {MAX_STEPS} steps; a mapping class counts \
             the crossings of simple curves at any length, and on a surface with a hole they have \
             normal coordinates"
        ),
    )
}
