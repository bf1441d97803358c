//! Shortest cycles

use super::{
    call::call,
    curves::mcv_curve_list,
    failure::{Failure, fail},
    objects::{mcv_surface, mcv_workspace},
    results::mcv_array,
    status::mcv_status,
};
use crate::CycleKind;

/// Cycles that cannot shrink to a point. The rim of a hole is one, except on a disc.
pub const MCV_CYCLE_NON_CONTRACTIBLE: i32 = 0;
/// Cycles that leave their component in one piece when it is cut along them.
pub const MCV_CYCLE_NON_SEPARATING: i32 = 1;
/// Simple curves that can neither shrink to a point nor slide into a hole. One that goes round two
/// holes may follow a path between them there and back.
pub const MCV_CYCLE_NON_PERIPHERAL: i32 = 2;

fn cycle_kind(kind: i32) -> Result<CycleKind, Failure> {
    match kind {
        MCV_CYCLE_NON_CONTRACTIBLE => Ok(CycleKind::NonContractible),
        MCV_CYCLE_NON_SEPARATING => Ok(CycleKind::NonSeparating),
        MCV_CYCLE_NON_PERIPHERAL => Ok(CycleKind::NonPeripheral),
        _ => fail!(InvalidArgument, "{kind} is no MCV_CYCLE_ number"),
    }
}

/// The half-edges of the shortest cycle of a kind, in any component. It is exact, and repeats no
/// vertex, except for a non-peripheral one round two holes. The array is empty if there is none, as on a
/// sphere.
///
/// `kind` is one of the `MCV_CYCLE_` numbers. `weights` has one entry for each edge, with or without
/// those round pins; with NULL and 0, each edge weighs 1.
///
/// Errors: `MCV_INVALID_ARGUMENT` for an unknown kind or the wrong number of weights.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_shortest_cycle(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    kind: i32,
    weights: *const u32,
    weight_count: usize,
    out: *mut *mut mcv_array,
) -> mcv_status {
    call!(workspace, [surface, weights[weight_count]?, out], {
        let cycle = surface.shortest_cycle(workspace, cycle_kind(kind)?, weights)?;
        out.give(mcv_array(cycle.unwrap_or_default()))
    })
}

/// As `mcv_shortest_cycle()`, for the shortest closed walk from the vertex `base` that is homotopic
/// to such a cycle. It is a cycle, and perhaps a path that leads there and back.
///
/// Errors: also `MCV_OUT_OF_RANGE` if `base` is no vertex, numbered as by `mcv_surface_origin()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_shortest_loop(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    base: u32,
    kind: i32,
    weights: *const u32,
    weight_count: usize,
    out: *mut *mut mcv_array,
) -> mcv_status {
    call!(workspace, [surface, weights[weight_count]?, out], {
        let walk = surface.shortest_loop(workspace, base, cycle_kind(kind)?, weights)?;
        out.give(mcv_array(walk.unwrap_or_default()))
    })
}

/// A basis of the first homology, with coefficients modulo 2, of the least total length. Its cycles
/// come shortest first. Weights and errors are as for `mcv_shortest_cycle()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_shortest_homology_basis(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    weights: *const u32,
    weight_count: usize,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    call!(workspace, [surface, weights[weight_count]?, out], {
        out.give(mcv_curve_list(surface.shortest_homology_basis(workspace, weights)?))
    })
}

/// The fewest edges of a non-contractible cycle, or 0 if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_edge_width(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    out: *mut usize,
) -> mcv_status {
    call!(workspace, [surface, out], out.put(surface.edge_width(workspace)?.unwrap_or(0)))
}

/// The fewest vertices on a non-contractible curve that may also cut across faces, from corner to
/// corner, or 0 if there is no such curve. It does not cut across holes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_face_width(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    out: *mut usize,
) -> mcv_status {
    call!(workspace, [surface, out], out.put(surface.face_width(workspace)?.unwrap_or(0)))
}

/// A curve that has the `mcv_face_width()`, as one half-edge for each of its vertices. From the
/// origin of each it goes through the face on the left to the origin of the next. Where there are
/// holes on both sides of the half-edge, it goes along that.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_shortest_noose(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    out: *mut *mut mcv_array,
) -> mcv_status {
    call!(workspace, [surface, out], {
        out.give(mcv_array(surface.shortest_noose(workspace)?.unwrap_or_default()))
    })
}
