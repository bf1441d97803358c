//! Closed curves on orientable surfaces: how few crossings they can have, and a drawing with
//! exactly that many.

#![no_std]
#![deny(unsafe_code)]

extern crate alloc;
#[cfg(test)]
extern crate std;

mod api;
mod base;
mod map;

pub use api::{Punctures, Surface, Workspace};
pub use base::{
    curves::{CurveList, Curves},
    error::{Error, ErrorKind},
    limits,
};
pub use map::mesh::{MeshOptions, Notice, NoticeKind};
