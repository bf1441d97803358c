//! Braids from data

use super::{
    call::call,
    objects::mcv_workspace,
    pointers::{Object, free, peek},
    results::mcv_text,
    status::mcv_status,
};
use crate::Braid;

/// A word in half twists on a number of strands, as a rule taken from moving points. It is immutable.
///
/// The letter i swaps the strands in the places i and i + 1, counted from 1 on the left,
/// counter-clockwise. The letter -i swaps them clockwise. A letter next to its inverse is left out.
pub struct mcv_braid(Braid);

impl Object for mcv_braid {
    type Inner = Braid;

    fn inner(&self) -> &Braid {
        &self.0
    }
}

/// The braid of some letters.
///
/// Errors: `MCV_INVALID_ARGUMENT` without strands; `MCV_OUT_OF_RANGE` for a letter that swaps no two.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_braid_new(
    workspace: *mut mcv_workspace,
    letters: *const i32,
    letter_count: usize,
    strands: usize,
    out: *mut *mut mcv_braid,
) -> mcv_status {
    call!(workspace, [letters[letter_count], out], {
        out.give(mcv_braid(Braid::new(workspace, letters, strands)?))
    })
}

/// The braid of `strands` points that move in straight lines from one sample to the next. `points`
/// has x and y for all the points of the first sample, then for all of the second, and so on.
///
/// The strands are ordered by x, and then by y. The braid is exact for the given numbers.
///
/// Errors: `MCV_INVALID_ARGUMENT` if two points collide, if a coordinate is not finite, or unless there
/// is a whole number of samples. The place has a trajectory as its curve, and the sample as its step.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_braid_from_trajectories(
    workspace: *mut mcv_workspace,
    points: *const f64,
    point_count: usize,
    strands: usize,
    out: *mut *mut mcv_braid,
) -> mcv_status {
    let points = points.cast::<[f64; 2]>();
    call!(workspace, [points[point_count], out], {
        out.give(mcv_braid(Braid::from_trajectories(workspace, points, strands)?))
    })
}

/// The same from three columns of a table. Each row says where one trajectory is at one time. Rows may
/// come in any order, and trajectories may have any numbers.
///
/// Errors: those of `mcv_braid_from_trajectories()`; also unless each trajectory has exactly one row for
/// each time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_braid_from_table(
    workspace: *mut mcv_workspace,
    times: *const f64,
    trajectories: *const u32,
    points: *const f64,
    row_count: usize,
    out: *mut *mut mcv_braid,
) -> mcv_status {
    let points = points.cast::<[f64; 2]>();
    call!(workspace, [times[row_count], trajectories[row_count], points[row_count], out], {
        out.give(mcv_braid(Braid::from_table(workspace, times, trajectories, points)?))
    })
}

/// Frees a braid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_braid_free(braid: *mut mcv_braid) {
    unsafe { free(braid) }
}

/// The number of strands.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_braid_strands(braid: *const mcv_braid) -> usize {
    unsafe { peek(braid) }.map_or(0, |braid| braid.0.strands())
}

/// The number of letters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_braid_letter_count(braid: *const mcv_braid) -> usize {
    unsafe { peek(braid) }.map_or(0, |braid| braid.0.letters().len())
}

/// The letters, in the order of time. There are `mcv_braid_letter_count()` of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_braid_letters(braid: *const mcv_braid) -> *const i32 {
    unsafe { peek(braid) }.map_or(&[][..], |braid| braid.0.letters()).as_ptr()
}

/// The trajectory that starts in each place, from left to right. There are `mcv_braid_strands()` of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_braid_trajectories(braid: *const mcv_braid) -> *const u32 {
    unsafe { peek(braid) }.map_or(&[][..], |braid| braid.0.trajectories()).as_ptr()
}

/// The letters as a word for the disc with as many punctures, such as "1 -2".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_braid_word(
    workspace: *mut mcv_workspace,
    braid: *const mcv_braid,
    out: *mut *mut mcv_text,
) -> mcv_status {
    call!(workspace, [braid, out], out.give(mcv_text::new(braid.word(workspace)?)?))
}

/// The natural logarithm of the factor by which the braid stretches lines, in linear time.
///
/// The lines start upright, one between each two neighbouring strands. Their length is how often they
/// must cross the level line through the strands. The braid is applied `iterations` times, and the
/// factor is that of the last time. So with 1 it measures the motion as it was, and with more it tends
/// to the entropy of a pseudo-Anosov braid.
///
/// Errors: `MCV_INVALID_ARGUMENT` for no iterations; `MCV_TOO_LARGE` if the braid undoes so much of its
/// own stretching that rounding would decide the answer.
///
/// Defaults in the bindings: `iterations = 1`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_braid_growth(
    workspace: *mut mcv_workspace,
    braid: *const mcv_braid,
    iterations: u32,
    out: *mut f64,
) -> mcv_status {
    call!(workspace, [braid, out], out.put(braid.growth(workspace, iterations)?))
}
