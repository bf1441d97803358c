//! The `multicurve` command, with an allocator that makes running out of memory a refusal.

use std::{
    alloc::{GlobalAlloc, Layout, System},
    io::{self, Write},
    process::{self, ExitCode},
};

/// The system's allocator, but where it fails the command ends with status 1 instead of aborting.
struct Refusing;

#[global_allocator]
static ALLOCATOR: Refusing = Refusing;

fn or_refuse(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        let message = "error: out of memory: the input or its result is too large for the memory \
                       that this process may use\n";
        // Standard error has no buffer, so this allocates nothing.
        let _ = io::stderr().write_all(message.as_bytes());
        process::exit(1);
    }
    block
}

// SAFETY: every call goes to `System` with the caller's own arguments, and nothing unwinds.
unsafe impl GlobalAlloc for Refusing {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        or_refuse(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        or_refuse(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        or_refuse(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

fn main() -> ExitCode {
    multicurve_cli::main()
}
