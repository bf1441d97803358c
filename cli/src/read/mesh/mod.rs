//! A mesh as its file gives it.

mod mend;
pub(super) mod scanner;

use anyhow::{Result, bail, ensure};
use glam::DVec3;
use multicurve::MeshOptions;

use super::part::Part;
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
    /// The line of each object of an OBJ file, and what it is if it has a name such as `curve_0`.
    pub(super) objects: Vec<(usize, Option<Part>)>,
    /// How its surface was prepared.
    pub(super) weld: Vec<u32>,
    pub(super) options: MeshOptions,
    /// What the user should know of how the file was read.
    pub notices: Vec<String>,
    /// Whether the file numbers no vertices, so that only their points say which faces are joined.
    pub(super) is_soup: bool,
}

impl Mesh {
    pub(super) fn new(first_number: u32) -> Self {
        let (points, indices, polylines, objects, weld, options, notices) = Default::default();
        let (offsets, is_soup) = (vec![0], false);
        Self {
            points,
            indices,
            offsets,
            first_number,
            polylines,
            objects,
            weld,
            options,
            notices,
            is_soup,
        }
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

    /// The mean of the corners of each face.
    pub fn centres(&self) -> Vec<DVec3> {
        let sum = |face: &[u32]| face.iter().map(|&vertex| self.point(vertex)).sum::<DVec3>();
        self.faces().map(|face| sum(face) / face.len() as f64).collect()
    }

    /// Whether it has `l` records through vertices that no face has, as the command's own output does.
    pub fn has_loose_lines(&self) -> bool {
        let Some(last) = self.indices.iter().max() else { return false };
        let is_loose = |(_, line): &(usize, Vec<u32>)| line.iter().all(|vertex| vertex > last);
        let is_named = self.objects.iter().any(|object| object.1.is_some());
        (is_named || !self.polylines.is_empty()) && self.polylines.iter().all(is_loose)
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
