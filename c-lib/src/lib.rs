//! Links `libmulticurve`. A crate of these types cannot be a dependency of a `no_std` program, so it
//! stands apart from the core. Without its `std` feature it is the freestanding library.

#![no_std]

use multicurve_core::ffi::HostAllocator;

#[global_allocator]
static ALLOCATOR: HostAllocator = HostAllocator;

#[cfg(not(feature = "std"))]
#[panic_handler]
fn panic(panic: &core::panic::PanicInfo<'_>) -> ! {
    multicurve_core::ffi::report_panic(panic);
    loop {
        // SAFETY: each is the target's instruction that always traps.
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        unsafe {
            core::arch::asm!("ud2");
        }
        #[cfg(any(target_arch = "arm", target_arch = "aarch64"))]
        unsafe {
            core::arch::asm!("udf #0");
        }
        #[cfg(any(target_arch = "riscv32", target_arch = "riscv64"))]
        unsafe {
            core::arch::asm!("unimp");
        }
        #[cfg(target_arch = "wasm32")]
        core::arch::wasm32::unreachable();
    }
}
