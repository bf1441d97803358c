//! Surfaces from polygon faces, and curves along their edges.

use super::{Surface, Workspace};
use crate::base::{
    NONE,
    budget::Budget,
    curves::{CurveList, Curves},
    error::{Error, refuse},
    lists::Lists,
};
use crate::map::{
    Form, Labels,
    mesh::{MeshLabels, MeshOptions, Notice},
};
use crate::model::Model;

impl Surface {
    /// Prepares a mesh whose face `i` has the vertices `indices[offsets[i]..offsets[i + 1]]`,
    /// counter-clockwise. Its borders become holes, and its vertices keep their numbers.
    ///
    /// Inconsistent winding is repaired and pinched vertices are split; [`Self::notices`] says
    /// where. Edges are numbered as they first appear, and the even half-edge runs as written there.
    ///
    /// # Errors
    ///
    /// [`DegenerateFace`](crate::ErrorKind::DegenerateFace) for fewer than three vertices or a
    /// repeated one; [`NonManifold`](crate::ErrorKind::NonManifold) for an edge with three faces
    /// (but see [`MeshOptions::clean`] and [`MeshOptions::repair`]);
    /// [`NonOrientable`](crate::ErrorKind::NonOrientable);
    /// [`OutOfRange`](crate::ErrorKind::OutOfRange) for a vertex that `options` rule out;
    /// [`BadOffsets`](crate::ErrorKind::BadOffsets).
    ///
    /// ```
    /// use multicurve::{MeshOptions, Surface, Workspace};
    ///
    /// let (indices, offsets) = ([10, 20, 30, 30, 20, 40], [0, 3, 6]);
    /// let square = Surface::from_faces(&mut Workspace::new(), &indices, &offsets, MeshOptions::new())?;
    /// assert_eq!(square.holes().len(), 1);
    /// assert_eq!((square.origin(2), square.origin(3)), (Some(20), Some(30)));
    /// assert_eq!((square.left_face(2), square.left_face(3)), (Some(0), Some(1)));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn from_faces(
        workspace: &mut Workspace,
        indices: &[u32],
        offsets: &[usize],
        options: MeshOptions,
    ) -> Result<Self, Error> {
        Self::from_welded_faces(workspace, indices, offsets, &[], options)
    }

    /// [`Self::from_faces`], with some vertices made one, such as the two sides of a crack.
    ///
    /// `weld` has an entry for each vertex from the first on, or none at all: the number of the
    /// vertex that stands for it, which must stand for itself. Curves may use every number, and
    /// results have those that stand for themselves.
    ///
    /// # Errors
    ///
    /// Those of [`Self::from_faces`]; [`OutOfRange`](crate::ErrorKind::OutOfRange) for a vertex that
    /// has no entry; [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for an entry that does
    /// not stand for itself, or if `options` give another count of vertices.
    ///
    /// ```
    /// use multicurve::{Curves, MeshOptions, Surface, Workspace};
    ///
    /// // Two loose triangles, of which vertices 3 and 4 are copies of 2 and 1.
    /// let (indices, weld, workspace) = ([0, 1, 2, 3, 4, 5], [0, 1, 2, 2, 1, 5], &mut Workspace::new());
    /// let square = Surface::from_welded_faces(workspace, &indices, &[0, 3, 6], &weld, MeshOptions::new())?;
    /// let rim = square.curves_from_vertices(workspace, Curves::single(&[0, 1, 4, 5, 3]))?;
    /// assert_eq!(square.vertex_loops(workspace, rim.as_curves())?.as_curves().steps(), [0, 1, 5, 2]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn from_welded_faces(
        workspace: &mut Workspace,
        indices: &[u32],
        offsets: &[usize],
        weld: &[u32],
        options: MeshOptions,
    ) -> Result<Self, Error> {
        workspace.run(|budget, _| Self::prepare_mesh(budget, indices, offsets, weld, options))
    }

    pub(crate) fn prepare_mesh(
        budget: &Budget,
        indices: &[u32],
        offsets: &[usize],
        weld: &[u32],
        options: MeshOptions,
    ) -> Result<Self, Error> {
        let (map, mesh, model) =
            MeshLabels::build(budget, indices, offsets, weld, options, Model::new)?;
        Ok(Self { labels: Labels::Mesh(mesh), ..Self::with_model(budget, map, model)? })
    }

    /// The repairs that [`Self::from_faces`] made, at most one of each kind. See [`Notice`].
    pub fn notices(&self) -> &[Notice] {
        if let Labels::Mesh(mesh) = &self.labels { &mesh.notices } else { &[] }
    }

    /// The number of the mesh's face on the left of a half-edge, as in [`Self::from_faces`]. It is
    /// `None` outside a border, and if there is no such half-edge or the surface is no mesh.
    pub fn left_face(&self, half_edge: u32) -> Option<u32> {
        let Labels::Mesh(mesh) = &self.labels else { return None };
        mesh.faces.get(half_edge as usize).copied().filter(|&face| face != NONE)
    }

    /// Turns loops of a mesh's vertex numbers into curves. The first vertex may be repeated at the
    /// end. The cost is that of the loops, whatever the size of the mesh.
    ///
    /// # Errors
    ///
    /// [`OutOfRange`](crate::ErrorKind::OutOfRange) for a vertex that is in no face;
    /// [`BrokenWalk`](crate::ErrorKind::BrokenWalk) or [`OpenWalk`](crate::ErrorKind::OpenWalk)
    /// where no edge joins two vertices, or a loop changes sheet at a pinch;
    /// [`ThroughPin`](crate::ErrorKind::ThroughPin);
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if the surface is no mesh.
    ///
    /// ```
    /// use multicurve::{Curves, MeshOptions, Surface, Workspace};
    ///
    /// let mut workspace = Workspace::new();
    /// let triangle = Surface::from_faces(&mut workspace, &[5, 6, 7], &[0, 3], MeshOptions::new())?;
    /// let curves = triangle.curves_from_vertices(&mut workspace, Curves::single(&[6, 7, 5, 6]))?;
    /// assert_eq!(curves.as_curves().steps(), [2, 4, 0]);
    /// let loops = triangle.vertex_loops(&mut workspace, curves.as_curves())?;
    /// assert_eq!(loops.as_curves().steps(), [6, 7, 5]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn curves_from_vertices(
        &self,
        workspace: &mut Workspace,
        loops: Curves<'_>,
    ) -> Result<CurveList, Error> {
        workspace.run(|budget, _| self.along(budget, Form::Curve, loops)?.walks().map(CurveList))
    }

    /// Joins each list of a mesh's vertex numbers into a closed curve, by shortest paths along
    /// edges. `weights` has one entry for each edge; without it, each edge weighs 1.
    ///
    /// # Errors
    ///
    /// [`OutOfRange`](crate::ErrorKind::OutOfRange) for a vertex that is in no face;
    /// [`BrokenWalk`](crate::ErrorKind::BrokenWalk) for waypoints on different components;
    /// [`ThroughPin`](crate::ErrorKind::ThroughPin) for one that is a pin, which the paths keep off;
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for a pinched waypoint, the wrong
    /// number of weights, or a surface that is no mesh.
    ///
    /// ```
    /// use multicurve::{Curves, MeshOptions, Surface, Workspace};
    ///
    /// let mut workspace = Workspace::new();
    /// let hexagon = [0, 1, 2, 3, 4, 5];
    /// let mesh = Surface::from_faces(&mut workspace, &hexagon, &[0, 6], MeshOptions::new())?;
    /// let curves = mesh.curves_from_waypoints(&mut workspace, Curves::single(&[0, 2, 4]), None)?;
    /// assert_eq!(mesh.vertex_loops(&mut workspace, curves.as_curves())?.as_curves().steps(), hexagon);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn curves_from_waypoints(
        &self,
        workspace: &mut Workspace,
        waypoints: Curves<'_>,
        weights: Option<&[u32]>,
    ) -> Result<CurveList, Error> {
        workspace.run(|budget, _| {
            self.along(budget, Form::Curve, waypoints)?.join(weights).map(CurveList)
        })
    }

    /// The [`origin`](Self::origin) of each step: loops of vertex numbers, or of face numbers on
    /// the dual of a mesh. The first is not repeated. See [`Self::curves_from_vertices`].
    ///
    /// # Errors
    ///
    /// [`OutOfRange`](crate::ErrorKind::OutOfRange), [`BrokenWalk`](crate::ErrorKind::BrokenWalk)
    /// or [`OpenWalk`](crate::ErrorKind::OpenWalk) unless each curve is a closed walk that stays
    /// within the borders.
    pub fn vertex_loops(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
    ) -> Result<CurveList, Error> {
        self.map.check_curves(curves)?;
        workspace.run(|budget, _| {
            let mut loops = Lists::default();
            budget.reserve(&mut loops.items, curves.steps().len())?;
            for (curve, walk) in curves.iter().enumerate() {
                for (step, &half_edge) in walk.iter().enumerate() {
                    let Some(number) = self.origin(half_edge) else {
                        refuse!(
                            OutOfRange at {curve, step},
                            "curve {curve}, step {step}: the curve is outside a border"
                        );
                    };
                    loops.items.push(number);
                }
                budget.tick(walk.len())?;
                loops.close(budget)?;
            }
            Ok(CurveList(loops))
        })
    }
}
