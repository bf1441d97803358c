//! The C ABI of the shared library that `cargo build --release` made, as a C program would call it.

use std::ffi::c_void;
use std::ptr::null_mut;
use std::sync::LazyLock;

use libloading::{Library, library_filename};
use multicurve::{CurveList, Surface};

type Handle = *mut c_void;

#[repr(C)]
struct Curves {
    steps: *const u32,
    offsets: *const usize,
    count: usize,
}

impl From<&CurveList> for Curves {
    fn from(list: &CurveList) -> Self {
        let curves = list.as_curves();
        Self {
            steps: curves.steps().as_ptr(),
            offsets: list.offsets().as_ptr(),
            count: curves.len(),
        }
    }
}

static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
    let path = std::env::current_exe().unwrap().with_file_name(library_filename("multicurve"));
    // SAFETY: loading our own library runs no code.
    unsafe { Library::new(path) }.expect("run `cargo build --release` first")
});

/// Calls a function of the library, whose address is looked up once.
macro_rules! call {
    ($name:ident($($argument:expr => $type:ty),*) -> $result:ty) => {{
        type Function = unsafe extern "C" fn($($type),*) -> $result;
        static FUNCTION: LazyLock<Function> =
            // SAFETY: each use spells out the signature that multicurve.h declares.
            LazyLock::new(|| *unsafe { LIBRARY.get(stringify!($name).as_bytes()) }.unwrap());
        // SAFETY: handles are live, and arrays outlive the call.
        unsafe { FUNCTION($($argument),*) }
    }};
}

/// A workspace and a surface of the C library.
pub struct Session {
    workspace: Handle,
    surface: Handle,
}

impl Session {
    /// Prepares the same map from its `next` array, in a new workspace.
    pub fn new(like: &Surface) -> Self {
        let (mut workspace, mut surface) = (null_mut(), null_mut());
        let (next, holes) = (like.next(), like.holes());
        assert_eq!(call!(mcv_workspace_new(&mut workspace => *mut Handle) -> i32), 0);
        let status = call!(mcv_surface_from_half_edges(
            workspace => Handle, next.as_ptr() => *const u32, next.len() => usize,
            holes.as_ptr() => *const u32, holes.len() => usize, &mut surface => *mut Handle
        ) -> i32);
        assert_eq!(status, 0);
        Self { workspace, surface }
    }

    pub fn count(&mut self, curves: &CurveList) -> u64 {
        let mut crossings = 0;
        let status = call!(mcv_intersection_number(
            self.workspace => Handle, self.surface => Handle, &curves.into() => *const Curves,
            &mut crossings => *mut u64
        ) -> i32);
        assert_eq!(status, 0);
        crossings
    }

    pub fn matrix(&mut self, curves: &CurveList) -> Vec<u64> {
        let mut matrix = vec![0; curves.as_curves().len().pow(2)];
        let status = call!(mcv_intersection_matrix(
            self.workspace => Handle, self.surface => Handle, &curves.into() => *const Curves,
            matrix.as_mut_ptr() => *mut u64
        ) -> i32);
        assert_eq!(status, 0);
        matrix
    }

    /// Makes a minimal drawing and frees it. Returns its crossings.
    pub fn draw(&mut self, curves: &CurveList) -> u64 {
        let mut drawing = null_mut();
        let status = call!(mcv_minimal_position(
            self.workspace => Handle, self.surface => Handle, &curves.into() => *const Curves,
            &mut drawing => *mut Handle
        ) -> i32);
        assert_eq!(status, 0);
        let crossings = call!(mcv_drawing_crossings(drawing => Handle) -> u64);
        call!(mcv_drawing_free(drawing => Handle) -> ());
        crossings
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        call!(mcv_surface_free(self.surface => Handle) -> ());
        call!(mcv_workspace_free(self.workspace => Handle) -> ());
    }
}
