//! The faces of a mesh with coordinates, as C gives them.

use alloc::vec::Vec;

use super::{
    call::borrow,
    failure::{Failure, fail},
    pointers,
};
use crate::{Error, Workspace, limits::MAX_HALF_EDGES};

/// Calls `then` with the indices and the offsets of some faces. NULL `offsets` stand for triangles.
pub(super) unsafe fn with_faces<T>(
    workspace: &mut Workspace,
    (indices, offsets, face_count): (*const u32, *const usize, usize),
    mut then: impl FnMut(&mut Workspace, &[u32], &[usize]) -> Result<T, Error>,
) -> Result<T, Failure> {
    let mut of_triangles = Vec::new();
    let offsets = if offsets.is_null() {
        if face_count > MAX_HALF_EDGES / 3 {
            fail!(
                TooLarge,
                "{face_count} triangles are beyond the limit of {MAX_HALF_EDGES} half-edges"
            );
        }
        of_triangles = workspace.run(|budget, _| {
            let mut offsets = budget.with_capacity(face_count + 1)?;
            offsets.extend((0..=face_count).map(|face| 3 * face));
            Ok(offsets)
        })?;
        &of_triangles
    } else {
        // SAFETY: the caller has promised the offsets of `face_count` faces.
        unsafe { pointers::offsets(offsets, face_count, MAX_HALF_EDGES) }?
    };
    borrow!(indices[offsets[face_count]]);
    let aside = size_of_val(&of_triangles[..]);
    Ok(workspace.setting_aside(aside, |workspace| then(workspace, indices, offsets))?)
}
