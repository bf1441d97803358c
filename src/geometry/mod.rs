//! Points in, points out: the layer of floating point above the integer API.
//!
//! It keeps the promises of the core. Topology is decided in integers, and coordinates only choose
//! among the drawings that it allows.

mod braid;
mod clearance;
mod mesh;
mod parts;
mod plane;
mod polylines;
mod products;
mod routes;
mod straight;
mod vector;
mod weld;

pub use braid::Braid;
pub use clearance::{Clearance, Obstacle, OverfullCut};
pub use mesh::{CappedMesh, Handle, HandleKind, RemovalOptions};
pub use mesh::{
    Location, Mesh, PictureOptions, Route, SplitMesh, SplitOptions, TraceOptions, Traced,
};
pub use plane::Spacing;
pub use plane::{Domain, Plane, PlaneTraced};
pub use polylines::{CrossingPoint, Polyline, Polylines};
pub use routes::{RouteOptions, ShortestRoutes};
pub use weld::{Weld, WeldOptions};
