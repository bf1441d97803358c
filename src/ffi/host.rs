//! The global allocator and the panic report of the C libraries, over the hooks of the host.
//!
//! Every `unsafe` block of the allocator passes a request on, under the contract of `GlobalAlloc`
//! that its own caller keeps. The hooks promise the same contract, and the choice of source never
//! changes, so each block goes back to where it came from.

use core::{
    alloc::{GlobalAlloc, Layout},
    panic::PanicInfo,
    ptr::null_mut,
};

use super::{
    hooks::{hooks, mcv_hooks},
    pointers::write_text,
    uninterrupted::uninterrupted,
};

#[cfg(feature = "ffi-std")]
use std::alloc::System as Fallback;

/// Refuses every request.
#[cfg(not(feature = "ffi-std"))]
struct Fallback;

#[cfg(not(feature = "ffi-std"))]
unsafe impl GlobalAlloc for Fallback {
    unsafe fn alloc(&self, _: Layout) -> *mut u8 {
        null_mut()
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}

/// Allocates through the hooks of `mcv_set_hooks`, or else from the system, if there is one.
#[derive(Debug)]
pub struct HostAllocator;

// Inlined, the choice of source would be repeated wherever a vector grows or is dropped.
unsafe impl GlobalAlloc for HostAllocator {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Some(hooks) = hooks() else { return unsafe { Fallback.alloc(layout) } };
        hooks.allocate.map_or(null_mut(), |allocate| unsafe {
            uninterrupted(|| allocate(hooks.context, layout.size(), layout.align()).cast())
        })
    }

    #[inline(never)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let Some(hooks) = hooks() else { return unsafe { Fallback.dealloc(block, layout) } };
        if let Some(deallocate) = hooks.deallocate {
            let (size, alignment) = (layout.size(), layout.align());
            uninterrupted(|| unsafe { deallocate(hooks.context, block.cast(), size, alignment) });
        }
    }

    #[inline(never)]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        let (size, alignment) = (layout.size(), layout.align());
        unsafe {
            let Some(hooks) = hooks() else { return Fallback.realloc(block, layout, new_size) };
            if let Some(reallocate) = hooks.reallocate {
                return uninterrupted(|| {
                    reallocate(hooks.context, block.cast(), size, alignment, new_size).cast()
                });
            }
            let moved = self.alloc(Layout::from_size_align_unchecked(new_size, alignment));
            if !moved.is_null() {
                block.copy_to_nonoverlapping(moved, size.min(new_size));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}

/// Tells the host's `panic` hook, if it has one, what went wrong.
pub fn report_panic(panic: &PanicInfo<'_>) {
    if let Some(&mcv_hooks { panic: Some(report), context, .. }) = hooks() {
        let mut message = [0; 256];
        // The places and texts of all possible panics would be a sixth of a small program.
        match cfg!(least_code) {
            true => write_text(&mut message, "a defect in multicurve"),
            false => write_text(&mut message, panic),
        };
        // SAFETY: the message ends in a NUL, and the hook gets its own context.
        unsafe { report(context, message.as_ptr()) };
    }
}
