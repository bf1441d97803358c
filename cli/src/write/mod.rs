//! Writers of drawings, and of the files that hold them.

pub mod case;
pub mod drawing;
pub mod export;
pub mod file;
pub mod html;
pub mod lines;
pub mod obj;
pub mod plane;
