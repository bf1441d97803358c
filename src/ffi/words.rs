//! Surfaces and curves as words

use core::ffi::c_char;

use super::{
    call::call,
    curves::mcv_curve_list,
    objects::{mcv_surface, mcv_workspace},
    pointers,
    results::mcv_text,
    status::mcv_status,
};
use crate::Surface;

/// Glues polygons whose sides `word` lists counter-clockwise, such as "abAB". Curves FOLLOW the
/// sides.
///
/// Side `a` is glued to its inverse, written `A`, `a^-1`, `-a`, `~a` or `a'`. A side without one
/// lies on a border. Polygons are separated by `|`, or bracketed as the cycles of a permutation. A
/// closing `| holes: a B` makes holes of the faces on the left of `a` and `B`, and `| holes: all`
/// of every face. Edges are numbered as they first appear, and lower case is the even half-edge.
///
/// Errors: `MCV_BAD_WORD`; `MCV_NON_ORIENTABLE` for a side that comes twice one way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_from_polygon(
    workspace: *mut mcv_workspace,
    word: *const c_char,
    out: *mut *mut mcv_surface,
) -> mcv_status {
    call!(workspace, [word, out], {
        out.give(mcv_surface(Surface::from_polygon(workspace, word)?))
    })
}

/// Reads `word` as the half-edges that leave a vertex, counter-clockwise. Seen as a polygon round
/// that vertex, curves CROSS the sides. The free-group setting of Birman-Series and Chas needs `|
/// holes: all`. The notation and the errors are those of `mcv_surface_from_polygon()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_from_rotation(
    workspace: *mut mcv_workspace,
    word: *const c_char,
    out: *mut *mut mcv_surface,
) -> mcv_status {
    call!(workspace, [word, out], {
        out.give(mcv_surface(Surface::from_rotation(workspace, word)?))
    })
}

/// The polygon `a1 b1 A1 B1 a2 b2 A2 B2 ... c1 c2 ...`, with one vertex, where each `c` is a loop
/// round a hole. The sphere has the one loop `c1`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_standard(
    workspace: *mut mcv_workspace,
    genus: u32,
    holes: u32,
    out: *mut *mut mcv_surface,
) -> mcv_status {
    call!(workspace, [out], out.give(mcv_surface(Surface::standard(workspace, genus, holes)?)))
}

/// Reads one curve from each of `count` words, such as "aB", "a b^-1" or "(ab)^5".
///
/// Errors: `MCV_BAD_WORD`; `MCV_BROKEN_WALK` or `MCV_OPEN_WALK` unless each word is a closed walk;
/// `MCV_INVALID_ARGUMENT` if the surface was not made from a word.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_curves_from_words(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    words: *const *const c_char,
    count: usize,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    call!(workspace, [surface, out], {
        // SAFETY: the caller has promised `count` strings.
        let words = unsafe { pointers::words(words, count) }?;
        out.give(mcv_curve_list(surface.curves_from_words(workspace, words)?))
    })
}

/// As `mcv_curves_from_words()`, for paths: a word need not end where it started.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_paths_from_words(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    words: *const *const c_char,
    count: usize,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    call!(workspace, [surface, out], {
        // SAFETY: the caller has promised `count` strings.
        let words = unsafe { pointers::words(words, count) }?;
        out.give(mcv_curve_list(surface.paths_from_words(workspace, words)?))
    })
}

/// Writes half-edges as a word that `mcv_curves_from_words()` reads back. The empty walk is "()".
///
/// Errors: `MCV_OUT_OF_RANGE` for a step that is no named half-edge; `MCV_INVALID_ARGUMENT` if the
/// surface was not made from a word.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_spell(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    walk: *const u32,
    length: usize,
    out: *mut *mut mcv_text,
) -> mcv_status {
    call!(workspace, [surface, walk[length], out], {
        out.give(mcv_text::new(surface.spell(workspace, walk)?)?)
    })
}
