//! Straight curves on any triangulated surface, whether it lies in space or in the plane.
//!
//! ```text
//! strips ──slide──▶ strips of geodesics ──pull taut──▶ points on edges ──order, part──▶ polylines
//! ```
//!
//! A **strip** is the triangles that a curve runs through, or the sides that it crosses: a walk on
//! the dual. Integers decide all that the crossings depend on, which is the strips and the lanes.
//! Floating point only proposes those, and each proposal is counted before it is taken.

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

pub(crate) use draw::{Layout, TautPath, draw, draw_path, draw_pinned, taut_lanes};
pub(crate) use funnel::Funnel;
pub(crate) use lanes::StrandOrder;
pub(crate) use strip::{Strip, Strips, SurfacePoint};
pub(crate) use triangles::Triangles;
pub(crate) use widen::Straightener;
