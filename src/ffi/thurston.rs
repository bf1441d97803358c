//! The Nielsen-Thurston type, and conjugacy

use super::{
    call::call,
    classes::mcv_mapping_class,
    failure::fail,
    integers::mcv_integer_list,
    objects::mcv_workspace,
    pointers::{Object, free, peek, write_items},
    status::mcv_status,
};
use crate::{Integer, NielsenThurston, NielsenThurstonType};

/// The class is not periodic, but the search reached `MCV_MAX_ITERATES` or `MCV_MAX_SPLITS` before it
/// had a proof of the rest.
pub const MCV_TYPE_UNDECIDED: i32 = 0;
/// A power of the class is the identity.
pub const MCV_TYPE_PERIODIC: i32 = 1;
/// The class is not periodic, and keeps a multicurve that is not peripheral.
pub const MCV_TYPE_REDUCIBLE: i32 = 2;
/// The class stretches one foliation, and shrinks another.
pub const MCV_TYPE_PSEUDO_ANOSOV: i32 = 3;

/// The two classes are not conjugate.
pub const MCV_CONJUGACY_NO: i32 = 0;
/// They are conjugate.
pub const MCV_CONJUGACY_YES: i32 = 1;
/// Neither has been proved.
pub const MCV_CONJUGACY_UNDECIDED: i32 = 2;

/// A singularity of the invariant foliations of a pseudo-Anosov class. Every puncture counts as one.
#[repr(C)]
pub struct mcv_singularity {
    /// The number of leaves of one foliation that end there.
    pub prongs: u32,
    /// It is at a puncture, other than the rim of a disc.
    pub puncture: bool,
    /// It is at the rim of a disc.
    pub rim: bool,
}

/// What a mapping class is, with proof. Coordinates are those of the ideal triangulation of its surface.
pub struct mcv_nielsen_thurston(NielsenThurston);

impl Object for mcv_nielsen_thurston {
    type Inner = NielsenThurston;

    fn inner(&self) -> &NielsenThurston {
        &self.0
    }
}

/// Its type, with what belongs to it. On a disc it is the type on the punctured sphere.
///
/// Errors: `MCV_INVALID_ARGUMENT` on a closed surface other than the sphere; `MCV_TOO_LARGE` if
/// coordinates would pass `MCV_MAX_BITS`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mapping_class_nielsen_thurston(
    workspace: *mut mcv_workspace,
    mapping_class: *const mcv_mapping_class,
    out: *mut *mut mcv_nielsen_thurston,
) -> mcv_status {
    call!(workspace, [mapping_class, out], {
        out.give(mcv_nielsen_thurston(mapping_class.nielsen_thurston(workspace)?))
    })
}

/// Whether two classes are conjugate: `MCV_CONJUGACY_YES`, `MCV_CONJUGACY_NO` or
/// `MCV_CONJUGACY_UNDECIDED`. On a disc it is conjugacy of braids.
///
/// It decides for pseudo-Anosov and for periodic classes, within the limits of the search. Reducible
/// ones are told apart only by their dilatation and number of reducing curves, and found conjugate
/// only if they are equal.
///
/// Errors: those of `mcv_mapping_class_nielsen_thurston()` and `mcv_mapping_class_equals()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mapping_class_is_conjugate_to(
    workspace: *mut mcv_workspace,
    mapping_class: *const mcv_mapping_class,
    other: *const mcv_mapping_class,
    out: *mut i32,
) -> mcv_status {
    call!(workspace, [mapping_class, other, out], {
        out.put(match mapping_class.is_conjugate_to(workspace, other)? {
            Some(true) => MCV_CONJUGACY_YES,
            Some(false) => MCV_CONJUGACY_NO,
            None => MCV_CONJUGACY_UNDECIDED,
        })
    })
}

/// Frees what `mcv_mapping_class_nielsen_thurston()` made.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_nielsen_thurston_free(found: *mut mcv_nielsen_thurston) {
    unsafe { free(found) }
}

