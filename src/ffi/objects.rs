//! The objects that most functions take

use core::ffi::c_char;

use super::pointers::Object;
use crate::{Drawing, Place, Surface, Workspace, base::error::MESSAGE_CAPACITY};

/// Scratch memory and the last error, for calls on any surface. Keep one for each thread. Once it
/// has grown to the size of the job, a count allocates nothing.
pub struct mcv_workspace {
    pub(super) inner: Workspace,
    pub(super) message: [c_char; MESSAGE_CAPACITY + 1],
    pub(super) place: Place,
}

/// A map, prepared once in O(m) for any number of queries and threads. Counts and tests of homotopy
/// then cost by the length of their curves. Calls that seek short curves also search the map.
// A mesh lends its surface as one. cbindgen must not see that, or the type would not be opaque.
#[cfg_attr(feature = "ffi", repr(transparent))]
pub struct mcv_surface(pub(super) Surface);

impl Object for mcv_surface {
    type Inner = Surface;

    fn inner(&self) -> &Surface {
        &self.0
    }
}

/// Curves with one lane for each step. The k steps on an edge, in either direction, hold the lanes
/// 0..k, from left to right looking along the even half-edge. Strands cross only inside the disc
/// round a vertex, where two passes cross if their ends interleave.
pub struct mcv_drawing(pub(super) Drawing);

impl Object for mcv_drawing {
    type Inner = Drawing;

    fn inner(&self) -> &Drawing {
        &self.0
    }
}
