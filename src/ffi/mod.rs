//! The C ABI. It only translates; the crate in `c-lib/` links it into the two libraries.
//!
//! `build.rs` turns the re-exported files into the sections of `include/multicurve.h`, so their doc
//! comments are written for C programmers. The other files are machinery. Imports run one way:
//! `status`, `failure`, `pointers`, `objects`, `call`, and then the topics.
//!
//! # Safety
//!
//! Every `extern "C"` function has one contract, the opening comment of the header (`preamble.h`).
//! Only `pointers.rs` reads or writes through a caller's pointer. Elsewhere an `unsafe` block has a
//! comment of its own, or is of one of these kinds:
//!
//! | Block | Why it is sound |
//! |---|---|
//! | In `call!` and `borrow!` | A pointer that is not NULL is valid for its stated length until the call returns, and no one writes to an input meanwhile. A workspace serves one call at a time. |
//! | `peek(object)` | An object is NULL or live, and does not change once it is made. |
//! | `exclusive(object)` | A workspace or an iterator is NULL or live, and serves one call at a time. |
//! | `write_items(out, capacity, ..)` | `out` is NULL or has room for `capacity` items. |
//! | `free(object)` | The object is NULL or came from `Out::give`, and is passed here once. |

#![allow(unsafe_code, non_camel_case_types, clippy::missing_safety_doc)]

mod arcs;
mod batches;
mod call;
mod census;
mod crossings;
mod curves;
mod cutting;
mod cycles;
mod drawing;
mod dual;
mod failure;
mod geometry;
mod hooks;
mod host;
mod integers;
mod intersection;
mod meshes;
mod normal;
mod normal_components;
mod objects;
mod pictures;
mod pins;
mod plane;
mod pointers;
mod polylines;
mod results;
mod routes;
mod sparse;
#[cfg(feature = "ffi-std")]
mod spawn;
mod status;
mod surface;
mod tasks;
mod threads;
mod topology;
mod twists;
mod views;
mod with_arcs;
mod words;
mod workspace;

pub use host::{HostAllocator, report_panic};

// The sections of the header, in its order: `build.rs` reads this list.
#[rustfmt::skip]
pub use {
    status::*,
    objects::*,
    workspace::*,
    curves::*,
    results::*,
    surface::*,
    words::*,
    meshes::*,
    dual::*,
    intersection::*,
    drawing::*,
    crossings::*,
    pictures::*,
    topology::*,
    arcs::*,
    with_arcs::*,
    sparse::*,
    batches::*,
    pins::*,
    census::*,
    cycles::*,
    cutting::*,
    twists::*,
    integers::*,
    normal::*,
    normal_components::*,
    polylines::*,
    geometry::*,
    routes::*,
    views::*,
    plane::*,
    threads::*,
    hooks::*,
};

/// The header, as generated from these sources.
#[cfg(feature = "header")]
pub const HEADER: &str = include_str!(concat!(env!("OUT_DIR"), "/multicurve.h"));
