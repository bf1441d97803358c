//! Every conversion between C pointers and Rust references, slices, strings and boxes.
//!
//! These functions refuse what can be seen to be wrong: NULL, misalignment, impossible lengths.
//! That a pointer is otherwise valid, and for how long, is the promise of the C caller. Each
//! `unsafe fn` here asks for that promise and no other: its pointers are NULL, or valid for their
//! length for as long as the result is used.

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

use super::failure::{Failure, fail};
use crate::{base::error::Stop, limits::MAX_CURVES};

/// A type that C passes by `const` pointer, and what Rust sees of it.
pub(super) trait Input {
    type View<'a>;

    /// Checks and borrows the argument called `name`.
    unsafe fn view<'a>(pointer: *const Self, name: &'static str)
    -> Result<Self::View<'a>, Failure>;
}

/// An object that is opaque to C. As an argument, it stands for the value that it wraps.
pub(super) trait Object: 'static {
    type Inner;

    fn inner(&self) -> &Self::Inner;
}

impl<T: Object> Input for T {
    type View<'a> = &'a T::Inner;

    unsafe fn view<'a>(pointer: *const T, name: &'static str) -> Result<Self::View<'a>, Failure> {
        // SAFETY: an object that is not NULL is live.
        unsafe { object(pointer, name) }.map(T::inner)
    }
}

impl Input for c_char {
    type View<'a> = &'a str;

    unsafe fn view<'a>(text: *const Self, name: &'static str) -> Result<Self::View<'a>, Failure> {
        // SAFETY: a string that is not NULL ends in a NUL.
        match str::from_utf8(unsafe { bytes(checked(text, name)?) }) {
            Ok(text) => Ok(text),
            Err(error) => fail!(BadWord, "`{name}` is not UTF-8 at byte {}", error.valid_up_to()),
        }
    }
}

/// A pointer to one thing: an [`Input`] if it is `const`, and otherwise an [`Out`].
pub(super) trait Single {
    type Borrowed<'a>;

    unsafe fn borrow<'a>(self, name: &'static str) -> Result<Self::Borrowed<'a>, Failure>;
}

impl<T: Input> Single for *const T {
    type Borrowed<'a> = T::View<'a>;

    unsafe fn borrow<'a>(self, name: &'static str) -> Result<Self::Borrowed<'a>, Failure> {
        // SAFETY: the contract is the same.
        unsafe { T::view(self, name) }
    }
}

impl<T> Single for *mut T {
    type Borrowed<'a> = Out<T>;

    unsafe fn borrow<'a>(self, name: &'static str) -> Result<Self::Borrowed<'a>, Failure> {
        checked(self, name).map(Out)
    }
}

/// A pointer to an array: a slice if it is `const`, and otherwise an [`OutArray`].
pub(super) trait Array {
    type Borrowed;

    unsafe fn borrow(self, length: usize, name: &'static str) -> Result<Self::Borrowed, Failure>;
}

impl<T: 'static> Array for *const T {
    /// It lasts only as long as the call.
    type Borrowed = &'static [T];

    unsafe fn borrow(self, length: usize, name: &'static str) -> Result<Self::Borrowed, Failure> {
        // SAFETY: the contract is the same.
        unsafe { array(self, length, name) }
    }
}

impl<T> Array for *mut T {
    type Borrowed = OutArray<T>;

    unsafe fn borrow(self, length: usize, name: &'static str) -> Result<Self::Borrowed, Failure> {
        Ok(OutArray { start: checked_array(self, length, name)?, length })
    }
}

/// The caller's room for one result. A call writes there last, when nothing else can fail.
pub(super) struct Out<T>(NonNull<T>);

impl<T> Out<T> {
    /// Writes a plain value. It cannot fail, and returns what the body of a call must.
    pub fn put(self, value: T) -> Result<(), Failure> {
        // SAFETY: only `Single::borrow` makes an `Out`, from a pointer that is valid for a write.
        unsafe { self.0.write(value) };
        Ok(())
    }
}

impl<T> Out<*mut T> {
    /// Hands an object over to C, unless there is no memory for its box.
    pub fn give(self, object: T) -> Result<(), Failure> {
        self.put(Box::into_raw(try_box(object)?))
    }
}

/// The caller's room for an array of results.
pub(super) struct OutArray<T> {
    start: NonNull<T>,
    length: usize,
}

impl<T> OutArray<T> {
    /// As [`Out::put`]. There must be one item for each place.
    pub fn fill(self, items: impl IntoIterator<Item = T>) -> Result<(), Failure> {
        // SAFETY: only `Array::borrow` makes an `OutArray`, from room for `length` items.
        let written = unsafe { write_items(self.start.as_ptr(), self.length, items.into_iter()) };
        debug_assert_eq!(written, self.length);
        Ok(())
    }
}

/// A pointer that is neither NULL nor misaligned.
pub(super) fn checked<T>(pointer: *const T, name: &'static str) -> Result<NonNull<T>, Failure> {
    if !pointer.is_aligned() {
        return Err(Failure::Misaligned(name));
    }
    NonNull::new(pointer.cast_mut()).ok_or(Failure::Null(name))
}

