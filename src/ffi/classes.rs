//! Mapping classes

use core::ffi::c_char;

use super::{
    arcs::mcv_curves_with_arcs,
    call::call,
    curves::mcv_curves,
    integers::{mcv_integer_list, mcv_integers, with_copies},
    objects::{mcv_surface, mcv_workspace},
    pointers::{Object, free, peek},
    results::mcv_text,
    status::mcv_status,
    twists::mcv_twisted,
};
use crate::MappingClass;

/// A map of a connected surface to itself, up to isotopy. It is immutable.
///
/// Holes are punctures, so a twist round one is trivial. Only the rim of a disc is held fixed: there
/// the classes are braids.
pub struct mcv_mapping_class(MappingClass);

impl Object for mcv_mapping_class {
    type Inner = MappingClass;

    fn inner(&self) -> &MappingClass {
        &self.0
    }
}

/// The mapping class of a word, as in `mcv_apply()`. It does not need the surface to stay.
///
/// Errors: those of `mcv_apply()`; `MCV_INVALID_ARGUMENT` unless the surface is connected.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_mapping_class(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    word: *const c_char,
    along: *const mcv_curves,
    out: *mut *mut mcv_mapping_class,
) -> mcv_status {
    call!(workspace, [surface, word, along?, out], {
        out.give(mcv_mapping_class(surface.mapping_class(
            workspace,
            word,
            along.unwrap_or_default(),
        )?))
    })
}

/// Frees a mapping class.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mapping_class_free(mapping_class: *mut mcv_mapping_class) {
    unsafe { free(mapping_class) }
}

/// Its word, without brackets.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mapping_class_word(
    workspace: *mut mcv_workspace,
    mapping_class: *const mcv_mapping_class,
    out: *mut *mut mcv_text,
) -> mcv_status {
    call!(workspace, [mapping_class, out], out.give(mcv_text::new(mapping_class.word(workspace)?)?))
}

/// The curves that t0, t1, ... twist along in its word.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mapping_class_along(
    mapping_class: *const mcv_mapping_class,
) -> mcv_curves {
    let along = unsafe { peek(mapping_class) }.map(|it| it.0.along());
    mcv_curves::lend(along.map(|list| (list.as_curves(), list.offsets())))
}

/// The class that applies this one, and then `other`. If their curves to twist along differ, it has
/// those of both.
///
/// Errors: `MCV_INVALID_ARGUMENT` if the surfaces differ; `MCV_TOO_LARGE` beyond `MCV_MAX_TWIST_LETTERS`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mapping_class_then(
    workspace: *mut mcv_workspace,
    mapping_class: *const mcv_mapping_class,
    other: *const mcv_mapping_class,
    out: *mut *mut mcv_mapping_class,
) -> mcv_status {
    call!(workspace, [mapping_class, other, out], {
        out.give(mcv_mapping_class(mapping_class.then(workspace, other)?))
    })
}

/// The class applied `exponent` times, or its inverse for a negative number.
///
/// Errors: `MCV_TOO_LARGE` beyond `MCV_MAX_TWIST_LETTERS`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mapping_class_power(
    workspace: *mut mcv_workspace,
    mapping_class: *const mcv_mapping_class,
    exponent: i64,
    out: *mut *mut mcv_mapping_class,
) -> mcv_status {
    call!(workspace, [mapping_class, out], {
        out.give(mcv_mapping_class(mapping_class.power(workspace, exponent)?))
    })
}

/// The class that undoes this one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mapping_class_inverse(
    workspace: *mut mcv_workspace,
    mapping_class: *const mcv_mapping_class,
    out: *mut *mut mcv_mapping_class,
) -> mcv_status {
    call!(
        workspace,
        [mapping_class, out],
        out.give(mcv_mapping_class(mapping_class.inverse(workspace)?))
    )
}

/// Whether two classes are the same.
///
/// Errors: `MCV_INVALID_ARGUMENT` if the surfaces differ.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mapping_class_equals(
    workspace: *mut mcv_workspace,
    mapping_class: *const mcv_mapping_class,
    other: *const mcv_mapping_class,
    out: *mut bool,
) -> mcv_status {
    call!(workspace, [mapping_class, other, out], out.put(mapping_class.equals(workspace, other)?))
}

/// The least power that is the identity, or 0 if there is none. On a disc it is the order on the
/// punctured sphere, where the full twist is trivial.
///
/// Errors: as for `mcv_mapping_class_equals()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mapping_class_order(
    workspace: *mut mcv_workspace,
    mapping_class: *const mcv_mapping_class,
    out: *mut u32,
) -> mcv_status {
    call!(workspace, [mapping_class, out], out.put(mapping_class.order(workspace)?.unwrap_or(0)))
}

/// Its matrix on the first homology, row by row. Column j is the class of the image of loop j of
/// `mcv_homology_basis()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mapping_class_homology_matrix(
    workspace: *mut mcv_workspace,
    mapping_class: *const mcv_mapping_class,
    out: *mut *mut mcv_integer_list,
) -> mcv_status {
    call!(workspace, [mapping_class, out], {
        let matrix = mapping_class.homology_matrix(workspace)?;
        out.give(mcv_integer_list::new(workspace, matrix)?)
    })
}

/// The images of curves and arcs, as from `mcv_apply()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mapping_class_apply(
    workspace: *mut mcv_workspace,
    mapping_class: *const mcv_mapping_class,
    curves: *const mcv_curves_with_arcs,
    out: *mut *mut mcv_twisted,
) -> mcv_status {
    call!(workspace, [mapping_class, curves, out], {
        out.give(mcv_twisted(mapping_class.apply(workspace, curves)?))
    })
}

/// The image of a multicurve, in its normal coordinates on the ideal triangulation of the surface.
///
/// Errors: `MCV_INVALID_ARGUMENT` if the surface has no such triangulation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mapping_class_apply_to_coordinates(
    workspace: *mut mcv_workspace,
    mapping_class: *const mcv_mapping_class,
    coordinates: *const mcv_integers,
    out: *mut *mut mcv_integer_list,
) -> mcv_status {
    call!(workspace, [mapping_class, coordinates, out], {
        let answer = with_copies(workspace, &[coordinates], |workspace, given| {
            mapping_class.apply_to_coordinates(workspace, &given[0])
        })?;
        out.give(mcv_integer_list::new(workspace, answer)?)
    })
}

/// The fewest crossings between the image of the simple curve `first` and the simple curve `second`.
/// The image may be of any length: the time is polynomial in the word.
///
/// Errors: `MCV_INVALID_ARGUMENT` if a curve must cross itself; `MCV_TOO_LARGE` beyond `MCV_MAX_BITS`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mapping_class_intersection_number(
    workspace: *mut mcv_workspace,
    mapping_class: *const mcv_mapping_class,
    first: *const u32,
    first_length: usize,
    second: *const u32,
    second_length: usize,
    out: *mut *mut mcv_integer_list,
) -> mcv_status {
    call!(workspace, [mapping_class, first[first_length], second[second_length], out], {
        let count = mapping_class.intersection_number(workspace, first, second)?;
        out.give(mcv_integer_list::one(workspace, count)?)
    })
}
