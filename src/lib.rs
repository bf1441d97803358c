//! Closed curves on orientable surfaces: how few crossings they can have, and a drawing with
//! exactly that many, in O(n log n) time. After Loïc Dubois, *Making Multicurves Cross Minimally on
//! Surfaces* (2024).
//!
//! Prepare a [`Surface`] once, from half-edges, faces or a word. Then ask it about [`Curves`], with
//! a [`Workspace`] for scratch memory.
//!
//! ```
//! use multicurve::{Surface, Workspace};
//!
//! let workspace = &mut Workspace::new();
//! let surface = Surface::from_polygon(workspace, "abABcdCD")?;
//! let curves = surface.curves_from_words(workspace, &["aabb", "acbd", "aBd"])?;
//! assert_eq!(surface.intersection_number(workspace, curves.as_curves())?, 18);
//! assert_eq!(surface.minimal_position(workspace, curves.as_curves())?.crossings(), 18);
//! # Ok::<(), multicurve::Error>(())
//! ```
//!
//! The crate needs only `core` and `alloc`, starts no threads, and returns an [`Error`] where others
//! would panic or abort, out of memory included.

#![cfg_attr(not(test), no_std)]
#![deny(unsafe_code)]
// Some code serves only the C functions of a part.
#![cfg_attr(all(feature = "ffi", not(feature = "ffi-all-parts")), allow(dead_code, unused_imports))]

extern crate alloc;
#[cfg(test)]
extern crate self as multicurve;
#[cfg(feature = "ffi-std")]
extern crate std;
#[cfg(test)]
#[path = "../tests/common/mod.rs"]
mod common;

// In the order of the pipeline. Each module imports only from those above it.
mod base;

mod big;

mod map;

mod model;

mod tighten;

mod cycles;

mod cutting;

mod order;

mod count;

mod shorten;

mod census;

mod twist;

mod normal;

mod picture;

mod api;

mod geometry;

#[cfg(feature = "ffi")]
#[doc(hidden)]
pub mod ffi;

pub use api::{
    ArcClassification, Classification, Crossing, Crossings, CutMesh, Direction, Drawing, EdgePoint,
    Punctures, SparseMatrix, Surface, Workspace,
};
pub use api::{CensusClass, CensusClasses, CensusOptions};
pub use api::{IdealTriangulation, NormalComponent, Twisted};
pub use api::{MappingClass, NielsenThurston, NielsenThurstonType, Singularity};
pub use api::{Piece, PieceList};
pub use base::{
    curves::{CurveList, Curves, Ends},
    error::{Error, ErrorKind, Place},
    limits,
    threads::{ParallelFor, Task},
};
pub use big::Integer;
pub use cycles::CycleKind;
pub use geometry::Braid;
pub use geometry::{CappedMesh, Handle, HandleKind, RemovalOptions};
pub use geometry::{Clearance, Obstacle, OverfullCut, Spacing};
pub use geometry::{
    CrossingPoint, Domain, Mesh, PictureOptions, Plane, PlaneTraced, Polyline, Polylines, Route,
    SplitMesh, SplitOptions, TraceOptions, Traced,
};
pub use geometry::{Location, RouteOptions, ShortestRoutes};
pub use geometry::{Weld, WeldOptions};
pub use map::mesh::{MeshOptions, Notice, NoticeKind};
pub use model::Component;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/conventions.md")]
#[doc = include_str!("../docs/queries.md")]
#[doc = include_str!("../docs/batches.md")]
#[doc = include_str!("../docs/arcs.md")]
#[doc = include_str!("../docs/words.md")]
#[doc = include_str!("../docs/twists.md")]
#[doc = include_str!("../docs/normal-coordinates.md")]
#[doc = include_str!("../docs/mapping-classes.md")]
#[doc = include_str!("../docs/braids.md")]
#[doc = include_str!("../docs/meshes.md")]
#[doc = include_str!("../docs/pictures.md")]
#[doc = include_str!("../docs/geodesics.md")]
#[doc = include_str!("../docs/splitting.md")]
#[doc = include_str!("../docs/plane.md")]
#[doc = include_str!("../docs/domains.md")]
#[doc = include_str!("../docs/routes.md")]
#[doc = include_str!("../docs/short-curves.md")]
#[doc = include_str!("../docs/cycles.md")]
#[doc = include_str!("../docs/decompositions.md")]
#[doc = include_str!("../docs/census.md")]
struct Manual;