/// `MCV_TYPE_PERIODIC`, `MCV_TYPE_REDUCIBLE`, `MCV_TYPE_PSEUDO_ANOSOV` or `MCV_TYPE_UNDECIDED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_nielsen_thurston_type(found: *const mcv_nielsen_thurston) -> i32 {
    match unsafe { peek(found) }.map(|it| it.0.kind()) {
        Some(NielsenThurstonType::Periodic) => MCV_TYPE_PERIODIC,
        Some(NielsenThurstonType::Reducible) => MCV_TYPE_REDUCIBLE,
        Some(NielsenThurstonType::PseudoAnosov) => MCV_TYPE_PSEUDO_ANOSOV,
        Some(NielsenThurstonType::Undecided) | None => MCV_TYPE_UNDECIDED,
    }
}

/// The order of a periodic class, and 0 for any other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_nielsen_thurston_order(found: *const mcv_nielsen_thurston) -> u32 {
    unsafe { peek(found) }.and_then(|it| it.0.order()).unwrap_or(0)
}

/// Returns the number of singularities of a pseudo-Anosov class, and writes the first `capacity` of
/// them. The inner ones come first, then those at punctures, and then that at the rim.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_nielsen_thurston_singularities(
    found: *const mcv_nielsen_thurston,
    out: *mut mcv_singularity,
    capacity: usize,
) -> usize {
    let all = unsafe { peek(found) }.map_or(&[][..], |it| it.0.singularities());
    let items = all.iter().map(|it| mcv_singularity {
        prongs: it.prongs,
        puncture: it.puncture,
        rim: it.rim,
    });
    unsafe { write_items(out, capacity, items) };
    all.len()
}

/// The number of canonical reducing curves: the fewest that cut a reducible class into periodic and
/// pseudo-Anosov pieces. Other types have none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_nielsen_thurston_reducing_curve_count(
    found: *const mcv_nielsen_thurston,
) -> usize {
    unsafe { peek(found) }.map_or(0, |it| it.0.reducing_curves().len())
}

/// The normal coordinates of one canonical reducing curve.
///
/// Errors: `MCV_OUT_OF_RANGE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_nielsen_thurston_reducing_curve(
    workspace: *mut mcv_workspace,
    found: *const mcv_nielsen_thurston,
    index: usize,
    out: *mut *mut mcv_integer_list,
) -> mcv_status {
    call!(workspace, [found, out], {
        let curves = found.reducing_curves();
        let Some(curve) = curves.get(index) else {
            fail!(OutOfRange, "there is no reducing curve {index}: there are {}", curves.len());
        };
        let copy = workspace.run(|budget, _| {
            let mut copy = budget.with_capacity(curve.len())?;
            for weight in curve {
                copy.push(Integer::new(budget, false, weight.limbs())?);
                budget.tick(1 + weight.limbs().len())?;
            }
            Ok(copy)
        })?;
        out.give(mcv_integer_list::new(workspace, copy)?)
    })
}

/// Two numbers, at most 2 apart, between which lies the dilatation times 2^`bits`. For a reducible
/// class it is the largest dilatation of the pieces, and 1 if all are periodic.
///
/// Errors: `MCV_INVALID_ARGUMENT` if the type is undecided; `MCV_TOO_LARGE` beyond
/// `MCV_MAX_DILATATION_BITS`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_nielsen_thurston_dilatation_bounds(
    workspace: *mut mcv_workspace,
    found: *const mcv_nielsen_thurston,
    bits: u32,
    out: *mut *mut mcv_integer_list,
) -> mcv_status {
    call!(workspace, [found, out], {
        let mut bounds = workspace.run(|budget, _| Ok(budget.with_capacity(2)?))?;
        bounds.extend(found.dilatation_bounds(workspace, bits)?);
        out.give(mcv_integer_list::new(workspace, bounds)?)
    })
}

/// The normal coordinates of a multicurve that approximates the attracting lamination of a
/// pseudo-Anosov class, up to scale. The class multiplies each coordinate by a factor within 2^-`bits`
/// of the dilatation.
///
/// Errors: `MCV_INVALID_ARGUMENT` for any other type; `MCV_TOO_LARGE` beyond `MCV_MAX_DILATATION_BITS`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_nielsen_thurston_lamination(
    workspace: *mut mcv_workspace,
    found: *const mcv_nielsen_thurston,
    bits: u32,
    out: *mut *mut mcv_integer_list,
) -> mcv_status {
    call!(workspace, [found, out], {
        let coordinates = found.lamination(workspace, bits)?;
        out.give(mcv_integer_list::new(workspace, coordinates)?)
    })
}
