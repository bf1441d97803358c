//! Homotopy, homology and classification

use super::{
    call::call,
    curves::{mcv_curve_list, mcv_curves},
    failure::{Failure, fail},
    objects::{mcv_surface, mcv_workspace},
    pointers::peek,
    results::mcv_array,
    status::mcv_status,
};
use crate::{Classification, Direction};

/// A curve and its reverse are different curves.
pub const MCV_DIRECTED: i32 = 0;
/// A curve and its reverse are the same curve.
pub const MCV_UNDIRECTED: i32 = 1;

pub(super) fn direction_of(direction: i32) -> Result<Direction, Failure> {
    match direction {
        MCV_DIRECTED => Ok(Direction::Directed),
        MCV_UNDIRECTED => Ok(Direction::Undirected),
        _ => fail!(InvalidArgument, "{direction} is no direction"),
    }
}

/// Facts about the free homotopy class of one curve.
#[repr(C)]
pub struct mcv_classification {
    /// The k for which it is the k-th power of a primitive curve; 0 if it is contractible.
    pub exponent: u64,
    /// The fewest crossings that it can have with itself.
    pub crossings: u64,
    /// It can shrink to a point.
    pub contractible: bool,
    /// It can be drawn without crossing itself. A contractible curve can.
    pub simple: bool,
    /// It is not contractible, and can be deformed to go round one hole, once or more.
    pub peripheral: bool,
    /// It is simple, and so drawn it cuts its component in two. A contractible curve does.
    pub separating: bool,
}

impl mcv_classification {
    pub(super) fn new(class: Classification) -> Self {
        let Classification { contractible, simple, peripheral, separating, exponent, crossings } =
            class;
        Self { exponent, crossings, contractible, simple, peripheral, separating }
    }
}

/// Classifies one curve. O(n log n); a simple curve also costs by the genus and the number of
/// holes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_classify(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curve: *const u32,
    length: usize,
    out: *mut mcv_classification,
) -> mcv_status {
    call!(workspace, [surface, curve[length], out], {
        out.put(mcv_classification::new(surface.classify(workspace, curve)?))
    })
}

/// Whether every piece that a minimal drawing of the curves leaves, on every component, is a disc
/// or a disc round one hole. O(n log n), and time for the genus and the number of holes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_fills(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves,
    out: *mut bool,
) -> mcv_status {
    call!(workspace, [surface, curves, out], out.put(surface.fills(workspace, curves)?))
}

/// Whether a curve can shrink to a point. Linear time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_is_contractible(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curve: *const u32,
    length: usize,
    out: *mut bool,
) -> mcv_status {
    call!(workspace, [surface, curve[length], out], {
        out.put(surface.is_contractible(workspace, curve)?)
    })
}

/// Whether one closed curve can be deformed into another, direction included. All contractible
/// curves count as one class. Linear time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_are_freely_homotopic(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    first: *const u32,
    first_length: usize,
    second: *const u32,
    second_length: usize,
    out: *mut bool,
) -> mcv_status {
    call!(workspace, [surface, first[first_length], second[second_length], out], {
        out.put(surface.are_freely_homotopic(workspace, first, second)?)
    })
}

/// Whether one path can be deformed into another with its ends fixed. Paths need not close. The
/// empty path stays at whichever vertex the other starts from. Linear time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_are_homotopic_paths(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    first: *const u32,
    first_length: usize,
    second: *const u32,
    second_length: usize,
    out: *mut bool,
) -> mcv_status {
    call!(workspace, [surface, first[first_length], second[second_length], out], {
        out.put(surface.are_homotopic_paths(workspace, first, second)?)
    })
}

/// A key that is equal exactly for freely homotopic curves, and empty for contractible ones.
/// `direction` is `MCV_DIRECTED` or `MCV_UNDIRECTED`. Keys agree on every platform for surfaces
/// made from the same input. They mean nothing on another surface, and may change in a later
/// version. Linear time.
///
/// Errors: `MCV_INVALID_ARGUMENT` for another `direction`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_canonical_key(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curve: *const u32,
    length: usize,
    direction: i32,
    out: *mut *mut mcv_array,
) -> mcv_status {
    call!(workspace, [surface, curve[length], out], {
        out.give(mcv_array(surface.canonical_key(workspace, curve, direction_of(direction)?)?))
    })
}

/// A primitive curve and an exponent k, such that the given curve is homotopic to k rounds of it.
/// A contractible curve has the empty root and the exponent 0. Linear time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_primitive_root(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curve: *const u32,
    length: usize,
    root: *mut *mut mcv_array,
    exponent: *mut u64,
) -> mcv_status {
    call!(workspace, [surface, curve[length], root, exponent], {
        let (steps, rounds) = surface.primitive_root(workspace, curve)?;
        root.give(mcv_array(steps))?;
        exponent.put(rounds)
    })
}

/// The number of loops in `mcv_homology_basis()`: for each component, twice its genus, and one for
/// each hole but the first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_surface_homology_rank(surface: *const mcv_surface) -> usize {
    unsafe { peek(surface) }.map_or(0, |surface| surface.0.homology_rank())
}

/// Simple closed walks that form a basis of the first homology, component by component. On a bare
/// mesh they are also curves to start from. The cost is their length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_homology_basis(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    call!(workspace, [surface, out], {
        out.give(mcv_curve_list(surface.homology_basis(workspace)?))
    })
}

/// Writes `mcv_surface_homology_rank()` numbers: the curve's coefficient on each loop of the
/// basis. O(n + rank).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_homology_class(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curve: *const u32,
    length: usize,
    out: *mut i64,
) -> mcv_status {
    call!(workspace, [surface, curve[length], out[surface.homology_rank()]], {
        out.fill(surface.homology_class(workspace, curve)?)
    })
}
