//! The mesh that is left when handles have been removed, in the user's numbers.

use alloc::vec::Vec;

use super::{Mesh, removal::Removal};
use crate::Curves;
use crate::base::{NONE, budget::Budget, error::Stop, lists::Lists};

/// A manifold mesh, made by [`Mesh::remove_handles`].
///
/// The old vertices come first, with their numbers and positions, whether a face uses them or not. The
/// old faces come first too, in order and each from its first corner. The repairs that the mesh needed
/// stay: dropped faces are left out, reversed ones are reversed, and each further sheet at a pinched
/// vertex has a new vertex of its own.
#[derive(Clone, Debug, PartialEq)]
pub struct CappedMesh {
    vertices: Vec<[f64; 3]>,
    faces: Lists<u32>,
    old_vertices: Vec<u32>,
    old_faces: Vec<u32>,
    removed: usize,
}

impl CappedMesh {
    pub(super) fn new(budget: &Budget, mesh: &Mesh, removal: &Removal) -> Result<Self, Stop> {
        let (vertices, removed) = (budget.copied(&mesh.points)?, removal.removed);
        let (faces, old_vertices, old_faces) = Default::default();
        let mut this = Self { vertices, faces, old_vertices, old_faces, removed };
        let numbers = this.add_vertices(budget, mesh, removal)?;
        let (surgery, first_number) = (&removal.surgery, mesh.first_number);

        // The side from which each old face is written, and a side of each triangle of a cap. A cap of
        // two sides is no face: its two edges become one.
        let (mut firsts, mut caps) = (Vec::new(), Vec::new());
        for (side, &old) in (0..).zip(&surgery.old_sides) {
            if let Some(face) = mesh.surface.left_face(old) {
                let face = (face - first_number) as usize;
                if let Some(missing) = (face + 1).checked_sub(firsts.len()) {
                    budget.reserve(&mut firsts, missing)?;
                    firsts.resize(face + 1, NONE);
                }
                if firsts[face] == NONE
                    || mesh.surface.origin(old) == mesh.first_vertices.get(face).copied()
                {
                    firsts[face] = side;
                }
            } else if old == NONE && surgery.face(side).filter(|&other| other >= side).count() == 3
            {
                budget.push(&mut caps, side)?;
            }
            budget.tick(1)?;
        }
        budget.reserve(&mut this.faces.items, surgery.next.len())?;
        let old_faces = (first_number..=NONE).zip(firsts).filter(|&(_, first)| first != NONE);
        for (old_face, first) in old_faces.chain(caps.into_iter().map(|first| (NONE, first))) {
            this.faces
                .items
                .extend(surgery.face(first).map(|side| numbers[surgery.tail(side).index()]));
            budget.tick(this.faces.items.len() - this.faces.open_start())?;
            this.faces.close(budget)?;
            budget.push(&mut this.old_faces, old_face)?;
        }
        Ok(this)
    }

    /// Returns the number of each vertex of the surgery. The first that has an old number keeps it.
    fn add_vertices(
        &mut self,
        budget: &Budget,
        mesh: &Mesh,
        removal: &Removal,
    ) -> Result<Vec<u32>, Stop> {
        let (first, count) = (mesh.first_number, mesh.points.len());
        budget.reserve(&mut self.old_vertices, count)?;
        self.old_vertices.extend((first..=NONE).take(count));
        let mut is_taken = budget.filled(count, false)?;
        let mut numbers = budget.with_capacity(removal.points.len())?;
        for (&point, source) in removal.points.iter().zip(&removal.sources) {
            let old =
                mesh.surface.origin(mesh.surface.map.leaving[source.index()]).unwrap_or(first);
            if core::mem::replace(&mut is_taken[(old - first) as usize], true) {
                let new =
                    u32::try_from(self.vertices.len()).ok().and_then(|new| new.checked_add(first));
                numbers.push(new.filter(|&new| new != NONE).ok_or(Stop::TooManySteps)?);
                budget.push(&mut self.vertices, point)?;
                budget.push(&mut self.old_vertices, old)?;
            } else {
                numbers.push(old);
            }
            budget.tick(1)?;
        }
        Ok(numbers)
    }

    /// The position of each vertex.
    pub fn vertices(&self) -> &[[f64; 3]] {
        &self.vertices
    }

    /// The vertices of each face, which count from the mesh's first number. Their `steps` and the
    /// [`offsets`](Self::offsets) are what [`Mesh::new`] takes.
    pub fn faces(&self) -> Curves<'_> {
        self.faces.as_curves()
    }

    /// Where each face starts among the vertices of all, and where the last one ends.
    pub fn offsets(&self) -> &[usize] {
        self.faces.offsets()
    }

    /// For each vertex, the old one from which to take its colour or other data: itself, the vertex
    /// that it is a copy of, or for the centre of a cap a vertex on the rim.
    pub fn old_vertices(&self) -> &[u32] {
        &self.old_vertices
    }

    /// For each face, its old number, or `u32::MAX` in a cap.
    pub fn old_faces(&self) -> &[u32] {
        &self.old_faces
    }

    /// The number of handles that were removed, by which the genus has fallen.
    pub fn removed(&self) -> usize {
        self.removed
    }
}
