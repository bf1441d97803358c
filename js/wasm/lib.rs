//! What JavaScript needs beside the C ABI: memory for its arguments, and a cancel callback.

#![no_std]

extern crate alloc;

use alloc::alloc::{alloc_zeroed, dealloc};
use core::{alloc::Layout, ffi::c_void, panic::PanicInfo, ptr::null_mut};

use multicurve::ffi::mcv_cancel_callback;

/// That of the widest type in the header.
const ALIGNMENT: usize = 8;

#[global_allocator]
static ALLOCATOR: dlmalloc::GlobalDlmalloc = dlmalloc::GlobalDlmalloc;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Whether to stop the call under way.
    safe fn poll() -> bool;
}

/// Traps, which JavaScript catches. Reading the report would keep the place and the text of every
/// possible panic in the module.
#[panic_handler]
fn panic(_: &PanicInfo<'_>) -> ! {
    core::arch::wasm32::unreachable()
}

/// A block of zeros, or NULL if there is no room or `bytes` is 0.
#[unsafe(no_mangle)]
extern "C" fn js_allocate(bytes: usize) -> *mut u8 {
    match Layout::from_size_align(bytes, ALIGNMENT) {
        // SAFETY: the size is not 0.
        Ok(layout) if bytes > 0 => unsafe { alloc_zeroed(layout) },
        _ => null_mut(),
    }
}

/// Takes back a block.
///
/// # Safety
///
/// `js_allocate(bytes)` must have returned it.
#[unsafe(no_mangle)]
unsafe extern "C" fn js_deallocate(block: *mut u8, bytes: usize) {
    // SAFETY: this is the layout that the block was made with.
    unsafe { dealloc(block, Layout::from_size_align_unchecked(bytes, ALIGNMENT)) }
}

/// The host's `poll`, as a pointer to a function. JavaScript cannot make one.
#[unsafe(no_mangle)]
extern "C" fn js_cancel_callback() -> mcv_cancel_callback {
    extern "C" fn callback(_: *mut c_void) -> bool {
        poll()
    }
    Some(callback)
}
