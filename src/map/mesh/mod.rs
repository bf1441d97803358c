//! Polygon meshes, and curves on them, in the user's own numbers.

mod across;
mod along;
mod arcs_across;
mod corners;
mod faces;
mod notice;
mod numbering;
mod pins;
mod waypoints;
mod winding;

pub(crate) use across::DualMesh;
pub(crate) use along::Along;
pub(crate) use arcs_across::ArcsAcross;
pub(crate) use faces::Mesh;
pub use faces::MeshOptions;
pub use notice::{Notice, NoticeKind};
pub(crate) use numbering::Numbering;
pub(crate) use pins::Rings;
