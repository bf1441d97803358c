//! Polygon meshes, and curves on them, in the user's own numbers.

mod across;
mod along;
mod arcs_across;
mod clean;
mod corners;
mod duplicates;
mod faces;
mod mates;
mod notice;
mod numbering;
mod options;
mod parted;
mod pins;
mod renumbered;
mod sheets;
mod waypoints;
mod weld;
mod winding;
mod zipper;

pub(crate) use across::DualMesh;
pub(crate) use along::Along;
pub(crate) use arcs_across::ArcsAcross;
pub(crate) use faces::{MeshLabels, for_each_border_edge};
pub use notice::{Notice, NoticeKind};
pub(crate) use numbering::Numbering;
pub use options::MeshOptions;
pub(crate) use pins::Rings;
