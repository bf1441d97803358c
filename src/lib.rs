//! Closed curves on orientable surfaces: how few crossings they can have, and a drawing with
//! exactly that many.

#![cfg_attr(not(test), no_std)]
#![deny(unsafe_code)]

extern crate alloc;
#[cfg(test)]
extern crate self as multicurve;
#[cfg(feature = "ffi-std")]
extern crate std;
#[cfg(test)]
#[path = "../tests/common/mod.rs"]
mod common;

mod api;
mod base;
mod count;
#[cfg(feature = "ffi")]
#[doc(hidden)]
pub mod ffi;
mod map;
mod model;
mod order;
mod picture;
mod shorten;
mod tighten;

pub use api::{
    Classification, Crossing, Crossings, Direction, Drawing, EdgePoint, Punctures, Surface,
    Workspace,
};
pub use base::{
    curves::{CurveList, Curves},
    error::{Error, ErrorKind},
    limits,
};
pub use map::mesh::{MeshOptions, Notice, NoticeKind};
pub use model::Component;

#[cfg(doctest)]
#[doc = include_str!("../docs/words.md")]
#[doc = include_str!("../docs/meshes.md")]
struct InputPages;
