//! Keeps `pthread_cancel` from unwinding through the library.
//!
//! A cancelled thread unwinds at its next cancellation point. Rust's frames cannot be left that way,
//! and other threads may still be using what they own. We reach such a point only while we wait for
//! our threads, or in a callback of the host. So cancellation is off there, and a request takes
//! effect at the host's first cancellation point after the call has returned.

/// Runs `work`, during which this thread cannot be cancelled.
pub(super) fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(all(feature = "ffi-std", unix, not(target_os = "android")))]
    let _guard = posix::Disabled::new();
    work()
}

#[cfg(all(feature = "ffi-std", unix, not(target_os = "android")))]
mod posix {
    use core::ffi::c_int;

    // The `libc` crate has these two for only some systems.
    const PTHREAD_CANCEL_DISABLE: c_int =
        if cfg!(any(target_vendor = "apple", target_os = "aix")) { 0 } else { 1 };
    unsafe extern "C" {
        fn pthread_setcancelstate(state: c_int, before: *mut c_int) -> c_int;
    }

    /// The state that the thread gets back when this is dropped.
    pub struct Disabled(c_int);

    impl Disabled {
        pub fn new() -> Self {
            let mut before = PTHREAD_CANCEL_DISABLE;
            // SAFETY: the pointer is to a local.
            unsafe { pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &mut before) };
            Self(before)
        }
    }

    impl Drop for Disabled {
        fn drop(&mut self) {
            // SAFETY: as above.
            unsafe { pthread_setcancelstate(self.0, &mut 0) };
        }
    }
}
