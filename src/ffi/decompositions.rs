//! Pieces, pants and symplectic bases

use super::{
    arcs::mcv_curves_with_arcs,
    call::call,
    curves::mcv_curves,
    objects::{mcv_drawing, mcv_surface, mcv_workspace},
    pointers::{Object, free, peek},
    status::mcv_status,
};
use crate::{PieceList, base::lists::Lists};

/// The pieces that curves leave. Each is a surface with some handles, whose boundary is its holes and
/// its borders. Discs are only counted.
pub struct mcv_piece_list(PieceList);

impl Object for mcv_piece_list {
    type Inner = PieceList;

    fn inner(&self) -> &PieceList {
        &self.0
    }
}

fn lend(lists: Option<&Lists<u32>>) -> mcv_curves {
    mcv_curves::lend(lists.map(|lists| (lists.as_curves(), lists.offsets())))
}

/// The pieces into which curves and arcs cut the surface, once they have their fewest crossings.
///
/// The answer depends only on their classes, but for the order of the pieces and of parallel curves.
/// For disjoint simple curves it is their topological type.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_pieces(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves_with_arcs,
    out: *mut *mut mcv_piece_list,
) -> mcv_status {
    call!(workspace, [surface, curves, out], {
        out.give(mcv_piece_list(surface.pieces(workspace, curves)?))
    })
}

/// The number of pieces that are not discs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_piece_list_count(pieces: *const mcv_piece_list) -> usize {
    unsafe { peek(pieces) }.map_or(0, |pieces| pieces.0.len())
}

/// The number of pieces that are discs: they have one border, and no handle or hole.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_piece_list_discs(pieces: *const mcv_piece_list) -> u64 {
    unsafe { peek(pieces) }.map_or(0, |pieces| pieces.0.discs())
}

/// For each piece, the index of the component that it lies in. There are `mcv_piece_list_count()` of
/// them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_piece_list_components(pieces: *const mcv_piece_list) -> *const u32 {
    unsafe { peek(pieces) }.map_or(&[][..], |pieces| &pieces.0.listed.components).as_ptr()
}

/// For each piece, its genus. There are `mcv_piece_list_count()` of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_piece_list_genera(pieces: *const mcv_piece_list) -> *const u32 {
    unsafe { peek(pieces) }.map_or(&[][..], |pieces| &pieces.0.listed.genera).as_ptr()
}

/// For each piece, the number of boundary components along which it was cut out. There are
/// `mcv_piece_list_count()` of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_piece_list_borders(pieces: *const mcv_piece_list) -> *const u32 {
    unsafe { peek(pieces) }.map_or(&[][..], |pieces| &pieces.0.listed.borders).as_ptr()
}

/// For each piece, the holes within it, as indices into `mcv_surface_holes()`. A hole on which an arc
/// ends is within no piece.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_piece_list_holes(pieces: *const mcv_piece_list) -> mcv_curves {
    lend(unsafe { peek(pieces) }.map(|pieces| &pieces.0.listed.holes))
}

/// For each piece, the indices of the curves along its borders. A curve comes once for each border.
/// Where a border runs along curves and arcs that are connected by crossings, all of those are listed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_piece_list_curves(pieces: *const mcv_piece_list) -> mcv_curves {
    lend(unsafe { peek(pieces) }.map(|pieces| &pieces.0.listed.curves))
}

/// The same for the arcs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_piece_list_arcs(pieces: *const mcv_piece_list) -> mcv_curves {
    lend(unsafe { peek(pieces) }.map(|pieces| &pieces.0.listed.arcs))
}

/// Frees a list of pieces.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_piece_list_free(pieces: *mut mcv_piece_list) {
    unsafe { free(pieces) }
}

/// Short disjoint simple curves that cut the surface into spheres with three holes.
///
/// A component of genus g with b holes gets 3g - 3 + b curves. A sphere, a disc and an annulus get
/// none, and a closed torus gets one. Weights and errors are as for `mcv_shortest_cycle()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_pants_decomposition(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    weights: *const u32,
    weight_count: usize,
    out: *mut *mut mcv_drawing,
) -> mcv_status {
    call!(workspace, [surface, weights[weight_count]?, out], {
        out.give(mcv_drawing(surface.pants_decomposition(workspace, weights)?))
    })
}

/// Short simple curves a1, b1, a2, b2 and so on, two for each handle. The two of a pair cross once,
/// with algebraic intersection number 1, and nothing else crosses. Weights and errors are as for
/// `mcv_shortest_cycle()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_symplectic_basis(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    weights: *const u32,
    weight_count: usize,
    out: *mut *mut mcv_drawing,
) -> mcv_status {
    call!(workspace, [surface, weights[weight_count]?, out], {
        out.give(mcv_drawing(surface.symplectic_basis(workspace, weights)?))
    })
}
