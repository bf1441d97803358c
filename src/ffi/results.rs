//! Arrays and texts

use alloc::{string::String, vec::Vec};
use core::ffi::c_char;

use super::pointers::{free, peek};
use crate::base::error::Stop;

/// An owned array of `uint32_t`.
pub struct mcv_array(pub(super) Vec<u32>);

/// The entries of an array.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_array_data(array: *const mcv_array) -> *const u32 {
    unsafe { peek(array) }.map_or(&[][..], |array| &array.0).as_ptr()
}

/// The number of entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_array_length(array: *const mcv_array) -> usize {
    unsafe { peek(array) }.map_or(0, |array| array.0.len())
}

/// Frees an array.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_array_free(array: *mut mcv_array) {
    unsafe { free(array) }
}

/// An owned string.
pub struct mcv_text(Vec<u8>);

impl mcv_text {
    pub(super) fn new(text: String) -> Result<Self, Stop> {
        let mut bytes = text.into_bytes();
        bytes.try_reserve_exact(1).map_err(|_| Stop::OutOfMemory)?;
        bytes.push(0);
        Ok(Self(bytes))
    }
}

/// The string, in UTF-8 and ending in a NUL. Never NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_text_data(text: *const mcv_text) -> *const c_char {
    unsafe { peek(text) }.map_or(c"".as_ptr(), |text| text.0.as_ptr().cast())
}

/// The number of bytes before the NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_text_length(text: *const mcv_text) -> usize {
    unsafe { peek(text) }.map_or(0, |text| text.0.len() - 1)
}

/// Frees a text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_text_free(text: *mut mcv_text) {
    unsafe { free(text) }
}
