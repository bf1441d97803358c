//! Normal coordinates

use core::ffi::c_char;

use super::{
    arcs::mcv_curves_with_arcs,
    call::call,
    curves::{mcv_curve_list, mcv_curves},
    failure::fail,
    integers::{mcv_integer, mcv_integer_list, mcv_integers, with_copies},
    objects::{mcv_surface, mcv_workspace},
    pointers::{Input, Object, free, peek},
    status::mcv_status,
};
use crate::{IdealTriangulation, limits::MAX_MATRIX_CURVES};

/// A triangulation of a connected surface whose vertices are its punctures. It is immutable.
///
/// On it a multicurve, any number of simple curves that do not cross, is given by its normal
/// coordinates: how often it crosses each edge. A query costs by their digits, not by their size.
///
/// In each triangle the coordinates must have an even sum, with none negative or more than the other
/// two together. Otherwise a query fails with `MCV_INVALID_ARGUMENT`, and names the triangle. Beyond
/// `MCV_MAX_BITS` it fails with `MCV_TOO_LARGE`.
pub struct mcv_ideal_triangulation(IdealTriangulation);

impl Object for mcv_ideal_triangulation {
    type Inner = IdealTriangulation;

    fn inner(&self) -> &IdealTriangulation {
        &self.0
    }
}

/// Triangulates a surface with its holes as punctures, in O(m). Walks are those of `surface`, which
/// may be freed. The triangulation of a standard surface or a disc is the same in every version.
///
/// Errors: `MCV_INVALID_ARGUMENT` unless the surface is connected and has a hole, or three if it is a
/// sphere.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_ideal_triangulation_new(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    out: *mut *mut mcv_ideal_triangulation,
) -> mcv_status {
    call!(workspace, [surface, out], {
        out.give(mcv_ideal_triangulation(IdealTriangulation::new(workspace, surface)?))
    })
}

/// Takes a triangulation of your own, with every vertex a puncture. Walks are those of its dual: step
/// h crosses half-edge h into the triangle on its left.
///
/// Errors: those of `mcv_surface_from_half_edges()`; `MCV_INVALID_ARGUMENT` unless the map is
/// connected and every face is a triangle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_ideal_triangulation_from_half_edges(
    workspace: *mut mcv_workspace,
    next: *const u32,
    count: usize,
    out: *mut *mut mcv_ideal_triangulation,
) -> mcv_status {
    call!(workspace, [next[count], out], {
        out.give(mcv_ideal_triangulation(IdealTriangulation::from_half_edges(workspace, next)?))
    })
}

/// Frees a triangulation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_ideal_triangulation_free(triangulation: *mut mcv_ideal_triangulation) {
    unsafe { free(triangulation) }
}

/// The number of edges, and so of normal coordinates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_ideal_triangulation_edges(
    triangulation: *const mcv_ideal_triangulation,
) -> usize {
    unsafe { peek(triangulation) }.map_or(0, |it| it.0.edges())
}

/// For each half-edge, the one that follows it round its triangle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_ideal_triangulation_next(
    triangulation: *const mcv_ideal_triangulation,
) -> *const u32 {
    unsafe { peek(triangulation) }.map_or(&[][..], |it| it.0.next()).as_ptr()
}

/// The normal coordinates of the one multicurve that all these closed curves make together.
///
/// Errors: `MCV_INVALID_ARGUMENT` if the curves must cross.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_ideal_triangulation_coordinates_from_curves(
    workspace: *mut mcv_workspace,
    triangulation: *const mcv_ideal_triangulation,
    curves: *const mcv_curves,
    out: *mut *mut mcv_integer_list,
) -> mcv_status {
    call!(workspace, [triangulation, curves, out], {
        let answer = triangulation.coordinates_from_curves(workspace, curves)?;
        out.give(mcv_integer_list::new(workspace, answer)?)
    })
}

/// A closed walk for each copy of each component.
///
/// Errors: `MCV_TOO_LARGE` if the coordinates add up to more than `MCV_MAX_STEPS`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_ideal_triangulation_curves_from_coordinates(
    workspace: *mut mcv_workspace,
    triangulation: *const mcv_ideal_triangulation,
    coordinates: *const mcv_integers,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    call!(workspace, [triangulation, coordinates, out], {
        let answer = with_copies(workspace, &[coordinates], |workspace, given| {
            triangulation.curves_from_coordinates(workspace, &given[0])
        })?;
        out.give(mcv_curve_list(answer))
    })
}

/// On a disc with n punctures, the normal coordinates of the multicurve with these 2n - 4 Dynnikov
/// coordinates: all the a, and then all the b. A braid acts on them as it does in braidlab.
///
/// Errors: `MCV_INVALID_ARGUMENT` unless `mcv_surface_disc()` made the surface.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_ideal_triangulation_coordinates_from_dynnikov(
    workspace: *mut mcv_workspace,
    triangulation: *const mcv_ideal_triangulation,
    dynnikov: *const mcv_integers,
    out: *mut *mut mcv_integer_list,
) -> mcv_status {
    call!(workspace, [triangulation, dynnikov, out], {
        let answer = with_copies(workspace, &[dynnikov], |workspace, given| {
            triangulation.coordinates_from_dynnikov(workspace, &given[0])
        })?;
        out.give(mcv_integer_list::new(workspace, answer)?)
    })
}

