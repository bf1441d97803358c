//! The largest inputs and results that the library takes.
//!
//! They keep every index within 32 bits and every crossing count within 63. Beyond one, a call
//! fails with [`ErrorKind::TooLarge`](crate::ErrorKind::TooLarge).

/// The most half-edges in a map.
pub const MAX_HALF_EDGES: usize = 1 << 29;

/// The most steps in the curves of one call: as given, once tightened, and as drawn.
pub const MAX_STEPS: usize = 1 << 29;

/// The most curves in one call.
pub const MAX_CURVES: usize = 1 << 29;

/// The most curves in an intersection matrix.
pub const MAX_MATRIX_CURVES: usize = 1 << 14;

/// The most steps that the words of one call may expand to, all together.
pub const MAX_WORD_STEPS: usize = 1 << 27;

/// The deepest that brackets may nest in a word.
pub const MAX_WORD_NESTING: usize = 1000;

/// The most half-edges, and the most curves, steps and arcs in each half, of a picture.
pub const MAX_PICTURE_PARTS: usize = 1 << 12;

/// The most crossings in each half of a picture.
pub const MAX_PICTURE_CROSSINGS: usize = 1 << 16;

/// The most points of the obstacles, and of the given curves, in a picture of the plane. The drawn
/// curves may have 64 times as many.
pub const MAX_PICTURE_POINTS: usize = 1 << 16;

/// The most triangles of a mesh in the viewer. Its script keeps their corners in a `Map`, which in
/// Chromium holds 2²⁴ entries.
pub const MAX_VIEWER_TRIANGLES: usize = (1 << 24) / 3;

/// The most bits in a normal coordinate or a power. An intersection number may have twice as many.
pub const MAX_BITS: usize = 1 << 22;

/// The most letters that a word in twists may expand to. A power of one name is one letter.
pub const MAX_TWIST_LETTERS: usize = 1 << 24;

/// The most that the normal coordinates of a curve to twist along may add up to, once flips have
/// made it short. Only a triangulation with about as many edges can reach it.
pub const MAX_TWIST_STEPS: usize = 1 << 20;

/// The most routes that one call finds.
pub const MAX_ROUTES: usize = 1 << 14;

/// The most images of one curve that the search for a Nielsen–Thurston type looks at. Beyond this
/// limit and the next, a call does not fail: the type is undecided.
pub const MAX_ITERATES: usize = 1 << 14;

/// The most splits of a train track, or flips of a triangulation, in one step of that search.
pub const MAX_SPLITS: usize = 1 << 22;

/// The most bits after the point to which a dilatation or a lamination is given.
pub const MAX_DILATATION_BITS: usize = 1 << 20;

/// The most threads that one call uses.
pub const MAX_THREADS: usize = 32;

/// The greatest length of a census.
pub const MAX_CENSUS_LENGTH: usize = 1 << 10;
