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

mod call;
mod failure;
mod host;
mod pointers;
#[cfg(feature = "ffi-std")]
mod spawn;
mod tasks;
mod uninterrupted;

pub use host::{HostAllocator, report_panic};

// The parts, and the sections of the header in its order: `build.rs` reads the lists of re-exports.

mod arcs;
mod batches;
mod crossings;
mod curves;
mod drawing;
mod dual;
mod hooks;
mod intersection;
mod meshes;
mod objects;
mod pins;
mod results;
mod sparse;
mod status;
mod surface;
mod threads;
mod topology;
mod with_arcs;
mod words;
mod workspace;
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
    topology::*,
    arcs::*,
    with_arcs::*,
    sparse::*,
    batches::*,
    pins::*,
    threads::*,
    hooks::*,
};

#[cfg(feature = "ffi-shortest")]
mod census;
#[cfg(feature = "ffi-shortest")]
mod cutting;
#[cfg(feature = "ffi-shortest")]
mod cycles;
#[cfg(feature = "ffi-shortest")]
mod decompositions;
#[cfg(feature = "ffi-shortest")]
mod short;
#[cfg(feature = "ffi-shortest")]
mod spurs;
#[cfg(feature = "ffi-shortest")]
#[rustfmt::skip]
pub use {
    short::*,
    spurs::*,
    cycles::*,
    cutting::*,
    decompositions::*,
    census::*,
};

#[cfg(feature = "ffi-mapping-classes")]
mod classes;
#[cfg(feature = "ffi-mapping-classes")]
mod integers;
#[cfg(feature = "ffi-mapping-classes")]
mod normal;
#[cfg(feature = "ffi-mapping-classes")]
mod normal_components;
#[cfg(feature = "ffi-mapping-classes")]
mod thurston;
#[cfg(feature = "ffi-mapping-classes")]
mod twists;
#[cfg(feature = "ffi-mapping-classes")]
#[rustfmt::skip]
pub use {
    twists::*,
    integers::*,
    normal::*,
    normal_components::*,
    classes::*,
    thurston::*,
};

#[cfg(feature = "ffi-geometry")]
mod braids;
#[cfg(feature = "ffi-geometry")]
mod clearance;
#[cfg(feature = "ffi-geometry")]
mod domains;
#[cfg(feature = "ffi-geometry")]
mod faces;
#[cfg(feature = "ffi-geometry")]
mod geometry;
#[cfg(feature = "ffi-geometry")]
mod handles;
#[cfg(feature = "ffi-geometry")]
mod mesh_decompositions;
#[cfg(feature = "ffi-geometry")]
mod plane;
#[cfg(feature = "ffi-geometry")]
mod polylines;
#[cfg(feature = "ffi-geometry")]
mod routes;
#[cfg(feature = "ffi-geometry")]
mod shortest_routes;
#[cfg(feature = "ffi-geometry")]
mod split;
#[cfg(feature = "ffi-geometry")]
mod weld;
#[cfg(feature = "ffi-geometry")]
#[rustfmt::skip]
pub use {
    polylines::*,
    geometry::*,
    weld::*,
    routes::*,
    split::*,
    mesh_decompositions::*,
    handles::*,
    plane::*,
    domains::*,
    shortest_routes::*,
    clearance::*,
    braids::*,
};

#[cfg(feature = "ffi-pictures")]
mod edge_points;
#[cfg(feature = "ffi-pictures")]
mod pictures;
#[cfg(feature = "ffi-pictures")]
#[rustfmt::skip]
pub use {
    edge_points::*,
    pictures::*,
};

#[cfg(all(feature = "ffi-geometry", feature = "ffi-pictures"))]
mod views;
#[cfg(all(feature = "ffi-geometry", feature = "ffi-pictures"))]
#[rustfmt::skip]
pub use {
    views::*,
};

/// The header, as generated from these sources.
#[cfg(feature = "header")]
pub const HEADER: &str = include_str!(concat!(env!("OUT_DIR"), "/multicurve.h"));
