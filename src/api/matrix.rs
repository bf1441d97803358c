//! The intersection matrix, with or without its zeros.

use alloc::vec::Vec;

use super::{Surface, Workspace, workspace::Scratch};
use crate::base::{
    budget::Budget,
    curves::Curves,
    error::{Error, Stop, refuse},
    limits::MAX_MATRIX_CURVES,
};
use crate::count::matrix::{Compressed, Matrix};

/// An intersection matrix without its zeros, as compressed sparse rows (CSR).
///
/// Both halves of the symmetric matrix are there, and each row is in the order of its columns.
///
/// ```
/// use multicurve::{Surface, Workspace};
///
/// let workspace = &mut Workspace::new();
/// let surface = Surface::from_polygon(workspace, "abABcdCD")?;
/// let curves = surface.curves_from_words(workspace, &["aa", "c", "b"])?;
/// let matrix = surface.sparse_intersection_matrix(workspace, curves.as_curves())?;
/// assert_eq!(matrix.offsets, [0, 2, 2, 3]);
/// assert_eq!(matrix.columns, [0, 2, 0]);
/// assert_eq!(matrix.values, [1, 2, 2]);
/// # Ok::<(), multicurve::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SparseMatrix {
    /// Row `i` has the entries `offsets[i]..offsets[i + 1]`. There is one more than there are rows.
    pub offsets: Vec<usize>,
    /// The column of each entry.
    pub columns: Vec<u32>,
    /// The value of each entry, which is never 0.
    pub values: Vec<u64>,
}

impl SparseMatrix {
    /// The row, the column and the value of each entry, in order.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let surface = Surface::from_polygon(workspace, "abABcdCD")?;
    /// let curves = surface.curves_from_words(workspace, &["a", "c", "b"])?;
    /// let matrix = surface.sparse_intersection_matrix(workspace, curves.as_curves())?;
    /// assert!(matrix.entries().eq([(0, 2, 1), (2, 0, 1)]));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, u64)> + Clone {
        self.offsets.windows(2).enumerate().flat_map(|(row, ends)| {
            let entries = self.columns.iter().zip(&self.values).take(ends[1]).skip(ends[0]);
            entries.map(move |(&column, &value)| (row, column as usize, value))
        })
    }
}

impl Surface {
    /// The k × k intersection matrix of k curves, row by row: self-intersection numbers on the
    /// diagonal, and those of pairs off it. Arcs follow the closed curves.
    ///
    /// Apart from writing its zeros, it costs what [`Self::sparse_intersection_matrix`] does.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// let curves = Curves::new(&[0, 0, 2], &[0, 2, 3])?;
    /// assert_eq!(torus.intersection_matrix(workspace, curves)?, [1, 2, 2, 0]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries), and
    /// [`TooLarge`](crate::ErrorKind::TooLarge) beyond [`MAX_MATRIX_CURVES`].
    pub fn intersection_matrix(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
    ) -> Result<Vec<u64>, Error> {
        let count = curves.len() + curves.arcs().len();
        if count > MAX_MATRIX_CURVES {
            refuse!(
                TooLarge,
                "a matrix of {count} curves is beyond the limit of {MAX_MATRIX_CURVES}; a sparse one has no such limit"
            );
        }
        self.matrix(workspace, curves, |budget, matrix| matrix.dense(budget))
    }

    /// The entries of [`Self::intersection_matrix`] that are not zero, for any number of curves.
    ///
    /// Up to logarithms, it costs the steps of the curves and, for each pair that crosses, the lesser
    /// of its crossings and the steps of its later curve. Curves that only run side by side add nothing.
    ///
    /// ```
    /// use multicurve::{CurveList, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let surface = Surface::standard(workspace, 10_000, 0)?;
    /// let loops = CurveList::from_walks((0..20_000).map(|edge| [2 * edge]))?;
    /// let matrix = surface.sparse_intersection_matrix(workspace, loops.as_curves())?;
    /// assert!(matrix.entries().eq((0..20_000).map(|row| (row, row ^ 1, 1))));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn sparse_intersection_matrix(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
    ) -> Result<SparseMatrix, Error> {
        let Compressed { offsets, columns, values } =
            self.matrix(workspace, curves, |budget, matrix| matrix.sparse(budget))?;
        Ok(SparseMatrix { offsets, columns, values })
    }

    fn matrix<T>(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
        in_form: impl Fn(&Budget, &Matrix<'_>) -> Result<T, Stop>,
    ) -> Result<T, Error> {
        self.map.check_with_arcs(curves)?;
        workspace.run(|budget, scratch| {
            let Scratch { tightener, in_polygon, stubs, counter, .. } = scratch;
            if !curves.has_arcs() && self.tighten_in_polygon(budget, curves.iter(), in_polygon)? {
                let matrix = Matrix::new(budget, &mut counter.order, &self.map, in_polygon)?;
                return Ok(in_form(budget, &matrix)?);
            }
            let model = self.model.suited_to_sets(&[curves]);
            tightener.tighten_sets(budget, &self.map, model, &[curves])?;
            let matrix = if curves.has_arcs() {
                let ribbon = stubs.add(budget, model, tightener.walks())?;
                Matrix::new(budget, &mut counter.order, &ribbon, ribbon.walks)?
            } else {
                Matrix::new(budget, &mut counter.order, model, &tightener.tight)?
            };
            Ok(in_form(budget, &matrix)?)
        })
    }
}
