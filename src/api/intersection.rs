//! How often curves must cross.

use alloc::vec::Vec;

use super::{Surface, Workspace, workspace::Scratch};
use crate::base::{
    budget::Budget,
    curves::Curves,
    error::{Error, Stop, refuse},
    limits::MAX_MATRIX_CURVES,
};
use crate::count::algebraic_intersection_number;

impl Surface {
    /// The fewest crossings that the curves can have after deformation, self-crossings included.
    ///
    /// It takes O(n log n) time for n steps, and allocates nothing once the workspace is warm.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// let curves = Curves::new(&[0, 0, 2, 2, 2, 0], &[0, 5, 6])?;
    /// assert_eq!(torus.intersection_number(workspace, curves)?, 3);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn intersection_number(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
    ) -> Result<u64, Error> {
        self.map.check_curves(curves)?;
        workspace.run(|budget, scratch| Ok(self.count(budget, scratch, curves.iter())?))
    }

    /// The fewest crossings between the curves of `first` and those of `second`. Crossings within
    /// either set are not counted.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// let (twice_across, up) = (Curves::single(&[0, 0]), Curves::single(&[2]));
    /// assert_eq!(torus.intersection_number_between(workspace, twice_across, up)?, 2);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn intersection_number_between(
        &self,
        workspace: &mut Workspace,
        first: Curves<'_>,
        second: Curves<'_>,
    ) -> Result<u64, Error> {
        self.check_two_sets(first, second)?;
        workspace.run(|budget, scratch| {
            let together = self.count(budget, scratch, first.iter().chain(second.iter()))?;
            let within_first = self.count(budget, scratch, first.iter())?;
            Ok(together - within_first - self.count(budget, scratch, second.iter())?)
        })
    }

    /// The signed number of crossings between two sets of curves. A crossing counts +1 where
    /// `second` goes from the right of `first` to its left, and −1 otherwise.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// let (across, up) = (Curves::single(&[0]), Curves::single(&[2]));
    /// assert_eq!(torus.algebraic_intersection_number(workspace, across, up)?, 1);
    /// assert_eq!(torus.algebraic_intersection_number(workspace, up, across)?, -1);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn algebraic_intersection_number(
        &self,
        workspace: &mut Workspace,
        first: Curves<'_>,
        second: Curves<'_>,
    ) -> Result<i64, Error> {
        self.check_two_sets(first, second)?;
        workspace
            .run(|budget, _| Ok(algebraic_intersection_number(budget, &self.map, first, second)?))
    }

    /// The k × k intersection matrix of k curves, row by row: self-intersection numbers on the
    /// diagonal, and those of pairs off it.
    ///
    /// The curves are ordered once, in O(n log n), and that order is swept once for every 32 curves.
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
        let count = curves.len();
        if count > MAX_MATRIX_CURVES {
            refuse!(
                TooLarge,
                "a matrix of {count} curves is beyond the limit of {MAX_MATRIX_CURVES}"
            );
        }
        self.map.check_curves(curves)?;
        workspace.run(|budget, scratch| {
            let tight = scratch.tightener.tighten(budget, &self.map, &self.model, curves.iter())?;
            Ok(scratch.counter.matrix(budget, &self.model, tight)?)
        })
    }

    /// The intersection number of valid closed walks.
    pub(crate) fn count<'a>(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        walks: impl IntoIterator<Item = &'a [u32]>,
    ) -> Result<u64, Stop> {
        let tight = scratch.tightener.tighten(budget, &self.map, &self.model, walks)?;
        scratch.counter.count(budget, &self.model, tight)
    }

    fn check_two_sets(&self, first: Curves<'_>, second: Curves<'_>) -> Result<(), Error> {
        self.map.check_named_curves("first set, curve", first)?;
        self.map.check_named_curves("second set, curve", second)
    }
}
