//! Writers of drawings and meshes, and of the files that hold them.

pub mod case;
pub mod drawing;
pub mod export;
pub mod file;
mod given;
pub mod mesh;
pub mod plane;
pub mod walks;
