//! Surfaces and curves written as words.

mod curves;
mod names;
mod sides;
mod surface;
mod tokens;

pub(crate) use curves::parse_curves;
pub(crate) use names::{Names, Reading};
pub(crate) use surface::{parse_surface, standard_word};
pub(crate) use tokens::{Excerpt, Token, Tokens, refuse_token};
