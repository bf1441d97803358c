//! A mesh as its file gives it.

mod mend;
pub(super) mod scanner;

use anyhow::{Result, ensure};
use glam::DVec3;
use multicurve::MeshOptions;

use super::{attributes::Attributes, part::Part};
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
    /// Its texture coordinates, normals and colours, if they were asked for.
    pub attributes: Option<Box<Attributes>>,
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
            attributes: None,
            weld,
            options,
            notices,
            is_soup,
        }
    }

    /// The same mesh, with a place for attributes if they are `wanted`.
    pub(super) fn with_attributes(self, wanted: bool) -> Self {
        Self { attributes: wanted.then(Box::default), ..self }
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

    /// The vertex that stands for this one on the surface: itself, unless it was welded to another.
    pub fn welded(&self, vertex: u32) -> u32 {
        self.weld.get((vertex - self.first_number) as usize).copied().unwrap_or(vertex)
    }

    /// The mean of the corners of each face.
    pub fn centres(&self) -> Vec<DVec3> {
        let sum = |face: &[u32]| face.iter().map(|&vertex| self.point(vertex)).sum::<DVec3>();
        self.faces().map(|face| sum(face) / face.len() as f64).collect()
    }

    /// Whether the command wrote it, with objects such as `curve_0`.
    pub fn names_lines(&self) -> bool {
        self.objects.iter().any(|object| object.1.is_some())
    }

    /// What the name of its object makes of the `l` record on this line.
    pub fn named_part(&self, line: usize) -> Option<Part> {
        self.objects[..self.objects.partition_point(|object| object.0 < line)].last()?.1
    }

    /// Whether its `l` records stand for points, since they have vertices that no face has.
    pub fn has_loose_lines(&self) -> bool {
        if self.polylines.is_empty() {
            return self.names_lines();
        }
        let (in_face, in_line) = (self.marks(&self.indices), self.marks(self.line_vertices()));
        in_line.into_iter().zip(in_face).any(|(in_line, in_face)| in_line && !in_face)
    }

    fn line_vertices(&self) -> impl Iterator<Item = &u32> {
        self.polylines.iter().flat_map(|(_, vertices)| vertices)
    }

    /// For each vertex, whether it is among these.
    fn marks<'a>(&self, vertices: impl IntoIterator<Item = &'a u32>) -> Vec<bool> {
        let mut marks = vec![false; self.points.len()];
        for vertex in vertices {
            let mark = marks.get_mut(vertex.wrapping_sub(self.first_number) as usize);
            mark.into_iter().for_each(|mark| *mark = true);
        }
        marks
    }

    /// Refuses what is no mesh. An unused vertex that is not finite is put at the origin.
    pub(super) fn check(&mut self) -> Result<()> {
        let count = self.points.len();
        ensure!(
            self.offsets.len() > 1,
            "there are {count} vertices but no faces; a surface needs faces, so mesh the points first"
        );
        if !self.points.iter().all(|point| point.is_finite()) {
            let is_used = self.marks(self.indices.iter().chain(self.line_vertices()));
            for (index, point) in self.points.iter_mut().enumerate().filter(|it| !it.1.is_finite())
            {
                let vertex = index + self.first_number as usize;
                ensure!(
                    !is_used[index],
                    "vertex {vertex} has a coordinate that is not a finite number"
                );
                *point = DVec3::ZERO;
            }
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