/// The way back. Curves round one puncture or along the rim are left out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_ideal_triangulation_dynnikov_from_coordinates(
    workspace: *mut mcv_workspace,
    triangulation: *const mcv_ideal_triangulation,
    coordinates: *const mcv_integers,
    out: *mut *mut mcv_integer_list,
) -> mcv_status {
    call!(workspace, [triangulation, coordinates, out], {
        let answer = with_copies(workspace, &[coordinates], |workspace, given| {
            triangulation.dynnikov_from_coordinates(workspace, &given[0])
        })?;
        out.give(mcv_integer_list::new(workspace, answer)?)
    })
}

/// The fewest crossings between two multicurves. The time goes by the product of their digits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_ideal_triangulation_intersection_number_between(
    workspace: *mut mcv_workspace,
    triangulation: *const mcv_ideal_triangulation,
    first: *const mcv_integers,
    second: *const mcv_integers,
    out: *mut *mut mcv_integer_list,
) -> mcv_status {
    call!(workspace, [triangulation, first, second, out], {
        let answer = with_copies(workspace, &[first, second], |workspace, given| {
            triangulation.intersection_number_between(workspace, &given[0], &given[1])
        })?;
        out.give(mcv_integer_list::one(workspace, answer)?)
    })
}

/// The fewest crossings between a multicurve and any curves and arcs, which may cross themselves and
/// each other. Those crossings are not counted. The time is linear in the steps.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_ideal_triangulation_intersection_number_with(
    workspace: *mut mcv_workspace,
    triangulation: *const mcv_ideal_triangulation,
    coordinates: *const mcv_integers,
    curves: *const mcv_curves_with_arcs,
    out: *mut *mut mcv_integer_list,
) -> mcv_status {
    call!(workspace, [triangulation, coordinates, curves, out], {
        let answer = with_copies(workspace, &[coordinates], |workspace, given| {
            triangulation.intersection_number_with(workspace, &given[0], curves)
        })?;
        out.give(mcv_integer_list::one(workspace, answer)?)
    })
}

/// The `count * count` intersection numbers of `count` multicurves, row by row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_ideal_triangulation_intersection_matrix(
    workspace: *mut mcv_workspace,
    triangulation: *const mcv_ideal_triangulation,
    multicurves: *const mcv_integers,
    count: usize,
    out: *mut *mut mcv_integer_list,
) -> mcv_status {
    call!(workspace, [triangulation, multicurves[count], out], {
        if count > MAX_MATRIX_CURVES {
            fail!(TooLarge, "{count} multicurves are beyond the limit of {MAX_MATRIX_CURVES}");
        }
        let mut lists = workspace.run(|budget, _| Ok(budget.with_capacity(count)?))?;
        for multicurve in multicurves {
            // SAFETY: each entry of the array is valid as any `mcv_integers` must be.
            lists.push(unsafe { mcv_integers::view(multicurve, "multicurves") }?);
        }
        let answer = with_copies(workspace, &lists, |workspace, given| {
            triangulation.intersection_matrix(workspace, given)
        })?;
        out.give(mcv_integer_list::new(workspace, answer)?)
    })
}

/// Twists a multicurve `power` times along each curve of another, copies included. A positive twist
/// turns right. The power and the curves of `along` may be of any size.
///
/// Errors: `MCV_TOO_LARGE` if the result would pass `MCV_MAX_BITS`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_ideal_triangulation_twist(
    workspace: *mut mcv_workspace,
    triangulation: *const mcv_ideal_triangulation,
    coordinates: *const mcv_integers,
    along: *const mcv_integers,
    power: *const mcv_integer,
    out: *mut *mut mcv_integer_list,
) -> mcv_status {
    call!(workspace, [triangulation, coordinates, along, power, out], {
        let answer = with_copies(workspace, &[coordinates, along, power], |workspace, given| {
            triangulation.twist(workspace, &given[0], &given[1], &given[2][0])
        })?;
        out.give(mcv_integer_list::new(workspace, answer)?)
    })
}

/// Applies a word, as in `mcv_apply()`. The curves `along` are walks, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_ideal_triangulation_apply(
    workspace: *mut mcv_workspace,
    triangulation: *const mcv_ideal_triangulation,
    coordinates: *const mcv_integers,
    word: *const c_char,
    along: *const mcv_curves,
    out: *mut *mut mcv_integer_list,
) -> mcv_status {
    call!(workspace, [triangulation, coordinates, word, along?, out], {
        let answer = with_copies(workspace, &[coordinates], |workspace, given| {
            triangulation.apply(workspace, &given[0], word, along.unwrap_or_default())
        })?;
        out.give(mcv_integer_list::new(workspace, answer)?)
    })
}

/// Whether two such words are the same mapping class. Holes are punctures, so a twist round one is
/// trivial. Only the rim of a disc is held fixed: there this is equality of braids.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_ideal_triangulation_are_same_mapping_class(
    workspace: *mut mcv_workspace,
    triangulation: *const mcv_ideal_triangulation,
    first: *const c_char,
    second: *const c_char,
    along: *const mcv_curves,
    out: *mut bool,
) -> mcv_status {
    call!(workspace, [triangulation, first, second, along?, out], {
        let along = along.unwrap_or_default();
        out.put(triangulation.are_same_mapping_class(workspace, first, second, along)?)
    })
}
