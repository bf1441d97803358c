//! Twists and braids

use core::ffi::c_char;

use super::{
    arcs::mcv_curves_with_arcs,
    call::call,
    curves::mcv_curves,
    objects::{mcv_surface, mcv_workspace},
    pointers::{free, peek},
    status::mcv_status,
};
use crate::{CurveList, Surface, Twisted};

/// The disc with `punctures` holes in a row, for braids. The loops c1, c2, ... go clockwise round
/// them. Hole 1 has the corner C1, and so on, and the rim has the corners c1, c2, ...
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_disc(
    workspace: *mut mcv_workspace,
    punctures: u32,
    out: *mut *mut mcv_surface,
) -> mcv_status {
    call!(workspace, [out], out.give(mcv_surface(Surface::disc(workspace, punctures)?)))
}

/// Curves and arcs after a twist, in their order and direction, as in a minimal drawing.
pub struct mcv_twisted(pub(super) Twisted);

/// Twists curves and arcs `power` times along a simple curve. Where they meet it, they turn right for
/// a positive power, and left for a negative one. O(n log n), and time linear in the result.
///
/// Errors: `MCV_INVALID_ARGUMENT` if `along` must cross itself; `MCV_TOO_LARGE`, before the result is
/// built, beyond `MCV_MAX_STEPS`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_twist(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves_with_arcs,
    along: *const u32,
    length: usize,
    power: i64,
    out: *mut *mut mcv_twisted,
) -> mcv_status {
    call!(workspace, [surface, curves, along[length], out], {
        out.give(mcv_twisted(surface.twist(workspace, curves, along, power)?))
    })
}

/// Applies a word in twists and half twists, such as "a1 B1^3", "(s1 S2)^50" or "1 -2 3". Its first
/// letter acts first, and a capital is an inverse.
///
/// On any surface t0, t1, ... twist along the simple curves `along`, which may be NULL. On a standard
/// surface or a disc, s1 (or 1) swaps holes 1 and 2 counter-clockwise; a1, b1 and c1 twist along
/// those loops; d1 twists along b1 A1 B1 a2; and on genus g, e2 twists along bg Ag Bg c1 c2.
///
/// The curves may grow beyond `MCV_MAX_STEPS` on the way, if their last images are within it.
///
/// Errors: those of `mcv_twist()`; `MCV_BAD_WORD`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_apply(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves_with_arcs,
    word: *const c_char,
    along: *const mcv_curves,
    out: *mut *mut mcv_twisted,
) -> mcv_status {
    call!(workspace, [surface, curves, word, along?, out], {
        out.give(mcv_twisted(surface.apply(workspace, curves, word, along.unwrap_or_default())?))
    })
}

/// The closed curves. Their offsets start at 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_twisted_curves(twisted: *const mcv_twisted) -> mcv_curves {
    lend(unsafe { peek(twisted) }.map(|twisted| &twisted.0.curves))
}

/// The same for the arcs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_twisted_arcs(twisted: *const mcv_twisted) -> mcv_curves {
    lend(unsafe { peek(twisted) }.map(|twisted| &twisted.0.arcs))
}

fn lend(list: Option<&CurveList>) -> mcv_curves {
    mcv_curves::lend(list.map(|list| (list.as_curves(), list.offsets())))
}

/// Frees the result of a twist.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_twisted_free(twisted: *mut mcv_twisted) {
    unsafe { free(twisted) }
}
