//! The census: all classes of closed curves of one length

use alloc::vec::Vec;

use super::{
    call::call,
    failure::{Failure, fail},
    objects::{mcv_surface, mcv_workspace},
    pointers::{checked, exclusive, free, peek, write_items},
    status::mcv_status,
};
use crate::{CensusClasses, CensusOptions, Direction};

/// A flag of a census: a curve and its reverse are one class.
pub const MCV_CENSUS_UNDIRECTED: u32 = 1;
/// A flag of a census: proper powers are taken too.
pub const MCV_CENSUS_POWERS: u32 = 2;

/// An owned array of `uint64_t`.
pub struct mcv_counts(Vec<u64>);

/// A place in the list of the classes of a census.
pub struct mcv_census_iterator(CensusClasses<'static>);

fn options(max_crossings: u64, flags: u32) -> Result<CensusOptions, Failure> {
    if flags & !(MCV_CENSUS_UNDIRECTED | MCV_CENSUS_POWERS) != 0 {
        fail!(InvalidArgument, "`flags` is {flags}, which is no sum of MCV_CENSUS_ flags");
    }
    let direction = if flags & MCV_CENSUS_UNDIRECTED == 0 {
        Direction::Directed
    } else {
        Direction::Undirected
    };
    let options = CensusOptions::new().max_crossings(max_crossings).direction(direction);
    Ok(options.powers(flags & MCV_CENSUS_POWERS != 0))
}

/// Counts the free homotopy classes whose shortest closed walks have `length` steps. Entry i is the
/// number of those with i self-crossings, and the last entry is not 0.
///
/// Classes with more than `max_crossings` are left out, mostly without being tried; `UINT64_MAX`
/// takes all. With `flags` 0 the classes are primitive, and a curve and its reverse are two.
/// Contractible curves are never counted. Only the classes of closed components are held in memory.
///
/// Errors: `MCV_TOO_LARGE` for a length beyond `MCV_MAX_CENSUS_LENGTH`, or a count beyond 64 bits;
/// `MCV_INVALID_ARGUMENT` for an unknown flag.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_census(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    length: usize,
    max_crossings: u64,
    flags: u32,
    out: *mut *mut mcv_counts,
) -> mcv_status {
    call!(workspace, [surface, out], {
        out.give(mcv_counts(surface.census(workspace, length, options(max_crossings, flags)?)?))
    })
}

/// The entries of some counts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_counts_data(counts: *const mcv_counts) -> *const u64 {
    unsafe { peek(counts) }.map_or(&[][..], |counts| &counts.0).as_ptr()
}

/// The number of entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_counts_length(counts: *const mcv_counts) -> usize {
    unsafe { peek(counts) }.map_or(0, |counts| counts.0.len())
}

/// Frees some counts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_counts_free(counts: *mut mcv_counts) {
    unsafe { free(counts) }
}

/// Starts on a list of the classes that `mcv_census()` counts. The iterator KEEPS the surface: free
/// that only after the last `mcv_census_iterator_next()`.
///
/// Where there are holes the classes are found as they are asked for, in memory that does not grow.
/// Those of closed components are all found here. The order does not depend on the threads, of which
/// the list uses at most as many as this workspace has.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_census_classes(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    length: usize,
    max_crossings: u64,
    flags: u32,
    out: *mut *mut mcv_census_iterator,
) -> mcv_status {
    call!(workspace, [surface, out], {
        let classes = surface.census_classes(workspace, length, options(max_crossings, flags)?)?;
        out.give(mcv_census_iterator(classes))
    })
}

/// Writes from 1 to `capacity` further classes, and to `out` how many; or 0 at the end. It searches
/// only until it has some, so fewer than `capacity` do not mean the end.
///
/// `steps` has room for `capacity` times the length, and gets a shortest walk of each class, at its
/// least rotation. `crossings` gets their self-intersection numbers. A failure loses no class.
///
/// Errors: `MCV_INVALID_ARGUMENT` if `capacity` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_census_iterator_next(
    workspace: *mut mcv_workspace,
    iterator: *mut mcv_census_iterator,
    steps: *mut u32,
    crossings: *mut u64,
    capacity: usize,
    out: *mut usize,
) -> mcv_status {
    call!(workspace, [out], {
        let classes = unsafe { check_next(iterator, steps, crossings, capacity) }?;
        let length = classes.0.length();
        let (mut count, mut is_ready) = (0, classes.search(workspace)?);
        while is_ready {
            let (walk, number) = classes.0.pop();
            // SAFETY: `count` is below `capacity`, for which both arrays have room.
            unsafe {
                write_items(steps.add(count * length), length, walk.iter().copied());
                write_items(crossings.add(count), 1, [number.into()].into_iter());
            }
            count += 1;
            is_ready = count < capacity && classes.0.is_ready();
        }
        out.put(count)
    })
}

/// Checks the arguments of `mcv_census_iterator_next`. Its messages are off the stack by the search.
#[inline(never)]
unsafe fn check_next<'a>(
    iterator: *mut mcv_census_iterator,
    steps: *mut u32,
    crossings: *mut u64,
    capacity: usize,
) -> Result<&'a mut CensusClasses<'static>, Failure> {
    checked(iterator, "iterator")?;
    let classes = &mut unsafe { exclusive(iterator) }.ok_or(Failure::Null("iterator"))?.0;
    if capacity == 0 {
        fail!(InvalidArgument, "`capacity` is 0, so no class could be told from the end");
    }
    checked(crossings, "crossings")?;
    if classes.0.length() > 0 {
        checked(steps, "steps")?;
    }
    Ok(classes)
}

/// Frees an iterator, finished or not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_census_iterator_free(iterator: *mut mcv_census_iterator) {
    unsafe { free(iterator) }
}
