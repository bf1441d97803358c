//! Whole numbers of any size

use alloc::vec::Vec;
use core::ffi::c_char;

use super::{
    call::call,
    failure::Failure,
    objects::mcv_workspace,
    pointers::{Input, array, free, object, peek},
    results::mcv_text,
    status::mcv_status,
};
use crate::{Integer, Workspace, base::budget::Budget};

/// A borrowed whole number. With GMP, this is `mpz_export(limbs, &length, -1, 8, 0, 0, z)`.
#[repr(C)]
pub struct mcv_integer {
    /// The digits of its size in base 2^64, the least first. It may be NULL when `length` is 0.
    pub limbs: *const u64,
    /// The number of limbs. A result has no zero at the top, so 0 has none.
    pub length: usize,
    /// Whether it is below zero.
    pub negative: bool,
}

/// A borrowed list of whole numbers, such as the normal coordinates of one multicurve.
#[repr(C)]
pub struct mcv_integers {
    /// It may be NULL when `count` is 0.
    pub items: *const mcv_integer,
    /// The number of items.
    pub count: usize,
}

impl mcv_integer {
    pub(super) fn lend(number: &Integer) -> Self {
        let limbs = number.limbs();
        Self { limbs: limbs.as_ptr(), length: limbs.len(), negative: number.is_negative() }
    }
}

/// Numbers whose pointers have been checked.
#[derive(Clone, Copy)]
pub(super) struct Numbers<'a>(&'a [mcv_integer]);

impl<'a> Numbers<'a> {
    unsafe fn new(numbers: &'a [mcv_integer]) -> Result<Self, Failure> {
        // SAFETY: each number has as many limbs as it says.
        let check =
            |number: &mcv_integer| unsafe { array(number.limbs, number.length, "limbs") }.map(drop);
        numbers.iter().try_for_each(check).map(|()| Self(numbers))
    }

    fn bytes(self) -> usize {
        let bytes = |number: &mcv_integer| size_of::<Integer>() + 8 * number.length;
        self.0.iter().map(bytes).fold(size_of::<Vec<Integer>>(), usize::saturating_add)
    }

    fn copy(self) -> Result<Vec<Integer>, Failure> {
        let mut copies = Budget::default().with_capacity(self.0.len())?;
        for number in self.0 {
            // SAFETY: as in `new`.
            let limbs = unsafe { array(number.limbs, number.length, "limbs") }?;
            copies.push(Integer::new(&Budget::default(), number.negative, limbs)?);
        }
        Ok(copies)
    }
}

impl Input for mcv_integer {
    type View<'a> = Numbers<'a>;

    unsafe fn view<'a>(number: *const Self, name: &'static str) -> Result<Numbers<'a>, Failure> {
        // SAFETY: the struct is valid, and so are its limbs.
        unsafe { Numbers::new(core::slice::from_ref(object(number, name)?)) }
    }
}

impl Input for mcv_integers {
    type View<'a> = Numbers<'a>;

    unsafe fn view<'a>(list: *const Self, name: &'static str) -> Result<Numbers<'a>, Failure> {
        // SAFETY: the struct is valid, and so are its items and their limbs.
        unsafe {
            let list = object(list, name)?;
            Numbers::new(array(list.items, list.count, "items")?)
        }
    }
}

/// Runs `body` on copies of some lists of numbers, which count towards the memory limit.
pub(super) fn with_copies<T>(
    workspace: &mut Workspace,
    lists: &[Numbers<'_>],
    body: impl FnOnce(&mut Workspace, &[Vec<Integer>]) -> Result<T, crate::Error>,
) -> Result<T, Failure> {
    let bytes = lists.iter().map(|list| list.bytes()).fold(0, usize::saturating_add);
    workspace.setting_aside(bytes, |workspace| {
        let mut copies = Budget::default().with_capacity(lists.len())?;
        for list in lists {
            copies.push(list.copy()?);
        }
        Ok(body(workspace, &copies)?)
    })
}

/// An owned list of whole numbers. A result that is one number is a list of one.
pub struct mcv_integer_list {
    views: Vec<mcv_integer>,
    /// What the views point into.
    _numbers: Vec<Integer>,
}

impl mcv_integer_list {
    pub(super) fn new(workspace: &mut Workspace, numbers: Vec<Integer>) -> Result<Self, Failure> {
        let mut views = workspace.run(|budget, _| Ok(budget.with_capacity(numbers.len())?))?;
        views.extend(numbers.iter().map(mcv_integer::lend));
        Ok(Self { views, _numbers: numbers })
    }

    pub(super) fn one(workspace: &mut Workspace, number: Integer) -> Result<Self, Failure> {
        let mut numbers = Budget::default().with_capacity(1)?;
        numbers.push(number);
        Self::new(workspace, numbers)
    }

    pub(super) fn lend(list: Option<&Self>) -> mcv_integers {
        let views = list.map_or(&[][..], |list| &list.views);
        mcv_integers { items: views.as_ptr(), count: views.len() }
    }
}

/// The view that queries take.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_integer_list_integers(list: *const mcv_integer_list) -> mcv_integers {
    mcv_integer_list::lend(unsafe { peek(list) })
}

/// Frees a list of numbers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_integer_list_free(list: *mut mcv_integer_list) {
    unsafe { free(list) }
}

/// Reads decimal digits after an optional sign, in time quadratic in their number.
///
/// Errors: `MCV_INVALID_ARGUMENT` for any other text; `MCV_TOO_LARGE` beyond `MCV_MAX_BITS`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_integer_from_decimal(
    workspace: *mut mcv_workspace,
    text: *const c_char,
    out: *mut *mut mcv_integer_list,
) -> mcv_status {
    call!(workspace, [text, out], {
        let number = Integer::from_decimal(workspace, text)?;
        out.give(mcv_integer_list::one(workspace, number)?)
    })
}

/// Writes the text that `mcv_integer_from_decimal()` reads, in time quadratic in its length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_integer_to_decimal(
    workspace: *mut mcv_workspace,
    number: *const mcv_integer,
    out: *mut *mut mcv_text,
) -> mcv_status {
    call!(workspace, [number, out], {
        let text = with_copies(workspace, &[number], |it, copies| copies[0][0].to_decimal(it))?;
        out.give(mcv_text::new(text)?)
    })
}
