//! The public types and queries. Each query checks its input and runs stages of the pipeline.

mod arcs;
mod batches;
mod census;
mod classify;
mod crossings;
mod cutting;
mod cycles;
mod drawing;
mod dual;
mod homology;
mod homotopy;
mod ideal;
mod integers;
mod intersection;
mod lanes;
mod mesh_arcs;
mod meshes;
mod pictures;
mod short;
mod surface;
mod twists;
mod words;
mod workspace;

pub use arcs::ArcClassification;
pub use census::{CensusClass, CensusClasses, CensusOptions};
pub use classify::Classification;
pub use crossings::{Crossing, Crossings};
pub use cutting::CutMesh;
pub use drawing::Drawing;
pub use dual::Punctures;
pub use homotopy::Direction;
pub use ideal::{IdealTriangulation, NormalComponent};
pub use pictures::EdgePoint;
pub use surface::Surface;
pub use twists::Twisted;
pub use workspace::Workspace;
