//! The bodies of the fuzz targets. Each `run` takes any bytes, and panics if it finds a fault.

pub mod arcs;
pub mod c_abi;
mod choices;
#[path = "../../tests/common/mod.rs"]
mod common;
pub mod files;
pub mod geometry;
mod meshes;
pub mod pipeline;
pub mod plane;
mod verdict;
pub mod words;
