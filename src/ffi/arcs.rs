//! Arcs: their ends, their words and their classes

use core::ffi::c_char;

use super::{
    call::call,
    curves::{mcv_curve_list, mcv_curves},
    failure::{Failure, fail},
    objects::{mcv_surface, mcv_workspace},
    pointers::{self, Input, growable},
    results::{mcv_array, mcv_text},
    status::mcv_status,
    topology::direction_of,
};
use crate::{ArcClassification, Curves, Ends, ErrorKind};

/// Each end of an arc may go round its hole.
pub const MCV_ENDS_SLIDE: i32 = 0;
/// Each end stays in its corner, so turns round the hole count. On a pin it slides all the same.
pub const MCV_ENDS_FIXED: i32 = 1;

/// Closed curves and arcs, borrowed together. Either list may be all zeros.
///
/// An arc is a curve with two ends, both on holes: `[first corner, steps..., last corner]`. Corner h
/// is the corner of the hole on the left of half-edge h, at the origin of h. The empty list is an
/// arc that has shrunk to a point. Wherever a result numbers curves, the arcs follow the closed ones.
///
/// A call that takes arcs checks them as it does curves, and can also fail with `MCV_BAD_END`.
#[repr(C)]
pub struct mcv_curves_with_arcs {
    /// `sizeof(mcv_curves_with_arcs)`.
    pub size: usize,
    /// The closed curves.
    pub curves: mcv_curves,
    /// The arcs.
    pub arcs: mcv_curves,
    /// `MCV_ENDS_SLIDE` or `MCV_ENDS_FIXED`.
    pub ends: i32,
    // Padding follows, which callers need not zero. A later field must start after it.
}

impl Input for mcv_curves_with_arcs {
    type View<'a> = Curves<'a>;

    unsafe fn view<'a>(given: *const Self, name: &'static str) -> Result<Self::View<'a>, Failure> {
        // SAFETY: the struct has as many bytes as it says, and is valid as all zeros. Its lists are
        // valid as any `mcv_curves` must be, and the views borrow their arrays, not the copy.
        let (curves, arcs, ends) = unsafe {
            let Self { curves, arcs, ends, .. } =
                growable(given, core::mem::offset_of!(Self, ends), name)?;
            (mcv_curves::view(&curves, name)?, mcv_curves::view(&arcs, name), ends)
        };
        if let Err(Failure::Refused(error)) = &arcs
            && let (ErrorKind::BadOffsets, Some(arc)) = (error.kind(), error.place().curve)
        {
            fail!(BadOffsets at {arc}, "arc {arc} ends at an offset before its start");
        }
        Ok(curves.with_arcs(arcs?, ends_of(ends)?))
    }
}

pub(super) fn ends_of(ends: i32) -> Result<Ends, Failure> {
    match ends {
        MCV_ENDS_SLIDE => Ok(Ends::Slide),
        MCV_ENDS_FIXED => Ok(Ends::Fixed),
        _ => fail!(InvalidArgument, "{ends} is no MCV_ENDS_ number"),
    }
}

/// Facts about the homotopy class of one arc.
#[repr(C)]
pub struct mcv_arc_classification {
    /// The fewest crossings that it can have with itself.
    pub crossings: u64,
    /// It can shrink to a point. With fixed ends, both must be in one corner for that.
    pub trivial: bool,
    /// It can be drawn without crossing itself. A trivial arc can.
    pub simple: bool,
}

/// Reads one arc from each of `count` words: its first corner, its steps and its last corner, with
/// colons between, as in "a:bc:D" or "a::b". The empty arc is "()".
///
/// Errors: those of `mcv_curves_from_words()`; `MCV_BAD_END`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_arcs_from_words(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    words: *const *const c_char,
    count: usize,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    call!(workspace, [surface, out], {
        // SAFETY: the caller has promised `count` strings.
        let words = unsafe { pointers::words(words, count) }?;
        out.give(mcv_curve_list(surface.arcs_from_words(workspace, words)?))
    })
}

/// Writes an arc as a word that `mcv_arcs_from_words()` reads back.
///
/// Errors: those of `mcv_spell()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_spell_arc(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    arc: *const u32,
    length: usize,
    out: *mut *mut mcv_text,
) -> mcv_status {
    call!(workspace, [surface, arc[length], out], {
        out.give(mcv_text::new(surface.spell_arc(workspace, arc)?)?)
    })
}

/// Classifies one arc. `ends` is an `MCV_ENDS_` number. O(n log n).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_classify_arc(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    arc: *const u32,
    length: usize,
    ends: i32,
    out: *mut mcv_arc_classification,
) -> mcv_status {
    call!(workspace, [surface, arc[length], out], {
        let ArcClassification { trivial, simple, crossings } =
            surface.classify_arc(workspace, arc, ends_of(ends)?)?;
        out.put(mcv_arc_classification { crossings, trivial, simple })
    })
}

/// Whether one arc can be deformed into another, direction included. All trivial arcs count as one
/// class. Linear time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_are_homotopic_arcs(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    first: *const u32,
    first_length: usize,
    second: *const u32,
    second_length: usize,
    ends: i32,
    out: *mut bool,
) -> mcv_status {
    call!(workspace, [surface, first[first_length], second[second_length], out], {
        out.put(surface.are_homotopic_arcs(workspace, first, second, ends_of(ends)?)?)
    })
}

/// As `mcv_canonical_key()`, for an arc. It is empty for a trivial one. Compare it only with keys of
/// arcs with the same `ends`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_canonical_arc_key(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    arc: *const u32,
    length: usize,
    ends: i32,
    direction: i32,
    out: *mut *mut mcv_array,
) -> mcv_status {
    call!(workspace, [surface, arc[length], out], {
        let (ends, direction) = (ends_of(ends)?, direction_of(direction)?);
        out.give(mcv_array(surface.canonical_arc_key(workspace, arc, ends, direction)?))
    })
}

/// As `mcv_canonical_key()`, for a path: it is equal exactly where `mcv_are_homotopic_paths()` says
/// yes, and empty for a path that can shrink to its start.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_canonical_path_key(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    path: *const u32,
    length: usize,
    direction: i32,
    out: *mut *mut mcv_array,
) -> mcv_status {
    call!(workspace, [surface, path[length], out], {
        let direction = direction_of(direction)?;
        out.give(mcv_array(surface.canonical_path_key(workspace, path, direction)?))
    })
}
