//! The crossings of a drawing, one by one

use super::{
    call::{catch_panic, query},
    drawing::mcv_drawing,
    pointers::{free, give, object, write_items},
    status::mcv_status,
    surface::mcv_surface,
    workspace::mcv_workspace,
};
use crate::{Crossing, Crossings};

/// A place in the list of a drawing's crossings, of which there can be n^2.
pub struct mcv_crossing_iterator(Crossings<'static>);

/// One crossing of two passes through a vertex. Each array has an entry for each pass, and the
/// first pass comes earlier in the drawing.
#[repr(C)]
pub struct mcv_crossing {
    /// How many crossings each curve goes through before this one, from the pass into its step 0,
    /// as in one real picture. A curve goes through each of its self-crossings twice.
    pub ranks: [u64; 2],
    /// The curves.
    pub curves: [usize; 2],
    /// The step by which each curve leaves the vertex.
    pub steps: [usize; 2],
    /// The vertex, numbered as by `mcv_surface_origin()`.
    pub vertex: u32,
    /// +1 if the second pass goes from the right of the first to its left, and -1 otherwise.
    pub sign: i32,
}

/// Starts on the crossings of a drawing, vertex by vertex, in O(n log n). The iterator KEEPS the
/// surface and the drawing: free them only after its last `mcv_crossing_iterator_next()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_crossings(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    drawing: *const mcv_drawing,
    out: *mut *mut mcv_crossing_iterator,
) -> mcv_status {
    unsafe {
        query(workspace, surface, out, |workspace, surface| {
            let drawing = &object(drawing, "drawing")?.0;
            give(mcv_crossing_iterator(surface.crossings(workspace, drawing)?))
        })
    }
}

/// Writes up to `capacity` further crossings, and returns how many. Fewer than `capacity` means
/// that none are left. It allocates nothing, and takes O(1) for each, amortised.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_crossing_iterator_next(
    iterator: *mut mcv_crossing_iterator,
    out: *mut mcv_crossing,
    capacity: usize,
) -> usize {
    let Some(iterator) = (unsafe { iterator.as_mut() }) else { return 0 };
    let convert = |Crossing { vertex, curves, steps, ranks, sign }| mcv_crossing {
        ranks,
        curves,
        steps,
        vertex,
        sign,
    };
    catch_panic(|| unsafe { write_items(out, capacity, iterator.0.by_ref().map(convert)) })
        .unwrap_or(0)
}

/// Frees an iterator, finished or not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_crossing_iterator_free(iterator: *mut mcv_crossing_iterator) {
    unsafe { free(iterator) }
}
