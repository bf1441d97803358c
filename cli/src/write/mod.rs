//! Writers of drawings, and of the files that hold them.

pub mod case;
pub mod drawing;
pub mod export;
pub mod file;
mod given;
pub mod lines;
pub mod obj;
pub mod plane;
