//! Curves

use super::pointers::{Failure, array, free, give, object, offsets};
use crate::{CurveList, Curves, limits::MAX_CURVES};

/// A borrowed list of curves. Curve i is `steps[offsets[i] .. offsets[i + 1]]`.
#[repr(C)]
pub struct mcv_curves {
    /// `offsets[count]` entries.
    pub steps: *const u32,
    /// `count + 1` entries that never decrease. It may be NULL when `count` is 0.
    pub offsets: *const usize,
    /// The number of curves.
    pub count: usize,
}

impl mcv_curves {
    pub(super) fn lend(curves: Option<(Curves<'_>, &[usize])>) -> Self {
        let (steps, offsets) = curves.map_or((&[][..], &[0][..]), |(it, ends)| (it.steps(), ends));
        Self { steps: steps.as_ptr(), offsets: offsets.as_ptr(), count: offsets.len() - 1 }
    }
}

/// Borrows curves from C.
pub(super) unsafe fn view<'a>(
    curves: *const mcv_curves,
    name: &'static str,
) -> Result<Curves<'a>, Failure> {
    unsafe {
        let curves = object(curves, name)?;
        let offsets = offsets(curves.offsets, curves.count, MAX_CURVES)?;
        Ok(Curves::new(array(curves.steps, offsets[curves.count], "steps")?, offsets)?)
    }
}

/// An owned list of curves.
pub struct mcv_curve_list(CurveList);

pub(super) fn give_curves(curves: CurveList) -> Result<*mut mcv_curve_list, Failure> {
    give(mcv_curve_list(curves))
}

/// The view that queries take. Its offsets start at 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_curve_list_curves(list: *const mcv_curve_list) -> mcv_curves {
    mcv_curves::lend(unsafe { list.as_ref() }.map(|list| (list.0.as_curves(), list.0.offsets())))
}

/// Frees a list of curves.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_curve_list_free(list: *mut mcv_curve_list) {
    unsafe { free(list) }
}
