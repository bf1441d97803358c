//! Homology, in the basis of loops that the tree-cotree decomposition leaves over.

use alloc::vec::Vec;

use super::{Surface, Workspace};
use crate::base::{
    budget::Budget,
    curves::CurveList,
    error::{Error, Stop},
    words::Words,
};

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
        self.model.cut.rim.len() / 2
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
        workspace.run(|budget, _| {
            let (mut loops, mut descent) = (Words::default(), Vec::new());
            for half_edge in self.basis_edges(budget)? {
                self.model.cut.close_in_tree(
                    budget,
                    &self.map,
                    &[half_edge],
                    &mut descent,
                    &mut loops,
                )?;
            }
            Ok(CurveList(loops))
        })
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
        self.map.check_curve("the curve", curve)?;
        let cut = &self.model.cut;
        workspace.run(|budget, _| {
            // Each step adds one to a stretch of sides: note its two ends, and sum up afterwards.
            let mut flow = budget.filled(cut.rim.len() + 1, 0_i64)?;
            for &half_edge in curve {
                let [from, to] = cut.stretch(half_edge);
                flow[from as usize] += 1;
                flow[to as usize] -= 1;
                budget.tick(1)?;
            }
            for side in 1..flow.len() {
                flow[side] += flow[side - 1];
            }
            let along = |half_edge: u32| flow[cut.corner(half_edge) as usize];
            let mut class = budget.with_capacity(self.homology_rank())?;
            class.extend(
                self.basis_edges(budget)?
                    .into_iter()
                    .map(|half_edge| along(half_edge) - along(half_edge ^ 1)),
            );
            Ok(class)
        })
    }

    /// For each loop of the basis, its one half-edge outside the spanning tree.
    fn basis_edges(&self, budget: &Budget) -> Result<Vec<u32>, Stop> {
        let mut edges = budget.with_capacity(self.homology_rank())?;
        edges.extend(self.model.cut.rim.iter().filter(|half_edge| half_edge.is_multiple_of(2)));
        edges.sort_unstable();
        Ok(edges)
    }
}
