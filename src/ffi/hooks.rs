//! Allocator hooks

use core::{
    cell::UnsafeCell,
    ffi::{c_char, c_void},
    sync::atomic::{AtomicU8, Ordering},
};

use super::{
    pointers::growable,
    status::{MCV_INVALID_ARGUMENT, MCV_NULL_POINTER, MCV_OK, mcv_status},
};

/// Where the library gets all of its memory. The hooks run on whichever threads call the library
/// or share its work, and must return normally. Sizes are never 0, and alignments are powers of
/// two.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct mcv_hooks {
    /// `sizeof(mcv_hooks)`.
    pub size: usize,
    /// The first argument of every hook.
    pub context: *mut c_void,
    /// Returns a new block, or NULL to refuse.
    pub allocate: Option<
        unsafe extern "C" fn(context: *mut c_void, size: usize, alignment: usize) -> *mut c_void,
    >,
    /// Takes back a block, with the size and the alignment that it was asked for with.
    pub deallocate: Option<
        unsafe extern "C" fn(
            context: *mut c_void,
            block: *mut c_void,
            size: usize,
            alignment: usize,
        ),
    >,
    /// Optional. Resizes a block like `realloc`, or returns NULL and leaves it as it was.
    pub reallocate: Option<
        unsafe extern "C" fn(
            context: *mut c_void,
            block: *mut c_void,
            size: usize,
            alignment: usize,
            new_size: usize,
        ) -> *mut c_void,
    >,
    /// Optional. The freestanding library cannot unwind, so where the others would return
    /// `MCV_PANIC` it calls this, which should not return. If it does, the library traps.
    pub panic: Option<unsafe extern "C" fn(context: *mut c_void, message: *const c_char)>,
}

/// Copies the hooks, and uses them from now on. Call it once, before the first workspace is made.
/// Without hooks the hosted libraries use the system's allocator, and the freestanding one has no
/// memory.
///
/// Errors: `MCV_INVALID_ARGUMENT` for a wrong `size`, or if the library has hooks already or has
/// allocated without them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_set_hooks(hooks: *const mcv_hooks) -> mcv_status {
    // SAFETY: the struct has as many bytes as it says, and is valid as all zeros.
    match unsafe { growable(hooks, 0, "hooks") } {
        Err(failure) => failure.status(),
        Ok(hooks) if hooks.allocate.is_none() || hooks.deallocate.is_none() => MCV_NULL_POINTER,
        Ok(hooks) if install(hooks) => MCV_OK,
        Ok(_) => MCV_INVALID_ARGUMENT,
    }
}

// The first allocation or the first hooks decide for good, so every block goes back to its source.
const UNDECIDED: u8 = 0;
const INSTALLING: u8 = 1;
const HOOKED: u8 = 2;
#[cfg(feature = "ffi-std")]
const SYSTEM: u8 = 3;

struct Choice {
    state: AtomicU8,
    hooks: UnsafeCell<Option<mcv_hooks>>,
}

// SAFETY: `hooks` is written by the one thread that reaches `INSTALLING`, and read after `HOOKED`.
unsafe impl Sync for Choice {}

static CHOICE: Choice = Choice { state: AtomicU8::new(UNDECIDED), hooks: UnsafeCell::new(None) };

fn decide(state: u8) -> bool {
    CHOICE.state.compare_exchange(UNDECIDED, state, Ordering::AcqRel, Ordering::Acquire).is_ok()
}

/// Installs hooks, unless it is too late.
fn install(hooks: mcv_hooks) -> bool {
    let first = decide(INSTALLING);
    if first {
        // SAFETY: only this thread has reached `INSTALLING`, and no other reads before `HOOKED`.
        unsafe { CHOICE.hooks.get().write(Some(hooks)) };
        CHOICE.state.store(HOOKED, Ordering::Release);
    }
    first
}

/// The hooks, if the host has installed any.
pub(super) fn hooks() -> Option<&'static mcv_hooks> {
    loop {
        match CHOICE.state.load(Ordering::Acquire) {
            // SAFETY: after `HOOKED` nothing writes.
            HOOKED => return unsafe { (*CHOICE.hooks.get()).as_ref() },
            #[cfg(feature = "ffi-std")]
            UNDECIDED => drop(decide(SYSTEM)),
            INSTALLING => core::hint::spin_loop(),
            _ => return None,
        }
    }
}
