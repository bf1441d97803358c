//! The public types and queries. Each query checks its input and runs stages of the pipeline.

mod dual;
mod meshes;
mod surface;
mod words;
mod workspace;

pub use dual::Punctures;
pub use surface::Surface;
pub use workspace::Workspace;
