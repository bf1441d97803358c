//! A C program's objects, and the arguments that it makes up.

use std::{
    ffi::{CStr, CString},
    hint::black_box,
    mem::MaybeUninit,
    ptr::null,
    slice,
};

use multicurve::ffi::*;

use crate::choices::Choices;

pub const MEMORY: usize = 1 << 16;

/// A C program. The first object of each kind is NULL.
pub struct Caller<'a> {
    pub choices: Choices<'a>,
    pub workspace: *mut mcv_workspace,
    pub surfaces: Vec<*mut mcv_surface>,
    pub lists: Vec<*mut mcv_curve_list>,
    pub drawings: Vec<*mut mcv_drawing>,
}

/// What an `mcv_curves` points to.
pub struct Lists {
    pub steps: Box<[u32]>,
    pub offsets: Box<[usize]>,
}

impl Lists {
    pub fn view(&self) -> mcv_curves {
        let count = self.offsets.len() - 1;
        mcv_curves { steps: start(&self.steps), offsets: start(&self.offsets), count }
    }
}

pub fn start<T>(array: &[T]) -> *const T {
    if array.is_empty() { null() } else { array.as_ptr() }
}

/// Reads a whole array that the library lends.
pub unsafe fn copy<T: Copy>(start: *const T, length: usize) -> Box<[T]> {
    black_box(
        if length == 0 { &[] } else { unsafe { slice::from_raw_parts(start, length) } }.into(),
    )
}

pub unsafe fn copy_curves(curves: mcv_curves) -> Lists {
    let offsets = unsafe { copy(curves.offsets, curves.count + 1) };
    Lists { steps: unsafe { copy(curves.steps, offsets[curves.count]) }, offsets }
}

pub unsafe fn take_array(array: *mut mcv_array) {
    unsafe {
        copy(mcv_array_data(array), mcv_array_length(array));
        mcv_array_free(array);
    }
}

pub unsafe fn take_text(text: *mut mcv_text) {
    unsafe {
        let read = CStr::from_ptr(mcv_text_data(text)).to_str().unwrap();
        assert_eq!(read.len(), mcv_text_length(text));
        mcv_text_free(text);
    }
}

/// Room for the library to write so many items.
pub fn room<T>(length: usize) -> Box<[MaybeUninit<T>]> {
    Box::new_uninit_slice(length)
}

/// The newest object, or an older one.
pub fn recent<T>(choices: &mut Choices<'_>, objects: &[*mut T]) -> *mut T {
    objects[objects.len() - 1 - choices.below(objects.len())]
}

impl Caller<'_> {
    /// Makes a call that writes `length` items. It must leave them alone if it fails, and say why.
    pub unsafe fn call_for<T>(
        &self,
        length: usize,
        call: impl FnOnce(*mut T) -> mcv_status,
    ) -> Option<Box<[T]>> {
        let mut out = room::<T>(length);
        let (first, size) = (out.as_mut_ptr().cast::<u8>(), size_of::<T>() * length);
        unsafe {
            first.write_bytes(0xa5, size);
            let status = call(first.cast());
            let message = CStr::from_ptr(mcv_workspace_error(self.workspace)).to_str().unwrap();
            assert!(status != MCV_PANIC && (status == MCV_OK) == message.is_empty(), "{message}");
            assert!(CStr::from_ptr(mcv_status_name(status)).to_bytes().starts_with(b"MCV_"));
            let placed = |part| mcv_workspace_error_place(self.workspace, part) != usize::MAX;
            assert!(status != MCV_OK || !(-1..9).any(placed));
            assert!(status == MCV_OK || copy(first, size).iter().all(|&byte| byte == 0xa5));
            (status == MCV_OK).then(|| out.assume_init())
        }
    }

    pub unsafe fn call<T>(&self, call: impl FnOnce(*mut T) -> mcv_status) -> Option<T> {
        unsafe { self.call_for(1, call) }?.into_vec().pop()
    }

    pub fn surface(&mut self) -> (*mut mcv_workspace, *mut mcv_surface) {
        (self.workspace, recent(&mut self.choices, &self.surfaces))
    }

    pub fn numbers(&mut self) -> Box<[u32]> {
        self.choices.numbers().into()
    }

    pub fn word(&mut self) -> CString {
        CString::new(self.choices.text()).unwrap()
    }

    /// Curves that the library made, or any steps at any offsets.
    pub unsafe fn lists(&mut self) -> Lists {
        let choices = &mut self.choices;
        match choices.below(3) {
            0 => unsafe { copy_curves(mcv_curve_list_curves(recent(choices, &self.lists))) },
            1 => unsafe { copy_curves(mcv_drawing_curves(recent(choices, &self.drawings))) },
            _ => {
                let steps: Box<[u32]> = choices.list(64, Choices::number).into();
                let offsets = choices.list(16, |choices| choices.number() as usize);
                Lists { offsets: [offsets, vec![steps.len()]].concat().into(), steps }
            }
        }
    }
}
