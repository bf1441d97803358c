//! The shortest cycles of a surface, and its widths.

use alloc::vec::Vec;

use super::{Surface, Workspace};
use crate::base::{
    budget::Budget,
    curves::CurveList,
    error::{Error, refuse},
};
use crate::cycles::{CycleKind, shortest_basis, shortest_cycle, shortest_noose};
use crate::map::Vertex;

impl Surface {
    /// The shortest cycle of a kind in any component, or `None` if there is none, as on a sphere.
    ///
    /// It is exact, and repeats no vertex, except as [`CycleKind::NonPeripheral`] says.
    ///
    /// `weights` has one entry for each edge, and any will do;
    /// without it, each edge weighs 1. The edges round [pins](Self::pin) may be left out, and are then
    /// very heavy, as they are without weights. For cycles across edges, ask the [`dual`](Self::dual).
    ///
    /// ```
    /// use multicurve::{CycleKind, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// // A torus, whose edge c is the rim of a hole.
    /// let torus = Surface::from_polygon(workspace, "abABc")?;
    /// let mut edge_of = |kind| -> Result<_, multicurve::Error> {
    ///     Ok(torus.shortest_cycle(workspace, kind, Some(&[5, 4, 3]))?.map(|cycle| cycle[0] / 2))
    /// };
    /// assert_eq!(edge_of(CycleKind::NonContractible)?, Some(2));
    /// assert_eq!(edge_of(CycleKind::NonSeparating)?, Some(1));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for the wrong number of weights, and
    /// those of [every query](Surface#errors-of-queries) that do not concern its input.
    pub fn shortest_cycle(
        &self,
        workspace: &mut Workspace,
        kind: CycleKind,
        weights: Option<&[u32]>,
    ) -> Result<Option<Vec<u32>>, Error> {
        workspace.run(|budget, _| {
            let weights = self.rings().all_weights(budget, &self.map, weights)?;
            Ok(found(shortest_cycle(
                budget,
                (&self.map, &self.model.cut),
                weights.as_deref(),
                kind,
                None,
            )?))
        })
    }

    /// The shortest closed walk from the vertex `base` that is homotopic to a cycle of a kind, or
    /// `None` if its component has none. It is a cycle, and perhaps a path that leads there and back.
    ///
    /// The vertex is numbered as by [`origin`](Self::origin). The rest is as for
    /// [`shortest_cycle`](Self::shortest_cycle).
    ///
    /// ```
    /// use multicurve::{CycleKind, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// // A torus, in whose face the edge c leads to vertex 1.
    /// let torus = Surface::from_polygon(workspace, "abABcC")?;
    /// let walk = torus.shortest_loop(workspace, 1, CycleKind::NonContractible, Some(&[1, 2, 1]))?;
    /// assert!(matches!(walk.as_deref(), Some([5, 0 | 1, 4])));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`shortest_cycle`](Self::shortest_cycle), and
    /// [`OutOfRange`](crate::ErrorKind::OutOfRange) if `base` is no vertex.
    pub fn shortest_loop(
        &self,
        workspace: &mut Workspace,
        base: u32,
        kind: CycleKind,
        weights: Option<&[u32]>,
    ) -> Result<Option<Vec<u32>>, Error> {
        workspace.run(|budget, _| {
            let weights = self.rings().all_weights(budget, &self.map, weights)?;
            let sheets = self.sheets(budget, &[base])?;
            Ok(found(shortest_cycle(
                budget,
                (&self.map, &self.model.cut),
                weights.as_deref(),
                kind,
                Some(&sheets),
            )?))
        })
    }

    /// A basis of the first homology, with coefficients modulo 2, of the least total length.
    ///
    /// It has [`homology_rank`](Self::homology_rank) cycles, shortest first, so the smallest handles
    /// and holes come first. No other basis has a shorter i-th cycle. Weights are as for
    /// [`shortest_cycle`](Self::shortest_cycle).
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_polygon(workspace, "abC | cAB")?;
    /// let basis = torus.shortest_homology_basis(workspace, Some(&[9, 4, 3]))?;
    /// assert!(matches!(basis.as_curves().steps(), [4 | 5, 2 | 3]));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`shortest_cycle`](Self::shortest_cycle).
    pub fn shortest_homology_basis(
        &self,
        workspace: &mut Workspace,
        weights: Option<&[u32]>,
    ) -> Result<CurveList, Error> {
        workspace.run(|budget, _| {
            let weights = self.rings().all_weights(budget, &self.map, weights)?;
            Ok(CurveList(shortest_basis(budget, &self.map, weights.as_deref())?))
        })
    }

    /// The fewest edges of a non-contractible cycle, or `None` if there is none.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// assert_eq!(Surface::from_polygon(workspace, "abcdBADC")?.edge_width(workspace)?, Some(2));
    /// assert_eq!(Surface::from_polygon(workspace, "abBA")?.edge_width(workspace)?, None);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries) that do not concern its input.
    pub fn edge_width(&self, workspace: &mut Workspace) -> Result<Option<usize>, Error> {
        let cycle = self.shortest_cycle(workspace, CycleKind::NonContractible, None)?;
        Ok(cycle.map(|cycle| cycle.len()))
    }

    /// The fewest vertices on a non-contractible curve that may also cut across faces, from corner
    /// to corner, or `None` if there is no such curve. It does not cut across holes.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// // A square torus whose sides are halved. Its one face touches itself at each vertex.
    /// assert_eq!(Surface::from_polygon(workspace, "abcdBADC")?.face_width(workspace)?, Some(1));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`shortest_noose`](Self::shortest_noose).
    pub fn face_width(&self, workspace: &mut Workspace) -> Result<Option<usize>, Error> {
        Ok(self.shortest_noose(workspace)?.map(|noose| noose.len()))
    }

    /// A curve that has the [`face_width`](Self::face_width), as one half-edge for each of its
    /// vertices. From the origin of each it goes through the face on the left to the origin of the
    /// next. Where there are holes on both sides of the half-edge, it goes along that.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_polygon(workspace, "abAB")?;
    /// let noose = torus.shortest_noose(workspace)?.unwrap();
    /// assert_eq!(noose.iter().map(|&side| torus.origin(side)).collect::<Vec<_>>(), [Some(0)]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries) that do not concern its input. It works on
    /// a map of three times as many half-edges, which must be within the [`limits`](crate::limits).
    pub fn shortest_noose(&self, workspace: &mut Workspace) -> Result<Option<Vec<u32>>, Error> {
        workspace.run(|budget, _| shortest_noose(budget, &self.map).map(found))
    }

    /// The vertices of the map that have these numbers. A pinch or a pin has several.
    pub(super) fn sheets(&self, budget: &Budget, numbers: &[u32]) -> Result<Vec<Vertex>, Error> {
        let (mut sheets, mut listed) = (Vec::new(), budget.filled(self.map.leaving.len(), false)?);
        for &vertex in numbers {
            let leaving = self.labels.leaving(&self.map, vertex);
            let Some(&first) = leaving.first() else {
                refuse!(OutOfRange at {vertex}, "the surface has no vertex {vertex}");
            };
            for &half_edge in if listed[self.map.tail(first).index()] { &[] } else { leaving } {
                let sheet = self.map.tail(half_edge);
                if !core::mem::replace(&mut listed[sheet.index()], true) {
                    budget.push(&mut sheets, sheet)?;
                }
            }
            budget.tick(1)?;
        }
        Ok(sheets)
    }
}

fn found(walk: Vec<u32>) -> Option<Vec<u32>> {
    Some(walk).filter(|walk| !walk.is_empty())
}
