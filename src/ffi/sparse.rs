//! Sparse intersection matrices

use super::{
    arcs::mcv_curves_with_arcs,
    call::call,
    objects::{mcv_surface, mcv_workspace},
    pointers::{free, peek},
    status::mcv_status,
};
use crate::SparseMatrix;

/// An intersection matrix without its zeros, as compressed sparse rows (CSR). Both halves of the
/// symmetric matrix are there, and each row is in the order of its columns.
pub struct mcv_sparse_matrix(SparseMatrix);

/// The entries of `mcv_intersection_matrix_with_arcs()` that are not zero, for any number of curves.
/// Up to logarithms, it costs the steps and, for each pair that crosses, the lesser of its crossings
/// and the steps of its later curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_sparse_intersection_matrix(
    workspace: *mut mcv_workspace,
    surface: *const mcv_surface,
    curves: *const mcv_curves_with_arcs,
    out: *mut *mut mcv_sparse_matrix,
) -> mcv_status {
    call!(workspace, [surface, curves, out], {
        out.give(mcv_sparse_matrix(surface.sparse_intersection_matrix(workspace, curves)?))
    })
}

/// The number of rows, and of columns: one for each curve, and then one for each arc.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_sparse_matrix_row_count(matrix: *const mcv_sparse_matrix) -> usize {
    unsafe { peek(matrix) }.map_or(0, |matrix| matrix.0.offsets.len() - 1)
}

/// One more offset than there are rows. Row i has the entries from `offsets[i]` up to
/// `offsets[i + 1]`, so the last offset is the number of entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_sparse_matrix_offsets(
    matrix: *const mcv_sparse_matrix,
) -> *const usize {
    unsafe { peek(matrix) }.map_or(&[0][..], |matrix| &matrix.0.offsets).as_ptr()
}

/// The column of each entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_sparse_matrix_columns(matrix: *const mcv_sparse_matrix) -> *const u32 {
    unsafe { peek(matrix) }.map_or(&[][..], |matrix| &matrix.0.columns).as_ptr()
}

/// The value of each entry, which is never 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_sparse_matrix_values(matrix: *const mcv_sparse_matrix) -> *const u64 {
    unsafe { peek(matrix) }.map_or(&[][..], |matrix| &matrix.0.values).as_ptr()
}

/// Frees a sparse matrix.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_sparse_matrix_free(matrix: *mut mcv_sparse_matrix) {
    unsafe { free(matrix) }
}
