//! Curves across edges, as walks on the dual surface.

use alloc::vec::Vec;

use super::{Surface, Workspace};
use crate::base::{
    budget::Budget,
    curves::{CurveList, Curves},
    error::{Error, refuse},
};
use crate::map::{
    Form, Labels,
    mesh::{Along, DualMesh, Rings},
};

/// The vertices that [`Surface::dual`] removes from the surface.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Punctures<'a> {
    /// Curves may slide over every vertex.
    #[default]
    None,
    /// Every vertex is a puncture, as on an ideal triangulation.
    All,
    /// These vertices are punctures, numbered as by [`Surface::origin`].
    At(&'a [u32]),
}

impl Surface {
    /// The same surface, with a vertex in each face and an edge across each edge. Its curves are
    /// those that cross the edges of this one.
    ///
    /// Half-edge `h` of the dual crosses half-edge `h` from its right to its left. On the dual of a
    /// mesh, [`Self::origin`] gives face numbers. Named edges keep their names, read the other way:
    /// the dual of a polygon takes the words of [`Self::from_rotation`].
    ///
    /// Holes stay holes. An edge across a border leads to a dead end, and a puncture on a border
    /// adds nothing. A hole with a vertex that touches holes twice, which no mesh has, gets a vertex
    /// and a new loop round the hole, numbered after the other edges.
    ///
    /// # Errors
    ///
    /// [`OutOfRange`](crate::ErrorKind::OutOfRange) for a puncture that is no vertex.
    ///
    /// ```
    /// use multicurve::{Punctures, Surface, Workspace};
    ///
    /// let mut workspace = Workspace::new();
    /// let torus = Surface::from_polygon(&mut workspace, "abc | ABC")?;
    /// let punctured = torus.dual(&mut workspace, Punctures::All)?;
    /// assert_eq!((punctured.next().len(), punctured.holes().len()), (6, 1));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn dual(&self, workspace: &mut Workspace, punctures: Punctures<'_>) -> Result<Self, Error> {
        workspace.run(|budget, _| {
            let map = self.map.dual(budget, &self.punctured(budget, punctures)?)?;
            let labels = match &self.labels {
                Labels::Names(names) => Labels::Names(names.dual(budget)?),
                Labels::Mesh(mesh) => {
                    Labels::DualMesh(DualMesh::new(budget, mesh, &self.map, &map)?)
                }
                Labels::None | Labels::DualMesh(_) => Labels::None,
            };
            Ok(Self { labels, ..Self::prepare(budget, map)? })
        })
    }

    /// Whether each vertex of the map is a puncture.
    fn punctured(&self, budget: &Budget, punctures: Punctures<'_>) -> Result<Vec<bool>, Error> {
        let mut punctured = budget.filled(self.map.leaving.len(), punctures == Punctures::All)?;
        let Punctures::At(numbers) = punctures else { return Ok(punctured) };
        for (index, &number) in numbers.iter().enumerate() {
            let leaving = self.labels.leaving(&self.map, number);
            let Some(&first) = leaving.first() else {
                refuse!(OutOfRange at {vertex: number}, "puncture {index}: the surface has no vertex {number}");
            };
            if !punctured[self.map.tail(first).index()] {
                leaving.iter().for_each(|&at| punctured[self.map.tail(at).index()] = true);
            }
            budget.tick(1)?;
        }
        Ok(punctured)
    }

    /// On the [dual](Self::dual) of a mesh, turns the faces that each curve runs through into a
    /// curve. The first face may be repeated at the end.
    ///
    /// # Errors
    ///
    /// [`OutOfRange`](crate::ErrorKind::OutOfRange) for an unknown face;
    /// [`BrokenWalk`](crate::ErrorKind::BrokenWalk) or [`OpenWalk`](crate::ErrorKind::OpenWalk)
    /// where two faces share no edge; [`InvalidArgument`](crate::ErrorKind::InvalidArgument) where
    /// they share several, or if the surface is not the dual of a mesh.
    ///
    /// ```
    /// use multicurve::{Curves, MeshOptions, Punctures, Surface, Workspace};
    ///
    /// let mut workspace = Workspace::new();
    /// let (faces, offsets) = ([0, 1, 2, 0, 2, 3, 0, 3, 1], [0, 3, 6, 9]);
    /// let mesh = Surface::from_faces(&mut workspace, &faces, &offsets, MeshOptions::new())?;
    /// let dual = mesh.dual(&mut workspace, Punctures::At(&[0]))?;
    /// assert_eq!(
    ///     dual.curves_from_faces(&mut workspace, Curves::single(&[0, 1, 2]))?,
    ///     dual.curves_from_edges(&mut workspace, Curves::single(&[0, 2, 0, 3, 0, 1]))?,
    /// );
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn curves_from_faces(
        &self,
        workspace: &mut Workspace,
        faces: Curves<'_>,
    ) -> Result<CurveList, Error> {
        self.through_faces(workspace, Form::Curve, faces)
    }

    /// As [`Self::curves_from_faces`], for paths, which need not close.
    ///
    /// # Errors
    ///
    /// The same.
    ///
    /// ```
    /// use multicurve::{Curves, MeshOptions, Punctures, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let square = Surface::from_faces(workspace, &[0, 1, 2, 0, 2, 3], &[0, 3, 6], MeshOptions::new())?;
    /// let dual = square.dual(workspace, Punctures::None)?;
    /// assert_eq!(dual.paths_from_faces(workspace, Curves::single(&[0, 1]))?.as_curves().steps(), [5]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn paths_from_faces(
        &self,
        workspace: &mut Workspace,
        faces: Curves<'_>,
    ) -> Result<CurveList, Error> {
        self.through_faces(workspace, Form::Path, faces)
    }

    fn through_faces(
        &self,
        workspace: &mut Workspace,
        form: Form,
        lists: Curves<'_>,
    ) -> Result<CurveList, Error> {
        let (map, numbering, rings) = (&self.map, &self.dual_mesh()?.faces, Rings::NONE);
        workspace.run(|budget, _| {
            Along { budget, map, numbering, rings, form, lists }.walks().map(CurveList)
        })
    }

    /// On the [dual](Self::dual) of a mesh, turns the edges that each curve crosses into a curve.
    /// An edge is two vertex numbers, in either order, and the first may be repeated at the end.
    /// See [`Self::curves_from_faces`] for an example.
    ///
    /// A curve that stays in two faces could run either way. It has its first vertex on its left.
    ///
    /// # Errors
    ///
    /// [`OutOfRange`](crate::ErrorKind::OutOfRange) for a pair that is no edge;
    /// [`BrokenWalk`](crate::ErrorKind::BrokenWalk) or [`OpenWalk`](crate::ErrorKind::OpenWalk) for
    /// an edge on a border, or one that is not a side of the face just entered;
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for an odd count of numbers, or if
    /// the surface is not the dual of a mesh.
    pub fn curves_from_edges(
        &self,
        workspace: &mut Workspace,
        edges: Curves<'_>,
    ) -> Result<CurveList, Error> {
        let dual = self.dual_mesh()?;
        workspace.run(|budget, _| dual.walks(budget, &self.map, edges).map(CurveList))
    }

    pub(super) fn dual_mesh(&self) -> Result<&DualMesh, Error> {
        let Labels::DualMesh(dual) = &self.labels else {
            refuse!(
                InvalidArgument,
                "curves across edges need the dual of a surface made from faces"
            );
        };
        Ok(dual)
    }
}
