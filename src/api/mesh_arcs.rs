//! Arcs and paths on meshes, in the mesh's own numbers.

use super::{Surface, Workspace};
use crate::base::{
    budget::Budget,
    curves::{CurveList, Curves, Ends},
    error::{Error, refuse},
    lists::Lists,
};
use crate::map::{
    Form, Labels,
    mesh::{Along, ArcsAcross, MeshLabels, Rings},
    twin,
};

impl Surface {
    /// The same mesh with these vertices as [pins](Self::pins), so that arcs can end there and
    /// nothing can pass over them. It takes O(m).
    ///
    /// Each is opened into a ring of new edges round a small hole, and all vertices of the ring have
    /// its number. The old half-edges keep their numbers, and the new ones follow. A vertex on a
    /// border needs no pin, and gets none: so `vertices` may simply be all the ends of all arcs.
    ///
    /// # Errors
    ///
    /// [`OutOfRange`](crate::ErrorKind::OutOfRange) for a vertex that is in no face;
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if the surface is no mesh.
    ///
    /// ```
    /// use multicurve::{Curves, Ends, MeshOptions, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// // An octahedron with the poles 4 and 5.
    /// let faces = [0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4, 1, 0, 5, 2, 1, 5, 3, 2, 5, 0, 3, 5];
    /// let offsets = [0, 3, 6, 9, 12, 15, 18, 21, 24];
    /// let sphere = Surface::from_faces(workspace, &faces, &offsets, MeshOptions::new())?;
    /// let pinned = sphere.pin(workspace, &[4, 5])?;
    /// let equator = pinned.curves_from_vertices(workspace, Curves::single(&[0, 1, 2, 3]))?;
    /// let meridian = pinned.arcs_from_vertices(workspace, Curves::single(&[4, 0, 5]))?;
    /// let both = equator.as_curves().with_arcs(meridian.as_curves(), Ends::Fixed);
    /// assert_eq!(pinned.intersection_number(workspace, both)?, 1);
    /// assert_eq!(pinned.vertex_paths(workspace, both.arcs())?.as_curves().steps(), [4, 0, 5]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn pin(&self, workspace: &mut Workspace, vertices: &[u32]) -> Result<Self, Error> {
        let mesh = self.mesh()?;
        workspace.run(|budget, _| {
            let (map, mesh) = mesh.pinned(budget, &self.map, vertices)?;
            Ok(Self { labels: Labels::Mesh(mesh), ..Self::prepare(budget, map)? })
        })
    }

    /// Turns lists of a mesh's vertex numbers into [arcs](Curves::with_arcs). Each starts and ends on
    /// a border or at a pin. See [`Self::pin`] for an example.
    ///
    /// # Errors
    ///
    /// Those of [`Self::curves_from_vertices`], and [`BadEnd`](crate::ErrorKind::BadEnd) for an end
    /// that is neither.
    pub fn arcs_from_vertices(
        &self,
        workspace: &mut Workspace,
        paths: Curves<'_>,
    ) -> Result<CurveList, Error> {
        workspace.run(|budget, _| self.along(budget, Form::Arc, paths)?.walks().map(CurveList))
    }

    /// Joins each list of a mesh's vertex numbers into an arc, by shortest paths that keep off the
    /// pins. `weights` has one entry for each edge, with or without those round the pins.
    ///
    /// # Errors
    ///
    /// Those of [`Self::curves_from_waypoints`], and [`BadEnd`](crate::ErrorKind::BadEnd) for an end
    /// that is no pin and on no border.
    ///
    /// ```
    /// use multicurve::{Curves, MeshOptions, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let pentagon = Surface::from_faces(workspace, &[0, 1, 2, 3, 4], &[0, 5], MeshOptions::new())?;
    /// let arcs = pentagon.arcs_from_waypoints(workspace, Curves::single(&[0, 3]), None)?;
    /// assert_eq!(pentagon.vertex_paths(workspace, arcs.as_curves())?.as_curves().steps(), [0, 4, 3]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn arcs_from_waypoints(
        &self,
        workspace: &mut Workspace,
        waypoints: Curves<'_>,
        weights: Option<&[u32]>,
    ) -> Result<CurveList, Error> {
        workspace
            .run(|budget, _| self.along(budget, Form::Arc, waypoints)?.join(weights).map(CurveList))
    }

    /// On the [dual](Self::dual) of a mesh, reads each arc as the vertex where it starts, the faces
    /// that it runs through, and the vertex where it ends. Each end is a puncture or on a border.
    ///
    /// # Errors
    ///
    /// Those of [`Self::curves_from_faces`], and [`BadEnd`](crate::ErrorKind::BadEnd) for an end that
    /// is neither, or is not a vertex of its face.
    ///
    /// ```
    /// use multicurve::{Curves, MeshOptions, Punctures, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let square = Surface::from_faces(workspace, &[0, 1, 2, 0, 2, 3], &[0, 3, 6], MeshOptions::new())?;
    /// let dual = square.dual(workspace, Punctures::None)?;
    /// let diagonal = dual.arcs_from_faces(workspace, Curves::single(&[1, 0, 1, 3]))?;
    /// assert_eq!(diagonal, dual.arcs_from_edges(workspace, Curves::single(&[1, 0, 2, 3]))?);
    /// assert_eq!(dual.vertex_paths(workspace, diagonal.as_curves())?.as_curves().steps(), [1, 0, 1, 3]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn arcs_from_faces(
        &self,
        workspace: &mut Workspace,
        paths: Curves<'_>,
    ) -> Result<CurveList, Error> {
        let (map, labels) = (&self.map, self.dual_mesh()?);
        workspace
            .run(|budget, _| ArcsAcross { budget, map, labels }.arcs(paths, true).map(CurveList))
    }

    /// As [`Self::arcs_from_faces`], with the edges that the arc crosses between its ends. An edge is
    /// two vertex numbers, in either order. See there for an example.
    ///
    /// # Errors
    ///
    /// Those of [`Self::curves_from_edges`], and [`BadEnd`](crate::ErrorKind::BadEnd).
    pub fn arcs_from_edges(
        &self,
        workspace: &mut Workspace,
        paths: Curves<'_>,
    ) -> Result<CurveList, Error> {
        let (map, labels) = (&self.map, self.dual_mesh()?);
        workspace
            .run(|budget, _| ArcsAcross { budget, map, labels }.arcs(paths, false).map(CurveList))
    }

    /// Turns lists of a mesh's vertex numbers into paths, which may end anywhere.
    ///
    /// # Errors
    ///
    /// Those of [`Self::curves_from_vertices`], except that a path need not close.
    ///
    /// ```
    /// use multicurve::{Curves, MeshOptions, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let triangle = Surface::from_faces(workspace, &[5, 6, 7], &[0, 3], MeshOptions::new())?;
    /// let paths = triangle.paths_from_vertices(workspace, Curves::single(&[6, 7, 5]))?;
    /// assert_eq!(paths.as_curves().steps(), [2, 4]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn paths_from_vertices(
        &self,
        workspace: &mut Workspace,
        paths: Curves<'_>,
    ) -> Result<CurveList, Error> {
        workspace.run(|budget, _| self.along(budget, Form::Path, paths)?.walks().map(CurveList))
    }

    /// The vertices that each arc goes through, from its first to its last: the
    /// [`origin`](Self::origin) of every entry but the first. A pin comes once for each vertex of
    /// its ring that the arc visits. On the dual of a mesh these are faces, and the vertices at the
    /// two ends stand before and after them. See [`Self::pin`] and [`Self::arcs_from_faces`].
    ///
    /// It also takes open paths, which have no corners, such as [seams](Self::seams).
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries), and
    /// [`OutOfRange`](crate::ErrorKind::OutOfRange) for an arc that goes outside a border.
    pub fn vertex_paths(
        &self,
        workspace: &mut Workspace,
        arcs: Curves<'_>,
    ) -> Result<CurveList, Error> {
        arcs.check_size()?;
        if let Err(error) = self.map.check_with_arcs(Curves::default().with_arcs(arcs, Ends::Fixed))
        {
            let is_path = |path: &[u32]| self.map.check_path(Form::Path.subject(0), path).is_ok();
            let are_paths = arcs.iter().all(is_path);
            return if are_paths { self.vertices_of_paths(workspace, arcs) } else { Err(error) };
        }
        let end = |corner: Option<&u32>| match &self.labels {
            Labels::DualMesh(dual) => dual.vertex_number(*corner?),
            _ => None,
        };
        workspace.run(|budget, _| {
            let mut paths = Lists::default();
            for (arc, entries) in arcs.iter().enumerate() {
                budget.reserve(&mut paths.items, entries.len() + 1)?;
                paths.items.extend(end(entries.first()));
                for (step, &entry) in entries.iter().enumerate().skip(1) {
                    let Some(number) = self.origin(entry) else {
                        refuse!(
                            OutOfRange at {arc, step},
                            "arc {arc}, step {step}: the arc is outside a border"
                        );
                    };
                    paths.items.push(number);
                }
                paths.items.extend(end(entries.last()));
                budget.tick(entries.len() + 1)?;
                paths.close(budget)?;
            }
            Ok(CurveList(paths))
        })
    }

    /// [`Self::vertex_paths`] for valid open paths.
    fn vertices_of_paths(
        &self,
        workspace: &mut Workspace,
        paths: Curves<'_>,
    ) -> Result<CurveList, Error> {
        workspace.run(|budget, _| {
            let mut vertices = Lists::default();
            for (curve, path) in paths.iter().enumerate() {
                let end = path.last().map(|&last| twin(last));
                for (step, &half_edge) in path.iter().chain(&end).enumerate() {
                    let Some(number) = self.origin(half_edge) else {
                        refuse!(
                            OutOfRange at {curve, step},
                            "path {curve}, step {step}: the path is outside a border"
                        );
                    };
                    budget.push(&mut vertices.items, number)?;
                }
                budget.tick(path.len() + 1)?;
                vertices.close(budget)?;
            }
            Ok(CurveList(vertices))
        })
    }

    /// A reader of lists of this mesh's vertex numbers.
    pub(crate) fn along<'a>(
        &'a self,
        budget: &'a Budget<'a>,
        form: Form,
        lists: Curves<'a>,
    ) -> Result<Along<'a>, Error> {
        let numbering = &self.mesh()?.vertices;
        Ok(Along { budget, map: &self.map, numbering, rings: self.rings(), form, lists })
    }

    /// The edges round the pins of a mesh.
    pub(crate) fn rings(&self) -> Rings {
        if let Labels::Mesh(_) = self.labels { Rings::of_mesh(&self.map) } else { Rings::NONE }
    }

    pub(crate) fn mesh(&self) -> Result<&MeshLabels, Error> {
        match &self.labels {
            Labels::Mesh(mesh) => Ok(mesh),
            Labels::DualMesh(_) => {
                refuse!(InvalidArgument, "on the dual of a mesh, give curves as faces or as edges")
            }
            _ => refuse!(InvalidArgument, "only a surface made from faces has vertex numbers"),
        }
    }
}
