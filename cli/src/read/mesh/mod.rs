//! A mesh as its file gives it.

mod mend;
mod rounding;
pub(super) mod scanner;
mod seams;

use anyhow::{Result, bail, ensure};
use glam::DVec3;

pub use mend::Repairs;

/// Points and polygons, in the file's own numbers.
#[derive(Debug)]
pub struct Mesh {
    /// The position of each vertex, used or not.
    pub points: Vec<DVec3>,
    /// The vertex numbers of all faces, end to end.
    pub indices: Vec<u32>,
    /// Where each face starts among the indices, and where the last one ends.
    pub offsets: Vec<usize>,
    /// The number of the first vertex and of the first face.
    pub first_number: u32,
    /// The `l` records of an OBJ file, each with its line number.
    pub polylines: Vec<(usize, Vec<u32>)>,
    /// What the user should know of how the file was read.
    pub notices: Vec<String>,
    /// Whether the file numbers no vertices, so that only their points say which faces are joined.
    pub(super) is_soup: bool,
}

impl Mesh {
    pub(super) fn new(first_number: u32) -> Self {
        let (points, indices, polylines, notices) = Default::default();
        Self { points, indices, offsets: vec![0], first_number, polylines, notices, is_soup: false }
    }

    /// Ends the face whose vertices were pushed last.
    pub(super) fn close_face(&mut self) {
        self.offsets.push(self.indices.len());
    }

    /// The vertex numbers of each face.
    pub fn faces(&self) -> impl Iterator<Item = &[u32]> {
        self.offsets.windows(2).map(|ends| &self.indices[ends[0]..ends[1]])
    }

    /// The position of a vertex of some face.
    pub fn point(&self, vertex: u32) -> DVec3 {
        self.points[(vertex - self.first_number) as usize]
    }

    pub(super) fn check(&self) -> Result<()> {
        let count = self.points.len();
        ensure!(
            self.offsets.len() > 1,
            "there are {count} vertices but no faces; a surface needs faces, so mesh the points first"
        );
        if let Some(index) = self.points.iter().position(|point| !point.is_finite()) {
            let vertex = index + self.first_number as usize;
            bail!("vertex {vertex} has a coordinate that is not a finite number");
        }
        let range = self.indices.iter().min().zip(self.indices.iter().max());
        ensure!(
            self.first_number == 1 || range != Some((&1, &(count as u32))),
            "the faces use vertices 1 to {count}, but this format counts from 0: subtract 1 from \
             each number"
        );
        Ok(())
    }
}
