//! Straight curves on any triangulated surface, whether it lies in space or in the plane.
//!
//! ```text
//! strips ──slide──▶ strips of geodesics ──pull taut──▶ points on edges ──order, part──▶ polylines
//! ```
//!
//! A **strip** is the sequence of triangles that a curve runs through, or of the sides that it
//! crosses: a walk on the dual. A curve is **taut** if it is the shortest in its strip. To
//! **slide** it is to move its strip across the vertices that keep it from being a geodesic. The
//! curves are then put in order along each edge, and moved a gap apart.
//!
//! The crossings depend only on the strips and on their order along the edges, their **lanes**, and
//! both are integers. Floating point only proposes them. The crossings of each proposal are counted
//! exactly before it is accepted.

mod coincident;
mod draw;
mod funnel;
mod gap;
mod lanes;
mod slide;
mod strip;
mod taut;
mod triangles;
mod unfold;
mod widen;

pub(crate) use draw::{Layout, SLIDING, TautPath, draw, draw_path, draw_pinned, taut_lanes};
pub(crate) use funnel::Funnel;
pub(crate) use lanes::StrandOrder;
pub(crate) use strip::{Sides, Strip, Strips, SurfacePoint};
pub(crate) use taut::SideCrossing;
pub(crate) use triangles::{Frame, Triangles};
pub(crate) use unfold::ray;
pub(crate) use widen::Straightener;
