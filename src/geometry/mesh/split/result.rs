//! A mesh that has been split, and how data carries over to it.

use alloc::vec::Vec;

use crate::base::{
    error::{Error, refuse},
    lists::Lists,
};
use crate::{Curves, Workspace};

/// The vertices and faces after [`Mesh::split`](crate::Mesh::split), which has an example.
///
/// Vertices and old faces are numbered as in the mesh, from its
/// [first number](crate::MeshOptions::first_number). The old vertices keep their numbers, and the new
/// ones follow in the order of the curves. The first part of each old face takes its place in the
/// list of faces, and the other parts follow all those.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SplitMesh {
    pub(super) points: Vec<[f64; 3]>,
    pub(super) faces: Lists<u32>,
    pub(super) old_faces: Vec<u32>,
    pub(super) patches: Vec<u32>,
    pub(super) patch_count: usize,
    pub(super) curves: Lists<u32>,
    pub(super) arcs: Lists<u32>,
    pub(super) vertex_faces: Vec<u32>,
    pub(super) old_vertices: Vec<[u32; 3]>,
    pub(super) weights: Vec<[f64; 3]>,
    pub(in crate::geometry::mesh) first_number: u32,
    /// The number of the mesh's vertices.
    pub(super) old_count: usize,
}

impl SplitMesh {
    /// The point of each vertex.
    pub fn vertices(&self) -> &[[f64; 3]] {
        &self.points
    }

    /// The vertices of each face. Their `steps` and the [`offsets`](Self::offsets) are what
    /// [`Mesh::new`](crate::Mesh::new) takes. A face that was divided has become triangles.
    pub fn faces(&self) -> Curves<'_> {
        self.faces.as_curves()
    }

    /// Where each face starts among the vertices of all, and where the last one ends.
    pub fn offsets(&self) -> &[usize] {
        self.faces.offsets()
    }

    /// For each face, the face of the mesh that it lies in.
    pub fn old_faces(&self) -> &[u32] {
        &self.old_faces
    }

    /// For each face, its **patch**: the piece of the surface between the curves that it belongs to.
    /// Patches count from 0, in the order of their first faces.
    pub fn patches(&self) -> &[u32] {
        &self.patches
    }

    /// The number of patches.
    pub fn patch_count(&self) -> usize {
        self.patch_count
    }

    /// The vertices of each closed curve, without the first again at the end. If the mesh was opened,
    /// they are those on the left of the curve.
    pub fn curves(&self) -> Curves<'_> {
        self.curves.as_curves()
    }

    /// The same for the arcs.
    pub fn arcs(&self) -> Curves<'_> {
        self.arcs.as_curves()
    }

    /// The offsets of the curves and of the arcs, as C takes them.
    #[cfg(feature = "ffi")]
    pub(crate) fn line_offsets(&self) -> [&[usize]; 2] {
        [self.curves.offsets(), self.arcs.offsets()]
    }

    /// For each vertex, a face of the mesh that it lies in, or `u32::MAX` for one that no face has.
    pub fn vertex_faces(&self) -> &[u32] {
        &self.vertex_faces
    }

    /// For each vertex, three vertices of that face. Its point is the mean of theirs by its
    /// [`weights`](Self::weights). One on an edge names only the ends of that, and an old one itself.
    pub fn old_vertices(&self) -> &[[u32; 3]] {
        &self.old_vertices
    }

    /// For each vertex, the weights of those three. They add up to 1, and the first is the largest.
    pub fn weights(&self) -> &[[f64; 3]] {
        &self.weights
    }

    /// Carries data from the old vertices to all the vertices, linearly over each triangle. `values`
    /// has `width` numbers for each old vertex in turn, and so has the result for each vertex.
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for another number of values, and
    /// [`OutOfMemory`](crate::ErrorKind::OutOfMemory), [`MemoryLimit`](crate::ErrorKind::MemoryLimit)
    /// or [`Cancelled`](crate::ErrorKind::Cancelled).
    pub fn interpolate(
        &self,
        workspace: &mut Workspace,
        values: &[f64],
        width: usize,
    ) -> Result<Vec<f64>, Error> {
        let (given, count) = (values.len(), self.old_count);
        if count.checked_mul(width) != Some(given) {
            refuse!(
                InvalidArgument,
                "there are {given} values, which is not {width} for each of the {count} old vertices"
            );
        }
        workspace.run(|budget, _| {
            let mut all = budget.with_capacity(self.points.len().saturating_mul(width))?;
            for (vertices, weights) in self.old_vertices.iter().zip(&self.weights) {
                let [a, b, c] =
                    vertices.map(|vertex| (vertex - self.first_number) as usize * width);
                all.extend((0..width).map(|column| {
                    let terms =
                        [(b, weights[1]), (c, weights[2])].into_iter().filter(|it| it.1 != 0.0);
                    let first = values[a + column];
                    terms.fold(first, |sum, (at, weight)| {
                        sum + (weight * values[at + column] - weight * first)
                    })
                }));
                budget.tick(1 + width)?;
            }
            Ok(all)
        })
    }
}
