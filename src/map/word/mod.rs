//! Surfaces and curves written as words.

mod curves;
mod names;
mod sides;
mod standard;
mod surface;
mod tokens;

pub(crate) use curves::{Compound, parse_curves};
pub(crate) use names::{Names, Reading};
pub(crate) use standard::standard_surface;
pub(crate) use surface::parse_surface;
pub(crate) use tokens::{Excerpt, Token, Tokens, refuse_token};
