//! The C ABI. It only translates; the crate in `c-lib/` links it into the two libraries.
//!
//! `build.rs` turns these files into the sections of `include/multicurve.h`, so their doc comments
//! are written for C programmers. The safety contract of every function is the opening comment of
//! that header, `preamble.h`.

#![allow(unsafe_code, non_camel_case_types, clippy::missing_safety_doc)]

mod call;
mod crossings;
mod curves;
mod drawing;
mod dual;
mod hooks;
mod host;
mod intersection;
mod meshes;
mod pictures;
mod pointers;
mod results;
mod status;
mod surface;
mod topology;
mod words;
mod workspace;

pub use host::{HostAllocator, report_panic};
// For the fuzz target, whose calls the compiler can then check.
pub use {
    crossings::*, curves::*, drawing::*, dual::*, intersection::*, meshes::*, pictures::*,
    results::*, status::*, surface::*, topology::*, words::*, workspace::*,
};

/// The header, as generated from these sources.
#[cfg(feature = "header")]
pub const HEADER: &str = include_str!(concat!(env!("OUT_DIR"), "/multicurve.h"));
