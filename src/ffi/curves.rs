//! Curves

use super::{
    failure::Failure,
    pointers::{Input, array, free, object, offsets, peek},
};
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

impl Input for mcv_curves {
    type View<'a> = Curves<'a>;

    unsafe fn view<'a>(curves: *const Self, name: &'static str) -> Result<Self::View<'a>, Failure> {
        // SAFETY: the struct is valid, and so are its arrays, for the lengths that it states.
        unsafe {
            let curves = object(curves, name)?;
            let offsets = offsets(curves.offsets, curves.count, MAX_CURVES)?;
            Ok(Curves::new(array(curves.steps, offsets[curves.count], "steps")?, offsets)?)
        }
    }
}

/// An owned list of curves.
pub struct mcv_curve_list(pub(super) CurveList);

/// The view that queries take. Its offsets start at 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_curve_list_curves(list: *const mcv_curve_list) -> mcv_curves {
    mcv_curves::lend(unsafe { peek(list) }.map(|list| (list.0.as_curves(), list.0.offsets())))
}

/// Frees a list of curves.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_curve_list_free(list: *mut mcv_curve_list) {
    unsafe { free(list) }
}
