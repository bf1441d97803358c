//! Polygon meshes, and curves on them, in the user's own numbers.

mod across;
mod along;
mod corners;
mod faces;
mod notice;
mod numbering;
mod waypoints;
mod winding;

pub(crate) use across::DualMesh;
pub(crate) use faces::Mesh;
pub use faces::MeshOptions;
pub use notice::{Notice, NoticeKind};
pub(crate) use numbering::Numbering;
