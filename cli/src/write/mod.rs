//! Writers of drawings and meshes, and of the files that hold them.

pub mod case;
pub mod drawing;
pub mod export;
pub mod file;
pub mod geojson;
pub mod mesh;
pub mod plane;
pub mod routes;
pub mod view;
pub mod walks;
