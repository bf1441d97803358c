//! What needs a mesh's coordinates: the lengths of edges, and a drawing as polylines in space.

mod across;
mod along;
mod ears;
mod polylines;
mod shape;
mod strand;
mod triangles;

pub use polylines::Polylines;
pub use shape::Shape;
pub use triangles::Triangles;
