//! Pictures of polylines on a mesh: a page to turn in a browser, and one view as SVG.
//!
//! Both show a [`scene`] from the direction that [`aim`] finds, with a [`depth`] map.

mod aim;
mod depth;
mod outline;
mod page;
mod scene;

use alloc::string::String;

use super::Mesh;
use crate::{Error, Polylines, Workspace};
use scene::Scene;

impl Mesh {
    /// A web page that shows polylines on this mesh, with any from `before` on their left. It is one
    /// file that needs WebGL 2 and no network, and opens on a view that shows the curves. Up to 2,000
    /// crossings have dots.
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for polylines that are far from the
    /// mesh, [`TooLarge`](crate::ErrorKind::TooLarge) beyond
    /// [`MAX_VIEWER_TRIANGLES`](crate::limits::MAX_VIEWER_TRIANGLES), and those of
    /// [`Polylines::crossing_points`].
    ///
    /// ```
    /// use multicurve::{Mesh, MeshOptions, Route, TraceOptions, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let points = [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [4.0, 3.0, 0.0], [0.0, 3.0, 0.0]];
    /// let mesh = Mesh::new(workspace, &points, &[0, 1, 2, 3], &[0, 4], MeshOptions::new())?;
    /// let arcs = [Route::Vertices(&[0, 1, 2]), Route::Vertices(&[1, 2, 3])];
    /// let traced = mesh.trace(workspace, &[], &arcs, TraceOptions::new())?;
    /// let drawn = traced.untangle(workspace, None)?;
    /// assert!(mesh.viewer(workspace, &drawn, None)?.contains("1 crossing"));
    ///
    /// let given = traced.surface().best_lanes(workspace, traced.curves())?;
    /// let given = traced.mesh().polylines(workspace, traced.surface(), &given)?;
    /// assert!(mesh.picture(workspace, &drawn, Some(&given))?.contains("after: 1 crossing"));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn viewer(
        &self,
        workspace: &mut Workspace,
        polylines: &Polylines,
        before: Option<&Polylines>,
    ) -> Result<String, Error> {
        let marks = scene::marks(workspace, polylines, before)?;
        workspace.run(|budget, _| {
            let scene = Scene::new(budget, self, [before, Some(polylines)], &marks)?;
            page::check_size(scene.triangles.len())?;
            Ok(page::write(budget, &scene, aim::axes(budget, &scene)?)?)
        })
    }

    /// The view that the [viewer](Self::viewer) opens on, as a line drawing in SVG. What is hidden of
    /// the curves is dashed. See there for an example.
    ///
    /// # Errors
    ///
    /// Those of [`Self::viewer`], but a mesh may be of any size.
    pub fn picture(
        &self,
        workspace: &mut Workspace,
        polylines: &Polylines,
        before: Option<&Polylines>,
    ) -> Result<String, Error> {
        let marks = scene::marks(workspace, polylines, before)?;
        workspace.run(|budget, _| {
            let scene = Scene::new(budget, self, [before, Some(polylines)], &marks)?;
            Ok(outline::write(budget, &scene, aim::axes(budget, &scene)?)?)
        })
    }
}
