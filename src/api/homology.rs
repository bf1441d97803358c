//! The first homology.

use alloc::vec::Vec;

use super::{Surface, Workspace};
use crate::base::{curves::CurveList, error::Error};
use crate::map::Subject;

impl Surface {
    /// The number of loops in [`Self::homology_basis`]: for each component, twice its genus, and one
    /// for each hole but the first.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let torus = Surface::from_half_edges(&mut Workspace::new(), &[2, 3, 1, 0], &[])?;
    /// assert_eq!(torus.homology_rank(), 2);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn homology_rank(&self) -> usize {
        self.model.cut.homology_rank()
    }

    /// Simple closed walks that form a basis of the first homology. On a bare mesh they are also
    /// curves to start from, and on a closed polygon with one vertex they are its edges, in order.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// let basis = torus.homology_basis(workspace)?;
    /// assert_eq!(torus.intersection_matrix(workspace, basis.as_curves())?, [0, 1, 1, 0]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries) that do not concern its input.
    pub fn homology_basis(&self, workspace: &mut Workspace) -> Result<CurveList, Error> {
        workspace.run(|budget, _| Ok(CurveList(self.model.cut.homology_basis(budget, &self.map)?)))
    }

    /// A curve's coefficient on each loop of [`Self::homology_basis`].
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// let basis = torus.homology_basis(workspace)?;
    /// let first = basis.as_curves().iter().next().unwrap();
    /// assert_eq!(torus.homology_class(workspace, &first.repeat(3))?, [3, 0]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn homology_class(
        &self,
        workspace: &mut Workspace,
        curve: &[u32],
    ) -> Result<Vec<i64>, Error> {
        self.map.check_curve(Subject::the("curve"), curve)?;
        workspace.run(|budget, _| Ok(self.model.cut.homology_class(budget, curve)?))
    }
}
