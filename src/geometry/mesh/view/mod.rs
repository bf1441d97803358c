//! Pictures of polylines on a mesh: a page to turn in a browser, and one view as SVG.
//!
//! Both show a [`scene`] from the direction that [`aim`] finds, with a [`depth`] map.

mod aim;
mod depth;
mod options;
mod outline;
mod page;
mod scene;

use alloc::string::String;

use super::Mesh;
use crate::base::budget::Budget;
use crate::{Error, MeshOptions, Polylines, SplitMesh, Workspace};
pub use options::PictureOptions;
use scene::Scene;

/// Writes a scene in one of the two forms.
type Writer = fn(&Budget, &Scene<'_>) -> Result<String, Error>;

fn as_page(budget: &Budget, scene: &Scene<'_>) -> Result<String, Error> {
    page::check_size(scene.triangles.len())?;
    Ok(page::write(budget, scene, aim::axes(budget, scene)?)?)
}

fn as_svg(budget: &Budget, scene: &Scene<'_>) -> Result<String, Error> {
    Ok(outline::write(budget, scene, aim::axes(budget, scene)?)?)
}

impl Mesh {
    /// A web page that shows polylines on this mesh, with any from `before` on their left. It is one
    /// file that needs WebGL 2 and no network, and opens on a view that shows the curves. Up to 2,000
    /// crossings have dots, and a closed curve that is too small to see has a ring round it.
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
        self.show(workspace, [before, Some(polylines)], PictureOptions::new(), as_page)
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
        self.show(workspace, [before, Some(polylines)], PictureOptions::new(), as_svg)
    }

    /// The [viewer](Self::viewer), with a camera, labels and colours.
    ///
    /// # Errors
    ///
    /// Those of [`Self::viewer`], and [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for a
    /// direction that is zero or not finite, a camera that looks along the up direction, or a number
    /// that is no colour.
    pub fn viewer_with(
        &self,
        workspace: &mut Workspace,
        polylines: &Polylines,
        before: Option<&Polylines>,
        options: PictureOptions<'_>,
    ) -> Result<String, Error> {
        self.show(workspace, [before, Some(polylines)], options, as_page)
    }

    /// The [picture](Self::picture), with a camera, labels and colours.
    ///
    /// # Errors
    ///
    /// Those of [`Self::viewer_with`], but a mesh may be of any size.
    ///
    /// ```
    /// use multicurve::{Mesh, MeshOptions, PictureOptions, Route, TraceOptions, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let points = [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [4.0, 3.0, 0.0], [0.0, 3.0, 0.0]];
    /// let mesh = Mesh::new(workspace, &points, &[0, 1, 2, 3], &[0, 4], MeshOptions::new())?;
    /// let drawn = mesh.straighten_paths(workspace, &[Route::Vertices(&[0, 1, 2])], TraceOptions::new())?;
    /// let options = PictureOptions::new().camera([0.0, -1.0, 1.0]).up([0.0, 0.0, 1.0]);
    /// let svg = mesh.picture_with(workspace, &drawn, None, options.labels(&["fold"]).colours(&[0xcc0000]))?;
    /// assert!(svg.contains(">fold<") && svg.contains("#cc0000"));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn picture_with(
        &self,
        workspace: &mut Workspace,
        polylines: &Polylines,
        before: Option<&Polylines>,
        options: PictureOptions<'_>,
    ) -> Result<String, Error> {
        self.show(workspace, [before, Some(polylines)], options, as_svg)
    }

    fn show(
        &self,
        workspace: &mut Workspace,
        panels: [Option<&Polylines>; 2],
        options: PictureOptions<'_>,
        write: Writer,
    ) -> Result<String, Error> {
        self.measure(workspace)?;
        let marks = [scene::marks(workspace, panels[0])?, scene::marks(workspace, panels[1])?];
        workspace.run(|budget, _| {
            let mut scene = Scene::new(budget, self, options)?;
            for (polylines, marks) in panels.iter().zip(&marks) {
                polylines
                    .map_or(Ok(()), |polylines| scene.add_polylines(budget, polylines, marks))?;
            }
            write(budget, &scene)
        })
    }
}

impl SplitMesh {
    /// As [`Mesh::viewer_with`], with a colour for each patch and dark lines for the curves.
    ///
    /// # Errors
    ///
    /// Those of [`Mesh::viewer_with`].
    pub fn viewer(
        &self,
        workspace: &mut Workspace,
        options: PictureOptions<'_>,
    ) -> Result<String, Error> {
        self.show(workspace, options, as_page)
    }

    /// The same as SVG.
    ///
    /// # Errors
    ///
    /// Those of [`Mesh::picture_with`].
    pub fn picture(
        &self,
        workspace: &mut Workspace,
        options: PictureOptions<'_>,
    ) -> Result<String, Error> {
        self.show(workspace, options, as_svg)
    }

    fn show(
        &self,
        workspace: &mut Workspace,
        options: PictureOptions<'_>,
        write: Writer,
    ) -> Result<String, Error> {
        workspace.as_one(|workspace| {
            let mesh = self.as_mesh(workspace)?;
            mesh.measure(workspace)?;
            workspace.run(|budget, _| {
                let mut scene = Scene::new(budget, &mesh, options)?;
                scene.add_patches(budget, self)?;
                write(budget, &scene)
            })
        })
    }

    /// It is repaired, since the sheets that a repair has parted share their vertices again here.
    #[inline(never)]
    fn as_mesh(&self, workspace: &mut Workspace) -> Result<Mesh, Error> {
        let options = MeshOptions::new().first_number(self.first_number).repair(true);
        let (indices, offsets) = (self.faces().steps(), self.offsets());
        Mesh::new(workspace, self.vertices(), indices, offsets, options)
    }
}
