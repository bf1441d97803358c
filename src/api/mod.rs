//! The public types and queries. Each query checks its input and runs stages of the pipeline.

mod surface;
mod workspace;

pub use surface::Surface;
pub use workspace::Workspace;
