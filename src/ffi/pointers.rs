//! Every conversion between C pointers and Rust references, slices, strings and boxes.
//!
//! These functions refuse what can be seen to be wrong: NULL, misalignment, impossible lengths.
//! That a pointer is otherwise valid, and for how long, is the promise of the C caller.

use alloc::{
    alloc::{Layout, alloc},
    boxed::Box,
};
use core::{
    ffi::c_char,
    fmt::{self, Display, Write},
    ptr::NonNull,
    slice,
};

use super::status::{MCV_NULL_POINTER, mcv_status, status_of};
use crate::base::error::{Error, Stop};

/// Why a C call failed.
#[allow(clippy::large_enum_variant, reason = "reporting a failure must not allocate")]
pub(super) enum Failure {
    /// The argument of this name is NULL.
    Null(&'static str),
    Refused(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::Refused(stop.into())
    }
}

impl Failure {
    pub fn status(&self) -> mcv_status {
        match self {
            Self::Null(_) => MCV_NULL_POINTER,
            Self::Refused(error) => status_of(error.kind()),
        }
    }
}

impl Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null(name) => write!(formatter, "`{name}` is NULL"),
            Self::Refused(error) => error.fmt(formatter),
        }
    }
}

/// Returns a [`Failure`] of the given kind with a formatted message.
macro_rules! fail {
    ($kind:ident, $($message:tt)+) => {
        return Err($crate::Error::new($crate::ErrorKind::$kind, format_args!($($message)+)).into())
    };
}
pub(super) use fail;

/// A pointer that is neither NULL nor misaligned.
pub(super) fn checked<T>(pointer: *const T, name: &'static str) -> Result<NonNull<T>, Failure> {
    if !pointer.is_aligned() {
        fail!(InvalidArgument, "`{name}` is not aligned for its type");
    }
    NonNull::new(pointer.cast_mut()).ok_or(Failure::Null(name))
}

/// As [`checked`], for an array, which may be NULL if it is empty.
pub(super) fn checked_array<T>(
    pointer: *const T,
    length: usize,
    name: &'static str,
) -> Result<NonNull<T>, Failure> {
    if length > isize::MAX as usize / size_of::<T>() {
        fail!(TooLarge, "`{name}` cannot have {length} entries");
    }
    if length == 0 { Ok(NonNull::dangling()) } else { checked(pointer, name) }
}

/// Borrows one object.
pub(super) unsafe fn object<'a, T>(
    pointer: *const T,
    name: &'static str,
) -> Result<&'a T, Failure> {
    Ok(unsafe { checked(pointer, name)?.as_ref() })
}

/// Borrows an array.
pub(super) unsafe fn array<'a, T>(
    pointer: *const T,
    length: usize,
    name: &'static str,
) -> Result<&'a [T], Failure> {
    Ok(unsafe { slice::from_raw_parts(checked_array(pointer, length, name)?.as_ptr(), length) })
}

/// Borrows the `count + 1` offsets of `count` lists. A count beyond `limit` is refused unread.
pub(super) unsafe fn offsets<'a>(
    pointer: *const usize,
    count: usize,
    limit: usize,
) -> Result<&'a [usize], Failure> {
    if count > limit {
        fail!(TooLarge, "a count of {count} is beyond the limit of {limit}");
    }
    if count == 0 { Ok(&[0]) } else { unsafe { array(pointer, count + 1, "offsets") } }
}

/// Borrows the bytes before a NUL.
pub(super) unsafe fn bytes<'a>(text: NonNull<c_char>) -> &'a [u8] {
    // Volatile reads keep this from becoming a call of `strlen`, which a bare host lacks.
    let mut length = 0;
    while unsafe { text.add(length).read_volatile() } != 0 {
        length += 1;
    }
    unsafe { slice::from_raw_parts(text.as_ptr().cast(), length) }
}

/// Borrows a string.
pub(super) unsafe fn string<'a>(
    text: *const c_char,
    name: &'static str,
) -> Result<&'a str, Failure> {
    match str::from_utf8(unsafe { bytes(checked(text, name)?) }) {
        Ok(text) => Ok(text),
        Err(error) => fail!(BadWord, "`{name}` is not UTF-8 at byte {}", error.valid_up_to()),
    }
}

/// Copies a struct that starts with its own `size` and may grow. Fields that the caller's version
/// lacks are zero, and fields that this version lacks must be. `T` must be valid as all zeros.
pub(super) unsafe fn growable<T>(pointer: *const T, name: &'static str) -> Result<T, Failure> {
    let start = checked(pointer, name)?;
    let size = unsafe { start.cast::<usize>().read() };
    if !(size_of::<usize>()..=4096).contains(&size) || !size.is_multiple_of(align_of::<T>()) {
        fail!(InvalidArgument, "`{name}->size` is {size}; set it to the sizeof of the struct");
    }
    let known = size.min(size_of::<T>());
    let unknown = unsafe { array(start.as_ptr().cast::<u8>().add(known), size - known, name)? };
    if unknown.iter().any(|&byte| byte != 0) {
        fail!(InvalidArgument, "`{name}` sets a field that this version of the library lacks");
    }
    let mut copy = core::mem::MaybeUninit::<T>::zeroed();
    unsafe {
        start.cast::<u8>().as_ptr().copy_to_nonoverlapping(copy.as_mut_ptr().cast(), known);
        Ok(copy.assume_init())
    }
}

/// Writes the first `capacity` items, or none to NULL, and returns how many it wrote. The memory
/// need not be initialised.
pub(super) unsafe fn write_items<T>(
    out: *mut T,
    capacity: usize,
    items: impl Iterator<Item = T>,
) -> usize {
    let Ok(out) = checked(out, "out") else { return 0 };
    items.take(capacity).fold(0, |index, item| {
        unsafe { out.add(index).write(item) };
        index + 1
    })
}

/// Writes text into a buffer, cut to fit before a NUL.
pub(super) fn write_text<const N: usize>(buffer: &mut [c_char; N], text: impl Display) {
    struct Cursor<'a>(slice::IterMut<'a, c_char>);
    impl Write for Cursor<'_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            text.bytes().zip(&mut self.0).for_each(|(byte, place)| *place = byte as c_char);
            Ok(())
        }
    }
    buffer.fill(0);
    let _ = write!(Cursor(buffer[..N - 1].iter_mut()), "{text}");
}

/// `Box::new`, without its abort.
pub(super) fn try_box<T>(value: T) -> Result<Box<T>, Stop> {
    const { assert!(size_of::<T>() > 0) };
    // SAFETY: the layout is that of `T` and is not empty, and the memory is written before use.
    unsafe {
        let place = NonNull::new(alloc(Layout::new::<T>()).cast::<T>()).ok_or(Stop::OutOfMemory)?;
        place.write(value);
        Ok(Box::from_raw(place.as_ptr()))
    }
}

/// Hands an object over to C.
pub(super) fn give<T>(value: T) -> Result<*mut T, Failure> {
    Ok(Box::into_raw(try_box(value)?))
}

/// Drops an object from [`give`], unless it is NULL.
pub(super) unsafe fn free<T>(pointer: *mut T) {
    if !pointer.is_null() {
        drop(unsafe { Box::from_raw(pointer) });
    }
}
