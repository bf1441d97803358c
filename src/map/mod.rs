//! The user's map: half-edges, the vertices that they leave, and the walks along them.
//!
//! Half-edge `h` has the twin `h ^ 1`. `next[h]` follows it counter-clockwise round the face on its
//! left, so `next[twin(h)]` follows it clockwise round its origin.

mod borders;
mod dual;
mod half_edges;
mod ids;
mod labels;
pub(crate) mod mesh;
mod ribbon;
mod stubs;
mod walks;
pub(crate) mod word;

pub(crate) use half_edges::{Map, orbit};
pub(crate) use ids::{Slot, Vertex, twin};
pub(crate) use labels::Labels;
pub(crate) use ribbon::Ribbon;
pub(crate) use stubs::{End, Stubbed, Stubs};
pub(crate) use walks::{Form, Subject};
