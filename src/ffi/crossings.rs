//! The crossings of a drawing, one by one

use super::{
    call::{call, catch_panic},
    objects::{mcv_drawing, mcv_surface, mcv_workspace},
    pointers::{checked, exclusive, free, peek, write_items},
    status::{MCV_NULL_POINTER, MCV_OK, MCV_PANIC, mcv_status},
};
use crate::{Crossing, Crossings};

/// A place in the list of a drawing's crossings, of which there can be n^2.
pub struct mcv_crossing_iterator {
    crossings: Crossings<'static>,
    status: mcv_status,
}

/// One crossing of two passes through a vertex. Each array has an entry for each pass, and the
/// first pass comes earlier in the drawing.
#[repr(C)]
pub struct mcv_crossing {
    /// How many crossings each curve goes through before this one, from the pass into its step 0,
    /// as in one real picture. A curve goes through each of its self-crossings twice.
    pub ranks: [u64; 2],
    /// The curves. Arcs are numbered after the closed ones.
    pub curves: [usize; 2],
    /// The step by which each curve leaves the vertex.
    pub steps: [usize; 2],
    /// The vertex, numbered as by `mcv_surface_origin()`, so `MCV_NONE` outside a border.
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
    call!(workspace, [surface, drawing, out], {
        let crossings = surface.crossings(workspace, drawing)?;
        out.give(mcv_crossing_iterator { crossings, status: MCV_OK })
    })
}

/// Writes up to `capacity` further crossings, and returns how many. Fewer than `capacity` means
/// that none are left, or that it failed: `mcv_crossing_iterator_status()` tells which. It
/// allocates nothing, and takes O(1) for each, amortised.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_crossing_iterator_next(
    iterator: *mut mcv_crossing_iterator,
    out: *mut mcv_crossing,
    capacity: usize,
) -> usize {
    let Some(iterator) = (unsafe { exclusive(iterator) }) else { return 0 };
    if iterator.status == MCV_PANIC {
        return 0;
    }
    let refusal = checked(out, "out").err().filter(|_| capacity > 0);
    iterator.status = refusal.map_or(MCV_OK, |failure| failure.status());
    let convert = |Crossing { vertex, curves, steps, ranks, sign }| mcv_crossing {
        ranks,
        curves,
        steps,
        vertex,
        sign,
    };
    let crossings = iterator.crossings.by_ref().map(convert);
    catch_panic(|| unsafe { write_items(out, capacity, crossings) }).unwrap_or_else(|| {
        iterator.status = MCV_PANIC;
        0
    })
}

/// `MCV_OK`, unless the last `mcv_crossing_iterator_next()` failed. `MCV_NULL_POINTER` and
/// `MCV_INVALID_ARGUMENT` mean that a pointer was NULL or misaligned, and no crossing is lost.
/// After `MCV_PANIC` the iterator gives no more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_crossing_iterator_status(
    iterator: *const mcv_crossing_iterator,
) -> mcv_status {
    unsafe { peek(iterator) }.map_or(MCV_NULL_POINTER, |iterator| iterator.status)
}

/// Frees an iterator, finished or not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_crossing_iterator_free(iterator: *mut mcv_crossing_iterator) {
    unsafe { free(iterator) }
}