/// As [`checked`], for an array, which may be NULL if it is empty.
fn checked_array<T>(
    pointer: *const T,
    length: usize,
    name: &'static str,
) -> Result<NonNull<T>, Failure> {
    if length > isize::MAX as usize / size_of::<T>() {
        return Err(Failure::TooLong(name, length));
    }
    if length == 0 { Ok(NonNull::dangling()) } else { checked(pointer, name) }
}

/// Borrows one object.
pub(super) unsafe fn object<'a, T>(
    pointer: *const T,
    name: &'static str,
) -> Result<&'a T, Failure> {
    // SAFETY: it is aligned and not NULL, so the caller has promised that it is valid.
    Ok(unsafe { checked(pointer, name)?.as_ref() })
}

/// Borrows an object for a function that returns no status, where NULL counts as an empty one.
pub(super) unsafe fn peek<'a, T>(pointer: *const T) -> Option<&'a T> {
    // SAFETY: an object that is not NULL is live.
    unsafe { pointer.as_ref() }
}

/// As [`peek`], for an object that serves one call at a time.
pub(super) unsafe fn exclusive<'a, T>(pointer: *mut T) -> Option<&'a mut T> {
    // SAFETY: an object that is not NULL is live, and this is the one call that uses it.
    unsafe { pointer.as_mut() }
}

/// Borrows an array.
pub(super) unsafe fn array<'a, T>(
    pointer: *const T,
    length: usize,
    name: &'static str,
) -> Result<&'a [T], Failure> {
    // SAFETY: it is aligned, not NULL, and of a possible size; the caller has promised the rest.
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
    // SAFETY: the header asks for `count + 1` offsets, unless there are no lists.
    if count == 0 { Ok(&[0]) } else { unsafe { array(pointer, count + 1, "offsets") } }
}

/// Borrows the bytes before a NUL.
unsafe fn bytes<'a>(text: NonNull<c_char>) -> &'a [u8] {
    // Volatile reads keep this from becoming a call of `strlen`, which a bare host lacks.
    let mut length = 0;
    // SAFETY: the string goes on up to its NUL, where the loop stops.
    while unsafe { text.add(length).read_volatile() } != 0 {
        length += 1;
    }
    // SAFETY: each of these bytes was just read.
    unsafe { slice::from_raw_parts(text.as_ptr().cast(), length) }
}

/// A C string that was found to be UTF-8. An array of `char *` can be read as these, uncopied.
#[repr(transparent)]
pub(super) struct Word(NonNull<c_char>);

impl AsRef<str> for Word {
    fn as_ref(&self) -> &str {
        // SAFETY: a `Word` comes only from `words`, which has checked it.
        unsafe { str::from_utf8_unchecked(bytes(self.0)) }
    }
}

/// Borrows one string for each curve.
pub(super) unsafe fn words<'a>(
    words: *const *const c_char,
    count: usize,
) -> Result<&'a [Word], Failure> {
    if count > MAX_CURVES {
        fail!(TooLarge, "{count} words are beyond the limit of {MAX_CURVES}");
    }
    // SAFETY: the caller has promised `count` strings. None is NULL, so each is a valid `Word`.
    unsafe {
        for (curve, &word) in array(words, count, "words")?.iter().enumerate() {
            if str::from_utf8(bytes(checked(word, "words[i]")?)).is_err() {
                fail!(BadWord at {curve}, "curve {curve}: the word is not UTF-8");
            }
        }
        array(words.cast::<Word>(), count, "words")
    }
}

/// Copies a struct that starts with its own `size` and may grow. Fields that the caller's version
/// lacks are zero, and fields that this version lacks must be. `T` must be valid as all zeros.
/// No version lacks the field that starts at the offset `kept`.
pub(super) unsafe fn growable<T>(
    pointer: *const T,
    kept: usize,
    name: &'static str,
) -> Result<T, Failure> {
    let start = checked(pointer, name)?;
    // SAFETY: every version of the struct has its first field.
    let size = unsafe { start.cast::<usize>().read() };
    if !(kept + 1..=4096).contains(&size) || !size.is_multiple_of(align_of::<T>()) {
        fail!(InvalidArgument, "`{name}->size` is {size}; set it to the sizeof of the struct");
    }
    let known = size.min(size_of::<T>());
    // SAFETY: the struct has `size` bytes, and `known` is no more.
    let unknown = unsafe { array(start.as_ptr().cast::<u8>().add(known), size - known, name)? };
    if unknown.iter().any(|&byte| byte != 0) {
        fail!(InvalidArgument, "`{name}` sets a field that this version of the library lacks");
    }
    let mut copy = core::mem::MaybeUninit::<T>::zeroed();
    // SAFETY: both have `known` bytes, and the rest of the copy is valid as zeros.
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
        // SAFETY: `index` is below `capacity`.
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
    if size_of::<T>() == 0 {
        return Ok(Box::new(value));
    }
    // SAFETY: the layout is that of `T` and is not empty, and the memory is written before use.
    unsafe {
        let place = NonNull::new(alloc(Layout::new::<T>()).cast::<T>()).ok_or(Stop::OutOfMemory)?;
        place.write(value);
        Ok(Box::from_raw(place.as_ptr()))
    }
}

/// Drops an object from [`Out::give`], unless it is NULL.
pub(super) unsafe fn free<T>(pointer: *mut T) {
    if !pointer.is_null() {
        // SAFETY: it came from `Box::into_raw`, and its owner gives it up.
        drop(unsafe { Box::from_raw(pointer) });
    }
}
