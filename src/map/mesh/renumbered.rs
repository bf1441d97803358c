//! The user's numbers on a mesh whose faces have been divided.

use alloc::vec::Vec;

use super::{MeshLabels, Numbering};
use crate::base::{budget::Budget, error::Stop};
use crate::map::Map;

impl MeshLabels {
    /// The labels of a finer `map`, from the number of each vertex and the face of each half-edge.
    pub fn renumbered(
        &self,
        budget: &Budget,
        map: &Map,
        mut vertices: Vec<u32>,
        faces: Vec<u32>,
    ) -> Result<Self, Stop> {
        let mut numbers = budget.copied(&vertices)?;
        budget.sort(&mut numbers)?;
        numbers.dedup();
        for vertex in &mut vertices {
            *vertex = numbers.partition_point(|number| number < vertex) as u32;
            budget.tick(1)?;
        }
        let mut vertices = Numbering::new(budget, "vertex", numbers, vertices, &map.origin)?;
        vertices.aliases = budget.copied(&self.vertices.aliases)?;
        Ok(Self { vertices, faces, notices: Vec::new(), face_numbers: self.face_numbers.clone() })
    }
}
